"""The bolts of a big end, as a joint loaded along their axes (VDI 2230's diagram). Forces are in N, lengths in m.

A cap also ovalises and prises the joint, which this leaves out: it opens sooner than this says.
"""

from xlcalc.core.errors import InputError
from xlcalc.core.formula import PI, sqrt

PRELOAD_RATIO = 2  # the least preload over the load that practice asks for, to allow for that


def overlap_load(
    speed: float, crank_radius: float, rod_length: float, reciprocating: float, rotating: float, cap: float
) -> float:
    """On all the bolts at top dead centre with no gas force, at a speed in rad/s. The cap does not hang on them."""
    return crank_radius * speed**2 * (reciprocating * (1 + crank_radius / rod_length) + rotating - cap)


def require_cap(cap: float, rotating: float) -> None:
    if cap and cap >= rotating:
        raise InputError(
            "cap_kg = {cap:g} is no less than the whole big end, of {rotating:g} kg. Check its unit.",
            cap=float(cap),
            rotating=float(rotating),
        )


def stress_area(diameter: float, pitch: float) -> float:
    """A_s of a 60° thread, m² (ISO 898-1)."""
    if pitch > diameter / 3:
        raise InputError(
            "pitch_mm = {pitch:g} is too coarse for thread_mm = {diameter:g}. Give the length of one turn.",
            pitch=pitch * 1e3,
            diameter=diameter * 1e3,
        )
    return PI * (diameter - 0.9382 * pitch) ** 2 / 4


def preload_from_stretch(stretch: float, length: float, area: float, young: float) -> float:
    """For a bolt of one section over its stretched length."""
    return stretch * young * area / length


def preload_from_torque(torque: float, diameter: float, nut_factor: float) -> float:
    """Far less sure than from the stretch, since the factor is mostly friction."""
    return torque / (nut_factor * diameter)


def greatest_stress(preload: float, load: float, share: float, area: float) -> float:
    """Pa. `share` is Φ, the bolt's stiffness over that of bolt and joint together."""
    return (preload + share * load) / area


def stress_amplitude(load: float, share: float, area: float) -> float:
    """Pa, while the joint stays shut."""
    return share * load / (2 * area)


def opening_load(preload: float, crush: float, share: float) -> float:
    """On one bolt. `crush` is the part of its preload that seats the shells."""
    return (preload - crush) / (1 - share)


def opening_speed(speed: float, load: float, opening: float) -> float:
    """In the unit of `speed`, at which the bolt carries `load`."""
    return speed * sqrt(opening / load)
