"""Inputs that are each in range, but cannot go together. They are the refusals of `xlcalc/case/` and `fiches/`.

A test that cites an absent input is an error, which counts as no fault. So tests subtract, and never compare two cells.
"""

from collections.abc import Iterator

from tools.templates.examples import LISTED
from tools.templates.native.cycle import MASSES
from tools.templates.native.points import OVERRUN
from tools.templates.native.used import Inputs
from tools.templates.phrases import live
from xlcalc.case.derived import MAY_BE_NONE, PARTS_OF
from xlcalc.core.errors import lacking, twice
from xlcalc.core.text import Text as T

Faults = Iterator[tuple[str, T]]  # a test that holds if the inputs are refused, and why
_LINKAGE = ("engine.stroke_mm", "engine.rod_length_mm")


def _less(inputs: Inputs, key: str, other: str, or_equal: bool = False) -> tuple[str, T]:
    message = (
        T("{key} = {value} exceeds {other} = {bound}. Mend one of them.")
        if or_equal
        else T("{key} = {value} must be less than {other} = {bound}. Mend one of them.")
    )
    test = f"{inputs[key]}-{inputs[other]}{'>' if or_equal else '>='}0"
    return test, message.fill(key=key, value=live(inputs[key]), other=other, bound=live(inputs[other]))


def needs(inputs: Inputs, test: str, purpose: T | str, *keys: str) -> Faults:
    for key in keys:
        if key not in inputs.required:
            yield f"AND({test},NOT({inputs.given(key)}))", lacking(purpose, [key]).text


def _train(inputs: Inputs) -> Faults:
    stroke, rod = (inputs[key] for key in _LINKAGE)
    yield (
        f"{rod}-{stroke}/2<=0",
        T("engine.rod_length_mm = {rod} must exceed half the stroke, or the crank cannot turn.", rod=live(rod)),
    )
    yield _less(inputs, "engine.small_end_kg", "engine.rod_kg", or_equal=True)
    if "engine.rod_inertia_kg_mm2" in inputs.keys:
        yield (
            f"{inputs['engine.rod_inertia_kg_mm2']}-{inputs['engine.rod_kg']}*{rod}^2>0",
            T("engine.rod_inertia_kg_mm2 is more than a rod of this mass and length can have. Check its unit."),
        )


def _points(inputs: Inputs, section: str) -> Faults:
    crankcase, ratio = inputs["engine.crankcase_bar"], inputs.given("pressure.compression_ratio")
    for point in range(1, OVERRUN):
        used, traced, peak, name = (f"[point.{id}@{point}]" for id in ("used", "traced", "peak", "name"))
        modelled, own = f"AND({used},NOT({traced}))", f"operating.{point - 1}" if point > 1 else "pressure"
        yield (
            f"AND({modelled},NOT(ISNUMBER({peak})))",
            T("{key} is blank. Give it, or paste a trace on the Trace sheet.", key=f"{own}.peak_bar"),
        )
        needs_curve = f"AND({modelled},{ratio})" if section == "pin" else modelled
        yield from needs(inputs, needs_curve, T("The modelled pressure"), "pressure.compression_ratio", *_LINKAGE)
        yield (
            f"AND({modelled},{peak}-[point.motored@{point}]<0)",
            T(
                "peak_bar = {peak} is below the {motored} bar that compression alone gives. Raise it, or lower "
                "compression_ratio or intake_bar.",
                peak=live(peak),
                motored=live(f"ROUND([point.motored@{point}],1)"),
            ),
        )
        yield (
            f"AND({used},IF({traced},trace_peak,{peak})-{crankcase}<=0)",
            T("The peak pressure must exceed engine.crankcase_bar = {crankcase}.", crankcase=live(crankcase)),
        )
        if section == "rod":
            yield f"AND({used},NOT(ISNUMBER([point.rpm@{point}])))", lacking("[rod]", ["engine.rpm"]).text
        if point > 1:
            yield (
                f"AND({traced},{inputs.given(f'{own}.intake_bar')})",
                T(
                    "{key} has no effect on a trace. Leave it out, or give this point a peak_bar.",
                    key=f"{own}.intake_bar",
                ),
            )
        for other in range(point + 1, len(LISTED) + 2):
            yield (
                f"AND({used},EXACT({name},[point.name@{other}]))",
                T("Two operating points are called {name}. Give each a name of its own.", name=live(name)),
            )
    yield from needs(inputs, inputs.given("engine.max_rpm"), "engine.max_rpm", *_LINKAGE, *MASSES)


