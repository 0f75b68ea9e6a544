"""The connecting rod as a part: its refusals, its idle keys, and what it takes from its metal and from other parts."""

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
    Requires,
    Smaller,
    equals,
    found,
    gives,
)
from xlcalc.core import METALS, InputError, T, read, twice
from xlcalc.core.metals import group_with
from xlcalc.parts.rod import mass, notes
from xlcalc.parts.rod.analysis import analyse
from xlcalc.parts.rod.fatigue_steps import BUSH_BORE, CAP_SPAN, HAS_FATIGUE
from xlcalc.parts.rod.inputs import BESIDE, OF_A_METAL, Rod
from xlcalc.parts.rod.steps import STEPS

_DIRECT = ("area_mm2", "inertia_swing_mm4", "inertia_across_mm4")
_NOT_OF_THIS_SHAPE = T("The rod's section has no such dimension with this rod.shape.")
_NO_FATIGUE = T("The rod's fatigue needs rod.material or rod.tensile_mpa.")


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


def _require_wall_for_the_bush(at: Context[Rod]) -> None:
    bore, pin = at.value("eye_bore_mm"), at.value("pin.outer_diameter_mm")
    if bore and pin and at.gives("bush_interference_um") and bore <= pin:
        raise InputError(
            "rod.eye_bore_mm = {bore:g} leaves no bush round pin.outer_diameter_mm = {pin:g}. For a pin that is "
            "pressed into the rod, leave rod.bush_interference_um out.",
            bore=bore,
            pin=pin,
        )


def _complete(at: Context[Rod]) -> Rod:
    """A figure that the case gives wins over its metal's. The mains count with the widest of their clearances."""
    metal = METALS.get(at.given.material or "")
    named = {key: getattr(metal, attribute) for key, attribute in OF_A_METAL.items()} if metal else {}
    rod = read(Rod, {**named, **at.case["rod"]})
    if rod.tensile and rod.tensile < rod.yield_strength:
        raise InputError(
            "rod.tensile_mpa = {tensile:g} is under the yield strength of {strength:g} MPa. Correct it, or "
            "rod.yield_mpa.",
            tensile=at.value("tensile_mpa"),
            strength=at.value("yield_mpa") or named["yield_mpa"],
        )
    neighbours = {key: at.value(key) for key in BESIDE}
    if each := at.value("main_bearings.radial_clearances_um"):
        neighbours["main_bearings.radial_clearance_um"] = max(each)
    return replace(rod, metal_group=rod.metal_group or group_with(rod.young), neighbours=neighbours)


def _charts(page: Display, calc: Calculation[Rod]) -> None:
    page.plot(T("Force in the shank (tension positive)"), FORCE.label, "shank", FORCE)


ROD = Part(
    name="rod",
    title=T("Connecting rod"),
    inputs=Rod,
    steps=STEPS,
    analyse=analyse,
    needs=("height_mm", "yield_mpa", *RUNNING),
    estimate=mass.ESTIMATE,
    refusals=(
        _require_one_section,
        Refused(
            equals("engine.rod_kg", 0) & ~gives("balance.new_rod_g"),
            T("engine.rod_kg = 0 has no natural frequency. Give the rod's mass."),
        ),
        Refused(gives("material") & gives("metal_group"), twice("rod.material", "rod.metal_group")),
        Smaller("eye_bore_mm", "eye_diameter_mm"),
        Smaller("neck_width_mm", "eye_diameter_mm", or_equal=True),
        Smaller("bush_bore_mm", "eye_bore_mm"),
        Smaller("pin.outer_diameter_mm", "eye_bore_mm", or_equal=True),
        Smaller("crankshaft.crankpin_diameter_mm", "cap_bore_mm", or_equal=True),
        _require_wall_for_the_bush,
        Requires(gives("cap_wall_mm") & ~gives("big_end.radial_clearance_um"), T("The cap"), ("cap_clearance_um",)),
    ),
    complete=_complete,
    idle=(
        Need("width_mm", equals("shape", "i", "h", "rectangle"), _NOT_OF_THIS_SHAPE),
        Need("flange_mm web_mm", equals("shape", "i", "h"), _NOT_OF_THIS_SHAPE),
        Need("roughness_um", HAS_FATIGUE, _NO_FATIGUE),
        Need("metal_group temperature_c", HAS_FATIGUE | found(BUSH_BORE), _NO_FATIGUE),
        Need("bush_bore_mm", found(BUSH_BORE), T("A bush needs the eye's sizes and rod.bush_interference_um.")),
        Need("cap_clearance_um", found(CAP_SPAN), T("The cap needs its bore, its wall and its width.")),
    ),
    takes_gas_force=True,
    levers=(
        *("height_mm", "width_mm", "flange_mm", "web_mm", *_DIRECT, "yield_mpa", "tensile_mpa", "head_clearance_mm"),
        *("eye_diameter_mm", "eye_width_mm", "neck_width_mm", "eye_fillet_mm", "bush_interference_um"),
        *("cap_wall_mm", "cap_width_mm", "engine.piston_kg"),
    ),
    assumes=T(
        "The shank is a bar of constant section. Its compression is not relieved by inertia, since the engine may "
        "pull at low speed; its fatigue takes each point's own cycle. The whip stress comes when the gas force is "
        "small, and is not added. The piston's rise leaves out the piston's rock, the flexing of the crankshaft and "
        "the pin, the ovalisation of the eyes, and all growth with heat."
    ),
    readings=lambda at: [*notes.readings(at), *mass.readings(at)],
    warnings=lambda at: [*notes.warnings(at), *mass.warnings(at)],
    not_made=notes.not_made,
    never_judged=(NeverJudged(20, T("the big end's split and bolt seats, and fretting or oil holes in the rod")),),
    is_essential=True,
    charts=_charts,
    printed_charts=0,
)
