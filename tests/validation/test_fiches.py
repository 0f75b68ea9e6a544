"""The four fiches against worked figures, their tables and calculations by hand."""

import math

import numpy as np
import pytest
import samples
from pytest import approx

from xlcalc import InputError
from xlcalc import functions as xl
from xlcalc.findings.examine import examine
from xlcalc.parts.pin.formulas import Pin

PIN = (30000, 22, 13, 62, 26, 24)


def test_crankshaft_first_position_by_hand():
    assert xl.CRANK_SIGMA1_TDC(40000, 50, 26, 20, 28) == approx(32 * 20000 * (13 + 20 + 14) / (math.pi * 50**3))
    assert xl.CRANK_SIGMA2_TDC(40000, 26, 80, 20) == approx(6 * 20000 * 23 / (80 * 400) + 12.5)
    assert xl.CRANK_SIGMA3_TDC(40000, 60, 26) == approx(3**0.5 * 4 / 3 * 20000 / (math.pi * 900))  # shear governs
    assert xl.CRANK_SIGMA3_TDC(40000, 40, 40) == approx(32 * 20000 * 20 / (math.pi * 40**3))  # bending governs


@pytest.mark.parametrize("ratio", [1, 1.2])
def test_crankshaft_second_position_by_hand(ratio):
    force, torque, twist = math.hypot(12000, 20000), ratio * 12000 * 44, 6000 * 23 / (0.282 * 80 * 400)
    assert xl.CRANK_SIGMA2_ANGLE(12000 * ratio, 20000, 44, 26, 80, 20) == approx(43.125 + 24.75 * ratio + 6.25)
    assert xl.CRANK_SIGMA2_LONG(12000, 20000, 44, 26, 80, 20) == approx(math.sqrt(49.375**2 + 3 * twist**2))
    assert xl.CRANK_SIGMA2_SHORT(12000, 20000, 44, 26, 80, 20, ratio) == approx(
        math.sqrt((24.75 * ratio + 6.25) ** 2 + 3 * (0.745 * twist) ** 2)
    )
    journal = math.sqrt((32 * force / 2 * 13) ** 2 + 3 * (16 * torque) ** 2) / (math.pi * 60**3)
    crankpin = math.sqrt((32 * force / 2 * 47) ** 2 + 3 * (16 * (torque - 6000 * 44)) ** 2) / (math.pi * 50**3)
    assert xl.CRANK_SIGMA3(12000, 20000, 44, 60, 26, 0, ratio) == approx(journal)
    assert xl.CRANK_SIGMA1(12000, 20000, 44, 50, 26, 20, 28, 0, ratio) == approx(crankpin)
    assert xl.CRANK_SIGMA1(12000, 20000, 44, 50, 26, 20, 28, 25, ratio) == approx(crankpin / (1 - 0.5**4))
    assert xl.CRANK_SIGMA3(12000, 20000, 44, 60, 26, 20, ratio) == approx(journal / (1 - 3**-4))


def test_a_pulling_rod_stresses_the_corner_as_much_as_a_pushing_one():
    assert xl.CRANK_SIGMA2_ANGLE(-12000, -20000, 44, 26, 80, 20) == approx(74.125)


def test_greatest_tangential_force_by_virtual_work():
    angle, bar = np.array(samples.pressure()[1:]).T
    travel = np.array([xl.PISTON_TRAVEL(a + 1e-4, 88, 143) - xl.PISTON_TRAVEL(a - 1e-4, 88, 143) for a in angle])
    gas = (bar - 1.01325) / 10 * np.pi * 83**2 / 4
    tangential = gas * travel / np.radians(2e-4) / 44
    found, row = dict(xl.CRANK_TANGENTIAL_MAX(samples.pressure(), 83, 88, 143)), tangential.argmax()
    assert (found["angle_deg"], found["tangential_n"]) == approx((angle[row], tangential[row]))
    assert math.hypot(found["tangential_n"], found["radial_n"]) == approx(
        gas[row] / math.cos(math.radians(xl.ROD_OBLIQUITY(angle[row], 88, 143)))
    )


