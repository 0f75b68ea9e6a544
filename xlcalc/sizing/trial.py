"""Draft an engine, verify some of its parts, and say by how much each check and each fit is missed."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

from xlcalc.case import fits
from xlcalc.case.build import Design, build_unfitted
from xlcalc.core import InputError, T, is_given, joined
from xlcalc.declare import Calculation
from xlcalc.findings.names import full_label
from xlcalc.model import Case
from xlcalc.physics.throw.solution import searching
from xlcalc.sizing import balancers, bearings, piston, rod, rotating, running, shaft
from xlcalc.sizing.brief import Brief
from xlcalc.sizing.draft import Draft
from xlcalc.sizing.stand_in import stand_in
from xlcalc.verification.checks import Check
from xlcalc.verification.verify import Outcome, verify

_SHANK_SHARE = 0.8  # of the rod's length: the most that the radii of its two ends may take
HOPELESS = 20.0  # the utilisation that stands for contact, and for a part that is not solved
# By a part or a check: how much the solver minds its flag. Sound engines break the other flags, which it leaves alone.
CLEAR_OF_FLAGS = {"rod": 5.0, "bolts": 5.0}
_MINDED_FLAGS = CLEAR_OF_FLAGS | {"big_end.min_film": 0.5, "main_bearings.min_film": 0.5}


def drafted(brief: Brief, growth: Mapping[str, float], options: Collection[str], is_rounded: bool) -> Draft:
    draft = Draft(brief, growth, options, is_rounded)
    for module in (running, piston, shaft, rod, rotating, bearings, balancers):
        module.choose(draft)
    return draft


@dataclass
class Trial:
    """A check goes by its part and its step, and stands for its worst point and its worst main."""

    draft: Draft
    outcome: Outcome | None = None
    refusal: InputError | None = None
    uses: dict[str, float] = field(default_factory=dict)  # the utilisation of each check that can fail
    flags: dict[str, float] = field(default_factory=dict)  # the same of the flags that are minded, to their powers
    labels: dict[str, T] = field(default_factory=dict)
    fits: dict[T, float] = field(default_factory=dict)

    def _note(self, id: str, use: float, label: T) -> None:
        if use > self.uses.get(id, -math.inf):
            self.uses[id], self.labels[id] = min(max(use, 1e-9), HOPELESS), label

    def _judge(self, part: str, check: Check) -> None:
        id = f"{part}.{(check.step.twin or check.step).id}"
        if check.can_fail:
            self._note(id, check.severity, full_label(check.id))
        minded = _MINDED_FLAGS.get(part) or _MINDED_FLAGS.get(id)
        if minded and check.can_fail and check.limit and is_given(check.limit.flag):
            use = min(max(check.share_of(check.limit.flag), 1e-9), HOPELESS)
            self.flags[id] = max(self.flags.get(id, -math.inf), use**minded)

    def _judge_flywheel(self, calc: Calculation[Any]) -> None:
        needed = calc.steps.get(calc.declared["flywheel_needed"]) if calc.id == "torsion" else None
        if needed and rotating.FLYWHEEL_WIDTH in self.draft.chosen:
            self.fits[rotating.EVEN_TURNING] = float(needed) / calc.given.flywheel_inertia

    def take(self, outcome: Outcome, parts: Collection[str] | None) -> None:
        self.outcome = outcome
        for found in (found for found in outcome.parts if parts is None or found.part.name in parts):
            for check in found.everywhere:
                self._judge(found.part.name, check)
            if found.unsolved:
                self._note(f"{found.part.name}.", HOPELESS, next(iter(found.unsolved.values())))
            for calc in found.calculations.values():
                self._judge_flywheel(calc)


def _fits(draft: Draft, design: Design) -> dict[T, float]:
    """Give the use of the rules of fit that are broken, and of those against which a chosen size may grow."""
    steered = {fits.HAS_A_SHANK: _SHANK_SHARE, fits.ROOM_FOR_BOLTS: 1.0, fits.UNDER_THE_PIN: 1.0}
    steered |= {fits.WITHIN_THE_SPACING: 1.0} if draft.brief.span else {}
    uses: dict[T, float] = {}
    for fit in design.fits:
        is_chosen = not draft.chosen.keys().isdisjoint(fit.keys)
        if is_chosen and fit.rule in steered:
            use = fit.use / steered[fit.rule]
        elif fit.need > (fit.room + (0.0 if is_chosen else fit.slack)) * (1 + fits.ROUNDING):
            use = fit.use
        else:
            continue
        uses[fit.rule] = max(uses.get(fit.rule, 0.0), use)
    return uses


def _tried(draft: Draft, case: Case, parts: Collection[str] | None) -> Trial:
    """A draft that is refused is a trial too, and so is one that lacks a check."""
    trial = Trial(draft, fits=dict(draft.fits))
    try:
        outcome = verify(design := build_unfitted(case), parts)
    except InputError as error:
        trial.refusal = error
        return trial
    trial.fits |= _fits(draft, design)
    if outcome.gaps:
        trial.refusal = InputError(joined([gap.text for gap in outcome.gaps], " "))
    else:
        trial.take(outcome, parts)
    return trial


def tried(draft: Draft, parts: Collection[str] | None, corrections: Mapping[str, float]) -> Trial:
    """Verify some parts of a draft, or all, on its quick stand-in. `corrections` multiply the utilisations."""
    with searching():
        trial = _tried(draft, stand_in(draft.case, bearings.HALF_GROOVE in draft.chosen), parts)
    trial.uses = {id: min(use * corrections.get(id, 1.0), HOPELESS) for id, use in trial.uses.items()}
    return trial


def confirmed(draft: Draft) -> Trial:
    """Verify a whole draft as `xlcalc check` does."""
    return _tried(draft, draft.case, None)
