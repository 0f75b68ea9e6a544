"""Seeded random engines, as `xlcalc.check` takes them, with every feature switched on and off at random.

Most are sound. Many keys are given where they can have no effect, as users give them. The slow films are rare, and have
coarse grids. Every key of a case must be drawn here: `test_generator.py` fails until it is.
"""

import random

from random_files import PEAKS

from xlcalc.physics.cranktrain.presets import PRESETS
from xlcalc.physics.linings import LININGS
from xlcalc.physics.metals import GROUPS, METALS
from xlcalc.physics.oils import OILS

PLAIN_BEARINGS = ("big_end", "main_bearings", "small_end", "bearing")
ENGINE_OILS = [grade for grade in OILS if grade.endswith(("W-30", "W-40", "W-50"))]
FACTORS = ("alpha_bending", "alpha_torsion", "beta_bending", "beta_radial", "beta_torsion")
LEFT_OUT = (  # keys that are left out together
    ("crankshaft", "crankpin_fillet_mm"),
    ("crankshaft", "crankpin_fillet_mm journal_fillet_mm oil_hole_mm"),
    ("crankshaft", "material tensile_mpa forging"),
    ("torsion", "throw_inertia_kg_m2 flywheel_inertia_kg_m2"),
    ("rod", "tensile_mpa surface"),
    ("bolts", "property_class"),
    ("oil", "supply_gauge_bar"),
    ("big_end", "hole_diameter_mm hole_angle_deg"),
    ("main_bearings", "hole_diameter_mm hole_angle_deg"),
)


class Draw(random.Random):
    """The dice, and the choices that several sections must agree on."""

    def __init__(self, seed, folder):
        super().__init__(f"engine {seed}")
        self.folder = folder
        self.strokes, self.rpm = self.choice([4, 4, 4, 2]), self.randrange(2500, 6001, 50)
        self.preset = self.choice(list(PRESETS))
        self.cylinders = len(PRESETS[self.preset].firing_order)
        self.rods = 2 if self.preset.startswith("v") else 1  # on a throw
        self.throws = self.cylinders // self.rods
        self.mains = 2 if self.preset == "boxer2" else self.throws + 1
        self.journal, self.crankpin, self.pin = self.size(56, 64), self.size(48, 54), self.size(21, 25)
        self.spacing = self.size(108, 120) + 22 * (self.rods - 1)

    def size(self, low, high):
        return float(f"{self.uniform(low, high):.4g}")

    def chance(self, share):
        return self.random() < share

    def some(self, share, **keys):
        """Each of the keys, with this chance."""
        return {key: value for key, value in keys.items() if self.chance(share)}

    def together(self, share, **keys):
        """All of the keys, with this chance."""
        return keys if self.chance(share) else {}

    def file(self, name):
        return str(self.folder / name)


def _engine(draw, is_running):
    linkage = {"stroke_mm": draw.size(74, 90), "rod_length_mm": draw.size(135, 155)}
    masses = {"small_end_kg": draw.size(0.13, 0.17)}
    if draw.chance(0.2):
        masses |= {"bare_piston_g": draw.size(280, 360), "piston_pin_g": 95, "rings_g": 28} | draw.some(0.5, clips_g=3)
    else:
        masses["piston_kg"] = draw.size(0.38, 0.55)
    if draw.chance(0.2):
        masses |= {"big_end_g": draw.size(360, 440)} | draw.some(0.5, shells_g=32)
    else:
        masses["rod_kg"] = draw.size(0.5, 0.65)
    engine = {"fuel": draw.choice(["petrol", "diesel"]), "bore_mm": draw.size(78, 92), **linkage}
    if is_running or draw.chance(0.5):
        engine |= {"rpm": draw.rpm, **masses} | draw.some(0.4, max_rpm=draw.rpm + draw.randrange(500, 2000, 100))
    else:
        engine |= draw.some(0.5, rpm=draw.rpm)
    engine |= {"strokes": draw.strokes} if draw.strokes == 2 or draw.chance(0.3) else {}
    rare = {"rod_inertia_kg_mm2": draw.size(1500, 2600), "crankcase_bar": draw.choice([0, 1.15])}
    return engine | draw.some(0.15, **rare, offset_mm=draw.size(-8, 8))


def random_trace(draw):
    name, options = draw.choice(
        [
            *((f"{peak}.csv", {}) for peak in PEAKS),
            ("bare.csv", {"unit": "bar"}),
            ("columns.csv", {"column": draw.choice([2, 3, 4])}),
            ("cycles.csv", {"cycle": draw.choice(["mean", "worst"])}),
            ("points.csv", {"point": draw.choice([1, 2, 3])}),
            ("sheets.xlsx", {"sheet": draw.choice(["first", "second"])}),
        ]
    )
    return {"trace": draw.file(f"{draw.strokes}-{name}"), **options}


