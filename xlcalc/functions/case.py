"""Worksheet functions that verify a whole case laid out in a sheet, as the templates do."""

from functools import lru_cache
from typing import Any

import numpy as np

from xlcalc import units
from xlcalc.errors import InputError, suggest
from xlcalc.functions.registry import Rows, worksheet
from xlcalc.inputs.casefile import range_case
from xlcalc.verification.results import VERDICTS, Result, thinned
from xlcalc.verification.verify import verify

_CELL_TEXT = 255  # Excel refuses an array that holds a longer text


def _frozen(rows: Any) -> Any:
    """Hashable, and with TRUE apart from 1."""
    if hasattr(rows, "tolist"):
        rows = rows.tolist()
    return (
        tuple(map(_frozen, rows))
        if isinstance(rows, list | tuple)
        else str(rows).upper()
        if isinstance(rows, bool)
        else rows
    )


@lru_cache(maxsize=8)
def _verified(inputs: Any, table: Any) -> Result:
    return verify(range_case(inputs, table))


def _result(inputs: Any, table: Any) -> Result:
    return _verified(_frozen(list(inputs.items()) if isinstance(inputs, dict) else inputs), _frozen(table))


def _padded(rows: Rows, row_count: int | None, width: int) -> Rows:
    if row_count is not None and len(rows) > row_count:
        raise InputError(f"row_count = {row_count} is too few for these {len(rows)} rows. Raise it, or make a report.")
    return [*rows, *([""] * width for _ in range(max(row_count or 1, len(rows)) - len(rows)))]


@worksheet()
def CASE_VERDICT(inputs: Any, table: Any = None, lang: str = "en") -> Rows:
    """Three rows: a case's verdict in words, its worst check and counts, and the verdict as pass, fail or not
    checked.
    """
    result = _result(inputs, table)
    return [[VERDICTS[result.verdict].to(lang)], [result.headline().to(lang)[:_CELL_TEXT]], [result.verdict]]


@worksheet()
def CASE_CHECKS(inputs: Any, table: Any = None, lang: str = "en", row_count: int | None = None) -> Rows:
    """A row for each check of a case: label, value, unit, mean and limit admissible, utilisation, verdict in words,
    and id.
    """
    result, rows = _result(inputs, table), []
    for part in result.parts:
        for check in part.checks:
            label = check.label if sum(bool(one.checks) for one in result.parts) == 1 else result.full_label(check)
            figures = [
                "" if one is None else one if np.isfinite(one) else "∞"
                for one in (check.mean, check.limit, check.utilisation)
            ]
            rows.append([label.to(lang), check.value, check.unit, *figures, check.words.to(lang), check.id])
    return _padded(rows, row_count, 8)


@worksheet()
def CASE_FIGURES(inputs: Any, table: Any = None, lang: str = "en", row_count: int | None = None) -> Rows:
    """A row for each figure of a case, under its part's title: label, value, unit, formula with its numbers, and id."""
    rows: Rows = []
    for part in _result(inputs, table).parts:
        rows += [[part.title.to(lang), "", "", "", ""]] * bool(part.figures)
        for figure in part.figures:
            if figure.id in part.subheadings:
                rows.append([part.subheadings[figure.id].to(lang), "", "", "", ""])
            formula = " = ".join(filter(None, (figure.symbol, figure.written(lang)[1])))
            rows.append([figure.label.to(lang), figure.value, units.spelt(figure.unit, lang), formula, figure.id])
    return _padded(rows, row_count, 5)


@worksheet()
def CASE_WARNINGS(inputs: Any, table: Any = None, lang: str = "en") -> str:
    """A case's warnings, and how its trace was read, as one text."""
    result = _result(inputs, table)
    readings = [reading for part in result.parts for reading in part.readings]
    return "\n".join(text.to(lang) for text in (*readings, *result.warnings))


@worksheet()
def CASE_CURVE(inputs: Any, table: Any, curve: str, column_names: Any, row_count: int | None = None) -> Rows:
    """Columns of one of a case's curves, for a chart. With row_count, the curve is thinned to that many rows, keeping
    its peaks, or its last row is repeated."""
    tables = {
        f"{part.id}.{id}": columns for part in _result(inputs, table).parts for id, columns in part.tables.items()
    }
    if curve not in tables:
        raise InputError(f"curve = {curve} is not one of this case. {suggest(curve, tables)}")
    for name in column_names:
        if name not in tables[curve]:
            raise InputError(f"column_names: {name} is not a column of {curve}. {suggest(name, tables[curve])}")
    values = np.column_stack([tables[curve][name].values for name in column_names])
    if row_count:
        values = values[thinned(values, row_count)]
        values = values[np.arange(row_count).clip(max=len(values) - 1)]
    return list(values.tolist())
