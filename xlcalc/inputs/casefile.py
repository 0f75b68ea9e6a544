"""Read a case from a TOML file, a filled template or a range."""

import re
import tomllib
import warnings
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from xlcalc.errors import InputError
from xlcalc.inputs import decode
from xlcalc.inputs.case import FORMAT, KEYS, Case, build_case
from xlcalc.inputs.field import is_blank
from xlcalc.inputs.grid import MOST_CELLS

TABLE_NAME = "case_table"
_MOST_TEXT = 1_000_000  # characters of a TOML case


def cell_name(key: str) -> str:
    """The name of a key's cell in a template."""
    return key.replace(".", "_") if "." in key else f"case_{key}"


def _flatten(document: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in document.items():
        if isinstance(value, dict):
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


def range_case(rows: Any, table: Any) -> Case:
    """From keys and values in the first two columns of a range. A row without a key is a heading."""
    if not isinstance(rows, list | tuple) or not all(isinstance(row, list | tuple) and len(row) >= 2 for row in rows):
        raise InputError(
            "inputs is not a range of two columns. Give keys such as engine.bore_mm, and their values beside them."
        )
    entries: dict[str, Any] = {}
    for key, value, *_ in rows:
        if not is_blank(key):
            if str(key).strip() in entries:
                raise InputError(f"{key} is given twice. Keep one.")
            entries[str(key).strip()] = value
    if files := [key for key in ("pressure.trace", "bearing.loads") if not is_blank(entries.get(key))]:
        raise InputError(f"{files[0]} names a file, which a cell does not read. Give its table as the second argument.")
    return build_case({"format": FORMAT} | entries, table=own_table(table))


def own_table(rows: Any) -> Any:
    """A template's table, or None while it holds nothing under its heading."""
    filled = isinstance(rows, list | tuple) and all(isinstance(row, list | tuple) for row in rows)
    return None if is_blank(rows) or (filled and all(is_blank(cell) for row in rows[1:] for cell in row)) else rows


class _Template:
    """Cells of a workbook by name, with their cached values."""

    def __init__(self, content: bytes, name: str) -> None:
        self.name, self.faults = name, list[str]()
        self.books = [decode.open_workbook(content, name, formulas) for formulas in (False, True)]
        self.names = {key.lower(): value for key, value in self.books[0].defined_names.items()}
        self.sheets: dict[str, list[dict[tuple[int, int], Any]]] = {}

    def _cells(self, title: str) -> list[dict[tuple[int, int], Any]]:
        """The sheet's cached values, and its formulas."""
        if title not in self.sheets:
            self.sheets[title] = []
            for book in self.books:
                book[title].reset_dimensions()
                cells = (
                    cell
                    for row in book[title].iter_rows()
                    for cell in row
                    if cell.value is not None or cell.data_type == "str"
                )
                self.sheets[title].append({(cell.row, cell.column): cell for cell in cells})
        return self.sheets[title]

    def read(self, name: str) -> tuple[str, list[list[Any]]]:
        """Where a name points, and the values there."""
        from openpyxl.utils import get_column_letter, range_boundaries

        try:
            ((title, address),) = self.names[name].destinations
            left, top, right, bottom = (int(edge or 0) for edge in range_boundaries(address))
            with warnings.catch_warnings(action="ignore"):
                cached, formulas = self._cells(title := title.replace("''", "'"))
        except Exception:  # the cell was deleted, or openpyxl cannot parse its sheet
            left = top = right = bottom = 0
        if not (left and top) or (right - left + 1) * (bottom - top + 1) > MOST_CELLS:
            self.faults.append(
                f"The name {name} no longer points at its cell. Undo the deletion, or start from a new template."
            )
            return name, [[None]]
        for row, column in formulas:
            inside, place = left <= column <= right, f"{title}!{get_column_letter(column)}{row}"
            if inside and top <= row <= bottom and (row, column) not in cached:
                self.faults.append(
                    f"{place}: {name} is a formula with no cached value. Open the workbook in a spreadsheet program, "
                    "recalculate and save it, or type the value."
                )
            elif inside and row == bottom + 1 and name == TABLE_NAME:
                self.faults.append(
                    f"{place}: the table runs on below {TABLE_NAME}, which ends at row {bottom}. Use the import button."
                )
        rows = [
            [getattr(cached.get((r, c)), "value", None) for c in range(left, right + 1)] for r in range(top, bottom + 1)
        ]
        return f"{title}!{get_column_letter(left)}{top}", rows


def _from_template(content: bytes, path: Path) -> Case:
    book = _Template(content, path.name)
    if cell_name("format") not in book.names:
        raise InputError(
            f"{path.name} is not a template of xlcalc: it has no cell named case_format. Start from xlcalc new."
        )
    entries, places = {}, {}
    for key in ("format", "name", *KEYS):
        if cell_name(key) in book.names:
            places[key], rows = book.read(cell_name(key))
            entries[key] = rows[0][0]
    table = own_table(book.read(TABLE_NAME)[1]) if TABLE_NAME in book.names else None
    if book.faults:  # an unreadable cell is not also a missing one
        unread = [key for key in entries if any(f" {cell_name(key)} " in fault for fault in book.faults)]
        try:
            build_case(entries, path, table, places)
        except InputError as error:
            book.faults += [
                line for line in str(error).split("\n") if not any(f"{key} is missing" in line for key in unread)
            ]
        raise InputError("\n".join(book.faults))
    return build_case(entries, path, table, places)


def read_case(path: Path) -> Case:
    content = decode.read_bytes(path)
    return (
        _from_template(content, path)
        if decode.is_workbook(content)
        else _from_toml(decode.decode(content, path.name), path)
    )
