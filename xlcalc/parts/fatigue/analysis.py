"""The fatigue of the worst throw at both fillets and the oil hole, by IACS UR M53."""

import math
from typing import Any

from xlcalc.core import (
    ABSENT,
    RPM,
    LackingError,
    T,
    as_terms,
    first_given,
    if_positive,
    is_given,
    maybe,
    pick,
    provided,
)
from xlcalc.declare import Calculation
from xlcalc.parts.fatigue import formulas, iron, steps, throws
from xlcalc.parts.fatigue.factors import factors_of
from xlcalc.parts.fatigue.inputs import Fatigue
from xlcalc.parts.torsion.part import TORSION
from xlcalc.parts.torsion.vibration import Vibration


def _require_known_shaft(calc: Calculation[Fatigue]) -> None:
    if calc.given.alternating_torque is None and not calc.assembly.order_known:
        raise LackingError(
            "The fatigue check needs the firing order. Add [layout], with a preset or a firing_order.",
            needs=["layout.firing_order"],
        )
    if any(len(throws) > 1 for throws in calc.assembly.shaft.spans):
        raise LackingError(
            "M53 covers one throw between two main bearings, and this shaft has more. Correct layout.mains if it has "
            'not. Otherwise only the nominal stresses can be judged, with basis = "fiches" and without fillets.',
            needs=["layout.mains"],
        )


def vibratory_torque(calc: Calculation[Any]) -> float | None:
    """Give the worst torque that [torsion] finds, in N·m, if the case has that section."""
    return calc.solved[TORSION.name].worst if TORSION.name in calc.solved else None


def _name_the_vibration(calc: Calculation[Fatigue], vibration: Vibration) -> None:
    """M53 joins the worst torque of the whole range of speed with each point's bending, so say where that arises."""
    source, speed = vibration.worst_under, vibration.speeds[vibration.worst_at[1]]
    assert source
    calc.add(steps.TORQUE_SPEED, speed)
    if source is not calc.point or speed != calc.point.speed:
        load = T("on the overrun") if source.overrun else T("under the load of {point}", point=source.name)
        load = T("under that load") if source is calc.point and not source.overrun else load
        calc.conditions = T("with the vibration at {rpm} rpm {load}", rpm=round(speed / RPM), load=load)


def _torque(calc: Calculation[Fatigue]) -> float:
    """Take the user's torque, else the vibration's worst, else that of the rigid shaft in its worst journal."""
    own, vibration = calc.terms.alternating_torque, vibratory_torque(calc)
    rigid = max(throws.half_range(throw.torque_out) for throw in calc.loads.throws)
    if calc.assembly.order_known:
        calc.calculated[steps.TORQUE] = rigid if vibration is None else vibration
    rigid = calc.add(steps.RIGID_TORQUE, ABSENT if is_given(first_given(own, vibration)) else rigid)
    torque = calc.add(steps.TORQUE, first_given(own, vibration, rigid))
    if vibration is not None and not is_given(own):
        _name_the_vibration(calc, calc.solved[TORSION.name])
    return torque


def _judge(calc: Calculation[Fatigue], place: steps.Place, stress: float, ruled: float, mean: float | None) -> None:
    """A tested strength is that of the fillets, and never the oil hole's. Only iron has a `mean` stress."""
    strength, stress = ruled, calc.add(place.stress, stress)
    if place is not steps.OIL_HOLE:
        calc.calculated[place.strength], strength = ruled, first_given(calc.terms.fatigue_strength, ruled)
    strength = calc.add(place.strength, provided(stress, strength))
    if mean is not None and is_given(stress):
        stress = iron.equivalent(calc, place, stress, mean)
    calc.add(place.safety, strength / stress)


