"""Where the cylinders, the main bearings and the balancing masses lie along the crankshaft.

Places are in m. If the case gives no length along the shaft, they count throws, and no moment can be given.
"""

import cmath
import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from xlcalc.core.arrays import Array
from xlcalc.core.errors import InputError
from xlcalc.physics.cranktrain.layout import Cylinder


@dataclass(frozen=True)
class Weight:
    """An eccentric mass. With cylinder 1's crankpin at θ from that cylinder, it points to ratio·θ + angle."""

    unbalance: float  # kg·m
    angle: float
    place: float
    ratio: float = 1.0  # turns for one of the crank; negative against it


@dataclass(frozen=True)
class Pull:
    """A steady force in the block's axes, such as a belt's or the flywheel's weight."""

    force: float
    angle: float
    place: float


@dataclass(frozen=True)
class Elastic:
    rigidity: float  # EI, N·m²
    support: float  # N/m
    tilts: bool  # its slope is passed to the films
    unit: float = 1.0  # m: the length of a throw, where the shaft's places only count throws


class Support(NamedTuple):
    """A main bearing, as the throw beside it sees it."""

    share: float  # of a force at the throw's middle, that it takes
    distance: float  # from its middle to the throw's, m; 0 if the case does not say


class Bent(NamedTuple):
    """What bends the shaft at one place, as x + iy in the block's axes.

    A force within a span gives a moment in its own direction. The shear is the slope of the moment along the shaft.
    """

    shear: complex  # N
    moment: complex  # N·m


MIDWAY = Support(0.5, 0.0)


