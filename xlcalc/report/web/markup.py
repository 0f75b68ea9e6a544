"""The templates' environment, which escapes every value, and the filters that put a report's values into words."""

import base64
import io
import math
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape
from PIL import Image

from xlcalc.core import T, number, printable
from xlcalc.findings import symbols
from xlcalc.report.document import Cell, Symbols

FOLDER = Path(__file__).parent
_COLOURS = 48


def _figure(cell: Cell, lang: str) -> str:
    if math.isnan(cell.value):
        return ""
    if cell.form in ("share", "change") and math.isfinite(cell.value):
        return f"{100 * cell.value:{'+' if cell.form == 'change' else ''}.0f}\xa0%"
    return ("≥\xa0" if cell.form == "minimum" else "") + number(cell.value, lang, 9 if cell.form == "exact" else 4)


def _words(value: Any, lang: str) -> Markup:
    """A text's further lines are its small print, and a formula's are its continuation."""
    cell = value if isinstance(value, Cell) else Cell(value)
    if isinstance(cell.value, int | float):
        return escape(_figure(cell, lang))
    if isinstance(cell.value, Symbols):
        runs = (Markup("<sub>%s</sub>") % piece if low else escape(piece) for piece, low in symbols.runs(cell.value))
        return Markup("").join(runs).replace("\n", Markup("<br>"))
    text = cell.value.to(lang) if isinstance(cell.value, T) else cell.value or ""
    first, *others = map(printable, text.split("\n"))
    return escape(first) + Markup("").join(Markup("<small>%s</small>") % line for line in others)


def _png(content: bytes) -> str:
    """Give a picture's address within the page. In few colours it takes a quarter of the room."""
    picture = Image.open(io.BytesIO(content)).convert("RGB").quantize(_COLOURS, Image.Quantize.FASTOCTREE)
    picture.save(smaller := io.BytesIO(), "PNG")
    return "data:image/png;base64," + base64.b64encode(smaller.getvalue()).decode("ascii")


@cache
def environment(lang: str) -> Environment:
    made = Environment(
        loader=FileSystemLoader(FOLDER),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    made.filters |= {"words": lambda value: _words(value, lang), "png": _png, "kind": lambda one: type(one).__name__}
    made.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    made.globals["lang"] = lang
    return made
