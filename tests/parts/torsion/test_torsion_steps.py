"""The chain that a case's keys give, and the figures that it lists."""

import numpy as np
import pytest
import reference_shaft
from pytest import approx
from samples import four, values
from wired import SHAFT, THREE

import xlcalc
from xlcalc import functions as xl
from xlcalc.case.build import build
from xlcalc.case.casefile import dict_case
from xlcalc.parts.torsion.chain import chain_of
from xlcalc.parts.torsion.part import TORSION
from xlcalc.verification.verify import verify

BARE = {"throw_inertia_kg_m2": 0.0071, "flywheel_inertia_kg_m2": 0.13, "throw_stiffness_nm_rad": 3.1e5}
RING, NOSE = {"damper": "rubber", "ring_inertia_kg_m2": 0.006}, {"nose_stiffness_nm_rad": 9e4}
THROW = 0.0071 + (0.4 + 0.3 * (1 + (43 / 139) ** 2 / 4)) * 0.043**2


def single(**torsion):
    return four(torsion=BARE | torsion, engine__cylinders=1)


@pytest.mark.parametrize(
    ("own", "inertias", "throw", "is_bare"),
    [
        ({}, [], 0, False),
        (NOSE, [], 0, False),
        ({"pulley_inertia_kg_m2": 0.004}, [0.004], 1, False),
        (RING, [0.006], 1, False),
        (RING | NOSE, [0.006, 6e-9], 2, True),
        (RING | NOSE | {"pulley_inertia_kg_m2": 0.004}, [0.006, 0.004], 2, False),
    ],
)
def test_what_sits_on_the_nose(own, inertias, throw, is_bare):
    design = build(dict_case(single(**own)))
    found = chain_of(design.records[TORSION][0], design.assembly)
    assert found.chain.inertia == approx([*inertias, THROW, 0.13], rel=1e-9, abs=0)
    assert (list(found.throws), found.has_bare_hub, found.has_ring) == ([throw], is_bare, "damper" in own)


@pytest.mark.parametrize(
    ("own", "count"),
    [
        ({}, 1),
        (RING, 2),
        (RING | NOSE, 2),
        (RING | NOSE | {"damper": "viscous"}, 2),
        (RING | NOSE | {"pulley_inertia_kg_m2": 0.004}, 3),
    ],
)
def test_a_hub_without_inertia_adds_no_mode_under_rubber(own, count):
    figures = xlcalc.check(single(**own)).figures
    assert sum(id.startswith("torsion.frequency_") for id in figures) == count
    assert ("torsion.damper_heat" in figures) == ("damper" in own) and "torsion.torque_misfire" not in figures


def test_the_journal_is_what_the_mean_pitch_of_the_mains_leaves(check):
    torsion = BARE | {"throw_stiffness_nm_rad": None}
    places = {"throw_spacing_mm": 125, "main_places_mm": [-58, 73, 190, 335]}
    found = check("torsion", crankshaft=SHAFT, layout=THREE | places, torsion=torsion)[1]
    even = check("torsion", crankshaft=SHAFT | {"journal_length_mm": 46}, layout=THREE, torsion=torsion)[1]
    assert found["throw_stiffness"] == approx(even["throw_stiffness"])


def test_a_chain_of_your_own_is_taken_as_it_is():
    own = {"inertias_kg_m2": [0.004, 0.009, 0.12], "stiffnesses_nm_rad": [1e5, 3e5]}
    figures = xlcalc.check(four(torsion=own, engine__cylinders=1)).figures
    natural = reference_shaft.natural_hz(*own.values())
    assert [figures[f"torsion.frequency_{n}"].value for n in (1, 2)] == approx(natural)


def test_a_point_of_the_full_load_curve_is_a_speed_of_the_sweep_and_the_overrun_is_too():
    case = single(full_load_rpm=[1234, 4321], full_load_shares=[0.5, 1]) | {"operating": [{"rpm": 2345}]}
    (calc,) = verify(build(dict_case(case))).of(TORSION)[0].calculations.values()
    assert {1234, 2345, 4321, 6000} <= set(np.round(calc.solved["torsion"].speeds * 30 / np.pi, 6))