def random_traces(draw, rpm):
    """At speeds on either side of this one."""
    speeds = [rpm - draw.randrange(400, 1500, 100), rpm + draw.choice([0, 300])]
    if draw.chance(0.3):
        return {"trace": draw.file(f"{draw.strokes}-columns.csv"), "column": [4, 2], "trace_rpm": speeds}
    return {"trace": [draw.file(f"{draw.strokes}-{peak}.csv") for peak in draw.sample(PEAKS, 2)], "trace_rpm": speeds}


def _reading(draw, share):
    options = {"unit": "bar", "firing_deg": 2, "angle_column": 1, "decimal": "point", "cycle": "mean"}
    return draw.some(share, **options)


def _output(draw, rpm, low, high):
    """Of so many N·m for each cylinder."""
    torque = draw.size(low, high) * draw.cylinders * 4 / draw.strokes
    return {"power_kw": round(torque * rpm / 9549, 2)} if rpm and draw.chance(0.4) else {"torque_nm": round(torque, 1)}


def _pressure(draw, engine):
    model = {"compression_ratio": draw.size(9, 11.5)}
    model |= draw.some(0.2, intake_bar=draw.size(0.9, 1.2), combustion_start_deg=draw.size(-22, -8), losses_bar=2.1)
    kind = draw.choice(["peak", "peak", "output", "both", "trace", "traces" if "rpm" in engine else "trace"])
    if kind.startswith("trace"):
        traces = random_trace(draw) if kind == "trace" else random_traces(draw, draw.rpm)
        return _reading(draw, 0.1) | traces | draw.some(0.3, **model) | draw.some(0.05, peak_bar=60)
    model |= {} if kind == "output" else {"peak_bar": draw.size(55, 90)}
    model |= {} if kind == "peak" else _output(draw, engine.get("rpm"), 36, 48)
    return model | _reading(draw, 0.02) | draw.some(0.02, trace_rpm=[3000], column=2, point=1, sheet="first")


def _oil(draw):
    sheet = {"viscosity_40c_cst": draw.size(70, 110), "viscosity_100c_cst": draw.size(11.5, 15)}
    sheet = {"grade": draw.choice(ENGINE_OILS)} if draw.chance(0.5) else sheet
    oil = draw.choice(
        [
            {"viscosity_mpas": draw.size(6, 12)},
            sheet | {"temperature_c": draw.size(100, 135)},
            sheet | {"supply_c": draw.size(80, 110)},
            {"viscosity_mpas": draw.size(9, 14), "thermoviscosity_per_k": 0.022, "supply_c": draw.size(80, 100)},
        ]
    )
    pressure = draw.choice([*[{"supply_gauge_bar": draw.size(2.5, 5)}] * 12, {"supply_gauge_bar": 0.6}, {}])
    return oil | pressure | _rare_oil(draw, 0.12, "viscosity_mpas" not in oil)


def _rare_oil(draw, share, has_data_sheet):
    rare = {"oil_density_kg_m3": draw.size(845, 885), "specific_heat_j_kg_k": draw.size(1900, 2200)}
    rare |= {"heat_share": draw.size(0.4, 0.8), "piezoviscosity_per_gpa": 4, "thinning_floor": 0.4}
    return draw.some(share, **rare, **({"hths_mpas": 2.9} if has_data_sheet else {}))


def _point_oil(draw, oil):
    """Keys that go with the case's own oil."""
    if "viscosity_mpas" in oil:
        own = draw.some(0.5, viscosity_mpas=draw.size(6, 20))
        own |= draw.some(0.3, supply_c=draw.size(50, 110), thermoviscosity_per_k=0.02) if "supply_c" in oil else {}
    else:
        own = draw.some(0.6, **{draw.choice(["supply_c", "temperature_c"]): draw.size(60, 120)})
        sheet = {"viscosity_40c_cst": draw.size(70, 110), "viscosity_100c_cst": draw.size(11.5, 15)}
        own |= draw.choice([{}, {}, {"grade": draw.choice(ENGINE_OILS)}, sheet])
    return own | draw.some(0.15, supply_gauge_bar=draw.size(2, 6)) | _rare_oil(draw, 0.06, "viscosity_mpas" not in oil)


