"""Inputs of a design study."""

# fmt: off
from xlcalc.core import materials
from xlcalc.core.field import Field, choice
from xlcalc.core.text import Text as T
from xlcalc.design import BEARINGS

MOST_POINTS = 1_000_000

STUDY = (
    choice("kind", T("Kind of study"),
           T("A sweep, the best clearance, the smallest or the largest value that passes, or tolerances."),
           ("sweep", "best_clearance", "smallest", "largest", "tolerances")),
    Field("vary", T("Input to vary"),
          T("Its key: big_end.radial_clearance_um in a case, radial_clearance_um in a function."), kind="text"),
    Field("low", T("From"), T("Least value, in that input's unit."), -1e9, 1e9),
    Field("high", T("To"), T("Greatest value."), -1e9, 1e9),
    Field("points", T("Points"), T("From the least value to the greatest."), 2, MOST_POINTS, 11, kind="integer"),
    Field("vary2", T("Second input"), T("For a sweep of two inputs."), kind="text"),
    Field("low2", T("Second input, from"), T("Its least value."), -1e9, 1e9),
    Field("high2", T("Second input, to"), T("Its greatest value."), -1e9, 1e9),
    Field("points2", T("Second input, points"), T("How many values."), 2, MOST_POINTS, 3, kind="integer"),
    choice("part", T("Bearing to study"),
           T("Limits the study to one bearing. If left out: the whole case, or its first bearing."), BEARINGS),
    Field("grades", T("Oil grades to compare"), T("For the best clearance, such as 5W-30; 15W-50."), kind="texts",
          choices=tuple(materials.OILS), spelling=materials.grade_named),
    Field("samples", T("Samples"), T("Engines drawn for the tolerances."), 10, MOST_POINTS, 200, kind="integer"),
    Field("seed", T("Seed"), T("The same seed draws the same engines."), 0, 2**32, 1, kind="integer"),
    Field("clearance_tolerance_um", T("Tolerance on clearance"),
          T("± on the radial clearance, as three standard deviations."), 0, 1000, 0.0),
    Field("viscosity_tolerance", T("Tolerance on viscosity"), T("± as a fraction: 0.15 for 15 %."), 0, 0.9, 0.0),
    Field("taper_tolerance_um", T("Tolerance on taper"), T("± about the case's taper."), 0, 1000, 0.0),
    Field("misalignment_tolerance_um", T("Tolerance on misalignment"),
          T("± about the case's misalignment, in any direction."), 0, 1000, 0.0),
)
