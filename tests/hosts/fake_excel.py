"""An engine for the real Book API of xlwings, over a workbook that openpyxl holds in memory."""

from types import SimpleNamespace

import openpyxl
import xlwings as xw
from openpyxl.utils import range_boundaries
from xlwings import base_classes

ENGINE = SimpleNamespace(
    name="excel", type="desktop", prepare_xl_data_element=lambda x, _: x, clean_value_data=lambda data, *_: data
)


class Cells(base_classes.Range):
    api = True

    def __init__(self, sheet, row, column, height=1, width=1):
        self._sheet, self._row, self._column, self._shape = sheet, row, column, (height, width)

    sheet = property(lambda self: self._sheet)
    row = property(lambda self: self._row)
    column = property(lambda self: self._column)
    shape = property(lambda self: self._shape)

    def __len__(self):
        return self._shape[0] * self._shape[1]

    def __call__(self, row, column):
        return Cells(self._sheet, self._row + row - 1, self._column + column - 1)

    def _grid(self):
        return [
            [self._sheet.held.cell(self._row + r, self._column + c) for c in range(self._shape[1])]
            for r in range(self._shape[0])
        ]

    @property
    def raw_value(self):
        values = [[cell.value for cell in row] for row in self._grid()]
        return values[0][0] if len(self) == 1 else values

    @raw_value.setter
    def raw_value(self, values):
        """As when typed: an apostrophe marks a text, and without one = starts a formula."""
        self._sheet.book.writes += 1
        for cells, row in zip(self._grid(), values if isinstance(values, list) else [[values]], strict=True):
            for cell, value in zip(cells, row, strict=True):
                cell.value = value
                if isinstance(value, str) and value.startswith("'"):
                    cell.value, cell.data_type = value[1:], "s"


class Sheet(base_classes.Sheet):
    def __init__(self, book, held):
        self._book, self.held = book, held

    book = property(lambda self: self._book)
    name = property(lambda self: self.held.title)
    used_range = property(lambda self: Cells(self, 1, 1, self.held.max_row, self.held.max_column))

    def range(self, first, last=None):
        top, left = first if isinstance(first, tuple) else (first.row, first.column)
        bottom, right = (top, left) if last is None else last if isinstance(last, tuple) else (last.row, last.column)
        return Cells(self, top, left, bottom - top + 1, right - left + 1)


class Names(base_classes.Names):
    def __init__(self, book):
        self.book = book

    def contains(self, name):
        return name in self.book.held.defined_names

    def __call__(self, name):
        defined = self.book.held.defined_names[name]
        ((title, address),) = defined.destinations
        left, top, right, bottom = range_boundaries(address)
        cells = Cells(Sheet(self.book, self.book.held[title]), top, left, bottom - top + 1, right - left + 1)
        return SimpleNamespace(name=name, refers_to="=" + defined.value, refers_to_range=cells)


class App:
    """It records what it is asked to do."""

    engine, pid = ENGINE, 0

    def __init__(self):
        self.statuses, self.macros, self.opened, self.answers = [], [], [], {}

    status_bar = property(None, lambda self, words: self.statuses.append(words))
    books = property(lambda self: Books(self))

    def run(self, macro, arguments):
        self.macros.append((macro, *arguments))
        return self.answers.get(macro)


class Books:
    def __init__(self, app):
        self.app = app

    def __call__(self, name):
        raise KeyError(name)

    def open(self, path, *_, **__):
        self.app.opened.append(path)
        return self  # stands for the new workbook


class Book(base_classes.Book):
    def __init__(self, path):
        self.held, self._path, self._app, self.writes = openpyxl.load_workbook(path, data_only=True), path, App(), 0
        if "excel" not in [engine.name for engine in xw.engines]:
            xw.engines.add(xw.Engine(impl=ENGINE))

    app = property(lambda self: self._app)
    name = property(lambda self: self._path.name)
    fullname = property(lambda self: str(self._path))
    names = property(Names)

    def cell(self, name):
        return self.names(name).refers_to_range._grid()[0][0]
