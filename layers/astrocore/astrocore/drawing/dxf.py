"""DXF in millimetres, with a layer each to cut, to engrave, and for notes."""

import io
import re

from ezdxf import units
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.lldxf.const import VALID_DXF_LINEWEIGHTS

from astrocore.drawing.lettering import CAP_HEIGHT_EM
from astrocore.drawing.scene import CannotDraw, Pen, Scene

_LAYER_COLOURS = {"CUT": 1, "ENGRAVE": 7, "NOTES": 8}  # AutoCAD's red, black and grey
# CAD programs act on these, and do not agree on how to escape them.
_CONTROL_CODE = re.compile(r"%%|%<|\^|\\[UM]\+", re.IGNORECASE)


def render_dxf(scene: Scene) -> bytes:
    if code := _CONTROL_CODE.search(scene.title):
        message = f"title has {code[0]!r}, which is a control code in DXF text: leave it out, or use format=svg."
        raise CannotDraw("title", message)
    document = new("R2010", units=units.MM)
    for name, colour in _LAYER_COLOURS.items():
        document.layers.add(name, color=colour)
    document.styles.add("SERIF", font="times.ttf")
    space = document.modelspace()
    looks = {pen: _look(document, pen) for pen in dict.fromkeys(stroke.pen for stroke in scene.strokes)}
    for stroke in scene.strokes:
        line = space.add_lwpolyline([], dxfattribs=looks[stroke.pen])
        # Adding points one by one takes quadratic time.
        line.lwpoints.set([(round(x, 3), round(y, 3), 0, 0, 0) for x, y in stroke.points])
        line.dxf.flags = int(stroke.is_closed) | 128  # dashes run on through the vertices
    for label in scene.labels:
        text = space.add_text(
            label.text,
            height=round(CAP_HEIGHT_EM * label.size_mm, 4),
            rotation=round(label.angle_deg, 3),
            dxfattribs={"layer": label.layer, "style": "SERIF"},
        )
        text.set_placement(label.baseline_middle, align=TextEntityAlignment.CENTER)
    box = scene.bounds
    space.reset_extents((box.left, box.bottom, 0), (box.right, box.top, 0))
    document.set_modelspace_vport(max(box.height, box.width / 1.5), box.middle)
    document.write(stream := io.StringIO())
    return stream.getvalue().encode()


def _look(document: Drawing, pen: Pen) -> dict[str, object]:
    weight = min(VALID_DXF_LINEWEIGHTS, key=lambda hundredths: abs(hundredths - 100 * pen.width_mm))
    look: dict[str, object] = {"layer": pen.layer, "lineweight": weight}
    if pen.dashes_mm:
        look["linetype"] = name = f"DASHES{len(document.linetypes)}"
        # A gap is a negative length.
        document.linetypes.add(
            name, [sum(pen.dashes_mm), *(each * (-1) ** at for at, each in enumerate(pen.dashes_mm))]
        )
    return look
