"""From a case's keys to the checks of the bolts, against a calculation that is made afresh."""

import numpy as np
import pytest
import reference
from pytest import approx
from wired import ENGINE, column

THREAD = np.pi / 4 * (9 - 0.9382) ** 2  # mm², the stress area of an M9 × 1 by ISO 898-1


@pytest.mark.parametrize(
    ("own", "preload", "area"),
    [
        ({"preload_n": 33000}, 33000, THREAD),
        ({"tightening_nm": 47, "nut_factor": 0.14, "shank_area_mm2": 62}, 47 / 0.14 / 0.009, THREAD),
        ({"stretch_mm": 0.15, "bolt_length_mm": 44, "young_mpa": 201000}, 0.15 / 44 * 201000 * THREAD, THREAD),
        ({"stretch_mm": 0.15, "bolt_length_mm": 44, "shank_area_mm2": 42}, 0.15 / 44 * 210000 * 42, 42),
        ({"stretch_mm": 0.15, "bolt_length_mm": 44, "shank_area_mm2": 62}, 0.15 / 44 * 210000 * 62, THREAD),
    ],
)
def test_bolts(check, own, preload, area):
    """At the overrun's top dead centre, the bolts hold the big end's load less the whirl of the cap."""
    bolts = {"thread_mm": 9, "pitch_mm": 1, "bolt_count": 3, "cap_kg": 0.13, "crush_n": 2700, "load_share": 0.22}
    bolts |= {"proof_mpa": 830, "amplitude_limit_mpa": 55} | own
    checks, figures = check("bolts", ENGINE | {"max_rpm": 9100}, bolts=bolts)
    pull = -reference.cylinder(ENGINE, 1.1, 9100)["big_end"][0, 0]
    load, opening = (pull - 0.13 * 0.0435 * (9100 * np.pi / 30) ** 2) / 3, (preload - 2700) / 0.78
    expected = {"load": load, "stress": (preload + 0.22 * load) / area, "amplitude": 0.11 * load / area}
    del checks["assembly_stress"], checks["fatigue"]  # test_bolts_strength.py has these
    assert column(checks, "value") == approx(expected, rel=1e-4)
    assert column(checks, "limit") == approx({"load": opening, "stress": 830, "amplitude": 55}, rel=1e-4)
    assert (checks["load"]["flag_limit"], figures["preload"]) == approx((preload / 2, preload), rel=1e-4)
    assert figures["opening_speed"] == approx(9100 * (opening / load) ** 0.5, rel=1e-4)
    assert checks["stress"]["verdict"] == ("pass" if expected["stress"] < 830 else "fail")
