"""March a fed film until both its orbit and its oil repeat."""

import math
from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from xlcalc import effort
from xlcalc.arrays import Array
from xlcalc.bearing.fed import measure
from xlcalc.bearing.fed.march import ContactError, March, Snapshot, Taken
from xlcalc.core.errors import ConvergenceError

PARTS = 4  # of a cycle: after each, the film is held against itself a cycle before
CLOSED = 2e-3  # the most that the gap may differ, of itself; and the oil in the film, of a cycle's flow
_NEARLY_CLOSED = 0.02  # enough at the end of the patience, and then counted in the error
_MOST_CYCLES = 40
_LEAST_FLOW = 0.01  # of the gap's volume in a cycle: a smaller flow is no yardstick


@dataclass
class Cycle:
    """The steps of one cycle, in the order taken. It may begin at any part of the load table."""

    start: Snapshot
    steps: list[Taken]
    viscosity: float
    gap: float = math.inf  # by how much it fails to repeat
    contact: float | None = None  # the angle at which it ends short
    angle: Array = field(init=False)
    weight: Array = field(init=False)
    found: Array = field(init=False)

    def __post_init__(self) -> None:
        self.angle = np.array([step.angle for step in self.steps])
        lengths = np.array([step.now.length for step in self.steps])
        self.weight = lengths / (lengths.sum() or 1.0)
        self.found = np.array([step.found for step in self.steps]).reshape(-1, measure.COLUMNS)

    @property
    def outflow(self) -> float:
        return float(self.weight @ (self.found[:, measure.FLOW_MINUS] + self.found[:, measure.FLOW_PLUS]))


class _Part(NamedTuple):
    start: Snapshot
    steps: list[Taken]


def run_part(march: March) -> Iterator[Taken]:
    """March to the end of the part in which the march stands."""
    course = march.course
    ends = [*(course.angle[0] + course.cycle * n / PARTS for n in range(1, PARTS)), course.angle[-1]]
    if march.angle == ends[-1]:
        march.angle = course.angle[0]
    until = next(end for end in ends if end > march.angle)
    while march.angle < until:
        yield march.step(until)


def _gap(march: March, cycle: Cycle) -> float:
    cells, then = march.cells, cycle.start
    moved = np.abs(cells.room - then.room) / np.maximum(cells.room, cells.laws.sigma)
    stored = cells.step * ((cells.room - cells.void - then.room + then.void) @ cells.width).sum()
    return max(float(moved.max()), abs(stored) / max(cycle.outflow * march.course.cycle, _LEAST_FLOW * 2 * np.pi))


def close(march: March, reheat: Callable[[Cycle], float | None], most_work: float) -> Cycle:
    """The last cycle, once it repeats at a viscosity that `reheat` accepts by giving None in place of a better one."""
    parts: deque[_Part] = deque(maxlen=PARTS)
    fresh, cycle = 0, None  # parts since the viscosity changed
    for count in range(_MOST_CYCLES * PARTS):
        effort.report(len(march.cells.void), len(march.cells.zeta), count // PARTS + 1)
        parts.append(_Part(march.snapshot(), []))
        try:
            for step in run_part(march):
                parts[-1].steps.append(step)
        except ContactError:
            steps = [step for part in parts for step in part.steps]
            return Cycle(parts[0].start, steps, march.viscosity, 0.0, contact=march.angle)
        if (fresh := fresh + 1) < PARTS:
            continue
        cycle = Cycle(parts[0].start, [step for part in parts for step in part.steps], march.viscosity)
        cycle.gap = _gap(march, cycle)
        if (cycle.gap < CLOSED or fresh % PARTS == 0) and (viscosity := reheat(cycle)):
            march.viscosity, fresh, cycle.gap = viscosity, 0, math.inf
        elif cycle.gap < CLOSED:
            return cycle
        if march.work > most_work:
            break
    if cycle and cycle.gap < _NEARLY_CLOSED and not reheat(cycle):
        return cycle
    raise ConvergenceError(
        "The fed film did not repeat itself within {cycles} cycles. The journal whirls, or the film is slowly running "
        "dry: give it more load, or more oil.",
        cycle.gap if cycle else math.inf,
        cycles=count // PARTS + 1,
    )
