"""What is assumed for the metal of a rod of which only the yield strength is given, and for a pressed pin.

Strengths are in MPa.
"""

from typing import Any

from xlcalc.core import MPA, Assumption
from xlcalc.declare import Context
from xlcalc.model.usual_sizes import PRESSED_PIN, ROD_TENSILE
from xlcalc.physics.endurance import GREATEST_SENSITIVITY
from xlcalc.physics.metals import GROUPS, group_with

_AMPLE_TENSILE = 1.8  # over the yield strength. The listed metals have 1.08 to 1.68.
NO_ROOM_FOR_A_BUSH = 1.01  # the eye's bore over the pin's diameter
_LEAST, _MOST = 100.0, 2500.0  # that the key takes


def _tensile(at: Context[Any], ratio: float) -> float:
    """No metal of the rod's group is so strong that the fatigue rule would refuse it."""
    group = GROUPS[at.value("metal_group") or group_with(at.value("young_mpa") * MPA)]
    strongest = 1000 * (GREATEST_SENSITIVITY - group.offset) / group.slope - 1 if group.slope else _MOST
    strength = at.value("yield_mpa")
    return float(round(max(min(ratio * strength, strongest, _MOST), strength, _LEAST), 6))


def _lacks_a_metal(at: Context[Any]) -> bool:
    return not at.gives("material", "tensile_mpa", "fatigue_strength_mpa") and at.value("yield_mpa") <= _MOST


TENSILE = Assumption(
    usual=lambda at: _tensile(at, ROD_TENSILE),
    favourable=lambda at: _tensile(at, _AMPLE_TENSILE),
    when=_lacks_a_metal,
    manual="without a `material` or a tested strength, 1.15 times the yield strength | 1.8 times that",
)
SURFACE = Assumption(
    usual="forged",
    favourable="machined",
    when=_lacks_a_metal,
    manual="where the tensile strength is assumed, forged | machined",
)


def has_pressed_pin(at: Context[Any]) -> bool:
    """A fixed pin is pressed into an eye that has no room for a bush."""
    bore, pin = at.value("eye_bore_mm"), at.value("pin.outer_diameter_mm")
    return bool(at.value("pin.mounting") == "fixed" and bore and pin and bore <= NO_ROOM_FOR_A_BUSH * pin)


def _interference(at: Context[Any], ratio: float) -> float:
    return float(round(1e3 * ratio * at.value("pin.outer_diameter_mm"), 6))


INTERFERENCE = Assumption(
    usual=lambda at: _interference(at, PRESSED_PIN),
    favourable=lambda at: _interference(at, PRESSED_PIN / 2),
    when=has_pressed_pin,
    manual="for a pin that is pressed into the rod, 0.00125 of its diameter | half of that",
)
