"""The steps of the balance, against a calculation that is made afresh."""

import numpy as np
import pytest
import reference
from pytest import approx
from samples import four, values
from wired import BAR, ENGINE, HEIGHT, LAYOUTS, OMEGA, derivative, some

from xlcalc import InputError
from xlcalc.case.build import build
from xlcalc.case.casefile import dict_case


@pytest.mark.parametrize("rods", [1, 2])
def test_the_balance(check, rods):
    balance = {"crank_g": 3900, "added_g": 45, "target_factor": 0.62, "radius_mm": 57, "drill_diameter_mm": 13}
    balance |= {"rods_per_pin": rods, "oil_g": 6, "residual_kg_mm": 0.07, "grade_limit_mm_s": 16}
    checks, figures = check("balance", balance=balance)
    total, moving, turning = 3900 + 1130 * rods, 690 * rods, 440 * rods
    removal, bob = (moving + 45 - 0.62 * moving) * 43.5 / 57, turning + 0.62 * moving + 6
    expected = {"rods": rods, "piston": 520 * rods, "rod": 610 * rods, "small_end": 170 * rods, "added": 45}
    expected |= {"total": total, "dynamic_factor": 100 * (total - 2 * moving - 45) / (total + 45)}
    expected |= {"leverage": 57 / 43.5, "removal": removal, "mass_each": removal, "volume": removal / 7.8}
    expected |= {"bob_rotating": turning, "bob_reciprocating": moving, "bob_weight": bob, "counterweight": bob * 0.0435}
    expected |= {"residual_force": 7e-5 * OMEGA**2, "grade": 0.07 / 3.9 * OMEGA}
    assert some(figures, expected) == approx(expected) and checks["grade"]["limit"] == approx(16)
    assert ("first_order" in figures) == (rods == 1)


@pytest.mark.parametrize(
    ("new", "masses"),
    [({"new_piston_g": 480}, (480, 610, 170)), ({"new_rod_g": 580, "new_small_end_g": 150}, (520, 580, 150))],
)
def test_the_new_parts_of_a_v_are_drilled_for_beside_the_crankpin(check, new, masses):
    balance = {"crank_g": 3900, "added_g": 45, "target_factor": 1.2, "radius_mm": 57, "side": "crankpin"}
    _, figures = check("balance", balance=balance | new | {"rods_per_pin": 2})
    piston, rod, small_end = 2 * np.array(masses)
    added = 45 + 2260 - piston - rod
    expected = {"new_piston": piston, "new_rod": rod, "new_small_end": small_end, "new_added": added}
    expected |= {"new_total": 3900 + piston + rod, "leverage": -57 / 43.5, "final_factor": 120}
    expected |= {"removal": (0.2 * (piston + small_end) - added) * 43.5 / 57, "bob_rotating": rod - small_end}
    assert some(figures, expected) == approx(expected)


def test_the_shaking_of_one_cylinder(check, curves):
    """Its four curves are at the target, as weighed, and at 0 % and 100 %."""
    balance = {"hung_g": 130, "target_factor": 0.62, "radius_mm": 57}
    angle, force = np.radians(np.arange(361)), 0.69 * 0.0435 * OMEGA**2
    second = -0.69 * np.fft.rfft(derivative(HEIGHT, 2))[4].real / 360
    expected = {"angle_deg": np.arange(361), "second_along_n": second * np.cos(2 * angle)}
    expected |= {"first_along_n": 0.38 * force * np.cos(angle), "first_across_n": -0.62 * force * np.sin(angle)}
    for number, factor in enumerate((0.62, 300 / 690, 0, 1), 1):
        expected[f"along_{number}_n"] = (1 - factor) * force * np.cos(angle) + expected["second_along_n"]
        expected[f"across_{number}_n"] = -factor * force * np.sin(angle)
    found = curves(balance=balance)["balance.shaking"]
    assert found == {name: approx(values, abs=0.01) for name, values in expected.items()}
    assert check("balance", balance=balance)[1]["second_order"] == approx(second)


def test_the_counterweight_of_the_balance_loads_the_mains(check):
    mains, layout = {"element": "ball", "dynamic_rating_n": 5e4}, LAYOUTS["three"][0]
    _, figures = check("rolling_main_1", layout=layout, balance={"target_factor": 0.4}, rolling_mains=mains)
    on_throw = reference.on_throws(ENGINE, BAR, 8300, [0], (0.44 + 0.4 * 0.69) * 43.5)
    assert figures["equivalent_load"] == approx(np.mean(abs(on_throw / 2) ** 3) ** (1 / 3), rel=1e-5)


def test_a_weighing_without_a_target_keeps_its_factor_and_a_target_wins(check):
    assert check("balance", balance={"hung_g": 130})[1]["final_factor"] == approx(100 * 300 / 690)
    assert check("balance", balance={"target_factor": 0.62})[1]["final_factor"] == approx(62)


def test_a_light_plug_is_refused_only_where_a_plug_is_worked_out():
    balance = {"hung_g": 300, "radius_mm": 57, "plug_density_kg_m3": 2700}
    for own in ({"target_factor": 0.5, "drill_diameter_mm": 9}, {"target_factor": 0.9}):
        assert "balance.plug_length" not in values(four(balance=balance | own))


@pytest.mark.parametrize(
    ("own", "sound", "unsound"),
    [
        ({"added_g": 2500, "crank_g": 3000}, 32, 30),  # it would drill more than the whole crank
        ({"added_g": 100, "crank_g": 3000}, 20, 14),  # the plugs add to the total more than they balance
    ],
)
def test_a_static_target_that_the_holes_cannot_reach(own, sound, unsound):
    """At Fst = 0.5, mass m at the leverage k gives (P_t − m − P_add + km) = (P_t − m + P_add − km)/2."""
    balance = own | {"target_factor": 0.5, "definition": "static"}
    mass = (1.5 * own["added_g"] - 2000) / (1.5 * sound / 43 - 0.5)
    assert values(four(balance=balance | {"radius_mm": sound}))["balance.removal"] == approx(mass)
    with pytest.raises(InputError, match="so near the axis"):
        values(four(balance=balance | {"radius_mm": unsound}))


def test_two_holes_must_be_apart_too():
    balance = {"hung_g": 300, "target_factor": 0.5, "radius_mm": 50, "holes": 2, "hole_angle_deg": 10}
    with pytest.raises(InputError, match=r"17\.4 mm apart"):
        values(four(balance=balance | {"drill_diameter_mm": 17.5}))


def test_a_new_piston_or_a_new_rod_alone_runs_in_the_engine():
    for new, masses in (
        ({"new_piston_g": 480}, (0.48, 0.55, 0.15)),
        ({"new_rod_g": 580, "new_small_end_g": 160}, (0.45, 0.58, 0.16)),
    ):
        engine = build(dict_case(four(balance={"target_factor": 0.5} | new))).assembly.engine
        assert (engine.piston, engine.rod, engine.small_end) == approx(masses)


def test_a_bob_weight_without_a_stroke_gives_the_shaft_no_counterweight():
    case = four(balance={"target_factor": 0.5}, engine__stroke_mm=None, pressure={})
    assert {one.unbalance for one in build(dict_case(case)).assembly.shaft.counterweights} == {0}
