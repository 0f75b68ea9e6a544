"""The formulas of the pin, against hand calculations and worked examples."""

import math

import numpy as np
import pytest
import samples
from pytest import approx
from scipy.optimize import minimize_scalar

from xlcalc import InputError
from xlcalc import functions as xl
from xlcalc.findings.examine import examine
from xlcalc.parts.pin.formulas import Pin

PIN = (30000, 22, 13, 62, 26, 24)


def test_pin_worked_example():
    assert (xl.PIN_SIGMA_LONG(*PIN), xl.PIN_SIGMA_TRANS(*PIN), xl.PIN_SIGMA_EQ(*PIN)) == approx(
        (313.32, 156.81, 271.35), abs=0.005
    )


def test_pin_by_hand():
    inertia, pressure = math.pi * (22**4 - 13**4) / 64, 30000 / (math.pi * 83**2 / 4)
    assert xl.PIN_SIGMA_LONG(*PIN, "method=simplified") == approx(
        pressure * (62 / 83) / ((22 / 83) ** 3 * (1 - (13 / 22) ** 4))
    )
    assert xl.PIN_SIGMA_LONG(*PIN, "method=classical") == approx(7500 * (44 - 12) * 11 / inertia)
    assert xl.PIN_SIGMA_LONG(*PIN, "k_gamma=linear") == approx(xl.PIN_SIGMA_LONG(*PIN, "method=classical"))
    assert xl.PIN_SIGMA_EQ(*PIN, "method=simplified") == approx(0.4 * 30000 / (22 * 62) * (44 / 9) ** 2)
    assert xl.PIN_SHEAR(30000, 22, 13) == approx(15000 * (22**3 - 13**3) / 12 / (inertia * 9))  # VQ/Ib
    x = np.linspace(0, 22, 20001)  # virtual work, on half the span
    moment = 15000 * x - 30000 / 24 * np.maximum(x - 10, 0) ** 2 / 2
    assert xl.PIN_DEFLECTION(*PIN) == approx(np.mean(moment * x) * 22 / (210000 * inertia) * 1e3, rel=1e-4)
    assert xl.PIN_DEFLECTION(*PIN, "method=simplified") == approx(120 / 210000 * 30000 * 62**3 / (22**4 - 13**4))
    assert xl.PIN_OVALISATION(*PIN) == approx(30000 * 8.75**3 / (12 * 210000 * 62 / 96 * 9**3) * 1e3)
    assert xl.PIN_BOSS_PRESSURE(30000, 22, 62, 24) == approx(30000 / (38 * 22))
    assert xl.PIN_BOSS_SHEAR(30000, 36, 22) == approx(0.5 * pressure * 83**2 / (36**2 - 22**2))
    fixed = 22 * 6000 * math.atan(44 / 143) / 30000
    assert [xl.PIN_SLIDING_SPEED(22, 6000, 88, 143, kind) for kind in ("fixed", "floating")] == approx(
        [fixed, fixed / 1.6]
    )


def test_pin_methods_agree_as_far_as_theory_says():
    thin = (30000, 22, 21.9, 62, 26, 24)
    # A thin ring pinched by F/2 bends by Fr/2π and flattens by (π/4 − 2/π)Fr³/2EI; Schlaefke has Fr/8 and Fr³/12EI.
    assert xl.PIN_SIGMA_TRANS(*thin, "method=ring") / xl.PIN_SIGMA_TRANS(*thin) == approx(4 / math.pi, rel=2e-3)
    assert xl.PIN_OVALISATION(*thin, "method=ring") / xl.PIN_OVALISATION(*thin) == approx(
        6 * (math.pi / 4 - 2 / math.pi), rel=1e-3
    )
    assert xl.PIN_OVALISATION(*PIN, "method=simplified") / xl.PIN_OVALISATION(*PIN) == approx(
        0.416 * 8 * (22 / 35) ** 3
    )
    assert 1 < xl.PIN_OVALISATION(*PIN, "method=ring") / xl.PIN_OVALISATION(*PIN) < 1.35  # shear adds to a thick wall's


def test_winkler_stress_is_in_equilibrium_with_the_ring():
    pin, radius = Pin(0.022, 0.018, 0.062, 0.026, 0.024), np.linspace(0.009005, 0.010995, 200)
    side, top = (stress(30000, radius) * 0.062 * 1e-5 for stress in (pin.ring_stress_side, pin.ring_stress_top))
    assert side.sum() == approx(-7500, rel=0.005)
    assert (side - top) @ (radius - 0.01) == approx(7500 * 0.01, rel=0.005)


def test_pin_tables():
    bores = (80, 119.9, 120, 160, 200, 200.1)
    assert [xl.PIN_ADMISSIBLE("15 Cr 3", "commercial", bore) for bore in bores] == [300, 300, 260, 230, 200, 180]
    assert [xl.PIN_ADMISSIBLE("16MnCr5", "commercial", bore) for bore in bores] == [400, 400, 360, 310, 260, 230]
    assert [xl.PIN_ADMISSIBLE(steel, "car", 150) for steel in ("15cr3", "16mncr5")] == [500, 600]
    assert [xl.PIN_DEFLECTION_LIMIT(kind, 100) for kind in ("flexible", "rigid", "large_diesel")] == approx(
        [40, 15, 20]
    )
    assert [xl.PIN_OVALISATION_LIMIT(rule, 100) for rule in ("clearance", "bore", "fixed", "all")] == approx(
        [40, 25, 20, 20]
    )
    shear = samples.checks(examine(samples.case_of("pin")))["pin.boss_shear"]
    assert (shear.mean, shear.limit) == (30, 40)
    with pytest.raises(InputError, match="no figure"):
        xl.PIN_ADMISSIBLE("31crmov9", "car", 80)


def test_the_thick_rings_ovalisation_by_least_work():
    """The strain energy of a curved bar has bending, tension, their product and shear (Timoshenko). E/G is 2.6."""
    radius, area, pinch = 8.75, 62 * 4.5, 15000
    angle, offset = (np.arange(2000) + 0.5) * np.pi / 4000, 4.5**2 / (12 * radius)

    def energy(at_the_side):
        moment, normal = at_the_side - pinch / 2 * radius * (1 - np.cos(angle)), pinch / 2 * np.cos(angle)
        shear = 1.2 * 2.6 * (pinch / 2 * np.sin(angle)) ** 2
        each = moment**2 / offset + (normal**2 + shear) * radius - 2 * moment * normal
        return 2 * np.pi * each.mean() / (2 * area * 210000)

    assert xl.PIN_OVALISATION(*PIN, "method=ring") == approx(2e3 * minimize_scalar(energy).fun / pinch, rel=1e-6)


def test_a_solid_pin_has_no_ring_and_a_small_bore_has_one():
    ids = [samples.values(samples.four("pin", pin__inner_diameter_mm=bore)).keys() for bore in (0, 1)]
    assert ["pin.ovalisation_ring" in found for found in ids] == [False, True]
