"""One throw on two simple supports, loaded at the middle of its crankpin. Stresses are nominal."""

import math
from dataclasses import dataclass

import numpy as np

from xlcalc.arrays import Array
from xlcalc.cranktrain.kinematics import motion
from xlcalc.errors import InputError
from xlcalc.fiches.tube import Tube

# Torsion of a rectangle with sides a ≥ b.
_SIDES = (1, 1.5, 1.75, 2, 2.5, 3, 4, 6, 8, 10, math.inf)
_TORSION = (
    (0.208, 0.231, 0.239, 0.246, 0.258, 0.267, 0.282, 0.299, 0.307, 0.313, 0.333),
    (0.141, 0.196, 0.214, 0.229, 0.249, 0.263, 0.281, 0.299, 0.307, 0.313, 0.333),
    (1.000, 0.859, 0.820, 0.795, 0.766, 0.753, 0.745, 0.743, 0.742, 0.742, 0.742),
)
# Greatest gas torque of the engine over that of one cylinder.
TORQUE_RATIOS = {4: 0.99, 6: 0.97, 8: 0.97, 12: 1.08, 16: 1.20}
# Mean and maximum admissible stress in MPa, by critical position and place: (diesel, petrol).
_ADMISSIBLE = {
    (1, "crankpin"): ((100, 150), (160, 240)),
    (1, "web"): ((120, 140), (130, 150)),
    (1, "journal"): ((40, 60), (80, 130)),
    (2, "crankpin"): ((120, 170), (160, 240)),
    (2, "web_long_side"): ((120, 140), (140, 170)),
    (2, "web_short_side"): ((90, 130), (120, 180)),
    (2, "web_corner"): ((160, 190), (170, 190)),
    (2, "journal"): ((90, 120), (110, 120)),
}
FUELS = ("diesel", "petrol")
PLACES = tuple(dict.fromkeys(place for _, place in _ADMISSIBLE))


def admissible(position: int, place: str, fuel: str) -> tuple[float, float]:
    """Mean and maximum."""
    if (position, place) not in _ADMISSIBLE:
        known = ", ".join(name for number, name in _ADMISSIBLE if number == position)
        raise InputError(f"place = {place} has no limit at position {position}. Use one of: {known}.")
    mean, maximum = _ADMISSIBLE[position, place][FUELS.index(fuel)]
    return mean * 1e6, maximum * 1e6


def torque_ratio(cylinders: int) -> float:
    """What the torque of one throw is multiplied by: 1 up to eight cylinders, then the table, and never less."""
    if cylinders > max(TORQUE_RATIOS):
        raise InputError(f"cylinders = {cylinders} is beyond the table, which ends at 16. Give torque_ratio yourself.")
    return max(1.0, float(np.interp(cylinders, list(TORQUE_RATIOS), list(TORQUE_RATIOS.values()))))


def torsion_coefficients(width: float, thickness: float) -> tuple[float, float, float]:
    """C₁ (stress on the long side), C₂ (twist) and C₃ (short side over long side), linear in b/a."""
    if thickness > width:
        raise InputError(
            f"web_thickness_mm = {thickness * 1e3:g} exceeds web_width_mm = {width * 1e3:g}, which the torsion table "
            "does not cover. The thickness runs along the shaft and the width across it."
        )
    c1, c2, c3 = (np.interp(-thickness / width, [-1 / ratio for ratio in _SIDES], row) for row in _TORSION)
    return float(c1), float(c2), float(c3)


@dataclass(frozen=True)
class ThrowLoad:
    """The rod's force on the crankpin. A positive radial force points to the shaft's axis."""

    tangential: float
    radial: float
    crank_radius: float = 0.0
    torque_ratio: float = 1.0

    @property
    def resultant(self) -> float:
        return math.hypot(self.tangential, self.radial)

    @property
    def torque(self) -> float:
        """In the journal on the flywheel's side."""
        return self.torque_ratio * abs(self.tangential) * self.crank_radius


def greatest_tangential(
    angle: Array, gas_force: Array, crank_radius: float, rod_length: float
) -> tuple[float, float, float]:
    """The second critical position: its angle, and the tangential and radial force of the gas alone."""
    obliquity = -motion(angle, crank_radius, rod_length).rod_angle
    rod = gas_force / np.cos(obliquity)
    tangential, radial = rod * np.sin(angle + obliquity), rod * np.cos(angle + obliquity)
    row = int(np.argmax(np.abs(tangential)))
    return float(angle[row]), float(abs(tangential[row])), float(radial[row])


@dataclass(frozen=True)
class RoundStress:
    """In a journal or a crankpin."""

    moment: float
    torque: float
    bending: float
    shear: float
    torsion: float

    @classmethod
    def of(cls, section: Tube, force: float, arm: float, torque: float) -> "RoundStress":
        moment = force / 2 * arm
        return cls(
            moment, torque, moment / section.modulus, section.shear_stress(force / 2), torque / 2 / section.modulus
        )

    @property
    def first_position(self) -> float:
        """Bending peaks at the surface and shear on the neutral axis, so the greater one counts."""
        return max(self.bending, math.sqrt(3) * self.shear)

    @property
    def second_position(self) -> float:
        return math.sqrt(self.bending**2 + 3 * self.torsion**2)


def journal_stress(load: ThrowLoad, section: Tube, journal_length: float) -> RoundStress:
    return RoundStress.of(section, load.resultant, journal_length / 2, load.torque)


def crankpin_stress(
    load: ThrowLoad, section: Tube, journal_length: float, thickness: float, length: float
) -> RoundStress:
    torque = load.torque - abs(load.tangential) * load.crank_radius / 2
    return RoundStress.of(section, load.resultant, journal_length / 2 + thickness + length / 2, torque)


@dataclass(frozen=True)
class Web:
    """The web on the flywheel's side. Stresses are magnitudes: they add at the worst fibre whatever their sign."""

    load: ThrowLoad
    journal_length: float
    width: float
    thickness: float

    @property
    def arm(self) -> float:
        return (self.journal_length + self.thickness) / 2

    @property
    def radial_bending(self) -> float:
        return 3 * abs(self.load.radial) * self.arm / (self.width * self.thickness**2)

    @property
    def torque_bending(self) -> float:
        return 6 * self.load.torque / (self.width**2 * self.thickness)

    @property
    def compression(self) -> float:
        return abs(self.load.radial) / (2 * self.width * self.thickness)

    @property
    def torsion(self) -> tuple[float, float]:
        """At the middle of the long side, and of the short one."""
        c1, _, c3 = torsion_coefficients(self.width, self.thickness)
        long_side = abs(self.load.tangential) / 2 * self.arm / (c1 * self.width * self.thickness**2)
        return long_side, c3 * long_side

    @property
    def long_side(self) -> float:
        return math.sqrt((self.radial_bending + self.compression) ** 2 + 3 * self.torsion[0] ** 2)

    @property
    def short_side(self) -> float:
        return math.sqrt((self.torque_bending + self.compression) ** 2 + 3 * self.torsion[1] ** 2)

    @property
    def corner(self) -> float:
        """Also the stress at the first critical position, where there is no torque."""
        return self.radial_bending + self.torque_bending + self.compression
