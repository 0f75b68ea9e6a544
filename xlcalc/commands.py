"""What each command does. Each returns its exit code, and imports only what it needs."""

import contextlib
import json
import sys
import time
from argparse import Namespace
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

from xlcalc import files
from xlcalc.errors import ConvergenceError, InputError
from xlcalc.hosts import templates
from xlcalc.inputs.case import Case, Values
from xlcalc.inputs.casefile import read_case
from xlcalc.inputs.field import Field
from xlcalc.inputs.fields import FIELDS
from xlcalc.inputs.fields.engine import READING
from xlcalc.inputs.fields.study import BEARINGS, STUDY
from xlcalc.inputs.trace import read_trace
from xlcalc.report import plain
from xlcalc.units import BAR, DEG
from xlcalc.verification.results import FAIL, Result, overall
from xlcalc.verification.verify import verify

_COMPILING = "Compiling the bearing kernels. This happens once, and takes up to half a minute."


def _say(words: str) -> None:
    print(words, file=sys.stderr, flush=True)


def _print_json(document: Any) -> None:
    print(json.dumps(document, indent=1, allow_nan=False))


def _flags(given: Namespace, fields: Iterable[Field]) -> dict[str, Any]:
    return {field.name: field.parse(value) for field in fields if (value := getattr(given, field.name)) is not None}


def _announcing(case: Case) -> contextlib.AbstractContextManager[None]:
    if not any(map(case.has, BEARINGS)):
        return contextlib.nullcontext()
    from xlcalc.verification.warm import on_first_compile

    return on_first_compile(lambda: _say(_COMPILING))


def _require_report_name(path: Path, inputs: Iterable[Path]) -> None:
    files.require_distinct(path, inputs)
    if path.suffix.lower() != ".xlsx":
        raise InputError(f"The output {path} must be named .xlsx, or a spreadsheet program will not open it.")


def _verified(path: Path, detail: bool) -> Result:
    try:
        case = read_case(path)
        with _announcing(case):
            return verify(case, detail)
    except (InputError, ConvergenceError) as error:
        error.args = (f"{path}:\n  " + str(error).replace("\n", "\n  "),)
        raise


def check(given: Namespace) -> int:
    if given.output:
        _require_report_name(given.output, given.cases)
    results, faults = [], []
    for path in given.cases:
        try:
            results.append(_verified(path, bool(given.output or given.json)))
        except (InputError, ConvergenceError) as error:
            faults.append(str(error))
    if not given.json:
        print("\n\n".join(plain.as_text(result, given.lang) for result in results), end="\n" * bool(results))
    if faults:
        raise InputError("\n".join(faults))
    for number, result in enumerate(results if given.output else (), 1):
        from xlcalc.report.workbook import write_report

        output = given.output.with_stem(f"{given.output.stem}-{number}") if len(results) > 1 else given.output
        files.require_distinct(output, (file for one in results for file in one.case.files))
        write_report(result, output, given.lang)
        _say(f"Wrote {output}")
    verdict = overall(check for result in results for check in result.checks)
    if given.json:
        documents = [plain.as_json(result, given.lang) for result in results]
        every = [
            check | {"case": str(path)}
            for path, one in zip(given.cases, documents, strict=True)
            for check in one["checks"]
        ]
        _print_json(documents[0] if len(results) == 1 else {"verdict": verdict, "checks": every, "cases": documents})
    return int(verdict == FAIL)


def demo(given: Namespace) -> int:
    path, example = given.folder / "engine.toml", (Path(__file__).parent / "demo.toml").read_bytes()
    if not path.exists():
        files.write(path, example)
        _say(f"Wrote {path}")
    elif not path.is_file() or path.read_bytes().split() != example.split():
        raise InputError(
            f"{path} is not the example any more, and is kept. Run xlcalc check on it, or name another folder."
        )
    return check(Namespace(cases=[path], output=given.folder / "report.xlsx", json=False, lang=given.lang))


def trace(given: Namespace) -> int:
    options = Values(_flags(given, (FIELDS["strokes"], *READING)))
    found = read_trace(given.file, options, options["strokes"])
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
            "completed": found.completed,
            "warnings": [warning.to(given.lang) for warning in found.warnings],
        }
    )
    return 0


def new(given: Namespace) -> int:
    print(f"Wrote {templates.copy(given.template, given.file or Path(given.template + '.xlsm'), given.lang)}")
    return 0


def addin(given: Namespace) -> int:
    from xlcalc.hosts.excel import install as excel
    from xlcalc.hosts.libreoffice import install as libreoffice

    host = excel if given.host == "excel" else libreoffice
    if given.action == "remove":
        print(host.remove(given.profile))
        return 0
    done = host.install(given.profile)
    from xlcalc.verification.warm import on_first_compile, warm_all

    with on_first_compile(lambda: _say(_COMPILING)):
        warm_all()
    print(done, "To prove it, open the workbook that xlcalc new selftest writes.", sep="\n")
    return 0


def doctor(given: Namespace) -> int:
    from xlcalc.hosts.doctor import examine

    findings = list(examine(given.profile))
    print("\n".join(map(str, findings)))
    return int(any(finding.state == "problem" for finding in findings))


def study(given: Namespace) -> int:
    case, flags = read_case(given.case), _flags(given, STUDY)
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
    _require_report_name(output, case.files)
    files.require_distinct(output.with_suffix(".csv"), case.files)
    shown = 0.0

    def progress(done: int, total: int) -> None:
        nonlocal shown
        if time.monotonic() - shown > (0.2 if sys.stderr.isatty() else 2):
            print(f"{done} of {total} points", end="\r" if sys.stderr.isatty() else "\n", file=sys.stderr, flush=True)
            shown = time.monotonic()

    from xlcalc.studies.run import run_study

    found = run_study(case, progress, given.workers, given.scheduler, lambda: _announcing(case))
    from xlcalc.report.study import write_study

    write_study(found, output, given.lang)
    if given.json:
        names, *rows = found.rows()
        _print_json(
            {
                "kind": found.plan.kind,
                "interrupted": found.interrupted,
                "figures": plain.figures_json([found.part], given.lang),
                "warnings": [warning.to(given.lang) for warning in found.part.warnings],
                "points": [dict(zip(names, map(plain.finite, row), strict=True)) for row in rows],
            }
        )
    else:
        print(
            *plain.figure_lines(found.part, given.lang), *plain.warning_lines(found.part.warnings, given.lang), sep="\n"
        )
    _say(f"Wrote {output} and {output.with_suffix('.csv')}")
    return 130 if found.interrupted else int(found.failed)
