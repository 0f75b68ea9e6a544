"""A key whose feature is off is named in a warning that says why, and the case is still accepted."""

import re

import pytest
import reference
import samples
from samples import FOUR, four

import xlcalc

FILLETED = FOUR["crankshaft"] | {"crankpin_fillet_mm": 3, "journal_fillet_mm": 3, "tensile_mpa": 900}
HOT_OIL = {"grade": "5W-30", "supply_c": 100, "supply_gauge_bar": 3}
GROOVED = FOUR["main_bearings"] | {"groove_width_mm": 3}
TORSION = {"throw_inertia_kg_m2": 0.008, "flywheel_inertia_kg_m2": 0.15}
CHAIN = {"inertias_kg_m2": [*[0.009] * 4, 0.12], "stiffnesses_nm_rad": [3e5] * 4}
DRILLING = {"radius_mm": 50, "holes": 2, "hole_angle_deg": 30, "drill_diameter_mm": 12, "plug_density_kg_m3": 18000}
READING = {"trace_rpm": [6000], "unit": "bar", "column": 2, "point": 1, "firing_deg": 0, "cycle": "worst"}
# A case, a section, the keys that are idle in it, and words of the reason.
IDLE = [
    (four("oil", "big_end"), "big_end", {"asperity_limit_mpa": 40, "asperity_factor": 0.002}, "rough"),
    (four("oil", "big_end"), "big_end", {"contact_modulus_mpa": 7e4, "boundary_friction": 0.1}, "rough"),
    (four("oil", "big_end"), "big_end", {"groove_middle_deg": 90}, "groove_span_deg"),
    (four("oil", "big_end"), "big_end", {"misalignment_angle_deg": 90}, "misalignment_um"),
    (four("oil", "big_end"), "big_end", {"housing_young_mpa": 7e4}, "housing_diameter_mm"),
    (four("oil", "big_end"), "oil", {"thinning_floor": 0.6}, "multigrade"),
    (
        four("layout", oil=HOT_OIL, main_bearings=GROOVED),
        "main_bearings",
        {"journal_expansion_per_k": 1e-5},
        "housing_exp",
    ),
    (
        four("layout", oil=HOT_OIL, main_bearings=GROOVED | {"metal_cooling_w_m2_k": 900}),
        "main_bearings",
        {"surroundings": "air"},
        "estimate",
    ),
    (four("oil", "big_end"), "big_end", {"surroundings_c": 60}, "heat balance"),
    (four("oil", "big_end"), "big_end", {"summit_height_um": 0.6}, "rough"),
    (four("oil", "big_end"), "big_end", {"inlet_angle_deg": 135}, "supply_gauge_bar"),
    (four("layout", oil=HOT_OIL, main_bearings=GROOVED), "main_bearings", {"hole_diameter_mm": 5}, "groove feeds"),
    (four(balance={"target_factor": 0.5}), "balance", DRILLING | {"depth_limit_mm": 30}, "weighing"),
    (four(balance={"target_factor": 0.5}), "balance", {"side": "crankpin", "density_kg_m3": 7200}, "weighing"),
    (four(balance={"target_factor": 0.5, "hung_g": 300, "radius_mm": 50}), "balance", {"depth_limit_mm": 30}, "drill"),
    (four("crankshaft", "layout", torsion=TORSION), "torsion", {"nose_stiffness_nm_rad": 1e5}, "Nothing sits"),
    (four("crankshaft", "layout", torsion=TORSION), "torsion", {"first_throw": 1}, "chain of your own"),
    (four("layout", torsion=CHAIN), "torsion", {"shear_modulus_mpa": 7e4}, "own stiffness"),
    (four("layout", crankshaft=FILLETED), "crankshaft", {"oil_hole_angle_deg": 40, "gamma_bending": 3}, "oil_hole_mm"),
    (four("layout", crankshaft=FILLETED), "crankshaft", {"gamma_torsion": 4}, "oil_hole_mm"),
    (four("layout", crankshaft=FILLETED | {"fatigue_strength_mpa": 300}), "crankshaft", {"forging": "cast"}, "place"),
    (
        four(bolts={"thread_mm": 8, "pitch_mm": 1, "preload_n": 3e4}),
        "bolts",
        {"bolt_length_mm": 40, "young_mpa": 2e5},
        "stretch",
    ),
    (four(bolts={"thread_mm": 8, "pitch_mm": 1, "preload_n": 3e4}), "bolts", {"nut_factor": 0.15}, "tightening_nm"),
    (four("layout", "oil", "main_bearings"), "layout", {"belt_angle_deg": 30}, "belt_n"),
    (four("rod"), "rod", {"roughness_um": 25}, "rod.material"),
    (four("rod"), "pressure", {"losses_bar": 2}, "torque_nm"),
    (four("rod"), "pressure", READING | {"angle_column": 1, "sheet": "p", "decimal": "comma"}, "no trace"),
    (four("rod"), "oil", HOT_OIL, "no plain bearing"),
]


def is_said(key, reason, warnings):
    return any(re.search(rf"{re.escape(key)}\b.* no effect\. .*{reason}", warning) for warning in warnings)


def values(found):
    return {id: figure.value for id, figure in found.figures.items()}


@pytest.mark.parametrize(("case", "section", "keys", "reason"), IDLE, ids=[" ".join(row[2]) for row in IDLE])
def test_an_idle_key_is_named_with_the_reason(case, section, keys, reason):
    without, found = xlcalc.check(case), xlcalc.check(case | {section: case.get(section, {}) | keys})
    assert values(found) == values(without)
    assert [key for key in keys if not is_said(f"{section}.{key}", reason, found.warnings)] == []
    assert all(f"{section}.{key}" in found.headline for key in keys if "_limit_" in key)


def test_the_models_keys_beside_a_trace_count_only_for_the_overrun(tmp_path):
    model = {"intake_bar": 1.2, "compression_ratio": 10, "combustion_start_deg": -10}
    pressure = {"trace": reference.write_trace(tmp_path / "p.csv", reference.trace(60))} | model
    for rpm, idle in ((None, list(model)), (7000, ["intake_bar", "combustion_start_deg"])):
        warnings = xlcalc.check(four("rod", pressure=pressure, engine__max_rpm=rpm)).warnings
        assert [key for key in model if is_said(f"pressure.{key}", "trace", warnings)] == idle


def test_options_of_a_table_that_is_not_of_their_kind(tmp_path):
    loads, *_ = samples.big_end()
    (tmp_path / "loads.csv").write_text("".join(",".join(map(str, row)) + "\n" for row in loads))
    bearing = FOUR["big_end"] | {"loads": str(tmp_path / "loads.csv"), "sheet": "first"}
    found = xlcalc.check({"engine": {"rpm": 3600}, "oil": FOUR["oil"], "bearing": bearing})
    assert is_said("bearing.sheet", "not in a workbook", found.warnings)
    found = xlcalc.check(four("rod", operating=[{"rpm": 3000, "force_unit": "kN"}]))
    assert is_said("operating.1.force_unit", "no load table", found.warnings)
