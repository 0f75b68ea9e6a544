"""A round section, solid or hollow."""

import math
from dataclasses import dataclass

from xlcalc.errors import InputError


@dataclass(frozen=True)
class Tube:
    outer: float  # diameters
    inner: float = 0.0

    @classmethod
    def checked(cls, outer: float, inner: float, outer_name: str, inner_name: str) -> "Tube":
        if inner >= outer:
            raise InputError(
                f"{inner_name} = {inner * 1e3:g} leaves no wall. Make it less than {outer_name} = {outer * 1e3:g}."
            )
        return cls(outer, inner)

    @property
    def area(self) -> float:
        return math.pi * (self.outer**2 - self.inner**2) / 4

    @property
    def inertia(self) -> float:
        return math.pi * (self.outer**4 - self.inner**4) / 64

    @property
    def modulus(self) -> float:
        """In bending; that in torsion is twice this."""
        return 2 * self.inertia / self.outer

    @property
    def shear_factor(self) -> float:
        """Greatest shear stress over the mean: 4/3 when solid, 2 for a thin wall."""
        k = self.inner / self.outer
        return 4 / 3 * (1 + k + k**2) / (1 + k**2)

    def shear_stress(self, force: float) -> float:
        return self.shear_factor * force / self.area
