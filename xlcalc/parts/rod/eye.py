"""The small end's eye, by Kinasoshvili's method as Kolchin and Demidov give it (at second hand).

Lengths are in m, forces in N and stresses in Pa. `pull` and `push` are the greatest forces of the piston alone. The
book flatters thick eyes and diesels, so the ranges are fitted to plane finite elements; docs/rod.md has their spread.
"""

import math
from dataclasses import dataclass

from xlcalc.core.formula import PI, acos, cos, counted_in, first_given, greatest, sin, sqrt
from xlcalc.physics.metals import POISSON
from xlcalc.physics.tube import Tube

BUSH_MODULUS, BUSH_EXPANSION = 115_000.0, 18.0  # of bronze: MPa, and 10⁻⁶/K
USUAL_BUSH = 1.1  # a bush's outer diameter over its bore
LEAST_WARMING, FITTED_AT = 110.0, 20.0  # K, of the eye and its bush as they run; and °C, when the fit is measured
# The eyes for which the ranges were held against finite elements: D/d, and the angle φ in degrees.
CHECKED_RATIOS, CHECKED_ANGLES = (1.15, 1.85), (109.0, 142.0)
USUAL_CLEARANCE = 1 / 3000  # the piston pin's radial clearance, over the eye's bore
_DEGREE, _MPA = math.pi / 180, 1e6

Range = tuple[float, float]  # the least stress of a cycle, and the greatest


def warm_interference(
    cold: float, bore: float, expansion: float, temperature: float, own: float = BUSH_EXPANSION
) -> float:
    """Give a bush's diametral interference as the engine runs. The rod's `expansion` and its `own` are in 10⁻⁶/K."""
    return cold + (own - expansion) * greatest(LEAST_WARMING, temperature - FITTED_AT) * bore / 1e6


def bush_pressure(interference: float, eye: Tube, bush: Tube, young: float, own: float = BUSH_MODULUS) -> float:
    """Give the pressure between the bush and the eye (Lamé). The bush's `own` modulus is in MPa."""
    compliance = (eye.hoop_ratio + POISSON) + (bush.hoop_ratio - POISSON) * counted_in(young, _MPA) / own
    return interference / eye.inner * young / compliance


def eye_share(eye: Tube, bush: Tube, young: float) -> float:
    """Give K, the share of the normal force that the eye takes beside its bush."""
    own = counted_in(young, _MPA) * (eye.outer - eye.inner)
    return own / (own + BUSH_MODULUS * (bush.outer - bush.inner))


@dataclass(frozen=True)
class Eye:
    ring: Tube
    width: float  # b
    neck: float  # H
    fillet: float  # ρ
    young: float
    pressure: float = 0.0  # p, of a bush
    share: float = 1.0  # K
    clearance: float | None = None  # c, the radial one of the pin

    @property
    def wall(self) -> float:
        """The wall's thickness h."""
        return (self.ring.outer - self.ring.inner) / 2

    @property
    def radius(self) -> float:
        """The wall's mean radius r."""
        return (self.ring.outer + self.ring.inner) / 4

    @property
    def angle(self) -> float:
        """The angle φ from the crown to where the fillet meets the eye, in rad."""
        return PI / 2 + acos((self.neck / 2 + self.fillet) / (self.ring.outer / 2 + self.fillet))

    @property
    def fit_outside(self) -> float:
        """The hoop stress σ_o that the bush leaves on the outer surface."""
        return self.pressure * (self.ring.hoop_ratio - 1)

    @property
    def fit_inside(self) -> float:
        """The hoop stress σ_i that the bush leaves in the bore."""
        return self.pressure * self.ring.hoop_ratio

    def at_the_fillet(self, pull: float) -> tuple[float, float]:
        """Give the normal force N and the moment M in the wall at the angle φ, in N and N·m."""
        angle = self.angle
        crown_force = 0.572 - 0.0008 * counted_in(angle, _DEGREE)
        crown_moment = 0.00033 * counted_in(angle, _DEGREE) - 0.0297
        load = (sin(angle) - cos(angle)) / 2
        moment = pull * self.radius * (crown_moment + crown_force * (1 - cos(angle)) - load)
        return pull * (crown_force * cos(angle) + load), moment

    def outer_fibre(self, pull: float) -> float:
        """Give the stress σ_t that the pull causes on the outer surface at the fillet (a curved beam)."""
        (normal, moment), radius, wall = self.at_the_fillet(pull), self.radius, self.wall
        bending = 2 * moment * (6 * radius + wall) / (wall * (2 * radius + wall))
        return (bending + self.share * normal) / (self.width * wall)

    def fillet_range(self, pull: float, push: float) -> Range:
        """Give the range on the outer surface, in the fillet."""
        pressed = (0.76 + 0.8 * sqrt(self.neck / self.fillet)) / self.neck + 0.12 / self.wall
        return self.fit_outside - pressed * push / self.width, self.fit_outside + self.outer_fibre(pull)

    @property
    def _shape(self) -> tuple[float, float]:
        """The two variables of the flank's fit: 1 − d/D, and the degrees by which φ exceeds 120°."""
        return 1 - self.ring.inner / self.ring.outer, counted_in(self.angle, _DEGREE) - 120

    def flank_pulled(self, pull: float) -> float:
        """Give the stress that the pull causes in the bore, about 100° from the crown.

        The wall bends until it has closed the clearance, which gives the root.
        """
        (thickness, beyond), clearance = self._shape, first_given(self.clearance, USUAL_CLEARANCE * self.ring.inner)
        bending = 0.6 * sqrt(pull * self.width * self.young * clearance)
        return ((1.8 + 2.2 * thickness + 0.03 * beyond) * pull + bending) / (2 * self.width * self.wall)

    def flank_range(self, pull: float, push: float) -> Range:
        """Give the range at that place."""
        thickness, beyond = self._shape
        pressed = thickness * (2 + 0.045 * beyond) * push / (2 * self.width * self.wall)
        return self.fit_inside - pressed, self.fit_inside + self.flank_pulled(pull)

    def foot_range(self, push: float) -> Range:
        """Give the range in the bore over the shank. It comes from the pin's ovalisation, and is not judged."""
        return self.fit_inside, self.fit_inside + 2.4 * push / (self.width * self.neck)

    def close_in(self, pull: float) -> float:
        """Give the book's loss of diameter across the rod. Sound eyes exceed their clearance by it."""
        inertia = self.width * self.wall**3 / 12
        return 8 * pull * self.radius**3 * (counted_in(self.angle, _DEGREE) - 90) ** 2 / (1e6 * self.young * inertia)
