"""The crank train from the front and the crankshaft from the side, from the sizes that the case gives.

A part whose sizes are left out is a thin line, so that no size is made up. Only a piston's height is a usual one.
"""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from xlcalc.case.build import Design
from xlcalc.core import DEG, MM, T
from xlcalc.core.arrays import Array
from xlcalc.model import shapes as geometry
from xlcalc.physics.cranktrain.layout import Cylinder
from xlcalc.physics.geometry.outline import Outline
from xlcalc.physics.geometry.rod import BOSS_HEIGHT
from xlcalc.report.drawing.shapes import FAINT, STEP_DEG, Body, Shape, box, disc, line, moved, stretched
from xlcalc.report.drawing.tints import UNCHECKED, Tints

_TURN = np.arange(0, 360, STEP_DEG) * DEG
_CROWN, _SKIRT = 0.42, 0.2  # of the bore, above and below the piston pin
_SHELL = 1.12  # a shell's outline over its journal, which is drawn thick enough to show its colour
_PAPER = "FFFFFF"
BODIES = ("crankshaft", "rod", "bolts", "pin", "small_end", "big_end")  # that are coloured, beside the mains


def _in_mm(outline: Outline) -> Any:
    return np.array(outline.points()) / MM


@dataclass(frozen=True)
class Mechanism:
    design: Design
    tints: Tints

    def size(self, *keys: str) -> float:
        """Give the first of these sizes that the case has, in mm, or else 0."""
        return next((float(value) for value in map(self.design.case.value, keys) if value), 0.0)

    @property
    def crank_radius(self) -> float:
        return self.size("engine.stroke_mm") / 2

    @property
    def crankpin(self) -> float:
        return self.size("crankshaft.crankpin_diameter_mm", "big_end.diameter_mm")

    @property
    def journal(self) -> float:
        return self.size("crankshaft.journal_diameter_mm", "main_bearings.diameter_mm")

    @cached_property
    def upright(self) -> complex:
        """The turn from the block's axes to the page. A V stands on its middle, and a boxer lies flat."""
        return -1j * cmath.exp(-0.5j * max((one.bank for one in self.design.assembly.shaft.cylinders), key=abs))

    @property
    def front_cylinders(self) -> tuple[Cylinder, ...]:
        cylinders = self.design.assembly.shaft.cylinders
        return cylinders[: 2 if any(one.bank for one in cylinders) else 1]

    def throw_of(self, cylinder: Cylinder) -> Any:
        """Give the direction of a cylinder's crankpin on the page, at each pose."""
        assert self.design.assembly.engine.train
        return self.upright * np.exp(1j * (_TURN + self.design.assembly.engine.train.top_centre - cylinder.lag))

    def piston_pin_of(self, cylinder: Cylinder) -> Any:
        axis, offset = self.upright * cmath.exp(1j * cylinder.bank), self.design.assembly.engine.offset / MM
        crankpin = self.crank_radius * self.throw_of(cylinder) / axis
        along = crankpin.real + np.sqrt(self.size("engine.rod_length_mm") ** 2 - (offset - crankpin.imag) ** 2)
        return axis * (along + 1j * offset)

    @cached_property
    def _web(self) -> Any:
        """The outline of a web, with its crankpin along +x."""
        return _in_mm(geometry.throw_of(self.design.case.value).web_outline)

    def _crank(self, cylinder: Cylinder) -> Body:
        tint = self.tints["crankshaft"]
        has_web = self.size("crankshaft.web_width_mm")
        shapes = [Shape(self._web, tint.colour)] if has_web else [line(0, self.crank_radius)]
        return Body(shapes, moved(self.throw_of(cylinder)), tint.words)

    def _round_the_axis(self) -> list[Body]:
        main, crank = self.tints.of_mains(1), self.tints["crankshaft"]
        if not self.journal:
            return [Body([disc(self.crank_radius / 6, UNCHECKED)], moved())]
        shapes = [disc(self.journal, crank.colour), disc(self.size("crankshaft.journal_bore_mm"), _PAPER)]
        return [
            Body([disc(_SHELL * self.journal, main.colour)], moved(), main.words),
            Body(shapes, moved(), crank.words),
        ]

    def _rod(self, poses: Array) -> list[Body]:
        """Give the rod with all that it holds, with its big end at 0 and its small end along +x."""
        length, half = self.size("engine.rod_length_mm"), self.size("rod.height_mm") / 2
        rod, pin = self.tints["rod"], self.size("pin.outer_diameter_mm", "small_end.diameter_mm")
        cap, thread = self.size("rod.cap_bore_mm") + 2 * self.size("rod.cap_wall_mm"), self.size("bolts.thread_mm")
        steel = [box(0, length, -half, half, rod.colour) if half else line(0, length)]
        steel += [disc(cap, rod.colour), disc(self.size("rod.eye_diameter_mm"), rod.colour, length)]
        if whole := geometry.rod_of(self.design.case.value):
            outlines = whole.shank_outline, whole.big_end_outline, whole.eye_outline
            steel = [Shape(_in_mm(outline), rod.colour) for outline in outlines]
        seat, height = self.size("rod.cap_bore_mm") / 2 + 0.25 * thread, BOSS_HEIGHT * self.size("rod.cap_bore_mm")
        bolts = [
            box(-height, height, side * seat, side * (seat + thread), self.tints["bolts"].colour) for side in (1, -1)
        ]
        shell = max(self.size("rod.cap_bore_mm"), _SHELL * self.crankpin)
        bush = max(self.size("rod.eye_bore_mm"), _SHELL * pin) if self.design.case.has("small_end") else 0.0
        shapes = {
            "rod": steel,
            "bolts": bolts if self.size("rod.cap_bore_mm") and thread else [],
            "big_end": [disc(shell, self.tints["big_end"].colour)],
            "small_end": [disc(bush, self.tints["small_end"].colour, length)],
            "crankshaft": [
                disc(self.crankpin or self.crank_radius / 6, self.tints["crankshaft"].colour),
                disc(self.size("crankshaft.crankpin_bore_mm"), _PAPER),
            ],
            "pin": [
                disc(pin or self.crank_radius / 6, self.tints["pin"].colour, length),
                disc(self.size("pin.inner_diameter_mm"), _PAPER, length),
            ],
        }
        drawn = {name: [one for one in own if np.ptp(one.points.real)] for name, own in shapes.items()}
        return [Body(own, poses, self.tints[name].words) for name, own in drawn.items() if own]

    def _piston(self, cylinder: Cylinder) -> list[Body]:
        bore, axis = self.size("engine.bore_mm"), self.upright * cmath.exp(1j * cylinder.bank)
        pins = self.piston_pin_of(cylinder)
        along, across = (pins / axis).real, (pins / axis).imag[0]
        bottom, top, side = along.min() - _SKIRT * bore, along.max() + 1.08 * _CROWN * bore, 0.515 * bore
        liner = line(bottom + 1j * side, top + 1j * side, top - 1j * side, bottom - 1j * side)
        piston = box(-_SKIRT * bore, _CROWN * bore, -bore / 2, bore / 2, "F1F3F6", FAINT)
        return [Body([liner], moved(axis, 1j * axis * across)), Body([piston], moved(axis, pins), T("Piston"))]

    def from_the_front(self) -> list[Body]:
        """Give the first cylinder of each bank. The far one is drawn first."""
        cylinders = self.front_cylinders[::-1]
        bodies = [body for one in cylinders if self.size("engine.bore_mm") for body in self._piston(one)]
        bodies += [
            *map(self._crank, {round(one.lag % math.tau, 6): one for one in cylinders}.values()),
            *self._round_the_axis(),
        ]
        for one in cylinders:
            crankpin = self.crank_radius * self.throw_of(one)
            bodies += self._rod(moved(np.exp(1j * np.angle(self.piston_pin_of(one) - crankpin)), crankpin))
        return bodies

    def _places(self) -> tuple[list[float], list[float]]:
        """Give the places in mm of the throws and of the mains. Without a spacing, only a journal lies between webs."""
        shaft = self.design.assembly.shaft
        own = self.size("crankshaft.journal_length_mm") + self.size("crankshaft.crankpin_length_mm")
        unit = 1 / MM if shaft.is_measured else own + 2 * self.size("crankshaft.web_thickness_mm")
        return [unit * shaft.place_of(throw) for throw in range(shaft.throws)], [unit * main for main in shaft.mains]

    def _throw_from_the_side(self, throw: int, middle: float) -> list[Body]:
        shaft, crank, big_end = self.design.assembly.shaft, self.tints["crankshaft"], self.tints["big_end"]
        length, web = self.size("crankshaft.crankpin_length_mm"), self.size("crankshaft.web_thickness_mm")
        cylinders, bodies = [shaft.cylinders[rod] for rod in shaft.rods_of(throw)], []
        for cylinder, left in ((cylinders[0], middle - length / 2 - web), (cylinders[-1], middle + length / 2)):
            heights = (self.throw_of(cylinder)[:, None] * self._web).imag
            poses = stretched(heights.min(axis=1), heights.max(axis=1))
            bodies.append(Body([box(left, left + web, 0, 1, crank.colour)], poses, crank.words))
        width = length / len(cylinders)
        shell, radius = min(self.size("big_end.length_mm") or 0.8 * width, width), self.crankpin / 2
        for index, cylinder in enumerate(cylinders):
            centre = middle - length / 2 + (index + 0.5) * width
            poses = moved(shift=1j * self.crank_radius * self.throw_of(cylinder).imag)
            if big_end.words:
                outline = box(centre - shell / 2, centre + shell / 2, -_SHELL * radius, _SHELL * radius, big_end.colour)
                bodies.append(Body([outline], poses, big_end.words))
            crankpin = box(centre - width / 2, centre + width / 2, -radius, radius, crank.colour)
            bodies.append(Body([crankpin], poses, crank.words))
        return bodies

    def from_the_side(self) -> list[Body]:
        """Give the whole crankshaft, with cylinder 1 on the left. It needs [crankshaft]."""
        (throws, mains), crank = self._places(), self.tints["crankshaft"]
        radius, length = self.journal / 2, self.size("crankshaft.journal_length_mm")
        shell, bodies = self.size("main_bearings.length_mm") or 0.8 * length, []
        for number, place in enumerate(mains, 1):
            tint = self.tints.of_mains(number)
            outline = box(place - shell / 2, place + shell / 2, -1.25 * radius, 1.25 * radius, tint.colour)
            bodies.append(Body([outline], moved(), tint.words))
        half = self.size("crankshaft.crankpin_length_mm") / 2 + self.size("crankshaft.web_thickness_mm")
        edges = [
            mains[0] - length / 2,
            *(place + side * half for place in throws for side in (-1, 1)),
            mains[-1] + length / 2,
        ]
        journals = [
            box(left, right, -radius, radius, crank.colour) for left, right in zip(edges[::2], edges[1::2], strict=True)
        ]
        bodies.append(Body(journals, moved(), crank.words))
        return [
            *bodies,
            *(body for throw, place in enumerate(throws) for body in self._throw_from_the_side(throw, place)),
        ]
