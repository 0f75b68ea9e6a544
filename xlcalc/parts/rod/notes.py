"""How the rod's metal was understood, what in its inputs is doubtful, and what they leave unjudged."""

from collections.abc import Iterator

from xlcalc.core import DEG, MPA, T, maybe, pick, provided, read
from xlcalc.core.formula import counted_in
from xlcalc.declare import (
    Caution,
    Context,
    Method,
    NoEffect,
    NotChecked,
    Note,
    Understood,
    describes,
    equals,
    exceeds,
    found,
    gives,
    is_milder,
    is_one_of,
    milder,
    outside,
)
from xlcalc.parts.plain_bearing.inputs import Shell
from xlcalc.parts.rod import fatigue_steps as steps
from xlcalc.parts.rod.cap import CHECKED_WALLS
from xlcalc.parts.rod.eye import CHECKED_ANGLES, CHECKED_RATIOS, FITTED_AT, LEAST_WARMING, USUAL_BUSH
from xlcalc.parts.rod.formulas import USUAL_SAFETY
from xlcalc.parts.rod.inputs import Rod
from xlcalc.parts.rod.usual import NO_ROOM_FOR_A_BUSH
from xlcalc.physics.metals import GROUPS, METALS

_STIFFNESS_OVER_DENSITY = (15e6, 40e6)  # E/ρ, J/kg: steel, titanium and aluminium all have about 26e6
_MODULUS_SCATTER = 0.12  # of the moduli within one group of metals
# The rod's own keys, each with another section's key for the same size.
_SAME_SIZES = (
    ("eye_width_mm", "pin.small_end_width_mm"),
    ("bush_bore_mm", "pin.outer_diameter_mm"),
    ("eye_diameter_mm", "small_end.housing_diameter_mm"),
    ("neck_width_mm", "small_end.shank_width_mm"),
    ("cap_width_mm", "big_end.housing_width_mm"),
    ("cap_clearance_um", "big_end.radial_clearance_um"),
)


def _readings(at: Context[Rod]) -> Iterator[Note]:
    if name := at.given.material:
        metal = METALS[name]
        yield Understood(
            T(
                "{name} usually has a modulus of {young} MPa, a density of {density} kg/m³, a yield strength of "
                "{yield_} MPa and a tensile strength of {tensile} MPa ({source}). Each is taken unless you give it "
                "from your own certificate. A lower rod.yield_mpa lowers the tensile strength in proportion.",
                name=name,
                **{key: getattr(metal, key) for key in ("young", "density", "yield_", "tensile", "source")},
            )
        )


def _milder_figures(at: Context[Rod]) -> Iterator[Note]:
    rod = at.terms
    factor = maybe(rod.safety_factor)
    yield Caution(
        milder("rod.safety_factor", factor, USUAL_SAFETY, T("the rod's fiche")),
        when=is_milder(factor, USUAL_SAFETY, when_higher=False),
    )
    own, usual = (
        counted_in(rod.yield_strength, MPA),
        pick(rod.material, {name: float(one.yield_) for name, one in METALS.items()}),
    )
    yield Caution(
        milder("rod.yield_mpa", own, usual, T("rod.material = {name}", name=rod.material)),
        when=is_milder(own, usual, when_higher=True),
    )


def _of_the_metal(at: Context[Rod]) -> Iterator[Note]:
    rod = at.terms
    young, group, is_named = counted_in(rod.young, MPA), rod.metal_group, gives("material", "metal_group")
    two_metals = T(
        "rod.young_mpa = {young} and rod.density_kg_m3 = {density} do not belong to one metal, and each is steel's "
        "unless it or rod.material is given. Aluminium has 71000 MPa and 2810 kg/m³, and titanium 114000 and 4430.",
        young=young,
        density=rod.density,
    )
    yield Caution(two_metals, when=outside(rod.young / rod.density, *_STIFFNESS_OVER_DENSITY))
    other_group = T(
        "rod.young_mpa = {young} is not the modulus of {group}, for which the fatigue is worked out. Check it, and "
        "rod.material or rod.metal_group.",
        young=young,
        group=group,
    )
    is_far = exceeds(abs(young / pick(group, {name: one.young for name, one in GROUPS.items()}) - 1), _MODULUS_SCATTER)
    yield Caution(other_group, when=steps.HAS_FATIGUE & is_named & is_far)
    guessed = T(
        "The rod's fatigue is worked out for {group}, to which its modulus points. Give rod.material or "
        "rod.metal_group.",
        group=group,
    )
    yield Caution(guessed, when=steps.HAS_FATIGUE & ~is_named & ~is_one_of(group, "steel"))
    guessed = T(
        "rod.tensile_mpa is left out, so the rod's fatigue takes {tensile} MPa. Give it.",
        tensile=at.step(steps.TENSILE) / MPA,
    )
    yield Caution(guessed, when=found(steps.TENSILE) & ~gives("material", "tensile_mpa"))


def _proportion(what: T, value: float, checked: tuple[float, float]) -> Note:
    message = T(
        "{what} is {value}, outside the {low} to {high} for which its stresses were held against finite elements. The "
        "true stresses may be higher."
    )
    low, high = checked
    return Caution(
        message.fill(what=what, value=value, low=low, high=high), when=outside(value, low - 1e-6, high + 1e-6)
    )


