"""The scene of an analemmatic dial."""

import math
from collections.abc import Iterator

from astrocore.angles import cos_deg, sin_deg
from astrocore.dials.analemmatic import Analemmatic
from astrocore.dials.furniture import DateMark, hour_label
from astrocore.dials.paths import obliquity_deg
from astrocore.dials.shapes import Point, Rect, circle, heading, moved
from astrocore.drawing import trim
from astrocore.drawing.band import precedence
from astrocore.drawing.canvas import Canvas
from astrocore.drawing.scene import DATE_INK, INK, Label, Scene

_TOLERANCE_MM = 0.04


def ellipse_scene(dial: Analemmatic, title: str | None) -> Scene:
    major_mm = dial.semi_major_mm
    canvas = Canvas(1.3 * major_mm)
    angles_deg = dial.hour_angles_deg()
    reach_mm = abs(dial.stand_mm(obliquity_deg(dial.furniture.year))[1])
    marks = [dial.on_ellipse(angle) for angle in (-90, 0, 90, *angles_deg.values())] + [(0, reach_mm), (0, -reach_mm)]
    field = Rect.around(marks).inset(-0.19 * major_mm)
    caption = field._replace(top=field.bottom, bottom=field.bottom - 0.125 * canvas.unit_mm)
    plate = field._replace(bottom=caption.bottom).inset(-0.025 * canvas.unit_mm)
    canvas.stroke(plate.corners, canvas.cut, is_closed=True)
    canvas.stroke(field.corners, canvas.pen(3.2, INK), is_closed=True)
    canvas.stroke(field.inset(0.012 * canvas.unit_mm).corners, canvas.pen(1.3, INK), is_closed=True)

    _draw_hours(canvas, dial, angles_deg, field)
    _draw_dates(canvas, dial, reach_mm, field)
    for x in (-dial.focus_mm, dial.focus_mm):
        canvas.stroke(circle((x, 0), 0.004 * canvas.unit_mm, 16), trim.note_pen(canvas), is_closed=True)

    site = trim.site_text(dial.latitude_deg, dial.furniture.longitude_deg)
    words = [site] * bool(title) + [trim.SYSTEM_NAMES[dial.furniture.systems[0]], "Stand on today’s date"]
    north = (0, 1 if dial.latitude_deg >= 0 else -1)
    trim.caption(canvas, caption, title or site, [(text, None) for text in words], ("N", north))
    notes = [
        f"Ellipse {2 * major_mm:.1f} × {2 * dial.semi_minor_mm:.1f} mm, with foci (the small rings) "
        f"{dial.focus_mm:.1f} mm from the centre",
        "The gnomon is a person, or any upright rod",
    ]
    trim.notes(canvas, (plate.right, plate.bottom - 0.05 * canvas.unit_mm), 0.6 * plate.width, notes)
    return canvas.scene(title or f"Analemmatic sundial for {site}")


def _draw_hours(canvas: Canvas, dial: Analemmatic, angles_deg: dict[float, float], field: Rect) -> None:
    signed_deg = [math.remainder(angle, 360) for angle in angles_deg.values()]
    first_deg, last_deg = (
        (-180, 180) if len(signed_deg) * dial.furniture.step_minutes == 1440 else (min(signed_deg), max(signed_deg))
    )
    pieces = math.ceil(math.radians(last_deg - first_deg) / math.sqrt(8 * _TOLERANCE_MM / dial.semi_major_mm)) or 1
    arc = [dial.on_ellipse(first_deg + (last_deg - first_deg) * piece / pieces) for piece in range(pieces + 1)]
    canvas.line(arc, canvas.pen(2.2, INK))

    size_mm = 0.07 * canvas.unit_mm
    for hour in angles_deg:
        point, radius_mm = dial.on_ellipse(angles_deg[hour]), (0.004 if hour % 1 else 0.016) * canvas.unit_mm
        canvas.stroke(circle(point, radius_mm, 36), canvas.pen(1.1 if hour % 1 else 2.2, INK), is_closed=True)
        if hour % 1 == 0:
            canvas.reserve(circle(point, radius_mm, 16))
            canvas.stroke(circle(point, 0.003 * canvas.unit_mm, 12), canvas.pen(2.2, INK), is_closed=True)
    for hour in sorted((hour for hour in angles_deg if hour % 1 == 0), key=precedence):
        spot = moved(dial.on_ellipse(angles_deg[hour]), _outward(dial, angles_deg[hour]), 1.15 * size_mm)
        for share in (1, 0.75, 0.5):
            if canvas.place([Label(hour_label(hour), spot, size_mm * share)], field):
                break


def _outward(dial: Analemmatic, hour_angle_deg: float) -> Point:
    # The normal of a somewhat rounder ellipse, which a flat one still has.
    east = math.copysign(sin_deg(hour_angle_deg), dial.on_ellipse(hour_angle_deg)[0])
    return heading((0, 0), (east * max(dial.semi_minor_mm / dial.semi_major_mm, 0.3), cos_deg(hour_angle_deg)))


def _draw_dates(canvas: Canvas, dial: Analemmatic, reach_mm: float, field: Rect) -> None:
    """The half of the year when the Sun moves north is on one side, and the other half on the other."""
    half_mm, pen = 0.13 * canvas.unit_mm, canvas.pen(1.5, DATE_INK)
    canvas.stroke([(0, -reach_mm), (0, reach_mm)], canvas.pen(2.2, DATE_INK))
    for x in (-half_mm, half_mm):
        canvas.stroke([(x, -reach_mm), (x, reach_mm)], pen)
    for mark in dial.dates():
        y = dial.stand_mm(mark.declination_deg)[1]
        left, right = {None: (-1, 1), True: (-1, 0), False: (0, 1)}[mark.is_northbound]
        canvas.line([(left * half_mm, y), (right * half_mm, y)], pen)
    for mark in dial.dates():
        canvas.place(_date_labels(canvas, mark, dial.stand_mm(mark.declination_deg)[1], half_mm, reach_mm), field)


def _date_labels(canvas: Canvas, mark: DateMark, y: float, half_mm: float, reach_mm: float) -> Iterator[Label]:
    for share in (0.026, 0.02, 0.015):
        label = Label(mark.label, (0, 0), share * canvas.unit_mm, colour=DATE_INK)
        if mark.is_northbound is None and abs(y) > 0.999 * reach_mm:
            yield label._replace(middle=(0, y + math.copysign(0.9 * label.size_mm, y)))
        for side in {None: (1, -1), True: (-1,), False: (1,)}[mark.is_northbound]:
            yield label._replace(middle=(side * (half_mm + 0.4 * label.size_mm + label.width_mm / 2), y))
        if mark.is_northbound is None:
            yield label._replace(middle=(half_mm / 2, y + 0.7 * label.size_mm)).fitted(half_mm)
