"""The balance as a part: its refusals, its idle keys, its notes, and what it changes for the other parts."""

import contextlib
from collections.abc import Iterator
from dataclasses import replace

from xlcalc.common import (
    FORCE,
    MASSES,
    Assembly,
    Calculation,
    Case,
    Chart,
    Context,
    Display,
    Need,
    Part,
    Refused,
    Requires,
    Series,
    Smaller,
    equals,
    fastest_point,
    found,
    gives,
)
from xlcalc.core import GRAM, MM, InputError, T, first_given, is_given, maybe, read
from xlcalc.cranktrain.forces import require_rod_shares
from xlcalc.parts.balance import steps
from xlcalc.parts.balance.analysis import analyse, weigh
from xlcalc.parts.balance.inputs import Balance
from xlcalc.parts.layout.part import LAYOUT

_IS_STATIC = equals("definition", "static")
NO_HOLES = T("The holes that reach the target (they need balance.radius_mm and engine.stroke_mm)")
LACKS_HOLES = steps.IS_AIMED & ~steps.IS_PLACED
_NO_DRILL = T("The depth of a hole or a plug needs balance.drill_diameter_mm.")


def _read(case: Case, assembly: Assembly) -> Balance:
    """Unless the case says how many rods a crankpin carries, the shaft does."""
    return read(Balance, {"rods_per_pin": assembly.shaft.rods_per_pin, **case["balance"]})


def _counterweight(case: Case, assembly: Assembly) -> float:
    """Give the unbalance in kg·m of a throw that is balanced with its bob weights. A split pin has one on each half."""
    calc = Calculation("balance", "balance", steps.STEPS, _read(case, assembly), assembly, assembly.rated)
    weigh(calc)
    return float(first_given(calc.steps[steps.COUNTERWEIGHT], 0.0)) * abs(assembly.shaft.pins_of(0))


def _prepare(case: Case, assembly: Assembly) -> Assembly:
    """Fit any new piston and rod, and give the shaft this counterweight if [layout] gives none."""
    if not case.has("balance"):
        return assembly
    given, engine, shaft = _read(case, assembly), assembly.engine, assembly.shaft
    if given.new_piston is not None:
        engine = replace(engine, piston=given.new_piston)
    if given.new_rod is not None and given.new_small_end is not None:
        require_rod_shares(given.new_rod, given.new_small_end, "g", 1e3)
        engine = replace(engine, rod=given.new_rod, small_end=given.new_small_end)
    if not case.has("layout.counterweight_kg_mm"):
        with contextlib.suppress(InputError):  # the balance's own analysis reports it
            unbalance = _counterweight(case, assembly)
            shaft = shaft.with_a_weight_a_throw([unbalance if unbalance > 1e-9 else 0.0])
    return replace(assembly, engine=engine, shaft=shaft)


def _require_the_layouts_rods(at: Context[Balance]) -> None:
    given, rods = at.given.rods_per_pin, at.assembly.shaft.rods_per_pin
    if at.case.has("layout") and given not in (None, rods):
        message = T("balance.rods_per_pin = {given} is not the {rods} of [layout]. Leave it out.")
        raise InputError(message.fill(given=given, rods=rods))


def _assumptions(calc: Calculation[Balance]) -> Iterator[T]:
    given, added = calc.given, calc.steps[steps.WEIGHED["added"]]
    if given.target_factor is not None:
        static = given.definition == "static"
        yield T("The target is a static factor, Fst.") if static else T("The target is a builders' factor.")
    if added < 0 and given.crank:
        yield T(
            "The counterweight does not lift the whole piston, so the added mass is negative and Fst exceeds 100 %."
        )
    if given.rods_per_pin > 1:
        yield T("The masses, and the hung mass, are those of both rods of a crankpin together.")
    if calc.assembly.shaft.throws > 1 and is_given(added):
        yield T("The weighing and the holes are those of one throw.")
    if given.drill_diameter:
        yield T("Holes are flat-bottomed and parallel to the shaft. Share each depth equally between the two webs.")


def _readings(at: Context[Balance]) -> Iterator[T]:
    engine = at.assembly.engine
    has_other_parts = not at.required <= set(MASSES)
    if has_other_parts and engine != at.assembly.as_weighed:
        yield T(
            "Every part is verified with the new parts of [balance]: a piston of {piston} g, and a rod of {rod} g "
            "whose small end weighs {small_end} g.",
            piston=maybe(engine.piston) / GRAM,
            rod=maybe(engine.rod) / GRAM,
            small_end=maybe(engine.small_end) / GRAM,
        )


def _warnings(at: Context[Balance]) -> Iterator[T]:
    if at.gives("new_rod_g") and at.gives("engine.rod_inertia_kg_mm2"):
        yield T("engine.rod_inertia_kg_mm2 is taken to be that of the new rod of balance.new_rod_g.")


