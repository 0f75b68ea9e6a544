"""The Excel side, short of Excel: the real xlwings over stand-ins, and the VBA through a checker and an interpreter."""

import json
import math
import re
import subprocess
import sys
import zipfile
from pathlib import Path
from types import SimpleNamespace
from xml.etree import ElementTree

import fake_excel
import pytest
import pyvbaanalysis
import samples
import xlwings as xw
from calls import arguments_of
from oletools.olevba import VBA_Parser
from openxml_audit import OpenXmlValidator
from pyopenvba import ExcelFile
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.interpreter import Interpreter, parse_module
from pytest import approx

from xlcalc import functions as xl
from xlcalc.findings import examine as examining
from xlcalc.functions import REGISTRY
from xlcalc.hosts import basic, doctor, macros, stopping, templates
from xlcalc.hosts.excel import addin, book, onedrive, windows
from xlcalc.parts.plain_bearing import lubrication
from xlcalc.runtime import cores

DIV_BY_ZERO, MISSING = {"scode": -2146826281}, {"scode": -2147352572}
SPILL = {"scode": -2146826243}
SOUND = [name for name in REGISTRY if name != "XLCALC_LAST_ERROR"]
OTHERS = [
    ["BALANCE_FACTOR_RECIP", [90, None, 19]],
    ["BALANCE_FACTOR_RECIP", [90, 37, DIV_BY_ZERO]],
    ["XLCALC_LAST_ERROR", []],
    ["BALANCE_VOLUME", [78, DIV_BY_ZERO]],
    ["BALANCE_VOLUME", [78, MISSING]],
    ["BALANCE_VOLUME", [78, None]],
    ["XLCALC_WHY", ["BALANCE_VOLUME", SPILL]],
    ["XLCALC_WHY", ["BEARING_HMIN", [[0, 9, 0], [120, SPILL, 0], [240, 9, 0]], 3000, 50, 20, 25, 8]],
]
PYTHON = 'C:\\Users\\Zoë 李 "x"\\My venv\\Scripts\\python.exe'


@pytest.fixture(scope="module")
def through_xlwings():
    if sys.platform == "win32":
        pytest.skip("the stand-ins are for systems without pywin32")
    requests = [[name, arguments_of(name)] for name in SOUND] + OTHERS
    script = Path(__file__).with_name("windows_stand_in.py")
    return json.loads(
        subprocess.run(
            [sys.executable, script], input=json.dumps(requests), capture_output=True, text=True, check=True
        ).stdout
    )


@pytest.mark.parametrize("name", SOUND)
def test_every_function_through_call_udf(through_xlwings, name):
    assert through_xlwings["results"][SOUND.index(name)] == REGISTRY[name].call(*arguments_of(name))


def test_blank_and_error_cells_through_call_udf(through_xlwings):
    reason = "BALANCE_FACTOR_RECIP: hung_g = '#DIV/0!' is an error value. Correct the cell that it comes from."
    *older, alone, in_table = through_xlwings["results"][len(SOUND) :]
    assert older == [math.inf, math.inf, reason, math.inf, approx(10), approx(10)]
    assert "'#SPILL!' is an error value" in alone and "#SPILL!" in in_table


def test_no_exit_hook_is_left_to_end_other_excels(through_xlwings):
    assert through_xlwings["ended"] is False


def test_import_functions_finds_every_function_with_its_help(through_xlwings):
    assert set(re.findall(r"(?m)^Function (\w+)", through_xlwings["wrappers"])) == set(REGISTRY)
    assert "viscosity_mpas, Optional options, Optional compliance)" in through_xlwings["wrappers"]
    assert through_xlwings["helps"] == {name: [f.help(one) for one in f.arguments] for name, f in REGISTRY.items()}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    (path := tmp_path_factory.mktemp("addin") / "xlcalc.xlam").write_bytes(addin.build(PYTHON))
    return path


def modules(path):
    with ExcelFile(path) as held:
        return {name: held.get_module(name) for name in held.module_names()}