def test_crankshaft_tables():
    assert [xl.CRANK_TORQUE_RATIO(n) for n in (1, 4, 6, 8, 10, 12, 14, 16)] == approx(
        [1, 1, 1, 1, 1.025, 1.08, 1.14, 1.2]
    )
    torsion = {
        1: (0.208, 0.141, 1.0), 1.5: (0.231, 0.196, 0.859), 1.75: (0.239, 0.214, 0.82), 2: (0.246, 0.229, 0.795),
        2.5: (0.258, 0.249, 0.766), 3: (0.267, 0.263, 0.753), 4: (0.282, 0.281, 0.745), 6: (0.299, 0.299, 0.743),
        8: (0.307, 0.307, 0.742), 10: (0.313, 0.313, 0.742), 20: (0.323, 0.323, 0.742),
    }  # fmt: skip
    for sides, expected in torsion.items():
        assert [value for _, value in xl.CRANK_TORSION_FACTORS(10 * sides, 10)] == approx(expected)
    first, second = (
        ("crankpin", "web", "journal"),
        ("crankpin", "web_long_side", "web_short_side", "web_corner", "journal"),
    )
    for position, places, fuel, row in (
        (1, first, "diesel", "100 150 120 140 40 60"),
        (1, first, "petrol", "160 240 130 150 80 130"),
        (2, second, "diesel", "120 170 120 140 90 130 160 190 90 120"),
        (2, second, "petrol", "160 240 140 170 120 180 170 190 110 120"),
    ):
        found = [xl.CRANK_ADMISSIBLE(position, place, fuel, level) for place in places for level in ("mean", "maximum")]
        assert found == [float(figure) for figure in row.split()]


@pytest.mark.parametrize("shape", ["i", "h", "rectangle", "round"])
def test_rod_sections_against_a_raster(shape):
    y, x = np.meshgrid(np.arange(-12.49, 12.5, 0.02), np.arange(-12.49, 12.5, 0.02))  # y lies in the plane of swing
    box = abs(x) < 8
    inside = {
        "i": box & ((abs(y) > 8.5) | (abs(x) < 2.5)),
        "h": box & ((abs(x) > 4) | (abs(y) < 2.5)),
        "rectangle": box,
        "round": np.hypot(x, y) < 12.5,
    }[shape]
    sizes = {"round": (), "rectangle": (16,)}.get(shape, (16, 4, 5))
    raster = [inside.sum() * 4e-4, (y[inside] ** 2).sum() * 4e-4, (x[inside] ** 2).sum() * 4e-4]
    assert [value for _, value in xl.ROD_SECTION(shape, 25, *sizes)] == approx(raster, rel=1e-3)


def test_rod_by_hand():
    assert xl.ROD_RANKINE_STRESS(30000, 180, 9000, 143, 700, 210000) == approx(189.69, abs=0.005)
    assert xl.ROD_EULER_LIMIT(700, 210000) == approx(54.414, abs=1e-3)
    per_length = 0.75 * 0.69 / 0.143
    assert xl.ROD_FREQUENCY(9000, 143, 0.69, 210000) == approx(
        (math.pi / 0.143) ** 2 * math.sqrt(210e9 * 9e-9 / per_length) / (2 * math.pi)
    )
    assert (xl.ROD_HARMONIC_RANK(1000, 6000, 4), xl.ROD_HARMONIC_RANK(1000, 6000, 2)) == approx((20, 10))
    euler, squash = math.pi**2 * 210000 * 9000 / 143**2, 700 * 180
    assert xl.ROD_ADMISSIBLE_FORCE(180, 9000, 143, 700, 210000, 2) == approx(1 / (1 / euler + 1 / squash) / 2)
    assert xl.ROD_ADMISSIBLE_FORCE(180, 9000, 143, 700, 210000, 2, 2) == approx(
        1 / (1 / euler + 1 / squash) / 2 * 15 / 16
    )
    load, x = 7800 * 180e-6 * (200 * math.pi) ** 2 * 0.044, 0.143 / math.sqrt(3)
    moment = load * 0.143 * x / 6 - load * x**3 / (6 * 0.143)
    assert dict(xl.ROD_WHIP(6000, 88, 143, 180, 9000, 22)) == approx(
        {"load_n_per_mm": load / 1e3, "moment_nm": moment, "stress_mpa": moment * 1e3 * 11 / 9000}
    )