def _slips(at: Context[Balance]) -> Iterator[T]:
    if not at.case.has("balance"):
        return
    shaft, wanted = at.assembly.shaft, _counterweight(at.case, at.assembly)
    is_by_throw = at.gives("layout.counterweight_kg_mm") and not at.gives("layout.counterweight_angles_deg")
    given = sum(weight.unbalance for weight in shaft.counterweights) / shaft.throws
    if is_by_throw and wanted and abs(given / wanted - 1) > 0.02:
        yield T(
            "layout.counterweight_kg_mm, {given} a throw, is not the {wanted} that the bob weight of [balance] "
            "stands for. The bearings take the first. Leave it out, and they take the second.",
            given=given / MM,
            wanted=wanted / MM,
        )
    if at.assembly.engine.cylinders > 1 and not at.case.has("layout", "balance.rods_per_pin"):
        yield T("[balance] takes each crankpin to carry one rod. For a V, give [layout].")


def _charts(page: Display, calc: Calculation[Balance]) -> None:
    if calc.curves:
        loops = tuple(Series("shaking", across.name, along.name) for across, along in steps.LOOPS)
        axes = T("Across the cylinder"), T("Along the cylinder")
        page.charts.append(Chart(T("Shaking force, orders 1 and 2"), *axes, loops, square=True))
        page.plot(T("Shaking force by order"), FORCE.label, "shaking", *steps.BY_ORDER)


BALANCE = Part(
    name="balance",
    title=T("Balance"),
    inputs=Balance,
    steps=steps.STEPS,
    analyse=analyse,
    needs=MASSES,
    refusals=(
        Refused(
            gives("hung_g") & gives("added_g"),
            T("[balance] takes one of hung_g and added_g: the hung mass is the piston plus the added mass. Give one."),
        ),
        Refused(
            ~steps.IS_WEIGHED & (~gives("target_factor") | _IS_STATIC),
            T("[balance] needs a weighing, hung_g or added_g; or, for a bob weight, a builders' target_factor."),
        ),
        _require_the_layouts_rods,
        Requires(gives("grade_limit_mm_s"), "balance.grade_limit_mm_s", ("residual_kg_mm", "crank_g")),
        Requires(gives("residual_kg_mm"), "balance.residual_kg_mm", ("engine.rpm",)),
        Refused(
            equals("engine.piston_kg", 0), T("engine.piston_kg = 0 leaves nothing to balance. Give the piston's mass.")
        ),
        Requires(_IS_STATIC, "definition = static", ("crank_g",)),
        Requires(gives("new_rod_g", "new_small_end_g"), T("A new rod"), ("new_rod_g", "new_small_end_g")),
        Smaller("new_small_end_g", "new_rod_g", or_equal=True, is_refused_elsewhere=True),
        Requires(steps.IS_AIMED & _IS_STATIC, "definition = static", ("radius_mm", "engine.stroke_mm")),
    ),
    complete=lambda at: _read(at.case, at.assembly),
    idle=(
        Need(
            "radius_mm holes hole_angle_deg drill_diameter_mm depth_limit_mm plug_density_kg_m3 density_kg_m3 side",
            found(steps.REMOVAL),
            T("Holes need a weighing (hung_g or added_g), a target_factor, their radius_mm and engine.stroke_mm."),
        ),
        Need("definition", gives("target_factor"), T("There is no balance.target_factor to define.")),
        Need("depth_limit_mm plug_density_kg_m3", gives("drill_diameter_mm"), _NO_DRILL),
        Need("plug_density_kg_m3", found(steps.PLUG_LENGTH), T("The target needs holes, and no plugs.")),
        Need("density_kg_m3", found(steps.VOLUME, steps.PLUG_LENGTH), _NO_DRILL),
    ),
    after=(LAYOUT,),
    prepare=_prepare,
    points=fastest_point,
    levers=(
        "drill_diameter_mm",
        "radius_mm",
        "residual_kg_mm",
    ),
    needs_speed=lambda case: case.has("balance.residual_kg_mm"),
    assumes=T(
        "Builders' factor: the share of the reciprocating mass (piston and small end) that the counterweight "
        "offsets. Static factor Fst: (P_t − P_add)/(P_t + P_add), where P_t is crank, rod and piston, and P_add is "
        "what the piston must carry for the crank to rest at any angle. Dynamic factor Fdy: the same with only the "
        "big end on the crankpin. The three cannot be compared with each other, and none passes or fails."
    ),
    assumptions=_assumptions,
    readings=_readings,
    warnings=_warnings,
    slips=_slips,
    not_made=lambda at: [NO_HOLES] if LACKS_HOLES(at) else [],
    never_judged=LAYOUT.never_judged,
    charts=_charts,
    lists_figures=True,
)
