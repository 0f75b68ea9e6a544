"""Analyse and judge every part of a design at every operating point."""

import itertools
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Any, TypeVar

from xlcalc.case.build import Design, in_working_order
from xlcalc.case.fits import broken
from xlcalc.core import ConvergenceError, InputError, LackingError, T, is_given, refuse_all, term_of
from xlcalc.declare import Calculation, CaseCaution, Context, Note, Part, Rule, Step, Undecided
from xlcalc.model import MODERN, OperatingPoint
from xlcalc.parts.every import PARTS
from xlcalc.runtime import cores, effort
from xlcalc.verification.checks import INCOMPLETE, PASS, UNSOLVED, Check, governing, overall

N = TypeVar("N", bound=Note)


@dataclass
class PartOutcome:
    """The results of one part, or of one of its mains."""

    design: Design
    part: Part[Any]
    index: int
    calculations: dict[OperatingPoint, Calculation[Any]] = field(default_factory=dict)
    unsolved: dict[OperatingPoint, T] = field(default_factory=dict)  # the reason
    begun: dict[OperatingPoint, Calculation[Any]] = field(default_factory=dict)  # all, and so the unsolved ones too
    everywhere: list[Check] = field(default_factory=list)  # each check at each point
    lacking: list[Undecided] = field(default_factory=list)  # the checks at which its analysis stopped

    @property
    def id(self) -> str:
        return self.part.id_of(self.index)

    @property
    def verdict(self) -> str:
        """What it adds to the verdict of a case."""
        verdicts = [check.counts_as for check in self.checks]
        if self.unsolved:
            verdicts.append(UNSOLVED)
        if self.gaps:
            verdicts.append(INCOMPLETE)
        return overall(verdicts)

    @cached_property
    def checks(self) -> list[Check]:
        """Each check at its worst point. One that has a twin is kept only if it is the worse of the two.

        A check that is flagged at any point stays so.
        """
        worst: dict[Step, Check] = {}
        for check in self.everywhere:
            if check.step not in worst or check.is_worse_than(worst[check.step]):
                worst[check.step] = check
        for check in self.everywhere:
            if check.flagged and not (shown := worst[check.step]).flagged and shown.verdict == PASS:
                worst[check.step] = replace(shown, flagged_elsewhere=check)
        return [check for step, check in worst.items() if not step.twin or check.is_worse_than(worst[step.twin])]

    @property
    def shown(self) -> Calculation[Any] | None:
        """The calculation that is shown: that of the governing check, else that of the rated point."""
        if worst := governing(check for check in self.checks if check.point in self.calculations):
            return self.calculations[worst.point]
        return self.calculations.get(self.design.assembly.rated) or next(iter(self.calculations.values()), None)

    @cached_property
    def context(self) -> Context[Any]:
        at = self.design.context(self.part, self.index)
        return replace(at, calculations=list(self.calculations.values()), shown=self.shown)

    @cached_property
    def _notes(self) -> list[Note]:
        return list(dict.fromkeys([*self.lacking, *self.part.notes_in(self.context)]))

    def notes(self, kind: type[N]) -> list[N]:
        return [note for note in self._notes if isinstance(note, kind)]

    def texts(self, kind: type[Note]) -> list[T]:
        return [note.text for note in self.notes(kind)]

    @property
    def gaps(self) -> list[Undecided]:
        """The checks that could not be made, and without which the part has no verdict."""
        return self.notes(Undecided)


@dataclass(frozen=True)
class Outcome:
    design: Design
    parts: list[PartOutcome]

    @property
    def points(self) -> Sequence[OperatingPoint]:
        return self.design.assembly.points

    @property
    def checks(self) -> list[Check]:
        return [check for part in self.parts for check in part.checks]

    @property
    def verdict(self) -> str:
        return overall(part.verdict for part in self.parts)

    @property
    def gaps(self) -> list[Undecided]:
        return list(dict.fromkeys(gap for part in self.parts for gap in part.gaps))

    @property
    def slow_parts(self) -> set[str]:
        """The names of the parts that took a second or more to solve."""
        films = [(found, found.part.film) for found in self.parts if found.part.film]
        return {found.part.name for found, film in films if any(map(film.was_slow, found.begun.values()))}

    def of(self, part: Part[Any]) -> list[PartOutcome]:
        return [found for found in self.parts if found.part is part]

    @property
    def case_cautions(self) -> list[T]:
        """The warnings about the engine as a whole. Those of a part that was not verified count too."""
        verified = {found.part for found in self.parts}
        others = [PartOutcome(self.design, part, 0) for part in self.design.records if part not in verified]
        nearly_fitting = [fit.text for fit in broken(self.design.fits, self.design.case)]
        return [*nearly_fitting, *(text for found in (*self.parts, *others) for text in found.texts(CaseCaution))]


def rule_of(step: Step, calc: Calculation[Any]) -> Rule | None:
    """Give the limits of a step, with the user's own; or None if it is no check in this calculation."""
    rule = step.check.rule(calc) if step.check else None
    if rule and step.check and step.check.own:
        is_assumed = f"{calc.section}.{step.check.own}" in calc.assumed
        return replace(rule, own=term_of(calc.section, calc.given, step.check.own), is_own_assumed=is_assumed)
    return rule


