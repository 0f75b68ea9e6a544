"""What engine builders ask for, from a case's keys to the verdict, against figures worked by hand."""

import json
import math
import random
import re
from pathlib import Path

import openpyxl
import pytest
from pytest import approx
from samples import four, write_case

import xlcalc
from xlcalc import InputError
from xlcalc import functions as xl
from xlcalc.case.casefile import dict_case
from xlcalc.case.sections import KEYS, SECTIONS, field_of
from xlcalc.core.other_units import spellings_of
from xlcalc.cranktrain.presets import PRESETS
from xlcalc.findings.examine import examine
from xlcalc.studies.kinds import run_study

CARD = {"bare_piston_g": 540, "piston_pin_g": 146, "rings_g": 50, "small_end_g": 175, "big_end_g": 420, "shells_g": 44}
K20A = {"rpm": 8400, "stroke_mm": 86, "rod_length_mm": 139, "piston_kg": 0.462, "rod_kg": 0.565, "small_end_kg": 0.158}
BOLT = {"thread_mm": 8, "pitch_mm": 1, "preload_kn": 30, "crush_n": 3000, "cap_g": 150}


def values(case):
    return {id: figure.value for id, figure in xlcalc.check(case).figures.items()}


@pytest.mark.parametrize(("factor", "bob"), [(0.5, 1843), (0.52, 1879.44)])
def test_a_v8_s_bob_weight_needs_only_its_weighed_parts(factor, bob):
    found = values({"engine": CARD, "balance": {"target_factor": factor, "rods_per_pin": 2, "oil_g": 4}})
    assert (
        found["balance.bob_weight"] == approx(bob) == xl.BALANCE_BOB_CARD(540, 146, 50, 0, 175, 420, 44, factor, 2, 4)
    )
    assert xl.BALANCE_BOB_WEIGHT(736, 639, 175, factor, 2, 4) == approx(bob)


def test_a_v_twin_that_is_rightly_balanced_is_left_alone():
    masses = {"engine__cylinders": 2, "engine__piston_kg": 0.55, "engine__small_end_kg": 0.22, "engine__rod_kg": 0.75}
    balance = {"hung_g": 484, "target_factor": 0.6, "radius_mm": 70}
    found = values(four(layout={"preset": "v2_45"}, balance=balance, **masses))
    assert [found[f"balance.{id}"] for id in ("reciprocating_factor", "removal", "bob_weight")] == approx([60, 0, 1984])


@pytest.mark.parametrize("preset", ["v8_cross", "v6_60"])
def test_the_layout_takes_the_counterweight_of_the_balance(preset):
    case = four(
        layout={"preset": preset, "throw_spacing_mm": 100}, balance={"target_factor": 0.5}, engine__cylinders=None
    )
    assert values(case)["layout.free_moment_1"] == approx(0, abs=1e-6)
    case["layout"]["counterweight_kg_mm"] = 30
    assert values(case)["layout.free_moment_1"] > 100 and "is not the" in repr(xlcalc.check(case))


def test_holes_beside_the_crankpin_raise_the_factor():
    balance = {"hung_g": 90, "target_factor": 0.5, "radius_mm": 60, "side": "crankpin", "drill_diameter_mm": 12}
    found, mass = values(four(balance=balance)), (0.5 * 600 - 240) * 43 / 60
    assert (found["balance.removal"], found["balance.final_factor"]) == approx((mass, 50))
    assert found["balance.hole_depth"] == approx(mass / 7.8e-3 / (36 * math.pi))


def test_residual_unbalance_as_a_force_and_a_grade():
    balance = {"target_factor": 0.5, "residual_oz_in": 0.5, "crank_lb": 50, "grade_limit_mm_s": 6.3}
    found, omega = xlcalc.check(four(balance=balance)), 200 * math.pi
    assert found.figures["balance.residual_force"].value == approx(0.5 * 720.078e-6 * omega**2, rel=1e-5)
    assert found.checks["balance.grade"].value == approx(0.5 / 800 * 25.4 * omega) and found.verdict == "fail"
    assert xl.BALANCE_GRADE(0.2, 20000, 6000) == approx(0.01 * omega)
    assert xl.BALANCE_RESIDUAL_FORCE(1, 6000) == approx(1e-3 * omega**2)


