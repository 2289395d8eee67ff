"""The scene of a flat dial."""

import math
from collections.abc import Iterator
from itertools import accumulate, pairwise

from astrocore.dials.fitting import frame
from astrocore.dials.layout import Dial, HourLine, Layout
from astrocore.dials.plane import dot
from astrocore.dials.shapes import Point, Polyline, Rect, between, circle, clipped, heading, leftward, length, moved
from astrocore.drawing import trim
from astrocore.drawing.band import draw_band, numeral_text, precedence
from astrocore.drawing.canvas import Canvas
from astrocore.drawing.gnomon import draw_template, gnomon_of, mark_footprint
from astrocore.drawing.scene import DATE_INK, INK, Label, Pen, Scene

# Each kind of hour differs in its dashes as well as its colour, for a machine that has one ink.
_LOOKS: dict[str, tuple[str, tuple[float, ...]]] = {
    "apparent": ("#4a4540", (30, 8)),
    "zone": ("#5a3d8a", (30, 8)),
    "mean": ("#17467d", ()),
    "babylonian": ("#1f6b45", (20, 6, 3, 6)),
    "italian": ("#8c2f39", (14, 7)),
    "temporal": ("#0f6b78", (3, 6)),
}
_SOUTHBOUND_DASHES = (7, 5)
_HUB = 0.04  # of the unit: the lines stop short of the centre, where they would run into a blot


def flat_scene(layout: Layout, title: str | None) -> Scene:
    dial = layout.dial
    plate, banded = dial.plate, dial.furniture.style_system
    canvas, parts = Canvas(min(plate.width, plate.height)), frame(plate, dial.plane, has_band=banded is not None)
    canvas.stroke(plate.corners, canvas.cut, is_closed=True)
    canvas.stroke(parts.border.corners, canvas.pen(3.2, INK), is_closed=True)
    canvas.stroke(parts.field.corners, canvas.pen(1.3, INK), is_closed=True)
    gnomon = gnomon_of(dial, parts.field)
    mark_footprint(canvas, dial, gnomon)

    site = trim.site_text(dial.plane.latitude_deg, dial.furniture.longitude_deg)
    trim.caption(
        canvas, parts.caption, title or site, _key(canvas, layout, site if title else None), _orientation(dial)
    )
    numbered: set[float] = set()
    if banded:
        _draw_hub(canvas, dial, parts.field)
        numbered = draw_band(canvas, layout, banded, parts)

    rays = [line for line in layout.style_lines if line.system == banded]
    others = [line for line in layout.hour_lines if line.system != banded]
    hours = [(line, _draw_hour(canvas, line, banded, parts.field)) for line in rays + others]
    dates = [(line, _draw(canvas, line.segments, canvas.pen(1.5, DATE_INK), parts.field)) for line in layout.date_lines]
    for line, drawn in sorted(hours, key=lambda pair: precedence(pair[0].hour)):
        if drawn and line.hour % 1 == 0 and not (line.system == banded and line.hour in numbered):
            _label_hour(canvas, line, drawn, dial, parts.field)
    for date, drawn in dates:
        if drawn:
            canvas.place(_date_labels(canvas, date.mark.label, max(drawn, key=length)), parts.field)

    top = plate.bottom - 0.05 * canvas.unit_mm
    used = draw_template(canvas, dial, gnomon, (plate.left, top)) + 0.04 * canvas.unit_mm
    width_mm = max(plate.right - used, 0.45 * plate.width)
    trim.notes(canvas, (used + width_mm, top), min(width_mm, 0.55 * plate.width), _notes(dial))
    return canvas.scene(title or f"Sundial for {site}")


def _pen(canvas: Canvas, system: str, banded: str | None, hour: float = 0) -> Pen:
    weight = 0.5 if hour % 1 else 1
    return canvas.pen(2.2 * weight, INK) if system == banded else canvas.pen(1.7 * weight, *_LOOKS[system])


def _southbound_pen(canvas: Canvas, hour: float = 0) -> Pen:
    return _pen(canvas, "mean", None, hour)._replace(dashes_mm=canvas.pen(1, INK, _SOUTHBOUND_DASHES).dashes_mm)


def _draw(canvas: Canvas, segments: list[Polyline], pen: Pen, field: Rect) -> list[Polyline]:
    parts = [part for segment in segments for part in clipped(segment, field)]
    for part in parts:
        canvas.line(part, pen)
    return parts


def _draw_hour(canvas: Canvas, line: HourLine, banded: str | None, field: Rect) -> list[Polyline]:
    return [
        *_draw(canvas, line.segments, _pen(canvas, line.system, banded, line.hour), field),
        *_draw(canvas, line.southbound_segments, _southbound_pen(canvas, line.hour), field),
    ]


