"""Analyse and judge every part of a design at every operating point."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial

from xlcalc import effort
from xlcalc.analyses import balance, bearings, bolts, crankshaft, engine, fatigue, pin, rod, rolling, torsion
from xlcalc.analyses.sheet import Sheet
from xlcalc.analyses.vibration import solve as solve_vibration
from xlcalc.core.errors import ConvergenceError, InputError, refuse_all
from xlcalc.core.formula import is_given
from xlcalc.core.text import Text as T
from xlcalc.cranktrain.loads import CycleLoads
from xlcalc.design import BEARINGS, PARTS, Design, OperatingPoint
from xlcalc.verification.checks import UNSOLVED, Check, governing, overall
from xlcalc.verification.limits import CYCLE, rules

_ANALYSES = {
    "engine": engine.analyse_cylinder,
    "crankshaft": crankshaft.analyse,
    "fatigue": fatigue.analyse,
    "rod": rod.analyse,
    "bolts": bolts.analyse,
    "pin": pin.analyse,
    "balance": balance.analyse,
    "layout": engine.analyse_layout,
}


def _fastest(points: Sequence[OperatingPoint]) -> OperatingPoint:
    """Of those under load."""
    return max((point for point in points if not point.overrun), key=lambda point: point.speed or 0)


@dataclass
class PartOutcome:
    id: str
    section: str
    sheets: dict[OperatingPoint, Sheet] = field(default_factory=dict)
    unsolved: dict[OperatingPoint, T] = field(default_factory=dict)  # the reason
    everywhere: list[Check] = field(default_factory=list)  # each check at each point

    @cached_property
    def checks(self) -> list[Check]:
        """Each at its worst point. That of the true cycle is kept only if it is worse than the fiche's."""
        worst: dict[str, Check] = {}
        for check in self.everywhere:
            if check.id not in worst or check.is_worse_than(worst[check.id]):
                worst[check.id] = check

        def governs(check: Check) -> bool:
            return CYCLE not in check.id or check.is_worse_than(worst[check.id.replace(CYCLE, "")])

        return list(filter(governs, worst.values()))


@dataclass(frozen=True)
class Outcome:
    design: Design
    points: Sequence[OperatingPoint]
    parts: list[PartOutcome]

    @property
    def checks(self) -> list[Check]:
        return [check for part in self.parts for check in part.checks]

    @property
    def verdict(self) -> str:
        return overall([*(check.verdict for check in self.checks), *(UNSOLVED for part in self.parts if part.unsolved)])

    @property
    def rated(self) -> OperatingPoint:
        """The fastest point that the case asks for. It stands for a part that has no check to choose its point."""
        return _fastest([point for point in self.points if not point.is_of_a_trace])

    def point_of(self, part: PartOutcome) -> OperatingPoint | None:
        """The point whose calculation is shown: that of the part's governing check. None if it is solved at none."""
        worst = governing(part.checks)
        if worst:
            return worst.point
        return self.rated if self.rated in part.sheets else next(iter(part.sheets), None)


def _jobs(
    section: str, design: Design, point: OperatingPoint, loads: CycleLoads | None
) -> Iterator[tuple[str, Callable[[], Sheet]]]:
    """The id and the analysis of each part of a section."""
    if section in _ANALYSES:
        yield section, partial(_ANALYSES[section], design, point, loads)
        return
    tables = bearings.load_tables(section, design, point, loads)
    for count, (id, table) in enumerate(tables.items()):
        bearing = design.bearing_of(section, id)
        if section in BEARINGS:
            yield id, partial(bearings.analyse, section, id, bearing, point, table, list(tables.values())[:count])
        else:
            yield id, partial(rolling.analyse, id, bearing, point, table)


def _judged(section: str, design: Design, point: OperatingPoint, sheet: Sheet) -> Iterator[Check]:
    for id, rule in rules(section, design, sheet).items():
        if is_given(sheet.steps.get(id)):
            yield Check(f"{sheet.part}.{id}", float(sheet.steps[id]), rule, design.basis, point, sheet.errors.get(id))


def verify(
    design: Design,
    points: Sequence[OperatingPoint],
    only: Collection[str] | None = None,
    progress: Callable[[str], None] = lambda part: None,
) -> Outcome:
    """Of all sections, or `only` some. Raises one InputError for the faults of all parts. A part that cannot be solved
    is recorded, and the rest go on.
    """
    parts: dict[str, PartOutcome] = {}
    design = balance.with_counterweight(design)
    vibration = (
        solve_vibration(design, points)
        if design.torsion and (only is None or {"torsion", "fatigue"} & set(only))
        else None
    )
    design = torsion.with_its_torque(design, vibration) if vibration else design
    loads, faults = {point: design.loads(point) for point in points}, []
    for section in [one for one in ("engine", *design.parts) if only is None or one in only]:
        for point in [_fastest(points)] if section in ("balance", "torsion") else points:  # each is given once
            jobs = _jobs(section, design, point, loads[point])
            if section == "torsion" and vibration:
                jobs = iter([(section, partial(torsion.analyse, design, points, vibration))])
            for id, analyse in jobs:
                part = parts.setdefault(id, PartOutcome(id, section))
                effort.check()
                progress(id)
                try:
                    part.sheets[point] = analyse()
                    part.everywhere += _judged(section, design, point, part.sheets[point])
                except ConvergenceError as error:
                    part.unsolved[point] = error.text
                except InputError as error:
                    faults.append(T("[{section}] {fault}", section=section, fault=error.text))
    refuse_all(faults)
    if not design.parts and not design.engine.offset and not any(point.curve for point in points):
        raise InputError("The case describes no part. Add one of the sections {sections}.", sections=", ".join(PARTS))
    return Outcome(design, points, list(parts.values()))
