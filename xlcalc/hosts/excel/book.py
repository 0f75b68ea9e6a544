"""An Excel workbook as a host for the buttons."""

import contextlib
from typing import Any

import xlwings as xw

from xlcalc.hosts import macros
from xlcalc.hosts.excel.addin import FILE_NAME
from xlcalc.hosts.macros import Rows


class ExcelHost:
    def __init__(self, book: xw.Book) -> None:
        self.book = book

    def _range(self, name: str) -> Any:
        return self.book.names[name].refers_to_range

    def path(self) -> str:
        try:
            return str(self.book.fullname)
        except xw.XlwingsError:  # on OneDrive or SharePoint, with no local copy that xlwings can find
            return ""

    def read(self, name: str) -> Rows | None:
        if name not in self.book.names or "#REF!" in str(self.book.names[name].refers_to):
            return None
        return list(self._range(name).options(ndim=2, err_to_str=True).value)

    def write(self, name: str, rows: Rows, to_end: bool) -> None:
        corner = self._range(name)(1, 1)
        height, width = len(rows), len(rows[0])
        if to_end:
            last = corner.sheet.used_range.last_cell
            height, width = max(height, last.row - corner.row + 1), max(width, last.column - corner.column + 1)
        # An apostrophe keeps Excel from reading a text as a formula, a number or a date.
        cells = [
            [f"'{cell}" if isinstance(cell, str) else cell for cell in row] + [None] * (width - len(row))
            for row in rows
        ]
        corner.value = cells + [[None] * width] * (height - len(rows))

    def recalculate(self) -> None:
        self.book.app.macro(f"{FILE_NAME}!XlcalcRecalculate")()

    def progress(self, words: str) -> None:
        self.book.app.status_bar = words or False

    def tell(self, words: str) -> None:
        self.book.app.macro(f"{FILE_NAME}!XlcalcTell")(words)

    def ask_file(self) -> str:
        return str(self.book.app.macro(f"{FILE_NAME}!XlcalcAskFile")() or "")

    def open(self, path: str) -> None:
        with contextlib.suppress(ValueError):  # another workbook of that name is open; the user is told the path
            self.book.app.books.open(path)


def press(action: str) -> None:
    """What RunPython calls."""
    macros.press(ExcelHost(xw.Book.caller()), action)
