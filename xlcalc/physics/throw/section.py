"""The plane mesh that is swept round a crankpin or a journal, with half of the web's thickness.

Its x runs from the web's face into the web, so the stub lies at negative x, and r is the radius. Two layers of elements
follow the free surface round the fillet. A rectangular grid fills the metal behind them.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from xlcalc.core.arrays import Array
from xlcalc.physics.geometry.throw import Stub

LEAST_BORE = 0.01  # over the diameter: a solid stub keeps this bore, so that no element shrinks to a line
_FIRST_LAYER = 0.28  # the share of the two layers' depth that the outer one takes
Curve = Callable[[Array], Array]  # from a share of its length to rows of x and r


@dataclass(frozen=True)
class Section:
    points: Array  # [node, x or r]
    elements: NDArray[np.intp]  # [element, node along the surface, node in depth]
    on_the_fillet: list[int]  # the elements whose first nodes in depth lie on the fillet's arc
    on_the_cut: NDArray[np.intp]  # the nodes in the middle of the web, by rising radius
    on_the_end: NDArray[np.intp]  # those in the middle of the stub, likewise


def graded(start: float, end: float, first: float, most: float, growth: float) -> Array:
    """Divide a distance into steps that grow from about `first` to about `most`."""
    steps = [min(first, most)]
    while sum(steps) < abs(end - start) - 0.4 * steps[-1]:
        steps.append(min(growth * steps[-1], most))
    return start + (end - start) * np.cumsum([0, *steps]) / sum(steps)


def _line(start: tuple[float, float], end: tuple[float, float]) -> Curve:
    return lambda share: np.add(start, np.outer(share, np.subtract(end, start)))


def _arc(stub: Stub, start: float, end: float) -> Curve:
    """The angle is 0 where the fillet leaves the stub, and a right angle at its bottom."""

    def places(share: Array) -> Array:
        return np.column_stack(stub.on_the_fillet(start + share * (end - start)))

    return places


def section_of(stub: Stub, cut: float, outer: float, coarsest: float, degree: int, on_the_arc: int) -> Section:
    """Mesh a stub from its middle to the plane x = `cut` within the web, and out to the radius `outer`.

    `coarsest` is the greatest radial size of an element in the web, and `on_the_arc` is an even number of elements.
    """
    radius, fillet, bore = stub.diameter / 2, stub.fillet, max(stub.bore, LEAST_BORE * stub.diameter) / 2
    depth = min(fillet, 0.6 * (cut - stub.recess), 0.6 * (radius - bore))
    start, back, under, bottom = stub.recess - fillet, stub.recess + depth, radius - depth, radius + fillet
    along = graded(start, -stub.length / 2, 1.2 * fillet, radius, 2.5)[::-1]
    outwards = graded(stub.fillet_edge, outer, 1.2 * fillet, coarsest, 2.2)
    before, after = np.linspace(start, back, on_the_arc // 2 + 1), np.linspace(under, bottom, on_the_arc // 2 + 1)

    # Each strip of the two layers lies between a piece of the surface and a piece of the grid's edge.
    edges = [_line((a, under), (b, under)) for a, b in pairwise(before)]
    edges += [_line((back, a), (back, b)) for a, b in pairwise(after)]
    arcs = [_arc(stub, *ends) for ends in pairwise(np.linspace(0, math.pi / 2, on_the_arc + 1))]
    if stub.recess:
        arcs.append(_arc(stub, math.pi / 2, math.pi / 2 + stub.past_the_bottom))
        edges.append(_line((back, bottom), (back, stub.fillet_edge)))
        after = np.append(after, stub.fillet_edge)
    strips = list(zip(arcs, edges, strict=True))
    strips += [(_line((a, radius), (b, radius)), _line((a, under), (b, under))) for a, b in pairwise(along)]
    strips += [(_line((0.0, a), (0.0, b)), _line((back, a), (back, b))) for a, b in pairwise(outwards)]
    layers = [(*strip, *ends) for ends in pairwise((0, _FIRST_LAYER, 1)) for strip in strips]

    xs = np.concatenate([along[:-1], before[:-1], graded(back, cut, 2 * fillet, coarsest, 2.5)])
    rs = np.concatenate([graded(under, bore, 2 * fillet, radius, 2.5)[:0:-1], after[:-1], outwards])
    layers += [
        (_line((a, d), (b, d)), _line((a, c), (b, c)), 0, 1)
        for a, b in pairwise(xs)
        for c, d in pairwise(rs)
        if (a + b) / 2 > back or (c + d) / 2 < under
    ]

    share = np.linspace(0, 1, degree + 1)
    places = np.array(
        [
            near(share)[:, None] + (far(share) - near(share))[:, None] * (top + (foot - top) * share)[:, None]
            for near, far, top, foot in layers
        ]
    )
    points, numbers = _merged(places.reshape(-1, 2), 1e-7 * radius)
    on_cut, on_end = (np.flatnonzero(np.abs(points[:, 0] - x) < 1e-7 * radius) for x in (cut, -stub.length / 2))
    by_radius = [nodes[np.argsort(points[nodes, 1])] for nodes in (on_cut, on_end)]
    return Section(points, numbers.reshape(places.shape[:3]), list(range(len(arcs))), *by_radius)


def _merged(places: Array, within: float) -> tuple[Array, NDArray[np.intp]]:
    """Give the distinct points, and the number of each place among them."""
    from scipy.spatial import KDTree

    first = [min(same) for same in KDTree(places).query_ball_point(places, within)]
    kept, numbers = np.unique(first, return_inverse=True)
    return places[kept], numbers
