"""What to change first: the verified remedies of each failing check, and else the inputs that relieve a check most."""

import math
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace

import numpy as np

from xlcalc.case.sections import field_of
from xlcalc.core import T, joined, units
from xlcalc.findings.model import Check, Findings, worst_first
from xlcalc.findings.names import full_label, part_of, step_of
from xlcalc.findings.us import customary
from xlcalc.verification.checks import FAIL, INCOMPLETE
from xlcalc.verification.remedies import Remedy, remedies_of

_MOST_FAILURES = 10  # that a report advises on


def with_remedies(
    found: Findings, progress: Callable[[T], None] = lambda words: None, but_for: Collection[str] = ()
) -> Findings:
    if found.remedies is not None:
        return found
    return replace(found, remedies=remedies_of(found.case, found.outcome, progress, but_for), unsought=but_for)


def for_a_report(found: Findings, progress: Callable[[T], None] = lambda words: None) -> Findings:
    """Add the remedies, but for the slow ones: each trial of a fed film or of a loaded edge takes seconds."""
    slow = found.outcome.slow_parts
    parts = [one for one in found.outcome.parts if not slow.isdisjoint((one.part.name, *one.part.sums))]
    return with_remedies(found, progress, {check.id for one in parts for check in one.checks})


def remedy(check: Check) -> T:
    criterion = step_of(check.id).check
    assert criterion
    return criterion.remedy


def _rounded_away(value: float, before: float) -> float:
    """Round to four figures, away from the old value, so that a remedy still passes in another unit."""
    if value == before:
        return value
    step = 10 ** (math.floor(math.log10(abs(value))) - 3)
    steps = math.ceil(value / step) if value > before else math.floor(value / step)
    return steps * step


def _listed(sizes: Sequence[float]) -> T:
    return joined([T("{value}", value=float(size)) for size in sizes], "; ")


def _change(one: Remedy, is_customary: bool) -> T:
    field = field_of(one.key)
    if isinstance(one.value, str):
        words = T("{label} {before} → {value}", label=field.label, before=one.before or T("none"), value=one.value)
        return joined([words, f"({one.key})"], " ")
    assert not isinstance(one.before, str | None)
    before, value, unit = np.ravel(one.before).tolist(), np.ravel(one.value).tolist(), field.unit
    if is_customary and (to := customary(unit)).unit != unit:
        before, unit = list(map(to.of, before)), to.unit
        value = list(map(_rounded_away, map(to.of, value), before))
    words = T("{label} {before} → {value}", label=field.label, before=_listed(before), value=_listed(value))
    return joined([words, *([units.named(unit)] if unit else []), f"({one.key})"], " ")


def advice(found: Findings, check: Check) -> T:
    """Word what to change for one check."""
    if check.verdict == INCOMPLETE:
        return T(
            "It fails only on assumed values. Give the keys that are needed. If it still fails: {remedy}",
            remedy=remedy(check),
        )
    if check.verdict != FAIL:
        return remedy(check)
    if found.remedies is None or check.id in found.unsought:
        return joined([remedy(check), T("xlcalc check --remedies works out by how much.")], " ")
    own = [one for one in found.remedies if one.check == check.id]
    if not own:
        return joined([T("No change of one input by up to a factor of two is enough."), remedy(check)], " ")
    first, *others = (_change(one, found.is_customary) for one in own)
    changes = joined([first, *(T("or {change}", change=other) for other in others)], "; ")
    cautions = [T("With {key} changed: {text}", key=one.key, text=text) for one in own for text in one.cautions[:1]]
    return joined([joined([changes, "."], ""), *cautions], " ")


def _line(found: Findings, check: Check) -> T:
    return T("{check}. {remedy}", check=full_label(check.id), remedy=advice(found, check))


def for_the_failures(found: Findings) -> list[T]:
    return [_line(found, check) for check in worst_first(found.checks) if check.verdict == FAIL]


def first_changes(found: Findings, most: int = 4) -> Iterator[tuple[Check, T]]:
    """Advise on each failure, and on the worst check of each other part that is flagged or waits for an input.

    If all pass unflagged, advise on the one that is nearest its limit.
    """
    ranked = [check for check in worst_first(found.checks) if check.utilisation is not None]
    failing = {check.id for check in ranked if check.verdict == FAIL}
    worst: dict[object, Check] = {}
    for check in [check for check in ranked if check.needs_attention] or ranked[:1]:
        worst.setdefault(part_of(check.id), check)
    wanted = failing | {check.id for check in list(worst.values())[:most]}
    for check in [check for check in ranked if check.id in wanted][:_MOST_FAILURES]:
        yield check, _line(found, check)
