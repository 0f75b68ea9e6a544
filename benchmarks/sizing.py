"""How long sizing takes, and how it fares with seeded briefs from a 50 cm³ two-stroke to a 15-litre diesel."""

import math
import random
import time
from concurrent.futures import ProcessPoolExecutor
from typing import Any, NamedTuple

import numpy as np

import xlcalc
from benchmarks.timing import best, row, table
from xlcalc.case.build import build
from xlcalc.case.casefile import dict_case
from xlcalc.case.fits import ROUNDING
from xlcalc.physics.cranktrain.presets import PRESETS


class Kind(NamedTuple):
    name: str
    fuel: str
    strokes: int
    presets: tuple[str, ...]
    cylinder: tuple[float, float]  # cm³
    stroke_ratio: tuple[float, float]
    piston_speed: tuple[float, float]  # m/s, at the rated speed
    bmep: tuple[float, float]  # bar
    compression: tuple[float, float]


_TWINS = ("twin_360", "twin_180", "twin_270", "v2_45", "v2_90", "boxer2")
_CARS = ("inline3", "inline4", "inline5", "inline6", "v6_60", "v6_90", "v8_cross", "v8_flat", "boxer4", "boxer6")
KINDS = (
    Kind("two-stroke", "petrol", 2, ("single", "single", "twin_180"), (50, 300), (0.85, 1.1), (9, 18), (4, 9), (7, 12)),
    Kind("small engine", "petrol", 4, ("single", "v2_90"), (50, 450), (0.7, 1.0), (5, 10), (6, 9), (8, 9.5)),
    Kind("motorcycle", "petrol", 4, ("single", *_TWINS, "inline4"), (125, 700), (0.6, 1.1), (13, 21), (9, 13), (9, 13)),
    Kind("car", "petrol", 4, _CARS, (300, 750), (0.8, 1.2), (13, 22), (9, 13), (9.5, 12)),
    Kind("turbocharged car", "petrol", 4, _CARS, (330, 550), (0.9, 1.2), (14, 19), (15, 24), (9, 10.5)),
    Kind("car diesel", "diesel", 4, ("single", *_CARS[:7]), (350, 750), (1.0, 1.2), (9, 13), (6, 20), (16, 20)),
    Kind("lorry diesel", "diesel", 4, ("inline4", "inline6"), (950, 2500), (1.1, 1.3), (8, 11), (10, 20), (16, 18)),
)
FOUR = {
    "engine": {"fuel": "petrol", "bore_mm": 82, "stroke_mm": 90, "rpm": 6000, "max_rpm": 6800},
    "layout": {"preset": "inline4"},
    "pressure": {"compression_ratio": 10.5, "power_kw": 110},
}


def brief(seed: int) -> dict[str, Any]:
    """The first seeds of the first and of the last kind are the two ends: 50 cm³, and 15 litres."""
    dice, kind = random.Random(f"brief {seed}"), KINDS[seed % len(KINDS)]
    ends = {0: ("single", 50.0), len(KINDS) - 1: ("inline6", 2500.0)}
    preset, swept = ends.get(seed) or (dice.choice(kind.presets), dice.uniform(*kind.cylinder))
    ratio, cylinders = dice.uniform(*kind.stroke_ratio), len(PRESETS[preset].firing_order)
    bore = 10 * (4 * swept / math.pi / ratio) ** (1 / 3)
    rpm = round(dice.uniform(*kind.piston_speed) * 30_000 / (ratio * bore), -2)
    torque = dice.uniform(*kind.bmep) * cylinders * swept / (10 * math.pi * kind.strokes)
    output = {"torque_nm": round(torque, 1)} if dice.random() < 0.4 else {"power_kw": round(torque * rpm / 9549, 1)}
    engine = {
        "fuel": kind.fuel,
        "strokes": kind.strokes,
        "bore_mm": round(bore, 1),
        "stroke_mm": round(ratio * bore, 1),
    }
    engine |= {"rpm": rpm} | ({"max_rpm": round(rpm * dice.uniform(1.05, 1.2), -2)} if dice.random() < 0.7 else {})
    pressure = {"compression_ratio": round(dice.uniform(*kind.compression), 1), **output}
    return {"engine": engine, "layout": {"preset": preset}, "pressure": pressure}


def outcome(seed: int) -> tuple[str, float, str]:
    """Give what came of a brief, the seconds that it took, and the summary or the reason."""
    start = time.perf_counter()
    try:
        sized = xlcalc.size(brief(seed))
    except xlcalc.InputError as error:
        return "a reason", time.perf_counter() - start, str(error)
    seconds, result = time.perf_counter() - start, xlcalc.check(sized)
    if result.verdict != "pass":
        raise SystemExit(f"Brief {seed} was sized to an engine that does not pass: {result.headline}")
    if any(fit.use > 1 + ROUNDING for fit in build(dict_case(dict(sized))).fits):
        raise SystemExit(f"Brief {seed} was sized to parts that do not fit.")
    use = max(check.utilisation or 0.0 for check in result.checks.values() if check.can_fail)
    return "the margin" if use <= 0.9 + 1e-9 else "less margin", seconds, sized.summary


def speed(baseline: float) -> None:
    xlcalc.size(brief(1))  # compiles
    fast = FOUR | {"engine": {"fuel": "petrol", "bore_mm": 86, "stroke_mm": 86, "rpm": 8000, "max_rpm": 8400}}
    table("Sizing", "Time", "In baselines", "Target")
    for name, case in (
        ("A four at 6000 rpm", FOUR),
        ("A four at 8000 rpm", fast | {"pressure": {"compression_ratio": 11.5, "power_kw": 162}}),
    ):
        seconds = best(lambda case=case: xlcalc.size(case), 1)  # type: ignore[misc]
        row(name, f"{seconds:.1f} s", f"{seconds / baseline:.1f}", "40")


def survey(count: int = 200) -> None:
    with ProcessPoolExecutor() as pool:
        found = list(pool.map(outcome, range(count)))
    ends = ("the margin", "less margin", "a reason")
    table("Briefs", *(f"With {end}" for end in ends), "Median time", "Longest")
    for index, kind in enumerate(KINDS):
        own = found[index :: len(KINDS)]
        seconds = [one[1] for one in own]
        counts = (str(sum(one[0] == end for one in own)) for end in ends)
        row(kind.name, *counts, f"{np.median(seconds):.1f} s", f"{max(seconds):.0f} s")
    for seed, (end, _, words) in enumerate(found):
        if end != ends[0]:
            print(f"\nBrief {seed}: {words}")
