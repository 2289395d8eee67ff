"""The shared parameters for a local day and for an instant, and how they combine."""

from functools import cached_property
from time import time as unix_now_s
from typing import ClassVar, NamedTuple

from astroapi.errors import BadInput
from astroapi.instants.parameters import NOW, TODAY, Date, TimeOfDay, TimeZone, WrittenDate, WrittenTime
from astroapi.parameters import Choice, Number
from astroapi.query import Echo, Query
from astrocore.time import calendars
from astrocore.time.calendars import iso_date
from astrocore.time.instants import DAY_S, Instant, iso_offset
from astrocore.time.zones import UTC, Zone


class Reading(NamedTuple):
    """What a clock showed, and the instant that was."""

    mjd: int
    time: WrittenTime
    instant: Instant


class ZoneQuery(Query):
    timezone = TimeZone(
        "An IANA zone or an offset from UTC, such as +05:45. UTC unless given.", example="Europe/Berlin"
    )


class DatedQuery(Query):
    """What a day and an instant have in common."""

    date = Date("A date, a whole ISO 8601 instant, or `now`. Years -4712 to 9999; 0 is 1 BC.", example="2024-03-20")
    timezone = ZoneQuery.parameters["timezone"]
    calendar = Choice("The calendar of `date`. Both run back before their adoption.", "gregorian", "julian")

    @property
    def written_time(self) -> WrittenTime | None:
        return self.date.time if self.date else None

    @cached_property
    def zone(self) -> Zone:
        """The zone that the caller speaks in."""
        time = self.written_time
        return self.timezone or (Zone(time.offset_s) if time and time.offset_s else UTC)

    def _mjd_of(self, date: WrittenDate) -> int:
        if date is NOW or date is TODAY:
            return self.zone.reading(Instant.from_unix(unix_now_s())).mjd
        julian = self.calendar == "julian"
        mjd = calendars.mjd_from_date(date.year, date.month, date.day, julian=julian)
        if not 1 <= date.day <= 28 or date.weekday is not None:
            _check_day(date, mjd, julian=julian)
        if mjd < calendars.GREGORIAN_START_MJD and not self.calendar:
            self.warn(
                "date is before 15 October 1582 and was read in the Gregorian calendar. "
                "For a historical date, add calendar=julian."
            )
        return mjd

    def instant_at(self, mjd: int, time: WrittenTime, name: str) -> Instant:
        """When the caller's clock shows a time. `name` is the parameter that a refusal blames."""
        is_leap = time.seconds >= 60
        reading = Instant(mjd).plus(time.since_midnight_s - is_leap)
        if time.offset_s is not None:
            instant = reading.plus(-time.offset_s)
            if self.zone.offset_s(instant) != time.offset_s:
                raise BadInput(
                    "timezone",
                    f"timezone {self.zone.name} is at {iso_offset(self.zone.offset_s(instant))} then, but {name} "
                    f"has the offset {iso_offset(time.offset_s)}: give only one, or make them agree.",
                    "conflicting_parameters",
                )
        elif self.zone is UTC:
            instant = reading
        else:
            instant = self._only_instant(reading, time, name)
        return _leap_second_after(instant, name) if is_leap else instant

    def _only_instant(self, reading: Instant, time: WrittenTime, name: str) -> Instant:
        instants = self.zone.instants_at(reading)
        if len(instants) == 1:
            return instants[0]
        offsets = " or ".join(f"timezone={iso_offset(each)}" for each in self.zone.offsets_near_s(reading))
        raise BadInput(
            name,
            f"{name}: the clocks in {self.zone.name} {'repeated' if instants else 'skipped'} {time.clock} "
            f"on {iso_date(reading.mjd)}. Give the offset that you mean: {offsets}.",
            "ambiguous_parameter" if instants else "invalid_parameter",
        )

    def _echo_date(self, mjd: int) -> str:
        return iso_date(mjd, julian=self.calendar == "julian")


