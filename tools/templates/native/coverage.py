"""Which checks a fiche must make, and what it names as not checked, as `xlcalc/findings/unjudged.py` has it."""

from collections.abc import Iterable

from tools.templates.native.conditions import Faults
from tools.templates.native.fatigue import ON
from tools.templates.native.used import Inputs
from xlcalc.core.text import Text as T
from xlcalc.findings.unjudged import NO_FATIGUE
from xlcalc.verification.limits import CYCLE

_CYCLE_AT = {"crankshaft": "point.cycle", "pin": "point.inertia"}  # by part: the points whose true cycle is checked


def _is_asked_for(inputs: Inputs, id: str) -> str:
    """The test that a check is made. Any check that is not listed here is always made."""
    rule = inputs["pin.ovalisation_rule"]
    is_drilled = f"AND({inputs.given('balance.drill_diameter_mm')},{_is_aimed(inputs)})"
    return {
        "fatigue.crankpin_fillet": ON,
        "fatigue.journal_fillet": ON,
        "fatigue.oil_hole": inputs.given("crankshaft.oil_hole_mm"),
        **{f"pin.ovalisation_{one}": f'OR({rule}="all",{rule}="{one}")' for one in ("clearance", "bore", "fixed")},
        "pin.boss_shear": inputs.given("pin.boss_diameter_mm"),
        "balance.hole_depth": f"AND({is_drilled},N([balance.removal])>=0)",
        "balance.plug_length": f"AND({is_drilled},N([balance.removal])<0)",
        "balance.grade": f"AND({inputs.given('balance.residual_kg_mm')},{inputs.given('balance.crank_g')})",
    }.get(id.replace(CYCLE, ""), "TRUE")


def _is_aimed(inputs: Inputs) -> str:
    is_weighed = f"OR({inputs.given('balance.hung_g')},{inputs.given('balance.added_g')})"
    return f"AND({inputs.given('balance.target_factor')},{is_weighed})"


def is_lost(inputs: Inputs, ids: Iterable[str]) -> str:
    """The test that one of these steps has no value at a point where it must have one. An error counts as a loss."""
    lost = []
    for id in ids:
        points = _CYCLE_AT[id.partition(".")[0]] if CYCLE in id else "point.used"
        short, asked = f"COUNT([{id}:])<SUM([{points}:])", _is_asked_for(inputs, id)
        lost.append(short if asked == "TRUE" else f"AND({asked},{short})")
    return f"IFERROR(OR({','.join(lost)}),TRUE)"


def _of_the_crankshaft(inputs: Inputs) -> Faults:
    def given(key: str) -> str:
        return inputs.given(f"crankshaft.{key}")

    several = f"AND({inputs['engine.cylinders']}>2,INDEX([point.cycle:],calc_rated))"
    yield several, T("Inner throws, and a V's second rod (they need [layout])")
    yield f"NOT({ON})", NO_FATIGUE
    yield "TRUE", T("Torsional vibration (it needs the torsion template)")
    yield f"AND({ON},NOT({given('oil_hole_mm')}))", T("Oil hole (it needs crankshaft.oil_hole_mm)")
    yield (
        f"AND({given('oil_hole_mm')},NOT({given('tensile_mpa')}))",
        T("An oil hole that is less strong than the tested fillets (it needs crankshaft.tensile_mpa)"),
    )


def not_made(inputs: Inputs, section: str) -> Faults:
    """The checks for which the fiche gives too little, and the user's limits against which nothing is held."""
    unused = T("Your limit {key}, against which nothing was held")
    if section in ("crankshaft", "pin"):
        yield "SUM([point.inertia:])<SUM([point.used:])", T("Inertia (it needs the speed and the masses)")
    if section == "crankshaft":
        yield from _of_the_crankshaft(inputs)
    if section == "pin":
        yield f"NOT({inputs.given('pin.boss_diameter_mm')})", T("Shear in the bosses (it needs pin.boss_diameter_mm)")
        key = "pin.diametral_clearance_um"
        yield f"AND({inputs.given(key)},COUNT([pin.ovalisation_clearance:])=0)", unused.fill(key=key)
    if section == "balance":
        key = "balance.depth_limit_mm"
        yield f"AND({inputs.given(key)},COUNT([balance.hole_depth],[balance.plug_length])=0)", unused.fill(key=key)
