"""A remedy is a change of one input that a real check bears out."""

import json
import math
import re
from collections import Counter
from dataclasses import replace
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal

import openpyxl
import pytest
from samples import four, write_case

import xlcalc
from xlcalc.case.casefile import dict_case
from xlcalc.core import T
from xlcalc.findings.advice import advice, first_changes, for_a_report, for_the_failures, with_remedies
from xlcalc.findings.examine import examine
from xlcalc.verification.remedies import Remedy

FILLETS = {"crankshaft__crankpin_fillet_mm": 2.0, "crankshaft__journal_fillet_mm": 2.6, "crankshaft__tensile_mpa": 700}
# On the modern basis, with nothing left to assume.
ALL_GIVEN = {"basis": "modern", "engine__max_rpm": 6000, "operating": [{"rpm": 3600}], "crankshaft__oil_hole_mm": 4}
ALL_GIVEN |= {"crankshaft__alternating_torque_nm": 400}
SPOILT = {
    "fatigue": four(
        "crankshaft", "layout", **FILLETS, crankshaft__web_thickness_mm=11, **ALL_GIVEN | {"crankshaft__factors": "m53"}
    ),
    "rod": four("rod", rod__width_mm=9, rod__flange_mm=3),
    "pin": four("pin", pin__inner_diameter_mm=17.5, basis="modern"),
    "bolts": four(bolts={"thread_mm": 8, "pitch_mm": 1, "preload_n": 6000, "property_class": "10.9"}),
    "bearing": four("oil", "big_end", big_end__film_limit_um=2.2, big_end__specific_load_limit_mpa=30),
    "supply": four("crankshaft", "oil", "big_end", oil__supply_gauge_bar=1, big_end__hole_diameter_mm=5),
}


def failing(case):
    return {id for id, check in xlcalc.check(case).checks.items() if check.verdict == "fail"}


def applied(case, key, value):
    section, _, name = key.partition(".")
    return case | {section: case[section] | {name: value}}


@pytest.mark.parametrize("name", SPOILT)
def test_each_remedy_mends_its_check_spoils_no_other_and_is_the_smallest(name):
    case = SPOILT[name]
    before, remedies = failing(case), xlcalc.check(case, remedies=True).remedies
    assert before and {one["check"] for one in remedies} <= before and remedies
    for one in remedies:
        after = failing(applied(case, one["key"], one["value"]))
        assert one["check"] not in after and after <= before
        if isinstance(one["value"], str):
            continue
        last_digit = 10 ** (math.floor(math.log10(one["value"])) - 2)
        less = one["value"] - math.copysign(last_digit, one["value"] - one["before"])
        if not one["key"].endswith("thread_mm"):
            assert one["check"] in failing(applied(case, one["key"], less))


def test_a_remedy_against_a_closed_form():
    """The specific load is the greatest force over diameter and length."""
    case = four("oil", "big_end", big_end__specific_load_limit_mpa=27)
    result = xlcalc.check(case, remedies=True)
    needed = result.figures["big_end.max_load"].value / 27
    by_key = {one["key"]: one["value"] for one in result.remedies}
    assert by_key["big_end.length_mm"] == math.ceil(10 * needed / 48) / 10
    assert by_key["big_end.diameter_mm"] == math.ceil(10 * needed / 17) / 10


def test_a_change_that_fails_another_check_is_not_offered():
    """More preload would keep the joint shut, but it breaks so weak a bolt."""
    bolts = {"thread_mm": 8, "pitch_mm": 1, "preload_n": 6000}
    offered = [
        {one["key"] for one in xlcalc.check(four(bolts=bolts | more), remedies=True).remedies}
        for more in ({}, {"proof_mpa": 205})
    ]
    assert "bolts.preload_n" in offered[0] - offered[1]


@pytest.mark.slow
def test_the_terminal_the_json_and_the_report(run, tmp_path):
    path = write_case(tmp_path / "case.toml", SPOILT["fatigue"])
    code, out, _ = run("check", path, "--remedies", "--json")
    first = next(one for one in json.loads(out)["remedies"] if one["unit"] == "mm")
    words = f"{first['before']:g} → {first['value']:g} mm ({first['key']})"
    assert code == 1 and words in run("check", path, "--remedies")[1]
    assert "remedies" not in json.loads(run("check", path, "--json", "-o", tmp_path / "r.xlsx")[1])
    summary = " ".join(str(row[0].value) for row in openpyxl.load_workbook(tmp_path / "r.xlsx")["Summary"].rows)
    assert words in summary and "Enlarge the fillets" not in summary
    assert " in (crankshaft." in run("check", path, "--remedies", "--units", "us")[1]
    assert "; ou " in run("check", path, "--remedies", "--lang", "fr")[1]


