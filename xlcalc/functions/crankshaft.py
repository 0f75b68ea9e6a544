"""Worksheet functions of the crankshaft. σ1 is the crankpin's stress, σ2 the web's and σ3 the journal's."""

from typing import Any

from xlcalc.cranktrain.forces import bore_area
from xlcalc.fiches import crankshaft as fiche
from xlcalc.fiches.tube import Tube
from xlcalc.functions.cranktrain import TRACE_OPTIONS, curve_of
from xlcalc.functions.registry import Options, Rows, worksheet
from xlcalc.units import DEG, MM, MPA


def _load(tangential_n: float, radial_n: float, crank_radius_mm: float, torque_ratio: float = 1.0) -> fiche.ThrowLoad:
    return fiche.ThrowLoad(tangential_n, radial_n, crank_radius_mm * MM, torque_ratio)


def _journal(load: fiche.ThrowLoad, diameter_mm: float, length_mm: float, bore_mm: float) -> fiche.RoundStress:
    tube = Tube.checked(diameter_mm * MM, bore_mm * MM, "journal_diameter_mm", "journal_bore_mm")
    return fiche.journal_stress(load, tube, length_mm * MM)


def _crankpin(load: fiche.ThrowLoad, diameter_mm: float, bore_mm: float, *lengths_mm: float) -> fiche.RoundStress:
    tube = Tube.checked(diameter_mm * MM, bore_mm * MM, "crankpin_diameter_mm", "crankpin_bore_mm")
    return fiche.crankpin_stress(load, tube, *(length * MM for length in lengths_mm))


def _web(load: fiche.ThrowLoad, *sizes_mm: float) -> fiche.Web:
    return fiche.Web(load, *(size * MM for size in sizes_mm))


@worksheet()
def CRANK_SIGMA1_TDC(
    force_n: float,
    crankpin_diameter_mm: float,
    journal_length_mm: float,
    web_thickness_mm: float,
    crankpin_length_mm: float,
    crankpin_bore_mm: float = 0.0,
) -> float:
    """Crankpin stress at firing top dead centre, MPa: the greater of bending and sqrt(3) times shear."""
    lengths = journal_length_mm, web_thickness_mm, crankpin_length_mm
    return _crankpin(_load(0, force_n, 0), crankpin_diameter_mm, crankpin_bore_mm, *lengths).first_position / MPA


@worksheet()
def CRANK_SIGMA2_TDC(force_n: float, journal_length_mm: float, web_width_mm: float, web_thickness_mm: float) -> float:
    """Web stress at firing top dead centre, MPa: bending plus compression."""
    return _web(_load(0, force_n, 0), journal_length_mm, web_width_mm, web_thickness_mm).corner / MPA


@worksheet()
def CRANK_SIGMA3_TDC(
    force_n: float, journal_diameter_mm: float, journal_length_mm: float, journal_bore_mm: float = 0.0
) -> float:
    """Journal stress at firing top dead centre, MPa: the greater of bending and sqrt(3) times shear."""
    return _journal(_load(0, force_n, 0), journal_diameter_mm, journal_length_mm, journal_bore_mm).first_position / MPA


@worksheet(TRACE_OPTIONS)
def CRANK_TANGENTIAL_MAX(
    pressure: Any, bore_mm: float, stroke_mm: float, rod_length_mm: float, options: Options = None
) -> Rows:
    """The second critical position, where the gas gives the greatest tangential force: rows of angle_deg,
    tangential_n and radial_n.
    """
    curve = curve_of(pressure, options)
    gas = (curve.pressure - options.crankcase) * bore_area(bore_mm * MM)
    angle, tangential, radial = fiche.greatest_tangential(curve.angle, gas, stroke_mm * MM / 2, rod_length_mm * MM)
    return [["angle_deg", angle / DEG], ["tangential_n", tangential], ["radial_n", radial]]


