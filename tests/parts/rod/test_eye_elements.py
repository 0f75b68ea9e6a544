"""The eye's two ranges against plane finite elements. docs/rod.md states the spread."""

import eye_elements
import numpy as np
import pytest
from pytest import approx

from xlcalc import functions as xl

pytestmark = pytest.mark.slow
# The outer diameter, the neck's width and the fillet's radius of eyes with a bore of 24 mm.
EYES = [(30, 20, 20), (32, 22, 20), (32, 18, 10), (36, 22, 20), (40, 22, 20)]
LOADS = [(600, 1800), (1000, 1500), (300, 2400)]  # the pull and the push, N for each mm of width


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
def test_the_ranges_lie_within_the_spread_of_the_elements(sizes):
    for fillet, flank in ratios(sizes):
        assert 0.65 <= fillet <= 1.06 and 0.77 <= flank <= 1.72