def test_a_hopeless_check_says_so_and_a_passing_case_has_none(run, tmp_path):
    path = write_case(tmp_path / "case.toml", four("oil", "big_end", big_end__specific_load_limit_mpa=1))
    assert "No change of one input" in run("check", path, "--remedies")[1]
    assert xlcalc.check(four("rod"), remedies=True).remedies == []


def test_at_most_three_remedies_stand_in_the_order_of_their_size():
    remedies = xlcalc.check(SPOILT["rod"], remedies=True).remedies
    for id in {one["check"] for one in remedies}:
        changes = [abs(math.log(one["value"] / one["before"])) for one in remedies if one["check"] == id]
        assert changes == sorted(changes) and len(changes) <= 3
    assert max(Counter(one["check"] for one in remedies).values()) == 3


@pytest.mark.parametrize("ratio", [1.02, 1.3, 1.9, 1.995, 2.02])
def test_a_lever_moves_by_up_to_a_factor_of_two(ratio):
    load = xlcalc.check(four("oil", "big_end")).checks["big_end.specific_load"].value
    found = xlcalc.check(four("oil", "big_end", big_end__specific_load_limit_mpa=load / ratio), remedies=True)
    lengths = [one for one in found.remedies if one["key"] == "big_end.length_mm"]
    expected = {
        "check": "big_end.specific_load",
        "key": "big_end.length_mm",
        "before": 17,
        "unit": "mm",
        "warnings": [],
    }
    assert lengths == ([expected | {"value": math.ceil(170 * ratio) / 10}] if ratio < 2 else [])


def test_a_list_is_scaled_as_a_whole():
    case = four("layout", "oil", "main_bearings", main_bearings__length_mm=None)
    case["main_bearings"] |= {"lengths_mm": [16, 16, 20, 16, 16], "specific_load_limit_mpa": 19}
    found = xlcalc.check(case, remedies=True)
    listed = [one for one in found.remedies if one["key"] == "main_bearings.lengths_mm"]
    assert listed and all(one["before"] == [16, 16, 20, 16, 16] for one in listed)
    for one in listed:
        assert one["value"] == pytest.approx([length * one["value"][2] / 20 for length in one["before"]], abs=0.05)
        assert one["check"] not in failing(applied(case, one["key"], one["value"]))
    assert "16; 16; 20; 16; 16 → " in repr(found)


def test_a_thread_is_offered_in_whole_millimetres():
    bolts = {"thread_mm": 6, "pitch_mm": 1, "preload_n": 20_000, "property_class": "10.9"}
    (thread,) = {one["value"] for one in remedies_by("bolts.thread_mm", four(bolts=bolts))}
    assert thread == 7


def remedies_by(key, case):
    return [one for one in xlcalc.check(case, remedies=True).remedies if one["key"] == key]


def test_a_lower_load_is_offered_only_where_no_size_will_do():
    assert not remedies_by("pressure.peak_bar", SPOILT["pin"])
    slow = four("oil", "big_end", engine__rpm=1000, big_end__specific_load_limit_mpa=27)
    load = xlcalc.check(slow).checks["big_end.specific_load"].value
    case = applied(slow, "big_end.specific_load_limit_mpa", load / 2.01)
    (only,) = xlcalc.check(case, remedies=True).remedies
    assert only["key"] == "pressure.peak_bar" and only["value"] == pytest.approx(75 / 2.01, rel=0.03)


def test_a_remedy_that_brings_a_warning_says_so():
    """The eye may grow by 2 mm between the bosses, and is then wider than the pin's section says."""
    eye = {"eye_bore_mm": 22, "eye_diameter_mm": 27, "eye_width_mm": 20, "neck_width_mm": 18, "eye_fillet_mm": 18}
    case = four("rod", "pin")
    case["rod"] |= eye
    case["rod"]["yield_mpa"] = xlcalc.check(case).checks["rod.eye_stress"].value / 1.04
    found = xlcalc.check(case, remedies=True)
    eyes = [one for one in found.remedies if one["key"] == "rod.eye_width_mm"]
    assert eyes and all("is not pin.small_end_width_mm" in one["warnings"][0] and one["value"] <= 22 for one in eyes)
    assert f"With rod.eye_width_mm changed: {eyes[0]['warnings'][0]}" in repr(found)
    assert repr(found).count(" changed: ") == sum(bool(one["warnings"]) for one in found.remedies)
    findings = examine(dict_case(case))
    check = next(one for one in findings.checks if one.id == eyes[0]["check"])
    twice = Remedy(check.id, "crankshaft.web_thickness_mm", 11.0, 12.0, (T("First."), T("Second.")))
    assert advice(replace(findings, remedies=[twice]), check).to("en").endswith("changed: First.")
    assert not any(warning in found.warnings for one in found.remedies for warning in one["warnings"])


