"""The weights that sizing gives a balance shaft, against the closed forms of the free forces."""

import math

import pytest
from briefs import FOUR, SINGLE, draft_of, with_keys
from pytest import approx

import xlcalc
from xlcalc.case.build import build
from xlcalc.sizing import balancers


def settled(case, **layout):
    """Give the weights, their angles, and the reciprocating mass times the crank radius in kg·mm."""
    draft = draft_of(case, layout=layout)
    chosen = balancers.settled(draft, build(draft.case).assembly)
    one = (draft["engine.piston_kg"] + draft["engine.small_end_kg"]) * draft["engine.stroke_mm"] / 2
    return *(
        chosen[f"layout.balancer_{key}"].value if f"layout.balancer_{key}" in chosen else None
        for key in ("kg_mm", "angles_deg")
    ), one


def test_a_single_with_half_its_piston_offset_needs_the_other_half():
    weights, angles, one = settled(SINGLE, balancer_ratios=[-1])
    assert (weights, angles) == (approx([one / 2], rel=1e-3), [180])


def test_lanchesters_two_shafts():
    weights, angles, one = settled(FOUR, balancer_ratios=[2, -2])
    ratio = 1 / 3.4  # the crank radius over a rod of 1.7 strokes
    second_order = ratio + ratio**3 / 4 + 15 * ratio**5 / 128
    assert (weights, angles) == (approx([4 * one * second_order / 8] * 2, rel=1e-3), [180, 180])


def test_a_three_gets_a_weight_at_each_end_against_its_couple():
    weights, angles, one = settled(with_keys(FOUR, layout={"preset": "inline3"}), balancer_ratios=[-1, -1])
    assert weights == approx([math.sqrt(3) * one / 4] * 2, rel=1e-3) and abs(angles[0] - angles[1]) == approx(180)


@pytest.mark.parametrize(("angle", "share"), [(180, 0.5), (120, 0.25), (0, 0)])
def test_an_angle_of_the_users_is_kept(angle, share):
    weights, angles, one = settled(SINGLE, balancer_ratios=[-1], balancer_angles_deg=[angle])
    assert (weights, angles) == (approx([share * one], rel=1e-3), None)


@pytest.mark.slow
def test_a_sized_twin_is_light_and_its_balance_shaft_cancels_its_first_order():
    brief = {"engine": {"fuel": "petrol", "bore_mm": 83, "stroke_mm": 60, "rpm": 8500, "max_rpm": 9500}}
    brief |= {"layout": {"preset": "twin_270", "balancer_ratios": [-1]}}
    sized = xlcalc.size(brief | {"pressure": {"compression_ratio": 11.5, "power_kw": 52}})
    assert sized["crankshaft"]["crankpin_diameter_mm"] <= 44 and sized["big_end"]["lining"] != "sputter"
    one = (sized["engine"]["piston_kg"] + sized["engine"]["small_end_kg"]) * 30
    assert sized["layout"]["balancer_kg_mm"] == approx([math.sqrt(2) * one / 2], rel=1e-3)
    found = xlcalc.check(sized)
    unbalanced = (
        math.sqrt(2) * one / 1e3 * (8500 * math.pi / 30) ** 2
    )  # N; what is left is the counterweights' rounding
    assert found.figures["layout.free_force_1"].value < 0.05 * unbalanced
    flags = [one for one in found.checks.values() if not one.can_fail and (one.utilisation or 0) > 0.9]
    assert flags and all(one.label in sized.summary for one in flags) and "Every check passes" not in sized.summary
