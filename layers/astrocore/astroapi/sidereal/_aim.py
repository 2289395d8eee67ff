"""A target by its name, in place of its coordinates."""

from copy import copy
from typing import Annotated, Any, TypedDict

from astroapi.sidereal._names import Name, TargetFields, doubts_of_bodies, target_fields
from astroapi.sidereal.target import TargetQuery, _StarQuery
from astrocore.astrometry.sky import Star

OF_COORDINATES = tuple(_StarQuery.parameters)


def _optional(name: str) -> Any:
    parameter = copy(_StarQuery.parameters[name])
    parameter.is_required = False
    return parameter


class OptionalStarQuery(_StarQuery):
    right_ascension = _optional("right_ascension")
    declination = _optional("declination")

    @property
    def star(self) -> Star:
        self.need("right_ascension", "" if self.among("declination") else ", and no target is named")
        self.need("declination")
        return super().star

    def _refuse_coordinates(self, why: str) -> None:
        """And all that describes them. To say that the frame is the usual one does no harm."""
        self.refuse([name for name in OF_COORDINATES if name != "frame" or self.frame != "icrs"], why)


class Identified(TypedDict, total=False):
    target: Annotated[TargetFields, "With `target`: what the name stands for."]


class NamedQuery(OptionalStarQuery):
    target = Name(
        "A name in place of the coordinates: a Messier, NGC, IC or Caldwell object, a star, the Sun, the Moon or a "
        "planet.",
        example="Vega",
    )

    def _source(self, mjd: int) -> Star | str:
        """A fixed place, or a body's name. `mjd` is when it is wanted."""
        if not self.target:
            return self.star
        self._refuse_coordinates("with target, which has its own place: give the name or the coordinates")
        if not self.target.target.star:
            self.warn(*doubts_of_bodies(mjd))
        return self.target.target.source

    def _identified(self, body_place: Star | None = None) -> Identified:
        return {"target": target_fields(self.target.target, body_place)} if self.target else {}


class NamedTargetQuery(TargetQuery, NamedQuery):
    """A target by name or by place, and a site."""
