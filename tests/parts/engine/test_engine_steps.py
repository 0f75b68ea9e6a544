"""The steps of the crank train, against a calculation that is made afresh."""

import numpy as np
import pytest
import reference
from pytest import approx
from samples import values
from wired import BAR, ENGINE, HEIGHT, LAYOUTS, OMEGA, ONE, ROD, SLOW, THETA, derivative, some

import xlcalc


def alike(expected, within=1e-5):
    return {name: approx(values, abs=within * np.abs(values).max()) for name, values in expected.items()}


def test_the_piston_and_the_liner(check):
    _, figures = check("engine")
    expected = {"piston_travel": 87, "peak_piston_speed": abs(derivative(HEIGHT)).max()}
    expected |= {"peak_piston_acceleration": 0.0435 * OMEGA**2 * (1 + 43.5 / 141)}
    expected |= {"liner_force": abs(ONE["shank"] * 43.5 / 141 * np.sin(THETA)).max()}
    assert some(figures, expected) == approx(expected, rel=1e-5)


def test_the_curves_of_the_loads(curves):
    found = curves(rod=ROD, layout=LAYOUTS["three"][0], rolling_big_end={"element": "ball", "dynamic_rating_n": 5e4})
    beta, loads = np.arcsin(43.5 / 141 * np.sin(THETA)), {}
    for name, one in (("", ONE), ("_gas", SLOW), ("_inertia", reference.cylinder(ENGINE, 1.1, 8300))):
        loads |= {f"big_end{name}_n": one["big_end"][:, 0], f"torque{name}_nm": one["tangential"] * 0.0435}
    loads |= {"small_end_n": 0.17 * derivative(HEIGHT, 2) * np.cos(beta) - ONE["shank"]}
    loads |= {"liner_n": ONE["shank"] * np.sin(beta), "angle_deg": reference.DEGREES}
    assert found["engine.loads"] == alike(loads)
    torque = reference.throws(ENGINE, BAR, 8300, LAYOUTS["three"][2])[-1][3] / 1e3
    for id, name, expected in (
        ("engine.pressure", "pressure_bar", BAR),
        ("rod.shank", "force_n", -ONE["shank"]),
        ("layout.torque", "torque_nm", torque),
        ("rolling_big_end.rolling", "force_n", np.hypot(*ONE["big_end"].T)),
    ):
        assert found[id] == alike({"angle_deg": reference.DEGREES, name: expected})


@pytest.mark.parametrize("offset", [-15, 15])
def test_an_offset_piston_is_fastest_and_presses_hardest_on_either_side(check, offset):
    crank = THETA + np.arcsin(offset / 184.5)
    beta = np.arcsin((43.5 * np.sin(crank) - offset) / 141)
    height = 0.0435 * np.cos(crank) + 0.141 * np.cos(beta)
    thrust = ((BAR - 1.1) / 10 * np.pi * 79**2 / 4 + 0.69 * derivative(height, 2)) * np.tan(beta)
    expected = {"peak_piston_speed": abs(derivative(height)).max(), "liner_force": abs(thrust).max()}
    assert some(check("engine", ENGINE | {"offset_mm": offset})[1], expected) == approx(expected, rel=1e-5)


def test_an_offset_alone_gives_the_stroke_and_a_speed_the_pistons_motion():
    linkage = {"stroke_mm": 87, "rod_length_mm": 141, "offset_mm": 9}
    assert list(values({"engine": linkage})) == ["engine.piston_travel"]
    assert len(values({"engine": linkage | {"rpm": 5000}})) == 3
    with pytest.raises(xlcalc.InputError, match="describes no part"):
        xlcalc.check({"engine": linkage | {"rpm": 5000, "offset_mm": 0}})
