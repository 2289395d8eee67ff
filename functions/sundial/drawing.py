import logging

from astroapi.endpoint import endpoint
from astroapi.envelope import File, download
from astroapi.errors import BadInput
from astroapi.parameters import Choice, Text
from astroapi.sundial.whole_dial import DesignQuery
from astrocore.drawing.ellipse import ellipse_scene
from astrocore.drawing.flat import flat_scene
from astrocore.drawing.scene import CannotDraw, Scene
from astrocore.drawing.tiling import MOST_TILES, PAPERS_MM, check_paper

MEDIA_TYPES = {"svg": "image/svg+xml", "pdf": "application/pdf", "dxf": "image/vnd.dxf"}

# Lambda logs at INFO, where ezdxf would add a dozen lines to each request.
logging.getLogger("ezdxf").setLevel(logging.ERROR)


class DrawingQuery(DesignQuery):
    format = Choice("The kind of file.", *MEDIA_TYPES).default("svg")
    paper = Choice(
        f"For a PDF: `sheet`, the default, is one page. The others tile it, on up to {MOST_TILES} pages.",
        "sheet",
        *PAPERS_MM,
        example="a4",
    )
    title = Text("A motto or a name for the plate, up to 80 characters.", max_chars=80, example="Carpe diem")


@endpoint(
    "Dial drawing",
    examples=[
        "latitude_deg=50&dial_type=vertical&facing_deg=200&title=Carpe+diem",
        "latitude_deg=50&format=pdf&paper=a4",
        "latitude_deg=50&format=dxf&gnomon_thickness_mm=3",
    ],
    media_types=list(MEDIA_TYPES.values()),
)
def handler(query: DrawingQuery) -> File:
    """Draw a dial and its gnomon at true scale, as SVG, PDF or DXF.

    The PDF ends with a page of mounting steps and a correction table for the site.
    """
    if query.format != "pdf":
        query.refuse(("paper",), f"with format={query.format}, which has no pages: use format=pdf")
    try:
        return download(render(query, compose(query)), MEDIA_TYPES[query.format], f"sundial.{query.format}")
    except CannotDraw as refusal:
        raise BadInput(refusal.parameter, str(refusal)) from None


def compose(query: DrawingQuery) -> Scene:
    if query.is_analemmatic:
        return ellipse_scene(query.analemmatic(), query.title)
    if query.paper:
        check_paper(query.dial.plate, query.paper)  # before the work of laying it out
    return flat_scene(query.lay_out(), query.title)


def render(query: DrawingQuery, scene: Scene) -> str | bytes:
    """Each format's library is imported only for that format."""
    if query.format == "svg":
        from astrocore.drawing.svg import render_svg

        return render_svg(scene)
    if query.format == "dxf":
        from astrocore.drawing.dxf import render_dxf

        return render_dxf(scene)
    from astrocore.drawing.guide import ellipse_guide, flat_guide
    from astrocore.drawing.pdf import render_pdf

    guide = ellipse_guide(query.analemmatic()) if query.is_analemmatic else flat_guide(query.dial)
    return render_pdf(scene, guide, query.paper or "sheet")
