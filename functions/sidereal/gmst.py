from typing import Annotated, TypedDict

from astroapi.endpoint import endpoint
from astroapi.query import Echo
from astroapi.rounding import JULIAN_DAYS, fixed, hms, hours, hours_as_degrees
from astroapi.when import InstantQuery
from astrocore.sidereal import linear_gmst_hours


class Gmst(TypedDict):
    inputs: Echo
    julian_day: Annotated[float, "The instant as a Julian day."]
    gmst_hours: Annotated[float, "Greenwich mean sidereal time, 0 to 24."]
    gmst_hms: Annotated[str, "The same as HH:MM:SS.ss."]
    gmst_degrees: Annotated[float, "The same in degrees, 0 to 360."]
    note: str


@endpoint("Greenwich sidereal time", examples=["date=2000-01-01&time=12:00:00"])
def handler(query: InstantQuery) -> Gmst:
    """Give the sidereal time at Greenwich for an instant."""
    gmst_hours = linear_gmst_hours(query.instant)
    return {
        "inputs": query.echo(),
        "julian_day": fixed(query.instant.julian_day, JULIAN_DAYS),
        "gmst_hours": hours(gmst_hours),
        "gmst_hms": hms(gmst_hours),
        "gmst_degrees": hours_as_degrees(gmst_hours),
        "note": "Sidereal time is the right ascension that is on the meridian.",
    }
