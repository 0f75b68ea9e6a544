"""From a brief to the completed case, with the reason for each value that was chosen."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import tomlkit

from xlcalc.case import chosen as marks
from xlcalc.case import fits, writing
from xlcalc.case.sections import KEYS, SECTIONS, field_of, kind_of
from xlcalc.core import InputError, T, joined
from xlcalc.findings.names import full_label
from xlcalc.model import Case
from xlcalc.sizing import MARGIN, balancers
from xlcalc.sizing.bearings import PLAIN_BEARINGS
from xlcalc.sizing.brief import brief_of
from xlcalc.sizing.draft import Choice, Draft
from xlcalc.sizing.rotating import UNDER_THE_PISTON
from xlcalc.sizing.solver import Aim, Solver
from xlcalc.sizing.stages import FREEDOMS, STAGES
from xlcalc.sizing.trial import Trial, confirmed, drafted
from xlcalc.verification.checks import PASS, ROUNDING

_CONFIRMATIONS = 4
_BEYOND_HOPE = 3.0  # a bearing's utilisation on the stand-in, from which the true one cannot pass
_ORDER = {key: place for place, key in enumerate(KEYS)}


class ConflictError(InputError):
    """No engine within the solver's reach passes. The message names the checks and the fits that conflict."""


@dataclass(frozen=True)
class Sized:
    brief: Case
    chosen: dict[str, Choice]  # by dotted key, in the order of the sections
    demanded: dict[
        str, Choice
    ]  # those of them that a check has moved from their first proportion, and any balance weights
    margin: float
    short: dict[T, float]  # the checks that pass with less than the margin, and their utilisations
    flagging: dict[T, float]  # likewise, of the checks that can only flag

    @property
    def _values(self) -> dict[str, Any]:
        return {key: choice.value for key, choice in self.chosen.items()}

    @property
    def _marks(self) -> list[str]:
        values = {key: self.brief.value(key) for key in marks.chosen_keys(self.brief)} | self._values
        return [marks.mark(key, values[key]) for key in sorted(values, key=_place)]

    @property
    def additions(self) -> dict[str, Any]:
        """The values that the brief lacks, and their marks."""
        return self._values | ({marks.KEY: self._marks} if self._marks else {})

    @property
    def summary(self) -> T:
        values = {"count": len(self.chosen), "margin": 100 * float(self.margin), "checks": _with_uses(self.short)}
        if self.short:
            text = T(
                "xlcalc size chose {count} values. Every check passes, but these keep less than the margin of {margin} "
                "%: {checks}."
            )
        elif self.flagging:
            text = T(
                "xlcalc size chose {count} values. Every check that can fail keeps a margin of {margin} % or more."
            )
        else:
            text = T("xlcalc size chose {count} values. Every check passes with a margin of {margin} % or more.")
        flags = T("These checks can only flag, and lack that margin: {checks}.", checks=_with_uses(self.flagging))
        return joined([text.fill(**values), flags], " ") if self.flagging else text.fill(**values)

    def as_dict(self) -> dict[str, Any]:
        document = writing.as_dict(self.brief)
        for key, value in self.additions.items():
            writing.place(document, key, value)
        return writing.with_its_tables(self.brief, document)

    def as_document(self, lang: str) -> tomlkit.TOMLDocument:
        """Give the brief's own text, with each chosen value and its reason added."""
        document = writing.as_document(self.brief)
        for key, value in self.additions.items():
            item = tomlkit.item(value)
            if isinstance(item, tomlkit.items.Array) and key == marks.KEY:
                item.multiline(True)
            else:
                item.comment(T("chosen: {reason}", reason=self.chosen[key].reason).to(lang))
                item.trivia.comment_ws = "  "
            writing.place(document, key, item)
        return writing.spaced(f"# {self.summary.to(lang)}\n{tomlkit.dumps(document)}")

    def write(self, path: Path, lang: str, may_replace: bool) -> list[Path]:
        return writing.write_toml(self.brief, self.as_document(lang), path, may_replace)


def _with_uses(uses: dict[T, float]) -> T:
    return joined([T("{check} ({use} %)", check=label, use=math.ceil(100 * use)) for label, use in uses.items()], "; ")


def _label(trial: Trial, aim: Aim) -> T:
    return trial.labels[aim] if isinstance(aim, str) else aim


def _worsened(solver: Solver, before: Trial, after: Trial) -> T | None:
    """Name the check, the fit or else the flag that a change spoils most, if it spoils any."""
    if after.refusal:
        return T("the range of the formulas")
    old, new = solver.misses(before), solver.misses(after)
    if lost := {aim: miss - old.get(aim, 0.0) for aim, miss in new.items() if miss > old.get(aim, 0.0) + 1e-3}:
        return _label(after, max(lost, key=lost.__getitem__))
    flagged = {id: use / max(before.flags.get(id, -math.inf), 1.0) for id, use in after.flags.items()}
    if flagged and max(flagged.values()) > 1.005:
        return T("the flag of {check}", check=after.labels[max(flagged, key=flagged.__getitem__)])
    return None


def _reason(spoilt: T, key: str, grown: Draft, plainer: Draft) -> T:
    """A size may act through another that is a share of it, as the shank's height is of the eye's diameter."""
    if any(grown.chosen.get(other) != plainer.chosen.get(other) for other in FREEDOMS.keys() - {key}):
        return T("set by {check}, with the sizes that follow from this one", check=spoilt)
    return T("set by {check}", check=spoilt)


