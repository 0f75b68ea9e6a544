"""A part's sheet in the report: its checks, sketch, calculation, charts and assumptions."""

from collections.abc import Iterator, Sequence
from typing import Any

from xlcalc.core import T, joined, number, units
from xlcalc.declare import Chart, Figure
from xlcalc.findings.model import Check, PartFindings
from xlcalc.findings.names import is_bearing, part_of, sketch_of
from xlcalc.report import style
from xlcalc.report.document import (
    Band,
    Block,
    Cell,
    Charts,
    Form,
    Heading,
    ScreenOnly,
    Sketch,
    Symbols,
    Table,
    Throws,
    Title,
    under,
)
from xlcalc.report.plain import plus_minus, range_in_words, unit_with_doubt

ASSUMPTIONS = T("Assumptions")
_CHECK_SPANS, _FIGURE_SPANS, _PAIR_SPANS = (6, 1, 1, 1, 1, 1, 2), (4, 1, 1, 7), (3, 1, 2, 4, 1, 2)
_ONE_LINE = 80  # characters of a formula with its numbers


def verdict_of(check: Check) -> Cell:
    return Cell(check.words, colours=style.colours_of(check.verdict, check.flagged))


def _check_row(label: T, check: Check, with_points: bool, lang: str) -> list[Any]:
    small_print = [T("at {point}", point=check.at)] if with_points else []
    small_print += [T("limit: {source}", source=check.source)] if check.source else []
    if check.range:
        small_print.append(T("likely range {range}", range=range_in_words(check.range, lang)))
    elif check.numerical_error:
        small_print.append(T("numerical error {error}", error=plus_minus(check.numerical_error, lang)))
    label = joined([label, joined(small_print, " · ")], "\n") if small_print else label
    bounds = (check.flag_limit, check.limit if check.can_fail else None)
    form: Form = "minimum" if check.at_least else ""
    limits = ["–" if one is None else Cell(one, form) for one in bounds]
    use = "–" if check.utilisation is None else Cell(check.utilisation, "share")
    return [label, check.value, check.unit, *limits, use, verdict_of(check)]


def checks(labelled: Sequence[tuple[T, Check]], with_points: bool, lang: str) -> Table:
    rows = [_check_row(*one, with_points, lang) for one in labelled]
    return Table(style.CHECK_HEADINGS, _CHECK_SPANS, rows, (1, 3, 4, 5))


def _given(part: PartFindings, lang: str) -> Symbols:
    return Symbols(
        ";  ".join(
            f"{symbol} = {number(value, lang, 6)} {units.spelt(unit, lang)}".strip().replace(" ", "\xa0")
            for symbol, (value, unit) in part.given.items()
        )
    )


def _formula(figure: Figure, lang: str) -> Symbols:
    symbols, numbers = figure.written(lang)
    if symbols == numbers:
        return Symbols(" = ".join(filter(None, (figure.symbol, symbols))))
    gap = " " if len(figure.symbol + symbols + numbers) < _ONE_LINE else "\n"
    return Symbols(f"{figure.symbol} = {symbols}{gap}= {numbers}")


def _in_pairs(figures: Sequence[Figure], lang: str) -> Table:
    """Set figures without formulas in two columns."""
    cells: list[list[Any]] = [[one.label, one.value, unit_with_doubt(one, lang)] for one in figures]
    half = (len(cells) + 1) // 2
    rows = [[*left, *right] for left, right in zip(cells[:half], [*cells[half:], [None] * 3], strict=False)]
    return Table(None, _PAIR_SPANS, rows, (1, 4))


def _calculation(part: PartFindings, lang: str) -> Iterator[list[Any] | Band | Sketch]:
    drawn = {""}
    for heading, figure in part.headed_figures():
        if heading:
            yield Band(heading)
        if (name := sketch_of(figure.id)) not in drawn:
            drawn.add(name)
            yield Sketch(name)
        yield [figure.label, figure.value, units.spelt(figure.unit, lang), _formula(figure, lang)]


def _figures(part: PartFindings, lang: str) -> Iterator[Block]:
    yield Heading(T("{label}, at {point}", label=style.FIGURES, point=part.at) if part.at else style.FIGURES)
    if is_bearing(part.id) or not part.given:
        yield _in_pairs([figure for figure in part.figures if not part.at or figure.at in (None, part.at)], lang)
        yield from map(Sketch, filter(None, (sketch_of(figure.id) for figure in part.figures)))
    else:
        yield Sketch(part.id, _given(part, lang))
        yield Table(style.FIGURE_HEADINGS, _FIGURE_SPANS, list(_calculation(part, lang)), (1,))


def _printed_charts(part: PartFindings) -> Sequence[Chart]:
    declared = part_of(part.id)
    if not declared or declared.page.printed_charts is None:
        return part.charts
    of_the_housing = 1 if "bore" in part.tables else 0  # an elastic bearing also prints the shape of its bore
    return part.charts[: declared.page.printed_charts + of_the_housing]


def _blocks(part: PartFindings, lang: str) -> Iterator[Block]:
    yield Title(part.title)
    if part.checks:
        yield checks([(check.label, check) for check in part.checks], part.at is not None, lang)
    yield from under(style.WARNINGS, part.warnings, style.FLAGGED)
    if part.figures:
        yield from _figures(part, lang)
    if part.shaft and part.tables:
        yield Heading(T("Crankpins from the front, turning clockwise; throws and main bearings from the side; firing"))
        yield Throws(part.shaft, 360 if part.tables["torque"]["angle_deg"].values.max() < 360 else 720)
    if part.throw:
        yield Heading(
            T("Alternating von Mises stress in the throw's plane: from the radial force, and from the torque")
        )
        yield part.throw
    for matrix in part.matrices:
        yield from (Heading(matrix.title), matrix)
    yield Charts(part, _printed_charts(part), part.maps)
    yield from under(ASSUMPTIONS, [*part.readings, *part.assumptions])


def blocks_of(shared: Sequence[PartFindings], lang: str) -> list[Block]:
    """Describe the parts of one sheet. The charts that would begin another page are left for the screen."""
    further = [Charts(part, part.charts[len(_printed_charts(part)) :]) for part in shared]
    further = [block for block in further if block.charts]
    printed = [block for part in shared for block in _blocks(part, lang)]
    return [*printed, ScreenOnly(), *further] if further else printed
