"""For each failing check, the smallest changes of one input that make it pass without failing another.

Each part names its levers. A lever is moved outwards until the check passes, and that edge is narrowed to three figures
with only that part verified. The whole case is then verified with the value that is offered, and with the usual values
of whatever it leaves out. A better treatment, lining or class is offered too. No remedy breaks a rule of fit.
"""

import contextlib
import itertools
import math
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from xlcalc.case.build import Design, build
from xlcalc.case.parse import varied
from xlcalc.core import InputError, T
from xlcalc.declare import Caution, Part
from xlcalc.model import Case
from xlcalc.physics.throw.solution import searching
from xlcalc.verification.checks import FAIL, NOT_CHECKED, OVER_ITS_LIMIT
from xlcalc.verification.verify import Outcome, verify

_RATIOS = (1.04, 1.1, 1.2, 1.35, 1.6, 2.0)  # by which a lever is multiplied or divided
_MOST_OFFERED = 3
_LAST_RESORTS = ("engine.max_rpm", "pressure.peak_bar", "pressure.power_kw", "pressure.torque_nm", "engine.rpm")
_OF_THE_BLOCK = ("crankshaft.journal_diameter_mm", "crankshaft.journal_length_mm", "main_bearings.diameter_mm")
_WHOLE = ("thread_mm",)  # keys whose sizes are bought in whole units
Size = float | tuple[float, ...]  # a lever is one number, or a list whose entries all change in the same ratio


class Remedy(NamedTuple):
    check: str  # its id
    key: str  # dotted
    before: Size | str | None  # in the key's unit; or a choice, which may have been left out
    value: Size | str
    cautions: tuple[T, ...]  # the warnings that the case has with this value, and had not before


def _cautions(outcome: Outcome) -> list[T]:
    return [*outcome.case_cautions, *(text for found in outcome.parts for text in found.texts(Caution))]


def _judged(outcome: Outcome, but_for: str) -> set[str]:
    """Give the ids of the checks that can fail, less those that are listed only in some conditions."""
    judged = (check for check in outcome.checks if check.can_fail and check.step.when and not check.step.twin)
    return {check.id for check in judged} - {but_for}


def _tightest(design: Design) -> dict[tuple[T, tuple[str, ...]], float]:
    """Give the need over the room of each fit, or 1 where there is room to spare."""
    uses: dict[tuple[T, tuple[str, ...]], float] = {}
    for fit in design.fits:
        uses[fit.rule, fit.keys] = max(uses.get((fit.rule, fit.keys), 1.0), fit.use)
    return uses


def _rounded(key: str, value: float) -> float:
    return float(round(value)) if key.endswith(_WHOLE) else float(f"{value:.3g}")


def _failing(outcome: Outcome) -> list[str]:
    return [check.id for check in outcome.checks if check.verdict in OVER_ITS_LIMIT]


def _unsolved(outcome: Outcome) -> set[str]:
    return {found.id for found in outcome.parts if found.unsolved}


def _use(outcome: Outcome, id: str) -> tuple[bool, float]:
    """Tell whether a check fails at any point, and give its greatest utilisation.

    An unsolved part fails, and so does a check that has lost its limit.
    """
    if id.partition(".")[0] in _unsolved(outcome):
        return True, math.inf
    checks = [check for found in outcome.parts for check in found.everywhere if check.id == id]
    fails = any(one.verdict in (*OVER_ITS_LIMIT, NOT_CHECKED) for one in checks)
    return fails, max((one.utilisation or 0.0 for one in checks), default=0.0)


