"""The shape of a throw, and its mass. Lengths are in m, and places in a web count from the journal to the crankpin."""

import math
from dataclasses import dataclass, replace

import numpy as np

from xlcalc.core.arrays import Array
from xlcalc.physics.geometry import web
from xlcalc.physics.geometry.masses import Body, Ring
from xlcalc.physics.geometry.outline import Outline
from xlcalc.physics.geometry.web import Counterweight
from xlcalc.physics.tube import Tube

SHOULDER = 0.04  # the web's metal beyond the outer edge of each fillet, over the crankpin's diameter
_GAUSS = np.polynomial.legendre.leggauss(8)


@dataclass(frozen=True)
class Stub:
    """A crankpin or a journal. Its fillet is one tangent arc, whose bottom lies `recess` under the web's face."""

    diameter: float
    length: float  # between the faces of its webs
    fillet: float  # radius
    recess: float = 0.0
    bore: float = 0.0

    @property
    def past_the_bottom(self) -> float:
        """The angle by which the fillet's arc goes on beyond its bottom, to reach the web's face."""
        return math.acos(max(1 - self.recess / self.fillet, 0.0)) if self.fillet else 0.0

    @property
    def fillet_edge(self) -> float:
        """The radius at which the fillet meets the web's face."""
        return self.diameter / 2 + self.fillet * (1 + math.sin(self.past_the_bottom))

    def on_the_fillet(self, angle: Array) -> tuple[Array, Array]:
        """Give the depth under the web's face, and the radius. The angle is 0 where the fillet leaves the stub."""
        return self.recess + self.fillet * (np.sin(angle) - 1), self.diameter / 2 + self.fillet * (1 - np.cos(angle))

    def of_one_fillet(self, centre: float, density: float) -> Body:
        """Give the metal that a fillet adds to the corner, less that of its recess, as a sum of thin tubes."""
        half = (math.pi / 2 + self.past_the_bottom) / 2
        angle = half * (1 + _GAUSS[0])
        depth, radius = self.on_the_fillet(angle)
        tubes = density * 2 * math.pi * radius * -depth * self.fillet * np.sin(angle) * half * _GAUSS[1]
        mass = float(tubes.sum())
        return Body(mass, mass * centre, float(tubes @ radius**2) + mass * centre**2)

    @property
    def polar_modulus(self) -> float:
        """The section modulus in torsion, in m³."""
        return 2 * Tube(self.diameter, self.bore).modulus


@dataclass(frozen=True)
class Throw:
    """The web's outline is the convex hull of three circles, with any counterweight. The pin has no oil hole."""

    crankpin: Stub
    journal: Stub
    crank_radius: float
    web_thickness: float
    web_width: float  # at the middle of the overlap
    counterweight: Counterweight | None = None
    rim: float = 0.0  # the least metal round a crankpin that is pressed in

    @property
    def circles(self) -> list[tuple[float, float]]:
        """The centre's place and the radius of the circles round the journal, the overlap and the crankpin."""
        shoulder = SHOULDER * self.crankpin.diameter
        overlap = (self.journal.diameter / 2 + self.crank_radius - self.crankpin.diameter / 2) / 2
        return [
            (0.0, self.journal.fillet_edge + shoulder),
            (overlap, self.web_width / 2),
            (self.crank_radius, max(self.crankpin.fillet_edge + shoulder, self.crankpin.diameter / 2 + self.rim)),
        ]

    @property
    def least_width(self) -> float:
        """The width that the circles round the journal and the crankpin alone give the web, at the overlap."""
        (_, journal), (overlap, _), (_, crankpin) = self.circles
        return 2 * float(np.interp(overlap, [0, self.crank_radius], [journal, crankpin]))

    def bore_beyond_the_middle(self, stub: Stub) -> float:
        """Give the diameter with which a stub's bore goes on from the middle of the web to its far face.

        It narrows there as far as it must to stay one radius clear of the other stub's fillet, and may end blind.
        """
        other = self.journal if stub == self.crankpin else self.crankpin
        return min(stub.bore, max(2 * (self.crank_radius - other.fillet_edge - other.fillet), 0.0))

    @property
    def middle_of_the_web(self) -> float:
        """The distance from the web's face at the crankpin to the middle of the metal between the recesses."""
        return (self.web_thickness + self.crankpin.recess - self.journal.recess) / 2

    @property
    def span(self) -> float:
        """The distance from the middle of one journal to that of the next."""
        return self.journal.length + 2 * self.web_thickness + self.crankpin.length

    def reach(self, axis: float, angle: Array) -> Array:
        """Give the distance to the web's outline from a point on its middle line, at angles from the crankpin.

        The counterweight is left out. A convex outline is the nearest of all its tangents.
        """
        normal = np.radians(np.arange(-180, 180, 0.25))
        tangent = np.max([(centre - axis) * np.cos(normal) + radius for centre, radius in self.circles], axis=0)
        facing = np.cos(angle[:, None] - normal)
        return np.asarray(np.where(facing > 0.01, tangent / np.maximum(facing, 0.01), np.inf).min(axis=1))

    @property
    def web_outline(self) -> Outline:
        return web.outline(self.circles, self.counterweight)

    def body(self, density: float) -> Body:
        """Give one journal, the crankpin and two webs. Two bores that meet within a web are counted apart."""
        thickness = self.web_thickness
        body = 2 * thickness * density * self.web_outline.face
        for stub, centre, to_the_middle in (
            (self.journal, 0.0, thickness - self.middle_of_the_web),
            (self.crankpin, self.crank_radius, self.middle_of_the_web),
        ):
            body += Ring(stub.diameter, stub.bore, stub.length).at(centre, density)
            body += 2 * stub.of_one_fillet(centre, density)
            body += Ring(stub.bore, 0.0, 2 * to_the_middle).at(centre, -density)
            body += Ring(self.bore_beyond_the_middle(stub), 0.0, 2 * (thickness - to_the_middle)).at(centre, -density)
        return body

    def weighted(self, span: float, unbalance: float, density: float) -> "Throw":
        """Give the throw whose counterweights of this span leave a net unbalance in kg·m, opposite the crankpin."""

        def with_radius(radius: float) -> Throw:
            return replace(self, counterweight=Counterweight(radius, span))

        def excess(radius: float) -> float:
            return -with_radius(radius).body(density).moment - unbalance

        least = most = self.circles[0][1]
        while excess(most) < 0:
            least, most = most, 1.5 * most
        return with_radius(web.root_between(excess, least, most) if most > least else least)