@pytest.mark.parametrize("name", ["rod", "pin", "bolts"])
def test_the_words_of_a_remedy_and_its_rounding_in_inches(run, tmp_path, name):
    """A remedy has no margin, so a conversion rounds it away from the value that fails."""
    path = write_case(tmp_path / "case.toml", SPOILT[name])
    metric, customary = (run("check", path, "--remedies", "--units", units)[1] for units in ("si", "us"))
    result = xlcalc.check(SPOILT[name], remedies=True)
    for id in {one["check"] for one in result.remedies}:
        own = [one for one in result.remedies if one["check"] == id]
        (line,) = (one for one in metric.split("\n") if one.startswith(f"  {result.checks[id].label}. "))
        changes = re.findall(r"([\d.]+) → ([\d.]+) (\S+) \((\S+)\)", line)
        assert [(float(a), float(b), *rest) for a, b, *rest in changes] == [
            (one["before"], one["value"], one["unit"], one["key"]) for one in own
        ]
        assert line.count("; or ") == len(own) - 1
    for one in result.remedies:
        unit, size = {"mm": ("in", 25.4), "N": ("lbf", 4.4482216), "MPa": ("ksi", 6.8947573)}[one["unit"]]
        exact = round(Decimal(one["value"] / size), 12)
        way = ROUND_CEILING if one["value"] > one["before"] else ROUND_FLOOR
        rounded = exact.quantize(Decimal(10) ** (exact.adjusted() - 3), way)
        assert f"{one['before'] / size:.4g} → {float(rounded):g} {unit} ({one['key']})" in customary


def test_a_report_advises_on_every_failure_and_leaves_the_slow_remedies_out():
    case = SPOILT["rod"] | {name: SPOILT[name][name] for name in ("pin", "bolts")} | {"basis": "modern"}
    found = for_a_report(examine(dict_case(case)))
    advised = {check.id: words.to("en") for check, words in first_changes(found, most=1)}
    assert {one.check for one in found.remedies} <= advised.keys() and len(advised) > 3
    assert all("→" in advised[one.check] for one in found.remedies) and with_remedies(found) is found
    spared = with_remedies(examine(dict_case(case)), but_for={found.remedies[0].check})
    assert spared.remedies == [one for one in found.remedies if one.check != found.remedies[0].check]
    assert sum("works out by how much" in words.to("en") for words in for_the_failures(spared)) == 1


def test_a_small_value_is_a_lever_too_and_a_value_of_zero_is_none():
    bolts = SPOILT["bolts"]["bolts"] | {"preload_n": 7000}
    keys = {one["key"]: one for one in xlcalc.check(four(bolts=bolts), remedies=True).remedies}
    assert keys["engine.piston_kg"]["value"] < keys["engine.piston_kg"]["before"] == 0.45
    solid = four("pin", pin__inner_diameter_mm=0, pin__outer_diameter_mm=16)
    assert "pin.inner_diameter_mm" not in {one["key"] for one in xlcalc.check(solid, remedies=True).remedies}


def test_a_remedy_never_leads_to_a_refusal_and_stops_short_of_one():
    """A longer shell than its crankpin of 20 mm is refused."""
    case = four("crankshaft", "layout", "oil", "big_end")
    load = xlcalc.check(case).checks["big_end.specific_load"].value
    for length, expected in ((19.45, [19.5]), (20.5, [])):
        loaded = applied(case, "big_end.specific_load_limit_mpa", load * 17 / length)
        assert [one["value"] for one in remedies_by("big_end.length_mm", loaded)] == expected


def test_each_trial_of_the_search_is_announced_once():
    said = []
    found = examine(dict_case(SPOILT["pin"]))
    with_remedies(found, lambda words: said.append(words.to("en")))
    assert "Seeking remedies: pin.outer_diameter_mm = 22.9" in said  # 4 % more than 22 mm
    assert max(Counter(said).values()) <= 2  # on the part alone, and on the whole case
