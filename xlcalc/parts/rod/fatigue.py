"""The rod's eye and cap, and the fatigue of those and of the shank, at one operating point."""

from typing import NamedTuple

import numpy as np

from xlcalc.core import ABSENT, MPA, first_given, greatest, is_given, least, maybe, once_beyond, pick, provided
from xlcalc.core.arrays import X
from xlcalc.core.formula import taken_as
from xlcalc.declare import Calculation
from xlcalc.parts.bolts.formulas import overlap_load
from xlcalc.parts.rod import eye as eyes
from xlcalc.parts.rod import fatigue_steps as steps
from xlcalc.parts.rod.cap import Cap
from xlcalc.parts.rod.eye import Eye, Range
from xlcalc.parts.rod.inputs import Rod
from xlcalc.physics import endurance
from xlcalc.physics.cranktrain.loads import CycleLoads
from xlcalc.physics.metals import GROUPS, METALS
from xlcalc.physics.tube import Tube

_PIN = GROUPS["steel"]


class Forces(NamedTuple):
    """The greatest forces of a cycle, in N. None is below 0."""

    tension: float  # in the shank
    compression: float
    pull: float  # of the piston alone, on the eye
    push: float

    @classmethod
    def of(cls, loads: CycleLoads) -> "Forces":
        along = loads.joints.shank, loads.small_end.force[:, X]
        return cls(*(max(extreme, 0.0) for force in along for extreme in (force.max(), -force.min())))


class Strengths(NamedTuple):
    skin: float  # σ_W, Pa
    bore: float
    sensitivity: float  # M


def _tensile(calc: Calculation[Rod], share: float) -> float:
    """A named metal that yields early is weaker in tension too. Without any figure, the safe side is taken."""
    rod = calc.terms
    usual = taken_as(pick(rod.material, {name: metal.tensile for name, metal in METALS.items()}), MPA)
    usual_yield = taken_as(pick(rod.material, {name: metal.yield_ for name, metal in METALS.items()}), MPA)
    calc.calculated[steps.TENSILE] = usual
    return first_given(
        rod.tensile,
        usual * least(1, rod.yield_strength / usual_yield),
        greatest(rod.yield_strength, maybe(rod.fatigue_strength) / share),
        pick(rod.surface, dict.fromkeys(endurance.SURFACES, rod.yield_strength)),
    )


def _strengths(calc: Calculation[Rod]) -> Strengths:
    rod, group = calc.terms, endurance.constants(calc.terms.metal_group)
    tensile = calc.add(steps.TENSILE, _tensile(calc, group.share))
    calc.calculated[steps.POLISHED] = ruled = endurance.polished_strength(group, tensile, rod.material)
    polished = calc.add(steps.POLISHED, first_given(rod.fatigue_strength, ruled))
    roughness, treatment = endurance.finish(rod.surface, rod.roughness)
    rough = calc.add(steps.ROUGHNESS_FACTOR, endurance.roughness_factor(group, tensile, roughness))
    calc.add(steps.TEMPERATURE, provided(tensile, rod.temperature))
    heat = calc.add(steps.HEAT_FACTOR, provided(tensile, endurance.heat_factor(group, rod.temperature)))
    return Strengths(
        calc.add(steps.SKIN_STRENGTH, polished * rough * treatment * heat),
        calc.add(steps.BORE_STRENGTH, polished * endurance.roughness_factor(group, tensile, endurance.BORED) * heat),
        calc.add(steps.SENSITIVITY, endurance.mean_sensitivity(group, tensile)),
    )


def _judge(calc: Calculation[Rod], place: steps.Place, stresses: Range, strength: float, sensitivity: float) -> None:
    low, high = calc.add(place.least, stresses[0]), calc.add(place.greatest, stresses[1])
    amplitude, mean = endurance.amplitude_and_mean(low, high)
    amplitude, mean = calc.add(place.amplitude, amplitude), calc.add(place.mean, mean)
    stress = calc.add(place.equivalent, endurance.equivalent_stress(amplitude, mean, sensitivity))
    calc.add(place.safety, endurance.safety_factor(strength, stress))


def _bush(calc: Calculation[Rod], ring: Tube, cold: float) -> tuple[float, float]:
    """Give the pressure of the bush, or of a pin that is pressed in, and the eye's share of the normal force."""
    rod, expansion = calc.terms, endurance.constants(calc.terms.metal_group).expansion
    bore = first_given(rod.bush_bore, rod.beside("pin.outer_diameter_mm"), ring.inner / eyes.USUAL_BUSH)
    young, own_expansion = eyes.BUSH_MODULUS, eyes.BUSH_EXPANSION
    if calc.given.has_pressed_pin:
        bore, young, own_expansion = rod.beside("pin.inner_diameter_mm"), _PIN.young, _PIN.expansion
    bush = Tube(ring.inner, calc.add(steps.BUSH_BORE, provided(cold, bore)))
    warm = eyes.warm_interference(cold, ring.inner, expansion, rod.temperature, own_expansion)
    calc.add(steps.WARM_INTERFERENCE, warm)
    calc.add(steps.BUSH_LOOSENING, once_beyond(cold, warm, cold - warm))
    pressure = calc.add(steps.BUSH_PRESSURE, eyes.bush_pressure(greatest(cold, warm), ring, bush, rod.young, young))
    share = provided(cold, 1.0) if calc.given.has_pressed_pin else eyes.eye_share(ring, bush, rod.young)
    return pressure, calc.add(steps.EYE_SHARE, share)


