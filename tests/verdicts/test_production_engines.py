"""Engines that are known to last pass, and fail when they are spoilt. Their cases are not in the repository."""

import tomllib

import pytest

import xlcalc

# The speeds of the torque peak and of the redline, from each file's heading.
ENGINES = {
    "chevrolet-350": (2800, 5600),
    "cummins-6bt": (1600, 3000),
    "gm-ls1": (4400, 6000),
    "honda-gx200": (2500, 3900),
    "honda-k20a": (7000, 8400),
    "nissan-vq35de": (4800, 6600),
    "subaru-ej25": (4000, 6250),
}


def as_published(reference_data, name):
    """The EJ25's file has three of its five main bearings."""
    case = tomllib.loads((reference_data.parent / "engines" / f"{name}.toml").read_text("utf-8"))
    return case | ({"layout": {"preset": "boxer4", "throw_spacing_mm": 56.5}} if name == "subaru-ej25" else {})


def case_of(reference_data, name):
    """At its true speeds, on the quick film."""
    case, (torque_peak, redline) = as_published(reference_data, name), ENGINES[name]
    case["engine"] |= {"max_rpm": redline, "film": "quick"}
    return case | {"basis": "modern", "operating": [{"name": "torque peak", "rpm": torque_peak}]}


def in_full(reference_data, name):
    """Add what the files lack, by one rule for all. docs/validation.md gives it."""
    case = with_its_lubrication(case_of(reference_data, name), name)
    pin, is_small = case["crankshaft"]["crankpin_diameter_mm"], name == "honda-gx200"
    case["crankshaft"] |= {"crankpin_fillet_mm": 0.045 * pin, "journal_fillet_mm": 0.045 * pin}
    case["crankshaft"] |= {"material": "42crmo4", "forging": "drop", "treatment": "rolled"}
    if is_small:
        case["rod"] |= {"tensile_mpa": 300, "metal_group": "cast_aluminium", "roughness_um": 25}
        return case
    case["crankshaft"] |= {"oil_hole_mm": case["big_end"]["hole_diameter_mm"], "oil_hole_angle_deg": 0}
    case["rod"] |= {"tensile_mpa": case["rod"]["yield_mpa"] / 0.7, "surface": "peened"}
    assumed = {one["key"]: one["value"] for one in xlcalc.check(case).assumed}
    ring = 5 * assumed["torsion.pulley_inertia_kg_m2"]  # half the inertia of all the throws
    case["torsion"] = {"pulley_inertia_kg_m2": ring / 5, "damper": "viscous", "ring_inertia_kg_m2": ring}
    for section, lining in (("big_end", "trimetal_hard_overlay"), ("main_bearings", "aluminium_tin")):
        case[section] |= {"lining": lining}
    return case | ({"small_end": case["small_end"] | {"lining": "sputter"}} if "small_end" in case else {})


def failing(case, section="engine", **changes):
    found = xlcalc.check(case | {section: case[section] | changes})
    return {id for id, check in found.checks.items() if check.verdict == "fail"}


@pytest.mark.slow
@pytest.mark.parametrize("name", ENGINES)
def test_with_default_settings_none_fails_and_every_bearing_is_solved(reference_data, name):
    found = xlcalc.check(as_published(reference_data, name))
    assert found.verdict == ("incomplete" if found.needs else "pass") and "error" not in found.to_dict()


@pytest.mark.slow
@pytest.mark.parametrize("name", ENGINES)
def test_described_in_full_six_pass(reference_data, name):
    """docs/validation.md gives the cause of the exception."""
    found = xlcalc.check(in_full(reference_data, name), film="auto")
    assert found.verdict == {"honda-k20a": "fail"}.get(name, "pass"), found.headline
    assert {id for id, check in found.checks.items() if check.verdict == "fail"} <= {"fatigue.oil_hole"}
    assert "fatigue.journal_fillet" in found.checks


@pytest.mark.parametrize("name", ENGINES)
def test_a_spoilt_engine_fails(reference_data, name):
    case = in_full(reference_data, name)
    sound = failing(case)
    assert failing(case, "pressure", peak_bar=2 * case["pressure"]["peak_bar"]) - sound
    assert failing(case, "big_end", length_mm=case["big_end"]["length_mm"] / 3, hole_diameter_mm=2) - sound
    if name not in ("cummins-6bt", "honda-gx200"):  # these slow ones break at the rod's ends, which are tested below
        assert failing(case, max_rpm=2 * ENGINES[name][1]) - sound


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
    case = in_full(reference_data, name)
    checks = xlcalc.check(case).checks
    assert not [id for id, check in checks.items() if check.verdict == "fail" and not id.startswith("fatigue.")]
    faster = xlcalc.check(case | {"engine": case["engine"] | {"max_rpm": 2 * ENGINES[name][1]}})
    if name == "honda-gx200":
        assert "big_end.supply_pressure" not in checks and "by splash" in faster.headline
    else:
        assert faster.checks["big_end.supply_pressure"].verdict == ("pass" if name == "cummins-6bt" else "fail")


@pytest.mark.parametrize("name", ["12-no-oil-pressure", "12-ref"])
def test_an_engine_without_oil_pressure_fails(reference_data, name):
    assert xlcalc.check(reference_data.parent / "faults" / "verdicts" / f"{name}.toml", film="quick").verdict == "fail"


def test_mains_with_ten_times_the_clearance_are_flagged_for_their_thirst(reference_data):
    found = xlcalc.check(reference_data.parent / "faults" / "verdicts" / "13-mains-clearance-x10.toml", film="quick")
    assert found.checks["oil_system.demand"].flagged


@pytest.mark.parametrize("name", ENGINES)
def test_a_tenth_of_the_clearance_fails(reference_data, name):
    case = case_of(reference_data, name) | {"basis": "fiches"}
    assert not [id for id in xlcalc.check(case).checks if id.endswith(("clearance_ratio", "hole_ratio"))]
    for section in case.keys() & {"big_end", "main_bearings"}:
        tight = case[section] | {"radial_clearance_um": max(case[section]["radial_clearance_um"] / 10, 1)}
        checks = xlcalc.check(case | {section: tight}).checks
        found = {(check.verdict, check.flagged) for id, check in checks.items() if id.endswith("clearance_ratio")}
        assert found == {("fail", False)}
