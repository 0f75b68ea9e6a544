"""The stress in a spinning flywheel, as an elastic disc of stepped width in plane stress. Lengths are in m.

The equations are those of Timoshenko and Goodier, Theory of Elasticity, 3rd edition, article 32.
"""

from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from xlcalc.physics.geometry.masses import Ring
from xlcalc.physics.metals import POISSON

# The safety factors against fracture under a static load with severe consequences, from the FKM guideline at second
# hand: that of steel, and that of an untested brittle casting.
LEAST_SAFETY, BRITTLE_SAFETY = 2.0, 3.3
_LEAST_BORE = 1e-3  # over the outer diameter. Every flywheel has a hole, which doubles the stress in a full disc.
_RADIAL, _HOOP = (3 + POISSON) / 8, (1 + 3 * POISSON) / 8


class _Zone(NamedTuple):
    """An annulus of one width. Its radii are shares of the flywheel's outer radius."""

    inner: float
    outer: float
    width: float


def _zones(rings: Sequence[Ring]) -> list[_Zone]:
    """Where rings overlap, their widths add up. A gap between two rings has no width."""
    largest = max(ring.outer for ring in rings)
    spans = [(max(ring.inner / largest, _LEAST_BORE), ring.outer / largest, ring.length) for ring in rings]
    edges = sorted({edge for inner, outer, _ in spans for edge in (inner, outer)})
    return [
        _Zone(start, end, sum(width for inner, outer, width in spans if inner <= start < outer))
        for start, end in pairwise(edges)
    ]


def _stresses_along(disc: Sequence[_Zone], hoop_at_bore: float) -> np.ndarray:
    """Give the radial and the hoop stress over ρv², from the free bore outwards, in a row for each radius.

    In a zone, σ_r = A − B/r² − (3 + ν)r²/8 and σ_t = A + B/r² − (1 + 3ν)r²/8. The radial force and the hoop strain are
    the same on both sides of a step.
    """
    rows, width = [(0.0, hoop_at_bore)], disc[0].width
    for zone in disc:
        radial_before, hoop_before = rows[-1]
        radial = radial_before * width / zone.width
        hoop = hoop_before + POISSON * (radial - radial_before)
        a = (hoop + radial + (_HOOP + _RADIAL) * zone.inner**2) / 2
        b = (hoop - radial + (_HOOP - _RADIAL) * zone.inner**2) / 2 * zone.inner**2
        squares = np.linspace(zone.inner, zone.outer, 25) ** 2
        rows += zip(a - b / squares - _RADIAL * squares, a + b / squares - _HOOP * squares, strict=True)
        width = zone.width
    return np.array(rows)


def _greatest_stress(disc: Sequence[_Zone]) -> float:
    """The stresses are linear in the hoop stress at the bore, which must leave the rim free of radial stress."""
    base = _stresses_along(disc, 0.0)
    slope = _stresses_along(disc, 1.0) - base
    return float((base - base[-1, 0] / slope[-1, 0] * slope).max())


def shape_factor(rings: Sequence[Ring]) -> float:
    """Give the greatest principal stress over ρv². It is 1 in a thin rim, and (3 + ν)/4 in a disc with a small hole.

    Rings that do not touch spin freely of each other.
    """
    groups = groupby(_zones(rings), key=lambda zone: zone.width > 0)
    return max(_greatest_stress(list(zones)) for is_metal, zones in groups if is_metal)


def rim_speed(speed: float, diameter: float) -> float:
    """Give the speed of the rim in m/s, from the angular speed in rad/s."""
    return speed * diameter / 2


def burst_stress(factor: float, density: float, rim: float) -> float:
    """Give the greatest stress in Pa, from the density in kg/m³ and the rim's speed in m/s."""
    return factor * density * rim**2
