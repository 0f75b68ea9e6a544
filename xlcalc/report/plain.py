"""Results for the terminal, and as JSON."""

import math
from typing import Any

from xlcalc import units
from xlcalc.text import Text as T
from xlcalc.text import number
from xlcalc.verification.results import VERDICTS, Part, Result, worst_first


def finite(value: Any) -> Any:
    """JSON has no infinity."""
    return None if isinstance(value, float) and not math.isfinite(value) else value


def figures_json(parts: list[Part], lang: str) -> list[dict[str, Any]]:
    return [
        {"id": f.id, "label": f.label.to(lang), "value": f.value, "unit": f.unit}
        for part in parts
        for f in part.figures
    ]


def as_json(result: Result, lang: str) -> dict[str, Any]:
    checks = [
        {
            "id": check.id,
            "label": result.full_label(check).to(lang),
            "value": check.value,
            "unit": check.unit,
            "limit": check.limit,
            "limit_is_minimum": check.at_least,
            "mean": check.mean,
            "above_mean": check.above_mean,
            "utilisation": finite(check.utilisation),
            "verdict": check.verdict,
        }
        for check in result.checks
    ]
    warnings = [warning.to(lang) for warning in result.warnings]
    return {
        "name": result.case.name,
        "verdict": result.verdict,
        "checks": checks,
        "figures": figures_json(result.parts, lang),
        "warnings": warnings,
    }


def _aligned(rows: list[list[str]], right: tuple[int, ...]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  " + "  ".join((cell.rjust if i in right else cell.ljust)(widths[i]) for i, cell in enumerate(row)).rstrip()
        for row in rows
    ]


def figure_lines(part: Part, lang: str) -> list[str]:
    return _aligned([[f.label.to(lang), number(f.value, lang), units.spelt(f.unit, lang)] for f in part.figures], (1,))


def warning_lines(warnings: list[T], lang: str) -> list[str]:
    return [T("Warning: {text}", "Avertissement : {text}").fill(text=warning).to(lang) for warning in warnings]


def as_text(result: Result, lang: str) -> str:
    rows = [
        [
            result.full_label(check).to(lang),
            number(check.value, lang),
            check.unit,
            "" if check.limit is None else f"{'>=' if check.at_least else '<='} {number(check.limit, lang)}",
            "" if check.utilisation is None else f"{check.utilisation:.0%}",
            check.words.to(lang),
        ]
        for check in worst_first(result.checks)
    ]
    lines = [
        result.case.name,
        *(reading.to(lang) for part in result.parts for reading in part.readings),
        *_aligned(rows, (1, 4)),
    ]
    for part in result.parts:
        if part.id == "balance" or (part.figures and not rows):  # these findings are figures, not checks
            lines += [part.title.to(lang), *figure_lines(part, lang)]
    lines += [
        *warning_lines(result.warnings, lang),
        f"{VERDICTS[result.verdict].to(lang)}. {result.headline().to(lang)}",
    ]
    return "\n".join(lines)
