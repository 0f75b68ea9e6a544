"""The report: a summary, a sheet for each part, the inputs, and the charts' data. It holds values, not formulas."""

import datetime
import io
import itertools
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, OneCellAnchor
from openpyxl.drawing.xdr import XDRPositiveSize2D
from openpyxl.formatting.rule import ColorScaleRule
from openpyxl.utils.units import cm_to_EMU

from xlcalc import __version__, files, units
from xlcalc.inputs.case import SECTIONS, Case
from xlcalc.inputs.fields import FIELDS
from xlcalc.report import charts, style
from xlcalc.report.page import COLUMNS, LINE, Page
from xlcalc.text import Text as T
from xlcalc.text import number
from xlcalc.verification.results import FAIL, NOT_CHECKED, PASS, VERDICTS, Check, Matrix, Part, Result, worst_first

_COLOURS = {PASS: style.PASSED, FAIL: style.FAILED, NOT_CHECKED: style.UNCHECKED}
_CHECK_SPANS, _FIGURE_SPANS, _INPUT_SPANS = (5, 1, 1, 2, 1, 1, 2), (5, 1, 1, 6), (5, 3, 1, 4)
_ASSUMPTIONS = T("Assumptions", "Hypothèses")
_POINTS_PER_CM = 72 / 2.54


def _checks(page: Page, labelled: Sequence[tuple[T, Check]]) -> None:
    headings = [*style.CHECK_HEADINGS[:5], T("Use", "Taux"), style.CHECK_HEADINGS[6]]
    page.headings(headings, _CHECK_SPANS, (1, 3, 4, 5))
    for label, check in labelled:
        figures = ["–" if value is None else value for value in (check.mean, check.limit, check.utilisation)]
        cells = page.line(
            [label, check.value, check.unit, *figures, check.words], _CHECK_SPANS, ruled=True, right=(3, 4, 5)
        )
        cells[5].number_format = "0%"
        if check.at_least:
            cells[4].number_format = '"≥ "' + cells[4].number_format
        page.paint(cells[6], style.FLAGGED if check.above_mean else _COLOURS[check.verdict], 9)


def _texts(page: Page, title: T, texts: Sequence[T]) -> None:
    if texts:
        page.section(title)
    for text in texts:
        page.line([text], colours=style.FLAGGED if title is style.WARNINGS else (None, "000000"), ruled=True)


def _figures(page: Page, part: Part) -> None:
    page.section(style.FIGURES)
    if part.given and any(figure.formula for figure in part.figures):
        given = [
            f"{symbol} = {number(value, page.lang, 6)} {units.spelt(FIELDS[key].unit, page.lang)}".strip().replace(
                " ", "\xa0"
            )
            for symbol, (key, value) in part.given.items()
        ]
        page.line([";  ".join(given)], size=9, colours=(None, style.GREY))
    page.headings(style.FIGURE_HEADINGS, _FIGURE_SPANS)
    for figure in part.figures:
        if figure.id in part.subheadings:
            page.reserve(6 * LINE)
            page.line([part.subheadings[figure.id]], bold=True, colours=(style.BAND, style.INK), ruled=True)
        symbols, numbers = figure.written(page.lang)
        formula = (
            f"{figure.symbol} = {symbols}\n= {numbers}"
            if symbols != numbers
            else " = ".join(filter(None, (figure.symbol, symbols)))
        )
        page.line([figure.label, figure.value, units.spelt(figure.unit, page.lang), formula], _FIGURE_SPANS, ruled=True)


def _charts(page: Page, part: Part, data: charts.DataSheet) -> None:
    for index in range(0, len(part.charts), 2):
        pair = [charts.draw(chart, part, data) for chart in part.charts[index : index + 2]]
        height = max(chart.height for chart in pair) * _POINTS_PER_CM + 8
        if index:
            page.reserve(height)
        else:
            page.section(style.CHARTS, height)
        for side, chart in enumerate(pair):
            corner = AnchorMarker(col=6 * side, colOff=cm_to_EMU(0.9 * side), row=page.row - 1, rowOff=cm_to_EMU(0.1))
            chart.anchor = OneCellAnchor(corner, XDRPositiveSize2D(cm_to_EMU(chart.width), cm_to_EMU(chart.height)))  # type: ignore[assignment]
            page.sheet.add_chart(chart)
        page.advance(height)


def _matrix(page: Page, matrix: Matrix) -> None:
    page.section(matrix.title, len(matrix.rows) * LINE)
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


