"""One cycle of the journal's motion, ė = v(e, load) + spin × e, by Bogacki and Shampine's 3(2) pair."""

import math
from typing import Any

import numpy as np
from numba.extending import overload
from numpy.typing import NDArray

from xlcalc.arrays import Array
from xlcalc.bearing.assembly import thinnest
from xlcalc.bearing.film import FX, FY, MX, MY, SPIN, Film
from xlcalc.bearing.jit import inlined, inner, kernel
from xlcalc.bearing.mobility import MobilityMap, squeeze
from xlcalc.bearing.model import CONTACT
from xlcalc.bearing.reynolds import balance

_LONGEST = math.radians(4.01)  # step
_STRAIGHT = 0.02  # a step may pass over rows that lie this close to its chord, as a share of the load
_MERGED = 1e-5  # of the film: this close to the last cycle's path, the rest of the cycle is that path
_MOST_STEPS = 100_000  # beyond one a row
STUCK = -1.0


def _squeeze(model: Any, ex: float, ey: float, drive: Array) -> tuple[float, float]:
    raise TypeError("only kernels call this; the overload below is its body")


@overload(_squeeze, inline="always")
def _choose_squeeze(model: Any, ex: Any, ey: Any, drive: Any) -> Any:
    def direct(model: Any, ex: Any, ey: Any, drive: Any) -> Any:
        return balance(model, ex, ey, drive)

    def mapped(model: Any, ex: Any, ey: Any, drive: Any) -> Any:
        return squeeze(model, ex, ey, drive[FX], drive[FY])

    return direct if model.instance_class is Film else mapped


@kernel
def find_stops(angle: Array, drive: Array, stops: NDArray[np.bool_]) -> None:
    """Mark the rows on which a step must end, so that none passes over a spike in the table."""
    start = 0
    for end in range(2, angle.size):
        straight = angle[end] - angle[start] <= _LONGEST
        load = abs(drive[start, FX]) + abs(drive[start, FY]) + abs(drive[end, FX]) + abs(drive[end, FY])
        for row in range(start + 1, end):
            share = (angle[row] - angle[start]) / (angle[end] - angle[start])
            for k in range(drive.shape[1]):
                off = drive[row, k] - drive[start, k] - share * (drive[end, k] - drive[start, k])
                straight = straight and abs(off) <= _STRAIGHT * (0.5 * load if k <= FY else 0.5)
        if not straight:
            start = end - 1
            stops[start] = True
    stops[angle.size - 1] = True


@inner
def _slope(
    model: Any, angle: Array, drive: Array, row: int, t: float, ex: float, ey: float, now: Array
) -> tuple[float, float, float]:
    """Velocity and least film at angle t, which is not before `row`. Where there is no film, the velocity is NaN."""
    while row + 2 < angle.size and angle[row + 1] < t:
        row += 1
    share = (t - angle[row]) / (angle[row + 1] - angle[row])
    for k in range(now.size):
        now[k] = drive[row, k] + share * (drive[row + 1, k] - drive[row, k])
    film = thinnest(model.sections, ex, ey, now[MX], now[MY])
    if math.isnan(ex) or film <= CONTACT / 2:
        return math.nan, math.nan, film
    vx, vy = _squeeze(model, ex, ey, now)
    return vx - now[SPIN] * ey, vy + now[SPIN] * ex, film


