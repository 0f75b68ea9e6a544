"""What a Python on Windows needs for Excel to start it."""

import sysconfig
from collections.abc import Iterator
from pathlib import Path

from xlcalc.core import T
from xlcalc.hosts.excel import addin

ANSI = "mbcs"  # the computer's own code page, in which xlwings loads its DLL and starts Python


def dll(interpreter: str, bits: int) -> Path | None:
    """Find the DLL where the VBA of xlwings does: beside Python, or a folder up."""
    places = (folder / f"xlwings{bits}-{addin.xlwings_version()}.dll" for folder in Path(interpreter).parents[:2])
    return next((path for path in places if path.is_file()), None)


def install_faults(interpreter: str, base: str) -> Iterator[T]:
    """List what is wrong with the install.

    `base` is the folder of the Python from which a virtual environment was made.
    """
    if interpreter.encode(ANSI, "replace").decode(ANSI) != interpreter:
        yield T(
            "xlwings cannot start {python}, whose path holds a letter outside this computer's code page. Make the "
            "virtual environment in a folder such as C:\\xlcalc-env.",
            python=interpreter,
        )
    if "windowsapps" in f"{interpreter}{base}".lower():
        yield T("This Python is from the Microsoft Store, whose files Excel does not see. Install it from python.org.")
    if sysconfig.get_platform() == "win-arm64":
        yield T(
            "This Python is built for ARM64, for which xlwings has no DLL. Install the x64 Python from python.org, "
            "which Windows on ARM also runs, and make the virtual environment with that."
        )
    elif not (dll(interpreter, 32) and dll(interpreter, 64)):  # Excel's bitness chooses, not Python's
        yield T(
            "The DLLs of xlwings {version} are not beside {python}. Install xlcalc in a virtual environment. If it is "
            "in one, look for them in the quarantine of your antivirus program.",
            version=addin.xlwings_version(),
            python=interpreter,
        )
