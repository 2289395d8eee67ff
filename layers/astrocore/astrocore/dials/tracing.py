"""Turning a path of the Sun into lines on a plate.

The directions that throw a shadow on the plate form a convex cone, and a chord between two directions throws a
straight line. So paths are clipped among directions, where nothing runs off to infinity, and only then projected.
"""

import math
from collections.abc import Callable
from functools import cache
from itertools import pairwise, product
from typing import NamedTuple

from astrocore.dials.plane import GRAZING, Plane, Vector, dot, mixed
from astrocore.dials.shapes import (
    Point,
    Polyline,
    Rect,
    distance_to_segment,
    extend,
    leftward,
    length,
    moved,
    span_inside,
)

TOLERANCE_MM = 0.03
_SHORTEST_MM = 0.01
_DEEPEST = 24
# A path that runs along a wall, such as sunrise along the horizon, counts as inside it.
_SLACK = 1e-12


class Path(NamedTuple):
    sun: Callable[[float], Vector]
    start: float
    end: float
    pieces: int
    """Enough that no piece turns back, or strays from its chord by the chord's own length."""


class _Node(NamedTuple):
    at: float
    sun: Vector
    depths: list[float]
    """How far inside each wall."""
    shadow: Point | None
    """None outside the cone."""


class Tracer:
    """Draws for one nodus on one plate. A thick gnomon has a nodus on each edge, and each has its own hours."""

    def __init__(
        self, plane: Plane, nodus_height_mm: float, plate: Rect, thickness_mm: float, *, daylight: bool
    ) -> None:
        """Without `daylight`, directions below the horizon are traced too."""
        sky = [(plane.zenith, _SLACK)] if daylight else []
        if not thickness_mm:
            self._cones = [_Cone(plane, nodus_height_mm, plate, (0, 0), sky)]
            return
        across = leftward(plane.substyle)
        side = mixed(plane.right, across[0], plane.upslope, across[1])
        top: Vector = (plane.normal[0], plane.normal[1], 0)
        # While the Sun lights the style's top face the far edge casts the shadow, and otherwise the near one.
        self._cones = [
            _Cone(
                plane,
                nodus_height_mm,
                plate,
                moved((0, 0), across, -sun_side * on_top * thickness_mm / 2),
                [*sky, (_unit(side, sun_side), _SLACK), (_unit(top, on_top), on_top * _SLACK)],
            )
            for on_top, sun_side in product((1, -1), (1, -1))
        ]

    def trace(self, path: Path) -> list[Polyline]:
        if len(self._cones) > 1:
            path = path._replace(sun=cache(path.sun))  # each cone asks for the same points
        lines = (line for cone in self._cones for line in cone.trace(path))
        return [_straightened(line) for line in lines if length(line) > _SHORTEST_MM]


class _Cone:
    def __init__(
        self, plane: Plane, height_mm: float, plate: Rect, foot: Point, walls: list[tuple[Vector, float]]
    ) -> None:
        self._plane, self._height_mm, self._foot = plane, height_mm, foot
        edges = (
            mixed(plane.right, -height_mm, plane.normal, foot[0] - plate.left),
            mixed(plane.right, height_mm, plane.normal, plate.right - foot[0]),
            mixed(plane.upslope, -height_mm, plane.normal, foot[1] - plate.bottom),
            mixed(plane.upslope, height_mm, plane.normal, plate.top - foot[1]),
        )
        self._walls = [(*wall, slack) for wall, slack in walls] + [(*_unit(edge), 0) for edge in edges]
        # The most that a turn of the Sun can move a shadow anywhere on the plate.
        mm_per_rad = height_mm + max(math.dist(foot, corner) for corner in plate.corners) ** 2 / height_mm
        self._safe_bulge_rad = TOLERANCE_MM / mm_per_rad

    def trace(self, path: Path) -> list[Polyline]:
        def node(at: float) -> _Node:
            x, y, z = sun = path.sun(at)
            depths = [x * a + y * b + z * c + slack for a, b, c, slack in self._walls]
            return _Node(at, sun, depths, self._shadow(sun) if min(depths) >= 0 else None)

        def follow(first: _Node, middle: _Node, last: _Node, depth: int) -> None:
            # Quarter points too, or an S-bend would pass for straight.
            inner = node((first.at + middle.at) / 2), middle, node((middle.at + last.at) / 2)
            if first.shadow and last.shadow and _is_close(first.shadow, inner, last.shadow):
                extend(lines, first.shadow, last.shadow)
                return
            bulge_rad = _bulge_rad(first.sun, inner, last.sun)
            if _is_beyond_a_wall(first, last, 2 * bulge_rad):
                return
            if bulge_rad > self._safe_bulge_rad and depth < _DEEPEST:
                follow(first, inner[0], middle, depth + 1)
                follow(middle, inner[2], last, depth + 1)
            elif span := span_inside(first.depths, last.depths):
                start, end = (self._shadow(mixed(first.sun, 1 - part, last.sun, part)) for part in span)
                extend(lines, start, end)

        lines: list[Polyline] = []
        step = (path.end - path.start) / path.pieces
        for first, last in pairwise(node(path.start + step * piece) for piece in range(path.pieces + 1)):
            if not _is_beyond_a_wall(first, last, math.dist(first.sun, last.sun)):
                follow(first, node((first.at + last.at) / 2), last, 0)
        return lines

    def _shadow(self, sun: Vector) -> Point:
        x, y = self._plane.shadow_mm(sun, self._height_mm)
        return x + self._foot[0], y + self._foot[1]


def _is_beyond_a_wall(first: _Node, last: _Node, by_rad: float) -> bool:
    return min(map(max, first.depths, last.depths)) < -by_rad


def _is_close(start: Point, inner: tuple[_Node, ...], end: Point) -> bool:
    return all(node.shadow and distance_to_segment(node.shadow, start, end) < TOLERANCE_MM for node in inner)


def _bulge_rad(a: Vector, inner: tuple[_Node, ...], b: Vector) -> float:
    """How far a path strays from the great circle through its ends."""
    chord = mixed(b, 1, a, -1)
    axis = a[1] * chord[2] - a[2] * chord[1], a[2] * chord[0] - a[0] * chord[2], a[0] * chord[1] - a[1] * chord[0]
    size = math.hypot(*axis)
    return max(abs(dot(node.sun, axis)) for node in inner) / size if size > GRAZING else 0


def _unit(vector: Vector, sign: int = 1) -> Vector:
    return mixed(vector, sign / math.hypot(*vector), vector, 0)


def _straightened(line: Polyline) -> Polyline:
    is_straight = all(distance_to_segment(point, line[0], line[-1]) < 1e-4 for point in line[1:-1])
    return [line[0], line[-1]] if is_straight else line
