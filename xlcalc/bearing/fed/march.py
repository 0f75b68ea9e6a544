"""A fed film through time, in steps that follow how fast its gap changes."""

import bisect
import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from xlcalc import effort
from xlcalc.arrays import Array
from xlcalc.bearing.drive import FX, FY, MX, MY, SPIN
from xlcalc.bearing.fed import measure
from xlcalc.bearing.fed.balance import Step, set_gap
from xlcalc.bearing.fed.cells import VOLUME, Cells, points
from xlcalc.bearing.fed.newton import STEEPEST, reduced_pressure, settle
from xlcalc.bearing.fed.streaks import MOST_SHIFT
from xlcalc.core.errors import ConvergenceError
from xlcalc.cranktrain.cycle import DEGREE

# At a fineness of 1. A step of half the length has a quarter of the surprise, and half the change.
_LONGEST, _SURPRISE, _CHANGE = 3 * DEGREE, 0.04, 0.4
_BEND = 0.016  # of the greatest load: how far the load may stray from its chord within a step
_SHORTEST = 1e-7
_BRIEF = 2e-4  # a step this short is taken, however the gap jumps
TOUCHING = 1e-3  # of the clearance: smooth surfaces this close are in contact. No grid resolves less.


class Course:
    """The loads against the crank's angle, and how long a step may be at each angle without missing their peaks."""

    def __init__(self, angle: Array, drive: Array, turned: Array, fineness: float) -> None:
        """Each array has the closing row."""
        self.angle, self.cycle, self.fineness = angle.tolist(), angle[-1] - angle[0], fineness
        self._rows = np.column_stack([drive[:, [FX, FY, SPIN, MX, MY]], turned])
        self.fastest = float(np.abs(drive[:, SPIN]).max()) + 1e-9
        force = drive[:, FX] + 1j * drive[:, FY]
        self._longest, length = np.full(len(angle), _LONGEST / fineness), _LONGEST / fineness
        while length > max(np.diff(angle).min() / 2, 0.1 * DEGREE):
            ends = (np.interp(angle + side * length / 2, angle[:-1], force[:-1], period=self.cycle) for side in (-1, 1))
            bent = angle[np.abs(force - sum(ends) / 2) > _BEND / fineness**2 * np.abs(force).max()]
            bent = np.concatenate([bent - self.cycle, bent, bent + self.cycle])
            reach = length + np.diff(angle).max()
            self._longest[np.searchsorted(bent, angle + reach) > np.searchsorted(bent, angle - reach)] = length / 2
            length /= 2

    def _row(self, angle: float) -> int:
        return min(bisect.bisect_right(self.angle, angle), len(self.angle) - 1) - 1

    def longest(self, angle: float) -> float:
        return float(self._longest[self._row(angle)])

    def at(self, angle: float) -> list[float]:
        """The last six items of a `Step`."""
        row = self._row(angle)
        share = (angle - self.angle[row]) / (self.angle[row + 1] - self.angle[row])
        return [one + share * (other - one) for one, other in zip(*self._rows[row : row + 2].tolist(), strict=True)]


class Taken(NamedTuple):
    """A step that was taken."""

    now: Step
    angle: float  # of its middle
    amplitude: Array
    found: Array  # the columns of `measure`


class Snapshot(NamedTuple):
    """All that a march needs to go on from the end of a step."""

    angle: float
    length: float
    next_length: float
    amplitude: Array
    rate: Array
    void: Array
    room: Array
    last_volume: Array
    pressure: Array
    reduced: Array


class ContactError(Exception):
    """Smooth surfaces have met, or rough ones are crushed, so the march cannot go on."""