def is_due(step: Step, at: Context[Any]) -> bool:
    """Tell whether a step's declaration promises a value for this case."""
    return step.when is not None and all(map(at.gives, step.needs)) and step.when(at)


def _require_due_checks(design: Design, found: PartOutcome, calc: Calculation[Any]) -> None:
    for step in found.part.steps.values():
        if (
            step.check
            and step.when
            and not calc.has(step)
            and is_due(step, replace(design.context(found.part, found.index), calculations=[calc]))
        ):
            raise RuntimeError(
                f"The analysis left out {calc.id}.{step.id}. Correct it, or declare what that check needs."
            )


def _checks(calc: Calculation[Any], steps: Sequence[Step]) -> Iterator[Check]:
    for step in steps:
        if step.check and is_given(value := calc.steps[step]) and (rule := rule_of(step, calc)):
            id, doubts = f"{calc.id}.{step.id}", (calc.errors.get(step), calc.ranges.get(step))
            yield Check(id, step, float(value), rule, calc.basis, calc.point, *doubts, conditions=calc.conditions)


def _analyse(part: Part[Any], calc: Calculation[Any]) -> InputError | ConvergenceError | None:
    """Run one analysis, perhaps in a thread of its own. Give the reason if it cannot be finished."""
    effort.check()
    try:
        with effort.working_on(part.title_of(calc.index)):
            part.analyse(calc)
    except (InputError, ConvergenceError) as error:
        return error
    return None


def _judge(design: Design, found: PartOutcome, calc: Calculation[Any], unsolved: ConvergenceError | None) -> None:
    if unsolved:
        found.unsolved[calc.point] = unsolved.text
        judged = [step for step in calc.steps if step.check and step.check.precedes_solver]
    else:
        _require_due_checks(design, found, calc)
        found.calculations[calc.point], judged = calc, list(calc.steps)
    found.begun[calc.point] = calc
    found.everywhere += _checks(calc, judged)


def _calculations(
    design: Design, part: Part[Any], solved: dict[str, Any], outcomes: Sequence[PartOutcome]
) -> Iterator[tuple[PartOutcome, Calculation[Any]]]:
    """Give the empty calculation of a part, or of each of its mains, at each of its points."""
    at_hand = {one.name: solved[one.name] for one in (part, *part.after) if one.name in solved}
    case, each = design.case, [found for found in outcomes if found.part is part]
    for point, found in itertools.product(part.points_among(design.assembly.points), each):
        given = design.records[part][found.index]
        calc = Calculation(
            found.id,
            part.section,
            part.steps,
            given,
            design.assembly,
            point,
            case.basis,
            case.assumed,
            found.index,
            at_hand,
        )
        calc.summed = {
            name: [one.calculations.get(point) for one in outcomes if one.part.name == name] for name in part.sums
        }
        yield found, calc


def _analyse_all(design: Design, work: Sequence[tuple[PartOutcome, Calculation[Any]]]) -> Iterator[T]:
    """Analyse and judge calculations that do not depend on each other, and give their faults.

    Where any of them is long, they are shared among the cores.
    """
    tasks = [partial(_analyse, found.part, calc) for found, calc in work]
    is_long = [found.part.film.prepare_for_threads(calc) for found, calc in work if found.part.film]
    if any(is_long):
        errors = cores.share(tasks)
    else:
        errors = [task() for task in tasks]
    for (found, calc), error in zip(work, errors, strict=True):
        if isinstance(error, LackingError) and design.case.basis == MODERN:
            found.lacking.append(Undecided(error.text, needs=error.needs))
        elif isinstance(error, InputError):
            yield T("[{section}] {fault}", section=found.part.name, fault=error.text)
        else:
            _judge(design, found, calc, error)


def _wanted(design: Design, only: Collection[str] | None) -> list[Part[Any]]:
    """A part comes with the one whose section holds its keys. One that sums others brings them along, and comes with
    them if they are all wanted.
    """
    names = {part.name for part in design.records if only is None or part.name in only or part.section in only}
    for part in design.records:
        summed = {name for name in part.sums if design.case.has(name)}
        if summed and (part.name in names or summed <= names):
            names |= {part.name, *summed}
    return [part for part in design.records if part.name in names]


def verify(design: Design, only: Collection[str] | None = None) -> Outcome:
    """Verify all the parts, or `only` those of some names. An assumed value counts here as if it were the user's.

    One InputError is raised for the faults of all parts. A part that cannot be solved is recorded, and the rest go on.
    """
    assembly, wanted = design.assembly, _wanted(design, only)
    outcomes = [PartOutcome(design, part, index) for part in wanted for index in range(len(design.records[part]))]
    needed = filter(design.records.__contains__, in_working_order(wanted))
    solved = {part.name: part.solve(design.records[part][0], assembly) for part in needed if part.solve}
    faults: list[T] = []
    for sums_others in (False, True):
        parts = [part for part in wanted if bool(part.sums) == sums_others]
        faults += _analyse_all(design, [one for part in parts for one in _calculations(design, part, solved, outcomes)])
    refuse_all(faults)
    has_results = assembly.engine.offset or any(point.curve for point in assembly.points)
    if not has_results and not any(part.is_optional for part in design.records):
        names = ", ".join(part.name for part in PARTS if part.is_optional)
        raise InputError("The case describes no part. Add one of the sections {sections}.", sections=names)
    return Outcome(design, outcomes)
