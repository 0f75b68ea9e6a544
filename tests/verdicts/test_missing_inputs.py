"""An input that is left out has a usual and a favourable value, and never buys a pass. The engines are invented."""

import json
import math

import openpyxl
import pytest
from pytest import approx
from samples import FOUR, as_rows, slow_but, write_case

import xlcalc
from xlcalc import functions as xl
from xlcalc.physics.cranktrain.presets import PRESETS

ENGINE = {"rpm": 7500, "stroke_mm": 80, "rod_length_mm": 135, "piston_kg": 0.48, "rod_kg": 0.62, "small_end_kg": 0.17}
BOLT = {
    "thread_mm": 8,
    "pitch_mm": 1,
    "preload_n": 30000,
    "cap_kg": 0.16,
    "property_class": "12.9",
    "rolling": "before",
}
SIX = {
    "engine": {"fuel": "petrol", "rpm": 6200, "bore_mm": 84, "stroke_mm": 90, "rod_length_mm": 140}
    | {"piston_kg": 0.47, "rod_kg": 0.6, "small_end_kg": 0.16},
    "pressure": {"compression_ratio": 10.5, "power_kw": 175},
    "layout": {"preset": "inline6", "throw_spacing_mm": 91},
    "crankshaft": {"journal_diameter_mm": 60, "journal_length_mm": 25, "crankpin_diameter_mm": 50}
    | {"crankpin_length_mm": 22, "web_width_mm": 95, "web_thickness_mm": 22},
}
DAMPED = {
    "flywheel_inertia_kg_m2": 0.17,
    "pulley_inertia_kg_m2": 0.005,
    "damper": "viscous",
    "ring_inertia_kg_m2": 0.04,
}
SINGLE = {
    "engine": {"fuel": "diesel", "rpm": 3600, "bore_mm": 85, "stroke_mm": 88, "rod_length_mm": 145}
    | {"piston_kg": 0.85, "rod_kg": 0.8, "small_end_kg": 0.24, "film": "quick"},
    "pressure": {"compression_ratio": 17, "intake_bar": 2, "peak_bar": 140},
    "oil": {"viscosity_mpas": 12},
    "big_end": {"diameter_mm": 54, "length_mm": 22, "radial_clearance_um": 22},
}


def changed(case, **sections):
    return case | {name: case.get(name, {}) | keys for name, keys in sections.items()}


def assumed(result):
    return {one["key"]: one["value"] for one in result.assumed}


def bolt_factor(rpm):
    """VDI 2230, for a thread that is rolled before its heat treatment."""
    pull = 0.04 * (rpm * math.pi / 30) ** 2 * (0.65 * (1 + 40 / 135) + 0.45 - 0.16)
    return 0.85 * (150 / 8 + 45) / (0.2 * pull / 4 / (math.pi / 4 * (8 - 0.9382) ** 2))


def bolts_at(factor):
    """The bolts at the rated speed that gives them this safety factor."""
    return {"engine": ENGINE | {"rpm": 7500 * math.sqrt(bolt_factor(7500) / factor)}, "bolts": BOLT}


@pytest.mark.parametrize(("factor", "verdict", "code"), [(1.46, "pass", 0), (1.44, "incomplete", 3), (1.19, "fail", 1)])
def test_a_missing_redline_is_a_tenth_higher_and_at_best_no_higher(run, tmp_path, factor, verdict, code):
    """The limit is 1.2, and the load grows by 1.21."""
    case = bolts_at(factor)
    exit_code, printed, _ = run("check", write_case(tmp_path / "case.toml", case), "--json")
    found = json.loads(printed)
    assert (exit_code, found["verdict"], found["basis"]) == (code, verdict, "modern")
    assert found["assumed"] == [{"key": "engine.max_rpm", "value": approx(1.1 * case["engine"]["rpm"]), "unit": "rpm"}]
    assert found["needs"] == (["engine.max_rpm"] if verdict == "incomplete" else [])
    assert next(one["value"] for one in found["checks"] if one["id"] == "bolts.fatigue") == approx(
        factor / 1.21, rel=1e-4
    )


def test_the_fiches_basis_assumes_no_point_and_names_the_overrun():
    found = xlcalc.check(bolts_at(1.3) | {"basis": "fiches"})
    assert (found.verdict, found.assumed) == ("pass", []) and "(it needs engine.max_rpm)" in found.headline


def test_every_output_shows_the_verdict_the_assumed_value_and_the_key(run, tmp_path):
    case = bolts_at(1.3)
    found, path = xlcalc.check(case), write_case(tmp_path / "case.toml", case)
    book = openpyxl.load_workbook(found.write_report(tmp_path / "report.xlsx"))
    texts = [
        run("check", path)[1],
        found._repr_html_(),
        found.write_report(tmp_path / "report.html").read_text("utf-8"),
        " ".join(str(cell) for row in book["Summary"].values for cell in row),
        str([xl.CASE_VERDICT(as_rows(case)), xl.CASE_WARNINGS(as_rows(case))]),
        run(
            "study",
            path,
            *["--kind", "sweep", "--vary", "bolts.preload_n", "--low", "29000", "--high", "31000", "--points", "2"],
        )[1],
    ]
    for text in texts:
        assert "Incomplete" in text and "Assumed" in text and "To decide, give engine.max_rpm" in text


