"""The docs say what the product does."""

import json
import re
from pathlib import Path

import pytest

from tools import build_docs
from xlcalc.functions import REGISTRY

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_the_reference_pages_are_not_stale():
    """If they are, run: python -m tools.generate"""
    assert all(path.read_text("utf-8") == text for path, text in build_docs.pages().items())


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_functions_and_tests_that_a_page_names_exist(page):
    text = page.read_text("utf-8")
    tests = " ".join(path.read_text("utf-8") for path in (ROOT / "tests").rglob("test_*.py"))
    assert [link for link in re.findall(r"\]\(([^)#]+)", text) if not (page.parent / link).exists()] == []
    assert set(
        re.findall(r"`=?((?:CRANK|ROD|PIN|BALANCE|BEARING|CASE|ENGINE|PISTON|PRESSURE|XLCALC)_\w+)", text)
    ) <= set(REGISTRY)
    assert [name for name in re.findall(r"`(test_\w+)`", text) if f"def {name}(" not in tests] == []


def test_the_lines_that_the_architecture_quotes_from_the_bolts_are_theirs():
    page = (ROOT / "docs" / "architecture.md").read_text("utf-8")
    source = "".join(path.read_text("utf-8") for path in (ROOT / "xlcalc" / "parts" / "bolts").glob("*.py"))
    quoted = re.findall(r"^```python\n(.*?)\n```", page, re.DOTALL | re.MULTILINE)
    assert len(quoted) == 5 and [line for line in quoted if line not in source] == []


def test_the_example_case_of_the_manual_runs(run, tmp_path):
    (example, *_) = re.findall(r"```toml\n(.*?)```", (ROOT / "docs" / "case.md").read_text("utf-8"), re.DOTALL)
    (path := tmp_path / "single.toml").write_text(example, "utf-8")
    code, out, _ = run("check", path, "--json")
    assert code == 0 and len(json.loads(out)["checks"]) == 14


@pytest.mark.slow
def test_the_tutorial_gives_the_figures_that_it_quotes(run, tmp_path):
    page = (ROOT / "docs" / "tutorial.md").read_text("utf-8")
    case, more = re.findall(r"```toml\n(.*?)```", page, re.DOTALL)
    (path := tmp_path / "four.toml").write_text(case, "utf-8")
    code, out, _ = run("check", path)
    quoted = re.search(r"```\n(Crankshaft.*?)```", page, re.DOTALL)[1].splitlines()
    assert code == 1 and all(" ".join(line.split()) in " ".join(out.split()) for line in quoted)
    assert "13.87" in run("study", path, *re.search(r"xlcalc study four.toml (.*)", page)[1].split())[1]
    path.write_text(case.replace("web_thickness_mm = 13", "web_thickness_mm = 16") + more, "utf-8")
    code, out, _ = run("check", path, "-o", tmp_path / "report.xlsx", "--json")
    values = {check["id"]: check["value"] for check in json.loads(out)["checks"]}
    assert code == 0 and 115 < values["big_end.peak_pressure"] < 125 and values["big_end.asperity_pressure"] < 1