def random_point(draw, case, name):
    """A further operating point: milder or harsher, at the case's own speed or at another."""
    pressure, rpm = case.get("pressure", {}), case["engine"].get("rpm")
    speed = draw.choice([rpm or 3000, draw.randrange(900, 7500, 50), draw.randrange(900, 7500, 50)])
    if "trace_rpm" in pressure and "trace" in pressure:
        speed = draw.choice([rpm, min(pressure["trace_rpm"]), min(pressure["trace_rpm"]) + 100])
    point = {"name": name} | draw.some(0.85, rpm=speed)
    has_options = not pressure.keys().isdisjoint(("column", "point", "sheet", "trace_rpm"))
    if "bearing" in case:
        loads = [{"loads": draw.file("heavier-loads.csv")}, {"force_unit": "N"}, {}]
        point |= draw.choice(loads) if case["bearing"]["loads"].endswith("/loads.csv") else {}
    elif not has_options and draw.chance(0.25):
        is_one = "rpm" not in point or draw.chance(0.8)
        point |= _reading(draw, 0.15) | (random_trace(draw) if is_one else random_traces(draw, speed + 700))
        point |= {} if is_one else {"rpm": speed + 700}
    elif "trace" not in pressure and draw.chance(0.7):
        point |= {"intake_bar": draw.size(0.4, 0.7)} | draw.some(0.15, combustion_start_deg=-20, losses_bar=1.2)
        point |= draw.some(0.1, compression_ratio=9.2)
        point |= {"peak_bar": draw.size(25, 100)} if draw.chance(0.6) else _output(draw, point.get("rpm"), 12, 30)
    return point | (_point_oil(draw, case["oil"]) if "oil" in case else {})


def spelt_out(preset):
    """The keys of [layout] that a preset stands for."""
    order, more = PRESETS[preset]
    return {"firing_order": list(order)} | {key: list(v) if isinstance(v, tuple) else v for key, v in more.items()}


def _places(draw, layout, has_fatigue):
    if draw.chance(0.15):
        beside = [0] if draw.rods == 1 else [-10, 10]
        layout["cylinder_places_mm"] = [n * draw.spacing + side for n in range(draw.throws) for side in beside]
    if draw.chance(0.15) and draw.mains == draw.throws + 1:
        layout["main_places_mm"] = [round((n - 0.5) * draw.spacing + draw.uniform(-4, 4), 1) for n in range(draw.mains)]
    elif draw.chance(0.12):
        draw.mains = layout["mains"] = draw.throws // 2 + 1 if draw.throws % 2 == 0 and not has_fatigue else draw.mains
    end = (draw.throws - 0.5) * draw.spacing
    layout |= draw.together(0.12, flywheel_kg=draw.size(6, 14), flywheel_place_mm=round(end + 50))
    layout |= draw.together(0.12, belt_n=draw.size(500, 2500), belt_place_mm=-110) | draw.some(0.1, belt_angle_deg=70)
    if draw.chance(0.12):
        layout |= {
            "shaft_model": draw.choice(["elastic"] * 7 + ["both"] * 2 + ["tilting"]),
            "support_n_um": draw.size(900, 2500),
        }
        layout["rigidity_nm2"] = draw.size(4e4, 8e4)
    if draw.chance(0.1):
        angles = {"counterweight_angles_deg": [175, 20], "counterweight_places_mm": [-15, round(end - 30)]}
        layout |= {"counterweight_kg_mm": [draw.size(10, 25), draw.size(10, 25)], **angles}
    if draw.chance(0.1):
        layout |= {"balancer_kg_mm": [4, 5], "balancer_ratios": [2, -2], "balancer_angles_deg": [180, 170]}
        layout |= draw.some(0.5, balancer_places_mm=[10, 40])


def _layout(draw, has_fatigue):
    layout = {"preset": draw.preset} if draw.chance(0.6) else spelt_out(draw.preset)
    if "preset" in layout and draw.cylinders > 2 and not draw.preset.startswith("inline"):
        layout |= draw.some(0.2, numbering="by_bank")
    layout |= draw.some(0.5, counterweight_kg_mm=draw.size(10, 25))
    if draw.chance(0.85):
        layout["throw_spacing_mm"] = draw.spacing
        if "numbering" not in layout:
            _places(draw, layout, has_fatigue)
    return layout


def _crankshaft(draw, has_fatigue):
    shaft = {"journal_diameter_mm": draw.journal, "journal_length_mm": draw.size(30, 33)}
    shaft |= {"crankpin_diameter_mm": draw.crankpin, "crankpin_length_mm": 22 * draw.rods + draw.size(5, 7)}
    shaft |= {"web_width_mm": draw.size(85, 104), "web_thickness_mm": draw.size(19, 24)}
    shaft |= draw.some(0.15, journal_bore_mm=18, crankpin_bore_mm=15, torque_ratio=draw.size(1, 1.4))
    shaft |= draw.some(0.25, material=draw.choice(["42crmo4", "c45", "gjs-700-2", "gjs-700-2"]))
    if draw.chance(0.12):
        shaft |= {"interference_um": draw.size(40, 150), "web_rim_mm": draw.size(8, 20)}
        shaft |= draw.some(0.4, fit_length_mm=18, fit_friction=0.14, yield_mpa=draw.size(350, 800))
    shaft |= draw.together(
        0.25, counterweight_radius_mm=draw.size(60, 80), counterweight_span_deg=draw.choice([0, 150, 170])
    )
    if not has_fatigue:
        return shaft
    shaft |= {"crankpin_fillet_mm": draw.size(2, 4), "journal_fillet_mm": draw.size(2, 4)}
    tested = draw.some(0.25, fatigue_strength_mpa=draw.size(280, 600))
    shaft |= tested | draw.some(0.5 if tested or "material" in shaft else 1, tensile_mpa=draw.size(700, 1100))
    shaft |= draw.some(0.6, oil_hole_mm=draw.size(4, 6))
    shaft |= draw.some(0.25, oil_hole_angle_deg=draw.size(-80, 80), forging=draw.choice(["drop", "cast"]))
    shaft |= draw.some(0.15, alternating_torque_nm=draw.size(200, 2500), crankpin_recess_mm=1, journal_recess_mm=0.8)
    return shaft | draw.some(0.1, **{key: draw.size(1.5, 4) for key in (*FACTORS, "gamma_bending", "gamma_torsion")})


