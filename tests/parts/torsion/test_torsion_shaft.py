"""From a case's keys to the results of the torsional vibration, against an independent calculation."""

import numpy as np
import pytest
import reference
import reference_shaft
from pytest import approx
from reference_shaft import half_range
from wired import BAR, ENGINE, FACTORED, FILLETED, LAYOUTS, SHAFT, THREE, solid_throw, some

ROD = (0.44 + 0.69 / 2 * (1 + (43.5 / 141) ** 2 / 4)) * 0.0435**2  # kg·m² that a rod and its piston add to a throw
GEOMETRY = {"throw_inertia_kg_m2": 0.0071, "flywheel_inertia_kg_m2": 0.13, "pulley_inertia_kg_m2": 0.0043}
GEOMETRY |= {"throw_stiffness_nm_rad": 3.1e5, "nose_stiffness_nm_rad": 9e4, "flange_stiffness_nm_rad": 5.2e5}
GEOMETRY |= {"loss_factor": 0.045, "cylinder_damping_nms_rad": 0.7, "least_rpm": 2100}
MISFIRING = np.minimum(BAR, np.roll(BAR[::-1], 1))


def chain_of(name, ring=None):
    """The chain of GEOMETRY, as `reference_shaft.vibration` takes it. `ring` is an inertia, a spring and a dashpot."""
    firings = LAYOUTS[name][2]
    throws, rods = len(firings), len(firings[0])
    inertias = [0.0043, *[0.0071 + rods * ROD] * throws, 0.13]
    springs = [k * (1 + 0.045j) for k in (9e4, *[3.1e5] * (throws - 1), 5.2e5)]
    chain = inertias, springs, [0, *[0.7 * rods] * throws, 0], [0] * len(springs)
    return [[own, *rest] for own, rest in zip((*ring[:2], 0, ring[2]), chain, strict=True)] if ring else chain


def angles_of(name, chain, rpm, bar=BAR, misfire=None, highest_order=12, firings=None):
    """The throws come just before the flywheel. `misfire` is the firing angle of the cylinder that does not burn."""
    firings = firings or LAYOUTS[name][2]
    pressures = {angle: MISFIRING if angle == misfire else bar for rods in firings for angle in rods}
    torques = np.zeros((len(chain[0]), 720))
    torques[-len(firings) - 1 : -1] = reference_shaft.driving(ENGINE, firings, pressures, rpm)
    return reference_shaft.vibration(chain, torques, rpm, highest_order)


def torques_of(chain, angles):
    return half_range(np.real(chain[1])[:, None] * np.diff(angles, axis=0))


def twist_of(chain, angles):
    return np.degrees(half_range(angles[0] - np.average(angles, axis=0, weights=chain[0])))


@pytest.mark.parametrize("name", ["three", "v8"])
def test_torsion(check, name):
    layout, count, firings = LAYOUTS[name]
    torsion = GEOMETRY | {"stress_limit_mpa": 63, "wanted_fluctuation": 0.004}
    case = {"engine": ENGINE | {"cylinders": count}, "crankshaft": FACTORED, "layout": layout, "torsion": torsion}
    checks, figures = check("torsion", **case)
    chain = chain_of(name)
    natural = reference_shaft.natural_hz(chain[0], np.real(chain[1]))
    assert [figures[f"frequency_{n}"] for n in (1, 2, 3)] == approx(natural[:3])
    worst = torques_of(chain, angles := angles_of(name, chain, figures["torque_speed"]))
    strongest = abs(np.fft.rfft(np.diff(angles, axis=0)[worst.argmax()])).argmax() / 2
    expected = {"torque": worst.max(), "torque_section": worst.argmax() + 1, "torque_order": strongest}
    expected |= {"swing": twist_of(chain, angles_of(name, chain, figures["swing_speed"]))}
    assert some(figures, expected) == approx(expected, rel=1e-4)
    sweep = [angles_of(name, chain, rpm) for rpm in np.geomspace(2100, 8300, 180)]
    assert max(torques_of(chain, one).max() for one in sweep) < 1.002 * figures["torque"]
    assert max(twist_of(chain, one) for one in sweep) < 1.002 * figures["swing"]
    stress = 1e3 * worst.max() * 16 * 47 / (np.pi * (47**4 - 16**4))
    assert (checks["stress"]["value"], checks["stress"]["limit"]) == approx((stress, 63), rel=1e-4)
    assert check("fatigue", **case)[1]["torque"] == approx(worst.max(), rel=1e-4)

    torque = reference.throws(ENGINE, BAR, 8300, firings)[-1][3] / 1e3
    needed = np.ptp(np.cumsum(torque - torque.mean())) * np.radians(1) / (8300 * np.pi / 30) ** 2
    evenness = 100 * needed / sum(chain[0]), max(needed / 0.004 - sum(chain[0][:-1]), 0)
    assert (figures["fluctuation"], figures["flywheel_needed"]) == approx(evenness, rel=1e-4)


