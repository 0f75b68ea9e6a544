"""The piston pin: a tube bent along its length and flattened across it."""

import math
from dataclasses import dataclass

from xlcalc.errors import InputError
from xlcalc.fiches.tube import Tube

STEELS = ("15cr3", "16mncr5", "31crmov9")
DUTIES = ("car", "commercial")
# Admissible equivalent stress in MPa: car; commercial below 120 mm of bore, at 120, at 200, and above.
_ADMISSIBLE = {"15cr3": (500, 300, 260, 200, 180), "16mncr5": (600, 400, 360, 260, 230)}
DEFLECTION_LIMITS = {"flexible": 4e-4, "rigid": 1.5e-4, "large_diesel": 2e-4}  # over the bore
BOSS_SHEAR_LIMITS = (30e6, 40e6)
OVALISATION_RULES = ("clearance", "bore", "fixed")
_POISSON = 0.3
_SHEAR_ENERGY = 1.2  # form factor of a rectangle, for deflection


def admissible_stress(steel: str, duty: str, bore: float) -> float | None:
    """None where the table has no figure."""
    if steel not in _ADMISSIBLE:
        return None
    car, small, at_120, at_200, large = _ADMISSIBLE[steel]
    millimetres = round(bore * 1e3, 9)
    if duty == "car":
        return car * 1e6
    if 120 <= millimetres <= 200:
        return (at_120 + (at_200 - at_120) * (millimetres - 120) / 80) * 1e6
    return (small if millimetres < 120 else large) * 1e6


def ovalisation_limit(rule: str, bore: float) -> float:
    """`clearance` is the usual diametral clearance of a diesel's pin."""
    return {"clearance": 4e-4 * bore, "bore": 0.125e-3 * (bore + 0.1), "fixed": 20e-6}[rule]


def sliding_speed(diameter: float, speed: float, crank_radius: float, rod_length: float, floating: bool) -> float:
    """Mean speed in the bosses."""
    return diameter * speed / math.pi * math.atan(crank_radius / rod_length) / (1.6 if floating else 1.0)


def boss_pressure(force: float, diameter: float, length: float, small_end_width: float) -> float:
    if small_end_width >= length:
        raise InputError(
            f"small_end_width_mm = {small_end_width * 1e3:g} leaves no bosses. Make it less than pin_length_mm = "
            f"{length * 1e3:g}."
        )
    return force / ((length - small_end_width) * diameter)


def boss_shear(force: float, boss_diameter: float, pin_diameter: float) -> float:
    """Half the force on each boss's ring."""
    return force / 2 / Tube.checked(boss_diameter, pin_diameter, "boss_diameter_mm", "outer_diameter_mm").area


@dataclass(frozen=True)
class Pin:
    force: float
    outer: float
    inner: float
    length: float
    boss_gap: float
    small_end_width: float
    young: float = 210e9
    k_gamma: str = "cubic"  # for the stress; "linear" is the exact moment

    def __post_init__(self) -> None:
        Tube.checked(self.outer, self.inner, "outer_diameter_mm", "inner_diameter_mm")
        if self.boss_gap >= self.length:
            raise InputError(
                f"boss_gap_mm = {self.boss_gap * 1e3:g} leaves the pin nothing to bear on. Make it less than "
                f"pin_length_mm = {self.length * 1e3:g}."
            )
        if self.small_end_width > self.boss_gap:
            raise InputError(
                f"small_end_width_mm = {self.small_end_width * 1e3:g} does not fit between the bosses. Make it at "
                f"most boss_gap_mm = {self.boss_gap * 1e3:g}."
            )

    @property
    def tube(self) -> Tube:
        return Tube(self.outer, self.inner)

    @property
    def span(self) -> float:
        return (self.length + self.boss_gap) / 2

    @property
    def wall(self) -> float:
        return (self.outer - self.inner) / 2

    @property
    def mean_radius(self) -> float:
        return (self.outer + self.inner) / 4

    @property
    def wall_inertia(self) -> float:
        return self.length * self.wall**3 / 12

    @property
    def neutral_offset(self) -> float:
        """From the wall's middle to the neutral axis of the curved bar."""
        return self.wall**2 / (12 * self.mean_radius)

    @property
    def cubic_factor(self) -> float:
        """What spreading the load over the small end leaves of the deflection."""
        share = self.small_end_width / self.span
        return 1 - share**2 / 2 + share**3 / 8

    @property
    def stress_factor(self) -> float:
        return self.cubic_factor if self.k_gamma == "cubic" else 1 - self.small_end_width / (2 * self.span)

    @property
    def ring_moment(self) -> float:
        """Under the load, in a ring pinched by half the force."""
        return self.force / (2 * math.pi) * (self.mean_radius - self.neutral_offset)

    @property
    def shear(self) -> float:
        return self.tube.shear_stress(self.force / 2)

    def longitudinal(self, method: str) -> float:
        moments = {
            "schlaefke": self.stress_factor * self.span / 4,
            "classical": (self.length + self.boss_gap - self.small_end_width) / 8,
            "simplified": self.length / 8,
        }
        return self.force * moments[method] / self.tube.modulus

    def deflection(self, method: str) -> float:
        if method == "simplified":
            return 0.12 * self.force * self.length**3 / (self.young * (self.outer**4 - self.inner**4))
        return self.cubic_factor * self.force * self.span**3 / (48 * self.young * self.tube.inertia)

    def ring_stress(self, angle: float, radius: float) -> float:
        """Winkler's hoop stress, tension positive, at an angle from the side of the pin (0) to the load (π/2)."""
        if not self.inner:
            raise InputError("inner_diameter_mm = 0 is a solid pin, which is no ring. Use method = schlaefke.")
        area, offset, normal = self.length * self.wall, self.neutral_offset, self.force / 4 * math.cos(angle)
        moment = normal * self.mean_radius - self.ring_moment
        return moment * (radius - self.mean_radius + offset) / (area * offset * radius) - normal / area

    def transverse(self, method: str) -> float:
        if method == "ring":
            return max(abs(self.ring_stress(a, d / 2)) for a in (0, math.pi / 2) for d in (self.inner, self.outer))
        return self.force * self.mean_radius / 8 * self.wall / 2 / self.wall_inertia

    def ovalisation(self, method: str) -> float:
        if method == "schlaefke":
            return self.force * self.mean_radius**3 / (12 * self.young * self.wall_inertia)
        if method == "simplified":
            return 0.416 * self.force * (self.outer / (self.outer - self.inner)) ** 3 / (self.young * self.length)
        k = self.neutral_offset / self.mean_radius
        shape = math.pi / 4 - 2 / math.pi * (1 - k**2) + 2 * k * (2 / math.pi * (1 - k) - math.pi / 8)
        shape += math.pi * _SHEAR_ENERGY / 4 * 2 * (1 + _POISSON) * k
        return self.force / 2 * self.mean_radius / (self.length * self.wall * self.young * k) * shape

    def equivalent(self, method: str) -> float:
        if method == "simplified":
            return 0.4 * self.force / (self.outer * self.length) * (self.outer / self.wall) ** 2
        along, across = self.longitudinal(method), self.transverse(method)
        return math.sqrt(along**2 + across**2 - along * across)
