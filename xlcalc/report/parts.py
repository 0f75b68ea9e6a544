"""A part's sheet in the report: its checks, sketch, calculation, charts and assumptions."""

from collections.abc import Sequence
from typing import Any

from openpyxl.formatting.rule import ColorScaleRule

from xlcalc.common import Chart, Figure, Matrix
from xlcalc.core import T, joined, number, units
from xlcalc.cranktrain.shaft import Shaft
from xlcalc.findings.model import Check, PartFindings
from xlcalc.findings.names import is_bearing, part_of, sketch_of
from xlcalc.report import charts, pictures, style
from xlcalc.report.page import COLUMNS, LINE, POINTS_PER_CM, Page, Symbols
from xlcalc.report.plain import plus_minus, range_in_words, unit_with_doubt

ASSUMPTIONS = T("Assumptions")
_CHECK_SPANS, _FIGURE_SPANS, _PAIR_SPANS = (6, 1, 1, 1, 1, 1, 2), (4, 1, 1, 7), (3, 1, 2, 4, 1, 2)
_ONE_LINE = 80  # characters of a formula with its numbers
_SKETCH, _MAP = (9.5, 4.3), (charts.WIDTH, 0.56 * charts.WIDTH)  # cm
_SKETCH_HEIGHT = _SKETCH[1] * POINTS_PER_CM + 6


def checks(page: Page, labelled: Sequence[tuple[T, Check]], with_points: bool) -> None:
    headings = [*style.CHECK_HEADINGS[:5], T("Use"), style.CHECK_HEADINGS[6]]
    page.headings(headings, _CHECK_SPANS, (1, 3, 4, 5))
    for label, check in labelled:
        small_print = [T("at {point}", point=check.at)] if with_points else []
        small_print += [T("limit: {source}", source=check.source)] if check.source else []
        if check.range:
            small_print.append(T("likely range {range}", range=range_in_words(check.range, page.lang)))
        elif check.numerical_error:
            small_print.append(T("numerical error {error}", error=plus_minus(check.numerical_error, page.lang)))
        label = joined([label, joined(small_print, " · ")], "\n") if small_print else label
        bounds = (check.flag_limit, check.limit if check.can_fail else None, check.utilisation)
        row = [label, check.value, check.unit, *("–" if one is None else one for one in bounds), check.words]
        *_, flag, limit, use, verdict = page.line(row, _CHECK_SPANS, 8, ruled=True, right=(3, 4, 5))
        use.number_format = "0%"
        for cell in (flag, limit) if check.at_least else ():
            cell.number_format = '"≥ "' + cell.number_format
        page.paint(verdict, style.colours_of(check.verdict, check.flagged), 8)


def texts(page: Page, title: T, sentences: Sequence[T]) -> None:
    if sentences:
        page.section(title, 2 * LINE)
    for text in sentences:
        page.line([text], size=9, colours=style.FLAGGED if title is style.WARNINGS else (None, "000000"), ruled=True)


def _given(page: Page, part: PartFindings) -> None:
    """The sketch, and beside it the inputs that the formulas cite."""
    given = ";  ".join(
        f"{symbol} = {number(value, page.lang, 6)} {units.spelt(unit, page.lang)}".strip().replace(" ", "\xa0")
        for symbol, (value, unit) in part.given.items()
    )
    if sketch := pictures.sketch(part.id):
        page.reserve(_SKETCH_HEIGHT)
        page.place(sketch, 0, *_SKETCH)
        page.line([None, Symbols(given)], (7, 6), 9, colours=(None, style.GREY), least=_SKETCH_HEIGHT)
    else:
        page.line([Symbols(given)], size=9, colours=(None, style.GREY))


def _formula(figure: Figure, lang: str) -> Symbols:
    symbols, numbers = figure.written(lang)
    if symbols == numbers:
        return Symbols(" = ".join(filter(None, (figure.symbol, symbols))))
    gap = " " if len(figure.symbol + symbols + numbers) < _ONE_LINE else "\n"
    return Symbols(f"{figure.symbol} = {symbols}{gap}= {numbers}")


def _in_pairs(page: Page, figures: Sequence[Figure]) -> None:
    """Figures without formulas, in two columns."""
    cells: list[list[Any]] = [[one.label, one.value, unit_with_doubt(one, page.lang)] for one in figures]
    half = (len(cells) + 1) // 2
    for left, right in zip(cells[:half], [*cells[half:], [None] * 3], strict=False):
        page.line([*left, *right], _PAIR_SPANS, 8, ruled=True)


