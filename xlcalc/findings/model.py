"""What a verification finds, ready to be shown. Values are in the units that users see."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, SupportsFloat

from xlcalc.case.case import Case
from xlcalc.core import units
from xlcalc.core.text import Text, joined, number
from xlcalc.cranktrain.shaft import Shaft
from xlcalc.findings.curves import Chart, Column, Matrix, Series, in_unit
from xlcalc.findings.headline import in_a_sentence
from xlcalc.findings.quantities import SUBHEADINGS
from xlcalc.verification.checks import FAIL, NOT_CHECKED, PASS, UNSOLVED

VERDICTS = {PASS: Text("Pass"), FAIL: Text("FAIL"), NOT_CHECKED: Text("Not checked"), UNSOLVED: Text("NOT SOLVED")}
ABOVE_MEAN, FLAGGED = Text("Pass, above mean"), Text("Pass, flagged")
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

    def written(self, lang: str) -> tuple[str, str]:
        """The formula in symbols, and with its numbers put in."""

        def put(found: re.Match[str]) -> str:
            text = number(self.terms[found[1]], lang, 5)
            return f"({text})" if "-" in text or "e" in text else text

        formula = self.formula.replace(".", ",") if lang == "fr" else self.formula
        return _SYMBOL.sub(r"\1", formula), _SYMBOL.sub(put, formula)


@dataclass(frozen=True)
class Check:
    """At its worst operating point."""

    id: str
    label: Text
    value: float
    unit: str
    verdict: str
    flagged: bool
    utilisation: float | None  # of `limit`; infinite for a film that is gone
    limit: float | None  # beyond which it fails; or, if it cannot fail, is flagged
    flag_limit: float | None
    mean: float | None  # the flag's limit, where that is a table's mean
    at_least: bool  # the limits are minima
    can_fail: bool
    origin: str | None  # of the limit: fiche, maker, default or user
    source: Text | None  # the same in words
    at: Text | None
    numerical_error: float | None

    @property
    def above_mean(self) -> bool:
        return self.flagged and self.mean is not None

    @property
    def words(self) -> Text:
        if self.verdict != PASS or not self.flagged:
            return VERDICTS[self.verdict]
        return ABOVE_MEAN if self.above_mean else FLAGGED


def worst_first(checks: Iterable[Check]) -> list[Check]:
    """Failures, then flags, then by utilisation; those without a limit last."""

    def rank(check: Check) -> tuple[bool, bool, float]:
        return check.verdict == FAIL, check.flagged, -math.inf if check.utilisation is None else check.utilisation

    return sorted(checks, key=rank, reverse=True)


@dataclass
class Part:
    id: str
    title: Text
    at: Text | None = None  # the operating point of its figures and charts, if the case has several
    figures: list[Figure] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    given: dict[str, tuple[float, str]] = field(default_factory=dict)  # symbol of an input: its value and unit
    readings: list[Text] = field(default_factory=list)  # how the user's files were understood
    assumptions: list[Text] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)
    tables: dict[str, dict[str, Column]] = field(default_factory=dict)
    charts: list[Chart] = field(default_factory=list)
    matrices: list[Matrix] = field(default_factory=list)
    shaft: Shaft | None = None  # to be drawn
    maps: list[Matrix] = field(default_factory=list)  # of a bearing's film, by degree round the shell and by z/L

    def headed_figures(self, title: Text | None = None) -> Iterator[tuple[Text | None, Figure]]:
        """Each figure, with the heading that stands above it, if any. `title` opens the list."""
        for before, figure in zip([None, *self.figures], self.figures, strict=False):
            if before is None:
                yield Text("{part} ({point})", part=title, point=self.at) if title and self.at else title, figure
            elif self.at and figure.at and figure.at != before.at:
                yield Text("Worst at {point}", point=figure.at), figure
            else:
                yield SUBHEADINGS.get(figure.id), figure

    def tabulate(self, id: str, columns: Mapping[str, Any], labels: Mapping[str, Text]) -> None:
        """From columns in SI, under names that end in their unit."""
        self.tables[id] = {
            name: Column(labels[name], units.split(name)[1], in_unit(name, si)) for name, si in columns.items()
        }

    def plot(self, title: Text, y_label: Text, table: str, *ys: str) -> None:
        """Chart columns of a table against its first, if the part has them."""
        if set(ys) <= set(self.tables.get(table, ())):
            x, first = next(iter(self.tables[table].items()))
            self.charts.append(Chart(title, first.label, y_label, tuple(Series(table, x, y) for y in ys)))

    def show(self, id: str, label: Text, si: SupportsFloat, unit: str) -> None:
        """Add a figure that has no formula."""
        self.figures.append(Figure(f"{self.id}.{id}", label, float(si) / units.UNITS[unit].size, unit))


@dataclass(frozen=True)
class PointSummary:
    name: Text
    rpm: float | None
    peak_bar: float | None
    verdict: str
    governing: str | None  # the id of the check that is nearest to failing there
    utilisation: float | None


@dataclass(frozen=True)
class Findings:
    case: Case
    verdict: str
    summary: Text  # the worst check, and the counts
    parts: list[Part]
    points: list[PointSummary]
    overview: Part  # the charts of the whole case
    not_checked: list[Text]
    unsolved: list[Text]  # each part and point, with the reason
    is_customary: bool = False  # its parts are in US units

    @property
    def headline(self) -> Text:
        return joined([self.summary, in_a_sentence(self.not_checked)], " ")

    @property
    def checks(self) -> list[Check]:
        return [check for part in self.parts for check in part.checks]

    @property
    def figures(self) -> list[Figure]:
        """Each once. That of a check is the one at the check's point."""
        return list({figure.id: figure for part in self.parts for figure in part.figures}.values())

    @property
    def readings(self) -> list[Text]:
        return list(dict.fromkeys(reading for part in self.parts for reading in part.readings))

    @property
    def warnings(self) -> list[Text]:
        return list(dict.fromkeys([*self.unsolved, *(warning for part in self.parts for warning in part.warnings)]))
