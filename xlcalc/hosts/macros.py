"""What the buttons do, in any host. Each works everything out first and writes last, so a failure keeps the old
results.
"""

import contextlib
import datetime
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, Protocol

import numpy as np
import platformdirs

from xlcalc.case.parse import FORMAT
from xlcalc.case.sections import KEYS
from xlcalc.case.sheets import INPUTS_NAME, TABLE_NAME, range_case
from xlcalc.core import BAR, DEG, ConvergenceError, InputError, T, is_blank, joined, verbatim
from xlcalc.declare import Rows, as_rows, read_options, thinned
from xlcalc.findings.advice import for_a_report
from xlcalc.findings.model import VERDICTS, Findings, PartFindings
from xlcalc.functions.case import verified
from xlcalc.hosts import filling, saved, stopping, templates
from xlcalc.model import PLAIN_BEARINGS, Case, reading_of
from xlcalc.runtime import files
from xlcalc.tables.loads import read_loads
from xlcalc.tables.plain import rows_of
from xlcalc.tables.trace import read_trace

_NO_FICHE = T("This workbook is not a fiche of xlcalc. Start one with New fiche.")
_AT_WORK = T("xlcalc: {stage}. To stop, hold Esc (Windows) or run xlcalc stop.")


class Host(Protocol):
    """A workbook in a running spreadsheet program. Ranges go by their defined names."""

    def path(self) -> str:
        """The workbook's path, which is empty or a URL if it has no file on this computer."""

    def read(self, name: str) -> Rows | None:
        """Read a named range, or give None if there is no such name. A blank cell is None, and an error its text."""

    def write(self, name: str, rows: Rows, to_end: bool) -> None:
        """Write rows in one go, from the name's first cell; text stays text. `to_end` blanks the rest of the sheet with
        it.
        """

    def recalculate(self) -> None: ...

    def progress(self, words: str) -> None:
        """Empty words end it."""

    def tell(self, words: str) -> None: ...

    def ask_file(self) -> str:
        """Empty if the user cancels."""

    def open(self, path: str) -> None: ...


class _Fiche:
    def __init__(self, host: Host) -> None:
        self.host, self.file = host, Path(host.path())
        self.lang = "fr" if self.cell("xlcalc_lang") == "fr" else "en"
        self.saved = self.file.is_absolute() and self.file.is_file()
        self.folder = self.file.parent if self.saved else platformdirs.user_documents_path()
        self._is_stopped = stopping.watch()

    def progress(self, words: T) -> None:
        """This is also where a stop takes effect."""
        self.host.progress(_AT_WORK.fill(stage=words).to(self.lang))
        if self._is_stopped():
            raise KeyboardInterrupt

    def cell(self, name: str) -> Any:
        return (self.host.read(name) or [[None]])[0][0]

    def range(self, name: str, lacking: T = _NO_FICHE) -> Rows:
        rows = self.host.read(name)
        if rows is None:
            raise InputError(lacking)
        return rows

    def case(self) -> Case:
        return range_case(self.range(INPUTS_NAME), self.host.read(TABLE_NAME))

    def verified(self) -> Findings:
        """The functions that work out the results to save then find these findings at hand."""
        return verified(self.range(INPUTS_NAME), self.host.read(TABLE_NAME), self.progress)

    def output(self, kind: str, suffix: str = ".xlsx", beside: str = ".csv") -> Path:
        """Give a name beside the workbook that is free with both suffixes."""
        return files.unused(self.folder / f"{self.file.stem if self.saved else 'xlcalc'}-{kind}{suffix}", beside)

    def deliver(self, path: Path) -> T:
        self.host.open(str(path))
        return T("Wrote {path}", path=path)


def _orbit_block(part: PartFindings, lang: str) -> Rows:
    title = T("{part} ({point})", part=part.title, point=part.at) if part.at else part.title
    return [[title.to(lang)], *as_rows({name: column.values for name, column in part.tables["orbit"].items()})]


def _to_save(fiche: _Fiche) -> Rows | None:
    """Work out the results to save, or give None for a fiche that saves no results."""
    plan = fiche.host.read(saved.PLAN)
    return plan and saved.results(plan, fiche.range(INPUTS_NAME), fiche.range(TABLE_NAME))


def _told(result: Findings) -> T:
    """A message box is too small for what was not checked."""
    told = T("{verdict}. {summary} What was not checked is listed under the checks.")
    return told.fill(verdict=VERDICTS[result.verdict], summary=result.summary)