def _torsion(draw, has_crankshaft):
    if draw.chance(0.25):
        behind = draw.choice([[], [0.25]])  # a driven machine
        inertias = [0.004, *(draw.size(0.006, 0.01) for _ in range(draw.throws)), draw.size(0.08, 0.2), *behind]
        stiffnesses = [draw.size(2e5, 5e5) for _ in range(draw.throws + 1)] + [9000] * len(behind)
        torsion = {"inertias_kg_m2": inertias, "stiffnesses_nm_rad": stiffnesses} | draw.some(0.5, first_throw=2)
    else:
        torsion = {"throw_inertia_kg_m2": draw.size(0.005, 0.01), "flywheel_inertia_kg_m2": draw.size(0.08, 0.2)}
        torsion |= draw.some(0.2 if has_crankshaft else 1, throw_stiffness_nm_rad=draw.size(3e5, 6e5))
        torsion |= draw.some(0.5, pulley_inertia_kg_m2=draw.size(0.002, 0.007)) | draw.some(0.05, first_throw=1)
        torsion |= draw.some(0.25, nose_stiffness_nm_rad=draw.size(5e4, 2e5), flange_stiffness_nm_rad=7e5)
    if draw.chance(0.4):
        torsion |= {"damper": draw.choice(["rubber", "viscous"]), "ring_inertia_kg_m2": draw.size(0.004, 0.012)}
        torsion |= draw.some(0.3, ring_damping_nms_rad=draw.size(5, 25))
        torsion |= draw.some(0.3 if torsion["damper"] == "rubber" else 0, ring_stiffness_nm_rad=draw.size(2e4, 6e4))
    if draw.chance(0.2):
        torsion |= {"driven_inertia_kg_m2": draw.size(0.1, 1.5), "driven_stiffness_nm_rad": draw.size(4e3, 4e4)}
        torsion |= draw.some(0.7, gear_ratio=draw.size(1.3, 3)) | draw.some(0.2, gear_after=draw.throws + 1)
    torsion |= draw.together(0.15, full_load_rpm=[1000, 4000], full_load_shares=[draw.size(0.5, 0.9), 1])
    torsion |= draw.some(0.3 if has_crankshaft else 0, stress_limit_mpa=draw.size(30, 90))
    rare = {"shear_modulus_mpa": 76000, "loss_factor": draw.size(0.02, 0.06), "cylinder_damping_nms_rad": 0.6}
    rare |= {"least_rpm": draw.randrange(800, 2400, 100), "misfire": draw.randint(1, draw.cylinders)}
    return torsion | draw.some(0.2, **rare, wanted_fluctuation=0.002)


def _rod(draw):
    shape = draw.choice(["i", "i", "h", "rectangle", "round", None])
    rod = {"height_mm": draw.size(19, 25)} | ({"shape": shape} if shape else {})
    if shape in ("i", "h", "rectangle"):
        rod |= {"width_mm": draw.size(14, 18)} | ({} if shape == "rectangle" else {"flange_mm": 4.2, "web_mm": 4.6})
    if shape is None:
        rod |= {"area_mm2": draw.size(190, 250), "inertia_swing_mm4": draw.size(9e3, 15e3), "inertia_across_mm4": 3500}
    strengths = {"material": draw.choice(list(METALS)), "yield_mpa": draw.size(550, 950)}
    rod |= draw.some(0.5, **strengths) or strengths
    rare = {"safety_factor": draw.size(1.7, 2.2), "length_factor_swing": 0.9, "length_factor_across": 0.6}
    rare |= {"oscillating_share": 0.68, "young_mpa": draw.choice([205000, 115000]), "density_kg_m3": 7700}
    rod |= draw.some(0.3, tensile_mpa=draw.size(960, 1300), surface=draw.choice(["forged", "peened", "machined"]))
    rare |= {"roughness_um": 25, "fatigue_strength_mpa": draw.size(250, 600), "temperature_c": draw.size(80, 160)}
    rare |= {"play_um": draw.size(60, 200), "head_clearance_mm": draw.size(0.2, 1.2)}
    rod |= draw.some(0 if "material" in rod else 0.15, metal_group=draw.choice(list(GROUPS)))
    return rod | draw.some(0.2, **rare, admissible_mpa=draw.size(150, 400)) | _rod_ends(draw)


