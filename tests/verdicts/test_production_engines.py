"""Engines that are known to last pass, and fail when they are spoilt. Their cases are not in the repository."""

import json
import tomllib

import pytest
from samples import write_case

import xlcalc

# Speeds of the torque peak and the redline, from each file's heading. Then what fails on the modern basis: webs,
# for want of a check of fatigue; and the mains of a boxer that is described with three of its five.
ENGINES = {
    "chevrolet-350": (2800, 5600, set()),
    "cummins-6bt": (1600, 3000, {"web"}),
    "gm-ls1": (4400, 6000, set()),
    "honda-gx200": (2500, 3900, set()),
    "honda-k20a": (7000, 8400, set()),
    "nissan-vq35de": (4800, 6600, {"web"}),
    "subaru-ej25": (4000, 6250, {"web"}),
}


def case_of(reference_data, name):
    torque_peak, redline, _ = ENGINES[name]
    case = tomllib.loads((reference_data.parent / "engines" / f"{name}.toml").read_text("utf-8"))
    case["engine"]["max_rpm"] = redline
    return case | {"basis": "modern", "operating": [{"name": "torque peak", "rpm": torque_peak}]}


def usual_fillets(case):
    pin = case["crankshaft"]["crankpin_diameter_mm"]
    sizes = {"crankpin_fillet_mm": 0.045 * pin, "journal_fillet_mm": 0.045 * pin, "oil_hole_mm": 0.1 * pin}
    return sizes | {"tensile_mpa": 850, "forging": "drop"}


@pytest.mark.parametrize("name", ENGINES)
def test_production_engines(reference_data, name):
    case, (_, redline, expected) = case_of(reference_data, name), ENGINES[name]

    def failing(section="engine", **changes):
        found = xlcalc.check(case | {section: case[section] | changes})
        assert len(found.to_dict()["points"]) == 3
        return {id for id, check in found.checks.items() if check.verdict == "fail"}

    sound = failing()
    assert {id.rpartition(".")[2].partition("_")[0] for id in sound} == expected
    assert failing("pressure", peak_bar=2 * case["pressure"]["peak_bar"]) - sound
    assert failing("big_end", length_mm=case["big_end"]["length_mm"] / 3, hole_diameter_mm=2) - sound
    usual = usual_fillets(case)
    if name == "subaru-ej25":
        with pytest.raises(xlcalc.InputError, match=r"W/D = 0\.154"):
            xlcalc.check(case | {"crankshaft": case["crankshaft"] | usual, "layout": {"preset": "boxer4"}})
    else:
        assert failing("crankshaft", **usual) == ({"fatigue.oil_hole"} if name == "honda-k20a" else set())
    # The GX200's rod stays under its yield strength, and its case holds its film at one temperature.
    assert bool(failing(max_rpm=2 * redline) - sound) == (name != "honda-gx200")


def with_fatigue_and_torsion(case, name):
    """Every inertia is assumed, by one rule: a throw has that of two steel discs as thick as its webs, whose radius
    reaches the far side of the crankpin. The flywheel has 20 times that, the pulley half, and a rubber ring as much.
    """
    shaft = case["crankshaft"]
    radius = (case["engine"]["stroke_mm"] + shaft["crankpin_diameter_mm"]) / 2e3
    throw = 7850 * 3.1416 * radius**4 * shaft["web_thickness_mm"] / 1e3
    torsion = {"throw_inertia_kg_m2": throw, "flywheel_inertia_kg_m2": 20 * throw}
    if name != "honda-gx200":
        torsion |= {"pulley_inertia_kg_m2": throw / 2, "damper": "rubber", "ring_inertia_kg_m2": throw}
    case = case | {"crankshaft": shaft | usual_fillets(case), "torsion": torsion}
    if name == "subaru-ej25":
        # It has five mains. Its webs are too thin for M53's formulas, and take the factors of the thinnest allowed.
        case["layout"] = {"preset": "boxer4", "throw_spacing_mm": 56.5, "counterweight_kg_mm": 0}
        thicker = case["crankshaft"] | {"web_thickness_mm": 0.2 * shaft["crankpin_diameter_mm"]}
        figures = xlcalc.check(case | {"crankshaft": thicker}).figures
        factors = ("alpha_bending", "alpha_torsion", "beta_bending", "beta_radial", "beta_torsion")
        case["crankshaft"] |= {factor: figures[f"fatigue.{factor}"].value for factor in factors}
    return case


@pytest.mark.parametrize("name", ENGINES)
def test_with_fatigue_and_torsion(reference_data, run, tmp_path, name):
    case = with_fatigue_and_torsion(case_of(reference_data, name), name)
    code, printed, _ = run("check", write_case(tmp_path / "engine.toml", case), "--json")
    found = json.loads(printed)
    figures = {figure["id"]: figure["value"] for figure in found["figures"]}
    failing = {check["id"] for check in found["checks"] if check["verdict"] == "fail"}
    assert figures["fatigue.torque"] == figures["torsion.torque"] > 0 and code == bool(failing)
    # docs/validation.md says why two of them fail on these assumptions.
    assert all(id.startswith("fatigue.") for id in failing) and (not failing or name in ("honda-k20a", "subaru-ej25"))


