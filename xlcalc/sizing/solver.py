"""Grow a draft from its light proportions until its checks pass, by as little as will do.

Each stage descends in the logarithms of its sizes. The draft is then rounded to sizes that can be bought and verified
whole, and the stages whose checks it misses run again. All that is done on a stand-in with the quick oil film, whose
utilisations can be corrected by those of the true case.
"""

import math
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field

import numpy as np

from xlcalc.core import InputError, T
from xlcalc.core.arrays import Array
from xlcalc.parts.every import PARTS
from xlcalc.runtime import effort
from xlcalc.sizing.brief import Brief
from xlcalc.sizing.descent import Descent
from xlcalc.sizing.draft import Draft
from xlcalc.sizing.stages import FREEDOMS, LAST_RELIEF, OPTIONS, STAGES, Stage
from xlcalc.sizing.trial import CLEAR_OF_FLAGS, Trial, drafted, tried

_CHECK_WEIGHT, _FIT_WEIGHT = 30.0, 100.0
_SHORT_OF, _SHORT_OF_A_FLAG = 0.01, 0.2  # it aims this far inside a limit, since a penalty is never quite met
_ROUNDS = 6
_MOST_CORRECTION = 3.0
Aim = str | T  # the id of a check, or the words of a fit


def _ids(stage: Stage) -> list[str]:
    """List the checks that a stage may meet. An id that ends in its dot stands for a part that is not solved."""
    parts = [part for part in PARTS if part.name in stage.judged]
    steps = [f"{part.name}.{step.id}" for part in parts for step in part.steps.values() if step.check]
    return [*steps, *(f"{part.name}." for part in parts)]


def _flag_of(id: str) -> str:
    return f"flag of {id}"


