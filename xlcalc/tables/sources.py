"""The table in a range, a text file, or one sheet of a workbook."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from xlcalc.core import InputError, suggest
from xlcalc.tables import decode, grid
from xlcalc.tables.options import Reading
from xlcalc.tables.sheets import read_sheets
from xlcalc.tables.table import NoTableError, Table, find_table

R = TypeVar("R")


def _from_workbook(content: bytes, name: str, options: Reading, interpret: Callable[[Table], R]) -> R:
    """Read the table of a workbook. One sheet alone must fit."""
    sheets = read_sheets(content, name, options.decimal)
    if wanted := options.sheet:
        if wanted not in sheets:
            raise InputError(
                "sheet = {wanted} is not in {name}. {remedy}", wanted=wanted, name=name, remedy=suggest(wanted, sheets)
            )
        sheets = {wanted: sheets[wanted]}
    sizes, results, faults = dict.fromkeys(sheets, 0), {}, {}
    for title, load in sheets.items():
        try:
            table = find_table(load())
            sizes[title] = len(table.rows)
            results[title] = interpret(table)
        except InputError as error:
            faults[title] = error
    if not sheets:
        raise NoTableError("{name} has no sheet of cells.", name=name)
    if not results:
        raise faults[max(faults, key=lambda title: (sizes[title], not isinstance(faults[title], NoTableError)))]
    # A sheet as long as the one that reads, but with a fault, may well be the one that was meant.
    rivals = [*results, *(title for title in faults if sizes[title] >= max(map(sizes.__getitem__, results)))]
    if len(rivals) > 1:
        raise InputError(
            "{name} has a table on each of the sheets {rivals}. Set sheet to the one to use.",
            name=name,
            rivals=", ".join(rivals),
        )
    return results[rivals[0]]


def read(source: Any, name: str, options: Reading, interpret: Callable[[Table], R]) -> R:
    """Give what `interpret` makes of the table in a file (a Path), or in a range that is called `name`."""
    if not isinstance(source, Path):
        return interpret(find_table(grid.from_rows(source, name, options.decimal)))
    try:
        content = decode.read_bytes(source)
        if decode.is_workbook(content):
            return _from_workbook(content, source.name, options, interpret)
        text = decode.decode(content, source.name)
        del content
        return interpret(find_table(grid.from_text(text, source.name, options.decimal)))
    except MemoryError:
        pass  # the handler's end frees what was read, which leaves room for the message
    raise InputError(
        "Memory ran out while reading {name}. Keep fewer cycles or columns, or close other programs.", name=source.name
    )
