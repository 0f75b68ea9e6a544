"""The views of a case at one operating point: the mechanism with its loads, and the journals in their orbits."""

import cmath
from collections.abc import Iterator
from typing import Any

import numpy as np

from xlcalc.core import DEG, UM, T, joined
from xlcalc.core.arrays import Array
from xlcalc.findings.model import Findings
from xlcalc.findings.us import customary
from xlcalc.model import OperatingPoint
from xlcalc.physics.bearing.orbit import Orbit
from xlcalc.report.drawing.mechanism import BODIES, Mechanism
from xlcalc.report.drawing.shapes import (
    OUTLINE,
    STEP_DEG,
    Body,
    Drawing,
    KeyEntry,
    Readout,
    Shape,
    View,
    arrow,
    disc,
    line,
    moved,
)
from xlcalc.report.drawing.tints import Tints
from xlcalc.verification.checks import governing
from xlcalc.verification.verify import Outcome, PartOutcome

_STILL_DEG = 24  # soon after the firing, where the load is great and the rod stands aside
_RADIUS = 100.0  # of the clearance's circle, in the units of an orbit's view
_ON_THE_CRANKPIN, _ON_THE_ROD = T("Load on the crankpin"), T("Load of the piston on the rod")


def _sampled(at: Array, angle: Array, vectors: Array, cycle: float) -> Any:
    return np.interp(at, angle, vectors[:, 0] + 1j * vectors[:, 1], period=cycle)


def _point(outcome: Outcome) -> OperatingPoint:
    """Pick the point at which a plain bearing is nearest to failing, or else any check, or else the rated one."""
    of_bearings = [check for found in outcome.parts if found.part.is_plain_bearing for check in found.checks]
    worst = governing(of_bearings) or governing(outcome.checks)
    return worst.point if worst else outcome.design.assembly.rated


def _orbits(outcome: Outcome, point: OperatingPoint) -> Iterator[tuple[PartOutcome, Orbit]]:
    """Give the orbit of the big end, of the worst main, and of a lone bearing. A small end's pin hardly moves."""
    for part in dict.fromkeys(found.part for found in outcome.parts if found.part.is_plain_bearing):
        solved = [found for found in outcome.of(part) if point in found.calculations]
        if solved and part.name != "small_end":
            found = max(solved, key=lambda one: worst.severity if (worst := governing(one.checks)) else 0.0)
            yield found, found.calculations[point].detail.orbit


def _orbit_view(found: PartOutcome, orbit: Orbit, at: Array, upright: complex, tints: Tints) -> View:
    loads, tint = orbit.loads, tints[found.id]
    path = upright * _RADIUS * _sampled(at, loads.angle, orbit.position, loads.cycle)
    force = upright * _sampled(at, loads.angle, loads.force, loads.cycle)
    shell = [disc(2.3 * _RADIUS, tint.colour), disc(2 * _RADIUS, "FFFFFF"), Shape(path, None, "1F5FA8")]
    bodies = [Body(shell, moved(), tint.words)]
    bodies += arrow(0.0, 0.9 * _RADIUS * force / (np.abs(force).max() or 1.0), 0.2 * _RADIUS, T("Load on the shell"))
    bodies.append(Body([disc(0.16 * _RADIUS, OUTLINE)], moved(shift=path), T("Journal centre")))
    return View(
        T("{part}: {label}", part=found.part.title_of(found.index), label=T("orbit in the clearance")), bodies, False
    )


