"""A template's first sheet: the usual inputs beside the verdict and the sketch; then the rest, and the checks."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from xlsxwriter.utility import xl_rowcol_to_cell

from xlcalc.core import units
from xlcalc.core.text import Text as T
from xlcalc.declare.step import Quantity
from xlcalc.findings.model import ABOVE_MEAN, FLAGGED, VERDICTS
from xlcalc.hosts.templates import NATIVE
from xlcalc.hosts.workbook import customary, inputs
from xlcalc.hosts.workbook.book import HEADING, NOTE, QUIET, RULED, Book
from xlcalc.hosts.workbook.examples import Example
from xlcalc.hosts.workbook.phrases import live, phrase
from xlcalc.model import PLAIN_BEARINGS
from xlcalc.report import style
from xlcalc.verification.checks import FAIL, INCOMPLETE, NOT_CHECKED, PASS, UNSOLVED

_TOP, _LEFT, _LAST = 3, 6, 11  # the first row under the buttons, and the verdict's columns
_BANNER_ROWS, _SKETCH_ROWS = 10, 13
UNDER_THE_VERDICT = _TOP + _BANNER_ROWS, _LEFT  # the row and the column of the sketch
_VALUE, _USE, _WORDS = 3, 7, 8  # columns of a check
_NUMBER = "[>=1000]0;[>=10]0.0;0.000"
_COLOURS = {verdict: style.colours_of(verdict) for verdict in VERDICTS}


class CheckRow(NamedTuple):
    """Formulas, but for the function's name."""

    label: str
    source: str
    value: str
    unit: str
    flag: str
    limit: str
    use: str
    words: str
    point: str
    function: str = ""
    call: str = ""


