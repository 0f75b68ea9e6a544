"""From a case to its findings: build the design, verify it, and put the outcome into words."""

from collections.abc import Callable, Collection

from xlcalc import effort
from xlcalc.case.build import build
from xlcalc.case.case import Case
from xlcalc.case.setting import with_tables_read
from xlcalc.core.errors import ConvergenceError
from xlcalc.core.text import Text as T
from xlcalc.core.units import BAR, RPM
from xlcalc.design import OperatingPoint
from xlcalc.findings import charts, headline, notes
from xlcalc.findings.figures import Lines, worded
from xlcalc.findings.model import Figure, Findings, Part, PointSummary
from xlcalc.findings.quantities import title
from xlcalc.findings.readings import readings
from xlcalc.findings.unjudged import not_checked
from xlcalc.findings.warnings import warnings_by_part
from xlcalc.verification.checks import UNSOLVED, governing, overall
from xlcalc.verification.limits import CYCLE
from xlcalc.verification.verify import Outcome, PartOutcome, verify


def _name(outcome: Outcome, point: OperatingPoint) -> T | None:
    """None for the one point of a case that gives no speed."""
    return point.name if point.speed or len(outcome.points) > 1 else None


def _figures(outcome: Outcome, found: PartOutcome, shown: OperatingPoint, part: Part) -> None:
    """The whole calculation at one point, less the cycle's checks that do not govern; then the lines of the checks that
    are worst at another.
    """
    worst_at = {check.id: check.point for check in found.checks}
    cycle = {check.id for check in found.everywhere if CYCLE in check.id}

    def check_of(figure: Figure) -> str:
        """A check of the cycle, or of fatigue, has its loads under its own id."""
        return parent if (parent := figure.id.rpartition(".")[0]) in (*cycle, *worst_at) else figure.id

    for point in dict.fromkeys([shown, *worst_at.values()]):
        lines = Lines(found.sheets[point], _name(outcome, point))
        if point is shown:
            part.given = lines.given
        for figure in lines.figures:
            if worst_at.get(check_of(figure)) is point or (point is shown and check_of(figure) not in cycle):
                part.figures.append(figure)


def _part(outcome: Outcome, found: PartOutcome, warnings: list[T], detail: bool) -> Part:
    part, point = Part(found.id, title(found.id)), outcome.point_of(found)
    part.checks = [worded(check, _name(outcome, check.point)) for check in found.checks]
    part.shaft = outcome.design.layout.shaft if found.id == "layout" else None
    part.readings += readings(outcome, found)
    part.warnings += warnings
    if point:
        part.at = point.name if len(outcome.points) > 1 and found.id != "torsion" else None
        _figures(outcome, found, point, part)
        part.assumptions += notes.assumptions(outcome, found, found.sheets[point])
        try:
            if detail:
                charts.add_charts(part, found.sheets[point], point)
        except ConvergenceError as error:
            part.warnings.append(
                T("{part}: the pressure's map is left out. {reason}", part=part.title, reason=error.text)
            )
    part.readings, part.warnings = list(dict.fromkeys(part.readings)), list(dict.fromkeys(part.warnings))
    return part


def _summary(outcome: Outcome, point: OperatingPoint) -> PointSummary:
    checks = [check for part in outcome.parts for check in part.everywhere if check.point is point]
    verdicts = [*(check.verdict for check in checks), *(UNSOLVED for part in outcome.parts if point in part.unsolved)]
    worst = governing(checks)
    return PointSummary(
        point.name,
        point.speed and round(point.speed / RPM, 6),
        point.peak and point.peak / BAR,
        overall(verdicts),
        worst.id if worst else None,
        worst.utilisation if worst else None,
    )


def examine(
    case: Case,
    detail: bool = True,
    only: Collection[str] | None = None,
    progress: Callable[[T], None] = lambda title: None,
) -> Findings:
    """Of all sections, or `only` some. Without `detail`, the tables and charts are left out."""
    design, points = build(case := with_tables_read(case))
    begun: list[T] = []

    def begin(part: str) -> None:
        begun.append(title(part))
        progress(begun[-1])

    with effort.watched(lambda stage: progress(T("{part}: {label}", part=begun[-1], label=stage))):
        outcome = verify(design, points, only, begin)
    warnings = warnings_by_part(case, outcome)
    return Findings(
        case,
        outcome.verdict,
        headline.summary(outcome),
        [_part(outcome, found, warnings[found.id], detail) for found in outcome.parts],
        [_summary(outcome, point) for point in points],
        charts.overview(outcome),
        not_checked(case, outcome),
        headline.unsolved(outcome),
    )
