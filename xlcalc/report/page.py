"""A sheet that is written from the top down and breaks well over A4 pages."""

import math
from collections.abc import Sequence
from copy import copy
from functools import cache
from typing import Any

from openpyxl.cell.cell import Cell
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.drawing.image import Image
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, OneCellAnchor
from openpyxl.drawing.xdr import XDRPositiveSize2D
from openpyxl.styles import Alignment, Border, Color, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.utils.units import cm_to_EMU
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.worksheet import Worksheet

from xlcalc.core import Text, printable
from xlcalc.findings import symbols
from xlcalc.report import style
from xlcalc.report.document import COLUMNS, Symbols

_COLUMN_WIDTH = 8.7  # characters. Tables merge the columns to the widths that they need.
LINE = 14.0  # points
_PAGE = 895.0  # points that fit on a page once the sheet is scaled to its width
_RULE = Border(bottom=Side("thin", color=style.RULE))
_LONGEST_TEXT = 2000
_LONGEST_WORD = 11  # letters. Such a word has enough narrow ones to fit on one line of a single column.
POINTS_PER_CM = 72 / 2.54
NOTHING = "AZ1:AZ1"  # as a print area: an empty cell, since a sheet without one is printed whole


def _with_subscripts(text: Symbols, size: float, ink: str) -> CellRichText:
    fonts = {
        low: InlineFont(style.FONT, sz=size + low, color=Color(ink), vertAlign="subscript" if low else None)
        for low in (False, True)
    }
    return CellRichText([TextBlock(fonts[low], piece) for piece, low in symbols.runs(text)])


@cache
def _font(size: float, bold: bool, colour: str) -> Font:
    return Font(name=style.FONT, size=size, bold=bold, color=colour)


@cache
def _fill(colour: str) -> PatternFill:
    return PatternFill("solid", fgColor=colour)


def _lines(text: str, span: int, size: float, bold: bool) -> int:
    """Estimate how many lines a text takes in so many merged columns, at this size in points."""
    if text.isalpha() and len(text) <= _LONGEST_WORD:
        return 1
    room = span * _COLUMN_WIDTH * (1.08 if bold else 1.15) - 2
    return sum(max(1, math.ceil(len(piece) * size / 10 / room)) for piece in text[:_LONGEST_TEXT].split("\n"))


def put(sheet: Worksheet, row: int, column: int, value: Any) -> Cell:
    """Write a value. Text stays text, even if it starts with =; a number that is not finite becomes a sign or a
    blank.
    """
    if isinstance(value, float) and not math.isfinite(value):
        value = None if math.isnan(value) else "∞"
    cell = sheet.cell(row, column)
    assert isinstance(cell, Cell)
    if isinstance(value, str):
        cell.value = "\n".join(map(printable, value.split("\n")))[:_LONGEST_TEXT] or None
        if value.startswith(("=", "#")):
            cell.data_type, cell.quotePrefix = "s", True
    else:
        cell.value = value
    return cell


def set_up_printing(sheet: Worksheet, footer: str, landscape: bool = False) -> None:
    sheet.page_setup.paperSize = 9  # A4
    sheet.page_setup.orientation = "landscape" if landscape else "portrait"
    sheet.page_setup.fitToHeight = 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True  # type: ignore[union-attr]
    margins = sheet.page_margins
    margins.left = margins.right = 0.5
    margins.top, margins.bottom, margins.footer = 0.55, 0.7, 0.35
    assert sheet.oddFooter is not None
    sheet.oddFooter.left.text = " ".join(printable(footer).split())[:70].replace("&", "&&")
    sheet.oddFooter.right.text = "&A  ·  &P / &N"


