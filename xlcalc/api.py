"""`xlcalc.check`: verify a case from Python or a notebook."""

import html
import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from types import MappingProxyType
from typing import Any

from xlcalc.case.casefile import dict_case, read_case
from xlcalc.common import LANG
from xlcalc.core import InputError, number
from xlcalc.findings.examine import examine
from xlcalc.findings.model import Findings
from xlcalc.report import plain


@dataclass(frozen=True, repr=False)
class Figure:
    """A number of the calculation, as the JSON has it."""

    id: str
    label: str
    value: float
    unit: str
    at: str | None
    numerical_error: float | None
    range: list[float] | None

    def __repr__(self) -> str:
        return f"<{self.id} = {number(self.value)} {self.unit}".rstrip() + ">"


@dataclass(frozen=True, repr=False)
class Check(Figure):
    """A figure held against its limit, at its worst operating point. docs/case.md describes each attribute."""

    limit: float | None
    limit_is_minimum: bool
    mean: float | None
    above_mean: bool
    utilisation: float | None
    verdict: str
    flagged: bool
    flag_limit: float | None
    can_fail: bool
    origin: str | None
    source: str | None

    def __repr__(self) -> str:
        limit = "" if self.limit is None else f", limit {number(self.limit)}"
        return f"{super().__repr__()[:-1]}{limit}: {self.verdict}{', flagged' if self.flagged else ''}>"


class Result:
    """`verdict` is "pass", "fail", "not checked", or "error" if a part could not be solved."""

    def __init__(self, found: Findings, lang: str) -> None:
        self._found, self._lang, document = found, lang, plain.as_json(found, lang)
        self.name: str = document["name"]
        self.verdict: str = document["verdict"]
        self.headline: str = document["headline"]
        self.checks: Mapping[str, Check] = MappingProxyType({one["id"]: Check(**one) for one in document["checks"]})
        self.figures: Mapping[str, Figure] = MappingProxyType({one["id"]: Figure(**one) for one in document["figures"]})
        self.warnings: list[str] = document["warnings"]

    def to_dict(self) -> dict[str, Any]:
        """Give what `xlcalc check --json` prints."""
        return plain.as_json(self._found, self._lang)

    def write_report(self, path: str | os.PathLike[str]) -> Path:
        """Write the .xlsx report. It replaces an older file whole or not at all, and never one of the inputs."""
        from xlcalc.report.workbook import write_report

        write_report(self._found, Path(path), self._lang)
        return Path(path)

    def __repr__(self) -> str:
        return plain.as_text(self._found, self._lang).lstrip("\n")

    def _repr_html_(self) -> str:
        found, lang = self._found, self._lang
        if not found.checks:
            return f"<pre>{html.escape(repr(self))}</pre>"
        rows = ("".join(f"<td>{html.escape(cell)}</td>" for cell in row) for row in plain.check_rows(found, lang))
        notes = [*plain.not_checked_lines(found.not_checked, lang), *(reading.to(lang) for reading in found.readings)]
        notes += plain.warning_lines(found.warnings, lang)
        return (
            f"<p><b>{html.escape(self.name)}</b></p><p>{html.escape(plain.verdict_line(found, lang))}</p>"
            f"<table>{''.join(f'<tr>{row}</tr>' for row in rows)}</table>"
            + "".join(f"<p>{html.escape(note)}</p>" for note in notes)
        )


def check(case: str | os.PathLike[str] | Mapping[str, Any], lang: str = "en") -> Result:
    """Verify a TOML case or a filled template, or a dict that is laid out as a TOML case is.

    Raises `xlcalc.InputError` for bad input. A dict's files are found from the working folder.
    """
    if not isinstance(case, str | os.PathLike | Mapping):
        raise InputError("case = {case} is neither a path nor a dict. Give one of those.", case=repr(case)[:40])
    lang = LANG.parse(lang)
    return Result(examine(dict_case(case) if isinstance(case, Mapping) else read_case(Path(case))), lang)
