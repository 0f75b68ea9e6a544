"""The buttons on a Mac, through the macOS classes of xlwings itself. Excel's answers to its events are faked."""

import json
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import openpyxl
import pytest
import samples

from xlcalc.core import InputError
from xlcalc.hosts import templates
from xlcalc.hosts.excel import mac


@pytest.fixture(scope="module")
def pressed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("mac")
    bearing, pin = (str(templates.copy(name, folder)) for name in ("bearing", "pin"))
    (folder / "p.csv").write_text("".join(f"{angle},{bar}\n" for angle, bar in samples.pressure()), "utf-8")
    spoilt = {"path": bearing, "cells": {"bearing_film_limit_um": "#DIV/0!"}, "buttons": ["calculate"]}
    requests = {
        "bearing": {"path": bearing, "cells": {"bearing_length_mm": 12}, "buttons": ["calculate", "bearing"]},
        "pin": {"path": pin, "cells": {"import_file": "p.csv"}, "buttons": ["import", "study", "report", "selftest"]},
        "an error as a missing value": spoilt,
        "an error left out": spoilt | {"drops_errors": True},
    }
    program = [sys.executable, Path(__file__).with_name("mac_stand_in.py")]
    output = subprocess.run(program, input=json.dumps(requests), stdout=subprocess.PIPE, text=True, check=True).stdout
    return json.loads(output) | {"folder": folder}


def test_calculate_and_run_bearings_read_the_inputs_and_save_the_results(pressed):
    found = pressed["bearing"]
    assert [status[:5] for status in found["statuses"]] == ["FAIL."] * 2
    assert ["bearing.length_mm", 12] in [row[:2] for row in found["saved"]]
    assert found["saved"][4][found["saved"][0].index("CASE_VERDICT")] == "fail"


def test_import_study_report_and_self_test(pressed):
    imported, study, report, self_test = pressed["pin"]["statuses"]
    assert "p.csv" in imported and study.endswith("pin-study.xlsx") and self_test.startswith("Self-test passed")
    assert report.endswith("pin-report.xlsx")
    assert openpyxl.load_workbook(pressed["folder"] / "pin-report.xlsx")["Summary"]["A4"].value == "Verdict: Pass"


@pytest.mark.parametrize("how", ["an error as a missing value", "an error left out"])
def test_an_error_cell_is_refused_and_never_read_as_a_blank(pressed, how):
    (status,) = pressed[how]["statuses"]
    assert "bearing.film_limit_um" in status and "error" in status


def test_a_range_that_comes_back_in_another_shape_is_refused():
    value, text = (
        SimpleNamespace(get=lambda: [[1.0], [2.0, 3.0]]),
        SimpleNamespace(get=lambda: [["1", "9"], ["2", "3"]]),
    )
    with pytest.raises(InputError, match="did not give all the cells of case_table"):
        mac.read(SimpleNamespace(shape=(2, 2), api=SimpleNamespace(value=value, string_value=text)), "case_table")
