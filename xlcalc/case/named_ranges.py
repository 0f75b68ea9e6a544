"""The cached values of a saved workbook's named ranges."""

import io
import warnings
from dataclasses import dataclass
from typing import Any

from xlcalc.core import InputError
from xlcalc.tables import decode
from xlcalc.tables.grid import MOST_CELLS


@dataclass(frozen=True)
class NamedRange:
    sheet: str
    top: int
    left: int
    rows: list[list[Any]]
    uncached: list[tuple[int, int]]  # row and column, from 0, of each formula that was saved without a value
    runs_on: bool  # a cell just below it is filled
    formulas: list[tuple[int, int]]  # row and column of each

    def cell(self, row: int, column: int) -> str:
        from openpyxl.utils import get_column_letter

        return f"{self.sheet}!{get_column_letter(self.left + column)}{self.top + row}"

    @property
    def below(self) -> str | None:
        return self.cell(len(self.rows), 0) if self.runs_on else None


def _open(content: bytes, name: str, formulas: bool) -> Any:
    """Open the workbook for reading, with the cached values or else the formulas."""
    import openpyxl

    try:
        if not decode.is_zip(content) or "[Content_Types].xml" not in decode.unpacked(content, name).namelist():
            raise InputError(
                "{name} is an .ods or an .xls, or has a password. Save a fiche as .xlsx or .xlsm, without one.",
                name=name,
            )
        with warnings.catch_warnings(action="ignore"):  # of features that openpyxl would drop on saving
            return openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=not formulas, keep_links=False)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # openpyxl lets through whatever its parsers raise
        raise decode.damaged(name, error) from error


class NamedRanges:
    def __init__(self, content: bytes, file_name: str) -> None:
        self._file_name = file_name
        self._books = [_open(content, file_name, formulas) for formulas in (False, True)]
        self._names = {key.lower(): value for key, value in self._books[0].defined_names.items()}

    def __contains__(self, name: str) -> bool:
        return name in self._names

    def _place(self, name: str) -> tuple[str, int, int, int, int]:
        from openpyxl.utils import range_boundaries

        try:
            ((sheet, address),) = self._names[name].destinations
            left, top, right, bottom = (int(edge or 0) for edge in range_boundaries(address))
        except (ValueError, AttributeError):
            sheet, left, top, right, bottom = "", 0, 0, 0, 0
        if not (left and top) or (right - left + 1) * (bottom - top + 1) > MOST_CELLS:
            raise InputError(
                "The name {name} no longer points at its cells. Undo the deletion, or start from a new template.",
                name=name,
            )
        return sheet.replace("''", "'"), left, top, right, bottom

    def read(self, name: str) -> NamedRange:
        sheet, left, top, right, bottom = self._place(name)
        try:
            with warnings.catch_warnings(action="ignore"):
                cached, written = (
                    {
                        (cell.row - top, cell.column - left): cell.value
                        for row in book[sheet].iter_rows(top, bottom + 1, left, right)
                        for cell in row
                        if cell.value is not None or cell.data_type == "str"  # a formula that gave an empty text
                    }
                    for book in self._books
                )
        except Exception as error:  # see _open
            raise decode.damaged(self._file_name, error) from error
        height = bottom - top + 1
        rows = [[cached.get((row, column)) for column in range(right - left + 1)] for row in range(height)]
        uncached = [at for at in written if at not in cached and at[0] < height]
        formulas = [at for at, value in written.items() if str(value).startswith("=") and value != cached.get(at)]
        return NamedRange(sheet, top, left, rows, uncached, any(row == height for row, _ in written), formulas)
