"""Each plain bearing of a design, under its own load table."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from xlcalc.analyses import orbit_tables
from xlcalc.analyses.sheet import Sheet
from xlcalc.analyses.shells import is_beyond_the_rigid
from xlcalc.arrays import Array
from xlcalc.bearing.model import specific_load
from xlcalc.core import units
from xlcalc.core.formula import leaf, sqrt
from xlcalc.cranktrain.cycle import LoadTable
from xlcalc.cranktrain.loads import CycleLoads
from xlcalc.design import Design, OperatingPoint, Shell

if TYPE_CHECKING:
    from xlcalc.analyses.lubrication import Solution

ROUGHNESS_RATIO = 3  # film over combined roughness, from which the film is complete


def complete_film(journal_roughness: float, shell_roughness: float) -> float:
    """The film thickness that clears the asperities, m, from the Rq of each surface."""
    return ROUGHNESS_RATIO * sqrt(journal_roughness**2 + shell_roughness**2)


def _own_misalignment(shell: Shell) -> Array:
    """The fixed misalignment of a shell along x and y, m."""
    return shell.misalignment * np.array([np.cos(shell.misalignment_angle), np.sin(shell.misalignment_angle)])


def load_tables(section: str, design: Design, point: OperatingPoint, loads: CycleLoads | None) -> dict[str, LoadTable]:
    """By the id of each bearing of a section. A table of the user's own says nothing of the overrun."""
    if section == "bearing":
        return {section: point.bearing_loads} if point.bearing_loads else {}
    assert loads
    elastic = design.layout.shaft.elastic
    if section == "main_bearings" and elastic and elastic.tilts and loads.slopes is not None:
        each = zip(loads.mains, loads.slopes, design.main_bearings, strict=True)
        return {
            f"main_{n}": replace(table, misalignment=slope * shell.length + _own_misalignment(shell))
            for n, (table, slope, shell) in enumerate(each, 1)
        }
    if stem := {"main_bearings": "main", "rolling_mains": "rolling_main"}.get(section):
        return {f"{stem}_{number}": table for number, table in enumerate(loads.mains, 1)}
    return {section: loads.small_end if section == "small_end" else loads.big_end}


def _solved(shell: Shell, point: OperatingPoint, table: LoadTable, before: Sequence[LoadTable]) -> "Solution":
    """A bearing that repeats an earlier one is solved as that, whose solution `lubrication` still has."""
    from xlcalc.analyses import lubrication  # loads numba

    assert point.speed
    if shell.is_main and table.misalignment is not None:  # the tilt of the shaft includes the shell's own
        shell = replace(shell, misalignment=0.0)
    twin = next(filter(table.repeats, before), None)
    solution = lubrication.solve(shell, point.oil, twin or table, point.speed)
    return replace(solution, orbit=solution.orbit.half_a_cycle_later(table.refined())) if twin else solution


def analyse(
    section: str, part: str, shell: Shell, point: OperatingPoint, table: LoadTable, before: Sequence[LoadTable]
) -> Sheet:
    """`before` has the tables of the section's earlier bearings."""

    def given(attribute: str) -> float:
        return leaf(f"{section}:{attribute}", getattr(shell, attribute))

    sheet = Sheet(part, solution=(solution := _solved(shell, point, table, before)))
    if shell.film_limit is None and shell.shell_roughness and not is_beyond_the_rigid(shell):
        sheet.add("film_limit", complete_film(given("journal_roughness"), given("shell_roughness")))
    figures = orbit_tables.summary(solution) | orbit_tables.further(solution)
    for name, value in figures.items():
        sheet.add(units.split(name)[0], value)
    errors = orbit_tables.errors(solution, figures)
    sheet.errors = {units.split(name)[0]: float(error) for name, error in errors.items()}
    sheet.add(
        "specific_load",
        specific_load(sheet.steps["max_load"], given("diameter"), given("length"), given("groove_width")),
    )
    return sheet
