"""Two designs side by side."""

import json

import openpyxl
import reference
from pytest import approx
from samples import four, write_case
from wired import BAR

import xlcalc

STOCK = four("rod", "pin", balance={"target_factor": 0.5}, name="=stock", basis="modern")
STROKER = four("rod", balance={"target_factor": 0.5}, name="stroker", basis="modern", rod__width_mm=8)
STROKER["engine"] |= {"stroke_mm": 94, "piston_kg": 0.4, "bore_mm": None, "bore_cm": 8.6, "crankcase_bar": 1.01325}


def both(tmp_path, before=STOCK, after=STROKER):
    return write_case(tmp_path / "a.toml", before), write_case(tmp_path / "b.toml", after)


def test_the_json_has_the_inputs_that_differ_and_each_check_of_either(run, tmp_path):
    code, out, _ = run("compare", *both(tmp_path), "--json")
    found, old, new = json.loads(out), xlcalc.check(STOCK).checks, xlcalc.check(STROKER).checks
    inputs = {one["key"]: (one["a"], one["b"]) for one in found["inputs"] if not one["key"].startswith("pin.")}
    assert inputs == {"engine.stroke_mm": (86, 94), "engine.piston_kg": (0.45, 0.4), "rod.width_mm": (15, 8)}
    assert code == 1 and {one["id"] for one in found["checks"]} == old.keys() | new.keys()
    for one in found["checks"]:
        for side, checks in (("a", old), ("b", new)):
            assert (one[side] and one[side]["utilisation"]) == (
                (one["id"] in checks and checks[one["id"]].utilisation) or None
            )
    first = found["checks"][0]
    assert (first["a"]["verdict"], first["b"]["verdict"]) == ("pass", "fail")
    assert first["change"] == approx(first["b"]["utilisation"] - first["a"]["utilisation"])


def test_the_terminal_and_the_report(run, tmp_path):
    _, out, _ = run("compare", *both(tmp_path), "-o", tmp_path / "both.xlsx")
    assert "→ FAIL" in out and "Balance: Bob weight" in out and "B: FAIL." in out and "A: Pass." in out
    sheet = openpyxl.load_workbook(tmp_path / "both.xlsx")["Comparison"]
    rows = {row[0]: row for row in sheet.iter_rows(values_only=True)}
    uses = [xlcalc.check(case).checks["rod.tension"].utilisation for case in (STOCK, STROKER)]
    assert list(rows["Connecting rod: Shank in tension"][8:10]) == approx(uses)
    assert not any(cell.data_type == "f" for row in sheet.rows for cell in row)
    assert "3.70079" in run("compare", *both(tmp_path), "--units", "us", "--lang", "fr")[1].replace(",", ".")


def test_a_design_beside_itself_and_a_report_over_an_input(run, tmp_path):
    code, out, _ = run("compare", *both(tmp_path, STOCK, STOCK))
    assert code == 0 and "No input differs." in out and "→" not in out
    assert run("compare", *both(tmp_path), "-o", tmp_path / "a.toml")[0] == 2


def test_two_traces_of_one_name(run, tmp_path):
    paths = []
    for name, factor in (("old", 1.0), ("new", 1.2)):
        (tmp_path / name).mkdir()
        reference.write_trace(tmp_path / name / "p.csv", factor * BAR)
        paths.append(write_case(tmp_path / name / "case.toml", four("rod", pressure={"trace": "p.csv"})))
    assert "The numbers in the traces" in run("compare", *paths)[1]
