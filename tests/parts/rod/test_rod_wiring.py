"""From a case's keys to the checks of the rod, against a calculation that is made afresh."""

import numpy as np
import reference
import samples
from pytest import approx
from wired import BAR, ENGINE, GAS

import xlcalc


def test_rod(check):
    rod = {"shape": "h", "height_mm": 19, "width_mm": 24, "flange_mm": 3.5, "web_mm": 4.5, "yield_mpa": 640}
    rod |= {"young_mpa": 198000, "density_kg_m3": 7650, "safety_factor": 1.9, "admissible_mpa": 270}
    rod |= {"length_factor_swing": 0.95, "length_factor_across": 0.65, "oscillating_share": 0.7}
    checks, figures = check("rod", rod=rod)
    area, swing, across = 7 * 19 + 17 * 4.5, (7 * 19**3 + 17 * 4.5**3) / 12, (19 * 24**3 - 14.5 * 17**3) / 12
    shank = reference.cylinder(ENGINE, BAR, 8300)["shank"]
    force, natural = max(GAS, shank.max()), np.pi / 2 * np.sqrt(198e9 * swing * 1e-12 / (0.7 * 0.61 * 0.141**3))
    euler = [np.pi**2 * 198000 * inertia / (k * 141) ** 2 for inertia, k in ((swing, 0.95), (across, 0.65))]
    rank = natural / (8300 / 120)
    expected = {
        "tension": (-shank.min() / area, 270),
        "compression": (force / area, 270),
        "harmonic_rank": (rank, 10),
        "rankine_swing": (force / area + force * 640 / euler[0], 640 / 1.9),
        "rankine_across": (force / area + force * 640 / euler[1], 640 / 1.9),
        "dynamic_buckling": (force, (1 - 1 / (4 * rank**2)) / (1 / (640 * area) + 1 / min(euler)) / 1.9),
    }
    assert checks.pop("piston_rise")["value"] == approx(-shank.min() * 141 / (198000 * area), rel=1e-5)
    assert {id: (one["value"], one["limit"]) for id, one in checks.items()} == {
        id: approx(pair, rel=1e-5) for id, pair in expected.items()
    }
    assert checks["harmonic_rank"]["utilisation"] == approx(10 / rank) and checks["rankine_swing"]["origin"] == "user"
    whip = 7650e-12 * area * (8300 * np.pi / 30) ** 2 * 43.5
    assert figures["whip_stress"] == approx(whip * 141**2 / (9 * 3**0.5) * 9.5 / swing)


def test_the_terminal_lists_a_bolts_stress_at_assembly_once_among_its_figures(run, tmp_path):
    case = {name: samples.DEMO[name] for name in ("format", "engine", "pressure")}
    case["bolts"] = {"thread_mm": 9, "pitch_mm": 1, "property_class": "12.9", "preload_n": 42000}
    printed = run("check", samples.write_case(tmp_path / "bolts.toml", case))[1]
    assert printed.count("\n  Stress at assembly ") == 1


def test_a_thread_that_is_rolled_last_gains_nothing_at_its_yield_force_and_a_warning_says_so():
    def is_warned(preload):  # an M9 × 1 has 51.05 mm², and class 8.8 yields at 640 MPa: 32.7 kN
        bolts = {"thread_mm": 9, "pitch_mm": 1, "property_class": "8.8", "rolling": "after", "preload_n": preload}
        found = xlcalc.check({"engine": samples.DEMO["engine"], "pressure": samples.DEMO["pressure"], "bolts": bolts})
        return any("adds no fatigue strength" in warning for warning in found.warnings)

    assert is_warned(33000) and not is_warned(28000)
