"""A dimensioned drawing of a throw, of the rod, and of the outline that the rod sweeps.

The swept outline has the crankshaft's axis at the drawing's origin and its cylinder along +y, so that it can be laid
over a block. The other views stand to its right.
"""

import cmath
import math

import numpy as np

from xlcalc.core import MM, T
from xlcalc.physics.geometry.masses import Ring
from xlcalc.physics.geometry.rod import Rod
from xlcalc.physics.geometry.throw import Stub, Throw
from xlcalc.report.cad.pieces import Pieces
from xlcalc.report.cad.sheet import CENTRES, HIDDEN, PARTS, SWEPT, Sheet, View
from xlcalc.report.cad.sweep import swept_by

_DIAMETER = "Ø"
_UP = 1j  # the turn of a view whose own x points up the sheet, and whose own y points to the left


def _extent(points: list[complex]) -> tuple[complex, complex, complex]:
    """Give the points with the least x, with the greatest x and with the greatest y."""
    along = sorted(points, key=lambda point: point.real)
    return along[0], along[-1], max(points, key=lambda point: point.imag)


def _swept(sheet: Sheet, pieces: Pieces, rod: Rod) -> float:
    """Seen from the front, the crank turns clockwise. Give the view's width to the right of the axis."""
    view, gap, offset = View(sheet, 0j, _UP), 3 * sheet.lettering, pieces.design.assembly.engine.offset
    points = [point.conjugate() for point in swept_by(rod, pieces.crank_radius, offset)]
    (bottom, top, left), right = _extent(points), min(points, key=lambda point: point.imag)
    view.line(*points, layer=SWEPT, is_closed=True)
    view.circle(0j, 2 * pieces.crank_radius, CENTRES)
    view.cross(0j, -bottom.real + gap)
    if bore := (pieces.design.case.value("engine.bore_mm") or 0.0) * MM:
        walls = complex(top.real, bore / 2 - offset), complex(top.real, -bore / 2 - offset)
        for wall in walls:
            view.line(complex(rod.length - pieces.crank_radius, wall.imag), wall, layer=HIDDEN)
        view.dimension(*walls, 1j, top.real + gap, _DIAMETER)
    if pieces.crankshaft and (weight := pieces.crankshaft.throw.counterweight):
        view.circle(0j, 2 * weight.radius, HIDDEN)
    view.dimension(left, right, 1j, bottom - 2 * gap)
    view.dimension(0j, bottom, 1, left + 1j * gap)
    view.caption(T("Outline that the rod sweeps"), bottom.real - 3 * gap)
    return -right.imag


def _stub_in_section(view: View, stub: Stub, axis: float, face: float, inwards: int, end: float) -> None:
    """Draw a stub from the place `end` to a web's face, with its fillet. The view's x is along the shaft."""
    turn = math.pi / 2 + stub.past_the_bottom
    depths, radii = stub.on_the_fillet(np.array([0.0, turn]))
    for side in (1, -1):
        start, finish = (complex(face + inwards * x, axis + side * r) for x, r in zip(depths, radii, strict=True))
        edges = [(complex(end, start.imag), 0.0), (start, side * inwards * turn), (finish, 0.0)]
        view.path([*edges, (complex(face, finish.imag), 0.0)])


def _half_in_section(view: View, throw: Throw, side: int, heights: tuple[float, float]) -> None:
    pin, journal, radius = throw.crankpin, throw.journal, throw.crank_radius
    front, end = side * pin.length / 2, side * (throw.span + journal.length) / 2
    middle, back = front + side * throw.middle_of_the_web, front + side * throw.web_thickness
    _stub_in_section(view, pin, radius, front, side, 0.0)
    _stub_in_section(view, journal, 0.0, back, -side, end)
    view.line(complex(end, -journal.diameter / 2), complex(end, journal.diameter / 2))
    for way, height in zip((-1, 1), heights, strict=True):
        corners = (
            (front, radius + way * pin.fillet_edge),
            (front, height),
            (back, height),
            (back, way * journal.fillet_edge),
        )
        view.line(*(complex(*corner) for corner in corners))
    for stub, axis, start, finish in ((pin, radius, 0.0, back), (journal, 0.0, end, front)):
        beyond = throw.bore_beyond_the_middle(stub)
        for half in (0.5, -0.5) if stub.bore else ():
            steps = [(start, stub.bore), (middle, stub.bore), (middle, beyond), *([(finish, beyond)] if beyond else [])]
            view.line(*(complex(x, axis + half * bore) for x, bore in steps))