@dataclass(frozen=True)
class Shaft:
    cylinders: tuple[Cylinder, ...]  # in their order along it
    places: tuple[float, ...]  # of each of them
    mains: tuple[float, ...]
    counterweights: tuple[Weight, ...] = ()
    balancers: tuple[Weight, ...] = ()  # on shafts of their own
    is_measured: bool = False
    is_span_known: bool = False  # the places of the mains follow from the case's own lengths
    pulls: tuple[Pull, ...] = ()
    elastic: Elastic | None = None  # None: it is taken as cut at its bearings
    also_elastic: Elastic | None = None  # the mains of a cut shaft are judged under this one's reactions as well
    is_order_known: bool = True  # if not, a cylinder may fire a turn later than it says
    are_throws_known: bool = True  # if not, they are evenly spread in the order of their numbers

    @property
    def throws(self) -> int:
        return self.cylinders[-1].throw + 1

    def rods_of(self, throw: int) -> list[int]:
        return [index for index, cylinder in enumerate(self.cylinders) if cylinder.throw == throw]

    def place_of(self, throw: int) -> float:
        return float(np.mean([self.places[rod] for rod in self.rods_of(throw)]))

    @property
    def middle(self) -> float:
        return float(np.mean(self.places))

    @property
    def rods_per_pin(self) -> int:
        return sum(map(self.cylinders[0].shares_pin_with, self.cylinders))

    def pins_of(self, throw: int) -> complex:
        """The sum of the directions of a throw's crankpins, each counted once, from that of cylinder 1."""
        return complex(sum(np.exp(-1j * self.cylinders[rod].lag) for rod in self.rods_of(throw))) / self.rods_per_pin

    @property
    def pin_alignment(self) -> float:
        """The share of a crankpin's unbalance that a throw keeps. It is under 1 if the crankpin is split."""
        return abs(self.pins_of(0)) * self.rods_per_pin / len(self.rods_of(0))

    def span_of(self, place: float) -> int:
        """The main bearing before a place. What overhangs an end belongs to the span at that end."""
        return int(np.clip(np.searchsorted(self.mains, place) - 1, 0, len(self.mains) - 2))

    def shares(self, place: float) -> Array:
        """Give what each main bearing takes of a force there: by the lever rule, with the shaft cut at its bearings."""
        shares, span = np.zeros(len(self.mains)), self.span_of(place)
        further = (place - self.mains[span]) / (self.mains[span + 1] - self.mains[span])
        shares[span : span + 2] = 1 - further, further
        return shares

    def steady_bending(self, place: float) -> Bent:
        """Give what the steady pulls cause at a place between the end mains, with the shaft cut at its bearings."""
        span, shear, moment = self.span_of(place), 0j, 0j
        for pull in self.pulls if self.is_span_known else ():
            if self.span_of(pull.place) == span:
                force, share = cmath.rect(pull.force, pull.angle), float(self.shares(pull.place)[span])
                shear += force * (share - 1 if pull.place < place else share)
                moment += force * (share * (place - self.mains[span]) - max(place - pull.place, 0))
        return Bent(shear, moment)

    @cached_property
    def spans(self) -> list[list[int]]:
        """The throws between each main bearing and the next, where there are any."""
        grouped = itertools.groupby(range(self.throws), lambda throw: self.span_of(self.place_of(throw)))
        return [list(throws) for _, throws in grouped]

    @cached_property
    def least_span(self) -> float | None:
        """The least distance between two mains, for each throw between them, if the case settles it."""
        if not self.is_span_known:
            return None
        spans = ((self.span_of(self.place_of(throws[0])), len(throws)) for throws in self.spans)
        return min((self.mains[span + 1] - self.mains[span]) / count for span, count in spans)

    @cached_property
    def least_pitch(self) -> float | None:
        """The least distance between two cylinders of one bank, if the case settles it."""
        pairs = itertools.combinations(zip(self.cylinders, self.places, strict=True), 2)
        pitches = [abs(here - there) for (one, here), (other, there) in pairs if one.bank == other.bank]
        return min(pitches, default=None) if self.is_measured else None

    def supports_of(self, throw: int) -> list[Support]:
        """The mains next to a throw, the nearer to cylinder 1 first. One with another throw before it is left out."""
        place, span = self.place_of(throw), self.span_of(self.place_of(throw))
        throws = next(throws for throws in self.spans if throw in throws)
        return [
            Support(
                round(float(self.shares(place)[main]), 12),
                round(abs(self.mains[main] - place), 12) if self.is_span_known else 0.0,
            )
            for main, neighbour in ((span, throws[0]), (span + 1, throws[-1]))
            if neighbour == throw
        ]

    def with_a_weight_a_throw(self, unbalances: Sequence[float]) -> "Shaft":
        """Put a counterweight on each throw, opposite its crankpin; on a split pin, opposite the middle of the two."""
        if len(unbalances) not in (1, self.throws):
            raise InputError(
                "counterweight_kg_mm lists {count} values. Give one, or {throws}: one a throw.",
                count=len(unbalances),
                throws=self.throws,
            )
        if any(unbalances) and abs(self.pins_of(0)) < 1e-6:
            raise InputError(
                "The two crankpins of a throw are opposite, so a counterweight faces neither. Give "
                "counterweight_angles_deg and counterweight_places_mm."
            )
        weights = (
            Weight(float(unbalance), float(np.angle(self.pins_of(throw))) + math.pi, self.place_of(throw))
            for throw, unbalance in enumerate(np.broadcast_to(unbalances, self.throws))
        )
        return replace(self, counterweights=tuple(weights))


def main_places(centres: Sequence[float], count: int, spacing: float) -> tuple[float, ...]:
    """Give the places of `count` bearings that part the throws at these places into equal groups. Those at the ends lie
    half a spacing beyond the last throws.
    """
    throws = len(centres)
    if count < 2 or throws % (count - 1):
        possible = ", ".join(str(n + 1) for n in range(1, throws + 1) if throws % n == 0)
        raise InputError(
            "mains = {count} does not part {throws} throws evenly. Use one of: {possible}; or give main_places_mm.",
            count=count,
            throws=throws,
            possible=possible,
        )
    between = [(one + other) / 2 for one, other in itertools.pairwise(centres)]
    return tuple([centres[0] - spacing / 2, *between, centres[-1] + spacing / 2][:: throws // (count - 1)])


def on_one_bearing_a_throw(cylinders: Sequence[Cylinder]) -> Shaft:
    """Make a shaft of unknown length, with a main on each side of each throw."""
    mains = tuple(throw - 0.5 for throw in range(cylinders[-1].throw + 2))
    return Shaft(tuple(cylinders), tuple(float(cylinder.throw) for cylinder in cylinders), mains)
