"""What a part's refusals, needs and notes may look at: the case, the shared engine, and the part's own results."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from xlcalc.common.assembly import Assembly, OperatingPoint
from xlcalc.common.calculation import Calculation
from xlcalc.common.case import Case
from xlcalc.core import Given, T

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

    def dotted(self, key: str) -> str:
        return key if "." in key else f"{self.section}.{key}"

    def gives(self, *keys: str) -> bool:
        """Tell whether the case gives any of these keys."""
        return self.case.has(*map(self.dotted, keys))

    def value(self, key: str) -> Any:
        """Give a key's value in the key's own unit, or else its default."""
        return self.case.value(self.dotted(key))

    @property
    def points(self) -> Sequence[OperatingPoint]:
        return self.assembly.points

    def placed(self, point: OperatingPoint) -> T:
        """Give the part's title, with the point if there are several."""
        return T("{part} ({point})", part=self.title, point=point.name) if len(self.points) > 1 else self.title


@dataclass(frozen=True)
class AtPoint:
    """One operating point that takes a key of `section`: [pressure], [oil], a load table's or the point's own."""

    case: Case
    assembly: Assembly
    section: str
    point: OperatingPoint
    own: Given  # what the point's [[operating]] says
    leads_to_the_overrun: bool
