"""Seeded inputs for the four fiches, by key. Most are sound; some are blank, out of range or cannot go together."""

import math

from tools.templates.examples import EXAMPLES
from xlcalc.case.sections import field_of


def trace(rng, strokes):
    """A smooth cycle of this module's own making, at any step and from any angle."""
    step, cycle = rng.choice([0.25, 0.5, 1, 2]), 180 * strokes
    firing = rng.choice([0, 360] if strokes == 4 else [0, 180])
    start = firing - rng.choice([0, cycle // 2])
    peak, late = rng.uniform(30, 90), rng.uniform(8, 16)
    rows = [["angle_deg", "pressure_bar"]]
    for row in range(round(cycle / step) + rng.choice([0, 1])):
        away = (start + row * step - firing + cycle / 2) % cycle - cycle / 2
        burn = peak * math.exp(-(((away - late) / (22 if away < late else 45)) ** 2))
        rows.append([start + row * step, 1.1 + 25 * math.exp(-((away / 35) ** 2)) + burn])
    return rows


def _running(rng, sometimes):
    values = {
        "engine.fuel": rng.choice(["diesel", "petrol"]),
        "engine.strokes": rng.choice([None, 4, 4, 2]),
        "engine.rpm": rng.uniform(1000, 9000),
        "engine.max_rpm": sometimes(rng.uniform(5000, 12000)),
        "engine.rod_inertia_kg_mm2": sometimes(rng.uniform(1000, 4000)),
        "engine.crankcase_bar": rng.choice([None, None, 0, 1.2]),
        "pressure.compression_ratio": rng.uniform(8, 17),
        "pressure.intake_bar": sometimes(rng.uniform(0.8, 1.5)),
        "pressure.combustion_start_deg": sometimes(rng.uniform(-30, 8)),
    }
    for number in (1, 2):
        if rng.random() < 0.4:
            values[f"operating.{number}.name"] = sometimes(f"load {number}")
            values[f"operating.{number}.rpm"] = rng.choice([rng.uniform(1000, 11000)] * 3 + [values["engine.rpm"]])
            values[f"operating.{number}.peak_bar"] = sometimes(rng.uniform(75, 160))
            if values[f"operating.{number}.peak_bar"]:
                values[f"operating.{number}.intake_bar"] = sometimes(rng.uniform(0.8, 1.5))
    return values


def _rod_ends(rng, sometimes):
    eye = {"eye_bore_mm": 33, "eye_diameter_mm": rng.uniform(40, 52), "eye_width_mm": 26, "neck_width_mm": 25}
    eye |= {"eye_fillet_mm": rng.uniform(10, 40), "bush_bore_mm": sometimes(30)}
    cap = {"cap_bore_mm": 55, "cap_wall_mm": rng.uniform(7, 15), "cap_width_mm": 26, "cap_clearance_um": 24}
    rare = {"tensile_mpa": rng.uniform(950, 1300), "roughness_um": 25, "fatigue_strength_mpa": rng.uniform(200, 600)}
    rare |= {"temperature_c": 150, "bush_interference_um": 40, "play_um": 130, "head_clearance_mm": rng.uniform(0.2, 1)}
    keys = {key: sometimes(value) for key, value in rare.items()}
    keys |= (eye if rng.random() < 0.8 else {}) | (cap if rng.random() < 0.7 else {})
    return {f"rod.{key}": value for key, value in keys.items()}


def _bolts(rng, sometimes):
    if rng.random() < 0.3:
        return {"bolts.property_class": None, "bolts.rolling": None}
    preloads = [{"preload_n": rng.uniform(2e4, 9e4)}, {"stretch_mm": 0.15, "bolt_length_mm": 42}, {"tightening_nm": 55}]
    rare = {"shank_area_mm2": rng.uniform(30, 60), "cap_kg": 0.15, "crush_n": 2500, "proof_mpa": 900}
    rare |= {"amplitude_limit_mpa": 40, "load_share": 0.25}
    keys = {key: sometimes(value) for key, value in rare.items()} | rng.choice(preloads)
    return {f"bolts.{key}": value for key, value in (keys | {"thread_mm": rng.choice([7, 9]), "pitch_mm": 1}).items()}


def _own(template, rng, sometimes):
    if template == "crankshaft":
        cylinders = rng.choice([None, 1, 1, 2, 3, 4, 5, 6, 8, 12])
        fatigue = {f"{place}_fillet_mm": rng.uniform(2, 5) for place in ("crankpin", "journal")}
        fatigue |= {"tensile_mpa": rng.uniform(600, 1100), "forging": rng.choice([None, "drop", "free", "cast"])}
        fatigue |= {"oil_hole_mm": sometimes(6), "oil_hole_angle_deg": sometimes(rng.uniform(-90, 90))}
        fatigue |= {
            "fatigue_strength_mpa": sometimes(500),
            "beta_radial": sometimes(3),
            "journal_recess_mm": sometimes(1),
        }
        fatigue |= {"alternating_torque_nm": 900 if (cylinders or 1) > 1 else sometimes(400)}
        return {
            "engine.cylinders": cylinders,
            "crankshaft.forging": None,
            "crankshaft.factors": "m53",
            **{f"crankshaft.{key}": value for key, value in (fatigue if rng.random() < 0.6 else {}).items()},
            "crankshaft.journal_bore_mm": sometimes(rng.uniform(0, 25)),
            "crankshaft.crankpin_bore_mm": sometimes(rng.uniform(0, 25)),
            "crankshaft.torque_ratio": sometimes(rng.uniform(1, 2)),
        }
    if template == "rod":
        shape = rng.choice(["i", "h", "rectangle", "round", None])
        unused = {"rectangle": ("flange", "web"), "round": ("flange", "web", "width"), None: ("flange", "web", "width")}
        direct = {"rod.area_mm2": 250, "rod.inertia_swing_mm4": rng.uniform(5e3, 2e4), "rod.inertia_across_mm4": 4e3}
        return {
            "rod.shape": shape,
            **{f"rod.{size}_mm": None for size in unused.get(shape, ())},
            **({} if shape else direct),
            "rod.safety_factor": sometimes(rng.uniform(1.5, 3)),
            "rod.admissible_mpa": sometimes(rng.uniform(150, 500)),
            "rod.length_factor_across": sometimes(rng.uniform(0.5, 1)),
            **({"rod.yield_mpa": None, "rod.metal_group": None} if rng.random() < 0.4 else {"rod.material": None}),
            "rod.young_mpa": sometimes(rng.choice([205000, 115000, 71000])),
            **_rod_ends(rng, sometimes),
            **_bolts(rng, sometimes),
        }
    if template == "pin":
        return {
            "engine.bore_mm": rng.choice([83, 100, 120, 150, 200, 230]),
            "pin.inner_diameter_mm": rng.choice([0, rng.uniform(8, 20), rng.uniform(8, 20)]),
            "pin.diametral_clearance_um": sometimes(rng.uniform(10, 40)),
            "pin.admissible_mpa": sometimes(rng.uniform(200, 700)),
            "pin.boss_pressure_limit_mpa": sometimes(rng.uniform(30, 90)),
        }
    holes, new_rod, hung = rng.choice([1, 2, 3]), rng.random() < 0.4, rng.random() < 0.5
    parts = {"bare_piston_g": 60, "piston_pin_g": 22, "rings_g": 7, "big_end_g": 48, "shells_g": sometimes(5)}
    parts |= {"piston_kg": None, "rod_kg": None}
    return {
        **{f"engine.{key}": value for key, value in (parts if rng.random() < 0.3 else {}).items()},
        "balance.rods_per_pin": rng.choice([None, 1, 2]),
        "balance.oil_g": sometimes(4),
        "balance.residual_kg_mm": (residual := sometimes(rng.uniform(0, 0.05))),
        "balance.grade_limit_mm_s": residual and sometimes(16),
        "balance.hung_g": rng.uniform(0, 150) if hung else None,
        "balance.added_g": None if hung or rng.random() < 0.3 else rng.uniform(0, 60),
        "balance.holes": holes,
        "balance.hole_angle_deg": 0 if holes == 1 else rng.uniform(25, 60),
        "balance.target_factor": rng.choice([None, *[rng.uniform(0.3, 1)] * 4]),
        "balance.new_piston_g": sometimes(rng.uniform(70, 110)),
        "balance.new_rod_g": rng.uniform(70, 100) if new_rod else None,
        "balance.new_small_end_g": rng.uniform(25, 45) if new_rod else None,
    }


def random_fiche(template, rng, spoilt=False):
    """Values by key, with None for a blank; and a trace or None."""

    def sometimes(value):
        return value if rng.random() < 0.5 else None

    example = EXAMPLES[template]
    values = dict.fromkeys(key for key in example.keys if not key.startswith("study."))
    for key in values:
        if choices := field_of(key).choices:
            values[key] = rng.choice([None, *choices])
        elif key in example.values:
            values[key] = example.values[key] * rng.uniform(0.93, 1.07)
    values |= ({} if template == "balance" else _running(rng, sometimes)) | _own(template, rng, sometimes)
    values["basis"] = "fiches"
    if template in ("pin", "crankshaft") and rng.random() < 0.25:
        lacking = rng.choice([["engine.rpm"], ["engine.piston_kg"]])
        values |= dict.fromkeys([*lacking, "engine.max_rpm"])
    table = None
    if template != "balance" and rng.random() < 0.3:
        table = trace(rng, values["engine.strokes"] or 4)
    if spoilt:
        key = rng.choice(
            [key for key in values if field_of(key).kind == "number" and (values[key] or rng.random() < 0.2)]
        )
        values[key] = rng.choice([None, None, 0, -1, "some", *((values[key] or 5) * n for n in (0.1, 0.3, 3, 10))])
    return values, table
