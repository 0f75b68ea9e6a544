"""The calculation of the torsional vibration, against published figures and independent solvers."""

import csv
import math

import numpy as np
import pytest
from pytest import approx
from samples import values
from shaft_samples import DIESEL, SHARED, as_trace, measured, needs_shared, throw

import xlcalc
from xlcalc import InputError
from xlcalc import functions as xl
from xlcalc.physics.cranktrain.torsion import Chain

MENDES = [
    ["inertia_kg_m2", "stiffness_nm_rad", "damping_nms_rad", "loss_factor", "firing_deg"],
    *(
        [inertia, stiffness and 1e6 * stiffness, 0 if firing is None else 2, stiffness and 0.035, firing]
        for inertia, stiffness, firing in zip(
            (0.017, 0.009, 0.0467, 0.0327, 0.0467, 0.0467, 0.0327, 0.0487, 2.075),
            (1.106, 1.631, 1.253, 1.253, 1.678, 1.253, 1.253, 1.976, None),
            (None, None, 0, 480, 240, 600, 120, 360, None),
            strict=True,
        )
    ),
]


def chain(inertias, stiffnesses):
    return [["inertia_kg_m2", "stiffness_nm_rad"], *map(list, zip(inertias, [*stiffnesses, None], strict=True))]


@pytest.mark.parametrize(
    ("system", "published"),
    [
        (chain([0.0035, 0.0035, 0.0035, 0.15, 0.05], [12000, 12000, 14000, 10000]), [81.21, 141.21, 378.95, 536.36]),
        (
            chain(
                [h / (60 * math.pi) for h in (0.092897, 0.155589, 0.858670, 0.884215, 0.868495, 0.0342165)],
                [19.303, 34.929, 52.038, 70.858, 2.822],
            ),
            [15.71, 20.21, 25.55, 32.28],
        ),
        (MENDES, [216.58, 592.74, 984.92, 1171.02]),
    ],
    ids=["Friswell", "IEEE", "Mendes"],
)
def test_published_frequencies(system, published):
    assert [row[0] for row in xl.TORSION_FREQUENCIES(system)[:4]] == approx(published, abs=0.0051)


def two_masses(loss):
    return [
        ["inertia_kg_m2", "stiffness_nm_rad", "loss_factor", "firing_deg"],
        [0.02, 2e4, loss, 0],
        [0.2, None, None, None],
    ]


ORDER_3 = [[angle, 50 + 100 * math.sin(math.radians(3 * angle))] for angle in range(720)]
NATURAL = math.sqrt(2e4 * (1 / 0.02 + 1 / 0.2))


@pytest.mark.parametrize("share", [0.3, 1, 1.7])
def test_two_masses_against_the_closed_form(share):
    heading, (_, half_range, *_) = xl.TORSION_RESPONSE(two_masses(0.05), ORDER_3, share * NATURAL / 3 * 30 / math.pi)
    assert heading[1] == "half_range_nm" and half_range == approx(100 / 1.1 / abs(1 + 0.05j - share**2), rel=5e-4)


def test_random_chains_against_a_dense_solver():
    rng = np.random.default_rng(5)
    for count in (2, 3, 9):
        j, c, k, loss, dash = (
            scale * rng.uniform(0.2, 1, count - less) for scale, less in ((0.1, 0), (3, 0), (1e6, 1), (0.05, 1), (9, 1))
        )
        omega, torque = rng.uniform(300, 9000), rng.normal(size=count) + 1j * rng.normal(size=count)
        difference = np.diff(np.eye(count), axis=0)
        matrix = difference.T @ np.diag(k * (1 + 1j * loss) + 1j * omega * dash) @ difference + np.diag(
            1j * omega * c - omega**2 * j
        )
        found = Chain(j, k, c, loss, dash).swings(np.array([omega]), torque[:, None])
        assert found[:, 0] == approx(np.linalg.solve(matrix, torque), rel=1e-9)


@pytest.mark.parametrize(
    ("system", "words"),
    [
        (chain([1, None, 1], [5, 5]), "mass 2: inertia_kg_m2 is blank"),
        (chain([1, 1, 1], [5, 0]), "mass 2: stiffness_nm_rad = 0 is out of range"),
        (chain([-1, 1], [5]), "mass 1: inertia_kg_m2 = -1"),
        ([["inertia_kg_m2", "stiffness"], [1, 5], [1, None]], "Did you mean stiffness_nm_rad"),
        ([["inertia_kg_m2", "stiffness_nm_rad"], [1, 5], [1, 5]], "no next mass"),
        (two_masses(None), "without damping"),
    ],
)
def test_a_faulty_chain_is_refused(system, words):
    with pytest.raises(InputError, match=words):
        xl.TORSION_RESPONSE(system, ORDER_3, NATURAL / 3 * 30 / math.pi)


