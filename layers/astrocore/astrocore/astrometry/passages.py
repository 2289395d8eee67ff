"""A star's rising, transit and setting."""

from functools import cache
from itertools import pairwise
from typing import Literal, NamedTuple

from astrocore.astrometry.sky import Place, Site, Star, observe
from astrocore.events import crossing, times_of
from astrocore.rotation.linear import SIDEREAL_HOURS_PER_S
from astrocore.time.instants import Instant
from astrocore.time.timescales import epoch

State = Literal["rises_and_sets", "circumpolar", "never_rises"]
Sighting = tuple[Instant, Place]

# Closer to the pole than this, polar motion can keep the observed hour angle from turning at all.
_STEADY_BELOW_DEC_DEG = 89.99


class Passages(NamedTuple):
    """Each list is in order, and runs up to half a day over on each side."""

    rises: list[Sighting]
    transits: list[Sighting]
    sets: list[Sighting]
    state: State


def passages(
    star: Star, site: Site, horizon_deg: float, start: Instant, end: Instant, dut1_s: float | None
) -> Passages:
    """The star's passages around a span of time. The horizon is a true altitude: no refraction is added."""

    @cache
    def place(instant: Instant) -> Place:
        return observe(star, site, epoch(instant, dut1_s))

    is_steady = abs(place(start).apparent_dec_deg) < _STEADY_BELOW_DEC_DEG

    def hour_angle_hours(instant: Instant) -> float:
        return place(instant).hour_angle_hours if is_steady else place(instant).geocentric_hour_angle_hours

    def height_deg(instant: Instant) -> float:
        return place(instant).altitude_deg - horizon_deg

    span = start.plus(-12 * 3600), end.plus(12 * 3600)
    upper, lower = (list(times_of(hour_angle_hours, hours, SIDEREAL_HOURS_PER_S, *span)) for hours in (0, 12))
    rises: list[Sighting] = []
    sets: list[Sighting] = []
    # From one culmination to the next the altitude goes one way, so it crosses the horizon once at most.
    for before, after in pairwise(sorted(upper + lower)):
        if (height_deg(before) > 0) != (height_deg(after) > 0):
            instant = crossing(height_deg, before, after)
            (rises if height_deg(after) > 0 else sets).append((instant, place(instant)))
    state: State = "rises_and_sets" if rises or sets else "circumpolar" if height_deg(upper[0]) > 0 else "never_rises"
    return Passages(rises, [(instant, place(instant)) for instant in upper], sets, state)
