"""One input: its name, range, label and help. Validation, templates, wizard help and the reference all derive from
it.
"""

import math
import re
from dataclasses import dataclass
from numbers import Real
from typing import Any, Literal

from xlcalc import units
from xlcalc.errors import InputError, suggest
from xlcalc.inputs import numbers
from xlcalc.text import Text

Kind = Literal["number", "integer", "choice", "text", "numbers", "texts", "table", "options", "any"]
TINY = 1e-9  # as a lower bound: anything above zero


def unwrap(value: Any) -> Any:
    """The content of a one-cell range; anything else as it is."""
    if hasattr(value, "tolist"):
        value = value.tolist() if value.size == 1 else value
    while isinstance(value, list | tuple) and len(value) == 1:
        value = value[0]
    return value


def is_blank(value: Any) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())


@dataclass(frozen=True)
class Field:
    name: str
    label: Text
    help: Text
    low: float = -math.inf
    high: float = math.inf
    default: Any = None
    usual: tuple[float, float] | None = None  # outside this, a case is warned of a slip
    symbol: str = ""
    kind: Kind = "number"
    choices: tuple[str, ...] = ()

    @property
    def unit(self) -> str:
        return units.split(self.name)[1]

    def allowed(self, lang: str = "en") -> str:
        if self.choices:
            return ", ".join(self.choices)
        if self.kind not in ("number", "integer", "numbers"):
            return ""
        if self.low == -self.high and self.high >= 1e6:
            return Text("a number", "un nombre").to(lang) + f" ({self.unit})" * bool(self.unit)
        span = (
            Text("above 0, up to {high}", "plus de 0, jusqu'à {high}")
            if self.low == TINY
            else Text("{low} to {high}", "{low} à {high}")
        )
        bounds = span.fill(low=float(self.low), high=float(self.high)).to(lang)
        return f"{bounds} {units.spelt(self.unit, lang)}".strip()

    def remedy(self) -> str:
        lead = (
            "one of: "
            if self.choices
            else "a whole number, "
            if self.kind == "integer"
            else "a value " * (self.low == TINY)
        )
        return f"Give {lead}{self.allowed() or 'a text'}."

    def parse(self, value: Any) -> Any:
        """The value in the user's units, or InputError."""
        if self.kind == "table" and isinstance(value, str) and numbers.CELL_ERROR.fullmatch(value):
            raise self._refuse(value, "holds an error value", "Mend the cell that it comes from.")
        if self.kind in ("table", "options", "any"):
            return value
        if self.kind in ("numbers", "texts"):
            return tuple(self._one(item) for item in self._items(value))
        return self._one(value if type(value) is float else unwrap(value))

    def _refuse(self, value: Any, why: str, remedy: str = "") -> InputError:
        shown = f"{value:g}" if isinstance(value, float) else repr(value)
        remedy = remedy or self.remedy()
        return InputError(f"{self.name} = {shown if len(shown) <= 60 else shown[:57] + '...'} {why}. {remedy}")

    def _items(self, value: Any) -> list[Any]:
        value = unwrap(value)
        if isinstance(value, str):  # 1-3-4-2, or 0; 180; 180; 0, or 0, 180, 180, 0
            splitter = r";" if self.kind == "texts" or ";" in value else r"(?<=\d)-(?=\d)|,\s+|\s+"
            if self.kind == "numbers" and value.count(",") > 1 and ";" not in value:
                splitter = r"\s*,\s*"
            value = re.split(splitter, value.strip())
        elif hasattr(value, "tolist"):
            value = value.tolist()
        rows = value if isinstance(value, list | tuple) else [value]
        items = [item for row in rows for item in (row if isinstance(row, list | tuple) else [row])]
        if not items:
            raise self._refuse(value, "is empty")
        return items

    def _one(self, value: Any) -> Any:
        if is_blank(value):
            raise InputError(f"{self.name} is blank. {self.remedy()}")
        if isinstance(value, str) and numbers.CELL_ERROR.fullmatch(value):
            raise self._refuse(value, "is an error value", "Mend the cell that it comes from.")
        if isinstance(value, bool) or not isinstance(value, str | Real):
            raise self._refuse(value, "is neither one number nor one text")
        if self.kind in ("text", "texts", "choice"):
            text = value.strip() if isinstance(value, str) else f"{value:g}"
            return self._choice(text) if self.choices else text
        figure = self._spelt(value) if isinstance(value, str) else float(value) if abs(value) < 1e300 else math.inf  # type: ignore[operator]
        if not self.low <= figure <= self.high or math.isinf(figure):
            raise self._refuse(figure, "is out of range", self.remedy() + " Check the unit." * bool(self.unit))
        if self.kind == "integer" and figure != round(figure):
            raise self._refuse(figure, "is not whole")
        return round(figure) if self.kind == "integer" else figure

    def _choice(self, text: str) -> str:
        for choice in self.choices:
            if text.lower().replace(" ", "") == choice.lower() or text.lower().replace(" ", "_") == choice.lower():
                return choice
        hint = suggest(text, self.choices)
        raise self._refuse(
            text, "is not known", hint if hint.startswith("Use") else f"{hint} Use one of: {self.allowed()}."
        )

    def _spelt(self, text: str) -> float:
        text = numbers.tidy(text)
        mark, doubtful = numbers.decimal_mark([text])
        if doubtful:
            raise self._refuse(
                text, "can be read in two ways", f"Write {text.replace(',', '.')} or {text.replace(',', '')}."
            )
        figure = numbers.read(text, mark)
        if figure is None:
            raise self._refuse(text, "is not a number")
        return figure


def choice(name: str, label: Text, help: Text, choices: tuple[str, ...], default: str | None = None) -> Field:
    return Field(name, label, help, default=default, kind="choice", choices=choices)
