"""From a case's keys to the results of the whole engine, against an independent calculation."""

import numpy as np
import reference
import reference_shaft
from pytest import approx
from samples import FOUR
from wired import BAR, ENGINE, SHAFT, THREE, solid_throw

from xlcalc import functions as xl
from xlcalc.case.build import build
from xlcalc.case.casefile import dict_case

ELASTIC = THREE | {"throw_spacing_mm": 112, "main_places_mm": [-55, 57, 167, 282], "counterweight_kg_mm": 13}
ELASTIC |= {"flywheel_kg": 11, "flywheel_place_mm": 340, "belt_n": 1700, "belt_place_mm": -120, "belt_angle_deg": 65}
ELASTIC |= {"shaft_model": "elastic", "support_n_um": 1400}


def on_elastic_mains(rigidity):
    steady = [np.full(720, force) for force in (-11 * 9.80665, 1700 * np.exp(1j * np.radians(65)))]
    forces = [*reference.on_throws(ENGINE, BAR, 8300, [0, 480, 240], 13), *steady]
    places = [0, 0.112, 0.224, 0.34, -0.12]
    return reference_shaft.on_elastic_mains([-0.055, 0.057, 0.167, 0.282], places, forces, rigidity, 1.4e9)


def test_the_shaft_is_as_stiff_as_its_throws_by_finite_elements():
    case = {"engine": ENGINE, "pressure": FOUR["pressure"], "crankshaft": SHAFT, "layout": ELASTIC}
    rigidity = build(dict_case(case)).assembly.shaft.elastic.rigidity
    assert rigidity == approx(210e9 * solid_throw(27.33).second_moment, rel=0.03)


def test_an_elastic_shaft(check, rigidity=31000):
    case = {"crankshaft": SHAFT, "layout": ELASTIC | {"rigidity_nm2": rigidity}}
    case["rolling_mains"] = {"element": "ball", "dynamic_rating_n": 47000}
    forces, slopes = on_elastic_mains(rigidity)
    found = [check(f"rolling_main_{n}", **case)[1] for n in (1, 2, 3, 4)]
    assert [one["max_load"] for one in found] == approx(abs(forces).max(axis=1), rel=1e-5)
    assert [one["equivalent_load"] for one in found] == approx(np.mean(abs(forces) ** 3, axis=1) ** (1 / 3), rel=1e-5)
    assert check("layout", **case)[1]["slope"] == approx(1e3 * abs(slopes).max(), rel=1e-5)


def test_a_tilting_shaft_adds_its_slope_to_the_shells_own_misalignment(check):
    """The loads come from the reference; the solver, which the validation holds, is called directly."""
    grid = {"nodes_around": 24, "nodes_along": 5}
    shell = {"length_mm": 23, "radial_clearance_um": 31, "misalignment_um": 0.8, "misalignment_angle_deg": 110} | grid
    layout = ELASTIC | {"shaft_model": "tilting", "rigidity_nm2": 9e5}
    checks, _ = check("main_1", crankshaft=SHAFT, layout=layout, oil={"viscosity_mpas": 19}, main_bearings=shell)
    (force, *_), (slope, *_) = on_elastic_mains(9e5)
    tilt = slope * 23e3 + 0.8 * np.exp(1j * np.radians(110))
    rows = np.column_stack([reference.DEGREES, force.real, force.imag, abs(tilt), np.angle(tilt, deg=True)]).tolist()
    table = [["angle_deg", "fx_n", "fy_n", "misalignment_um", "misalignment_angle_deg"], *rows]
    assert checks["min_film"]["value"] == approx(xl.BEARING_HMIN(table, 8300, 54, 23, 31, 19, grid), rel=1e-3)
