"""The worksheet function that gives each checked result, called on the fiche's own cells."""

import re

from tools.templates.native.used import Inputs
from xlcalc.findings.names import step_of
from xlcalc.functions import REGISTRY

# By check: the function, and its arguments that are no inputs of that name. <step> is a step at its worst point.
_GAS = {"force_n": "<gas_force>"}
_SECOND = {
    "tangential_n": "<second.tangential>",
    "radial_n": "<second.radial>",
    "crank_radius_mm": "engine_stroke_mm/2",
    "torque_ratio": "<second.torque_ratio>",
}
_STRUT = {"force_n": "<force>", "area_mm2": "<area>"}
_PIN = _GAS | {"options": '"k_gamma="&used_pin_k_gamma&"; young_mpa="&used_pin_young_mpa'}
_HOLE = {"mass_g": "<mass_each>"}
_CALLS = {
    "crankshaft.first.journal": ("CRANK_SIGMA3_TDC", _GAS),
    "crankshaft.first.web": ("CRANK_SIGMA2_TDC", _GAS),
    "crankshaft.first.crankpin": ("CRANK_SIGMA1_TDC", _GAS),
    "crankshaft.second.journal": ("CRANK_SIGMA3", _SECOND),
    "crankshaft.second.web_long_side": ("CRANK_SIGMA2_LONG", _SECOND),
    "crankshaft.second.web_short_side": ("CRANK_SIGMA2_SHORT", _SECOND),
    "crankshaft.second.web_corner": (
        "CRANK_SIGMA2_ANGLE",
        _SECOND | {"tangential_n": "<second.tangential>*<second.torque_ratio>"},
    ),
    "crankshaft.second.crankpin": ("CRANK_SIGMA1", _SECOND),
    "rod.harmonic_rank": (
        "ROD_HARMONIC_RANK",
        {"frequency_hz": "<natural_frequency>", "rpm": "<angular_speed>*30/PI()", "strokes": "calc_cycle/180"},
    ),
    **{
        f"rod.rankine_{plane}": (
            "ROD_RANKINE_STRESS",
            _STRUT
            | {
                "inertia_mm4": f"<inertia_{plane}>",
                "buckling_length_mm": f"engine_rod_length_mm*used_rod_length_factor_{plane}",
            },
        )
        for plane in ("swing", "across")
    },
    "pin.equivalent_schlaefke": ("PIN_SIGMA_EQ", _PIN),
    "pin.deflection_schlaefke": ("PIN_DEFLECTION", _PIN),
    **{f"pin.ovalisation_{rule}": ("PIN_OVALISATION", _PIN) for rule in ("clearance", "bore", "fixed")},
    "pin.boss_pressure": ("PIN_BOSS_PRESSURE", _GAS),
    "pin.boss_shear": ("PIN_BOSS_SHEAR", _GAS),
    "balance.grade": ("BALANCE_GRADE", {"rpm": "used_engine_rpm"}),
    "balance.hole_depth": ("BALANCE_HOLE_DEPTH", _HOLE),
    "balance.plug_length": ("BALANCE_PLUG_LENGTH", _HOLE),
}
_CYCLE_FORCE = {"crankshaft": "<cycle.radial>", "pin": "<cycle.force>"}


def call(id: str, inputs: Inputs) -> tuple[str, str]:
    """Give the function's name and its call. A result that has no function of its own is read from the whole case."""
    part, step = id.partition(".")[0], step_of(id)
    name, own = _CALLS.get(f"{part}.{(step.twin or step).id}", ("", {}))
    if not name or (step.twin and "force_n" not in own):
        return "CASE_VALUE", f'CASE_VALUE(case_inputs,case_table,"{id}")'
    own = own | {"force_n": _CYCLE_FORCE[part]} if step.twin else own
    arguments = [own.get(field.name) or inputs[f"{part}.{field.name}"] for field in REGISTRY[name].arguments]
    return name, re.sub(r"<([\w.]+)>", rf"INDEX([{part}.\1:],[at.{id}])", f"{name}({','.join(arguments)})")