def _loads(mechanism: Mechanism, point: OperatingPoint, at: Array) -> tuple[list[Body], Array]:
    """Give the arrows of the forces at both ends of each rod that is drawn, and the first rod's load in N."""
    loads, bore = mechanism.design.assembly.loads(point), mechanism.size("engine.bore_mm")
    joints, poses = loads.joints, np.arange(len(at)) % (360 // STEP_DEG)
    scale, bodies = 1.1 * bore / np.hypot(*np.vstack([joints.big_end, joints.small_end]).T).max(), []
    for one in mechanism.front_cylinders:
        turn = scale * mechanism.upright * cmath.exp(1j * one.bank)
        for title, start, force in (
            (_ON_THE_CRANKPIN, mechanism.crank_radius * mechanism.throw_of(one), -joints.big_end),
            (_ON_THE_ROD, mechanism.piston_pin_of(one), joints.small_end),
        ):
            reach = turn * _sampled(at - one.firing, joints.angle, force, loads.curve.cycle)
            bodies += arrow(start[poses], reach, 0.16 * bore, title)
    return bodies, np.abs(_sampled(at, joints.angle, joints.big_end, loads.curve.cycle))


def _with_a_scale(title: T, bodies: list[Body], length: float) -> View:
    left, top, _, height = View(title, bodies).bounds
    start, tick = left + 1j * (top + height), -0.06j * length
    bar = line(start + tick, start, start + length, start + length + tick, stroke=OUTLINE)
    return View(title, [*bodies, Body([bar], moved())])


def _scale_bar(found: Findings, crank_radius: float) -> tuple[float, T]:
    """Give a round length in mm, near the crank radius, and its words."""
    unit, size = ("in", 25.4) if found.is_customary else ("mm", 1.0)
    count = min(
        (digit * 10.0**power for digit in (1, 2, 5) for power in range(-1, 4)),
        key=lambda one: abs(one * size - crank_radius),
    )
    return count * size, joined([T("{value}", value=count), unit], " ")


def _readout(found: Findings, label: T, unit: str, values: Array) -> Readout:
    return (
        Readout(label, customary(unit).unit, customary(unit).of(values))
        if found.is_customary
        else Readout(label, unit, values)
    )


def _key(found: Findings, tints: Tints) -> list[KeyEntry]:
    mains = range(1, len(found.outcome.design.assembly.shaft.mains) + 1)
    bodies = [tints[body] for body in (*BODIES, "bearing")]
    return [KeyEntry(tint.words, tint.colour) for tint in (*bodies, tints.of_mains(*mains)) if tint.words]


def drawing_of(found: Findings) -> Drawing | None:
    """Give None for a case that has neither a linkage nor an orbit."""
    outcome, tints = found.outcome, Tints(found)
    assembly, point, mechanism = outcome.design.assembly, _point(outcome), Mechanism(outcome.design, tints)
    orbits = list(_orbits(outcome, point))
    cycles = [orbit.loads.cycle for _, orbit in orbits] + [point.curve.cycle if point.curve else 2 * np.pi]
    at, views, readouts, notes = np.arange(0, round(max(cycles) / DEG), STEP_DEG) * DEG, [], [], []
    if assembly.engine.train:
        bodies, (length, words) = mechanism.from_the_front(), _scale_bar(found, mechanism.crank_radius)
        if assembly.engine.bore and point.curve:
            arrows, load = _loads(mechanism, point, at)
            bodies += arrows
            readouts.append(_readout(found, _ON_THE_CRANKPIN, "N", load))
        views.append(_with_a_scale(T("The crank train from the front"), bodies, length))
        if found.case.has("crankshaft") and assembly.order_known:
            views.append(_with_a_scale(T("The crankshaft from the side"), mechanism.from_the_side(), length))
        notes.append(
            T(
                "The parts are to scale, and the bar is {length} long. The piston's height and the thickness of the "
                "shells are schematic, and the webs and the bolts' bosses have usual outlines.",
                length=words,
            )
        )
    for one, orbit in orbits:
        views.append(_orbit_view(one, orbit, at, mechanism.upright if one.part.each else -1j, tints))
        film = np.interp(at, orbit.loads.angle, orbit.film, period=orbit.loads.cycle) / UM
        label = T("{part}: {label}", part=one.part.title_of(one.index), label=T("Oil film thickness"))
        readouts.append(_readout(found, label, "µm", film))
    notes.append(
        T(
            "Each part is coloured by its utilisation: green has room, orange is near its limit, red fails, and violet "
            "waits for an input."
        )
    )
    notes += [T("The arrows are the loads at {point}.", point=point.name)] if readouts else []
    return (
        Drawing(views, _key(found, tints), readouts, len(at) * STEP_DEG, _STILL_DEG, joined(notes, " "))
        if views
        else None
    )
