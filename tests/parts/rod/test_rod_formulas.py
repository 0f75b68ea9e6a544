"""The formulas of the rod, against hand calculations and worked examples."""

import math

import numpy as np
import pytest
import samples
from pytest import approx

from xlcalc import functions as xl
from xlcalc.findings.examine import examine


@pytest.mark.parametrize("shape", ["i", "h", "rectangle", "round"])
def test_rod_sections_against_a_raster(shape):
    y, x = np.meshgrid(np.arange(-12.49, 12.5, 0.02), np.arange(-12.49, 12.5, 0.02))  # y lies in the plane of swing
    box = abs(x) < 8
    inside = {
        "i": box & ((abs(y) > 8.5) | (abs(x) < 2.5)),
        "h": box & ((abs(x) > 4) | (abs(y) < 2.5)),
        "rectangle": box,
        "round": np.hypot(x, y) < 12.5,
    }[shape]
    sizes = {"round": (), "rectangle": (16,)}.get(shape, (16, 4, 5))
    raster = [inside.sum() * 4e-4, (y[inside] ** 2).sum() * 4e-4, (x[inside] ** 2).sum() * 4e-4]
    assert [value for _, value in xl.ROD_SECTION(shape, 25, *sizes)] == approx(raster, rel=1e-3)


def test_rod_by_hand():
    assert xl.ROD_RANKINE_STRESS(30000, 180, 9000, 143, 700, 210000) == approx(189.69, abs=0.005)
    assert xl.ROD_EULER_LIMIT(700, 210000) == approx(54.414, abs=1e-3)
    per_length = 0.75 * 0.69 / 0.143
    assert xl.ROD_FREQUENCY(9000, 143, 0.69, 210000) == approx(
        (math.pi / 0.143) ** 2 * math.sqrt(210e9 * 9e-9 / per_length) / (2 * math.pi)
    )
    assert (xl.ROD_HARMONIC_RANK(1000, 6000, 4), xl.ROD_HARMONIC_RANK(1000, 6000, 2)) == approx((20, 10))
    euler, squash = math.pi**2 * 210000 * 9000 / 143**2, 700 * 180
    assert xl.ROD_ADMISSIBLE_FORCE(180, 9000, 143, 700, 210000, 2) == approx(1 / (1 / euler + 1 / squash) / 2)
    assert xl.ROD_ADMISSIBLE_FORCE(180, 9000, 143, 700, 210000, 2, 2) == approx(
        1 / (1 / euler + 1 / squash) / 2 * 15 / 16
    )
    load, x = 7800 * 180e-6 * (200 * math.pi) ** 2 * 0.044, 0.143 / math.sqrt(3)
    moment = load * 0.143 * x / 6 - load * x**3 / (6 * 0.143)
    assert dict(xl.ROD_WHIP(6000, 88, 143, 180, 9000, 22)) == approx(
        {"load_n_per_mm": load / 1e3, "moment_nm": moment, "stress_mpa": moment * 1e3 * 11 / 9000}
    )


def test_rod_in_a_case_takes_each_plane_with_its_own_length():
    result = examine(samples.case_of("rod"))
    found, force = samples.figures(result), xl.GAS_FORCE(110, 83)
    section = dict(xl.ROD_SECTION("i", 25, 17, 4.5, 5.5))
    assert found["rod.rankine_swing"] == approx(
        xl.ROD_RANKINE_STRESS(force, 241, section["inertia_swing_mm4"], 143, 750, 210000)
    )
    assert found["rod.rankine_across"] == approx(
        xl.ROD_RANKINE_STRESS(force, 241, section["inertia_across_mm4"], 71.5, 750, 210000)
    )
    assert found["rod.tension_force"] == approx(
        0.92 * 0.044 * (120 * math.pi) ** 2 * (1 + 44 / 143) - xl.GAS_FORCE(1.5, 83)
    )
    assert samples.checks(result)["rod.rankine_swing"].limit == approx(750 / 2.2)
    direct = {f"rod__{key}": None for key in ("shape", "width_mm", "flange_mm", "web_mm")} | {
        f"rod__{key}": value for key, value in section.items()
    }
    assert samples.figures(examine(samples.case_of("rod", **direct)))["rod.rankine_across"] == approx(
        found["rod.rankine_across"]
    )
