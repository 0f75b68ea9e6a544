"""Engines that must not pass, the two bases, and what a verdict says of itself."""

import json
import math

import openpyxl
import pytest
from pytest import approx
from samples import FOUR, four, write_case

import xlcalc
from xlcalc import ConvergenceError, InputError
from xlcalc import functions as xl
from xlcalc.parts.plain_bearing import lubrication

SHEET = {"viscosity_40c_cst": 160, "viscosity_100c_cst": 18}
ROUGH = {"big_end__journal_roughness_um": 0.3, "big_end__shell_roughness_um": 0.4}  # 0.5 µm together
USUAL = math.hypot(0.15, 0.3)  # µm: the roughness of a ground journal with a shell that is run in


def state(check):
    return "flagged" if check.flagged else check.verdict


def test_inertia_breaks_a_web_on_the_overrun():
    case = four("crankshaft", "pin", "layout", crankshaft__web_width_mm=80, crankshaft__web_thickness_mm=16)
    found = xlcalc.check(case | {"engine": case["engine"] | {"max_rpm": 9000}})
    whirl = 0.043 * (300 * math.pi) ** 2
    suction = (1.01325 - 0.25) / 10 * math.pi * 43**2
    force = (0.6 * (1 + 43 / 139) + 0.4) * whirl + suction
    web = found.checks["crankshaft.cycle.first.web"]
    assert web.value == approx(force * (3 * 20 / (80 * 16**2) + 1 / (2 * 80 * 16))) == approx(152, abs=0.5)
    assert (found.verdict, web.verdict, web.at) == ("fail", "fail", "overrun at 9000 rpm")
    assert found.checks["crankshaft.first.web"].verdict == "pass"

    case["engine"]["rpm"], case["pressure"] = 9000, {"compression_ratio": 11, "intake_bar": 0.25, "peak_bar": 7}
    found = xlcalc.check(case)
    assert [found.checks[id].value for id in ("crankshaft.first.web", "crankshaft.cycle.first.web")] == approx(
        [11.5, 152], abs=0.5
    )
    assert found.checks["pin.cycle.equivalent_schlaefke"].value == approx(180, abs=0.5)
    assert found.figures["crankshaft.cycle.torque"].value == approx(1969, abs=1)


@pytest.mark.parametrize("known", ["everything", "no firing order", "no masses"])
def test_a_two_strokes_journal_carries_at_least_its_mean_torque(known):
    engine = {"fuel": "diesel", "strokes": 2, "cylinders": 16, "bore_mm": 230, "stroke_mm": 400, "rod_length_mm": 850}
    engine |= {} if known == "no masses" else {"rpm": 500, "piston_kg": 45, "rod_kg": 50, "small_end_kg": 15}
    shaft = {"journal_diameter_mm": 165, "journal_length_mm": 90, "crankpin_diameter_mm": 200}
    shaft |= {"crankpin_length_mm": 110, "web_width_mm": 330, "web_thickness_mm": 100}
    case = {
        "basis": "fiches",
        "engine": engine,
        "pressure": {"compression_ratio": 14, "intake_bar": 2.2, "peak_bar": 130},
        "crankshaft": shaft,
    }
    if known == "everything":
        case["layout"] = {"firing_order": [1, 8, 9, 16, 3, 6, 11, 14, 4, 5, 12, 13, 2, 7, 10, 15]}
    found = xlcalc.check(case)
    journal = found.checks["crankshaft.cycle.second.journal"]
    assert (
        journal.value >= 128 > 3**0.5 * 16 * 63.7e6 / (math.pi * 165**3) and journal.verdict == found.verdict == "fail"
    )
    assert ("Inner throws" in found.headline) == (known != "everything")


def test_a_film_without_a_limit_of_its_own_still_fails():
    found = xlcalc.check(four("crankshaft", "big_end", oil__viscosity_mpas=4, big_end__length_mm=4))
    film = found.checks["big_end.min_film"]
    assert (found.verdict, film.verdict, film.limit, film.origin) == ("fail", "fail", approx(USUAL), "default")


def test_a_film_that_runs_too_hot_fails():
    tight = {
        "main_bearings__radial_clearance_um": 7,
        "main_bearings__film_limit_um": 0.8,
        "layout__counterweight_kg_mm": 22,
    }
    found = xlcalc.check(four("layout", "main_bearings", engine__rpm=8000, oil=SHEET | {"supply_c": 120}, **tight))
    assert found.verdict == "fail" and {
        id.partition(".")[2] for id, c in found.checks.items() if c.verdict == "fail"
    } == {"temperature"}


