"""Fatigue by IACS UR M53, and torsional vibration: against check values worked elsewhere, and closed forms."""

import csv
import math
import re
from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from samples import four

import xlcalc
from xlcalc import InputError
from xlcalc import functions as xl
from xlcalc.case.build import build
from xlcalc.case.casefile import dict_case
from xlcalc.cranktrain.beam import influence
from xlcalc.cranktrain.torsion import Chain

SHARED = Path(__file__).parents[3] / "shared"
needs_shared = pytest.mark.skipif(not SHARED.exists(), reason="the data are not in the repository")
DIESEL = {"fuel": "diesel", "rpm": 2200, "bore_mm": 105, "stroke_mm": 137, "rod_length_mm": 207}
DIESEL |= {"piston_kg": 2.521, "rod_kg": 1, "small_end_kg": 0}
SIZES = (
    "crankpin_diameter journal_diameter web_thickness web_width crankpin_fillet journal_fillet oil_hole crankpin_bore "
    "journal_bore crankpin_recess journal_recess journal_length crankpin_length"
)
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
# Sizes; other keys; layout; then the factors, the strengths, the loads under the measured trace, and Q.
THROWS = {
    "in line": (
        (76, 90, 27, 118, 4.5, 5, 7, 0, 0, 0, 0, 38, 42),
        {"oil_hole_angle_deg": 30, "tensile_mpa": 900, "forging": "drop", "alternating_torque_nm": 2000},
        {"preset": "single"},
        (2.1904, 1.9022, 2.2981, 3.1213, 1.9315, 2.7519, 3.7019),
        (348.11, 339.22, 337.27),
        (32345, 1051.2),
        (1.8620, 1.5754, 2.4060),
    ),
    "V": (
        (86, 104, 26, 140, 4, 4.5, 8, 30, 25, 1.5, 1, 36, 76),
        {"oil_hole_angle_deg": 60, "tensile_mpa": 800, "forging": "free", "alternating_torque_nm": 4200},
        {"preset": "v2_90"},
        (2.2327, 2.1174, 1.8626, 2.9575, 2.1562, 2.7524, 3.7015),
        (309.13, 300.34, 309.13),
        (40720, 1262.3),
        (1.3652, 1.4656, 1.7042),
    ),
}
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


def values(case):
    return {id: figure.value for id, figure in xlcalc.check(case).figures.items()}


def throw(name, pressure=None, **changes):
    sizes, more, layout, *_ = THROWS[name]
    shaft = {f"{key}_mm": size for key, size in zip(SIZES.split(), sizes, strict=True)} | more | changes
    pressure = pressure or {"compression_ratio": 17, "peak_bar": 152, "intake_bar": 2}
    return {"engine": DIESEL, "pressure": pressure, "layout": layout, "crankshaft": shaft}


def measured():
    text = (SHARED / "data/traces/diesel-uneven-mpa.csv").read_text("utf-8")
    angle, pressure = np.array(re.findall(r"(?m)^\s*([-\d.e]+)[;,\s]+([-\d.e]+)\s*$", text), float).T
    return np.interp(np.arange(720) + 360, angle, 10 * pressure, period=720)


def as_trace(path, bar):
    path.write_text("angle_deg,pressure_bar\n" + "".join(f"{angle},{p}\n" for angle, p in enumerate(bar)))
    return {"trace": path}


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
        (two_masses(None), "no damping"),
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
    assert figures["torsion.frequency_1"].value == approx(
        math.sqrt(1.884e6 * (1 / own + 1 / 2)) / 2 / math.pi, rel=2e-4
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


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"crankshaft__crankpin_fillet_mm": 2}, "needs crankshaft.journal_fillet_mm"),
        ({"torsion": {"inertias_kg_m2": [1, 2], "stiffnesses_nm_rad": [5]}}, "each of the 4 throws"),
        ({"torsion": {"throw_inertia_kg_m2": 0.005, "flywheel_inertia_kg_m2": 0.1, "loss_factor": 0}}, "no damping"),
        (
            {"torsion": {"throw_inertia_kg_m2": 0.005, "flywheel_inertia_kg_m2": 0.1, "damper": "rubber"}},
            "ring_inertia",
        ),
    ],
)
def test_a_case_that_gives_too_little_is_refused(changes, words):
    with pytest.raises(InputError, match=words):
        xlcalc.check(four("crankshaft", "layout", **changes))


def test_two_spans_against_the_three_moment_equation():
    shares, slopes = influence([0, 0.1, 0.2], [0.05], 5e4, 1e30)
    assert shares[:, 0] == approx(np.array([13, 22, -3]) / 32)
    assert slopes[:, 0] == approx(np.array([3, -2, 1]) * 0.1**2 / 64 / 5e4)


def test_the_elastic_shaft_against_finite_elements():
    rng = np.random.default_rng(3)
    nodes, supports, rigidity, spring = np.cumsum(rng.uniform(0.02, 0.06, 11)), [1, 3, 5, 7, 9], 6e4, 8e8
    matrix = np.zeros((22, 22))
    for n, h in enumerate(np.diff(nodes)):
        element = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]) * np.outer(
            *[[1, h, 1, h]] * 2
        )
        matrix[2 * n : 2 * n + 4, 2 * n : 2 * n + 4] += rigidity / h**3 * element
    held = 2 * np.array(supports)
    matrix[held, held] += spring
    moved = np.linalg.inv(matrix)[:, ::2]
    shares, slopes = influence(nodes[supports], nodes, rigidity, spring)
    assert shares == approx(spring * moved[held], abs=1e-8) and slopes == approx(moved[held + 1], abs=1e-15)


def twin(**layout):
    case = four("oil", "main_bearings", engine__cylinders=2, layout={"throw_spacing_mm": 90} | layout)
    return case | {"engine": case["engine"] | {"rpm": 3000}}


def test_an_elastic_shaft_from_a_case_s_keys():
    """Both rods of a 360° twin load a rigid support between them by 11/8 of one's force, not by one."""
    inertia = {"pressure": {"compression_ratio": 2, "peak_bar": 2.6}}
    elastic = {"shaft_model": "elastic", "support_n_um": 1e9, "rigidity_nm2": 6e4}
    cut, whole = (values(twin(**keys) | inertia) for keys in ({}, elastic))
    assert whole["main_2.max_load"] == approx(11 / 8 * cut["main_2.max_load"], rel=1e-5)
    level, tilted = (
        values(twin(**elastic | {"shaft_model": model, "support_n_um": 900})) for model in ("elastic", "tilting")
    )
    assert 0 < tilted["main_1.min_film"] < 0.95 * level["main_1.min_film"]


def test_a_belt_a_flywheel_and_a_main_of_its_own_size():
    case = twin(belt_n=4000, belt_place_mm=-90, flywheel_kg=100, flywheel_place_mm=180)
    case["main_bearings"]["lengths_mm"] = [20, 25, 20]
    design, (point,) = build(dict_case(case))
    bare, _ = build(dict_case(twin()))
    added = [
        (one.force - other.force)[0, 0]
        for one, other in zip(design.loads(point).mains, bare.loads(point).mains, strict=True)
    ]
    assert added == approx([6000, -2000 + 980.665 / 2, -1.5 * 980.665])
    found = values(case)
    assert found["main_2.specific_load"] == approx(found["main_2.max_load"] / (55 * 25))
