"""What the fatigue check assumes, what in its inputs is doubtful, and what it leaves unjudged."""

from collections.abc import Iterator

from xlcalc.core import MM, T
from xlcalc.declare import (
    Caution,
    Context,
    Method,
    NoEffect,
    NotChecked,
    Note,
    equals,
    gives,
)
from xlcalc.parts.crankshaft.inputs import IRON
from xlcalc.parts.fatigue import oil_hole
from xlcalc.parts.fatigue.analysis import vibratory_torque
from xlcalc.parts.fatigue.inputs import Fatigue
from xlcalc.parts.fatigue.steps import HAS_METAL
from xlcalc.physics.geometry.throw import Throw
from xlcalc.physics.throw.solution import is_fitted

_IS_IRON = equals("material", IRON)
_IS_RULED = ~gives("fatigue_strength_mpa") | (gives("oil_hole_mm") & HAS_METAL)
_IS_TESTED = T("crankshaft.fatigue_strength_mpa takes the place of the rule's strength.")


def _warnings(at: Context[Fatigue]) -> Iterator[Note]:
    if at.assembly.shaft.rods_per_pin < len(at.assembly.shaft.rods_of(0)):
        yield Caution(T("M53 has no geometry for a split pin: the step between its two halves is not checked."))
    if at.given.shaft.is_iron:
        yield Caution(
            T(
                "Nodular iron is outside M53's scope. Its stress factors are used with the FKM guideline's strength "
                "and mean stress, which allow nothing for casting defects."
            )
        )


def _of_the_elements(at: Context[Fatigue]) -> Iterator[Note]:
    throw = at.shown and at.shown.detail
    if not isinstance(throw, Throw):
        return
    if is_fitted(throw):
        yield Method(T("The fillets' stress factors come from a fit of three-dimensional finite elements."))
    else:
        yield Method(T("The fillets' stress factors come from three-dimensional finite elements of this throw."))
    for stub in (throw.crankpin, throw.journal):
        if (beyond := throw.bore_beyond_the_middle(stub)) < stub.bore:
            yield Caution(
                T(
                    "A straight bore of {bore} mm would come too near the fillet on the other side of the web. It is "
                    "taken to narrow to {beyond} mm in the middle of the web, and must be made so.",
                    bore=stub.bore / MM,
                    beyond=round(beyond / MM, 1),
                )
            )


def _not_checked(at: Context[Fatigue]) -> Iterator[Note]:
    if not at.case.has("torsion"):
        has_own_torque = gives("alternating_torque_nm")
        rigid = T("Torsional resonance (the torque is the rigid shaft's; it needs [torsion])")
        yield NotChecked(rigid, when=~has_own_torque)
        beyond = T("Torsional vibration beyond crankshaft.alternating_torque_nm (it needs [torsion])")
        yield NotChecked(beyond, when=has_own_torque)
    elif not all(at.given.covers(vibratory_torque(calc) or 0.0) for calc in at.calculations):
        yield NotChecked(T("Torsional vibration (its torque exceeds crankshaft.alternating_torque_nm; leave that out)"))
    yield NotChecked(
        T("The oil hole, to which the strength of tested fillets does not apply (it needs crankshaft.tensile_mpa)"),
        when=gives("oil_hole_mm") & ~HAS_METAL,
    )


def _features_off() -> Iterator[Note]:
    yield NoEffect(
        T("There is no oil hole without crankshaft.oil_hole_mm."),
        keys="oil_hole_angle_deg gamma_bending gamma_torsion",
        when=~gives("oil_hole_mm"),
    )
    yield NoEffect(_IS_TESTED, keys="tensile_mpa", when=~_IS_RULED & ~_IS_IRON)
    yield NoEffect(_IS_TESTED, keys="forging", when=~_IS_RULED)
    yield NoEffect(_IS_TESTED, keys="treatment", when=gives("fatigue_strength_mpa"))
    is_rolled = T("The rule's factor for cast steel counts rolled fillets.")
    yield NoEffect(is_rolled, keys="treatment", when=~_IS_IRON & equals("forging", "cast"))
    yield NoEffect(T("That is a factor of M53, which is not used for iron."), keys="forging", when=_IS_IRON)


def notes(at: Context[Fatigue]) -> Iterator[Note]:
    yield Method(
        T(
            "IACS UR M53 is a rule for the steel shafts of marine diesels, and only a guide for other engines. It does "
            "not cover iron, split pins or slanted oil holes. The gain from a treatment is an estimate, where a class "
            "asks for a tested strength. Loads are half ranges in the worst throw; a steel's mean stresses are not "
            "counted."
        )
    )
    yield from _of_the_elements(at)
    yield from _warnings(at)
    yield from oil_hole.notes(at)
    yield from _not_checked(at)
    yield from _features_off()
