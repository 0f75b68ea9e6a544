"""Columns of numbers, and how they are charted. Values are in the units that users see."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlcalc.arrays import Array
from xlcalc.core import units
from xlcalc.core.text import Text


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


def in_unit(name: str, si: Any) -> Array:
    """In the unit that the name ends in."""
    values = np.asarray(si, float) / units.size_of(name)
    return np.round(values, 9) if name.endswith("_deg") else values


def as_rows(columns: Mapping[str, Array]) -> list[list[Any]]:
    """A heading of names, then the values."""
    return [list(columns), *(np.column_stack(list(columns.values())) + 0.0).tolist()]


def thinned(values: Array, most: int) -> NDArray[np.intp]:
    """At most `most` rows, evenly spread, among them those of each column's extremes."""
    if len(values) <= most:
        return np.arange(len(values))
    extremes = np.union1d(np.nan_to_num(values).argmin(axis=0), np.nan_to_num(values).argmax(axis=0))[:most]
    room = most - len(extremes)
    return np.union1d(extremes, np.arange(0, len(values), math.ceil(len(values) / room))) if room else extremes
