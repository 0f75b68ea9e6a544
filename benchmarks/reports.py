"""The time to write the demo's report as a web page, beside the time to write it as a workbook."""

from functools import partial
from pathlib import Path

import xlcalc
from benchmarks.timing import in_turn, process, row, table
from xlcalc.case.casefile import read_case
from xlcalc.findings.examine import examine
from xlcalc.report.writing import write_report

_DEMO = Path(xlcalc.__file__).with_name("demo.toml")


def page_and_workbook(folder: Path) -> None:
    found, paths = examine(read_case(_DEMO)), [folder / "report.xlsx", folder / "report.html"]
    writing = in_turn([partial(write_report, found, path, "en") for path in paths], 5)
    commands = in_turn([partial(process, "-m", "xlcalc", "check", _DEMO, "-o", path) for path in paths], 3)
    table("Report", "Size", "Writing it", "Against the workbook", "The whole of `xlcalc check -o`")
    for path, seconds, whole in zip(paths, writing, commands, strict=True):
        size = f"{path.stat().st_size / 1e6:.2f} MB"
        row(path.name, size, f"{seconds:.2f} s", f"{seconds / writing[0]:.2f} ×", f"{whole:.1f} s")