def test_a_torque_sets_the_peak():
    sizes = {"cylinders": 8, "bore_mm": 99, "stroke_mm": 92, "rod_length_mm": 154.9}
    case = four(pressure={"compression_ratio": 10.1, "torque_nm": 475}, **{f"engine__{k}": v for k, v in sizes.items()})
    found, bmep = values(case), 4 * math.pi * 475 / (8 * math.pi / 4 * 0.099**2 * 0.092) / 1e5
    assert (found["engine.bmep"], found["engine.imep"], found["engine.peak_pressure"]) == (
        approx(bmep),
        approx(bmep + 1.6),
        approx(63, abs=0.6),
    )
    assert xl.PRESSURE_PEAK_FOR_TORQUE(475, 99, 92, 154.9, 8, 10.1) == approx(found["engine.peak_pressure"])
    case["pressure"] = {"compression_ratio": 10.1, "power_kw": 475 * 0.2 * math.pi}
    assert values(case) == approx(found)
    case["operating"] = [{"rpm": 2000}]  # the torque holds there, not the power
    assert [point.peak_bar for point in examine(dict_case(case)).points] == approx([found["engine.peak_pressure"]] * 2)


def test_beside_a_peak_a_torque_sets_the_burn_or_is_warned_of():
    found = xlcalc.check(four(pressure__torque_nm=190))
    assert found.figures["engine.imep"].value == approx(found.figures["engine.bmep"].value + 1.6)
    assert found.figures["engine.peak_pressure"].value == approx(75) and "stated output" not in repr(found)
    assert "cannot make" in repr(xlcalc.check(four(pressure__torque_nm=300, pressure__combustion_start_deg=-15)))
    assert "far more" in repr(xlcalc.check(four(pressure__torque_nm=40, pressure__combustion_start_deg=-15)))


def test_boost_is_not_sought_at_a_fixed_output(run, tmp_path):
    path = write_case(tmp_path / "four.toml", four("pin", pressure__torque_nm=190))
    code, _, err = run("study", path, "--kind=largest", "--vary=pressure.intake_bar", "--low=1", "--high=2")
    assert code == 2 and "vary torque_nm" in err


def test_rod_bolts():
    pull = 0.043 * (280 * math.pi) ** 2 * (0.62 * (1 + 43 / 139) + 0.407 - 0.15)
    found = xlcalc.check({"engine": K20A, "bolts": BOLT | {"proof_mpa": 1100}})
    expected = {"load": pull / 2, "stress_area": 39.2, "opening_load": 33750, "amplitude": 0.2 * pull / 4 / 39.2}
    expected |= {"opening_speed": 8400 * math.sqrt(67500 / pull), "stress": (30000 + 0.1 * pull) / 39.2}
    assert {id: found.figures[f"bolts.{id}"].value for id in expected} == approx(expected, rel=1e-3)
    assert found.verdict == "pass" and found.checks["bolts.load"].flagged
    assert xlcalc.check({"engine": K20A | {"max_rpm": 11700}, "bolts": BOLT}).verdict == "fail"
    assert xl.BOLT_LOAD(8400, 86, 139, 0.462, 0.565, 0.158, 0.15) == approx(pull / 2)
    assert xl.BOLT_AMPLITUDE(pull / 2, 8, 1) == approx(expected["amplitude"], rel=1e-3)
    assert xl.BOLT_OPENING_SPEED(8400, pull / 2, 30000, 3000) == approx(expected["opening_speed"])


@pytest.mark.parametrize(
    ("keys", "function", "preload"),
    [
        ({"stretch_mm": 0.15, "bolt_length_mm": 42, "shank_area_mm2": 36}, xl.BOLT_PRELOAD_STRETCH, 27000),
        ({"tightening_nm": 36, "thread_mm": 8, "nut_factor": 0.15}, xl.BOLT_PRELOAD_TORQUE, 30000),
    ],
)
def test_preload(keys, function, preload):
    bolts = {"thread_mm": 8, "pitch_mm": 1} | keys
    assert values({"engine": K20A, "bolts": bolts})["bolts.preload"] == approx(preload) == function(*keys.values())


