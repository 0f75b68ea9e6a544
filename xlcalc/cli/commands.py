"""What each command does. Each returns its exit code, and imports only what it needs."""

import contextlib
import json
import sys
import time
from argparse import Namespace
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

from xlcalc.case.casefile import read_case
from xlcalc.case.parse import on_film
from xlcalc.case.sections import SECTIONS, field_of
from xlcalc.case.starter import starter
from xlcalc.core import BAR, DEG, Field, InputError, T, joined, refuse_all
from xlcalc.findings.advice import for_a_report, with_remedies
from xlcalc.findings.examine import examine
from xlcalc.findings.model import Findings
from xlcalc.findings.us import in_us_units
from xlcalc.hosts import stopping, templates
from xlcalc.model import PLAIN_BEARINGS, READING, Case, reading_of
from xlcalc.physics.cranktrain.presets import PRESETS
from xlcalc.report import plain, seal
from xlcalc.runtime import files
from xlcalc.sizing import MARGIN
from xlcalc.tables.trace import read_trace
from xlcalc.verification.checks import FAIL, INCOMPLETE, PASS, overall

TRACE_FLAGS = (field_of("engine.strokes"), *READING.values())
_COMPILING = T("Compiling a bearing solver. This happens once for each solver, and can take a minute.")


def _say(words: T, lang: str) -> None:
    print(words.to(lang), file=sys.stderr, flush=True)


def _progress(lang: str) -> Callable[[T], None]:
    """Say what is being worked on, once the work proves long: every second on a terminal, and seldom in a log."""
    pause = 1.0 if sys.stderr.isatty() else 5.0
    shown = time.monotonic()

    def show(words: T) -> None:
        nonlocal shown
        if time.monotonic() - shown > pause:
            _say(T("Working – {stage}", stage=words), lang)
            shown = time.monotonic()

    return show


def _print_json(document: Any) -> None:
    print(json.dumps(document, indent=1, allow_nan=False))


def _flags(given: Namespace, fields: Iterable[Field]) -> dict[str, Any]:
    return {field.name: field.parse(value) for field in fields if (value := getattr(given, field.name)) is not None}


def _announcing(case: Case, lang: str) -> contextlib.AbstractContextManager[None]:
    if not case.has(*PLAIN_BEARINGS):
        return contextlib.nullcontext()
    from xlcalc.physics.bearing.warm import on_first_compile

    return on_first_compile(lambda: _say(_COMPILING, lang))


def _examined(path: Path, detail: bool, given: Namespace) -> Findings:
    try:
        case = on_film(read_case(path), given.film)
        with _announcing(case, given.lang):
            return examine(case, detail, None, _progress(given.lang))
    except InputError as error:
        raise InputError(joined([f"{path}:", *error.faults], "\n  ")) from error


def _exit_code(results: list[Findings]) -> int:
    if any(one.unsolved for one in results):
        return 2
    return {FAIL: 1, INCOMPLETE: 3}.get(overall(one.verdict for one in results), 0)


def _show(results: list[Findings], given: Namespace) -> None:
    """A person at a terminal gets the summary. A file or another program gets the full listing."""
    if given.all or not sys.stdout.isatty():
        print("\n\n".join(plain.as_text(result, given.lang) for result in results), flush=True)
        return
    from xlcalc.report import terminal

    for number, result in enumerate(results):
        print(end="\n" if number else "")
        terminal.show(result, given.lang)


def _require_writable(paths: Iterable[Path], kind: str, inputs: list[Path], given: Namespace) -> None:
    for path in paths:
        from xlcalc.report.writing import require_writable

        require_writable(path, kind, inputs, given.force)


def _write_reports(found: Findings, paths: list[Path], given: Namespace) -> None:
    from xlcalc.report.contents import report_of
    from xlcalc.report.writing import write

    write(report_of(for_a_report(found, _progress(given.lang)), given.lang), paths, given.lang, given.force)
    for path in paths:
        _say(T("Wrote {path}", path=path), given.lang)