def test_rod_in_a_case_takes_each_plane_with_its_own_length():
    result = examine(samples.case_of("rod"))
    found, force = samples.figures(result), xl.GAS_FORCE(110, 83)
    section = dict(xl.ROD_SECTION("i", 25, 17, 4.5, 5.5))
    assert found["rod.rankine_swing"] == approx(
        xl.ROD_RANKINE_STRESS(force, 241, section["inertia_swing_mm4"], 143, 750, 210000)
    )
    assert found["rod.rankine_across"] == approx(
        xl.ROD_RANKINE_STRESS(force, 241, section["inertia_across_mm4"], 71.5, 750, 210000)
    )
    assert found["rod.tension_force"] == approx(
        0.92 * 0.044 * (120 * math.pi) ** 2 * (1 + 44 / 143) - xl.GAS_FORCE(1.5, 83)
    )
    assert samples.checks(result)["rod.rankine_swing"].limit == approx(750 / 2.2)
    direct = {f"rod__{key}": None for key in ("shape", "width_mm", "flange_mm", "web_mm")} | {
        f"rod__{key}": value for key, value in section.items()
    }
    assert samples.figures(examine(samples.case_of("rod", **direct)))["rod.rankine_across"] == approx(
        found["rod.rankine_across"]
    )


def test_pin_worked_example():
    assert (xl.PIN_SIGMA_LONG(*PIN), xl.PIN_SIGMA_TRANS(*PIN), xl.PIN_SIGMA_EQ(*PIN)) == approx(
        (313.32, 156.81, 271.35), abs=0.005
    )


def test_pin_by_hand():
    inertia, pressure = math.pi * (22**4 - 13**4) / 64, 30000 / (math.pi * 83**2 / 4)
    assert xl.PIN_SIGMA_LONG(*PIN, "method=simplified") == approx(
        pressure * (62 / 83) / ((22 / 83) ** 3 * (1 - (13 / 22) ** 4))
    )
    assert xl.PIN_SIGMA_LONG(*PIN, "method=classical") == approx(7500 * (44 - 12) * 11 / inertia)
    assert xl.PIN_SIGMA_LONG(*PIN, "k_gamma=linear") == approx(xl.PIN_SIGMA_LONG(*PIN, "method=classical"))
    assert xl.PIN_SIGMA_EQ(*PIN, "method=simplified") == approx(0.4 * 30000 / (22 * 62) * (44 / 9) ** 2)
    assert xl.PIN_SHEAR(30000, 22, 13) == approx(15000 * (22**3 - 13**3) / 12 / (inertia * 9))  # VQ/Ib
    x = np.linspace(0, 22, 20001)  # virtual work, on half the span
    moment = 15000 * x - 30000 / 24 * np.maximum(x - 10, 0) ** 2 / 2
    assert xl.PIN_DEFLECTION(*PIN) == approx(np.mean(moment * x) * 22 / (210000 * inertia) * 1e3, rel=1e-4)
    assert xl.PIN_DEFLECTION(*PIN, "method=simplified") == approx(120 / 210000 * 30000 * 62**3 / (22**4 - 13**4))
    assert xl.PIN_OVALISATION(*PIN) == approx(30000 * 8.75**3 / (12 * 210000 * 62 / 96 * 9**3) * 1e3)
    assert xl.PIN_BOSS_PRESSURE(30000, 22, 62, 24) == approx(30000 / (38 * 22))
    assert xl.PIN_BOSS_SHEAR(30000, 36, 22) == approx(0.5 * pressure * 83**2 / (36**2 - 22**2))
    fixed = 22 * 6000 * math.atan(44 / 143) / 30000
    assert [xl.PIN_SLIDING_SPEED(22, 6000, 88, 143, kind) for kind in ("fixed", "floating")] == approx(
        [fixed, fixed / 1.6]
    )


