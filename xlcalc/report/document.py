"""What a report says, block by block. The workbook and the web page are both written from this."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, NamedTuple

from xlcalc.core import T
from xlcalc.declare import Chart, LoadedThrow, Matrix
from xlcalc.findings.model import Check, PartFindings
from xlcalc.physics.cranktrain.shaft import Shaft
from xlcalc.report.drawing.shapes import Drawing

COLUMNS = 13  # the spans of a table's columns add up to this
Colours = tuple[str, str]  # fill and ink


class Symbols(str):
    """A text of the project's own, in which an underscore begins a subscript."""


Form = Literal["", "share", "change", "minimum", "exact"]


class Cell(NamedTuple):
    """A value of a table that is shown in a way of its own. Any other is a plain number or text."""

    value: Any
    form: Form = ""
    colours: Colours | None = None


class Title(NamedTuple):
    text: T | str
    stamp: T | None = None  # in small print under it


class Banner(NamedTuple):
    """A verdict."""

    headline: T
    detail: T
    colours: Colours


class Heading(NamedTuple):
    text: T


class Sentences(NamedTuple):
    texts: Sequence[T]
    colours: Colours | None = None


class Sketch(NamedTuple):
    """A part's sketch, if it has one, and beside it the inputs that its formulas cite."""

    name: str
    given: Symbols | None = None


class Band(NamedTuple):
    """A heading within a table."""

    text: T


class Table(NamedTuple):
    headings: Sequence[T | str] | None
    spans: Sequence[int]
    rows: Sequence[list[Any] | Band | Sketch]  # a text's further lines are its small print
    right: Sequence[int] = ()  # the columns that hold numbers
    is_short: bool = False  # it is set larger, and kept on one page


class Bars(NamedTuple):
    checks: Sequence[Check]


class Charts(NamedTuple):
    part: PartFindings  # whose tables they plot
    charts: Sequence[Chart]
    maps: Sequence[Matrix] = ()
    is_wide: bool = False


class Throws(NamedTuple):
    shaft: Shaft
    cycle_deg: int


class ScreenOnly(NamedTuple):
    """What follows on this sheet is not printed."""


Block = (
    Title
    | Banner
    | Heading
    | Sentences
    | Sketch
    | Table
    | Bars
    | Charts
    | Matrix
    | Throws
    | LoadedThrow
    | Drawing
    | ScreenOnly
)


@dataclass
class Sheet:
    title: T
    blocks: list[Block]
    parts: Sequence[PartFindings] = ()  # whose tables it gives as the charts' data
    has_failure: bool = False


@dataclass
class Document:
    kind: str  # of output, as its seal names it
    name: str
    inputs: Sequence[Path]  # the files that it must never replace
    sheets: list[Sheet] = field(default_factory=list)


def under(heading: T, texts: Sequence[T], colours: Colours | None = None) -> list[Block]:
    """Give some sentences under their heading, or nothing if there are none."""
    return [Heading(heading), Sentences(texts, colours)] if texts else []
