"""The crankshaft's fatigue as a part: its refusals, and its notes."""

from dataclasses import replace

from xlcalc.core import T, lacking, read, refuse_if
from xlcalc.declare import (
    ALWAYS,
    Calculation,
    Context,
    Display,
    LoadedThrow,
    Page,
    Part,
    Requires,
    gives,
    of_the_cycle,
)
from xlcalc.model import MASSES, Assembly, Case
from xlcalc.model.shapes import throw_of
from xlcalc.parts.crankshaft.inputs import Crankshaft
from xlcalc.parts.crankshaft.part import LEVERS
from xlcalc.parts.fatigue import notes, oil_hole
from xlcalc.parts.fatigue.analysis import analyse
from xlcalc.parts.fatigue.inputs import Fatigue
from xlcalc.parts.fatigue.steps import STEPS, TORQUE, WEB_FORCE
from xlcalc.parts.torsion.part import TORSION
from xlcalc.physics.geometry.throw import Throw

_PURPOSE = T("The fatigue check")


def _require_speeds(case: Case, assembly: Assembly) -> Assembly:
    if case.has("fatigue"):
        has_speed = of_the_cycle("has_speed", all(point.speed for point in assembly.points))
        refuse_if(~has_speed, lacking(_PURPOSE, ["engine.rpm"]).text)
    return assembly


def _picture(page: Display, calc: Calculation[Fatigue]) -> None:
    if isinstance(calc.detail, Throw):
        page.throw = LoadedThrow(calc.detail, float(calc.steps[WEB_FORCE]), float(calc.steps[TORQUE]))


def _complete(at: Context[Fatigue]) -> Fatigue:
    shaft = read(Crankshaft, at.case[at.section])
    named = {"tensile_mpa": shaft.metal.tensile} if shaft.metal else {}
    given = read(Fatigue, {**named, **at.case[at.section]})
    return oil_hole.with_the_big_ends_hole(
        at, replace(given, shaft=shaft, throw=throw_of(at.case.value, at.assembly.shaft))
    )


FATIGUE = Part(
    name="fatigue",
    title=T("Crankshaft fatigue"),
    inputs=Fatigue,
    steps=STEPS,
    analyse=analyse,
    keys_in="crankshaft",
    refusals=(
        Requires(ALWAYS, _PURPOSE, ("crankpin_fillet_mm", "journal_fillet_mm")),
        Requires(~gives("fatigue_strength_mpa", "material"), _PURPOSE, ("tensile_mpa",)),
        Requires(ALWAYS, _PURPOSE, MASSES),
    ),
    complete=_complete,
    after=(TORSION,),
    prepare=_require_speeds,
    levers=(
        *LEVERS,
        "crankpin_fillet_mm",
        "journal_fillet_mm",
        "oil_hole_mm",
        "tensile_mpa",
        "torsion.ring_inertia_kg_m2",
    ),
    upgrades={"treatment": ("peened", "nitrided", "induction", "rolled")},
    point_needs=lambda case: ["speed"],
    notes=notes.notes,
    page=Page(charts=_picture),
)
