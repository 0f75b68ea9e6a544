"""What the bearing functions share: from their arguments to a solution, and from that to a summary's rows."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from xlcalc import effort
from xlcalc.analyses import orbit_tables
from xlcalc.bearing.housing import Housing
from xlcalc.bearing.orbit import UNRESOLVED, Orbit
from xlcalc.case.derived import oil_of, shell_of
from xlcalc.case.values import Values
from xlcalc.core.errors import ConvergenceError, InputError
from xlcalc.core.field import is_blank, unwrap
from xlcalc.core.units import MPA
from xlcalc.findings import cautions
from xlcalc.findings.curves import in_unit
from xlcalc.functions.registry import Rows
from xlcalc.tables.compliance import read_compliance
from xlcalc.tables.loads import LoadRecord, read_loads

if TYPE_CHECKING:
    from xlcalc.analyses.lubrication import Solution

_ERRORS = {  # the rows of a summary that have their error in another
    "min_film_um": "min_film_error_um",
    "peak_pressure_mpa": "peak_pressure_error_mpa",
    "side_flow_l_min": "side_flow_error_l_min",
    "power_full_w": "power_error_w",
    "temperature_c": "temperature_error_k",
    "asperity_pressure_mpa": "asperity_pressure_error_mpa",
}


def _housing(argument: Any, option: Any) -> Housing | None:
    if not is_blank(unwrap(argument)) and option is not None:
        raise InputError("compliance is given both as an argument and as an option. Keep one.")
    given = argument if option is None else option
    if isinstance(name := unwrap(given), str | Path) and not is_blank(name):
        if effort.is_limited():  # the cell would not notice a change of the file
            raise InputError(
                "compliance names a file, which a cell does not read. Give its range as the last argument."
            )
        return read_compliance(Path(str(name).strip()))
    return None if is_blank(name) else read_compliance(given)


def inputs_of(
    rpm: float,
    diameter_mm: float,
    length_mm: float,
    clearance_um: float | None,
    viscosity_mpas: float,
    options: Values,
    compliance: Any,
) -> Values:
    sizes = {"diameter_mm": diameter_mm, "length_mm": length_mm, "radial_clearance_um": clearance_um}
    housing = {"compliance": _housing(compliance, options["compliance"])}
    return Values({"rpm": rpm, **sizes, "viscosity_mpas": viscosity_mpas, **options.given, **housing})


def solution_under(record: LoadRecord, inputs: Values) -> "Solution":
    from xlcalc.analyses import lubrication

    shell = shell_of(inputs, inputs["compliance"])
    return lubrication.solve(shell, oil_of(inputs), record.at(inputs["rpm"], shell.misalignment_angle), inputs.rpm)


def named_rows(figures: dict[str, float]) -> Rows:
    return [[name, float(in_unit(name, si))] for name, si in figures.items()]


def closing_rows(solution: "Solution", figures: dict[str, float]) -> Rows:
    """The rows of a summary that follow `contact`: further figures, the errors, and any warning."""
    further = orbit_tables.further(solution)
    errors = orbit_tables.errors(solution, figures | further)
    rows = named_rows(further | {_ERRORS[name]: errors[name] for name in _ERRORS if name in errors})
    return [*rows, *(["warning", str(text)] for text in cautions.of_the_film(solution.orbit))]


def peak_mpa(orbit: "Orbit") -> float:
    """MPa. A cell shows no error beside it, so one that a fed film has not resolved is refused."""
    peak = float(orbit.performance.peak_pressure.max()) / MPA
    if orbit_tables.is_fed(orbit) and orbit.accuracy.pressure > UNRESOLVED:
        raise ConvergenceError(
            "The peak pressure, about {peak:.0f} MPa, still changes from one grid to the next. BEARING_SUMMARY gives "
            "it with its error; or raise nodes_around and nodes_along.",
            peak=peak,
        )
    return peak


def solution_of(loads: Any, inputs: Values) -> "Solution":
    return solution_under(read_loads(loads, inputs.reading), inputs)