@pytest.mark.parametrize("which", ["addin", *templates.TEMPLATES, "fr/engine"])
@pytest.mark.slow
def test_the_vba_and_the_package_are_sound(built, which):
    path = built if which == "addin" else templates.shipped("workbooks") / f"{which}.xlsm"
    findings = pyvbaanalysis.analyze_office_file(path)
    assert [one.message for found in findings.values() for one in found if one.severity.name == "ERROR"] == []
    ours = {name: code for name, code in modules(path).items() if name not in ("xlwings", "Dictionary")}
    for name, code in ours.items():
        assert parse_module(code, name=name)
        assert code.isascii() and "\n" not in code.replace("\r\n", "") and max(map(len, code.split("\r\n"))) < 1023
    read_back = {stream.split("/")[-1]: code for _, stream, _, code in VBA_Parser(str(path)).extract_macros()}
    assert all(read_back[name] == code for name, code in ours.items())
    assert [error.description for error in OpenXmlValidator().validate(path).errors] == []


def test_the_addin_takes_no_setting_or_path_from_a_workbook(built):
    code = modules(built)
    assert "Function GetConfig(" not in code["xlwings"] and "ActiveWorkbook.FullName" not in code["xlwings"]
    assert " /K " not in code["xlwings"] and code["xlwings"].count(f"import {addin.KEEPER};") == 2
    vba = Interpreter()
    vba.add_module(code["XlcalcStamp"], name="XlcalcStamp")
    vba.add_module(code["XlcalcAddin"], name="XlcalcAddin")
    assert [
        vba.run("GetConfig", [key, "x"]) for key in ("INTERPRETER_WIN", "ADD_WORKBOOK_TO_PYTHONPATH", "PYTHONPATH")
    ] == [PYTHON, "false", "x"]


def test_the_ribbon_is_wired_to_actions_that_exist(built):
    with zipfile.ZipFile(built) as package:
        assert b"customUI/customUI.xml" in package.read("_rels/.rels")
        buttons = [
            one for one in ElementTree.fromstring(package.read("customUI/customUI.xml")).iter() if one.get("tag")
        ]
    assert {one.get("tag") for one in buttons} == {
        *macros._ACTIONS,
        *(f"new_{name}" for name in templates.TEMPLATES),
    } - {"new"}
    assert all(f"Sub {one.get('onAction')}(" in modules(built)["XlcalcAddin"] for one in buttons)


def interpreted(built):
    """The interpreter has neither a calling cell nor a break key, so a variable stands for the key."""
    excel = ExcelApplication()
    excel.add_workbook()
    excel.add_module("Public CancelKey", name="Keys")
    for name in ("XlcalcAddin", "XlcalcFunctions"):
        code = modules(built)[name].replace("Application.Caller", "Empty")
        excel.add_module(code.replace("Application.EnableCancelKey", "CancelKey"), name=name)
    return excel


def test_esc_does_not_break_into_the_macro_while_python_works(built):
    excel = interpreted(built)
    stubs = "Public Seen\nFunction RunPython(c)\nSeen = CancelKey\nEnd Function\n"
    probe = 'Function Probe()\nCancelKey = xlInterrupt\nXlcalcPress "report"\nProbe = Seen\nEnd Function'
    excel.add_module(stubs + probe, name="Stubs")
    assert excel.run("Probe") == 0  # xlDisabled


def test_the_excel_branch_of_the_vba_in_an_interpreter(built):
    """With a stand-in for the DLL, which gives back the second argument, a huge number or an error."""
    excel = interpreted(built)
    server = (
        "Function CallUDF(m, f, a, w, c)\nIf a(0) = 2 Then Err.Raise 1000\nIf a(0) = 1 Then CallUDF = 1.7E+308 "
        "Else CallUDF = TypeName(a(1)) & a(1)\nEnd Function"
    )
    excel.add_module(server, name="Server", kind="class")
    stubs = (
        "Public Sent\nFunction XLPy()\nSet XLPy = New Server\nEnd Function\nFunction RunPython(c)\nSent = "
        "c\nEnd Function\n"
    )
    probes = 'Function Probe()\nRange("A1").Value = 5\nXlcalcPress "report"\nXlcalcPress "x\'); evil(\'"\n'
    probes += (
        'Probe = GAS_FORCE(0, Range("A1")) & "|" & GAS_FORCE(0) & "|" & IsError(GAS_FORCE(1)) & "|" & '
        'IsError(GAS_FORCE(2)) & "|" & Sent\nEnd Function'
    )
    excel.add_module(stubs + probes, name="Stubs")
    assert excel.run("Probe") == "Double5|Empty|True|True|import xlcalc.hosts.excel.book as book; book.press('report')"


