"""The steps of the bolts' calculation, and their limits."""

# fmt: off


from xlcalc.common import ANGULAR_SPEED, Calculation, Criterion, Limit, Rule, steps_with
from xlcalc.core import T, least
from xlcalc.parts.bolts.formulas import PRELOAD_RATIO
from xlcalc.parts.bolts.inputs import Bolts


def _load_limit(calc: Calculation[Bolts]) -> Rule:
    opening, ample = calc.steps[OPENING_LOAD], calc.steps[PRELOAD] / PRELOAD_RATIO
    return Rule(Limit("default", T("the joint opens; flagged over half the preload"), opening, least(ample, opening)))


_JOINT = Criterion(T("Raise the preload with stronger or larger bolts, lighten the piston, or lower the top speed."),
    _load_limit, "It is flagged over half the preload, and fails where the joint opens (xlcalc's default).")
_LARGER = T("Take larger bolts, or bolts of a higher grade.")

STEPS = steps_with(ANGULAR_SPEED)
TOTAL_LOAD = STEPS.add("total_load", T("Pull on the cap at the overlap"), "N", "F")
LOAD = STEPS.add("load", T("Load on one bolt"), "N", "F_b", check=_JOINT)
STRESS_AREA = STEPS.add("stress_area", T("Stress area of the thread"), "mm²", "A_s")
PRELOAD = STEPS.add("preload", T("Preload"), "N", "F_v")
STRESS = STEPS.add("stress", T("Greatest stress"), "MPa", "σ", check=Criterion(_LARGER, own="proof_mpa"))
AMPLITUDE = STEPS.add("amplitude", T("Stress amplitude"), "MPa", "σ_a",
    check=Criterion(_LARGER, own="amplitude_limit_mpa"))
OPENING_LOAD = STEPS.add("opening_load", T("Load that opens the joint"), "N", "F_sep")
OPENING_SPEED = STEPS.add("opening_speed", T("Speed that opens the joint"), "rpm", "n_sep")
