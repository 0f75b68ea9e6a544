"""The whole engine as a part: its torque, and the free forces and moments on its block."""

import numpy as np

from xlcalc.common import ANGLE, RUNNING, Calculation, Criterion, Display, Limit, NeverJudged, Part, Rule, Steps
from xlcalc.core import T
from xlcalc.cranktrain.engine import ORDERS
from xlcalc.parts.engine.analysis import TORQUE
from xlcalc.parts.layout import notes
from xlcalc.parts.layout.idle import IDLE
from xlcalc.parts.layout.inputs import Layout
from xlcalc.parts.layout.plan import with_plan

LARGE = 1.0  # a single cylinder stays under this with any balance factor from −50 % to 150 %
_UNCANCELLED = Criterion(
    T("Give the throws their counterweights (counterweight_kg_mm), or add [balance]."),
    lambda calc: Rule(Limit("default", T("xlcalc's default"), flag=LARGE, is_alarm=True)),
    "It is listed, and only flagged, over 1 (xlcalc's default).",
)

STEPS = Steps()
UNCANCELLED = (
    STEPS.sometimes(
        "turning_force", T("Free force that counterweights could cancel, over one cylinder's"), "", check=_UNCANCELLED
    ),
    STEPS.sometimes(
        "turning_couple", T("Free couple that counterweights could cancel, over one throw's"), "", check=_UNCANCELLED
    ),
)
MEAN_TORQUE = STEPS.add("mean_torque", T("Mean indicated torque"), "N·m")
GREATEST_TORQUE = STEPS.add("greatest_torque", T("Greatest torque"), "N·m")
LEAST_TORQUE = STEPS.add("least_torque", T("Least torque"), "N·m")
POWER = STEPS.add("power", T("Indicated power"), "kW")
FORCES = {n: STEPS.add(f"free_force_{n}", T("Free force, order {n}", n=n), "N") for n in ORDERS}
MOMENTS = {n: STEPS.sometimes(f"free_moment_{n}", T("Free moment, order {n}", n=n), "N·m") for n in ORDERS}
SLOPE = STEPS.sometimes("slope", T("Greatest slope of the shaft in a main"), "mrad")


def _analyse(calc: Calculation[Layout]) -> None:
    loads, engine = calc.loads, calc.loads.engine
    mean = calc.add(MEAN_TORQUE, len(engine.shaft.cylinders) * loads.mean_torque)
    calc.add(GREATEST_TORQUE, loads.torque.max())
    calc.add(LEAST_TORQUE, loads.torque.min())
    calc.add(POWER, float(mean) * engine.speed)
    for order, step in FORCES.items():
        calc.add(step, engine.free_force(order))
    if engine.shaft.is_measured:
        for order, step in MOMENTS.items():
            calc.add(step, engine.free_moment(order))
    if engine.train.reciprocating_mass:
        for step, share in zip(UNCANCELLED, engine.uncancelled(), strict=True):
            if share > LARGE * (1 + 1e-9):
                calc.add(step, share)
    if loads.slopes is not None:
        calc.add(SLOPE, np.hypot(*loads.slopes.T).max())
    calc.curves["torque"] = {ANGLE: loads.angle, TORQUE: loads.torque}


def _charts(page: Display, calc: Calculation[Layout]) -> None:
    page.shaft = calc.assembly.shaft
    page.plot(T("Torque of all cylinders"), T("Torque"), "torque", TORQUE)


LAYOUT = Part(
    name="layout",
    title=T("Whole engine"),
    inputs=Layout,
    steps=STEPS,
    analyse=_analyse,
    needs=RUNNING,
    idle=IDLE,
    prepare=with_plan,
    assumptions=notes.assumptions,
    slips=notes.slips,
    never_judged=(
        NeverJudged(100, T("what free forces and couples do to the mounts, and the bearings of balance shafts")),
    ),
    charts=_charts,
    printed_charts=0,
    on_page_of="engine",
)
