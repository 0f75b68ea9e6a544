"""The shape of a connecting rod in one piece, and its mass. Lengths are in m, and the small end lies along +x."""

import cmath
import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from xlcalc.physics.geometry.masses import Body, Ring
from xlcalc.physics.geometry.outline import Arc, Outline, Prism

BOSS_WIDTH = 1.5  # of the big end beside its bore, on each side, over the bolt's thread
BOSS_HEIGHT = 0.35  # of a bolt's seat above the split, over the big end's bore
_WIDEST = 0.98  # the share of a ring's free width on which the shank may stand
_GAUSS = np.polynomial.legendre.leggauss(12)


class Shank(NamedTuple):
    shape: str  # i, h, rectangle or round
    height: float  # in the plane of swing
    width: float = 0.0
    flange: float = 0.0
    web: float = 0.0
    neck: float = 0.0  # its height under the eye, if that differs
    fillet: float = 0.0  # from the neck to the eye


@dataclass(frozen=True)
class Rod:
    """The bolts fill their holes, and have no heads. Their bosses have usual proportions."""

    length: float
    big_end: Ring
    eye: Ring
    shank: Shank
    thread: float = 0.0  # of the bolts; 0 for a rod without any

    @property
    def across_the_bolts(self) -> float:
        return max(self.big_end.outer, self.big_end.inner + 2 * BOSS_WIDTH * self.thread)

    @property
    def _seat_angle(self) -> float:
        """The angle from the shank at which the big end's ring meets a bolt's seat."""
        return math.acos(BOSS_HEIGHT * self.big_end.inner / (self.big_end.outer / 2)) if self.thread else math.pi / 2

    @property
    def big_end_outline(self) -> Outline:
        if not self.thread:
            return Outline.circle(self.big_end.outer)
        radius, angle = self.big_end.outer / 2, self._seat_angle
        corner = complex(BOSS_HEIGHT * self.big_end.inner, self.across_the_bolts / 2)
        boss = Arc(corner), Arc(-corner.conjugate())
        return Outline.mirrored([Arc(0.0, radius, 0.0, angle), *boss, Arc(0.0, radius, math.pi - angle, math.pi)])

    @property
    def eye_outline(self) -> Outline:
        return Outline.circle(self.eye.outer, self.length)

    def _strip(self, height: float, neck: float, fillet: float = 0.0) -> Outline:
        """Give the face between the two rings. Its edges are straight, but for any fillet at the eye."""
        big, small = self.big_end.outer / 2, self.eye.outer / 2
        foot = Arc(0.0, big, math.asin(height / 2 / big), 0.0)
        angle = math.pi - math.asin((neck / 2 + fillet) / (small + fillet))
        centre = self.length + cmath.rect(small + fillet, angle)
        if fillet and centre.real <= foot.at(0).real:  # it would run into the big end
            return self._strip(height, neck)
        return Outline.mirrored(
            [Arc(self.length, small, math.pi, angle), Arc(centre, fillet, angle - math.pi, -math.pi / 2), foot]
        )

    @property
    def _heights(self) -> tuple[float, float]:
        """The shank's heights at the big end and under the eye. It is no higher than the ring on which it stands."""
        at_the_foot = min(self.shank.height, _WIDEST * self.big_end.outer * math.sin(self._seat_angle))
        return at_the_foot, min(self.shank.neck or self.shank.height, _WIDEST * self.eye.outer)

    @property
    def bar(self) -> float:
        """The diameter of a round shank, or else 0."""
        return min(self.shank.height, *self._heights) if self.shank.shape == "round" else 0.0

    @property
    def shank_outline(self) -> Outline:
        return self._strip(self.bar, self.bar) if self.bar else self._strip(*self._heights, self.shank.fillet)

    def _layers_of_the_shank(self) -> list[Prism]:
        shank, whole, side = self.shank, self.shank_outline, self.shank.width / 2
        pocket = [height - 2 * shank.flange for height in self._heights]
        if shank.shape == "i" and min(pocket) > 0:
            hole, web = self._strip(*pocket), shank.web / 2
            return [Prism(whole, -side, -web, hole), Prism(whole, -web, web), Prism(whole, web, side, hole)]
        if shank.shape == "h":
            web, inner = min(shank.web, *self._heights), side - shank.flange
            return [Prism(whole, -side, -inner), Prism(self._strip(web, web), -inner, inner), Prism(whole, inner, side)]
        return [] if self.bar else [Prism(whole, -side, side)]

    @property
    def prisms(self) -> list[Prism]:
        """All of the rod but a round shank. They touch, and do not overlap."""
        ends = (self.big_end_outline, self.big_end, 0.0), (self.eye_outline, self.eye, self.length)
        rings = [
            Prism(outline, -ring.length / 2, ring.length / 2, Outline.circle(ring.inner, centre))
            for outline, ring, centre in ends
        ]
        return [*rings, *(layer for layer in self._layers_of_the_shank() if layer.end > layer.start)]

    def _round_shank(self, density: float) -> Body:
        """Sum thin layers along the shaft, each of which is as high as the circle's chord."""
        body = Body()
        for angle, weight in zip(_GAUSS[0] * math.pi / 2, _GAUSS[1] * math.pi / 2, strict=True):
            chord = self.bar * math.cos(angle)
            body += float(density * chord / 2 * weight) * self._strip(chord, chord).face
        return body

    def body(self, density: float) -> Body:
        """Give the rod without its shells and its bush."""
        return sum((prism.body(density) for prism in self.prisms), self._round_shank(density) if self.bar else Body())
