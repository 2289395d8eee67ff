"""A moment on the UTC clock."""

from typing import NamedTuple

from astrocore.time.calendars import MJD_ZERO_JD, iso_date

DAY_S = 86400
J2000_MJD = 51544.5
UNIX_EPOCH_MJD = 40587


class Instant(NamedTuple):
    """A day and the seconds into it: one float would be good to only 40 µs.

    `seconds` is 86400 or more only during a leap second. Arithmetic is in clock seconds, 86400 to the day.
    """

    mjd: int
    seconds: float = 0.0

    @classmethod
    def from_unix(cls, unix_s: float) -> "Instant":
        return cls(UNIX_EPOCH_MJD).plus(unix_s)

    @property
    def julian_day(self) -> float:
        return self.mjd + MJD_ZERO_JD + self.seconds / DAY_S

    def plus(self, seconds: float) -> "Instant":
        days, rest = divmod(self.seconds + seconds, DAY_S)
        if rest == DAY_S:  # a tiny negative sum rounds up to a whole day
            days, rest = days + 1, 0.0
        return Instant(self.mjd + int(days), rest)

    def seconds_since(self, earlier: "Instant") -> float:
        return (self.mjd - earlier.mjd) * DAY_S + (self.seconds - earlier.seconds)

    def iso(self, offset_s: int | None = None) -> str:
        """ISO 8601 with milliseconds: on a clock `offset_s` ahead of UTC, or with Z."""
        ms = round(self.seconds * 1000)
        leap = self.seconds >= DAY_S and ms < (DAY_S + 1) * 1000
        if self.seconds >= DAY_S:
            ms -= 1000
        days, ms = divmod(ms + 1000 * (offset_s or 0), DAY_S * 1000)
        minutes, ms = divmod(ms, 60_000)
        clock = f"{minutes // 60:02d}:{minutes % 60:02d}:{ms // 1000 + leap:02d}.{ms % 1000:03d}"
        return f"{iso_date(self.mjd + days)}T{clock}{'Z' if offset_s is None else iso_offset(offset_s)}"


def iso_offset(offset_s: int) -> str:
    """±HH:MM, with seconds only for the local mean times that zones began with."""
    minutes, seconds = divmod(abs(offset_s), 60)
    text = f"{'-' if offset_s < 0 else '+'}{minutes // 60:02d}:{minutes % 60:02d}"
    return f"{text}:{seconds:02d}" if seconds else text