@dataclass
class March:
    cells: Cells
    course: Course
    viscosity: float = 1.0
    work: float = 0.0  # Newton's rounds so far
    angle: float = field(init=False)
    _length: float = _BRIEF
    _next_length: float = _BRIEF
    _rate: Array = field(init=False)

    def __post_init__(self) -> None:
        self.angle, self._rate = self.course.angle[0], np.zeros_like(self.cells.amplitude)
        self._fit_volumes()

    def _fit_volumes(self) -> None:
        """Make the stored volumes those of the amplitudes in hand."""
        cells = self.cells
        for volume, back in ((cells.room, 0.0), (cells.last_volume, self._length / 2)):
            cells.amplitude[:] = cells.last_amplitude + self._rate * (self._length / 2 - back)
            now = Step(1.0, 0.0, self.viscosity, *self.course.at(max(self.angle - back, self.course.angle[0])))
            set_gap(cells, now)
            volume[:] = cells.local[::2, :, VOLUME]

    def snapshot(self) -> Snapshot:
        cells = self.cells
        arrays = (cells.last_amplitude, self._rate, cells.void, cells.room, cells.last_volume)
        copies = (array.copy() for array in (*arrays, cells.pressure, cells.reduced))
        return Snapshot(self.angle, self._length, self._next_length, *copies)

    def restore(self, kept: Snapshot) -> None:
        cells = self.cells
        self.angle, self._length, self._next_length, cells.last_amplitude[:], self._rate[:] = kept[:5]
        cells.void[:], cells.room[:], cells.last_volume[:], cells.pressure[:], cells.reduced[:] = kept[5:]

    def take_over(self, coarse: "March") -> None:
        """Go on from where a march on a coarser grid stands."""
        cells, old, count = self.cells, coarse.cells, len(coarse._rate)
        self.angle, self._length, self.viscosity = coarse.angle, coarse._length, coarse.viscosity
        self._next_length = coarse._length / 4
        cells.last_amplitude[:count], self._rate[:count] = old.last_amplitude, coarse._rate
        self._fit_volumes()
        columns, old_columns = points(len(cells.void))[::2], points(len(old.void))[::2]
        for new, values in ((cells.void, old.void), (cells.pressure, old.pressure)):
            rings = np.array([np.interp(columns, old_columns, ring, period=2 * np.pi) for ring in values.T])
            new[:] = [np.interp(cells.zeta, old.zeta, line) for line in rings.T]
        cells.void[:] = np.minimum(cells.void, cells.room)
        cells.reduced[:] = reduced_pressure(cells.laws.barus, cells.pressure)

    def _stuck(self) -> Exception:
        cells = self.cells
        if cells.laws.barus * cells.pressure.max() > STEEPEST / 2:
            return ConvergenceError(
                "The film's pressure runs away at {angle:.0f}°, as it can where the oil thickens under pressure and "
                "the housing yields too little. Give an elastic housing, or leave piezoviscosity_per_gpa out.",
                angle=self.angle / DEGREE,
            )
        if cells.last_volume.min() < 5 * TOUCHING:
            return ContactError()
        return ConvergenceError(
            "The fed film did not settle at {angle:.0f}°. Check the units of the loads, the viscosity and the "
            "clearance, and that the feed can reach the loaded zone.",
            angle=self.angle / DEGREE,
        )

    def step(self, until: float) -> Taken:
        """Take one step, as long as its error allows and not past `until`."""
        cells, fineness, left = self.cells, self.course.fineness, until - self.angle
        length = min(self._next_length, self.course.longest(self.angle), MOST_SHIFT * cells.step / self.course.fastest)
        length = left / math.ceil(left / length - 1e-9)
        pressure, reduced = cells.pressure.copy(), cells.reduced.copy()
        while True:
            since = (length + self._length) / 2
            now = Step(length, length / 2 / since, self.viscosity, *self.course.at(self.angle + length / 2))
            np.add(cells.last_amplitude, self._rate * since, out=cells.amplitude)
            rounds, surprise, change = settle(cells, now)
            if math.isinf(surprise) and length < self._length / 4:  # what was foreseen is no help
                cells.amplitude[:], cells.pressure[:], cells.reduced[:] = cells.last_amplitude, pressure, reduced
                more, surprise, change = settle(cells, now)
                rounds += more
            self.work += rounds + 1
            excess = fineness * max(math.sqrt(surprise / _SURPRISE), change / _CHANGE)
            if excess < 1.6 or (length < _BRIEF and math.isfinite(excess)):
                break
            if length < _SHORTEST:
                raise self._stuck()
            cells.pressure[:], cells.reduced[:] = pressure, reduced
            length *= max(0.9 / excess, 0.3)
        self._rate = (cells.amplitude - cells.last_amplitude) / since
        taken = Taken(now, self.angle + length / 2, cells.amplitude.copy(), np.zeros(measure.COLUMNS))
        measure.finish(cells, now, taken.found)
        self.angle = until if length > left * (1 - 1e-9) else self.angle + length
        self._length, self._next_length = (
            length,
            max(length * min(0.9 / (excess + 1e-9), 1.4), min(1.4 * length, _BRIEF)),
        )
        if cells.laws.barus * taken.found[measure.PEAK] > 0.9 * STEEPEST:
            raise self._stuck()
        if not cells.laws.sigma and cells.gap.min() < TOUCHING:
            raise ContactError
        effort.check()
        return taken
