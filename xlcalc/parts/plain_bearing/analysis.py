"""A plain bearing under its load table."""

import importlib
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from xlcalc.bearing.model import FED, Bearing, specific_load
from xlcalc.common import Calculation, Oil
from xlcalc.core import ConvergenceError
from xlcalc.cranktrain.cycle import LoadTable
from xlcalc.parts.plain_bearing import figures, steps
from xlcalc.parts.plain_bearing.formulas import complete_film
from xlcalc.parts.plain_bearing.inputs import MainShell, Shell
from xlcalc.parts.plain_bearing.solution import Solution
from xlcalc.parts.plain_bearing.supply import oil_at_the_feed


def _add_smooth_film(calc: Calculation[Any], shell: Shell, oil: Oil, table: LoadTable, speed: float) -> None:
    """Asperities keep any film from closing, so a rough bearing is also judged as it would be without them.

    A smooth film that cannot be solved counts as contact.
    """
    from xlcalc.parts.plain_bearing import lubrication

    smooth = replace(shell, surfaces="smooth")
    smooth = smooth if smooth.has_way_in else replace(smooth, cavitation=FED)  # its hole is too wide for the quick film
    try:
        orbit = lubrication.solve(smooth, oil, table, speed).orbit
    except ConvergenceError:
        calc.add(steps.SMOOTH_FILM, 0.0)
        return
    film = calc.add(steps.SMOOTH_FILM, orbit.film.min())
    if not orbit.contact:
        calc.errors[steps.SMOOTH_FILM] = float(film * orbit.accuracy.film)


def _add_demand(calc: Calculation[Any], solution: Solution) -> None:
    shell = calc.given
    if shell.is_splashed:
        calc.add(steps.OIL_DEMAND, 0.0)
    elif calc.has(steps.SUPPLY_PRESSURE) and shell.has_way_in and not solution.orbit.contact:
        calc.add(steps.OIL_DEMAND, solution.heat.flow)


def _add_tight_sizes(calc: Calculation[Any], bearing: Bearing) -> None:
    """The metal cools even a film through which next to no oil passes, so its temperature does not show these slips."""
    if (ratio := 2 * bearing.clearance / bearing.diameter) < steps.TIGHT:
        calc.add(steps.CLEARANCE_RATIO, ratio)
    hole = None if bearing.groove_width or not calc.steps.get(steps.OIL_DEMAND) else calc.given.hole_diameter
    if hole and hole < steps.NARROW * bearing.diameter:
        calc.add(steps.HOLE_RATIO, hole / bearing.diameter)


def prepare_for_threads(calc: Calculation[Any]) -> bool:
    """Tell whether this bearing may need more than the mobility map. If so, import the solvers and their libraries.

    Two threads that import parts of one package at the same moment can find it half initialised.
    """
    shell, elastic = calc.given, calc.assembly.shaft.elastic
    is_tilted = shell.is_main and elastic and elastic.tilts
    may_starve = shell.hole_angle is not None  # a hole that stays under the load needs the fed film
    if not (shell.leaves_the_maps or is_tilted or may_starve):
        return False
    for name in ("xlcalc.parts.plain_bearing.lubrication", "xlcalc.bearing.fed.solve", "scipy.interpolate"):
        importlib.import_module(name)
    return True


def analyse_under(calc: Calculation[Any], table: LoadTable, before: Sequence[LoadTable] = ()) -> None:
    """A bearing that repeats one of those `before` it is solved as that one, whose solution is still at hand."""
    from xlcalc.parts.plain_bearing import lubrication  # loads numba

    shell, terms, speed = calc.given, calc.terms, calc.point.speed
    assert speed
    if shell.is_main and table.misalignment is not None:  # the tilt of the shaft includes the shell's own
        shell = replace(shell, misalignment=0.0)
    oil, twin = oil_at_the_feed(calc), next(filter(table.repeats, before), None)
    solution = lubrication.solve(shell, oil, twin or table, speed)
    if twin:
        solution = replace(solution, orbit=solution.orbit.half_a_cycle_later(table.refined()))
    if shell.film_limit is None and shell.shell_roughness and not shell.is_elastic_or_rough:
        calc.add(steps.FILM_LIMIT, complete_film(terms.journal_roughness, terms.shell_roughness))
    values = figures.summary(solution) | figures.further(solution) | figures.of_the_heat(solution)
    calc.detail, calc.errors = solution, figures.errors(solution, values)
    if steps.COOLEST in values:
        calc.ranges[steps.TEMPERATURE] = values[steps.COOLEST], values[steps.HOTTEST]
    for step, value in values.items():
        calc.add(step, value)
    if not shell.has_partial_groove:  # the area is then the same in all directions, and the formula can be shown
        load = calc.steps[steps.MAX_LOAD]
        calc.add(steps.SPECIFIC_LOAD, specific_load(load, terms.diameter, terms.length, terms.groove_width))
    _add_demand(calc, solution)
    if calc.section in ("big_end", "main_bearings"):
        _add_tight_sizes(calc, solution.orbit.bearing)
    if shell.surfaces == "rough":
        _add_smooth_film(calc, shell, oil, twin or table, speed)


def analyse_main(calc: Calculation[MainShell]) -> None:
    """The slope of a tilting shaft adds to the shell's own misalignment."""
    loads, shell, elastic = calc.loads, calc.given, calc.assembly.shaft.elastic
    table = loads.mains[calc.index]
    if elastic and elastic.tilts and loads.slopes is not None:
        own = shell.misalignment * np.array([np.cos(shell.misalignment_angle), np.sin(shell.misalignment_angle)])
        table = replace(table, misalignment=loads.slopes[calc.index] * shell.length + own)
    analyse_under(calc, table, loads.mains[: calc.index])