def _rod_ends(draw):
    eye = {"eye_bore_mm": round(1.1 * draw.pin, 2), "eye_diameter_mm": round(draw.uniform(1.35, 1.7) * draw.pin, 2)}
    eye |= {"eye_width_mm": draw.size(19, 21.5), "neck_width_mm": draw.size(18, 25), "eye_fillet_mm": draw.size(12, 30)}
    cap = {
        "cap_bore_mm": round(draw.crankpin + 3, 2),
        "cap_wall_mm": draw.size(7, 14),
        "cap_width_mm": draw.size(19, 22),
    }
    ends = draw.some(draw.choice([0, 0.5, 1, 1, 1]), **eye) | draw.some(0.6, bush_interference_um=draw.size(15, 60))
    ends |= draw.some(0.2, bush_bore_mm=draw.pin) | draw.some(draw.choice([0, 0.5, 1]), **cap)
    return ends | draw.some(0.95 if "cap_wall_mm" in ends else 0.1, cap_clearance_um=draw.size(20, 28))


def _bolts(draw):
    stretch = {"stretch_mm": draw.size(0.12, 0.17), "bolt_length_mm": draw.size(38, 46)}
    preload = draw.choice([{"preload_n": draw.size(2e4, 4e4)}, stretch, {"tightening_nm": draw.size(45, 65)}])
    rare = {"bolt_length_mm": 40, "shank_area_mm2": draw.size(40, 62), "nut_factor": 0.15, "bolt_count": 4}
    rare |= {"cap_kg": 0.14, "crush_n": 2500, "load_share": 0.23, "young_mpa": 200000}
    rare |= {"proof_mpa": draw.size(700, 1100), "amplitude_limit_mpa": draw.size(20, 60)}
    kind = draw.some(0.5, property_class=draw.choice(["8.8", "10.9", "12.9"]))
    kind |= draw.some(0.5, rolling=draw.choice(["before", "after"]) if kind else "before")
    return {"thread_mm": 9, "pitch_mm": 1} | draw.some(0.25, **rare) | preload | kind


def _pin(draw):
    pin = {"outer_diameter_mm": draw.pin, "inner_diameter_mm": draw.size(10, 14), "pin_length_mm": draw.size(52, 62)}
    pin |= {"boss_gap_mm": draw.size(22, 25), "small_end_width_mm": draw.size(19, 21.5)}
    kinds = {"steel": draw.choice(["15cr3", "16mncr5"]), "duty": draw.choice(["car", "commercial"])}
    pin |= draw.some(0.75, **kinds, bosses=draw.choice(["flexible", "rigid"]), boss_diameter_mm=draw.size(34, 40))
    rare = {
        "ovalisation_rule": draw.choice(["clearance", "bore", "fixed"]),
        "diametral_clearance_um": draw.size(10, 45),
    }
    rare |= {"mounting": "fixed", "k_gamma": "linear", "young_mpa": 206000, "tensile_mpa": draw.size(800, 1300)}
    return pin | draw.some(0.25, **rare, boss_pressure_limit_mpa=draw.size(40, 90), admissible_mpa=draw.size(300, 700))


def _balance(draw, rods):
    balance = draw.some(0.7, target_factor=draw.size(0.35, 0.7))
    if not balance or draw.chance(0.6):
        balance |= draw.choice([{"hung_g": draw.size(50, 350)}, {"added_g": draw.size(5, 60)}]) | {"radius_mm": 55}
    rare = {"radius_mm": 52, "drill_diameter_mm": 14, "depth_limit_mm": draw.size(15, 80), "side": "crankpin"}
    rare |= {"plug_density_kg_m3": 18000, "density_kg_m3": 7700, "oil_g": 4, "rods_per_pin": rods}
    balance |= draw.some(0.3, **rare, crank_g=draw.size(3500, 5000), new_piston_g=draw.size(330, 700))
    balance |= draw.together(0.25, holes=3, hole_angle_deg=draw.size(25, 45)) | draw.some(
        0.1, definition="reciprocating"
    )
    balance |= draw.together(0.2, new_rod_g=draw.size(480, 700), new_small_end_g=draw.size(120, 190))
    if draw.chance(0.25):
        balance |= {"residual_kg_mm": draw.size(0.02, 0.2), "crank_g": 4200} | draw.some(0.6, grade_limit_mm_s=16)
    return balance