@worksheet()
def CRANK_SIGMA1(
    tangential_n: float,
    radial_n: float,
    crank_radius_mm: float,
    crankpin_diameter_mm: float,
    journal_length_mm: float,
    web_thickness_mm: float,
    crankpin_length_mm: float,
    crankpin_bore_mm: float = 0.0,
    torque_ratio: float = 1.0,
) -> float:
    """Crankpin stress at the greatest tangential force, MPa: von Mises of bending and torsion."""
    load, lengths = (
        _load(tangential_n, radial_n, crank_radius_mm, torque_ratio),
        (journal_length_mm, web_thickness_mm, crankpin_length_mm),
    )
    return _crankpin(load, crankpin_diameter_mm, crankpin_bore_mm, *lengths).second_position / MPA


@worksheet()
def CRANK_SIGMA2_LONG(
    tangential_n: float,
    radial_n: float,
    crank_radius_mm: float,
    journal_length_mm: float,
    web_width_mm: float,
    web_thickness_mm: float,
) -> float:
    """Web stress at the middle of the long side of its section, at the greatest tangential force, MPa."""
    return (
        _web(
            _load(tangential_n, radial_n, crank_radius_mm), journal_length_mm, web_width_mm, web_thickness_mm
        ).long_side
        / MPA
    )


@worksheet()
def CRANK_SIGMA2_SHORT(
    tangential_n: float,
    radial_n: float,
    crank_radius_mm: float,
    journal_length_mm: float,
    web_width_mm: float,
    web_thickness_mm: float,
    torque_ratio: float = 1.0,
) -> float:
    """Web stress at the middle of the short side of its section, at the greatest tangential force, MPa."""
    load = _load(tangential_n, radial_n, crank_radius_mm, torque_ratio)
    return _web(load, journal_length_mm, web_width_mm, web_thickness_mm).short_side / MPA


@worksheet()
def CRANK_SIGMA2_ANGLE(
    tangential_n: float,
    radial_n: float,
    crank_radius_mm: float,
    journal_length_mm: float,
    web_width_mm: float,
    web_thickness_mm: float,
) -> float:
    """Web stress at the corner of its section, at the greatest tangential force, MPa. Above eight cylinders, multiply
    tangential_n by CRANK_TORQUE_RATIO.

    >>> round(CRANK_SIGMA2_ANGLE(12000, 20000, 44, 26, 80, 20), 3)
    74.125
    """
    return (
        _web(_load(tangential_n, radial_n, crank_radius_mm), journal_length_mm, web_width_mm, web_thickness_mm).corner
        / MPA
    )


@worksheet()
def CRANK_SIGMA3(
    tangential_n: float,
    radial_n: float,
    crank_radius_mm: float,
    journal_diameter_mm: float,
    journal_length_mm: float,
    journal_bore_mm: float = 0.0,
    torque_ratio: float = 1.0,
) -> float:
    """Journal stress at the greatest tangential force, MPa: von Mises of bending and torsion."""
    load = _load(tangential_n, radial_n, crank_radius_mm, torque_ratio)
    return _journal(load, journal_diameter_mm, journal_length_mm, journal_bore_mm).second_position / MPA


@worksheet()
def CRANK_TORQUE_RATIO(cylinders: int) -> float:
    """What one throw's torque is multiplied by: 1 up to eight cylinders, rising to 1.2 at sixteen.

    >>> CRANK_TORQUE_RATIO(12)
    1.08
    """
    return fiche.torque_ratio(cylinders)


@worksheet()
def CRANK_TORSION_FACTORS(web_width_mm: float, web_thickness_mm: float) -> Rows:
    """Torsion coefficients of the web's section: rows of c1 (stress), c2 (twist) and c3 (short side over long side)."""
    return [[f"c{n}", c] for n, c in enumerate(fiche.torsion_coefficients(web_width_mm * MM, web_thickness_mm * MM), 1)]


@worksheet()
def CRANK_ADMISSIBLE(position: int, place: str, fuel: str, level: str = "maximum") -> float:
    """Admissible nominal stress in the crankshaft, MPa.

    >>> CRANK_ADMISSIBLE(2, "web_corner", "diesel")
    190.0
    """
    return fiche.admissible(position, place, fuel)[level == "maximum"] / MPA