def check(given: Namespace) -> int:
    outputs = [given.output] * len(given.cases) if given.output else []
    if len(outputs) > 1:
        outputs = [output.with_stem(f"{output.stem}-{number}") for number, output in enumerate(outputs, 1)]
    for output in outputs:
        files.require_report_name(output, given.cases)
    results, faults = [], []
    for path in given.cases:
        try:
            found = _examined(path, bool(given.output or given.json), given)
            found = with_remedies(found, _progress(given.lang)) if given.remedies else found
            results.append(in_us_units(found) if given.units == "us" else found)
        except InputError as error:
            faults.append(error.text)
    if results and not given.json:
        _show(results, given)
    refuse_all(faults)
    _require_writable(outputs, seal.REPORT, [file for one in results for file in one.case.files], given)
    for result, output in zip(results, outputs, strict=False):
        _write_reports(result, [output], given)
    verdict, unsolved = overall(one.verdict for one in results), [text for one in results for text in one.unsolved]
    if given.json:
        documents = [plain.as_json(result, given.lang) for result in results]
        every = [
            check | {"case": str(path)}
            for path, one in zip(given.cases, documents, strict=True)
            for check in one["checks"]
        ]
        needs = list(dict.fromkeys(key for one in results for key in one.needs))
        several = {"verdict": verdict, "checks": every, "needs": needs, "cases": documents}
        if given.remedies:
            each = zip(given.cases, documents, strict=True)
            several["remedies"] = [remedy | {"case": str(path)} for path, one in each for remedy in one["remedies"]]
        several |= {"error": joined(unsolved, "\n").to(given.lang)} if unsolved else {}
        _print_json(documents[0] if len(results) == 1 else several)
    for reason in unsolved:
        _say(reason, given.lang)
    return _exit_code(results)


def compare(given: Namespace) -> int:
    from xlcalc.findings.comparison import Comparison
    from xlcalc.report import comparison

    if given.output:
        _require_writable([given.output], seal.COMPARISON, [given.before, given.after], given)
    found = [_examined(path, False, given) for path in (given.before, given.after)]
    both = Comparison(*(map(in_us_units, found) if given.units == "us" else found))
    if given.output:
        from xlcalc.report.writing import write

        write(comparison.as_document(both, given.lang), [given.output], given.lang, given.force)
        _say(T("Wrote {path}", path=given.output), given.lang)
    if given.json:
        _print_json(comparison.as_json(both, given.lang))
    else:
        print(comparison.as_text(both, given.lang))
    return _exit_code(found)


def convert(given: Namespace) -> int:
    from xlcalc.hosts.conversion import converted

    for path in converted(given.source, given.target, given.lang, given.force, lambda words: _say(words, given.lang)):
        print(T("Wrote {path}", path=path).to(given.lang))
    return 0


def export(given: Namespace) -> int:
    from xlcalc.report.cad.export import export as exported

    for words in exported(read_case(given.case), [given.output], given.lang, given.units == "us", given.force):
        print(words.to(given.lang))
    _say(T("Wrote {path}", path=given.output), given.lang)
    return 0


def size(given: Namespace) -> int:
    from xlcalc.case import writing
    from xlcalc.physics.bearing.warm import on_first_compile
    from xlcalc.sizing import sized

    output, lang = given.output or given.case.with_name(f"{given.case.stem}-sized.toml"), given.lang
    brief, margin = read_case(given.case, is_whole=False), _flags(given, [MARGIN]).get(MARGIN.name, MARGIN.default)
    writing.require_toml(output, brief.files, given.force)
    _say(T("Sizing {name}. This takes some seconds.", name=brief.name), lang)
    try:
        with on_first_compile(lambda: _say(_COMPILING, lang)):
            done = sized.size(brief, margin, _progress(lang))
    except sized.ConflictError as error:
        _say(error.text, lang)
        return 1
    written = done.write(output, lang, given.force)
    print(done.summary.to(lang))
    rows = [[key, str(choice.value).strip("[]"), choice.reason.to(lang)] for key, choice in done.demanded.items()]
    for line in plain.aligned(rows, [1]) if rows else ():
        print(line)
    print(plain.verdict_line(_examined(output, False, given), lang))
    for path in written:
        _say(T("Wrote {path}", path=path), lang)
    return 0


def demo(given: Namespace) -> int:
    path, example = given.folder / "engine.toml", (Path(__file__).parents[1] / "demo.toml").read_bytes()
    reports = [given.folder / "report.xlsx", given.folder / "report.html"]
    _require_writable(reports, seal.REPORT, [path], given)
    if given.force or not files.is_taken(path):
        files.write(path, example)
        _say(T("Wrote {path}", path=path), given.lang)
    elif not path.resolve().is_file() or path.resolve().read_bytes().split() != example.split():
        raise InputError(
            "{path} is not the example any more, and is kept. Run xlcalc check on it, or name another folder.",
            path=path,
        )
    found = _examined(path.resolve(), True, given)
    found = in_us_units(found) if given.units == "us" else found
    _show([found], given)
    _write_reports(found, reports, given)
    return _exit_code([found])


