"""A crankpin or a journal with its half of the web, swept through 180° about its own axis.

The shape functions are those of the plane mesh times cubic B-splines of the angle. The geometry has the same functions,
so that a rigid rotation strains nothing. The half's own y points at the other axis, and Young's modulus is 1.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre, polynomial
from scipy.interpolate import BSpline

from xlcalc.core.arrays import Array
from xlcalc.core.errors import InputError
from xlcalc.physics.geometry.throw import Stub, Throw
from xlcalc.physics.metals import POISSON
from xlcalc.physics.throw.section import LEAST_BORE, Section, graded, section_of

_SHEAR, _LAME = 1 / (2 * (1 + POISSON)), POISSON / ((1 + POISSON) * (1 - 2 * POISSON))
_LEAST_STEP, _GREATEST_STEP, _WIDEST_ZONE = np.radians([3, 55, 56])
_IN_A_BORE = 1e-4  # the weight of an integration point that lies in the other stub's bore


class Fineness(NamedTuple):
    degree: int  # of the plane elements
    on_the_arc: int  # elements along a quarter circle of the fillet
    steps: float  # the angles between the splines' knots, over the usual ones


def lagrange(degree: int, at: Array, derivative: int = 0) -> Array:
    """Give [place, node] of the polynomials on even nodes from 0 to 1."""
    coefficients = np.linalg.inv(polynomial.polyvander(np.linspace(0, 1, degree + 1), degree))
    return np.asarray(polynomial.polyval(at, polynomial.polyder(coefficients, derivative)).T)


def gauss(edges: Array, count: int) -> tuple[Array, Array]:
    """Give the places and the weights of Gauss's rule in each interval between these edges."""
    places, weights = legendre.leggauss(count)
    halves = np.diff(edges)[:, None] / 2
    return (edges[:-1, None] + halves * (1 + places)).ravel(), (halves * weights).ravel()