def _eye(calc: Calculation[Rod]) -> Eye:
    """Every step of the eye is absent unless all five of its sizes are given."""
    rod = calc.terms
    sizes = maybe(rod.eye_width), maybe(rod.neck_width), maybe(rod.eye_fillet), rod.young
    bare = Eye(ring := Tube(maybe(rod.eye_diameter), maybe(rod.eye_bore)), *sizes)
    wall = calc.add(steps.EYE_WALL, provided(bare.angle * bare.width, bare.wall))
    calc.add(steps.EYE_RADIUS, provided(wall, bare.radius))
    calc.add(steps.EYE_ANGLE, provided(wall, bare.angle))
    calc.add(steps.HOOP_RATIO, provided(wall, ring.hoop_ratio))

    pressure, share = _bush(calc, ring, provided(wall, maybe(rod.bush_interference)))
    fit = first_given(pressure, provided(wall, 0.0)), first_given(share, 1.0)
    eye = Eye(ring, *sizes, *fit, rod.beside("small_end.radial_clearance_um"))
    calc.add(steps.FIT_OUTSIDE, eye.fit_outside)
    calc.add(steps.FIT_INSIDE, eye.fit_inside)
    return eye


def _small_end(calc: Calculation[Rod], forces: Forces, strengths: Strengths) -> Eye:
    eye = _eye(calc)
    has_eye = calc.has(steps.EYE_WALL)
    pull = calc.add(steps.EYE_PULL, forces.pull if has_eye else ABSENT)
    push = calc.add(steps.EYE_PUSH, forces.push if has_eye else ABSENT)
    normal, moment = eye.at_the_fillet(pull)
    calc.add(steps.EYE_NORMAL, normal)
    calc.add(steps.EYE_MOMENT, moment)
    calc.add(steps.OUTER_FIBRE, eye.outer_fibre(pull))
    calc.add(steps.EYE_CLOSE_IN, eye.close_in(pull))
    _judge(calc, steps.FILLET, eye.fillet_range(pull, push), strengths.skin, strengths.sensitivity)
    _judge(calc, steps.FLANK, eye.flank_range(pull, push), strengths.bore, strengths.sensitivity)
    _judge(calc, steps.FOOT, eye.foot_range(push), strengths.bore, strengths.sensitivity)
    worst = greatest(calc.steps[steps.FILLET.greatest], calc.steps[steps.FLANK.greatest])
    calc.add(steps.EYE_STRESS, provided(pull, worst))
    return eye


def _big_end(calc: Calculation[Rod], strengths: Strengths) -> None:
    """The cap carries what the bolts do. Without [bolts] its own mass is not taken off, which is the safe side."""
    rod, engine = calc.terms, calc.engine
    clearance = first_given(rod.cap_clearance, rod.beside("big_end.radial_clearance_um"))
    cap = Cap(maybe(rod.cap_bore), maybe(rod.cap_wall), maybe(rod.cap_width), clearance, rod.young)
    span = calc.add(steps.CAP_SPAN, provided(cap.width, cap.span))
    linkage, small_end = (maybe(engine.stroke) / 2, maybe(engine.rod_length)), maybe(engine.small_end)
    masses = maybe(engine.piston) + small_end, maybe(engine.rod) - small_end, rod.beside("bolts.cap_kg")
    pull = calc.add(steps.CAP_PULL, provided(span, overlap_load(calc.speed, *linkage, *masses)))
    calc.add(steps.CAP_FREE_STRESS, cap.free_stress(pull))
    calc.add(steps.CAP_CLOSE_IN, cap.close_in(pull))
    ring = Tube(cap.bore + 2 * cap.wall, cap.bore)
    as_an_eye = Eye(ring, cap.width, least(rod.height, ring.outer), cap.bore / 2, rod.young, clearance=clearance)
    calc.add(steps.SPLIT_STRESS, as_an_eye.flank_pulled(greatest(pull, 0)))
    stress = calc.add(steps.CAP_STRESS, cap.wrapped_stress(pull))
    _judge(calc, steps.CAP, (provided(stress, 0.0), stress), strengths.skin, strengths.sensitivity)


def _over_all_points(calc: Calculation[Rod], area: float, eye: Eye, strengths: Strengths) -> float:
    """Give the least safety factor between the extremes of all the points, which recur only with the throttle."""
    if len(calc.assembly.points) == 1 or not is_given(strengths.skin):
        return ABSENT
    most = Forces(*np.max([Forces.of(calc.assembly.loads(point)) for point in calc.assembly.points], axis=0).tolist())
    places = (
        (strengths.skin, (-most.compression / area, most.tension / area)),
        (strengths.skin, eye.fillet_range(most.pull, most.push)),
        (strengths.bore, eye.flank_range(most.pull, most.push)),
    )
    factors = [endurance.safety_between(stresses, strength, strengths.sensitivity) for strength, stresses in places]
    return min(map(float, filter(is_given, factors)))


def analyse(calc: Calculation[Rod], forces: Forces, area: float) -> None:
    """The shank's two forces are those of its own steps, so that the formulas cite them."""
    strengths = _strengths(calc)
    stresses = provided(strengths.skin, -forces.compression / area), provided(strengths.skin, forces.tension / area)
    _judge(calc, steps.SHANK, stresses, strengths.skin, strengths.sensitivity)
    eye = _small_end(calc, forces, strengths)
    _big_end(calc, strengths)
    calc.add(steps.ENVELOPE, _over_all_points(calc, area, eye, strengths))
