"""The chain of inertias and springs that stands for a crankshaft in torsion."""

from dataclasses import dataclass

import numpy as np

from xlcalc.core import InputError
from xlcalc.model import Assembly
from xlcalc.parts.torsion.inputs import Torsion
from xlcalc.physics.cranktrain import torsion
from xlcalc.physics.cranktrain.torsion import Chain
from xlcalc.physics.metals import POISSON
from xlcalc.physics.throw.solution import stiffness_of

_BARE_HUB = 1e-6  # of the ring's inertia: that of a damper's hub for which the case gives none


@dataclass(frozen=True, eq=False)
class CrankChain:
    """Masses count from 0 at the free end. A damper's ring is the first of them."""

    chain: Chain
    has_ring: bool
    throws: range  # the masses on which the cylinders act
    has_bare_hub: bool = False
    geared_from: int | None = None  # the first section of the shaft, from 0, that lies beyond the gear

    @property
    def nose(self) -> int:
        """The first mass that is part of the shaft."""
        return 1 if self.has_ring else 0

    @property
    def flywheel(self) -> int:
        """The mass after the throws, or else the last."""
        return min(self.throws.stop, len(self.chain.inertia) - 1)

    @property
    def crankshaft(self) -> slice:
        """The masses from the nose to the flywheel, without the ring and without what the engine drives."""
        return slice(self.nose, self.throws.stop + 1)


def stiffness_of_the_shape(given: Torsion) -> float:
    """Give the stiffness of a throw by finite elements, in N·m/rad."""
    assert given.throw
    young = 2 * (1 + POISSON) * given.shear_modulus
    return young * stiffness_of(given.throw, "torsion.throw_stiffness_nm_rad").torsional_stiffness


def throw_stiffness(given: Torsion) -> float:
    return given.throw_stiffness or stiffness_of_the_shape(given)


def _of_the_rods(assembly: Assembly) -> float:
    """Give the inertia, in kg·m², that its rods and pistons add to one throw."""
    train = assembly.engine.train
    assert train
    rod = torsion.rod_inertia(train.rotating_mass, train.reciprocating_mass, train.crank_radius, train.rod_length)
    return rod * len(assembly.shaft.rods_of(0))


def _require_room_for_the_rods(throws: list[float], first: int, assembly: Assembly) -> None:
    """`first` is the place of the first throw in the chain, from 0."""
    if min(throws) < (rods := _of_the_rods(assembly)):
        raise InputError(
            "torsion.inertias_kg_m2 gives mass {number}, which is a throw, {inertia:g} kg·m². Its rods and pistons "
            "alone have {rods:.3g} kg·m². Include their share, and check the list's unit and first_throw.",
            number=first + throws.index(min(throws)) + 1,
            inertia=min(throws),
            rods=rods,
        )


def _from_the_geometry(given: Torsion, assembly: Assembly) -> tuple[list[float], list[float]]:
    """List the inertias and the stiffnesses of any pulley, the throws with their rods, and the flywheel."""
    shaft = assembly.shaft
    assert given.throw_inertia and given.flywheel_inertia
    throw = throw_stiffness(given)
    inertia = [given.throw_inertia + _of_the_rods(assembly)] * shaft.throws + [given.flywheel_inertia]
    stiffness = [throw] * (shaft.throws - 1) + [given.flange_stiffness or throw]
    if given.pulley_inertia:
        return [given.pulley_inertia, *inertia], [given.nose_stiffness or throw, *stiffness]
    if given.ring_inertia and given.nose_stiffness:
        return [_BARE_HUB * given.ring_inertia, *inertia], [given.nose_stiffness, *stiffness]
    return inertia, stiffness


def _before_the_gear(given: Torsion, masses: int, last_throw: int) -> int | None:
    """Give the number, from 1, of the last mass that turns with the crank; or None if nothing is driven."""
    has_gear = given.gear_ratio != 1
    last = given.gear_after if has_gear and given.gear_after else last_throw + 1
    if has_gear and not last_throw <= last < masses:
        raise InputError(
            "The gear lies after mass {last} of {masses}, but it must come after the last throw, which is mass "
            "{throw}, and have something to drive. Give torsion.driven_inertia_kg_m2, or correct first_throw or "
            "gear_after.",
            last=last,
            masses=masses,
            throw=last_throw,
        )
    return last if last < masses else None


def chain_of(given: Torsion, assembly: Assembly) -> CrankChain:
    """The engine ends with the throws and the flywheel, unless `first_throw` places the throws in the user's chain."""
    shaft = assembly.shaft
    if given.inertias and given.stiffnesses:
        inertia, stiffness = list(given.inertias), list(given.stiffnesses)
    else:
        inertia, stiffness = _from_the_geometry(given, assembly)
    first = given.first_throw - 1 if given.inertias and given.first_throw else len(inertia) - shaft.throws - 1
    _require_room_for_the_rods(inertia[first : first + shaft.throws], first, assembly)
    if given.driven_inertia and given.driven_stiffness:
        inertia, stiffness = [*inertia, given.driven_inertia], [*stiffness, given.driven_stiffness]
    damping, springs = np.zeros(len(inertia)), np.zeros(len(stiffness))
    damping[first : first + shaft.throws] = given.cylinder_damping * len(shaft.rods_of(0))
    chain = Chain(np.array(inertia), np.array(stiffness), damping, springs + given.loss_factor, springs)
    if last := _before_the_gear(given, len(inertia), first + shaft.throws):
        chain = chain.geared(np.where(np.arange(len(inertia)) < last, 1, 1 / given.gear_ratio))
    geared_from = last and last - 1
    if not given.ring_inertia:
        return CrankChain(chain, False, range(first, first + shaft.throws), False, geared_from)
    tuned, dashpot = chain.tuning(given.ring_inertia, given.damper == "viscous")
    chain = chain.with_ring(given.ring_inertia, given.ring_stiffness or tuned, given.ring_damping or dashpot)
    has_bare_hub = bool(given.nose_stiffness) and not given.pulley_inertia
    return CrankChain(chain, True, range(first + 1, first + 1 + shaft.throws), has_bare_hub, geared_from)
