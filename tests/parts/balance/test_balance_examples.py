"""Worked examples of the balance, in the terms that builders use."""

import math

import pytest
from pytest import approx
from samples import four, values

import xlcalc
from xlcalc import functions as xl

CARD = {"bare_piston_g": 540, "piston_pin_g": 146, "rings_g": 50, "small_end_g": 175, "big_end_g": 420, "shells_g": 44}


@pytest.mark.parametrize(("factor", "bob"), [(0.5, 1843), (0.52, 1879.44)])
def test_a_v8_s_bob_weight_needs_only_its_weighed_parts(factor, bob):
    found = values({"engine": CARD, "balance": {"target_factor": factor, "rods_per_pin": 2, "oil_g": 4}})
    assert (
        found["balance.bob_weight"] == approx(bob) == xl.BALANCE_BOB_CARD(540, 146, 50, 0, 175, 420, 44, factor, 2, 4)
    )
    assert xl.BALANCE_BOB_WEIGHT(736, 639, 175, factor, 2, 4) == approx(bob)


def test_a_v_twin_that_is_rightly_balanced_is_left_alone():
    masses = {"engine__cylinders": 2, "engine__piston_kg": 0.55, "engine__small_end_kg": 0.22, "engine__rod_kg": 0.75}
    balance = {"hung_g": 484, "target_factor": 0.6, "radius_mm": 70}
    found = values(four(layout={"preset": "v2_45"}, balance=balance, **masses))
    assert [found[f"balance.{id}"] for id in ("reciprocating_factor", "removal", "bob_weight")] == approx([60, 0, 1984])


@pytest.mark.parametrize("preset", ["v8_cross", "v6_60"])
def test_the_layout_takes_the_counterweight_of_the_balance(preset):
    case = four(
        layout={"preset": preset, "throw_spacing_mm": 100}, balance={"target_factor": 0.5}, engine__cylinders=None
    )
    assert values(case)["layout.free_moment_1"] == approx(0, abs=1e-6)
    case["layout"]["counterweight_kg_mm"] = 30
    assert values(case)["layout.free_moment_1"] > 100 and "is not the" in repr(xlcalc.check(case))


def test_holes_beside_the_crankpin_raise_the_factor():
    balance = {"hung_g": 90, "target_factor": 0.5, "radius_mm": 60, "side": "crankpin", "drill_diameter_mm": 12}
    found, mass = values(four(balance=balance)), (0.5 * 600 - 240) * 43 / 60
    assert (found["balance.removal"], found["balance.final_factor"]) == approx((mass, 50))
    assert found["balance.hole_depth"] == approx(mass / 7.8e-3 / (36 * math.pi))


def test_residual_unbalance_as_a_force_and_a_grade():
    balance = {"target_factor": 0.5, "residual_oz_in": 0.5, "crank_lb": 50, "grade_limit_mm_s": 6.3}
    found, omega = xlcalc.check(four(balance=balance)), 200 * math.pi
    assert found.figures["balance.residual_force"].value == approx(0.5 * 720.078e-6 * omega**2, rel=1e-5)
    assert found.checks["balance.grade"].value == approx(0.5 / 800 * 25.4 * omega) and found.verdict == "fail"
    assert xl.BALANCE_GRADE(0.2, 20000, 6000) == approx(0.01 * omega)
    assert xl.BALANCE_RESIDUAL_FORCE(1, 6000) == approx(1e-3 * omega**2)
