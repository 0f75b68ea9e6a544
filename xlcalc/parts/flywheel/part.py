"""The flywheel as a part: its mass and its inertia, which the mains and the torsion take if they are given none."""

from collections.abc import Iterator

from xlcalc.common import Calculation, Context, Part, Steps, far_from_its_estimate, fastest_point
from xlcalc.core import T
from xlcalc.parts.flywheel.inputs import Flywheel

_APART = 1.2  # a figure of the case that differs from the rings' by more than this factor gets a warning

STEPS = Steps()
MASS = STEPS.add("mass", T("Flywheel mass"), "kg")
INERTIA = STEPS.add("inertia", T("Flywheel inertia"), "kg·m²")


def _analyse(calc: Calculation[Flywheel]) -> None:
    body = calc.given.body
    calc.add(MASS, body.mass)
    calc.add(INERTIA, body.inertia)


def _readings(at: Context[Flywheel]) -> Iterator[T]:
    if at.gives("layout.flywheel_place_mm") and not at.gives("layout.flywheel_kg"):
        yield T("The flywheel's mass, {mass} kg, is estimated from the rings of [flywheel].", mass=at.given.body.mass)


def _warnings(at: Context[Flywheel]) -> Iterator[T]:
    body = at.given.body
    for key, estimate in (("layout.flywheel_kg", body.mass), ("torsion.flywheel_inertia_kg_m2", body.inertia)):
        if at.gives(key):
            yield from far_from_its_estimate(key, at.value(key), estimate, _APART)


FLYWHEEL = Part(
    name="flywheel",
    title=T("Flywheel"),
    inputs=Flywheel,
    steps=STEPS,
    analyse=_analyse,
    needs=("outer_diameters_mm", "widths_mm"),
    points=fastest_point,
    readings=_readings,
    warnings=_warnings,
    on_page_of="torsion",
    lists_figures=True,
)
