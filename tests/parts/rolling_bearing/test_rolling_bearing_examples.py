"""Worked examples of a rolling bearing, in the terms that builders use."""

import pytest
from pytest import approx
from samples import four

import xlcalc
from xlcalc import InputError
from xlcalc import functions as xl


@pytest.mark.parametrize(("rpm", "load", "hours"), [(9000, 5460, 82), (11500, 9120, 11.5)])
def test_a_two_stroke_s_needle_big_end(rpm, load, hours):
    engine = {"strokes": 2, "rpm": rpm, "bore_mm": 54, "stroke_mm": 54.5, "rod_length_mm": 105}
    engine |= {"piston_g": 170, "rod_g": 170, "small_end_g": 50}
    cage = {"element": "roller", "dynamic_rating_kn": 17, "life_limit_h": 20}
    found = xlcalc.check(
        {"engine": engine, "pressure": {"compression_ratio": 8, "peak_bar": 55}, "rolling_big_end": cage}
    )
    assert found.figures["rolling_big_end.equivalent_load"].value == approx(load, rel=2e-3)
    assert found.checks["rolling_big_end.life"].value == approx(hours, rel=6e-3)
    assert found.verdict == ("pass" if hours > 20 else "fail")


def test_a_ball_bearing_under_a_steady_load_and_on_the_mains():
    steady = [[angle, 2000, 0] for angle in range(0, 360, 30)]
    assert xl.ROLLING_LOAD(steady, 3000, "ball") == approx(2000)
    assert xl.ROLLING_LIFE(steady, 3000, "ball", 14000) == approx(7**3 * 1e6 / (60 * 3000))
    mains = {"element": "ball", "dynamic_rating_kn": 30, "static_rating_kn": 5}
    found = xlcalc.check(four(rolling_mains=mains, engine__cylinders=1))
    assert [found.checks[f"rolling_main_{n}.max_load"].verdict for n in (1, 2)] == ["fail"] * 2
    with pytest.raises(InputError, match="twice"):
        xlcalc.check(four("oil", "main_bearings", rolling_mains=mains, engine__cylinders=1))
