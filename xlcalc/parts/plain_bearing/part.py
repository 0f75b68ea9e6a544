"""The four sections of plain bearings, as parts. They differ in their loads and their axes."""

from dataclasses import replace
from functools import partial
from typing import Any

from xlcalc.core import T
from xlcalc.declare import Calculation, Film, NeverJudged, OnlyAt, Page, Part, essential
from xlcalc.model import LOAD_TABLE, RUNNING
from xlcalc.parts.pin.part import SEIZURE
from xlcalc.parts.plain_bearing import fit, notes, steps, switch
from xlcalc.parts.plain_bearing.analysis import Loading, analyse_main, analyse_under, prepare_for_threads
from xlcalc.parts.plain_bearing.charts import add_charts
from xlcalc.parts.plain_bearing.inputs import BigEndShell, LoneShell, MainShell, Shell
from xlcalc.physics.bearing.model import FED
from xlcalc.physics.linings import LININGS

_SIZES = ("length_mm", "radial_clearance_um")
_OF_THE_OIL = ("supply_gauge_bar", "supply_c", "temperature_c", "viscosity_mpas")
_LEVERS = (
    *_SIZES,
    "diameter_mm",
    "groove_width_mm",
    "hole_diameter_mm",
    "misalignment_um",
    *(f"oil.{key}" for key in _OF_THE_OIL),
)
_NEVER_JUDGED = (
    NeverJudged(10, T("the oil pump itself, aeration, dirt, and the pressure lost in the galleries")),
    NeverJudged(40, T("a spun shell, and the fatigue or cavitation of shells")),
)
_ROLLING = {"big_end": ["rolling_big_end"], "main_bearings": ["rolling_mains"]}  # which may take a plain one's place
THRUST_AND_CAPS = NeverJudged(90, T("the thrust bearing, main caps and bulkheads"))


def _was_slow(calc: Calculation[Any]) -> bool:
    return calc.detail is None or calc.detail.orbit.method in (FED, "direct")


def _plain(name: str, title: T, axes: T, **own: Any) -> Part[Any]:
    usual = Part[Any](
        name=name,
        title=title,
        inputs=Shell,
        steps=steps.STEPS,
        analyse=lambda calc: analyse_under(calc, Loading(calc.loads.big_end)),
        needs=(*_SIZES, *RUNNING),
        refusals=(fit.require_fit,),
        complete=fit.shell_in,
        levers=_LEVERS,
        upgrades={} if name == "small_end" else {"lining": tuple(LININGS)},
        film=Film(lambda case: switch.shells_of(case)[name].is_fed, _was_slow, prepare_for_threads),
        notes=partial(notes.notes, title, axes),
        never_judged=_NEVER_JUDGED,
        if_absent=essential(title, name, *_ROLLING.get(name, ())),
        page=Page(
            charts=add_charts,
            printed_charts=3,
            studied=(steps.PEAK_PRESSURE, steps.POWER_FULL, steps.POWER, steps.TEMPERATURE),
        ),
    )
    return replace(usual, **own)


BIG_END = _plain(
    "big_end",
    T("Big-end bearing"),
    T("The axes turn with the rod, and +x points to the small end."),
    inputs=BigEndShell,
    complete=fit.big_end_in,
    levers=(*_LEVERS, "crankshaft.crankpin_diameter_mm", "engine.piston_kg"),
)
MAIN_BEARINGS = _plain(
    "main_bearings",
    T("Main bearings"),
    T("The axes are those of the block. +x runs up cylinder 1, from whose end the bearings are numbered."),
    inputs=MainShell,
    analyse=analyse_main,
    complete=fit.mains_in,
    levers=(
        *_LEVERS,
        "lengths_mm",
        "radial_clearances_um",
        "crankshaft.journal_diameter_mm",
        "layout.counterweight_kg_mm",
    ),
    each=("main", T("Main bearing {n}")),
    never_judged=(*_NEVER_JUDGED, THRUST_AND_CAPS),
)
SMALL_END = _plain(
    "small_end",
    T("Small-end bearing"),
    T(
        "The axes turn with the rod, and +x points away from the big end. The pin is held in the piston and only "
        "rocks, so the oil film carries its load by squeeze action. A real pin flexes, and often runs in mixed "
        "lubrication."
    ),
    analyse=lambda calc: analyse_under(calc, Loading(calc.loads.small_end)),
    needs=("radial_clearance_um", *RUNNING),
    levers=(*_LEVERS, "pin.outer_diameter_mm", "pin.small_end_width_mm"),
    never_judged=(*_NEVER_JUDGED, SEIZURE),
)
LONE_BEARING = _plain(
    LOAD_TABLE,
    T("Bearing"),
    T("The axes are those of the load table."),
    analyse=lambda calc: analyse_under(calc, Loading(calc.point.bearing_loads)),
    needs=("diameter_mm", *_SIZES, "engine.rpm"),
    inputs=LoneShell,
    refusals=(),
    only_at=OnlyAt(
        lambda points: [point for point in points if point.bearing_loads],
        because="A load table says nothing of the overrun, which is named as not checked.",
    ),
    if_absent=lambda case: (),
)