@dataclass
class Solver:
    brief: Brief
    most_use: float  # the utilisation that no check may pass
    progress: Callable[[T], None]
    growth: Mapping[str, float] = field(default_factory=dict)
    options: frozenset[str] = frozenset()
    reserves: dict[Aim, float] = field(default_factory=dict)  # by which an aim is tightened, to allow for rounding
    slopes: dict[tuple[T, frozenset[str]], Array | None] = field(default_factory=dict)  # by stage and options
    corrections: dict[str, float] = field(default_factory=dict)  # by check: the true utilisation over the stand-in's
    trials: int = 0

    def trial(self, draft: Draft, stage: Stage | None = None) -> Trial:
        effort.check()
        self.trials += 1
        self.progress(T("Sizing, trial {n}: {stage}", n=self.trials, stage=stage.title if stage else T("Whole engine")))
        return tried(draft, stage.judged if stage else None, self.corrections)

    def correct(self, quick: Trial, true: Trial) -> bool:
        """Bring the stand-in into line with the true case. Tell whether that alters a check which the true one misses.

        A film that cannot be solved is too thin.
        """
        ratios = {id: true.uses[id] / quick.uses[id] for id in true.uses.keys() & quick.uses.keys()}
        ratios |= {f"{id}min_film": _MOST_CORRECTION for id in true.uses if id.endswith(".")}
        for id, ratio in ratios.items():
            self.corrections[id] = self.corrections.get(id, 1.0) * min(ratio, _MOST_CORRECTION)
        self.growth, self.options = true.draft.growth, frozenset(true.draft.options)
        missed = [id for id, use in true.uses.items() if use > self.most_use + 1e-9]
        return any(id.endswith(".") or abs(ratios.get(id, 1.0) - 1) > 1e-3 for id in missed)

    def draft(self, is_rounded: bool = True) -> Draft:
        return drafted(self.brief, self.growth, self.options, is_rounded)

    def misses(self, trial: Trial) -> dict[Aim, float]:
        """Give the logarithm of each utilisation or fit over what is allowed, where it is more."""
        ratios: dict[Aim, float] = {id: use / self.most_use for id, use in trial.uses.items()}
        ratios |= trial.fits.items()
        return {aim: math.log(ratio) for aim, ratio in ratios.items() if ratio > 1 + 1e-9}

    def _shortfalls(self, trial: Trial) -> dict[Aim, float]:
        """Give the misses, and far behind them the flags that a design ought to be clear of."""
        raised = {id: use for id, use in trial.flags.items() if use > 1 and id.partition(".")[0] in CLEAR_OF_FLAGS}
        return self.misses(trial) | {_flag_of(id): 1e-6 * math.log(use) for id, use in raised.items()}

    def _measures(self, stage: Stage, growth: Mapping[str, float]) -> Array | None:
        """Give the logarithm of each check, flag and fit over its aim; or None for a draft that is refused."""
        try:
            trial = self.trial(drafted(self.brief, growth, self.options, False), stage)
        except InputError:
            return None
        ids = _ids(stage)
        ratios = [trial.uses.get(id, math.nan) / self.most_use for id in ids]
        ratios += [
            *(trial.flags.get(id, math.nan) for id in ids),
            *(trial.fits.get(fit, math.nan) for fit in stage.fits),
        ]
        short_of = [_SHORT_OF + self.reserves.get(id, 0.0) for id in ids]
        short_of += [_SHORT_OF_A_FLAG * (1 + (_flag_of(id) in self.reserves)) for id in ids]
        short_of += [_SHORT_OF / 5 + self.reserves.get(fit, 0.0) for fit in stage.fits]
        return None if trial.refusal else np.asarray(np.log(ratios) + short_of)

    def _adjust(self, stage: Stage) -> None:
        chosen, count = self.draft(False).chosen, len(_ids(stage))
        if not (keys := [key for key in stage.sizes if key in chosen]):
            return

        def with_growth(logarithms: Array) -> dict[str, float]:
            return {**self.growth, **dict(zip(keys, logarithms.tolist(), strict=True))}

        least, most, costs = np.array([FREEDOMS[key] for key in keys]).T
        weights = np.repeat([_CHECK_WEIGHT, 1.0, _FIT_WEIGHT], [count, count, len(stage.fits)])
        descent = Descent(
            lambda at: self._measures(stage, with_growth(at)), weights, costs, np.log(least), np.log(most)
        )
        descent.slopes = self.slopes.get((stage.title, self.options))
        self.growth = with_growth(descent.run(np.array([self.growth.get(key, 0.0) for key in keys])))
        self.slopes[stage.title, self.options] = descent.slopes

    def _missed(self, stage: Stage, options: frozenset[str]) -> float:
        return sum(self.misses(self.trial(drafted(self.brief, self.growth, options, False), stage)).values())

    def _take_options(self, stage: Stage, worth: Mapping[str, float]) -> bool:
        """Take each option that brings its worth of relief. One that proves needless is given up at the end."""
        open_ = [option for option in stage.options if option not in self.options and not self.brief.case.has(option)]
        before, missed = self.options, self._missed(stage, self.options) if open_ else 0.0
        for option in open_:
            if (
                missed > worth[option]
                and missed - (less := self._missed(stage, self.options | {option})) > worth[option]
            ):
                self.options, missed = self.options | {option}, less
        return self.options != before

    def _run(self, stage: Stage) -> None:
        """If the sizes alone prove not to be enough, they start again with the options that help."""
        self._take_options(stage, OPTIONS)
        start = self.growth
        self._adjust(stage)
        if self._take_options(stage, dict.fromkeys(OPTIONS, LAST_RELIEF)):
            self.growth = start
            self._adjust(stage)

    def _allow_for_rounding(self, misses: Mapping[Aim, float]) -> bool:
        """Tighten each aim that only the rounded draft misses, and tell whether there is any."""
        trial = self.trial(self.draft(False))
        smooth = self._shortfalls(trial)
        to_spare: dict[Aim, float] = {id: -math.log(use / self.most_use) - _SHORT_OF for id, use in trial.uses.items()}
        for aim in misses.keys() - smooth.keys():
            self.reserves[aim] = max(self.reserves.get(aim, 0.0), to_spare.get(aim, 0.0)) + misses[aim] + _SHORT_OF
        return bool(misses.keys() - smooth.keys())

    def solve(self) -> Trial:
        """Give the verification of the best draft, in sizes that can be bought."""
        best, least_missed = None, math.inf
        stages: Collection[Stage] = STAGES
        for _ in range(_ROUNDS):
            for stage in stages:
                self._run(stage)
            trial = self.trial(self.draft())
            misses = self._shortfalls(trial)
            missed = math.inf if trial.refusal else sum(misses.values())
            has_gained = missed < 0.95 * least_missed
            if best is None or missed < least_missed:
                best, least_missed = trial, missed
            if not misses or not (self._allow_for_rounding(misses) or has_gained):
                break
            aims = {stage: [*_ids(stage), *map(_flag_of, _ids(stage)), *stage.fits] for stage in STAGES}
            stages = [stage for stage in STAGES if not misses.keys().isdisjoint(aims[stage])]
        assert best
        self.growth, self.options = best.draft.growth, frozenset(best.draft.options)
        return best
