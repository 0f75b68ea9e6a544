"""The piston pin as a part: its refusals and its notes."""

from collections.abc import Iterator

from xlcalc.core import MM, T, maybe, refuse_if
from xlcalc.core.formula import PI
from xlcalc.declare import (
    Context,
    Method,
    NeverJudged,
    NoEffect,
    Note,
    Part,
    Undecided,
    equals,
    essential,
    exceeds,
    found,
    gives,
)
from xlcalc.parts.engine.notes import without_inertia
from xlcalc.parts.pin import steps
from xlcalc.parts.pin.analysis import analyse
from xlcalc.parts.pin.formulas import ADMISSIBLE
from xlcalc.parts.pin.inputs import PistonPin
from xlcalc.physics.metals import STEEL_DENSITY, STEEL_MODULUS

_TITLE = T("Piston pin")
SEIZURE = NeverJudged(50, T("small-end seizure and pin clips"))
_DENSITY_OVER_MODULUS = STEEL_DENSITY / STEEL_MODULUS
_IS_TABLED = equals("steel", *ADMISSIBLE)
_OWN_STRESS = T("pin.admissible_mpa takes the place of the table's stress.")
_NOT_TABLED = T("The table of admissible stresses has no figure for 31crmov9.")


def _require_room(at: Context[PistonPin]) -> None:
    bore = at.term("engine.bore_mm")
    for key in ("pin.pin_length_mm", "pin.boss_diameter_mm"):
        refuse_if(
            exceeds(at.term(key), bore),
            "{key} = {own:g} does not fit in the cylinder. Make it less than engine.bore_mm = {bore:g}.",
            key=key,
            own=at.term(key) / MM,
            bore=bore / MM,
        )


def _require_a_piston_round_the_pin(at: Context[PistonPin]) -> None:
    """The pin's density follows from its modulus, since steel and titanium have nearly the same ratio of the two."""
    pin, piston = at.terms, maybe(at.assembly.terms.piston)
    mass = PI / 4 * (pin.outer_diameter**2 - pin.inner_diameter**2) * pin.pin_length * pin.young * _DENSITY_OVER_MODULUS
    refuse_if(
        exceeds(piston, 0) & exceeds(mass, piston),
        "engine.piston_kg = {piston:g} is less than the {mass:.3g} kg of the piston pin alone. Give the mass of the "
        "piston with its pin and its rings.",
        piston=piston,
        mass=mass,
    )


def _features_off() -> Iterator[Note]:
    yield NoEffect(_OWN_STRESS, keys="duty", when=gives("admissible_mpa"))
    yield NoEffect(_NOT_TABLED, keys="duty", when=~_IS_TABLED)
    yield NoEffect(_OWN_STRESS, keys="steel", when=gives("admissible_mpa") & gives("tensile_mpa"))
    yield NoEffect(_NOT_TABLED, keys="steel", when=~_IS_TABLED & gives("tensile_mpa"))
    yield NoEffect(
        T("pin.ovalisation_rule leaves the rule of the clearance out."),
        keys="diametral_clearance_um",
        when=~found(steps.OVALISATION_BY_RULE["clearance"]),
    )
    yield NoEffect(
        T("The sliding speed needs the engine's speed, stroke and rod length, and the fatigue needs pin.steel."),
        keys="mounting",
        when=~found(steps.SLIDING_SPEED, steps.FATIGUE_BORE) & ~gives("rod.eye_bore_mm"),
    )


def _notes(at: Context[PistonPin]) -> Iterator[Note]:
    yield Method(
        T(
            "The pin carries the maximum gas force, without relief from inertia; and the true cycle's maximum force, "
            "where that is more. Schlaefke's method gives the verdicts, since the table of admissible stresses is made "
            "for it; the other methods are for comparison."
        )
    )
    yield without_inertia(at)
    yield Undecided(_NOT_TABLED, needs=("pin.admissible_mpa",), when=~_IS_TABLED & ~gives("admissible_mpa"))
    yield from _features_off()


PIN = Part(
    name="pin",
    title=_TITLE,
    inputs=PistonPin,
    steps=steps.STEPS,
    analyse=analyse,
    needs=(
        "outer_diameter_mm",
        "inner_diameter_mm",
        "pin_length_mm",
        "boss_gap_mm",
        "small_end_width_mm",
        "engine.bore_mm",
    ),
    levers=(
        "outer_diameter_mm",
        "inner_diameter_mm",
        "pin_length_mm",
        "boss_gap_mm",
        "small_end_width_mm",
        "boss_diameter_mm",
    ),
    never_judged=(SEIZURE, NeverJudged(60, T("the piston, detonation and overload"))),
    point_needs=lambda case: ["peak pressure"],
    notes=_notes,
    if_absent=essential(_TITLE, "pin"),
    refusals=(_require_room, _require_a_piston_round_the_pin),
)
