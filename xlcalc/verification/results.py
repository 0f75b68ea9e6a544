"""What a verification finds. Values are in the units that users see."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, SupportsFloat

import numpy as np
from numpy.typing import NDArray

from xlcalc import units
from xlcalc.arrays import Array
from xlcalc.inputs.case import Case, Values
from xlcalc.inputs.fields import FIELDS
from xlcalc.text import Text, number

PASS, FAIL, NOT_CHECKED = "pass", "fail", "not checked"
VERDICTS = {
    PASS: Text("Pass", "Conforme"),
    FAIL: Text("FAIL", "NON CONFORME"),
    NOT_CHECKED: Text("Not checked", "Non vérifié"),
}
ABOVE_MEAN = Text("Pass, above mean", "Conforme, > moyenne")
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

    def written(self, lang: str) -> tuple[str, str]:
        """The formula in symbols, and with its numbers put in."""

        def put(found: re.Match[str]) -> str:
            text = number(self.terms[found[1]], lang, 5)
            return f"({text})" if "-" in text or "e" in text else text

        return _SYMBOL.sub(r"\1", self.formula), _SYMBOL.sub(put, self.formula)


@dataclass(frozen=True)
class Check:
    id: str
    label: Text
    value: float
    unit: str
    limit: float | None
    mean: float | None = None  # of the admissible values; exceeding it is flagged, but does not fail
    at_least: bool = False  # the limit is a minimum

    @property
    def utilisation(self) -> float | None:
        """1 at the limit. Infinite for a film that is gone, which fails whatever the limit."""
        if self.at_least and self.value <= 0:
            return math.inf
        if self.limit is None:
            return None
        return self.limit / self.value if self.at_least else self.value / self.limit if self.limit else math.inf

    @property
    def verdict(self) -> str:
        return NOT_CHECKED if self.utilisation is None else PASS if self.utilisation <= 1 else FAIL

    @property
    def above_mean(self) -> bool:
        return self.verdict == PASS and self.mean is not None and self.value > self.mean

    @property
    def words(self) -> Text:
        return ABOVE_MEAN if self.above_mean else VERDICTS[self.verdict]


def overall(checks: Iterable[Check]) -> str:
    verdicts = {check.verdict for check in checks}
    return FAIL if FAIL in verdicts else PASS if PASS in verdicts else NOT_CHECKED


def worst_first(checks: Iterable[Check]) -> list[Check]:
    return sorted(checks, key=lambda check: math.inf if check.utilisation is None else -check.utilisation)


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


@dataclass
class Part:
    """The findings on one part. It also collects them, and remembers each symbol for the formulas that follow."""

    id: str
    title: Text
    figures: list[Figure] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    readings: list[Text] = field(default_factory=list)  # how the user's files were understood
    assumptions: list[Text] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)
    tables: dict[str, dict[str, Column]] = field(default_factory=dict)
    charts: list[Chart] = field(default_factory=list)
    matrices: list[Matrix] = field(default_factory=list)
    listing: list[list[Any]] = field(default_factory=list)  # rows to show in full, under a row of headings
    subheadings: dict[str, Text] = field(default_factory=dict)  # by the id of the figure that follows
    symbols: dict[str, float] = field(default_factory=dict)
    given: dict[str, tuple[str, float]] = field(default_factory=dict)  # symbol of an input: its key and value

    def uses(self, values: Values, *keys: str) -> None:
        """Make inputs known by their symbols."""
        for key in keys:
            if values[key] is not None:
                self.symbols[FIELDS[key].symbol], self.given[FIELDS[key].symbol] = values[key], (key, values[key])

    def show(self, id: str, label: Text, si: SupportsFloat, unit: str, equation: str = "") -> Figure:
        """Record a figure. `equation` is a symbol, or "symbol = formula"."""
        symbol, _, formula = equation.partition(" = ")
        terms = {name: self.symbols[name] for name in _SYMBOL.findall(formula)}
        self.figures.append(
            Figure(f"{self.id}.{id}", label, float(si) / units.SIZES[unit], unit, symbol, formula, terms)
        )
        self.symbols[symbol] = self.figures[-1].value
        return self.figures[-1]

    def check(self, figure: Figure, limit: float | None, mean: float | None = None, at_least: bool = False) -> None:
        """Hold a figure against limits in SI."""
        shown = [None if si is None else float(f"{si / units.SIZES[figure.unit]:.14g}") for si in (limit, mean)]
        self.checks.append(Check(figure.id, figure.label, figure.value, figure.unit, shown[0], shown[1], at_least))

    def table(self, id: str, columns: Mapping[str, tuple[Text, Any]]) -> None:
        """Record columns in SI, under names that end in their unit."""
        self.tables[id] = {name: column(name, label, si) for name, (label, si) in columns.items()}

    def plot(self, title: Text, y_label: Text, table: str, *ys: str) -> None:
        """Chart columns of a table against its first."""
        x, first = next(iter(self.tables[table].items()))
        self.charts.append(Chart(title, first.label, y_label, tuple(Series(table, x, y) for y in ys)))


def column(name: str, label: Text, si: Any) -> Column:
    unit = units.split(name)[1]
    values = np.asarray(si, float) / units.SIZES[unit]
    return Column(label, unit, np.round(values, 9) if unit == "°" else values)


def thinned(values: Array, most: int) -> NDArray[np.intp]:
    """At most `most` rows, evenly spread, among them those of each column's extremes."""
    if len(values) <= most:
        return np.arange(len(values))
    extremes = np.union1d(np.nan_to_num(values).argmin(axis=0), np.nan_to_num(values).argmax(axis=0))[:most]
    room = most - len(extremes)
    return np.union1d(extremes, np.arange(0, len(values), math.ceil(len(values) / room))) if room else extremes


def as_rows(columns: Mapping[str, Column]) -> list[list[Any]]:
    """A heading of names, then the values."""
    return [list(columns), *np.column_stack([one.values for one in columns.values()]).tolist()]


@dataclass(frozen=True)
class Result:
    case: Case
    parts: list[Part]

    @property
    def checks(self) -> list[Check]:
        return [check for part in self.parts for check in part.checks]

    @property
    def verdict(self) -> str:
        return overall(self.checks)

    @property
    def warnings(self) -> list[Text]:
        return list(dict.fromkeys(warning for part in self.parts for warning in part.warnings))

    def full_label(self, check: Check) -> Text:
        part = next(part for part in self.parts if check.id.startswith(part.id + "."))
        return Text("{part}: {label}", "{part} : {label}").fill(part=part.title, label=check.label)

    def headline(self) -> Text:
        """The counts, and the worst check."""
        checks = self.checks
        counts = {verdict.replace(" ", "_"): sum(check.verdict == verdict for check in checks) for verdict in VERDICTS}
        tally = Text(
            "Passed: {pass}. Failed: {fail}. Not checked, for want of a limit: {not_checked}.",
            "Conformes : {pass}. Non conformes : {fail}. Non vérifiés, faute de limite : {not_checked}.",
        ).fill(**counts)
        worst = next(iter(worst_first(checks)), None)
        if worst is None or worst.utilisation is None:
            return tally
        return Text("Worst – {label}, {level}. {tally}", "Le plus sollicité – {label}, {level}. {tally}").fill(
            label=self.full_label(worst),
            level=Text("{n} % of its limit", "{n} % de sa limite").fill(n=round(100 * worst.utilisation))
            if math.isfinite(worst.utilisation)
            else Text("no margin at all", "aucune marge"),
            tally=tally,
        )
