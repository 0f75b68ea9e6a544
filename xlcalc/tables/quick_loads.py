"""Read a plain range of loads quickly enough for a cell, with the result that the whole reader would give.

The whole reader settles once what some headings mean. Each table's numbers then need only a glance.
"""

from functools import lru_cache
from typing import Any

import numpy as np

from xlcalc.arrays import Array
from xlcalc.bearing.glance import Glance, glance_at
from xlcalc.core import DEG, InputError, numbers
from xlcalc.tables import angles, load_columns
from xlcalc.tables.captions import Captions
from xlcalc.tables.grid import Grid
from xlcalc.tables.loads import FORCES, HEAVIEST, MOST_ROWS, LoadRecord, interpret, whole_cycle
from xlcalc.tables.options import Reading
from xlcalc.tables.table import Table


@lru_cache(maxsize=64)
def _as_headed(headings: tuple[str, ...]) -> LoadRecord | None:
    """Read a sound table of unit loads under these headings, which are empty if there are none.

    Give its record if the headings take the columns as angle, fx, fy and speed, in that order and in degrees.
    """
    angle = np.arange(0.0, 720.0, 5.0)
    values = np.column_stack([angle, np.cos(angle * DEG), np.sin(2 * angle * DEG), np.ones(len(angle))])
    found = Table(Grid("loads", values, {}), np.arange(len(angle)), Captions(dict(enumerate(headings))))
    try:
        record = interpret(found, Reading())
    except InputError:
        return None
    is_in_order = np.array_equal(record.force, values[:, 1:3] * record.force[0, 0])
    is_whole = (record.journal_rpm is not None) == (len(headings) == 4)
    has_one_angle = np.array_equal(record.angle, angle * DEG) and not any(map(angles.is_headed, headings[1:]))
    has_error_value = any(map(numbers.CELL_ERROR.match, headings))
    return record if is_in_order and is_whole and has_one_angle and not has_error_value else None


def _may_be_resultant(column: Glance) -> bool:
    """A resultant is never negative. Where the true one is over half its peak, their ratio holds within 4 %."""
    return column.low >= -0.03 * column.high and column.most_ratio <= 1.1 * column.least_ratio


def _leaves_a_doubt(columns: list[Glance], values: Array, is_named: bool) -> bool:
    """Tell whether the numbers of a table may raise one of the questions that the whole reader asks."""
    (angle, *loads), steps, has_speed = columns, len(values) - 1, len(columns) == 4
    if angle.least_step <= 0 or angle.high - angle.low < 100:
        return True
    if has_speed and values[0, 2] - values[0, 1] == 1:  # the first row may number the columns
        return True
    suspects = [] if not has_speed else [3] if is_named else [1, 2, 3]
    for n in (n for n in suspects if _may_be_resultant(columns[n]) and columns[n].low < columns[n].high):
        if load_columns.is_resultant(*(values[:, one] for one in (n, *{1, 2, 3} - {n}))):
            return True
    if is_named:
        return False
    # Without names, a column that runs one way may be a second angle, and one of a single sign may be a size.
    runs_one_way = any(one.low < one.high and not 0.11 < one.rises / steps < 0.89 for one in loads)
    return runs_one_way or steps >= angles.SAMPLE or (loads[0].low >= 0 and load_columns.is_polar(*values.T[1:3]))


@lru_cache(maxsize=64)
def _are_named(headings: tuple[str, ...]) -> bool:
    return angles.is_headed(headings[0]) and load_columns.are_named(headings[1:])


def plainly(cells: Grid) -> LoadRecord | None:
    """Read a range of three or four columns that leaves nothing to find out, in a tenth of the time. Else give None."""
    (rows, width), words = cells.values.shape, cells.texts.get(0)
    if width not in (3, 4) or not 10 < rows <= MOST_ROWS or len(cells.texts) > bool(words):
        return None
    headings = tuple(words.values()) if words else ("",) * width
    if len(headings) != width or not (headed := _as_headed(headings)):
        return None
    values, size = cells.values[bool(words) :], float(headed.force[0, 0])
    columns = glance_at(cells.values, int(bool(words)))
    if not sum(abs(one.low) + abs(one.high) for one in columns) * size <= HEAVIEST:  # or a cell holds no number
        return None
    if _leaves_a_doubt(columns, values, _are_named(headings)):
        return None
    steps = columns[0].least_step, columns[0].most_step
    angle, values, cycle = whole_cycle(cells.name, values[:, 0], values[:, 1:], *steps)
    journal = None if headed.journal_rpm is None else values[:, 2] * headed.journal_rpm[0]
    read: dict[str, Any] = {"angle": angle * DEG, "cycle": cycle * DEG, "force": values[:, FORCES] * size}
    read |= {"journal_rpm": journal, "has_spelt_numbers": cells.has_spelt_numbers}
    return LoadRecord(**vars(headed) | read)