@pytest.mark.parametrize("basis", ["fiches", "modern"])
@pytest.mark.parametrize(("celsius", "expected"), [(150, "pass"), (151, "flagged"), (200, "flagged"), (201, "fail")])
def test_temperature(basis, celsius, expected):
    found = xlcalc.check(
        four("big_end", basis=basis, oil=SHEET | {"temperature_c": celsius}, big_end__lining="sputter")
    )
    assert state(found.checks["big_end.temperature"]) == expected


@pytest.mark.parametrize(
    ("basis", "more", "flag", "limit"),
    [
        ("fiches", {}, 3 * USUAL, USUAL),
        ("modern", {}, 3 * USUAL, USUAL),
        ("fiches", ROUGH, None, 1.5),
        ("modern", ROUGH, 1.5, 0.5),
        ("modern", ROUGH | {"big_end__film_limit_um": 0.9}, None, 0.9),
    ],
)
def test_film(basis, more, flag, limit):
    seen = set()
    for viscosity in (0.3, 2, 4, 9, 30):
        film = xlcalc.check(four("big_end", basis=basis, oil__viscosity_mpas=viscosity, **more)).checks[
            "big_end.min_film"
        ]
        assert (film.flag_limit, film.limit, film.limit_is_minimum) == approx((flag, limit, True))
        assert state(film) == ("fail" if film.value < limit else "flagged" if film.value < (flag or 0) else "pass")
        seen.add(state(film))
    assert len(seen) == 2 + bool(flag)


def test_a_small_ends_film_has_no_default_limit_and_the_headline_says_so():
    found = xlcalc.check(four("oil", "small_end", "rod"))
    assert found.checks["small_end.min_film"].verdict == "not checked"
    for words in (
        "Small-end bearing: Minimum oil film thickness",
        "Oil film temperature",
        "Fatigue (it needs rod.material",
        "Not in the case: Crankshaft ([crankshaft]), ",
        "Rod bolts ([bolts]), Piston pin ([pin])",
    ):
        assert words in found.headline


@pytest.mark.parametrize(
    ("factor", "own", "fiches", "modern"),
    [
        (2.3, None, "pass", "pass"),
        (2.1, None, "fail", "flagged"),
        (1.75, None, "fail", "flagged"),
        (1.65, None, "fail", "fail"),
        (2.1, 2.2, "fail", "fail"),
        (1.9, 1.8, "pass", "pass"),
    ],
)
def test_buckling(factor, own, fiches, modern):
    squash, euler = 700 * 187.2, math.pi**2 * 210000 * (8.4 * 15**3 + 13.6 * 4.5**3) / 12 / 69.5**2
    peak = 1.01325 + 10 / (1 / squash + 1 / euler) / factor / (math.pi * 43**2)
    for basis, expected in (("fiches", fiches), ("modern", modern)):
        found = xlcalc.check(four("rod", basis=basis, pressure__peak_bar=peak, rod__safety_factor=own))
        assert [state(found.checks[f"rod.{id}"]) for id in ("rankine_across", "dynamic_buckling")] == [expected] * 2
        assert any("would only be flagged" in one for one in found.warnings) == (
            (expected, modern) == ("fail", "flagged")
        )


def test_the_pins_old_rules_only_flag_on_the_modern_basis():
    thin = {
        "pin__inner_diameter_mm": 15,
        "pin__bosses": "rigid",
        "pin__boss_diameter_mm": 30,
        "pin__diametral_clearance_um": 9,
    }
    old, new = (xlcalc.check(four("pin", basis=basis, **thin)) for basis in ("fiches", "modern"))
    rules = [
        f"pin.{id}"
        for id in (
            "deflection_schlaefke",
            "ovalisation_clearance",
            "ovalisation_bore",
            "ovalisation_fixed",
            "boss_shear",
        )
    ]
    assert {state(old.checks[id]) for id in rules} == {"fail"} and {state(new.checks[id]) for id in rules} == {
        "flagged"
    }
    assert (old.verdict, new.verdict) == ("fail", "pass") and "Equivalent stress" in new.headline
    assert [new.checks[id].limit for id in rules] == [old.checks[id].limit for id in rules]
    assert "flagged: 5. Failed: 0" in new.headline and "Passed: 1, of which flagged: 0. Failed: 5" in old.headline
    assert xlcalc.check(four("pin", basis="modern", pin__inner_diameter_mm=17.5)).verdict == "fail"  # its stress