def _throw_in_section(view: View, throw: Throw, heights: tuple[float, float]) -> None:
    pin, journal, radius, gap = throw.crankpin, throw.journal, throw.crank_radius, 3 * view.sheet.lettering
    front, end, (bottom, top) = pin.length / 2, (throw.span + journal.length) / 2, heights
    back = front + throw.web_thickness
    for side in (1, -1):
        _half_in_section(view, throw, side, heights)
    view.line(-end - gap, end + gap, layer=CENTRES)
    view.line(complex(-back - gap, radius), complex(back + gap, radius), layer=CENTRES)
    view.dimension(complex(-front, top), complex(front, top), 1, 1j * (top + gap))
    view.dimension(complex(front, top), complex(back, top), 1, 1j * (top + gap))
    view.dimension(complex(back, bottom), complex(end, -journal.diameter / 2), 1, 1j * (bottom - gap))
    view.dimension(end, complex(back, radius), 1j, end + 3 * gap)
    for stub, x, axis, at, outwards in (
        (pin, -back, radius, -end - 3 * gap, gap),
        (journal, end, 0.0, end + 2 * gap, -gap),
    ):
        for diameter, through in ((stub.diameter, at), (stub.bore, at + outwards)):
            if diameter:
                start = 0.0 if stub is pin else x
                view.dimension(
                    complex(start, axis - diameter / 2), complex(start, axis + diameter / 2), 1j, through, _DIAMETER
                )
    for stub, face, axis, inwards, way in ((pin, front, radius, 1, -1), (journal, -back, 0.0, 1, -1)):
        if stub.fillet:
            centre = complex(
                face + inwards * (stub.recess - stub.fillet), axis + way * (stub.diameter / 2 + stub.fillet)
            )
            view.radius(centre, stub.fillet, centre - cmath.rect(gap, math.pi / 4))
    view.caption(T("Throw, in section"), 1j * (bottom - 2 * gap))
    if pin.recess or journal.recess:
        words = T("The fillets are recessed by {crankpin} at the crankpin, and by {journal} at the journal")
        depths = {"crankpin": pin.recess / view.sheet.unit, "journal": journal.recess / view.sheet.unit}
        view.caption(words.fill(**depths), 1j * (bottom - 3 * gap), 1)


def _throw(sheet: Sheet, throw: Throw, left: float) -> float:
    """Draw the web from the front, and the throw in section. Give the place at which they end on the right."""
    points, gap = throw.web_outline.points(0.02), 3 * sheet.lettering
    (bottom, top, widest), (overlap, half_width) = _extent(points), throw.circles[1]
    view = View(sheet, left + widest.imag, _UP)
    view.outline(throw.web_outline)
    for stub, centre, layer in ((throw.journal, 0.0, PARTS), (throw.crankpin, throw.crank_radius, HIDDEN)):
        view.circle(centre, stub.diameter, layer)
        view.circle(centre, stub.bore, layer)
        view.cross(centre, stub.fillet_edge)
    view.dimension(complex(overlap, half_width), complex(overlap, -half_width), 1j, top + gap)
    if throw.counterweight and abs(bottom) >= throw.counterweight.radius * (1 - 1e-9):
        view.dimension(0j, bottom, 1, widest + 1j * gap, "R")
        view.caption(
            T("The counterweight spans {angle}°", angle=math.degrees(throw.counterweight.span)), bottom - 3 * gap, 1
        )
    view.caption(T("Web"), bottom - 2 * gap)
    half = (throw.span + throw.journal.length) / 2 + 5 * gap
    _throw_in_section(View(sheet, left + 2 * widest.imag + half), throw, (bottom.real, top.real))
    return left + 2 * widest.imag + 2 * half


