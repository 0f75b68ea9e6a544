"""Keys that follow from others: masses from weighed parts, the cylinders from a preset, an oil from its grade."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from xlcalc.bearing.housing import Housing
from xlcalc.case.case import Case
from xlcalc.case.sections import FATIGUE_KEYS
from xlcalc.case.values import Values
from xlcalc.core.errors import InputError, lacking, twice
from xlcalc.core.materials import OILS
from xlcalc.cranktrain.presets import PRESETS
from xlcalc.design import BEARINGS, Oil, Shell

# The parts of each mass, in g. The first stands for the whole when a section needs that.
PARTS_OF = {
    "piston_kg": ("bare_piston_g", "piston_pin_g", "rings_g", "clips_g"),
    "rod_kg": ("big_end_g", "shells_g"),
}
MAY_BE_NONE = ("clips_g", "shells_g")  # a pressed pin has no clips, and a rod may run on rollers


def _masses(engine: Mapping[str, Any]) -> dict[str, float]:
    masses = {}
    for whole, parts in PARTS_OF.items():
        if weighed := [part for part in parts if part in engine]:
            if whole in engine:
                raise InputError(twice(f"engine.{whole}", f"engine.{weighed[0]}"))
            needed = [part for part in parts if part not in MAY_BE_NONE] + ["small_end_kg"] * (whole == "rod_kg")
            if missing := [f"engine.{part}" for part in needed if part not in engine]:
                raise lacking(f"engine.{weighed[0]}", missing)
            masses[whole] = sum(engine[part] for part in weighed) / 1000
    if "rod_kg" in masses:
        masses["rod_kg"] += engine["small_end_kg"]
    return masses


def completed(case: Case) -> Case:
    """With those keys filled in."""
    more: dict[str, dict[str, Any]] = {"engine": _masses(case["engine"].given)}
    if case.has("layout.preset") and not case.has("engine.cylinders"):
        more["engine"]["cylinders"] = len(PRESETS[case["layout"].preset].firing_order)
    filled = {name: {**case[name].given, **keys} for name, keys in more.items() if keys}
    if not case["crankshaft"].given.keys().isdisjoint(FATIGUE_KEYS):
        filled["fatigue"] = {}
    return replace(case, sections={**case.sections, **filled}) if filled else case


def oil_of(values: Values) -> Oil:
    """A grade stands for a data sheet."""
    if values.grade:
        if own := [key for key in ("viscosity_40c_cst", "viscosity_100c_cst") if key in values.given]:
            raise InputError(twice("grade", own[0]))
        sheet = zip(("viscosity_40c_cst", "viscosity_100c_cst", "oil_density_kg_m3"), OILS[values.grade], strict=True)
        values = Values({**dict(sheet), **values.given})
    return values.into(Oil, supply_gauge=values.if_given("supply_gauge_bar"), heat_share=values.if_given("heat_share"))


def shell_of(values: Values, compliance: Housing | None, section: str = "bearing") -> Shell:
    """A small end's shank lies towards −x; a big end's shank, and a main's block, towards +x."""
    kind = {"big_end": "rod", "small_end": "rod", "main_bearings": "bulkhead"}.get(section)
    if values.housing and not values.housing_diameter:
        raise InputError("housing = {kind} needs housing_diameter_mm. Give it.", kind=values.housing)
    return values.into(
        Shell,
        hole_angle=values.if_given("hole_angle_deg"),
        compliance=compliance,
        housing=values.housing or kind,
        is_main=section == "main_bearings",
        held_at=math.pi * (section == "small_end"),
    )


def has_fed_film(case: Case) -> bool:
    """Whether any plain bearing is on the fed film. It is told from the keys, since the case may not be sound."""
    return any(case[section].into(Shell, is_main=False, held_at=0.0).is_fed for section in filter(case.has, BEARINGS))
