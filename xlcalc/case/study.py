"""The inputs of [study]."""

# fmt: off
from dataclasses import dataclass

from xlcalc.common import HIGH, LOW, VARY
from xlcalc.core import T, choice, key, materials, shared
from xlcalc.parts.every import PLAIN_BEARINGS

MOST_POINTS = 1_000_000


@dataclass(frozen=True, kw_only=True)
class Plan:
    kind: str = choice("kind", T("Kind of study"),
        T("Choose a sweep, the best clearance, the smallest or the largest value that passes, or a tolerance study."),
        ("sweep", "best_clearance", "smallest", "largest", "tolerances"))
    vary: str | None = shared(VARY)
    low: float | None = shared(LOW)
    high: float | None = shared(HIGH)
    points: int = key("points", T("Points"), T("This many values are tried, from the lowest to the highest."), 2,
        MOST_POINTS, 11, kind="integer")
    vary2: str | None = key("vary2", T("Second input"),
        T("Give the key of a second input to sweep two inputs together."), kind="text")
    low2: float | None = key("low2", T("Second input, from"), T("Give the lowest value of the second input."), -1e9,
        1e9)
    high2: float | None = key("high2", T("Second input, to"), T("Give the highest value of the second input."), -1e9,
        1e9)
    points2: int = key("points2", T("Second input, points"), T("This many values of the second input are tried."), 2,
        MOST_POINTS, 3, kind="integer")
    part: str | None = choice("part", T("Bearing to study"),
        T("This limits the study to one bearing. The default is the whole case, or its first bearing."), PLAIN_BEARINGS)
    grades: tuple[str, ...] | None = key("grades", T("Oil grades to compare"),
        T("The best clearance is found for each grade of a list such as 5W-30; 15W-50."), kind="texts",
        choices=tuple(materials.OILS), spelling=materials.grade_named)
    samples: int = key("samples", T("Samples"), T("A tolerance study draws this many random engines."), 10, MOST_POINTS,
        200, kind="integer")
    seed: int = key("seed", T("Seed"), T("The same seed draws the same engines."), 0, 2**32, 1, kind="integer")
    clearance_tolerance: float = key("clearance_tolerance_um", T("Tolerance on clearance"),
        T("Give the ± tolerance on the radial clearance. It is taken as three standard deviations."), 0, 1000, 0.0)
    viscosity_tolerance: float = key("viscosity_tolerance", T("Tolerance on viscosity"),
        T("Give the ± tolerance as a fraction: 0.15 for 15 %."), 0, 0.9, 0.0)
    taper_tolerance: float = key("taper_tolerance_um", T("Tolerance on taper"),
        T("Give the ± tolerance about the taper of the case."), 0, 1000, 0.0)
    misalignment_tolerance: float = key("misalignment_tolerance_um", T("Tolerance on misalignment"),
        T("Give the ± tolerance about the misalignment of the case. It acts in any direction."), 0, 1000, 0.0)
