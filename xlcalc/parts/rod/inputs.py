"""The inputs of [rod]."""

# fmt: off
from collections.abc import Mapping
from dataclasses import dataclass, field

from xlcalc.common import ADMISSIBLE, DENSITY, YOUNG
from xlcalc.core import METALS, T, choice, key, leaf, shared, units
from xlcalc.core.endurance import SURFACES
from xlcalc.core.metals import GROUPS, metal_named
from xlcalc.parts.rod.formulas import LEAST_SAFETY, SHAPES, USUAL_SAFETY

# The keys that a named metal fills, each with its attribute of `Metal`.
OF_A_METAL = {"yield_mpa": "yield_", "young_mpa": "young", "density_kg_m3": "density", "metal_group": "group"}
# The keys of other parts that the rod's calculation reads.
CLEARANCES = tuple(f"{section}.radial_clearance_um" for section in ("main_bearings", "big_end", "small_end"))
BESIDE = ("pin.outer_diameter_mm", "bolts.cap_kg", *CLEARANCES)


@dataclass(frozen=True, kw_only=True)
class Rod:
    """Without a `safety_factor`, the basis chooses one."""

    material: str | None = choice("material", T("Metal, by name"),
        T("Gives the modulus, density and strengths that are left out, and turns the fatigue check on."), METALS,
        spelling=metal_named, stands_for="yield_mpa")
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
    tensile: float | None = key("tensile_mpa", T("Tensile strength"),
        T("Of a blank as thick as the rod's. It turns the fatigue check on."), 100, 2500, symbol="R_m")
    surface: str | None = choice("surface", T("Outer surface"),
        T("peened is forged and then shot-peened. If left out: forged, which also stands for cast."), SURFACES)
    roughness: float | None = key("roughness_um", T("Roughness of that surface"),
        T("Rz. If left out: 6.3 if it is machined, else 200."), 1, 400, symbol="R_z")
    fatigue_strength: float | None = key("fatigue_strength_mpa", T("Tested fatigue strength"),
        T("Of polished bars under a fully reversed load. The surface and the heat are then allowed for."), 20, 1500,
        symbol="σ_D")
    metal_group: str = choice("metal_group", T("Group of metals"),
        T("For the fatigue of a metal that has no name here. If left out: as its modulus suggests."), GROUPS)
    temperature: float = key("temperature_c", T("Temperature of the metal"), T("As the engine runs."), -40, 250, 100.0,
        symbol="T")
    eye_bore: float | None = key("eye_bore_mm", T("Eye's bore"), T("Of the small end, without its bush."), 1, 2000,
        symbol="d_s")
    eye_diameter: float | None = key("eye_diameter_mm", T("Eye's outer diameter"), T("Of the small end."), 1, 3000,
        symbol="D_s")
    eye_width: float | None = key("eye_width_mm", T("Eye's width"), T("Along the pin."), 0.5, 3000, symbol="b_s")
    neck_width: float | None = key("neck_width_mm", T("Neck's width"),
        T("Of the shank under the eye, in the plane of swing."), 0.5, 3000, symbol="H")
    eye_fillet: float | None = key("eye_fillet_mm", T("Eye's fillet"), T("Its radius, from the neck to the eye."), 0.1,
        5000, symbol="ρ_s")
    bush_interference: float | None = key("bush_interference_um", T("Bush's interference"),
        T("Of a bronze bush, on the diameter, when cold. Leave it out if there is no bush."), 0.1, 2000, symbol="Δ")
    bush_bore: float | None = key("bush_bore_mm", T("Bush's bore"), T("If left out: the diameter of the pin."), 1, 2000,
        symbol="d_p")
    cap_bore: float | None = key("cap_bore_mm", T("Cap's bore"), T("Of the big end, without its shells."), 1, 5000,
        symbol="d_c")
    cap_wall: float | None = key("cap_wall_mm", T("Cap's wall"), T("Its thickness at the crown."), 0.5, 2000,
        symbol="h_c")
    cap_width: float | None = key("cap_width_mm", T("Cap's width"), T("Along the crankpin."), 0.5, 5000, symbol="b_c")
    cap_clearance: float | None = key("cap_clearance_um", T("Big end's radial clearance"),
        T("If left out: that of [big_end]."), 0.5, 5000, symbol="c_r")
    play: float | None = key("play_um", T("Play of the bearings"),
        T("The diametral clearances of main, big end, small end and bosses, added. If left out: those in the case."), 0,
        20_000, symbol="j")
    head_clearance: float | None = key("head_clearance_mm", T("Piston-to-head clearance"),
        T("As measured, with the gasket. The piston's rise is held against it."), 0.01, 100, is_limit=True)
    neighbours: Mapping[str, float | None] = field(default_factory=dict)  # by the keys of BESIDE, in their own units

    def beside(self, dotted: str) -> float:
        """Give another part's input in SI, as a number that formulas can cite."""
        value = self.neighbours[dotted]
        return leaf(dotted, value and value * units.size_of(dotted))
