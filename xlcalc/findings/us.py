"""Findings in US customary units. Small masses stay in grams, as engine builders weigh them."""

from dataclasses import replace
from typing import Any, NamedTuple

from xlcalc.core import UNITS, US_IN_REPORTS
from xlcalc.declare import Column, Figure, Matrix
from xlcalc.findings.model import Check, Findings, PartFindings


class Customary(NamedTuple):
    unit: str
    factor: float  # from the usual unit
    zero: float = 0.0

    def of(self, value: Any) -> Any:
        return None if value is None else value * self.factor + self.zero

    def of_range(self, ends: tuple[float, float] | None) -> tuple[float, float] | None:
        return ends and (self.of(ends[0]), self.of(ends[1]))

    def of_difference(self, value: float | None) -> float | None:
        return None if value is None else value * self.factor


CUSTOMARY = {
    metric: Customary(us, UNITS[metric].size / UNITS[us].size, UNITS[us].zero) for metric, us in US_IN_REPORTS.items()
}


def customary(unit: str) -> Customary:
    return CUSTOMARY.get(unit, Customary(unit, 1.0))


def _check(check: Check) -> Check:
    to = customary(check.unit)
    numbers = {name: to.of(getattr(check, name)) for name in ("value", "limit", "flag_limit", "mean")}
    error = to.of_difference(check.numerical_error)
    return replace(check, unit=to.unit, numerical_error=error, range=to.of_range(check.range), **numbers)


def _figure(figure: Figure) -> Figure:
    """A formula's factors belong to its metric units, so it is left out."""
    to = customary(figure.unit)
    error, ends = to.of_difference(figure.numerical_error), to.of_range(figure.range)
    return replace(
        figure, value=to.of(figure.value), unit=to.unit, formula="", terms={}, numerical_error=error, range=ends
    )


def _column(column: Column) -> Column:
    to = customary(column.unit)
    return Column(column.label, to.unit, to.of(column.values))


def _map(matrix: Matrix) -> Matrix:
    to = customary(matrix.unit)
    return replace(matrix, values=to.of(matrix.values), unit=to.unit)


def _part(part: PartFindings) -> PartFindings:
    return replace(
        part,
        figures=list(map(_figure, part.figures)),
        checks=list(map(_check, part.checks)),
        given={name: (customary(unit).of(value), customary(unit).unit) for name, (value, unit) in part.given.items()},
        tables={id: {name: _column(one) for name, one in table.items()} for id, table in part.tables.items()},
        maps=list(map(_map, part.maps)),
        throw=part.throw and part.throw._replace(unit=customary(part.throw.unit).unit),
    )


def in_us_units(found: Findings) -> Findings:
    return replace(found, parts=list(map(_part, found.parts)), is_customary=True)
