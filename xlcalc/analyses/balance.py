"""The balance of a crankpin with its rods: its factors, the way to a target, its bob weight, and its shaking."""

from dataclasses import replace

import numpy as np

from xlcalc.analyses.sheet import Sheet, as_terms
from xlcalc.arrays import X, Y
from xlcalc.core.errors import InputError
from xlcalc.core.formula import ABSENT, first_given, if_positive, is_given, leaf, maybe, net, pick, provided
from xlcalc.cranktrain.cycle import DEGREE
from xlcalc.cranktrain.engine import single_cylinder_shaking
from xlcalc.cranktrain.forces import CrankTrain, require_rod_shares
from xlcalc.cranktrain.loads import CycleLoads
from xlcalc.design import Balance, Design, OperatingPoint
from xlcalc.parts.balance import formulas as fiche


def _factors(sheet: Sheet, prefix: str, weighing: fiche.Weighing) -> None:
    sheet.add(f"{prefix}piston", weighing.piston)
    sheet.add(f"{prefix}rod", weighing.rod)
    sheet.add(f"{prefix}small_end", weighing.small_end)
    sheet.add(f"{prefix}added", weighing.added)
    sheet.add(f"{prefix}reciprocating_factor", weighing.reciprocating)
    sheet.add(f"{prefix}total", weighing.total)
    sheet.add(f"{prefix}static_factor", weighing.static)
    sheet.add(f"{prefix}dynamic_factor", weighing.dynamic)


def _with_new_parts(sheet: Sheet, given: Balance, old: fiche.Weighing, rods: float) -> fiche.Weighing:
    """The weighing that the engine will run with."""
    any_new = first_given(given.new_piston, given.new_rod)
    new = old.with_parts(
        provided(any_new, first_given(rods * maybe(given.new_piston), old.piston)),
        provided(any_new, first_given(rods * maybe(given.new_rod), old.rod)),
        provided(any_new, first_given(rods * maybe(given.new_small_end), old.small_end)),
    )
    _factors(sheet, "new_", new)
    return fiche.Weighing(
        old.crank,
        first_given(new.rod, old.rod),
        first_given(new.small_end, old.small_end),
        first_given(new.piston, old.piston),
        first_given(new.added, old.added),
    )


def _target(sheet: Sheet, given: Balance, weighing: fiche.Weighing, crank_radius: float) -> float:
    """The way to the target. Returns the builders' factor there."""
    target, radius, drill = sheet.steps["target"], maybe(given.radius), maybe(given.drill_diameter)
    arm = fiche.leverage(radius, crank_radius, given.holes, given.hole_angle)
    arm = pick(given.side, {"counterweight": arm, "crankpin": -arm})
    leverage = sheet.add("leverage", provided(target + weighing.added, arm))
    mass = sheet.add("removal", weighing.removal(target, given.definition, leverage))
    each = sheet.add("mass_each", abs(mass) / given.holes)
    fiche.require_apart(radius, int(given.holes), given.hole_angle, drill)
    if mass < 0 and is_given(drill):
        fiche.require_heavier(given.plug_density, given.density)
    sheet.add("volume", if_positive(-mass, ABSENT, fiche.volume(mass, given.density)))
    sheet.add("hole_depth", if_positive(-mass, ABSENT, fiche.depth(each, drill, given.density)))
    sheet.add(
        "plug_length", if_positive(-mass, fiche.plug_length(each, drill, given.plug_density, given.density), ABSENT)
    )
    hung = net(weighing.piston + weighing.added, mass * leverage)
    return fiche.reciprocating_factor(weighing.piston, weighing.small_end, hung)


