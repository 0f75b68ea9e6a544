"""The options of a worksheet function: a text, a two-column range or a dict."""

from collections.abc import Mapping
from typing import Any

from xlcalc.errors import InputError, suggest
from xlcalc.inputs.case import Values
from xlcalc.inputs.field import Field, is_blank, unwrap
from xlcalc.inputs.fields import FIELDS


def _pairs(options: Any) -> list[tuple[Any, Any]]:
    if isinstance(options, Mapping):
        return list(options.items())
    cell = unwrap(options)
    if is_blank(cell):
        return []
    if isinstance(cell, str):
        pairs: list[tuple[Any, Any]] = []
        for piece in filter(str.strip, cell.split(";")):
            key, equals, value = piece.partition("=")
            if equals:
                pairs.append((key, value))
            elif pairs and (known := FIELDS.get(pairs[-1][0].strip().lower())) and known.kind == "numbers":
                pairs[-1] = pairs[-1][0], f"{pairs[-1][1]};{piece}"  # the list goes on
            else:
                raise InputError(
                    f'options: {piece.strip()!r} is not key=value. Write, for instance, "key=value; key=value".'
                )
        if blank := [key for key, value in pairs if is_blank(value)]:
            raise InputError(f"options: {blank[0].strip()} has no value. Give one, or leave the key out.")
        return pairs
    rows = options.tolist() if hasattr(options, "tolist") else options
    if isinstance(rows, list | tuple) and len(rows) == 2 and isinstance(rows[0], str):
        rows = [rows]
    if not isinstance(rows, list | tuple) or not all(isinstance(row, list | tuple) and len(row) == 2 for row in rows):
        raise InputError(
            f'options = {repr(cell)[:40]} is neither a range of two columns nor a text such as "key=value".'
        )
    return [(key, value) for key, value in rows if not (is_blank(key) and is_blank(value))]


def read_options(options: Any, known: Mapping[str, Field]) -> Values:
    """A key whose cell is blank keeps its default."""
    given: dict[str, Any] = {}
    for spelt, value in _pairs(options):
        key = str(spelt).strip().lower()
        if key not in known:
            raise InputError(f"options: {spelt!r} is not a key. {suggest(key, known)}")
        if key in given:
            raise InputError(f"options: {key} is given twice. Keep one.")
        if not is_blank(value):
            given[key] = known[key].parse(value)
    return Values(given)
