"""The steps and the curves that a report prints between a case's keys and its checks, each against a closed form."""

import numpy as np
import pytest
import reference
from pytest import approx
from samples import columns, four
from wired import BAR, ENGINE, GAS, LAYOUTS, PIN, SHAFT, some

from xlcalc import functions as xl
from xlcalc.case.casefile import dict_case
from xlcalc.findings.examine import examine

OMEGA, ONE, SLOW = 8300 * np.pi / 30, reference.cylinder(ENGINE, BAR, 8300), reference.cylinder(ENGINE, BAR, 0)
THETA = np.radians(reference.DEGREES)
HEIGHT = 0.0435 * np.cos(THETA) + np.sqrt(0.141**2 - (0.0435 * np.sin(THETA)) ** 2)  # of the piston's pin, m
ROD = {"shape": "i", "height_mm": 24, "width_mm": 17, "flange_mm": 3.5, "web_mm": 4.5, "yield_mpa": 640}


def derivative(values, order=1):
    """By time, of values over two turns."""
    return np.fft.irfft(np.fft.rfft(values) * (0.5j * OMEGA * np.arange(361)) ** order)


def alike(expected, within=1e-5):
    return {name: approx(values, abs=within * np.abs(values).max()) for name, values in expected.items()}


def test_the_piston_and_the_liner(check):
    _, figures = check("engine")
    expected = {"piston_travel": 87, "peak_piston_speed": abs(derivative(HEIGHT)).max()}
    expected |= {"peak_piston_acceleration": 0.0435 * OMEGA**2 * (1 + 43.5 / 141)}
    expected |= {"liner_force": abs(ONE["shank"] * 43.5 / 141 * np.sin(THETA)).max()}
    assert some(figures, expected) == approx(expected, rel=1e-5)


def test_the_curves_of_the_loads(curves):
    found = curves(rod=ROD, layout=LAYOUTS["three"][0], rolling_big_end={"element": "ball", "dynamic_rating_n": 5e4})
    beta, loads = np.arcsin(43.5 / 141 * np.sin(THETA)), {}
    for name, one in (("", ONE), ("_gas", SLOW), ("_inertia", reference.cylinder(ENGINE, 1.1, 8300))):
        loads |= {f"big_end{name}_n": one["big_end"][:, 0], f"torque{name}_nm": one["tangential"] * 0.0435}
    loads |= {"small_end_n": 0.17 * derivative(HEIGHT, 2) * np.cos(beta) - ONE["shank"]}
    loads |= {"liner_n": ONE["shank"] * np.sin(beta), "angle_deg": reference.DEGREES}
    assert found["engine.loads"] == alike(loads)
    torque = reference.throws(ENGINE, BAR, 8300, LAYOUTS["three"][2])[-1][3] / 1e3
    for id, name, values in (
        ("engine.pressure", "pressure_bar", BAR),
        ("rod.shank", "force_n", -ONE["shank"]),
        ("layout.torque", "torque_nm", torque),
        ("rolling_big_end.rolling", "force_n", np.hypot(*ONE["big_end"].T)),
    ):
        assert found[id] == alike({"angle_deg": reference.DEGREES, name: values})


def test_the_crankshaft(check):
    _, figures = check("crankshaft", crankshaft=SHAFT | {"torque_ratio": 1.2})
    row = SLOW["tangential"].argmax()
    n, t = SLOW["radial"][row], SLOW["tangential"][row]
    force, torque = np.hypot(n, t), 1.2 * t * 43.5
    expected = {"gas_force": GAS, "second.radial": n, "second.tangential": t, "second.rod_force": force}
    for name, outer, inner, arm, twist in (
        ("journal", 54, 12, 12.5, torque),
        ("crankpin", 47, 16, 55, torque - t * 21.75),
    ):
        area, modulus = np.pi * (outer**2 - inner**2) / 4, np.pi * (outer**4 - inner**4) / (32 * outer)
        factor = 4 / 3 * (outer**2 + outer * inner + inner**2) / (outer**2 + inner**2)
        expected |= {f"{name}_area": area, f"{name}_modulus": modulus, f"{name}_shear_factor": factor}
        for position, load in (("first", GAS), ("second", force)):
            expected[f"{position}.{name}_bending"] = load / 2 * arm / modulus
            expected[f"{position}.{name}_shear"] = factor * load / 2 / area
        expected[f"second.{name}_torsion"] = twist / (2 * modulus)
    bending, direct, twisting = 0.5 * 23 * 6 / (84 * 21**2), 0.5 / (84 * 21), t / 2 * 23 / (0.282 * 84 * 21**2)
    expected |= {"first.web_bending": GAS * bending, "first.web_compression": GAS * direct}
    expected |= {"second.web_radial_bending": n * bending, "second.web_compression": n * direct}
    expected |= {"second.web_torque_bending": 6 * torque / (84**2 * 21), "second.torque_ratio": 1.2}
    expected |= {"second.c1": 0.282, "second.c3": 0.745}
    expected |= {"second.web_torsion": twisting, "second.web_short_torsion": 0.745 * twisting}
    assert some(figures, expected) == approx(expected, rel=1e-5)


