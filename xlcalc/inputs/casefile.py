"""Read a case from a TOML file, a filled template or a range."""

import re
import tomllib
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from xlcalc.errors import InputError
from xlcalc.inputs import decode
from xlcalc.inputs.case import FORMAT, Case, build_case
from xlcalc.inputs.field import is_blank
from xlcalc.inputs.named_ranges import NamedRanges

INPUTS_NAME, TABLE_NAME = "case_inputs", "case_table"
_MOST_TEXT = 1_000_000  # characters of a TOML case


def _flatten(document: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in document.items():
        if isinstance(value, dict) and value:
            yield from _flatten(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def _from_toml(text: str, path: Path) -> Case:
    if len(text) > _MOST_TEXT:
        raise InputError(f"{path.name} is too long to be a case. A trace goes in the case's [pressure] section.")
    try:
        entries = dict(_flatten(tomllib.loads(text)))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        found = re.search(r"line (\d+)", str(error))
        line = text.split("\n")[int(found[1]) - 1].strip()[:80] if found else ""
        remedy = "Write key = value, with a decimal point, no unit, and text in straight quotes."
        if "\\" in line:
            remedy = "Write a path with / or in single quotes."
        raise InputError(f"{path.name} is not valid TOML: {error}: {line}\n{remedy}") from error
    return build_case(entries, path)


def range_case(rows: Any, table: Any, path: Path | None = None, cells: Sequence[str] = ()) -> Case:
    """From keys and values in the first two columns of a range, whose value cells are named in `cells`.

    A row without a key is a heading.
    """
    if not isinstance(rows, list | tuple) or not all(isinstance(row, list | tuple) and len(row) >= 2 for row in rows):
        raise InputError(
            "inputs is not a range of two columns. Give keys such as engine.bore_mm, and their values beside them."
        )
    keys = ["" if is_blank(row[0]) else str(row[0]).strip() for row in rows]
    if twice := [key for key, count in Counter(keys).items() if key and count > 1]:
        raise InputError(f"{twice[0]} is given twice. Keep one.")
    entries = {key: row[1] for key, row in zip(keys, rows, strict=True) if key}
    if files := [key for key in ("pressure.trace", "bearing.loads") if not is_blank(entries.get(key))]:
        raise InputError(f"{files[0]} names a file, which a cell does not read. Give its table as the second argument.")
    return build_case({"format": FORMAT} | entries, path, _own_table(table), dict(zip(keys, cells, strict=False)))


def _own_table(rows: Any) -> Any:
    """A template's table, or None while it holds nothing under its heading."""
    filled = isinstance(rows, list | tuple) and all(isinstance(row, list | tuple) for row in rows)
    return None if is_blank(rows) or (filled and all(is_blank(cell) for row in rows[1:] for cell in row)) else rows


def _from_template(content: bytes, path: Path) -> Case:
    """Through the same two ranges as the template's own formulas, so that both see the same case."""
    book = NamedRanges(content, path.name)
    if INPUTS_NAME not in book:
        raise InputError(
            f"{path.name} is not a template of xlcalc: it has no range named {INPUTS_NAME}. Start from xlcalc new."
        )
    inputs = book.read(INPUTS_NAME)
    table = book.read(TABLE_NAME) if TABLE_NAME in book else None
    if table and table.below:
        raise InputError(
            f"{table.below}: the table runs on below its range, {TABLE_NAME}. Clear it, and use the import button."
        )
    cells = [inputs.cell(row, 1) for row in range(len(inputs.rows))]
    unread = {inputs.cell(*at): inputs.rows[at[0]][0] for at in inputs.uncached if inputs.rows[at[0]][0]}
    unread |= {table.cell(*at): "this cell" for at in table.uncached[:3]} if table else {}
    faults = [
        f"{cell}: {key} is a formula with no cached value. Open the workbook in a spreadsheet program, recalculate "
        "and save it, or type the value."
        for cell, key in unread.items()
    ]
    try:
        case = range_case(inputs.rows, table and table.rows, path, cells)
    except InputError as error:  # an unreadable cell is not also a missing one
        faults += [line for line in str(error).split("\n") if not line.startswith(tuple(f"{cell}:" for cell in unread))]
    if faults:
        raise InputError("\n".join(faults))
    return case


def read_case(path: Path) -> Case:
    content = decode.read_bytes(path)
    return (
        _from_template(content, path)
        if decode.is_workbook(content)
        else _from_toml(decode.decode(content, path.name), path)
    )
