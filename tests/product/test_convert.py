"""`xlcalc convert`, beyond the random engines of tests/laws/test_converted.py."""

import openpyxl
import pytest
import reference
import samples
from pytest import approx

import xlcalc
from xlcalc.case import blocks
from xlcalc.core import InputError


def values(path):
    return {id: (check.value, check.at) for id, check in xlcalc.check(path).checks.items()}


@pytest.mark.slow
def test_many_points_each_with_its_own_trace(run, tmp_path):
    case = samples.four("pin")
    case["operating"] = [
        {"name": f"={n}+1", "rpm": 1000 + 100 * n, "trace": reference.write_trace(tmp_path / f"{n}.csv", bar)}
        for n in range(12)
        for bar in [[(1 + n / 50) * row[1] for row in samples.pressure()[1:]]]
    ]
    source = samples.write_case(tmp_path / "case.toml", case)
    assert run("convert", source, tmp_path / "case.xlsx")[0] == 0
    expected = {id: (approx(value, rel=1e-9), at) for id, (value, at) in values(source).items()}
    for trace in tmp_path.glob("*.csv"):
        trace.unlink()
    assert run("convert", tmp_path / "case.xlsx", tmp_path / "back.toml")[0] == 0
    assert values(tmp_path / "case.xlsx") == expected == values(tmp_path / "back.toml")
    assert expected["pin.equivalent_schlaefke"][1] == "=11+1"
    names = [cell for row in openpyxl.load_workbook(tmp_path / "case.xlsx").worksheets[0] for cell in row]
    assert [cell.data_type for cell in names if cell.value == "=11+1"] == ["s"]


@pytest.mark.parametrize("name", ["taken.xlsx", "taken.toml"])
def test_no_file_is_replaced_without_force_and_never_the_source(run, tmp_path, name):
    source = samples.write_case(tmp_path / "case.toml", samples.four("pin"))
    (taken := tmp_path / name).write_bytes(b"mine")
    code, _, err = run("convert", source, taken)
    assert code == 2 and "--force" in err and taken.read_bytes() == b"mine"
    assert run("convert", source, taken, "--force")[0] == 0 and values(taken) == values(source)
    before = taken.read_bytes()
    assert run("convert", taken, taken, "--force")[0] == 2 and taken.read_bytes() == before


def test_a_brief_is_converted_without_results_and_a_strange_ending_is_refused(run, tmp_path):
    brief = samples.write_case(tmp_path / "brief.toml", {"engine": {"bore_mm": 80, "stroke_mm": 90}})
    code, _, err = run("convert", brief, tmp_path / "brief.xlsm")
    stored = openpyxl.load_workbook(tmp_path / "brief.xlsm", data_only=True)
    assert code == 0 and "holds no results" in err and stored["xlcalc"]["C1"].value == "error"
    code, _, err = run("convert", brief, tmp_path / "brief.ods")
    assert code == 2 and ".xlsm" in err


def test_named_tables_are_told_from_a_row_of_units():
    rows = blocks.side_by_side({"a": [["x", "y"], [1, 2]], "b": [[3], [4], [5]]})
    assert blocks.split(rows) == {"a": (("x", "y"), (1, 2)), "b": ((3,), (4,), (5,))}
    assert blocks.split([["[deg]", "[bar]"], [0, 1]]) == {}
    with pytest.raises(InputError, match="same name"):
        blocks.split([["[a]", None, "[a]", None], [0, 1, 0, 1]])
