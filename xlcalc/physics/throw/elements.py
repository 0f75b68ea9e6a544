"""The stress concentration factors and the stiffnesses of a throw, by finite elements (IACS UR M53, Appendix III).

A quarter is modelled: one side of the throw's plane, from the middle of the crankpin to the middle of a journal, whose
section stays rigid. It is cut within the web into two swept halves, which stiff springs tie together.
"""

import threading
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import block_diag
from threadpoolctl import threadpool_limits

from xlcalc.core.arrays import Array
from xlcalc.physics.geometry.throw import Stub, Throw
from xlcalc.physics.throw.faces import Face
from xlcalc.physics.throw.factors import Factors
from xlcalc.physics.throw.fronts import Condensed, Front, Nodes
from xlcalc.physics.throw.half import Fineness, Half
from xlcalc.runtime import cores

USUAL = Fineness(degree=2, on_the_arc=6, steps=1.0)
_TIE = 0.002  # the springs are as stiff as a layer of metal with this share of the web's thickness
_LEAST_RECESS = 0.01  # over the fillet's radius. A shallower one is too thin to mesh, and has no effect.
_MIRRORED = np.array([-1.0, -1.0, 1.0])  # the x, y and z of one half, in those of the other
X, Y, Z = range(3)
R = TypeVar("R")
_LIMITING = threading.Lock()  # a limit on the linear algebra's threads holds for the whole process


@dataclass
class _Side:
    """A half that is held in some directions on the throw's plane, and condensed onto its cut and its end."""

    half: Half
    stiffnesses: list[Array]  # of its elements
    held: tuple[int, ...]

    def __post_init__(self) -> None:
        section, self.splines = self.half.section, self.half.places.shape[1]
        is_held = np.zeros((self.splines, 3), bool)
        is_held[np.ix_([0, -1], self.held)] = True
        self.is_free = ~is_held.ravel()
        fronts = []
        for nodes, matrix in zip(section.elements, self.stiffnesses, strict=True):
            free = np.flatnonzero(np.tile(self.is_free, nodes.size))
            fronts.append(Front(nodes.ravel(), matrix.take(free, axis=0).take(free, axis=1)))
        centres = section.points[section.elements].mean(axis=(1, 2))
        self.condensed = Condensed(fronts, centres, np.concatenate([section.on_the_cut, section.on_the_end]))

    def spread(self, nodes: Nodes, values: Array, direction: int) -> Array:
        """Set rows that go by node and by spline into rows of the front's unknowns, in one direction."""
        front = self.condensed.front.nodes
        rows = np.zeros((len(values), len(front), self.splines, 3))
        rows[:, np.searchsorted(front, nodes), :, direction] = np.moveaxis(
            values.reshape(len(values), len(nodes), -1), 1, 0
        )
        return rows.reshape(len(values), len(front), -1)[:, :, self.is_free].reshape(len(values), -1)

    def is_on_the_end(self, *directions: int) -> NDArray[np.bool_]:
        nodes = self.half.section.on_the_end
        return np.any(
            [self.spread(nodes, np.ones((1, len(nodes) * self.splines)), one)[0] for one in directions], axis=0
        )

    def moved(self, of_the_front: Array) -> Array:
        found = self.condensed.everywhere(of_the_front)
        whole = np.zeros((len(found), len(self.is_free)))
        whole[:, self.is_free] = found
        return whole.reshape(len(found), -1, 3)


def side_by_side(tasks: list[Callable[[], R]]) -> list[R]:
    """The matrices are too small for the linear algebra's own threads to pay, so each task gets a core instead."""
    with _LIMITING, threadpool_limits(1):
        return cores.share(tasks)


def _without_a_sliver(stub: Stub) -> Stub:
    return stub if stub.recess > _LEAST_RECESS * stub.fillet else replace(stub, recess=0.0)


def _as_a_mortar(own: Array, opposite: Array) -> tuple[Array, Array]:
    """Keep the part of the gap between the halves that the crankpin's own functions can close.

    Springs at every point would lock two meshes that do not match, and a thin web would read far too stiff.
    """
    squares, shapes = np.linalg.eigh(own.T @ own)
    is_tied = squares > 1e-12 * squares[-1]
    modes = own @ (shapes[:, is_tied] / np.sqrt(squares[is_tied]))
    return modes.T @ own, modes.T @ opposite