def _explain(solver: Solver, best: Trial) -> tuple[Trial, dict[str, T]]:
    """Undo each option and each growth in turn. Report the check that worsens as the reason.

    If none worsens, keep the light size.
    """
    reasons = {}
    for key in [*sorted(solver.options), *sorted(solver.growth, key=lambda key: -FREEDOMS[key].cost)]:
        growth = {other: grown for other, grown in best.draft.growth.items() if other != key}
        plainer = drafted(solver.brief, growth, set(best.draft.options) - {key}, True)
        if key not in best.draft.chosen or plainer.chosen.get(key) == best.draft.chosen[key]:
            continue
        own = next(stage for stage in STAGES if key in (*stage.sizes, *stage.options))
        for stage in (own, None):  # its own stage is quicker than the whole engine, and mostly holds the reason
            trial = solver.trial(plainer, stage)
            if spoilt := _worsened(solver, best, trial):
                reasons[key] = _reason(spoilt, key, best.draft, plainer)
                break
        else:
            best = trial
    return best, reasons


def _conflict(solver: Solver, trial: Trial) -> ConflictError:
    failing = {trial.labels[id]: use for id, use in trial.uses.items() if use > 1}
    lines = [T("No engine of usual proportions passes with this brief.")]
    if failing:
        lines.append(T("At best, these checks fail: {checks}.", checks=_with_uses(failing)))
    if tight := [fit for fit, ratio in trial.fits.items() if ratio > 0.99]:
        lines.append(T("The parts have no more room: {fits}.", fits=joined(tight, "; ")))
    grown = {key: math.exp(growth) for key, growth in trial.draft.growth.items() if key in trial.draft.chosen}
    ends = [key for key, ratio in grown.items() if ratio > max(0.99 * FREEDOMS[key].most, 1.0)]
    if ends:
        lines.append(T("These sizes are at the end of their range: {keys}.", keys=", ".join(ends)))
    if own := [key for key in (*FREEDOMS, "layout.throw_spacing_mm") if solver.brief.case.has(key)]:
        lines.append(T("These sizes are yours, and were kept: {keys}.", keys=", ".join(own)))
    lines.append(T("Lower the speeds or the output, leave some of your sizes out, or give stronger materials."))
    return ConflictError(joined(lines, "\n"))


def _as_typed(key: str, value: Any) -> Any:
    value = int(value) if isinstance(value, float) and value.is_integer() else value
    return [value] if field_of(key).kind == "numbers" and not isinstance(value, list) else value


def _place(key: str) -> tuple[int, int]:
    section, name = kind_of(key), key.rpartition(".")[2]
    return list(SECTIONS).index(section), _ORDER[f"{section}.{name}"]


def _can_be_built(trial: Trial) -> bool:
    return all(ratio <= 1 + fits.ROUNDING for fit, ratio in trial.fits.items() if fit != UNDER_THE_PISTON)


def _passes(trial: Trial) -> bool:
    return bool(trial.outcome and trial.outcome.verdict == PASS and _may_pass(trial))


def _may_pass(quick: Trial) -> bool:
    """The stand-in can be wrong about the plain bearings alone."""
    limits = {id: _BEYOND_HOPE if id.startswith(PLAIN_BEARINGS) else 1 + ROUNDING for id in quick.uses}
    return _can_be_built(quick) and all(use <= limits[id] for id, use in quick.uses.items())


def _attempts(solver: Solver) -> Iterator[tuple[Trial, dict[str, T]]]:
    """Give each draft that the stand-in leads to, as the true case verifies it, with the reasons for its sizes."""
    for _ in range(_CONFIRMATIONS):
        quick = solver.solve()
        if quick.refusal or not _may_pass(quick):
            yield quick, {}
            return
        quick, reasons = _explain(solver, quick)
        solver.progress(T("Sizing: the result is being confirmed"))
        true = confirmed(quick.draft)
        yield true, reasons
        if true.refusal or not solver.correct(quick, true):
            return


def size(case: Case, margin: float = MARGIN.default, progress: Callable[[T], None] = lambda words: None) -> Sized:
    """Complete a brief. Raises ConflictError if no engine passes, and InputError if the brief cannot be used."""
    solver = Solver(brief_of(case), 1 - margin, progress)
    if refusal := solver.trial(solver.draft()).refusal:
        raise InputError("With usual sizes for the rest, the brief is refused: {reason}", reason=refusal.text)
    attempts = list(_attempts(solver))
    best, reasons = min(attempts, key=lambda one: (not _passes(one[0]), sum(solver.misses(one[0]).values())))
    if best.refusal:
        raise ConflictError("No engine of usual proportions passes with this brief. {reason}", reason=best.refusal.text)
    if not _passes(best):
        raise _conflict(solver, best)
    assert best.outcome
    weights = balancers.settled(best.draft, best.outcome.design.assembly) if balancers.are_wanted(best.draft) else {}
    chosen, drafted_values = {}, best.draft.chosen | weights
    for key in sorted(drafted_values, key=_place):
        value, reason = drafted_values[key]
        chosen[key] = Choice(_as_typed(key, value), reasons.get(key, reason))
    demanded = {key: choice for key, choice in chosen.items() if key in reasons or key in weights}
    short = {best.labels[id]: use for id, use in best.uses.items() if use > solver.most_use + 1e-9}
    only_flags = {full_label(check.id): check.utilisation or 0.0 for check in best.outcome.checks if not check.can_fail}
    flagging = {label: use for label, use in only_flags.items() if use > solver.most_use}
    return Sized(solver.brief.case, chosen, demanded, margin, short, flagging)
