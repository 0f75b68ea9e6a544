"""What each template holds: its inputs, its worked example, its charts and its one-cell formulas."""

import tomllib
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import xlcalc
from xlcalc import functions
from xlcalc.case.derived import PARTS_OF
from xlcalc.case.sections import SECTIONS
from xlcalc.core.text import Text as T
from xlcalc.parts.press_fit.part import PRESS_FIT
from xlcalc.parts.throw.part import THROW

_DEMO = tomllib.loads((Path(xlcalc.__file__).parent / "demo.toml").read_text("utf-8"))
_FILE_KEYS = (
    "compliance",
    "loads",
    "force_unit",
    "column",
    "point",
    "angle_column",
    "sheet",
    "decimal",
)  # the import button has its own cells


class Curve(NamedTuple):
    id: str
    chart: int  # which of its part's charts


class OneCell(NamedTuple):
    """A function called on the input cells."""

    label: T
    function: str
    arguments: str


@dataclass(frozen=True)
class Example:
    name: str
    title: T
    keys: Sequence[str]
    usual: Sequence[str]  # those on the first screen
    values: dict[str, Any]
    sketches: Sequence[str]
    curves: Sequence[Curve] = ()  # of a template that needs the add-in
    cells: Sequence[OneCell] = ()
    table: list[list[Any]] | None = field(default_factory=lambda: [["angle_deg", "pressure_bar"]])
    headlines: Sequence[str] = ()  # ids of figures to repeat on the first sheet
    spare_checks: int = 8  # rows beyond the example's
    spare_figures: int = 44

    @property
    def given(self) -> dict[str, Any]:
        return {key: value for key, value in self.values.items() if key in self.keys}


def _keys(section: str, only: str = "") -> list[str]:
    return [f"{section}.{key}" for key in (only.split() or SECTIONS[section].fields) if key not in _FILE_KEYS]


def _demo(*sections: str) -> dict[str, Any]:
    return {f"{section}.{key}": value for section in sections for key, value in _DEMO.get(section, {}).items()}


def _without(values: dict[str, Any], idle: str) -> dict[str, Any]:
    """An example holds no value that has no effect in it."""
    return {key: value for key, value in values.items() if key != idle}


def _study(kind: str, vary: str, low: float, high: float) -> dict[str, Any]:
    return {"study.kind": kind, "study.vary": vary, "study.low": low, "study.high": high}


_LINKAGE, _MASSES = "rpm bore_mm stroke_mm rod_length_mm", "piston_kg rod_kg small_end_kg"
_PRESSURE = _keys("pressure", "peak_bar compression_ratio intake_bar combustion_start_deg")
_OUTPUT = _keys("pressure", "torque_nm power_kw losses_bar")
_WEIGHED = [f"engine.{part}" for parts in PARTS_OF.values() for part in parts]
_ORDER = _keys("layout", "preset arrangement numbering firing_order throw_angles_deg bank_angle_deg split_pin_deg")
_SWEEP = _keys("study", "kind vary low high points vary2 low2 high2 points2")
_BIG_END = functions.BIGEND_LOADS(functions.PRESSURE_MODEL(17.5, 1.5, 110, 88, 143), 3600, 83, 88, 143, 0.72, 0.69, 0.2)
_LOADS = [_BIG_END[0], *([round(value, 2) for value in row] for row in _BIG_END[1:])]
_ALL = [name for name in SECTIONS if name not in ("pressure", "engine", "operating", "bearing")]
LISTED, POINT_KEYS = (1, 2), ("name", "rpm", "peak_bar", "intake_bar")  # the table of operating points
_POINTS = [f"operating.{number}.{key}" for number in LISTED for key in POINT_KEYS]
_ENGINE = _keys("engine", f"fuel strokes {_LINKAGE} max_rpm {_MASSES} rod_inertia_kg_mm2 crankcase_bar")
_USUAL = [*_keys("engine", "fuel bore_mm stroke_mm rod_length_mm rpm"), *_PRESSURE[:2]]
_RUNNING = {key: value for key, value in _demo("engine", "pressure").items() if key != "engine.max_rpm"}
# The plain formulas cover the stresses of a shaft of one piece of steel.
_NOT_PLAIN = ("material", *PRESS_FIT.fields, *THROW.fields)
_STEEL_SHAFT = [key for key in _keys("crankshaft") if key.partition(".")[2] not in _NOT_PLAIN]
_UNFED_BIG_END = _without(_demo("big_end"), "big_end.hole_diameter_mm")

