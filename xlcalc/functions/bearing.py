"""Worksheet functions of a bearing. The solvers, and numba with them, load at the first call."""

import math
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from xlcalc import search
from xlcalc.analyses import orbit_tables
from xlcalc.bearing import holes, oil
from xlcalc.bearing.steady import constant_load, sommerfeld
from xlcalc.case.derived import oil_of, shell_of
from xlcalc.case.fields import FIELDS, bearings
from xlcalc.case.values import Values
from xlcalc.core.errors import ConvergenceError, InputError, suggest
from xlcalc.core.materials import OILS
from xlcalc.core.units import CST, DEG, MPA, MPAS, UM
from xlcalc.findings.curves import as_rows, in_unit
from xlcalc.functions.bearing_calls import closing_rows, inputs_of, named_rows, peak_mpa, solution_of, solution_under
from xlcalc.functions.registry import Options, Rows, worksheet
from xlcalc.tables.loads import LoadRecord, read_loads
from xlcalc.verification.limits import TEMPERATURE

if TYPE_CHECKING:
    pass

_HEAT = [field for field in bearings.OIL if field.name not in ("viscosity_mpas", "temperature_c")]
_ROUGHNESS = ("journal_roughness_um", "shell_roughness_um")
_BEARING = (bearings.SHAPE, bearings.FEED, bearings.HOUSING, bearings.SURFACES, *_ROUGHNESS)
_OPTIONS = (*_BEARING, _HEAT, "force_unit", "angle_column", "decimal", "column", "point")
_UNHEATED = ("supply_gauge_bar", "piezoviscosity_per_gpa")  # the oil's options that a steady bearing takes
_SWEPT = {
    field.name: field
    for group in (bearings.SIZE, bearings.SHAPE, bearings.FEED, bearings.HOUSING, bearings.SURFACES, bearings.OIL)
    for field in (*group, *map(FIELDS.__getitem__, ("rpm", *_ROUGHNESS)))
    if field.kind == "number"
}


def _swept(record: LoadRecord, inputs: Values) -> list[float | str]:
    """Film, peak pressure and power."""
    try:
        orbit = solution_under(record, inputs).orbit
        if orbit.contact:
            return [0.0, "contact", "contact"]
        return [float(orbit.film.min()) / UM, peak_mpa(orbit), orbit.mean(orbit.performance.power_full)]
    except ConvergenceError:
        return ["not solved"] * 3


@worksheet(*_OPTIONS)
def BEARING_HMIN(
    loads: Any,
    rpm: float,
    diameter_mm: float,
    length_mm: float,
    radial_clearance_um: float,
    viscosity_mpas: float,
    options: Options = None,
    compliance: Any = None,
) -> float:
    """Minimum oil film over the periodic orbit, µm; 0 on contact."""
    inputs = inputs_of(rpm, diameter_mm, length_mm, radial_clearance_um, viscosity_mpas, options, compliance)
    return float(solution_of(loads, inputs).orbit.film.min()) / UM


@worksheet(*_OPTIONS)
def BEARING_PMAX(
    loads: Any,
    rpm: float,
    diameter_mm: float,
    length_mm: float,
    radial_clearance_um: float,
    viscosity_mpas: float,
    options: Options = None,
    compliance: Any = None,
) -> float:
    """Peak film pressure over the periodic orbit, MPa. On contact there is none, and the result is an error."""
    orbit = solution_of(
        loads, inputs_of(rpm, diameter_mm, length_mm, radial_clearance_um, viscosity_mpas, options, compliance)
    ).orbit
    return peak_mpa(orbit)


@worksheet(*_OPTIONS)
def BEARING_SUMMARY(
    loads: Any,
    rpm: float,
    diameter_mm: float,
    length_mm: float,
    radial_clearance_um: float,
    viscosity_mpas: float,
    options: Options = None,
    compliance: Any = None,
) -> Rows:
    """Rows of name and value: film, pressure, their angles, flow, friction, temperature, contact (1 or 0) and
    method; then a fed film's figures, and the numerical errors.
    """
    solution = solution_of(
        loads, inputs_of(rpm, diameter_mm, length_mm, radial_clearance_um, viscosity_mpas, options, compliance)
    )
    figures, orbit = orbit_tables.summary(solution), solution.orbit
    return [
        *named_rows(figures),
        ["contact", float(orbit.contact)],
        ["method", orbit.method],
        *closing_rows(solution, figures),
    ]


