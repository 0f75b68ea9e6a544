"""How the rod's metal was understood, what in its inputs is doubtful, and what they leave unjudged."""

from collections.abc import Iterator

from xlcalc.common import Context, is_milder, milder
from xlcalc.core import DEG, METALS, MM, MPA, T, read
from xlcalc.core.metals import GROUPS
from xlcalc.parts.plain_bearing.inputs import Shell
from xlcalc.parts.rod import fatigue_steps as steps
from xlcalc.parts.rod.cap import CHECKED_WALLS
from xlcalc.parts.rod.eye import CHECKED_ANGLES, CHECKED_RATIOS, FITTED_AT, LEAST_WARMING, USUAL_BUSH
from xlcalc.parts.rod.formulas import USUAL_SAFETY
from xlcalc.parts.rod.inputs import Rod

STIFFNESS_OVER_DENSITY = (15e6, 40e6)  # E/ρ, J/kg: steel, titanium and aluminium all have about 26e6
MODULUS_SCATTER = 0.12  # of the moduli within one group of metals
TWO_METALS = T(
    "rod.young_mpa = {young} and rod.density_kg_m3 = {density} do not belong to one metal, and each is steel's unless "
    "it or rod.material is given. Aluminium has 71000 MPa and 2810 kg/m³, and titanium 114000 and 4430."
)
OTHER_GROUP = T(
    "rod.young_mpa = {young} is not the modulus of {group}, for which the fatigue is worked out. Check it, and "
    "rod.material or rod.metal_group."
)
GROUP_GUESSED = T(
    "The rod's fatigue is worked out for {group}, to which its modulus points. Give rod.material or rod.metal_group."
)
TENSILE_GUESSED = T("rod.tensile_mpa is left out, so the rod's fatigue takes {tensile} MPa. Give it.")
BUSH_GUESSED = T(
    "The bush's bore is taken to be rod.eye_bore_mm over {ratio}. Give rod.bush_bore_mm.", ratio=USUAL_BUSH
)
BUSH_LOOSENS = T("The bush comes loose when the rod is warm. Raise rod.bush_interference_um.")
TOO_COOL_TO_COUNT = T(
    "rod.temperature_c = {temperature} is not used. Without a fatigue check only the bush depends on it, and the warm "
    "bush is checked at {least} °C or more."
)
UNCHECKED_PROPORTION = T(
    "{what} is {value}, outside the {low} to {high} for which its stresses were held against finite elements. The "
    "true stresses may be higher."
)
EYE_RATIO, EYE_ANGLE = T("The eye's outer diameter over its bore"), T("The angle of the eye's fillet, in degrees,")
CAP_RATIO = T("The cap's wall over its bore")
NO_FATIGUE = T("Fatigue (it needs rod.material or rod.tensile_mpa)")
NO_PLAY = T("The play of the bearings that are not in the case, in the piston's rise (it needs rod.play_um)")
# The rod's own keys, each with another section's key for the same size.
_SAME_SIZES = (
    ("eye_width_mm", "pin.small_end_width_mm"),
    ("bush_bore_mm", "pin.outer_diameter_mm"),
    ("eye_diameter_mm", "small_end.housing_diameter_mm"),
    ("neck_width_mm", "small_end.shank_width_mm"),
    ("cap_width_mm", "big_end.housing_width_mm"),
    ("cap_clearance_um", "big_end.radial_clearance_um"),
)


def readings(at: Context[Rod]) -> Iterator[T]:
    if name := at.given.material:
        metal = METALS[name]
        yield T(
            "{name} usually has a modulus of {young} MPa, a density of {density} kg/m³, a yield strength of {yield_} "
            "MPa and a tensile strength of {tensile} MPa ({source}). Each is taken unless you give it from your own "
            "certificate. A lower rod.yield_mpa lowers the tensile strength in proportion.",
            name=name,
            **{key: getattr(metal, key) for key in ("young", "density", "yield_", "tensile", "source")},
        )


