"""A comparison of two designs for the terminal, as JSON, and as a workbook."""

import math
from pathlib import Path
from typing import Any

from xlcalc.core import T, joined, number, units
from xlcalc.findings.comparison import Comparison, Difference, Pair
from xlcalc.findings.model import VERDICTS, Check, Findings
from xlcalc.findings.names import full_label
from xlcalc.findings.us import customary
from xlcalc.report import plain, style

_ABSENT = "–"
_INPUTS, _CHECKS = T("Inputs that differ"), T("Checks, the greatest change first")
_FIGURES, _NONE_DIFFER = T("Other figures that change"), T("No input differs.")


def _sides(both: Comparison) -> tuple[tuple[str, Findings], ...]:
    return ("A", both.before), ("B", both.after)


def _value(value: Any, unit: str, is_customary: bool, lang: str) -> str:
    if isinstance(value, tuple):
        return "; ".join(_value(item, unit, is_customary, lang) for item in value)
    if isinstance(value, int | float):
        return number(customary(unit).of(value) if is_customary else value, lang, 6)
    return _ABSENT if value is None else T("{words}", words=str(value)).to(lang)


def _input_row(one: Difference, is_customary: bool, lang: str) -> list[str]:
    values = (_value(value, one.unit, is_customary, lang) for value in (one.before, one.after))
    unit = customary(one.unit).unit if is_customary else one.unit
    return [one.label.to(lang), *values, units.spelt(unit, lang), one.key]


def _signed(change: float | None) -> str:
    return "" if change is None else ("+∞" if change > 0 else "-∞") if math.isinf(change) else f"{change:+.0%}"


def _verdict(check: Check | None, lang: str) -> str:
    return check.words.to(lang) if check else _ABSENT


def _check_row(pair: Pair, lang: str) -> list[str]:
    checks = pair.before, pair.after
    unit = next(check.unit for check in checks if check)
    return [
        full_label(pair.id).to(lang),
        *(number(check.value, lang) if check else _ABSENT for check in checks),
        units.spelt(unit, lang),
        *(plain.percent(use) or _ABSENT for use in pair.uses),
        _signed(pair.change),
        " → ".join(dict.fromkeys(_verdict(check, lang) for check in checks)),
    ]


def _check_headings(lang: str) -> list[str]:
    uses = [T("Use {side}", side=side) for side in "AB"]
    return [one.to(lang) for one in (T("Check"), *map(T, "AB"), T("Unit"), *uses, T("Change"), T("Verdict"))]


def _figure_rows(both: Comparison, lang: str) -> list[list[str]]:
    return [
        [full_label(new.id).to(lang), number(old.value, lang), number(new.value, lang), units.spelt(new.unit, lang)]
        for old, new in both.figures
    ]


def _notes(both: Comparison, of: str) -> list[T]:
    """List the warnings of both designs, or what was not checked in them. One that only one design has says which."""
    old, new = (getattr(found, of) for _, found in _sides(both))
    return [
        text if text in old and text in new else joined(["A" if text in old else "B", text], ": ")
        for text in dict.fromkeys([*old, *new])
    ]


def as_text(both: Comparison, lang: str) -> str:
    inputs = [_input_row(one, both.after.is_customary, lang) for one in both.differences]
    lines = [f"{side}: {found.case.name}" for side, found in _sides(both)]
    lines += (
        [_INPUTS.to(lang), *plain.aligned([["", "A", "B", "", ""], *inputs], (1, 2))]
        if inputs
        else [_NONE_DIFFER.to(lang)]
    )
    if rows := [_check_row(pair, lang) for pair in both.pairs]:
        lines += [_CHECKS.to(lang), *plain.aligned([_check_headings(lang), *rows], (1, 2, 4, 5, 6))]
    if figures := _figure_rows(both, lang):
        lines += [_FIGURES.to(lang), *plain.aligned(figures, (1, 2))]
    lines += [
        *plain.warning_lines(_notes(both, "warnings"), lang),
        *plain.not_checked_lines(_notes(both, "not_checked"), lang),
    ]
    lines += [f"{side}: {plain.verdict_line(found, lang)}" for side, found in _sides(both)]
    return "\n".join([*lines, both.summary.to(lang)])


