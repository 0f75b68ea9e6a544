"""From a case's keys to the checks of a rolling bearing, against a calculation that is made afresh."""

import numpy as np
import pytest
import reference
from pytest import approx
from wired import BAR, ENGINE, LAYOUTS, column


@pytest.mark.parametrize(("element", "power"), [("ball", 3), ("roller", 10 / 3)])
def test_rolling_bearings(check, element, power):
    """ISO 281, with each degree weighted by the turns that the bearing makes in it."""
    big_end = {"element": element, "dynamic_rating_n": 61000, "static_rating_n": 52000, "life_limit_h": 420}
    mains = {"element": element, "dynamic_rating_n": 47000, "static_rating_n": 9000, "life_limit_h": 70}
    layout = LAYOUTS["three"][0] | {"counterweight_kg_mm": 13}
    one, throws = reference.cylinder(ENGINE, BAR, 8300), reference.on_throws(ENGINE, BAR, 8300, [0, 480, 240], 13)
    for part, bearing, force, rpm in (
        ("rolling_big_end", big_end, np.hypot(*one["big_end"].T), one["journal_rpm"]),
        ("rolling_main_1", mains, abs(throws[0]) / 2, np.full(720, 8300)),
        ("rolling_main_3", mains, abs(throws[1] + throws[2]) / 2, np.full(720, 8300)),
    ):
        checks, figures = check(part, layout=layout, rolling_big_end=big_end, rolling_mains=mains)
        load = np.average(force**power, weights=rpm) ** (1 / power)
        life = (bearing["dynamic_rating_n"] / load) ** power * 1e6 / (60 * rpm.mean())
        assert column(checks, "value") == approx({"max_load": force.max(), "life": life}, rel=1e-4)
        assert figures["equivalent_load"] == approx(load, rel=1e-5)
        assert column(checks, "utilisation") == approx(
            {"max_load": force.max() / bearing["static_rating_n"], "life": bearing["life_limit_h"] / life}, rel=1e-4
        )
