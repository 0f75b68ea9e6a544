"""The keys of a verified case that have no effect, and the limits of the user's that no check was held against."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from xlcalc.case.case import Case
from xlcalc.case.points import before_the_overrun, settings
from xlcalc.case.sections import OPERATING, SECTIONS, field_of, kind_of
from xlcalc.case.setting import Setting
from xlcalc.core.text import Text as T
from xlcalc.design import PARTS
from xlcalc.needs import bearings, engine, parts
from xlcalc.needs.need import AtPoint, InSection, Need
from xlcalc.needs.points import POINT
from xlcalc.verification.verify import Outcome

_NEEDS = {
    "engine": engine.ENGINE,
    "layout": engine.LAYOUT,
    "crankshaft": parts.CRANKSHAFT,
    "torsion": parts.TORSION,
    "rod": parts.ROD,
    "bolts": parts.BOLTS,
    "pin": parts.PIN,
    "balance": parts.BALANCE,
    "big_end": bearings.BEARING,
    "small_end": bearings.BEARING,
    "bearing": bearings.BEARING,
    "main_bearings": bearings.MAINS,
}
_DISPLACED = T("Every operating point gives its own.")


def _reason(needs: Sequence[Need], places: Sequence[InSection]) -> T | None:
    """Why a key counts at none of these places, if it does not."""
    reasons = []
    for place in places:
        unmet = next((need for need in needs if not need.is_met(place)), None)
        if unmet is None:
            return None
        reasons.append(unmet.reason)
    return reasons[0] if reasons else _DISPLACED


class _Points:
    """The operating points under load, each with the keys that it was made from."""

    def __init__(self, case: Case, outcome: Outcome) -> None:
        self._case, self._outcome = case, outcome

    @cached_property
    def _settings(self) -> list[Setting]:
        return settings(self._case)

    @cached_property
    def _before_the_overrun(self) -> list[Setting]:
        return before_the_overrun(self._case, self._settings) if self._case.has("engine.max_rpm") else []

    def _takes(self, setting: Setting, section: str, key: str) -> bool:
        """A point that repeats a shared value takes it too: if that changed, the main point would be added."""
        if kind_of(section) == OPERATING:
            return setting.section == section
        return setting.inherits(key) or setting.own.get(key) == self._case[section][key]

    def taking(self, section: str, key: str) -> list[AtPoint]:
        return [
            AtPoint(self._case, self._outcome, section, setting, point, setting in self._before_the_overrun)
            for setting, point in zip(self._settings, self._outcome.points, strict=False)
            if self._takes(setting, section, key)
        ]


def _verified_sections(case: Case, outcome: Outcome) -> Iterator[str]:
    """A study may verify some of the parts only."""
    verified = {part.section for part in outcome.parts}
    return (section for section in case.sections if section in verified or section not in PARTS)


def _is_of_points(section: str, key: str) -> bool:
    """Whether a point may give this key for itself. The keys that a bearing shares with [oil] are the bearing's own."""
    if section == "bearing" and key in SECTIONS["oil"].keys:
        return False
    return kind_of(section) in (OPERATING, "pressure", "oil", "bearing") and key in SECTIONS[OPERATING].keys


def idle_keys(typed: Case, case: Case, outcome: Outcome) -> dict[str, T]:
    """By each dotted key of the `typed` case that has no effect: the reason. `case` is the same case, completed, and
    holding its tables.
    """
    found, points = {}, _Points(case, outcome)
    for section in _verified_sections(typed, outcome):
        whole, needs = [InSection(case, outcome, section)], _NEEDS.get(section, {})
        for key in typed.sections[section]:
            if _is_of_points(section, key):
                reason = (
                    _reason(POINT.get(key, ()), points.taking(section, key)) if key not in ("name", "rpm") else None
                )
            else:
                reason = _reason(needs[key], whole) if key in needs else None
            if reason:
                found[f"{section}.{key}"] = reason
    return found


def unjudged_limits(case: Case, outcome: Outcome) -> Iterator[str]:
    """The dotted keys of the user's limits against which no check was made, whatever the cause."""
    for section in filter(PARTS.__contains__, _verified_sections(case, outcome)):
        if limits := [key for key in case.sections[section] if field_of(f"{section}.{key}").is_limit]:
            judged = {check.rule.own_key for part in outcome.parts if part.section == section for check in part.checks}
            yield from (f"{section}.{key}" for key in limits if key not in judged)


def warnings_of(idle: dict[str, T]) -> Iterator[T]:
    """One for the keys of each reason."""
    by_reason: dict[T, list[str]] = {}
    for key, reason in idle.items():
        by_reason.setdefault(reason, []).append(key)
    for reason, keys in by_reason.items():
        message = T("{keys} have no effect. {reason}") if len(keys) > 1 else T("{keys} has no effect. {reason}")
        yield message.fill(keys=", ".join(keys), reason=reason)
