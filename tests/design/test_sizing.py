"""From a brief to an engine that passes."""

import math
import re
import tomllib

import openpyxl
import pytest
import reference
from briefs import SINGLE, with_keys
from fitting import overlaps
from samples import write_case
from wired import BAR

import xlcalc
from benchmarks.sizing import brief

# By the name of its case: a preset, the rated power in kW, and the redline.
BROCHURES = {
    "chevrolet-350": ("v8_cross", 190, 5600),
    "cummins-6bt": ("inline6", 160, 3000),
    "gm-ls1": ("v8_cross", 257, 6000),
    "honda-k20a": ("inline4", 162, 8400),
    "nissan-vq35de": ("v6_60", 214, 6600),
    "subaru-ej25": ("boxer4", 123, 6250),
}


def worst_use(result):
    return max(check.utilisation for check in result.checks.values() if check.can_fail)


def assert_it_fits(case):
    """Each rule is written out here afresh, from the finished case alone."""
    engine, shaft, rod, pin = (case[name] for name in ("engine", "crankshaft", "rod", "pin"))
    throw = shaft["journal_length_mm"] + 2 * shaft["web_thickness_mm"] + shaft["crankpin_length_mm"]
    preset = case["layout"]["preset"]
    assert throw <= case["layout"]["throw_spacing_mm"] + 1e-6
    assert pin["pin_length_mm"] < engine["bore_mm"] and rod["eye_width_mm"] < pin["boss_gap_mm"]
    assert (2 if preset.startswith("v") else 1) * rod["cap_width_mm"] <= shaft["crankpin_length_mm"] + 1e-6
    room = engine["rod_length_mm"] - engine["stroke_mm"] / 2 - pin["boss_diameter_mm"] / 2
    assert shaft["counterweight_radius_mm"] < room
    if re.fullmatch(r"inline.|v[68].*", preset):
        assert case["layout"]["throw_spacing_mm"] > 1.05 * engine["bore_mm"]
        beside = rod["cap_wall_mm"] if engine["fuel"] == "diesel" else 1.5 * case["bolts"]["thread_mm"]
        assert rod["cap_bore_mm"] + 2 * beside < engine["bore_mm"]
    if "big_end" in case:
        assert case["big_end"]["length_mm"] < rod["cap_width_mm"]
    assert overlaps(case) == {}


@pytest.fixture(scope="module")
def single():
    return xlcalc.size(SINGLE)


def test_a_brief_becomes_a_whole_engine_with_its_margin(single):
    result = xlcalc.check(single)
    assert result.verdict == "pass" and worst_use(result) <= 0.9 + 1e-9
    parts = {id.partition(".")[0] for id in result.checks}
    assert parts >= {"crankshaft", "fatigue", "rod", "bolts", "pin", "big_end", "main_1", "small_end"}
    assert "torsion.frequency_1" in result.figures and "Not in the case" not in result.headline
    assert not any("no effect" in warning for warning in result.warnings)
    assert_it_fits(single)


def test_its_sizes_can_be_bought(single):
    whole = [single["crankshaft"][f"{name}_diameter_mm"] for name in ("journal", "crankpin")]
    assert all(size == round(size) for size in (*whole, single["pin"]["outer_diameter_mm"]))
    assert (single["bolts"]["thread_mm"], single["bolts"]["pitch_mm"]) in ((6, 0.75), (7, 0.75), (8, 1), (9, 1))


@pytest.mark.slow
def test_a_wider_margin_is_kept():
    assert worst_use(xlcalc.check(xlcalc.size(SINGLE, margin=0.25))) <= 0.75 + 1e-9


