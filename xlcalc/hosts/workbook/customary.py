"""An input as it is typed into its cell. A US template takes and shows its units, and calculates in metric ones."""

from dataclasses import replace
from typing import Any, NamedTuple

from xlcalc.case.sections import field_of
from xlcalc.case.sheets import cell_name
from xlcalc.core.field import Field
from xlcalc.core.other_units import Spelling, customary
from xlcalc.core.text import Text as T
from xlcalc.findings.us import CUSTOMARY
from xlcalc.hosts.workbook.book import Book

_TABLE = "calc_units"


class Typed(NamedTuple):
    """An input as this workbook's user types it."""

    key: str
    field: Field  # with its range and default in that unit
    unit: str
    spelling: Spelling | None = None

    @property
    def is_text(self) -> bool:
        """A list such as 1-3-2 would otherwise be taken for a date, and a class such as 12.9 for a number."""
        return self.field.kind in ("numbers", "text", "texts") or any("." in choice for choice in self.field.choices)

    def value(self, metric: Any) -> Any:
        if self.spelling and isinstance(metric, str):  # a list
            return "; ".join(f"{self.value(float(item)):g}" for item in metric.split(";"))
        is_number = self.spelling and isinstance(metric, int | float)
        return float(f"{self.spelling.from_own(metric):.5g}") if is_number and self.spelling else metric


def typed(book: Book, key: str) -> Typed:
    field = field_of(key)
    spelt = customary(field)
    if not book.is_customary or spelt.name == field.name:
        return Typed(key, field, field.unit)
    one = Typed(key.removesuffix(field.name) + spelt.name, field, spelt.unit, spelt)
    low = field.low if 0 < field.low < 1e-6 else one.value(field.low)
    default = field.default[0] if isinstance(field.default, tuple) else field.default
    return one._replace(
        field=replace(field, name=spelt.name, low=low, high=one.value(field.high), default=one.value(default))
    )


def shown(book: Book, value: str, unit: str) -> str:
    """The formula of a result, given those of its metric value and of that unit."""
    if not book.is_customary:
        return value
    return f"IFERROR(({value})*VLOOKUP({unit},{_TABLE},3,FALSE)+VLOOKUP({unit},{_TABLE},4,FALSE),{value})"


def shown_unit(book: Book, unit: str) -> str:
    return f"IFERROR(VLOOKUP({unit},{_TABLE},2,FALSE),{unit})" if book.is_customary else unit


def write_conversions(book: Book, keys: list[str]) -> None:
    """Each metric key's name stands for its input converted, so that the formulas are those of the metric template."""
    if not book.is_customary:
        return
    sheet = book.hidden_sheet("units")
    for row, (unit, to) in enumerate(CUSTOMARY.items()):
        sheet.write_row(row, 0, [unit, *to])
    book.name(_TABLE, sheet, 0, 0, len(CUSTOMARY) - 1, 3)
    for row, key in enumerate(keys):
        if (one := typed(book, key)).spelling:
            cell, factor, zero = cell_name(one.key), one.spelling.factor, one.spelling.zero
            book.formula(sheet, row, 5, f'IF(ISNUMBER({cell}),({cell}-{zero:g})*{factor:.15G},{cell}&"")')
            book.name(cell_name(key), sheet, row, 5)


def validation(field: Field, lang: str) -> dict[str, Any]:
    allowed = T("Allowed: {range}.", range=field.allowed).to(lang) if field.allowed else ""
    words = f"{field.help.to(lang)} {allowed}".strip()
    rule: dict[str, Any] = {
        "validate": "any",
        "input_message": words if len(words) <= 255 else field.help.to(lang),
        "input_title": field.name[:32],
    }
    if field.kind == "choice" and len(",".join(field.choices)) <= 255:  # the most that Excel takes
        rule |= {"validate": "list", "source": list(field.choices)}
    elif field.kind in ("number", "integer"):
        kind = "decimal" if field.kind == "number" else "integer"
        rule |= {"validate": kind, "criteria": "between", "minimum": field.low, "maximum": field.high}
    return rule | ({"error_title": field.name, "error_message": allowed[:255]} if rule["validate"] != "any" else {})


def cell_value(key: str, value: Any) -> Any:
    """A cell holds a list as one text."""
    if not isinstance(value, list | tuple):
        return value
    if key.endswith("firing_order"):
        return "-".join(f"{number:g}" for number in value)
    items = [item if isinstance(item, str) else f"{item:.15g}" for item in value]
    return value[0] if len(value) == 1 else "; ".join(items)
