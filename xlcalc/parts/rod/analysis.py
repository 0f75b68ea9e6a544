"""The connecting rod's shank: its forces, vibration, buckling and whip."""

from dataclasses import replace

from xlcalc.common import ANGLE, FORCE, Calculation
from xlcalc.core import first_given, greatest, least, maybe
from xlcalc.parts.rod import formulas, steps
from xlcalc.parts.rod.formulas import Section, Strut
from xlcalc.parts.rod.inputs import Rod


def _section(calc: Calculation[Rod]) -> Section:
    rod = calc.terms
    shaped = formulas.section(rod.shape, rod.height, rod.width, rod.flange, rod.web)
    return Section(
        calc.add(steps.AREA, first_given(shaped.area, rod.area)),
        calc.add(steps.INERTIA_SWING, first_given(shaped.inertia_swing, rod.inertia_swing)),
        calc.add(steps.INERTIA_ACROSS, first_given(shaped.inertia_across, rod.inertia_across)),
    )


def _buckling(calc: Calculation[Rod], section: Section, force: float, rank: float) -> None:
    rod, length = calc.terms, maybe(calc.engine.rod_length)
    swing = Strut(section.area, section.inertia_swing, rod.length_factor_swing * length, rod.yield_strength, rod.young)
    across = replace(swing, inertia=section.inertia_across, buckling_length=rod.length_factor_across * length)
    calc.add(steps.EULER_SLENDERNESS, formulas.euler_slenderness(rod.young, rod.yield_strength))
    calc.add(steps.SLENDERNESS_SWING, swing.slenderness)
    calc.add(steps.RANKINE_SWING, swing.rankine_stress(force))
    calc.add(steps.SLENDERNESS_ACROSS, across.slenderness)
    calc.add(steps.RANKINE_ACROSS, across.rankine_stress(force))
    safety = calc.add(steps.SAFETY_FACTOR, first_given(rod.safety_factor, formulas.USUAL_SAFETY))
    static = calc.add(steps.RANKINE_FORCE, least(swing.rankine_force(safety), across.rankine_force(safety)))
    calc.add(steps.DYNAMIC_LIMIT, formulas.dynamic_buckling_force(static, rank))
    calc.add(steps.DYNAMIC_BUCKLING, force)


def analyse(calc: Calculation[Rod]) -> None:
    rod, engine = calc.terms, calc.engine
    gas, section, shank = calc.add_gas_force(), _section(calc), calc.loads.joints.shank
    calc.curves["shank"] = {ANGLE: calc.loads.joints.angle, FORCE: shank}

    tension = calc.add(steps.TENSION_FORCE, max(shank.max(), 0.0))
    compression = calc.add(steps.COMPRESSION_FORCE, max(-shank.min(), 0.0))
    force = calc.add(steps.BUCKLING_FORCE, greatest(gas, compression))
    calc.add(steps.TENSION, tension / section.area)
    calc.add(steps.COMPRESSION, force / section.area)

    length, speed, oscillating = maybe(engine.rod_length), calc.add_speed(), rod.oscillating_share * maybe(engine.rod)
    natural = formulas.natural_frequency(rod.young, section.inertia_swing, oscillating, length)
    calc.add(steps.NATURAL_FREQUENCY, natural)
    forcing = calc.add(steps.LOAD_FREQUENCY, formulas.load_frequency(speed, engine.strokes))
    _buckling(calc, section, force, calc.add(steps.HARMONIC_RANK, natural / forcing))

    whip = calc.add(steps.WHIP_LOAD, formulas.whip_load(rod.density, section.area, speed, maybe(engine.stroke) / 2))
    moment = calc.add(steps.WHIP_MOMENT, formulas.whip_moment(whip, length))
    calc.add(steps.WHIP_STRESS, formulas.whip_stress(moment, section.inertia_swing, rod.height))
