"""The shank of the connecting rod, as a bar of constant section."""

import math
from dataclasses import dataclass

from xlcalc.errors import InputError
from xlcalc.fiches.tube import Tube

SHAPES = ("i", "h", "rectangle", "round")
LEAST_RANK = 10.0


@dataclass(frozen=True)
class Section:
    area: float
    inertia_swing: float  # I_xx: resists bending in the plane of swing
    inertia_across: float  # I_yy
    height: float  # in the plane of swing


def _beam(
    depth: float, breadth: float, flange: float, web: float, names: tuple[str, str]
) -> tuple[float, float, float]:
    """Area, and inertia about the strong and the weak axis, of two flanges `depth` apart overall and their web."""
    if 2 * flange >= depth:
        raise InputError(
            f"flange_mm = {flange * 1e3:g} leaves no web. Make it less than half of {names[0]} = {depth * 1e3:g}."
        )
    if web > breadth:
        raise InputError(
            f"web_mm = {web * 1e3:g} is wider than the flanges. Make it at most {names[1]} = {breadth * 1e3:g}."
        )
    between = depth - 2 * flange
    strong = (breadth * depth**3 - (breadth - web) * between**3) / 12
    return 2 * flange * breadth + between * web, strong, (2 * flange * breadth**3 + between * web**3) / 12


def section(shape: str, height: float, width: float | None, flange: float | None, web: float | None) -> Section:
    """`height` lies in the plane of swing and `width` along the crankshaft. An I has its web in that plane; an H,
    across it.
    """
    given = {"width_mm": width, "flange_mm": flange, "web_mm": web}
    needed = list(given)[: {"round": 0, "rectangle": 1}.get(shape, 3)]
    for name, value in given.items():
        if (name in needed) != (value is not None):
            raise InputError(
                f"shape = {shape} needs {name}."
                if value is None
                else f"{name} = {value * 1e3:g} has no meaning for shape = {shape}. Leave it out."
            )
    if width is None:
        return Section(Tube(height).area, Tube(height).inertia, Tube(height).inertia, height)
    if flange is None or web is None:
        return Section(height * width, width * height**3 / 12, height * width**3 / 12, height)
    if shape == "i":
        return Section(*_beam(height, width, flange, web, ("height_mm", "width_mm")), height)
    area, strong, weak = _beam(width, height, flange, web, ("width_mm", "height_mm"))
    return Section(area, weak, strong, height)


def natural_frequency(young: float, inertia: float, oscillating_mass: float, length: float) -> float:
    """Lowest lateral mode of a pinned bar, Hz."""
    return math.pi / 2 * math.sqrt(young * inertia / (oscillating_mass * length**3))


def load_frequency(speed: float, strokes: int) -> float:
    """Cycles a second."""
    return speed / (math.pi * strokes)


def euler_slenderness(young: float, yield_strength: float) -> float:
    """The slenderness below which Euler's formula does not hold."""
    return math.pi * math.sqrt(young / yield_strength)


def slenderness(buckling_length: float, area: float, inertia: float) -> float:
    return buckling_length / math.sqrt(inertia / area)


def rankine_stress(
    force: float, area: float, inertia: float, buckling_length: float, yield_strength: float, young: float
) -> float:
    return (
        force
        / area
        * (1 + (slenderness(buckling_length, area, inertia) / euler_slenderness(young, yield_strength)) ** 2)
    )


def rankine_force(
    area: float, inertia: float, buckling_length: float, yield_strength: float, young: float, safety: float
) -> float:
    """The force at which Rankine's stress reaches the admissible one."""
    return yield_strength / safety / rankine_stress(1.0, area, inertia, buckling_length, yield_strength, young)


def dynamic_buckling_force(static_force: float, rank: float) -> float:
    """The admissible force under a pulsing load; none from a rank of ½ down. `rank` is natural over load frequency."""
    return static_force * max(1 - 1 / (4 * rank**2), 0.0)


def whip_load(density: float, area: float, speed: float, crank_radius: float) -> float:
    """Inertia load per length at the big end, with rod and crank square to each other."""
    return density * area * speed**2 * crank_radius


def whip_moment(load: float, length: float) -> float:
    """At two thirds of the length from the small end."""
    return 5 / 81 * load * length**2


def whip_stress(moment: float, inertia: float, height: float) -> float:
    return moment * height / 2 / inertia
