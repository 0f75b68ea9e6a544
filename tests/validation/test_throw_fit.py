"""The fit of the throw's elements, against runs that it was not made from; and its hand-over to the elements."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from test_throw_elements import SOLVED, YOUNG, throw

from tools import build_throws
from xlcalc.core import InputError
from xlcalc.physics.throw import fit
from xlcalc.physics.throw.elements import factors_of
from xlcalc.physics.throw.solution import is_fitted, searching, solved, stiffness_of

KEPT_BACK = build_throws.runs_in(build_throws.KEPT_BACK)


def judged(factors):
    """β_Q is a small difference of two stresses, and counts only through β_BQ."""
    return np.delete(factors, 3)


def test_the_fit_is_within_five_per_cent_on_a_hundred_other_throws():
    made_from = {shape for shape, _ in build_throws.runs_in(build_throws.RUNS)}
    assert len(KEPT_BACK) == 100 and made_from.isdisjoint(shape for shape, _ in KEPT_BACK)
    assert sum(bool(shape.crankpin.bore and shape.journal.recess) for shape, _ in KEPT_BACK) > 20
    for shape, expected in KEPT_BACK:
        assert is_fitted(shape) and judged(solved(shape)) == approx(judged(expected), rel=0.05)


@pytest.mark.slow
@pytest.mark.parametrize("number", [0, 37, 99])
def test_the_saved_runs_are_those_of_the_present_elements(number):
    shape, saved = KEPT_BACK[number]
    assert judged(factors_of(shape)) == approx(judged(saved), rel=1e-3)


def test_the_shipped_fit_is_that_of_the_saved_runs():
    features = [fit.features_of(shape) for shape, _ in build_throws.runs_in(build_throws.RUNS)]
    assert np.allclose(np.load(fit.FILE)["features"], features)


@pytest.mark.parametrize("name", ["in line", "bored"])
def test_the_fit_against_another_solver(name):
    shape, factors, three_point, stiffnesses = SOLVED[name]
    found = solved(shape)
    expected = [*factors[:3], three_point, factors[3], *np.divide(stiffnesses, YOUNG / 1e3)]
    assert is_fitted(shape) and judged(found) == approx(expected, rel=0.05)


def test_a_long_journal_adds_a_plain_shaft_and_changes_no_factor():
    short, long = (throw((50, 25, 2.5), (60, length, 2.5), 43, 20, 85) for length in (50, 150))
    before, after, added = solved(short), solved(long), 0.1 / (math.pi * 0.06**4 / 64)
    assert after[:4] == before[:4]
    assert 1 / after.torsional_stiffness - 1 / before.torsional_stiffness == approx(1.3 * added)
    assert long.span / after.second_moment - short.span / before.second_moment == approx(added)


def test_a_narrower_web_is_never_less_stressed():
    """Under about 60 mm the web is narrower than the shoulders of its fillets."""
    stresses = [
        solved(throw((50, 25, 2.5), (52, 25, 2.5), 43, 20, width)).alpha_bending / width for width in range(50, 72, 3)
    ]
    assert stresses == sorted(stresses, reverse=True)


@pytest.mark.slow
def test_the_elements_take_over_at_the_edge_of_the_fit_without_a_leap():
    inside, outside = (throw((50, 25, 2.5), (60, 25, 2.5), 43, web, 85) for web in (34.99, 35.01))
    assert is_fitted(inside) and not is_fitted(outside) and solved(outside) == approx(factors_of(outside))
    assert judged(solved(inside)) == approx(judged(solved(outside)), rel=0.03)
    with searching():
        assert judged(solved(outside)) == approx(judged(solved(inside)), rel=1e-3)


@pytest.mark.parametrize(
    ("shape", "words"),
    [
        (throw((50, 20, 2, 1.9), (60, 20, 2), 40, 15, 80), "T_H/R_H = 0.95 .* 0.9"),
        (throw((50, 20, 2), (60, 20, 2), 40, 2, 80), "W/D = 0.04 .* 0.05"),
        (throw((50, 20, 2), (60, 20, 2), 400, 15, 80), "S/D = -6.9"),
        (throw((50, 20, 10), (60, 20, 2), 40, 15, 80), "leave no length"),
    ],
)
def test_a_throw_past_the_limits_is_refused_at_once(shape, words):
    with pytest.raises(InputError, match=words):
        solved(shape)


def test_the_stiffness_needs_no_fillet_that_can_be_meshed():
    plain = throw((50, 25, 2.5), (60, 25, 2.5), 43, 20, 85)
    pressed = replace(plain, crankpin=replace(plain.crankpin, fillet=0.0))
    assert stiffness_of(pressed, "").torsional_stiffness == approx(solved(plain).torsional_stiffness, rel=0.05)
    with pytest.raises(InputError, match=r"W/D = .* or give layout\.rigidity_nm2"):
        stiffness_of(replace(plain, web_thickness=0.001), "layout.rigidity_nm2")
