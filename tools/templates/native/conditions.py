"""What belongs to the fiche's own cycle: the refusals of its operating points, its limits, and the facts that it knows.

Every other refusal is spelt from the part's own code, by `declared.py`.
"""

from tools.templates.native.declared import ON, Declared, Faults, needs
from tools.templates.native.points import OVERRUN
from tools.templates.native.spelling import FALSE, all_true
from tools.templates.native.steps import Speller
from tools.templates.native.used import Inputs
from xlcalc.case.derived import MAY_BE_NONE, PARTS_OF
from xlcalc.case.point import NOT_OF_A_TRACE, require_gas_force
from xlcalc.case.points import SAME_NAME
from xlcalc.core import BAR, T, lacking, leaf, twice
from xlcalc.core.refusals import refusals_met
from xlcalc.hosts.workbook.examples import LISTED
from xlcalc.hosts.workbook.phrases import live
from xlcalc.model import FICHES, MASSES
from xlcalc.parts.crankshaft.inputs import M53
from xlcalc.physics.cranktrain.pressure import require_peak

_LINKAGE = ("engine.stroke_mm", "engine.rod_length_mm")
_LOADED = range(1, OVERRUN)  # the numbers of the points under load
CYCLE_AT = {"crankshaft": "point.cycle", "pin": "point.inertia"}  # by part: the points whose true cycle is checked


def facts_of(inputs: Inputs) -> dict[str, str]:
    """Spell each fact that a part asks about with `of_the_cycle`. The balance's fiche has no cylinder pressure."""
    has_inertia = "SUM([point.inertia:])=SUM([point.used:])"
    facts = {
        "is_traced": "calc_traced",
        "is_modelled": f"SUM({','.join(f'[point.modelled@{point}]' for point in _LOADED)})>0",
        "has_speed": all_true(*(f"OR(NOT([point.used@{n}]),ISNUMBER([point.rpm@{n}]))" for n in _LOADED)),
        "has_inertia": has_inertia,
        "fails_by_speed": has_inertia,
        "lacks_an_order": f"AND({inputs['engine.cylinders']}>2,INDEX([point.cycle:],calc_rated))",
    }
    return dict.fromkeys(facts, FALSE) if inputs.section == "balance" else facts


def _of_the_peak(engine: Declared, speller: Speller, point: int) -> Faults:
    """Spell the refusals of a point's peak pressure, from the functions that raise them."""
    used, traced, peak, intake = (f"[point.{id}@{point}]" for id in ("used", "traced", "peak", "intake"))
    speller.cite({"peak": (f"IF({traced},trace_peak,{peak})", BAR), "intake": (intake, BAR)})
    with refusals_met() as met:
        require_peak(leaf("peak", BAR), leaf("intake", 0.0), leaf("pressure.compression_ratio", 1.0))
    for condition, why in met:
        yield all_true(used, f"NOT({traced})", engine.spelling.test(condition)), engine.spelling.words(why)
    with refusals_met() as met:
        require_gas_force(leaf("peak", BAR), leaf("engine.crankcase_bar", 0.0))
    for condition, why in met:
        yield all_true(used, engine.spelling.test(condition)), engine.spelling.words(why)


def _of_the_points(engine: Declared, speller: Speller) -> Faults:
    inputs = engine.inputs
    for point in _LOADED:
        used, traced, peak, name = (f"[point.{id}@{point}]" for id in ("used", "traced", "peak", "name"))
        modelled, own = f"AND({used},NOT({traced}))", f"operating.{point - 1}" if point > 1 else "pressure"
        yield (
            f"AND({modelled},NOT(ISNUMBER({peak})))",
            T("{key} is blank. Give it, or paste a trace on the Trace sheet.", key=f"{own}.peak_bar"),
        )
        if inputs.section == "pin":
            modelled = f"AND({modelled},{inputs.given('pressure.compression_ratio')})"
        yield from needs(inputs, modelled, T("The modelled pressure"), "pressure.compression_ratio", *_LINKAGE)
        yield from _of_the_peak(engine, speller, point)
        if inputs.section == "rod":
            yield f"AND({used},NOT(ISNUMBER([point.rpm@{point}])))", lacking("[rod]", ["engine.rpm"]).text
        if point > 1:
            yield f"AND({traced},{inputs.given(f'{own}.intake_bar')})", NOT_OF_A_TRACE.fill(key=f"{own}.intake_bar")
        for other in range(point + 1, len(LISTED) + 2):
            yield f"AND({used},EXACT({name},[point.name@{other}]))", SAME_NAME.fill(name=live(name))
    yield from needs(inputs, inputs.given("engine.max_rpm"), "engine.max_rpm", *_LINKAGE, *MASSES)


def _of_the_crankshafts_cycle(inputs: Inputs) -> Faults:
    cylinders = inputs["engine.cylinders"]
    has_cycle = f"OR(calc_cycle=360,AND({','.join(map(inputs.given, MASSES))}))"
    yield (
        f"AND({has_cycle},MOD(calc_cycle,{cylinders})>0)",
        T(
            "The formulas of this fiche do not cover the true cycle of engine.cylinders = {count}, which fire between "
            "whole degrees. Verify the fiche with Report or xlcalc check.",
            count=live(cylinders),
        ),
    )
    yield (
        f'AND({ON},{inputs["crankshaft.factors"]}<>"{M53}")',
        T(
            "The formulas of this fiche have M53's stress factors, so crankshaft.factors must be m53. For those of the "
            "finite elements, verify the fiche with Report or xlcalc check."
        ),
    )
    yield (
        f"AND({ON},{cylinders}>1,NOT({inputs.given('crankshaft.alternating_torque_nm')}))",
        T(
            "With several cylinders, this fiche needs crankshaft.alternating_torque_nm. The torsion template works "
            "it out."
        ),
    )


def _of_the_masses(inputs: Inputs) -> Faults:
    for key in inputs.derived:
        yield f"NOT(ISNUMBER({inputs[key]}))", lacking(f"[{inputs.section}]", [key]).text
        parts = [f"engine.{part}" for part in PARTS_OF.get(key.removeprefix("engine."), ())]
        for part in parts:
            yield f"AND({inputs.given(key)},{inputs.given(part)})", twice(key, part)
            yield from needs(inputs, inputs.given(part), part, *(one for one in parts if not one.endswith(MAY_BE_NONE)))


def own_refusals(engine: Declared, speller: Speller) -> Faults:
    inputs = engine.inputs
    yield (
        f'{inputs["basis"]}<>"{FICHES}"',
        T(
            "The formulas of this fiche follow the fiche's own method, so basis must be fiches. For the modern basis, "
            "verify the fiche with Report or xlcalc check."
        ),
    )
    yield from _of_the_masses(inputs)
    if inputs.section != "balance":
        yield from _of_the_points(engine, speller)
    if inputs.section == "crankshaft":
        yield from _of_the_crankshafts_cycle(inputs)