def test_pin_methods_agree_as_far_as_theory_says():
    thin = (30000, 22, 21.9, 62, 26, 24)
    # A thin ring pinched by F/2 bends by Fr/2π and flattens by (π/4 − 2/π)Fr³/2EI; Schlaefke has Fr/8 and Fr³/12EI.
    assert xl.PIN_SIGMA_TRANS(*thin, "method=ring") / xl.PIN_SIGMA_TRANS(*thin) == approx(4 / math.pi, rel=2e-3)
    assert xl.PIN_OVALISATION(*thin, "method=ring") / xl.PIN_OVALISATION(*thin) == approx(
        6 * (math.pi / 4 - 2 / math.pi), rel=1e-3
    )
    assert xl.PIN_OVALISATION(*PIN, "method=simplified") / xl.PIN_OVALISATION(*PIN) == approx(
        0.416 * 8 * (22 / 35) ** 3
    )
    assert 1 < xl.PIN_OVALISATION(*PIN, "method=ring") / xl.PIN_OVALISATION(*PIN) < 1.35  # shear adds to a thick wall's


def test_winkler_stress_is_in_equilibrium_with_the_ring():
    pin, radius = Pin(0.022, 0.018, 0.062, 0.026, 0.024), np.linspace(0.009005, 0.010995, 200)
    side, top = (stress(30000, radius) * 0.062 * 1e-5 for stress in (pin.ring_stress_side, pin.ring_stress_top))
    assert side.sum() == approx(-7500, rel=0.005)
    assert (side - top) @ (radius - 0.01) == approx(7500 * 0.01, rel=0.005)


def test_pin_tables():
    bores = (80, 119.9, 120, 160, 200, 200.1)
    assert [xl.PIN_ADMISSIBLE("15 Cr 3", "commercial", bore) for bore in bores] == [300, 300, 260, 230, 200, 180]
    assert [xl.PIN_ADMISSIBLE("16MnCr5", "commercial", bore) for bore in bores] == [400, 400, 360, 310, 260, 230]
    assert [xl.PIN_ADMISSIBLE(steel, "car", 150) for steel in ("15cr3", "16mncr5")] == [500, 600]
    assert [xl.PIN_DEFLECTION_LIMIT(kind, 100) for kind in ("flexible", "rigid", "large_diesel")] == approx(
        [40, 15, 20]
    )
    assert [xl.PIN_OVALISATION_LIMIT(rule, 100) for rule in ("clearance", "bore", "fixed", "all")] == approx(
        [40, 25, 20, 20]
    )
    shear = samples.checks(examine(samples.case_of("pin")))["pin.boss_shear"]
    assert (shear.mean, shear.limit) == (30, 40)
    with pytest.raises(InputError, match="no figure"):
        xl.PIN_ADMISSIBLE("31crmov9", "car", 80)


def test_balance_worked_examples():
    assert xl.BALANCE_FACTOR(11750, 640, 610, 1857) == approx(0.750, abs=5e-4)
    assert xl.BALANCE_FACTOR_CHANGED(11750, 640, 610, 1857, 540, 520) == approx(0.724, abs=5e-4)
    assert xl.BALANCE_FACTOR_DYNAMIC(11750, 640, 610, 1857, 230) == approx(0.637, abs=5e-4)
    assert xl.BALANCE_VOLUME(190) == approx(24.4, abs=0.05)
    assert xl.BALANCE_FACTOR_RECIP(90, 37, 19) == approx(0.441, abs=5e-4)
    assert xl.BALANCE_FACTOR(987, 0, 90, 19) == approx(0.965, abs=5e-4)
    assert xl.BALANCE_BOB_WEIGHT(90, 85, 37, 0.5) == approx(48 + 63.5)
    assert xl.BALANCE_HOLE_DEPTH(7.8 * math.pi, 20) == approx(10)
    assert xl.BALANCE_PLUG_LENGTH(9.2 * math.pi, 20, 17000) == approx(10)
    assert xl.BALANCE_EQUIVALENT_MASS(100, 40, 60, 30, 50, 60) == approx((40 * 60 + 30 * 50) / 50)


