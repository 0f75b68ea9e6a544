"""The throw's finite elements, against other solvers, against its symmetries and against a measured throw."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from samples import slow_but

from xlcalc.physics.geometry.throw import Stub, Throw
from xlcalc.physics.throw.elements import USUAL, Quarter, factors_of
from xlcalc.physics.throw.half import Fineness, Half, gauss

YOUNG = 206e9
COARSE = Fineness(degree=2, on_the_arc=2, steps=2.5)


def throw(crankpin, journal, *web):
    """In mm: each stub's diameter, length, fillet, recess and bore; the crank radius, the web's thickness and width."""
    return Throw(*(Stub(*(size / 1e3 for size in stub)) for stub in (crankpin, journal)), *(one / 1e3 for one in web))


# From hexahedra of degree 5, which are good to 2 %: α_B, α_T, β_B and β_T; β_BQ; kN·m/rad and kN·m².
SOLVED = {
    "in line": (throw((76, 42, 4.5), (90, 38, 5), 68.5, 27, 118), (2.32, 1.96, 2.17, 2.36), 2.47, (1953, 90.5)),
    "bored": (
        throw((86, 72, 4, 1.5, 30), (104, 42, 4.5, 1, 25), 82, 30, 140),
        *((3.00, 2.11, 2.53, 2.62), 2.87, (2354, 120)),
    ),
    "boxer": (throw((52, 21.5, 2.34), (60, 19, 2.34), 39.5, 8, 100), (1.075, 2.60, 1.089, 3.58), 1.254, (633, 7.52)),
    "thin": (throw((50, 22, 2), (60, 22, 2), 34, 6.5, 85), (0.523, 2.91, 0.521, 4.43), 0.620, (549, 10.3)),
}


@pytest.mark.parametrize("name", slow_but(["bored"], SOLVED))
def test_four_throws_against_another_solver(name):
    shape, factors, three_point, stiffnesses = SOLVED[name]
    found = factors_of(shape)
    assert (found.alpha_bending, found.alpha_torsion, found.beta_bending, found.beta_torsion) == approx(
        factors, rel=0.03
    )
    assert found.beta_three_point == approx(three_point, rel=0.04)
    assert np.multiply(found[-2:], YOUNG / 1e3) == approx(stiffnesses, rel=0.01)
    arm = (shape.journal.length + shape.web_thickness) / 2
    assert found.beta_bending + found.beta_radial * shape.web_thickness / (6 * arm) == approx(found.beta_three_point)


def test_the_factors_do_not_depend_on_the_size():
    small = factors_of(throw((40, 20, 2), (48, 22, 2.5), 36, 14, 70), COARSE)
    large = factors_of(throw((400, 200, 20), (480, 220, 25), 360, 140, 700), COARSE)
    assert large == approx((*small[:6], 1e3 * small.torsional_stiffness, 1e4 * small.second_moment), rel=1e-6)


def test_longer_stubs_add_the_flexibility_of_round_shafts():
    short = throw((40, 60, 2, 0, 16), (48, 70, 2.5), 50, 14, 70)
    long = replace(short, crankpin=replace(short.crankpin, length=0.1), journal=replace(short.journal, length=0.12))
    before, after = factors_of(short, COARSE), factors_of(long, COARSE)
    added = 64 / math.pi * (0.04 / (0.04**4 - 0.016**4) + 0.05 / 0.048**4)  # Σ length over second moment
    assert long.span / after.second_moment - short.span / before.second_moment == approx(added, rel=0.01)
    assert 1 / after.torsional_stiffness - 1 / before.torsional_stiffness == approx(1.3 * added, rel=0.01)


def test_the_web_of_three_equal_circles_is_a_slot():
    shape = throw((50, 20, 3), (50, 20, 3), 40, 15, 60)  # 25 mm, the fillet and a shoulder of 2 mm
    angles = np.radians([0, 45, 90, 180])
    assert shape.reach(0.0, angles) == approx([0.07, 0.03 * math.sqrt(2), 0.03, 0.03], rel=1e-4)
    assert Stub(0.05, 0.02, 0.003, 0.0015).fillet_edge == approx(0.025 + 0.003 * (1 + math.sqrt(3) / 2))


@pytest.mark.parametrize("seed", slow_but(range(2), range(30)))
def test_a_random_half_is_meshed_and_a_rigid_motion_strains_it_nowhere(seed):
    draw = random.Random(seed).uniform
    stubs = [
        (diameter, draw(18, 50), fillet := draw(1.5, 5), draw(0, 0.9) * fillet * (seed % 2), draw(0, 15))
        for diameter in (50, draw(50, 68))
    ]
    shape = throw(*stubs, draw(35, 70), draw(10, 35), draw(65, 110))
    for is_crankpin in (True, False):
        half = Half(shape, is_crankpin, USUAL._replace(steps=COARSE.steps))
        for nodes, matrix in zip(half.section.elements, half.stiffnesses(), strict=True):
            turned = np.cross([1, 2, 3], half.places[nodes]).ravel() + np.tile([0.01, 0.02, 0.03], len(matrix) // 3)
            assert np.abs(matrix @ turned).max() < 1e-9 * np.abs(matrix).max()


def test_gausss_rule_is_exact_for_a_cubic():
    places, weights = gauss(np.array([0.0, 1.0, 3.0]), 2)
    assert weights @ places**3 == approx(81 / 4)


@pytest.mark.slow
@pytest.mark.parametrize(
    "shape", [throw((50, 30, 2.5), (60, 47, 1.5), 89, 11, 64), throw((50, 30, 2), (70, 45, 1.5), 64, 8.5, 82)]
)
def test_a_thin_web_without_overlap_is_not_locked(shape):
    """The two halves' meshes differ most here. A plate that is clamped at both stubs' edges would be stiffer still."""
    usual, fine = factors_of(shape), factors_of(shape, USUAL._replace(steps=0.6))
    assert np.delete(usual, 3) == approx(np.delete(fine, 3), rel=0.03)
    free = shape.crank_radius - (shape.crankpin.diameter + shape.journal.diameter) / 2
    plates = 2 * free / (shape.web_width * shape.web_thickness**3 / 12 / (1 - 0.3**2))
    assert shape.span / usual.second_moment > plates


def test_a_recess_that_is_too_thin_to_mesh_counts_as_none():
    plain, scratched = (throw((50, 20, 2, recess), (60, 20, 2), 40, 15, 80) for recess in (0, 0.01))
    assert factors_of(scratched, COARSE) == factors_of(plain, COARSE)


@pytest.mark.slow
@pytest.mark.parametrize("fillet", [2.0, 4.8])
def test_the_measured_throw_of_a_phantom(fillet):
    """The Rolls-Royce experimental archive gives 4.12·10⁶ lbf·in/rad. Its fillets and its mounting are unknown."""
    pin, journal, web = (
        np.multiply((2.125, 1.85, 1.125), 25.4),
        np.multiply((2.625, 1.5, 1.5), 25.4),
        (69.85, 27.05, 76.2),
    )
    shape = throw((*pin[:2], fillet, 0, pin[2]), (*journal[:2], fillet, 0, journal[2]), *web)
    assert YOUNG * factors_of(shape).torsional_stiffness == approx(4.12e6 * 0.112985, rel=0.05)
    held, _ = Quarter(shape, USUAL).solved(is_twisted=True, may_tilt=False)
    assert YOUNG / (2 * held) > 1.3 * 4.12e6 * 0.112985
