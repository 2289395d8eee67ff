"""PDF: the drawing on one sheet or tiled, and then the mounting page."""

import io
from itertools import product

from reportlab.lib.colors import HexColor
from reportlab.lib.units import mm
from reportlab.lib.utils import simpleSplit
from reportlab.pdfgen.canvas import Canvas

from astrocore.dials.shapes import Rect
from astrocore.drawing.guide import Guide
from astrocore.drawing.scene import INK, NOTE_INK, CannotDraw, Label, Scene
from astrocore.drawing.tiling import MARGIN_MM, OVERLAP_MM, PAPERS_MM, Tiling, check_paper, tile
from astrocore.time.calendars import MONTH_NAMES

_FONT = "Times-Roman"


def render_pdf(scene: Scene, guide: Guide, paper: str) -> bytes:
    """`paper` is "sheet" for one page of the drawing's own size, or one of PAPERS_MM."""
    _check_title(scene.title)
    check_paper(scene.bounds, paper)
    pdf = Canvas(stream := io.BytesIO(), invariant=True)
    pdf.setTitle(scene.title)
    pdf.setViewerPreference("PrintScaling", "None")
    if paper in PAPERS_MM:
        _tiled_pages(pdf, scene, tile(scene.bounds, paper))
    else:
        _one_sheet(pdf, scene)
    _guide_page(pdf, scene.title, guide, PAPERS_MM.get(paper, PAPERS_MM["a4"]))
    pdf.save()
    return stream.getvalue()


def _check_title(title: str) -> None:
    for character in title:
        if not character.encode("cp1252", "ignore"):
            raise CannotDraw(
                "title",
                f"title has {character!r} (U+{ord(character):04X}), and the PDF's font has only Western European "
                "letters: leave it out, or use format=svg or format=dxf.",
            )


def _begin_page(pdf: Canvas, width_mm: float, height_mm: float) -> None:
    pdf.setPageSize((width_mm * mm, height_mm * mm))
    pdf.scale(mm, mm)


def _one_sheet(pdf: Canvas, scene: Scene) -> None:
    box = scene.bounds
    _begin_page(pdf, box.width, box.height)
    pdf.translate(-box.left, -box.bottom)
    _draw(pdf, scene)
    pdf.showPage()


def _draw(pdf: Canvas, scene: Scene) -> None:
    pen = None
    for stroke in scene.strokes:
        if stroke.pen != pen:
            pen = stroke.pen
            pdf.setStrokeColor(HexColor(pen.colour))
            pdf.setLineWidth(pen.width_mm)
            pdf.setDash(list(pen.dashes_mm))
        # The path's operators, written directly: reportlab's path object is several times slower.
        first, *rest = (f"{x:.3f} {y:.3f}" for x, y in stroke.points)
        pdf.addLiteral(f"{first} m {' l '.join(rest)} l {'s' if stroke.is_closed else 'S'}")
    for label in scene.labels:
        _write(pdf, label)


def _write(pdf: Canvas, label: Label) -> None:
    pdf.saveState()
    pdf.translate(*label.baseline_middle)
    pdf.rotate(label.angle_deg)
    pdf.setFillColor(HexColor(label.colour))
    pdf.setFont(_FONT, label.size_mm)
    pdf.drawCentredString(0, 0, label.text)
    pdf.restoreState()


def _tiled_pages(pdf: Canvas, scene: Scene, tiling: Tiling) -> None:
    # Stored once, and shown through a window on each page.
    pdf.beginForm("dial", *(int(edge) for edge in scene.bounds))
    _draw(pdf, scene)
    pdf.endForm()
    for row, column in product(range(tiling.rows), range(tiling.columns)):
        window = tiling.window(row, column)
        _begin_page(pdf, *tiling.page_mm)
        text = (
            f"Row {row + 1} of {tiling.rows}, column {column + 1} of {tiling.columns}. Print at 100%: the frame is "
            f"{window.width:g} × {window.height:g} mm. Lay each ringed cross over its twin on the next page."
        )
        _write(pdf, Label(text, (tiling.page_mm[0] / 2, MARGIN_MM - 2.5), 2.8, colour=NOTE_INK))
        pdf.translate(MARGIN_MM - window.left, MARGIN_MM - window.bottom)
        _overlap_marks(pdf, window)
        clip = pdf.beginPath()
        clip.rect(window.left, window.bottom, window.width, window.height)
        pdf.clipPath(clip, stroke=0)
        pdf.doForm("dial")
        pdf.showPage()


def _overlap_marks(pdf: Canvas, window: Rect) -> None:
    pdf.setStrokeColor(HexColor(NOTE_INK))
    pdf.setLineWidth(0.1)
    pdf.rect(window.left, window.bottom, window.width, window.height)
    # In the middle of the strips that pages share, so that each mark is on every page that meets there.
    for x, y in window.inset(OVERLAP_MM / 2).corners:
        pdf.circle(x, y, 2)
        pdf.lines([(x - 4, y, x + 4, y), (x, y - 4, x, y + 4)])


def _guide_page(pdf: Canvas, title: str, guide: Guide, page_mm: tuple[float, float]) -> None:
    _begin_page(pdf, *page_mm)
    left, width_mm, y = 18, page_mm[0] - 36, page_mm[1] - 20
    _write(pdf, Label(title, (page_mm[0] / 2, y), 7).fitted(width_mm))
    pdf.setFillColor(HexColor(INK))

    def paragraph(text: str, font: str, size_mm: float, indent_mm: float = 0) -> None:
        nonlocal y
        pdf.setFont(font, size_mm)
        for line in simpleSplit(text, font, size_mm, width_mm - indent_mm):
            pdf.drawString(left + indent_mm, y, line)
            y -= 1.25 * size_mm
        y -= 1

    y -= 12
    paragraph("Mounting", "Times-Bold", 4.5)
    for number, step in enumerate(guide.steps, 1):
        pdf.setFont(_FONT, 3.6)
        pdf.drawString(left, y, f"{number}.")
        paragraph(step, _FONT, 3.6, 6)
    y -= 3
    paragraph("From the dial to the clock", "Times-Bold", 4.5)
    paragraph(guide.table_text, _FONT, 3.6)
    _correction_table(pdf, guide.corrections_minutes, Rect(left, max(15, y - 165), left + width_mm, y))


def _correction_table(pdf: Canvas, months: list[list[float]], box: Rect) -> None:
    row_mm, column_mm = box.height / 32, box.width / 12.5
    pdf.setFillColor(HexColor("#f1efe9"))
    for day in range(1, 32, 2):
        pdf.rect(box.left, box.top - (day + 1) * row_mm, box.width, row_mm, stroke=0, fill=1)
    pdf.setFillColor(HexColor(INK))
    columns = [["", *map(str, range(1, 32))]]
    columns += [[name[:3], *map(_signed_minutes, days)] for name, days in zip(MONTH_NAMES, months, strict=True)]
    for column, cells in enumerate(columns):
        for row, cell in enumerate(cells):
            pdf.setFont(_FONT if row and column else "Times-Bold", 3.2)
            pdf.drawRightString(box.left + (column + 0.4) * column_mm, box.top - (row + 0.72) * row_mm, cell)


def _signed_minutes(minutes: float) -> str:
    whole, seconds = divmod(round(abs(minutes) * 60), 60)
    return f"{'–' if minutes < 0 else '+'}{whole}:{seconds:02d}"
