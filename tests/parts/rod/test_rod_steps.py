"""The steps of the rod, against a calculation that is made afresh."""

import numpy as np
from pytest import approx
from wired import GAS, OMEGA, ONE, ROD, some


def test_the_rod(check):
    _, figures = check("rod", rod=ROD)
    area, swing, across = 7 * 17 + 17 * 4.5, (17 * 24**3 - 12.5 * 17**3) / 12, (7 * 17**3 + 17 * 4.5**3) / 12
    slender, euler = (141 * np.sqrt(area / swing), 70.5 * np.sqrt(area / across)), np.pi * np.sqrt(210000 / 640)
    natural = np.pi / 2 * np.sqrt(210e9 * swing * 1e-12 / (0.75 * 0.61 * 0.141**3))
    static, whip = 640 * area / 2.2 / (1 + (max(slender) / euler) ** 2), 7800e-12 * area * OMEGA**2 * 43.5
    expected = {"area": area, "inertia_swing": swing, "inertia_across": across, "angular_speed": OMEGA}
    expected |= {"tension_force": -ONE["shank"].min(), "compression_force": ONE["shank"].max(), "force": GAS}
    expected |= {"natural_frequency": natural, "load_frequency": 8300 / 120, "euler_slenderness": euler}
    expected |= {"slenderness_swing": slender[0], "slenderness_across": slender[1], "rankine_force": static}
    expected |= {"dynamic_limit": static * (1 - (8300 / 240 / natural) ** 2), "safety_factor": 2.2}
    expected |= {"whip_load": whip, "whip_moment": whip * 141**2 / 243**0.5}
    assert some(figures, expected) == approx(expected, rel=1e-5)


def test_a_rod_that_is_given_by_its_section(check):
    own = {"area_mm2": 212, "inertia_swing_mm4": 11300, "inertia_across_mm4": 3400}
    _, figures = check("rod", rod={"height_mm": 24, "yield_mpa": 640} | own)
    assert [figures[key.rpartition("_")[0]] for key in own] == approx(list(own.values()))