@pytest.mark.slow
def test_the_command_keeps_the_users_text_and_marks_the_rest(run, tmp_path, single):
    text = write_case(tmp_path / "brief.toml", SINGLE).read_text("utf-8") + "  # from the brochure\n"
    (tmp_path / "brief.toml").write_text(text, "utf-8")
    code, out, _ = run("size", tmp_path / "brief.toml", "-o", tmp_path / "full.toml")
    written = (tmp_path / "full.toml").read_text("utf-8")
    assert code == 0 and "margin of 10 %" in out and "power_kw = 18  # from the brochure" in written
    assert tomllib.loads(written) | {"name": "brief"} == dict(single) | {"name": "brief"}
    own = {line.strip() for line in text.split("\n")}
    added = [line for line in written.partition("[sized]")[0].split("\n") if " = " in line and line.strip() not in own]
    assert len(added) == len(single.reasons) > 60 and all("# chosen: " in line for line in added)
    assert any("# chosen: set by " in line for line in added)
    assert f"xlcalc size chose {len(tomllib.loads(written)['sized']['chosen'])} values" in written

    assert run("size", tmp_path / "brief.toml", "-o", tmp_path / "full.toml")[0] == 2
    assert run("size", tmp_path / "brief.toml", "-o", tmp_path / "brief.toml", "--force")[0] == 2
    assert run("size", tmp_path / "brief.toml", "-o", tmp_path / "full.toml", "--force")[0] == 0
    assert (tmp_path / "full.toml").read_text("utf-8") == written
    assert (tmp_path / "brief.toml").read_text("utf-8") == text


@pytest.mark.slow
def test_reports_say_what_was_chosen_until_the_user_changes_it(single, tmp_path):
    count = len(single["sized"]["chosen"])
    result = xlcalc.check(single)
    assert f"xlcalc size chose {count} of" in result.warnings[0]
    labels = [row[0].value for row in openpyxl.load_workbook(result.write_report(tmp_path / "r.xlsx"))["Inputs"].rows]
    assert "Web thickness (chosen by xlcalc size)" in labels and "Bore" in labels
    changed = with_keys(single, crankshaft={"web_width_mm": single["crankshaft"]["web_width_mm"] + 1})
    assert f"xlcalc size chose {count - 1} of" in xlcalc.check(changed).warnings[0]


def test_a_sized_case_is_left_as_it_is(single):
    assert dict(xlcalc.size(single)) == dict(single)


HALF_KNOWN = [
    {"crankshaft": {"crankpin_diameter_in": 1.5, "material": "c45"}, "engine": {"rod_length_mm": 112, "rod_kg": 0.33}},
    {"layout": {"throw_spacing_mm": 66}, "pin": {"mounting": "fixed"}, "bolts": {"property_class": "10.9"}},
    {"big_end": {"diameter_mm": 42, "length_mm": 18}, "main_bearings": {"length_mm": 22, "groove_width_mm": 3}},
    {"rod": {"shape": "h", "material": "ti-6al-4v"}, "oil": {"viscosity_mpas": 6}, "torsion": {"damper": "rubber"}},
    {"rod": {"shape": "round", "yield_mpa": 600}, "balance": {"target_factor": 0.6}, "bolts": {"thread_mm": 8}},
    {"engine": {"bare_piston_g": 210, "piston_pin_g": 60, "rings_g": 20}, "torsion": {"wanted_fluctuation": 0.02}},
    {"rolling_mains": {"element": "roller"}, "pin": {"outer_diameter_mm": 19}, "rod": {"eye_width_mm": 20}},
]


@pytest.mark.parametrize("known", HALF_KNOWN)
@pytest.mark.slow
def test_whatever_the_user_gave_is_kept(known):
    given = with_keys(SINGLE, **known)
    case = xlcalc.size(given)
    assert all(case[section][key] == value for section, keys in given.items() for key, value in keys.items())
    assert not {f"{section}.{key}" for section, keys in given.items() for key in keys} & case.reasons.keys()
    result = xlcalc.check(case)
    assert result.verdict == "pass" and not any("no effect" in one or "far from" in one for one in result.warnings)
    if wanted := case["torsion"].get("wanted_fluctuation"):
        assert result.figures["torsion.fluctuation"].value <= 100 * wanted


def test_a_trace_is_found_from_another_folder(run, tmp_path):
    reference.write_trace(tmp_path / "p.csv", BAR)
    engine = SINGLE["engine"] | {"rpm": 4000}
    write_case(tmp_path / "brief.toml", SINGLE | {"engine": engine, "pressure": {"trace": "p.csv"}})
    assert run("size", tmp_path / "brief.toml", "-o", tmp_path / "out" / "full.toml")[0] == 0
    assert 'trace = "../p.csv"' in (tmp_path / "out" / "full.toml").read_text("utf-8")
    assert run("check", tmp_path / "out" / "full.toml")[0] == 0


