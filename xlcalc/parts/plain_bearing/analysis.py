"""A plain bearing under its load table."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from xlcalc.bearing.model import specific_load
from xlcalc.common import Calculation
from xlcalc.cranktrain.cycle import LoadTable
from xlcalc.parts.plain_bearing import figures, steps
from xlcalc.parts.plain_bearing.formulas import complete_film
from xlcalc.parts.plain_bearing.inputs import MainShell


def analyse_under(calc: Calculation[Any], table: LoadTable, before: Sequence[LoadTable] = ()) -> None:
    """A bearing that repeats one of those `before` it is solved as that one, whose solution is still at hand."""
    from xlcalc.parts.plain_bearing import lubrication  # loads numba

    shell, terms, point = calc.given, calc.terms, calc.point
    assert point.speed
    if shell.is_main and table.misalignment is not None:  # the tilt of the shaft includes the shell's own
        shell = replace(shell, misalignment=0.0)
    twin = next(filter(table.repeats, before), None)
    solution = lubrication.solve(shell, point.oil, twin or table, point.speed)
    if twin:
        solution = replace(solution, orbit=solution.orbit.half_a_cycle_later(table.refined()))
    if shell.film_limit is None and shell.shell_roughness and not shell.is_elastic_or_rough:
        calc.add(steps.FILM_LIMIT, complete_film(terms.journal_roughness, terms.shell_roughness))
    values = figures.summary(solution) | figures.further(solution)
    for step, value in values.items():
        calc.add(step, value)
    calc.detail, calc.errors = solution, figures.errors(solution, values)
    load = calc.steps[steps.MAX_LOAD]
    calc.add(steps.SPECIFIC_LOAD, specific_load(load, terms.diameter, terms.length, terms.groove_width))


def analyse_main(calc: Calculation[MainShell]) -> None:
    """The slope of a tilting shaft adds to the shell's own misalignment."""
    loads, shell, elastic = calc.loads, calc.given, calc.assembly.shaft.elastic
    table = loads.mains[calc.index]
    if elastic and elastic.tilts and loads.slopes is not None:
        own = shell.misalignment * np.array([np.cos(shell.misalignment_angle), np.sin(shell.misalignment_angle)])
        table = replace(table, misalignment=loads.slopes[calc.index] * shell.length + own)
    analyse_under(calc, table, loads.mains[: calc.index])
