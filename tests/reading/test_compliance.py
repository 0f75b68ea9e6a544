"""A housing's compliance from a range or a file: what is read, and each cause of a refusal."""

import numpy as np
import openpyxl
import pytest
from pytest import approx
from samples import JOURNAL, POCKET, ring_compliance

from xlcalc import InputError
from xlcalc import functions as xl
from xlcalc.functions.diagnosis import attempt
from xlcalc.tables.compliance import read_compliance

TABLE = ring_compliance(36)
ANGLES = list(range(0, 360, 10))
LAYOUTS = {
    "bare": TABLE.tolist(),
    "titled": [["compliance, µm/kN"], [], *TABLE.tolist()],
    "angles above": [ANGLES, *TABLE.tolist()],
    "angles both ways": [["deg", *ANGLES], *([angle, *row] for angle, row in zip(ANGLES, TABLE.tolist(), strict=True))],
    "names above": [[f"load {angle}" for angle in ANGLES], *TABLE.tolist()],
}


@pytest.mark.parametrize("rows", LAYOUTS.values(), ids=LAYOUTS)
def test_each_layout_reads_from_a_range_a_text_and_a_workbook(rows, tmp_path):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    (tmp_path / "a.csv").write_text("\n".join(",".join(map(str, row)) for row in rows), "utf-8")
    french = "\r\n".join(";".join(str(cell).replace(".", ",") for cell in row) for row in rows)
    (tmp_path / "b.csv").write_bytes(french.encode("cp1252"))
    for source in (rows, *tmp_path.iterdir()):
        assert read_compliance(source).compliance == approx(TABLE * 1e-9, abs=1e-20)


def changed(row, column, value):
    rows = TABLE.tolist()
    rows[row][column] = value
    return rows


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (TABLE[:-1], "not square: it has 35 rows and 36 columns"),
        (TABLE[:4, :4], "has 4 places"),
        (changed(2, 7, 0.5), "not symmetric: row 3, column 8"),
        (changed(2, 7, "#N/A"), "row 3: column 8 of the compliance holds the error value #N/A"),
        (changed(2, 7, None), "holds no number"),
        (-TABLE, "not positive"),
        ([["mm/N"], *TABLE.tolist()], "states the unit mm/N"),
        ([["compliance_in_per_lbf"], *TABLE.tolist()], "states the unit in_per_lbf"),
        *((TABLE * factor, "another unit") for factor in (1e-9, 1e-6, 1e-3, 1e3)),
    ],
)
def test_a_table_is_refused_by_its_cause(table, cause):
    with pytest.raises(InputError, match=cause):
        xl.BEARING_STEADY(2e4, *JOURNAL, POCKET, table)


def test_an_argument_an_option_and_a_file_are_one_housing_but_a_cell_reads_no_file(tmp_path):
    np.savetxt(path := tmp_path / "rod.txt", TABLE)
    wanted = xl.BEARING_STEADY(2e4, *JOURNAL, POCKET, TABLE.tolist())
    assert xl.BEARING_STEADY(2e4, *JOURNAL, POCKET | {"compliance": TABLE}) == wanted
    assert xl.BEARING_STEADY(2e4, *JOURNAL, POCKET | {"compliance": path}) == wanted
    assert "a cell does not read" in attempt("BEARING_STEADY", [2e4, *JOURNAL, POCKET, str(path)])[1]
    with pytest.raises(InputError, match="both as an argument and as an option"):
        xl.BEARING_STEADY(2e4, *JOURNAL, POCKET | {"compliance": TABLE}, TABLE)