def test_a_brief_that_nothing_meets_names_its_conflict_and_writes_nothing(run, tmp_path):
    path = write_case(tmp_path / "brief.toml", with_keys(SINGLE, pin={"outer_diameter_mm": 10}))
    code, _, error = run("size", path)
    assert code == 1 and "Piston pin: Equivalent stress" in error and "kept: pin.outer_diameter_mm" in error
    assert [one.name for one in tmp_path.iterdir()] == ["brief.toml"]


@pytest.mark.parametrize(
    ("case", "words"),
    [
        (SINGLE | {"engine": {"bore_mm": 76}}, "needs engine.fuel, engine.stroke_mm, engine.rpm"),
        (SINGLE | {"pressure": {"compression_ratio": 10}}, "needs pressure.power_kw"),
        (SINGLE | {"layout": {}}, "needs layout.preset"),
        (with_keys(SINGLE, pin={"pin_length_mm": 90}), "does not fit in the cylinder"),
    ],
)
def test_a_brief_that_cannot_be_used(case, words):
    with pytest.raises(xlcalc.InputError, match=words):
        xlcalc.size(case)


def test_a_check_never_assumes_a_main_dimension():
    with pytest.raises(xlcalc.InputError, match="is missing"):
        xlcalc.check(with_keys(SINGLE, crankshaft={"crankpin_diameter_mm": 40}))


def test_a_two_stroke_gets_rolling_bearings_and_a_pressed_crankpin():
    case = xlcalc.size(brief(0))
    assert math.pi / 4 * case["engine"]["bore_mm"] ** 2 * case["engine"]["stroke_mm"] == pytest.approx(50e3, rel=0.01)
    assert {"rolling_big_end", "rolling_mains"} <= case.keys() and case.keys().isdisjoint(("oil", "bolts"))
    assert xlcalc.check(case).checks["press_fit.torque"].verdict == "pass"


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(1, 11))
def test_seeded_briefs(seed):
    """`python -m benchmarks --only briefs` runs two hundred."""
    case = xlcalc.size(brief(seed))
    assert xlcalc.check(case).verdict == "pass"
    assert_it_fits(case)


@pytest.mark.slow
@pytest.mark.parametrize("name", BROCHURES)
def test_production_engines_from_their_brochures(reference_data, name):
    real = tomllib.loads((reference_data.parent / "engines" / f"{name}.toml").read_text("utf-8"))
    preset, power, redline = BROCHURES[name]
    engine = {key: real["engine"][key] for key in ("fuel", "bore_mm", "stroke_mm", "rpm")} | {"max_rpm": redline}
    pressure = {"compression_ratio": real["pressure"]["compression_ratio"], "power_kw": power}
    case = xlcalc.size({"engine": engine, "layout": {"preset": preset}, "pressure": pressure})
    assert xlcalc.check(case).verdict == "pass"
    assert_it_fits(case)
    for section, key, share in (
        ("crankshaft", "crankpin_diameter_mm", 0.15),
        ("crankshaft", "journal_diameter_mm", 0.2),
        ("pin", "outer_diameter_mm", 0.2),
        ("engine", "rod_kg", 0.25),
    ):
        assert case[section][key] == pytest.approx(real[section][key], rel=share)


def test_the_mains_get_half_a_groove(single):
    assert (single["main_bearings"]["groove_span_deg"], single["main_bearings"]["groove_middle_deg"]) == (180, 0)


@pytest.mark.slow
def test_an_iron_crankshaft_is_sized_to_its_safety_factor():
    found = xlcalc.check(xlcalc.size(with_keys(SINGLE, crankshaft={"material": "gjs-700-2"}) | {"basis": "fiches"}))
    factors = [check.value for id, check in found.checks.items() if id.startswith("fatigue.")]
    assert found.verdict == "pass" and len(factors) == 3 and min(factors) >= 1.2
