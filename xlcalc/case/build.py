"""From a case to its design: the engine that all parts share, and the record of each part."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from xlcalc.case.derived import completed, parts_of
from xlcalc.case.points import operating_points, strokes_of
from xlcalc.case.setting import with_tables_read
from xlcalc.common import Assembly, Calculation, Case, Context, Engine, Part
from xlcalc.core import InputError, read, refuse_all
from xlcalc.cranktrain.layout import firing_evenly
from xlcalc.cranktrain.shaft import on_one_bearing_a_throw
from xlcalc.parts.every import PARTS


@dataclass(frozen=True)
class Design:
    case: Case  # completed, and holding its tables
    assembly: Assembly
    records: dict[Part[Any], tuple[Any, ...]]  # of the parts that the case describes: one, or one for each main

    @cached_property
    def required(self) -> frozenset[str]:
        return frozenset(key for part in parts_of(self.case) for key in part.required)

    def context(self, part: Part[Any], index: int = 0, calculations: Sequence[Calculation[Any]] = ()) -> Context[Any]:
        """A part that has no record is given its keys as they stand."""
        given = self.records[part][index] if part in self.records else read(part.inputs, self.case[part.section])
        return Context(self.case, self.assembly, part.section, part.title_of(index), given, self.required, calculations)


def in_working_order(parts: Iterable[Part[Any]]) -> list[Part[Any]]:
    """List these parts, each preceded by those that it comes after."""
    return list(dict.fromkeys(one for part in parts for one in (*in_working_order(part.after), part)))


WORKING_ORDER = in_working_order(PARTS)


def _assembly(case: Case) -> Assembly:
    points = operating_points(case)
    engine = read(Engine, case["engine"], strokes=strokes_of(case, points))
    shaft = on_one_bearing_a_throw(firing_evenly(engine.cylinders, engine.strokes * math.pi))
    assembly = Assembly(engine, engine, points, shaft)
    for part in WORKING_ORDER:
        if part.prepare:
            assembly = part.prepare(case, assembly)
    return assembly


def build(case: Case) -> Design:
    """Build the design, or raise an InputError that lists the faults of all parts, the bearings' misfits first."""
    case = completed(with_tables_read(case))
    design = Design(case, _assembly(case), {})
    contexts = {part: design.context(part) for part in parts_of(case)}
    faults = [
        fault for part in sorted(contexts, key=lambda part: not part.is_fed) for fault in part.misfits(contexts[part])
    ]
    for part, at in contexts.items():
        try:
            for refuse in part.refusals:
                refuse(at)
            records = part.complete(at)
            design.records[part] = records if isinstance(records, tuple) else (records,)
        except InputError as error:
            faults.append(error.text)
    refuse_all(faults)
    _ = design.assembly.engine.train  # an impossible crank train is refused here, and not by each part in turn
    return design
