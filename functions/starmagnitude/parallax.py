from typing import Annotated

from astroapi.endpoint import endpoint
from astroapi.parameters import Number
from astroapi.query import Query
from astroapi.rounding import significant
from astroapi.stars import POSITIVE, Distances, distances


class ParallaxQuery(Query):
    parallax = Number("The parallax in arcseconds.", unit="arcsec", within=POSITIVE, example="0.7687")
    parallax_mas = Number("The parallax in milliarcseconds.", unit="mas", within=POSITIVE, example="768.07")
    distance = Number("A distance, to get its parallax.", unit="pc", within=POSITIVE, example="10")


class Parallax(Distances):
    inputs: dict[str, float]
    note: str


class ParallaxOfDistance(Parallax):
    parallax_arcsec: Annotated[float, "With `distance`: its parallax in arcseconds."]
    parallax_mas: Annotated[float, "With `distance`: its parallax in milliarcseconds."]


@endpoint("Parallax distance", examples=["parallax=0.7687", "distance=10"])
def handler(query: ParallaxQuery) -> Parallax | ParallaxOfDistance:
    """Convert between a parallax and a distance."""
    name = query.one_of("parallax", "parallax_mas", "distance")
    note = "A parsec is the distance at which the parallax is one arcsecond."
    if query.distance:
        return {
            "inputs": {"distance_pc": significant(query.distance)},
            "parallax_arcsec": significant(1 / query.distance),
            "parallax_mas": significant(1000 / query.distance),
            **distances(query.distance),
            "note": note,
        }
    parallax_mas = query.need(name) * (1000 if name == "parallax" else 1)
    return {
        "inputs": {
            "parallax_arcsec": significant(parallax_mas / 1000),
            "parallax_mas": significant(parallax_mas),
        },
        **distances(1000 / parallax_mas),
        "note": note,
    }
