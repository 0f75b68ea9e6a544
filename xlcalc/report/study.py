"""A study for the terminal, as JSON, and as a workbook with all its points in a CSV file beside it."""

import csv
import io
import math
from pathlib import Path
from typing import Any

from xlcalc import files
from xlcalc.core import T, number
from xlcalc.findings.model import FLAGGED, VERDICTS
from xlcalc.findings.names import full_label
from xlcalc.report import plain, style
from xlcalc.studies.inputs import input_column
from xlcalc.studies.study import UTILISATION, Study, films

_LISTED = 60  # points on the sheet, and in the terminal


def _listing(study: Study, lang: str) -> list[list[Any]]:
    """The first points of a study along an input, under headings."""
    points = sorted(study.points, key=lambda point: point.inputs)[:_LISTED]
    if not points or study.plan.kind in ("tolerances", "best_clearance"):
        return []
    columns: dict[str, list[Any]] = {}
    for index, key in enumerate(study.runs[0].keys):
        heading = style.with_unit(input_column(key).label, input_column(key).unit, lang)
        columns[key if heading in columns else heading] = [point.inputs[index] for point in points]
    columns[UTILISATION.to(lang)] = [point.utilisation for point in points]
    if not all(map(math.isnan, thinnest := films(points).tolist())):
        columns[T("Minimum oil film thickness (µm)").to(lang)] = thinnest
    verdicts = [FLAGGED if point.flagged and point.verdict == "pass" else VERDICTS[point.verdict] for point in points]
    columns[T("Verdict").to(lang)] = [verdict.to(lang) for verdict in verdicts]
    columns[T("Governing check").to(lang)] = [full_label(p.governing).to(lang) if p.governing else "" for p in points]
    return [list(columns), *map(list, zip(*columns.values(), strict=True))]


def as_text(study: Study, lang: str) -> str:
    part, listing = study.part, _listing(study, lang) if study.plan.kind == "sweep" else []
    rows = [
        [cell if isinstance(cell, str) else "" if math.isnan(cell) else number(cell, lang) for cell in row]
        for row in listing
    ]
    lines = plain.aligned(rows, range(len(rows[0]) - 2)) if rows else []
    if rows and len(study.points) > _LISTED:
        lines.append(T("These are the first {n} points; the CSV file has all.", n=_LISTED).to(lang))
    lines += [*plain.figure_lines(part.figures, lang), *(text.to(lang) for text in part.readings)]
    return "\n".join(
        [*lines, *plain.warning_lines(part.warnings, lang), *plain.not_checked_lines(study.not_checked, lang)]
    )


def as_json(study: Study, lang: str) -> dict[str, Any]:
    names, *rows = study.rows(lang)
    return {
        "kind": study.plan.kind,
        "interrupted": study.interrupted,
        "figures": [plain.figure_json(figure, lang) for figure in study.part.figures],
        "governing": study.governing,
        "not_checked": [text.to(lang) for text in study.not_checked],
        "readings": [text.to(lang) for text in study.part.readings],
        "warnings": [text.to(lang) for text in study.part.warnings],
        "points": [dict(zip(names, map(plain.finite, row), strict=True)) for row in rows],
    }


def write_study(study: Study, path: Path, lang: str) -> None:
    from xlcalc.report.contents import report_of_part
    from xlcalc.report.writing import write

    table, text = path.with_suffix(".csv"), io.StringIO()
    files.require_distinct(table, study.case.files)
    rows = study.rows(lang)
    if lang == "fr":  # as a French Excel opens it
        rows = [[str(cell).replace(".", ",") if isinstance(cell, float) else cell for cell in row] for row in rows]
    csv.writer(text, delimiter=";" if lang == "fr" else ",").writerows(rows)
    files.write(table, text.getvalue().encode("utf-8-sig"))
    study.part.assumptions.append(T("Every point is in {name}, with each check's value.", name=table.name))
    write(report_of_part(study.case, study.part, _listing(study, lang), lang), path, lang)
