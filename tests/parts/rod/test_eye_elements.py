"""The eye's two ranges against plane finite elements. docs/rod.md states the spread."""

import eye_elements
import numpy as np
import pytest
from pytest import approx
from samples import four, values

from xlcalc import functions as xl

pytestmark = pytest.mark.slow
# The outer diameter, the neck's width and the fillet's radius of eyes with a bore of 24 mm.
EYES = [(30, 20, 20), (32, 22, 20), (32, 18, 10), (36, 22, 20), (40, 22, 20), (29, 14, 8), (43, 18, 9)]
LOADS = [
    (600, 1800),
    (1000, 1500),
    (300, 2400),
    (150, 3500),
    (1500, 500),
]  # the pull and the push, N for each mm of width


def test_the_elements_meet_lame_in_a_ring_with_a_slender_neck():
    eye = eye_elements.Eye(24, 32, 2, 0.5)
    bore, skin = eye.stresses(np.r_[0.5, np.ones(239), 0.5] * eye.spacing * 100)
    assert (np.median(bore), np.median(skin)) == approx((100 * 1600 / 448, 100 * 1152 / 448), rel=0.005)


def ratios(sizes):
    """Give for each pair of loads the elements' range over the formula's, at the fillet and at the flank."""
    eye = eye_elements.Eye(24, *sizes)
    for pull, push in LOADS:
        found = dict(xl.ROD_EYE(pull, push, 24, sizes[0], 1, *sizes[1:]))
        formula = [found[f"{place}_greatest_mpa"] - found[f"{place}_least_mpa"] for place in ("fillet", "flank")]
        yield np.divide(eye.ranges(pull, push), formula)


@pytest.mark.parametrize("sizes", EYES)
def test_no_range_is_a_tenth_under_that_of_the_elements(sizes):
    """The formulas were fitted to other eyes."""
    for fillet, flank in ratios(sizes):
        assert 0.4 <= fillet <= 1.1 and 0.5 <= flank <= 1.1


@pytest.mark.parametrize(("wall", "clearance"), [(7.5, 15), (10.4, 20), (13, 35)])
def test_the_stress_in_a_big_ends_bore(wall, clearance):
    """The elements take a big end of 52 mm at the scale of their eye, on a solid crankpin."""
    cap = {"cap_bore_mm": 52, "cap_wall_mm": wall, "cap_width_mm": 20, "cap_clearance_um": clearance}
    case = four("rod")
    found, scale = values(case | {"rod": case["rod"] | cap}), 24 / 52
    ring = eye_elements.Eye(24, (52 + 2 * wall) * scale, 22 * scale, 12, hollow=0.1)
    bore, _ = ring.stresses(ring.contact(found["rod.cap_pull"] / 20 * scale, clearance / 1e3 * scale))
    assert found["rod.split_stress"] == approx(bore.max(), rel=0.08)