class Page:
    def __init__(self, sheet: Worksheet, lang: str, footer: str) -> None:
        self.sheet, self.lang, self.row, self.used = sheet, lang, 1, 0.0
        self._repeat: tuple[Sequence[Any], Sequence[int], Sequence[int]] | None = None
        self._styles: dict[Any, Any] = {}
        self._printing, self._printed, self._repeated = True, 0.0, False
        sheet.sheet_view.showGridLines = False
        for column in range(1, COLUMNS + 1):
            sheet.column_dimensions[get_column_letter(column)].width = _COLUMN_WIDTH
        set_up_printing(sheet, footer)

    def reserve(self, height: float) -> None:
        """Start a new page unless this much still fits, and head it again if a table runs on."""
        if self.used and self.used + min(height, _PAGE) > _PAGE:
            self.sheet.row_breaks.append(Break(id=self.row - 1))
            self.used = 0.0
            if self._repeat:
                self._repeated = True
                self.headings(*self._repeat)

    def advance(self, height: float) -> None:
        self.sheet.row_dimensions[self.row].height = height
        if self._printing:
            self.sheet.print_area = f"A1:{get_column_letter(COLUMNS)}{self.row}"
            self.used, self._printed = self.used + height, self._printed + height
        self.row += 1

    def stop_printing(self) -> None:
        """What follows is for the screen alone."""
        if self._printing:
            self.sheet.print_area = self.sheet.print_area or NOTHING
            self._printing, self.used = False, 0.0
            self.line([Text("What follows on this sheet is not printed.")], size=9, colours=(None, style.GREY))

    def end_table(self) -> None:
        self._repeat = None

    def close(self) -> None:
        """A sheet that runs over its one page by a few lines is shrunk to fit it."""
        if len(self.sheet.row_breaks) == 1 and self._printed < 1.2 * _PAGE and not self._repeated:
            self.sheet.row_breaks.brk, self.sheet.page_setup.fitToHeight = [], 1

    def place(self, drawing: Any, side: int, width: float, height: float) -> None:
        """A chart or a picture of this size in cm, from the current row, in the left half (0) or the right (1)."""
        corner = AnchorMarker(col=6 * side, colOff=cm_to_EMU(0.9 * side), row=self.row - 1, rowOff=cm_to_EMU(0.05))
        drawing.anchor = OneCellAnchor(corner, XDRPositiveSize2D(cm_to_EMU(width), cm_to_EMU(height)))
        (self.sheet.add_image if isinstance(drawing, Image) else self.sheet.add_chart)(drawing)

    def line(
        self,
        values: Sequence[Any],
        spans: Sequence[int] = (COLUMNS,),
        size: float = 10,
        bold: bool = False,
        colours: tuple[str | None, str] = (None, "000000"),
        ruled: bool = False,
        right: Sequence[int] = (),
        least: float = 0.0,
    ) -> list[Cell]:
        """Write one row, as high as its longest text needs. Numbers, and the cells numbered in `right`, go to the
        right.
        """
        shown: list[Any] = [value.to(self.lang) if isinstance(value, Text) else value for value in values]
        lines = max(
            _lines(value, span, size, bold) if isinstance(value, str) else 1
            for value, span in zip(shown, spans, strict=True)
        )
        height = min(max(lines * size * 1.3 + 3.5, least), 409)
        self.reserve(height)
        cells, column = [], 1
        for index, (value, span) in enumerate(zip(shown, spans, strict=True)):
            cell, numeric = put(self.sheet, self.row, column, value), isinstance(value, float | int)
            if isinstance(value, Symbols) and len(symbols.runs(value)) > 1:
                cell.value = _with_subscripts(value, size, colours[1])
            if span > 1:
                self.sheet.merged_cells.ranges.add(CellRange(None, column, self.row, column + span - 1, self.row))
            side = "right" if numeric or index in right else "left"
            look = (
                size,
                bold,
                colours,
                ruled,
                side,
                style.number_format(value) if numeric and math.isfinite(value) else "General",
            )
            for one in (cell, *(self.sheet.cell(self.row, column + offset) for offset in range(1, span) if ruled)):
                self._dress(one, look)
            cells.append(cell)
            column += span
        self.advance(height)
        return cells

    def _dress(self, cell: Any, look: tuple[float, bool, tuple[str | None, str], bool, str, str]) -> None:
        """openpyxl looks every style up by hashing it, which is slow: copy a cell that has this look already."""
        key = (look, cell.quotePrefix)
        if key in self._styles:
            cell._style = copy(self._styles[key])
            return
        size, bold, (fill, ink), ruled, side, cell.number_format = look
        cell.font, cell.alignment = (
            _font(size, bold, ink),
            Alignment(side, "center", wrap_text=True, indent=int(side == "left" and ruled)),
        )
        if fill:
            cell.fill = _fill(fill)
        if ruled:
            cell.border = _RULE
        self._styles[key] = copy(cell._style)

    def paint(self, cell: Cell, colours: tuple[str, str], size: float = 10) -> None:
        cell.fill, cell.font = _fill(colours[0]), _font(size, True, colours[1])

    def title(self, text: Text | str) -> None:
        self.line([text], size=17, bold=True, colours=(None, style.INK))

    def section(self, text: Text | str, keep: float = 5 * LINE) -> None:
        """A heading, which stays with the `keep` points that follow it."""
        self._repeat = None
        self.reserve(keep + 3 * LINE)
        self.advance(LINE * 0.7)
        self.line([text], size=12, bold=True, colours=(None, style.INK))

    def headings(self, texts: Sequence[Any], spans: Sequence[int], right: Sequence[int] = (1,)) -> None:
        self._repeat = None
        self.line(texts, spans, 9, True, (style.INK, "FFFFFF"), True, right)
        self._repeat = (texts, spans, right)
