"""The steps of the fatigue calculation, and their limit."""

from typing import NamedTuple

from xlcalc.core import T, verbatim
from xlcalc.declare import ALWAYS, Calculation, Criterion, Limit, OwnFigure, Rule, Step, Steps, gives
from xlcalc.declare.fatigue_limits import FATIGUE_MANUAL, FATIGUE_RULE
from xlcalc.parts.crankshaft.steps import CRANKPIN, JOURNAL, WEB
from xlcalc.parts.fatigue.formulas import LEAST_RATIO
from xlcalc.parts.fatigue.inputs import Fatigue

HAS_METAL = gives("tensile_mpa", "material")


class Place(NamedTuple):
    stress: Step
    mean: Step  # this and the next are those of iron
    equivalent: Step
    strength: Step
    safety: Step  # the one over the other


def _of(place: T, what: T) -> T:
    return T("{place}: {what}", place=place, what=what)


def _place(id: str, name: T, label: T, check: Criterion, own: OwnFigure | None, needs: tuple[str, ...] = ()) -> Place:
    """A place that takes no tested strength has one only from its metal."""
    when = ALWAYS if own else HAS_METAL
    return Place(
        STEPS.add(f"{id}.stress", _of(name, T("equivalent stress")), "MPa", "σ_v", needs=needs),
        STEPS.sometimes(f"{id}.mean", _of(name, T("mean stress")), "MPa", "σ_m"),
        STEPS.sometimes(f"{id}.equivalent", _of(name, T("equivalent amplitude")), "MPa", "σ_eq"),
        STEPS.add(
            f"{id}.strength", _of(name, T("fatigue strength")), "MPa", "σ_DW", needs=needs, when=when, own_figure=own
        ),
        STEPS.add(id, label, "", "Q", check=check, needs=needs, when=when, subject=name),
    )


def _limit(calc: Calculation[Fatigue]) -> Rule:
    return FATIGUE_RULE if calc.given.shaft.is_iron else Rule(Limit("fiche", verbatim("IACS UR M53"), fail=LEAST_RATIO))


_PIN, _JOURNAL, _HOLE = T("Crankpin fillet"), T("Journal fillet"), T("Oil hole")
_BENDING, _TORSION = T("stress concentration in bending"), T("stress concentration in torsion")
_HAS_HOLE = ("oil_hole_mm",)
_AT_A_FILLET = Criterion(
    T("Enlarge the fillets, thicken the web, or roll or harden the fillets (treatment)."),
    rule=_limit,
    manual=f"Steel fails under a safety factor Q of {LEAST_RATIO} (IACS UR M53). Iron has the rod's rule: "
    f"{FATIGUE_MANUAL[0].lower()}{FATIGUE_MANUAL[1:]}",
    at_least=True,
)
_AT_THE_HOLE = _AT_A_FILLET._replace(
    remedy=T("Enlarge the crankpin, move or narrow the oil hole, or lower the torque with a damper.")
)
_TESTED = OwnFigure("fatigue_strength_mpa", is_milder_when_higher=True)

STEPS = Steps()
OVERLAP = STEPS.add("overlap", T("Overlap of crankpin and journal"), "mm", "S")
# The ratios and the stress concentration factors, by their attributes of `Ratios`.
RATIOS = {
    id: STEPS.add(id, T("Ratio {ratio}", ratio=ratio), "", symbol, needs=_HAS_HOLE if id == "hole" else ())
    for id, ratio, symbol in (
        ("s", "S/D", "s_0"),
        ("w", "W/D", "w"),
        ("b", "B/D", "b_0"),
        ("pin_fillet", "RH/D", "r_H"),
        ("journal_radius", "RG/D", "r_G"),
        ("journal", "DG/D", "g"),
        ("journal_bore", "DBG/D", "d_G"),
        ("pin_bore", "DBH/D", "d_H"),
        ("hole", "DO/D", "d_O"),
        ("recesses", "(TH + TG)/D", "t"),
    )
}
FACTORS = {
    id: STEPS.add(id, _of(place, what), "", symbol, own_figure=OwnFigure(id), needs=_HAS_HOLE if place is _HOLE else ())
    for id, place, what, symbol in (
        ("alpha_bending", _PIN, _BENDING, "α_B"),
        ("alpha_torsion", _PIN, _TORSION, "α_T"),
        ("beta_bending", _JOURNAL, _BENDING, "β_B"),
        ("beta_radial", _JOURNAL, T("stress concentration for the radial force"), "β_Q"),
        ("beta_torsion", _JOURNAL, _TORSION, "β_T"),
        ("gamma_bending", _HOLE, _BENDING, "γ_B"),
        ("gamma_torsion", _HOLE, _TORSION, "γ_T"),
    )
}
OF_THE_RULE = {  # the fillets' factors by M53, which are shown beside those of the finite elements
    id: STEPS.sometimes(f"{id}_m53", T("{factor}, by M53 (not used)", factor=step.label), "", f"{step.symbol}′")
    for id, step in FACTORS.items()
    if not step.needs
}
FRONT_MOMENT = STEPS.sometimes("front_moment", T("Alternating moment in a web of the first throw"), "N·m", "M_A")
REAR_MOMENT = STEPS.sometimes("rear_moment", T("Alternating moment in a web of the last throw"), "N·m", "M_B")
WEB_FORCE = STEPS.add("web_force", T("Alternating radial force in the web"), "N", "Q_RF")
WEB_MOMENT = STEPS.add("web_moment", T("Alternating moment in the web"), "N·m", "M_BRF")
RIGID_TORQUE = STEPS.sometimes("rigid_torque", T("Alternating torque of the rigid shaft"), "N·m", "M_r")
TORQUE = STEPS.add("torque", T("Alternating torque"), "N·m", "M_T", own_figure=OwnFigure("alternating_torque_nm"))
TORQUE_SPEED = STEPS.sometimes("torque_speed", T("Speed at which that torque arises"), "rpm")
STROKE_FACTOR = STEPS.add("stroke_factor", T("Factor for the cycle"), "", "K_e")
WEB_BENDING = STEPS.add("web_bending", _of(WEB, T("bending")), "MPa", "σ_BFN")
WEB_COMPRESSION = STEPS.add("web_compression", _of(WEB, T("compression")), "MPa", "σ_QFN")
CRANKPIN_TORSION = STEPS.add("crankpin_torsion", _of(CRANKPIN, T("torsion")), "MPa", "τ_H")
JOURNAL_TORSION = STEPS.add("journal_torsion", _of(JOURNAL, T("torsion")), "MPa", "τ_G")
TREATMENT = STEPS.sometimes("treatment_factor", T("Factor for the treatment of the fillets"), "", "K_V")
CRANKPIN_FILLET = _place(
    "crankpin_fillet", _PIN, T("Fatigue safety factor at the crankpin fillet"), _AT_A_FILLET, _TESTED
)
JOURNAL_FILLET = _place(
    "journal_fillet", _JOURNAL, T("Fatigue safety factor at the journal fillet"), _AT_A_FILLET, _TESTED
)
HOLE_MOMENT = STEPS.add("hole_moment", T("Alternating moment at the oil hole"), "N·m", "M_BO", needs=_HAS_HOLE)
HOLE_BENDING = STEPS.add("hole_bending", _of(_HOLE, T("bending")), "MPa", "σ_BON", needs=_HAS_HOLE)
OIL_HOLE = _place("oil_hole", _HOLE, T("Fatigue safety factor at the oil hole"), _AT_THE_HOLE, None, _HAS_HOLE)
