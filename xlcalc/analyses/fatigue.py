"""The fatigue of the worst throw at both fillets and the oil hole, by IACS UR M53."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from xlcalc.analyses.sheet import Sheet, as_terms
from xlcalc.arrays import Array
from xlcalc.core.errors import InputError
from xlcalc.core.formula import ABSENT, first_given, is_given, maybe, provided
from xlcalc.core.tube import Tube
from xlcalc.cranktrain.loads import CycleLoads
from xlcalc.design import Crankshaft, Design, Fatigue, OperatingPoint
from xlcalc.parts.fatigue import formulas as fiche

FILLET_FACTORS = ("alpha_bending", "alpha_torsion", "beta_bending", "beta_radial", "beta_torsion")
HOLE_FACTORS = ("gamma_bending", "gamma_torsion")
HOLE_ANGLES = range(0, 180, 5)  # degrees, among which the worst is sought


class Bending(NamedTuple):
    """Half ranges."""

    web_force: float  # Q_RF, N
    web_moment: float  # M_BRF, N·m
    hole_moment: float  # M_BO, N·m


def _half_range(values: Array) -> float:
    return float(np.ptp(values)) / 2


def _throws(design: Design, loads: CycleLoads, shaft: Crankshaft, hole_angle: float | None) -> Iterator[Bending]:
    """Each throw as a beam between the middles of its mains: for each rod, its oil hole and the web or the webs beside
    it. Two rods lie side by side, unless the case gives their places. Without its angle, a hole is taken at the worst.
    """
    plan, to_web = design.layout.shaft, (shaft.crankpin_length + shaft.web_thickness) / 2
    angles = np.radians(HOLE_ANGLES) if hole_angle is None else [hole_angle]
    for throw in range(plan.throws):
        before, after = (max(support.distance, shaft.throw_length / 2) for support in plan.supports_of(throw))
        span, rods = before + after, plan.rods_of(throw)
        aside = np.array([plan.places[rod] - plan.place_of(throw) for rod in rods])
        if len(rods) == 2 and not aside.any():
            aside = np.array([-1, 1]) * shaft.crankpin_length / 4
        places = before + aside
        webs = [(1 - places / span, before - to_web), (places / span, after - to_web)]  # each main's shares, and arm
        for rod, hole in zip(rods, places, strict=True):
            radial, tangential = np.swapaxes([loads.on_crankpin(one, rod) for one in rods], 0, 1)
            arms = np.minimum(places, hole) * (span - np.maximum(places, hole)) / span
            moments = (arms @ (tangential * math.cos(angle) + radial * math.sin(angle)) for angle in angles)
            at_hole = max(map(_half_range, moments))
            for shares, arm in webs if len(rods) == 1 else [webs[1] if hole > before else webs[0]]:
                force = _half_range(shares @ radial)
                yield Bending(force, force * arm, at_hole)


def _ratios(sheet: Sheet, design: Design, shaft: Crankshaft, given: Fatigue) -> fiche.Ratios:
    pin, radius = shaft.crankpin_diameter, maybe(as_terms("engine", design.engine).stroke) / 2
    sizes = {
        "s": sheet.add("overlap", fiche.overlap(pin, shaft.journal_diameter, radius)),
        "w": shaft.web_thickness,
        "b": shaft.web_width,
        "pin_fillet": given.crankpin_fillet,
        "journal_radius": given.journal_fillet,
        "journal": shaft.journal_diameter,
        "journal_bore": shaft.journal_bore,
        "pin_bore": shaft.crankpin_bore,
        "hole": maybe(given.oil_hole),
        "recesses": given.crankpin_recess + given.journal_recess,
    }
    return fiche.Ratios(**{id: sheet.add(id, size / pin) for id, size in sizes.items()})


def _outside_the_rule(ratios: fiche.Ratios) -> list[str]:
    """The ratios that lie beyond the ranges of the rule's formulas."""
    values = {id: getattr(ratios, id) for id in fiche.RANGES}
    return [id for id, (_, low, high) in fiche.RANGES.items() if values[id] < low - 1e-12 or values[id] > high + 1e-12]


def _require_within_the_rule(ratios: fiche.Ratios, given: Fatigue) -> None:
    ruled = [factor for factor in (*FILLET_FACTORS, *HOLE_FACTORS) if not is_given(getattr(given, factor))]
    for id in _outside_the_rule(ratios):
        (name, low, high), value = fiche.RANGES[id], getattr(ratios, id)
        if resting := [factor for factor in ruled if id in fiche.ratios_of(factor)]:
            raise InputError(
                "{ratio} = {value:.3g} is outside M53's formulas, which end at {bound:g}. Give {keys} in [crankshaft], "
                "from finite elements or a test.",
                ratio=name,
                value=float(value),
                bound=low if value < low else high,
                keys=", ".join(resting),
            )