def _of_the_metal(at: Context[Rod]) -> Iterator[T]:
    rod, young = at.given, at.given.young / MPA
    strength = rod.yield_strength / MPA
    if rod.material and is_milder(strength, usual := float(METALS[rod.material].yield_), when_higher=True):
        yield milder("rod.yield_mpa", strength, usual, T("rod.material = {name}", name=rod.material))
    if not STIFFNESS_OVER_DENSITY[0] <= rod.young / rod.density <= STIFFNESS_OVER_DENSITY[1]:
        yield TWO_METALS.fill(young=young, density=float(rod.density))
    if not steps.HAS_FATIGUE(at):
        return
    if at.gives("material", "metal_group"):
        if abs(young / GROUPS[rod.metal_group].young - 1) > MODULUS_SCATTER:
            yield OTHER_GROUP.fill(young=young, group=rod.metal_group)
    elif rod.metal_group != "steel":
        yield GROUP_GUESSED.fill(group=rod.metal_group)
    if not at.gives("material", "tensile_mpa"):
        yield from (TENSILE_GUESSED.fill(tensile=float(calc.steps[steps.TENSILE]) / MPA) for calc in at.calculations)


def _proportion(what: T, value: float, checked: tuple[float, float]) -> Iterator[T]:
    if not checked[0] <= round(value, 6) <= checked[1]:
        yield UNCHECKED_PROPORTION.fill(what=what, value=float(value), low=checked[0], high=checked[1])


def _of_the_ends(at: Context[Rod]) -> Iterator[T]:
    rod = at.given
    for calc in at.calculations[:1]:
        if calc.has(steps.EYE_ANGLE):
            yield from _proportion(EYE_RATIO, at.value("eye_diameter_mm") / at.value("eye_bore_mm"), CHECKED_RATIOS)
            yield from _proportion(EYE_ANGLE, calc.steps[steps.EYE_ANGLE] / DEG, CHECKED_ANGLES)
        if calc.has(steps.CAP_SPAN):
            yield from _proportion(CAP_RATIO, at.value("cap_wall_mm") / at.value("cap_bore_mm"), CHECKED_WALLS)
        if calc.has(steps.BUSH_BORE) and not at.gives("bush_bore_mm", "pin.outer_diameter_mm"):
            yield BUSH_GUESSED
        if calc.has(steps.BUSH_BORE) and calc.steps[steps.WARM_INTERFERENCE] <= 0:
            yield BUSH_LOOSENS
        only_the_bush_takes_it = at.gives("temperature_c") and calc.has(steps.BUSH_BORE) and not steps.HAS_FATIGUE(at)
        if only_the_bush_takes_it and rod.temperature < (least := FITTED_AT + LEAST_WARMING):
            yield TOO_COOL_TO_COUNT.fill(temperature=float(rod.temperature), least=least)
    pin = at.value("pin.outer_diameter_mm")
    if pin and rod.eye_bore and not rod.bush_interference and rod.eye_bore > 1.01 * pin * MM:
        yield T(
            "rod.eye_bore_mm leaves room for a bush round pin.outer_diameter_mm, but the eye is checked without one. "
            "Give rod.bush_interference_um."
        )


def _beside_other_parts(at: Context[Rod]) -> Iterator[T]:
    for own, other in _SAME_SIZES:
        if at.gives(own) and at.gives(other) and abs(at.value(own) / at.value(other) - 1) > 0.01:
            message = T("{key} = {own} is not {other} = {theirs}, though both are one size. Each part takes its own.")
            yield message.fill(key=at.dotted(own), own=at.value(own), other=other, theirs=at.value(other))
    for section in ("big_end", "small_end"):
        shell = read(Shell, at.case[section])
        if shell.housing_diameter and abs(shell.housing_young / at.given.young - 1) > 0.1:
            yield T(
                "{section}.housing_young_mpa = {housing} is not rod.young_mpa = {young}, though the housing is the "
                "rod's own eye. Give both the same value.",
                section=section,
                housing=shell.housing_young / MPA,
                young=at.given.young / MPA,
            )


def warnings(at: Context[Rod]) -> Iterator[T]:
    factor = at.given.safety_factor
    if factor and is_milder(factor, USUAL_SAFETY, when_higher=False):
        yield milder("rod.safety_factor", float(factor), USUAL_SAFETY, T("the rod's fiche"))
    yield from _of_the_metal(at)
    yield from _of_the_ends(at)
    yield from _beside_other_parts(at)


def not_made(at: Context[Rod]) -> Iterator[T]:
    if not steps.HAS_FATIGUE(at):
        yield NO_FATIGUE
    has_bearings = all(map(at.case.has, ("big_end", "small_end", "main_bearings")))
    if at.gives("head_clearance_mm") and not (at.gives("play_um") or has_bearings):
        yield NO_PLAY
