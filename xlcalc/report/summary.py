"""The report's first sheet: the verdict and what to change first; then the operating points and all the bearings."""

import datetime
from collections.abc import Sequence
from typing import Any

from xlcalc import __version__
from xlcalc.core import T, joined, units
from xlcalc.findings.advice import first_changes
from xlcalc.findings.model import VERDICTS, Findings, PartFindings, worst_first
from xlcalc.findings.names import full_label, is_bearing, step_of
from xlcalc.findings.us import Customary, customary
from xlcalc.report import charts, parts, style
from xlcalc.report.page import LINE, POINTS_PER_CM, Page
from xlcalc.verification.checks import NOT_CHECKED

_BARS = 14
_BEARING_COLUMNS = {
    "min_film": (T("Film"), "µm"),
    "specific_load": (T("Load"), "MPa"),
    "peak_pressure": (T("Peak"), "MPa"),
    "temperature": (T("Oil"), "°C"),
}


def _shown_in(found: Findings, unit: str) -> Customary:
    return customary(unit) if found.is_customary else Customary(unit, 1.0)


def _use_and_verdict(page: Page, row: Sequence[Any], spans: Sequence[int], colours: tuple[str, str]) -> None:
    """A line that ends in those two."""
    *_, use, verdict = page.line(row, spans, 9, ruled=True)
    use.number_format = "0%"
    page.paint(verdict, colours, 9)


def _utilisation(page: Page, found: Findings, data: charts.DataSheet) -> None:
    limited = [check for check in found.checks if check.utilisation is not None]
    shown = sorted(worst_first(limited)[:_BARS], key=lambda check: -(check.utilisation or 0))
    if shown:
        chart = charts.bars(shown, data)
        page.section(
            T(
                "Utilisation: the {count} worst of {all} checks, in per cent of their limits",
                count=len(shown),
                all=len(limited),
            )
        )
        page.place(chart, 0, chart.width, chart.height)
        page.advance(chart.height * POINTS_PER_CM + 4)


def _advice(page: Page, found: Findings) -> None:
    if changes := list(first_changes(found)):
        page.section(T("What to change first"))
    for check, words in changes:
        row = [words, check.utilisation, check.words]
        _use_and_verdict(page, row, (10, 1, 2), style.colours_of(check.verdict, check.flagged))


def _points(page: Page, found: Findings, data: charts.DataSheet) -> None:
    spans, pressure = (3, 1, 1, 5, 1, 2), _shown_in(found, "bar")
    page.section(found.overview.title, (len(found.points) + 2) * LINE + charts.HEIGHT * POINTS_PER_CM)
    page.headings(
        [T("Point"), units.named("rpm"), pressure.unit, T("Governing check"), T("Use"), T("Verdict")], spans, (1, 2, 4)
    )
    for point in found.points:
        governing = full_label(point.governing) if point.governing else ""
        row = [
            point.name,
            point.rpm,
            pressure.of(point.peak_bar),
            governing,
            point.utilisation,
            VERDICTS[point.verdict],
        ]
        _use_and_verdict(page, row, spans, style.colours_of(point.verdict))
    data.add(found.overview)
    for chart in found.overview.charts:
        drawn = charts.draw(chart, found.overview, data)
        if drawn.legend:
            drawn.legend.position = "r"
        page.place(drawn, 0, 2 * charts.WIDTH + 0.6, charts.HEIGHT)
        page.advance(charts.HEIGHT * POINTS_PER_CM + 4)


def _bearings(page: Page, found: Findings, bearings: Sequence[PartFindings]) -> None:
    spans = (3, 1, 1, 1, 1, 3, 1, 2)
    page.section(T("All bearings, each figure at its worst point"), (len(bearings) + 2) * LINE)
    headings = [
        T("Bearing"),
        *(f"{label.to(page.lang)}, {_shown_in(found, unit).unit}" for label, unit in _BEARING_COLUMNS.values()),
        T("Worst point"),
        T("Use"),
        T("Verdict"),
    ]
    page.headings(headings, spans, (1, 2, 3, 4, 6))
    for part in bearings:
        values, worst = {check.id: check.value for check in part.checks}, worst_first(part.checks)[0]
        figures = [values.get(f"{part.id}.{id}") for id in _BEARING_COLUMNS]
        row = [part.title, *figures, worst.at, worst.utilisation, worst.words]
        _use_and_verdict(page, row, spans, style.colours_of(worst.verdict, worst.flagged))


def _by_speed(page: Page, found: Findings, ids: Sequence[str]) -> None:
    """Tabulate the figures that a part gives for every operating point. A dash stands for one that a point lacks."""
    steps, spans = [step_of(id) for id in ids], (12 - 3 * len(ids), 1, *[3] * len(ids))
    shown, numeric = [_shown_in(found, step.unit) for step in steps], range(1, len(spans))
    page.section(T("Totals at each operating point"), (len(found.points) + 3) * LINE)
    labels = [f"{step.label.to(page.lang)}, {to.unit}" for step, to in zip(steps, shown, strict=True)]
    page.headings([T("Point"), units.named("rpm"), *labels], spans, numeric)
    for point in sorted(found.points, key=lambda point: point.rpm or 0):
        values = [to.of(point.figures[id]) if id in point.figures else "–" for id, to in zip(ids, shown, strict=True)]
        page.line([point.name, point.rpm, *values], spans, 9, ruled=True, right=numeric)


def write(page: Page, found: Findings, data: charts.DataSheet) -> None:
    page.title(found.case.name)
    stamp = T("Verification of the crank train · xlcalc {version} · {day}")
    page.line([stamp.fill(version=__version__, day=datetime.date.today().isoformat())], colours=(None, style.GREY))
    page.advance(LINE / 2)
    colours = style.colours_of(found.verdict)
    page.line([T("Verdict: {words}", words=VERDICTS[found.verdict])], size=15, bold=True, colours=colours, ruled=True)
    page.line([found.summary], colours=colours, ruled=True)
    parts.texts(page, VERDICTS[NOT_CHECKED], [joined([group, "."], "") for group in found.not_checked])
    _utilisation(page, found, data)
    _advice(page, found)
    parts.texts(page, style.WARNINGS, found.warnings)
    if len(found.points) > 1:
        _points(page, found, data)
    if len(bearings := [part for part in found.parts if is_bearing(part.id) and part.checks]) > 1:
        _bearings(page, found, bearings)
    if ids := list(dict.fromkeys(id for point in found.points for id in point.figures)):
        _by_speed(page, found, ids)
    method = T(
        "Utilisation is the value over its limit, or the limit over the value where the limit is a minimum "
        "(≥). For a temperature it is the rise over the rise allowed. But for the fatigue check, stresses are nominal. "
        "Each part's sheet gives its own assumptions."
    )
    basis = T("The basis of the verdict is {basis}.", basis=found.case.basis)
    parts.texts(page, parts.ASSUMPTIONS, [*found.readings, basis, method])
    if found.checks:
        page.stop_printing()
        page.section(T("Checks, the worst first"))
        parts.checks(page, [(full_label(one.id), one) for one in worst_first(found.checks)], len(found.points) > 1)
