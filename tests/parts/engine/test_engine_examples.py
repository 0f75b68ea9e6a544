"""Worked examples of the crank train, in the terms that builders use."""

import math

from pytest import approx
from samples import four, values

import xlcalc
from xlcalc import functions as xl
from xlcalc.case.casefile import dict_case
from xlcalc.findings.examine import examine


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
