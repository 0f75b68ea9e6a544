"""Figures, columns of numbers and charts, as users see them. Values are in the units that are shown."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, SupportsFloat

import numpy as np
from numpy.typing import NDArray

from xlcalc.core import DEG, UNITS, Text, number
from xlcalc.core.arrays import Array
from xlcalc.declare.step import Quantity
from xlcalc.physics.cranktrain.shaft import Shaft
from xlcalc.physics.geometry.throw import Throw

ANGLE = Quantity("angle", Text("Crank angle"), "°")
FORCE = Quantity("force", Text("Force"), "N")
_SYMBOL = re.compile(r"\{([^}]+)\}")


@dataclass(frozen=True)
class Figure:
    id: str
    label: Text
    value: float
    unit: str
    symbol: str = ""
    formula: str = ""  # with {symbols}
    terms: Mapping[str, float] = field(default_factory=dict)
    at: Text | None = None  # the operating point
    numerical_error: float | None = None  # an estimate, for what a film's solver found
    heading: Text | None = None  # stands above it
    range: tuple[float, float] | None = None  # in which it is likely to lie, if its model is uncertain

    def written(self, lang: str) -> tuple[str, str]:
        """Write the formula in symbols, and with its numbers put in."""

        def put(found: re.Match[str]) -> str:
            text = number(self.terms[found[1]], lang, 5)
            return f"({text})" if "-" in text or "e" in text else text

        formula = self.formula.replace(".", ",") if lang == "fr" else self.formula
        return _SYMBOL.sub(r"\1", formula), _SYMBOL.sub(put, formula)


@dataclass(frozen=True)
class Column:
    label: Text
    unit: str
    values: Array


@dataclass(frozen=True)
class Series:
    table: str
    x: str
    y: str
    label: Text | None = None  # None: that of the y column
    guide: bool = False  # a limit or an outline, drawn lightly
    marked: bool = False  # each point is a result of its own


@dataclass(frozen=True)
class Chart:
    title: Text
    x_label: Text
    y_label: Text
    series: tuple[Series, ...]
    square: bool = False  # one scale on both axes


@dataclass(frozen=True)
class Matrix:
    """Values over two axes, shown as a heat map."""

    title: Text
    rows: Array
    columns: Array
    values: Array
    unit: str = ""


class LoadedThrow(NamedTuple):
    """A throw whose stress is pictured. A writer solves it, so that a result without a report need not wait."""

    shape: Throw
    force: float  # the radial force in a web, N
    torque: float  # N·m
    unit: str = "MPa"  # of the picture's scales


@dataclass
class Display:
    """What a part may add to its own page."""

    id: str
    title: Text
    figures: list[Figure] = field(default_factory=list)
    assumptions: list[Text] = field(default_factory=list)
    tables: dict[str, dict[str, Column]] = field(default_factory=dict)
    charts: list[Chart] = field(default_factory=list)
    maps: list[Matrix] = field(default_factory=list)  # of a bearing's film, by degree round the shell and by z/L
    shaft: Shaft | None = None  # to be drawn
    throw: LoadedThrow | None = None

    def tabulate(self, id: str, columns: Mapping[Quantity, Any]) -> None:
        """Add a table from columns in SI."""
        self.tables[id] = {one.name: Column(one.label, one.unit, in_unit(one, si)) for one, si in columns.items()}

    def plot(self, title: Text, y_label: Text, table: str, *ys: Quantity) -> None:
        """Chart columns of a table against its first, if the table has them."""
        if all(y.name in self.tables.get(table, ()) for y in ys):
            x, first = next(iter(self.tables[table].items()))
            self.charts.append(Chart(title, first.label, y_label, tuple(Series(table, x, y.name) for y in ys)))

    def show(self, id: str, label: Text, si: SupportsFloat, unit: str) -> None:
        """Add a figure that has no formula."""
        self.figures.append(Figure(f"{self.id}.{id}", label, float(si) / UNITS[unit].size, unit))


def in_degrees(angle: Any) -> Array:
    """Convert from radians, so that whole degrees come out whole."""
    return np.round(np.asarray(angle, float) / DEG, 9)


def in_unit(quantity: Quantity, si: Any) -> Array:
    """Convert to the unit that the quantity's name ends in. A name without one holds a plain ratio."""
    if quantity.unit == "°":
        return in_degrees(si)
    return np.asarray(si, float) / (quantity.size if UNITS[quantity.unit].suffix else 1.0)


def as_rows(columns: Mapping[str, Array]) -> list[list[Any]]:
    """Lay columns out as a row of names, and then the values."""
    return [list(columns), *(np.column_stack(list(columns.values())) + 0.0).tolist()]


def thinned(values: Array, most: int) -> NDArray[np.intp]:
    """Pick at most `most` rows, evenly spread, among them those of each column's extremes."""
    if len(values) <= most:
        return np.arange(len(values))
    extremes = np.union1d(np.nan_to_num(values).argmin(axis=0), np.nan_to_num(values).argmax(axis=0))[:most]
    room = most - len(extremes)
    return np.union1d(extremes, np.arange(0, len(values), math.ceil(len(values) / room))) if room else extremes