class Quarter:
    def __init__(self, throw: Throw, fineness: Fineness) -> None:
        throw = replace(throw, crankpin=_without_a_sliver(throw.crankpin), journal=_without_a_sliver(throw.journal))
        self.throw, self.halves = throw, [Half(throw, is_crankpin, fineness) for is_crankpin in (True, False)]
        tasks: list[Callable[[], Any]] = [self._tie, *(half.stiffnesses for half in self.halves)]
        self._springs, *self._stiffnesses = side_by_side(tasks)

    def _tie(self) -> tuple[Array, Array]:
        """Give the stretch of the springs between the halves, from the functions of each."""
        throw = self.throw
        own, other = (Face(half, half.section.on_the_cut) for half in self.halves)
        functions, areas = own.integration()
        y, z = (functions @ own.places).T
        opposite, is_shared = other.functions_at(np.column_stack([throw.crank_radius - y, z]))
        roots = np.sqrt(areas * is_shared / (_TIE * throw.web_thickness))[:, None]
        return _as_a_mortar(roots * functions, roots * opposite)

    def _stiffness(self, sides: list[_Side]) -> Array:
        matrix = block_diag(*(side.condensed.front.stiffness for side in sides))
        for direction in (X, Y, Z):
            own, other = (
                side.spread(side.half.section.on_the_cut, springs, direction)
                for side, springs in zip(sides, self._springs, strict=True)
            )
            stretch = np.hstack([own, -_MIRRORED[direction] * other])
            used = np.flatnonzero(stretch.any(axis=0))
            matrix[np.ix_(used, used)] += stretch[:, used].T @ stretch[:, used]
        return np.asarray(matrix)

    def solved(self, is_twisted: bool, may_tilt: bool = True) -> tuple[float, list[list[Array]]]:
        """Give the rotation of the journal's section under a unit moment, and each half's motion under each load.

        The loads are the unit moment and, in bending, a unit force on each journal. The quarter bears half of each.
        """
        crankpin, journal = sides = [
            _Side(half, own, (X, Y) if is_twisted else (Z,))
            for half, own in zip(self.halves, self._stiffnesses, strict=True)
        ]
        end = Face(journal.half, journal.half.section.on_the_end)
        y, z = end.places.T[:, None]
        if is_twisted:  # the section turns about x, and tilts about y
            motions = [
                journal.spread(end.nodes, y, Z) - journal.spread(end.nodes, z, Y),
                journal.spread(end.nodes, z, X),
            ]
        else:  # it turns about z, and slides along x
            motions = [journal.spread(end.nodes, y, X), journal.spread(end.nodes, np.ones_like(y), X)]
        is_held = crankpin.is_on_the_end(Y, Z) if is_twisted else crankpin.is_on_the_end(X)
        free = np.flatnonzero(~np.concatenate([is_held, journal.is_on_the_end(X, Y, Z)]))
        rigid = np.pad(np.vstack(motions), ((0, 0), (len(is_held), 0)))
        whole = self._stiffness(sides)
        pushed = rigid @ whole
        matrix = np.block([[whole[np.ix_(free, free)], pushed[:, free].T], [pushed[:, free], pushed @ rigid.T]])

        loads = np.zeros((len(matrix), 1 if is_twisted else 2))
        loads[-2, 0] = 0.5
        if not is_twisted:
            middle = Face(crankpin.half, crankpin.half.section.on_the_end)
            functions, areas = middle.integration()
            traction = crankpin.spread(middle.nodes, 0.5 * (areas @ functions)[None] / areas.sum(), Y)[0]
            loads[:-2, 1] = np.pad(traction, (0, len(whole) - len(traction)))[free]
        if not may_tilt:  # as a test rig may hold the journals
            matrix[-1, -1] *= 1e12
        found = np.linalg.solve(matrix, loads)
        moved = rigid.T @ found[-2:]
        moved[free] = found[:-2]
        of_each_load = [
            [side.moved(own) for side, own in zip(sides, np.split(one, [len(is_held)]), strict=True)] for one in moved.T
        ]
        return float(found[-2, 0]), of_each_load

    def fillet_stresses(self, is_twisted: bool) -> tuple[float, list[list[Array]]]:
        """Give that rotation, and the principal stresses in the two fillets under each load."""
        rotation, motions = self.solved(is_twisted)
        return rotation, [list(map(Half.fillet_stresses, self.halves, moved)) for moved in motions]


def _von_mises(principal: Array) -> float:
    return float(np.sqrt((principal**2).sum(axis=1) - principal.prod(axis=1)).max())


def _greatest_shear(principal: Array) -> float:
    """The third principal stress is 0."""
    return float(max(np.ptp(principal, axis=1).max(), np.abs(principal).max()) / 2)


def factors_of(throw: Throw, fineness: Fineness = USUAL) -> Factors:
    """Solve a throw. The usual mesh is good to 3 %, but for β_Q, which is a small difference of two stresses."""
    quarter, width, thickness = Quarter(throw, fineness), throw.web_width, throw.web_thickness
    (turn, (bent, (_, pressed))), (twist, (twisted,)) = side_by_side(
        [partial(quarter.fillet_stresses, is_twisted) for is_twisted in (False, True)]
    )
    modulus, arm = width * thickness**2 / 6, (throw.journal.length + thickness) / 2
    return Factors(
        alpha_bending=_von_mises(bent[0]) * modulus,
        alpha_torsion=_greatest_shear(twisted[0]) * throw.crankpin.polar_modulus,
        beta_bending=_von_mises(bent[1]) * modulus,
        beta_radial=(_von_mises(pressed) - _von_mises(bent[1]) * arm) * width * thickness,
        beta_three_point=_von_mises(pressed) * modulus / arm,
        beta_torsion=_greatest_shear(twisted[1]) * throw.journal.polar_modulus,
        torsional_stiffness=1 / (2 * twist),
        second_moment=throw.span / (2 * turn),
    )