@pytest.mark.parametrize("seed", range(10))
def test_drilling_what_is_asked_reaches_the_target(seed):
    random = np.random.default_rng(seed)
    target, radius, angle = random.uniform(0.68, 0.8), random.uniform(45, 80), random.uniform(10, 45)
    mass = xl.BALANCE_REMOVAL(11750, 640, 610, 1857, target, 100, radius, 3, angle)
    moved = mass / 3 * (1 + 2 * math.cos(math.radians(angle))) * radius / 50
    assert xl.BALANCE_FACTOR(11750 - mass, 640, 610, 1857 - moved) == approx(target)
    mass = xl.BALANCE_REMOVAL_RECIP(500, 150, 300, target, 100, radius, 2, angle)
    assert xl.BALANCE_FACTOR_RECIP(500, 150, 300 - mass * math.cos(math.radians(angle)) * radius / 50) == approx(target)


def test_shaking_of_a_single_cylinder():
    found, whole, ratio = (
        samples.columns(xl.BALANCE_SHAKING(90, 37, 0.6, 9000, 44, 85)),
        0.127 * 0.022 * (300 * np.pi) ** 2,
        22 / 85,
    )
    angle = np.radians(found["angle_deg"])
    assert found["first_along_n"] == approx(0.4 * whole * np.cos(angle), abs=1e-6)
    assert found["first_across_n"] == approx(-0.6 * whole * np.sin(angle), abs=1e-6)
    assert found["second_along_n"] == approx(
        whole * (ratio + ratio**3 / 4 + 15 * ratio**5 / 128) * np.cos(2 * angle), abs=0.05
    )


def test_a_lighter_piston_and_rod_in_a_case():
    masses = {
        "engine__piston_kg": 0.61,
        "engine__rod_kg": 0.64,
        "engine__small_end_kg": 0.23,
        "balance__crank_g": 11750,
        "balance__added_g": 1857,
    }
    new = {"balance__new_piston_g": 520, "balance__new_rod_g": 540, "balance__new_small_end_g": 200}
    found = samples.figures(examine(samples.case_of(**masses, **new)))
    assert [found[f"balance.{id}_factor"] for id in ("static", "dynamic", "new_static")] == approx(
        [75.0, 63.7, 72.4], abs=0.05
    )


@pytest.mark.parametrize("scale", [0.37, 2.9])
def test_scaling_every_length_keeps_the_stresses(scale):
    sections = ("crankshaft", "rod", "pin")
    lengths = {
        f"{s}__{key}": value * scale
        for s in ("engine", *sections)
        for key, value in samples.DEMO[s].items()
        if key.endswith("_mm")
    }
    masses = {
        f"engine__{key}": value * scale**3 for key, value in samples.DEMO["engine"].items() if key.endswith("_kg")
    }
    small, large = (
        examine(samples.case_of(*sections, **changes))
        for changes in ({}, {**lengths, **masses, "engine__rpm": 3600 / scale})
    )
    stresses = [
        [f.value for part in result.parts for f in part.figures if f.unit == "MPa"] for result in (small, large)
    ]
    assert len(stresses[0]) > 35 and stresses[1] == approx(stresses[0])


def test_drilling_the_mass_that_the_parts_lost_falls_short():
    assert (
        xl.BALANCE_FACTOR(11750 - 190, 540, 520, 1857)
        == approx((12620 - 1857) / (12620 + 1857))
        == approx(0.743, abs=5e-4)
    )
    mass = xl.BALANCE_REMOVAL(11750, 540, 520, 2047, 0.75, 100, 50)
    assert (12810 - 2047) / (12810 + 2047 - 2 * mass) == approx(0.75) and round(mass) == 253
