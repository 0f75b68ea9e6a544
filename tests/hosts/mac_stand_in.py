"""Press buttons through the macOS half of xlwings, where only the Apple events to Excel are faked.

It changes xlwings for good, so it runs as a process of its own. The request is JSON, with the workbook's path, the
cells to set by name, the buttons, and how Excel gives an error cell: as a missing value, or left out of its row.
"""

import atexit
import json
import sys
from pathlib import Path
from types import SimpleNamespace
from unittest import mock

import openpyxl
import xlwings
from openpyxl.utils import get_column_letter, range_boundaries

KEYWORDS = mock.MagicMock()


class CommandError(Exception):
    """What appscript raises when Excel refuses an event."""


class Elements:
    """A collection of Excel's object model, such as its worksheets."""

    def __init__(self, find):
        self._find = find

    def __getitem__(self, key):
        return self._find(key)


def answer(value):
    return SimpleNamespace(get=lambda: value)


def cells_of(sheet, address, drops_errors):
    left, top, right, bottom = range_boundaries(address.replace("$", ""))
    grid = [[sheet.cell(row, column) for column in range(left, right + 1)] for row in range(top, bottom + 1)]

    def as_excel_shapes(rows):
        """A single cell comes bare, and a single row as one list."""
        return rows if len(grid) > 1 else rows[0] if len(grid[0]) > 1 else (rows[0] or [KEYWORDS.missing_value])[0]

    def value_of(cell):
        if cell.data_type == "e":
            return KEYWORDS.missing_value
        return "" if cell.value is None else float(cell.value) if type(cell.value) is int else cell.value

    def values():
        kept = [[cell for cell in row if not (drops_errors and cell.data_type == "e")] for row in grid]
        return as_excel_shapes([list(map(value_of, row)) for row in kept])

    def texts():
        return as_excel_shapes([["" if cell.value is None else str(cell.value) for cell in row] for row in grid])

    def write(rows):
        for cells, row in zip(grid, rows if isinstance(rows, list) else [[rows]], strict=True):
            for cell, value in zip(cells, row, strict=True):
                cell.value = (value.removeprefix("'") or None) if isinstance(value, str) else value

    return SimpleNamespace(
        value=SimpleNamespace(get=values, set=write),
        string_value=SimpleNamespace(get=texts),
        first_row_index=answer(top),
        first_column_index=answer(left),
        count=lambda each: len(grid) if each is KEYWORDS.row else len(grid[0]),
    )


def sheet_of(sheet, drops_errors):
    def cell_at(row, column):
        return SimpleNamespace(get_address=lambda: f"${get_column_letter(column)}${row}")

    return SimpleNamespace(
        name=answer(sheet.title),
        cells=Elements(lambda address: cells_of(sheet, address, drops_errors)),
        rows=Elements(lambda row: SimpleNamespace(columns=Elements(lambda column: cell_at(row, column)))),
        used_range=SimpleNamespace(get_address=lambda: sheet.dimensions),
    )


def name_of(held, path, name):
    def defined():
        if name not in held.defined_names:
            raise CommandError(name)
        return held.defined_names[name]

    def address(external):
        ((title, cells),) = defined().destinations
        return f"'[{path.name}]{title}'!{cells}"

    return SimpleNamespace(
        get=defined,
        name=answer(name),
        properties=lambda: {KEYWORDS.references: f"={defined().value}"},
        reference_range=SimpleNamespace(get_address=address),
    )


def excel_with(held, path, drops_errors):
    excel = mock.MagicMock()
    excel.AS_appdata.target().addressdesc.coerce().data = bytes(4)  # its process id
    excel.workbooks.__getitem__.return_value = SimpleNamespace(
        name=answer(path.name),
        exists=lambda: False,
        properties=lambda: {KEYWORDS.full_name: str(path)},
        named_items=Elements(lambda name: name_of(held, path, name)),
        worksheets=Elements(lambda title: sheet_of(held[title], drops_errors)),
    )
    return excel


def load_the_mac_half():
    appscript = mock.MagicMock(k=KEYWORDS)
    appscript.reference.CommandError = CommandError
    stand_ins = {"aem": mock.MagicMock(), "osax": mock.MagicMock(), "appscript": appscript}
    sys.modules.update(stand_ins | {"appscript.reference": appscript.reference})
    from xlwings import _xlmac

    atexit.unregister(_xlmac.cleanup)
    xlwings.engines.add(xlwings.Engine(impl=_xlmac.engine))
    return _xlmac


def named_cell(held, name):
    ((title, address),) = held.defined_names[name].destinations
    return held[title][address.replace("$", "")]


def run(request, mac):
    from xlcalc.hosts.excel import book

    held = openpyxl.load_workbook(path := Path(request["path"]), data_only=True)
    for name, value in request.get("cells", {}).items():
        named_cell(held, name).value = value
    excel = excel_with(held, path, request.get("drops_errors", False))
    xlwings.Book._mock_caller = xlwings.Book(impl=mac.Book(mac.App(xl=excel), path.name))
    statuses = []
    with mock.patch.object(book, "sys", SimpleNamespace(platform="darwin")):
        for action in request["buttons"]:
            book.press(action)
            statuses.append(named_cell(held, "xlcalc_status").value)
    saved = list(held["saved"].iter_rows(max_row=60, values_only=True)) if "saved" in held.sheetnames else []
    return {"statuses": statuses, "saved": saved}


if __name__ == "__main__":
    half = load_the_mac_half()
    print(json.dumps({name: run(request, half) for name, request in json.load(sys.stdin).items()}))
