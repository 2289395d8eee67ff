"""Drawings, read back by parsers other than the ones that wrote them."""

import io
import random
import re
from itertools import combinations
from xml.etree import ElementTree

import dxfgrabber
import pdfplumber
import pypdf
import pytest
import svgelements
from pytest import approx
from reportlab.pdfbase.pdfmetrics import stringWidth
from shapely import LineString, MultiLineString, Point, Polygon, affinity, box, union_all

from tests.oracles import sundial
from tests.support.calls import data, file, refusal, respond

DRAWING, LAYOUT = "/sundial-api/v1/drawing", "/sundial-api/v1/layout"
WALL = {"latitude_deg": 48, "dial_type": "vertical", "facing_deg": 205, "width_mm": 400, "height_mm": 350, "year": 2024}
MM_PER_POINT = 25.4 / 72
SVG = "{http://www.w3.org/2000/svg}"


def svg_lines(content):
    """Lines to cut and other lines, in millimetres on the page, with y up."""
    cut, other = [], []
    for shape in svgelements.SVG.parse(io.BytesIO(content), ppi=96).elements():
        if isinstance(shape, svgelements.Polyline | svgelements.Polygon):
            points = [(point.x * 25.4 / 96, -point.y * 25.4 / 96) for point in shape.points]
            (cut if shape.stroke == "red" else other).append(points)
    return cut, other


def dxf_lines(content):
    drawing = dxfgrabber.read(io.StringIO(content.decode()))
    assert drawing.header["$INSUNITS"] == 4  # millimetres
    lines = [each for each in drawing.entities if each.dxftype == "LWPOLYLINE"]
    assert {each.layer for each in lines} == {"CUT", "ENGRAVE", "NOTES"}
    assert all(each.is_closed for each in lines if each.layer == "CUT")
    return tuple(
        [[point[:2] for point in each.points] for each in lines if (each.layer == "CUT") == cut]
        for cut in (True, False)
    )


def pdf_lines(content, page_number=0):
    cut, other = [], []
    page = pdfplumber.open(io.BytesIO(content)).pages[page_number]
    for shape in page.rects + page.curves + page.lines:
        points = [(x * MM_PER_POINT, -top * MM_PER_POINT) for x, top in shape["pts"]]
        (cut if tuple(shape["stroking_color"]) == (1, 0, 0) else other).append(points)
    return cut, other


def pdf_text(content, page_number):
    return " ".join(pypdf.PdfReader(io.BytesIO(content)).pages[page_number].extract_text().split())


@pytest.mark.parametrize(("form", "read"), [("svg", svg_lines), ("dxf", dxf_lines), ("pdf", pdf_lines)])
def test_each_format_is_at_true_scale_and_shows_the_layout(form, read):
    layout = data(LAYOUT, **WALL)
    cut, other = read(file(DRAWING, format=form, **WALL))
    gnomon, plate = sorted(map(Polygon, cut), key=lambda shape: shape.area)
    left, bottom, right, top = plate.bounds
    assert (right - left, top - bottom) == approx((400, 350), abs=0.005)

    height_mm, centre = layout["inputs"]["nodus_height_mm"], Point(*layout["centre"].values())
    assert gnomon.bounds[3] - gnomon.bounds[1] == approx(height_mm, abs=0.005)
    assert gnomon.area == approx(height_mm * centre.distance(Point(0, 0)) / 2, rel=1e-3)
    assert not gnomon.intersects(plate)

    drawn = affinity.translate(
        MultiLineString(other), layout["plate"]["left_mm"] - left, layout["plate"]["bottom_mm"] - bottom
    )
    for line in layout["hour_lines"][2:-2] + layout["date_lines"]:
        assert LineString(line["segments"][0]).interpolate(0.5, normalized=True).distance(drawn) < 0.005, line["label"]
    assert Point(0, 0).distance(drawn) < 0.005
    assert any(LineString(each).length == approx(200, abs=0.005) and each[0][1] < bottom for each in other), (
        "the scale bar"
    )


@pytest.mark.parametrize(("paper", "size_mm"), [("a4", (210, 297)), ("a3", (297, 420)), ("letter", (215.9, 279.4))])
def test_tiles_cover_the_drawing_and_their_marks_meet(paper, size_mm):
    content = file(DRAWING, format="pdf", paper=paper, **WALL)
    pages = pypdf.PdfReader(io.BytesIO(content)).pages
    frames, marks = [], []
    for number, page in enumerate(pages[:-1]):
        assert sorted(float(side) * MM_PER_POINT for side in page.mediabox[2:]) == approx(size_mm, abs=0.001)
        cut, other = pdf_lines(content, number)
        left, bottom, right, top = max(map(Polygon, cut), key=lambda shape: shape.area).bounds
        assert (right - left, top - bottom) == approx((400, 350), abs=0.005)
        frames.append(affinity.translate(Polygon(other[0]), -left, -bottom))
        arms = [LineString(each) for each in other if len(each) == 2 and LineString(each).length == approx(8, abs=1e-3)]
        marks.append({(round(arm.centroid.x - left, 1), round(arm.centroid.y - bottom, 1)) for arm in arms})
    assert union_all(frames).contains(box(0, 0, 400, 350))
    assert len(marks[0] & marks[1]) >= 2


