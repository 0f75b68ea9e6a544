"""The crankshaft, the rod and the pin as solids, through Netgen's OpenCASCADE kernel. The shaft lies along z, in mm."""

import cmath
import contextlib
import math
import os
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from netgen import occ

from xlcalc.core import MM, InputError
from xlcalc.physics.geometry.masses import Ring
from xlcalc.physics.geometry.outline import Outline, Prism
from xlcalc.physics.geometry.rod import Rod
from xlcalc.physics.geometry.throw import Stub, Throw
from xlcalc.report.cad.pieces import Crankshaft, Pieces

Solid = Any
_SHAFT = occ.Axis((0, 0, 0), occ.Z)


def _point(place: complex, z: float) -> Any:
    return occ.Pnt(place.real / MM, place.imag / MM, z / MM)


def _face(outline: Outline, z: float) -> Any:
    starts, edges = outline.edges, []
    for (start, angle), (end, _) in zip(starts, [*starts[1:], starts[0]], strict=True):
        if angle:
            middle = (start + end) / 2 - 0.5j * (end - start) * math.tan(angle / 4)
            edges.append(occ.ArcOfCircle(_point(start, z), _point(middle, z), _point(end, z)))
        else:
            edges.append(occ.Segment(_point(start, z), _point(end, z)))
    return occ.Face(occ.Wire(edges))


def _extruded(prism: Prism) -> Solid:
    whole = _face(prism.outline, prism.start).Extrude(occ.Vec(0, 0, (prism.end - prism.start) / MM))
    return whole - _extruded(Prism(prism.hole, prism.start, prism.end)) if prism.hole else whole


def _cylinder(diameter: float, start: float, end: float, centre: float = 0.0) -> Solid:
    return occ.Cylinder(_point(centre, start), occ.Z, r=diameter / 2 / MM, h=(end - start) / MM)


def _tube(ring: Ring, start: float, centre: float = 0.0) -> Solid:
    whole = _cylinder(ring.outer, start, start + ring.length, centre)
    return whole - _cylinder(ring.inner, start, start + ring.length, centre) if ring.inner else whole


def _turned_stub(stub: Stub, centre: float, face: float, inwards: int, length: float) -> tuple[Solid, Solid | None]:
    """Give a stub with its fillet, which ends at the fillet's bottom; and the recess that takes its place in the web.

    `face` is the place of the web's face, and `inwards` is +1 if the web lies beyond it.
    """

    def at(depth: float, radius: float) -> Any:
        return _point(centre + radius, face + inwards * depth)

    def turned(edges: list[Any]) -> Solid:
        return occ.Face(occ.Wire(edges)).Revolve(occ.Axis(_point(centre, 0.0), occ.Z), 360)

    def through(*points: Any) -> list[Any]:
        return list(map(occ.Segment, points[:-1], points[1:]))

    ends = min(face, face - inwards * length), max(face, face - inwards * length)
    if not stub.fillet:
        return _cylinder(stub.diameter, *ends, centre), None
    angles = np.array([0, 0.5, 1]) * (math.pi / 2 + stub.past_the_bottom)
    arc = [at(*place) for place in zip(*stub.on_the_fillet(angles), strict=True)]
    if not stub.recess:
        corners = arc[2], at(0, 0), at(-length, 0), at(-length, stub.diameter / 2), arc[0]
        return turned([occ.ArcOfCircle(*arc), *through(*corners)]), None
    # A collar as wide as the recess stands on the web, and the recess is turned out of both.
    beyond = at(-length, stub.fillet_edge), at(-length, stub.diameter / 2)
    collar = _cylinder(2 * stub.fillet_edge, *ends, centre)
    return collar, turned([occ.ArcOfCircle(*arc), *through(arc[2], *beyond, arc[0])])


