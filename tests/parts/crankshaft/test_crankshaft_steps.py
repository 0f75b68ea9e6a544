"""The steps of the crankshaft, against a calculation that is made afresh."""

import numpy as np
import pytest
import reference
from pytest import approx
from wired import BAR, ENGINE, GAS, LAYOUTS, ONE, SHAFT, SLOW, some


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
