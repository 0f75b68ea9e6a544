"""A report as a workbook, with a sheet for the charts' data. It holds values, not formulas."""

import io
from collections.abc import Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.drawing.image import Image
from openpyxl.formatting.rule import ColorScaleRule

from xlcalc.core import T
from xlcalc.declare import Chart, LoadedThrow, Matrix
from xlcalc.report import charts, pictures, seal, style
from xlcalc.report import document as blocks
from xlcalc.report.drawing import raster
from xlcalc.report.drawing.shapes import Drawing
from xlcalc.report.page import LINE, POINTS_PER_CM, Page

_SKETCH, _MAP, _THROWS = (9.5, 4.3), (charts.WIDTH, 0.56 * charts.WIDTH), (17.8, 5)  # cm
_STRESSED = (17.8, 6.23)
_FULL_WIDTH = 2 * charts.WIDTH + 0.6
_SKETCH_HEIGHT = _SKETCH[1] * POINTS_PER_CM + 6
_FORMATS = {"share": "0%", "change": "+0%;-0%;0%", "exact": "General"}
_SMALL_PRINT = (None, style.GREY)


def _whole_width(page: Page, drawn: Any, width: float, height: float) -> None:
    page.reserve(height * POINTS_PER_CM + 4)
    page.place(drawn, 0, width, height)
    page.advance(height * POINTS_PER_CM + 4)


def _sketch(page: Page, sketch: blocks.Sketch) -> None:
    if not style.sketch(sketch.name).exists():
        page.line([sketch.given], size=9, colours=_SMALL_PRINT)
        return
    page.reserve(_SKETCH_HEIGHT)
    page.place(Image(io.BytesIO(style.sketch(sketch.name).read_bytes())), 0, *_SKETCH)
    page.line([None, sketch.given], (7, 6), 9, colours=_SMALL_PRINT, least=_SKETCH_HEIGHT)


def _row(page: Page, table: blocks.Table, row: Sequence[Any]) -> None:
    cells, size = [one if isinstance(one, blocks.Cell) else blocks.Cell(one) for one in row], 9 if table.is_short else 8
    written = page.line([cell.value for cell in cells], table.spans, size, ruled=True, right=table.right)
    for cell, own in zip(written, cells, strict=True):
        if own.form:
            cell.number_format = _FORMATS.get(own.form, f'"≥ "{cell.number_format}')
        if own.colours:
            page.paint(cell, own.colours, size)


def _table(page: Page, table: blocks.Table) -> None:
    if table.headings:
        page.headings(table.headings, table.spans, table.right)
    for row, following in zip(table.rows, [*table.rows[1:], None], strict=False):
        if isinstance(row, blocks.Band):
            page.reserve(4 * LINE + (_SKETCH_HEIGHT if isinstance(following, blocks.Sketch) else 0))
            page.line([row.text], size=9, bold=True, colours=(style.BAND, style.INK), ruled=True)
        elif isinstance(row, blocks.Sketch):
            _sketch(page, row)
        else:
            _row(page, table, row)
    page.end_table()


def _abreast(page: Page, block: blocks.Charts, pair: Sequence[Chart | Matrix], data: charts.DataSheet) -> None:
    """Set two charts, or pictures of a film under their titles, side by side."""
    drawn = {side: charts.draw(one, block.part, data) for side, one in enumerate(pair) if isinstance(one, Chart)}
    pictured = {side: one for side, one in enumerate(pair) if isinstance(one, Matrix)}
    height = max([chart.height for chart in drawn.values()], default=_MAP[1] + 1) * POINTS_PER_CM + 4
    page.reserve(height + LINE)
    page.advance(6)
    for side, chart in drawn.items():
        page.place(chart, side, chart.width, chart.height)
    if pictured:
        titles = [pictured[side].title if side in pictured else None for side in (0, 1)]
        page.line(titles, (7, 6), 8, bold=True, colours=(None, style.INK), least=2 * LINE)
        height -= 2 * LINE
    for side, matrix in pictured.items():
        page.place(Image(io.BytesIO(pictures.film(matrix, page.lang))), side, *_MAP)
    page.advance(height)


def _charts(page: Page, block: blocks.Charts, data: charts.DataSheet) -> None:
    for chart in block.charts if block.is_wide else ():
        drawn = charts.draw(chart, block.part, data)
        if drawn.legend:
            drawn.legend.position = "r"
        _whole_width(page, drawn, _FULL_WIDTH, charts.HEIGHT)
    items: list[Chart | Matrix] = [] if block.is_wide else [*block.charts, *block.maps]
    for index in range(0, len(items), 2):
        _abreast(page, block, items[index : index + 2], data)


