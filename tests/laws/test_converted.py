"""Law 4 for `xlcalc convert`: a case, its workbook and the case made from that workbook give the same answer."""

import openpyxl
import pytest
from pytest import approx
from samples import slow_but, write_case
from trials import COUNT, FIRST, accepted_engine

import xlcalc
from xlcalc import functions as xl


def rows_of(book, name):
    ((sheet, address),) = book.defined_names[name].destinations
    return [[cell.value for cell in row] for row in book[sheet][address]]


def expected(result):
    """A trace is written as it was read, to the last digit but one, which can move a film within its solver's error."""
    return {
        id: (approx(check.value, rel=1e-6, abs=check.numerical_error or 1e-9), check.verdict)
        for id, check in result.checks.items()
    }


def given(result):
    return {id: (check.value, check.verdict) for id, check in result.checks.items()}


@pytest.mark.parametrize("seed", slow_but(range(1), range(FIRST, FIRST + max(1, COUNT // 10))))
def test_to_a_workbook_and_back(seed, folder, run, tmp_path):
    case, _, result = accepted_engine(seed, folder)
    workbook, back = tmp_path / ("case.xlsm" if seed % 2 else "case.xlsx"), tmp_path / "back.toml"
    assert run("convert", write_case(tmp_path / "case.toml", case), workbook)[0] == 0
    assert run("convert", workbook, back)[0] == 0
    assert given(xlcalc.check(workbook)) == expected(result)
    assert given(xlcalc.check(back)) == expected(result)
    book = openpyxl.load_workbook(workbook, data_only=True)
    in_cells = xl.CASE_CHECKS(rows_of(book, "case_inputs"), rows_of(book, "case_table"))
    assert {row[7]: row[1] for row in in_cells if row[7]} == {id: value for id, (value, _) in expected(result).items()}
    assert rows_of(book, "xlcalc_figures")[0][0] or not result.figures, "the workbook stores its results"
