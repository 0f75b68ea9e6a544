"""A screw thread."""

from xlcalc.core.errors import InputError
from xlcalc.core.formula import PI


def stress_area(diameter: float, pitch: float) -> float:
    """Give the stress area A_s of a 60° thread, in m² (ISO 898-1)."""
    if pitch > diameter / 3:
        raise InputError(
            "pitch_mm = {pitch:g} is too coarse for thread_mm = {diameter:g}. Give the length of one turn.",
            pitch=pitch * 1e3,
            diameter=diameter * 1e3,
        )
    return PI * (diameter - 0.9382 * pitch) ** 2 / 4
