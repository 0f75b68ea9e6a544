"""Arguments of worksheet functions that are no input of a case. Like the functions' names, they are in English."""

from typing import Any

from xlcalc.core.field import TINY, Field
from xlcalc.core.text import LANGUAGES, verbatim
from xlcalc.cranktrain.forces import FRAMES
from xlcalc.parts.crankshaft.formulas import PLACES


def _argument(name: str, help: str, *bounds: Any, **more: Any) -> Field:
    return Field(name, verbatim(name), verbatim(help), *bounds, **more)


def _choice(name: str, help: str, choices: tuple[str, ...], default: str | None = None) -> Field:
    return _argument(name, help, kind="choice", choices=choices, default=default)


ARGUMENTS = (
    _argument("options", 'A two-column range, or text such as "key=value; key=value".', kind="options"),
    _argument("pressure", "A table of crank angle and absolute cylinder pressure in bar.", kind="table"),
    _argument("pressure_bar", "Absolute cylinder pressure.", 0, 1000),
    _argument("angle_deg", "Crank angle from firing top dead centre.", -1e6, 1e6),
    _argument("force_n", "The force on the part.", 0, 1e9),
    _argument("tangential_n", "The rod's force on the crankpin, square to the throw.", -1e9, 1e9),
    _argument("radial_n", "The rod's force on the crankpin, towards the shaft's axis.", -1e9, 1e9),
    _argument("crank_radius_mm", "Half the stroke.", 1, 5000),
    _argument("position", "1: firing top dead centre. 2: greatest tangential force.", 1, 2, kind="integer"),
    _choice("place", "Where in the throw.", PLACES),
    _choice("level", "Which figure of the table.", ("maximum", "mean"), "maximum"),
    _choice("frame", "The axes of the result.", FRAMES, "rod"),
    _choice("source", "Which forces to count.", ("total", "gas", "inertia"), "total"),
    _argument("inertia_mm4", "Second moment of area, for the plane in question.", 0.001, 1e14),
    _argument("buckling_length_mm", "The rod's length in the plane of swing; half of it across.", 1, 1e5),
    _argument("frequency_hz", "The rod's lateral natural frequency.", TINY, 1e7),
    _argument("rank", "Natural frequency over the frequency of the load.", TINY, 1e9),
    _argument("piston_g", "Piston with pin, rings and clips.", 0, 1e8),
    _argument("rod_g", "The whole rod.", 0, 1e8),
    _argument("small_end_g", "What the small end weighs with the rod level.", 0, 1e8),
    _argument(
        "system",
        "A row a mass, headed inertia_kg_m2, stiffness_nm_rad (to the next), and optionally damping_nms_rad (to "
        "ground), loss_factor and firing_deg.",
        kind="table",
    ),
    _argument("torque", "One cylinder's torque over a cycle, headed angle_deg and torque_nm.", kind="table"),
    _argument("drop_mm", "The piston's travel from top dead centre.", 0, 1e4),
    _argument("factor", "The builders' balance factor, as a fraction.", 0, 4),
    _argument("mass_g", "The mass to remove or add.", 0, 1e8),
    _argument("centre_g", "Mass of the hole in the counterweight's middle.", 0, 1e8),
    _argument("pair_g", "Mass of each hole of the pair.", 0, 1e8),
    _argument("pair_radius_mm", "From the shaft's axis to the centres of the pair.", 0.5, 5000),
    _argument("bearing_number", "From 1, at the end of cylinder 1.", 1, 25, kind="integer"),
    _argument("load_n", "The constant load.", TINY, 1e9),
    _choice(
        "feed",
        "widest_gap, as the published charts assume; all_round, as in an orbit.",
        ("widest_gap", "all_round"),
        "widest_gap",
    ),
    _argument("values", "The values that it takes.", -1e9, 1e9, kind="numbers"),
    _argument("inputs", "Rows of key and value, with keys as in a case file: engine.bore_mm.", kind="table"),
    _argument("table", "The pressure trace, or for a lone bearing its load table.", kind="table"),
    _argument(
        "figure_id", "Which figure: its id in the JSON of xlcalc check, such as pin.deflection_schlaefke.", kind="text"
    ),
    _argument("curve", "Which curve: a table's id in the report's data, such as big_end.orbit.", kind="text"),
    _argument("column_names", 'The columns wanted, such as "angle_deg; film_um".', kind="texts"),
    _argument("row_count", "Pad the result to this many rows, to fill an array formula.", 1, 10_000, kind="integer"),
    _choice("lang", "Language of the labels.", LANGUAGES, "en"),
    _argument("function_name", "The function that gave an error, in quotes.", kind="text"),
    *(_argument(f"value_{n}", f"That function's argument number {n}.", kind="any") for n in range(1, 12)),
)
# The pin's own choices for an option whose name the bearing has too.
PIN_METHOD = _choice("method", "Whose formula.", ("schlaefke", "classical", "simplified", "ring"), "schlaefke")
