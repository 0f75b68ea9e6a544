"""What the keys of the crankshaft, the rod, the bolts, the pin and the balance need."""

from xlcalc.core.formula import is_given
from xlcalc.core.text import Text as T
from xlcalc.needs.need import InSection, Need, needs_by_key
from xlcalc.parts.bolts.formulas import stress_area
from xlcalc.parts.pin.formulas import admissible_stress

CRANKSHAFT = needs_by_key(
    "crankshaft",
    Need(
        "oil_hole_angle_deg gamma_bending gamma_torsion",
        lambda at: at.gives("oil_hole_mm"),
        T("There is no oil hole without crankshaft.oil_hole_mm."),
    ),
    Need(
        "tensile_mpa forging",
        lambda at: not at.gives("fatigue_strength_mpa") or (at.gives("oil_hole_mm") and at.gives("tensile_mpa")),
        T("crankshaft.fatigue_strength_mpa takes the place of the rule's strength."),
    ),
)


def _is_below_a_point(at: InSection) -> bool:
    return any(at.keys.least < point.speed for point in at.outcome.points)


TORSION = needs_by_key(
    "torsion",
    Need(
        "first_throw",
        lambda at: at.gives("inertias_kg_m2"),
        T("Only a chain of your own, in torsion.inertias_kg_m2, needs its throws to be named."),
    ),
    Need(
        "shear_modulus_mpa",
        lambda at: not at.gives("stiffnesses_nm_rad", "throw_stiffness_nm_rad"),
        T("The case gives its own stiffness, so Carter's rule is not used."),
    ),
    Need(
        "nose_stiffness_nm_rad",
        lambda at: at.gives("pulley_inertia_kg_m2", "damper"),
        T("Nothing sits on the nose without torsion.pulley_inertia_kg_m2 or a damper."),
    ),
    Need("least_rpm", _is_below_a_point, T("No operating point is faster than that.")),
)

_NOT_OF_THIS_SHAPE = T("The rod's section has no such dimension with this rod.shape.")

ROD = needs_by_key(
    "rod",
    Need("material", lambda at: not at.gives("yield_mpa"), T("rod.yield_mpa takes the place of the steel's strength.")),
    Need("width_mm", lambda at: at.keys["shape"] in ("i", "h", "rectangle"), _NOT_OF_THIS_SHAPE),
    Need("flange_mm web_mm", lambda at: at.keys["shape"] in ("i", "h"), _NOT_OF_THIS_SHAPE),
)

BOLTS = needs_by_key(
    "bolts",
    Need(
        "bolt_length_mm young_mpa",
        lambda at: at.gives("stretch_mm"),
        T("Only a preload from bolts.stretch_mm depends on that."),
    ),
    Need(
        "nut_factor",
        lambda at: at.gives("tightening_nm"),
        T("Only a preload from bolts.tightening_nm depends on that."),
    ),
    Need(
        "shank_area_mm2",
        lambda at: at.gives("stretch_mm") or at.keys.shank_area < stress_area(at.keys.thread, at.keys.pitch),
        T("The thread's stress area is smaller, and the preload does not come from bolts.stretch_mm."),
    ),
)


def _has_a_row_in_the_table(at: InSection) -> bool:
    return is_given(admissible_stress(at.keys["steel"], at.keys["duty"], at.case["engine"].bore))


PIN = needs_by_key(
    "pin",
    Need(
        "steel duty",
        lambda at: not at.gives("admissible_mpa"),
        T("pin.admissible_mpa takes the place of the table's stress."),
    ),
    Need(
        "steel duty",
        _has_a_row_in_the_table,
        T("The table of admissible stresses needs both pin.steel and pin.duty, and has no figure for 31crmov9."),
    ),
    Need(
        "diametral_clearance_um",
        lambda at: at.found("ovalisation_clearance"),
        T("pin.ovalisation_rule leaves the rule of the clearance out."),
    ),
    Need(
        "mounting",
        lambda at: at.found("sliding_speed"),
        T("Only the sliding speed depends on that, and it needs the engine's speed, stroke and rod length."),
    ),
)

BALANCE = needs_by_key(
    "balance",
    Need(
        "radius_mm holes hole_angle_deg drill_diameter_mm depth_limit_mm plug_density_kg_m3 density_kg_m3 side",
        lambda at: at.found("removal"),
        T("Holes are worked out only from a weighing, hung_g or added_g, together with a target_factor."),
    ),
    Need("definition", lambda at: at.gives("target_factor"), T("There is no balance.target_factor to define.")),
    Need(
        "depth_limit_mm plug_density_kg_m3",
        lambda at: at.gives("drill_diameter_mm"),
        T("The depth of a hole or a plug needs balance.drill_diameter_mm."),
    ),
    Need("plug_density_kg_m3", lambda at: at.found("plug_length"), T("The target needs holes, and no plugs.")),
    Need(
        "density_kg_m3",
        lambda at: at.found("volume", "plug_length"),
        T("The depth of a hole or a plug needs balance.drill_diameter_mm."),
    ),
)
