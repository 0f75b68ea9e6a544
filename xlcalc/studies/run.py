"""Run the study that a case's [study] section describes."""

from collections import Counter
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext

from xlcalc.inputs.case import Case
from xlcalc.studies import sweeps, tolerances
from xlcalc.studies.executors import executor
from xlcalc.studies.runner import ERROR
from xlcalc.studies.study import Study
from xlcalc.text import Text as T

_KINDS: dict[str, Callable[[Study], None]] = {
    "sweep": sweeps.sweep,
    "smallest": sweeps.smallest,
    "best_clearance": sweeps.best_clearance,
    "tolerances": tolerances.tolerances,
}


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
    case.require(["study.kind"], "A study")
    plan = case["study"]
    size = {"sweep": plan.points * (plan.points2 if plan.vary2 else 1), "tolerances": plan.samples}.get(plan.kind, 0)
    with executor(size, workers, scheduler) as pool, around():
        study = Study(case, pool, progress)
        try:
            _KINDS[plan.kind](study)
        except KeyboardInterrupt:
            study.interrupted = True
            study.part.warnings.append(
                T(
                    "The study was interrupted; these are the points that had finished.",
                    "L'étude a été interrompue ; voici les points achevés.",
                )
            )
    points = [point for runner in study.runners for point in runner.points]
    study.part.show("points", T("Points worked out", "Points calculés"), len(points), "")
    reasons = Counter(point.reason for point in points if point.verdict == ERROR)
    study.failed |= bool(reasons)
    if reasons:
        study.part.warnings.append(
            T(
                "{count} points have no result. The commonest reason: {reason}",
                "{count} points sont sans résultat. Raison la plus fréquente : {reason}",
            ).fill(count=reasons.total(), reason=reasons.most_common(1)[0][0])
        )
    return study
