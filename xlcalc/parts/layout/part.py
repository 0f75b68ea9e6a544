"""The whole engine as a part: its torque, and the free forces and moments on its block."""

from xlcalc.core import T
from xlcalc.declare import Calculation, Display, NeverJudged, Page, Part, PointNeed
from xlcalc.model import MASSES, OUTPUT, Case
from xlcalc.parts.engine.analysis import TORQUE
from xlcalc.parts.layout import notes, steps
from xlcalc.parts.layout.analysis import analyse
from xlcalc.parts.layout.inputs import Layout
from xlcalc.parts.layout.plan import is_elastic, with_plan


def _point_needs(case: Case) -> list[PointNeed]:
    """If a listed point has a pressure of its own, a point without any is no whole point."""
    listed = {key for section in case.listed_points for key in case[section]}
    if is_elastic(case) or not listed.isdisjoint(("trace", "peak_bar", *OUTPUT)):
        return ["speed", "pressure curve"]
    return ["speed"]


def _charts(page: Display, calc: Calculation[Layout]) -> None:
    page.shaft = calc.assembly.shaft
    page.plot(T("Torque of all cylinders"), T("Torque"), "torque", TORQUE)


LAYOUT = Part(
    name="layout",
    title=T("Whole engine"),
    inputs=Layout,
    steps=steps.STEPS,
    analyse=analyse,
    needs=MASSES,
    prepare=with_plan,
    never_judged=(
        NeverJudged(100, T("what free forces and couples do to the mounts, and the bearings of balance shafts")),
    ),
    point_needs=_point_needs,
    notes=notes.notes,
    page=Page(charts=_charts, printed_charts=0, shared_with="engine", lists_figures=True),
)