@worksheet(*_OPTIONS)
def BEARING_ORBIT(
    loads: Any,
    rpm: float,
    diameter_mm: float,
    length_mm: float,
    radial_clearance_um: float,
    viscosity_mpas: float,
    options: Options = None,
    compliance: Any = None,
) -> Rows:
    """A row for each angle: the journal's position, film, load, peak pressure, side flow, friction and power."""
    orbit = solution_of(
        loads, inputs_of(rpm, diameter_mm, length_mm, radial_clearance_um, viscosity_mpas, options, compliance)
    ).orbit
    return as_rows({name: in_unit(name, si) for name, si in orbit_tables.by_angle(orbit).items()})


@worksheet(*_OPTIONS)
def BEARING_FIELD(
    loads: Any,
    rpm: float,
    diameter_mm: float,
    length_mm: float,
    radial_clearance_um: float,
    viscosity_mpas: float,
    angle_deg: float,
    options: Options = None,
    compliance: Any = None,
) -> Rows:
    """The film's pressure at one crank angle, MPa: a row for every 5 degrees from +x, a column for each z in mm."""
    orbit = solution_of(
        loads, inputs_of(rpm, diameter_mm, length_mm, radial_clearance_um, viscosity_mpas, options, compliance)
    ).orbit
    around, along = np.arange(0, 360, 5.0), np.arange(-10, 11) / 20
    field = orbit.pressure_field(orbit.nearest_row(angle_deg * DEG), around * DEG, along)
    return [["theta_deg", *(along * length_mm).tolist()], *np.column_stack([around, field / MPA]).tolist()]


@worksheet(*_OPTIONS)
def BEARING_OIL_HOLE(
    loads: Any,
    rpm: float,
    diameter_mm: float,
    length_mm: float,
    radial_clearance_um: float,
    viscosity_mpas: float,
    options: Options = None,
    compliance: Any = None,
) -> Rows:
    """For every 5 degrees round the journal, from its line along +x at angle 0: the greatest pressure that passes over
    an oil hole there, and 1 if the hole stays out of the loaded zone."""
    places = np.arange(0, 360, 5.0)
    worst = holes.hole_pressure(
        solution_of(
            loads, inputs_of(rpm, diameter_mm, length_mm, radial_clearance_um, viscosity_mpas, options, compliance)
        ).orbit,
        places * DEG,
    )
    return [
        ["hole_deg", "pressure_mpa", "clear"],
        *np.column_stack([places, worst / MPA, holes.is_clear(worst)]).tolist(),
    ]


@worksheet(*_OPTIONS)
def BEARING_SWEEP(
    loads: Any,
    rpm: float,
    diameter_mm: float,
    length_mm: float,
    radial_clearance_um: float,
    viscosity_mpas: float,
    vary: str,
    values: Any,
    options: Options = None,
    compliance: Any = None,
) -> Rows:
    """Minimum film, peak pressure and power lost as one argument or option takes each of some values. The loads stay
    as they are. On contact the film is 0 and the rest reads contact; a row may also read not solved."""
    inputs = inputs_of(rpm, diameter_mm, length_mm, radial_clearance_um, viscosity_mpas, options, compliance)
    if vary not in _SWEPT:
        raise InputError("vary = {vary} cannot be swept. {remedy}", vary=vary, remedy=suggest(vary, _SWEPT))
    record = read_loads(loads, inputs.reading)
    rows = [[value, *_swept(record, Values({**inputs.given, vary: _SWEPT[vary].parse(value)}))] for value in values]
    return [[vary, "min_film_um", "peak_pressure_mpa", "power_full_w"], *rows]