def _calculate(fiche: _Fiche) -> T:
    result = fiche.verified()
    if kept := _to_save(fiche):
        fiche.host.write(saved.RESULTS, kept, True)
    return _told(result)


def _bearing(fiche: _Fiche) -> T:
    if not fiche.case().has(*PLAIN_BEARINGS):
        raise InputError("This fiche has no bearing. Use the bearing or the engine fiche, and fill a bearing in.")
    fiche.range(
        "xlcalc_orbit",
        T("This workbook has lost its sheet for the orbit. Start a new fiche, and copy the inputs over."),
    )
    result = fiche.verified()
    blocks = [_orbit_block(part, fiche.lang) for part in result.parts if "orbit" in part.tables]
    if not blocks:
        raise ConvergenceError(joined(result.unsolved, " "))
    widths = [len(block[1]) + 1 for block in blocks]
    rows = [
        [
            cell
            for block, width in zip(blocks, widths, strict=True)
            for cell in [*(block[row] if row < len(block) else []), *[None] * width][:width]
        ]
        for row in range(max(map(len, blocks)))
    ]
    stamp = T("Run at {time}. Press the button again after changing an input.")
    first = [
        stamp.fill(time=datetime.datetime.now().strftime("%Y-%m-%d %H:%M")).to(fiche.lang),
        *[None] * (sum(widths) - 1),
    ]
    kept = _to_save(fiche)
    fiche.host.write("xlcalc_orbit", [first, *rows], True)
    if kept:
        fiche.host.write(saved.RESULTS, kept, True)
    return _told(result)


def _imported_loads(source: Path, options: Any, rpm: Any) -> tuple[Rows, T]:
    record = read_loads(source, reading_of(options))
    record.at(KEYS["engine.rpm"].parse(rpm))  # refuses a journal's speed that is unlikely at the engine's
    return rows_of(record), joined([record.describe(), *record.warnings], " ")


def _import(fiche: _Fiche) -> T:
    table = fiche.range(TABLE_NAME, T("This workbook takes no trace or load table."))
    named = fiche.cell("import_file")
    chosen = fiche.host.ask_file() if is_blank(named) else str(named).strip().strip('"')
    if not chosen:
        return T("Nothing was imported.")
    source = fiche.folder / chosen.replace("\\", "/")
    options = read_options(fiche.range("import_options"), {field.name: field for field in KEYS.values()})
    if fiche.cell("xlcalc_template") == "bearing":
        rows, said = _imported_loads(source, options, fiche.cell("engine_rpm"))
    else:
        strokes = fiche.cell("engine_strokes")
        trace = read_trace(
            source,
            replace(reading_of(options), strokes=None if is_blank(strokes) else KEYS["engine.strokes"].parse(strokes)),
        )
        values = np.column_stack([np.round(trace.curve.angle / DEG, 9), trace.curve.pressure / BAR])
        rows = [["angle_deg", "pressure_bar"], *values[thinned(values, len(table) - 1)].tolist()]
        said = joined([trace.describe(), *trace.warnings], " ")
    if len(rows) > len(table):
        raise InputError(
            "{name} has {count} rows, and the fiche holds {count_2}. Use a coarser step, or a TOML case.",
            name=source.name,
            count=len(rows) - 1,
            count_2=len(table) - 1,
        )
    width = len(table[0])
    fiche.host.write(
        TABLE_NAME,
        [[*row, *[None] * width][:width] for row in rows] + [[None] * width] * (len(table) - len(rows)),
        False,
    )
    fiche.host.write("import_note", [[said.to(fiche.lang)]], False)
    return said


def _report(fiche: _Fiche) -> T:
    from xlcalc.report.writing import write_report

    write_report(for_a_report(fiche.verified(), fiche.progress), path := fiche.output("report"), fiche.lang)
    return fiche.deliver(path)


def _study(fiche: _Fiche) -> T:
    from xlcalc.report.study import write_study
    from xlcalc.studies.kinds import run_study

    shown = 0.0

    def progress(done: int, total: int) -> None:
        nonlocal shown
        if time.monotonic() - shown > 0.4:
            fiche.progress(verbatim(f"{done} / {total}") if total else T("Study"))
            shown = time.monotonic()

    return fiche.deliver(write_study(run_study(fiche.case(), progress), fiche.output("study"), fiche.lang))


