"""What the kinds of study share: the plan, the nominal result, and the table of points."""

import math
from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from xlcalc import units
from xlcalc.arrays import Array
from xlcalc.errors import InputError, suggest
from xlcalc.inputs.case import KEYS, SECTIONS, Case
from xlcalc.inputs.fields import FIELDS
from xlcalc.inputs.fields.study import BEARINGS
from xlcalc.studies.runner import Point, Runner
from xlcalc.text import Text as T
from xlcalc.verification.results import Column, Figure, Part
from xlcalc.verification.verify import verify

UTILISATION = T("Worst utilisation", "Taux d'utilisation maximal")
_ALSO = ("peak_pressure", "power_full", "temperature")  # figures of a bearing that are kept beside the checks


@dataclass
class Study:
    case: Case
    pool: Executor
    progress: Callable[[int, int], None]
    part: Part = field(default_factory=lambda: Part("study", SECTIONS["study"].title))
    runners: list[Runner] = field(default_factory=list)
    figures: dict[str, tuple[T, Figure]] = field(default_factory=dict)  # nominal, by id, with the part's title
    interrupted: bool = False
    failed: bool = False  # a point has no result, or no value passes

    def __post_init__(self) -> None:
        self.plan = self.case["study"]

    def bearing(self) -> str:
        """The section of the bearing to study."""
        found = self.plan.part or next((section for section in BEARINGS if self.case.has(section)), BEARINGS[0])
        self.case.require([found], f"study.kind = {self.plan.kind}")
        return str(found)

    def input(self, option: str) -> str:
        """The dotted key of a number that the plan varies."""
        key = str(self.plan[option])
        known = [
            one
            for one in KEYS
            if FIELDS[one.partition(".")[2]].kind == "number" and self.case.has(one.partition(".")[0])
        ]
        known = [one for one in known if not one.startswith("study.")]
        if key not in known:
            near = [one for one in known if one.endswith(f".{key}")]
            raise InputError(
                f"study.{option} = {key} is not a number of this case. {suggest(near[0] if near else key, known)}"
            )
        return key

    def runner(self, keys: Sequence[str], section: str | None, case: Case | None = None) -> Runner:
        """For variants of `keys`, after a check that the case is sound as it stands. That also reads its files,
        once.
        """
        case, only = case or self.case, [section] if section else None
        if section:
            case.require([section], "study.part")
        result = verify(case, detail=False, only=only)
        if section and not self.figures:
            self.part.assumptions.append(
                T("Only this is studied: {what}.", "Seul ceci est étudié : {what}.").fill(what=SECTIONS[section].title)
            )
        if not self.figures:
            checked = {check.id for check in result.checks}
            for part in result.parts:
                film = any(figure.id.endswith(".min_film") for figure in part.figures)
                self.figures |= {
                    figure.id: (part.title, figure)
                    for figure in part.figures
                    if figure.id in checked or (film and figure.id.partition(".")[2] in _ALSO)
                }
        self.part.warnings += [warning for warning in result.warnings if warning not in self.part.warnings]
        # A point takes a millisecond on the map, and a hundred times that by the direct method.
        shaped = any(
            "taper" in key or "misalignment" in key or "hourglass" in key
            for key in (*keys, *case.sections.get(section or "", ()))
        )
        self.runners.append(Runner(self.pool, case, only, keys, list(self.figures), self.progress, 1 if shaped else 50))
        return self.runners[-1]

    def values(self, points: Sequence[Point], name: str) -> Array:
        """[point, bearing]: a figure such as min_film, for each part that has it."""
        columns = [index for index, id in enumerate(self.figures) if id.partition(".")[2] == name]
        return np.array([point.figures for point in points]).reshape(len(points), len(self.figures))[:, columns]

    def films(self, points: Sequence[Point]) -> Array:
        """The least film of the bearings studied, µm; NaN for a point that failed."""
        return np.asarray(self.values(points, "min_film").min(axis=1))

    def rows(self) -> list[list[Any]]:
        """Every point, under a row of names. A missing figure is None."""
        keys = self.runners[0].keys if self.runners else ()
        rows: list[list[Any]] = [[*keys, "verdict", "utilisation", *self.figures, "reason"]]
        for runner in self.runners:
            for point in runner.points:
                numbers = [None if math.isnan(value) else value for value in (point.utilisation, *point.figures)]
                rows.append([*point.inputs, point.verdict, *numbers, point.reason])
        return rows


def input_column(key: str, values: Any) -> Column:
    declared = FIELDS[key.partition(".")[2]]
    return Column(declared.label, declared.unit, np.asarray(values, float))


def show_input(part: Part, id: str, label: T, key: str, value: float) -> None:
    unit = FIELDS[key.partition(".")[2]].unit
    part.show(id, label, value * units.SIZES[unit], unit)
