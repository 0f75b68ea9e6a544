"""The figures of the crankshaft's torsional vibration, and the evenness of its turning."""

import contextlib

import numpy as np

from xlcalc.core import InputError
from xlcalc.declare import Calculation
from xlcalc.parts.torsion import steps
from xlcalc.parts.torsion.chain import CrankChain, stiffness_of_the_shape, throw_stiffness
from xlcalc.parts.torsion.inputs import Torsion
from xlcalc.parts.torsion.vibration import Vibration
from xlcalc.physics.cranktrain import torsion
from xlcalc.physics.tube import Tube


def vibration_of(calc: Calculation[Torsion]) -> Vibration:
    return calc.solved[calc.id]


def _evenness(calc: Calculation[Torsion], masses: CrankChain) -> None:
    """The rigid shaft's range of speed over its mean speed is ΔE/(J·ω²). The worst point under load counts."""
    each = [calc.assembly.loads(point) for point in calc.assembly.points if not point.overrun]
    needed = max(torsion.energy_swing(loads.torque, loads.curve.cycle) / loads.engine.speed**2 for loads in each)
    whole = masses.chain.inertia.sum()
    calc.add(steps.FLUCTUATION, needed / whole)
    if wanted := calc.given.wanted_fluctuation:
        calc.add(steps.FLYWHEEL_NEEDED, max(needed / wanted - (whole - masses.chain.inertia[masses.flywheel]), 0.0))


def analyse(calc: Calculation[Torsion]) -> None:
    given, vibration = calc.given, vibration_of(calc)
    chain, (section, at) = vibration.masses.chain, vibration.worst_at
    if not given.stiffnesses:
        calc.add(steps.THROW_STIFFNESS, throw_stiffness(given))
        if given.throw_stiffness and given.throw:
            with contextlib.suppress(InputError):  # the user's figure is the remedy for a throw that cannot be solved
                calc.calculated[steps.THROW_STIFFNESS] = stiffness_of_the_shape(given)
    for step, speed in zip(steps.FREQUENCIES, vibration.natural_speeds, strict=False):
        calc.add(step, speed / (2 * np.pi))
    calc.add(steps.LOSS_FACTOR, given.loss_factor)
    if given.misfire:
        calc.add(steps.TORQUE_FIRING, vibration.in_normal_firing)
        calc.add(steps.TORQUE_MISFIRE, vibration.with_misfire)
    calc.add(steps.TORQUE, vibration.worst)
    calc.add(steps.TORQUE_SPEED, vibration.speeds[at])
    calc.add(steps.TORQUE_SECTION, section + 1)
    calc.add(steps.TORQUE_ORDER, vibration.strongest[section, at])
    if (geared_from := vibration.masses.geared_from) is not None:
        if given.gear_ratio != 1:
            calc.add(steps.GEAR_RATIO, given.gear_ratio)
        calc.add(steps.DRIVEN_TORQUE, vibration.half_ranges[geared_from:].max() * given.gear_ratio)
    if shaft := given.shaft:
        calc.add(steps.STRESS, vibration.worst / (2 * Tube(shaft.crankpin_diameter, shaft.crankpin_bore).modulus))
    calc.add(steps.TWIST, vibration.twists.max())
    calc.add(steps.TWIST_SPEED, vibration.speeds[vibration.twists.argmax()])
    if vibration.masses.has_ring:
        if chain.stiffness[0]:
            calc.add(steps.RING_STIFFNESS, chain.stiffness[0])
        calc.add(steps.RING_DAMPING, chain.dashpot[0])
        calc.add(steps.DAMPER_HEAT, vibration.damper_heat)
    _evenness(calc, vibration.masses)
