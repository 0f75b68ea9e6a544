"""The parts of a design that have a shape, and what they weigh."""

import cmath
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from xlcalc.case.build import Design
from xlcalc.core import MM, InputError, T
from xlcalc.model import shapes
from xlcalc.physics.cranktrain.shaft import Shaft
from xlcalc.physics.geometry.masses import Body, Ring
from xlcalc.physics.geometry.rod import Rod
from xlcalc.physics.geometry.throw import Throw
from xlcalc.physics.metals import STEEL_DENSITY, density_of


class PlacedThrow(NamedTuple):
    place: float  # m, of the crankpin's middle along the shaft
    angles: tuple[float, float]  # of its front and rear halves, from the crankpin of cylinder 1; they differ if split


@dataclass(frozen=True)
class Crankshaft:
    """It runs from the outer end of the first main journal to that of the last, and has no nose or flange."""

    throw: Throw
    throws: list[PlacedThrow]
    ends: tuple[float, float]

    @property
    def journals(self) -> list[tuple[float, float]]:
        """Where each length of journal begins and ends."""
        half = self.throw.crankpin.length / 2 + self.throw.web_thickness
        edges = [self.ends[0], *(one.place + side * half for one in self.throws for side in (-1, 1)), self.ends[1]]
        return list(pairwise(edges))[::2]

    def body(self, density: float) -> Body:
        journal, count = self.throw.journal, len(self.throws)
        further = sum(end - start for start, end in self.journals) - count * journal.length
        return count * self.throw.body(density) + Ring(journal.diameter, journal.bore, further).at(0.0, density)


def _crankshaft(throw: Throw, plan: Shaft) -> Crankshaft:
    """Without a spacing, only a journal lies between two webs."""
    unit = 1.0 if plan.is_measured else throw.span
    lags = [[plan.cylinders[rod].lag for rod in plan.rods_of(number)] for number in range(plan.throws)]
    throws = [PlacedThrow(unit * plan.place_of(number), (-own[0], -own[-1])) for number, own in enumerate(lags)]
    first, last = throws[0].place - throw.span / 2, throws[-1].place + throw.span / 2
    if plan.is_span_known:
        first, last = min(first, plan.mains[0]), max(last, plan.mains[-1])
    shaft = Crankshaft(throw, throws, (first - throw.journal.length / 2, last + throw.journal.length / 2))
    if min(end - start for start, end in shaft.journals) <= 2 * throw.journal.fillet:
        raise InputError("layout.cylinder_places_mm leaves no journal between two throws. Correct it.")
    return shaft


class Weighed(NamedTuple):
    name: T
    mass: float  # kg
    inertia: float  # kg·m², about the crankshaft's axis; for a rod or a pin, about a parallel one through its centre


@dataclass(frozen=True)
class Pieces:
    design: Design
    crankshaft: Crankshaft | None
    rod: Rod | None
    pin: Ring | None

    @property
    def crank_radius(self) -> float:
        return float(self.design.case.value("engine.stroke_mm") or 0.0) * MM / 2

    @property
    def first_rod(self) -> tuple[complex, float, float]:
        """The big end's centre, its place along the shaft and the rod's angle, with the first crankpin along +x."""
        if not self.crankshaft:
            return 0j, 0.0, 0.0
        throw, rods = self.crankshaft.throws[0], len(self.design.assembly.shaft.rods_of(0))
        aside = self.crankshaft.throw.crankpin.length / 2 * (1 - 1 / rods)
        return cmath.rect(self.crank_radius, throw.angles[0]), throw.place - aside, throw.angles[0]

    @property
    def weighed(self) -> list[Weighed]:
        case, found = self.design.case, []
        if self.crankshaft:
            body = self.crankshaft.body(density_of(case.value("crankshaft.material")))
            found.append(Weighed(T("Crankshaft"), body.mass, body.inertia))
        if self.rod:
            body = self.rod.body(shapes.rod_density(case))
            found.append(Weighed(T("Connecting rod"), body.mass, body.own_inertia))
        if self.pin:
            body = self.pin.at(0.0, STEEL_DENSITY)
            found.append(Weighed(T("Piston pin"), body.mass, body.inertia))
        return found

    @property
    def left_out(self) -> list[T]:
        """Say what a case's parts lack for their shapes, and what is taken in its place."""
        case, said = self.design.case, []
        if case.has("rod") and not self.rod:
            missing = ", ".join(key for key in shapes.ROD_ENDS if not case.has(key))
            said.append(T("The rod is left out, since its shape needs {keys}.", keys=missing or "rod.shape"))
        if self.crankshaft and not self.crankshaft.throw.counterweight and not case.has("throw"):
            said.append(T("The webs have no counterweights, which need crankshaft.counterweight_radius_mm."))
        given = [case.as_given.has(f"crankshaft.{stub}_fillet_mm") for stub in ("crankpin", "journal")]
        if self.crankshaft and self.crankshaft.throw.crankpin.fillet and not all(given):
            said.append(T("A fillet that the case leaves out has a usual radius."))
        if self.rod and self.rod.thread:
            said.append(T("The bolts' bosses have usual proportions, and the bolts have no heads."))
        if self.crankshaft and not self.design.assembly.order_known:
            said.append(T("The crankshaft has one throw, since the places of the others need [layout]."))
        return said


def pieces_of(design: Design) -> Pieces:
    case, plan, crankshaft = design.case, design.assembly.shaft, None
    if case.has("crankshaft"):
        if not design.assembly.order_known:
            plan = replace(plan, cylinders=plan.cylinders[:1], is_span_known=False)
        crankshaft = _crankshaft(shapes.throw_of(case.value), plan)
    rod = shapes.rod_of(case.value) if case.has("rod") else None
    pieces = Pieces(design, crankshaft, rod, shapes.pin_of(case.value) if case.has("pin") else None)
    if not pieces.weighed:
        raise InputError(
            "The case has no part with a shape. Add [crankshaft], [pin], or [rod] with {keys}.",
            keys=", ".join(shapes.ROD_ENDS),
        )
    return pieces
