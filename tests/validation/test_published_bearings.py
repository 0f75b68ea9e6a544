import numpy as np
import published
import pytest
from pytest import approx

from xlcalc import functions as xl


@pytest.mark.parametrize("feed", ["widest_gap", "all_round"])
@pytest.mark.parametrize(("ratio", "eccentricity", "number", "attitude"), published.ROTATION)
def test_butenschoen_rotation(ratio, eccentricity, number, attitude, feed):
    ours, our_attitude = published.rotation(ratio, eccentricity, feed)
    assert ours == approx(number, rel=0.015)
    if feed == "widest_gap":  # as the table assumes
        assert our_attitude == approx(attitude, rel=0.015)


@pytest.mark.parametrize(("eccentricity", "attitude"), [(0.2, 77.7), (0.6, 52.0), (0.9, 26.7)])
def test_attitude_of_a_closed_film_against_an_independent_solver(eccentricity, attitude):
    assert published.rotation(1, eccentricity, "all_round")[1] == approx(attitude, abs=0.2)


@pytest.mark.parametrize(("ratio", "eccentricity", "number"), published.SQUEEZE)
def test_butenschoen_squeeze(ratio, eccentricity, number):
    assert published.squeeze(ratio, eccentricity) == approx(number, rel=0.015)


@pytest.mark.parametrize("row", published.RAIMONDI_BOYD)
def test_raimondi_and_boyd(row):
    ratio, _, sommerfeld, _, friction, flow, side_share, pressure = row
    assert published.raimondi_boyd(ratio, sommerfeld) == approx((friction, flow * side_share, pressure), rel=0.03)


@pytest.mark.parametrize(
    ("options", "film", "at", "pressure", "tolerance"),
    [
        ("", 11.37, 279, 21.10, 0.01),
        ("groove_width_mm=12.7", 4.534, 270, 35.52, 0.01),
        ("taper_um=10", 6.782, 278.5, 21.33, 0.015),
        ("hourglass_um=5", 8.947, 279.5, 19.86, 0.015),
        ("misalignment_um=10", 7.973, 268, 21.34, 0.015),
    ],
)
def test_slow_diesel_against_an_independent_solver(reference_data, options, film, at, pressure, tolerance):
    loads = np.loadtxt(reference_data / "slow-diesel-loads.csv", delimiter=",", skiprows=1)
    found = dict(xl.BEARING_SUMMARY(loads, 600, 203, 127, 82.55, 15, options))
    assert found["min_film_um"] == approx(film, rel=tolerance)
    assert found["peak_pressure_mpa"] == approx(pressure, rel=0.02)
    assert found["min_film_angle_deg"] == approx(at, abs=1.5)