def _fed_film(draw, diameter, has_data_sheet):
    """A feature that needs the fed film, on a coarse grid."""
    groove = {"groove_width_mm": 3, "groove_span_deg": draw.size(120, 200), "groove_middle_deg": draw.size(160, 200)}
    second = {"second_groove_middle_deg": draw.size(20, 40), "second_groove_span_deg": 40}
    groove |= draw.together(0.5, **second, **draw.some(0.7, second_groove_width_mm=5))
    ring = {"housing_diameter_mm": round(1.7 * diameter), "shank_width_mm": round(0.6 * diameter)}
    ring |= draw.some(0.4, housing=draw.choice(["rod", "bulkhead"]), housing_width_mm=24, housing_young_mpa=170000)
    rough = {"surfaces": "rough", "journal_roughness_um": 0.4, "shell_roughness_um": 0.7}
    rough |= draw.some(0.4, asperity_factor=0.002, contact_modulus_mpa=70000, boundary_friction=0.08)
    rough |= draw.some(0.5, summit_height_um=draw.size(0.6, 1.2), summit_deviation_um=draw.size(0.5, 0.7))
    features = [{"cavitation": "jfo"}, groove, groove, ring, rough, {"compliance": draw.file("compliance.csv")}]
    features += [{"piezoviscosity_per_gpa": 4}, *[{"hths_mpas": 2.8}] * has_data_sheet]
    return draw.choice(features) | {"nodes_around": 24, "nodes_along": 3}


def _shell(draw, diameter, is_sized, length, clearance, oil):
    shell = {"length_mm": draw.size(*length), "radial_clearance_um": draw.size(*clearance)}
    shell |= draw.some(0.2 if is_sized else 1, diameter_mm=diameter)
    shell |= draw.choice([{"hole_diameter_mm": 5}] * 3 + [{"groove_width_mm": 3}])
    shell |= draw.some(0.15, hole_diameter_mm=4.5)
    shell |= draw.some(0.3 if "hole_diameter_mm" in shell else 0, hole_angle_deg=draw.size(30, 150))
    shell |= draw.together(0.3, journal_roughness_um=draw.size(0.1, 0.25), shell_roughness_um=draw.size(0.2, 0.4))
    limits = {"film_limit_um": draw.size(0.1, 2), "specific_load_limit_mpa": draw.size(20, 90)}
    limits |= {"peak_pressure_limit_mpa": draw.size(100, 400), "temperature_limit_c": draw.size(140, 220)}
    shell |= draw.some(0.25, **limits, lining=draw.choice(list(LININGS)), metal_cooling_w_m2_k=draw.size(800, 6000))
    idle = {"groove_middle_deg": 180, "misalignment_angle_deg": 40, "housing_young_mpa": 110000}
    idle |= {"asperity_factor": 0.002, "contact_modulus_mpa": 70000, "boundary_friction": 0.08}
    idle |= {"summit_height_um": 0.4, "summit_deviation_um": 0.3, "journal_expansion_per_k": 10.5e-6}
    shell |= draw.some(0.06, **idle, asperity_limit_mpa=30)
    shell |= draw.some(0.1, surroundings=draw.choice(["engine", "air"]), surroundings_c=draw.size(40, 130))
    shell |= draw.some(0.12, lubrication=draw.choice(["splash", "splash", "pressure"]))
    has_temperature = "supply_c" in oil or "temperature_c" in oil
    shell |= draw.some(0.12 if has_temperature else 0, housing_expansion_per_k=draw.size(10e-6, 14e-6))
    if draw.chance(0.05):
        return shell | _fed_film(draw, diameter, "viscosity_mpas" not in oil)
    if draw.chance(0.05):
        defect = draw.choice(["taper_um", "hourglass_um", "misalignment_um"])
        return shell | {defect: draw.size(0.3, 1), "nodes_around": 24, "nodes_along": 5}
    return shell | draw.some(0.1, method=draw.choice(["map", "optimised_short"]))


def _each_main(draw):
    lists = {
        "diameters_mm": (draw.journal, draw.journal + 0.2),
        "lengths_mm": (20, 24),
        "radial_clearances_um": (22, 32),
    }
    return draw.some(0.12, **{key: [draw.size(*span) for _ in range(draw.mains)] for key, span in lists.items()})


def _lone_loads(draw):
    name, options = draw.choice(
        [
            *[("loads.csv", {})] * 3,
            ("paired-loads.csv", {"column": draw.choice([2, 4])}),
            ("loads.xlsx", {"sheet": "first"}),
        ]
    )
    rare = draw.some(0.15, force_unit="N", point=1, angle_column=1, decimal="point", sheet="first")
    return {"loads": draw.file(name)} | rare | options


def _rolling(draw):
    bearing = {"element": draw.choice(["ball", "roller"]), "dynamic_rating_n": draw.size(4e4, 9e4)}
    return bearing | draw.some(0.5, static_rating_n=draw.size(2e4, 7e4), life_limit_h=draw.size(50, 3000))


