"""From a case's keys to the checks of the crank train, against a calculation that is made afresh."""

import numpy as np
import pytest
import reference
from pytest import approx
from wired import BAR, ENGINE, LAYOUTS, SHAFT, some


def test_engine_and_layout(check):
    layout = LAYOUTS["three"][0] | {"throw_spacing_mm": 91, "counterweight_kg_mm": 19.14}  # it offsets the big end
    one, omega = reference.cylinder(ENGINE, BAR, 8300), 8300 * np.pi / 30
    torque, mean = (
        reference.throws(ENGINE, BAR, 8300, [[0], [480], [240]])[-1][3] / 1e3,
        one["tangential"].mean() * 0.0435,
    )
    _, figures = check("layout", layout=layout)
    expected = {"mean_torque": 3 * mean, "greatest_torque": torque.max(), "least_torque": torque.min()}
    expected |= {"power": 3 * mean * omega / 1e3, "free_moment_1": 3**0.5 * 0.69 * 0.0435 * omega**2 * 0.091}
    assert some(figures, expected) == approx(expected, rel=1e-5) and figures["free_force_1"] == 0
    _, figures = check("engine", layout=layout)
    expected = {"peak_pressure": 41, "peak_angle": 12, "mean_torque": mean, "power": mean * omega / 1e3}
    expected |= {"imep": 4 * np.pi * mean / (np.pi * 0.079**2 / 4 * 0.087) / 1e5, "piston_speed": 0.087 * 8300 / 30}
    expected |= {"big_end_force": np.hypot(one["radial"], one["tangential"]).max(), "small_end_force": one["pin"].max()}
    assert some(figures, expected) == approx(expected, rel=1e-5)


def test_a_two_stroke_fires_at_every_turn(check):
    turn = np.minimum(BAR[:360] + BAR[360:] - 1.3, 41)
    engine, twice, layout = ENGINE | {"strokes": 2}, np.tile(turn, 2), {"firing_order": [1, 3, 2]}
    mean = reference.cylinder(ENGINE, twice, 8300)["tangential"].mean() * 0.0435
    _, figures = check("engine", engine, turn, layout=layout)
    expected = {"mean_torque": mean, "imep": 2 * np.pi * mean / (np.pi * 0.079**2 / 4 * 0.087) / 1e5}
    assert some(figures, expected) == approx(expected, rel=1e-5)
    throws = reference.throws(ENGINE, twice, 8300, [[0], [240], [120]])
    _, figures = check("layout", engine, turn, layout=layout)
    expected = {"mean_torque": 3 * mean, "greatest_torque": throws[-1][3].max() / 1e3}
    assert some(figures, expected) == approx(expected, rel=1e-5)
    _, figures = check("crankshaft", engine, turn, layout=layout, crankshaft=SHAFT)
    assert figures["cycle.torque"] == approx(max(abs(throw[3]).max() for throw in throws) / 1e3, rel=1e-5)


@pytest.mark.parametrize(("strokes", "bmep"), [(2, 7.36697), (4, 14.73394)])
@pytest.mark.parametrize("output", [{"torque_nm": 150}, {"power_kw": 130.37610}])
def test_the_stated_output_sets_the_mean_pressure(check, strokes, bmep, output):
    """150 N·m from 1279.33 cm³: the work of a turn, or of two, over the swept volume."""
    pressure = {"compression_ratio": 9, "intake_bar": 1.4, "losses_bar": 1.9} | output
    _, figures = check("engine", ENGINE | {"strokes": strokes}, pressure=pressure)
    assert (figures["bmep"], figures["imep"]) == approx((bmep, bmep + 1.9), rel=1e-5)
    assert figures["mean_torque"] == approx(150 / 3 * (bmep + 1.9) / bmep, rel=1e-5)
