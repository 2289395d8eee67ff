from typing import Annotated, TypedDict

from astroapi.endpoint import endpoint
from astroapi.parameters import longitude
from astroapi.query import Echo
from astroapi.rounding import hms, hours, hours_as_degrees
from astroapi.when import InstantQuery
from astrocore.sidereal import linear_gmst_hours, local_hours


class LstQuery(InstantQuery):
    longitude = longitude("The site's longitude", example="15").required()


class Lst(TypedDict):
    inputs: Echo
    gmst_hours: Annotated[float, "Greenwich mean sidereal time, 0 to 24."]
    lst_hours: Annotated[float, "Local mean sidereal time, 0 to 24."]
    lst_hms: Annotated[str, "The same as HH:MM:SS.ss."]
    lst_degrees: Annotated[float, "The same in degrees, 0 to 360."]
    note: str


@endpoint("Local sidereal time", examples=["date=2000-01-01&time=12:00:00&longitude=15"])
def handler(query: LstQuery) -> Lst:
    """Give the sidereal time at a longitude for an instant."""
    gmst_hours = linear_gmst_hours(query.instant)
    lst_hours = local_hours(gmst_hours, query.longitude)
    return {
        "inputs": query.echo(),
        "gmst_hours": hours(gmst_hours),
        "lst_hours": hours(lst_hours),
        "lst_hms": hms(lst_hours),
        "lst_degrees": hours_as_degrees(lst_hours),
        "note": "A star crosses the meridian when the local sidereal time equals its right ascension.",
    }