EXAMPLES = {
    one.name: one
    for one in (
        Example(
            "crankshaft",
            SECTIONS["crankshaft"].title,
            ["basis", "engine.cylinders", *_ENGINE, *_PRESSURE, *_POINTS, *_STEEL_SHAFT, *_SWEEP],
            ["engine.cylinders", *_USUAL, *_keys("engine", _MASSES), *_keys("crankshaft")[:6]],
            _RUNNING | _demo("crankshaft") | _study("smallest", "crankshaft.web_thickness_mm", 12, 26),
            ["crankshaft"],
        ),
        Example(
            "rod",
            SECTIONS["rod"].title,
            ["basis", *_ENGINE, *_PRESSURE, *_POINTS, *_keys("rod"), *_keys("bolts"), *_SWEEP],
            [
                *_USUAL,
                *_keys("engine", _MASSES),
                *_keys("rod", "shape height_mm width_mm flange_mm web_mm yield_mpa tensile_mpa surface"),
            ],
            _without(_RUNNING, "engine.fuel")
            | _demo("rod")
            | {"rod.tensile_mpa": 1000, "rod.surface": "peened"}
            | _study("smallest", "rod.width_mm", 10, 20),
            ["rod", "rod_ends", "bolts", "haigh", "stretch"],
        ),
        Example(
            "pin",
            SECTIONS["pin"].title,
            ["basis", *_ENGINE, *_PRESSURE, *_POINTS, *_keys("pin"), *_SWEEP],
            [*_USUAL, *_keys("pin")[:9]],
            _RUNNING | _demo("pin") | _study("smallest", "pin.outer_diameter_mm", 22, 34),
            ["pin"],
        ),
        Example(
            "balance",
            SECTIONS["balance"].title,
            [*_keys("engine", f"rpm stroke_mm rod_length_mm {_MASSES}"), *_WEIGHED, *_keys("balance")],
            [
                *_keys("engine", f"rpm stroke_mm rod_length_mm {_MASSES}"),
                *_keys("balance", "crank_g hung_g added_g target_factor radius_mm holes hole_angle_deg"),
                *_keys("balance", "drill_diameter_mm depth_limit_mm rods_per_pin"),
            ],
            {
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
        Example(
            "bearing",
            SECTIONS["bearing"].title,
            ["engine.rpm", *_keys("bearing"), *_keys("oil"), *(key for key in _keys("study") if key != "study.part")],
            [
                "engine.rpm",
                *_keys("bearing", "diameter_mm length_mm radial_clearance_um groove_width_mm film_limit_um"),
                *_keys("bearing", "specific_load_limit_mpa"),
                *_keys("oil", "grade viscosity_mpas viscosity_40c_cst viscosity_100c_cst temperature_c supply_c"),
            ],
            {"engine.rpm": 3600, "bearing.diameter_mm": 52, "oil.viscosity_mpas": 7.5, "study.kind": "best_clearance"}
            | {key.replace("big_end", "bearing"): value for key, value in _UNFED_BIG_END.items()},
            ["bearing"],
            [Curve("bearing", chart) for chart in range(4)],
            [
                OneCell(
                    T("{label}, µm", label=T("Film without groove or defect")),
                    "BEARING_HMIN",
                    "case_table,engine_rpm,bearing_diameter_mm,bearing_length_mm,bearing_radial_clearance_um,"
                    'INDEX(xlcalc_figures,MATCH("bearing.viscosity",INDEX(xlcalc_figures,0,5),0),2)',
                )
            ],
            table=_LOADS,
        ),
        Example(
            "torsion",
            SECTIONS["torsion"].title,
            [
                "basis",
                "engine.cylinders",
                *_ENGINE,
                *_PRESSURE,
                *_OUTPUT,
                *_POINTS,
                *_ORDER,
                *_keys("crankshaft"),
                *_keys("torsion"),
                *_keys("flywheel"),
            ],
            [
                *_USUAL,
                *_keys("engine", f"max_rpm {_MASSES}"),
                "layout.preset",
                *_keys("torsion", "throw_inertia_kg_m2 flywheel_inertia_kg_m2 pulley_inertia_kg_m2 loss_factor"),
                *_keys("torsion", "damper ring_inertia_kg_m2"),
            ],
            _demo("engine", "pressure", "crankshaft")
            | {"basis": "modern", "layout.preset": "inline4", "torsion.throw_inertia_kg_m2": 0.006}
            | {
                "torsion.flywheel_inertia_kg_m2": 0.18,
                "torsion.pulley_inertia_kg_m2": 0.003,
                "torsion.damper": "rubber",
            }
            | {"torsion.ring_inertia_kg_m2": 0.006, "torsion.nose_stiffness_nm_rad": 150_000}
            | {"crankshaft.crankpin_fillet_mm": 2.5, "crankshaft.journal_fillet_mm": 2.5, "crankshaft.oil_hole_mm": 5}
            | {"crankshaft.tensile_mpa": 900, "crankshaft.forging": "drop"},
            ["crankshaft", "gear", "press_fit"],
            [Curve("torsion", chart) for chart in range(3)],
            spare_checks=13,
            spare_figures=85,
        ),
        Example(
            "engine",
            SECTIONS["layout"].title,
            [
                "basis",
                *_keys("engine"),
                *_PRESSURE,
                *_OUTPUT,
                *_POINTS,
                *(f"operating.{number}.torque_nm" for number in LISTED),
                *(key for section in _ALL for key in _keys(section)),
            ],
            ["basis", "engine.cylinders", *_USUAL, *_keys("engine", f"max_rpm strokes {_MASSES}"), _PRESSURE[2]],
            _demo("engine", "pressure", *_ALL)
            | {"basis": _DEMO["basis"]}
            | {f"operating.1.{key}": value for key, value in _DEMO["operating"][0].items()},
            ["engine", "crankshaft", "rod", "rod_ends", "bolts", "pin", "balance", "bearing", "overhang", "press_fit"],
            [*(Curve("big_end", chart) for chart in range(4)), Curve("engine", 0), Curve("layout", 0)],
            spare_checks=80,
            spare_figures=680,  # room for a straight sixteen with shape defects
        ),
    )
}
