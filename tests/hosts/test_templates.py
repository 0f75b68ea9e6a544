"""The shipped workbooks, without a spreadsheet program."""

import html
import io
import json
import re
import zipfile

import openpyxl
import pytest
from openpyxl.utils import FORMULAE
from pytest import approx
from samples import slow_but

from tools import build_templates
from xlcalc import InputError
from xlcalc.case.casefile import read_case
from xlcalc.functions import REGISTRY
from xlcalc.hosts import templates

FICHES = [name for name in templates.TEMPLATES if name != "selftest"]


def named(book, name):
    ((title, address),) = book.defined_names[name].destinations
    return book[title][address.replace("$", "")]


@pytest.mark.parametrize(
    ("template", "lang", "units"),
    slow_but([one for one in templates.EDITIONS if one[1:] == ("en", "si")], templates.EDITIONS),
)
def test_it_is_not_stale(template, lang, units):
    """If it is, run: python -m tools.generate"""
    assert build_templates.stale_parts(template, lang, units) == []


@pytest.mark.parametrize("flag", slow_but(["--lang=en"], ["--lang=en", "--lang=fr", "--units=us"]))
@pytest.mark.parametrize("template", FICHES)
def test_check_gives_the_figures_of_its_cells(run, tmp_path, template, flag):
    assert run("new", template, tmp_path / "mine", flag)[0] == 0
    code, out, _ = run("check", tmp_path / "mine.xlsm", "--json")
    book = openpyxl.load_workbook(tmp_path / "mine.xlsm", data_only=True)
    cells = {row[7].value: row[1].value for row in named(book, "xlcalc_checks") if row[7].value}
    assert code == 0 and cells == approx({check["id"]: check["value"] for check in json.loads(out)["checks"]}, rel=1e-6)
    assert not {name.upper() for name in book.defined_names} & set(REGISTRY)  # a name would hide the function


@pytest.mark.parametrize("template", FICHES)
def test_an_xlsx_has_no_macros_and_no_formula_that_excel_2016_lacks(run, tmp_path, template):
    path = tmp_path / "mine.xlsx"
    assert run("new", template, path)[0] == run("check", path)[0] == 0
    package = zipfile.ZipFile(path)
    parts = {name: package.read(name) for name in package.namelist() if not name.endswith(".png")}
    assert not [name for name, data in parts.items() if re.search(rb"vbaProject|macroEnabled|vmlDrawing|_xlfn", data)]
    formulas = {
        html.unescape(one.decode()) for data in parts.values() for one in re.findall(rb"<f[^>]*>([^<]+)</f>", data)
    }
    assert max(map(len, formulas)) < 8192
    assert max(len(text) for one in formulas for text in re.findall(r'"((?:[^"]|"")*)"', one)) <= 255
    called = set(re.findall(r"([A-Z][A-Z\d_.]*)\(", re.sub(r'"[^"]*"', "", " ".join(formulas))))
    assert called - set(REGISTRY) <= FORMULAE  # openpyxl's list is that of Excel 2007


@pytest.mark.slow
def test_the_table_of_points_is_read_without_its_formulas(tmp_path):
    case = read_case(edited(tmp_path, "rod", operating_2_rpm=2000, operating_2_name="torque"))
    assert case.sections["operating.2"] == {"name": "torque", "rpm": 2000} and not case.has("operating.1")
    cell = named(openpyxl.load_workbook(templates.source("rod", "en")), "operating_1_peak_bar").coordinate
    with pytest.raises(InputError, match=f"!{cell}: operating.1.peak_bar = -1"):
        read_case(edited(tmp_path, "rod", operating_1_peak_bar=-1))


def test_new_never_overwrites(run, tmp_path):
    (mine := tmp_path / "rod.xlsm").write_bytes(b"work")
    assert run("new", "rod", mine)[0] == 2 and mine.read_bytes() == b"work"


def edited(tmp_path, template, **cells):
    book = openpyxl.load_workbook(templates.source(template, "en"), keep_vba=True)
    for name, value in cells.items():
        named(book, name).value = value
    book.save(path := tmp_path / "edited.xlsm")
    return path


def test_text_is_read_and_faults_name_their_cells(tmp_path):
    assert read_case(edited(tmp_path, "pin", engine_bore_mm="83,5"))["engine"]["bore_mm"] == 83.5
    with pytest.raises(InputError) as raised:
        read_case(
            edited(tmp_path, "pin", engine_bore_mm="=80+3", pin_boss_gap_mm=None, pin_steel="iron", engine_rpm="#N/A")
        )
    lines = str(raised.value).split("\n")
    assert len(lines) == 4 and all(re.match(r"Piston pin!D\d+: ", line) for line in lines)
    assert "engine.bore_mm is a formula with no cached value" in lines[0]


def test_a_workbook_that_is_no_template(tmp_path):
    content = io.BytesIO()
    openpyxl.Workbook().save(content)
    (path := tmp_path / "other.xlsx").write_bytes(content.getvalue())
    with pytest.raises(InputError, match="not a template"):
        read_case(path)
