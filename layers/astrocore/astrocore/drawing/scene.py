"""What a drawing is made of. Coordinates are the dial's own: millimetres, with y up."""

import math
from typing import Literal, NamedTuple

from astrocore.dials.shapes import Point, Polyline, Rect, leftward, moved
from astrocore.drawing.lettering import CAP_HEIGHT_EM, width_em

Layer = Literal["CUT", "ENGRAVE", "NOTES"]
LAYERS: tuple[Layer, ...] = ("CUT", "ENGRAVE", "NOTES")

INK = "#1c1a17"
DATE_INK = "#8a5a14"
NOTE_INK = "#5b6570"
CUT_INK = "#ff0000"  # what laser cutters take for a cut


class CannotDraw(Exception):
    """A format's refusal. `parameter` is the choice to change."""

    def __init__(self, parameter: str, message: str) -> None:
        super().__init__(message)
        self.parameter = parameter


class Pen(NamedTuple):
    width_mm: float
    colour: str = INK
    dashes_mm: tuple[float, ...] = ()
    layer: Layer = "ENGRAVE"


class Stroke(NamedTuple):
    points: Polyline
    pen: Pen
    is_closed: bool = False


class Label(NamedTuple):
    text: str
    middle: Point
    size_mm: float
    """The em."""
    angle_deg: float = 0
    colour: str = INK
    layer: Layer = "ENGRAVE"

    @property
    def width_mm(self) -> float:
        return width_em(self.text) * self.size_mm

    @property
    def along(self) -> Point:
        return math.cos(math.radians(self.angle_deg)), math.sin(math.radians(self.angle_deg))

    @property
    def baseline_middle(self) -> Point:
        return moved(self.middle, leftward(self.along), -CAP_HEIGHT_EM / 2 * self.size_mm)

    def outline(self) -> Polyline:
        """The room that it needs, anticlockwise."""
        half_mm = self.width_mm / 2 + 0.12 * self.size_mm
        room = Rect(-half_mm, -0.58 * self.size_mm, half_mm, 0.58 * self.size_mm)
        return [moved(moved(self.middle, self.along, x), leftward(self.along), y) for x, y in room.corners]

    def fitted(self, width_mm: float) -> "Label":
        """Made smaller if it is wider than this."""
        return self._replace(size_mm=min(self.size_mm, width_mm / (width_em(self.text) + 0.24)))


class Scene(NamedTuple):
    bounds: Rect
    strokes: list[Stroke]
    labels: list[Label]
    title: str
