"""The oil system as a part. Any plain bearing of the engine turns it on."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from xlcalc.core import BAR, InputError, T, joined, maybe, once_beyond
from xlcalc.declare import (
    Calculation,
    Context,
    Criterion,
    Limit,
    Method,
    NoEffect,
    NotChecked,
    Note,
    Page,
    Part,
    Requires,
    Rule,
    Step,
    Steps,
    gives,
)
from xlcalc.parts.oil_system import formulas
from xlcalc.parts.oil_system.inputs import OilSystem
from xlcalc.parts.plain_bearing import steps as bearing
from xlcalc.parts.plain_bearing.part import BIG_END, MAIN_BEARINGS, SMALL_END

_PUMPED = (BIG_END, MAIN_BEARINGS)
_BEARINGS = (*_PUMPED, SMALL_END)
_WHOLE_OUTPUT = 10 * BAR  # as a mean effective pressure


def _demand_limit(calc: Calculation[OilSystem]) -> Rule:
    """The valve gear and the jets draw oil too, so only the user's own figure can pass the demand."""
    usual = formulas.usual_delivery(calc.steps[DISPLACEMENT], calc.speed)
    source = T("all that a production pump delivers to an engine of this size")
    alarm = Limit("default", source, flag=once_beyond(calc.steps[DEMAND], usual, usual), is_alarm=True)
    return Rule(alarm, own=calc.steps[DELIVERY], own_source=T("your pump's delivery"))


_DEMAND = Criterion(
    T("Reduce the bearings' clearance (radial_clearance_um), shorten their grooves, or take a larger pump."),
    rule=_demand_limit,
    manual="It fails over the delivery that `pump_l_min` gives at that speed. Without a pump it is flagged over 3.3 "
    "cm³ a turn for each litre of displacement (the whole pump of Acura's 3.5-litre V6), and otherwise not checked.",
    set_by="pump_l_min",
)

_STALLING = Criterion(
    T("Give the oil's supply_c in place of temperature_c, so that its own friction warms it; or take a thinner oil."),
    rule=lambda calc: Rule(Limit("default", T("the whole output of an unboosted engine"), fail=_WHOLE_OUTPUT)),
    manual="It is listed, and fails, where the friction's mean effective pressure is over 10 bar, which is about the "
    "whole output of an unboosted engine.",
)

STEPS = Steps()
DISPLACEMENT: Step = STEPS.add("displacement", T("Engine displacement"), "cm³", "V")
FRICTION = STEPS.sometimes("friction", T("Friction of the plain bearings"), "kW", "P")
FRICTION_PRESSURE = STEPS.sometimes("friction_mep", T("Friction as a mean effective pressure"), "bar", "p_f")
STALLING = STEPS.sometimes("stalling", T("Friction that the engine cannot overcome"), "bar", "p_f", check=_STALLING)
DELIVERY: Step = STEPS.sometimes("delivery", T("Pump delivery at this speed"), "L/min", "Q_d")
DEMAND: Step = STEPS.sometimes("demand", T("Oil demand of the bearings"), "L/min", "Q", check=_DEMAND)


def _total(calc: Calculation[OilSystem], step: Step, parts: tuple[Part[Any], ...]) -> float | None:
    """Sum a step over those bearings that have it. Each main has its own calculation, and one rod stands for all."""
    values = [
        float(one.steps[step]) * (1 if part is MAIN_BEARINGS else calc.assembly.engine.cylinders)
        for part in parts
        for one in calc.summed[part.name]
        if one and one.has(step)
    ]
    return sum(values) if values else None


def _have_films(calc: Calculation[OilSystem], parts: tuple[Part[Any], ...]) -> bool:
    """A bearing that is in contact, or not solved, has no friction or flow. A total without it would mislead."""
    return all(one and one.has(bearing.FRICTION) for part in parts for one in calc.summed[part.name])


def _analyse(calc: Calculation[OilSystem]) -> None:
    engine, pump = calc.engine, calc.terms
    swept = calc.add(DISPLACEMENT, formulas.displacement(maybe(engine.bore), maybe(engine.stroke), engine.cylinders))
    if _have_films(calc, _BEARINGS):
        power = calc.add(FRICTION, _total(calc, bearing.FRICTION, _BEARINGS) or 0.0)
        strokes = calc.assembly.engine.strokes
        pressure = calc.add(FRICTION_PRESSURE, formulas.mean_effective_pressure(power, calc.speed, swept, strokes))
        calc.add(STALLING, once_beyond(pressure, _WHOLE_OUTPUT, pressure))
    calc.add(DELIVERY, formulas.delivery(maybe(pump.pump_flow), maybe(pump.pump_speed), calc.speed))
    if _have_films(calc, _PUMPED) and (demand := _total(calc, bearing.OIL_DEMAND, _PUMPED)):
        calc.add(DEMAND, demand)


def _methods(calc: Calculation[OilSystem]) -> Iterator[Note]:
    cylinders = calc.assembly.engine.cylinders
    counts = [
        T("{part} × {count}", part=part.title, count=len(each) if part is MAIN_BEARINGS else cylinders)
        for part in _BEARINGS
        if (each := calc.summed[part.name])
    ]
    yield Method(T("The totals count these bearings: {bearings}.", bearings=joined(counts, "; ")))


def _not_checked(at: Context[OilSystem]) -> Iterator[Note]:
    for part in _PUMPED:
        each = [one for calc in at.calculations for one in calc.summed[part.name]]
        if any(one and one.has(bearing.FRICTION) and not one.has(bearing.OIL_DEMAND) for one in each):
            message = T("The oil demand of [{section}] (it needs a groove or a hole, and oil.supply_gauge_bar)")
            yield NotChecked(message.fill(section=part.name))
    if not all(_have_films(calc, _BEARINGS) for calc in at.calculations):
        yield NotChecked(T("The totals at a point where a bearing has no film"))


def _require_a_bearing(at: Context[OilSystem]) -> None:
    if not at.case.has(*(part.name for part in _BEARINGS)):
        raise InputError(
            "[oil_system] has no plain bearing to feed. Add [big_end] or [main_bearings], or leave it out."
        )


def _complete(at: Context[OilSystem]) -> OilSystem:
    return replace(at.given, pump_speed=at.given.pump_speed or at.assembly.engine.speed)


def _notes(at: Context[OilSystem]) -> Iterator[Note]:
    yield Method(
        T(
            "The demand is that of new main bearings and big ends, at the supply pressure that is given. Small ends, "
            "the valve gear and the pistons' jets are left out of it. The friction leaves out seals and churning."
        )
    )
    if at.shown:
        yield from _methods(at.shown)
    yield from _not_checked(at)
    yield NoEffect(T("There is no pump without pump_l_min."), keys="pump_rpm", when=~gives("pump_l_min"))


OIL_SYSTEM = Part(
    name="oil_system",
    title=T("Oil system"),
    inputs=OilSystem,
    steps=STEPS,
    levers=(
        "pump_l_min",
        "oil.supply_gauge_bar",
        "oil.viscosity_mpas",
        "big_end.radial_clearance_um",
        "main_bearings.radial_clearance_um",
    ),
    analyse=_analyse,
    sums=tuple(part.name for part in _BEARINGS),
    refusals=(
        _require_a_bearing,
        Requires(gives("pump_l_min") & ~gives("engine.rpm"), "oil_system.pump_l_min", ("pump_rpm",)),
    ),
    complete=_complete,
    notes=_notes,
    page=Page(
        lists_figures=True, by_speed=(FRICTION, FRICTION_PRESSURE, DEMAND), studied=(FRICTION, FRICTION_PRESSURE)
    ),
)
