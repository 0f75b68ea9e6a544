"""Cells and buttons in a real LibreOffice."""

import json
import random
import re
import shutil
import time
import tomllib
from pathlib import Path

import openpyxl
import psutil
import pytest
import samples
import xlsxwriter
from calls import arguments_of, as_rows
from office import XLSM, XLSX, Office, require_office
from pypdf import PdfReader
from pytest import approx
from random_fiches import random_fiche
from random_files import write_files
from samples import slow_but
from trials import accepted_engine
from xlsxwriter.utility import xl_range

import xlcalc
from xlcalc.case.sheets import cell_name
from xlcalc.functions import REGISTRY
from xlcalc.hosts import templates
from xlcalc.hosts.libreoffice import install
from xlcalc.physics.bearing.warm import warm_all

PLANTED = -987654.0
NAMES = [name for name in REGISTRY if name != "XLCALC_LAST_ERROR"]


@pytest.fixture(scope="module")
def profile(tmp_path_factory):
    require_office()
    warm_all()
    install.install(folder := tmp_path_factory.mktemp("profil é 1"))
    return folder


@pytest.fixture(scope="module")
def office(profile):
    with Office(profile) as running:
        yield running


def workers(office):
    return [
        one
        for one in psutil.Process(office.process.pid).children(True)
        if one.status() != "zombie" and "worker import main" in " ".join(one.cmdline())
    ]


def near(rows, **tolerance):
    return [[cell or "" if isinstance(cell, str | None) else approx(cell, **tolerance) for cell in row] for row in rows]


@pytest.fixture(scope="module")
def every_function(office, tmp_path_factory):
    """By name: what Python gives, and the cells once recalculated."""
    path, places = tmp_path_factory.mktemp("cells") / "all.xlsx", {}
    with xlsxwriter.Workbook(path) as book:
        for name in NAMES:
            sheet, column, references = book.add_worksheet(name), 30, []
            for argument in arguments_of(name):
                for row, values in enumerate(rows := as_rows(argument)):
                    sheet.write_row(row, column, values)
                references.append(xl_range(0, column, len(rows) - 1, column + len(rows[0]) - 1))
                column += len(rows[0]) + 1
            expected = as_rows(REGISTRY[name].call(*arguments_of(name)))
            cells = xl_range(0, 0, len(expected) - 1, len(expected[0]) - 1)
            formula = f"={name}({','.join(references)})"
            if REGISTRY[name].returns_table:
                sheet.write_array_formula(cells, f"{{{formula}}}", None, PLANTED)
            else:
                sheet.write_formula(cells, formula, None, PLANTED)
            places[name] = expected, f"{name}!{cells}"
    assert all(sheet["A1"].value == PLANTED for sheet in openpyxl.load_workbook(path, data_only=True))
    office.open(path)
    office.calculate()
    return {name: (expected, office.get(cells)) for name, (expected, cells) in places.items()}


@pytest.mark.parametrize("name", NAMES)
def test_every_function_recalculates_to_the_python_value(every_function, name):
    expected, found = every_function[name]
    assert found == near(expected, rel=1e-12)


def test_bad_input_is_a_real_error_with_a_readable_reason(office, tmp_path):
    book = openpyxl.Workbook()
    formulas = [
        "=GAS_FORCE(B1,83)",
        "=SUM(A1)",
        '=XLCALC_WHY("GAS_FORCE",B1,83)',
        '=IF(ISERROR(A1),XLCALC_LAST_ERROR(),"")',
        "=GAS_FORCE(1/0,83)",
        "=BALANCE_VOLUME(78,B1)",
        "=GAS_FORCE(9)",
    ]
    for formula in formulas:
        book.active.append([formula])
    book.save(path := tmp_path / "bad.xlsx")
    office.open(path)
    office.calculate()
    found = [row[0] for row in office.get("Sheet!A1:A7")]
    assert found[:3] == [None, None, "pressure_bar is blank. Give 0 to 1000 bar."] and found[3].startswith(
        "GAS_FORCE: "
    )
    assert found[4:] == [None, approx(10), None]
    office.set("Sheet!B1", 7800)
    office.save(tmp_path / "saved.xlsx", XLSX)
    assert openpyxl.load_workbook(tmp_path / "saved.xlsx").active["A6"].value.upper() == formulas[5]


CHANGES = {
    "crankshaft": ("crankshaft_web_thickness_mm", 15),
    "rod": ("rod_yield_mpa", 400),
    "pin": ("pin_inner_diameter_mm", 24),
    "balance": ("balance_target_factor", 0.8),
    "bearing": ("bearing_length_mm", 14),
    "engine": ("rod_width_mm", 9),
    "torsion": ("crankshaft_tensile_mpa", 310),
}


