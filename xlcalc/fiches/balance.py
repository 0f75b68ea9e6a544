"""Balance of a single cylinder, from a weighing on knife edges. Every mass that is not at a stated radius acts at
the crankpin.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from xlcalc.errors import InputError

DEFINITIONS = ("reciprocating", "static")


def static_factor(total: float, added: float) -> float:
    """`total` is crank, rod and piston; `added` is what the piston must carry for the crank to rest at any angle."""
    return (total - added) / (total + added)


def reciprocating_factor(piston: float, small_end: float, hung: float) -> float:
    """The share of the reciprocating mass that the counterweight offsets. `hung` is all that hangs on the small end."""
    return (small_end + hung) / (small_end + piston)


def bob_weight(piston: float, rod: float, small_end: float, factor: float) -> float:
    return rod - small_end + factor * (piston + small_end)


@dataclass(frozen=True)
class Weighing:
    crank: float
    rod: float
    small_end: float
    piston: float
    added: float  # negative when the counterweight does not lift the whole piston

    def __post_init__(self) -> None:
        if self.counterweight >= self.crank + 2 * (self.rod + self.piston):
            raise InputError(
                f"added_g = {self.added * 1e3:g} is more than crank, rod and piston together ({self.total * 1e3:g} "
                "g). Check the weighing and its units."
            )

    @property
    def total(self) -> float:
        return self.crank + self.rod + self.piston

    @property
    def counterweight(self) -> float:
        """The bare crank's unbalance, as a mass opposite the crankpin."""
        return self.rod + self.piston + self.added

    @property
    def static(self) -> float:
        return static_factor(self.total, self.added)

    @property
    def dynamic(self) -> float:
        """The same weighing with only the big end on the crankpin."""
        big_end = self.rod - self.small_end
        return static_factor(self.crank + big_end, self.counterweight - big_end)

    @property
    def reciprocating(self) -> float:
        return reciprocating_factor(self.piston, self.small_end, self.piston + self.added)

    def with_parts(self, piston: float, rod: float, small_end: float) -> "Weighing":
        """The same crank with another piston and rod."""
        return replace(self, piston=piston, rod=rod, small_end=small_end, added=self.counterweight - piston - rod)

    def removal(self, target: float, definition: str, leverage: float) -> float:
        """Mass to take from the counterweight; negative to add. `leverage` is its mean arm over the crank radius."""
        if definition == "reciprocating":
            return (self.counterweight - bob_weight(self.piston, self.rod, self.small_end, target)) / leverage
        gain = leverage * (1 + target) - (1 - target)
        mass = (self.added * (1 + target) - self.total * (1 - target)) / gain if gain > 0 else math.inf
        if mass >= self.crank:
            raise InputError(f"target_factor = {target:g} cannot be reached so near the axis. Raise radius_mm.")
        return mass


def leverage(radius: float, crank_radius: float, holes: int, hole_angle: float) -> float:
    """Mean arm over the crank radius of equal holes spread evenly from −hole_angle to +hole_angle about the
    counterweight's middle.
    """
    if (holes == 1) != (hole_angle == 0):
        raise InputError(
            f"holes = {holes} does not go with hole_angle_deg = {math.degrees(hole_angle):g}. One hole lies at 0°; "
            "several need the angle of the outermost."
        )
    return radius / crank_radius * float(np.cos(np.linspace(-hole_angle, hole_angle, holes)).mean())


def equivalent_mass(
    crank_radius: float, centre: float, centre_radius: float, pair: float, pair_radius: float, angle: float
) -> float:
    """The mass at the crank radius with the moment of a central hole and a pair at ±angle."""
    return (centre * centre_radius + 2 * pair * pair_radius * math.cos(angle)) / crank_radius


def depth(mass: float, diameter: float, density: float) -> float:
    """Of a flat-bottomed hole."""
    return mass / (density * math.pi * diameter**2 / 4)


def plug_length(mass: float, diameter: float, plug_density: float, density: float) -> float:
    """Of a plug that adds `mass`, net of the steel drilled out for it."""
    if plug_density <= density:
        raise InputError(
            f"plug_density_kg_m3 = {plug_density:g} adds nothing. It must exceed density_kg_m3 = {density:g}."
        )
    return depth(mass, diameter, plug_density - density)
