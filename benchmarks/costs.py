"""What calls cost the operator, from AWS's list prices for arm64 in us-east-1."""

import math
from collections.abc import Mapping

from astroctl.template import Plan

_PER_MILLION_USD = 3.50 + 0.20 + 0.13  # API Gateway, Lambda's requests, and a log line each
_PER_GB_SECOND_USD = 0.0000133334
_EGRESS_PER_GB_USD = 0.09
_WHOLE_CORE_MB = 1769
_LONGEST_MONTH_S = 31 * 86400


def million_calls_usd(warm_ms: float, memory_mb: int, answer_bytes: int) -> float:
    """`warm_ms` is on a whole core. A smaller function has a share of one, and is billed for longer."""
    billed_s = math.ceil(warm_ms * max(_WHOLE_CORE_MB / memory_mb, 1)) / 1000
    call_usd = billed_s * memory_mb / 1024 * _PER_GB_SECOND_USD + answer_bytes / 1e9 * _EGRESS_PER_GB_USD
    return _PER_MILLION_USD + 1e6 * call_usd


def dearest_month_usd(plan: Plan, heavy_usd: Mapping[tuple[str, str], float], light_usd: float) -> float:
    """A key makes each heavy route's dearest call as often as it may, and spends the rest of its quota on light ones.

    Costs are of a million calls, by method and path.
    """
    left, total_usd = float(plan.monthly_quota), 0.0
    for route in sorted(plan.route_throttles, key=heavy_usd.__getitem__, reverse=True):
        throttle = plan.route_throttles[route]
        calls = min(throttle.burst + throttle.rate_per_s * _LONGEST_MONTH_S, left)
        left -= calls
        total_usd += calls * heavy_usd[route] / 1e6
    return total_usd + left * light_usd / 1e6
