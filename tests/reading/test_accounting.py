"""Every line and column of a table is used, set aside for a reason, or asked about."""

import json

import layouts
import numpy as np
import openpyxl
import pytest
import xlwt
from layouts import ANGLE, BAR, FX, FY, SPEED, TURN, pressure
from odf import opendocument, table
from pytest import approx
from samples import four, slow_but, write_case

import xlcalc
from xlcalc import InputError
from xlcalc import functions as xl
from xlcalc.tables.loads import read_loads
from xlcalc.tables.options import Reading
from xlcalc.tables.trace import read_trace

ONE, SIZE, MOTORED = np.ones(len(ANGLE)), np.hypot(FX, FY), pressure(0)
LOADS = [pressure(peak) for peak in (58, 69, 80)]
HEAD = "Angle (deg),Pressure (bar)"


def text(heading, *columns, separator=","):
    rows = (
        separator.join(cell if isinstance(cell, str) else f"{cell:.8g}" for cell in row)
        for row in zip(*columns, strict=True)
    )
    return "\n".join([*filter(None, [heading]), *rows]) + "\n"


def end_to_end(heading, *settings, cycles=1):
    """The three loads in turn, with a further column for each setting."""
    own = (np.repeat(values, cycles * len(ANGLE)) for values in settings)
    return text(heading, np.tile(ANGLE, 3 * cycles), np.repeat(LOADS, cycles, axis=0).ravel(), *own)


