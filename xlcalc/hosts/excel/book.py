"""An Excel workbook as a host for the buttons."""

import contextlib
import sys
from typing import Any

import xlwings as xw

from xlcalc.core import InputError
from xlcalc.hosts import macros
from xlcalc.hosts.excel import cells, exit_hook, mac, onedrive  # noqa: F401
from xlcalc.hosts.excel.addin import FILE_NAME
from xlcalc.hosts.macros import Rows


class ExcelHost:
    def __init__(self, book: xw.Book) -> None:
        self.book = book

    def _range(self, name: str) -> Any:
        return self.book.names[name].refers_to_range

    def path(self) -> str:
        """On Windows, xlwings would take any synced file of the same name for a workbook in the cloud."""
        try:
            name = str(self.book.api.FullName if sys.platform == "win32" else self.book.fullname)
        except Exception:  # xlwings raises all kinds over an address that it cannot place
            return ""
        return onedrive.local_file(name) if "://" in name else name

    def read(self, name: str) -> Rows | None:
        if name not in self.book.names or "#REF!" in str(self.book.names[name].refers_to):
            return None
        if sys.platform == "darwin":
            return mac.read(self._range(name), name)
        return [list(map(cells.plain, row)) for row in self._range(name).options(ndim=2, err_to_str=True).value]

    def write(self, name: str, rows: Rows, to_end: bool) -> None:
        corner = self._range(name)(1, 1)
        height, width = len(rows), len(rows[0])
        if to_end:
            last = corner.sheet.used_range.last_cell
            height, width = max(height, last.row - corner.row + 1), max(width, last.column - corner.column + 1)
        # An apostrophe keeps Excel from reading a text as a formula, a number or a date.
        texts = [
            [f"'{cell}" if isinstance(cell, str) else cell for cell in row] + [None] * (width - len(row))
            for row in rows
        ]
        try:
            corner.value = texts + [[None] * width] * (height - len(rows))
        except Exception as error:  # of COM or of AppleScript
            raise InputError(
                "Excel refused to write to {name}. Unprotect its sheet, and leave the cell that is being edited.",
                name=name,
            ) from error

    def recalculate(self) -> None:
        self.book.app.macro(f"{FILE_NAME}!XlcalcRecalculate")()

    def progress(self, words: str) -> None:
        self.book.app.status_bar = words or False

    def tell(self, words: str) -> None:
        self.book.app.macro(f"{FILE_NAME}!XlcalcTell")(words)

    def ask_file(self) -> str:
        return str(self.book.app.macro(f"{FILE_NAME}!XlcalcAskFile")() or "")

    def open(self, path: str) -> None:
        with contextlib.suppress(Exception):  # another workbook of that name may be open; the user is told the path
            self.book.app.books.open(path)


def press(action: str) -> None:
    """Do a button's work. RunPython calls this."""
    macros.press(ExcelHost(xw.Book.caller()), action)
