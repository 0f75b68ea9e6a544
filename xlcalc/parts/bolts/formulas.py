"""The bolts of a big end, as a joint loaded along their axes (VDI 2230's diagram). Forces are in N, lengths in m.

A cap also ovalises and prises the joint, which this leaves out: it opens sooner than this says. The
standard is taken at second hand, so no clause of it is cited.
"""

from xlcalc.core.errors import InputError
from xlcalc.core.formula import PI, sqrt

PRELOAD_RATIO = 2  # the least preload over the load that practice asks for, to allow for that


def overlap_load(
    speed: float, crank_radius: float, rod_length: float, reciprocating: float, rotating: float, cap: float
) -> float:
    """Give the pull on all the bolts, in N, at top dead centre with no gas force (the rod's two masses).

    The speed is in rad/s and the masses in kg. The cap's own mass does not hang on the bolts.
    """
    return crank_radius * speed**2 * (reciprocating * (1 + crank_radius / rod_length) + rotating - cap)


def require_cap(cap: float, rotating: float) -> None:
    if cap and cap >= rotating:
        raise InputError(
            "cap_kg = {cap:g} is no less than the whole big end, of {rotating:g} kg. Check its unit.",
            cap=float(cap),
            rotating=float(rotating),
        )


def stress_area(diameter: float, pitch: float) -> float:
    """Give the stress area A_s of a 60° thread, in m² (ISO 898-1)."""
    if pitch > diameter / 3:
        raise InputError(
            "pitch_mm = {pitch:g} is too coarse for thread_mm = {diameter:g}. Give the length of one turn.",
            pitch=pitch * 1e3,
            diameter=diameter * 1e3,
        )
    return PI * (diameter - 0.9382 * pitch) ** 2 / 4


def preload_from_stretch(stretch: float, length: float, area: float, young: float) -> float:
    """Give the preload, in N, of a bolt that has one section over its stretched length (Hooke's law)."""
    return stretch * young * area / length


def preload_from_torque(torque: float, diameter: float, nut_factor: float) -> float:
    """Give the preload, in N, from a torque in N·m (the usual rule M = k·F·d). Friction makes it unsure."""
    return torque / (nut_factor * diameter)


def greatest_stress(preload: float, load: float, share: float, area: float) -> float:
    """Give the bolt's greatest stress, in Pa. `share` is Φ, its stiffness over that of bolt and joint (the diagram)."""
    return (preload + share * load) / area


def stress_amplitude(load: float, share: float, area: float) -> float:
    """Give the bolt's stress amplitude, in Pa, while the joint stays shut (the diagram)."""
    return share * load / (2 * area)


def opening_load(preload: float, crush: float, share: float) -> float:
    """Give the load on one bolt, in N, that opens the joint. `crush` is the preload that seats the shells (the
    diagram).
    """
    return (preload - crush) / (1 - share)


def opening_speed(speed: float, load: float, opening: float) -> float:
    """Give the speed at which the load, which grows with its square, opens the joint. It is in the unit of `speed`."""
    return speed * sqrt(opening / load)
