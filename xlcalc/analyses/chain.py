"""The chain of inertias and springs that stands for a crankshaft in torsion."""

from dataclasses import dataclass

import numpy as np

from xlcalc.cranktrain import torsion
from xlcalc.cranktrain.torsion import Chain
from xlcalc.design import Design

_BARE_HUB = 1e-6  # of the ring's inertia: that of a damper's hub for which the case gives none


@dataclass(frozen=True, eq=False)
class CrankChain:
    """Masses count from 0 at the free end. A damper's ring is the first of them."""

    chain: Chain
    has_ring: bool
    throws: range  # the masses on which the cylinders act
    has_bare_hub: bool = False

    @property
    def nose(self) -> int:
        """The first mass that is part of the shaft."""
        return 1 if self.has_ring else 0

    @property
    def crankshaft(self) -> slice:
        """The masses from the nose to the flywheel, without the ring and without what the engine drives."""
        return slice(self.nose, self.throws.stop + 1)


def journal_length(design: Design) -> float:
    """The length of shaft between two throws, m: the journal's own, or more where the mains lie further apart."""
    shaft, plan = design.crankshaft, design.layout.shaft
    assert shaft
    pitch = (plan.mains[-1] - plan.mains[0]) / plan.throws if plan.is_span_known else 0.0
    return max(shaft.journal_length, pitch - 2 * shaft.web_thickness - shaft.crankpin_length)


def carter_stiffness(design: Design) -> float:
    """The stiffness of a throw from its dimensions, N·m/rad."""
    given, shaft, train = design.torsion, design.crankshaft, design.engine.train
    assert given and shaft and train
    journal = journal_length(design), shaft.journal_diameter**4 - shaft.journal_bore**4
    crankpin = shaft.crankpin_length, shaft.crankpin_diameter**4 - shaft.crankpin_bore**4
    web = shaft.web_thickness, shaft.web_width
    return torsion.carter_stiffness(given.shear_modulus, journal, crankpin, web, train.crank_radius)


def throw_stiffness(design: Design) -> float:
    """The user's, else Carter's, N·m/rad."""
    assert design.torsion
    return design.torsion.throw_stiffness or carter_stiffness(design)


def _from_the_geometry(design: Design) -> tuple[list[float], list[float]]:
    """The inertias and the stiffnesses of any pulley, the throws with their rods, and the flywheel."""
    given, shaft, train = design.torsion, design.layout.shaft, design.engine.train
    assert given and train and given.throw_inertia and given.flywheel_inertia
    rod = torsion.rod_inertia(train.rotating_mass, train.reciprocating_mass, train.crank_radius, train.rod_length)
    throw = throw_stiffness(design)
    inertia = [given.throw_inertia + rod * len(shaft.rods_of(0))] * shaft.throws + [given.flywheel_inertia]
    stiffness = [throw] * (shaft.throws - 1) + [given.flange_stiffness or throw]
    if given.pulley_inertia:
        return [given.pulley_inertia, *inertia], [given.nose_stiffness or throw, *stiffness]
    if given.ring_inertia and given.nose_stiffness:
        return [_BARE_HUB * given.ring_inertia, *inertia], [given.nose_stiffness, *stiffness]
    return inertia, stiffness


def chain_of(design: Design) -> CrankChain:
    """The chain ends with the throws and the flywheel, unless `first_throw` places the throws in the user's own."""
    given, shaft = design.torsion, design.layout.shaft
    assert given
    if given.inertias and given.stiffnesses:
        inertia, stiffness = list(given.inertias), list(given.stiffnesses)
    else:
        inertia, stiffness = _from_the_geometry(design)
    first = given.first_throw - 1 if given.inertias and given.first_throw else len(inertia) - shaft.throws - 1
    damping, springs = np.zeros(len(inertia)), np.zeros(len(stiffness))
    damping[first : first + shaft.throws] = given.cylinder_damping * len(shaft.rods_of(0))
    chain = Chain(np.array(inertia), np.array(stiffness), damping, springs + given.loss_factor, springs)
    if not given.ring_inertia:
        return CrankChain(chain, False, range(first, first + shaft.throws))
    tuned, dashpot = chain.tuning(given.ring_inertia, given.damper == "viscous")
    chain = chain.with_ring(given.ring_inertia, given.ring_stiffness or tuned, given.ring_damping or dashpot)
    has_bare_hub = bool(given.nose_stiffness) and not given.pulley_inertia
    return CrankChain(chain, True, range(first + 1, first + 1 + shaft.throws), has_bare_hub)
