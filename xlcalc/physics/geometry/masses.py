"""The mass, the moment and the inertia of a body, and the plain rings of which a piston pin or a flywheel is made.

Lengths are in m and densities in kg/m³. The origin is the shaft's axis or the big end's centre, and x points to the
crankpin or to the small end.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple


@dataclass(frozen=True)
class Body:
    mass: float = 0.0  # ∫dm, kg
    moment: float = 0.0  # ∫x·dm, kg·m
    inertia: float = 0.0  # ∫(x² + y²)·dm, about the origin, kg·m²

    def __add__(self, other: "Body") -> "Body":
        return Body(self.mass + other.mass, self.moment + other.moment, self.inertia + other.inertia)

    def __rmul__(self, factor: float) -> "Body":
        return Body(factor * self.mass, factor * self.moment, factor * self.inertia)

    @property
    def own_inertia(self) -> float:
        """The inertia about the body's centre of mass, in kg·m² (Steiner's theorem)."""
        return self.inertia - self.moment**2 / self.mass


class Ring(NamedTuple):
    outer: float  # diameter
    inner: float
    length: float  # along its axis

    def at(self, centre: float, density: float) -> Body:
        """Give the ring as a body whose axis lies at x = `centre`."""
        mass = density * math.pi / 4 * (self.outer**2 - self.inner**2) * self.length
        return Body(mass, mass * centre, mass * ((self.outer**2 + self.inner**2) / 8 + centre**2))


def flywheel(rings: Iterable[Ring], density: float) -> Body:
    return sum((ring.at(0.0, density) for ring in rings), Body())