def _matrix(page: Page, matrix: Matrix) -> None:
    spans = [1] * (len(matrix.columns) + 1)
    page.headings(["", *(round(float(value), 9) for value in matrix.columns)], spans)
    rows = [
        page.line([float(edge), *values.tolist()], spans, 8)
        for edge, values in zip(matrix.rows, matrix.values, strict=True)
    ]
    for row in rows:
        page.paint(row[0], (style.BAND, style.INK), 8)
    scale = ColorScaleRule("min", None, "FFFFFF", "percent", 50, "FFD27F", "max", None, "E8593C")
    page.sheet.conditional_formatting.add(f"{rows[0][1].coordinate}:{rows[-1][-1].coordinate}", scale)
    page.end_table()


def _drawing(page: Page, drawing: Drawing) -> None:
    """The picture holds no words, since Pillow's own font lacks many letters. Its key stands in the cells under it."""
    picture, aspect = raster.picture_of(drawing)
    page.advance(4)
    _whole_width(page, Image(io.BytesIO(picture)), _FULL_WIDTH, _FULL_WIDTH / aspect)
    for start in range(0, len(drawing.key), 4):
        entries = drawing.key[start : start + 4]
        cells = page.line([entry.words for entry in entries], (3, 3, 3, 4)[: len(entries)], 8, ruled=True)
        for cell, entry in zip(cells, entries, strict=True):
            page.paint(cell, (entry.colour, "000000"), 8)
    page.line([drawing.still_caption], size=8, colours=_SMALL_PRINT)


def _kept_with_its_heading(block: blocks.Block | None) -> float:
    """Give the height in points of as much of a block as must stand on its heading's page."""
    match block:
        case blocks.Table(is_short=True) | Matrix():
            return (len(block.rows) + 2) * LINE
        case blocks.Bars(checks):
            return charts.height_of_bars(len(checks)) * POINTS_PER_CM
        case blocks.Throws():
            return _THROWS[1] * POINTS_PER_CM
        case LoadedThrow():
            return _STRESSED[1] * POINTS_PER_CM
    return (2 if isinstance(block, blocks.Sentences) else 5) * LINE


def _write(page: Page, block: blocks.Block, following: blocks.Block | None, data: charts.DataSheet) -> None:
    match block:
        case blocks.Title(text, stamp):
            if page.row > 2:  # it shares its sheet
                page.reserve(10 * LINE)
                page.advance(LINE)
            page.title(text)
            if stamp:
                page.line([stamp], colours=_SMALL_PRINT)
                page.advance(LINE / 2)
        case blocks.Banner(headline, detail, colours):
            page.line([headline], size=15, bold=True, colours=colours, ruled=True)
            page.line([detail], colours=colours, ruled=True)
        case blocks.Heading(text):
            page.section(text, _kept_with_its_heading(following))
        case blocks.Sentences(texts, tone):
            for sentence in texts:
                page.line([sentence], size=9, colours=tone or (None, "000000"), ruled=True)
        case blocks.Sketch():
            _sketch(page, block)
        case blocks.Table():
            _table(page, block)
        case blocks.Bars(checks):
            _whole_width(page, charts.bars(checks, data), _FULL_WIDTH, charts.height_of_bars(len(checks)))
        case blocks.Charts():
            _charts(page, block, data)
        case Matrix():
            _matrix(page, block)
        case blocks.Throws(shaft, cycle_deg):
            _whole_width(page, Image(io.BytesIO(pictures.throws(shaft, cycle_deg))), *_THROWS)
        case LoadedThrow():
            _whole_width(page, Image(io.BytesIO(pictures.stressed(block, page.lang))), *_STRESSED)
        case Drawing():
            _drawing(page, block)
        case blocks.ScreenOnly():
            page.stop_printing()


def workbook_of(document: blocks.Document, lang: str) -> bytes:
    book = Workbook()
    book.properties.creator, book.worksheets[0].title = "xlcalc", T("Chart data").to(lang)
    book.properties.identifier = seal.blank(document.kind)
    data = charts.DataSheet(book.worksheets[0], lang, document.name)
    for sheet in document.sheets:
        page = Page(book.create_sheet(sheet.title.to(lang), len(book.worksheets) - 1), lang, document.name)
        for part in sheet.parts:
            data.add(part)
        for block, following in zip(sheet.blocks, [*sheet.blocks[1:], None], strict=True):
            _write(page, block, following, data)
        page.close()
        if sheet.has_failure:
            page.sheet.sheet_properties.tabColor = style.FAILED[1]
    if data.next == 1:
        book.remove(data.sheet)
    book.save(content := io.BytesIO())
    return content.getvalue()
