"""Law 4: the same engine gives the same answer, however it is numbered, spelt or handed over."""

import json

from pytest import approx
from random_engines import spelt_out
from samples import write_case
from trials import accepted_engine, changed, checked, entries, on_random_engines, values_of

import xlcalc
from xlcalc import functions as xl
from xlcalc.case.casefile import dict_case
from xlcalc.report.study import as_json
from xlcalc.studies.kinds import run_study

# The end of a key, another unit, and how many of that unit make one. The longer endings come first.
UNITS = [
    ("_kg_mm2", "_lb_in2", 1 / (0.45359237 * 25.4**2)),
    ("_kg_mm", "_oz_in", 16 / (0.45359237 * 25.4)),
    ("_kg_m2", "_kg_mm2", 1e6),
    ("_nm_rad", "_nm_deg", 0.017453292519943295),
    ("_n_um", "_kn_mm", 1),
    ("_mm", "_in", 1 / 25.4),
    ("_um", "_thou", 1 / 25.4),
    ("_kg", "_lb", 1 / 0.45359237),
    ("_g", "_oz", 16 / 0.45359237 / 1000),
    ("_bar", "_psi", 14.503773773020922),
    ("_mpa", "_kpa", 1000),
    ("_nm", "_lbf_ft", 0.7375621492772654),
    ("_kw", "_hp", 1.3410220895950277),
    ("_n", "_kn", 0.001),
]


def same_checks(result):
    """A film's solver stops within its tolerance, so the last digit of an input can move its result by that much."""
    values = {id: (check.value, check.numerical_error) for id, check in result.checks.items()}
    return {id: approx(value, rel=1e-6, abs=error or 1e-9) for id, (value, error) in values.items()}


def check_values(result):
    return {id: check.value for id, check in result.checks.items()}


def in_other_units(case):
    changes = {}
    for key, value in entries(case).items():
        for own, other, count in UNITS if not key.startswith("study.") else ():
            if key.endswith(own):
                converted = [one * count for one in value] if isinstance(value, list) else value * count
                changes |= {key: None, key.removesuffix(own) + other: converted}
                break
    return changed(case, changes)


def by_bank(case, count):
    """From the numbers 1 to `count` along the shaft, to one bank and then the other."""
    number = {n: (n + 1) // 2 if n % 2 else count // 2 + n // 2 for n in range(1, count + 1)}
    layout = case["layout"]
    changes = {"layout.numbering": "by_bank"}
    if "firing_order" in layout:
        changes["layout.firing_order"] = [number[n] for n in layout["firing_order"]]
    if places := layout.get("cylinder_places_mm"):
        changes["layout.cylinder_places_mm"] = places[::2] + places[1::2]
    if misfire := case.get("torsion", {}).get("misfire"):
        changes["torsion.misfire"] = number[misfire]
    return changed(case, changes)


def other_spellings(case, draw):
    yield in_other_units(case)
    layout = case.get("layout", {})
    if len(case.get("operating", ())) > 1:
        yield case | {"operating": case["operating"][::-1]}
    if layout and "numbering" not in layout:
        if "preset" in layout:
            own = {key: value for key, value in layout.items() if key != "preset"}
            yield changed(case, {"layout": spelt_out(draw.preset) | own, "engine.cylinders": draw.cylinders})
        elif "firing_order" in layout:
            yield changed(case, {"layout.firing_order": layout["firing_order"][1:] + layout["firing_order"][:1]})
        if draw.preset.startswith(("v", "boxer")):
            yield by_bank(case, draw.cylinders)


@on_random_engines
def test_however_it_is_spelt(seed, folder):
    case, draw, result = accepted_engine(seed, folder)
    for other in other_spellings(case, draw):
        assert check_values(xlcalc.check(other)) == same_checks(result), other


@on_random_engines
def test_from_a_file_a_dict_or_a_range(seed, folder, run, tmp_path):
    case, _, result = accepted_engine(seed, folder)
    printed = json.loads(run("check", write_case(tmp_path / "case.toml", case), "--json")[1])
    assert printed | {"name": ""} == result.to_dict()
    if not any(key.endswith((".trace", ".loads", ".compliance")) for key in entries(case)):  # a cell reads no file
        rows = [
            [key, "; ".join(map(str, value)) if isinstance(value, list) else value]
            for key, value in entries(case).items()
        ]
        assert {row[7]: row[1] for row in xl.CASE_CHECKS(rows) if row[7]} == check_values(result)
        assert xl.CASE_VERDICT(rows)[2] == [result.verdict]
        assert [warning for warning in result.warnings if warning not in xl.CASE_WARNINGS(rows)] == []


@on_random_engines
def test_a_point_of_a_study_is_a_check_and_keeps_its_warnings(seed, folder):
    case, draw, _ = accepted_engine(seed, folder)
    numbers = [key for key, value in entries(case).items() if type(value) is float and value > 0]
    key = draw.choice([key for key in numbers if not key.startswith(("study.", "layout.counterweight"))])
    value = entries(case)[key]
    study = {"kind": "sweep", "vary": key, "low": value, "high": value * draw.choice([1.1, 1.6]), "points": 2}
    try:
        found = as_json(run_study(dict_case(case | {"study": study}), lambda done, total: None, workers=1), "en")
    except xlcalc.InputError as error:
        assert key in str(error)
        return
    point = found["points"][-1]
    if (alone := checked(changed(case, {key: point[key]}))) is None:
        assert point["verdict"] == "error" and point["reason"]
        return
    assert point["verdict"] == alone.verdict and {id: point[id] for id in alone.checks} == check_values(alone)
    told = " ".join([*found["warnings"], point["warnings"], point["reason"]])
    assert [warning for warning in alone.warnings if warning not in told] == [], (key, case)
    assert not point["warnings"] or any(key in warning for warning in found["warnings"])


@on_random_engines
def test_an_output_as_a_power_or_as_a_torque(seed, folder):
    case, _, result = accepted_engine(seed, folder)
    if "power_kw" in case.get("pressure", ()):
        torque = case["pressure"]["power_kw"] * 30000 / 3.141592653589793 / case["engine"]["rpm"]
        other = xlcalc.check(changed(case, {"pressure.power_kw": None, "pressure.torque_nm": torque}))
        assert check_values(other) == same_checks(result) and values_of(other).keys() == values_of(result).keys()
