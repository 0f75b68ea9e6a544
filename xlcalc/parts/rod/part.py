"""The connecting rod as a part: its refusals, its idle keys and its notes."""

from collections.abc import Iterator
from dataclasses import replace

from xlcalc.common import (
    FORCE,
    RUNNING,
    Calculation,
    Context,
    Display,
    Need,
    NeverJudged,
    Part,
    Refused,
    equals,
    gives,
    is_milder,
    milder,
)
from xlcalc.core import MPA, STEELS, InputError, T, read
from xlcalc.parts.plain_bearing.inputs import Shell
from xlcalc.parts.rod.analysis import analyse
from xlcalc.parts.rod.formulas import USUAL_SAFETY
from xlcalc.parts.rod.inputs import Rod
from xlcalc.parts.rod.steps import STEPS

STIFFNESS_OVER_DENSITY = (15e6, 40e6)  # E/ρ, J/kg: steel, titanium and aluminium all have about 26e6
TWO_METALS = T(
    "rod.young_mpa = {young} and rod.density_kg_m3 = {density} do not belong to one metal, and each is steel's unless "
    "it is given. Aluminium has 71000 MPa and 2810 kg/m³, and titanium 114000 and 4430."
)
_DIRECT = ("area_mm2", "inertia_swing_mm4", "inertia_across_mm4")
_NOT_OF_THIS_SHAPE = T("The rod's section has no such dimension with this rod.shape.")


def _require_one_section(at: Context[Rod]) -> None:
    rod = at.given
    if list(filter(at.gives, _DIRECT)) != ([] if rod.shape else list(_DIRECT)):
        raise InputError(
            "[rod] takes either a shape with its dimensions, or all of {keys}. Give one or the other.",
            keys=", ".join(_DIRECT),
        )
    if rod.inertia_swing and rod.area and rod.inertia_swing > rod.area * rod.height**2 / 4:
        raise InputError(
            "rod.inertia_swing_mm4 = {inertia:g} is more than area_mm2 and height_mm allow. Check all three.",
            inertia=at.value("inertia_swing_mm4"),
        )


def _with_strength(at: Context[Rod]) -> Rod:
    """A strength that the case gives wins over its steel's."""
    rod = at.given
    if rod.material and not at.gives("yield_mpa"):
        return replace(rod, yield_strength=STEELS[rod.material].yield_ * MPA)
    return rod


def _readings(at: Context[Rod]) -> Iterator[T]:
    if (name := at.given.material) and not at.gives("yield_mpa"):
        yield T(
            "{name} is taken to yield at {strength} MPa, the usual figure for bar of 16 to 40 mm ({source}). Give "
            "rod.yield_mpa from your own certificate.",
            name=name,
            strength=STEELS[name].yield_,
            source=STEELS[name].source,
        )


def _warnings(at: Context[Rod]) -> Iterator[T]:
    rod, strength = at.given, at.given.yield_strength / MPA
    if rod.material and is_milder(strength, usual := float(STEELS[rod.material].yield_), when_higher=True):
        yield milder("rod.yield_mpa", strength, usual, T("rod.material = {name}", name=rod.material))
    if rod.safety_factor and is_milder(rod.safety_factor, USUAL_SAFETY, when_higher=False):
        yield milder("rod.safety_factor", float(rod.safety_factor), USUAL_SAFETY, T("the rod's fiche"))
    if rod.admissible and is_milder(rod.admissible, rod.yield_strength, when_higher=True):
        yield milder("rod.admissible_mpa", rod.admissible / MPA, strength, T("the yield strength"))
    if not STIFFNESS_OVER_DENSITY[0] <= rod.young / rod.density <= STIFFNESS_OVER_DENSITY[1]:
        yield TWO_METALS.fill(young=rod.young / MPA, density=float(rod.density))
    for section in ("big_end", "small_end"):
        shell = read(Shell, at.case[section])
        if shell.housing_diameter and abs(shell.housing_young / rod.young - 1) > 0.1:
            yield T(
                "{section}.housing_young_mpa = {housing} is not rod.young_mpa = {young}, though the housing is the "
                "rod's own eye. Give both the same value.",
                section=section,
                housing=shell.housing_young / MPA,
                young=rod.young / MPA,
            )


def _charts(page: Display, calc: Calculation[Rod]) -> None:
    page.plot(T("Force in the shank (tension positive)"), FORCE.label, "shank", FORCE)


ROD = Part(
    name="rod",
    title=T("Connecting rod"),
    inputs=Rod,
    steps=STEPS,
    analyse=analyse,
    needs=("height_mm", "yield_mpa", *RUNNING),
    refusals=(
        _require_one_section,
        Refused(
            equals("engine.rod_kg", 0) & ~gives("balance.new_rod_g"),
            T("engine.rod_kg = 0 has no natural frequency. Give the rod's mass."),
        ),
    ),
    complete=_with_strength,
    idle=(
        Need("material", ~gives("yield_mpa"), T("rod.yield_mpa takes the place of the steel's strength.")),
        Need("width_mm", equals("shape", "i", "h", "rectangle"), _NOT_OF_THIS_SHAPE),
        Need("flange_mm web_mm", equals("shape", "i", "h"), _NOT_OF_THIS_SHAPE),
    ),
    takes_gas_force=True,
    assumes=T(
        "The shank is a bar of constant section. Compression is not relieved by inertia, since the engine may "
        "pull at low speed. The whip stress comes when the gas force is small, and is not added. The eyes are not "
        "checked."
    ),
    readings=_readings,
    warnings=_warnings,
    never_judged=(NeverJudged(20, T("the rod's fatigue, its eyes and its cap")),),
    is_essential=True,
    charts=_charts,
    printed_charts=0,
)