def checked(run, office, path):
    """`xlcalc check` on the workbook as LibreOffice saves it must give what its cells show."""
    office.save(path, XLSM)
    code, out, err = run("check", path, "--json")
    cells = {row[7]: row[1] for row in office.get("xlcalc_checks") if row[7]}
    assert cells == approx({check["id"]: check["value"] for check in json.loads(out)["checks"]}, rel=1e-9), err
    return code


@pytest.mark.parametrize(
    ("template", "lang"),
    slow_but([("bearing", "en")], [*((name, "en") for name in CHANGES), ("engine", "fr")]),
)
def test_a_template_keeps_its_cached_values_and_follows_an_input(run, office, tmp_path, template, lang):
    path = templates.copy(template, tmp_path, lang)
    office.open(path)
    office.calculate()
    stored = openpyxl.load_workbook(path, data_only=True)
    for name in ("xlcalc_checks", "xlcalc_figures"):
        ((title, address),) = stored.defined_names[name].destinations
        cached = [[cell.value for cell in row] for row in stored[title][address.replace("$", "")]]
        assert office.get(name) == near(cached, rel=1e-6, abs=1e-6), name
    for row in (5, 12):
        office.insert_row(0, row)
    office.set(*CHANGES[template])
    assert office.value("xlcalc_verdict") == "fail"
    assert checked(run, office, tmp_path / "saved.xlsm") == 1


@pytest.mark.parametrize("template", slow_but(["pin"], templates.NATIVE))
def test_the_function_beside_each_check_gives_its_value(office, tmp_path, template):
    office.open(templates.copy(template, tmp_path / "plain.xlsx"))
    title, rng, compared = openpyxl.load_workbook(tmp_path / "plain.xlsx", True).sheetnames[0], random.Random(3), 0
    for _ in range(4):
        office.fill({cell_name(key): value for key, value in random_fiche(template, rng)[0].items()})
        for row in office.get(f"{title}!A1:L120"):
            is_unlisted = "CASE_VALUE" in row[10] and row[8].startswith("No worse")  # no figure of the case
            if row[10].startswith("=") and isinstance(row[3], float) and not is_unlisted:
                assert row[11] == approx(row[3], rel=1e-9), row
                compared += 1
    assert compared


def test_a_template_with_text_a_formula_a_bad_value_and_an_error(run, office, tmp_path):
    office.open(templates.copy("bearing", tmp_path))
    assert office.value("Bearing!G4") == "Pass"  # live, as it opens
    office.set("bearing_diameter_mm", "'52,5")
    office.set("bearing_length_mm", "=20+4")
    office.set("bearing_film_limit_um", '=""')
    assert checked(run, office, tmp_path / "saved.xlsm") == 0
    assert "Press Calculate before you send" in office.value("xlcalc_message")
    office.insert_row(0, 8)  # a key that the template lacks counts in its cells and in a check alike
    office.set("Bearing!C9", "engine.cylinders")
    office.set("Bearing!D9", 99)
    office.save(tmp_path / "saved.xlsm", XLSM)
    assert "Bearing!D9: engine.cylinders = 99" in run("check", tmp_path / "saved.xlsm")[2]
    assert "engine.cylinders = 99" in office.value("xlcalc_message") and not office.value("xlcalc_checks")
    office.set("Bearing!D9", 4)
    office.set("bearing_film_limit_um", "=NA()")
    assert office.value("xlcalc_verdict") == "error" and "error value" in office.value("xlcalc_message")


@pytest.mark.slow
def test_results_that_a_button_saved_show_on_a_computer_without_the_addin(office, tmp_path):
    office.open(templates.copy("bearing", tmp_path))
    office.insert_row(0, 8)
    office.set("bearing_length_mm", 12.345678912)
    office.press("Calculate")
    live = office.get("xlcalc_checks")
    office.save(tmp_path / "sent.xlsm", XLSM)
    with Office(tmp_path / "bare") as bare:
        bare.open(tmp_path / "sent.xlsm", False)
        bare.calculate()
        assert bare.value("Bearing!G4") == "FAIL (saved result)" and bare.get("xlcalc_checks") == near(live)


