"""The connecting rod as a part: its refusals, and what it takes from its metal and from other parts."""

from dataclasses import replace

from xlcalc.core import MM, MM4, MPA, T, as_terms, maybe, read, refuse_if, twice
from xlcalc.declare import (
    FORCE,
    Calculation,
    Context,
    Display,
    NeverJudged,
    Page,
    Part,
    Refused,
    Requires,
    Smaller,
    all_of,
    equals,
    essential,
    exceeds,
    gives,
    known,
    reaches,
)
from xlcalc.model import RUNNING
from xlcalc.parts.rod import mass, notes
from xlcalc.parts.rod.analysis import analyse
from xlcalc.parts.rod.inputs import BESIDE, OF_A_METAL, Rod
from xlcalc.parts.rod.steps import STEPS
from xlcalc.parts.rod.usual import has_pressed_pin
from xlcalc.physics.metals import METALS, group_with

_TITLE = T("Connecting rod")
_DIRECT = ("area_mm2", "inertia_swing_mm4", "inertia_across_mm4")


def _require_one_section(at: Context[Rod]) -> None:
    has_both = gives("shape") & gives(*_DIRECT)
    has_neither = ~gives("shape") & ~all_of(*map(gives, _DIRECT))
    refuse_if(
        has_both | has_neither,
        "[rod] takes either a shape with its dimensions, or all of {keys}. Give one or the other.",
        at=at,
        keys=", ".join(_DIRECT),
    )
    rod = at.terms
    refuse_if(
        exceeds(maybe(rod.inertia_swing), maybe(rod.area) * rod.height**2 / 4),
        "rod.inertia_swing_mm4 = {inertia:g} is more than area_mm2 and height_mm allow. Check all three.",
        inertia=maybe(rod.inertia_swing) / MM4,
    )


def _require_wall_for_the_bush(at: Context[Rod]) -> None:
    bore, pin = at.term("eye_bore_mm"), at.term("pin.outer_diameter_mm")
    if has_pressed_pin(at):
        return
    refuse_if(
        known(at.terms.bush_interference) & reaches(pin, bore),
        "rod.eye_bore_mm = {bore:g} leaves no bush round pin.outer_diameter_mm = {pin:g}. For a pin that is "
        "pressed into the rod, set pin.mounting to fixed.",
        bore=bore / MM,
        pin=pin / MM,
    )


def _complete(at: Context[Rod]) -> Rod:
    """A figure that the case gives wins over its metal's. The mains count with the widest of their clearances."""
    metal = METALS.get(at.given.material or "")
    named = {key: getattr(metal, attribute) for key, attribute in OF_A_METAL.items()} if metal else {}
    rod = read(Rod, {**named, **at.case["rod"]})
    strengths = as_terms("rod", rod)
    refuse_if(
        exceeds(strengths.yield_strength, maybe(strengths.tensile)),
        "rod.tensile_mpa = {tensile:g} is under the yield strength of {strength:g} MPa. Correct it, or rod.yield_mpa.",
        tensile=maybe(strengths.tensile) / MPA,
        strength=strengths.yield_strength / MPA,
    )
    neighbours = {key: at.value(key) for key in BESIDE}
    if each := at.value("main_bearings.radial_clearances_um"):
        neighbours["main_bearings.radial_clearance_um"] = max(each)
    return replace(
        rod,
        metal_group=rod.metal_group or group_with(rod.young),
        neighbours=neighbours,
        has_pressed_pin=has_pressed_pin(at),
    )


def _charts(page: Display, calc: Calculation[Rod]) -> None:
    page.plot(T("Force in the shank (tension positive)"), FORCE.label, "shank", FORCE)


ROD = Part(
    name="rod",
    title=_TITLE,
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
    levers=(
        *("height_mm", "width_mm", "flange_mm", "web_mm", *_DIRECT, "yield_mpa", "tensile_mpa", "head_clearance_mm"),
        *("eye_diameter_mm", "eye_width_mm", "neck_width_mm", "eye_fillet_mm", "bush_interference_um"),
        *("cap_wall_mm", "cap_width_mm", "engine.piston_kg"),
    ),
    upgrades={"surface": ("forged", "peened")},
    never_judged=(NeverJudged(20, T("the big end's split and bolt seats, and fretting or oil holes in the rod")),),
    point_needs=lambda case: ["peak pressure"],
    notes=lambda at: [*notes.notes(at), *mass.notes(at)],
    if_absent=essential(_TITLE, "rod"),
    page=Page(charts=_charts, printed_charts=0),
)