@pytest.mark.parametrize("mains", [(-58, 73), (-73, 58), (-40, 73)])
def test_a_throw_between_unequal_mains_is_checked_on_its_worse_side(check, mains):
    """Each side is that of a throw whose journal reaches its main, under twice its reaction. A main takes its share by
    its true place, but is no nearer than the middle of its journal.
    """
    engine, (before, after) = ENGINE | {"cylinders": 1}, np.abs(mains)
    checks, _ = check("crankshaft", engine, crankshaft=SHAFT, layout={"main_places_mm": list(mains)})
    row, expected = SLOW["tangential"].argmax(), {}
    n, t, first_share = SLOW["radial"][row], SLOW["tangential"][row], after / (before + after)
    for share, distance in ((first_share, before), (1 - first_share, after)):
        shaft, turning = SHAFT | {"journal_length_mm": max(2 * distance - 85, 25)}, ONE["tangential"] * 43.5
        for name, radial, tangential, torque, pin_torque in (
            ("first", GAS, 0, 0, 0),
            ("second", n, t, t * 43.5, t * 43.5 / 2),
            ("cycle.first", ONE["radial"], 0, 0, 0),
            ("cycle.second", ONE["radial"], ONE["tangential"], turning, first_share * turning),
        ):
            loads = 2 * share * radial, 2 * share * tangential, torque, pin_torque
            for place, stress in reference.throw_stresses(shaft, *loads, 0.282, 0.745)[name.split(".")[-1]].items():
                expected[f"{name}.{place}"] = max(np.max(stress), expected.get(f"{name}.{place}", 0))
    assert {id: one["value"] for id, one in checks.items()} == approx(some(expected, checks), rel=1e-5)
    assert all(value <= expected[id.removeprefix("cycle.")] for id, value in expected.items() if id not in checks)


def test_the_steps_of_a_main_that_lies_further_away(check):
    _, figures = check("crankshaft", ENGINE | {"cylinders": 1}, crankshaft=SHAFT, layout={"main_places_mm": [-58, 73]})
    steps = {id: value for id, value in figures.items() if id.startswith("support_")}
    found = sorted([steps[f"support_{n}_{step}"] for step in ("distance", "reach", "lever_ratio")] for n in (1, 2))
    assert found == [approx([58, 31, 131 / 73]), approx([73, 61, 131 / 58])] and len(steps) == 6


def test_the_loads_at_the_worst_place_of_the_cycle(check):
    layout, count, firings = LAYOUTS["v8"]
    _, figures = check("crankshaft", ENGINE | {"cylinders": count}, crankshaft=SHAFT, layout=layout)
    throws = np.array(reference.throws(ENGINE, BAR, 8300, firings))
    for place in ("journal", "web_long_side", "web_short_side", "web_corner", "crankpin"):
        id = f"cycle.second.{place}"
        n, t, before, after = throws[round(figures[f"{id}.throw"]) - 1, :, round(figures[f"{id}.angle"])]
        torque = abs(before + after) / 2 if place == "crankpin" else max(abs(before), abs(after))
        found = [figures[f"{id}.{load}"] for load in ("radial", "tangential", "torque")]
        assert found == approx([abs(n), abs(t), torque], rel=1e-5, abs=0.05)


def test_the_moment_in_the_web_prints_its_formula_where_that_holds():
    shaft = SHAFT | {"crankpin_fillet_mm": 3, "journal_fillet_mm": 3, "tensile_mpa": 880, "oil_hole_mm": 5}
    for spacing, has_formula in ((110, True), (130, False)):
        found = examine(dict_case(four(crankshaft=shaft, layout={"preset": "inline4", "throw_spacing_mm": spacing})))
        assert bool(next(one.formula for one in found.figures if one.id == "fatigue.web_moment")) == has_formula


