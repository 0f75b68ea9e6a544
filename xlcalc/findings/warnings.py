"""Gather the warnings of a verified case, for a check and for each point of a study alike."""

from xlcalc.case.case import Case
from xlcalc.case.derived import completed
from xlcalc.core.text import Text as T
from xlcalc.findings import cautions
from xlcalc.findings.disagreements import disagreements
from xlcalc.findings.slips import slips
from xlcalc.needs import idle
from xlcalc.verification.verify import Outcome


def warnings_by_part(typed: Case, outcome: Outcome, with_idle_keys: bool = True) -> dict[str, list[T]]:
    """By the id of each part. Those of the case as a whole go with the first. The case must hold its tables."""
    case = completed(typed)
    found = {
        part.id: [*disagreements(case, outcome, part), *cautions.warnings(outcome, part)] for part in outcome.parts
    }
    if outcome.parts:
        idle_keys = idle.idle_keys(typed, case, outcome) if with_idle_keys else {}
        found[outcome.parts[0].id][:0] = [*slips(case, outcome.design, outcome.points), *idle.warnings_of(idle_keys)]
    return found