def test_the_pdfs_last_page_has_the_steps_and_the_sites_corrections():
    site = {"local_longitude_deg": 7.5, "timezone": "Europe/Berlin"}
    text = pdf_text(file(DRAWING, format="pdf", **WALL, **site), -1)
    assert "true bearing 205°" in text and "UTC+01:00" in text
    # Half an hour west of the meridian, less the 16 min 27 s that Skyfield gives for 3 November 2024.
    november = text.partition("Nov")[2].split()
    assert november[2] == "+13:33"
    assert "Nov" in pdf_text(file(DRAWING, format="pdf", latitude_deg=45, dial_type="analemmatic"), -1)


@pytest.mark.parametrize("title", ["</text><script>alert(1)</script> & ]]>", 'a) Tj (b \\ 100% "é" €', "0 SECTION {x}"])
def test_a_title_stays_text(title):
    root = ElementTree.fromstring(file(DRAWING, title=title, **WALL))
    assert title in [text.text for text in root.iter(f"{SVG}text")]
    assert {each.tag.removeprefix(SVG) for each in root.iter()} == {"svg", "title", "g", "polygon", "polyline", "text"}
    drawing = dxfgrabber.read(io.StringIO(file(DRAWING, title=title, format="dxf", **WALL).decode()))
    assert title in [each.text for each in drawing.entities if each.dxftype == "TEXT"]
    assert title in pdf_text(file(DRAWING, title=title, format="pdf", **WALL), 0)


@pytest.mark.parametrize(
    ("sent", "name", "cause"),
    [
        ({"title": "光陰", "format": "pdf"}, "title", "U+5149"),
        ({"title": "50%%d", "format": "dxf"}, "title", "control code"),
        ({"title": "\\U+0041", "format": "dxf"}, "title", "control code"),
        ({"title": "two\nlines"}, "title", "U+000A"),
        ({"title": b"caf\xe9"}, "title", "UTF-8"),
        ({"title": "x" * 81}, "title", "at most 80"),
        ({"paper": "a4"}, "paper", "format=pdf"),
        ({"format": "pdf", "paper": "a4", "width_mm": 4000}, "paper", "the most is 100"),
        ({"format": "pdf", "width_mm": 5000}, "format", "at most 5080"),
    ],
)
def test_refusals(sent, name, cause):
    blamed, message = refusal(DRAWING, latitude_deg=50, **sent)
    assert blamed == name and cause in message


def text_boxes(root):
    """Each engraved text's ink, by reportlab's metrics for Times, in the dial's coordinates."""
    for text in root.find(f"{SVG}g[@id='engrave']").iter(f"{SVG}text"):
        x, y, size = float(text.get("x")), -float(text.get("y")), float(text.get("font-size"))
        half = stringWidth(text.text, "Times-Roman", size) / 2
        turn = re.match(r"rotate\((\S+)", text.get("transform", "rotate(0"))
        yield (
            text.text,
            affinity.rotate(box(x - half, y - 0.22 * size, x + half, y + 0.69 * size), -float(turn[1]), (x, y)),
        )


@pytest.mark.parametrize("seed", range(40))
def test_labels_neither_collide_nor_leave_the_plate_nor_lie_under_hour_lines(seed):
    rng = random.Random(seed)
    sent = {
        "local_longitude_deg": 11,
        "timezone": "+1",
        "title": "Wm " * rng.randrange(20),
        "dates": rng.choice(["solstices", "zodiac"]),
    }
    if seed % 5:
        sent |= sundial.random_plate(rng) | {"hours": ",".join(rng.sample(sundial.SYSTEMS, rng.randint(1, 3)))}
        sent |= rng.choice(
            [{}, {"nodus_height_mm": "", "width_mm": rng.uniform(50, 900), "height_mm": rng.uniform(50, 900)}]
        )
        sent |= {"gnomon_thickness_mm": rng.choice([0, 3])}
    else:
        sent |= {"dial_type": "analemmatic", "latitude_deg": rng.choice([0, 90, rng.uniform(-90, 90)])}
    root = ElementTree.fromstring(file(DRAWING, **sent))

    def shapes(layer, tag):
        found = root.find(f"{SVG}g[@id='{layer}']").iter(SVG + tag)
        return [[(float(x), -float(y)) for x, y in re.findall(r"(\S+),(\S+)", each.get("points"))] for each in found]

    plate, boxes = Polygon(shapes("cut", "polygon")[0]), list(text_boxes(root))
    assert [text for text, ink in boxes if not plate.contains(ink)] == []
    assert [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.intersects(other)] == []
    if seed % 5:
        lines = MultiLineString(shapes("engrave", "polyline"))
        assert [text for text, ink in boxes if text not in ("N", "UP") and lines.intersects(ink)] == []


@pytest.mark.parametrize("target", [LAYOUT, *(f"{DRAWING}?format={form}" for form in ("svg", "pdf", "dxf"))])
def test_the_busiest_dial_is_far_under_lambdas_limit(target):
    busiest = {"latitude_deg": 60, "width_mm": 4000, "height_mm": 4000, "step_minutes": 15, "dates": "zodiac,months"}
    response = respond(target, **busiest, hours="apparent,mean,temporal", local_longitude_deg=10, timezone="+1")
    assert response["statusCode"] == 200 and len(response["body"]) < 2.5e6
