"""The inputs of [rod]."""

# fmt: off
from dataclasses import dataclass

from xlcalc.common import ADMISSIBLE, DENSITY, YOUNG
from xlcalc.core import T, choice, key, materials, shared
from xlcalc.parts.rod.formulas import LEAST_SAFETY, SHAPES, USUAL_SAFETY


@dataclass(frozen=True, kw_only=True)
class Rod:
    """Without a `safety_factor`, the basis chooses one. A named `material` gives the yield strength."""

    material: str | None = choice("material", T("Steel, by name"),
        T("Gives a usual yield strength, if that is left out. 4140 and 4340 are known too."), materials.STEELS,
        spelling=materials.steel_named, stands_for="yield_mpa")
    shape: str | None = choice("shape", T("Shape of the section"),
        T("An i has its web in the plane of swing, an h across it. Leave out to give the properties directly."), SHAPES)
    height: float = key("height_mm", T("Height of the section"),
        T("Overall, in the plane of swing; the diameter if round."), 0.5, 5000, symbol="h")
    width: float | None = key("width_mm", T("Width of the section"), T("Overall, along the crankshaft."), 0.5, 5000,
        symbol="w")
    flange: float | None = key("flange_mm", T("Flange thickness"), T("Of an i or an h."), 0.1, 2000, symbol="t_f")
    web: float | None = key("web_mm", T("Thickness of the shank's web"), T("Of an i or an h."), 0.1, 2000, symbol="t_w")
    area: float | None = key("area_mm2", T("Area of the section"), T("Of the shank's critical section."), 0.1, 1e7,
        symbol="A")
    inertia_swing: float | None = key("inertia_swing_mm4", T("Inertia, in the plane of swing"),
        T("Second moment of area I_xx, when no shape is given."), 0.001, 1e14, symbol="I_xx")
    inertia_across: float | None = key("inertia_across_mm4", T("Inertia, across that plane"),
        T("Second moment of area I_yy, when no shape is given."), 0.001, 1e14, symbol="I_yy")
    yield_strength: float = key("yield_mpa", T("Yield strength"), T("Of the rod's material."), 10, 5000, symbol="R_e")
    safety_factor: float | None = key("safety_factor", T("Safety factor"),
        T("On Rankine's stress: 1.7 to 2.2. If left out, the modern basis flags under 2.2 and fails under 1.7."), 1, 20,
        USUAL_SAFETY, (LEAST_SAFETY, USUAL_SAFETY), "S", blank=None)
    length_factor_swing: float = key("length_factor_swing", T("Buckling length factor, swing"),
        T("Buckling length over rod length in the plane of swing: 1 is pinned."), 0.25, 4, 1.0, symbol="k_x")
    length_factor_across: float = key("length_factor_across", T("Buckling length factor, across"),
        T("The same across that plane: 0.5 is clamped."), 0.25, 4, 0.5, symbol="k_y")
    oscillating_share: float = key("oscillating_share", T("Oscillating share"),
        T("Of the rod's mass: 2/3 for a slow engine, 3/4 for a fast one."), 0.1, 1, 0.75, symbol="k_m")
    young: float = shared(YOUNG)
    density: float = shared(DENSITY)
    admissible: float | None = shared(ADMISSIBLE)
