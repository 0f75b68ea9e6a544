"""The crankshaft's fatigue as a part: its refusals, its idle keys, and what it leaves unjudged."""

from collections.abc import Iterator
from dataclasses import replace

from xlcalc.common import ALWAYS, MASSES, Assembly, Case, Context, Need, Part, Requires, gives
from xlcalc.core import InputError, T, lacking, read
from xlcalc.parts.crankshaft.inputs import Crankshaft
from xlcalc.parts.fatigue.analysis import analyse, vibratory_torque
from xlcalc.parts.fatigue.inputs import Fatigue
from xlcalc.parts.fatigue.steps import STEPS
from xlcalc.parts.layout.plan import require_order
from xlcalc.parts.torsion.part import TORSION

PURPOSE = T("The fatigue check")


def _require_speeds(case: Case, assembly: Assembly) -> Assembly:
    if case.has("fatigue") and not all(point.speed for point in assembly.points):
        raise lacking(PURPOSE, ["engine.rpm"])
    return assembly


def _require_known_shaft(at: Context[Fatigue]) -> None:
    if at.given.alternating_torque is None:
        require_order(at.assembly, PURPOSE)
    if any(len(throws) > 1 for throws in at.assembly.shaft.spans):
        raise InputError(
            "M53 covers one throw between two main bearings, and this shaft has more. Leave the fillets out."
        )


def _warnings(at: Context[Fatigue]) -> Iterator[T]:
    if at.assembly.shaft.rods_per_pin < len(at.assembly.shaft.rods_of(0)):
        yield T("M53 has no geometry for a split pin: the step between its two halves is not checked.")


def _not_made(at: Context[Fatigue]) -> Iterator[T]:
    given = at.given
    if not at.case.has("torsion") and given.alternating_torque is None:
        yield T("Torsional resonance (the torque is the rigid shaft's; it needs [torsion])")
    elif not at.case.has("torsion"):
        yield T("Torsional vibration beyond crankshaft.alternating_torque_nm (it needs [torsion])")
    elif not all(given.covers(vibratory_torque(calc) or 0.0) for calc in at.calculations):
        yield T("Torsional vibration (its torque exceeds crankshaft.alternating_torque_nm; leave that out)")
    if given.oil_hole and given.tensile is None:
        yield T("An oil hole that is less strong than the tested fillets (it needs crankshaft.tensile_mpa)")


FATIGUE = Part(
    name="fatigue",
    title=T("Crankshaft fatigue"),
    inputs=Fatigue,
    steps=STEPS,
    analyse=analyse,
    keys_in="crankshaft",
    refusals=(
        Requires(ALWAYS, PURPOSE, ("crankpin_fillet_mm", "journal_fillet_mm")),
        Requires(~gives("fatigue_strength_mpa"), PURPOSE, ("tensile_mpa",)),
        Requires(ALWAYS, PURPOSE, MASSES),
        _require_known_shaft,
    ),
    complete=lambda at: replace(at.given, shaft=read(Crankshaft, at.case[at.section])),
    idle=(
        Need(
            "oil_hole_angle_deg gamma_bending gamma_torsion",
            gives("oil_hole_mm"),
            T("There is no oil hole without crankshaft.oil_hole_mm."),
        ),
        Need(
            "tensile_mpa forging",
            ~gives("fatigue_strength_mpa") | (gives("oil_hole_mm") & gives("tensile_mpa")),
            T("crankshaft.fatigue_strength_mpa takes the place of the rule's strength."),
        ),
    ),
    after=(TORSION,),
    prepare=_require_speeds,
    needs_speed=lambda case: True,
    assumes=T(
        "IACS UR M53 is a rule for the steel shafts of marine diesels, and only a guide for other engines. It does "
        "not cover iron, split pins, slanted oil holes, or rolled or hardened surfaces, for which a tested "
        "strength is needed. Loads are half ranges in the worst throw; mean stresses are not counted."
    ),
    warnings=_warnings,
    not_made=_not_made,
)
