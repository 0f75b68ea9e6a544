"""An error value in a table is never read as a blank, in a range or in a file of any kind."""

import struct
import zipfile

import openpyxl
import pytest
import xlwt
from odf import opendocument, table, text
from samples import turning

from xlcalc import InputError
from xlcalc import functions as xl
from xlcalc.tables.loads import read_loads
from xlcalc.tables.options import Reading
from xlcalc.tables.trace import read_trace

ROWS = turning(5000, 0.3, 720).tolist()
HEAD = ["angle_deg", "fx_n", "fy_n"]
TABLES = {
    "a column of misalignments": [[*HEAD, "misalignment_um"], *([*row, "#REF!"] for row in ROWS)],
    "a column of speeds": [[*HEAD, "journal_rpm"], *([*row, "#NAME?"] for row in ROWS)],
    "a heading": [[*HEAD, "#REF!"], *([*row, 8] for row in ROWS)],
    "the second turn": [HEAD, *ROWS[:180], *[["#REF!"] * 3] * 180],
    "the first turn": [HEAD, *[["#REF!"] * 3] * 180, *ROWS[180:]],
    "three rows": [HEAD, *ROWS[:90], *[["#N/A"] * 3] * 3, *ROWS[93:]],
    "one cell": [HEAD, *ROWS[:90], [180, "#DIV/0!", 0], *ROWS[91:]],
}
_CALC = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0"


def is_error(cell):
    return isinstance(cell, str) and cell.startswith("#")


def as_csv(path, rows):
    path.write_text("".join(",".join(map(str, row)) + "\n" for row in rows), "utf-8")


def as_xlsx(path, rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)  # which stores an error's text as an error
    book.save(path)


def as_xls(path, rows):
    sheet = (book := xlwt.Workbook()).add_sheet("Loads")
    for number, row in enumerate(rows):
        for column, cell in enumerate(row):
            if is_error(cell):
                sheet.row(number).set_cell_error(column, {"#N/A": "#N/A!"}.get(cell, cell))
            else:
                sheet.write(number, column, cell)
    book.save(str(path))


def as_xlsb(path, rows):
    """The fewest records of [MS-XLSB] that make a workbook. The errors of odd columns are the results of formulas."""

    def record(kind, body=b""):
        return bytes([kind] if kind < 128 else [kind & 127 | 128, kind >> 7]) + bytes([len(body)]) + body

    def wide(words):
        return struct.pack("<I", len(words)) + words.encode("utf-16-le")

    def cell(column, value):
        place = struct.pack("<II", column, 0)
        if is_error(value):
            code = bytes([{"#DIV/0!": 7, "#REF!": 23, "#NAME?": 29, "#N/A": 42}[value]])
            return record(11, place + code + bytes(10)) if column % 2 else record(3, place + code)
        return record(6, place + wide(value)) if isinstance(value, str) else record(5, place + struct.pack("<d", value))

    sheet = record(129) + record(148, struct.pack("<4I", 0, len(rows) - 1, 0, len(rows[0]) - 1)) + record(145)
    for number, row in enumerate(rows):
        sheet += record(0, struct.pack("<I", number) + bytes(13)) + b"".join(cell(*pair) for pair in enumerate(row))
    listed = record(143) + record(156, struct.pack("<II", 0, 1) + wide("rId1") + wide("Loads")) + record(144)
    relation = '<Relationships><Relationship Id="rId1" Type="{}" Target="{}"/></Relationships>'
    kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/"
    with zipfile.ZipFile(path, "w") as package:
        package.writestr("_rels/.rels", relation.format(kinds + "officeDocument", "xl/workbook.bin"))
        package.writestr("xl/workbook.bin", record(131) + listed + record(157, bytes(26)) + record(132))
        package.writestr("xl/_rels/workbook.bin.rels", relation.format(kinds + "worksheet", "worksheets/sheet1.bin"))
        package.writestr("xl/worksheets/sheet1.bin", sheet + record(146) + record(130))


def as_ods(path, rows):
    """With an error as LibreOffice writes it: an empty string, marked as an error, that shows the error's text."""
    book, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Loads")
    for row in rows:
        sheet.addElement(line := table.TableRow())
        for value in row:
            if isinstance(value, str):
                cell = table.TableCell(valuetype="string", stringvalue="" if is_error(value) else value)
                cell.addElement(text.P(text=value))
            else:
                cell = table.TableCell(valuetype="float", value=value)
            if is_error(value):
                cell.attributes[_CALC, "value-type"] = "error"
            line.addElement(cell)
    book.spreadsheet.addElement(sheet)
    book.save(str(path))


@pytest.mark.parametrize("write", [as_csv, as_xlsx, as_xlsb, as_xls, as_ods])
@pytest.mark.parametrize("place", TABLES)
def test_in_a_file(tmp_path, place, write):
    write(path := tmp_path / f"loads.{write.__name__.removeprefix('as_')}", TABLES[place])
    with pytest.raises(InputError, match="error value #"):
        read_loads(path, Reading())
    write(path, [HEAD, *ROWS])
    assert len(read_loads(path, Reading()).at(3000, 0).angle) == 360


@pytest.mark.parametrize("place", TABLES)
def test_in_a_range(place):
    with pytest.raises(InputError, match="error value #"):
        xl.BEARING_HMIN(TABLES[place], 3600, 52, 23, 24, 7.5)


@pytest.mark.parametrize("error", ["#REF!", "#BEZUG!", "#¡VALOR!", "#NOM?", "#N/D", "Err:502", "#SPILL!"])
def test_in_a_trace_and_in_any_language(error):
    rows = [["angle_deg", "pressure_bar"], *([angle, 1 + 50 * (angle < 40)] for angle in range(0, 360, 2))]
    with pytest.raises(InputError, match="error value"):
        read_trace([*rows, *[[error, error]] * 180], Reading())
