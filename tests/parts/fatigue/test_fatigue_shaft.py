"""From a case's keys to the results of the crankshaft's fatigue, against an independent calculation."""

import numpy as np
import pytest
import reference
import reference_shaft
from pytest import approx
from reference_shaft import half_range
from samples import four
from wired import BAR, ENGINE, FACTORED, FILLETED, LAYOUTS, THREE, column, some

import xlcalc


@pytest.mark.parametrize(
    ("places", "before", "after"),
    [
        ({}, 55, 55),
        ({"throw_spacing_mm": 128}, 64, 64),
        ({"throw_spacing_mm": 131, "main_places_mm": [-58, 73, 204, 335]}, 58, 73),
        ({"throw_spacing_mm": 131, "main_places_mm": [-73, 58, 189, 320]}, 73, 58),
    ],
)
@pytest.mark.parametrize(("hole", "forging"), [(35, "drop"), (-35, "cast"), (None, "free")])
def test_fatigue_of_a_throw_with_one_rod(check, places, before, after, hole, forging):
    """The rod is `before` mm from one main and `after` mm from the other, and 32 mm from the middle of each web."""
    shaft = FACTORED | {"oil_hole_angle_deg": hole, "forging": forging}
    checks, figures = check("fatigue", crankshaft=shaft, layout=THREE | places)
    one, span = reference.cylinder(ENGINE, BAR, 8300), before + after
    radial = half_range(one["radial"])
    force, moment = (
        radial * max(before, after) / span,
        radial * max(after * (before - 32), before * (after - 32)) / span,
    )
    angles = np.radians(np.arange(0, 180, 5) if hole is None else [hole])[:, None]
    at_hole = (
        half_range(one["tangential"] * np.cos(angles) + one["radial"] * np.sin(angles)).max() * before * after / span
    )
    torque = max(half_range(throw[3]) for throw in reference.throws(ENGINE, BAR, 8300, LAYOUTS["three"][2]))
    loads = {"web_force": force, "web_moment": moment / 1e3, "hole_moment": at_hole / 1e3, "torque": torque / 1e3}
    assert some(figures, loads) == approx(loads, rel=1e-5)
    expected = reference_shaft.m53(shaft, *loads.values())
    assert column(checks, "value") == approx(expected, rel=1e-5)
    assert column(checks, "utilisation") == approx({id: 1.15 / ratio for id, ratio in expected.items()}, rel=1e-5)


@pytest.mark.parametrize("aside", [None, 13])
def test_fatigue_of_a_throw_with_two_rods(check, aside):
    """Each rod lies in the middle of its half of the crankpin, unless the case places it."""
    layout, count, firings = LAYOUTS["v8"]
    if aside:
        layout = layout | {"cylinder_places_mm": [110 * throw + side for throw in range(4) for side in (-13, 13)]}
    shaft = FACTORED | {"oil_hole_angle_deg": 50, "alternating_torque_nm": 1234}
    checks, figures = check("fatigue", ENGINE | {"cylinders": count}, crankshaft=shaft, layout=layout)
    one, near = reference.cylinder(ENGINE, BAR, 8300), 55 - (aside or 43 / 4)
    bends = one["tangential"] * np.cos(np.radians(50)) + one["radial"] * np.sin(np.radians(50))

    def reaction(values):
        """The greatest at either main of any throw."""
        pairs = [pair for rods in firings for pair in (rods, rods[::-1])]
        return max(half_range(np.roll(values, a) * (110 - near) + np.roll(values, b) * near) / 110 for a, b in pairs)

    force = reaction(one["radial"])
    loads = {
        "web_force": force,
        "web_moment": force * 0.023,
        "hole_moment": reaction(bends) * near / 1e3,
        "torque": 1234,
    }
    assert some(figures, loads) == approx(loads, rel=1e-5)
    assert column(checks, "value") == approx(reference_shaft.m53(shaft, *loads.values()), rel=1e-5)


def test_fatigue_of_a_two_stroke_takes_its_own_factor(check):
    turn = BAR[:360] + BAR[360:] - 1.3
    checks, figures = check("fatigue", ENGINE | {"strokes": 2}, turn, crankshaft=FACTORED, layout=THREE)
    force = half_range(reference.cylinder(ENGINE, np.tile(turn, 2), 8300)["radial"]) / 2
    loads = force, force * 0.023, figures["hole_moment"], figures["torque"]
    assert column(checks, "value") == approx(reference_shaft.m53(FACTORED, *loads, 0.8), rel=1e-5)


def test_the_rules_ratios_are_those_of_the_dimensions(check):
    shaft = FILLETED | {"crankpin_recess_mm": 0.9, "journal_recess_mm": 0.6}
    _, figures = check("fatigue", crankshaft=shaft, layout=THREE)
    sizes = {"s": 7, "w": 21, "b": 84, "pin_fillet": 2.6, "journal_radius": 3.3, "journal": 54, "journal_bore": 12}
    sizes |= {"pin_bore": 16, "hole": 5.2, "recesses": 1.5}
    assert some(figures, sizes) == approx({id: size / 47 for id, size in sizes.items()})


def test_a_tested_strength_is_the_fillets_and_the_steel_is_the_holes(check):
    _, ruled = check("fatigue", crankshaft=FACTORED, layout=THREE)
    _, tested = check("fatigue", crankshaft=FACTORED | {"fatigue_strength_mpa": 612}, layout=THREE)
    strengths = [tested[f"{place}.strength"] for place in ("crankpin_fillet", "journal_fillet", "oil_hole")]
    assert strengths == approx([612, 612, ruled["oil_hole.strength"]])


@pytest.mark.parametrize("throws_between", [2, 4])
def test_fatigue_is_refused_where_throws_share_a_span(throws_between):
    layout = {"preset": "inline4", "mains": 4 // throws_between + 1}
    with pytest.raises(xlcalc.InputError, match="M53 covers one throw"):
        xlcalc.check(four(crankshaft=FILLETED, layout=layout))
