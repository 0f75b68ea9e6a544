"""From a case to its design: the engine that all parts share, and the record of each part."""

import math
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from xlcalc.case import fits
from xlcalc.case.assumed import Missing, missing_from, with_assumed
from xlcalc.case.derived import completed, parts_of, required_by
from xlcalc.case.fits import Fit
from xlcalc.case.points import operating_points, strokes_of
from xlcalc.case.setting import with_tables_read
from xlcalc.core import InputError, T, read, refuse_all
from xlcalc.declare import Context, Part
from xlcalc.model import Assembly, Case, Engine
from xlcalc.parts.every import PARTS
from xlcalc.physics.cranktrain.layout import firing_evenly
from xlcalc.physics.cranktrain.shaft import on_one_bearing_a_throw


@dataclass(frozen=True)
class Design:
    case: Case  # completed, with its assumed values, and holding its tables
    assembly: Assembly
    records: dict[Part[Any], tuple[Any, ...]]  # of the parts that the case describes: one, or one for each main
    missing: list[Missing]  # the keys for which values are assumed

    @cached_property
    def required(self) -> frozenset[str]:
        return required_by(self.case)

    @cached_property
    def fits(self) -> list[Fit]:
        return fits.fits_of(self.case, self.assembly)

    def context(self, part: Part[Any], index: int = 0) -> Context[Any]:
        """A part that has no record is given its keys as they stand."""
        given = self.records[part][index] if part in self.records else read(part.inputs, self.case[part.section])
        return Context(self.case, self.assembly, part.section, part.title_of(index), given, self.required)


def in_working_order(parts: Iterable[Part[Any]]) -> list[Part[Any]]:
    """List these parts, each preceded by those that it comes after."""
    return list(dict.fromkeys(one for part in parts for one in (*in_working_order(part.after), part)))


_WORKING_ORDER = in_working_order(PARTS)


def _assembly(case: Case) -> Assembly:
    points = operating_points(case)
    engine = read(Engine, case["engine"], strokes=strokes_of(case, points))
    shaft = on_one_bearing_a_throw(firing_evenly(engine.cylinders, engine.strokes * math.pi))
    assembly = Assembly(engine, engine, points, shaft)
    for part in _WORKING_ORDER:
        if part.prepare:
            assembly = part.prepare(case, assembly)
    return assembly


def build(case: Case) -> Design:
    """Build the design with the usual values of what the case leaves out.

    An InputError lists the faults of all parts, or else every part that does not fit another.
    """
    design = build_unfitted(case)
    fits.require_all(design.fits, design.case)
    return design


def build_unfitted(case: Case) -> Design:
    """Build a design whose parts need not fit yet, as a sizing does on its way."""
    case = completed(with_tables_read(case))
    assembly = _assembly(case)
    if missing := missing_from(case, assembly):
        return _assuming(case, missing, ())
    return _design(case, assembly, [])


def favouring(design: Design, keys: Collection[str]) -> Design:
    """Build a design again, with the favourable values of these missing keys."""
    return _assuming(design.case.as_given, design.missing, keys)


def _assuming(case: Case, missing: list[Missing], favoured: Collection[str]) -> Design:
    case = with_assumed(case, missing, favoured)
    return _design(case, _assembly(case), missing)


def _design(case: Case, assembly: Assembly, missing: list[Missing]) -> Design:
    design = Design(case, assembly, {}, missing)
    faults: list[T] = []
    for part in parts_of(case):
        at = design.context(part)
        try:
            for refuse in part.refusals:
                refuse(at)
            records = part.complete(at)
            design.records[part] = records if isinstance(records, tuple) else (records,)
        except InputError as error:
            faults += error.faults
    refuse_all(faults)
    return design