def _shaking(sheet: Sheet, train: CrankTrain, speed: float, factors: list[float]) -> None:
    """By order at the first of the builders' factors, and both orders together at each."""
    closed = np.arange(361) % 360
    orders = [[force[closed] for force in single_cylinder_shaking(train, speed, float(factor))] for factor in factors]
    first, second = orders[0]
    sheet.add("first_order", np.hypot(*first.T).max())
    sheet.add("second_order", np.hypot(*second.T).max())
    sheet.curves["shaking"] = {
        "angle_deg": np.arange(361) * DEGREE,
        "first_along_n": first[:, X],
        "first_across_n": first[:, Y],
        "second_along_n": second[:, X],
    }
    for number, (first, second) in enumerate(orders, 1):
        sheet.curves["shaking"] |= {
            f"across_{number}_n": (first + second)[:, Y],
            f"along_{number}_n": (first + second)[:, X],
        }


def _residual(sheet: Sheet, given: Balance, speed: float) -> None:
    sheet.add("residual_force", fiche.residual_force(maybe(given.residual), speed))
    sheet.add("grade", fiche.balance_grade(maybe(given.residual), maybe(given.crank), speed))


def _weigh(design: Design) -> tuple[Sheet, fiche.Weighing]:
    """The masses are those of all the rods of one crankpin. Without a weighing, the target gives the bob weight."""
    assert design.balance
    sheet, given, engine = Sheet("balance"), as_terms("balance", design.balance), as_terms("engine", design.as_weighed)
    require_rod_shares(maybe(engine.rod), maybe(engine.small_end))
    rods = sheet.add("rods", given.rods_per_pin)
    piston, rod, small_end = (rods * maybe(mass) for mass in (engine.piston, engine.rod, engine.small_end))
    added = first_given(given.added, net(maybe(given.hung), piston))
    weighed = fiche.Weighing(maybe(given.crank), rod, small_end, piston, added)
    _factors(sheet, "", weighed)
    weighing, target = _with_new_parts(sheet, given, weighed, rods), sheet.add("target", maybe(given.target_factor))
    reached = _target(sheet, given, weighing, maybe(engine.stroke) / 2) if is_given(target + added) else ABSENT
    factor = sheet.add("final_factor", first_given(reached, target, weighing.reciprocating))
    sheet.add("bob_rotating", weighing.rod - weighing.small_end)
    sheet.add("bob_reciprocating", weighing.piston + weighing.small_end)
    bob = sheet.add(
        "bob_weight", fiche.bob_weight(weighing.piston, weighing.rod, weighing.small_end, factor) + given.oil
    )
    sheet.add("counterweight", bob * maybe(engine.stroke) / 2)
    return sheet, weighing


def counterweight(design: Design) -> float | None:
    """That of a throw which is balanced with its bob weights, kg·m. A split pin has one on each half."""
    pin = _weigh(design)[0].steps["counterweight"]
    return float(pin) * abs(design.layout.shaft.pins_of(0)) if is_given(pin) else None


def with_counterweight(design: Design) -> Design:
    """The design, with the counterweight of [balance] if [layout] gives none."""
    if not design.balance or design.layout.counterweight_known:
        return design
    try:
        unbalance = counterweight(design) or 0.0
    except InputError:  # the balance's own analysis reports it
        return design
    shaft = design.layout.shaft.with_a_weight_a_throw([unbalance if unbalance > 1e-9 else 0.0])
    return replace(design, layout=replace(design.layout, shaft=shaft))


def analyse(design: Design, point: OperatingPoint, loads: CycleLoads | None) -> Sheet:
    assert design.balance
    sheet, weighing = _weigh(design)
    _residual(sheet, as_terms("balance", design.balance), leaf("engine:rpm", point.speed))
    if point.speed and design.balance.rods_per_pin == 1 and (train := design.engine.train):
        masses = float(weighing.piston), float(weighing.rod), float(weighing.small_end)
        changed = CrankTrain(train.crank_radius, train.rod_length, *masses, offset=train.offset)
        factor = sheet.steps["final_factor"]
        _shaking(sheet, changed, point.speed, [factor, first_given(weighing.reciprocating, factor), 0.0, 1.0])
    return sheet
