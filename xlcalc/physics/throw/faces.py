"""The plane faces of a swept half: the cut through the web, where it is tied to the other half, and the stub's end."""

from dataclasses import dataclass

import numpy as np

from xlcalc.core.arrays import Array
from xlcalc.physics.throw.fronts import Nodes
from xlcalc.physics.throw.half import Half, gauss, lagrange

_NEWTON_STEPS = 4


@dataclass
class Face:
    """A point of it is given by its angle, and by a radial coordinate that rises by 1 over each element."""

    half: Half
    nodes: Nodes  # by rising radius

    @property
    def elements(self) -> int:
        return (len(self.nodes) - 1) // self.half.fineness.degree

    @property
    def places(self) -> Array:
        """The y and z of each shape function."""
        return self.half.places[self.nodes, :, 1:].reshape(-1, 2)

    def _radial(self, radial: Array, derivative: int) -> Array:
        degree, element = self.half.fineness.degree, np.clip(radial.astype(int), 0, self.elements - 1)
        values = np.zeros((len(radial), len(self.nodes)))
        columns = degree * element[:, None] + np.arange(degree + 1)
        np.put_along_axis(values, columns, lagrange(degree, radial - element, derivative), axis=1)
        return values

    def functions(self, radial: Array, angle: Array, slope: tuple[int, int] = (0, 0)) -> Array:
        """Give [point, function], where the functions go by node and by spline."""
        products = self._radial(radial, slope[0])[:, :, None] * self.half.splines(angle, slope[1])[:, None]
        return products.reshape(len(radial), -1)

    def _jacobian(self, radial: Array, angle: Array) -> Array:
        return np.stack([self.functions(radial, angle, slope) @ self.places for slope in ((1, 0), (0, 1))], axis=-1)

    def integration(self) -> tuple[Array, Array]:
        """Give the functions at the integration points, and the area that each point stands for."""
        radial, radial_weights = gauss(np.arange(self.elements + 1.0), self.half.fineness.degree + 1)
        angle, angle_weights = gauss(self.half.angles, 4)
        points = np.repeat(radial, len(angle)), np.tile(angle, len(radial))
        return self.functions(*points), np.kron(radial_weights, angle_weights) * np.linalg.det(self._jacobian(*points))

    def functions_at(self, places: Array) -> tuple[Array, Array]:
        """Give the functions at these y and z, and whether each place lies on the face."""
        angle, radius, edge = np.arctan2(places[:, 1], places[:, 0]), np.hypot(*places.T), self.half.stub.fillet_edge
        radii = self.half.section.points[self.nodes, 1]
        stretch = (radii[-1] - edge) / (self.half.reach(angle) - edge)
        unstretched = np.minimum(radius, edge) + np.maximum(radius - edge, 0) * stretch
        radial = np.interp(unstretched, radii, np.linspace(0, self.elements, len(radii)))
        for _ in range(_NEWTON_STEPS):
            miss = places - self.functions(radial, angle) @ self.places
            step = np.linalg.solve(self._jacobian(radial, angle), miss[..., None])[..., 0]
            radial, angle = np.clip(radial + step[:, 0], 0, self.elements), np.clip(angle + step[:, 1], 0, np.pi)
        functions = self.functions(radial, angle)
        return functions, np.hypot(*(places - functions @ self.places).T) < 1e-5 * edge