def test_a_missing_torque_peak_is_at_six_tenths_of_the_speed():
    """The slower point has less inertia to relieve the gas force."""
    rated = xlcalc.check(SINGLE | {"basis": "fiches"}).checks["big_end.specific_load"].value
    slow = (
        xlcalc.check(changed(SINGLE, engine={"rpm": 2150}) | {"basis": "fiches"}).checks["big_end.specific_load"].value
    )
    found = xlcalc.check(changed(SINGLE, big_end={"specific_load_limit_mpa": (rated + slow) / 2}))
    assert rated < slow == approx(found.checks["big_end.specific_load"].value)
    assert (found.verdict, found.needs, assumed(found)["operating.1.rpm"]) == ("incomplete", ["operating.1.rpm"], 2150)


@pytest.mark.parametrize("section", ["big_end", "small_end"])
@pytest.mark.parametrize(("load", "verdict"), [(51, "pass"), (53, "incomplete"), (130, "fail")])
def test_a_missing_lining_is_aluminium_tin_and_at_best_the_strongest(section, load, verdict):
    case = {name: SINGLE[name] for name in ("engine", "pressure", "oil")} | {"basis": "fiches"}
    shell = {"diameter_mm": 54, "length_mm": 22, "radial_clearance_um": 15}
    unit = xlcalc.check(case | {section: shell}).checks[f"{section}.specific_load"].value
    found = xlcalc.check(case | {section: shell | {"length_mm": 22 * unit / load}})
    assert found.checks[f"{section}.specific_load"].verdict == verdict
    assert (f"{section}.lining" in found.needs) == (verdict == "incomplete")


def test_an_undamped_six_needs_its_damper_and_fails_if_it_is_said_to_have_none():
    found = xlcalc.check(SIX)
    assert found.verdict == "incomplete" and "torsion.damper" in found.needs
    usual = {"crankpin_fillet_mm": 2.25, "journal_fillet_mm": 2.25, "oil_hole_mm": 5, "tensile_mpa": 850}
    assert {key: assumed(found)[f"crankshaft.{key}"] for key in usual} == approx(usual)
    assert xlcalc.check(changed(SIX, crankshaft=usual, torsion={})).verdict == "fail"
    assert xlcalc.check(changed(SIX, crankshaft=usual | {"forging": "drop"}, torsion=DAMPED)).verdict == "pass"


def test_a_six_is_also_swept_with_its_throttle_shut():
    """Under load the gas torque offsets the third order of the inertia."""
    case = changed(
        SIX, torsion={"throw_inertia_kg_m2": 0.012, "flywheel_inertia_kg_m2": 0.2, "throw_stiffness_nm_rad": 3e5}
    )
    loaded = xlcalc.check(case | {"basis": "fiches"}).figures["torsion.torque"].value
    shut = xlcalc.check(changed(case, engine={"max_rpm": 6200}) | {"basis": "fiches"}).figures["torsion.torque"].value
    assert xlcalc.check(case).figures["torsion.torque"].value >= shut > 1.1 * loaded


def test_the_full_load_is_not_held_beyond_the_fastest_point_under_load():
    case = changed(SIX, torsion=DAMPED, engine={"rpm": 2500}, pressure={"power_kw": 75}) | {"basis": "fiches"}
    case["crankshaft"] = SIX["crankshaft"] | {"crankpin_fillet_mm": 3, "journal_fillet_mm": 3, "tensile_mpa": 900}
    alone, overrun = (xlcalc.check(changed(case, engine=more)) for more in ({}, {"max_rpm": 3300}))
    assert overrun.figures["torsion.torque"].value == approx(alone.figures["torsion.torque"].value)
    assert overrun.figures["fatigue.torque_speed"].value <= 2500


def test_a_thin_web_is_judged_by_its_fatigue_and_compared_with_the_table():
    case = changed(SIX, torsion=DAMPED, crankshaft={"web_thickness_mm": 15}, layout={"throw_spacing_mm": 88})
    found = xlcalc.check(changed(case, crankshaft={"material": "34crnimo6", "treatment": "rolled"}))
    web = found.checks["crankshaft.first.web"]
    assert (found.verdict, web.flagged, web.origin) == ("pass", True, "fiche") and web.value > web.limit


@pytest.mark.parametrize("basis", ["fiches", "modern"])
@pytest.mark.parametrize(("thickness", "verdict"), [(19, "pass"), (11, "fail")])
def test_a_fiche_of_a_dozen_numbers_is_judged_against_the_tables(basis, thickness, verdict):
    engine = {"fuel": "petrol", "cylinders": 4, "bore_mm": 86, "stroke_mm": 86, "rod_length_mm": 139}
    case = {"basis": basis, "engine": engine, "pressure": {"compression_ratio": 10, "peak_bar": 60}}
    found = xlcalc.check(case | {"crankshaft": FOUR["crankshaft"] | {"web_thickness_mm": thickness}})
    assert (found.verdict, found.assumed) == (verdict, [])
    assert {check.source.partition(", ")[2] for check in found.checks.values()} == {"table VI.3", "table VI.4"}


