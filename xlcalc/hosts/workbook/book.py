"""What every template shares: formats, names, buttons and the VBA project."""

import datetime
import io
import re
import zipfile
from collections.abc import Iterable, Sequence
from typing import Any

import xlsxwriter
from xlsxwriter.utility import quote_sheetname, xl_range_abs

from xlcalc.core.text import Text as T
from xlcalc.findings import symbols
from xlcalc.hosts import basic
from xlcalc.hosts.excel.addin import with_modules
from xlcalc.report import style

Cached = dict[str, list[list[Any]]]  # the rows of each sheet
_UNKNOWN = "\ue001"  # stands for the value of a formula that is to store none
BUTTONS = {
    "XlcalcCalculate": T("Calculate"),
    "XlcalcImport": T("Import…"),
    "XlcalcRunBearing": T("Run bearings"),
    "XlcalcSize": T("Size"),
    "XlcalcStudy": T("Study"),
    "XlcalcReport": T("Report"),
    "XlcalcExport": T("Export"),
    "XlcalcNew": T("New fiche"),
    "XlcalcSelfTest": T("Self-test"),
}
FIGURES = "[>=1000]0;[<=-1000]-0;0.0###"
RULED = {"bottom": 1, "bottom_color": f"#{style.RULE}"}
TITLE = {"bold": True, "font_size": 17, "font_color": f"#{style.INK}"}
HEADING = {"bold": True, "font_color": "white", "bg_color": f"#{style.INK}"}
BAND = {"bold": True, "font_color": f"#{style.INK}", "bg_color": f"#{style.BAND}"}
QUIET = {"font_color": f"#{style.GREY}", "font_size": 9}
NOTE = {"text_wrap": True, "valign": "top"}
INPUT = {
    "bg_color": f"#{style.INPUT}",
    "border": 1,
    "border_color": "#C9B458",
    "font_color": "#0000C0",
    "align": "right",
    "shrink": True,
}