@dataclass
class _Search:
    case: Case
    outcome: Outcome
    progress: Callable[[T], None]
    tried: dict[tuple[str, float | str, str | None], Outcome | None] = field(default_factory=dict)

    def _verified_with(self, key: str, value: float | str, part: str | None) -> Outcome | None:
        """A fit may stay as tight as it is in the case, and no more. Its assumed sizes count here too."""
        design, before = build(varied(self.case, {key: self._scaled(key, value)})), _tightest(self.outcome.design)
        if any(use > before.get(fit, 1.0) + 1e-9 for fit, use in _tightest(design).items()):
            return None
        found, known = verify(design, part and [part]), {gap.needs for gap in self.outcome.gaps}
        return found if all(gap.needs in known for gap in found.gaps) else None

    def _with(self, key: str, value: float | str, part: str | None) -> Outcome | None:
        """Verify one part, or all, with one input changed. A value that is refused, or escapes a check, gives None."""
        if (key, value, part) not in self.tried:
            self.progress(T("Seeking remedies: {key} = {value}", key=key, value=value))
            self.tried[key, value, part] = None
            with contextlib.suppress(InputError), searching() if part else contextlib.nullcontext():
                self.tried[key, value, part] = self._verified_with(key, value, part)
        return self.tried[key, value, part]

    def _as_given(self, key: str) -> Size:
        value = self.case.value(key)
        return value[0] if isinstance(value, tuple) and len(value) == 1 else value

    def _before(self, key: str) -> float | None:
        """Give a lever's value, if it can be moved. The greatest entry of a list stands for the list."""
        if not self.case.has(key):
            return None
        given = self._as_given(key)
        greatest = max(given) if isinstance(given, tuple) else given
        return greatest if greatest > 0 else None

    def _scaled(self, key: str, greatest: float | str) -> Size | str:
        given = self._as_given(key)
        if isinstance(greatest, str) or not isinstance(given, tuple):
            return greatest
        return tuple(_rounded(key, entry * greatest / max(given)) for entry in given)

    def _narrowed(self, id: str, part: str, key: str, failing: float, beyond: float) -> float | None:
        """Give the passing value that is nearest to a failing one. `beyond` either passes or is refused."""
        passing = beyond if self._with(key, beyond, part) else None
        while (middle := _rounded(key, (failing + beyond) / 2)) not in (failing, beyond):
            found = self._with(key, middle, part)
            if found and _use(found, id)[0]:
                failing = middle
            else:
                beyond, passing = middle, middle if found else passing
        return passing

    def _edge(self, id: str, part: str, key: str, before: float, sign: int) -> float | None:
        """Move a lever one way for as long as that helps. A film in contact shows no help until it is whole."""
        last, last_use = before, _use(self.outcome, id)[1]
        for value in dict.fromkeys(_rounded(key, before * ratio**sign) for ratio in _RATIOS):
            if value == before or (value > before) != (sign > 0):  # rounding has undone the step
                continue
            found = self._with(key, value, part)
            fails, use = _use(found, id) if found else (False, 0.0)
            if not fails:
                return self._narrowed(id, part, key, last, value)
            if math.isfinite(last_use) and use > last_use * (1 - 1e-4):
                return None
            last, last_use = value, use
        return None

    def _remedy(self, id: str, key: str, value: float | str) -> Remedy | None:
        whole = self._with(key, value, None)
        if not whole or _use(whole, id)[0] or not _unsolved(whole) <= _unsolved(self.outcome):
            return None
        if not set(_failing(whole)) <= set(_failing(self.outcome)):
            return None
        if not _judged(self.outcome, id) <= _judged(whole, id):
            return None
        known = {text.message for text in _cautions(self.outcome)}
        cautions = tuple(text for text in _cautions(whole) if text.message not in known)
        return Remedy(id, key, self._as_given(key), self._scaled(key, value), cautions)

    def _sizes(self, id: str, part: str, keys: Iterable[str], signs: tuple[int, ...]) -> list[tuple[str, float | str]]:
        """List the levers that mend a check, with their values. Those that keep the block come first."""
        edges = [
            (key in _OF_THE_BLOCK, abs(math.log(value / before)), key, value)
            for key in keys
            if (before := self._before(key))
            for sign in signs
            if (value := self._edge(id, part, key, before, sign))
        ]
        return [(key, value) for _, _, key, value in sorted(edges)]

    def _upgrade(self, id: str, part: str, key: str, choices: tuple[str, ...]) -> Iterator[tuple[str, float | str]]:
        """Give the weakest of the better choices that mends a check, if one does. The check must keep its limit."""

        def mends(choice: str) -> bool:
            found = self._with(key, choice, part)
            return bool(found and _use(found, id)[1] > 0 and not _use(found, id)[0])

        taken = self.outcome.design.case.value(key)
        better = choices[choices.index(taken) + 1 :] if taken in choices else choices
        if better and mends(better[-1]):
            yield key, next(filter(mends, better))

    def _offered(self, id: str, changes: Iterable[tuple[str, float | str]]) -> list[Remedy]:
        verified = (self._remedy(id, key, value) for key, value in changes)
        return list(itertools.islice(filter(None, verified), _MOST_OFFERED))

    def remedies(self, id: str, part: Part[Any]) -> list[Remedy]:
        """A lower speed or load is offered only where no change of the design will do."""
        upgrades = [
            change
            for key, choices in part.upgrades.items()
            for change in self._upgrade(id, part.name, f"{part.section}.{key}", choices)
        ]
        levers = (key if "." in key else f"{part.section}.{key}" for key in part.levers)
        of_the_design = self._offered(id, [*upgrades, *self._sizes(id, part.name, levers, (1, -1))])
        return of_the_design or self._offered(id, self._sizes(id, part.name, _LAST_RESORTS, (-1,)))


def remedies_of(
    case: Case, outcome: Outcome, progress: Callable[[T], None] = lambda words: None, but_for: Collection[str] = ()
) -> list[Remedy]:
    """List the remedies of each failing check of a case that holds its tables.

    A better choice comes first, then the smallest changes that keep the block, and then the others. The checks whose
    ids are in `but_for` are passed over.
    """
    search = _Search(case, outcome, progress)
    failing = [(check.id, found.part) for found in outcome.parts for check in found.checks if check.verdict == FAIL]
    return [remedy for id, part in failing if id not in but_for for remedy in search.remedies(id, part)]
