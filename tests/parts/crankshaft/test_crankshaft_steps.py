"""The steps of the crankshaft, against a calculation that is made afresh."""

import numpy as np
import pytest
import reference
from pytest import approx
from samples import four, values
from wired import BAR, ENGINE, GAS, LAYOUTS, ONE, SHAFT, SLOW, some

import xlcalc
from xlcalc.case.casefile import dict_case
from xlcalc.findings.examine import examine


def test_the_crankshaft(check):
    _, figures = check("crankshaft", crankshaft=SHAFT | {"torque_ratio": 1.2})
    row = SLOW["tangential"].argmax()
    n, t = SLOW["radial"][row], SLOW["tangential"][row]
    force, torque = np.hypot(n, t), 1.2 * t * 43.5
    expected = {"gas_force": GAS, "second.radial": n, "second.tangential": t, "second.rod_force": force}
    for name, outer, inner, arm, twist in (
        ("journal", 54, 12, 12.5, torque),
        ("crankpin", 47, 16, 55, torque - t * 21.75),
    ):
        area, modulus = np.pi * (outer**2 - inner**2) / 4, np.pi * (outer**4 - inner**4) / (32 * outer)
        factor = 4 / 3 * (outer**2 + outer * inner + inner**2) / (outer**2 + inner**2)
        expected |= {f"{name}_area": area, f"{name}_modulus": modulus, f"{name}_shear_factor": factor}
        for position, load in (("first", GAS), ("second", force)):
            expected[f"{position}.{name}_bending"] = load / 2 * arm / modulus
            expected[f"{position}.{name}_shear"] = factor * load / 2 / area
        expected[f"second.{name}_torsion"] = twist / (2 * modulus)
    bending, direct, twisting = 0.5 * 23 * 6 / (84 * 21**2), 0.5 / (84 * 21), t / 2 * 23 / (0.282 * 84 * 21**2)
    expected |= {"first.web_bending": GAS * bending, "first.web_compression": GAS * direct}
    expected |= {"second.web_radial_bending": n * bending, "second.web_compression": n * direct}
    expected |= {"second.web_torque_bending": 6 * torque / (84**2 * 21), "second.torque_ratio": 1.2}
    expected |= {"second.c1": 0.282, "second.c3": 0.745}
    expected |= {"second.web_torsion": twisting, "second.web_short_torsion": 0.745 * twisting}
    assert some(figures, expected) == approx(expected, rel=1e-5)


@pytest.mark.parametrize("mains", [(-58, 73), (-73, 58), (-40, 73)])
def test_a_throw_between_unequal_mains_is_checked_on_its_worse_side(check, mains):
    """Each side is that of a throw whose journal reaches its main, under twice its reaction. A main takes its share by
    its true place, but is no nearer than the middle of its journal.
    """
    engine, (before, after) = ENGINE | {"cylinders": 1}, np.abs(mains)
    checks, _ = check("crankshaft", engine, crankshaft=SHAFT, layout={"main_places_mm": list(mains)})
    row, expected = SLOW["tangential"].argmax(), {}
    n, t, first_share = SLOW["radial"][row], SLOW["tangential"][row], after / (before + after)
    for share, distance in ((first_share, before), (1 - first_share, after)):
        shaft, turning = SHAFT | {"journal_length_mm": max(2 * distance - 85, 25)}, ONE["tangential"] * 43.5
        for name, radial, tangential, torque, pin_torque in (
            ("first", GAS, 0, 0, 0),
            ("second", n, t, t * 43.5, t * 43.5 / 2),
            ("cycle.first", ONE["radial"], 0, 0, 0),
            ("cycle.second", ONE["radial"], ONE["tangential"], turning, first_share * turning),
        ):
            loads = 2 * share * radial, 2 * share * tangential, torque, pin_torque
            for place, stress in reference.throw_stresses(shaft, *loads, 0.282, 0.745)[name.split(".")[-1]].items():
                expected[f"{name}.{place}"] = max(np.max(stress), expected.get(f"{name}.{place}", 0))
    assert {id: one["value"] for id, one in checks.items()} == approx(some(expected, checks), rel=1e-5)
    assert all(value <= expected[id.removeprefix("cycle.")] for id, value in expected.items() if id not in checks)


def test_the_steps_of_a_main_that_lies_further_away(check):
    _, figures = check("crankshaft", ENGINE | {"cylinders": 1}, crankshaft=SHAFT, layout={"main_places_mm": [-58, 73]})
    steps = {id: value for id, value in figures.items() if id.startswith("support_")}
    found = sorted([steps[f"support_{n}_{step}"] for step in ("distance", "reach", "lever_ratio")] for n in (1, 2))
    assert found == [approx([58, 31, 131 / 73]), approx([73, 61, 131 / 58])] and len(steps) == 6