class DayQuery(DatedQuery):
    """A day on the caller's clock."""

    date = Date("The local day, or `today`. Of a whole instant, its day is taken.", example="2024-03-20")
    date.required()

    @cached_property
    def day_mjd(self) -> int:
        date: WrittenDate = self.need("date")
        mjd = self._mjd_of(date)
        if date.time:
            self.instant_at(mjd, date.time, "date")
        if not any(self.zone.instants_at(Instant(mjd, hour * 3600)) for hour in (6, 18)):
            message = f"date: the clocks in {self.zone.name} skipped {iso_date(mjd)}. Give the day before or after."
            raise BadInput("date", message)
        return mjd

    def echo(self) -> Echo:
        return Echo(super().echo() | {"date": self._echo_date(self.day_mjd), "timezone": self.zone.name})


class InstantQuery(DatedQuery):
    """An instant: `date` and `time` in a zone, a whole instant or `now` in `date`, or `jd`."""

    default_time: ClassVar[WrittenTime] = WrittenTime(0, 0.0)
    INSTANT_NAMES = ("date", "time", "jd", "timezone", "calendar")

    time = TimeOfDay("The time of day. 00:00:00 unless given.", example="21:30:00")
    jd = Number(
        "A Julian day in UTC, in place of `date` and `time`.",
        unit="days",
        within=(-0.5, 5373484.5),
        example="2451545",
    )

    @property
    def written_time(self) -> WrittenTime | None:
        return (self.date and self.date.time) or self.time

    @property
    def instant(self) -> Instant:
        return self._reading.instant

    @cached_property
    def _reading(self) -> Reading:
        if self.jd is not None:
            self.refuse(("date", "time"), "with jd, which is the whole instant")
            return self._reading_at(self._instant_of_jd(self.jd))
        date: WrittenDate = self.need("date")
        if date is NOW or date.time:
            self.refuse(("time",), "when date is a whole instant: give the time once")
        if date is NOW:
            return self._reading_at(Instant.from_unix(round(unix_now_s(), 3)))
        mjd, time = self._mjd_of(date), self.written_time or self.default_time
        return Reading(mjd, time, self.instant_at(mjd, time, "date" if date.time else "time"))

    def _instant_of_jd(self, jd: float) -> Instant:
        from decimal import Decimal

        if jd < 100_000:
            self.warn("jd is before 4400 BC. If it is a modified Julian day, add 2400000.5.")
        # The shortest decimal form has the digits that were typed; the float is up to 20 µs from them.
        days, fraction = divmod(Decimal(repr(jd)) + Decimal("0.5"), 1)
        return Instant(int(days) - 2400001).plus(float(fraction * DAY_S))

    def _reading_at(self, instant: Instant) -> Reading:
        shown = self.zone.reading(instant)
        return Reading(shown.mjd, WrittenTime.from_seconds(shown.seconds), instant)

    def echo(self) -> Echo:
        inputs = super().echo()
        if self.date or self.jd is not None:
            mjd, time, instant = self._reading
            inputs["date"] = self._echo_date(mjd)
            if not self.time or time.offset_s is not None:
                inputs["time"] = time.clock
            if self.zone is not UTC or self.timezone or self.calendar or not self.date:
                inputs |= {"timezone": self.zone.name, "utc": instant.iso()}
        return inputs


def _check_day(date: WrittenDate, mjd: int, *, julian: bool) -> None:
    last_day = calendars.days_in_month(date.year, date.month, julian=julian)
    if not 1 <= date.day <= last_day:
        month = f"{calendars.MONTH_NAMES[date.month - 1]} {date.year}"
        raise BadInput("date", f"date has day {date.day}, but {month} has days 1 to {last_day}.")
    if date.weekday not in (None, calendars.weekday(mjd)):
        message = f"date names a weekday that {iso_date(mjd, julian=julian)} is not: correct it, or leave it out."
        raise BadInput("date", message)


def _leap_second_after(second_before: Instant, name: str) -> Instant:
    from astrocore.time.tzdb import leap_second_mjds

    if second_before.seconds < DAY_S - 1 or second_before.mjd not in leap_second_mjds():
        raise BadInput(
            name,
            f"{name} has second 60, but there was no leap second then: give 0 to 59. "
            f"The latest was {iso_date(leap_second_mjds()[-1])}T23:59:60Z.",
        )
    return Instant(second_before.mjd, second_before.seconds + 1)