def test_a_failed_start_is_tried_once_until_a_button_is_pressed(built):
    excel = interpreted(built)
    stubs = 'Public Starts\nFunction XLPy()\nStarts = Starts + 1\nErr.Raise 1000, , "gone"\nEnd Function\n'
    stubs += "Function RunPython(c)\nEnd Function\nFunction Probe()\n"
    stubs += (
        'Probe = IsError(GAS_FORCE(1)) & IsError(GAS_FORCE(2)) & XLCALC_LAST_ERROR() & Starts\nXlcalcPress "report"\n'
    )
    excel.add_module(stubs + "Probe = Probe & IsError(GAS_FORCE(1)) & Starts\nEnd Function", name="Stubs")
    assert excel.run("Probe") == "TrueTruePython did not answer. Run xlcalc doctor. It did not start. gone1True2"


def test_a_python_that_excel_could_not_start_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(windows, "ANSI", "cp1252")

    def faults(folder, base="C:/Python311", bits=(32, 64)):
        (scripts := tmp_path / folder / "Scripts").mkdir(parents=True)
        for one in bits:
            (scripts.parent / f"xlwings{one}-{addin.xlwings_version()}.dll").touch()
        return " ".join(map(str, windows.install_faults(str(scripts / "python.exe"), base)))

    assert faults("Zoë") == "" and "code page" in faults("Łukasz") and "DLLs" in faults("user", bits=[64])
    assert "Microsoft Store" in faults("store", "C:/Program Files/WindowsApps/Python")


def test_a_cloud_workbook_is_found_by_its_address_and_never_by_its_name(tmp_path, monkeypatch):
    (mine := tmp_path / "V8 b" / "engine.xlsm").parent.mkdir()
    mine.touch()
    site = "https://firm.sharepoint.com/sites/cranks/Shared Documents/"
    monkeypatch.setenv("OneDriveCommercial", str(tmp_path))
    assert onedrive.local_file(f"{site}V8 b/engine.xlsm") == ""
    assert onedrive.local_file("https://a-b-my.sharepoint.com/personal/me/Documents/V8%20b/engine.xlsm") == str(mine)
    monkeypatch.setattr(onedrive, "_synced_libraries", lambda: {site: str(tmp_path)})
    assert [onedrive.local_file(f"{site}{name}/engine.xlsm") for name in ("V8 b", "twin")] == [str(mine), ""]


@pytest.mark.parametrize("text", ["", 'a "b"', "µm θ", "\U0001f600\n", "é" * 300])
def test_text_reaches_vba_unchanged(text):
    vba = Interpreter()
    vba.add_module(f"Function F()\nF = {basic.literal(text)}\nEnd Function", name="M")
    assert vba.run("F", []).encode("utf-16", "surrogatepass") == text.encode("utf-16")


@pytest.mark.slow
def test_install_and_remove_touch_nothing_else(run, tmp_path):
    (other := tmp_path / "PERSONAL.XLSB").write_bytes(b"mine")
    assert [run("addin", "install", "--profile", tmp_path)[0] for _ in range(2)] == [0, 0]
    assert "The Excel add-in is up to date" in run("doctor", "--profile", tmp_path)[1]
    (tmp_path / "xlcalc.xlam").write_bytes(addin.build("elsewhere"))
    code, out, _ = run("doctor", "--profile", tmp_path)
    assert code == 1 and "built for another Python" in out
    assert run("addin", "remove", "--profile", tmp_path)[0] == 0 and list(tmp_path.iterdir()) == [other]
    (tmp_path / "xlcalc.xlam").write_bytes(b"a stranger's")
    assert [run("addin", action, "--profile", tmp_path)[0] for action in ("install", "remove")] == [2, 2]