@worksheet(*_OPTIONS, "temperature_limit_c")
def BEARING_BEST_CLEARANCE(
    loads: Any,
    rpm: float,
    diameter_mm: float,
    length_mm: float,
    viscosity_mpas: float,
    low: float,
    high: float,
    options: Options = None,
    compliance: Any = None,
) -> Rows:
    """The radial clearance, from low to high in µm, that gives the thickest minimum film: rows of radial_clearance_um,
    min_film_um and at_bound (1 or 0). With supply_c, the film stays under 150 °C, or under temperature_limit_c."""
    inputs = inputs_of(rpm, diameter_mm, length_mm, None, viscosity_mpas, options, compliance)
    record, field = read_loads(loads, inputs.reading), FIELDS["radial_clearance_um"]
    hottest = inputs.temperature_limit or TEMPERATURE.flag

    def film_at(clearance: float) -> float:
        try:
            solution = solution_under(record, Values({**inputs.given, field.name: clearance}))
        except ConvergenceError:
            return np.nan
        return float(solution.orbit.film.min()) / UM if (solution.temperature or 0.0) <= hottest else np.nan

    best, film = search.greatest(lambda clearances: list(map(film_at, clearances)), field.parse(low), field.parse(high))
    return [[field.name, best], ["min_film_um", film], ["at_bound", float(best in (low, high))]]


@worksheet(*_BEARING, [field for field in _HEAT if field.name in _UNHEATED], "feed")
def BEARING_STEADY(
    load_n: float,
    rpm: float,
    diameter_mm: float,
    length_mm: float,
    radial_clearance_um: float,
    viscosity_mpas: float,
    options: Options = None,
    compliance: Any = None,
) -> Rows:
    """The bearing under a constant load along +x. Rows of name and value: eccentricity, attitude, Sommerfeld number,
    film, friction, flow and peak pressure."""
    from xlcalc.analyses import lubrication, shells
    from xlcalc.bearing.flooded.steady import solve_steady

    inputs = inputs_of(rpm, diameter_mm, length_mm, radial_clearance_um, viscosity_mpas, options, compliance)
    shell, lubricant = shell_of(inputs, inputs["compliance"]), oil_of(inputs)
    if shell.is_fed:
        orbit = lubrication.solve(shell, lubricant, constant_load(load_n, 360), inputs.rpm).orbit
    else:
        bearing = shells.bearing_of(shell, lubricant, inputs.viscosity)
        orbit = solve_steady(replace(bearing, fed_at_widest_gap=options.feed == "widest_gap"), load_n, inputs.rpm)
    x, y = orbit.position[orbit.thinnest_row if shell.is_fed else 0]
    figures = {
        "eccentricity": math.hypot(x, y),
        "attitude_deg": math.atan2(y, x),
        "sommerfeld": sommerfeld(orbit.bearing, load_n, inputs.rpm),
        "min_film_um": orbit.film.min(),
    }
    if not orbit.contact:
        film = orbit.performance
        torque = orbit.performance.torque if orbit_tables.is_fed(orbit) else film.torque_full
        figures |= {
            "friction_coefficient": orbit.mean(torque) / (load_n * shell.diameter / 2),
            "torque_full_nm": orbit.mean(film.torque_full),
            "torque_active_nm": orbit.mean(film.torque_active),
            "power_full_w": orbit.mean(film.power_full),
            "side_flow_l_min": orbit.mean(film.flow),
            "peak_pressure_mpa": film.peak_pressure.max(),
        }
    return [
        *named_rows(figures),
        ["contact", float(orbit.contact)],
        *closing_rows(lubrication.Solution(orbit, None), figures),
    ]


@worksheet()
def OIL_VISCOSITY(
    viscosity_40c_cst: float, viscosity_100c_cst: float, temperature_c: float, oil_density_kg_m3: float = 870.0
) -> float:
    """An oil's dynamic viscosity at a temperature, mPa·s, from its data sheet by Walther's law."""
    return oil.walther(viscosity_40c_cst * CST, viscosity_100c_cst * CST, oil_density_kg_m3)(temperature_c) / MPAS


@worksheet()
def OIL_GRADE_VISCOSITY(grade: str, temperature_c: float) -> float:
    """The dynamic viscosity of a typical oil of this grade, mPa·s, at a low rate of shear."""
    sheet = OILS[grade]
    return oil.walther(sheet.at_40 * CST, sheet.at_100 * CST, sheet.density)(temperature_c) / MPAS
