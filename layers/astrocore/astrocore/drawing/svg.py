"""SVG, in which one unit is one millimetre and the origin is the dial's. Its y runs down."""

from collections.abc import Iterator
from html import escape
from itertools import groupby

from astrocore.drawing.scene import LAYERS, Label, Layer, Scene, Stroke

_FONTS = "'Times New Roman', Times, 'Liberation Serif', serif"


def render_svg(scene: Scene) -> str:
    box = scene.bounds
    return "\n".join(
        [
            '<?xml version="1.0" encoding="UTF-8"?>',
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{box.width}mm" height="{box.height}mm" '
            f'viewBox="{box.left} {-box.top} {box.width} {box.height}" font-family="{_FONTS}" text-anchor="middle">',
            f"<title>{escape(scene.title)}</title>",
            *(element for layer in LAYERS for element in _layer(scene, layer)),
            "</svg>\n",
        ]
    )


def _layer(scene: Scene, layer: Layer) -> Iterator[str]:
    yield f'<g id="{layer.lower()}">'
    for pen, strokes in groupby((each for each in scene.strokes if each.pen.layer == layer), lambda each: each.pen):
        dashes = f' stroke-dasharray="{" ".join(map(str, pen.dashes_mm))}"' if pen.dashes_mm else ""
        yield f'<g fill="none" stroke="{pen.colour}" stroke-width="{pen.width_mm}"{dashes}>'
        yield from map(_shape, strokes)
        yield "</g>"
    yield from (_text(label) for label in scene.labels if label.layer == layer)
    yield "</g>"


def _shape(stroke: Stroke) -> str:
    points = " ".join(f"{x:.3f},{-y:.3f}" for x, y in stroke.points)
    return f'<{"polygon" if stroke.is_closed else "polyline"} points="{points}"/>'


def _text(label: Label) -> str:
    x, y = label.baseline_middle
    turn = f' transform="rotate({-label.angle_deg:.3f} {x:.3f} {-y:.3f})"' if label.angle_deg else ""
    look = f'font-size="{label.size_mm:.3f}" fill="{label.colour}"'
    return f'<text x="{x:.3f}" y="{-y:.3f}" {look}{turn}>{escape(label.text)}</text>'
