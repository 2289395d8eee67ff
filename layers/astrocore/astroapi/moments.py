"""The parameters for a date, a time of day and a zone, as written. `astroapi.when` makes instants of them."""

import re
from typing import NamedTuple

from astroapi.errors import Unreadable
from astroapi.parameters import Parameter, Warn
from astrocore.instants import DAY_S, iso_offset
from astrocore.zones import Zone

FIRST_YEAR, LAST_YEAR = -4712, 9999
_CLEAN_DATE = re.compile(r"([0-9]{4})-(0[1-9]|1[0-2])-([0-9]{2})")
_CLEAN_TIME = re.compile(r"([01][0-9]|2[0-3]):([0-5][0-9])(?::([0-5][0-9](?:\.[0-9]{1,9})?))?")


class WrittenTime(NamedTuple):
    minutes: int
    """Since midnight, up to 1440 for 24:00."""
    seconds: float
    """Under 60 but for a leap second."""
    offset_s: int | None = None

    @classmethod
    def from_seconds(cls, since_midnight_s: float) -> "WrittenTime":
        minutes, seconds = divmod(min(round(since_midnight_s, 6), DAY_S - 1e-6), 60)
        return cls(int(minutes), round(seconds, 6))

    @property
    def since_midnight_s(self) -> float:
        return 60 * self.minutes + self.seconds

    @property
    def clock(self) -> str:
        seconds = f"{self.seconds:012.9f}".rstrip("0").rstrip(".") if self.seconds else "00"
        return f"{self.minutes // 60:02d}:{self.minutes % 60:02d}:{seconds}"


class WrittenDate(NamedTuple):
    """Whether the day exists depends on the calendar, so that is checked later."""

    year: int
    month: int
    day: int
    time: WrittenTime | None = None
    weekday: int | None = None


NOW = WrittenDate(0, 0, 0)
TODAY = WrittenDate(0, 0, 1)


class TimeOfDay(Parameter[WrittenTime]):
    def read(self, text: str, warn: Warn) -> WrittenTime:
        if clean := _CLEAN_TIME.fullmatch(text):
            return WrittenTime(60 * int(clean[1]) + int(clean[2]), float(clean[3] or 0))
        from astroapi.readers.times import read_time

        return read_time(text)

    def echo(self, value: WrittenTime) -> str:
        return value.clock + ("" if value.offset_s is None else iso_offset(value.offset_s))


class Date(Parameter[WrittenDate]):
    def read(self, text: str, warn: Warn) -> WrittenDate:
        if clean := _CLEAN_DATE.fullmatch(text):
            return WrittenDate(int(clean[1]), int(clean[2]), int(clean[3]))
        from astroapi.readers.dates import read_date

        date = read_date(text)
        if not FIRST_YEAR <= date.year <= LAST_YEAR:
            raise Unreadable(f"is out of range: give a year from {FIRST_YEAR} to {LAST_YEAR}.")
        return date


class TimeZone(Parameter[Zone]):
    def read(self, text: str, warn: Warn) -> Zone:
        from astroapi.readers.zones import read_zone

        return read_zone(text, warn)

    def echo(self, value: Zone) -> str:
        return value.name