def _half_throw(throw: Throw, journal: float) -> Solid:
    """Give half a crankpin from z = 0, its web, and this length of journal."""
    front = throw.crankpin.length / 2
    middle, back = front + throw.middle_of_the_web, front + throw.web_thickness
    solid = _extruded(Prism(throw.web_outline, front, back))
    for stub, centre, face, inwards, length in (
        (throw.crankpin, throw.crank_radius, front, 1, front),
        (throw.journal, 0.0, back, -1, journal),
    ):
        metal, recess = _turned_stub(stub, centre, face, inwards, length)
        solid = solid + metal - recess if recess else solid + metal
    for diameter, start, end, centre in (
        (throw.crankpin.bore, 0.0, middle, throw.crank_radius),
        (throw.bore_beyond_the_middle(throw.crankpin), middle, back, throw.crank_radius),
        (throw.bore_beyond_the_middle(throw.journal), front, middle, 0.0),
        (throw.journal.bore, middle, back + journal, 0.0),
    ):
        if diameter:
            solid -= _cylinder(diameter, start, end, centre)
    return solid


def _placed(solid: Solid, angle: float, place: complex, z: float) -> Solid:
    return solid.Rotate(_SHAFT, math.degrees(angle)).Move(occ.Vec(place.real / MM, place.imag / MM, z / MM))


def _one(solids: list[Solid], name: str) -> Solid:
    fused = occ.Fuse(solids).UnifySameDomain() if len(solids) > 1 else solids[0]
    if len(fused.solids) != 1:
        raise InputError("The sizes of [{section}] make no single solid. Check them, or export a .dxf.", section=name)
    solid = fused.solids[0]
    solid.name = name
    return solid


def _crankshaft(shaft: Crankshaft) -> Solid:
    """Each web has half of the journal beside it, or all of one at an end of the shaft."""
    lengths = [(end - start) / 2 for start, end in shaft.journals]
    lengths[0], lengths[-1] = 2 * lengths[0], 2 * lengths[-1]
    halves = {length: _half_throw(shaft.throw, length) for length in {round(length, 12) for length in lengths}}
    solids = []
    for throw, before, after in zip(shaft.throws, lengths, lengths[1:], strict=False):
        front = halves[round(before, 12)].Rotate(occ.Axis((0, 0, 0), occ.X), 180)
        for half, angle in zip((front, halves[round(after, 12)]), throw.angles, strict=True):
            solids.append(_placed(half, angle, 0j, throw.place))
    return _one(solids, "crankshaft")


def _rod(rod: Rod) -> Solid:
    solids = list(map(_extruded, rod.prisms))
    if rod.bar:
        bar = occ.Cylinder((0, 0, 0), occ.X, r=rod.bar / 2 / MM, h=rod.length / MM)
        ends = _cylinder(rod.big_end.outer, -rod.bar, rod.bar), _cylinder(rod.eye.outer, -rod.bar, rod.bar, rod.length)
        solids.append(bar - ends[0] - ends[1])
    return _one(solids, "rod")


@contextlib.contextmanager
def _without_chatter() -> Iterator[None]:
    """The kernel prints its statistics to the process's own output."""
    if sys.stdout is None:  # the process has no console
        yield
        return
    sys.stdout.flush()
    with open(os.devnull, "wb") as null, open(os.dup(1), "wb") as kept:  # noqa: PTH123
        os.dup2(null.fileno(), 1)
        try:
            yield
        finally:
            os.dup2(kept.fileno(), 1)


def step_of(pieces: Pieces) -> bytes:
    """The first rod stands on its crankpin and points away from the shaft, with the pin in its eye."""
    (centre, z, angle), solids = pieces.first_rod, []
    if pieces.crankshaft:
        solids.append(_crankshaft(pieces.crankshaft))
    if pieces.rod:
        solids.append(_placed(_rod(pieces.rod), angle, centre, z))
    if pieces.pin:
        length = (pieces.design.case.value("engine.rod_length_mm") or 0.0) * MM
        pin = _one([_tube(pieces.pin, -pieces.pin.length / 2)], "pin")
        solids.append(_placed(pin, angle, centre + cmath.rect(length, angle), z))
    with tempfile.TemporaryDirectory() as folder, _without_chatter():
        occ.Compound(solids).WriteStep(str(path := Path(folder) / "parts.step"))
        return path.read_bytes()
