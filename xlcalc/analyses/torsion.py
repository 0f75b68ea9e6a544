"""The figures of the crankshaft's torsional vibration, and the evenness of its turning."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from xlcalc.analyses.chain import carter_stiffness, throw_stiffness
from xlcalc.analyses.sheet import Sheet
from xlcalc.analyses.vibration import Vibration
from xlcalc.core.tube import Tube
from xlcalc.cranktrain import torsion
from xlcalc.cranktrain.torsion import Chain
from xlcalc.design import Design, OperatingPoint


def _damper(sheet: Sheet, found: Vibration) -> None:
    chain = found.masses.chain
    if chain.stiffness[0]:
        sheet.add("ring_stiffness", chain.stiffness[0])
    sheet.add("ring_damping", chain.dashpot[0])
    sheet.add("damper_heat", found.damper_heat)


def _evenness(sheet: Sheet, design: Design, points: Sequence[OperatingPoint], chain: Chain) -> None:
    """Of the rigid shaft, at the worst point under load: its range of speed over its mean speed is ΔE/(J·ω²)."""
    assert design.torsion
    each = [(design.loads(point), point.speed) for point in points if not point.overrun]
    needed = max(
        torsion.energy_swing(loads.torque, loads.curve.cycle) / speed**2 for loads, speed in each if loads and speed
    )
    sheet.add("fluctuation", needed / chain.inertia.sum())
    if wanted := design.torsion.wanted_fluctuation:
        sheet.add("flywheel_needed", max(needed / wanted - chain.inertia[:-1].sum(), 0.0))


def analyse(design: Design, points: Sequence[OperatingPoint], found: Vibration) -> Sheet:
    assert design.torsion
    sheet, (section, at) = Sheet("torsion", vibration=found), found.worst_at
    if not design.torsion.stiffnesses:
        sheet.add("throw_stiffness", throw_stiffness(design))
        if design.torsion.throw_stiffness and design.crankshaft:
            sheet.calculated["throw_stiffness"] = carter_stiffness(design)
    for number, frequency in enumerate(found.natural_speeds[:3], 1):
        sheet.add(f"frequency_{number}", frequency / (2 * np.pi))
    sheet.add("loss_factor", design.torsion.loss_factor)
    if design.torsion.misfire:
        sheet.add("torque_firing", found.in_normal_firing)
        sheet.add("torque_misfire", found.with_misfire)
    sheet.add("torque", found.worst)
    sheet.add("torque_speed", found.speeds[at])
    sheet.add("torque_section", section + 1)
    sheet.add("torque_order", found.strongest[section, at])
    if shaft := design.crankshaft:
        sheet.add("stress", found.worst / (2 * Tube(shaft.crankpin_diameter, shaft.crankpin_bore).modulus))
    sheet.add("swing", found.twists.max())
    sheet.add("swing_speed", found.speeds[found.twists.argmax()])
    if found.masses.has_ring:
        _damper(sheet, found)
    _evenness(sheet, design, points, found.masses.chain)
    return sheet


def with_its_torque(design: Design, found: Vibration) -> Design:
    """The design, with the vibration's worst torque for its fatigue."""
    return replace(design, fatigue=design.fatigue and replace(design.fatigue, vibration_torque=found.worst))
