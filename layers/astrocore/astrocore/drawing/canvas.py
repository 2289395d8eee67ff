"""A scene in the making, which keeps labels apart and lines out of labels."""

import math
from collections.abc import Iterable
from itertools import pairwise

from astrocore.dials.shapes import Point, Polyline, Rect, between, outside, span_in_polygon
from astrocore.drawing.scene import CUT_INK, Label, Pen, Scene, Stroke

_MARGIN_MM = 8


class Canvas:
    def __init__(self, unit_mm: float) -> None:
        """`unit_mm` is the size that pens and letters are scaled to."""
        self.unit_mm = unit_mm
        self.cut = self.pen(0.7, CUT_INK)._replace(layer="CUT")
        self._cell_mm = unit_mm / 120
        self._strokes: list[Stroke] = []
        self._lines: list[Stroke] = []
        self._labels: list[Label] = []
        self._taken: list[tuple[Polyline, Rect]] = []
        self._inked: set[tuple[int, int]] = set()

    def pen(self, weight: float, colour: str, dashes: tuple[float, ...] = ()) -> Pen:
        """A weight or a dash of 1 is a thousandth of the unit."""
        scale_mm = self.unit_mm / 1000
        return Pen(round(max(weight * scale_mm, 0.08), 3), colour, tuple(round(each * scale_mm, 3) for each in dashes))

    def stroke(self, points: Polyline, pen: Pen, *, is_closed: bool = False) -> None:
        self._strokes.append(Stroke(points, pen, is_closed))

    def line(self, points: Polyline, pen: Pen) -> None:
        """A stroke that labels avoid where they can, and that breaks around those that cannot."""
        self._lines.append(Stroke(points, pen))
        for a, b in pairwise(points):
            self._inked.update(self._cells(a, b))

    def reserve(self, outline: Polyline) -> None:
        """Keep labels and lines out of a convex, anticlockwise outline."""
        self._taken.append((outline, Rect.around(outline)))

    def write(self, label: Label) -> None:
        self._labels.append(label)
        self.reserve(label.outline())

    def place(self, candidates: Iterable[Label], within: Rect) -> bool:
        """Write the candidate that covers the least ink, if any has room. Earlier ones are preferred."""
        best: tuple[int, Label] | None = None
        for label in candidates:
            outline = label.outline()
            if all(map(within.holds, outline)) and self.is_free(outline):
                covered = self._ink_under(outline)
                if not best or covered < best[0]:
                    best = covered, label
                if not covered:
                    break
        if best:
            self.write(best[1])
        return best is not None

    def is_free(self, outline: Polyline) -> bool:
        box = Rect.around(outline)
        return not any(box.meets(other_box) and overlap(outline, other) for other, other_box in self._taken)

    def scene(self, title: str) -> Scene:
        strokes = [Stroke(part, line.pen) for line in self._lines for part in self._broken(line.points)] + self._strokes
        corners = [corner for stroke in strokes for corner in Rect.around(stroke.points).corners]
        bounds = Rect.around(corners + [corner for label in self._labels for corner in label.outline()]).inset(
            -_MARGIN_MM
        )
        whole = Rect(math.floor(bounds.left), math.floor(bounds.bottom), math.ceil(bounds.right), math.ceil(bounds.top))
        return Scene(whole, strokes, self._labels, title)

    def _broken(self, points: Polyline) -> list[Polyline]:
        parts, reach = [points], Rect.around(points)
        for outline, box in self._taken:
            if box.meets(reach):
                parts = [piece for part in parts for piece in outside(part, outline, box)]
        return parts

    def _cells(self, a: Point, b: Point) -> Iterable[tuple[int, int]]:
        steps = int(math.dist(a, b) / self._cell_mm) + 1
        points = (between(a, b, step / steps) for step in range(steps))
        return ((int(x // self._cell_mm), int(y // self._cell_mm)) for x, y in points)

    def _ink_under(self, outline: Polyline) -> int:
        low_left, low_right, high_right, high_left = outline
        rows = ((between(low_left, high_left, up), between(low_right, high_right, up)) for up in (0.25, 0.5, 0.75))
        return sum(cell in self._inked for row in rows for cell in self._cells(*row))


def overlap(first: Polyline, second: Polyline) -> bool:
    """Whether two convex, anticlockwise outlines share any area."""
    return any(
        span_in_polygon(a, b, other)
        for one, other in ((first, second), (second, first))
        for a, b in pairwise([*one, one[0]])
    )