class Front:
    """It is written from the top down. `resolve` turns a formula into one for this sheet."""

    def __init__(self, book: Book, example: Example) -> None:
        self.book, self.example = book, example
        self.resolve: Callable[[str], str] = str
        self.sheet = book.sheet(example.title, [*inputs.WIDTHS, 9, 9, 9, 18, 17, 23, 9], landscape=True)
        has_bearing = any(key.partition(".")[0] in PLAIN_BEARINGS for key in example.keys)
        buttons = {
            "XlcalcCalculate": example.name not in NATIVE,
            "XlcalcImport": example.table is not None,
            "XlcalcRunBearing": has_bearing,
            "XlcalcSize": example.name == "engine",
            "XlcalcStudy": "study.kind" in example.keys,
            "XlcalcReport": True,
            "XlcalcExport": example.name == "engine",
            "XlcalcNew": True,
            "XlcalcSelfTest": True,
        }
        book.head(self.sheet, example.title, [macro for macro, wanted in buttons.items() if wanted], _LAST)
        self.inputs = inputs.write_inputs(book, self.sheet, _TOP, example, _BANNER_ROWS + _SKETCH_ROWS)
        self.row = self.inputs.end
        if not example.first_chart:
            book.sketch(self.sheet, *UNDER_THE_VERDICT, example.sketches[0], 0.86)

    def _write(self, row: int, column: int, formula: str, look: object) -> None:
        self.book.formula(self.sheet, row, column, self.resolve(formula), look)

    def banner(self, words: str, headline: str, message: str) -> None:
        """The verdict, then the warnings or the reason why there is no verdict."""
        book, row = self.book, _TOP
        message_rows = 3 if self.example.name in NATIVE else 5  # a cell function cuts its headline short
        for height, formula, look in (
            (2, words, book.look(bold=True, font_size=15, indent=1)),
            (_BANNER_ROWS - 2 - message_rows, headline, book.look(NOTE, indent=1)),
            (message_rows, message, book.look(NOTE, font_size=9, indent=1, font_color=f"#{style.FLAGGED[1]}")),
        ):
            self.sheet.merge_range(row, _LEFT, row + height - 1, _LAST, "", look)
            self._write(row, _LEFT, formula, look)
            row += height
        book.name("xlcalc_message", self.sheet, row - message_rows, _LEFT)
        for verdict, colours in _COLOURS.items():
            last = row - 1 if verdict == UNSOLVED else row - message_rows - 1
            book.colour(self.sheet, (_TOP, _LEFT, last, _LAST), f'=xlcalc_verdict="{verdict}"', colours)

    def point_uses(self, formulas: Sequence[str]) -> None:
        """Write the maximum utilisation of each operating point beside their table."""
        book, top = self.book, self.inputs.points_top
        self.sheet.write_string(top, _LEFT, T("Utilisation").to(book.lang), book.look(HEADING, align="right"))
        for row, formula in enumerate(formulas, top + 1):
            self._write(row, _LEFT, formula, book.look(RULED, num_format='[<1000]0%;"∞"', align="right"))
        cell = xl_rowcol_to_cell(top + 1, _LEFT)
        book.colour(self.sheet, (top + 1, _LEFT, top + len(formulas), _LEFT), f"=N({cell})>1", style.FAILED)

    def _headings(self, headings: Sequence[T | None], right: Sequence[int]) -> None:
        self.row += 1
        for column, heading in enumerate(headings):
            side = "right" if column in right else "left"
            look = self.book.look(HEADING, align=side, indent=int(column in (_VALUE + 1, _WORDS)), shrink=True)
            self.sheet.write_string(self.row, column, heading.to(self.book.lang) if heading else "", look)
        self.row += 1

    def critical_speeds(self, rows: Sequence[Sequence[str]]) -> None:
        """List them beside the first chart. Each row has the formulas of an order, a mode and a speed."""
        book, top = self.book, UNDER_THE_VERDICT[0] + 1
        self.sheet.write_string(top, _LAST - 1, T("Critical speeds").to(book.lang), book.look(HEADING, shrink=True))
        self.sheet.write_string(top, _LAST, units.spelt("rpm", book.lang), book.look(HEADING, align="right"))
        for index, (order, mode, speed) in enumerate(rows):
            is_new = f'AND({speed}<>"",{speed}<>{rows[index - 1][2]})' if index else f'{speed}<>""'  # the last repeats
            words = phrase(T("Order {order}, mode {mode}", order=live(order), mode=live(mode)), book.lang)
            self._write(top + 1 + index, _LAST - 1, f'IF({is_new},{words},"")', book.look(RULED, shrink=True))
            self._write(top + 1 + index, _LAST, f'IF({is_new},{speed},"")', book.look(RULED, num_format="0"))

    def results(self, figures: Sequence[tuple[Quantity, str]]) -> None:
        book = self.book
        if figures:
            self._headings([T("Results"), None, None, T("Value"), T("Unit")], [_VALUE])
        for shown, formula in figures:
            self.sheet.write_row(self.row, 0, [shown.label.to(book.lang), "", ""], book.look(RULED))
            unit, look = f'"{shown.unit}"', book.look(RULED, bold=True, num_format="0.0", align="right")
            self._write(self.row, _VALUE, customary.shown(book, formula, unit), look)
            self._write(self.row, _VALUE + 1, customary.shown_unit(book, unit), book.look(RULED, indent=1))
            self.row += 1

    def _call(self, function: str, call: str) -> None:
        """Write a call that shows no error where the add-in is missing."""
        self.sheet.write_string(self.row, _LAST - 1, f"={function}(…)", self.book.look(QUIET, shrink=True))
        self._write(self.row, _LAST, f'IFERROR({call},"")', self.book.look(QUIET, num_format=_NUMBER, align="right"))

    def _in_shown_units(self, row: CheckRow) -> CheckRow:
        value, flag, limit, call = (
            customary.shown(self.book, one, row.unit) for one in (row.value, row.flag, row.limit, row.call)
        )
        return row._replace(
            value=value, flag=flag, limit=limit, call=call, unit=customary.shown_unit(self.book, row.unit)
        )

    def checks(self, rows: Sequence[CheckRow]) -> None:
        book, sheet, has_calls = self.book, self.sheet, any(row.function for row in rows)
        check, value, unit, flag, limit, _, verdict = style.CHECK_HEADINGS
        headings = [
            check,
            None,
            T("Source of the limit") if has_calls else None,
            value,
            unit,
            flag,
            limit,
            T("Utilisation"),
            verdict,
        ]
        ends = [T("Point"), T("In one cell, with the add-in")] if has_calls else [None, None]
        self._headings([*headings, *ends, None], [_VALUE, 5, 6, _USE])
        number, small, top = book.look(num_format=_NUMBER, align="right"), book.look(QUIET, shrink=True), self.row
        looks = [number, book.look(indent=1), number, number, book.look(num_format="0%", align="right")]
        for metric in rows:
            one = self._in_shown_units(metric)
            self._write(self.row, 0, one.label, book.look())
            for column, look in enumerate([*looks, book.look(bold=True, indent=1, shrink=True)], _VALUE):
                self._write(self.row, column, one[column - 1], look)
            if one.function:
                self._write(self.row, 2, one.source, small)
                self._write(self.row, _WORDS + 1, one.point, small)
                self._call(one.function, one.call)
            self.row += 1
        self._colour_checks(top, self.row - 1)
        sheet.fit_to_pages(1, 1)
        if len(rows) > 20:
            sheet.set_portrait()
            sheet.fit_to_pages(1, 0)

    def _colour_checks(self, top: int, bottom: int) -> None:
        book, sheet = self.book, self.sheet
        words, value, called = (xl_rowcol_to_cell(top, column, False, True) for column in (_WORDS, _VALUE, _LAST))
        kinds = {VERDICTS[verdict]: _COLOURS[verdict] for verdict in (PASS, FAIL, INCOMPLETE, NOT_CHECKED)}
        for text, colours in (kinds | dict.fromkeys((ABOVE_MEAN, FLAGGED), style.FLAGGED)).items():
            book.colour(sheet, (top, _WORDS, bottom, _WORDS), f'={words}="{text.to(book.lang)}"', colours)
        unlisted = f'=OR({words}="",{words}="{T("No worse than above").to(book.lang)}")'
        book.colour(sheet, (top, 0, bottom, _WORDS), unlisted, ("FFFFFF", "8C8C8C"))
        differs = f"=IFERROR(AND(ISNUMBER({called}),ABS({called}/{value}-1)>0.001),FALSE)"
        book.colour(sheet, (top, _LAST, bottom, _LAST), differs, style.FAILED)

    def remarks(self, formula: str, height: int) -> None:
        """Write the remarks under the checks, with room for the whole text, of which the banner may show the start
        only.
        """
        look = self.book.look(NOTE | RULED, font_size=9, valign="top")  # without its rule, a printer cuts it short
        self._headings([T("Warnings, and what was not checked"), *[None] * _LAST], [])
        self.sheet.merge_range(self.row, 0, self.row + height - 1, _LAST, "", look)
        self._write(self.row, 0, formula, look)
        self.row += height
        self.sheet.print_area(0, 0, self.row - 1, _LAST)

    def one_cell(self, label: T, function: str, call: str) -> None:
        self.row += 1
        self.sheet.write_string(self.row, _WORDS, label.to(self.book.lang), self.book.look(QUIET))
        self._call(function, call)