def test_the_loads_at_the_worst_place_of_the_cycle(check):
    layout, count, firings = LAYOUTS["v8"]
    _, figures = check("crankshaft", ENGINE | {"cylinders": count}, crankshaft=SHAFT, layout=layout)
    throws = np.array(reference.throws(ENGINE, BAR, 8300, firings))
    for place in ("journal", "web_long_side", "web_short_side", "web_corner", "crankpin"):
        id = f"cycle.second.{place}"
        n, t, before, after = throws[round(figures[f"{id}.throw"]) - 1, :, round(figures[f"{id}.angle"])]
        torque = abs(before + after) / 2 if place == "crankpin" else max(abs(before), abs(after))
        found = [figures[f"{id}.{load}"] for load in ("radial", "tangential", "torque")]
        assert found == approx([abs(n), abs(t), torque], rel=1e-5, abs=0.05)


def test_the_cycles_greatest_loads_are_those_of_any_throw_beside_any_main(check):
    """The throws of this three lie at other distances from their mains, and the last carries the most torque."""
    layout = LAYOUTS["three"][0] | {"throw_spacing_mm": 131, "main_places_mm": [-58, 73, 190, 330]}
    _, figures = check("crankshaft", crankshaft=SHAFT, layout=layout)
    throws = np.abs(reference.throws(ENGINE, BAR, 8300, LAYOUTS["three"][2]))
    assert (figures["cycle.radial"], figures["cycle.torque"]) == approx(
        (throws[:, 0].max(), throws[:, 3].max() / 1e3), rel=1e-5
    )


def test_throws_that_share_a_span_take_the_distance_to_their_own_main(check):
    """The inner throws of this four have no main beside them. The outer ones, 70 mm from theirs, govern."""
    layout = {"preset": "inline4", "throw_spacing_mm": 100, "main_places_mm": [-70, 370]}
    checks, figures = check("crankshaft", ENGINE | {"cylinders": 4}, crankshaft=SHAFT, layout=layout)
    forces = reference.on_throws(ENGINE, BAR, 8300, [0, 540, 180, 360])
    reaction = np.array([370, 270, 170, 70]) @ forces / 440 * np.exp(-1j * np.radians(reference.DEGREES))
    radial = max(2 * abs(reaction.real).max(), abs(ONE["radial"]).max())
    expected = reference.throw_stresses(SHAFT | {"journal_length_mm": 55}, radial, 0, 0, 0, 0.282, 0.745)["first"]
    assert (figures["cycle.radial"], checks["cycle.first.web"]["value"]) == approx((radial, expected["web"]), rel=1e-5)


@pytest.mark.parametrize(("strokes", "cylinders", "has_cycle"), [(2, 1, False), (2, 2, True), (4, 2, False)])
def test_without_masses_only_a_two_stroke_of_several_cylinders_has_a_cycle(strokes, cylinders, has_cycle):
    case = four("crankshaft", engine__strokes=strokes, engine__cylinders=cylinders, engine__piston_kg=None)
    assert ("crankshaft.cycle.torque" in values(case)) == has_cycle


def test_without_a_firing_order_only_the_two_end_throws_are_checked(check):
    _, figures = check("crankshaft", ENGINE | {"cylinders": 6}, crankshaft=SHAFT)
    first, *_, last = np.abs(reference.throws(ENGINE, BAR, 8300, [[120 * n] for n in range(6)]))
    assert figures["cycle.torque"] == approx(max(first[3].max(), last[2:].max()) / 1e3, rel=1e-5)
    assert {figures[id] for id in figures if id.endswith(".throw")} <= {1, 6}


@pytest.mark.parametrize(("cylinders", "tabled"), [(12, 1.08), (16, 1.2)])
def test_the_torque_ratio_is_the_tables_and_a_milder_one_is_named(cylinders, tabled):
    case = four("crankshaft", engine__cylinders=cylinders, engine__piston_kg=None)
    assert values(case)["crankshaft.second.torque_ratio"] == approx(tabled)
    case["crankshaft"]["torque_ratio"] = 1
    assert any(f"torque_ratio = 1 is milder than the {tabled}" in one for one in xlcalc.check(case).warnings)


def test_a_main_at_the_middle_of_its_journal_adds_no_steps_and_the_stresses_print_their_formulas():
    for spacing, steps in ((82, 0), (90, 2)):
        case = four("crankshaft", layout={"preset": "inline4", "throw_spacing_mm": spacing}, engine__bore_mm=78)
        figures = {one.id.removeprefix("crankshaft."): one for one in examine(dict_case(case)).figures}
        assert sum(id.startswith("support_") for id in figures) == steps
        assert {"a", "b"} <= figures["first.web_bending"].terms.keys()
        assert not steps or figures["support_1_reach"].terms.keys() == {"x_1", "b", "l_m"}
