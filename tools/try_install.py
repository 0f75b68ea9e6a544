"""Install as a user would, from a wheel and from a git URL, and use each install outside the checkout.

python -m tools.try_install SCRATCH_FOLDER. The git URL gives the last commit. It needs LibreOffice.
"""

import importlib
import json
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

import openpyxl

ROOT = Path(__file__).parents[1]


def _run(*command: str | Path, folder: Path) -> str:
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    return subprocess.run(command, cwd=folder, env=environment, check=True, stdout=subprocess.PIPE, text=True).stdout


def _require(sound: object, what: str) -> None:
    if not sound:
        raise SystemExit(f"The install failed at: {what}")


def _try(requirement: str, folder: Path) -> None:
    venv.create(folder / "venv", with_pip=True)
    scripts = folder / "venv" / ("Scripts" if sys.platform == "win32" else "bin")
    _run(scripts / "python", "-m", "pip", "install", "-q", requirement, folder=folder)
    program = shutil.which("xlcalc", path=scripts) or "xlcalc"
    _run(program, "demo", folder=folder)
    _require((folder / "xlcalc-demo" / "report.xlsx").exists(), "the demo's report")
    _run(program, "new", "pin", "--lang", "fr", folder=folder)
    filled = openpyxl.load_workbook(folder / "pin.xlsm", keep_vba=True)
    ((sheet, address),) = filled.defined_names["pin_inner_diameter_mm"].destinations
    filled[sheet][address.replace("$", "")] = 16
    filled.save(folder / "filled.xlsm")
    checks = json.loads(_run(program, "check", "filled.xlsm", "--json", folder=folder))["checks"]
    _run(program, "addin", "install", "--profile", "xlstart", folder=folder)
    _run(program, "addin", "install", "--host", "libreoffice", "--profile", "profile", folder=folder)
    _run(program, "doctor", "--profile", "profile", folder=folder)
    with importlib.import_module("office").Office(folder / "profile") as office:
        office.open(folder / "pin.xlsm")
        office.set("pin_inner_diameter_mm", 16)
        _require(abs(office.get("xlcalc_checks")[0][1] / checks[0]["value"] - 1) < 1e-9, "a cell in LibreOffice")
        office.press("Rapport")
    _require((folder / "pin-report.xlsx").exists(), "the Report button")
    print(f"{folder.name}: the demo, a template, a check and the add-ins work")


def main() -> None:
    scratch = Path(sys.argv[1]).resolve()
    sys.path.append(str(ROOT / "tests"))  # for its driver of LibreOffice
    _run(sys.executable, "-m", "build", "--outdir", scratch / "dist", folder=ROOT)
    _try(str(next((scratch / "dist").glob("*.whl"))), scratch / "from a wheel é")
    _try(f"git+{ROOT.resolve().as_uri()}", scratch / "from git")


if __name__ == "__main__":
    main()
