"""The whole engine: main-bearing loads, total torque, and free forces and moments."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xlcalc.arrays import Array
from xlcalc.cranktrain.cycle import DEGREE, LoadTable
from xlcalc.cranktrain.forces import CrankTrain, JointForces, joint_forces, rotate
from xlcalc.cranktrain.kinematics import motion
from xlcalc.cranktrain.layout import Cylinder
from xlcalc.cranktrain.pressure import PressureCurve
from xlcalc.errors import InputError

ORDERS = (1, 2, 4, 6)


def _along(size: Array | float, angle: Array | float) -> Array:
    return np.column_stack([size * np.cos(angle), size * np.sin(angle)])


def harmonic(samples: Array, order: int) -> Array:
    """The part of even samples over one turn that repeats `order` times."""
    spectrum = np.fft.rfft(samples, axis=0)
    spectrum[np.arange(len(spectrum)) != order] = 0
    return np.fft.irfft(spectrum, len(samples), axis=0)


@dataclass(frozen=True, eq=False)
class Engine:
    """Block axes have x along cylinder 1, and angles count from its firing top dead centre."""

    train: CrankTrain
    cylinders: Sequence[Cylinder]
    speed: float
    counterweights: Sequence[float]  # kg·m opposite the crankpin, net of the pin and webs: one, or one a throw

    def __post_init__(self) -> None:
        if len(self.counterweights) not in (1, self.throws):
            raise InputError(
                f"counterweight_kg_mm lists {len(self.counterweights)} values. Give one, or {self.throws}: one a throw."
            )

    @property
    def throws(self) -> int:
        return self.cylinders[-1].throw + 1

    def _counterweight_forces(self, angle: Array) -> Array:
        """[throw, row, x or y]. On a split pin the counterweight faces the middle of the two."""
        forces = np.zeros((self.throws, len(angle), 2))
        for throw, unbalance in enumerate(np.broadcast_to(self.counterweights, self.throws)):
            lag = np.angle(sum(np.exp(1j * cylinder.lag) for cylinder in self.cylinders if cylinder.throw == throw))
            forces[throw] = _along(-unbalance * self.speed**2, angle - lag)
        return forces

    def _each_cylinder(self, curve: PressureCurve, area: float, crankcase: float) -> tuple[Array, list[JointForces]]:
        """On an even grid that is as fine as the curve, down to a quarter of a degree."""
        per_degree = min(max(round(len(curve.angle) * DEGREE / curve.cycle), 1), 4)
        angle = np.arange(180 * curve.strokes * per_degree) * DEGREE / per_degree
        own = [angle - cylinder.firing for cylinder in self.cylinders]
        return angle, [joint_forces(self.train, at, (curve.at(at) - crankcase) * area, self.speed) for at in own]

    def torque(self, curve: PressureCurve, area: float, crankcase: float) -> tuple[Array, Array]:
        """Angles, and the torque of all cylinders."""
        angle, forces = self._each_cylinder(curve, area, crankcase)
        return angle, np.sum([one.torque for one in forces], axis=0)

    def main_loads(self, curve: PressureCurve, area: float, crankcase: float) -> list[LoadTable]:
        """From the end of cylinder 1. Each throw bears on its two neighbours, half on each."""
        angle, forces = self._each_cylinder(curve, area, crankcase)
        throws = self._counterweight_forces(angle)
        for cylinder, one in zip(self.cylinders, forces, strict=True):
            throws[cylinder.throw] -= rotate(one.big_end, cylinder.bank)
        halves = np.pad(throws / 2, ((1, 1), (0, 0), (0, 0)))
        return [LoadTable(angle, curve.cycle, force, np.ones(len(angle))) for force in halves[:-1] + halves[1:]]

    @cached_property
    def _shaking(self) -> Array:
        """[throw, row, x or y]: the inertia force that each throw leaves on the block, at each degree of a turn."""
        angle, train = np.arange(360) * DEGREE, self.train
        forces = self._counterweight_forces(angle)
        for cylinder in self.cylinders:
            piston = motion(angle - cylinder.firing, train.crank_radius, train.rod_length).acceleration
            forces[cylinder.throw] += _along(-train.reciprocating_mass * piston * self.speed**2, cylinder.bank)
            forces[cylinder.throw] += _along(
                train.rotating_mass * train.crank_radius * self.speed**2, angle - cylinder.lag
            )
        return forces

    def free_force(self, order: int, arms: Array | float = 1.0) -> float:
        """The greatest magnitude, over a turn, of one order of the throws' forces, each times its arm."""
        weighted = self._shaking * np.reshape(arms, (-1, 1, 1))
        x, y = np.fft.rfft(weighted.sum(axis=0), axis=0)[order] / 360
        size = abs(x + 1j * y) + abs(x - 1j * y)  # a vector turning forwards, and one turning backwards
        return float(size) if size > 1e-12 * np.abs(weighted).max() else 0.0

    def free_moment(self, order: int, spacing: float) -> float:
        """About the middle of the engine."""
        return self.free_force(order, (np.arange(self.throws) - (self.throws - 1) / 2) * spacing)


def single_cylinder_shaking(train: CrankTrain, speed: float, factor: float) -> tuple[Array, Array]:
    """First- and second-order force on the block at each degree, when `factor` of the reciprocating mass is offset."""
    offset = (train.rotating_mass + factor * train.reciprocating_mass) * train.crank_radius
    force = Engine(train, [Cylinder(0, 0.0, 0.0)], speed, [offset])._shaking[0]
    return harmonic(force, 1), harmonic(force, 2)


def firing_intervals(cylinders: Sequence[Cylinder], cycle: float) -> list[float]:
    firing = sorted(math.fmod(cylinder.firing, cycle) for cylinder in cylinders)
    return list(np.diff([*firing, cycle]))