def _factors(sheet: Sheet, ratios: fiche.Ratios, given: Fatigue) -> dict[str, float]:
    """The user's own, else the rule's."""
    _require_within_the_rule(ratios, given)
    found, outside = {}, set(_outside_the_rule(ratios))
    for name in (*FILLET_FACTORS, *HOLE_FACTORS):
        own, ruled = getattr(given, name), getattr(ratios, name)
        found[name] = first_given(own, ruled)
        if is_given(ruled) and outside.isdisjoint(fiche.ratios_of(name)):
            sheet.calculated[name] = ruled
    return {
        name: sheet.add(name, provided(ratios.hole, one) if name in HOLE_FACTORS else one)
        for name, one in found.items()
    }


def _torque(sheet: Sheet, design: Design, given: Fatigue, loads: CycleLoads) -> float:
    """The user's, else the vibration's worst, else that of the rigid shaft in its worst journal."""
    assert design.fatigue
    vibration, rigid = design.fatigue.vibration_torque, max(_half_range(throw.torque_out) for throw in loads.throws)
    if design.layout.order_known:
        sheet.calculated["torque"] = rigid if vibration is None else vibration
    is_rigid = not is_given(first_given(given.alternating_torque, vibration))
    rigid = sheet.add("rigid_torque", rigid if is_rigid else ABSENT)
    return sheet.add("torque", first_given(given.alternating_torque, vibration, rigid))


def _judge(sheet: Sheet, place: str, stress: float, strength: float) -> None:
    stress = sheet.add(f"{place}.stress", stress)
    sheet.add(place, sheet.add(f"{place}.strength", provided(stress, strength)) / stress)


def analyse(design: Design, point: OperatingPoint, loads: CycleLoads | None) -> Sheet:
    assert design.fatigue and design.crankshaft and loads
    sheet, shaft, given = (
        Sheet("fatigue"),
        as_terms("crankshaft", design.crankshaft),
        as_terms("crankshaft", design.fatigue),
    )
    pin = Tube.checked(shaft.crankpin_diameter, shaft.crankpin_bore, "crankpin_diameter_mm", "crankpin_bore_mm")
    journal = Tube.checked(shaft.journal_diameter, shaft.journal_bore, "journal_diameter_mm", "journal_bore_mm")
    factor = _factors(sheet, _ratios(sheet, design, shaft, given), given)
    worst = Bending(*np.max(list(_throws(design, loads, design.crankshaft, design.fatigue.oil_hole_angle)), axis=0))
    force = sheet.add("web_force", worst.web_force)
    over_the_journal = force * (shaft.journal_length + shaft.web_thickness) / 2
    has_formula = math.isclose(worst.web_moment, over_the_journal)  # it has none where the mains lie further apart
    moment = sheet.add("web_moment", over_the_journal if has_formula else worst.web_moment)
    torque = _torque(sheet, design, given, loads)
    web = (
        shaft.web_width,
        shaft.web_thickness,
        sheet.add("stroke_factor", fiche.stroke_factor(as_terms("engine", design.engine).strokes)),
    )
    bending = sheet.add("web_bending", fiche.web_bending(moment, *web))
    radial = sheet.add("web_compression", fiche.web_compression(force, *web))
    in_pin = sheet.add("crankpin_torsion", torque / (2 * pin.modulus))
    in_journal = sheet.add("journal_torsion", torque / (2 * journal.modulus))

    def strength(place: str, diameter: float, radius: float) -> float:
        """A tested strength is that of the fillets. It stands for the hole's only if the steel is not given."""
        is_fillet = place != "oil_hole"
        ruled = fiche.strength(maybe(given.tensile), fiche.process_factor(given.forging, is_fillet), diameter, radius)
        if is_fillet and is_given(ruled):
            sheet.calculated[f"{place}.strength"] = ruled
        return first_given(given.fatigue_strength, ruled) if is_fillet else first_given(ruled, given.fatigue_strength)

    stress = fiche.at_fillet(factor["alpha_bending"] * bending, factor["alpha_torsion"] * in_pin)
    _judge(sheet, "crankpin_fillet", stress, strength("crankpin_fillet", pin.outer, given.crankpin_fillet))
    at_journal = factor["beta_bending"] * bending + factor["beta_radial"] * radial
    stress = fiche.at_fillet(at_journal, factor["beta_torsion"] * in_journal)
    _judge(sheet, "journal_fillet", stress, strength("journal_fillet", journal.outer, given.journal_fillet))
    at_hole = sheet.add("hole_moment", worst.hole_moment if is_given(given.oil_hole) else ABSENT)
    at_hole = sheet.add("hole_bending", at_hole / pin.modulus)
    stress = fiche.at_oil_hole(factor["gamma_bending"] * at_hole, factor["gamma_torsion"] * in_pin)
    _judge(sheet, "oil_hole", stress, strength("oil_hole", pin.outer, maybe(given.oil_hole) / 2))
    return sheet
