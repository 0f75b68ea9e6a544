"""The steps of the rod, against a calculation that is made afresh."""

import numpy as np
import pytest
from pytest import approx
from samples import four
from wired import ENGINE, GAS, OMEGA, ONE, ROD, some

import xlcalc
from xlcalc.case.build import build
from xlcalc.case.casefile import dict_case
from xlcalc.parts.rod.steps import COMPRESSION_FORCE
from xlcalc.verification.verify import verify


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


def test_a_shank_that_is_only_pushed_has_no_tension_and_one_that_is_only_pulled_no_compression(check):
    slow = ENGINE | {"rpm": 100}
    assert check("rod", slow, rod=ROD)[1]["tension_force"] == 0
    found = verify(build(dict_case(four("rod", engine__max_rpm=60, engine__crankcase_bar=20))))
    overrun = found.parts[1].calculations[found.points[-1]]
    assert overrun.steps[COMPRESSION_FORCE] == 0


@pytest.mark.parametrize(("ratio", "is_warned"), [(14.9, True), (15.1, False), (39.9, False), (40.1, True)])
def test_the_modulus_over_the_density_of_a_metal_lies_between_15_and_40_megajoules_a_kilogram(ratio, is_warned):
    warnings = xlcalc.check(four("rod", rod__young_mpa=5000 * ratio, rod__density_kg_m3=5000)).warnings
    assert any("one metal" in one for one in warnings) == is_warned