def _crankshaft(inputs: Inputs) -> Faults:
    cylinders = inputs["engine.cylinders"]
    for place in ("journal", "crankpin"):
        yield _less(inputs, f"crankshaft.{place}_bore_mm", f"crankshaft.{place}_diameter_mm")
    yield _less(inputs, "crankshaft.web_thickness_mm", "crankshaft.web_width_mm", or_equal=True)
    yield from needs(inputs, f"{cylinders}>16", T("An engine of over 16 cylinders"), "crankshaft.torque_ratio")
    has_cycle = f"OR(calc_cycle=360,AND({','.join(map(inputs.given, MASSES))}))"
    yield (
        f"AND({has_cycle},MOD(calc_cycle,{cylinders})>0)",
        T(
            "The formulas of this fiche do not cover the true cycle of engine.cylinders = {count}, which fire between "
            "whole degrees. Verify the fiche with Report or xlcalc check.",
            count=live(cylinders),
        ),
    )


def _rod(inputs: Inputs) -> Faults:
    shape, height, width, flange, web, area, inertia = (
        inputs[f"rod.{key}"]
        for key in ("shape", "height_mm", "width_mm", "flange_mm", "web_mm", "area_mm2", "inertia_swing_mm4")
    )
    shaped, beam = inputs.given("rod.shape"), f'OR({shape}="i",{shape}="h")'
    sizes = {"rod.width_mm": f'OR({beam},{shape}="rectangle")', "rod.flange_mm": beam, "rod.web_mm": beam}
    sizes |= dict.fromkeys(("rod.area_mm2", "rod.inertia_swing_mm4", "rod.inertia_across_mm4"), f"NOT({shaped})")
    for key, needed in sizes.items():
        yield from needs(inputs, needed, f"rod.shape = {live(shape)}", key)
        yield (
            f"AND({shaped},NOT({needed}),{inputs.given(key)})",
            T("{key} has no meaning for rod.shape = {shape}. Clear it.", key=key, shape=live(shape)),
        )
    yield (
        f'AND({beam},2*{flange}-IF({shape}="i",{height},{width})>=0)',
        T("rod.flange_mm = {flange} leaves no web between the flanges. Make it less.", flange=live(flange)),
    )
    yield (
        f'AND({beam},{web}-IF({shape}="i",{width},{height})>0)',
        T("rod.web_mm = {web} is wider than the flanges. Make it less.", web=live(web)),
    )
    yield (
        f"{inertia}-{area}*{height}^2/4>0",
        T("rod.inertia_swing_mm4 is more than area_mm2 and height_mm allow. Check all three."),
    )
    yield f"{inputs['engine.rod_kg']}=0", T("engine.rod_kg = 0 has no natural frequency. Give the rod's mass.")


def _pin(inputs: Inputs) -> Faults:
    yield _less(inputs, "pin.inner_diameter_mm", "pin.outer_diameter_mm")
    yield _less(inputs, "pin.boss_gap_mm", "pin.pin_length_mm")
    yield _less(inputs, "pin.small_end_width_mm", "pin.boss_gap_mm", or_equal=True)
    yield _less(inputs, "pin.outer_diameter_mm", "pin.boss_diameter_mm")
    for key in ("pin.pin_length_mm", "pin.boss_diameter_mm"):
        yield _less(inputs, key, "engine.bore_mm", or_equal=True)