def _draw_hub(canvas: Canvas, dial: Dial, field: Rect) -> None:
    centre = dial.plane.centre_mm(dial.nodus_height_mm)
    radius_mm = _HUB * canvas.unit_mm + dial.thickness_mm / 2
    if centre and field.inset(radius_mm).holds(centre):
        canvas.reserve(circle(centre, radius_mm, 24))
        canvas.stroke(circle(centre, radius_mm), canvas.pen(1.8, INK), is_closed=True)
        canvas.stroke(circle(centre, radius_mm - 0.007 * canvas.unit_mm), canvas.pen(0.8, INK), is_closed=True)
        canvas.stroke(circle(centre, 0.003 * canvas.unit_mm, 12), canvas.pen(1.2, INK), is_closed=True)


def _label_hour(canvas: Canvas, line: HourLine, drawn: list[Polyline], dial: Dial, field: Rect) -> None:
    """At the line's outer end, which has more room: beyond it if that can mean no other line, or else on it."""
    systems, banded = dial.furniture.systems, dial.furniture.style_system
    size_mm = (0.045 if len(systems) == 1 else 0.028) * canvas.unit_mm
    label = Label(
        numeral_text(line.system, line.hour), (0, 0), size_mm, colour=_pen(canvas, line.system, banded).colour
    )
    centre = dial.plane.centre_mm(dial.nodus_height_mm) or (0, 1e6)
    tips = sorted((tip for part in drawn for tip in (part[0], part[-1])), key=lambda tip: math.dist(tip, centre))
    inner, outer = tips[0], tips[-1]
    if line.system == "mean" and len(tips) > 2 and math.dist(tips[-2], outer) < 2 * size_mm:
        outer = between(tips[-2], outer, 0.5)  # of a figure that the frame cuts open
    outward = heading(inner, outer)
    beyond = [1.0] if len(systems) == 1 or line.system == "mean" else []
    for steps in (beyond, (-1.0, -1.6, -2.2, -2.8), (-3.5, -4.5, -6.0)):
        reachable = (step for step in steps if -step * size_mm < math.dist(inner, outer) + size_mm)
        if canvas.place((label._replace(middle=moved(outer, outward, step * size_mm)) for step in reachable), field):
            return


def _date_labels(canvas: Canvas, text: str, line: Polyline) -> Iterator[Label]:
    """Along the line and just clear of it, on either side."""
    label = Label(text, (0, 0), 0.021 * canvas.unit_mm, colour=DATE_INK)
    reached_mm = [0, *accumulate(math.dist(a, b) for a, b in pairwise(line))]

    def point_at(along_mm: float) -> Point:
        at = next((at for at, each in enumerate(reached_mm) if each > along_mm), len(line) - 1)
        return between(
            line[at - 1], line[at], (along_mm - reached_mm[at - 1]) / (reached_mm[at] - reached_mm[at - 1] or 1)
        )

    spare_mm = reached_mm[-1] - label.width_mm
    for step in range(1, 40) if spare_mm > 0 else ():
        start, middle, end = (point_at(spare_mm * step / 40 + label.width_mm * part) for part in (0, 0.5, 1))
        along = heading(*sorted((start, end)))
        for side in (1, -1):
            # A curve bows into one side, and the label there has to stand off by as much.
            bow = sum(n * (m - c) for n, m, c in zip(leftward(along), middle, between(start, end, 0.5), strict=True))
            spot = moved(between(start, end, 0.5), leftward(along), side * (0.75 * label.size_mm + max(side * bow, 0)))
            yield label._replace(middle=spot, angle_deg=math.degrees(math.atan2(along[1], along[0])))


def _key(canvas: Canvas, layout: Layout, site: str | None) -> trim.Key:
    furniture = layout.dial.furniture
    key: list[tuple[str, Pen | None]] = [(site, None)] if site else []
    for system in furniture.systems:
        pen = _pen(canvas, system, furniture.style_system)
        if system == "mean":
            key += [("Standard time, 21 Dec to 21 Jun", pen), ("21 Jun to 21 Dec", _southbound_pen(canvas))]
        else:
            key.append((trim.SYSTEM_NAMES[system], pen if len(furniture.systems) > 1 else None))
    return key


def _orientation(dial: Dial) -> tuple[str, Point]:
    """True north on a level plate, and the way up on any other."""
    plane = dial.plane
    if plane.tilt_deg in (0, 180):
        return "N", (dot(plane.north, plane.right), dot(plane.north, plane.upslope))
    return "UP", (0, 1)


def _notes(dial: Dial) -> list[str]:
    plane = dial.plane
    return [
        f"Plate {dial.plate.width:g} × {dial.plate.height:g} mm, "
        f"facing {plane.facing_deg:.4g}°, tilted {plane.tilt_deg:.4g}°",
        f"{'Gauge for a rod' if dial.has_rod else 'Gnomon'}: style at {plane.style_height_deg:.2f}°, "
        f"nodus {dial.nodus_height_mm:g} mm over the cross",
    ]
