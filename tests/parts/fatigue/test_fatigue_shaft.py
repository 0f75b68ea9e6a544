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
from xlcalc.parts.fatigue.throws import HOLE_ANGLES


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


@pytest.mark.parametrize("mains", [(-58, 73), (-73, 58)])
def test_two_rods_between_unequal_mains(check, mains):
    """Each rod's hole is bent by both rods, and each web by the reaction of the main beside it."""
    layout = {"preset": "v2_90", "cylinder_places_mm": [-13, 13], "main_places_mm": list(mains)}
    shaft = FACTORED | {"oil_hole_angle_deg": 50}
    _, figures = check("fatigue", ENGINE | {"cylinders": 2}, crankshaft=shaft, layout=layout)
    one, (before, after), span = reference.cylinder(ENGINE, BAR, 8300), np.abs(mains), np.ptp(mains)
    bends = one["tangential"] * np.cos(np.radians(50)) + one["radial"] * np.sin(np.radians(50))

    def reactions(values):
        first, second = values, np.roll(values, 450)
        at_the_front = (first * (after + 13) + second * (after - 13)) / span
        return half_range(np.array([at_the_front, first + second - at_the_front]))

    arms, forces = np.array([before, after]) / 1e3, reactions(one["radial"])
    loads = {"web_force": forces.max(), "web_moment": max(forces * (arms - 0.032))}
    loads["hole_moment"] = max(reactions(bends) * (arms - 0.013))
    assert some(figures, loads) == approx(loads, rel=1e-5)


def test_the_worst_angle_of_the_hole_is_sought_to_five_degrees():
    assert list(HOLE_ANGLES) == [5 * step for step in range(36)]


def test_an_overlap_under_minus_a_half_counts_as_that(check):
    shaft = FILLETED | {"journal_diameter_mm": 47, "factors": "m53"}
    factors = [
        check("fatigue", ENGINE | {"stroke_mm": stroke, "rod_length_mm": 300}, crankshaft=shaft, layout=THREE)[1]
        for stroke in (139, 141, 160)
    ]
    assert factors[0]["alpha_bending"] != factors[1]["alpha_bending"] == approx(factors[2]["alpha_bending"])


def test_the_stress_at_each_place_is_its_strength_over_its_ratio(check):
    _, figures = check("fatigue", crankshaft=FACTORED, layout=THREE)
    for place in ("crankpin_fillet", "journal_fillet", "oil_hole"):
        assert figures[f"{place}.stress"] == approx(figures[f"{place}.strength"] / figures[place])
    assert "hole_moment" not in check("fatigue", crankshaft=FILLETED | {"oil_hole_mm": None}, layout=THREE)[1]


def test_the_users_torque_wins_over_the_vibration_and_that_over_the_rigid_shaft(check):
    torsion = {"throw_inertia_kg_m2": 0.0071, "flywheel_inertia_kg_m2": 0.13}
    case = {"crankshaft": FILLETED | {"alternating_torque_nm": 333}, "layout": THREE, "torsion": torsion}
    figures = check("fatigue", **case)[1]
    assert figures["torque"] == 333 and "rigid_torque" not in figures


@pytest.mark.parametrize(
    ("changes", "milder"),
    [
        ({"crankshaft__alternating_torque_nm": 50, "layout": {"preset": "inline4"}}, ["alternating_torque_nm"]),
        ({"crankshaft__alternating_torque_nm": 50}, []),  # the order is unknown, and so is the torque
        ({"crankshaft__alpha_bending": 0.5, "layout": {"preset": "inline4"}}, ["alpha_bending"]),
        ({"crankshaft__fatigue_strength_mpa": 900, "layout": {"preset": "inline4"}}, ["fatigue_strength_mpa"]),
        ({"crankshaft__fatigue_strength_mpa": 100, "layout": {"preset": "inline4"}}, []),
        ({"crankshaft__gamma_bending": 0.5, "crankshaft__gamma_torsion": 0.5, "crankshaft__oil_hole_mm": 11}, []),
    ],
)
def test_a_figure_is_called_milder_only_beside_one_that_the_rule_covers(changes, milder):
    warnings = xlcalc.check(four(crankshaft=FILLETED | {"alternating_torque_nm": 9000}, **changes)).warnings
    assert [one.split()[0].removeprefix("crankshaft.") for one in warnings if "is milder" in one] == milder


def test_fatigue_needs_a_speed_at_every_point_and_a_main_beside_every_throw():
    case = four(crankshaft=FILLETED, engine__rpm=None, engine__cylinders=1)
    listed = [{"rpm": 3000, "peak_bar": 60}]
    assert len(xlcalc.check(case | {"operating": listed}).to_dict()["points"]) == 1
    with pytest.raises(xlcalc.InputError, match=r"fatigue check needs engine\.rpm"):
        xlcalc.check(case | {"operating": [*listed, {"peak_bar": 70}]})
    layout = {"preset": "inline3", "throw_spacing_mm": 120, "main_places_mm": [-60, 60, 300]}
    with pytest.raises(xlcalc.InputError, match="M53 covers one throw"):
        xlcalc.check(four(crankshaft=FILLETED, layout=layout, engine__cylinders=3))
