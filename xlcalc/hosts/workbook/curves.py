"""A template's charts, on cells that hold formulas."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from xlsxwriter.utility import quote_sheetname, xl_range_abs

from xlcalc.core.text import Text as T
from xlcalc.hosts.workbook.book import QUIET, Book
from xlcalc.report import style

DATA = 18  # the first column of the charts' sheet that is free for their numbers
_CORNERS = 14
_WIDTH, _HEIGHT, _SIDE = 400, 400, 280  # pixels of a chart, and of a square plot in it
Cells = list[Any]  # a sheet's name, then top, left, bottom and right


class Line(NamedTuple):
    label: T
    x: Cells
    y: Cells
    guide: bool = False


class Plot(NamedTuple):
    title: T
    x: tuple[T, str]  # label and unit
    y: tuple[T, str]
    lines: Sequence[Line]
    square: bool = False
    span: int | None = None  # of an axis of angles from 0


def _axis(book: Book, label: T, unit: str) -> dict[str, Any]:
    return {
        "name": style.with_unit(label, unit, book.lang),
        "name_font": {"size": 9, "bold": False},
        "num_font": {"size": 8},
        "num_format": "General",
        "label_position": "low",
        "major_gridlines": {"visible": True, "line": {"color": "#E5E5E5", "width": 0.5}},
        **({"major_unit": 90} if unit == "°" else {}),
    }


def _make_square(book: Book, sheet: Any, drawn: Any, plot: Plot, column: int) -> None:
    """Two unseen corners give both axes one scale, whatever the inputs."""
    ranges = [cells for line in plot.lines for cells in (line.x, line.y)]
    data = ",".join(f"{quote_sheetname(name)}!{xl_range_abs(*corners)}" for name, *corners in ranges)
    for row, sign in ((2, "-"), (3, "")):
        book.formula(sheet, row, column, book.knowing(f"{sign}MAX(MAX({data}),-MIN({data}))", 0), book.look(QUIET))
    corners = [sheet.name, 2, column, 3, column]
    drawn.add_series({"name": " ", "categories": corners, "values": corners, "line": {"none": True}})
    drawn.set_plotarea({"layout": {"x": 0.21, "y": 0.1, "width": _SIDE / _WIDTH, "height": _SIDE / _HEIGHT}})


def _drawn(book: Book, plot: Plot) -> Any:
    drawn = book.workbook.add_chart({"type": "scatter", "subtype": "straight"})
    for index, line in enumerate(plot.lines):
        pen = {"color": "#999999" if line.guide else f"#{style.LINES[index % len(style.LINES)]}", "width": 1.25}
        drawn.add_series({"name": line.label.to(book.lang), "categories": line.x, "values": line.y, "line": pen})
    drawn.set_title({"name": plot.title.to(book.lang), "name_font": {"size": 10, "color": f"#{style.INK}"}})
    drawn.set_x_axis(_axis(book, *plot.x) | ({"min": 0, "max": plot.span} if plot.x[1] == "°" and plot.span else {}))
    drawn.set_y_axis(_axis(book, *plot.y))
    hidden = {"delete_series": [len(plot.lines)]} if plot.square else {}
    drawn.set_legend({"position": "bottom", "font": {"size": 8}, **hidden} if len(plot.lines) > 1 else {"none": True})
    drawn.set_size({"width": _WIDTH, "height": _HEIGHT if plot.square else 280})
    return drawn


def write_first_chart(book: Book, sheet: Any, row: int, column: int, plot: Plot) -> None:
    """Put one chart on the first sheet, whose drawing comes before all others."""
    drawn = _drawn(book, plot)
    drawn.set_size({"width": 380, "height": 256})
    drawn.set_legend({"position": "right", "font": {"size": 8}})
    book.chart_sizes.insert(0, (drawn.width, drawn.height))
    sheet.insert_chart(row, column, drawn, {"y_offset": 2, "object_position": 2})


def write_charts(book: Book, sheet: Any, plots: Sequence[Plot]) -> None:
    book.title(sheet, style.CHARTS)
    top = bottom = 1
    for index, plot in enumerate(plots):
        drawn = _drawn(book, plot)
        if plot.square:
            _make_square(book, sheet, drawn, plot, _CORNERS + index)
        book.chart_sizes.append((drawn.width, drawn.height))
        top = top if index % 2 else bottom
        place = {"x_offset": 4 + (_WIDTH + 12) * (index % 2), "y_offset": 4, "object_position": 2}
        sheet.insert_chart(top, 0, drawn, place)
        bottom = max(bottom, top + math.ceil(drawn.height / 20) + 1)
    sheet.print_area(0, 0, bottom, 12)
