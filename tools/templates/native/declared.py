"""What a fiche learns from a part's own code: its refusals, its notes, and the steps that must have a value."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from tools.templates.native.model import Model
from tools.templates.native.spelling import TRUE, Spelling, all_true, is_of_plain_numbers, negated
from tools.templates.native.steps import FURTHER_PARTS, Speller
from tools.templates.native.used import Inputs, switch_of
from xlcalc.case import fits
from xlcalc.core import T, lacking
from xlcalc.core.refusals import refusals_met
from xlcalc.declare import NoEffect, Note, Requires, Step, Undecided, all_of, found, gives
from xlcalc.findings.idle import warnings_of
from xlcalc.findings.unjudged import needing
from xlcalc.verification.verify import PartOutcome

Faults = Iterator[tuple[str, T]]  # a test, and what is said where it holds
ON = switch_of("fatigue")


def needs(inputs: Inputs, test: str, purpose: T | str, *keys: str) -> Faults:
    """Refuse a fiche that lacks one of these dotted keys where the test holds."""
    for key in keys:
        if key not in inputs.required:
            yield all_true(test, f"NOT({inputs.given(key)})"), lacking(purpose, [key]).text


class Declared:
    """`traced` is the part's outcome on an example that turns on all that the fiche can check."""

    def __init__(self, traced: PartOutcome, inputs: Inputs, speller: Speller, facts: Mapping[str, str]) -> None:
        self.part, self.inputs, self._at = traced.part, inputs, traced.context
        self.calc = next(iter(traced.calculations.values()))
        self.spelling = Spelling(self.part, inputs, speller, facts)
        self.is_on = switch_of(self.part.name) if self.part.name in FURTHER_PARTS else TRUE

    def add_switch(self, model: Model) -> None:
        given = ",".join(self.inputs.given(self._at.dotted(key)) for key in self.part.fields)
        model.name_test(self.is_on, T("{part} is checked", part=self.part.title), f"IFERROR(OR({given}),TRUE)")

    def _where(self, condition: object) -> str:
        return all_true(self.is_on, self.spelling.test(condition))

    def refusals(self) -> Faults:
        """Run the part's own code, and spell each refusal that it meets."""
        part, at = self.part, self._at
        if self.is_on != TRUE:
            own = [key for key in part.required if key.startswith(f"{part.section}.")]
            yield from needs(self.inputs, self.is_on, f"[{part.section}]", *own)
        with refusals_met() as met:
            if part.prepare:
                part.prepare(at.case, at.assembly)
            for rule in part.refusals:
                if isinstance(rule, Requires):
                    met += [(one.when, one.why) for one in rule.one_by_one(at)]
                else:
                    rule(at)
            part.complete(at)
            for fit in () if part.is_optional else fits.possible_fits(at.case, at.assembly):
                fits.require(fit)
            part.analyse(replace(self.calc, steps={}, curves={}, calculated={}))
        for condition, why in met:
            if not is_of_plain_numbers(condition):
                yield self._where(condition), self.spelling.words(why)

    def _possible(self, kind: type[Note]) -> list[Any]:
        return [note for note in self.part.possible_notes(self._at) if isinstance(note, kind) and note.when]

    def notes(self, kind: type[Note]) -> Faults:
        for note in self._possible(kind):
            yield self._where(note.when), self.spelling.words(note.text)

    def undecided(self) -> list[tuple[str, str]]:
        """List the keys for want of which the verdict is incomplete, each after the test that this is so."""
        return [(self._where(note.when), key) for note in self._possible(Undecided) for key in note.needs]

    def idle(self) -> Faults:
        """Warn of a key whose feature is off, with the first reason that holds."""
        earlier: dict[str, list[str]] = {}
        for note in self._possible(NoEffect):
            for key in filter(self.inputs.keys.__contains__, map(self._at.dotted, note.keys.split())):
                others, test = earlier.setdefault(key, []), self.spelling.test(note.when)
                yield all_true(self.inputs.given(key), *others, test), next(warnings_of({key: note.text}))
                others.append(negated(test))

    def _is_due(self, step: Step) -> str:
        return all_true(*(self._where(gives(key)) for key in step.needs), self._where(step.when))

    def lost(self, in_the_cycle: str) -> Iterator[str]:
        """Give the tests that a step has no value at a point where it must have one.

        `in_the_cycle` is the line that tells at which points a check's twin is made.
        """
        calc = self.calc
        if absent := [step.id for step in self.part.steps.values() if step.check and step not in calc.steps]:
            raise TypeError(f"The analysis of [{self.part.name}] must add {absent[0]}, even where it is absent.")
        for step in calc.steps:
            if step.when or (step.check and step.twin):
                points = in_the_cycle if step.twin else "point.used"
                yield all_true(self._is_due(step.twin or step), f"COUNT([{calc.id}.{step.id}:])<SUM([{points}:])")

    def lacking_inputs(self) -> Faults:
        """Name each check that is not made for want of a key."""
        subjects = {step.subject or step.label: step.needs for step in self.part.steps.values() if step.check}
        for subject, keys in subjects.items():
            if keys:
                yield self._where(~all_of(*map(gives, keys))), needing([subject], map(self._at.dotted, keys))

    def unused_limits(self) -> Faults:
        """Name each limit of the user's whose checks may all go unmade."""
        for key in (key for key, field in self.part.fields.items() if field.is_limit):
            held = [
                step
                for step in self.part.steps.values()
                if step.check and key in (step.check.own, step.check.set_by) and not step.twin
            ]
            if all(self._is_due(step) != TRUE for step in held):
                unused = T("Your limit {key}, with which no result was compared", key=self._at.dotted(key))
                yield self.spelling.test(gives(key) & ~found(*held)), unused
