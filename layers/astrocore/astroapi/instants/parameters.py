"""The parameters for a date, a time of day and a zone, as written. `queries` makes instants of them."""

from typing import Any

from astroapi.parameters import Parameter, Warn
from astrocore.time._written import NOW as NOW
from astrocore.time._written import TODAY as TODAY
from astrocore.time._written import WrittenDate as WrittenDate
from astrocore.time._written import WrittenTime as WrittenTime
from astrocore.time.instants import iso_offset
from astrocore.time.zones import Zone

FIRST_YEAR, LAST_YEAR = -4712, 9999
# A clean value is known by its shape, because compiling a regular expression would show in every cold start.
_SHAPE = str.maketrans("123456789", "000000000")
_CLEAN_TIMES = {"00:00", "00:00:00", *("00:00:00." + "0" * decimals for decimals in range(1, 10))}


class TimeOfDay(Parameter[WrittenTime]):
    def read(self, text: str, warn: Warn) -> WrittenTime:
        if text.translate(_SHAPE) in _CLEAN_TIMES and text[:2] < "24" and text[3] < "6" and text[6:] < "6":
            return WrittenTime(60 * int(text[:2]) + int(text[3:5]), float(text[6:] or 0))
        from astroapi.readers._advice import advised
        from astroapi.readers.times import read_time

        return advised(read_time, text, self.example)

    def echo(self, value: WrittenTime) -> str:
        return value.clock + ("" if value.offset_s is None else iso_offset(value.offset_s))


class Date(Parameter[WrittenDate]):
    def read(self, text: str, warn: Warn) -> WrittenDate:
        if text.translate(_SHAPE) == "0000-00-00" and "01" <= text[5:7] <= "12":
            return WrittenDate(int(text[:4]), int(text[5:7]), int(text[8:]))
        from astroapi.readers._advice import advised
        from astroapi.readers._zoned import read_zoned_date

        return advised(lambda text: read_zoned_date(text, FIRST_YEAR, LAST_YEAR, warn), text, self.example)


class TimeZone(Parameter[Zone]):
    aliases = ("tz",)

    def read(self, text: str, warn: Warn) -> Zone:
        from astroapi.readers.zones import read_zone

        return read_zone(text, warn)

    def _settle(self, query: Any) -> None:
        from astroapi.instants._sites import settle_zone

        settle_zone(query, self.name)

    def echo(self, value: Zone) -> str:
        return value.name
