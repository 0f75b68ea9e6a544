"""What an analysis returns: its steps in order, each of which knows its formula."""

import copy
import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, TypeVar

from xlcalc.arrays import Array
from xlcalc.core.errors import InputError
from xlcalc.core.formula import Term, chosen, is_given, leaf, maybe
from xlcalc.cranktrain.forces import gas_force
from xlcalc.design import Design, OperatingPoint

if TYPE_CHECKING:
    from xlcalc.analyses.lubrication import Solution
    from xlcalc.analyses.vibration import Vibration

R = TypeVar("R")
_WORDS = (
    "fuel",
    "shape",
    "steel",
    "duty",
    "bosses",
    "ovalisation_rule",
    "mounting",
    "k_gamma",
    "definition",
    "side",
    "forging",
    "material",
)


def as_terms(section: str, record: R) -> R:
    """A part of a design whose inputs know their names, as section:attribute, so that formulas can cite them."""
    named = copy.copy(record)
    for attribute, value in vars(record).items():
        if attribute in _WORDS:
            vars(named)[attribute] = chosen(f"{section}:{attribute}", value)
        elif not isinstance(value, str):
            vars(named)[attribute] = leaf(f"{section}:{attribute}", value)
    return named


@dataclass
class Sheet:
    part: str
    steps: dict[str, float] = field(default_factory=dict)  # by id. One that needs an input left out is absent.
    curves: dict[str, dict[str, Array]] = field(default_factory=dict)  # by id, then by a name that ends in its unit
    errors: dict[str, float] = field(default_factory=dict)  # numerical, of the steps that a solver found
    calculated: dict[str, float] = field(default_factory=dict)  # by step: its value unless the user gives one
    solution: "Solution | None" = None  # of a bearing
    vibration: "Vibration | None" = None

    def add(self, id: str, value: float) -> float:
        """Record a step, and return it for the formulas that follow."""
        if is_given(value) and not math.isfinite(value):
            raise InputError("{id} has no finite value for these inputs. Check their units.", id=f"{self.part}.{id}")
        self.steps[id] = value if isinstance(value, Term) else leaf(f"{self.part}.{id}", float(value))
        return self.steps[id]

    def gas_force(self, design: Design, point: OperatingPoint) -> float:
        """Open a fiche with the greatest gas force."""
        engine, peak = as_terms("engine", design.engine), self.add("peak_pressure", maybe(point.peak))
        return self.add("gas_force", gas_force(peak, engine.crankcase, maybe(engine.bore)))