def _balance(inputs: Inputs) -> Faults:
    def given(key: str) -> str:
        return inputs.given(f"balance.{key}")

    target, radius, holes, angle, drill = (
        inputs[f"balance.{key}"]
        for key in ("target_factor", "radius_mm", "holes", "hole_angle_deg", "drill_diameter_mm")
    )
    weighed, static = f"OR({given('hung_g')},{given('added_g')})", f'{inputs["balance.definition"]}="static"'
    yield (
        f"AND({given('hung_g')},{given('added_g')})",
        T("[balance] takes one of hung_g and added_g: the hung mass is the piston plus the added mass. Give one."),
    )
    yield (
        f"AND(NOT({weighed}),OR(NOT({given('target_factor')}),{static}))",
        T("[balance] needs a weighing, hung_g or added_g; or, for a bob weight, a builders' target_factor."),
    )
    yield from needs(
        inputs, given("grade_limit_mm_s"), "balance.grade_limit_mm_s", "balance.residual_kg_mm", "balance.crank_g"
    )
    yield from needs(inputs, given("residual_kg_mm"), "balance.residual_kg_mm", "engine.rpm")
    yield (
        f"{inputs['engine.piston_kg']}=0",
        T("engine.piston_kg = 0 leaves nothing to balance. Give the piston's mass."),
    )
    yield from needs(inputs, f'{inputs["balance.definition"]}="static"', "definition = static", "balance.crank_g")
    new_rod = f"OR({given('new_rod_g')},{given('new_small_end_g')})"
    yield from needs(inputs, new_rod, T("A new rod"), "balance.new_rod_g", "balance.new_small_end_g")
    yield _less(inputs, "balance.new_small_end_g", "balance.new_rod_g", or_equal=True)
    aimed = f"AND(ISNUMBER({target}),{weighed})"
    yield from needs(inputs, aimed, "balance.target_factor", "balance.radius_mm", "engine.stroke_mm")
    yield (
        f"AND({aimed},({holes}=1)<>({angle}=0))",
        T("One hole lies at hole_angle_deg = 0; several need the angle of the outermost. Mend holes, or that angle."),
    )
    yield (
        f"AND({aimed},{holes}>1,2*{radius}*SIN(RADIANS({angle})/MAX({holes}-1,1))-{drill}<=0)",
        T("The holes run into each other. Use a smaller drill, fewer holes or a wider hole_angle_deg."),
    )


def balance_results(inputs: Inputs) -> Faults:
    """Those that show only in the calculation."""
    target, crank = inputs["balance.target_factor"], inputs["balance.crank_g"]
    yield (
        "OR(IFERROR([balance.added]-[balance.total]>=0,FALSE),IFERROR([balance.new_added]-[balance.new_total]>=0,FALSE))",
        T("The added mass is more than crank, rod and piston together. Check the weighing and its units."),
    )
    gain = f"([balance.leverage]*(1+{target})-(1-{target}))*[balance.leverage]"
    yield (
        f'AND({inputs["balance.definition"]}="static",OR({gain}<=0,[balance.removal]-{crank}>=0))',
        T("balance.target_factor cannot be reached so near the axis. Raise radius_mm."),
    )
    test, why = _less(inputs, "balance.density_kg_m3", "balance.plug_density_kg_m3")
    yield f"AND([balance.removal]+0<0,{inputs.given('balance.drill_diameter_mm')},{test})", why


def _derived(inputs: Inputs, section: str) -> Faults:
    for key in inputs.derived:
        yield f"NOT(ISNUMBER({inputs[key]}))", lacking(f"[{section}]", [key]).text
        parts = [f"engine.{part}" for part in PARTS_OF.get(key.removeprefix("engine."), ())]
        for part in parts:
            yield f"AND({inputs.given(key)},{inputs.given(part)})", twice(key, part)
            yield from needs(inputs, inputs.given(part), part, *(one for one in parts if not one.endswith(MAY_BE_NONE)))


def conditions(inputs: Inputs, section: str) -> Faults:
    yield from _derived(inputs, section)
    yield from _train(inputs)
    if section != "balance":
        yield from _points(inputs, section)
    yield from {"crankshaft": _crankshaft, "rod": _rod, "pin": _pin, "balance": _balance}[section](inputs)