@inlined
def _cycle(
    model: Any,
    angle: Array,
    drive: Array,
    stops: NDArray[np.bool_],
    path: Array,
    now: Array,
    tolerance: float,
    drift: float,
) -> float:
    """Fill `path` (x, y, film) from its first row. Returns the gap left between its ends over the film, or STUCK.

    `now` is room for one row of the drive. `drift` is how far the first row has moved since `path` was last filled,
    or 0.
    After contact the journal is set just clear of the shell at the next stop, and the rows between have no film.
    """
    sections = model.sections
    row = stop = int(np.int64(0))  # numba would compile the callees a second time for a literal
    step, t, x, y = _LONGEST, angle[0], path[0, 0], path[0, 1]
    ax = ay = film = 0.0
    fresh = True
    for _ in range(angle.size + _MOST_STEPS):
        if row == angle.size - 1:
            return math.hypot(x - path[0, 0], y - path[0, 1]) / max(film, CONTACT)
        if fresh:
            ax, ay, film = _slope(model, angle, drive, row, t, x, y, now)
            fresh = False
            if row == 0:
                path[0, 2] = film
        while stop <= row or not stops[stop]:
            stop += 1
        if film <= CONTACT:
            while (
                thinnest(sections, x, y, drive[stop, MX], drive[stop, MY]) < 3 * CONTACT and abs(x) + abs(y) > CONTACT
            ):
                x, y = x * (1.0 - CONTACT), y * (1.0 - CONTACT)
            for k in range(row + 1, stop + 1):
                path[k, 0], path[k, 1], path[k, 2] = x, y, 0.0
            row, t, fresh, drift = stop, angle[stop], True, 0.0
            continue
        left = angle[stop] - t
        arrives = step >= left
        h = left if arrives else min(step, 0.5 * left)
        bx, by, _ = _slope(model, angle, drive, row, t + 0.5 * h, x + 0.5 * h * ax, y + 0.5 * h * ay, now)
        cx, cy, _ = _slope(model, angle, drive, row, t + 0.75 * h, x + 0.75 * h * bx, y + 0.75 * h * by, now)
        nx, ny = x + h * (2 * ax + 3 * bx + 4 * cx) / 9, y + h * (2 * ay + 3 * by + 4 * cy) / 9
        dx, dy, new_film = _slope(model, angle, drive, row, t + h, nx, ny, now)
        off_x, off_y = -5 * ax + 6 * bx + 8 * cx - 9 * dx, -5 * ay + 6 * by + 8 * cy - 9 * dy
        error = h / 72 * math.sqrt(off_x * off_x + off_y * off_y) / (tolerance * min(film, new_film))
        if not error <= 1.0:
            step = h * (max(0.2, 0.9 / error ** (1 / 3)) if error > 1.0 else 0.25)
            if step < 1e-14:
                return STUCK
            continue
        step = step if error < 0.01 and step > 4 * h else h * min(4.0, 0.9 / (error + 1e-9) ** (1 / 3))
        gap = math.sqrt((nx - path[stop, 0]) ** 2 + (ny - path[stop, 1]) ** 2)
        end = angle[stop] if arrives else t + h
        while row < stop and angle[row + 1] <= end:
            row += 1
            s = (angle[row] - t) / h
            rise, lead, lag = s * s * (3 - 2 * s), h * s * (1 - s) ** 2, h * s * s * (s - 1)
            px, py = x + rise * (nx - x) + lead * ax + lag * dx, y + rise * (ny - y) + lead * ay + lag * dy
            path[row, 0], path[row, 1], path[row, 2] = (
                px,
                py,
                thinnest(sections, px, py, drive[row, MX], drive[row, MY]),
            )
        if arrives and gap < min(_MERGED * new_film, 0.01 * drift):
            return gap / new_film
        t, x, y, ax, ay, film = end, nx, ny, dx, dy, new_film
    return STUCK


@kernel
def map_cycle(
    chart: MobilityMap,
    angle: Array,
    drive: Array,
    stops: NDArray[np.bool_],
    path: Array,
    now: Array,
    tolerance: float,
    drift: float,
) -> float:
    return _cycle(chart, angle, drive, stops, path, now, tolerance, drift)


@kernel
def direct_cycle(
    film: Film,
    angle: Array,
    drive: Array,
    stops: NDArray[np.bool_],
    path: Array,
    now: Array,
    tolerance: float,
    drift: float,
) -> float:
    return _cycle(film, angle, drive, stops, path, now, tolerance, drift)