@pytest.mark.parametrize("basis", ["fiches", "modern"])
def test_an_iron_shaft_never_passes_where_a_steel_one_fails(basis):
    shaft = {"crankpin_fillet_mm": 1.6, "journal_fillet_mm": 1.6, "alternating_torque_nm": 2400}
    for material in ("42crmo4", "gjs-700-2"):
        found = xlcalc.check(changed(SIX, crankshaft=shaft | {"material": material}) | {"basis": basis})
        assert found.verdict == found.checks["fatigue.crankpin_fillet"].verdict == "fail"


@pytest.mark.parametrize(
    ("treatment", "factor"), [("rolled", 1.3), ("induction", 1.2), ("nitrided", 1.2), ("peened", 1.1)]
)
def test_a_treatment_strengthens_the_fillets_and_not_the_oil_hole(treatment, factor):
    case = changed(SIX, torsion=DAMPED, crankshaft={"material": "42crmo4"})
    plain, treated = (xlcalc.check(changed(case, crankshaft=more)).figures for more in ({}, {"treatment": treatment}))
    ratios = [
        treated[f"fatigue.{place}.strength"].value / plain[f"fatigue.{place}.strength"].value
        for place in ("crankpin_fillet", "journal_fillet", "oil_hole")
    ]
    assert ratios == approx([factor, factor, 1])


@pytest.mark.parametrize(("scale", "tensile"), [(0.6, 1000), (1, 900), (2, 800), (3, 750)])
def test_a_named_steel_has_the_strength_of_its_size(scale, tensile):
    """EN 10083-3 gives these for 42CrMo4 in bars of up to 40, 100, 160 and 250 mm."""
    shaft = {key: scale * size for key, size in SIX["crankshaft"].items()} | {"alternating_torque_nm": 500}
    case = SIX | {
        "layout": {"preset": "inline6"},
        "engine": SIX["engine"] | {"stroke_mm": 90 * scale, "rod_length_mm": 140 * scale},
    }
    case["pressure"] = {"compression_ratio": 10, "peak_bar": 60}
    named, given = (
        xlcalc.check(case | {"crankshaft": shaft | keys})
        for keys in ({"material": "42crmo4"}, {"tensile_mpa": tensile})
    )
    assert named.checks["fatigue.crankpin_fillet"].value == approx(given.checks["fatigue.crankpin_fillet"].value)


def test_a_shaft_outside_the_rule_is_incomplete():
    found = xlcalc.check(changed(SIX, crankshaft={"web_thickness_mm": 8, "factors": "m53"}, torsion=DAMPED))
    assert found.verdict == "incomplete" and "crankshaft.alpha_bending" in found.needs


def test_a_recess_that_the_elements_cannot_mesh_is_incomplete_until_its_factors_are_chosen():
    recessed = {"crankpin_fillet_mm": 2, "crankpin_recess_mm": 2}
    found = xlcalc.check(changed(SIX, crankshaft=recessed, torsion=DAMPED))
    assert found.verdict == "incomplete" and "crankshaft.alpha_bending" in found.needs
    ruled = xlcalc.check(changed(SIX, crankshaft=recessed | {"factors": "m53"}, torsion=DAMPED))
    assert "fatigue.crankpin_fillet" in ruled.checks


def test_a_rod_that_tires_fails_by_default():
    rod = FOUR["rod"] | {"tensile_mpa": 800, "fatigue_strength_mpa": 110}
    found = xlcalc.check({"engine": FOUR["engine"], "pressure": FOUR["pressure"], "rod": rod})
    assert found.verdict == "fail" and found.checks["rod.fatigue_shank"].value < 1


def test_the_mains_take_the_worse_of_the_lever_rule_and_an_elastic_shaft():
    case = {name: FOUR[name] for name in ("engine", "pressure", "crankshaft", "oil", "main_bearings")}
    case = changed(case, layout={"preset": "inline4", "throw_spacing_mm": 92}, torsion=DAMPED, engine={"film": "quick"})

    def loads(**layout):
        found = xlcalc.check(changed(case, layout=layout))
        return [found.checks[f"main_{number}.specific_load"].value for number in range(1, 6)]

    cut, elastic = loads(shaft_model="cut"), loads(shaft_model="elastic", support_n_um=3000)
    assert loads() == approx(list(map(max, cut, elastic))) and cut != approx(loads()) != elastic


@pytest.mark.parametrize("preset", slow_but([], PRESETS))
def test_every_starter_passes(run, tmp_path, preset):
    assert run("new", tmp_path / f"{preset}.toml")[0] == 0
    assert xlcalc.check(tmp_path / f"{preset}.toml", film="quick").verdict == "pass"
