"""The inputs of [rod]."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from xlcalc.core import T, choice, key, leaf, shared, units
from xlcalc.declare import ADMISSIBLE, DENSITY, YOUNG
from xlcalc.parts.rod import usual
from xlcalc.parts.rod.formulas import LEAST_SAFETY, SHAPES, USUAL_SAFETY
from xlcalc.physics.endurance import SURFACES
from xlcalc.physics.metals import GROUPS, METALS, metal_named

# The keys that a named metal fills, each with its attribute of `Metal`.
OF_A_METAL = {"yield_mpa": "yield_", "young_mpa": "young", "density_kg_m3": "density", "metal_group": "group"}
# The keys of other parts that the rod's calculation reads.
CLEARANCES = tuple(f"{section}.radial_clearance_um" for section in ("main_bearings", "big_end", "small_end"))
BESIDE = ("pin.outer_diameter_mm", "pin.inner_diameter_mm", "bolts.cap_kg", *CLEARANCES)


@dataclass(frozen=True, kw_only=True)
class Rod:
    """Without a `safety_factor`, the basis chooses one."""

    material: str | None = choice(
        "material",
        T("Material"),
        T("The material gives the modulus, density and strengths that are left out, and turns the fatigue check on."),
        choices=METALS,
        spelling=metal_named,
        stands_for="yield_mpa",
    )
    shape: str | None = choice(
        "shape",
        T("Shape of the section"),
        T(
            "An i has its web in the plane of swing, and an h across it. Leave the shape out to give the properties "
            "directly."
        ),
        choices=SHAPES,
    )
    height: float = key(
        "height_mm",
        T("Height of the section"),
        T("Measure it overall, in the plane of swing. For a round shank, give the diameter."),
        low=0.5,
        high=5000,
        symbol="h",
    )
    width: float | None = key(
        "width_mm",
        T("Width of the section"),
        T("Measure it overall, along the crankshaft."),
        low=0.5,
        high=5000,
        symbol="w",
    )
    flange: float | None = key(
        "flange_mm",
        T("Flange thickness"),
        T("An i or an h section needs this thickness."),
        low=0.1,
        high=2000,
        symbol="t_f",
    )
    web: float | None = key(
        "web_mm",
        T("Thickness of the shank's web"),
        T("An i or an h section needs this thickness."),
        low=0.1,
        high=2000,
        symbol="t_w",
    )
    area: float | None = key(
        "area_mm2",
        T("Area of the section"),
        T("Give the area of the critical section of the shank."),
        low=0.1,
        high=1e7,
        symbol="A",
    )
    inertia_swing: float | None = key(
        "inertia_swing_mm4",
        T("Second moment, in the plane of swing"),
        T("Give the second moment of area I_xx if no shape is given."),
        low=0.001,
        high=1e14,
        symbol="I_xx",
    )
    inertia_across: float | None = key(
        "inertia_across_mm4",
        T("Second moment, across that plane"),
        T("Give the second moment of area I_yy if no shape is given."),
        low=0.001,
        high=1e14,
        symbol="I_yy",
    )
    yield_strength: float = key(
        "yield_mpa",
        T("Yield strength"),
        T("Give the yield strength of the rod's material."),
        low=10,
        high=5000,
        symbol="R_e",
    )
    safety_factor: float | None = key(
        "safety_factor",
        T("Safety factor"),
        T(
            "The factor on Rankine's stress is usually 1.7 to 2.2. Without yours, the modern basis flags under 2.2 and "
            "fails under 1.7."
        ),
        low=1,
        high=20,
        usual=(LEAST_SAFETY, USUAL_SAFETY),
        symbol="S",
    )
    length_factor_swing: float = key(
        "length_factor_swing",
        T("Buckling length factor, swing"),
        T("This is the buckling length over the rod length in the plane of swing. Pinned ends give 1."),
        low=0.25,
        high=4,
        default=1.0,
        symbol="k_x",
    )
    length_factor_across: float = key(
        "length_factor_across",
        T("Buckling length factor, across"),
        T("This is the same ratio across the plane of swing. Clamped ends give 0.5."),
        low=0.25,
        high=4,
        default=0.5,
        symbol="k_y",
    )
    oscillating_share: float = key(
        "oscillating_share",
        T("Oscillating share"),
        T("This share of the rod's mass oscillates: 2/3 in a slow engine, and 3/4 in a fast one."),
        low=0.1,
        high=1,
        default=0.75,
        symbol="k_m",
    )
    young: float = shared(replace(YOUNG, unless=("rod.material",)))
    density: float = shared(replace(DENSITY, unless=("rod.material",)))
    admissible: float | None = shared(ADMISSIBLE)
    tensile: float | None = key(
        "tensile_mpa",
        T("Tensile strength"),
        T("Give the strength of a blank as thick as that of the rod. It turns the fatigue check on."),
        low=100,
        high=2500,
        symbol="R_m",
        assumed=usual.TENSILE,
    )
    surface: str | None = choice(
        "surface",
        T("Outer surface"),
        T("A peened surface is forged and then shot-peened. The default is forged, which also stands for cast."),
        choices=SURFACES,
        assumed=usual.SURFACE,
    )
    roughness: float | None = key(
        "roughness_um",
        T("Roughness of that surface"),
        T("Give Rz. The default is 6.3 for a machined surface, and otherwise 200."),
        low=1,
        high=400,
        symbol="R_z",
    )
    fatigue_strength: float | None = key(
        "fatigue_strength_mpa",
        T("Tested fatigue strength"),
        T(
            "Give the strength of polished bars under a fully reversed load. Surface and temperature are then allowed "
            "for."
        ),
        low=20,
        high=1500,
        symbol="σ_D",
    )
    metal_group: str = choice(
        "metal_group",
        T("Group of metals"),
        T("The fatigue of an unlisted metal needs its group. By default the group follows from the modulus."),
        choices=GROUPS,
    )
    temperature: float = key(
        "temperature_c",
        T("Temperature of the metal"),
        T("Give the temperature of the rod in the running engine."),
        low=-40,
        high=250,
        default=100.0,
        symbol="T",
    )
    eye_bore: float | None = key(
        "eye_bore_mm",
        T("Bore of the eye"),
        T("Measure the small end without its bush."),
        low=1,
        high=2000,
        symbol="d_s",
    )
    eye_diameter: float | None = key(
        "eye_diameter_mm",
        T("Outer diameter of the eye"),
        T("Measure it at the small end."),
        low=1,
        high=3000,
        symbol="D_s",
    )
    eye_width: float | None = key(
        "eye_width_mm", T("Width of the eye"), T("Measure it along the pin."), low=0.5, high=3000, symbol="b_s"
    )
    neck_width: float | None = key(
        "neck_width_mm",
        T("Width of the neck"),
        T("Measure the shank under the eye, in the plane of swing."),
        low=0.5,
        high=3000,
        symbol="H",
    )
    eye_fillet: float | None = key(
        "eye_fillet_mm",
        T("Fillet of the eye"),
        T("Give the radius of the fillet from the neck to the eye."),
        low=0.1,
        high=5000,
        symbol="ρ_s",
    )
    bush_interference: float | None = key(
        "bush_interference_um",
        T("Interference of the bush"),
        T("Give it on the diameter, for a cold bronze bush or for a piston pin that is pressed into the rod."),
        low=0.1,
        high=2000,
        symbol="Δ",
        assumed=usual.INTERFERENCE,
    )
    bush_bore: float | None = key(
        "bush_bore_mm",
        T("Bore of the bush"),
        T("The default is the diameter of the piston pin."),
        low=1,
        high=2000,
        symbol="d_p",
    )
    cap_bore: float | None = key(
        "cap_bore_mm",
        T("Bore of the cap"),
        T("Measure the big end without its shells."),
        low=1,
        high=5000,
        symbol="d_c",
    )
    cap_wall: float | None = key(
        "cap_wall_mm",
        T("Wall of the cap"),
        T("Give the thickness of the cap at its crown."),
        low=0.5,
        high=2000,
        symbol="h_c",
    )
    cap_width: float | None = key(
        "cap_width_mm", T("Width of the cap"), T("Measure it along the crankpin."), low=0.5, high=5000, symbol="b_c"
    )
    cap_clearance: float | None = key(
        "cap_clearance_um",
        T("Radial clearance of the big end"),
        T("The default is that of [big_end]."),
        low=0.5,
        high=5000,
        symbol="c_r",
    )
    play: float | None = key(
        "play_um",
        T("Play of the bearings"),
        T(
            "Add the diametral clearances of main bearing, big end, small end and bosses. The default is those in the "
            "case."
        ),
        low=0,
        high=20_000,
        symbol="j",
    )
    head_clearance: float | None = key(
        "head_clearance_mm",
        T("Piston-to-head clearance"),
        T("Measure it with the gasket. The rise of the piston is compared with it."),
        low=0.01,
        high=100,
        is_limit=True,
    )
    has_pressed_pin: bool = False  # which then stands for the bush
    neighbours: Mapping[str, float | None] = field(default_factory=dict)  # by the keys of BESIDE, in their own units

    def beside(self, dotted: str) -> float:
        """Give another part's input in SI, as a number that formulas can cite."""
        value = self.neighbours[dotted]
        return leaf(dotted, value and value * units.size_of(dotted))
