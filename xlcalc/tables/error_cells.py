"""Keep a workbook's error values, such as #REF!, which its reader would give as empty cells."""

import io
import re
import struct
import zipfile

_XLSX_ERROR = re.compile(rb"""(<(?:\w+:)?c\s[^>]*?\bt=["'])e(["'])""")
_ODS_ERROR = re.compile(rb'<table:table-cell\s[^>]*?\w:value-type="error"[^>]*>')
_ODS_VALUE = re.compile(rb'\soffice:(?:value-type|string-value|value)="[^"]*"')
# An .xlsb is a row of records ([MS-XLSB] 2.1.4). These are the types of those that hold an error, or a text.
_CELL_ERROR, _FORMULA_ERROR, _CELL_TEXT = 3, 11, 6
_XLSB_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}


def _ods_text_cell(tag: re.Match[bytes]) -> bytes:
    """Without a value of its own, a cell is read by the text that it shows."""
    return _ODS_VALUE.sub(b"", tag[0]).replace(b"<table:table-cell", b'<table:table-cell office:value-type="string"', 1)


def _packed_number(content: bytes, at: int) -> tuple[int, int]:
    """A number of seven bits to the byte, and the place after it."""
    number = shift = 0
    while True:
        number, shift, at = number | (content[at] & 0x7F) << shift, shift + 7, at + 1
        if content[at - 1] < 0x80:
            return number, at


def _xlsb_with_texts(content: bytes) -> bytes:
    """A cell's record has its column and its style in eight bytes, and then its value."""
    records, at = [], 0
    while at < len(content):
        kind, after_kind = _packed_number(content, at)
        length, start = _packed_number(content, after_kind)
        if kind in (_CELL_ERROR, _FORMULA_ERROR):
            text = _XLSB_ERRORS.get(content[start + 8], "#VALUE!")
            body = content[start : start + 8] + struct.pack("<I", len(text)) + text.encode("utf-16-le")
            records.append(bytes([_CELL_TEXT, len(body)]) + body)
        else:
            records.append(content[at : start + length])
        at = start + length
    return b"".join(records)


def _with_texts(part: str, content: bytes) -> bytes:
    if part.endswith(".bin"):
        return _xlsb_with_texts(content)
    if part == "content.xml":
        return _ODS_ERROR.sub(_ods_text_cell, content)
    has_errors = b't="e"' in content or b"t='e'" in content
    return _XLSX_ERROR.sub(rb"\1str\2", content) if has_errors else content


def as_texts(package: zipfile.ZipFile) -> bytes | None:
    """A copy of an .xlsx, .xlsb or .ods in which each error value is a text. None if it has no error value."""
    changed = {}
    for part in package.namelist():
        if part == "content.xml" or ("worksheets/" in part and part.endswith((".xml", ".bin"))):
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