def as_json(both: Comparison, lang: str) -> dict[str, Any]:
    def held(value: Any) -> Any:
        return value if isinstance(value, str | int | float | tuple | None) else str(value)

    return {
        "inputs": [
            {"key": one.key, "label": one.label.to(lang), "a": held(one.before), "b": held(one.after), "unit": one.unit}
            for one in both.differences
        ],
        "checks": [
            {"id": pair.id, "label": full_label(pair.id).to(lang), "change": plain.finite(pair.change)}
            | {"a": pair.before and plain.check_json(pair.before, lang)}
            | {"b": pair.after and plain.check_json(pair.after, lang)}
            for pair in both.pairs
        ],
        "a": plain.as_json(both.before, lang),
        "b": plain.as_json(both.after, lang),
    }


def _write_checks(page: Any, pairs: list[Pair]) -> None:
    spans = (4, 1, 1, 1, 1, 1, 1, 3)
    page.section(_CHECKS)
    page.headings(_check_headings(page.lang), spans, (1, 2, 4, 5, 6))
    for pair in pairs:
        row: list[Any] = _check_row(pair, page.lang)
        checks = pair.before, pair.after
        numbers = [*(check.value if check else None for check in checks), None, *pair.uses, pair.change]
        row[1:7] = [
            shown if value is None or math.isinf(value) else value
            for shown, value in zip(row[1:7], numbers, strict=True)
        ]
        *_, old, new, change, _ = page.line(row, spans, 8, ruled=True, right=(1, 2, 4, 5, 6))
        old.number_format, new.number_format, change.number_format = "0%", "0%", "+0%;-0%;0%"
        for cell, check in zip((old, new), checks, strict=True):
            if check:
                page.paint(cell, style.colours_of(check.verdict, check.flagged), 8)


def write(both: Comparison, path: Path, lang: str) -> None:
    from xlcalc.report import parts
    from xlcalc.report.workbook import Report

    report = Report(
        " / ".join(found.case.name for _, found in _sides(both)),
        [*both.before.case.files, *both.after.case.files],
        path,
        lang,
    )
    page = report.page(T("Comparison"))
    page.title(T("Comparison"))
    for side, found in _sides(both):
        colours = style.colours_of(found.verdict)
        page.line(
            [joined([f"{side}: {found.case.name}", VERDICTS[found.verdict]], " – ")],
            size=12,
            bold=True,
            colours=colours,
            ruled=True,
        )
        page.line([found.summary], size=9, colours=colours, ruled=True)
    page.line([both.summary])
    page.section(_INPUTS if both.differences else _NONE_DIFFER)
    if both.differences:
        page.headings([T("Input"), "A", "B", T("Unit"), T("Key")], spans := (4, 2, 2, 1, 4), (1, 2))
        for one in both.differences:
            page.line(_input_row(one, both.after.is_customary, lang), spans, 8, ruled=True, right=(1, 2))
    if both.pairs:
        _write_checks(page, both.pairs)
    if both.figures:
        page.section(_FIGURES)
        page.headings(["", "A", "B", T("Unit")], (7, 2, 2, 2), (1, 2))
        for (old, new), row in zip(both.figures, _figure_rows(both, lang), strict=True):
            page.line([row[0], old.value, new.value, row[3]], (7, 2, 2, 2), 8, ruled=True)
    parts.texts(page, style.WARNINGS, _notes(both, "warnings"))
    parts.texts(page, VERDICTS["not checked"], [joined([text, "."], "") for text in _notes(both, "not_checked")])
    page.close()
    report.save()
