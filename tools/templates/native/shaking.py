"""The shaking of a single cylinder, as `engine.single_cylinder_shaking` has it."""

from tools.templates.native.model import ROWS, Model, when
from xlcalc.core.text import Text as T
from xlcalc.parts.balance.steps import BY_ORDER, LOOPS

_FACTORS = ("[balance.final_factor]/100", "calc_before/100", "0", "1")  # of the chart's four curves
_LABELS = {curve.name: curve.label for curves in (BY_ORDER, *LOOPS) for curve in curves}


def _latest(step: str) -> str:
    return when(f"ISNUMBER([balance.new_{step}])", f"[balance.new_{step}]", f"[balance.{step}]")


def balance_peaks(model: Model) -> dict[str, str]:
    """The piston's first harmonic is r·ω²·cos θ exactly; the second is taken from its acceleration."""
    force = f"({_latest('piston')}+{_latest('small_end')})/1000*([point.rpm]*PI()/30)^2"
    second = f"-SUMPRODUCT([piston]*(2*[cos]^2-1))*2/{ROWS}"
    before = _latest("reciprocating_factor")
    model.name_test(
        "calc_shakes", T("The speed is known"), "AND(calc_linked,ISNUMBER([point.rpm]),used_balance_rods_per_pin=1)"
    )
    model.name("calc_before", T("Before drilling"), when(f"ISNUMBER({before})", before, "[balance.final_factor]"), "%")
    for order, arm in (("first", "calc_radius"), ("second", second)):
        label = T("Inertia force of the piston, order {n}", n=1 if order == "first" else 2)
        model.name(f"calc_{order}", label, when("calc_shakes", f"IFERROR({force}*{arm},0)", "0"), "N")

    def column(id: str, formula: str) -> None:
        model.column(id, _LABELS[id], "N", when("calc_shakes", f"IFERROR({formula},0)", "0"))

    column("first_along_n", f"calc_first*(1-{_FACTORS[0]})*[cos]")
    column("first_across_n", f"-calc_first*{_FACTORS[0]}*[sin]")
    column("second_along_n", "calc_second*(2*[cos]^2-1)")
    for number, factor in enumerate(_FACTORS, 1):
        column(f"across_{number}_n", f"-calc_first*{factor}*[sin]")
        column(f"along_{number}_n", f"calc_first*(1-{factor})*[cos]+[second_along_n]")
    first = f"calc_first*MAX(ABS({_FACTORS[0]}),ABS(1-{_FACTORS[0]}))"
    return {
        "balance.first_order": when("calc_shakes", first),
        "balance.second_order": when("calc_shakes", "calc_second"),
    }
