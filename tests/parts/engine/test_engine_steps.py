"""The steps of the crank train, against a calculation that is made afresh."""

import numpy as np
import reference
from pytest import approx
from wired import BAR, ENGINE, HEIGHT, LAYOUTS, OMEGA, ONE, ROD, SLOW, THETA, derivative, some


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
    for id, name, values in (
        ("engine.pressure", "pressure_bar", BAR),
        ("rod.shank", "force_n", -ONE["shank"]),
        ("layout.torque", "torque_nm", torque),
        ("rolling_big_end.rolling", "force_n", np.hypot(*ONE["big_end"].T)),
    ):
        assert found[id] == alike({"angle_deg": reference.DEGREES, name: values})