def _listing(page: Page, rows: Sequence[Sequence[Any]]) -> None:
    page.section(T("The first {n} points", "Les {n} premiers points").fill(n=len(rows) - 1))
    spans = [COLUMNS // len(rows[0]) + (index < COLUMNS % len(rows[0])) for index in range(len(rows[0]))]
    numeric = [index for index in range(len(spans)) if any(isinstance(row[index], float) for row in rows)]
    page.headings(rows[0], spans, numeric)
    for row in rows[1:]:
        page.line(row, spans, 9, ruled=True)


def _part(page: Page, part: Part, data: charts.DataSheet) -> None:
    page.title(part.title)
    if part.checks:
        page.section(style.CHECKS)
        _checks(page, [(check.label, check) for check in part.checks])
    _texts(page, style.WARNINGS, part.warnings)
    _figures(page, part)
    _texts(page, _ASSUMPTIONS, [*part.readings, *part.assumptions])
    data.add(part)
    for matrix in part.matrices:
        _matrix(page, matrix)
    _charts(page, part, data)
    if part.listing:
        _listing(page, part.listing)


def _summary(page: Page, result: Result) -> None:
    page.title(result.case.name)
    stamp = T(
        "Verification of the crank train · xlcalc {version} · {day}",
        "Vérification de l'embiellage · xlcalc {version} · {day}",
    )
    page.line([stamp.fill(version=__version__, day=datetime.date.today().isoformat())], colours=(None, style.GREY))
    page.advance(LINE / 2)
    page.line(
        [T("Verdict: {words}", "Verdict : {words}").fill(words=VERDICTS[result.verdict])],
        size=15,
        bold=True,
        colours=_COLOURS[result.verdict],
        ruled=True,
    )
    page.line([result.headline()], colours=_COLOURS[result.verdict], ruled=True)
    _texts(page, style.WARNINGS, result.warnings)
    if result.checks:
        page.section(T("Checks, the worst first", "Vérifications, de la plus sévère à la moins sévère"))
        _checks(page, [(result.full_label(check), check) for check in worst_first(result.checks)])
    _texts(
        page,
        _ASSUMPTIONS,
        [
            *itertools.chain.from_iterable(part.readings for part in result.parts),
            T(
                "Utilisation is the value over its limit, or the limit over the value where the limit is a minimum "
                "(≥). Stresses are nominal, without fillet concentration or torsional vibration, and bearing "
                "surfaces are rigid. Each part's sheet gives its own assumptions.",
                "Le taux est la valeur sur sa limite, ou l'inverse quand la limite est un minimum (≥). Les "
                "contraintes sont nominales, sans concentration aux congés ni vibration de torsion, et les paliers "
                "sont rigides. Chaque feuille donne ses propres hypothèses.",
            ),
        ],
    )


def _inputs(page: Page, case: Case) -> None:
    page.title(style.INPUTS)
    page.line(
        [T("Values in grey are defaults.", "Les valeurs en gris sont celles par défaut.")], colours=(None, style.GREY)
    )
    for name, section in SECTIONS.items():
        if name in case.sections:
            values = case[name]
            keys = [key for key in section.keys if values[key] is not None]
            page.section(section.title, min(len(keys) + 1, 20) * (LINE + 2.5))
            page.headings(
                [T("Input", "Donnée"), *style.FIGURE_HEADINGS[1:3], T("Key and symbol", "Clé et symbole")], _INPUT_SPANS
            )
            for key in keys:
                field, value = FIELDS[key], values[key]
                if isinstance(value, tuple):
                    value = "; ".join(item if isinstance(item, str) else number(item, page.lang, 9) for item in value)
                row = [
                    field.label,
                    value,
                    units.spelt(field.unit, page.lang),
                    f"{key}  ({field.symbol})" if field.symbol else key,
                ]
                ink = "000000" if key in values.given else style.GREY
                page.line(row, _INPUT_SPANS, colours=(None, ink), ruled=True, right=(1,))[1].number_format = "General"


def write_report(result: Result, path: Path, lang: str = "en", summary: bool = True) -> None:
    files.require_distinct(path, result.case.files)
    book, name = Workbook(), result.case.name
    book.properties.creator = "xlcalc"
    data_sheet = book.worksheets[0]
    data_sheet.title = T("Chart data", "Données des graphiques").to(lang)
    data = charts.DataSheet(data_sheet, lang, name)

    def page(title: T) -> Page:
        return Page(book.create_sheet(title.to(lang), len(book.worksheets) - 1), lang, name)

    if summary:
        _summary(page(T("Summary", "Synthèse")), result)
    for part in result.parts:
        if part.figures:
            sheet = page(part.title)
            _part(sheet, part, data)
            if any(check.verdict == FAIL for check in part.checks):
                sheet.sheet.sheet_properties.tabColor = style.FAILED[1]
    _inputs(page(style.INPUTS), result.case)
    if not data.places:
        book.remove(data_sheet)
    content = io.BytesIO()
    try:
        book.save(content)
    except OSError as error:  # openpyxl drafts each sheet in the temporary folder
        raise files.cannot_write(path, error) from error
    files.write(path, content.getvalue())