@pytest.mark.parametrize(("rpm", "load", "hours"), [(9000, 5460, 82), (11500, 9120, 11.5)])
def test_a_two_stroke_s_needle_big_end(rpm, load, hours):
    engine = {"strokes": 2, "rpm": rpm, "bore_mm": 54, "stroke_mm": 54.5, "rod_length_mm": 105}
    engine |= {"piston_g": 170, "rod_g": 170, "small_end_g": 50}
    cage = {"element": "roller", "dynamic_rating_kn": 17, "life_limit_h": 20}
    found = xlcalc.check(
        {"engine": engine, "pressure": {"compression_ratio": 8, "peak_bar": 55}, "rolling_big_end": cage}
    )
    assert found.figures["rolling_big_end.equivalent_load"].value == approx(load, rel=2e-3)
    assert found.checks["rolling_big_end.life"].value == approx(hours, rel=6e-3)
    assert found.verdict == ("pass" if hours > 20 else "fail")


def test_a_ball_bearing_under_a_steady_load_and_on_the_mains():
    steady = [[angle, 2000, 0] for angle in range(0, 360, 30)]
    assert xl.ROLLING_LOAD(steady, 3000, "ball") == approx(2000)
    assert xl.ROLLING_LIFE(steady, 3000, "ball", 14000) == approx(7**3 * 1e6 / (60 * 3000))
    mains = {"element": "ball", "dynamic_rating_kn": 30, "static_rating_kn": 5}
    found = xlcalc.check(four(rolling_mains=mains, engine__cylinders=1))
    assert [found.checks[f"rolling_main_{n}.max_load"].verdict for n in (1, 2)] == ["fail"] * 2
    with pytest.raises(InputError, match="twice"):
        xlcalc.check(four("oil", "main_bearings", rolling_mains=mains, engine__cylinders=1))


@pytest.mark.parametrize(
    ("key", "name", "typed", "own"),
    [
        ("bore_mm", "bore_in", 4, 101.6),
        ("piston_kg", "piston_oz", 16, 0.45359237),
        ("peak_bar", "peak_psi", 1000, 68.947573),
        ("supply_c", "supply_f", 212, 100),
        ("radial_clearance_um", "diametral_clearance_in", 0.002, 25.4),
        ("radial_clearance_um", "diametral_clearance_um", 50, 25),
        ("torque_nm", "torque_lbf_ft", 100, 135.581795),
        ("power_kw", "power_hp", 100, 74.569987),
        ("yield_mpa", "yield_ksi", 100, 689.47573),
        ("rod_inertia_kg_mm2", "rod_inertia_lb_in2", 1, 292.63965),
    ],
)
def test_a_key_in_another_unit(key, name, typed, own):
    assert spellings_of(next(field_of(one) for one in KEYS if one.endswith(f".{key}")))[name].to_own(typed) == approx(
        own, rel=1e-7
    )


def test_no_spelling_stands_for_two_keys_of_a_section():
    for home, section in SECTIONS.items():
        names = [*section.keys, *(name for key in section.keys for name in spellings_of(field_of(f"{home}.{key}")))]
        assert len(names) == len(set(names))


def test_a_case_in_random_units_gives_the_same_figures():
    rng, metric = random.Random(7), four("crankshaft", "rod", "pin", "oil", "big_end")

    def respelt(section, key, value):
        name, spelling = rng.choice(list(spellings_of(field_of(f"{section}.{key}")).items()) or [(key, None)])
        return name, spelling.from_own(value) if spelling else value

    for _ in range(5):
        case = {section: dict(respelt(section, *pair) for pair in keys.items()) for section, keys in metric.items()}
        assert values(case) == approx(values(metric), rel=1e-6, abs=1e-4)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"engine__bore_in": 3.4}, "engine.bore_mm and engine.bore_in give the same thing twice"),
        ({"engine__rings_g": 30}, "engine.piston_kg and engine.rings_g give the same thing twice"),
        ({"pressure__peak_bar": 1100}, r"Did you mean peak_psi = 1100\?"),
        ({"engine__offset_in": 900}, "engine.offset_in = 900 is out of range. Give -39.37 to 39.37"),
        ({"pressure__torque_nm": 100, "pressure__power_hp": 90}, "twice"),
    ],
)
def test_a_slip_of_units_is_refused(changes, words):
    with pytest.raises(InputError, match=words):
        xlcalc.check(four("pin", **changes))


def test_an_unusual_value_hints_at_its_unit():
    assert "Did you mean bore_in = 4?" in repr(xlcalc.check(four(engine__bore_mm=4)))


