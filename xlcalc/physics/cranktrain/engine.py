"""The moving masses of the whole engine, and the free forces and moments that they leave on the block."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from xlcalc.core.arrays import Array
from xlcalc.physics.cranktrain.cycle import DEGREE
from xlcalc.physics.cranktrain.forces import CrankTrain
from xlcalc.physics.cranktrain.layout import Cylinder
from xlcalc.physics.cranktrain.shaft import Shaft, Weight, on_one_bearing_a_throw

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
    shaft: Shaft
    speed: float

    def whirl(self, weight: Weight, angle: Array) -> Array:
        """Give a weight's centrifugal force, by row and axis."""
        direction = weight.ratio * (angle + self.train.top_centre) + weight.angle
        return _along(weight.unbalance * (weight.ratio * self.speed) ** 2, direction)

    @cached_property
    def _shaking(self) -> tuple[Array, Array]:
        """By mass, row and axis, this is the inertia force that each moving mass leaves on the block, at each degree of
        a turn; and the place of each.
        """
        angle, train, shaft = np.arange(360) * DEGREE, self.train, self.shaft
        weights = [*shaft.counterweights, *shaft.balancers]
        forces = [self.whirl(weight, angle) for weight in weights]
        for cylinder in shaft.cylinders:
            piston = train.motion(angle - cylinder.firing).acceleration
            big_end = Weight(train.rotating_mass * train.crank_radius, -cylinder.lag, 0.0)
            forces.append(
                _along(-train.reciprocating_mass * piston * self.speed**2, cylinder.bank) + self.whirl(big_end, angle)
            )
        return np.array(forces), np.array([*(weight.place for weight in weights), *shaft.places])

    def _turning(self, order: int, arms: Array | float) -> tuple[float, float]:
        """Split one order of the forces, each times its arm, into a vector that turns with the crank and one that turns
        against it, and give their sizes. Their sum is the greatest magnitude over a turn.
        """
        weighted = self._shaking[0] * np.reshape(arms, (-1, 1, 1))
        x, y = np.fft.rfft(weighted.sum(axis=0), axis=0)[order] / 360
        forwards, backwards = float(abs(x + 1j * y)), float(abs(x - 1j * y))
        return (forwards, backwards) if forwards + backwards > 1e-12 * np.abs(weighted).max() else (0.0, 0.0)

    def cancelling(self, balancers: Sequence[Weight]) -> NDArray[np.complex128]:
        """Give the unbalance of each of these weights, in kg·m, with its angle, as a complex number.

        The weights of one speed cancel the force that turns as they do, and its moment if they lie apart.
        """
        forces, places = self._shaking
        turn, wanted = np.arange(360) * DEGREE + self.train.top_centre, np.zeros(len(balancers), complex)
        for ratio in {weight.ratio for weight in balancers}:
            own = [index for index, weight in enumerate(balancers) if weight.ratio == ratio]
            each = ((forces @ [1, 1j]) * np.exp(-1j * ratio * turn)).mean(axis=1) / (ratio * self.speed) ** 2
            at = np.array([balancers[index].place for index in own])
            levers = np.array([np.ones(len(own)), at - at.mean()])
            wanted[own] = np.linalg.lstsq(levers, -np.array([each.sum(), each @ (places - at.mean())]), rcond=1e-9)[0]
        return wanted

    def free_force(self, order: int) -> float:
        return sum(self._turning(order, 1.0))

    def free_moment(self, order: int) -> float:
        """Give the greatest moment of an order about the middle of the cylinders."""
        return sum(self._turning(order, self._shaking[1] - self.shaft.middle))

    def uncancelled(self) -> tuple[float, float]:
        """Give the first-order force and couple that turn with the crank, and that counterweights could cancel.

        Each is over the first-order force of one cylinder, and the couple also over the length of one throw.
        """
        shaft, one = self.shaft, self.train.reciprocating_mass * self.train.crank_radius * self.speed**2
        arms = (self._shaking[1] - shaft.middle) * shaft.throws / (shaft.mains[-1] - shaft.mains[0])
        return self._turning(1, 1.0)[0] / one, self._turning(1, arms)[0] / one


def single_cylinder_shaking(train: CrankTrain, speed: float, factor: float) -> tuple[Array, Array]:
    """Give the first- and second-order force on the block at each degree, when `factor` of the reciprocating mass is
    offset.
    """
    offset = (train.rotating_mass + factor * train.reciprocating_mass) * train.crank_radius
    shaft = on_one_bearing_a_throw([Cylinder(0, 0.0, 0.0)]).with_a_weight_a_throw([offset])
    force = Engine(train, shaft, speed)._shaking[0].sum(axis=0)
    return harmonic(force, 1), harmonic(force, 2)


def firing_intervals(cylinders: Sequence[Cylinder], cycle: float) -> list[float]:
    firing = sorted(math.fmod(cylinder.firing, cycle) for cylinder in cylinders)
    return list(np.diff([*firing, cycle]))