def test_the_rod(check):
    _, figures = check("rod", rod=ROD)
    area, swing, across = 7 * 17 + 17 * 4.5, (17 * 24**3 - 12.5 * 17**3) / 12, (7 * 17**3 + 17 * 4.5**3) / 12
    slender, euler = (141 * np.sqrt(area / swing), 70.5 * np.sqrt(area / across)), np.pi * np.sqrt(210000 / 640)
    natural = np.pi / 2 * np.sqrt(210e9 * swing * 1e-12 / (0.75 * 0.61 * 0.141**3))
    static, whip = 640 * area / 2.2 / (1 + (max(slender) / euler) ** 2), 7800e-12 * area * OMEGA**2 * 43.5
    expected = {"area": area, "inertia_swing": swing, "inertia_across": across, "angular_speed": OMEGA}
    expected |= {"tension_force": -ONE["shank"].min(), "compression_force": ONE["shank"].max(), "force": GAS}
    expected |= {"natural_frequency": natural, "load_frequency": 8300 / 120, "euler_slenderness": euler}
    expected |= {"slenderness_swing": slender[0], "slenderness_across": slender[1], "rankine_force": static}
    expected |= {"dynamic_limit": static * (1 - (8300 / 240 / natural) ** 2), "safety_factor": 2.2}
    expected |= {"whip_load": whip, "whip_moment": whip * 141**2 / 243**0.5}
    assert some(figures, expected) == approx(expected, rel=1e-5)


def test_a_rod_that_is_given_by_its_section(check):
    own = {"area_mm2": 212, "inertia_swing_mm4": 11300, "inertia_across_mm4": 3400}
    _, figures = check("rod", rod={"height_mm": 24, "yield_mpa": 640} | own)
    assert [figures[key.rpartition("_")[0]] for key in own] == approx(list(own.values()))


@pytest.mark.parametrize("rule", ["cubic", "linear"])
def test_the_pin(check, rule):
    _, figures = check("pin", pin=PIN | {"k_gamma": rule, "mounting": "floating"})
    share, inertia, offset = 22 / 43.5, np.pi * (23**4 - 14**4) / 64, 4.5**2 / (12 * 9.25**2)
    cubic = 1 - share**2 / 2 + share**3 / 8
    factor, under_the_load = cubic if rule == "cubic" else 1 - share / 2, GAS * 9.25 * (1 - offset) / (2 * np.pi)
    expected = {"span": 43.5, "wall": 4.5, "mean_radius": 9.25, "inertia": inertia, "modulus": inertia / 11.5}
    expected |= {"wall_inertia": 61 * 4.5**3 / 12, "neutral_offset": offset, "k_gamma": cubic, "k_stress": factor}
    expected |= {"shear": GAS / 2 * (23**3 - 14**3) / 12 / (inertia * 9), "ring_moment": under_the_load}
    expected |= {"sliding_speed": 23 * 8300 * np.arctan(43.5 / 141) / 30000 / 1.6}
    for side, radius in (("inner", 7), ("outer", 11.5)):
        winkler = (radius - 9.25 * (1 - offset)) / (61 * 4.5 * offset * 9.25 * radius)
        expected[f"ring_top_{side}"] = -under_the_load * winkler
        expected[f"ring_side_{side}"] = (GAS * 9.25 / 4 - under_the_load) * winkler - GAS / (4 * 61 * 4.5)
    along, across, force = factor * 43.5 * 11.5 / (4 * inertia), 3 * 9.25 / (4 * 61 * 4.5**2), ONE["pin"].max()
    expected |= {"longitudinal_schlaefke": GAS * along, "transverse_schlaefke": GAS * across, "cycle.force": force}
    expected |= {"cycle.equivalent_schlaefke.along": force * along, "cycle.equivalent_schlaefke.across": force * across}
    assert some(figures, expected) == approx(expected, rel=1e-5)


