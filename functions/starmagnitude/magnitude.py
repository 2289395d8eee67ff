from typing import Annotated, Literal, TypedDict

from astroapi.endpoint import endpoint
from astroapi.errors import BadInput
from astroapi.parameters import Number
from astroapi.query import Query
from astroapi.rounding import MAGNITUDES, fixed
from astroapi.stars import POSITIVE, Distances, distances, magnitude
from astrocore.magnitudes import LY_PER_PC, distance_modulus, modulus_distance_pc

Unknown = Literal["distance", "absolute", "apparent"]
DISTANCE_NAMES = ("distance", "distance_ly")


class MagnitudeQuery(Query):
    apparent = magnitude("The apparent magnitude, m.", example="10")
    absolute = magnitude("The absolute magnitude, M.", example="5")
    distance = Number("The distance in parsecs.", unit="pc", within=POSITIVE, example="100")
    distance_ly = Number("The distance in light-years.", unit="ly", within=POSITIVE, example="8.6")


class MagnitudeInputs(TypedDict):
    solved_for: Annotated[Unknown, "The quantity that was left out."]


class Magnitude(Distances):
    inputs: MagnitudeInputs
    apparent_magnitude: Annotated[float, "m."]
    absolute_magnitude: Annotated[float, "M."]
    distance_modulus: Annotated[float, "m − M."]
    note: str


@endpoint("Distance modulus", examples=["apparent=10&absolute=5", "apparent=-1.46&distance_ly=8.6"])
def handler(query: MagnitudeQuery) -> Magnitude:
    """Solve the distance modulus for the apparent magnitude, the absolute magnitude or the distance.

    Give any two of the three.
    """
    apparent, absolute, distance_pc = query.apparent, query.absolute, given_distance_pc(query)
    unknown: Unknown
    if apparent is not None and absolute is not None:
        query.refuse(DISTANCE_NAMES, "with both magnitudes: give two of the three, and get the third")
        unknown, distance_pc = "distance", modulus_distance_pc(apparent - absolute)
    elif apparent is not None and distance_pc:
        unknown, absolute = "absolute", apparent - distance_modulus(distance_pc)
    elif absolute is not None and distance_pc:
        unknown, apparent = "apparent", absolute + distance_modulus(distance_pc)
    else:
        message = "Give two of apparent, absolute and a distance. For example, apparent=10&absolute=5."
        raise BadInput("apparent" if apparent is None else "absolute", message, "missing_parameter")
    return {
        "inputs": {"solved_for": unknown},
        "apparent_magnitude": fixed(apparent, MAGNITUDES),
        "absolute_magnitude": fixed(absolute, MAGNITUDES),
        "distance_modulus": fixed(apparent - absolute, MAGNITUDES),
        **distances(distance_pc),
        "note": "The absolute magnitude is the apparent magnitude at 10 parsecs.",
    }


def given_distance_pc(query: MagnitudeQuery) -> float | None:
    if query.among(*DISTANCE_NAMES):
        query.one_of(*DISTANCE_NAMES)
    return query.distance_ly / LY_PER_PC if query.distance_ly else query.distance