def mendes_pressure(rpm):
    speeds, peaks = np.genfromtxt(SHARED / "data/shaft/mendes-peak-pressure.csv", delimiter=",")[1:].T
    return measured() * np.interp(rpm, speeds, peaks) / 15.2


@needs_shared
def test_the_mendes_sweep():
    with (SHARED / "data/shaft/mendes-sweep.csv").open() as file:
        for rpm, *expected in ([float(cell) for cell in row[:9]] for row in list(csv.reader(file))[1:]):
            trace = [["angle_deg", "pressure_bar"], *map(list, enumerate(mendes_pressure(rpm)))]
            torque = xl.ENGINE_TORQUE(trace, rpm, 105, 137, 207, 2.521, 1, 0, 1, "crankcase_bar=0")
            assert [row[1] for row in xl.TORSION_RESPONSE(MENDES, torque, rpm)[1:]] == approx(expected, rel=5e-3)


def mendes_case(pressure, rpm=2150, **torsion):
    own = {"inertias_kg_m2": [row[0] for row in MENDES[1:]], "stiffnesses_nm_rad": [row[1] for row in MENDES[1:-1]]}
    engine = DIESEL | {"rpm": rpm, "crankcase_bar": 0}
    own |= {"cylinder_damping_nms_rad": 2} | torsion
    return {"engine": engine, "pressure": pressure, "layout": {"preset": "inline6"}, "torsion": own}


@needs_shared
def test_the_mendes_engine_s_worst_torque(tmp_path):
    found = values(mendes_case(as_trace(tmp_path / "p.csv", mendes_pressure(2171)), 2300))
    assert [found[f"torsion.{id}"] for id in ("torque", "torque_speed", "torque_section")] == approx(
        [8342, 2171, 6], rel=5e-3
    )


def test_a_case_s_sweep_agrees_with_the_function_and_dampers_are_tuned():
    model = {"compression_ratio": 17, "peak_bar": 152, "intake_bar": 2}
    bare = values(mendes_case(model, 2400))
    torque = xl.ENGINE_TORQUE(
        xl.PRESSURE_MODEL(17, 2, 152, 137, 207),
        bare["torsion.torque_speed"],
        105,
        137,
        207,
        2.521,
        1,
        0,
        1,
        "crankcase_bar=0",
    )
    assert bare["torsion.torque"] == approx(
        max(row[1] for row in xl.TORSION_RESPONSE(MENDES, torque, bare["torsion.torque_speed"])[1:])
    )
    assert (bare["torsion.torque_order"], bare["torsion.torque_speed"]) == (6, approx(2166, rel=0.006))
    rubber, viscous = (
        values(mendes_case(model, 2400, damper=kind, ring_inertia_kg_m2=0.04)) for kind in ("rubber", "viscous")
    )
    tuned = [rubber[f"torsion.{id}"] for id in ("ring_stiffness", "ring_damping", "frequency_1", "frequency_2")]
    assert (*tuned, viscous["torsion.ring_damping"]) == approx((45400, 24.3, 145.62, 245.74, 45.1), rel=2e-3)
    assert max(rubber["torsion.torque"], viscous["torsion.torque"]) < 0.6 * bare["torsion.torque"]


def test_a_chain_from_the_geometry_feeds_the_fatigue_check(tmp_path):
    torsion = {"throw_inertia_kg_m2": 0.03, "flywheel_inertia_kg_m2": 2, "wanted_fluctuation": 0.01}
    rigid = throw("in line", alternating_torque_nm=None)
    found = xlcalc.check(rigid | {"torsion": torsion})
    own, figures = 0.03 + (1 + 2.521 / 2 * (1 + (68.5 / 207) ** 2 / 4)) * 0.0685**2, found.figures
    stiffness = figures["torsion.throw_stiffness"].value
    assert stiffness == approx(1953e3 * 208 / 206, rel=0.02)  # another solver's, for a modulus of 206 GPa
    assert figures["torsion.frequency_1"].value == approx(
        math.sqrt(stiffness * (1 / own + 1 / 2)) / 2 / math.pi, rel=2e-4
    )
    assert figures["fatigue.torque"].value == figures["torsion.torque"].value and "resonance" not in found.headline
    torque = np.array(
        xl.ENGINE_TORQUE(xl.PRESSURE_MODEL(17, 2, 152, 137, 207), 2200, 105, 137, 207, 2.521, 1, 0, 1)[1:]
    )[:, 1]
    assert values(rigid)["fatigue.torque"] == approx(np.ptp(torque) / 2) and "resonance" in xlcalc.check(rigid).headline
    energy = np.ptp(np.cumsum(torque - torque.mean())) * math.pi / 180 / (2200 * math.pi / 30) ** 2
    assert figures["torsion.fluctuation"].value == approx(100 * energy / (2 + own))
    assert figures["torsion.flywheel_needed"].value == approx(energy / 0.01 - own)
    assert found.write_report(tmp_path / "r.xlsx").exists()
