"""The bending of the shaft's ends by a belt and a flywheel, against statics that are worked out afresh."""

import numpy as np
import pytest
import reference
from pytest import approx
from reference_shaft import half_range
from samples import FOUR, four
from wired import BAR, ENGINE, FACTORED, ONE, SHAFT, THETA, THREE, some

import xlcalc
from xlcalc import functions as xl

SINGLE = ENGINE | {"cylinders": 1}
BELT = {"belt_n": 3000, "belt_place_mm": -140, "belt_angle_deg": 65}
FLYWHEEL = {"flywheel_kg": 40, "flywheel_place_mm": 175}
JOURNAL, CRANKPIN = (np.pi * (outer**4 - inner**4) / (32 * outer) for outer, inner in ((54, 12), (47, 16)))
# The moments at the two mains of a single, which lie at ±55 mm, in N·m. An overhung force bends against its direction.
FRONT, REAR = -3000 * 0.085 * np.exp(1j * np.radians(65)), 40 * 9.80665 * 0.12


def moment_at(place):
    return FRONT + (REAR - FRONT) * (place + 55) / 110


def test_the_moments_are_added_to_each_stress_of_the_cycle(check):
    layout = {"throw_spacing_mm": 110}
    _, bare = check("crankshaft", SINGLE, crankshaft=SHAFT, layout=layout)
    checks, figures = check("crankshaft", SINGLE, crankshaft=SHAFT, layout=layout | BELT | FLYWHEEL)
    moments = {"front": abs(FRONT), "rear": REAR, "web": abs(moment_at(-32)), "crankpin": abs(moment_at(0))}
    assert {place: figures[f"overhang.{place}_moment"] for place in moments} == approx(moments)
    added = {"journal": 255e3 / JOURNAL, "web": 6e3 * moments["web"] / (84 * 21**2)}
    added["crankpin"] = 1e3 * moments["crankpin"] / CRANKPIN
    for id in (id for id in checks if id.startswith("cycle.") and id in bare):
        assert figures[id] == approx(bare[id] + added[id.split(".")[2].partition("_")[0]])
    assert sum(id.startswith("cycle.") and id in bare for id in checks) >= 5
    assert xl.CRANK_SIGMA3_OVERHANG(3000, 85, 54, 12) == approx(added["journal"])


def test_a_flywheel_alone_bends_the_last_journal_and_a_pull_between_the_mains_bends_the_throw(check):
    _, figures = check("crankshaft", SINGLE, crankshaft=SHAFT, layout={"throw_spacing_mm": 110} | FLYWHEEL)
    assert (figures["overhang.front_moment"], figures["overhang.journal"]) == approx(
        (0, 1e3 * REAR / JOURNAL), abs=1e-9
    )
    between = {"throw_spacing_mm": 110, "belt_n": 3000, "belt_place_mm": 32}
    _, figures = check("crankshaft", SINGLE, crankshaft=SHAFT, layout=between)
    assert figures["overhang.journal"] == approx(3000 * 87 * 23 / 110 / JOURNAL)


@pytest.mark.parametrize("offset", [0, 9])
def test_the_steady_moment_turns_through_the_throw_and_counts_in_its_fatigue(check, offset):
    layout = {"throw_spacing_mm": 110} | BELT | FLYWHEEL
    engine, shaft = SINGLE | {"offset_mm": offset, "rpm": 1}, FACTORED | {"oil_hole_angle_deg": 50}
    _, figures = check("fatigue", engine, np.full(720, 1.1) + 1e-3 * (BAR - 1.3), crankshaft=shaft, layout=layout)
    expected = {"web_moment": abs(moment_at(-32)), "hole_moment": abs(moment_at(0))}
    assert some(figures, expected) == approx(expected, rel=5e-3)


def test_the_belt_and_the_rod_add_with_their_signs(check):
    layout = {"throw_spacing_mm": 110} | BELT | FLYWHEEL
    _, figures = check("fatigue", SINGLE, crankshaft=FACTORED | {"oil_hole_angle_deg": 50}, layout=layout)
    turned, shear = np.exp(-1j * THETA), (REAR - FRONT) / 0.11
    on_the_pin = -ONE["radial"] + 1j * ONE["tangential"]  # outwards + i·forwards
    at_the_hole = on_the_pin * 0.0275 + moment_at(0) * turned
    expected = {
        "web_force": max(half_range((on_the_pin / 2 + side * shear * turned).real) for side in (1, -1)),
        "web_moment": max(half_range((on_the_pin * 0.0115 + moment_at(web) * turned).real) for web in (-32, 32)),
        "hole_moment": half_range(
            at_the_hole.imag * np.cos(np.radians(50)) - at_the_hole.real * np.sin(np.radians(50))
        ),
    }
    assert some(figures, expected) == approx(expected, rel=1e-5)


def test_each_end_throw_takes_only_its_own_overhang_at_its_own_angle(check):
    layout = THREE | {"throw_spacing_mm": 110, "flywheel_kg": 400, "flywheel_place_mm": 395}
    _, figures = check("fatigue", crankshaft=FACTORED, layout=layout)
    last = reference.on_throws(ENGINE, BAR, 8300, [240])[0] * 0.0115
    turned = np.exp(-1j * (THETA - np.radians(240)))
    rear = max(half_range(((last + 10 * REAR * share) * turned).real) for share in (23 / 110, 87 / 110))
    expected = {"front_moment": half_range(ONE["radial"]) * 0.0115, "rear_moment": rear}
    assert some(figures, expected) == approx(expected, rel=1e-5)


@pytest.mark.parametrize("basis", ["fiches", "modern"])
def test_a_belt_of_30_kn_that_overhangs_by_300_mm_fails(basis):
    shaft = FOUR["crankshaft"] | {"crankpin_fillet_mm": 3, "journal_fillet_mm": 3, "tensile_mpa": 900}
    shaft |= {"alternating_torque_nm": 600}
    layout = {"preset": "inline4", "throw_spacing_mm": 82}
    case = four(crankshaft=shaft, layout=layout, basis=basis, engine__bore_mm=78)
    sound, bent = xlcalc.check(case), xlcalc.check(case | {"layout": layout | {"belt_n": 30000, "belt_place_mm": -341}})
    assert (sound.verdict, bent.verdict) == ("pass", "fail") and bent.checks["fatigue.journal_fillet"].value < 0.2
    assert bent.checks["crankshaft.cycle.first.journal"].value > 9e6 / (np.pi * 55**3 / 32)


def test_without_the_places_of_the_mains_the_bending_is_named_as_not_checked():
    layout = {"cylinder_places_mm": [0]} | BELT
    found = xlcalc.check(four("crankshaft", layout=layout, engine__cylinders=1))
    assert "by a belt or a flywheel (it needs" in found.headline and "crankshaft.overhang.web" not in found.figures
