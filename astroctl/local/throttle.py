"""Token buckets, as API Gateway throttles."""

from collections.abc import Hashable

from astroctl.template import Throttle


class Buckets:
    def __init__(self) -> None:
        self._levels: dict[Hashable, tuple[float, float]] = {}

    def admit(self, owner: Hashable, throttle: Throttle, now_s: float) -> bool:
        """Take a token from the owner's bucket, which starts full, if it has one."""
        tokens, then_s = self._levels.get(owner, (throttle.burst, now_s))
        tokens = min(throttle.burst, tokens + max(now_s - then_s, 0) * throttle.rate_per_s)
        admitted = tokens >= 1
        self._levels[owner] = (tokens - admitted, now_s)
        return admitted
