"""The command line: its arguments and exit codes. The commands are in `commands.py`."""

import argparse
import json
import os
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

from xlcalc.case.sections import SECTIONS
from xlcalc.cli import commands
from xlcalc.core import LANGUAGES, ConvergenceError, Field, InputError, T
from xlcalc.core.version import __version__
from xlcalc.hosts.templates import TEMPLATES
from xlcalc.model import FILMS
from xlcalc.physics.cranktrain.presets import PRESETS
from xlcalc.runtime.process import collect_seldom, write_any_sign
from xlcalc.sizing import MARGIN

_CLOSED_PIPE = 141  # the exit code that a shell gives for it. It must not be 0, since a verdict may have been lost.


def _add_fields(parser: argparse.ArgumentParser, fields: Iterable[Field]) -> None:
    for field in fields:
        words = f"{field.label}. {field.help}" + (f" One of: {field.allowed}." if field.choices else "")
        parser.add_argument("--" + field.name.replace("_", "-"), metavar="VALUE", help=words.replace("%", "%%"))


class _Startable(tuple[str, ...]):
    """The templates, and any name of a case."""

    def __contains__(self, name: object) -> bool:
        return super().__contains__(name) or str(name).lower().endswith(".toml")


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="xlcalc",
        description="Verify the crank train of a piston engine.",
        epilog="Exit codes: 0, no check fails; 1, one fails; 2, bad input or an unsolved part; 3, the verdict is "
        "incomplete without further inputs; 130, interrupted.",
    )
    parser.add_argument("--version", action="version", version=f"xlcalc {__version__}")
    group = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, words: str, *flags: str) -> argparse.ArgumentParser:
        one = group.add_parser(name, help=words, description=words, allow_abbrev=False)
        one.set_defaults(run=getattr(commands, name), json=False, lang="en", units="si", film=None)
        if "output" in flags:
            one.add_argument(
                "-o", "--output", type=Path, metavar="FILE", help="write the report to this .xlsx or .html file"
            )
        if "output" in flags or "force" in flags:
            one.add_argument("--force", action="store_true", help="replace a file that would otherwise be kept")
        if "json" in flags:
            one.add_argument("--json", action="store_true", help="print JSON, and nothing else")
        if "lang" in flags:
            one.add_argument("--lang", choices=LANGUAGES, default="en", help="choose the language of the results")
        if "all" in flags:
            one.add_argument("--all", action="store_true", help="list every check, as redirected output always does")
        if "film" in flags:
            words = "choose the oil film in place of engine.film; fed is the mass-conserving (JFO) film"
            one.add_argument("--film", choices=FILMS, help=words)
        if "units" in flags:
            one.add_argument(
                "--units", choices=("si", "us"), default="si", help="with us, show inches, pounds, psi and °F"
            )
        return one

    words = "Write an example engine, verify it and write its reports."
    demo = command("demo", words, "all", "film", "force", "lang", "units")
    demo.add_argument(
        "folder",
        nargs="?",
        type=Path,
        default=Path("xlcalc-demo"),
        metavar="DIR",
        help="write into this folder; the default is xlcalc-demo",
    )
    check = command("check", "Verify TOML cases or filled templates.", "output", "all", "film", "json", "lang", "units")
    check.add_argument("cases", nargs="+", type=Path, metavar="CASE")
    check.add_argument(
        "--remedies", action="store_true", help="find the smallest changes that make each failing check pass"
    )
    size = command("size", "Complete a brief, such as a brochure's figures, to an engine that passes.", "force", "lang")
    size.add_argument("case", type=Path, metavar="CASE")
    size.add_argument(
        "-o", "--output", type=Path, metavar="FILE", help="write this .toml file; the default is CASE-sized.toml"
    )
    _add_fields(size, [MARGIN])
    compare = command("compare", "Set two designs side by side.", "output", "film", "json", "lang", "units")
    compare.add_argument("before", type=Path, metavar="A")
    compare.add_argument("after", type=Path, metavar="B")
    convert = command("convert", "Turn a TOML case into a filled template, or a template into TOML.", "force", "lang")
    convert.add_argument("source", type=Path, metavar="FROM")
    convert.add_argument("target", type=Path, metavar="TO", help="name a .toml, an .xlsx, or an .xlsm with buttons")
    export = command("export", "Write the crankshaft, the rod and the pin for a CAD program.", "force", "lang", "units")
    export.add_argument("case", type=Path, metavar="CASE")
    export.add_argument(
        "-o",
        "--output",
        type=Path,
        required=True,
        metavar="FILE",
        help="name a .step for solids, or a .dxf for a drawing",
    )
    trace = command("trace", "Say how a pressure trace is read.", "json", "lang")
    trace.add_argument("file", type=Path, metavar="FILE")
    _add_fields(trace, commands.TRACE_FLAGS)
    new = command("new", "Copy a template, or write a commented case for a preset.", "force", "lang", "units")
    new.add_argument("template", choices=_Startable(TEMPLATES), help="name a template, or NAME.toml for a case")
    new.add_argument(
        "--preset",
        choices=PRESETS,
        metavar="PRESET",
        help=f"the default is NAME, or inline4; the presets are {', '.join(PRESETS)}",
    )
    new.add_argument(
        "file",
        nargs="?",
        type=Path,
        metavar="FILE",
        help="an .xlsx has no macros; the default is TEMPLATE.xlsm, with buttons",
    )
    addin = command("addin", "Set a spreadsheet program up, or undo that.")
    addin.add_argument("action", choices=("install", "remove"))
    addin.add_argument("--host", choices=("excel", "libreoffice"), default="excel")
    command("stop", "Stop the work of a spreadsheet's button. Nothing is lost.")
    doctor = command("doctor", "Look for the usual troubles of a set-up, and give their remedies.")
    for one in (addin, doctor):
        one.add_argument(
            "--profile",
            type=Path,
            metavar="DIR",
            help="name a LibreOffice UserInstallation folder or, for Excel, a folder in place of XLSTART",
        )
    run = command(
        "study",
        "Run a design study. Flags take the place of the keys of the case's [study] section.",
        "output",
        "film",
        "json",
        "lang",
    )
    run.add_argument("case", type=Path, metavar="CASE")
    _add_fields(run, SECTIONS["study"].fields.values())
    run.add_argument(
        "--workers",
        type=int,
        choices=range(1, 61),
        metavar="N",
        help="use this many processes; the default is one for each core",
    )
    run.add_argument("--scheduler", metavar="ADDRESS", help="run on the Dask cluster at this address")
    return parser


def _refuse(given: argparse.Namespace, reason: T) -> int:
    print(message := reason.to(given.lang), file=sys.stderr)
    if given.json:
        print(json.dumps({"verdict": "error", "error": message}))
    return 2


def main(arguments: Sequence[str] | None = None) -> int:
    write_any_sign()
    given = build_parser().parse_args(arguments)
    try:
        return int(given.run(given))
    except (InputError, ConvergenceError) as error:
        return _refuse(given, error.text)
    except (MemoryError, ImportError) as error:
        if isinstance(error, ImportError) and "map segment" not in str(error):  # a library that found no room
            raise
        return _refuse(given, T("Memory ran out. Use a smaller table or fewer points, or close other programs."))
    except KeyboardInterrupt:
        print("Interrupted.", file=sys.stderr)
        return 130


def run() -> None:
    """The program's entry point."""
    collect_seldom()
    try:
        code = main()
        sys.stdout.flush()
    except BrokenPipeError:  # the reader, such as head, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python would fail again as it exits
        code = _CLOSED_PIPE
    sys.exit(code)