def _sketch(page: Page, name: str) -> None:
    page.reserve(_SKETCH_HEIGHT)
    page.place(pictures.sketch(name), 0, *_SKETCH)
    page.advance(_SKETCH_HEIGHT)


def _figures(page: Page, part: PartFindings) -> None:
    page.section(T("{label}, at {point}", label=style.FIGURES, point=part.at) if part.at else style.FIGURES)
    if is_bearing(part.id) or not part.given:
        _in_pairs(page, [figure for figure in part.figures if not part.at or figure.at in (None, part.at)])
        for name in filter(None, (sketch_of(figure.id) for figure in part.figures)):
            _sketch(page, name)
        return
    _given(page, part)
    page.headings(style.FIGURE_HEADINGS, _FIGURE_SPANS)
    drawn = {""}
    for heading, figure in part.headed_figures():
        sketch = "" if (name := sketch_of(figure.id)) in drawn else name
        drawn.add(sketch)
        if heading:
            page.reserve(4 * LINE + (_SKETCH_HEIGHT if sketch else 0))
            page.line([heading], size=9, bold=True, colours=(style.BAND, style.INK), ruled=True)
        if sketch:
            _sketch(page, sketch)
        row = [figure.label, figure.value, units.spelt(figure.unit, page.lang), _formula(figure, page.lang)]
        page.line(row, _FIGURE_SPANS, 8, ruled=True)


def draw(
    page: Page, part: PartFindings, data: charts.DataSheet, shown: Sequence[Chart], maps: Sequence[Matrix] = ()
) -> None:
    """Two abreast: the charts, then the pictures of a film under their titles."""
    page.end_table()
    items = [*shown, *maps]
    for index in range(0, len(items), 2):
        pair = dict(enumerate(items[index : index + 2]))
        drawn = {side: charts.draw(one, part, data) for side, one in pair.items() if isinstance(one, Chart)}
        pictured = {side: one for side, one in pair.items() if isinstance(one, Matrix)}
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
            page.place(pictures.film(matrix, page.lang), side, *_MAP)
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


def listing(page: Page, rows: Sequence[Sequence[Any]]) -> None:
    page.section(T("The first {n} points", n=len(rows) - 1))
    spans = [len(range(index, COLUMNS, len(rows[0]))) for index in range(len(rows[0]))]  # dealt out like cards
    numeric = [index for index in range(len(spans)) if any(isinstance(row[index], float) for row in rows)]
    page.headings(rows[0], spans, numeric)
    for row in rows[1:]:
        page.line(row, spans, 9, ruled=True)


def _throws(page: Page, part: PartFindings, shaft: Shaft) -> None:
    page.section(
        T("Crankpins from the front, turning clockwise; throws and mains from the side; firing"), 5 * POINTS_PER_CM
    )
    cycle = 360 if part.tables["torque"]["angle_deg"].values.max() < 360 else 720
    page.place(pictures.throws(shaft, cycle), 0, 17.8, 5)
    page.advance(5 * POINTS_PER_CM + 4)


def _write(page: Page, part: PartFindings, data: charts.DataSheet) -> list[Chart]:
    """Returns the charts that it has not drawn."""
    if page.row > 2:  # it shares its sheet
        page.advance(LINE)
    page.title(part.title)
    if part.checks:
        checks(page, [(check.label, check) for check in part.checks], part.at is not None)
    texts(page, style.WARNINGS, part.warnings)
    if part.figures:
        _figures(page, part)
    if part.shaft and part.tables:
        _throws(page, part, part.shaft)
    data.add(part)
    declared = part_of(part.id)
    printed = len(part.charts) if not declared or declared.printed_charts is None else declared.printed_charts
    if "bore" in part.tables:  # an elastic bearing's chart comes among the first
        printed += 1
    for matrix in part.matrices:
        _matrix(page, matrix)
    draw(page, part, data, part.charts[:printed], part.maps)
    texts(page, ASSUMPTIONS, [*part.readings, *part.assumptions])
    return part.charts[printed:]


def write_all(page: Page, shared: Sequence[PartFindings], data: charts.DataSheet) -> None:
    """The parts of one sheet. The charts that would begin another page are left for the screen."""
    left = [(part, _write(page, part, data)) for part in shared]
    for part, unprinted in left:
        if unprinted:
            page.stop_printing()
            draw(page, part, data, unprinted)
    page.close()
