"""The figures of an orbit in SI, for cells and reports alike."""

from typing import TYPE_CHECKING

import numpy as np

from xlcalc.bearing import cooling, heat
from xlcalc.bearing.model import specific_load
from xlcalc.common import Step
from xlcalc.parts.plain_bearing import steps
from xlcalc.parts.plain_bearing.solution import ZETAS, Solution, is_fed, is_shaped

if TYPE_CHECKING:
    from xlcalc.bearing.fed.orbit import FedOrbit


_FILMS = (steps.MIN_FILM, *steps.MIN_FILM_AT.values())
_FRICTIONS = (steps.TORQUE_FULL, steps.TORQUE_ACTIVE, steps.TORQUE, steps.POWER_FULL, steps.POWER_ACTIVE, steps.POWER)
_FED_FLOWS = (steps.SUPPLY_FLOW, steps.INFLOW, steps.COOLING_FLOW)  # a quick film takes these from a fit


def summary(solution: Solution) -> dict[Step, float]:
    orbit, bearing = solution.orbit, solution.orbit.bearing
    angle, row, load = orbit.loads.angle, orbit.thinnest_row, np.hypot(*orbit.loads.force.T).max()
    rows: dict[Step, float] = {
        steps.MIN_FILM: orbit.film[row],
        steps.MIN_FILM_ANGLE: angle[row],
        steps.MAX_ECCENTRICITY: np.hypot(*orbit.position.T).max(),
        steps.MAX_LOAD: load,
        steps.SPECIFIC_LOAD: specific_load(load, bearing.diameter, bearing.length, bearing.groove_width),
        steps.VISCOSITY: bearing.viscosity,
    }
    if solution.temperature is not None:
        rows[steps.TEMPERATURE] = solution.temperature
    if is_shaped(orbit):
        rows[steps.MIN_FILM_Z] = orbit.thinnest_section[row] * bearing.length
        rows |= {steps.MIN_FILM_AT[end]: orbit.film_at(zeta).min() for end, zeta in ZETAS.items()}
    if orbit.misaligned and orbit.is_within_clearance:
        rows[steps.MISALIGNMENT_DEGREE] = orbit.misalignment_degree.max()
    if orbit.contact:
        return rows
    film = orbit.performance
    rows |= {
        steps.PEAK_PRESSURE: film.peak_pressure.max(),
        steps.PEAK_PRESSURE_ANGLE: angle[film.peak_pressure.argmax()],
        steps.SIDE_FLOW: orbit.mean(film.flow),
        steps.TORQUE_FULL: orbit.mean(film.torque_full),
        steps.TORQUE_ACTIVE: orbit.mean(film.torque_active),
        steps.POWER_FULL: orbit.mean(film.power_full),
        steps.POWER_ACTIVE: orbit.mean(film.power_active),
    }
    if is_shaped(orbit):
        rows[steps.MAX_MOMENT] = np.hypot(*film.moment.T).max()
    if solution.supply:
        rows[steps.SUPPLY_FLOW] = orbit.mean(orbit.performance.inflow) if is_fed(orbit) else cooling.supply_flow(orbit)
    return rows | {steps.CLOSURE: orbit.closure}


def _of_the_fed_film(orbit: "FedOrbit") -> dict[Step, float]:
    film = orbit.performance
    rows: dict[Step, float] = {
        steps.MIN_FILM_PLACE: orbit.thinnest_place,
        steps.INFLOW: orbit.mean(film.inflow),
        steps.TORQUE: orbit.mean(film.torque),
        steps.POWER: orbit.mean(film.power),
        steps.MEAN_FILLING: orbit.mean(film.filling),
        steps.LEAST_FILLING: film.filling.min(),
    }
    if orbit.bearing.roughness:
        rows |= {
            steps.ASPERITY_PRESSURE: orbit.asperity_pressure.max(),
            steps.ASPERITY_ANGLE: orbit.loads.angle[orbit.asperity_pressure.argmax()],
            steps.ASPERITY_LOAD: film.asperity_load.max(),
            steps.ASPERITY_POWER: orbit.mean(film.power_asperity),
        }
    return rows


def further(solution: Solution) -> dict[Step, float]:
    """Give what follows the summary: the figures of a fed film, and of a heat balance."""
    orbit = solution.orbit
    if orbit.contact:
        return {}
    rows = _of_the_fed_film(orbit) if is_fed(orbit) else {}
    if solution.supply and solution.temperature is not None:
        flow = orbit.mean(orbit.performance.flow) if is_fed(orbit) else cooling.through_flow(orbit)
        power = rows.get(steps.POWER, orbit.mean(orbit.performance.power_full))
        carried = solution.supply.carried_by(flow) * (solution.temperature - solution.supply.temperature)
        rows |= {steps.COOLING_FLOW: flow, steps.OIL_HEAT_SHARE: min(carried / power, 1.0) if power > 0 else 1.0}
    return rows


def errors(solution: Solution, figures: dict[Step, float]) -> dict[Step, float]:
    """Estimate the numerical error of those of these figures that have one."""
    orbit = solution.orbit
    if orbit.contact:
        return {}
    accuracy = orbit.accuracy
    shares = dict.fromkeys(_FILMS, accuracy.film) | dict.fromkeys(_FRICTIONS, accuracy.power)
    shares |= {steps.PEAK_PRESSURE: accuracy.pressure, steps.SIDE_FLOW: accuracy.flow}
    if is_fed(orbit):
        shares |= dict.fromkeys(_FED_FLOWS, accuracy.flow)
    estimates = {step: float(shares[step] * abs(value)) for step, value in figures.items() if step in shares}
    if is_fed(orbit) and orbit.bearing.roughness:
        estimates[steps.ASPERITY_PRESSURE] = float(orbit.asperity_error)
    if solution.supply and solution.temperature is not None:
        rise = solution.temperature - solution.supply.temperature
        drift = rise * (accuracy.flow + accuracy.power) / 2  # the viscosity takes up half
        estimates[steps.TEMPERATURE] = float(heat.SETTLED.get(orbit.method, heat.CLOSELY) + drift)
    return estimates