def test_a_misfire_that_relieves_the_shaft_leaves_the_verdict_to_normal_firing():
    figures = xlcalc.check(single(misfire=1, least_rpm=500) | {"pressure": {"compression_ratio": 9, "peak_bar": 150}})
    firing, misfire, worst = (figures.figures[f"torsion.torque{id}"].value for id in ("_firing", "_misfire", ""))
    assert misfire < 0.9 * firing and worst == firing


DRIVEN = {"driven_inertia_kg_m2": 0.9, "driven_stiffness_nm_rad": 2.4e4}


@pytest.mark.parametrize("ring", [{}, RING])
def test_a_geared_propeller_is_a_lighter_one_on_a_softer_shaft_that_carries_more_torque(ring):
    """Equal energies refer an inertia and a stiffness by the square of the ratio, and equal power a torque by it."""
    geared = values(single(**DRIVEN, **ring, gear_ratio=2.5))
    direct = values(single(**{key: size / 6.25 for key, size in DRIVEN.items()}, **ring))
    of_the_gear = {"torsion.gear_ratio": 2.5, "torsion.driven_torque": 2.5 * direct["torsion.driven_torque"]}
    assert geared == approx(direct | of_the_gear)
    natural = reference_shaft.natural_hz([THROW, 0.13, 0.144], [3.1e5, 3840])
    assert ring or [geared[f"torsion.frequency_{n}"] for n in (1, 2)] == approx(natural)


def test_the_gear_may_follow_a_coupling_and_the_cells_take_it_too():
    inertias, stiffnesses = [0.009, 0.12, 0.02, 0.9], [3e5, 6e3, 2.4e4]
    own = {"inertias_kg_m2": inertias, "stiffnesses_nm_rad": stiffnesses, "first_throw": 1, "least_rpm": 6000}
    found = xlcalc.check(four(torsion=own | {"gear_ratio": 2.5, "gear_after": 3}, engine__cylinders=1))
    chain = [0.009, 0.12, 0.02, 0.144], [k * (1 + 0.035j) for k in (3e5, 6e3, 3840)], [0] * 4, [0] * 3
    rows = zip(inertias, [*stiffnesses, None], [0.035] * 4, [0, None, None, None], [None, 1, None, 2.5], strict=True)
    system = [["inertia_kg_m2", "stiffness_nm_rad", "loss_factor", "firing_deg", "gear_ratio"], *map(list, rows)]
    assert np.ravel(xl.TORSION_FREQUENCIES(system)) == approx(reference_shaft.natural_hz(chain[0], np.real(chain[1])))
    torque = xl.ENGINE_TORQUE(xl.PRESSURE_MODEL(11, 1, 75, 86, 139), 6000, 86, 86, 139, 0.45, 0.55, 0.15, 1)
    angles = reference_shaft.vibration(chain, np.pad([np.array(torque[1:])[:, 1]], ((0, 3), (0, 0))), 6000)
    expected = 2.5 * 3840 * reference_shaft.half_range(angles[3] - angles[2])
    assert (xl.TORSION_RESPONSE(system, torque, 6000)[3][1], found.figures["torsion.driven_torque"].value) == approx(
        (expected, expected), rel=1e-3
    )
    assert "The gear lies after mass 3" in repr(found) and "The driven shaft, its coupling" in found.headline
    system[1][4] = 2
    with pytest.raises(xlcalc.InputError, match="turns with the crank"):
        xl.TORSION_FREQUENCIES(system)


@pytest.mark.parametrize(
    ("own", "words"),
    [
        ({"gear_ratio": 2}, "have something to drive"),
        (DRIVEN | {"gear_ratio": 2, "gear_after": 3}, "after mass 3 of 3"),
        (DRIVEN | {"gear_ratio": 2, "gear_after": 1, "pulley_inertia_kg_m2": 0.004}, "which is mass 2"),
        ({"driven_inertia_kg_m2": 1}, "needs torsion.driven_stiffness_nm_rad"),
    ],
)
def test_a_gear_that_drives_nothing_is_refused(own, words):
    assert "torsion.driven_torque" in values(single(**DRIVEN, gear_ratio=2, gear_after=1))
    with pytest.raises(xlcalc.InputError, match=words):
        xlcalc.check(single(**own))


def test_the_flywheel_that_is_needed_is_the_flywheel_and_not_the_driven_mass():
    alone, driving = (values(single(wanted_fluctuation=0.001, **own)) for own in ({}, DRIVEN))
    assert driving["torsion.flywheel_needed"] == approx(alone["torsion.flywheel_needed"] - 0.9)
