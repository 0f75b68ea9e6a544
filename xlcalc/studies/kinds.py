"""Run the study that a case's [study] section describes."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, nullcontext

from xlcalc.case.study import Plan
from xlcalc.common import Case
from xlcalc.core import T, joined, read
from xlcalc.findings.idle import warnings_of
from xlcalc.studies import clearance, extremes, sweeps, tolerances
from xlcalc.studies.executors import executor
from xlcalc.studies.idle import idle_study_keys
from xlcalc.studies.study import Study, has_fed_film
from xlcalc.studies.variants import Point

_KINDS: dict[str, Callable[[Study], None]] = {
    "sweep": sweeps.sweep,
    "smallest": extremes.smallest,
    "largest": extremes.largest,
    "best_clearance": clearance.best_clearance,
    "tolerances": tolerances.tolerances,
}


def _warnings_of_the_points(study: Study) -> Iterator[T]:
    """Warnings that differ in their numbers alone are given once, with the first point that has them."""
    for run in study.runs:
        alike: dict[str, list[tuple[Point, T]]] = {}
        for point in sorted(run.points, key=lambda point: point.inputs):
            for warning in point.warnings:
                alike.setdefault(re.sub(r"[-+]?[\d.]+", "", str(warning)), []).append((point, warning))
        for (first, warning), *others in alike.values():
            values = (
                T("{key} = {value}", key=key, value=float(one)) for key, one in zip(run.keys, first.inputs, strict=True)
            )
            more = len({point.inputs for point, _ in others} - {first.inputs})
            message = (
                T("With {inputs}, and at {more} more points: {warning}") if more else T("With {inputs}: {warning}")
            )
            yield message.fill(inputs=joined(values, ", "), more=more, warning=warning)


def run_study(
    case: Case,
    progress: Callable[[int, int], None],
    workers: int | None = None,
    scheduler: str | None = None,
    around: Callable[[], AbstractContextManager[None]] = nullcontext,
) -> Study:
    """An interrupt ends the study early, with the points that had finished.

    `around` is entered once the workers are starting, so that what it loads does not hold them up.
    """
    case.require(["study.kind"], T("A study"))
    plan = read(Plan, case["study"])
    size = {"sweep": plan.points * (plan.points2 if plan.vary2 else 1), "tolerances": plan.samples}.get(plan.kind, 0)
    with executor(size, has_fed_film(case), workers, scheduler) as pool, around():
        study = Study(case, pool, progress)
        study.part.warnings += warnings_of(idle_study_keys(case["study"]))
        try:
            _KINDS[plan.kind](study)
        except KeyboardInterrupt:
            study.interrupted = True
            study.part.warnings.append(T("The study was interrupted; these are the points that had finished."))
    points = study.points
    study.part.warnings += _warnings_of_the_points(study)
    study.part.show("points", T("Points worked out"), len(points), "")
    reasons = Counter(point.reason for point in points if point.reason)
    study.failed |= bool(reasons) and plan.kind in ("sweep", "tolerances")  # a search may try what cannot be built
    if reasons:
        study.part.warnings.append(
            T(
                "{count} points have no result. The commonest reason: {reason}",
                count=reasons.total(),
                reason=reasons.most_common(1)[0][0],
            )
        )
    return study
