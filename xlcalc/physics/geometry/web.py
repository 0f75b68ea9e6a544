"""The outline of a web: the convex hull of some circles, with a counterweight. The crankpin lies along +x."""

import cmath
import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from xlcalc.physics.geometry.outline import Arc, Outline

Circle = tuple[float, float]  # the centre's x, and the radius


class Counterweight(NamedTuple):
    """A sector round the shaft's axis, which is as thick as the web and is centred opposite the crankpin."""

    radius: float
    span: float  # rad


def _hull(circles: Sequence[Circle]) -> list[Arc]:
    """Give the upper half of the hull. A tangent rolls round one circle until it touches one further to the left."""
    arcs: list[Arc] = []
    (centre, radius), start = max(circles, key=sum), 0.0
    while True:
        cosines = {(x, r): (r - radius) / (centre - x) for x, r in circles if x < centre and x - r < centre - radius}
        if not cosines:
            return [*arcs, Arc(centre, radius, start, math.pi)]
        following = max(cosines, key=cosines.__getitem__)
        end = math.acos(min(cosines[following], 1.0))
        arcs.append(Arc(centre, radius, start, end))
        (centre, radius), start = following, end


def root_between(function: Callable[[float], float], low: float, high: float) -> float:
    from scipy.optimize import brentq  # a case without counterweights need not wait for it

    return float(brentq(function, low, high, xtol=1e-14))


def _until(arcs: Sequence[Arc], is_past: Callable[[complex], float]) -> list[Arc]:
    """Give the arcs up to the point at which a measure, which is negative at their start, passes 0."""
    number = next(number for number, arc in enumerate(arcs) if is_past(arc.at(1)) >= 0)
    arc = arcs[number]
    if is_past(arc.at(0)) >= 0:  # on the line that leads to this arc
        start, end = arcs[number - 1].at(1), arc.at(0)
        share = root_between(lambda at: is_past(start + at * (end - start)), 0.0, 1.0)
        return [*arcs[:number], Arc(start + share * (end - start))]
    share = root_between(lambda at: is_past(arc.at(at)), 0.0, 1.0)
    return [*arcs[:number], arc._replace(end=arc.start + share * (arc.end - arc.start))]


def outline(circles: Sequence[Circle], weight: Counterweight | None) -> Outline:
    """The counterweight begins at its own flank, or else where its rim comes out of the hull."""
    arcs = _hull(circles)
    if weight is None or weight.radius <= abs(arcs[-1].at(1)):
        return Outline.mirrored(arcs)
    flank = math.pi - weight.span / 2
    arcs = _until(arcs, lambda point: min(abs(cmath.phase(point)) - flank, 1 - abs(point) / weight.radius))
    return Outline.mirrored([*arcs, Arc(0.0, weight.radius, cmath.phase(arcs[-1].at(1)), math.pi)])
