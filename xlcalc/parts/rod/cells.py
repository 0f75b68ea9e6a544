"""Worksheet functions of the connecting rod."""

from xlcalc.common import DENSITY, FORCE_N, Engine, Rows, Worksheet, argument
from xlcalc.core import MM, MM2, MM4, MPA, RPM, TINY, InputError
from xlcalc.parts.rod import formulas
from xlcalc.parts.rod.inputs import Rod

worksheet = Worksheet(
    "Connecting rod",
    Engine,
    Rod,
    FORCE_N,
    argument("inertia_mm4", "Second moment of area, for the plane in question.", 0.001, 1e14),
    argument("buckling_length_mm", "The rod's length in the plane of swing; half of it across.", 1, 1e5),
    argument("frequency_hz", "The rod's lateral natural frequency.", TINY, 1e7),
    argument("rank", "Natural frequency over the frequency of the load.", TINY, 1e9),
)


def _strut(area_mm2: float, inertia_mm4: float, length_mm: float, yield_mpa: float, young_mpa: float) -> formulas.Strut:
    return formulas.Strut(area_mm2 * MM2, inertia_mm4 * MM4, length_mm * MM, yield_mpa * MPA, young_mpa * MPA)


@worksheet()
def ROD_SECTION(
    shape: str,
    height_mm: float,
    width_mm: float | None = None,
    flange_mm: float | None = None,
    web_mm: float | None = None,
) -> Rows:
    """Properties of the shank's section: rows of area_mm2, inertia_swing_mm4 and inertia_across_mm4."""
    section = formulas.section(shape, height_mm * MM, *(size and size * MM for size in (width_mm, flange_mm, web_mm)))
    return [
        ["area_mm2", section.area / MM2],
        ["inertia_swing_mm4", section.inertia_swing / MM4],
        ["inertia_across_mm4", section.inertia_across / MM4],
    ]


@worksheet()
def ROD_FREQUENCY(
    inertia_mm4: float, rod_length_mm: float, rod_kg: float, young_mpa: float, oscillating_share: float = 0.75
) -> float:
    """The shank's lateral natural frequency, Hz."""
    if not rod_kg:
        raise InputError("rod_kg = 0 has no natural frequency. Give the rod's mass.")
    return formulas.natural_frequency(
        young_mpa * MPA, inertia_mm4 * MM4, oscillating_share * rod_kg, rod_length_mm * MM
    )


@worksheet()
def ROD_HARMONIC_RANK(frequency_hz: float, rpm: float, strokes: str = "4") -> float:
    """The harmonic of the cycle that would excite the shank. Above 10, resonance is unlikely.

    >>> round(ROD_HARMONIC_RANK(1000, 6000), 9)
    20.0
    """
    return frequency_hz / formulas.load_frequency(rpm * RPM, int(strokes))


@worksheet()
def ROD_EULER_LIMIT(yield_mpa: float, young_mpa: float) -> float:
    """The slenderness below which Euler's buckling formula does not hold."""
    return formulas.euler_slenderness(young_mpa, yield_mpa)


@worksheet()
def ROD_RANKINE_STRESS(
    force_n: float, area_mm2: float, inertia_mm4: float, buckling_length_mm: float, yield_mpa: float, young_mpa: float
) -> float:
    """Rankine's buckling stress, MPa, to hold against the yield strength over a safety factor of 1.7 to 2.2.

    >>> round(ROD_RANKINE_STRESS(30000, 180, 9000, 143, 700, 210000), 2)
    189.69
    """
    return _strut(area_mm2, inertia_mm4, buckling_length_mm, yield_mpa, young_mpa).rankine_stress(force_n) / MPA


@worksheet()
def ROD_ADMISSIBLE_FORCE(
    area_mm2: float,
    inertia_mm4: float,
    buckling_length_mm: float,
    yield_mpa: float,
    young_mpa: float,
    safety_factor: float,
    rank: float | None = None,
) -> float:
    """Rankine's critical force with its safety factor, N. With the harmonic rank, the lower force for dynamic
    buckling.
    """
    static = _strut(area_mm2, inertia_mm4, buckling_length_mm, yield_mpa, young_mpa).rankine_force(safety_factor)
    return static if rank is None else formulas.dynamic_buckling_force(static, rank)


@worksheet()
def ROD_WHIP(
    rpm: float,
    stroke_mm: float,
    rod_length_mm: float,
    area_mm2: float,
    inertia_mm4: float,
    height_mm: float,
    density_kg_m3: float = DENSITY.default,
) -> Rows:
    """Bending of the shank by its own inertia: rows of load_n_per_mm (at the big end), moment_nm and stress_mpa."""
    load = formulas.whip_load(density_kg_m3, area_mm2 * MM2, rpm * RPM, stroke_mm * MM / 2)
    moment = formulas.whip_moment(load, rod_length_mm * MM)
    return [
        ["load_n_per_mm", load * MM],
        ["moment_nm", moment],
        ["stress_mpa", formulas.whip_stress(moment, inertia_mm4 * MM4, height_mm * MM) / MPA],
    ]
