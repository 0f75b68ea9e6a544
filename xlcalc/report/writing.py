"""Write a report as a workbook or as a web page, as its name says. A writer's libraries load only when it is used."""

from pathlib import Path

from xlcalc import files
from xlcalc.findings.model import Findings
from xlcalc.report.contents import report_of
from xlcalc.report.document import Document


def write(document: Document, path: Path, lang: str) -> None:
    files.require_report_name(path, document.inputs)
    if path.suffix.lower() == ".xlsx":
        from xlcalc.report.workbook import workbook_of

        try:
            content = workbook_of(document, lang)
        except OSError as error:  # openpyxl drafts each sheet in the temporary folder
            raise files.cannot_write(path, error) from error
    else:
        from xlcalc.report.web.page import page_of

        content = page_of(document, lang).encode("utf-8")
    files.write(path, content)


def write_report(found: Findings, path: Path, lang: str = "en") -> None:
    write(report_of(found, lang), path, lang)
