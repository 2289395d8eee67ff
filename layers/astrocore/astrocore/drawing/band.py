"""The band round a flat dial, with the numerals and the minute ticks of the hours that the style shows."""

import math
from collections.abc import Iterable, Iterator
from itertools import combinations

from astrocore.dials.fitting import Frame
from astrocore.dials.layout import HourLine, Layout, style_lines
from astrocore.dials.shapes import Point, Polyline, Rect, clipped, heading, moved
from astrocore.drawing.canvas import Canvas, overlap
from astrocore.drawing.lettering import roman_hour
from astrocore.drawing.scene import INK, Label

_TRACK_SHARE = 0.2  # of the band's width, for the ticks


def draw_band(canvas: Canvas, layout: Layout, system: str, frame: Frame) -> set[float]:
    """Draw it, and give the hours that got a numeral."""
    band_mm = frame.field.left - frame.border.left
    track = frame.field.inset(-_TRACK_SHARE * band_mm)
    canvas.stroke(track.corners, canvas.pen(0.8, INK), is_closed=True)
    centre = layout.dial.plane.centre_mm(layout.dial.nodus_height_mm)
    lines = list(style_lines(layout.dial, system, 15))
    for line in lines:
        weight = 1.1 if line.hour % 1 else 2.2
        for ray in line.segments:
            for tick in _between(
                ray, frame.field, frame.field.inset(-band_mm * _TRACK_SHARE / (2 if line.hour % 0.5 else 1))
            ):
                canvas.stroke(tick, canvas.pen(weight, INK))

    step_hours = max(layout.dial.furniture.step_minutes / 60, 1)
    middle_line = frame.border.inset((1 - _TRACK_SHARE) * band_mm / 2)
    # Found nearer in, or a line that meets the band at a slant would have its numeral far along it.
    near_track = track.inset(-0.15 * band_mm)
    spots = {
        line.hour: _pushed_out(spot, near_track, middle_line)
        for line in sorted(lines, key=lambda line: precedence(line.hour))
        if line.hour % step_hours == 0 and (spot := _exit(line, centre, near_track))
    }
    room_mm = (1 - _TRACK_SHARE) * band_mm
    labels: dict[float, Label] = {}
    # All the numerals shrink together, a little, before any is left out.
    for size_mm in (room_mm * share for share in (0.66, 0.6, 0.54, 0.48, 0.42)):
        labels = {hour: _numeral(system, hour, spot, size_mm, room_mm, middle_line) for hour, spot in spots.items()}
        if not any(overlap(a.outline(), b.outline()) for a, b in combinations(labels.values(), 2)):
            break
    return {hour for hour, label in labels.items() if canvas.place([label], frame.border)}


def precedence(hour: float) -> tuple[bool, ...]:
    """A sort key that puts first the hours that a crowded dial can least spare."""
    return tuple(bool(hour % every) for every in (12, 6, 2, 1))


def _numeral(system: str, hour: float, spot: Point, size_mm: float, room_mm: float, middle_line: Rect) -> Label:
    label = Label(numeral_text(system, hour), spot, size_mm)
    # At the sides and in the corners only the band's width is to be had.
    is_at_side = abs(spot[0] - middle_line.middle[0]) > middle_line.width / 2 - size_mm
    return label.fitted(0.96 * room_mm) if is_at_side else label


def _between(ray: Polyline, inner: Rect, outer: Rect) -> Iterator[Polyline]:
    """The parts of a straight line that run from the inner rectangle out to the outer."""
    for (outer_start, outer_end), (inner_start, inner_end) in zip(_ends(ray, outer), _ends(ray, inner), strict=False):
        yield from (tick for tick in ([outer_start, inner_start], [inner_end, outer_end]) if math.dist(*tick) > 0.01)


def _ends(ray: Polyline, rect: Rect) -> Iterable[tuple[Point, Point]]:
    return ((part[0], part[-1]) for part in clipped(ray, rect))


def _exit(line: HourLine, centre: Point | None, rect: Rect) -> Point | None:
    """Where the line leaves a rectangle: away from the centre, or at the bottom if there is none."""
    exits = []
    for ray in line.segments:
        for ends in _ends(ray, rect):
            end = max(ends, key=lambda point: math.dist(point, centre) if centre else -point[1] - point[0] / 1000)
            if not rect.holds(moved(end, heading(ends[end == ends[0]], end), 0.01)):
                exits.append(end)
    # With a thick gnomon noon is two lines, and its numeral goes between them.
    return Rect.around(exits).middle if exits else None


def _pushed_out(point: Point, inner: Rect, outer: Rect) -> Point:
    """From the edge of one rectangle straight out to the edge of the other."""
    (x, y), gap_mm = point, inner.left - outer.left
    if min(x - inner.left, inner.right - x) < min(y - inner.bottom, inner.top - y):
        return x + math.copysign(gap_mm, x - inner.middle[0]), y
    return x, y + math.copysign(gap_mm, y - inner.middle[1])


def numeral_text(system: str, hour: float) -> str:
    return roman_hour(int(hour)) if system == "apparent" else str(int(hour))