def test_a_fiche_alone_says_that_inertia_is_not_checked():
    case = four("crankshaft", "pin", engine__rpm=None, engine__piston_kg=None)
    assert xlcalc.check(case).headline.count("Inertia (it needs") == 2
    assert "Inertia" not in xlcalc.check(four("crankshaft", "pin")).headline
    with pytest.raises(InputError, match=r"engine\.max_rpm needs engine\.piston_kg"):
        xlcalc.check(case | {"engine": case["engine"] | {"max_rpm": 9000}})


V8 = {"engine__cylinders": 8, "layout__firing_order": [1, 8, 4, 3, 6, 5, 7, 2], "layout__bank_angle_deg": -90}


@pytest.mark.parametrize(
    ("changes", "keys"),
    [
        (
            {"big_end__diameter_mm": 70, "big_end__length_mm": 45},
            "big_end.diameter_mm crankpin_diameter_mm big_end.length_mm crankpin_length_mm",
        ),
        ({"main_bearings__diameter_mm": 54}, "main_bearings.diameter_mm crankshaft.journal_diameter_mm"),
        ({"main_bearings__length_mm": 25}, "main_bearings.length_mm crankshaft.journal_length_mm"),
        ({"small_end__diameter_mm": 23}, "small_end.diameter_mm pin.outer_diameter_mm"),
        ({"small_end__length_mm": 21}, "small_end.length_mm pin.small_end_width_mm"),
        ({"pin__boss_diameter_mm": 87}, "pin.boss_diameter_mm engine.bore_mm"),
        (
            {"engine__stroke_mm": 40, "engine__rod_length_mm": 34},
            "rod_length_mm crankpin_diameter_mm outer_diameter_mm",
        ),
        (V8, "Two big_end.length_mm crankshaft.crankpin_length_mm"),
    ],
)
def test_parts_that_do_not_fit_together_are_refused(changes, keys):
    with pytest.raises(InputError) as raised:
        xlcalc.check(four("crankshaft", "pin", "layout", "oil", "big_end", "main_bearings", "small_end", **changes))
    assert [key for key in keys.split() if key not in str(raised.value)] == []


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"layout__throw_angles_deg": [0, 0, 0, 0]}, "fire at once"),
        ({"engine__cylinders": None, "layout__firing_order": None}, "taken for a single cylinder"),
        ({"layout__counterweight_kg_mm": None}, "no counterweight"),
        ({"layout__throw_spacing_mm": 81.5}, "take 82 mm"),
        ({"engine__max_rpm": 5000}, "below the speed"),
    ],
)
def test_what_may_be_a_slip_is_warned_of(changes, words):
    sound = {"layout__counterweight_kg_mm": 0, "layout__throw_spacing_mm": 82, "engine__max_rpm": 7000}
    sound["engine__bore_mm"] = 78
    assert len(xlcalc.check(four("crankshaft", "layout", **sound)).warnings) == 1  # that the pressure is modelled
    assert any(words in one for one in xlcalc.check(four("crankshaft", "layout", **sound | changes)).warnings)


@pytest.fixture
def unsolvable(monkeypatch):
    """A big end with under 20 µm of clearance."""
    solve = lubrication.solve

    def fail(shell, *others):
        if shell.diameter == 0.048 and shell.radial_clearance < 20e-6:
            raise ConvergenceError("It did not settle.")
        return solve(shell, *others)

    monkeypatch.setattr(lubrication, "solve", fail)


@pytest.mark.parametrize(("web", "verdict"), [(19, "error"), (12, "fail")])
def test_a_part_that_cannot_be_solved_leaves_the_rest(run, tmp_path, unsolvable, web, verdict):
    parts = "crankshaft", "layout", "oil", "big_end", "main_bearings"
    case = write_case(
        tmp_path / "a.toml", four(*parts, big_end__radial_clearance_um=15, crankshaft__web_thickness_mm=web)
    )
    code, out, err = run("check", case, "--json", "-o", tmp_path / "a.xlsx")
    found = json.loads(out)
    assert (code, found["verdict"]) == (2, verdict) and "Big-end bearing could not be solved" in found["error"] in err
    assert {"crankshaft.first.web", "main_5.min_film"} < {check["id"] for check in found["checks"]}
    assert found["headline"].startswith("Not solved: Big-end bearing.")
    assert "Pass" not in openpyxl.load_workbook(tmp_path / "a.xlsx")["Summary"]["A4"].value