class Book:
    """Its formulas store the values in `cached`, which a spreadsheet program worked out. A book that `is_filled` with a
    user's case has no such program at hand, and stores the values that it knows itself.
    """

    def __init__(
        self, name: str, lang: str, cached: Cached | None = None, is_customary: bool = False, is_filled: bool = False
    ) -> None:
        self.is_customary, self._is_filled, self.known = is_customary, is_filled, dict[str, Any]()
        self.lang, self.template, self._content, self._cached = lang, name, io.BytesIO(), cached
        self.workbook = xlsxwriter.Workbook(
            self._content, {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
        )
        self.workbook.set_properties({"author": "xlcalc", "created": datetime.datetime(2026, 1, 1)})
        self.workbook.set_vba_name("ThisWorkbook")
        self._formats: dict[str, Any] = {}
        self._macros: list[str] = []
        self.chart_sizes: list[tuple[int, int]] = []  # pixels, in the order of insertion

    def look(self, *layers: dict[str, Any], **more: Any) -> Any:
        properties: dict[str, Any] = {"font_size": 10, "valign": "vcenter"}
        for layer in (*layers, more):
            properties |= layer
        if repr(properties) not in self._formats:
            self._formats[repr(properties)] = self.workbook.add_format(properties)
        return self._formats[repr(properties)]

    def _new_sheet(self, name: str) -> Any:
        """A text stays text. XlsxWriter would take one in braces for an array formula."""
        sheet = self.workbook.add_worksheet(name)
        sheet.add_write_handler(str, lambda _, *cell: sheet.write_string(*cell) if cell[2] else None)
        return sheet

    def sheet(self, title: T, widths: Sequence[float], landscape: bool = False) -> Any:
        sheet = self._new_sheet(title.to(self.lang))
        sheet.hide_gridlines(2)
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        sheet.set_paper(9)
        sheet.set_margins(0.45, 0.45, 0.5, 0.65)
        sheet.fit_to_pages(1, 0)
        sheet.set_footer("&L&F&R&A  ·  &P / &N")
        if landscape:
            sheet.set_landscape()
        return sheet

    def hidden_sheet(self, name: str) -> Any:
        sheet = self._new_sheet(name)
        sheet.hide()
        return sheet

    def title(self, sheet: Any, title: T) -> None:
        sheet.set_row(0, 28)
        sheet.write_string(0, 0, title.to(self.lang), self.look(TITLE))

    def formula(self, sheet: Any, row: int, column: int, formula: str, look: Any = None) -> None:
        """Write a formula with its stored value."""
        rows = (self._cached or {}).get(sheet.name, [])
        value = rows[row][column] if row < len(rows) and column < len(rows[row]) else ""
        value = self.known.get(formula, _UNKNOWN) if self._is_filled else value
        sheet.write_formula(row, column, f"={formula}", look, value)

    def knowing(self, formula: str, value: Any) -> str:
        """Note the value that a formula has without the add-in, and give the formula back."""
        self.known[formula] = "" if value is None else value
        return formula

    def symbols(self, sheet: Any, row: int, column: int, text: str, look: Any) -> None:
        """A symbol or a formula, with real subscripts."""
        pieces = symbols.runs(text)
        if len(pieces) < 2:
            sheet.write_string(row, column, text, look)
            return
        font = {"font_size": look.font_size, "italic": look.italic, "font_color": look.font_color or "black"}
        fonts = {low: self.look(font, font_script=2 * low) for low in (False, True)}
        sheet.write_rich_string(row, column, *(item for piece, low in pieces for item in (fonts[low], piece)), look)

    def sketch(self, sheet: Any, row: int, column: int, name: str, scale: float) -> None:
        place = {"x_scale": scale, "y_scale": scale, "y_offset": 4, "object_position": 2, "description": name}
        sheet.insert_image(row, column, str(style.sketch(name)), place)

    def name(
        self, name: str, sheet: Any, top: int, left: int, bottom: int | None = None, right: int | None = None
    ) -> None:
        cells = xl_range_abs(top, left, top if bottom is None else bottom, left if right is None else right)
        self.workbook.define_name(name, f"={quote_sheetname(sheet.name)}!{cells}")

    def colour(self, sheet: Any, cells: tuple[int, int, int, int], test: str, colours: tuple[str, str]) -> None:
        look = self.workbook.add_format({"bg_color": f"#{colours[0]}", "font_color": f"#{colours[1]}"})
        sheet.conditional_format(*cells, {"type": "formula", "criteria": test, "format": look})

    def head(self, sheet: Any, title: T, macros: Iterable[str], last_column: int) -> None:
        """The title, a row of buttons, and under it the cell in which they say how they fared."""
        self.title(sheet, title)
        sheet.set_row(1, 26)
        self._macros = list(macros)
        for index, macro in enumerate(self._macros):
            place = {"x_offset": 2 + 134 * index, "y_offset": 3, "width": 128, "height": 28}
            sheet.insert_button(1, 0, {"macro": macro, "caption": BUTTONS[macro].to(self.lang), **place})
        sheet.set_row(2, 27)
        sheet.merge_range(2, 0, 2, last_column, "", self.look(NOTE, italic=True, font_size=9))
        self.name("xlcalc_status", sheet, 2, 0)
        for row, (name, value) in enumerate((("xlcalc_template", self.template), ("xlcalc_lang", self.lang))):
            sheet.write_string(row, last_column + 2, value)
            self.name(name, sheet, row, last_column + 2)
        sheet.set_column(last_column + 2, last_column + 2, None, None, {"hidden": True})

    def close(self, functions: Iterable[str]) -> bytes:
        labels = ", ".join(basic.literal(BUTTONS[macro].to(self.lang)) for macro in self._macros)
        routines = ", ".join(map(basic.literal, self._macros))
        restore = (
            "Private Sub RestoreButtons()\n    On Error Resume Next\n"
            f"    Call XlcalcOfficeButtons(ThisComponent, Array({labels}), Array({routines}))\nEnd Sub\n"
        )
        office_only = f"#If LibreOffice Then\n{basic.source('NaN.bas')}\n{restore}#End If\n"
        code = "\n".join([basic.source("Template.bas"), office_only, basic.wrappers(sorted(set(functions)))])
        project = zipfile.ZipFile(io.BytesIO(with_modules(".xlsm", {"XlcalcTemplate": code}))).read("xl/vbaProject.bin")
        self.workbook.add_vba_project(io.BytesIO(project), is_stream=True)
        self.workbook.close()
        return self._with_fixed_sizes()

    def _with_empty_results(self, sheet: bytes) -> bytes:
        """XlsxWriter does not tell a formula that has no stored value from one whose value is an empty text."""
        cell = rb'(<c r="\w+"(?: s="\d+")?)(?: t="str")?>(<f[^<]*</f>)<v>%s</v>'
        has_values = self._is_filled or self._cached is not None
        sheet = re.sub(cell % b"", rb'\1 t="str">\2<v></v>' if has_values else rb"\1>\2", sheet)
        return re.sub(cell % _UNKNOWN.encode(), rb"\1>\2", sheet)

    def _with_fixed_sizes(self) -> bytes:
        """XlsxWriter ties a drawing's far corner to a cell, so a program with other column widths turns circles
        oval.
        """
        charts = iter(self.chart_sizes)

        def fix(anchor: re.Match[str]) -> str:
            own = re.search(
                r'<a:ext (cx="[1-9]\d*" cy="\d+")/>', anchor[2]
            )  # a picture states its size; a chart does not
            size = own[1] if own else 'cx="{}" cy="{}"'.format(*(9525 * pixels for pixels in next(charts)))
            return f"<xdr:oneCellAnchor>{anchor[1]}<xdr:ext {size}/>{anchor[2]}</xdr:oneCellAnchor>"

        pattern = r"<xdr:twoCellAnchor[^>]*>(.*?)<xdr:to>.*?</xdr:to>(.*?)</xdr:twoCellAnchor>"
        written, fixed = zipfile.ZipFile(self._content), io.BytesIO()
        with zipfile.ZipFile(fixed, "w") as package:
            for part in written.infolist():
                content = written.read(part)
                if part.filename.startswith("xl/drawings/drawing"):
                    content = re.sub(pattern, fix, content.decode()).encode()
                elif part.filename.startswith("xl/worksheets/sheet"):
                    content = self._with_empty_results(content)
                package.writestr(part, content, compresslevel=9)
        return fixed.getvalue()
