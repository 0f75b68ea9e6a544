"""Keep a workbook's error values, such as #REF!, which its reader would give as empty cells."""

import io
import re
import zipfile

_XLSX_ERROR = re.compile(rb"""(<(?:\w+:)?c\s[^>]*?\bt=["'])e(["'])""")
_ODS_ERROR = re.compile(rb'<table:table-cell\s[^>]*?calcext:value-type="error"[^>]*>')
_ODS_VALUE = re.compile(rb'\soffice:(?:value-type|string-value|value)="[^"]*"')


def _ods_text_cell(tag: re.Match[bytes]) -> bytes:
    """Without a value of its own, a cell is read by the text that it shows."""
    return _ODS_VALUE.sub(b"", tag[0]).replace(b"<table:table-cell", b'<table:table-cell office:value-type="string"', 1)


def _with_texts(part: str, content: bytes) -> bytes:
    if part == "content.xml":
        return _ODS_ERROR.sub(_ods_text_cell, content)
    has_errors = b't="e"' in content or b"t='e'" in content
    return _XLSX_ERROR.sub(rb"\1str\2", content) if has_errors else content


def as_texts(package: zipfile.ZipFile) -> bytes | None:
    """A copy of an .xlsx or an .ods in which each error value is a text. None if it has no error value."""
    changed = {}
    for part in package.namelist():
        if part == "content.xml" or ("worksheets/" in part and part.endswith(".xml")):
            content = package.read(part)
            if (with_texts := _with_texts(part, content)) != content:
                changed[part] = with_texts
    if not changed:
        return None
    copy = io.BytesIO()
    with zipfile.ZipFile(copy, "w") as written:
        for part in package.namelist():
            written.writestr(part, changed.get(part) or package.read(part))
    return copy.getvalue()


def in_xls(content: bytes, title: str) -> dict[tuple[int, int], str]:
    """The error values of one sheet of an .xls, by row and column from 0."""
    import xlrd

    with xlrd.open_workbook(file_contents=content, on_demand=True, logfile=io.StringIO()) as book:
        sheet = book.sheet_by_name(title)
        return {
            (row, column): xlrd.error_text_from_code.get(sheet.cell_value(row, column), "#VALUE!")
            for row in range(sheet.nrows)
            for column, kind in enumerate(sheet.row_types(row))
            if kind == xlrd.XL_CELL_ERROR
        }
