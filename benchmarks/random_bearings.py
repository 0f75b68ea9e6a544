"""Seeded bearings, from sound ones to some that cannot work: how each ends, and how long it takes."""

import math
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from typing import Any

import numpy as np

from benchmarks.timing import row, table
from xlcalc import ConvergenceError, InputError
from xlcalc.functions import REGISTRY

Call = tuple[tuple[Any, ...], dict[str, Any]]  # the arguments of a BEARING_… function, and its options


def _loads(random: np.random.Generator, rpm: float, greatest: float) -> list[list[Any]]:
    """Draw two orders of inertia, a load that turns with the crank, and a firing peak; now and then a steady load."""
    angle = np.arange(720.0)
    turn, parts = np.radians(angle), random.uniform(0, 1, 4) * (random.random(4) < 0.8)
    force = parts[0] * (np.cos(turn) + 0.3 * np.cos(2 * turn)) + parts[1] * np.exp(1j * turn) + 0.3 * parts[2] + 0.05
    force = force - 3 * parts[3] * np.exp(-(((angle - 372) / random.uniform(15, 35)) ** 2))
    force *= greatest / np.abs(force).max() * np.exp(2j * np.pi * random.random())
    journal = rpm * (1 + random.choice([0, 0.3]) * np.cos(turn))
    return [
        ["angle_deg", "fx_n", "fy_n", "journal_rpm"],
        *np.column_stack([angle, force.real, force.imag, journal]).tolist(),
    ]


def fed(seed: int) -> Call:
    random = np.random.default_rng(seed)
    between, chance = random.uniform, lambda share: random.random() < share
    diameter = 30 * 7 ** random.random()
    length, rpm = diameter * between(0.25, 0.7), between(3, 22) / diameter * 19_000
    clearance, greatest = diameter * between(0.3, 0.7), 2 * 25 ** random.random() * diameter * length
    options: dict[str, Any] = {"cavitation": "jfo", "supply_gauge_bar": between(1, 6)}
    if chance(0.35):
        options |= {"hole_diameter_mm": length * between(0.12, 0.35), "hole_angle_deg": between(0, 360)}
    else:
        options["groove_width_mm"] = length * between(0.1, 0.3)
        if chance(0.75):
            options |= {"groove_span_deg": between(20, 270), "groove_middle_deg": between(0, 360)}
    if chance(0.3):
        options |= {"housing": "rod" if chance(0.5) else "bulkhead", "housing_diameter_mm": diameter * between(1.4, 2)}
        options |= {"shank_width_mm": 0.6 * diameter} if options["housing"] == "rod" else {}
    if chance(0.4 if "housing" in options else 0.05):
        options["piezoviscosity_per_gpa"] = between(8, 16)
    if chance(0.25):
        options |= {
            "surfaces": "rough",
            "journal_roughness_um": between(0.1, 0.3),
            "shell_roughness_um": between(0.2, 0.6),
        }
    if chance(0.2):
        options |= {"supply_c": between(70, 120), "thermoviscosity_per_k": 0.022}
    if chance(0.1):
        options |= {"misalignment_um": clearance * between(0, 0.15), "misalignment_angle_deg": between(0, 360)}
    if chance(0.1):
        options["hourglass_um"] = -clearance * between(0, 0.1)
    return (_loads(random, rpm, greatest), rpm, diameter, length, clearance, between(3, 15)), options


def shaped(seed: int) -> Call:
    """Draw a bearing for the quick film: a loaded edge or a barrel, mostly near contact; now and then a very short
    land.
    """
    random = np.random.default_rng(seed)
    (loads, rpm, diameter, length, clearance, viscosity), _ = fed(seed)
    options: dict[str, Any] = {"misalignment_um": clearance * 0.6 * random.random() ** 2}
    options["misalignment_angle_deg"] = random.uniform(0, 360)
    if random.random() < 0.5:
        options["hourglass_um"] = clearance * random.uniform(-0.5, 0.1)
    if random.random() < 0.3:
        options["groove_width_mm"] = length * random.choice([0.15, 0.15, 0.95])
    if random.random() < 0.3:
        options |= {"supply_c": 100, "thermoviscosity_per_k": 0.022}
    if random.random() < 0.1:
        options["cavitation"] = str(random.choice(["gumbel", "sommerfeld"]))
    return (loads, rpm, diameter, length, clearance, viscosity), options


def ending(call: Call) -> tuple[str, float, dict[str, Any]]:
    """A result, contact or an error; the seconds; and the summary."""
    arguments, options = call
    start = time.perf_counter()
    try:
        found: dict[str, Any] = dict(REGISTRY["BEARING_SUMMARY"].call(*arguments, options))
    except (InputError, ConvergenceError):
        return "error", time.perf_counter() - start, {}
    assert all(math.isfinite(value) for value in found.values() if isinstance(value, float))
    return "contact" if found["contact"] else "result", time.perf_counter() - start, found


def survey(name: str, make: Callable[[int], Call], count: int, baseline: float) -> None:
    with ProcessPoolExecutor() as pool:
        list(pool.map(ending, [make(count)] * 8))  # each process loads its kernels
        endings, seconds, found = zip(*pool.map(ending, map(make, range(count))), strict=True)
    times = np.percentile(seconds, [50, 90, 100])
    table(name, "Results", "Contact", "Errors", "Median time", "Nine in ten", "Longest")
    row(
        str(count),
        *(str(endings.count(kind)) for kind in ("result", "contact", "error")),
        *(f"{one:.2g} s, {one / baseline:.2g} baselines" for one in times),
    )
    errors = [one["min_film_error_um"] / one["min_film_um"] for one in found if "min_film_error_um" in one]
    over = sum(one > 0.025 for one in errors)
    print(f"\nThe film's estimated error has a median of {np.median(errors):.1%}, and is over 2.5 % in {over}.")
    if lost := [abs(one["inflow_l_min"] / one["side_flow_l_min"] - 1) for one in found if "inflow_l_min" in one]:
        print(f"Oil in against oil out: at most {max(lost):.2%} apart.")
