"""A closed outline of straight lines and circular arcs, and the exact integrals over its area. A point is x + iy."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from xlcalc.physics.geometry.masses import Body

_SAME_POINT = 1e-9  # m


class Arc(NamedTuple):
    """It runs anticlockwise if its end is the greater angle. Without a radius it is a corner."""

    centre: complex
    radius: float = 0.0
    start: float = 0.0  # rad
    end: float = 0.0

    def at(self, share: float) -> complex:
        return self.centre + cmath.rect(self.radius, self.start + share * (self.end - self.start))

    @property
    def sector(self) -> Body:
        """The sector between the arc and its centre, for a unit mass per area."""
        angle, centre = self.end - self.start, self.centre
        area = angle * self.radius**2 / 2
        moment = self.radius**2 / 3 * (self.at(1) - self.at(0)) / 1j  # about the centre
        inertia = area * (self.radius**2 / 2 + abs(centre) ** 2) + 2 * (centre.conjugate() * moment).real
        return Body(area, area * centre.real + moment.real, inertia)


def _triangle(one: complex, other: complex) -> Body:
    """Give the triangle between two points and the origin, for a unit mass per area."""
    product = one.conjugate() * other
    area = product.imag / 2
    return Body(area, area * (one + other).real / 3, area * (abs(one) ** 2 + abs(other) ** 2 + product.real) / 6)


@dataclass(frozen=True)
class Outline:
    """It runs anticlockwise, and a straight line joins each arc to the next."""

    arcs: tuple[Arc, ...]

    @classmethod
    def mirrored(cls, half: Sequence[Arc]) -> "Outline":
        """Complete the half that lies above the x axis, and that runs from right to left."""
        below = (Arc(arc.centre.conjugate(), arc.radius, -arc.end, -arc.start) for arc in reversed(half))
        return cls((*half, *below))

    @classmethod
    def circle(cls, diameter: float, centre: float = 0.0) -> "Outline":
        return cls.mirrored([Arc(centre, diameter / 2, 0.0, math.pi)])

    def _with_next(self) -> Iterator[tuple[Arc, complex]]:
        """Give each arc, and the point at which the next begins."""
        return zip(self.arcs, (arc.at(0) for arc in (*self.arcs[1:], self.arcs[0])), strict=True)

    @property
    def face(self) -> Body:
        """The area within it, for a unit mass per area: a polygon through the arcs' centres, and their sectors."""
        body = Body()
        for arc, following in self._with_next():
            start, end = arc.at(0), arc.at(1)
            body += _triangle(start, arc.centre) + arc.sector + _triangle(arc.centre, end) + _triangle(end, following)
        return body

    @property
    def edges(self) -> list[tuple[complex, float]]:
        """The start of each line or arc that has a length, and the angle through which it turns."""
        edges = []
        for arc, following in self._with_next():
            if abs(arc.at(1) - arc.at(0)) > _SAME_POINT:
                edges.append((arc.at(0), arc.end - arc.start))
            if abs(following - arc.at(1)) > _SAME_POINT:
                edges.append((arc.at(1), 0.0))
        return edges

    def points(self, step: float = 0.1) -> list[complex]:
        """Give a polygon that follows the arcs in steps of at most this angle."""
        counts = [max(math.ceil(abs(arc.end - arc.start) / step), 1) for arc in self.arcs]
        return [arc.at(n / count) for arc, count in zip(self.arcs, counts, strict=True) for n in range(count + 1)]


class Prism(NamedTuple):
    """An outline, less any hole, that reaches along the shaft."""

    outline: Outline
    start: float
    end: float
    hole: Outline | None = None

    def body(self, density: float) -> Body:
        face = self.outline.face + (-1 * self.hole.face if self.hole else Body())
        return density * (self.end - self.start) * face