@pytest.mark.parametrize("template", slow_but(["bearing"], CHANGES))
def test_every_button(run, office, tmp_path, template):
    office.open(templates.copy(template, tmp_path))
    pressed = set()

    def press(label):
        pressed.add(label)
        office.press(label)
        return office.value("xlcalc_status")

    if template != "balance":
        table = (
            [[a, 0.9 * x, 0.9 * y, n] for a, x, y, n in samples.big_end()[0][1:]]
            if template == "bearing"
            else [[a, 0.09 * p] for a, p in samples.pressure()[1:]]
        )
        heading = "angle_deg;fx_n;fy_n;journal_rpm" if template == "bearing" else "Angle;Pression (MPa)"
        (tmp_path / "mesuré.csv").write_text(
            "\n".join([heading, *(";".join(map(str, row)) for row in table)]), "utf-16"
        )
        if template == "engine":  # its example gives an output, where the trace is made from the others' peak
            office.fill({"pressure_power_kw": None, "operating_1_torque_nm": None, "pressure_peak_bar": 110})
        before = office.get("xlcalc_checks")[1][1]
        office.set("import_file", "mesuré.csv")
        assert "mesuré.csv" in press("Import…")
        assert office.get("xlcalc_checks")[1][1] == approx(0.9 * before, rel=0.005)
        assert checked(run, office, tmp_path / "imported.xlsm") == 0
    if template == "torsion":
        assert press("Calculate").startswith("Pass")
    elif template != "balance":
        assert press("Study").endswith(f"{template}-study.xlsx") and (tmp_path / f"{template}-study.csv").exists()
    if template in ("bearing", "engine"):
        assert press("Calculate").startswith("Pass") and press("Run bearings").startswith("Pass")
        film = next(row[1] for row in office.get("xlcalc_checks") if row[7].endswith("min_film"))
        assert min(row[0] for row in office.get("Orbit!E4:E723")) == approx(film)
    assert press("Report").endswith(f"{template}-report.xlsx") and f"{template}-report.xlsx" in office.documents()
    assert openpyxl.load_workbook(tmp_path / f"{template}-report.xlsx")["Summary"]["A4"].value == "Verdict: Pass"
    assert press("New fiche").endswith(f"{template}-2.xlsm") and f"{template}-2.xlsm" in office.documents()
    assert press("Self-test").startswith("Self-test passed")
    if template == "engine":
        assert "Connecting rod: 0.80" in press("Export")
        assert all((tmp_path / f"engine-parts{suffix}").stat().st_size > 1e4 for suffix in (".dxf", ".step"))
        assert press("Size").startswith("xlcalc size chose")
    assert pressed == set(office.buttons())


@pytest.mark.slow
@pytest.mark.parametrize("units", ["si", "us"])
def test_the_size_button_fills_the_blank_cells_as_the_command_does(run, office, tmp_path, units):
    office.open(templates.copy("engine", tmp_path / "engine.xlsm", "en", units))
    brief = ("engine.fuel", "engine.rpm", "engine.bore", "engine.stroke_", "pressure.", "layout.preset")
    for key, value in office.get("case_inputs"):
        if "." in key and value != "" and not key.startswith(brief):
            office.set(key.replace(".", "_"), "")
    office.save(tmp_path / "brief.xlsm", XLSM)
    bore = office.value("engine_bore_mm" if units == "si" else "engine_bore_in")
    office.press("Size")
    assert office.value("xlcalc_status").startswith("xlcalc size chose") and office.value("xlcalc_verdict") == "pass"
    assert office.value("engine_bore_mm" if units == "si" else "engine_bore_in") == bore
    office.save(tmp_path / "filled.xlsm", XLSM)
    assert run("size", tmp_path / "brief.xlsm", "-o", tmp_path / "full.toml")[0] == 0
    by_button, by_command = (xlcalc.check(tmp_path / name) for name in ("filled.xlsm", "full.toml"))
    assert by_button.warnings == by_command.warnings and "xlcalc size chose" in by_button.warnings[0]
    assert {id: one.value for id, one in by_button.checks.items()} == approx(
        {id: one.value for id, one in by_command.checks.items()}, rel=1e-6
    )


@pytest.mark.slow
def test_the_table_of_points_grows_and_a_free_column_takes_a_key(run, office, tmp_path):
    office.open(templates.copy("torsion", tmp_path))
    office.insert_row_in("case_points", len(office.get("case_points")) - 1)
    office.set_in("case_points", 0, 5, "combustion_start_deg")
    for column, value in ((0, "added"), (1, 3000), (2, 170), (5, -14)):
        office.set_in("case_points", -2, column, value)
    assert any("at added" in check[0] for check in office.get("xlcalc_checks"))
    checked(run, office, tmp_path / "saved.xlsm")
    assert run("convert", tmp_path / "saved.xlsm", tmp_path / "saved.toml")[0] == 0
    points = tomllib.loads((tmp_path / "saved.toml").read_text("utf-8"))["operating"]
    assert points == [{"name": "added", "rpm": 3000, "peak_bar": 170, "combustion_start_deg": -14}]