def test_an_oil_a_lining_and_a_steel_by_name():
    named = {"oil": {"grade": "10w40", "temperature_c": 100}, "big_end__lining": "white_metal"}
    found = xlcalc.check(four("big_end", "rod", rod__yield_mpa=None, rod__material="AISI 4140", **named))
    assert found.figures["big_end.viscosity"].value == approx(xl.OIL_VISCOSITY(96, 14.4, 100, 877))
    assert xl.OIL_GRADE_VISCOSITY("10W-40", 100) == approx(14.4 * 0.877, rel=0.07)  # less its expansion
    load, heat = (found.checks[f"big_end.{id}"] for id in ("specific_load", "temperature"))
    assert (load.limit, load.verdict, heat.limit) == (14, "fail", 130) and "Neale" in str(load.source)
    assert found.checks["rod.rankine_swing"].limit == approx(750 / 2.2)
    assert "96 mm²/s at 40 °C" in repr(found) and "yield at 750 MPa" in repr(found)


def test_the_best_clearance_stays_cool_and_its_range_is_what_passes():
    def given(clearance, grade):
        oil = {"grade": grade, "supply_c": 110, "supply_gauge_bar": 4}
        return four("big_end", oil=oil, big_end__radial_clearance_um=clearance, big_end__hole_diameter_mm=6)

    def at(clearance, grade):
        return xlcalc.check(given(clearance, grade))

    case = dict_case(given(22, "10W-40")).varied({"study.kind": "best_clearance", "study.grades": "0w20; 20W-50"})
    found = {figure.id: figure.value for figure in run_study(case, lambda *_: None, 1).part.figures}
    for id, grade in (("thermal", "10W-40"), ("0w20", "0W-20"), ("20w50", "20W-50")):
        assert at(found[f"study.{id}_clearance"], grade).checks["big_end.temperature"].value <= 150
        least = found[f"study.{id}_least"]
        assert [at(least * share, grade).verdict for share in (0.99, 1)] == ["fail", "pass"]
    assert found["study.20w50_clearance"] > found["study.0w20_clearance"]


@pytest.mark.parametrize("preset", PRESETS)
def test_the_commented_case_of_each_preset_passes(run, tmp_path, preset):
    path = tmp_path / f"{preset}.toml"
    assert run("new", path, *["--units=us"] * preset.startswith("v8"))[0] == 0 and run("new", path)[0] == 2
    found = xlcalc.check(path)
    assert (
        found.verdict == "pass"
        and "# Bore" in path.read_text("utf-8")
        and f'preset = "{preset}"' in path.read_text("utf-8")
    )


def test_a_report_in_us_units(run, tmp_path):
    path = write_case(tmp_path / "four.toml", four("pin", "layout"))
    metric, us = (
        json.loads(run("check", path, "--json", *flags)[1]) for flags in ([], ["--units=us", "-o", tmp_path / "r.xlsx"])
    )
    one, other = metric["checks"][0], us["checks"][0]
    assert (other["unit"], other["value"], other["limit"]) == (
        "ksi",
        approx(one["value"] / 6.894757),
        approx(600 / 6.894757),
    )
    cells = {
        cell.value for sheet in openpyxl.load_workbook(tmp_path / "r.xlsx") for row in sheet.iter_rows() for cell in row
    }
    assert {"in", "ksi", "lbf", "psi"} <= cells and not {"mm", "MPa", "bar", "µm"} & cells


def test_the_manual_s_worked_example(run, tmp_path):
    page = (Path(__file__).parents[2] / "docs" / "builders.md").read_text("utf-8")
    (path := tmp_path / "v8.toml").write_text(re.search(r"```toml\n(.*?)```", page, re.S)[1], "utf-8")
    found = xlcalc.check(path)
    assert found.verdict == "pass" and found.figures["balance.bob_weight"].value == approx(1843)
    assert f"{found.figures['engine.peak_pressure'].value:.0f} bar" in page
    for command, id in zip(
        re.findall(r"xlcalc study v8.toml (.*)", page), ("thermal_clearance", "largest"), strict=True
    ):
        figures = {
            one["id"]: one["value"] for one in json.loads(run("study", path, *command.split(), "--json")[1])["figures"]
        }
        assert f"{figures[f'study.{id}']:.0f} " in page