def _export(fiche: _Fiche) -> T:
    """Write the drawing, and the solids too where their kernel is installed. The drawing has the inputs' units."""
    from xlcalc.report.cad import export

    case, drawing = fiche.case(), fiche.output("parts", ".dxf", ".step")
    paths = [drawing, drawing.with_suffix(".step")] if export.has_kernel() else [drawing]
    has_inches = any(str(row[0]).endswith("_in") for row in fiche.range(INPUTS_NAME))
    said = export.export(case, paths, fiche.lang, has_inches)
    written = T("Wrote {path}", path=", ".join(map(str, paths)))
    return joined([joined([written, "."], ""), *said, *([] if export.has_kernel() else [export.NO_KERNEL])], " ")


def _size(fiche: _Fiche) -> T:
    from xlcalc.sizing.sized import size

    inputs = fiche.range(INPUTS_NAME)
    if fiche.cell("xlcalc_template") != "engine":
        raise InputError("Only the engine fiche has cells for a whole engine. Start one with New fiche.")
    table = fiche.host.read(TABLE_NAME)
    sized = size(range_case(inputs, table, is_whole=False), progress=fiche.progress)
    if (fiche.range(INPUTS_NAME), fiche.host.read(TABLE_NAME)) != (inputs, table):  # Excel for macOS allows typing
        raise InputError("An input changed while Size was at work, so nothing was written. Press Size again.")
    for name, cells in filling.blocks(inputs, sized.additions, lambda name: fiche.host.read(name) is not None).items():
        fiche.host.write(name, cells, False)
    return joined([sized.summary, T("The cell of sized.chosen lists them. Clear a cell to have it chosen again.")], " ")


def _new(fiche: _Fiche, template: Any) -> T:
    if template not in templates.TEMPLATES:
        raise InputError(
            "{template} is not a template. Use one of: {templates}.",
            template=template,
            templates=", ".join(templates.TEMPLATES),
        )
    return fiche.deliver(templates.copy(template, files.unused(fiche.folder / f"{template}.xlsm"), fiche.lang))


def _selftest(fiche: _Fiche) -> T:
    from xlcalc.hosts.selftest import PROBES, STEADY_LOADS

    if wrong := [probe.function for probe in PROBES if not probe.holds(probe.value())]:
        raise InputError("Self-test FAILED in Python: {wrong}. Install xlcalc again.", wrong=", ".join(wrong))
    known: dict[str, Sequence[Any]] = {INPUTS_NAME: ["format", FORMAT], "selftest_loads": STEADY_LOADS[-1][:1]}
    for name, start in known.items():
        if (rows := fiche.host.read(name)) is not None and list(start) not in [list(row[: len(start)]) for row in rows]:
            raise InputError("Self-test FAILED: the range {name} was not read rightly. Run xlcalc doctor.", name=name)
    if fiche.host.read("selftest_values") is None:
        return T("Self-test passed: the buttons and Python work. The self-test workbook proves the cells too.")
    fiche.host.recalculate()
    if wrong := [
        probe.function
        for probe, row in zip(PROBES, fiche.range("selftest_values"), strict=False)
        if not probe.holds(row[0])
    ]:
        raise InputError(
            "Self-test FAILED in the cells: {wrong}. Run xlcalc doctor. Excel for macOS has buttons only.",
            wrong=", ".join(wrong),
        )
    return T("Self-test passed: the buttons, Python and the cells work.")


_ACTIONS: dict[str, Callable[[_Fiche], T]] = {
    "bearing": _bearing,
    "calculate": _calculate,
    "export": _export,
    "import": _import,
    "report": _report,
    "size": _size,
    "study": _study,
    "selftest": _selftest,
    "new": lambda fiche: _new(fiche, fiche.cell("xlcalc_template")),
}


def press(host: Host, action: str) -> None:
    """Do what a button stands for, and say how it went in the fiche's status cell, or else in a message."""
    fiche = _Fiche(host)
    try:
        host.progress("xlcalc…")
        with stopping.alone_in(host.path()):
            said = _new(fiche, action.removeprefix("new_")) if action.startswith("new_") else _ACTIONS[action](fiche)
    except (InputError, ConvergenceError) as error:
        said = T("Not done. {why}", why=error.text)
    except KeyboardInterrupt:
        said = T("Stopped. The workbook is as it was.")
    finally:
        host.progress("")
    if host.read("xlcalc_status") is not None:
        with contextlib.suppress(InputError):  # its sheet is protected
            host.write("xlcalc_status", [[said.to(fiche.lang)[:2000]]], False)
            return
    host.tell(said.to(fiche.lang))