def _bearings(draw, case, has_layout):
    shafted, wanted = "crankshaft" in case, draw.some(0.17, big_end=1, small_end=1, main_bearings=1)
    oil = _oil(draw)
    if "big_end" in wanted:
        case["big_end"] = _shell(draw, draw.crankpin, shafted, (18, 21), (20, 28), oil)
        case["big_end"] |= draw.some(0.25, inlet_angle_deg=draw.size(100, 170))
    else:
        case |= draw.some(0.12, rolling_big_end=_rolling(draw))
    if "small_end" in wanted:
        case["small_end"] = _shell(draw, draw.pin, "pin" in case, (17, 19), (6, 10), oil)
    if has_layout and "main_bearings" in wanted:
        case["main_bearings"] = _shell(draw, draw.journal, shafted, (21, 24), (22, 32), oil) | _each_main(draw)
    elif has_layout:
        case |= draw.some(0.25, rolling_mains=_rolling(draw))
    if not case.keys().isdisjoint(PLAIN_BEARINGS):
        pump = draw.some(0.6, pump_l_min=draw.size(1, 30), pump_rpm=3000)
        case |= draw.some(0.4 if pump else 0, oil_system=pump)
    if not case.keys().isdisjoint(PLAIN_BEARINGS) or draw.chance(0.05):
        case["oil"] = oil


def random_study(draw, case):
    """A small one, on a number that the case gives."""
    section = next((name for name in PLAIN_BEARINGS if name in case), None)
    numbers = [f"engine.{key}" for key in ("rpm", "bore_mm", "stroke_mm") if key in case["engine"]]
    study = {"kind": draw.choice(["sweep", "sweep", "smallest", "largest", *["best_clearance", "tolerances"] * 2])}
    if not section and study["kind"] in ("best_clearance", "tolerances"):
        study["kind"] = "sweep"
    draw.shuffle(numbers)
    for suffix, key in zip(("", "2"), numbers, strict=False):
        value = case["engine"][key.partition(".")[2]]
        keys = {"vary": key, "low": round(0.9 * value, 2), "high": round(1.05 * value, 2), "points": 2}
        is_needed = not suffix and study["kind"] in ("sweep", "smallest", "largest")
        study |= draw.together(1 if is_needed else 0.3, **{name + suffix: one for name, one in keys.items()})
    if study["kind"] == "best_clearance":
        study |= {"low": 8, "high": 30}
    tolerances = {"samples": 10, "clearance_tolerance_um": 2}
    study |= tolerances if study["kind"] == "tolerances" else draw.some(0.15, **tolerances)
    study |= draw.some(
        0.25, seed=7, viscosity_tolerance=0.2, grades=["5W-30"], **({"part": section} if section else {})
    )
    return study | draw.some(0.05, taper_tolerance_um=0.5, misalignment_tolerance_um=0.5)


def _with_estimates(draw, case):
    """Leave out the masses that follow from the dimensions, and mark some values as those of xlcalc size."""
    if draw.chance(0.2):
        case["flywheel"] = {"outer_diameters_mm": [draw.size(260, 300), 220], "widths_mm": [draw.size(20, 30), 10]}
        case["flywheel"] |= draw.some(
            0.6, inner_diameters_mm=[220, 40], density_kg_m3=7200, tensile_mpa=draw.size(250, 600)
        )
    rod = {"eye_bore_mm", "eye_diameter_mm", "eye_width_mm", "cap_bore_mm", "cap_wall_mm", "cap_width_mm"}
    for section, key, follows in (
        ("torsion", "throw_inertia_kg_m2", "crankshaft" in case),
        ("torsion", "flywheel_inertia_kg_m2", "flywheel" in case),
        ("layout", "flywheel_kg", "flywheel" in case),
        *(("engine", key, rod <= case.get("rod", {}).keys()) for key in ("rod_kg", "small_end_kg")),
    ):
        if follows and "big_end_g" not in case["engine"] and draw.chance(0.5):
            case.get(section, {}).pop(key, None)
    return case | draw.some(0.05, sized={"chosen": [f"engine.bore_mm = {case['engine']['bore_mm']:g}"]})


def _builders_question(draw):
    """A bob weight or the free forces, with no more than some of what they need."""
    engine = {"piston_kg": draw.size(0.38, 0.55), "rod_kg": draw.size(0.5, 0.65), "small_end_kg": 0.15}
    engine |= draw.some(0.8, rpm=draw.rpm, stroke_mm=draw.size(74, 90), rod_length_mm=draw.size(135, 155), bore_mm=84)
    layout = {"preset": draw.preset} if draw.chance(0.4) else spelt_out(draw.preset)
    if draw.chance(0.6):
        layout.pop("firing_order", None)
    if draw.preset == "inline4" and draw.chance(0.7):
        layout["throw_angles_deg"] = [0, 180, 180, 0]
    layout |= draw.some(0.5, throw_spacing_mm=draw.spacing, counterweight_kg_mm=draw.size(10, 25))
    balance = {"target_factor": 0.5} | draw.some(0.5, hung_g=draw.size(50, 350), radius_mm=55, drill_diameter_mm=12)
    case = {"engine": engine | {"cylinders": draw.cylinders}, "layout": layout or {"counterweight_kg_mm": 12}}
    return case | draw.some(0.7, balance=balance)