def trace(given: Namespace) -> int:
    found = read_trace(given.file, reading_of(_flags(given, TRACE_FLAGS)))
    if not given.json:
        print(found.describe().to(given.lang), *plain.warning_lines(list(found.warnings), given.lang), sep="\n")
        return 0
    _print_json(
        {
            "peak_bar": found.curve.peak / BAR,
            "peak_deg": round(found.curve.peak_angle / DEG, 6),
            "cycle_deg": 180 * found.curve.strokes,
            "cycles": found.cycles,
            "firing_deg": found.firing_deg,
            "unit": found.unit,
            "angle_column": found.angle_column,
            "column": found.pressure_columns,
            "point": found.point or None,
            "set_aside": found.set_aside,
            "completed": found.completed,
            "warnings": [warning.to(given.lang) for warning in found.warnings],
        }
    )
    return 0


def _new_case(given: Namespace) -> Path:
    path = given.file or Path(given.template)
    stem = Path(given.template).stem.lower()
    files.require_free(path, [], given.force)
    preset = given.preset or (stem if stem in PRESETS else "inline4")
    files.write(path, starter(preset, given.lang, given.units == "us").encode("utf-8"))
    _say(T("The preset is {preset}; --preset names another.", preset=preset), given.lang)
    return path


def new(given: Namespace) -> int:
    if given.template in templates.TEMPLATES:
        path = given.file or Path(given.template + ".xlsm")
        path = templates.copy(given.template, path, given.lang, given.units, given.force)
    else:
        path = _new_case(given)
    print(T("Wrote {path}", path=path).to(given.lang))
    return 0


def addin(given: Namespace) -> int:
    from xlcalc.hosts.excel import install as excel
    from xlcalc.hosts.libreoffice import install as libreoffice

    host = excel if given.host == "excel" else libreoffice
    if given.action == "remove":
        print(host.remove(given.profile))
        return 0
    done = host.install(given.profile)
    from xlcalc.physics.bearing.warm import on_first_compile, warm_all

    with on_first_compile(lambda: _say(_COMPILING, given.lang)):
        warm_all()
    print(done, "To prove it, open the workbook that xlcalc new selftest writes.", sep="\n")
    return 0


def stop(given: Namespace) -> int:
    stopping.ask()
    print("Any button that is at work has been asked to stop.")
    return 0


def doctor(given: Namespace) -> int:
    from xlcalc.hosts.doctor import examine as look

    findings = list(look(given.profile))
    print("\n".join(map(str, findings)))
    return int(any(finding.state == "problem" for finding in findings))


def study(given: Namespace) -> int:
    from xlcalc.report import study as report
    from xlcalc.studies.kinds import run_study

    case, flags = on_film(read_case(given.case), given.film), _flags(given, SECTIONS["study"].fields.values())
    kept = case.sections.get("study", {})
    # Another kind or input starts afresh: the case's range would be for something else.
    fresh = any(flags.get(key, kept.get(key)) != kept.get(key) for key in ("kind", "vary"))
    kept = {
        key: value
        for key, value in kept.items()
        if not fresh or key == "kind" or "tolerance" in key or key in ("samples", "seed")
    }
    case = replace(case, sections={**case.sections, "study": kept | flags})
    output = given.output or given.case.with_name(f"{given.case.stem}-study.xlsx")
    report.require_writable(output, case.files, given.force)
    shown = 0.0

    def progress(done: int, total: int) -> None:
        nonlocal shown
        if total and time.monotonic() - shown > (0.2 if sys.stderr.isatty() else 2):
            print(f"{done} of {total} points", end="\r" if sys.stderr.isatty() else "\n", file=sys.stderr, flush=True)
            shown = time.monotonic()

    found = run_study(case, progress, given.workers, given.scheduler, lambda: _announcing(case, given.lang))
    output = report.write_study(found, output, given.lang, given.force)
    if given.json:
        _print_json(report.as_json(found, given.lang))
    else:
        print(report.as_text(found, given.lang))
    _say(T("Wrote {path} and {table}", path=output, table=output.with_suffix(".csv")), given.lang)
    if found.interrupted:
        return 130
    is_undecided = found.needs and not any(point.verdict == PASS for point in found.points)
    return 3 if is_undecided else int(found.failed)