def test_doctor_names_the_troubles_of_windows(monkeypatch):
    values = {"": r"C:\Program Files\WindowsApps\Office\excel.exe", "VBAWarnings": 4, "DisableCMD": 1}
    values |= {"D4F940AB-401B-4EFC-AADC-AD5F3C50688A": "1", "ASRRules": "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b=1|x=2"}
    monkeypatch.setattr(windows, "ANSI", "cp1252")
    monkeypatch.setattr(doctor, "registry", lambda key, name="", machine=False: values.get(name))
    monkeypatch.setenv("ONEDRIVE", "somewhere")
    found = [finding for finding in doctor.windows() if finding.state != "ok"]
    assert all(finding.remedy for finding in found)
    for trouble in ("Microsoft Store", "blocks macros", "cmd.exe", "OneDrive", "other programs", "calling a DLL"):
        assert any(trouble in finding.words for finding in found)


@pytest.fixture
def opened(tmp_path, monkeypatch):
    def open_as_caller(template, lang="en"):
        fake = fake_excel.Book(templates.copy(template, tmp_path, lang))
        monkeypatch.setattr(xw.Book, "_mock_caller", xw.Book(impl=fake), raising=False)
        return fake

    return open_as_caller


def test_the_bearing_button_writes_once_and_keeps_its_results_on_failure(opened):
    fake = opened("engine")
    book.press("bearing")
    sheet = fake.held["Orbit"]
    films = [cell.value for cell in sheet["E"][3:]]
    assert (fake.writes, sheet["E3"].value, len(films)) == (3, "film_um", 720)  # table, saved results, status
    assert len(fake.app.statuses) > 7 and fake.app.statuses[-1] is False
    fake.cell("big_end_length_mm").value = -1
    book.press("bearing")
    assert [cell.value for cell in sheet["E"][3:]] == films and "big_end.length_mm = -1" in fake.cell(
        "xlcalc_status"
    ).value
    fake.cell("big_end_length_mm").value, fake.cell("engine_strokes").value = 21, 2
    book.press("bearing")
    assert sum(cell.value is not None for cell in sheet["E"][3:]) == 360


def test_a_button_shows_the_fed_films_progress_and_a_stop_leaves_the_workbook_as_it_was(opened, monkeypatch):
    fake = opened("bearing")
    lubrication._solved.clear()
    monkeypatch.setenv(cores.SETTING, "1")  # so that every stage is told, however quick it is
    for name, value in {"groove_width_mm": 3, "groove_middle_deg": 180, "groove_span_deg": 150}.items():
        fake.cell(f"bearing_{name}").value = value
    fake.cell("oil_supply_gauge_bar").value = 3.3
    with monkeypatch.context() as patched:
        patched.setattr("xlcalc.hosts.stopping._escape_is_held", lambda: "cycle 2" in str(fake.app.statuses[-1]))
        book.press("bearing")
    assert fake.writes == 1 and fake.cell("xlcalc_status").value.startswith("Stopped.")
    book.press("bearing")
    assert any("mass-conserving film on 144" in str(words) and "Esc" in words for words in fake.app.statuses)
    assert "filling" in [cell.value for cell in fake.held["Orbit"][3]]


def test_size_keeps_what_is_typed_while_it_works(opened, monkeypatch):
    fake = opened("engine")
    fake.cell("pin_outer_diameter_mm").value = None

    def size(*_, **__):
        fake.cell("pin_outer_diameter_mm").value = 31.5
        return SimpleNamespace(additions={"pin.outer_diameter_mm": 32})

    monkeypatch.setattr("xlcalc.sizing.sized.size", size)
    book.press("size")
    assert fake.cell("pin_outer_diameter_mm").value == 31.5 and "Press Size again" in fake.cell("xlcalc_status").value


def test_a_workbook_runs_one_button_at_a_time(opened, tmp_path):
    fake = opened("pin")
    with stopping.alone_in(fake.fullname):
        book.press("report")
    assert "Another button is at work" in fake.cell("xlcalc_status").value and not fake.app.opened
    book.press("report")
    assert fake.app.opened == [str(tmp_path / "pin-report.xlsx")]


