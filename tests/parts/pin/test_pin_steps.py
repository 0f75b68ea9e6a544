"""The steps of the pin, against a calculation that is made afresh."""

import numpy as np
import pytest
from pytest import approx
from wired import GAS, ONE, PIN, some


@pytest.mark.parametrize("rule", ["cubic", "linear"])
def test_the_pin(check, rule):
    _, figures = check("pin", pin=PIN | {"k_gamma": rule, "mounting": "floating"})
    share, inertia, offset = 22 / 43.5, np.pi * (23**4 - 14**4) / 64, 4.5**2 / (12 * 9.25**2)
    cubic = 1 - share**2 / 2 + share**3 / 8
    factor, under_the_load = cubic if rule == "cubic" else 1 - share / 2, GAS * 9.25 * (1 - offset) / (2 * np.pi)
    expected = {"span": 43.5, "wall": 4.5, "mean_radius": 9.25, "inertia": inertia, "modulus": inertia / 11.5}
    expected |= {"wall_inertia": 61 * 4.5**3 / 12, "neutral_offset": offset, "k_gamma": cubic, "k_stress": factor}
    expected |= {"shear": GAS / 2 * (23**3 - 14**3) / 12 / (inertia * 9), "ring_moment": under_the_load}
    expected |= {"sliding_speed": 23 * 8300 * np.arctan(43.5 / 141) / 30000 / 1.6}
    for side, radius in (("inner", 7), ("outer", 11.5)):
        winkler = (radius - 9.25 * (1 - offset)) / (61 * 4.5 * offset * 9.25 * radius)
        expected[f"ring_top_{side}"] = -under_the_load * winkler
        expected[f"ring_side_{side}"] = (GAS * 9.25 / 4 - under_the_load) * winkler - GAS / (4 * 61 * 4.5)
    along, across, force = factor * 43.5 * 11.5 / (4 * inertia), 3 * 9.25 / (4 * 61 * 4.5**2), ONE["pin"].max()
    expected |= {"longitudinal_schlaefke": GAS * along, "transverse_schlaefke": GAS * across, "cycle.force": force}
    expected |= {"cycle.equivalent_schlaefke.along": force * along, "cycle.equivalent_schlaefke.across": force * across}
    assert some(figures, expected) == approx(expected, rel=1e-5)
