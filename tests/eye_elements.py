"""A small end's eye in plane stress by finite elements, in mm, N and MPa. It imports nothing of xlcalc.

Half of the eye, 1 mm wide, is meshed with linear triangles. A hollow steel pin bears on its bore without friction. The
pin takes its load as a body force, as it takes the shear of the bosses. y runs from the shank towards the crown.
"""

from itertools import pairwise

import numpy as np
from scipy.linalg import solve_triangular
from scipy.optimize import nnls
from scipy.sparse.linalg import splu
from scipy.spatial import Delaunay
from skfem import Basis, ElementTriP1, ElementVector, LinearForm, MeshTri
from skfem.models.elasticity import linear_elasticity

YOUNG, POISSON, SIZE, NECK_LENGTH = 210_000.0, 0.3, 0.16, 50.0
ANGLES = np.linspace(0, np.pi, 241)  # of the bore's nodes, from the crown
NORMALS = np.column_stack([np.sin(ANGLES), np.cos(ANGLES)])


def _line(start, end):
    return np.linspace(start, end, max(round(np.hypot(*np.subtract(end, start)) / SIZE), 1) + 1)


def _arc(centre, radius, start, end):
    angles = np.linspace(start, end, max(round(radius * abs(end - start) / SIZE), 1) + 1)
    return centre + radius * np.column_stack([np.sin(angles), np.cos(angles)])


class Body:
    """The first nodes are those of `edges`. It is held along x = 0, and in y at the nodes that `is_held` picks."""

    def __init__(self, edges, depth, is_held):
        """`depth` gives how far a point lies within the outline."""
        rows = np.arange(-NECK_LENGTH, 30, SIZE * 0.866)
        x, y = np.meshgrid(np.arange(1, 200) * SIZE, rows)
        grid = np.column_stack([(x - SIZE / 2 * (np.arange(len(rows)) % 2)[:, None]).ravel(), y.ravel()])
        self.points = np.vstack([*edges, grid[(depth(grid) > 0.55 * SIZE) & (grid[:, 0] > 0.6 * SIZE)]])
        triangles = Delaunay(self.points).simplices
        sides = self.points[triangles[:, 1:]] - self.points[triangles[:, :1]]
        is_kept = (depth(self.points[triangles].mean(axis=1)) > 0.1 * SIZE) & (abs(np.linalg.det(sides)) > 1e-6)
        mesh = MeshTri(np.ascontiguousarray(self.points.T), np.ascontiguousarray(triangles[is_kept].T))
        self.basis = Basis(mesh, ElementVector(ElementTriP1()))
        lame = YOUNG * POISSON / (1 - POISSON**2), YOUNG / (2 + 2 * POISSON)
        self.free = np.flatnonzero(~np.column_stack([self.points[:, 0] < 1e-9, is_held(self.points)]).ravel())
        self.solver = splu(linear_elasticity(*lame).assemble(self.basis)[self.free][:, self.free].tocsc())
        self.pressing = np.zeros((2 * len(self.points), len(ANGLES)))  # a unit force outwards at each first node
        self.pressing[np.arange(2 * len(ANGLES)), np.repeat(np.arange(len(ANGLES)), 2)] = NORMALS.ravel()

    def moved(self, forces):
        found = np.zeros_like(forces)
        found[self.free] = self.solver.solve(forces[self.free])
        return found

    def stretch(self, moved, nodes):
        """The strain between each of these nodes and the next."""
        along = np.diff(self.points[nodes], axis=0)
        return (np.diff(moved.reshape(-1, 2)[nodes], axis=0) * along).sum(axis=1) / (along**2).sum(axis=1)


def _pin(diameter, hollow):
    outer, inner = diameter / 2, hollow * diameter / 2
    ends = [_line((0, side * inner), (0, side * outer))[1:-1] for side in (1, -1)]

    def depth(points):
        return np.minimum(outer - np.hypot(*points.T), np.hypot(*points.T) - inner)

    edges = [outer * NORMALS, _arc((0, 0), inner, 0, np.pi), *ends]
    return Body(edges, depth, lambda points: np.arange(len(points)) == 0)


class Eye:
    def __init__(self, bore, diameter, neck, fillet, hollow=0.6):
        """`hollow` is the pin's bore over its diameter."""
        inner, outer = bore / 2, diameter / 2
        angle = np.pi / 2 + np.arccos((neck / 2 + fillet) / (outer + fillet))
        centre = (outer + fillet) * np.array([np.sin(angle), np.cos(angle)])

        def depth(points):
            x, y = points.T
            is_beside_the_fillet = (y > centre[1]) & (np.arctan2(x, y) > angle)
            outside = np.where(y > centre[1], outer - np.hypot(x, y), np.minimum(neck / 2 - x, y + NECK_LENGTH))
            outside = np.where(is_beside_the_fillet, np.hypot(*(points - centre).T) - fillet, outside)
            return np.minimum(outside, np.hypot(x, y) - inner)

        skin = np.vstack([_arc((0, 0), outer, 0, angle), _arc(centre, fillet, angle - np.pi, -np.pi / 2)[1:]])
        corners = [skin[-1], (neck / 2, -NECK_LENGTH), (0, -NECK_LENGTH), (0, -inner)]
        rest = np.vstack([_line(start, end)[1:] for start, end in pairwise(corners)])[:-1]
        edges = [inner * NORMALS, skin, rest, _line((0, inner), (0, outer))[1:-1]]
        self.body, self.pin = Body(edges, depth, lambda points: points[:, 1] < 1e-9 - NECK_LENGTH), _pin(bore, hollow)
        self.skin, self.spacing = len(ANGLES) + np.arange(len(skin)), inner * ANGLES[1]
        self.is_fillet = np.arctan2(*skin[1:].T) > np.radians(100)
        weight = LinearForm(lambda v, w: v[1]).assemble(self.pin.basis)
        balanced = self.pin.pressing - np.outer(weight / weight.sum(), NORMALS[:, 1])
        self.compliance = sum(
            forces.T @ body.moved(forces) for body, forces in ((self.body, self.body.pressing), (self.pin, balanced))
        )

    def contact(self, force, clearance=0.008):
        """The forces on the bore's nodes that make the complementary energy least. A stiff row holds their sum."""
        root = np.linalg.cholesky(self.compliance).T
        target = -solve_triangular(root, np.full(len(ANGLES), clearance), trans="T")
        return nnls(np.vstack([root, NORMALS[:, 1]]), np.append(target, force / 2), maxiter=10_000)[0]

    def stresses(self, forces):
        """The hoop stress along the bore and along the outer surface, under these forces on the bore's nodes."""
        moved = self.body.moved(self.body.pressing @ forces)
        pressure = np.convolve(forces * np.r_[2, np.ones(len(ANGLES) - 2), 2], [0.5, 0.5], "valid") / self.spacing
        bore = YOUNG * self.body.stretch(moved, np.arange(len(ANGLES))) - POISSON * pressure
        return bore, YOUNG * self.body.stretch(moved, self.skin)

    def ranges(self, pull, push):
        """The greatest range of stress at the fillet, and at the bore's flank. The forces are for 1 mm of width."""
        (bore, skin), (pushed_bore, pushed_skin) = (self.stresses(self.contact(force)) for force in (pull, -push))
        is_flank = abs(np.degrees(ANGLES[1:]) - 100) < 25
        return abs(skin - pushed_skin)[self.is_fillet].max(), abs(bore - pushed_bore)[is_flank].max()
