"""The steps of the rod's eye, cap and fatigue, and their limits. They follow the shank's in the same list."""

from typing import Any, NamedTuple

from xlcalc.core import T, maybe
from xlcalc.declare import ALWAYS, Criterion, Limit, OwnFigure, Rule, Step, gives
from xlcalc.declare.fatigue_limits import FATIGUE_MANUAL, FATIGUE_RULE, FKM
from xlcalc.parts.rod.steps import STEPS, YIELD
from xlcalc.physics.endurance import AMPLE_SAFETY

HAS_FATIGUE = gives("material", "tensile_mpa", "surface", "fatigue_strength_mpa")
EYE_KEYS = ("eye_bore_mm", "eye_diameter_mm", "eye_width_mm", "neck_width_mm", "eye_fillet_mm")
CAP_KEYS = ("cap_bore_mm", "cap_wall_mm", "cap_width_mm")
_EYE: dict[str, Any] = {"needs": EYE_KEYS, "subject": T("The small end's eye")}
_BUSH: dict[str, Any] = {"needs": (*EYE_KEYS, "bush_interference_um")}
_CAP: dict[str, Any] = {"needs": CAP_KEYS, "subject": T("The big end's cap")}


class Place(NamedTuple):
    least: Step
    greatest: Step
    amplitude: Step
    mean: Step
    equivalent: Step
    safety: Step


def _place(id: str, name: T, safety: T, remedy: T | None, letter: str, **more: Any) -> Place:
    """A place without a remedy is shown, and is not judged. The shank's range is shown only for its fatigue."""

    def stress(own: str, what: T, symbol: str, when: Any = ALWAYS if more else HAS_FATIGUE) -> Step:
        return STEPS.add(f"{id}.{own}", T("{place}: {what}", place=name, what=what), "MPa", symbol, when=when, **more)

    check = Criterion(remedy, rule=lambda calc: FATIGUE_RULE, manual=FATIGUE_MANUAL, at_least=True) if remedy else None
    return Place(
        stress("least", T("minimum stress"), f"σ_{letter}min"),
        stress("greatest", T("maximum stress"), f"σ_{letter}max"),
        stress("amplitude", T("stress amplitude"), "σ_a"),
        stress("mean", T("mean stress"), "σ_m"),
        stress("equivalent", T("equivalent amplitude"), "σ_eq", HAS_FATIGUE),
        STEPS.add(id, safety, "", f"S_{letter}", check=check, when=HAS_FATIGUE, **more),
    )


def _under_yield(remedy: T) -> Criterion:
    return Criterion(
        remedy,
        rule=lambda calc: Rule(Limit("default", YIELD, fail=calc.terms.yield_strength)),
        manual="It fails over the yield strength.",
    )


_THICKER_EYE = T("Thicken the eye (eye_diameter_mm) or widen it (eye_width_mm), or lighten the piston.")
_WIDER_CAP = T("Widen the cap (cap_width_mm), lighten the piston, or lower the top speed.")

TENSILE = STEPS.add(
    "tensile",
    T("Tensile strength"),
    "MPa",
    "R_m",
    when=HAS_FATIGUE,
    own_figure=OwnFigure("tensile_mpa", is_milder_when_higher=True),
    heading=T("Fatigue"),
    sketch="haigh",
)
POLISHED = STEPS.add(
    "polished_strength",
    T("Fatigue strength of a polished bar"),
    "MPa",
    "σ_D",
    when=HAS_FATIGUE,
    own_figure=OwnFigure("fatigue_strength_mpa", is_milder_when_higher=True),
)
ROUGHNESS_FACTOR = STEPS.add("roughness_factor", T("Factor for the surface's roughness"), "", "K_R", when=HAS_FATIGUE)
TEMPERATURE = STEPS.add("temperature", T("Temperature of the metal"), "°C", "T", when=HAS_FATIGUE)
HEAT_FACTOR = STEPS.add("heat_factor", T("Factor for the temperature"), "", "K_T", when=HAS_FATIGUE)
SKIN_STRENGTH = STEPS.add("skin_strength", T("Fatigue strength of the outer surface"), "MPa", "σ_W", when=HAS_FATIGUE)
BORE_STRENGTH = STEPS.add("bore_strength", T("Fatigue strength of a bore"), "MPa", "σ_W′", when=HAS_FATIGUE)
SENSITIVITY = STEPS.add("mean_sensitivity", T("Sensitivity to mean stress"), "", "M_σ", when=HAS_FATIGUE)
SHANK = _place(
    "fatigue_shank",
    T("Shank"),
    T("Fatigue safety factor of the shank"),
    T("Enlarge the shank's section, shot-peen or machine it (surface), or lighten the piston."),
    "s",
)

