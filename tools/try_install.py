"""Install as a user would, with pip, pipx and uv, from a wheel or a git URL, and use each install outside the checkout.

python -m tools.try_install SCRATCH_FOLDER. The git URL gives the last commit. It needs LibreOffice.
"""

import importlib
import json
import os
import shutil
import subprocess
import sys
import venv
from collections.abc import Callable
from pathlib import Path

import openpyxl

ROOT = Path(__file__).parents[1]


def _run(*command: str | Path, folder: Path, **settings: str) -> str:
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"} | settings
    return subprocess.run(command, cwd=folder, env=environment, check=True, stdout=subprocess.PIPE, text=True).stdout


def _require(sound: object, what: str) -> None:
    if not sound:
        raise SystemExit(f"The install failed at: {what}")


def _with_pip(requirement: str, folder: Path) -> Path:
    """Each way to install gives the folder that holds the program."""
    venv.create(folder / "venv", with_pip=True)
    scripts = folder / "venv" / ("Scripts" if sys.platform == "win32" else "bin")
    _run(scripts / "python", "-m", "pip", "install", "-q", requirement, folder=folder)
    return scripts


def _with_pipx(requirement: str, folder: Path) -> Path:
    places = {f"PIPX_{name}": str(folder / name.lower()) for name in ("HOME", "BIN_DIR", "MAN_DIR")}
    _run(sys.executable, "-m", "pipx", "install", "-q", requirement, folder=folder, **places)
    return folder / "bin_dir"


def _with_uv(requirement: str, folder: Path) -> Path:
    places = {f"UV_TOOL_{name}": str(folder / name.lower()) for name in ("DIR", "BIN_DIR")}
    _run(
        sys.executable,
        "-m",
        "uv",
        "tool",
        "install",
        "-q",
        "--python",
        sys.executable,
        requirement,
        folder=folder,
        **places,
    )
    return folder / "bin_dir"


def _try(install: Callable[[str, Path], Path], requirement: str, folder: Path) -> None:
    folder.mkdir(parents=True)
    program = shutil.which("xlcalc", path=install(requirement, folder)) or ""
    _require(program, "the program")
    _run(program, "demo", folder=folder)
    _require(all((folder / "xlcalc-demo" / name).exists() for name in ("report.xlsx", "report.html")), "the demo")
    _run(program, "convert", "xlcalc-demo/engine.toml", "demo.xlsm", folder=folder)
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
    wheel, address = str(next((scratch / "dist").glob("*.whl"))), f"git+{ROOT.resolve().as_uri()}"
    _try(_with_pip, wheel, scratch / "pip, from a wheel é")
    _try(_with_pipx, address, scratch / "pipx-from-git")
    _try(_with_uv, wheel, scratch / "uv-from-a-wheel")


if __name__ == "__main__":
    main()
