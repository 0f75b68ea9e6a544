"""What to change first: for each part that fails or is flagged, the inputs that relieve its worst check most."""

from collections.abc import Iterator

from xlcalc.core import T
from xlcalc.findings.model import Check, Findings, worst_first
from xlcalc.findings.names import full_label, part_of, step_of
from xlcalc.verification.checks import FAIL


def remedy(check: Check) -> T:
    criterion = step_of(check.id).check
    assert criterion
    return criterion.remedy


def first_changes(found: Findings, most: int = 4) -> Iterator[tuple[Check, T]]:
    """Advise on one check of each part, the worst first; or, if all pass unflagged, on the one nearest its limit."""
    ranked = [check for check in worst_first(found.checks) if check.utilisation is not None]
    worst: dict[object, Check] = {}
    for check in [check for check in ranked if check.verdict == FAIL or check.flagged] or ranked[:1]:
        worst.setdefault(part_of(check.id), check)
    for check in list(worst.values())[:most]:
        yield check, T("{check}. {remedy}", check=full_label(check.id), remedy=remedy(check))
