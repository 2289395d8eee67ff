"""What the local state and a deployed stack have in common."""

import secrets
import string
import time
from dataclasses import dataclass

from astroapi.keys import KEY_PREFIX

_SECRET_CHARS = 40


@dataclass(frozen=True)
class Key:
    id: str
    name: str
    created: str
    revoked: bool
    plans: dict[str, str]
    """The plan's name in each service that the key may call."""


def new_secret() -> str:
    return KEY_PREFIX + random_text(string.ascii_letters + string.digits, _SECRET_CHARS)


def random_text(alphabet: str, length: int) -> str:
    return "".join(secrets.choice(alphabet) for _ in range(length))


def month_of(unix_s: float) -> str:
    """YYYY-MM in UTC, the period of a quota."""
    return time.strftime("%Y-%m", time.gmtime(unix_s))
