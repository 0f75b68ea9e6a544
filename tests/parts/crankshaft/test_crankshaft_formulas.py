"""The formulas of the crankshaft, against hand calculations and worked examples."""

import math

import numpy as np
import pytest
import samples
from pytest import approx

from xlcalc import functions as xl


def test_crankshaft_first_position_by_hand():
    assert xl.CRANK_SIGMA1_TDC(40000, 50, 26, 20, 28) == approx(32 * 20000 * (13 + 20 + 14) / (math.pi * 50**3))
    assert xl.CRANK_SIGMA2_TDC(40000, 26, 80, 20) == approx(6 * 20000 * 23 / (80 * 400) + 12.5)
    assert xl.CRANK_SIGMA3_TDC(40000, 60, 26) == approx(3**0.5 * 4 / 3 * 20000 / (math.pi * 900))  # shear governs
    assert xl.CRANK_SIGMA3_TDC(40000, 40, 40) == approx(32 * 20000 * 20 / (math.pi * 40**3))  # bending governs


@pytest.mark.parametrize("ratio", [1, 1.2])
def test_crankshaft_second_position_by_hand(ratio):
    force, torque, twist = math.hypot(12000, 20000), ratio * 12000 * 44, 6000 * 23 / (0.282 * 80 * 400)
    assert xl.CRANK_SIGMA2_ANGLE(12000 * ratio, 20000, 44, 26, 80, 20) == approx(43.125 + 24.75 * ratio + 6.25)
    assert xl.CRANK_SIGMA2_LONG(12000, 20000, 44, 26, 80, 20) == approx(math.sqrt(49.375**2 + 3 * twist**2))
    assert xl.CRANK_SIGMA2_SHORT(12000, 20000, 44, 26, 80, 20, ratio) == approx(
        math.sqrt((24.75 * ratio + 6.25) ** 2 + 3 * (0.745 * twist) ** 2)
    )
    journal = math.sqrt((32 * force / 2 * 13) ** 2 + 3 * (16 * torque) ** 2) / (math.pi * 60**3)
    crankpin = math.sqrt((32 * force / 2 * 47) ** 2 + 3 * (16 * (torque - 6000 * 44)) ** 2) / (math.pi * 50**3)
    assert xl.CRANK_SIGMA3(12000, 20000, 44, 60, 26, 0, ratio) == approx(journal)
    assert xl.CRANK_SIGMA1(12000, 20000, 44, 50, 26, 20, 28, 0, ratio) == approx(crankpin)
    assert xl.CRANK_SIGMA1(12000, 20000, 44, 50, 26, 20, 28, 25, ratio) == approx(crankpin / (1 - 0.5**4))
    assert xl.CRANK_SIGMA3(12000, 20000, 44, 60, 26, 20, ratio) == approx(journal / (1 - 3**-4))


def test_a_pulling_rod_stresses_the_corner_as_much_as_a_pushing_one():
    assert xl.CRANK_SIGMA2_ANGLE(-12000, -20000, 44, 26, 80, 20) == approx(74.125)


def test_greatest_tangential_force_by_virtual_work():
    angle, bar = np.array(samples.pressure()[1:]).T
    travel = np.array([xl.PISTON_TRAVEL(a + 1e-4, 88, 143) - xl.PISTON_TRAVEL(a - 1e-4, 88, 143) for a in angle])
    gas = (bar - 1.01325) / 10 * np.pi * 83**2 / 4
    tangential = gas * travel / np.radians(2e-4) / 44
    found, row = dict(xl.CRANK_TANGENTIAL_MAX(samples.pressure(), 83, 88, 143)), tangential.argmax()
    assert (found["angle_deg"], found["tangential_n"]) == approx((angle[row], tangential[row]))
    assert math.hypot(found["tangential_n"], found["radial_n"]) == approx(
        gas[row] / math.cos(math.radians(xl.ROD_OBLIQUITY(angle[row], 88, 143)))
    )


def test_crankshaft_tables():
    assert [xl.CRANK_TORQUE_RATIO(n) for n in (1, 4, 6, 8, 10, 12, 14, 16)] == approx(
        [1, 1, 1, 1, 1.025, 1.08, 1.14, 1.2]
    )
    torsion = {
        1: (0.208, 0.141, 1.0), 1.5: (0.231, 0.196, 0.859), 1.75: (0.239, 0.214, 0.82), 2: (0.246, 0.229, 0.795),
        2.5: (0.258, 0.249, 0.766), 3: (0.267, 0.263, 0.753), 4: (0.282, 0.281, 0.745), 6: (0.299, 0.299, 0.743),
        8: (0.307, 0.307, 0.742), 10: (0.313, 0.313, 0.742), 20: (0.323, 0.323, 0.742),
    }  # fmt: skip
    for sides, expected in torsion.items():
        assert [value for _, value in xl.CRANK_TORSION_FACTORS(10 * sides, 10)] == approx(expected)
    first, second = (
        ("crankpin", "web", "journal"),
        ("crankpin", "web_long_side", "web_short_side", "web_corner", "journal"),
    )
    for position, places, fuel, row in (
        (1, first, "diesel", "100 150 120 140 40 60"),
        (1, first, "petrol", "160 240 130 150 80 130"),
        (2, second, "diesel", "120 170 120 140 90 130 160 190 90 120"),
        (2, second, "petrol", "160 240 140 170 120 180 170 190 110 120"),
    ):
        found = [xl.CRANK_ADMISSIBLE(position, place, fuel, level) for place in places for level in ("mean", "maximum")]
        assert found == [float(figure) for figure in row.split()]