def test_the_curves_of_the_vibration(curves):
    """The sweep has steps of 2 %, its own ends, and every critical speed with three more speeds on either side."""
    found, chain = curves(layout=THREE, torsion=GEOMETRY), chain_of("three")
    response, natural = found["torsion.response"], reference_shaft.natural_hz(chain[0], np.real(chain[1]))
    about = [0.99, 0.995, 0.9985, 1, 1.0015, 1.005, 1.01]
    critical = np.outer(np.outer(60 * natural, 2 / np.arange(1, 25)), about).flat
    speeds = np.unique([2100, 8300, *critical, *1.02 ** np.arange(250, 350) * 30 / np.pi])
    assert response["rpm"] == approx(speeds[(speeds >= 2100) & (speeds <= 8300)])
    rows = np.linspace(0, len(response["rpm"]) - 1, 9).astype(int)
    angles = [angles_of("three", chain, rpm) for rpm in response["rpm"][rows]]
    assert response["all"][rows] == approx([torques_of(chain, one).max() for one in angles], rel=1e-4)
    line = round(2 * 60 * found["torsion.campbell"]["strongest_1"][0] / 2100)
    sizes = [abs(np.fft.rfft(np.diff(one, axis=0))[:, line] / 360 * np.real(chain[1])).max() for one in angles]
    assert response["strongest_1"][rows] == approx(sizes, rel=1e-4)
    for number, hz in enumerate(natural[:2], 1):  # Holzer: each spring carries the inertia torques before it
        shape = found["torsion.shapes"][f"mode_{number}"]
        carried = np.cumsum(chain[0] * shape)[:-1] * (2 * np.pi * hz) ** 2
        assert carried == approx(-np.real(chain[1]) * np.diff(shape)) and shape[0] > 0 and abs(shape).max() == 1


@pytest.mark.parametrize(
    ("engine", "more", "ends"),
    [
        ({}, {}, (1660, 8300)),
        ({"max_rpm": 9000}, {}, (1660, 9000)),
        ({}, {"operating": [{"rpm": 1200}, {"rpm": 8800}]}, (1200, 8800)),
        ({"rpm": None}, {"operating": [{"rpm": 4000}, {"rpm": 6000}]}, (800, 6000)),
    ],
)
def test_the_sweep_runs_from_a_fifth_of_the_speed_to_the_fastest_point(curves, engine, more, ends):
    found = curves(ENGINE | engine, layout=THREE, torsion=GEOMETRY | {"least_rpm": None}, **more)
    assert found["torsion.response"]["rpm"][[0, -1]] == approx(ends)


def test_each_load_is_swept_over_its_own_speeds(curves, tmp_path):
    """A strong point below least_rpm is held from its own speed upwards. The shares lower every load but at its own
    speed, and leave the overrun as it is.
    """
    strong, chain = reference.trace(75), chain_of("three")
    listed = [{"rpm": 1500, "trace": reference.write_trace(tmp_path / "strong.csv", strong)}]
    torsion = GEOMETRY | {"full_load_rpm": [1000, 9000], "full_load_shares": [0.5, 0.9]}
    response = curves(ENGINE | {"max_rpm": 8800}, layout=THREE, torsion=torsion, operating=listed)["torsion.response"]
    for row in (0, 1, 40, 90, -1, abs(response["rpm"] - 8300).argmin()):
        rpm = response["rpm"][row]
        share = 0.45 + rpm / 20000
        loads = [1.1 + (1 if row == 0 else share) * (strong - 1.1)]
        loads += [1.1 + (1 if round(rpm) == 8300 else share) * (BAR - 1.1), np.full(720, 0.25)] * int(rpm >= 2100)
        worst = max(torques_of(chain, angles_of("three", chain, rpm, bar)).max() for bar in loads)
        assert response["all"][row] == approx(worst, rel=1e-4)


def test_the_fluctuation_is_that_of_the_worst_point_under_load(check):
    torsion = GEOMETRY | {"wanted_fluctuation": 0.2}
    slow = check("torsion", ENGINE | {"rpm": 900}, layout=THREE, torsion=torsion)[1]
    both = check("torsion", ENGINE | {"max_rpm": 9000}, layout=THREE, torsion=torsion, operating=[{"rpm": 900}])[1]
    fast = check("torsion", layout=THREE, torsion=torsion)[1]
    assert both["fluctuation"] == approx(slow["fluctuation"]) != approx(fast["fluctuation"], rel=0.1)
    assert fast["flywheel_needed"] == 0


@pytest.mark.parametrize(
    ("shaft", "is_a_check"),
    [
        (SHAFT, True),
        (FILLETED, False),
        (FILLETED | {"alternating_torque_nm": 9e3}, False),
        (FILLETED | {"alternating_torque_nm": 9}, True),
    ],
)
def test_the_vibratory_stress_needs_a_limit_unless_the_fatigue_counts_it(check, shaft, is_a_check):
    assert ("stress" in check("torsion", crankshaft=shaft, layout=THREE, torsion=GEOMETRY)[0]) == is_a_check


