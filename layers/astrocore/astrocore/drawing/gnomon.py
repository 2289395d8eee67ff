"""The gnomon: where it stands on the plate, and its template."""

import math
from typing import NamedTuple

from astrocore.dials.layout import Dial
from astrocore.dials.shapes import Point, Polyline, Rect, circle, leftward, moved, span_in_polygon
from astrocore.drawing.canvas import Canvas
from astrocore.drawing.scene import INK

_SHORTENED_BASE_HEIGHTS = 1.5


class Gnomon(NamedTuple):
    """A blade that stands square on the substyle, with the nodus as its corner over the foot."""

    height_mm: float
    base_mm: float
    far_height_mm: float
    """At the other end of the base: 0 where the style comes down to the plate."""
    tab_depth_mm: float

    @property
    def tab_mm(self) -> tuple[float, float]:
        """From the foot to each end of the tab and its slot."""
        return 0.15 * self.base_mm, 0.55 * self.base_mm


def gnomon_of(dial: Dial, field: Rect) -> Gnomon:
    height_mm, centre = dial.nodus_height_mm, dial.plane.centre_mm(dial.nodus_height_mm)
    to_centre_mm = math.hypot(*centre) if centre else math.inf
    if dial.has_rod:
        return Gnomon(height_mm, to_centre_mm, 0, 0)
    base_mm = to_centre_mm
    if not (centre and field.holds(centre)):
        # The style is cut short, so that the gnomon stays within the frame.
        base_mm = min(base_mm, _SHORTENED_BASE_HEIGHTS * height_mm)
        room = field if field.holds((0, 0)) else dial.plate
        span = span_in_polygon((0, 0), moved((0, 0), dial.plane.substyle, base_mm), room.corners)
        base_mm *= max(span[1] if span else 0, 0.1)
    gnomon = Gnomon(height_mm, base_mm, height_mm * (1 - base_mm / to_centre_mm), dial.thickness_mm)
    has_room = all(dial.plate.inset(dial.thickness_mm).holds(each) for each in _strip(dial, *gnomon.tab_mm))
    return gnomon if has_room else gnomon._replace(tab_depth_mm=0)


def _strip(dial: Dial, from_mm: float, to_mm: float, width_mm: float | None = None) -> Polyline:
    along, half_mm = dial.plane.substyle, (width_mm or dial.thickness_mm) / 2
    corners = Rect(from_mm, -half_mm, to_mm, half_mm).corners
    return [moved(moved((0, 0), along, x), leftward(along), y) for x, y in corners]


def mark_footprint(canvas: Canvas, dial: Dial, gnomon: Gnomon) -> None:
    """The foot of the nodus, and the line or the slot for the gnomon."""
    pen, arm_mm = canvas.pen(1.2, INK), 0.014 * canvas.unit_mm
    if not dial.has_rod:
        canvas.reserve(_strip(dial, 0, gnomon.base_mm, max(dial.thickness_mm, 0.004 * canvas.unit_mm)))
        if dial.thickness_mm:
            canvas.stroke(_strip(dial, 0, gnomon.base_mm), pen, is_closed=True)
        else:
            canvas.stroke([(0, 0), moved((0, 0), dial.plane.substyle, gnomon.base_mm)], canvas.pen(3.5, INK))
    if gnomon.tab_depth_mm:
        canvas.stroke(_strip(dial, *gnomon.tab_mm), canvas.cut, is_closed=True)
    canvas.reserve(circle((0, 0), 1.15 * arm_mm, 12))
    canvas.stroke(circle((0, 0), 0.6 * arm_mm, 36), pen, is_closed=True)
    canvas.stroke([(-arm_mm, 0), (arm_mm, 0)], pen)
    canvas.stroke([(0, -arm_mm), (0, arm_mm)], pen)


def draw_template(canvas: Canvas, dial: Dial, gnomon: Gnomon, top_left: Point) -> float:
    """Draw it with the nodus at its top right, and give the x of its right end."""
    foot: Point = top_left[0] + gnomon.base_mm, top_left[1] - gnomon.height_mm

    def at(from_foot_mm: float, up_mm: float) -> Point:
        return foot[0] - from_foot_mm, foot[1] + up_mm

    # A rod has no blade, so its template is a gauge that leans on it, with a heel to stand on.
    heel_mm = 0.6 * gnomon.height_mm if dial.has_rod else 0
    outline = [at(-heel_mm, 0), at(0, gnomon.height_mm), at(gnomon.base_mm, gnomon.far_height_mm)]
    if gnomon.far_height_mm > 1e-6:
        outline.append(at(gnomon.base_mm, 0))
    if gnomon.tab_depth_mm:
        near_mm, far_mm = gnomon.tab_mm
        outline += [at(far_mm, 0), at(far_mm, -gnomon.tab_depth_mm), at(near_mm, -gnomon.tab_depth_mm), at(near_mm, 0)]
    canvas.stroke(outline, canvas.cut, is_closed=True)
    if not dial.has_rod:
        # The same ring as at the foot, to show which end stands there.
        radius_mm = min(0.008 * canvas.unit_mm, 0.05 * gnomon.base_mm, 0.1 * gnomon.height_mm)
        canvas.stroke(circle(at(2 * radius_mm, 2 * radius_mm), radius_mm, 36), canvas.pen(1.2, INK), is_closed=True)
    return foot[0] + heel_mm
