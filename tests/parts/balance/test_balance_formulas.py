"""The formulas of the balance, against hand calculations and worked examples."""

import math

import numpy as np
import pytest
import samples
from pytest import approx

from xlcalc import functions as xl
from xlcalc.findings.examine import examine


def test_balance_worked_examples():
    assert xl.BALANCE_FACTOR(11750, 640, 610, 1857) == approx(0.750, abs=5e-4)
    assert xl.BALANCE_FACTOR_CHANGED(11750, 640, 610, 1857, 540, 520) == approx(0.724, abs=5e-4)
    assert xl.BALANCE_FACTOR_DYNAMIC(11750, 640, 610, 1857, 230) == approx(0.637, abs=5e-4)
    assert xl.BALANCE_VOLUME(190) == approx(24.4, abs=0.05)
    assert xl.BALANCE_FACTOR_RECIP(90, 37, 19) == approx(0.441, abs=5e-4)
    assert xl.BALANCE_FACTOR(987, 0, 90, 19) == approx(0.965, abs=5e-4)
    assert xl.BALANCE_BOB_WEIGHT(90, 85, 37, 0.5) == approx(48 + 63.5)
    assert xl.BALANCE_HOLE_DEPTH(7.8 * math.pi, 20) == approx(10)
    assert xl.BALANCE_PLUG_LENGTH(9.2 * math.pi, 20, 17000) == approx(10)
    assert xl.BALANCE_EQUIVALENT_MASS(100, 40, 60, 30, 50, 60) == approx((40 * 60 + 30 * 50) / 50)


@pytest.mark.parametrize("seed", range(10))
def test_drilling_what_is_asked_reaches_the_target(seed):
    random = np.random.default_rng(seed)
    target, radius, angle = random.uniform(0.68, 0.8), random.uniform(45, 80), random.uniform(10, 45)
    mass = xl.BALANCE_REMOVAL(11750, 640, 610, 1857, target, 100, radius, 3, angle)
    moved = mass / 3 * (1 + 2 * math.cos(math.radians(angle))) * radius / 50
    assert xl.BALANCE_FACTOR(11750 - mass, 640, 610, 1857 - moved) == approx(target)
    mass = xl.BALANCE_REMOVAL_RECIP(500, 150, 300, target, 100, radius, 2, angle)
    assert xl.BALANCE_FACTOR_RECIP(500, 150, 300 - mass * math.cos(math.radians(angle)) * radius / 50) == approx(target)


def test_shaking_of_a_single_cylinder():
    found, whole, ratio = (
        samples.columns(xl.BALANCE_SHAKING(90, 37, 0.6, 9000, 44, 85)),
        0.127 * 0.022 * (300 * np.pi) ** 2,
        22 / 85,
    )
    angle = np.radians(found["angle_deg"])
    assert found["first_along_n"] == approx(0.4 * whole * np.cos(angle), abs=1e-6)
    assert found["first_across_n"] == approx(-0.6 * whole * np.sin(angle), abs=1e-6)
    assert found["second_along_n"] == approx(
        whole * (ratio + ratio**3 / 4 + 15 * ratio**5 / 128) * np.cos(2 * angle), abs=0.05
    )


def test_a_lighter_piston_and_rod_in_a_case():
    masses = {
        "engine__piston_kg": 0.61,
        "engine__rod_kg": 0.64,
        "engine__small_end_kg": 0.23,
        "balance__crank_g": 11750,
        "balance__added_g": 1857,
    }
    new = {"balance__new_piston_g": 520, "balance__new_rod_g": 540, "balance__new_small_end_g": 200}
    found = samples.figures(examine(samples.case_of(**masses, **new)))
    assert [found[f"balance.{id}_factor"] for id in ("static", "dynamic", "new_static")] == approx(
        [75.0, 63.7, 72.4], abs=0.05
    )


def test_drilling_the_mass_that_the_parts_lost_falls_short():
    assert (
        xl.BALANCE_FACTOR(11750 - 190, 540, 520, 1857)
        == approx((12620 - 1857) / (12620 + 1857))
        == approx(0.743, abs=5e-4)
    )
    mass = xl.BALANCE_REMOVAL(11750, 540, 520, 2047, 0.75, 100, 50)
    assert (12810 - 2047) / (12810 + 2047 - 2 * mass) == approx(0.75) and round(mass) == 253