@pytest.fixture
def saved(tmp_path):
    def save(content, name="table.txt"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return tmp_path / name

    return save


TRACES = {
    "firing and compression": (text("Angle,Firing pressure (bar),Compression pressure (bar)", ANGLE, BAR, MOTORED), {}),
    "firing alone": (text("Angle,Firing pressure (bar)", ANGLE, BAR), {}),
    "aligned": (
        text("Crank angle   Motored pressure   Fired pressure", ANGLE, MOTORED, BAR, separator="   "),
        {"unit": "bar"},
    ),
    "aligned, with a temperature": (
        text("Crank angle  Cylinder pressure (bar)  Gas temperature", ANGLE, BAR, 300 * BAR**0.4, separator="  "),
        {},
    ),
    "row number first": (text(",CAdeg,P (bar)", range(360), ANGLE, BAR), {}),
    "row number and a foreign angle": (text("No,Kulma,P (bar)", range(1, 361), ANGLE, BAR), {}),
    "cam and crank": (text("Cam angle,Crank angle,P (bar)", ANGLE / 2, ANGLE, BAR), {}),
    "before the centre": (text("Angle (deg BTDC),P (bar)", -ANGLE, BAR), {}),
    "gauge": (text("Angle,Pressure [bar g]", ANGLE, BAR - 1.01325), {}),
    "gauge by a remark": (text("# gauge pressure in bar", ANGLE, BAR - 1.01325), {}),
    "a remark after the unit": (text("Angle,Pressure (MPa) - 5 bar BMEP", ANGLE, BAR / 10), {}),
    "a unit under the table": (text("Angle,Pressure", ANGLE, BAR / 10) + "All pressures in MPa\n", {}),
    "c_p": (
        text("#  Crank  Pressure  C_p\n#  (DEG)  (MPa)  (J/kg-K)", ANGLE, BAR / 10, 1000 + BAR, separator="  "),
        {},
    ),
    "a colon": (text("", ANGLE, ":" * 360, BAR, ONE, separator=" "), {"unit": "bar"}),
    "a colon, and the column": (text("", ANGLE, ":" * 360, BAR, ONE, separator=" "), {"unit": "bar", "column": "2"}),
    "a longer column beside": (text(HEAD + ",Load (kg)", ANGLE, BAR, 12 * ONE) + ",,12\n,,12\n", {}),
    "kgf/cm²": (text("Angle,Pressure (kgf/cm²)", ANGLE, BAR / 0.980665), {}),
    "kN/m²": (text("Angle,Pressure in kN/m^2", ANGLE, BAR * 100), {"unit": "kPa"}),
    "lbf/in²": (text("Angle,P [lbf/in²]", ANGLE, BAR * 14.503774), {}),
    "cyrillic": (text("Угол, град;Давление, МПа", ANGLE, BAR / 10, separator=";").encode("cp1251"), {}),
    "a comment as the heading": (text("# CAD    Pa", ANGLE, BAR * 1e5), {}),
    "manifolds": (text("[deg]\t[bar]\t[bar]\t[bar]", ANGLE, BAR, ONE, 1.1 * ONE, separator="\t"), {}),
    "the same in two units": (text("Angle,Cylinder pressure (bar),Pressure (kPa)", ANGLE, BAR, 100 * BAR), {}),
    "one load of several": (
        text("Angle,0% load (bar),50% load (bar),100% load (bar)", ANGLE, *LOADS),
        {"column": "100%"},
    ),
    "the worst of several": (text("Angle,PCYL1 (bar),PCYL2 (bar),PCYL3 (bar)", ANGLE, *LOADS), {"cycle": "worst"}),
    "cycles that the user names": (text("", ANGLE, pressure(70), pressure(90)), {"unit": "bar", "column": "2-3"}),
    "one point of several": (end_to_end(HEAD + ",load_kg", (4, 10, 16), cycles=2), {"point": 3}),
    "one unnamed point": (end_to_end(HEAD), {"point": 3}),
    "a speed that wanders": (text(HEAD + ",rpm", np.tile(ANGLE, 2), np.tile(BAR, 2), np.repeat([1799, 1803], 360)), {}),
}


@pytest.mark.parametrize("form", TRACES)
def test_a_trace_is_read_rightly(saved, form):
    content, options = TRACES[form]
    curve = read_trace(saved(content), Reading(**options)).curve
    assert curve.at(np.radians(ANGLE)) / 1e5 == approx(BAR, rel=1e-5)
    assert (curve.peak / 1e5, np.degrees(curve.peak_angle)) == approx((80, 14))


PEAKS = "peak 58; .*peak 69; .*peak 80"
QUESTIONS = {
    "loads side by side": (
        text("Angle,0% load (bar),50% load (bar),100% load (bar)", ANGLE, *LOADS),
        {},
        f"{PEAKS}. Set column",
    ),
    "cylinders side by side": (
        text("Angle,PCYL1 (bar),PCYL2 (bar)", ANGLE, pressure(79), BAR),
        {},
        r"2 \(PCYL1 \(bar\)\), peak 79; 3",
    ),
    "speeds above one heading": (
        text("rpm,1000,2000\nAngle,P (bar),P (bar)", ANGLE, pressure(79), BAR),
        {},
        "rpm 2000.*Set column",
    ),
    "speeds as headings": (
        text(",1000,2000", ANGLE, pressure(79), BAR),
        {"unit": "bar"},
        r"3 \(2000\), peak 80. Set column",
    ),
    "one heading over three": (text(HEAD + ",,", ANGLE, *LOADS), {}, PEAKS),
    "loads with no heading": (text("", ANGLE, *LOADS), {"unit": "bar"}, PEAKS),
    "a higher column in other words": (text(HEAD + ",Boosted", ANGLE, *LOADS[1:]), {}, "peak 69; .*peak 80"),
    "cylinders in firing order": (
        text("Angle,P1 (bar),P2 (bar)", ANGLE, BAR, np.roll(BAR, 180)),
        {"strokes": "4"},
        "Set column",
    ),
    "loads end to end": (end_to_end(HEAD + ",load_kg", (4, 10, 16)), {}, r"3 \(load_kg = 16\), peak 80. Set point"),
    "speeds end to end": (end_to_end(HEAD + ",rpm", (1500, 2500, 3500), cycles=3), {}, "holds 3 operating points"),
    "a nameless setting": (end_to_end(HEAD + ",Q", (20, 50, 70), cycles=2), {}, "Q = 70"),
    "a word in each row": (end_to_end(HEAD + ",Mode", ("idle", "half", "full"), cycles=2), {}, r"3 \(full\)"),
    "titles between": (
        "".join(text(f"Load {n} %\n{HEAD}", ANGLE, pressure(p)) for n, p in ((90, 78), (100, 80))),
        {},
        r"1 \(Load 90 %\)",
    ),
    "nothing between": (end_to_end(HEAD), {}, f"{PEAKS}. Set point"),
    "a point too many": (end_to_end(HEAD + ",load", (4, 10, 16)), {"point": 4}, "beyond the last"),
    "two rising columns": (text("", range(360), ANGLE, BAR), {"unit": "bar"}, "Set angle_column"),
    "mirrored": (text(HEAD, -ANGLE, BAR), {}, "runs backwards"),
    "a volume": (
        text("Volume (cm3),Pressure (bar)", 30 + 235 * (1 - np.cos(np.radians(ANGLE))), BAR),
        {},
        "no crank angle.* is a volume",
    ),
    "kgf/cm² against the option": (
        text("Angle,P (kgf/cm²)", ANGLE, BAR),
        {"unit": "bar"},
        "states kgf/cm², but unit = bar",
    ),
    "an unknown unit": (text("Angle,P (mWS)", ANGLE, BAR), {"unit": "bar"}, "cannot be read here"),
    "an unknown unit in its row": (
        text("Angle;P\ndeg;pz", ANGLE, BAR, separator=";"),
        {"unit": "bar"},
        "cannot be read here",
    ),
    "a remark against the heading": (text(f"Pressures in MPa\n{HEAD}", ANGLE, BAR), {}, "MPa, bar"),
}


@pytest.mark.parametrize("form", QUESTIONS)
def test_a_doubtful_trace_is_asked_about(saved, form):
    content, options, words = QUESTIONS[form]
    with pytest.raises(InputError, match=words):
        read_trace(saved(content), Reading(**options))


def test_what_is_averaged_without_a_heading_or_passed_over_is_warned_of(saved):
    for content, words in (
        (
            text("Angle,P1 (bar),P2 (bar),P3 (bar)", ANGLE, pressure(76), BAR, pressure(78)),
            "from 76 to 80 bar are averaged",
        ),
        (text("Angle,P (bar),P max (bar)", ANGLE, *LOADS[1:]), "peak 80 is passed over"),
    ):
        assert words in str(read_trace(saved(content), Reading()).warnings[-1])


def test_a_last_row_at_720_closes_the_cycle(saved):
    bar = np.where(ANGLE[:271] >= 170, 1.6, BAR[:271])
    trace = read_trace(saved(text(HEAD, [*ANGLE[:271] + 360, 720], [*bar, 1.6])), Reading())
    assert not trace.completed and trace.curve.at(np.radians([200, 300, 350])) == approx(1.6e5)


def test_workbooks_of_each_kind(tmp_path):
    rows = [HEAD.split(","), *np.column_stack([ANGLE, BAR]).tolist()]
    old, new, free = xlwt.Workbook(), openpyxl.Workbook(), opendocument.OpenDocumentSpreadsheet()
    old_sheet, free_sheet = old.add_sheet("P"), table.Table(name="P")
    for number, row in enumerate(rows):
        new.active.append(row)
        free_sheet.addElement(line := table.TableRow())
        for column, cell in enumerate(row):
            old_sheet.write(number, column, cell)
            line.addElement(
                table.TableCell(valuetype="float", value=cell)
                if number
                else table.TableCell(valuetype="string", stringvalue=cell)
            )
    free.spreadsheet.addElement(free_sheet)
    new.active["AZ1048576"].font = openpyxl.styles.Font(bold=True)  # an empty cell does not count
    for book, name in ((old, "p.xls"), (new, "p.xlsx"), (free, "p.ods")):
        book.save(str(tmp_path / name))
        assert read_trace(tmp_path / name, Reading()).curve.at(np.radians(ANGLE)) == approx(BAR * 1e5)
    with pytest.raises(InputError, match=r"Save a fiche as \.xlsx"):
        xlcalc.check(tmp_path / "p.ods")
    new.active["XFD1048576"] = 1
    new.save(tmp_path / "far.xlsx")
    with pytest.raises(InputError, match="cells"):
        read_trace(tmp_path / "far.xlsx", Reading())


def test_a_merged_heading_over_three_loads(tmp_path):
    book = openpyxl.Workbook()
    for row in ([None, "2 kW", "4 kW", "6 kW"], HEAD.split(","), *np.column_stack([ANGLE, *LOADS]).tolist()):
        book.active.append(row)
    book.active.merge_cells("B2:D2")
    book.save(path := tmp_path / "p.xlsx")
    with pytest.raises(InputError, match=f"{PEAKS}. Set column"):
        read_trace(path, Reading())
    assert read_trace(path, Reading(column="6 kW", unit="bar")).curve.peak == approx(80e5)


PAIRS = text("Angle,Fx 2000 [N],Fy 2000 [N],Fx 3000 [N],Fy 3000 [N]", TURN, FX / 2, FY / 2, FX, FY)
BLOCKS = text("rpm,angle,fx_n,fy_n", np.repeat([2000, 3000], 144), np.tile(TURN, 2), [*FX / 2, *FX], [*FY / 2, *FY])
TABLES = {
    "aligned, with a resultant": (
        text("Crank angle    Fx    Fy    Resultant", TURN, FX, FY, SIZE, separator="    "),
        {"force_unit": "N"},
    ),
    "aligned, in kN": (
        text("Crank angle    Force X    Force Y", TURN, FX / 1e3, FY / 1e3, separator="    "),
        {"force_unit": "kN"},
    ),
    "units and a resultant": (text("[deg],[N],[N],[N]", TURN, FX, FY, SIZE), {}),
    "bare, with a resultant first": (text("", TURN, SIZE, FX, FY), {}),
    "a remark with a speed": (text("# loads in kN at N = 3000 rpm", TURN, FX / 1e3, FY / 1e3), {}),
    "a title with a peak": (text("Peak load 35 kN\nangle,Fx,Fy", TURN, FX, FY), {"force_unit": "N"}),
    "rad/s": (text("angle_deg,fx_n,fy_n,journal speed [rad/s]", TURN, FX, FY, 0 * TURN + 100 * np.pi), {}),
    "before the centre": (text("deg BTDC,fx_n,fy_n", -TURN, FX, FY), {}),
    "one pair of two": (PAIRS, {"column": "4"}),
    "one point of two": (BLOCKS, {"point": 2}),
}


@pytest.mark.parametrize("form", TABLES)
def test_a_load_table_is_read_rightly(saved, form):
    content, options = TABLES[form]
    loads = read_loads(saved(content), Reading(**options)).at(3000)
    assert loads.force == approx(np.column_stack([FX, FY]), abs=0.01) and loads.journal_speed == approx(1)


DIRECTION = np.degrees(np.arctan2(FY, FX)) % 360
DOUBTS = {
    "aligned, with no unit": (
        text("Crank angle    Force X    Force Y", TURN, FX, FY, separator="    "),
        "Set force_unit",
    ),
    "unmatched headings": (
        text("Crank angle Side load Vertical load", TURN, FY, FX, separator=" "),
        "not clear which columns",
    ),
    "polar": (text("[deg],[N],[deg]", TURN, SIZE, DIRECTION), "not clear which columns"),
    "polar and bare": (text("", TURN, SIZE, DIRECTION), "not clear which columns"),
    "a title in kN over bare columns": (text("Peak load 35 kN", TURN, FX / 1e3, FY / 1e3), "Set force_unit"),
    "a unit for one of two": (text("angle,Fx,Fy (kN)", TURN, FX, FY / 1e3), "Set force_unit"),
    "the shaft along x": (text("Angle,Fx [N],Fy [N],Fz [N]", TURN, 0 * FX, FY, FX), r"4 \(Fz \[N\]\) carries more"),
    "a bare third force": (text("", TURN, 0 * FX, FY, FX), "unlikely in rpm"),
    "a resultant headed as a speed": (
        text("angle,fx_n,fy_n,journal_rpm", TURN, FX, FY, SIZE),
        "equals the forces' resultant",
    ),
    "rad/s in silence": (text("angle,fx_n,fy_n,journal speed", TURN, FX, FY, SPEED * np.pi / 30), "unlikely in rpm"),
    "a surface speed": (text("angle,fx_n,fy_n,journal speed [m/s]", TURN, FX, FY, SPEED / 380), "cannot be read here"),
    "two pairs": (PAIRS, "set column"),
    "two points": (BLOCKS, r"2 \(rpm = 3000\), peak 36144. Set point"),
}


@pytest.mark.parametrize("form", DOUBTS)
def test_a_doubtful_load_table_is_asked_about(saved, form):
    content, words = DOUBTS[form]
    with pytest.raises(InputError, match=words):
        read_loads(saved(content), Reading()).at(3000)


SHELL = {"diameter_mm": 50, "length_mm": 22, "radial_clearance_um": 25}


def test_what_was_read_of_a_load_table_is_said_everywhere(run, saved, tmp_path):
    rows = np.column_stack([TURN, FX / 1e3, FY / 1e3, SPEED * np.pi / 30, FY / 3e3]).tolist()
    heading = ["angle", "Fx [kN]", "Fy [kN]", "journal speed [rad/s]", "Fz [kN]"]
    shell = SHELL | {"loads": str(saved(text(",".join(heading), *zip(*rows, strict=True))))}
    case = write_case(tmp_path / "a.toml", {"engine": {"rpm": 3000}, "oil": {"viscosity_mpas": 10}, "bearing": shell})
    terminal, found = run("check", case, "-o", tmp_path / "a.xlsx")[1], json.loads(run("check", case, "--json")[1])
    report = " ".join(str(row[0]) for row in openpyxl.load_workbook(tmp_path / "a.xlsx")["Summary"].values)
    inputs = [
        ["engine.rpm", 3000],
        ["oil.viscosity_mpas", 10],
        *([f"bearing.{key}", value] for key, value in SHELL.items()),
    ]
    for said in (
        terminal,
        " ".join(found["readings"] + found["warnings"]),
        report,
        xl.CASE_WARNINGS(inputs, [heading, *rows]),
    ):
        for words in (
            "fx and fy in kN, columns 2 (Fx [kN]) and 3",
            "speed in rad/s",
            "2100 to 3900 rpm",
            "peak 1.1 is left out",
        ):
            assert words in said


def test_each_operating_point_takes_its_own_part_of_a_file(saved):
    traces = {"trace": saved(end_to_end(HEAD + ",rpm", (1500, 2500, 3500)))}
    points = [{"name": "low", "rpm": 1500, "point": 1}, {"name": "high", "rpm": 3500, "point": 3}]
    found = xlcalc.check(four("pin", pressure=traces, operating=points))
    assert (found.figures["pin.peak_pressure"].value, found.checks["pin.boss_pressure"].at) == (approx(80), "high")
    points = [{"rpm": 2000, "point": 1}, {"rpm": 3000, "point": 2}]
    found = xlcalc.check(
        {"oil": {"viscosity_mpas": 10}, "bearing": SHELL | {"loads": saved(BLOCKS)}, "operating": points}
    )
    load = found.checks["bearing.specific_load"]
    assert (load.value, load.at) == (approx(SIZE.max() / 1100), "3000 rpm")


@pytest.mark.parametrize("batch", slow_but([0], range(4)))
def test_a_trace_in_any_layout_is_read_rightly_or_refused(saved, batch):
    read = 0
    for seed in range(100 * batch, 100 * batch + 100):
        content, unit = layouts.trace(seed)
        try:
            curve = read_trace(saved(content), Reading(unit=unit)).curve
        except InputError:
            continue
        assert curve.at(np.radians(ANGLE)) / 1e5 == approx(BAR, rel=1e-3), seed
        read += 1
    assert read > 40  # a third of the layouts state no unit, an unknown one or a wrong one


@pytest.mark.parametrize("batch", slow_but([0], range(4)))
def test_a_load_table_in_any_layout_is_read_rightly_or_refused(saved, batch):
    read = 0
    for seed in range(100 * batch, 100 * batch + 100):
        content, unit, speed = layouts.loads(seed)
        try:
            loads = read_loads(saved(content), Reading(force_unit=unit)).at(3000)
        except InputError:
            continue
        assert loads.force == approx(np.column_stack([FX, FY]), abs=1), seed
        assert loads.journal_speed * 3000 == approx(3000 if speed is None else speed, rel=1e-4), seed
        read += 1
    assert read > 35
