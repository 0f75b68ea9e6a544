"""A commented case for a preset, to start from."""

import json
from typing import Any

from xlcalc.case.sections import SECTIONS
from xlcalc.core import Field, T, customary
from xlcalc.physics.cranktrain.presets import PRESETS

_TORQUE = 45  # N·m of one cylinder of the example
_DAMPER = {"damper": "viscous", "ring_inertia_kg_m2": 0.02}


def _sections(preset: str) -> dict[str, dict[str, Any]]:
    """Each cylinder is that of a petrol engine of 500 cm³."""
    order, angles = PRESETS[preset]
    count, rods = len(order), 2 if "bank_angle_deg" in angles else 1  # on a throw
    return {
        "engine": {"fuel": "petrol", "rpm": 5500, "max_rpm": 6500, "bore_mm": 86, "stroke_mm": 86, "rod_length_mm": 143}
        | {"piston_kg": 0.42, "rod_kg": 0.55, "small_end_kg": 0.15},
        "pressure": {"compression_ratio": 10, "torque_nm": _TORQUE * count},
        "layout": {"preset": preset, "throw_spacing_mm": 80 + 20 * rods} | ({"mains": 3} if preset == "boxer2" else {}),
        "balance": {"target_factor": 0.5},
        "crankshaft": {"journal_diameter_mm": 60, "journal_length_mm": 29, "crankpin_diameter_mm": 52}
        | {"crankpin_length_mm": 5 + 20 * rods, "web_width_mm": 100, "web_thickness_mm": 23}
        | {
            "material": "42crmo4",
            "forging": "drop",
            "crankpin_fillet_mm": 2.5,
            "journal_fillet_mm": 2.5,
            "oil_hole_mm": 6,
        },
        "torsion": {"throw_inertia_kg_m2": 0.012, "pulley_inertia_kg_m2": 0.003}
        | (_DAMPER if count // rods > 2 else {}),
        "flywheel": {"outer_diameters_mm": [280], "widths_mm": [26]},
        "rod": {"shape": "i", "height_mm": 23, "width_mm": 16, "flange_mm": 4.5, "web_mm": 4.5, "material": "42crmo4"},
        "bolts": {"thread_mm": 9, "pitch_mm": 1, "preload_n": 36000, "cap_kg": 0.15}
        | {"property_class": "12.9", "rolling": "after"},
        "pin": {"outer_diameter_mm": 22, "inner_diameter_mm": 12, "pin_length_mm": 56, "boss_gap_mm": 22}
        | {"small_end_width_mm": 20, "steel": "16mncr5", "duty": "car", "bosses": "flexible"},
        "oil": {"grade": "10W-40", "supply_c": 100, "supply_gauge_bar": 4},
        "big_end": {"length_mm": 19, "radial_clearance_um": 24, "hole_diameter_mm": 6, "lining": "lead_bronze_overlay"},
        "main_bearings": {"length_mm": 24, "radial_clearance_um": 26, "groove_width_mm": 3, "lining": "aluminium_tin"},
    }


def _in_customary_units(field: Field, value: Any) -> Any:
    if isinstance(value, list):
        return [_in_customary_units(field, item) for item in value]
    return float(f"{customary(field).from_own(value):.4g}")


def starter(preset: str, lang: str, is_customary: bool = False) -> str:
    opening = (
        T("These figures are an example's: put your own in, and delete the sections that you do not need."),
        T("A key may end in another unit: bore_in, piston_g, torque_lbf_ft, supply_f, diametral_clearance_in."),
    )
    lines = [*(f"# {text.to(lang)}" for text in opening), "format = 1", f'name = "{preset}"']
    for section, keys in _sections(preset).items():
        lines += ["", f"[{section}]  # {SECTIONS[section].title.to(lang)}"]
        for key, value in keys.items():
            field = SECTIONS[section].fields[key]
            name = customary(field).name if is_customary else key
            typed = value if name == key else _in_customary_units(field, value)
            lines.append(f"{f'{name} = {json.dumps(typed)}':<32}  # {field.label.to(lang)}. {field.help.to(lang)}")
    return "\n".join(lines) + "\n"
