"""The whole engine as a part: its torque, and the free forces and moments on its block."""

import numpy as np

from xlcalc.common import ANGLE, RUNNING, Calculation, Display, NeverJudged, Part
from xlcalc.core import T
from xlcalc.parts.engine.analysis import TORQUE
from xlcalc.parts.layout import notes, steps
from xlcalc.parts.layout.idle import IDLE
from xlcalc.parts.layout.inputs import Layout
from xlcalc.parts.layout.plan import with_plan


def _analyse(calc: Calculation[Layout]) -> None:
    loads, engine = calc.loads, calc.loads.engine
    mean = calc.add(steps.MEAN_TORQUE, len(engine.shaft.cylinders) * loads.mean_torque)
    calc.add(steps.GREATEST_TORQUE, loads.torque.max())
    calc.add(steps.LEAST_TORQUE, loads.torque.min())
    calc.add(steps.POWER, float(mean) * engine.speed)
    for order, step in steps.FORCES.items():
        calc.add(step, engine.free_force(order))
    if engine.shaft.is_measured:
        for order, step in steps.MOMENTS.items():
            calc.add(step, engine.free_moment(order))
    if engine.train.reciprocating_mass:
        for step, share in zip(steps.UNCANCELLED, engine.uncancelled(), strict=True):
            if share > steps.LARGE * (1 + 1e-9):
                calc.add(step, share)
    if loads.slopes is not None:
        calc.add(steps.SLOPE, np.hypot(*loads.slopes.T).max())
    calc.curves["torque"] = {ANGLE: loads.angle, TORQUE: loads.torque}


def _charts(page: Display, calc: Calculation[Layout]) -> None:
    page.shaft = calc.assembly.shaft
    page.plot(T("Torque of all cylinders"), T("Torque"), "torque", TORQUE)


LAYOUT = Part(
    name="layout",
    title=T("Whole engine"),
    inputs=Layout,
    steps=steps.STEPS,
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