@pytest.mark.parametrize("rods", [1, 2])
def test_the_balance(check, rods):
    balance = {"crank_g": 3900, "added_g": 45, "target_factor": 0.62, "radius_mm": 57, "drill_diameter_mm": 13}
    balance |= {"rods_per_pin": rods, "oil_g": 6, "residual_kg_mm": 0.07, "grade_limit_mm_s": 16}
    checks, figures = check("balance", balance=balance)
    total, moving, turning = 3900 + 1130 * rods, 690 * rods, 440 * rods
    removal, bob = (moving + 45 - 0.62 * moving) * 43.5 / 57, turning + 0.62 * moving + 6
    expected = {"rods": rods, "piston": 520 * rods, "rod": 610 * rods, "small_end": 170 * rods, "added": 45}
    expected |= {"total": total, "dynamic_factor": 100 * (total - 2 * moving - 45) / (total + 45)}
    expected |= {"leverage": 57 / 43.5, "removal": removal, "mass_each": removal, "volume": removal / 7.8}
    expected |= {"bob_rotating": turning, "bob_reciprocating": moving, "bob_weight": bob, "counterweight": bob * 0.0435}
    expected |= {"residual_force": 7e-5 * OMEGA**2, "grade": 0.07 / 3.9 * OMEGA}
    assert some(figures, expected) == approx(expected) and checks["grade"]["limit"] == approx(16)
    assert ("first_order" in figures) == (rods == 1)


@pytest.mark.parametrize(
    ("new", "masses"),
    [({"new_piston_g": 480}, (480, 610, 170)), ({"new_rod_g": 580, "new_small_end_g": 150}, (520, 580, 150))],
)
def test_the_new_parts_of_a_v_are_drilled_for_beside_the_crankpin(check, new, masses):
    balance = {"crank_g": 3900, "added_g": 45, "target_factor": 1.2, "radius_mm": 57, "side": "crankpin"}
    _, figures = check("balance", balance=balance | new | {"rods_per_pin": 2})
    piston, rod, small_end = 2 * np.array(masses)
    added = 45 + 2260 - piston - rod
    expected = {"new_piston": piston, "new_rod": rod, "new_small_end": small_end, "new_added": added}
    expected |= {"new_total": 3900 + piston + rod, "leverage": -57 / 43.5, "final_factor": 120}
    expected |= {"removal": (0.2 * (piston + small_end) - added) * 43.5 / 57, "bob_rotating": rod - small_end}
    assert some(figures, expected) == approx(expected)


def test_the_shaking_of_one_cylinder(check, curves):
    """Its four curves are at the target, as weighed, and at 0 % and 100 %."""
    balance = {"hung_g": 130, "target_factor": 0.62, "radius_mm": 57}
    angle, force = np.radians(np.arange(361)), 0.69 * 0.0435 * OMEGA**2
    second = -0.69 * np.fft.rfft(derivative(HEIGHT, 2))[4].real / 360
    expected = {"angle_deg": np.arange(361), "second_along_n": second * np.cos(2 * angle)}
    expected |= {"first_along_n": 0.38 * force * np.cos(angle), "first_across_n": -0.62 * force * np.sin(angle)}
    for number, factor in enumerate((0.62, 300 / 690, 0, 1), 1):
        expected[f"along_{number}_n"] = (1 - factor) * force * np.cos(angle) + expected["second_along_n"]
        expected[f"across_{number}_n"] = -factor * force * np.sin(angle)
    found = curves(balance=balance)["balance.shaking"]
    assert found == {name: approx(values, abs=0.01) for name, values in expected.items()}
    assert check("balance", balance=balance)[1]["second_order"] == approx(second)


def test_the_counterweight_of_the_balance_loads_the_mains(check):
    mains, layout = {"element": "ball", "dynamic_rating_n": 5e4}, LAYOUTS["three"][0]
    _, figures = check("rolling_main_1", layout=layout, balance={"target_factor": 0.4}, rolling_mains=mains)
    on_throw = reference.on_throws(ENGINE, BAR, 8300, [0], (0.44 + 0.4 * 0.69) * 43.5)
    assert figures["equivalent_load"] == approx(np.mean(abs(on_throw / 2) ** 3) ** (1 / 3), rel=1e-5)


HOT_OIL = {"thermoviscosity_per_k": 0.021, "supply_c": 96, "supply_gauge_bar": 3.4, "specific_heat_j_kg_k": 2100}
COARSE = {"nodes_around": 36, "nodes_along": 5}
FED = {"groove_width_mm": 4, "groove_span_deg": 170, "groove_middle_deg": 185, "nodes_around": 36, "nodes_along": 3}
ROUGH = {"surfaces": "rough", "journal_roughness_um": 0.9, "shell_roughness_um": 1.3}
SHELLS = {
    "aligned": {"hole_diameter_mm": 4.5, "metal_cooling_w_m2_k": 2300},
    "shaped": {"groove_width_mm": 2.5, "taper_um": 1.1, "misalignment_um": 1.7, "misalignment_angle_deg": 25} | COARSE,
    "fed": FED | ROUGH,
}


