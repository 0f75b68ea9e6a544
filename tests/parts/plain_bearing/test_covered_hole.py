"""An oil hole that stays under the load cannot feed its film, which the quick film alone does not show."""

import numpy as np
import pytest
from pytest import approx

import xlcalc
from xlcalc.functions import BEARING_SUMMARY

ANGLES = np.arange(0, 360, 5.0)
# The load turns with the journal, as that of an unbalance does. It points along the journal's line of 0°.
TURNING = [
    ["angle_deg", "fx_n", "fy_n"],
    *([a, 3000 * np.cos(np.radians(a)), 3000 * np.sin(np.radians(a))] for a in ANGLES),
]


def summary(options):
    rows = BEARING_SUMMARY(TURNING, 3000, 50, 20, 25, 10, f"hole_diameter_mm=5; {options}")
    return {row[0]: row[1] for row in rows}


def test_a_hole_opposite_the_load_stays_on_the_quick_film():
    found = summary("supply_gauge_bar=3; hole_angle_deg=180")
    assert "warning" not in found
    assert found["min_film_um"] == summary("")["min_film_um"]


def test_a_hole_under_the_load_gets_the_fed_films_result():
    covered, fed = (summary(f"supply_gauge_bar=3; hole_angle_deg=30; {film}") for film in ("", "cavitation=jfo"))
    assert "solved on the mass-conserving film" in covered["warning"]
    assert covered["min_film_um"] == approx(fed["min_film_um"], rel=1e-9)
    assert covered["min_film_um"] < 0.8 * summary("")["min_film_um"]


@pytest.mark.parametrize("choice", ["method=map", "cavitation=reynolds"])
def test_a_film_that_the_user_chose_is_kept_with_a_warning(choice):
    found = summary(f"supply_gauge_bar=3; hole_angle_deg=30; {choice}")
    assert "too favourable" in found["warning"]
    assert found["min_film_um"] == approx(summary("")["min_film_um"], rel=1e-9)


def test_a_mains_hole_of_unknown_place_is_named_as_not_checked():
    engine = {"rpm": 3000, "bore_mm": 80, "stroke_mm": 80, "rod_length_mm": 140}
    case = {
        "engine": engine | {"piston_kg": 0.4, "rod_kg": 0.5, "small_end_kg": 0.15},
        "pressure": {"compression_ratio": 10, "peak_bar": 60},
        "oil": {"viscosity_mpas": 8, "supply_gauge_bar": 3},
        "main_bearings": {"diameter_mm": 50, "length_mm": 20, "radial_clearance_um": 25, "hole_diameter_mm": 5},
    }
    assert "(it needs main_bearings.hole_angle_deg)" in xlcalc.check(case).headline
    case["main_bearings"]["groove_width_mm"] = 3
    assert "hole_angle_deg" not in xlcalc.check(case).headline
