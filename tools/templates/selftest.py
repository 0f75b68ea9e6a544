"""Lay out the self-test workbook. It has no cached values, so it can only pass by calculating."""

from xlcalc.core.text import Text as T
from xlcalc.hosts.selftest import PROBES, STEADY_LOADS
from xlcalc.hosts.workbook.book import HEADING, NOTE, QUIET, RULED, Book
from xlcalc.report import style

_TOP = 5


def build(lang: str) -> bytes:
    book, title = Book("selftest", lang), T("Self-test")
    sheet = book.sheet(title, [44, 14, 14, 16])
    book.head(sheet, title, ["XlcalcSelfTest"], 3)
    words = T(
        "Enable the macros and press the button. Every row must turn green, and the line above must say so. If not, "
        "run xlcalc doctor in a terminal."
    )
    sheet.set_row(3, 32)
    sheet.merge_range(3, 0, 3, 3, words.to(lang), book.look(NOTE))
    for column, heading in enumerate((T("Function"), T("Value"), T("Expected"), T("Verdict"))):
        sheet.write_string(_TOP - 1, column, heading.to(lang), book.look(HEADING, align="right" if column else "left"))
    good, bad, last = "OK", T("FAILED").to(lang), _TOP + len(PROBES) + 1
    calls = [
        f"{p.function}({','.join('selftest_loads' if isinstance(a, list) else str(a) for a in p.arguments)})"
        for p in PROBES
    ]
    tests = [(p.function, call, p.expected, p.tolerance) for p, call in zip(PROBES, calls, strict=True)]
    tests += [
        (
            T("A table comes back whole").to(lang),
            'INDEX(ROD_SECTION("rectangle",20,12),2,2)',
            8000,
            1e-6,
        ),
        (
            T("Bad input gives an error value").to(lang),
            "IF(ISERROR(BALANCE_FACTOR_RECIP(-1,37,19)),1,0)*ISNUMBER(B6)",
            1,
            0,
        ),
    ]
    for row, (label, call, expected, tolerance) in enumerate(tests, _TOP):
        sheet.write_string(row, 0, label, book.look(RULED))
        sheet.write_formula(row, 1, f"={call}", book.look(RULED, num_format="0.000", align="right"), "?")
        sheet.write_number(row, 2, expected, book.look(RULED, num_format="0.000"))
        test = f'=IF(IFERROR(ABS(B{row + 1}-C{row + 1})<={tolerance},FALSE),"{good}","{bad}")'
        sheet.write_formula(row, 3, test, book.look(RULED, bold=True, align="right"), "?")
    book.name("selftest_values", sheet, _TOP, 1, last, 1)
    for verdict, colours in ((good, style.PASSED), (bad, style.FAILED)):
        book.colour(sheet, (_TOP, 0, last, 3), f'=$D{_TOP + 1}="{verdict}"', colours)
    sheet.write_string(last + 2, 0, T("The bearing's constant load").to(lang), book.look(QUIET))
    for row, values in enumerate([["angle_deg", "fx_n", "fy_n"], *STEADY_LOADS], last + 2):
        sheet.write_row(row, 1, values, book.look(QUIET, num_format="0", align="right"))
    book.name("selftest_loads", sheet, last + 2, 1, last + 2 + len(STEADY_LOADS), 3)
    return book.close([*(probe.function for probe in PROBES), "ROD_SECTION"])