def test_a_point_that_cannot_be_solved_does_not_end_a_search(run, tmp_path, unsolvable):
    case = four("big_end", oil=SHEET | {"supply_c": 110}, big_end__radial_clearance_um=15, study__kind="best_clearance")
    code, out, _ = run("study", write_case(tmp_path / "a.toml", case), "--json")
    assert code == 0 and json.loads(out)["figures"][0]["value"] >= 20
    loads = [[angle, 9001.0, 0.0] for angle in range(0, 360, 10)]
    assert dict(xl.BEARING_BEST_CLEARANCE(loads, 6000, 48, 17, 6, 5, 60))["radial_clearance_um"] >= 20
    assert xl.BEARING_SWEEP(loads, 6000, 48, 17, 22, 6, "radial_clearance_um", [15, 25])[1] == [15, *["not solved"] * 3]


def test_no_rounding_noise_or_infinite_per_cent_is_shown():
    found = xlcalc.check(
        four(
            "oil",
            "big_end",
            big_end__groove_width_mm=16.9,
            big_end__method="short",
            engine__max_rpm=7000,
            balance={"hung_g": 210, "target_factor": 0.6, "radius_mm": 50},
        )
    )
    assert found.figures["balance.removal"].value == 0 == xl.BALANCE_REMOVAL_RECIP(450, 150, 210, 0.6, 86, 50)
    assert (
        found.checks["big_end.min_film"].value == 0
        and "inf" not in repr(found)
        and "e-" not in repr(found).replace("-end", "")
    )


def test_the_report_gives_each_limits_origin(tmp_path):
    path = xlcalc.check(four("pin", "oil", "big_end", pin__boss_pressure_limit_mpa=70)).write_report(
        tmp_path / "r.xlsx"
    )
    summary = " ".join(
        str(cell) for row in openpyxl.load_workbook(path)["Summary"].iter_rows(values_only=True) for cell in row
    )
    assert [
        words for words in ("Mahle", "pin fiche, P3.34", "a usual roughness", "yours") if words not in summary
    ] == []


@pytest.mark.parametrize(("basis", "fuel"), [("fiches", "diesel"), ("modern", "diesel"), ("modern", "petrol")])
def test_the_origin_and_the_kind_of_each_default_limit(basis, fuel):
    shaft = FOUR["crankshaft"] | {"crankpin_fillet_mm": 3, "journal_fillet_mm": 3, "tensile_mpa": 900}
    parts = {"crankshaft": shaft, "bolts": {"thread_mm": 9, "pitch_mm": 1, "preload_n": 3e4, "crush_n": 2e4}}
    case = four("pin", "layout", "rod", **parts, pin__boss_diameter_mm=36, basis=basis, engine__fuel=fuel)
    checks, is_old = xlcalc.check(case).checks, basis == "fiches"
    mean, most = {"diesel": (120, 140), "petrol": (130, 150)}[fuel]
    expected = {
        "crankshaft.first.web": (most, mean, mean, True) if is_old else (most, most, None, False),
        "fatigue.crankpin_fillet": (1.15, None, None, True),
        "rod.rankine_across": (700 / 2.2, None, None, True) if is_old else (700 / 1.7, 700 / 2.2, None, True),
        "pin.equivalent_schlaefke": (600, None, None, True),
        "pin.boss_shear": (40, 30, 30, True) if is_old else (40, 40, None, False),
        "pin.deflection_schlaefke": (34.4, None if is_old else 34.4, None, is_old),
        "pin.ovalisation_clearance": (34.4, None if is_old else 34.4, None, is_old)
        if fuel == "diesel"
        else (None, None, None, False),
        "bolts.load": (12500, 12500, None, True),
    }
    found = {id: (checks[id].limit, checks[id].flag_limit, checks[id].mean, checks[id].can_fail) for id in expected}
    assert found == {id: approx(row) for id, row in expected.items()}