def with_usual_rod(case, name, times):
    """Give the rod and its bolts, in proportions that were assumed once for all, at a multiple of the redline."""
    pin, crankpin, rod = case["pin"]["outer_diameter_mm"], case["crankshaft"]["crankpin_diameter_mm"], case["rod"]
    has_bush = "small_end" in case and name != "honda-gx200"
    eye = {"eye_bore_mm": (1.1 if has_bush else 1) * pin, "eye_diameter_mm": 1.45 * pin, "eye_fillet_mm": pin}
    eye |= {"eye_width_mm": case["pin"]["small_end_width_mm"], "neck_width_mm": min(rod["height_mm"], 0.7 * 1.45 * pin)}
    eye |= {"bush_interference_um": 1.2 * 1.1 * pin} if has_bush else {}
    cap = {"cap_bore_mm": crankpin, "cap_wall_mm": 0.2 * crankpin, "cap_width_mm": case["big_end"]["length_mm"]}
    cap["cap_clearance_um"] = case["big_end"]["radial_clearance_um"]
    metal = {"tensile_mpa": rod["yield_mpa"] / 0.7, "surface": "peened"}
    if name == "honda-gx200":
        metal = {"tensile_mpa": 300, "metal_group": "cast_aluminium", "roughness_um": 25, "temperature_c": 130}
    bolts = {"thread_mm": 0.17 * crankpin, "pitch_mm": 1, "property_class": "12.9", "rolling": "after"}
    bolts |= {"preload_n": 825 * 0.7854 * (0.17 * crankpin - 0.9382) ** 2, "cap_kg": 0.25 * case["engine"]["rod_kg"]}
    redline = times * ENGINES[name][1]
    sections = {key: case[key] for key in ("basis", "pressure", "pin")}
    sections |= {"engine": case["engine"] | {"max_rpm": redline}, "operating": [*case["operating"], {"rpm": redline}]}
    return sections | {"rod": rod | eye | cap | metal, "bolts": bolts}


def failing_of_the_rod(reference_data, name, times):
    checks = xlcalc.check(with_usual_rod(case_of(reference_data, name), name, times)).checks
    return {id for id, check in checks.items() if check.verdict == "fail" and id.startswith(("rod.", "bolts."))}


def test_the_rods_pass_up_to_the_redline_and_six_tire_at_twice_that(reference_data):
    assert {name: failing_of_the_rod(reference_data, name, 1) for name in ENGINES} == {name: set() for name in ENGINES}
    assert sum(any("fatigue" in id for id in failing_of_the_rod(reference_data, name, 2)) for name in ENGINES) >= 6


@pytest.mark.parametrize("name", ["10-bolt-4326-mpa", "11-rod-tension"])
def test_a_spoilt_bolt_and_a_spoilt_rod_fail(reference_data, name):
    assert xlcalc.check(reference_data.parent / "faults" / "verdicts" / f"{name}.toml").verdict == "fail"


def with_its_lubrication(case, name):
    """The GX200 has no pump."""
    return case | ({"big_end": case["big_end"] | {"lubrication": "splash"}} if name == "honda-gx200" else {})


@pytest.mark.parametrize("name", ENGINES)
def test_the_bearings_pass_at_four_bar_and_a_cars_starve_at_twice_the_redline(reference_data, name):
    case = with_its_lubrication(case_of(reference_data, name), name)
    checks = xlcalc.check(case).checks
    assert not [id for id, check in checks.items() if check.verdict == "fail" and not id.startswith("crankshaft.")]
    faster = xlcalc.check(case | {"engine": case["engine"] | {"max_rpm": 2 * ENGINES[name][1]}})
    if name == "honda-gx200":
        assert "big_end.supply_pressure" not in checks and "by splash" in faster.headline
    else:
        assert faster.checks["big_end.supply_pressure"].verdict == ("pass" if name == "cummins-6bt" else "fail")


@pytest.mark.parametrize("name", ["12-no-oil-pressure", "12-ref"])
def test_an_engine_without_oil_pressure_fails(reference_data, name):
    assert xlcalc.check(reference_data.parent / "faults" / "verdicts" / f"{name}.toml").verdict == "fail"


def test_mains_with_ten_times_the_clearance_are_flagged_for_their_thirst(reference_data):
    found = xlcalc.check(reference_data.parent / "faults" / "verdicts" / "13-mains-clearance-x10.toml")
    assert found.checks["oil_system.demand"].flagged


@pytest.mark.parametrize("name", ENGINES)
def test_a_tenth_of_the_clearance_is_never_a_plain_pass(reference_data, name):
    case = case_of(reference_data, name)
    assert not [id for id in xlcalc.check(case).checks if id.endswith(("clearance_ratio", "hole_ratio"))]
    for section in case.keys() & {"big_end", "main_bearings"}:
        tight = case[section] | {"radial_clearance_um": max(case[section]["radial_clearance_um"] / 10, 1)}
        checks = xlcalc.check(case | {section: tight}).checks
        found = {(check.verdict, check.flagged) for id, check in checks.items() if id.endswith("clearance_ratio")}
        assert found == {("pass", True) if name == "honda-gx200" else ("fail", False)}  # its own is very wide
