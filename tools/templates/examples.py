"""The templates that calculate without the add-in: their inputs and their worked examples."""

from typing import Any

from xlcalc.case.derived import PARTS_OF
from xlcalc.case.sections import SECTIONS
from xlcalc.hosts.workbook.examples import (
    ENGINE,
    LINKED,
    MASSES,
    POINTS,
    PRESSURE,
    USUAL,
    Example,
    keys_of,
    values_of,
    without,
)
from xlcalc.model import FICHES
from xlcalc.parts.crankshaft.inputs import M53
from xlcalc.parts.press_fit.part import PRESS_FIT
from xlcalc.parts.throw.part import THROW

_WEIGHED = [f"engine.{part}" for parts in PARTS_OF.values() for part in parts]
_SWEEP = keys_of("study", "kind vary low high points vary2 low2 high2 points2")
_RUNNING = {"basis": FICHES} | without(values_of("engine", "pressure"), "engine.max_rpm")
# The plain formulas cover the stresses of a shaft of one piece of steel.
_NOT_PLAIN = ("material", *PRESS_FIT.fields, *THROW.fields)
_STEEL_SHAFT = [key for key in keys_of("crankshaft") if key.partition(".")[2] not in _NOT_PLAIN]


def _study(kind: str, vary: str, low: float, high: float) -> dict[str, Any]:
    return {"study.kind": kind, "study.vary": vary, "study.low": low, "study.high": high}


_NATIVE = (
    Example(
        "crankshaft",
        SECTIONS["crankshaft"].title,
        ["basis", "engine.cylinders", *ENGINE, *PRESSURE, *POINTS, *_STEEL_SHAFT, *_SWEEP],
        [
            "basis",
            "engine.cylinders",
            *USUAL,
            *keys_of("engine", MASSES),
            *keys_of("crankshaft")[:6],
            "crankshaft.factors",
        ],
        _RUNNING
        | values_of("crankshaft")
        | {"crankshaft.factors": M53}
        | _study("smallest", "crankshaft.web_thickness_mm", 12, 26),
        ["crankshaft"],
    ),
    Example(
        "rod",
        SECTIONS["rod"].title,
        ["basis", *ENGINE, *PRESSURE, *POINTS, *keys_of("rod"), *keys_of("bolts"), *_SWEEP],
        [
            "basis",
            *USUAL,
            *keys_of("engine", MASSES),
            *keys_of("rod", "shape height_mm width_mm flange_mm web_mm yield_mpa tensile_mpa surface"),
        ],
        without(_RUNNING, "engine.fuel")
        | values_of("rod")
        | {"rod.tensile_mpa": 1000, "rod.surface": "peened"}
        | _study("smallest", "rod.width_mm", 10, 20),
        ["rod", "rod_ends", "bolts", "haigh", "stretch"],
    ),
    Example(
        "pin",
        SECTIONS["pin"].title,
        ["basis", *ENGINE, *PRESSURE, *POINTS, *keys_of("pin"), *_SWEEP],
        ["basis", *USUAL, *keys_of("pin")[:9]],
        _RUNNING | values_of("pin") | _study("smallest", "pin.outer_diameter_mm", 22, 34),
        ["pin"],
    ),
    Example(
        "balance",
        SECTIONS["balance"].title,
        ["basis", *keys_of("engine", f"rpm stroke_mm rod_length_mm {MASSES}"), *_WEIGHED, *keys_of("balance")],
        [
            "basis",
            *keys_of("engine", f"rpm stroke_mm rod_length_mm {MASSES}"),
            *keys_of("balance", "crank_g hung_g added_g target_factor radius_mm holes hole_angle_deg"),
            *keys_of("balance", "drill_diameter_mm depth_limit_mm rods_per_pin"),
        ],
        {
            "basis": FICHES,
            "engine.rpm": 9000,
            "engine.stroke_mm": 44,
            "engine.rod_length_mm": 85,
            "engine.piston_kg": 0.09,
            "engine.rod_kg": 0.085,
            "engine.small_end_kg": 0.037,
            "balance.crank_g": 902,
            "balance.hung_g": 19,
            "balance.target_factor": 0.55,
            "balance.radius_mm": 27,
            "balance.holes": 2,
            "balance.hole_angle_deg": 25,
            "balance.drill_diameter_mm": 8,
            "balance.depth_limit_mm": 24,
        },
        ["balance"],
        table=None,
        headlines=[
            f"balance.{id}"
            for id in (
                "reciprocating_factor",
                "static_factor",
                "dynamic_factor",
                "removal",
                "final_factor",
                "bob_weight",
            )
        ],
    ),
)
EXAMPLES = {one.name: one for one in _NATIVE} | LINKED