@pytest.mark.parametrize("kind", SHELLS)
def test_a_bearings_figures_are_those_of_its_orbit(check, kind):
    """The orbit comes from the solver, which the validation holds; its figures are taken from it afresh."""
    engine, shell = ENGINE | {"rpm": 2900}, {"diameter_mm": 47, "length_mm": 21, "radial_clearance_um": 27}
    case = {"engine": engine, "oil": {"viscosity_mpas": 14} | HOT_OIL, "big_end": shell | SHELLS[kind]}
    checks, figures = check("big_end", **case)
    loads = xl.BIGEND_LOADS(
        np.column_stack([reference.DEGREES, BAR]), 2900, 79, 87, 141, 0.52, 0.61, 0.17, "crankcase_bar=1.1"
    )
    orbit = columns(xl.BEARING_ORBIT(loads, 2900, 47, 21, 27, 14, HOT_OIL | SHELLS[kind]))
    mean, angle = {name: values.mean() for name, values in orbit.items()}, orbit["angle_deg"]
    one, eccentricity = reference.cylinder(engine, BAR, 2900), np.hypot(orbit["x_um"], orbit["y_um"]) / 27
    assert np.column_stack([orbit["fx_n"], orbit["fy_n"]]) == approx(one["big_end"], abs=0.1)
    assert orbit["eccentricity"] == approx(eccentricity)
    expected = {"min_film": orbit["film_um"].min(), "min_film_angle": angle[orbit["film_um"].argmin()]}
    expected |= {"max_eccentricity": eccentricity.max(), "max_load": np.hypot(*one["big_end"].T).max()}
    expected |= {"peak_pressure": orbit["peak_pressure_mpa"].max(), "side_flow": mean["side_flow_l_min"]}
    expected |= {"peak_pressure_angle": angle[orbit["peak_pressure_mpa"].argmax()]}
    expected |= {
        name.rpartition("_")[0]: mean[name] for name in mean if name.startswith(("torque_f", "torque_a", "power"))
    }
    expected |= {"viscosity": 14 * np.exp(-0.021 * (figures["temperature"] - 96))}
    if kind == "shaped":
        expected |= {f"min_film_{end}": orbit[f"film_{end}_um"].min() for end in ("minus", "middle", "plus")}
        expected |= {"max_moment": np.hypot(orbit["moment_x_nm"], orbit["moment_y_nm"]).max()}
        expected |= {"misalignment_degree": orbit["misalignment_degree"].max()}
        tilt = (orbit["x_plus_um"] - orbit["x_minus_um"]) + 1j * (orbit["y_plus_um"] - orbit["y_minus_um"])
        assert tilt == approx(np.full(720, 1.7 * np.exp(1j * np.radians(25))))
        assert orbit["flow_minus_l_min"] + orbit["flow_plus_l_min"] == approx(orbit["side_flow_l_min"])
        assert orbit["film_middle_um"] == approx(27 * (1 - eccentricity)) and abs(figures["min_film_z"]) == approx(10.5)
    if kind == "fed":
        touching = orbit["asperity_pressure_mpa"]
        expected |= {"asperity_pressure": touching.max(), "asperity_angle": angle[touching.argmax()]}
        expected |= {"asperity_power": mean["asperity_power_w"], "torque": mean["friction_nm"]}
        expected |= dict.fromkeys(("inflow", "supply_flow"), mean["inflow_l_min"])
        expected |= {"mean_filling": 100 * mean["filling"], "least_filling": 100 * orbit["filling"].min()}
        expected |= {"cooling_flow": mean["side_flow_l_min"]}
    assert some(figures, expected) == approx(expected, rel=2e-4)
    carried = figures["cooling_flow"] / 6e4 * 2100 * (figures["temperature"] - 96)  # W for each kg/m³
    density = figures["oil_heat_share"] / 100 * figures.get("power", figures["power_full"]) / carried
    assert 800 < density < 850  # of oil at 96 °C
    assert np.abs(orbit["torque_shell_nm"]).max() > 0 and 0 <= figures["closure"] < 0.02
    for name in ("min_film", "peak_pressure"):
        assert 0 < checks[name]["numerical_error"] < 0.25 * figures[name]
