"""A study as a workbook, with all its points in a CSV file beside it."""

import csv
import io
from pathlib import Path
from typing import Any

from xlcalc import files
from xlcalc.report import style
from xlcalc.report.workbook import write_report
from xlcalc.studies.study import UTILISATION, Study, input_column
from xlcalc.text import Text as T
from xlcalc.verification.results import VERDICTS, Result

_LISTED = 60  # points on the sheet
_NO_RESULT = T("No result", "Sans résultat")


def _listing(study: Study, lang: str) -> list[list[Any]]:
    points = [point for runner in study.runners for point in runner.points][:_LISTED]
    if not points:
        return []
    inputs = [input_column(key, 0) for key in study.runners[0].keys]
    headings = [*(style.with_unit(column.label, column.unit, lang) for column in inputs), UTILISATION]
    rows = [[*point.inputs, point.utilisation] for point in points]
    if study.values(points, "min_film").size:
        headings.append(T("Minimum film (µm)", "Film minimal (µm)"))
        rows = [[*row, float(film)] for row, film in zip(rows, study.films(points), strict=True)]
    return [
        [*headings, style.CHECK_HEADINGS[-1]],
        *([*row, VERDICTS.get(p.verdict, _NO_RESULT)] for row, p in zip(rows, points, strict=True)),
    ]


def write_study(study: Study, path: Path, lang: str) -> None:
    files.require_distinct(path.with_suffix(".csv"), study.case.files)
    text = io.StringIO()
    csv.writer(text).writerows(study.rows())
    files.write(path.with_suffix(".csv"), text.getvalue().encode("utf-8-sig"))
    study.part.listing = _listing(study, lang) if study.plan.kind in ("sweep", "smallest") else []
    study.part.assumptions.append(
        T(
            "Every point is in {name}, with each check's value.",
            "Tous les points sont dans {name}, avec la valeur de chaque critère.",
        ).fill(name=path.with_suffix(".csv").name)
    )
    write_report(Result(study.case, [study.part]), path, lang, summary=False)