EYE_WALL = STEPS.add(
    "eye_wall", T("Wall of the eye"), "mm", "h_s", **_EYE, heading=T("The small end's eye"), sketch="rod_ends"
)
EYE_RADIUS = STEPS.add("eye_radius", T("Mean radius of the eye"), "mm", "r_s", **_EYE)
EYE_ANGLE = STEPS.add("eye_angle", T("Angle from the crown to the fillet"), "°", "φ", **_EYE)
HOOP_RATIO = STEPS.add("eye_hoop_ratio", T("Hoop stress in the bore over its pressure"), "", "U", **_EYE)
BUSH_BORE = STEPS.add("bush_bore", T("Bore of the bush"), "mm", "d_p", **_BUSH)
WARM_INTERFERENCE = STEPS.add("bush_warm_interference", T("Interference of the warm bush"), "µm", "Δ_w", **_BUSH)
BUSH_LOOSENING = STEPS.sometimes(
    "bush_loosening",
    T("Interference that the bush loses as it warms"),
    "µm",
    "Δ_l",
    check=Criterion(
        T("Raise the interference (bush_interference_um)."),
        rule=lambda calc: Rule(Limit("default", T("the cold interference"), fail=maybe(calc.terms.bush_interference))),
        manual="In a rod that expands more than its bush, it fails over the cold interference, since the bush is then "
        "loose.",
    ),
)
BUSH_PRESSURE = STEPS.add("bush_pressure", T("Pressure of the bush"), "MPa", "p", **_BUSH)
EYE_SHARE = STEPS.add("eye_share", T("Eye's share of the normal force"), "", "K", **_BUSH)
FIT_OUTSIDE = STEPS.add("eye_fit_outside", T("Stress from the bush, outside"), "MPa", "σ_o", **_EYE)
FIT_INSIDE = STEPS.add("eye_fit_inside", T("Stress from the bush, in the bore"), "MPa", "σ_i", **_EYE)
EYE_PULL = STEPS.add("eye_pull", T("Maximum tensile force of the piston"), "N", "F_p", **_EYE)
EYE_PUSH = STEPS.add("eye_push", T("Maximum compressive force of the piston"), "N", "F_q", **_EYE)
EYE_NORMAL = STEPS.add("eye_normal_force", T("Normal force at the fillet"), "N", "N_φ", **_EYE)
EYE_MOMENT = STEPS.add("eye_moment", T("Moment at the fillet"), "N·mm", "M_φ", **_EYE)
OUTER_FIBRE = STEPS.add("eye_outer_fibre", T("Stress from the tensile force at the fillet"), "MPa", "σ_φ", **_EYE)
EYE_CLOSE_IN = STEPS.add("eye_close_in", T("Close-in of the eye (not judged)"), "µm", "δ_s", **_EYE)
FILLET = _place(
    "fatigue_eye_fillet",
    T("Fillet of the eye"),
    T("Fatigue safety factor at the eye's fillet"),
    T("Widen the neck (neck_width_mm), enlarge its fillet (eye_fillet_mm), or thicken the eye."),
    "f",
    **_EYE,
)
FLANK = _place(
    "fatigue_eye_flank",
    T("Flank of the eye's bore"),
    T("Fatigue safety factor in the eye's bore"),
    _THICKER_EYE,
    "i",
    **_EYE,
)
FOOT = _place(
    "fatigue_eye_foot",
    T("Foot of the eye's bore"),
    T("Fatigue safety factor at the bore's foot (not judged)"),
    None,
    "u",
    **_EYE,
)
EYE_STRESS = STEPS.add(
    "eye_stress", T("Maximum stress in the eye"), "MPa", "σ_s", check=_under_yield(_THICKER_EYE), **_EYE
)

CAP_SPAN = STEPS.add(
    "cap_span", T("Mean diameter of the cap"), "mm", "c_m", **_CAP, heading=T("The big end's cap"), sketch="rod_ends"
)
CAP_PULL = STEPS.add("cap_pull", T("Tensile force on the cap at overlap top dead centre"), "N", "F_o", **_CAP)
CAP_FREE_STRESS = STEPS.add("cap_free_stress", T("Stress of a free cap (not judged)"), "MPa", "σ_k′", **_CAP)
CAP_CLOSE_IN = STEPS.add("cap_close_in", T("Close-in of a free cap (not judged)"), "µm", "δ_c", **_CAP)
SPLIT_STRESS = STEPS.add("split_stress", T("Stress in the bore near the split (not judged)"), "MPa", "σ_b", **_CAP)
CAP_STRESS = STEPS.add(
    "cap_stress", T("Stress of the cap as it wraps the crankpin"), "MPa", "σ_k", check=_under_yield(_WIDER_CAP), **_CAP
)
CAP = _place("fatigue_cap", T("Cap"), T("Fatigue safety factor of the cap"), _WIDER_CAP, "c", **_CAP)

ENVELOPE = STEPS.sometimes(
    "fatigue_envelope",
    T("Fatigue safety factor between the operating points"),
    "",
    "S_e",
    check=Criterion(
        T("Strengthen the shank or the eye if the engine often passes between its extremes of load."),
        rule=lambda calc: Rule(Limit("default", FKM, flag=AMPLE_SAFETY)),
        manual=f"It is only flagged, under {AMPLE_SAFETY}, since that range recurs only with the throttle.",
        at_least=True,
    ),
)