def _of_the_ends(at: Context[Rod]) -> Iterator[Note]:
    rod, angle, has_bush = at.terms, at.step(steps.EYE_ANGLE), found(steps.BUSH_BORE)
    eye_ratio = provided(angle, maybe(rod.eye_diameter) / maybe(rod.eye_bore))
    cap_ratio = provided(at.step(steps.CAP_SPAN), maybe(rod.cap_wall) / maybe(rod.cap_bore))
    yield _proportion(T("The eye's outer diameter over its bore"), eye_ratio, CHECKED_RATIOS)
    yield _proportion(T("The angle of the eye's fillet, in degrees,"), counted_in(angle, DEG), CHECKED_ANGLES)
    yield _proportion(T("The cap's wall over its bore"), cap_ratio, CHECKED_WALLS)
    yield Caution(
        T("The bush's bore is taken to be rod.eye_bore_mm over {ratio}. Give rod.bush_bore_mm.", ratio=USUAL_BUSH),
        when=has_bush & ~gives("bush_bore_mm", "pin.outer_diameter_mm"),
    )
    if at.given.has_pressed_pin:
        yield Understood(T("The piston pin is pressed into the rod, so it stands for the bush in the eye's figures."))
        if not at.gives("bush_interference_um"):
            yield NotChecked(T("The stress that the pressed pin leaves in the eye (it needs rod.bush_interference_um)"))
        yield NoEffect(T("The piston pin is pressed into the rod, which has no bush."), keys="bush_bore_mm")
    least = FITTED_AT + LEAST_WARMING
    too_cool = T(
        "rod.temperature_c = {temperature} is not used. Without a fatigue check only the bush depends on it, and the "
        "warm bush is checked at {least} °C or more.",
        temperature=rod.temperature,
        least=least,
    )
    yield Caution(
        too_cool, when=gives("temperature_c") & has_bush & ~steps.HAS_FATIGUE & exceeds(least, rod.temperature)
    )
    no_bush = T(
        "rod.eye_bore_mm leaves room for a bush round pin.outer_diameter_mm, but the eye is checked without one. "
        "Give rod.bush_interference_um."
    )
    has_room = exceeds(maybe(rod.eye_bore), NO_ROOM_FOR_A_BUSH * at.term("pin.outer_diameter_mm"))
    yield Caution(no_bush, when=has_room & ~gives("bush_interference_um"))


def _beside_other_parts(at: Context[Rod]) -> Iterator[Note]:
    for own, other in _SAME_SIZES:
        if at.gives(own) and at.gives(other) and abs(at.value(own) / at.value(other) - 1) > 0.01:
            message = T("{key} = {own} is not {other} = {theirs}, though both are one size. Each part takes its own.")
            yield Caution(message.fill(key=at.dotted(own), own=at.value(own), other=other, theirs=at.value(other)))
    for section in ("big_end", "small_end"):
        shell = read(Shell, at.case[section])
        if shell.housing_diameter and abs(shell.housing_young / at.given.young - 1) > 0.1:
            yield Caution(
                T(
                    "{section}.housing_young_mpa = {housing} is not rod.young_mpa = {young}, though the housing is the "
                    "rod's own eye. Give both the same value.",
                    section=section,
                    housing=shell.housing_young / MPA,
                    young=at.given.young / MPA,
                )
            )


def _not_checked() -> Iterator[Note]:
    yield NotChecked(T("Fatigue (it needs rod.material or rod.tensile_mpa)"), when=~steps.HAS_FATIGUE)
    has_bearings = describes("big_end") & describes("small_end") & describes("main_bearings")
    yield NotChecked(
        T("The play of the bearings that are not in the case, in the piston's rise (it needs rod.play_um)"),
        when=gives("head_clearance_mm") & ~gives("play_um") & ~has_bearings,
    )


def _features_off() -> Iterator[Note]:
    no_such_size = T("The rod's section has no such dimension with this rod.shape.")
    yield NoEffect(no_such_size, keys="width_mm", when=~equals("shape", "i", "h", "rectangle"))
    yield NoEffect(no_such_size, keys="flange_mm web_mm", when=~equals("shape", "i", "h"))
    no_fatigue, has_bush = T("The rod's fatigue needs rod.material or rod.tensile_mpa."), found(steps.BUSH_BORE)
    yield NoEffect(no_fatigue, keys="roughness_um", when=~steps.HAS_FATIGUE)
    yield NoEffect(no_fatigue, keys="metal_group temperature_c", when=~steps.HAS_FATIGUE & ~has_bush)
    yield NoEffect(T("A bush needs the eye's sizes and rod.bush_interference_um."), keys="bush_bore_mm", when=~has_bush)
    no_cap = T("The cap needs its bore, its wall and its width.")
    yield NoEffect(no_cap, keys="cap_clearance_um", when=~found(steps.CAP_SPAN))


def notes(at: Context[Rod]) -> Iterator[Note]:
    yield Method(
        T(
            "The shank is a bar of constant section. Its compression is not relieved by inertia, since the engine may "
            "pull at low speed; its fatigue takes each point's own cycle. The whip stress comes when the gas force is "
            "small, and is not added. The piston's rise leaves out the piston's rock, the flexing of the crankshaft "
            "and the pin, the ovalisation of the eyes, and all growth with heat."
        )
    )
    yield from _readings(at)
    yield from _milder_figures(at)
    yield from _of_the_metal(at)
    yield from _of_the_ends(at)
    yield from _beside_other_parts(at)
    yield from _not_checked()
    yield from _features_off()