def _rod(sheet: Sheet, rod: Rod, left: float) -> float:
    """Draw the rod from the front and from the side."""
    gap, half, length = 3 * sheet.lettering, rod.across_the_bolts / 2, rod.length
    front, side = View(sheet, left + half + gap, _UP), View(sheet, left + 2 * half + 4 * gap + rod.big_end.length, _UP)
    for outline in (rod.big_end_outline, rod.shank_outline, rod.eye_outline):
        front.outline(outline)
    shank, bottom, top = rod.shank, -rod.big_end.outer / 2, length + rod.eye.outer / 2
    inner = {prism.hole or prism.outline for prism in rod.prisms[2:]} - {rod.shank_outline}
    for outline in inner:
        front.outline(outline, PARTS if shank.shape == "i" else HIDDEN)
    for ring, centre, at, way in ((rod.big_end, 0.0, bottom, -gap), (rod.eye, length, top, gap)):
        front.circle(centre, ring.inner)
        front.cross(centre, 0.55 * ring.outer)
        for row, size in enumerate((ring.inner, ring.outer), 1):
            front.dimension(centre - 0.5j * size, centre + 0.5j * size, 1j, at + row * way, _DIAMETER)
        _ring_from_the_side(side, ring, centre)
        side.dimension(at - 0.5j * ring.length, at + 0.5j * ring.length, 1j, at + way)
    front.dimension(0j, length, 1, 1j * (half + gap))
    width = rod.bar or shank.width
    for across in (0.5j * width, -0.5j * width):
        side.line(-bottom + across, length - rod.eye.outer / 2 + across)
    side.dimension(length / 2 - 0.5j * width, length / 2 + 0.5j * width, 1j, length / 2)
    sizes = [size / sheet.unit for size in (shank.height, shank.flange, shank.web)]
    words = T("Section {shape}: height {height}, flange {flange}, web {web}") if shank.flange else T("Height {height}")
    front.caption(T("Connecting rod"), bottom - 3 * gap)
    front.caption(
        words.fill(shape=shank.shape.upper(), height=sizes[0], flange=sizes[1], web=sizes[2]), bottom - 4 * gap, 1
    )
    return side.origin.real + rod.big_end.length


def _ring_from_the_side(view: View, ring: Ring, centre: float) -> None:
    corners = ((1, 1), (1, -1), (-1, -1), (-1, 1))
    view.line(*(complex(centre + x * ring.outer / 2, y * ring.length / 2) for x, y in corners), is_closed=True)
    for x in (centre - ring.inner / 2, centre + ring.inner / 2) if ring.inner else ():
        view.line(complex(x, -ring.length / 2), complex(x, ring.length / 2), layer=HIDDEN)


def _pin(sheet: Sheet, pin: Ring, left: float) -> None:
    gap = 3 * sheet.lettering
    view, end = View(sheet, left + pin.length / 2 + 2 * gap, _UP), 0.5j * pin.length
    _ring_from_the_side(view, pin, 0.0)
    view.dimension(pin.outer / 2 - end, pin.outer / 2 + end, 1j, pin.outer / 2 + gap)
    for row, size in enumerate(filter(None, (pin.inner, pin.outer)), 1):
        view.dimension(-size / 2 - end, size / 2 - end, 1, -end - 1j * row * gap, _DIAMETER)
    view.caption(T("Piston pin"), -pin.outer / 2 - gap)


def dxf_of(pieces: Pieces, is_customary: bool, lang: str) -> bytes:
    size = pieces.crank_radius or (pieces.pin.length if pieces.pin else 0.0)
    sheet, left = Sheet(size / 10, is_customary, lang), 0.0
    if pieces.rod:
        left = _rod(sheet, pieces.rod, _swept(sheet, pieces, pieces.rod) + size) + size
    if pieces.crankshaft:
        left = _throw(sheet, pieces.crankshaft.throw, left)
    if pieces.pin:
        _pin(sheet, pieces.pin, left)
    return sheet.content()
