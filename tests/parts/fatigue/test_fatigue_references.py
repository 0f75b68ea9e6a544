"""The calculation of the crankshaft's fatigue, against published figures and independent solvers."""

import math
from functools import partial

import numpy as np
import pytest
from pytest import approx
from samples import values
from shaft_samples import THROWS, as_trace, measured, needs_shared
from shaft_samples import throw as by_the_elements

import xlcalc
from xlcalc import InputError
from xlcalc import functions as xl

FACTORS = [
    "alpha_bending",
    "alpha_torsion",
    "beta_bending",
    "beta_radial",
    "beta_torsion",
    "gamma_bending",
    "gamma_torsion",
]
PLACES = ("crankpin_fillet", "journal_fillet", "oil_hole")
throw = partial(by_the_elements, factors="m53")


@pytest.mark.parametrize("name", THROWS)
def test_factors_and_strengths(name):
    found, (*_, factors, strengths, _, _) = values(throw(name)), THROWS[name]
    assert [found[f"fatigue.{id}"] for id in FACTORS] == approx(factors, abs=6e-5)
    assert [found[f"fatigue.{place}.strength"] for place in PLACES] == approx(strengths, abs=6e-3)


def test_a_throw_s_loads_and_ratios_by_hand():
    case = throw("in line", oil_hole_angle_deg=90)
    forces = xl.CRANKTRAIN_FORCES(
        xl.PRESSURE_MODEL(17, 2, 152, 137, 207), 2200, 105, 137, 207, 2.521, 1, 0, "frame=crank"
    )
    radial = np.ptp([row[forces[0].index("big_end_x_n")] for row in forces[1:]]) / 2
    bending, pin = 6 * radial / 2 * 32.5 / (118 * 27**2), math.pi * 76**3 / 32
    at_hole, twist = 2.7519 * radial * 33.5 / pin, 2e6 / 2 / pin
    stresses = (
        math.hypot(2.1904 * bending + 10, 3**0.5 * 1.9022 * twist),
        math.hypot(2.2981 * bending + 3.1213 * radial / 2 / (118 * 27) + 10, 3**0.5 * 1.9315 * 32e6 / math.pi / 90**3),
        at_hole / 3 * (1 + 2 * math.sqrt(1 + 9 / 4 * (3.7019 * twist / at_hole) ** 2)),
    )
    found = xlcalc.check(case).checks
    assert [found[f"fatigue.{id}"].value for id in PLACES] == approx(
        np.divide(THROWS["in line"][4], stresses), rel=1e-4
    )
    assert all(found[f"fatigue.{id}"].limit == 1.15 and found[f"fatigue.{id}"].limit_is_minimum for id in PLACES)


@needs_shared
@pytest.mark.parametrize("name", THROWS)
def test_both_throws_under_the_measured_trace(name, tmp_path):
    found, (*_, loads, ratios) = values(throw(name, as_trace(tmp_path / "p.csv", measured()))), THROWS[name]
    assert (found["fatigue.web_force"], found["fatigue.web_moment"]) == approx(loads, rel=1e-4)
    holes = name == "in line"  # the V's check value is for the first rod's hole, and xlcalc takes the worse of two
    assert [found[f"fatigue.{id}"] for id in PLACES[: 2 + holes]] == approx(ratios[: 2 + holes], rel=1e-4)
    assert found["fatigue.oil_hole"] <= ratios[2] * 1.0001


def test_outside_the_rule_the_ratio_is_named_and_own_factors_are_taken():
    with pytest.raises(InputError, match=r"W/D = 0.158 is outside .* end at 0.2. Give alpha_bending"):
        xlcalc.check(throw("in line", web_thickness_mm=12))
    own = dict.fromkeys(FACTORS[:5], 1.5) | {"fatigue_strength_mpa": 600}
    found = values(throw("in line", web_thickness_mm=12, **own))
    assert (found["fatigue.beta_radial"], found["fatigue.journal_fillet.strength"]) == (1.5, 600)
    assert found["fatigue.oil_hole.strength"] == approx(337.27, abs=0.01)


def test_fatigue_takes_the_tables_place_on_the_modern_basis_alone():
    case = throw("in line", web_thickness_mm=23)
    assert [xlcalc.check(case | {"basis": basis}).verdict for basis in ("fiches", "modern")] == ["fail", "pass"]
    assert xlcalc.check(throw("in line", tensile_mpa=450) | {"basis": "modern"}).verdict == "fail"


def test_by_default_the_factors_are_those_of_the_elements_and_the_rules_stand_beside_them():
    """The elements' figures are another solver's, and the rule's are worked by hand."""
    found = values(by_the_elements("in line"))
    names = "alpha_bending", "alpha_torsion", "beta_bending", "beta_torsion"
    assert [found[f"fatigue.{id}"] for id in names] == approx([2.32, 1.96, 2.17, 2.36], rel=0.04)
    assert [found[f"fatigue.{id}_m53"] for id in names] == approx([2.1904, 1.9022, 2.2981, 1.9315], abs=6e-5)
    twist = found["fatigue.beta_torsion"] * 32e6 / math.pi / 90**3
    bending = sum(
        found[f"fatigue.{id}"] * found[f"fatigue.web_{stress}"]
        for id, stress in (("beta_bending", "bending"), ("beta_radial", "compression"))
    )
    assert found["fatigue.journal_fillet.stress"] == approx(math.hypot(bending + 10, 3**0.5 * twist))
    assert "fatigue.beta_torsion_m53" not in values(throw("in line"))


def test_the_safety_factors_pass_smoothly_over_the_edge_of_the_rule():
    """M53 ends at a web of 15.2 mm, under which its factors are no longer shown."""
    found = [values(by_the_elements("in line", web_thickness_mm=web)) for web in np.arange(14, 16.6, 0.25)]
    assert ["fatigue.alpha_bending_m53" in one for one in found] == [False] * 5 + [True] * 6
    for place in PLACES[:2]:
        steps = np.diff(np.log([one[f"fatigue.{place}"] for one in found]))
        assert np.abs(np.diff(steps)).max() < 1e-3
