import math
from typing import Annotated

from astroapi.endpoint import endpoint
from astroapi.instants.queries import DayQuery
from astroapi.parameters import Angle, Number
from astroapi.query import Echo
from astroapi.rounding import SIDEREAL_DEGREES, cyclic, fixed
from astroapi.sidereal.target import TargetQuery
from astroapi.sidereal.time_model import Accuracy
from astrocore.astrometry.passages import Sighting, State, passages

_DIP_DEG_PER_ROOT_M = 0.0353


class TransitQuery(DayQuery, TargetQuery):
    horizon_degrees = Angle(
        "The true altitude of rising and setting. The default, −34′, allows for refraction at a sea horizon.",
        within=(-90, 90),
        example="20",
    ).default(-34 / 60)
    eye_height_m = Number(
        f"The eye's height above a sea horizon. It lowers `horizon_degrees` by {_DIP_DEG_PER_ROOT_M}°·√h.",
        unit="m",
        within=(0, 50_000),
        example="4",
    )


class Transit(Accuracy):
    inputs: Echo
    state: Annotated[State, "How the star meets the horizon around that day."]
    rises: Annotated[list[str], "The instants of rising in the local day."]
    transits: Annotated[list[str], "The instants of upper transit, above the horizon or not."]
    sets: Annotated[list[str], "The instants of setting."]
    transit_altitude_degrees: Annotated[float, "The altitude at transit, without refraction."]
    rise_azimuth_degrees: Annotated[float | None, "Where it first rises that day. Null if it does not."]
    set_azimuth_degrees: Annotated[float | None, "Where it first sets that day. Null if it does not."]
    note: str


@endpoint(
    "Rise, transit and set",
    examples=[
        "right_ascension=06:45:08.9&declination=-16:42:58&latitude=48.15&longitude=11.58"
        "&date=2024-03-20&timezone=Europe/Berlin"
    ],
)
def handler(query: TransitQuery) -> Transit:
    """Give the times at which a star rises, crosses the meridian and sets in a local day."""
    zone, mjd = query.zone, query.day_mjd
    start, end = zone.day_span(mjd)
    horizon_deg = query.horizon_degrees - _DIP_DEG_PER_ROOT_M * math.sqrt(query.eye_height_m or 0)
    found = passages(query.star, query.site, horizon_deg, start, end, query.dut1)
    rises, transits, sets = (
        [sighting for sighting in sightings if zone.is_on_day(sighting[0], mjd)]
        for sightings in (found.rises, found.transits, found.sets)
    )
    transit_instant, transit_place = (transits or found.transits)[0]
    return {
        "inputs": query.echo(),
        "state": found.state,
        "rises": [zone.iso(instant) for instant, _ in rises],
        "transits": [zone.iso(instant) for instant, _ in transits],
        "sets": [zone.iso(instant) for instant, _ in sets],
        "transit_altitude_degrees": fixed(transit_place.altitude_deg, SIDEREAL_DEGREES),
        "rise_azimuth_degrees": first_azimuth_deg(rises),
        "set_azimuth_degrees": first_azimuth_deg(sets),
        **query.accuracy(transit_instant),
        "note": "A star is 4 minutes earlier each day, so a day can hold an event twice, and a short day miss it.",
    }


def first_azimuth_deg(sightings: list[Sighting]) -> float | None:
    return cyclic(sightings[0][1].azimuth_deg, 360, SIDEREAL_DEGREES) if sightings else None