@dataclass
class Half:
    throw: Throw
    is_crankpin: bool
    fineness: Fineness

    @property
    def stub(self) -> Stub:
        return self.throw.crankpin if self.is_crankpin else self.throw.journal

    @property
    def other(self) -> Stub:
        return self.throw.journal if self.is_crankpin else self.throw.crankpin

    def reach(self, angle: Array) -> Array:
        if self.is_crankpin:
            return self.throw.reach(self.throw.crank_radius, np.pi - angle)
        return self.throw.reach(0.0, angle)

    @cached_property
    def section(self) -> Section:
        """It reaches the outline in the direction of the other axis."""
        throw, stub = self.throw, self.stub
        cut = throw.middle_of_the_web if self.is_crankpin else throw.web_thickness - throw.middle_of_the_web
        coarsest = min(0.3 * throw.crankpin.diameter, 1.6 * throw.web_thickness)
        return section_of(stub, cut, self.reach(np.zeros(1))[0], coarsest, *self.fineness[:2])

    @cached_property
    def angles(self) -> Array:
        """Give the angles from the direction of the other axis at which the splines' pieces end.

        They are close where the other stub stands: the more so, the further away that is, and the thinner the web.
        """
        throw = self.throw
        gap = throw.crank_radius - (throw.crankpin.diameter + throw.journal.diameter) / 2
        scale = self.fineness.steps * np.interp(gap / throw.crankpin.diameter, (0.2, 0.6), (1.0, 0.75))
        subtended = np.arcsin(min(self.other.fillet_edge / throw.crank_radius, np.sin(_WIDEST_ZONE)))
        step = scale * max(min(subtended / 4, 1.3 * throw.web_thickness / throw.crank_radius), _LEAST_STEP)
        near = np.linspace(0, subtended, max(round(subtended / step), 1) + 1)
        return np.concatenate([near[:-1], graded(subtended, np.pi, 1.25 * near[1], scale * _GREATEST_STEP, 1.4)])

    @cached_property
    def splines(self) -> BSpline:
        knots = np.pad(self.angles, 3, "edge")
        return BSpline(knots, np.eye(len(knots) - 4), 3)

    @cached_property
    def places(self) -> Array:
        """Give [node, spline, x or y or z]. Outside the fillet, the radii are stretched to reach the outline."""
        samples = max(91, round(1.25 * np.pi / self.angles[1]))  # so that each piece of the splines has one
        angle, (x, r) = np.linspace(0, np.pi, samples), self.section.points.T
        beyond = np.maximum(r - self.stub.fillet_edge, 0) / (r.max() - self.stub.fillet_edge)
        radii = r + np.outer(self.reach(angle) - r.max(), beyond)
        values, cosine, sine = self.splines(angle), np.cos(angle)[:, None], np.sin(angle)[:, None]
        y = np.linalg.lstsq(values, radii * cosine)[0]
        z = np.pad(np.linalg.lstsq(values[:, 1:-1], radii * sine)[0], ((1, 1), (0, 0)))
        return np.stack([np.broadcast_to(x, y.shape), y, z], axis=-1).transpose(1, 0, 2)

    def functions(self, along: Array, deep: Array, angle: Array) -> Array:
        """Give an element's shape functions and their slopes in its three directions: [4, point, function]."""
        factors = [(lagrange(self.fineness.degree, at), lagrange(self.fineness.degree, at, 1)) for at in (along, deep)]
        factors.append((self.splines(angle), self.splines(angle, 1)))
        orders = [[factor[axis == slope] for axis, factor in enumerate(factors)] for slope in (None, 0, 1, 2)]
        return np.array([np.kron(np.kron(first, second), third) for first, second, third in orders])

    def stiffnesses(self) -> list[Array]:
        """Give each element's matrix, whose unknowns go by node, by spline and by direction."""
        plane, plane_weights = gauss(np.array([0.0, 1.0]), self.fineness.degree + 1)
        angle, angle_weights = gauss(self.angles, 4)
        functions = self.functions(plane, plane, angle)
        weights = np.kron(np.kron(plane_weights, plane_weights), angle_weights)
        return [
            self._stiffness(self.places[nodes].reshape(-1, 3), functions, weights) for nodes in self.section.elements
        ]

    def _stiffness(self, places: Array, functions: Array, weights: Array) -> Array:
        at, jacobian = functions[0] @ places, (functions[1:] @ places).transpose(1, 0, 2)
        volume = np.linalg.det(jacobian)
        if volume.min() * volume.max() <= 0:
            raise InputError("The throw's shape cannot be meshed. Check its fillets, their recesses and its bores.")
        weights = weights * np.abs(volume) * np.where(self.is_in_the_other_bore(at), _IN_A_BORE, 1.0)
        slopes = np.linalg.inv(jacobian) @ functions[1:].transpose(1, 0, 2) * np.sqrt(weights)[:, None, None]
        rows, count = slopes.transpose(0, 2, 1).reshape(len(weights), -1), len(places)
        products = (rows.T @ rows).reshape(count, 3, count, 3)
        matrix = _LAME * products + _SHEAR * products.transpose(0, 3, 2, 1)
        laplacian = _SHEAR * np.einsum("aibi->ab", products)
        for direction in range(3):
            matrix[:, direction, :, direction] += laplacian
        return matrix.reshape(3 * count, -1)

    def is_in_the_other_bore(self, at: Array) -> Array:
        bore = self.throw.bore_beyond_the_middle(self.other)
        return (at[:, 0] > 0) & (np.hypot(at[:, 1] - self.throw.crank_radius, at[:, 2]) < bore / 2)

    def fillet_stresses(self, moved: Array) -> Array:
        """Give the two principal stresses all over the fillet, from the strains within its free surface."""
        functions = self.functions(np.linspace(0, 1, 5), np.zeros(1), np.linspace(0, np.pi, 61))[[1, 3]]
        found = []
        for nodes in self.section.elements[self.section.on_the_fillet]:
            tangents, rates = (
                (functions @ one[nodes].reshape(-1, 3)).transpose(1, 2, 0) for one in (self.places, moved)
            )
            axes, lengths = np.linalg.qr(tangents)
            gradient = axes.transpose(0, 2, 1) @ rates @ np.linalg.inv(lengths)
            strains = np.linalg.eigvalsh(gradient + gradient.transpose(0, 2, 1)) / 2
            found.append((strains + POISSON * strains[:, ::-1]) / (1 - POISSON**2))
        return np.concatenate(found)

    def in_the_throws_plane(self, moved: Array, count: int) -> tuple[Array, Array]:
        """Give the x and y of a grid over each element, on both sides of the axis, and the von Mises stress there.

        The results go by [element and side, point along, point in depth]. The other stub's bore has no stress.
        """
        share, places, stresses = np.linspace(0, 1, count), [], []
        for side in (0.0, np.pi):
            functions = self.functions(share, share, np.array([side]))
            for nodes in self.section.elements:
                own, motion = (one[nodes].reshape(-1, 3) for one in (self.places, moved))
                gradient = np.linalg.solve(*((functions[1:] @ one).transpose(1, 0, 2) for one in (own, motion)))
                strain = (gradient + gradient.transpose(0, 2, 1)) / 2
                deviator = strain - np.eye(3) * np.trace(strain, axis1=1, axis2=2)[:, None, None] / 3
                stress, at = 2 * _SHEAR * np.sqrt(1.5 * (deviator**2).sum(axis=(1, 2))), functions[0] @ own
                is_in_the_core = (
                    np.abs(at[:, 1]) < 1.01 * LEAST_BORE * self.stub.diameter / 2
                )  # which the mesh leaves out
                places.append(np.column_stack([at[:, 0], np.where(is_in_the_core, 0.0, at[:, 1])]))
                stresses.append(np.where(self.is_in_the_other_bore(at), np.nan, stress))
        return np.reshape(places, (-1, count, count, 2)), np.reshape(stresses, (-1, count, count))
