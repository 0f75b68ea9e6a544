"""One pass over a load table, by a kernel, since a call from a cell has no time for thirty calls of numpy."""

import math
from typing import NamedTuple

import numpy as np

from xlcalc.arrays import Array
from xlcalc.bearing.jit import kernel


class Glance(NamedTuple):
    """What one column of a table shows at a glance."""

    low: float
    high: float  # infinite if a cell holds no number
    rises: float  # the count of its steps upwards
    least_step: float
    most_step: float
    # The range of its ratio to the resultant of the other two loads, in the rows where that is over half its peak.
    least_ratio: float
    most_ratio: float


@kernel
def _glance(values: Array, first: int, out: Array) -> None:
    width, rows = values.shape
    for column in range(width):
        low, high, rises, least, most = math.inf, -math.inf, 0.0, math.inf, -math.inf
        for row in range(first, rows):
            value = values[column, row]
            low, high = min(low, value), math.inf if math.isnan(value) else max(high, value)
            if row > first:
                step = value - values[column, row - 1]
                rises, least, most = rises + (step > 0.0), min(least, step), max(most, step)
        out[column, 0], out[column, 1], out[column, 2], out[column, 3], out[column, 4] = low, high, rises, least, most
    for column in range(1, width if width == 4 else 0):
        if out[column, 0] < -0.03 * out[column, 1]:  # a resultant is never negative
            continue
        own, x, y = values[column], values[1 + column % 3], values[1 + (column + 1) % 3]
        peak, least, most = 0.0, math.inf, -math.inf
        for row in range(first, rows):
            peak = max(peak, x[row] * x[row] + y[row] * y[row])
        for row in range(first, rows):
            square = x[row] * x[row] + y[row] * y[row]
            if 4.0 * square > peak:
                ratio = own[row] / math.sqrt(square)
                least, most = min(least, ratio), max(most, ratio)
        out[column, 5], out[column, 6] = least, most


def glance_at(values: Array, first: int) -> list[Glance]:
    """Glance at each column of a table, from the row `first`. Only a table of four columns has ratios."""
    out = np.zeros((values.shape[1], len(Glance._fields)))
    _glance(np.ascontiguousarray(values.T), first, out)
    return list(map(Glance._make, out.tolist()))