def _treatment(calc: Calculation[Fatigue]) -> tuple[float, float]:
    """Give the factor on the fillets' strength, and the weight of their torsional stress.

    A tested strength has the treatment in it, and so has the rule's factor for cast steel.
    """
    given = calc.terms
    factor = formulas.treatment_factor(given.treatment, given.shaft.is_iron)
    is_counted_already = first_given(
        given.fatigue_strength, None if given.shaft.is_iron else pick(given.forging, {"cast": 1.0}), 0.0
    )
    factor = calc.add(steps.TREATMENT, if_positive(is_counted_already, ABSENT, factor))
    return first_given(factor, 1.0), formulas.torsion_weight(given.treatment, factor)


def _strength(calc: Calculation[Fatigue], diameter: float, radius: float, is_fillet: bool) -> float:
    """Give the strength that the rule for the shaft's metal allows at a fillet or a hole of this radius."""
    given = calc.terms
    if given.shaft.is_iron:
        return iron.strength(maybe(given.tensile), is_fillet)
    return formulas.strength(maybe(given.tensile), formulas.process_factor(given.forging, is_fillet), diameter, radius)


def _at_the_ends(calc: Calculation[Fatigue]) -> None:
    """Show what a belt or a flywheel makes of the moment in the first and in the last throw."""
    plan = calc.assembly.shaft
    if plan.pulls and plan.is_span_known:
        for step, throw in ((steps.FRONT_MOMENT, 0), (steps.REAR_MOMENT, plan.throws - 1)):
            calc.add(step, throws.bending(calc, throws.half_range, [throw]).web_moment)


def analyse(calc: Calculation[Fatigue]) -> None:
    _require_known_shaft(calc)
    given, shaft = calc.terms, as_terms(calc.section, calc.given.shaft)
    pin, journal = shaft.crankpin, shaft.journal
    factor = factors_of(calc, shaft)
    worst = throws.bending(calc, throws.half_range)
    _at_the_ends(calc)
    force = calc.add(steps.WEB_FORCE, worst.web_force)
    over_the_journal = force * (shaft.journal_length + shaft.web_thickness) / 2
    has_formula = math.isclose(worst.web_moment, over_the_journal)  # not with distant mains, or under a belt
    moment = calc.add(steps.WEB_MOMENT, over_the_journal if has_formula else worst.web_moment)
    torque = _torque(calc)
    cycle_factor = calc.add(steps.STROKE_FACTOR, formulas.stroke_factor(calc.engine.strokes))
    web = shaft.web_width, shaft.web_thickness, cycle_factor
    bending = calc.add(steps.WEB_BENDING, formulas.web_bending(moment, *web))
    radial = calc.add(steps.WEB_COMPRESSION, formulas.web_compression(force, *web))
    in_pin = calc.add(steps.CRANKPIN_TORSION, torque / (2 * pin.modulus))
    in_journal = calc.add(steps.JOURNAL_TORSION, torque / (2 * journal.modulus))

    means = iron.mean_stresses(calc, factor) if calc.given.shaft.is_iron else {}
    gain, weight = _treatment(calc)

    def judge(place: steps.Place, stress: float, diameter: float, radius: float) -> None:
        strength = _strength(calc, diameter, radius, is_fillet := place is not steps.OIL_HOLE)
        _judge(calc, place, stress, gain * strength if is_fillet else strength, means.get(place))

    stress = formulas.at_fillet(factor["alpha_bending"] * bending, weight * factor["alpha_torsion"] * in_pin)
    judge(steps.CRANKPIN_FILLET, stress, pin.outer, given.crankpin_fillet)
    at_journal = factor["beta_bending"] * bending + factor["beta_radial"] * radial
    stress = formulas.at_fillet(at_journal, weight * factor["beta_torsion"] * in_journal)
    judge(steps.JOURNAL_FILLET, stress, journal.outer, given.journal_fillet)
    at_hole = calc.add(steps.HOLE_MOMENT, worst.hole_moment if is_given(given.oil_hole) else ABSENT)
    at_hole = calc.add(steps.HOLE_BENDING, at_hole / pin.modulus)
    stress = formulas.at_oil_hole(factor["gamma_bending"] * at_hole, factor["gamma_torsion"] * in_pin)
    judge(steps.OIL_HOLE, stress, pin.outer, maybe(given.oil_hole) / 2)
