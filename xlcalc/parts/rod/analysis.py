"""The connecting rod's shank: its forces, vibration, buckling, whip and stretch."""

from dataclasses import replace

from xlcalc.core import UM, first_given, greatest, least, maybe, refuse_if
from xlcalc.declare import ANGLE, FORCE, Calculation, exceeds
from xlcalc.parts.rod import fatigue, formulas, steps
from xlcalc.parts.rod.formulas import Section, Strut
from xlcalc.parts.rod.inputs import CLEARANCES, Rod

_SHANK_SHARE = (
    0.8  # of the rod's length. The walls of its two ends hold more metal than the shank would in their place.
)


def _section(calc: Calculation[Rod]) -> Section:
    rod = calc.terms
    shaped = formulas.section(rod.shape, rod.height, rod.width, rod.flange, rod.web)
    return Section(
        calc.add(steps.AREA, first_given(shaped.area, rod.area)),
        calc.add(steps.INERTIA_SWING, first_given(shaped.inertia_swing, rod.inertia_swing)),
        calc.add(steps.INERTIA_ACROSS, first_given(shaped.inertia_across, rod.inertia_across)),
    )


def _require_mass_for_the_shank(calc: Calculation[Rod], area: float) -> None:
    engine = calc.engine
    least_mass = _SHANK_SHARE * calc.terms.density * area * maybe(engine.rod_length)
    refuse_if(
        exceeds(least_mass, maybe(engine.rod)),
        "The rod's mass of {mass:g} kg is less than the {shank:.3g} kg of its shank alone. Check engine.rod_kg, the "
        "section, and rod.material or rod.density_kg_m3.",
        mass=maybe(engine.rod),
        shank=least_mass,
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


def _piston_rise(calc: Calculation[Rod], tension: float, area: float) -> None:
    """Each journal is taken to cross its whole clearance, as it does if the gap was measured with the piston down."""
    rod = calc.terms
    stretch = calc.add(steps.STRETCH, formulas.stretch(tension, maybe(calc.engine.rod_length), area, rod.young))
    calc.calculated[steps.PLAY] = in_the_case = 2 * UM * sum(rod.neighbours[key] or 0.0 for key in CLEARANCES)
    calc.add(steps.PISTON_RISE, stretch + calc.add(steps.PLAY, first_given(rod.play, in_the_case)))


def analyse(calc: Calculation[Rod]) -> None:
    rod, engine = calc.terms, calc.engine
    gas, section, forces = calc.add_gas_force(), _section(calc), fatigue.Forces.of(calc.loads)
    _require_mass_for_the_shank(calc, section.area)
    calc.curves["shank"] = {ANGLE: calc.loads.joints.angle, FORCE: calc.loads.joints.shank}

    tension = calc.add(steps.TENSION_FORCE, forces.tension)
    compression = calc.add(steps.COMPRESSION_FORCE, forces.compression)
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
    _piston_rise(calc, tension, section.area)
    fatigue.analyse(calc, forces._replace(tension=tension, compression=compression), section.area)
