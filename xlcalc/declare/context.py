"""What a part's refusals and notes may look at: the case, the shared engine, and the part's own results."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, TypeVar

from xlcalc.core import ABSENT, T, as_terms, leaf, units
from xlcalc.declare.calculation import Calculation
from xlcalc.declare.step import Step
from xlcalc.model.assembly import Assembly, OperatingPoint
from xlcalc.model.case import Case

R = TypeVar("R")


@dataclass(frozen=True)
class Context(Generic[R]):
    """A key without a dot belongs to the part's own section."""

    case: Case
    assembly: Assembly
    section: str
    title: T
    given: R
    required: frozenset[str] = frozenset()  # the dotted keys that the parts of the case need
    calculations: Sequence[Calculation[R]] = ()  # at each point where the part is solved; none before the analysis
    shown: Calculation[R] | None = None  # that one of them whose figures the results show

    @cached_property
    def terms(self) -> R:
        """The part's record, with numbers that a condition or a message can cite."""
        return as_terms(self.section, self.given)

    def dotted(self, key: str) -> str:
        return key if "." in key else f"{self.section}.{key}"

    def gives(self, *keys: str) -> bool:
        """Tell whether the case gives any of these keys."""
        return self.case.has(*map(self.dotted, keys))

    def value(self, key: str) -> Any:
        """Give a key's value in the key's own unit, or else its default."""
        return self.case.value(self.dotted(key))

    def term(self, key: str) -> float:
        """Give any section's key in SI, as a number that a condition or a message can cite."""
        value = self.value(key)
        return leaf(self.dotted(key), value and value * units.size_of(key))

    def step(self, step: Step) -> float:
        """Give a step of the calculation that is shown. It is absent if it was not reached."""
        return self.shown.steps.get(step, ABSENT) if self.shown else ABSENT

    @property
    def points(self) -> Sequence[OperatingPoint]:
        return self.assembly.points

    @property
    def rods_on_a_crankpin(self) -> int:
        """Both halves of a split pin count, and so does a second rod that only [balance] names."""
        if self.case.has("layout"):
            return len(self.assembly.shaft.rods_of(0))
        return int(self.value("balance.rods_per_pin") or 1)

    def placed(self, point: OperatingPoint) -> T:
        """Give the part's title, with the point if there are several."""
        return T("{part} ({point})", part=self.title, point=point.name) if len(self.points) > 1 else self.title
