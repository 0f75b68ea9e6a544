"""The stress all over the plane of a throw, for a picture. Its mesh is coarser than that of the factors."""

from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlcalc.core.arrays import Array
from xlcalc.physics.geometry.throw import Throw
from xlcalc.physics.throw.elements import Quarter, side_by_side
from xlcalc.physics.throw.half import Fineness
from xlcalc.physics.throw.solution import modelled

_COARSE = Fineness(degree=2, on_the_arc=4, steps=2.0)
_POINTS = 7  # along each side of an element


class Field(NamedTuple):
    """A grid over each element of half a throw. x runs from the crankpin's middle, and y from the shaft's axis."""

    places: Array  # [element, point along, point in depth, x or y], m
    bent: Array  # the von Mises stress in Pa under a radial force of 1 N in the web
    twisted: Array  # and under a torque of 1 N·m
    on_a_fillet: NDArray[np.bool_]  # by element


@lru_cache(maxsize=8)
def field_of(throw: Throw) -> Field:
    model = modelled(throw)
    quarter = Quarter(model, _COARSE)
    (_, (_, bent)), (_, (twisted,)) = side_by_side(
        [partial(quarter.solved, is_twisted) for is_twisted in (False, True)]
    )
    (at_the_pin, pin_bent), (at_the_journal, journal_bent), (_, pin_twisted), (_, journal_twisted) = (
        half.in_the_throws_plane(moved, _POINTS)
        for motions in (bent, twisted)
        for half, moved in zip(quarter.halves, motions, strict=True)
    )
    face = model.crankpin.length / 2
    places = [
        at_the_pin * (1, -1) + (face, model.crank_radius),
        at_the_journal * (-1, 1) + (face + model.web_thickness, 0.0),
    ]
    sections = [half.section for half in quarter.halves]
    fillets = [np.isin(np.tile(np.arange(len(one.elements)), 2), one.on_the_fillet) for one in sections]
    return Field(*map(np.concatenate, (places, (pin_bent, journal_bent), (pin_twisted, journal_twisted), fillets)))
