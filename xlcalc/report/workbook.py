"""The report: a summary, a sheet for each part, the inputs, and the charts' data. It holds values, not formulas."""

import io
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from openpyxl import Workbook

from xlcalc import files
from xlcalc.case.chosen import chosen_keys
from xlcalc.case.sections import SECTIONS, field_of, kind_of, title_of
from xlcalc.common import OPERATING, Case
from xlcalc.core import T, number, units
from xlcalc.findings.model import Findings, PartFindings, worst_first
from xlcalc.findings.names import part_of
from xlcalc.findings.us import customary
from xlcalc.report import charts, parts, style, summary
from xlcalc.report.page import LINE, Page, Symbols
from xlcalc.verification.checks import FAIL

_INPUT_SPANS = (4, 2, 1, 6)


def _keys(page: Page, case: Case, given: bool, is_customary: bool) -> None:
    """List the keys that the case gives, or else the defaults in force."""
    page.headings([T("Input"), *style.FIGURE_HEADINGS[1:3], T("Key and symbol")], _INPUT_SPANS)
    chosen = chosen_keys(case)
    for name in sorted(case.sections, key=lambda name: list(SECTIONS).index(kind_of(name))):
        values = case[name]
        keys = [
            key
            for key in SECTIONS[kind_of(name)].fields
            if name != "sized"
            and (key in values if given else key not in values and field_of(f"{name}.{key}").default is not None)
        ]
        if not keys or (kind_of(name) == OPERATING and not given):  # a point's other keys are the case's
            continue
        page.reserve(4 * LINE)
        page.line([title_of(name)], size=9, bold=True, colours=(style.BAND, style.INK), ruled=True)
        for key in keys:
            field, value = field_of(f"{name}.{key}"), case.value(f"{name}.{key}")
            value = str(value) if field.kind == "table" else value
            to = customary(field.unit if is_customary else "")
            if field.kind in ("number", "numbers") and to.unit:
                value = tuple(map(to.of, value)) if isinstance(value, tuple) else float(f"{to.of(value):.6g}")
            if isinstance(value, tuple):
                value = "; ".join(item if isinstance(item, str) else number(item, page.lang, 9) for item in value)
            named = units.split(key)[0] if to.unit and to.unit != field.unit else key
            named = Symbols(f"{named}  ({field.symbol})") if field.symbol else named
            label = (
                T("{label} (chosen by xlcalc size)", label=field.label) if f"{name}.{key}" in chosen else field.label
            )
            row = [label, value, units.spelt(to.unit or field.unit, page.lang), named]
            page.line(row, _INPUT_SPANS, 8, ruled=True, right=(1,))[1].number_format = "General"


def _inputs(page: Page, case: Case, is_customary: bool) -> None:
    page.title(style.INPUTS)
    _keys(page, case, True, is_customary)
    page.stop_printing()
    page.section(T("Defaults in force"))
    _keys(page, case, False, is_customary)


class Report:
    def __init__(self, name: str, inputs: Sequence[Path], path: Path, lang: str) -> None:
        files.require_report_name(path, inputs)
        self.name, self.path, self.lang, self.book = name, path, lang, Workbook()
        self.book.properties.creator = "xlcalc"
        self.book.worksheets[0].title = T("Chart data").to(lang)
        self.data = charts.DataSheet(self.book.worksheets[0], lang, name)

    def page(self, title: T) -> Page:
        return Page(self.book.create_sheet(title.to(self.lang), len(self.book.worksheets) - 1), self.lang, self.name)

    def save(self) -> None:
        if self.data.next == 1:
            self.book.remove(self.data.sheet)
        content = io.BytesIO()
        try:
            self.book.save(content)
        except OSError as error:  # openpyxl drafts each sheet in the temporary folder
            raise files.cannot_write(self.path, error) from error
        files.write(self.path, content.getvalue())


def _lesser_mains(found: Findings) -> set[str]:
    """List all the plain mains but the worst. The summary has their figures, and their sheets are not printed."""
    ids = [check.id.partition(".")[0] for check in worst_first(found.checks)]
    ranked = [id for id in ids if (part := part_of(id)) and part.each and part.is_fed]
    return set(ranked) - set(ranked[:1])


def _in_the_summary(found: Findings) -> set[str]:
    """List the parts whose figures the summary gives by speed. Unless one is flagged or fails, it is not printed."""
    sound = [part.id for part in found.parts if not any(one.flagged or one.verdict == FAIL for one in part.checks)]
    return {id for id in sound if (part := part_of(id)) and part.by_speed}


def write_report(found: Findings, path: Path, lang: str = "en") -> None:
    report, unprinted = (
        Report(found.case.name, found.case.files, path, lang),
        _lesser_mains(found) | _in_the_summary(found),
    )
    summary.write(report.page(T("Summary")), found, report.data)
    sheets: dict[str, list[PartFindings]] = {}
    for part in [part for part in found.parts if part.figures]:
        declared = part_of(part.id)
        sheets.setdefault((declared and declared.on_page_of) or part.id, []).append(part)
    for id, shared in sheets.items():
        page = report.page(shared[0].title)
        if id in unprinted:
            page.stop_printing()
        parts.write_all(page, shared, report.data)
        if any(check.verdict == FAIL for check in shared[0].checks):
            page.sheet.sheet_properties.tabColor = style.FAILED[1]
    _inputs(report.page(style.INPUTS), found.case, found.is_customary)
    report.save()


def write_part(case: Case, part: PartFindings, listing: Sequence[Sequence[Any]], path: Path, lang: str) -> None:
    """A report of one part, such as a study, with rows to show in full under a row of headings."""
    report = Report(case.name, case.files, path, lang)
    parts.write_all(page := report.page(part.title), [part], report.data)
    if listing:
        parts.listing(page, listing)
    _inputs(report.page(style.INPUTS), case, False)
    report.save()
