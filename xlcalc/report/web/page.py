"""A report as one web page. It holds its own copy of Plotly, its script, its style and its pictures."""

import importlib.util
import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from markupsafe import Markup

from xlcalc.core import T
from xlcalc.findings.model import Check
from xlcalc.findings.names import full_label
from xlcalc.report import pictures, seal, style
from xlcalc.report.document import Block, Document, ScreenOnly, Sheet
from xlcalc.report.drawing.shapes import STEP_DEG, Body, Drawing, Shape
from xlcalc.report.web.markup import FOLDER, environment
from xlcalc.report.web.plots import Plots, rounded

_LONGEST_BAR = 2.0  # of a limit
_WORDS = {"angle": T("Crank angle"), "play": T("Turn the crank"), "more": T("More, which is not printed")}


class _Section(NamedTuple):
    sheet: Sheet
    printed: list[Block]
    further: list[Block]  # which the reader unfolds


class _Bar(NamedTuple):
    check: Check
    label: T
    length: float  # this and the next are shares of the track
    limit: float
    colour: str


def _section(sheet: Sheet) -> _Section:
    end = next((index for index, one in enumerate(sheet.blocks) if isinstance(one, ScreenOnly)), len(sheet.blocks))
    return _Section(sheet, sheet.blocks[:end], [one for one in sheet.blocks[end:] if not isinstance(one, ScreenOnly)])


def _bars(checks: list[Check]) -> Iterator[_Bar]:
    track = min(max(1.0, *(check.utilisation or 0.0 for check in checks)), _LONGEST_BAR)
    for check in checks:
        colour = style.BAR_COLOURS[style.colours_of(check.verdict, check.flagged)]
        yield _Bar(check, full_label(check.id), min((check.utilisation or 0.0) / track, 1.0), 1 / track, colour)


def _path(shape: Shape) -> str:
    points = " ".join(f"{point.real:.4g},{point.imag:.4g}" for point in shape.points.tolist())
    return f"M{points}{'Z' if shape.is_closed else ''}"


class _Motion:
    """It gathers the poses of the bodies that move. Those of one rod share theirs."""

    def __init__(self) -> None:
        self.poses: list[list[str]] = []
        self._numbers: dict[bytes, int] = {}

    def number(self, body: Body) -> int:
        if (key := body.poses.tobytes()) not in self._numbers:
            self._numbers[key] = len(self.poses)
            self.poses.append([" ".join(f"{value:.4g}" for value in pose) for pose in body.poses.round(4).tolist()])
        return self._numbers[key]

    def at_rest(self, body: Body, drawing: Drawing) -> str:
        return self.poses[self.number(body)][drawing.still_deg // STEP_DEG % len(body.poses)]


def _plotly() -> Markup:
    """Read the library's script from its package, without importing that."""
    found = importlib.util.find_spec("plotly")
    if not found or not found.origin:
        raise ModuleNotFoundError("The web page needs the package plotly. Install xlcalc again, with its dependencies.")
    return Markup((Path(found.origin).parent / "package_data" / "plotly.min.js").read_text("utf-8"))


def _sketch(name: str) -> bytes | None:
    return style.sketch(name).read_bytes() if style.sketch(name).exists() else None


def _heat(values: Any, value: float) -> str:
    """Give the colour of one cell of a matrix, from white at its least value to red at its greatest."""
    finite = values[np.isfinite(values)]
    share = (value - finite.min()) / (np.ptp(finite) or 1.0) if math.isfinite(value) else 0.0
    return f"rgba(232,89,60,{0.8 * share:.2f})"


def page_of(document: Document, lang: str) -> str:
    own = {name: Markup((FOLDER / f"page.{name}").read_text("utf-8")) for name in ("css", "js")}
    helpers = {"bars": _bars, "path": _path, "sketch": _sketch, "heat": _heat, "rounded": rounded}
    helpers |= {"film": lambda matrix: pictures.film(matrix, lang), "throws": pictures.throws}
    helpers["stressed"] = lambda throw: pictures.stressed(throw, lang)
    return (
        environment(lang)
        .get_template("page.html.j2")
        .render(
            name=document.name,
            seal=seal.blank(document.kind),
            sections=[_section(sheet) for sheet in document.sheets],
            plots=Plots(lang),
            motion=_Motion(),
            step=STEP_DEG,
            say=_WORDS,
            plotly=_plotly,
            **own,
            **helpers,
        )
    )
