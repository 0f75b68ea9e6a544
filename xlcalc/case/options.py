"""The options of a worksheet function: a text, a two-column range or a dict."""

from collections.abc import Mapping
from typing import Any

from xlcalc.case.fields import FIELDS
from xlcalc.case.values import Values
from xlcalc.core import other_units
from xlcalc.core.errors import InputError
from xlcalc.core.field import Field, is_blank, unwrap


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
                    'options: {piece!r} is not key=value. Write, for instance, "key=value; key=value".',
                    piece=piece.strip(),
                )
        if blank := [key for key, value in pairs if is_blank(value)]:
            raise InputError("options: {blank} has no value. Give one, or leave the key out.", blank=blank[0].strip())
        return pairs
    rows = options.tolist() if hasattr(options, "tolist") else options
    if isinstance(rows, list | tuple) and len(rows) == 2 and isinstance(rows[0], str):
        rows = [rows]
    if not isinstance(rows, list | tuple) or not all(isinstance(row, list | tuple) and len(row) == 2 for row in rows):
        raise InputError(
            'options = {cell} is neither a range of two columns nor a text such as "key=value".', cell=repr(cell)[:40]
        )
    return [(key, value) for key, value in rows if not (is_blank(key) and is_blank(value))]


def read_options(options: Any, known: Mapping[str, Field]) -> Values:
    """A key whose cell is blank keeps its default."""
    given: dict[str, Any] = {}
    for spelt, value in _pairs(options):
        key = str(spelt).strip().lower()
        if not (found := other_units.spelling(key, known)):
            remedy = other_units.suggestion(key, known)
            raise InputError("options: {spelt!r} is not a key. {remedy}", spelt=spelt, remedy=remedy)
        if found.key in given:
            raise InputError("options: {key} is given twice. Keep one.", key=found.key)
        if not is_blank(value):
            given[found.key] = found.parse(value)
    return Values(given)
