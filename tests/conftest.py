import shutil
from pathlib import Path

import pytest

import xlcalc
from xlcalc.cli import main


@pytest.fixture
def run(capsys):
    """The command line: its exit code, standard output and standard error."""

    def call(*arguments):
        code = main([str(argument) for argument in arguments])
        return code, *capsys.readouterr()

    return call


@pytest.fixture
def demo(tmp_path):
    return Path(shutil.copy(Path(xlcalc.__file__).parent / "demo.toml", tmp_path / "engine.toml"))


@pytest.fixture(scope="session")
def reference_data():
    """Third-party traces and loads, which the repository does not carry."""
    folder = Path(__file__).parents[2] / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the third-party reference data is not beside this checkout")
    return folder