@pytest.mark.parametrize(
    ("row", "column", "is_inserted"), slow_but([], [(1, 1, False), (1, 0, False), (-1, 2, False), (1, 1, True)])
)
def test_an_entry_that_the_table_of_points_would_pass_over_is_refused(run, office, tmp_path, row, column, is_inserted):
    office.open(templates.copy("torsion", tmp_path))
    if is_inserted:
        office.insert_row_in("case_points", row)
    office.set_in("case_points", row, column, 150)
    office.save(tmp_path / "saved.xlsm", XLSM)
    code, _, err = run("check", tmp_path / "saved.xlsm")
    assert code == 2 and office.value("xlcalc_verdict") == "error"
    assert "only repeat the inputs" in err and "only repeat the inputs" in office.value("xlcalc_message")


@pytest.mark.parametrize("seed", slow_but([], range(6)))
def test_a_converted_random_engine_calculates(run, office, tmp_path, seed):
    case, _, result = accepted_engine(seed, write_files(tmp_path))
    path = tmp_path / ("case.xlsm" if seed % 2 else "case.xlsx")
    assert run("convert", samples.write_case(tmp_path / "case.toml", case), path)[0] == 0
    office.open(path)
    office.calculate()
    found = {row[7]: row[1] for row in office.get("xlcalc_checks") if row[7]}
    assert office.value("calc_live") == 1 and office.value("xlcalc_verdict") == result.verdict
    assert found == {
        id: approx(one.value, rel=1e-6, abs=one.numerical_error or 1e-9) for id, one in result.checks.items()
    }


@pytest.mark.parametrize("template", slow_but([], templates.TEMPLATES))
def test_no_template_prints_a_blank_page(office, tmp_path, template):
    """Every page has a footer, of the file's name, the sheet's and the page's number."""
    office.open(templates.copy(template, tmp_path))
    office.save(tmp_path / "printed.pdf", "calc_pdf_Export")
    pages = PdfReader(tmp_path / "printed.pdf").pages
    bodies = [re.sub(rf"(?s){template}\.xlsm.*?\d+ / \d+", "", page.extract_text()).strip() for page in pages]
    assert [number for number, body in enumerate(bodies) if not body and not pages[number].images] == []


def test_the_self_test_workbook(office, tmp_path):
    office.open(templates.copy("selftest", tmp_path))
    office.press("Self-test")
    assert office.value("xlcalc_status") == "Self-test passed: the buttons, Python and the cells work."
    assert office.get("Self-test!D6:D13") == [["OK"]] * 8


@pytest.mark.slow
def test_a_dead_worker_is_restarted_and_a_live_one_ends_with_its_host(profile, tmp_path):
    with Office(shutil.copytree(profile, tmp_path / "copy", ignore=shutil.ignore_patterns(".lock"))) as own:
        own.open(templates.copy("bearing", tmp_path))
        own.calculate()
        (first,) = workers(own)
        first.kill()
        own.set(*CHANGES["bearing"])
        assert own.value("xlcalc_verdict") == "fail"
        (second,) = workers(own)
    for _ in range(100):
        if not second.is_running() or second.status() == "zombie":
            break
        time.sleep(0.1)
    assert second.pid != first.pid and (not second.is_running() or second.status() == "zombie")


def test_install_and_remove_leave_the_users_macros_alone(run, profile, tmp_path):
    own = Path(shutil.copytree(profile, tmp_path / "copy", ignore=shutil.ignore_patterns(".lock")))
    install.remove(own)
    module = install.library_index(own).with_name("Module1.xba")
    module.write_text(
        module.read_text().replace("</script:module>", "\nFunction MINE()\nMINE = 7\nEnd Function</script:module>")
    )
    before = {path: path.read_bytes() for path in own.rglob("*") if path.is_file()}
    for action in ("install", "install"):
        assert run("addin", action, "--host", "libreoffice", "--profile", own)[0] == 0
    assert run("doctor", "--profile", own)[0] == 0 and "MINE" in module.read_text()
    assert run("addin", "remove", "--host", "libreoffice", "--profile", own)[0] == 0
    assert {path: path.read_bytes() for path in own.rglob("*") if path.is_file()} == before
    with Office(own) as bare:  # with macros but no add-in, a changed template says why it has no verdict
        bare.open(templates.copy("bearing", tmp_path))
        bare.set(*CHANGES["bearing"])
        assert not bare.value("xlcalc_checks") and "add-in is not here" in bare.value("xlcalc_message")


@pytest.mark.slow
def test_a_fiche_of_format_1_that_libreoffice_saved_still_calculates(run, office, tmp_path):
    office.open(shutil.copy(Path(__file__).parents[1] / "fixtures" / "format-1.xlsm", tmp_path))
    office.set("pin_inner_diameter_mm", 19)
    assert office.value("xlcalc_verdict") == "fail" and checked(run, office, tmp_path / "again.xlsm") == 1
    office.press("Report")
    assert (tmp_path / "format-1-report.xlsx").exists()
