"""A sound call of every worksheet function, with every argument given."""

import samples

from xlcalc.functions import REGISTRY

CASE = [
    [f"{section}.{key}", value]
    for section in ("engine", "pressure", "crankshaft")
    for key, value in samples.DEMO[section].items()
    if key != "max_rpm"
]
ARGUMENTS = {
    **{
        key: value
        for section in ("engine", "pressure", "crankshaft", "rod", "pin", "balance", "oil")
        for key, value in samples.DEMO[section].items()
    },
    "pressure": [[a, round(p, 6)] for a, p in samples.pressure()[1::4]],
    "loads": [samples.big_end()[0][0], *([round(cell, 3) for cell in row] for row in samples.big_end()[0][1::4])],
    "inputs": CASE,
    "table": [["angle_deg", "pressure_bar"], [None, None]],
    "lang": "fr",
    "row_count": 70,
    "curve": "engine.pressure",
    "figure_id": "crankshaft.first.web",
    "column_names": "angle_deg; pressure_bar",
    "diameter_mm": 52,
    "length_mm": 23,
    "radial_clearance_um": 24,
    "viscosity_mpas": 7.5,
    "load_n": 9000,
    "temperature_c": 120,
    "oil_density_kg_m3": 860,
    "vary": "rpm",
    "values": [[2000], [3000]],
    "low": 5,
    "high": 40,
    "angle_deg": 25,
    "pressure_bar": 90,
    "crankcase_bar": 1,
    "force_n": 30000,
    "tangential_n": 12000,
    "radial_n": 20000,
    "crank_radius_mm": 44,
    "journal_bore_mm": 10,
    "crankpin_bore_mm": 12,
    "torque_ratio": 1.1,
    "position": 2,
    "place": "journal",
    "level": "mean",
    "bearing_number": 2,
    "throw_spacing_mm": 94,
    "area_mm2": 180,
    "inertia_mm4": 9000,
    "buckling_length_mm": 143,
    "young_mpa": 210000,
    "oscillating_share": 0.7,
    "frequency_hz": 2000,
    "safety_factor": 2,
    "rank": 5,
    "density_kg_m3": 7850,
    "ovalisation_rule": "bore",
    "mounting": "fixed",
    "crank_g": 11750,
    "rod_g": 640,
    "piston_g": 610,
    "added_g": 1857,
    "small_end_g": 230,
    "new_rod_g": 540,
    "new_piston_g": 520,
    "target_factor": 0.76,
    "factor": 0.6,
    "mass_g": 190,
    "plug_density_kg_m3": 18000,
    "centre_g": 40,
    "pair_g": 30,
    "pair_radius_mm": 50,
    **{"bare_piston_g": 450, "piston_pin_g": 120, "rings_g": 40, "clips_g": 3, "big_end_g": 410, "shells_g": 42},
    **{"rods_per_pin": 2, "oil_g": 4, "residual_kg_mm": 0.1, "offset_mm": 3, "drop_mm": 20, "torque_nm": 200},
    **{"cap_kg": 0.15, "bolt_count": 2, "stretch_mm": 0.15, "bolt_length_mm": 40, "shank_area_mm2": 40},
    **{"tightening_nm": 45, "thread_mm": 8, "pitch_mm": 1, "nut_factor": 0.15, "load_share": 0.25, "crush_n": 2000},
    **{"preload_n": 31000, "element": "roller", "dynamic_rating_n": 60000, "grade": "10w40"},
    "system": [
        ["inertia_kg_m2", "stiffness_nm_rad", "loss_factor", "firing_deg"],
        [0.02, 3e5, 0.03, 0],
        [0.02, 4e5, 0.03, 360],
        [0.3, None, None, None],
    ],
    "torque": [[angle, 100 + (angle % 240) / 2] for angle in range(0, 720, 10)],
    "shear_modulus_mpa": 79000,
    **{"pull_n": 9000, "push_n": 50000, "eye_bore_mm": 33, "eye_diameter_mm": 44, "eye_width_mm": 26},
    **{"neck_width_mm": 25, "eye_fillet_mm": 30, "cap_bore_mm": 55, "cap_wall_mm": 10, "cap_width_mm": 26},
    **{"cap_clearance_um": 24, "material": "4340", "tensile_mpa": 1000, "least_mpa": -150, "greatest_mpa": 90},
    **{"property_class": "12.9", "rolling": "after", "overhang_mm": 80, "interference_um": 110, "web_rim_mm": 14},
    **{"fit_length_mm": 20, "fit_friction": 0.12},
    "function_name": "GAS_FORCE",
    "value_1": -1,
    "value_2": 83,
}


def arguments_of(name):
    function = REGISTRY[name]
    options = [["firing_order", "1-3-4-2"], [None, None]] if "firing_order" in function.options else ""
    options = "groove_width_mm=2,5" if "groove_width_mm" in function.options else options
    known = ARGUMENTS | {"options": options, "compliance": None}
    return [known[one.name] for one in function.arguments if one.name in known or not one.name.startswith("value_")]


def as_rows(result):
    return result if isinstance(result, list) else [[result]]