def _whole_engine(draw):
    has_layout = draw.chance(0.7)
    parts = draw.some(0.45, crankshaft=1, rod=1, bolts=1, pin=1, balance=1) or {"crankshaft": 1}
    has_fatigue = has_layout and "crankshaft" in parts and draw.preset != "boxer2" and draw.chance(0.65)
    is_running = has_layout or not parts.keys() <= {"crankshaft", "pin"}
    case = {"engine": _engine(draw, is_running)}
    case["pressure"] = _pressure(draw, case["engine"])
    if has_layout:
        case["layout"] = _layout(draw, has_fatigue)
        case |= draw.some(0.45, torsion=_torsion(draw, "crankshaft" in parts))
    if "preset" not in case.get("layout", ()) or draw.chance(0.3):
        case["engine"]["cylinders"] = draw.cylinders
    rods = 1 if draw.preset.startswith("v6") else draw.rods  # on one crankpin
    drawn = {"crankshaft": _crankshaft(draw, has_fatigue), "rod": _rod(draw), "bolts": _bolts(draw), "pin": _pin(draw)}
    case |= {name: keys for name, keys in (drawn | {"balance": _balance(draw, rods)}).items() if name in parts}
    if is_running:
        _bearings(draw, case, has_layout)
    return _with_estimates(draw, case)


def _lone_bearing(draw):
    oil = _oil(draw)
    shell = _shell(draw, 52, False, (20, 24), (20, 30), oil) | _lone_loads(draw)
    return {"engine": {"rpm": draw.rpm} | draw.some(0.15, max_rpm=7000, bore_mm=80), "oil": oil, "bearing": shell}


def _choose_the_film(dice, case):
    """Most engines ask for the quick film, to save time. A bearing that may get the fed film gets a coarse grid.

    So does a main with a placed hole, of which an engine may have seven at four points that all starve.
    """
    is_switched = dice.random() < 0.06
    if is_switched:
        case["engine"]["film"] = dice.choice(["fed", "fed", "quick", "auto"])
    elif not case.keys().isdisjoint(PLAIN_BEARINGS) and dice.random() < 0.7:
        case["engine"]["film"] = "quick"
    for name in case.keys() & {"big_end", "main_bearings", "bearing"}:
        has_many_holes = name == "main_bearings" and "hole_angle_deg" in case[name] and "operating" in case
        if (case["engine"].get("film") != "quick" or has_many_holes) and "method" not in case[name]:
            case[name] |= {"nodes_around": 24, "nodes_along": 3}


def _leave_out(dice, case):
    """Users leave out what they do not know. A treatment is drawn here too, since it needs no other key."""
    if "crankshaft" in case and dice.random() < 0.15:
        case["crankshaft"]["treatment"] = dice.choice(["rolled", "induction", "nitrided", "peened"])
    if case.get("basis") == "fiches":
        return
    for section, keys in LEFT_OUT:
        if dice.random() < 0.2:
            for key in keys.split():
                case.get(section, {}).pop(key, None)


def _add_rare_keys(dice, case):
    """These need no other key, and have dice of their own."""
    for keys in (case.get("pressure", {}), *case.get("operating", ())):
        if "trace" in keys and dice.random() < 0.1:
            keys["peg_bar"] = round(dice.uniform(0.8, 1.3), 2)
    if case.get("layout", {}).get("numbering") == "by_bank" and dice.random() < 0.5:
        case["layout"]["numbering"] = "round"
    if "crankshaft" in case and dice.random() < 0.2:
        case["crankshaft"]["factors"] = dice.choice(["m53", "m53", "elements"])


def random_engine(seed, folder):
    """The case, and the dice that drew it."""
    draw = Draw(seed, folder)
    if random.Random(f"question {seed}").random() < 0.05:
        return _builders_question(draw), draw
    case = _lone_bearing(draw) if draw.chance(0.08) else _whole_engine(draw)
    case |= draw.some(0.7, basis=draw.choice(["modern", "fiches", "fiches"]))
    if count := draw.choice([0, 0, 1, 2]):
        case["operating"] = [random_point(draw, case, f"point {letter}") for letter in "AB"[:count]]
    _leave_out(random.Random(f"left out {seed}"), case)
    _choose_the_film(random.Random(f"film {seed}"), case)
    _add_rare_keys(random.Random(f"rare {seed}"), case)
    return case | draw.some(0.3, study=random_study(draw, case)), draw