def test_torsion_with_a_misfire(check):
    """Cylinder 2 fires at 480°."""
    _, normal = check("torsion", layout=THREE, torsion=GEOMETRY)
    _, figures = check("torsion", layout=THREE, torsion=GEOMETRY | {"misfire": 2})
    chain = chain_of("three")
    sweep = [torques_of(chain, angles_of("three", chain, rpm, misfire=480)).max() for rpm in range(2100, 8301, 20)]
    assert figures["torque_misfire"] == approx(max(sweep), rel=3e-3) != approx(normal["torque"], rel=0.01)
    assert figures["torque_firing"] == approx(normal["torque"])
    assert figures["torque"] == max(figures["torque_firing"], figures["torque_misfire"])


@pytest.mark.parametrize(("kind", "spring"), [("rubber", 3.3e4), ("viscous", None)])
def test_torsion_with_a_damper(check, kind, spring):
    ring = {"damper": kind, "ring_inertia_kg_m2": 0.0062, "ring_stiffness_nm_rad": spring, "ring_damping_nms_rad": 8.5}
    _, figures = check("torsion", layout=THREE, torsion=GEOMETRY | ring)
    chain = chain_of("three", (0.0062, spring or 0, 8.5))
    worst = torques_of(chain, angles_of("three", chain, figures["torque_speed"]))[1:]
    swing = twist_of([chain[0][1:]], angles_of("three", chain, figures["swing_speed"])[1:])
    expected = {"torque": worst.max(), "torque_section": worst.argmax() + 1, "swing": swing, "ring_damping": 8.5}
    assert some(figures, expected) == approx(expected, rel=1e-4) and figures.get("ring_stiffness") == spring

    def heat(rpm):
        ring, hub, *_ = angles_of("three", chain, rpm)
        slip = (np.roll(ring - hub, -1) - (ring - hub)) / np.radians(1) * rpm * np.pi / 30
        return 8.5 * np.mean(slip**2)

    assert figures["damper_heat"] == approx(max(map(heat, range(2100, 8301, 50))), rel=5e-3)


def test_torsion_of_a_chain_that_drives_a_machine(check):
    """The machine's swing is no part of the crankshaft's twist."""
    inertias, stiffnesses = [0.005, 0.008, 0.009, 0.0095, 0.11, 0.4], [1.1e5, 2.9e5, 3.2e5, 4.4e5, 7e3]
    own = {"inertias_kg_m2": inertias, "stiffnesses_nm_rad": stiffnesses, "first_throw": 2, "loss_factor": 0.05}
    _, figures = check("torsion", layout=THREE, torsion=own | {"least_rpm": 3000})
    chain = inertias, [k * (1 + 0.05j) for k in stiffnesses], [0] * 6, [0] * 5

    def angles(rpm):
        throws = reference_shaft.driving(ENGINE, [[0], [480], [240]], dict.fromkeys((0, 480, 240), BAR), rpm)
        return reference_shaft.vibration(chain, np.pad(throws, ((1, 2), (0, 0))), rpm)

    assert figures["torque"] == approx(torques_of(chain, angles(figures["torque_speed"])).max(), rel=1e-4)
    assert figures["swing"] == approx(twist_of([inertias[:5]], angles(figures["swing_speed"])[:5]), rel=1e-4)


def test_torsion_of_a_two_stroke_has_whole_orders_up_to_15(check):
    turn = BAR[:360] + BAR[360:] - 1.3
    _, figures = check("torsion", ENGINE | {"strokes": 2}, turn, layout=THREE, torsion=GEOMETRY)
    chain, firings = chain_of("three"), [[0], [240], [120]]
    angles = angles_of("three", chain, figures["torque_speed"], np.tile(turn, 2), None, 15, firings)
    assert figures["torque"] == approx(torques_of(chain, angles).max(), rel=3e-3)


def test_a_full_load_curve_scales_the_gas_and_not_the_inertia(check):
    """The curve is flat over the critical speeds, and the point itself, at 8300 rpm, is at none."""
    curve = {"full_load_rpm": [8200, 8300], "full_load_shares": [0.8, 1]}
    _, figures = check("torsion", ENGINE | {"cylinders": 6}, layout=LAYOUTS["six"][0], torsion=GEOMETRY | curve)
    chain, lower = chain_of("six"), 1.1 + 0.8 * (BAR - 1.1)
    angles = angles_of("six", chain, figures["torque_speed"], lower)
    assert figures["torque_speed"] < 8200 and figures["torque"] == approx(torques_of(chain, angles).max(), rel=1e-4)


@pytest.mark.parametrize(("spacing", "journal"), [(None, 25), (131, 46)])
def test_a_throws_stiffness_is_that_of_the_shaft_between_the_mains(check, spacing, journal):
    torsion = {"throw_inertia_kg_m2": 0.0071, "flywheel_inertia_kg_m2": 0.13, "shear_modulus_mpa": 78000}
    _, figures = check("torsion", crankshaft=SHAFT, layout=THREE | {"throw_spacing_mm": spacing}, torsion=torsion)
    stiffness = figures["throw_stiffness"]
    assert stiffness == approx(2.6 * 78e9 * solid_throw(journal).torsional_stiffness, rel=0.02)
    natural = reference_shaft.natural_hz([0.0071 + ROD] * 3 + [0.13], [stiffness] * 3)
    assert figures["frequency_1"] == approx(natural[0])
