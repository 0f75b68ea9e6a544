"""Searches along one input. They ask for several values at a time, so that these can be worked out side by side."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from xlcalc.errors import InputError

_FINE = 1e-3  # a search ends when it knows the input to this share


def require_range(low: float, high: float) -> None:
    if low >= high:
        raise InputError(f"low = {low:g} must be less than high = {high:g}.")


def greatest(evaluate: Callable[[list[float]], Sequence[float]], low: float, high: float) -> tuple[float, float]:
    """Where a function of a positive input is greatest, and its value there. NaN stands for a point that failed."""
    require_range(low, high)
    known: dict[float, float] = {}
    fresh = np.geomspace(low, high, 13).tolist()
    while fresh:
        known |= zip(fresh, evaluate(fresh), strict=True)
        places = sorted(known)
        best = int(np.argmax(np.nan_to_num([known[place] for place in places], nan=-np.inf)))
        beside = places[max(best - 1, 0) : best + 2]
        fresh = [math.sqrt(place * places[best]) for place in beside if abs(place / places[best] - 1) > _FINE]
    if not known[places[best]] > 0:
        raise InputError(f"No value from {low:g} to {high:g} keeps a film. Widen the range, or lower the load.")
    return places[best], known[places[best]]


def least_passing(
    passes: Callable[[list[float]], Sequence[bool]], low: float, high: float, points: int
) -> float | None:
    """The first of `points` even values that passes, then narrowed down. The answer has been tried, and has four
    figures.
    """
    require_range(low, high)
    places = np.linspace(low, high, points).tolist()
    first = next((index for index, passed in enumerate(passes(places)) if passed), None)
    if not first:
        return None if first is None else low
    below, above = places[first - 1 : first + 1]
    while below < (middle := float(f"{(below + above) / 2:.4g}")) < above and above - below > 1e-9 * (high - low):
        below, above = (below, middle) if passes([middle])[0] else (middle, above)
    return float(above)
