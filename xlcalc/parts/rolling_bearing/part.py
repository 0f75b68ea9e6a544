"""A rolling bearing under the load of the big end or of a main."""

from dataclasses import replace
from functools import partial

import numpy as np

from xlcalc.common import ANGLE, FORCE, RUNNING, Calculation, Context, Criterion, Limit, Part, Rule, Step, Steps
from xlcalc.core import HOUR, InputError, T, once_beyond, twice
from xlcalc.cranktrain.cycle import LoadTable
from xlcalc.parts.layout.notes import reactions
from xlcalc.parts.plain_bearing.part import THRUST_AND_CAPS
from xlcalc.parts.rolling_bearing import formulas
from xlcalc.parts.rolling_bearing.inputs import Rolling

_REMEDY = T("Take a bearing of a higher rating, or lower the speed.")
_STATIC = Criterion(_REMEDY, lambda calc: Rule(own_source=T("the static rating")), own="static_rating_n")
_BRIEF = 10 * HOUR


def _life_limit(calc: Calculation[Rolling]) -> Rule:
    """No life suits every engine, so a longer one is not judged."""
    return Rule(
        Limit("default", T("xlcalc's default"), flag=once_beyond(_BRIEF, calc.steps[LIFE], _BRIEF), is_alarm=True)
    )


_LIFE = Criterion(
    _REMEDY,
    _life_limit,
    "It is flagged under 10 h (xlcalc's default), and otherwise not checked.",
    "life_limit_h",
    at_least=True,
)

STEPS = Steps()
MAX_LOAD = STEPS.add("max_load", T("Maximum load"), "N", check=_STATIC)
EQUIVALENT_LOAD = STEPS.sometimes("equivalent_load", T("Equivalent load"), "N")
LIFE: Step = STEPS.sometimes("life", T("Rating life, L10"), "h", check=_LIFE)


def _analyse(calc: Calculation[Rolling], table: LoadTable) -> None:
    """No engine is held on the overrun for hours, so only the static rating counts there."""
    bearing, force = calc.given, np.hypot(*table.force.T)
    calc.add(MAX_LOAD, force.max())
    calc.curves["rolling"] = {ANGLE: table.angle, FORCE: force}
    if force.any() and not calc.point.overrun:
        load = float(calc.add(EQUIVALENT_LOAD, formulas.equivalent_load(table, bearing.element)))
        speed = calc.loads.engine.speed * formulas.turns(table)
        calc.add(LIFE, formulas.life(bearing.dynamic_rating, load, bearing.element, speed))


def _require_alone(plain: str, at: Context[Rolling]) -> None:
    if at.case.has(plain):
        raise InputError(twice(f"[{plain}]", f"[{at.section}]"))


ROLLING_BIG_END = Part(
    name="rolling_big_end",
    title=T("Rolling big end"),
    inputs=Rolling,
    steps=STEPS,
    analyse=lambda calc: _analyse(calc, calc.loads.big_end),
    needs=("element", "dynamic_rating_n", *RUNNING),
    refusals=(partial(_require_alone, "big_end"),),
    assumes=T(
        "This is the basic life of ISO 281, under radial load alone, on raceways as hard as the rating supposes. Wear "
        "of the cage and scant oil often end it sooner."
    ),
    replaces="big_end",
    levers=(
        "dynamic_rating_n",
        "static_rating_n",
    ),
    charts=lambda page, calc: page.plot(T("Load on the bearing"), FORCE.label, "rolling", FORCE),
)
ROLLING_MAINS = replace(
    ROLLING_BIG_END,
    name="rolling_mains",
    title=T("Rolling main bearings"),
    analyse=lambda calc: _analyse(calc, calc.loads.mains[calc.index]),
    refusals=(partial(_require_alone, "main_bearings"),),
    complete=lambda at: (at.given,) * len(at.assembly.shaft.mains),
    each=("rolling_main", T("Rolling main bearing {n}")),
    assumptions=lambda calc: [reactions(calc.assembly)],
    never_judged=(THRUST_AND_CAPS,),
    replaces="main_bearings",
)