def test_calculate_saves_the_results_with_their_inputs_and_needs_no_cell_function(opened):
    fake = opened("bearing")
    fake.cell("bearing_length_mm").value = 12
    book.press("calculate")
    rows = list(fake.held["saved"].iter_rows(values_only=True))
    assert ("bearing.length_mm", 12) in [row[:2] for row in rows] and fake.writes == 2
    assert [row[rows[0].index("CASE_VERDICT")] for row in rows[2:5:2]] == ["FAIL", "fail"]
    fake.held["saved"].cell(1, rows[0].index("CASE_VERDICT") + 1).value = "np"
    book.press("calculate")
    assert "damaged" in fake.cell("xlcalc_status").value


def test_calculate_verifies_the_case_once(opened, monkeypatch):
    fake, calls, examine = opened("bearing"), [], examining.examine
    monkeypatch.setattr(examining, "examine", lambda *given, **more: calls.append(more) or examine(*given, **more))
    fake.cell("bearing_length_mm").value = 21.125
    book.press("calculate")
    assert fake.writes == 2 and [list(call) for call in calls] == [["progress"]]


def test_the_self_test_fails_if_the_inputs_are_misread(opened, monkeypatch):
    fake, read = opened("pin"), book.ExcelHost.read
    monkeypatch.setattr(book.ExcelHost, "read", lambda host, name: (rows := read(host, name)) and [rows[0][:1]])
    book.press("selftest")
    assert "case_inputs was not read rightly" in fake.cell("xlcalc_status").value


def test_a_python_for_arm_is_told_to_make_way_for_the_x64_one(monkeypatch):
    monkeypatch.setattr(windows, "ANSI", "cp1252")
    monkeypatch.setattr(windows.sysconfig, "get_platform", lambda: "win-arm64")
    (fault,) = windows.install_faults("python.exe", "Python311")
    assert "x64 Python" in fault.to("en")


def test_a_protected_sheet_gives_a_message(opened, monkeypatch):
    fake = opened("bearing")
    monkeypatch.setattr(fake_excel.Cells, "raw_value", property(fake_excel.Cells.raw_value.fget))
    book.press("calculate")
    assert "Unprotect its sheet" in fake.app.macros[-1][1]


def test_the_import_button_asks_for_a_file_and_its_name_stays_text(opened, tmp_path):
    fake = opened("crankshaft", "fr")
    (path := tmp_path / "=1+1.txt").write_text("".join(f"{a};{p / 10}\n" for a, p in samples.pressure()[1:]))
    fake.app.answers["xlcalc.xlam!XlcalcAskFile"] = str(path)
    book.press("import")
    assert "Mettre unit" in fake.cell("xlcalc_status").value and fake.held["Relevé"]["B2"].value is None
    fake.cell("import_unit").value = "MPa"
    book.press("import")
    assert fake.held["Relevé"]["B12"].value == approx(110) and fake.cell("xlcalc_status").value.startswith(
        "Lu dans =1+1.txt"
    )
    book.ExcelHost(xw.Book.caller()).write("import_note", [["=1+1"]], False)
    assert (fake.cell("import_note").value, fake.cell("import_note").data_type) == ("=1+1", "s")


def test_the_other_buttons(opened, tmp_path):
    fake = opened("pin")
    before = (tmp_path / "pin.xlsm").read_bytes()
    for action in ("report", "report", "study", "new", "new_rod", "selftest"):
        book.press(action)
    assert [Path(path).name for path in fake.app.opened] == [
        "pin-report.xlsx",
        "pin-report-2.xlsx",
        "pin-study.xlsx",
        "pin-2.xlsm",
        "rod.xlsm",
    ]
    assert (
        fake.cell("xlcalc_status").value.startswith("Self-test passed")
        and (tmp_path / "pin.xlsm").read_bytes() == before
    )
    fake.held.defined_names.clear()
    book.press("report")
    assert fake.app.macros[-1][0] == "xlcalc.xlam!XlcalcTell" and "not a fiche" in fake.app.macros[-1][1]


def test_the_self_test_fails_while_its_cells_do_not_calculate(opened):
    fake = opened("selftest")
    book.press("selftest")
    assert (
        fake.app.macros == [("xlcalc.xlam!XlcalcRecalculate",)]
        and "FAILED in the cells" in fake.cell("xlcalc_status").value
    )
    assert xl.XLCALC_WHY("no_such").startswith("function_name = NO_SUCH")
