"""What a brief must say, and what follows from it before any part is sized."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from xlcalc.case import fits
from xlcalc.case.build import build
from xlcalc.case.parse import varied
from xlcalc.case.setting import with_tables_read
from xlcalc.core import RPM, InputError, T, lacking
from xlcalc.model import LOAD_TABLE, OUTPUT, Assembly, Case
from xlcalc.physics.cranktrain.engine import Engine as RunningEngine

_PURPOSE = T("Sizing")
_PRESETS = {1: "single", 2: "twin_360", 3: "inline3", 4: "inline4", 5: "inline5", 6: "inline6", 8: "v8_cross"}
_ORDER = ("preset", "arrangement", "firing_order", "throw_angles_deg", "bank_angle_deg")
_GEOMETRY = (*_ORDER, "numbering", "split_pin_deg", "throw_spacing_mm", "cylinder_places_mm", "mains", "main_places_mm")
_LINKAGE = ("fuel", "strokes", "cylinders", "rpm", "max_rpm", "bore_mm", "stroke_mm", "rod_length_mm", "offset_mm")


@dataclass(frozen=True)
class Brief:
    case: Case  # as the user gave it, holding its tables
    outline: Assembly  # its operating points and its crankshaft's plan, with masses that only stand in

    @property
    def is_diesel(self) -> bool:
        return bool(self.case.value("engine.fuel") == "diesel")

    @property
    def is_two_stroke(self) -> bool:
        return self.outline.engine.strokes == 2

    @property
    def rods(self) -> int:
        """The number of rods on one throw."""
        return len(self.outline.shaft.rods_of(0))

    @property
    def has_banks(self) -> bool:
        return any(cylinder.bank for cylinder in self.outline.shaft.cylinders)

    @property
    def is_boxer(self) -> bool:
        return self.has_banks and self.rods == 1

    def _rolls(self, rolling: str, plain: str) -> bool:
        """A petrol two-stroke breathes through its crankcase, so it has no oil pressure, and rolling bearings."""
        return self.case.has(rolling) or (self.is_two_stroke and not self.is_diesel and not self.case.has(plain, "oil"))

    @property
    def has_rolling_big_end(self) -> bool:
        return self._rolls("rolling_big_end", "big_end") and not self.case.has("bolts")

    @property
    def has_rolling_mains(self) -> bool:
        return self._rolls("rolling_mains", "main_bearings")

    @property
    def top_speed(self) -> float:
        """The speed of the fastest point that the brief gives, in rpm."""
        return round(max(point.speed for point in self.outline.points if point.speed) / RPM, 6)

    @property
    def span(self) -> float | None:
        """The least distance in mm between two mains, for each throw between them, if the brief settles it."""
        span = self.outline.shaft.least_span
        return span and round(span * 1e3, 6)

    @cached_property
    def is_self_balanced(self) -> bool:
        """Whether the throws cancel each other's first-order forces and couples without any counterweight."""
        assert self.outline.engine.train
        return max(RunningEngine(self.outline.engine.train, self.outline.shaft, 1.0).uncancelled()) < 1e-6


def usual_preset(case: Case) -> str | None:
    """Name the preset for a brief that gives only its number of cylinders, or give None if it describes its layout."""
    if case.has(*(f"layout.{key}" for key in _ORDER)):
        return None
    if not case.has("engine.cylinders") or case.value("engine.cylinders") not in _PRESETS:
        raise lacking(_PURPOSE, ["layout.preset"])
    return _PRESETS[case.value("engine.cylinders")]


def _require_figures(case: Case) -> None:
    if case.has(LOAD_TABLE):
        raise InputError("[bearing] is a lone bearing under a load table, which is no engine to size. Leave it out.")
    needed = ["engine.fuel", "engine.bore_mm", "engine.stroke_mm", "engine.rpm"]
    pressures = {key for section in ("pressure", *case.listed_points) for key in case[section]}
    if case.table is None and "trace" not in pressures:
        needed += [] if "compression_ratio" in pressures else ["pressure.compression_ratio"]
        needed += ["pressure.power_kw"] if pressures.isdisjoint(("peak_bar", *OUTPUT)) else []
    case.require(needed, _PURPOSE)


def brief_of(case: Case) -> Brief:
    _require_figures(case)
    case, preset = with_tables_read(case), usual_preset(case)
    kept = {"engine": _LINKAGE, "layout": _GEOMETRY}
    sections = {name: {key: case[name][key] for key in keys if key in case[name]} for name, keys in kept.items()}
    sections |= {name: dict(case[name]) for name in ("pressure", *case.listed_points)}
    stand_ins: dict[str, Any] = {"engine.piston_kg": 1, "engine.rod_kg": 1, "engine.small_end_kg": 0.3}
    stand_ins |= (
        {} if case.has("engine.rod_length_mm") else {"engine.rod_length_mm": 2 * case.value("engine.stroke_mm")}
    )
    stand_ins |= {"layout.preset": preset} if preset else {}
    outline = build(varied(replace(case, sections=sections), stand_ins)).assembly
    fits.require_all(fits.fits_of(case, outline), case)
    return Brief(case, outline)
