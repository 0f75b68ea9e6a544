"""The steps of an analysis as figures with their printed lines, and its checks in the users' units."""

import contextlib
import re
from collections.abc import Iterator

from xlcalc.analyses.sheet import Sheet
from xlcalc.case.fields import FIELDS
from xlcalc.case.values import key_of
from xlcalc.core import units
from xlcalc.core.formula import Term, is_given
from xlcalc.core.text import Text
from xlcalc.findings.model import Check, Figure
from xlcalc.findings.notation import ATOM, Piece, Printed, TabledError
from xlcalc.findings.quantities import quantity
from xlcalc.verification import checks


class Lines:
    """The figures of a sheet, and the inputs that their formulas cite."""

    def __init__(self, sheet: Sheet, at: Text | None) -> None:
        self.given: dict[str, tuple[float, str]] = {}
        self._values: dict[str, float] = {}  # by the names in a formula: an input's key, or a step's id
        self._symbols: dict[str, str] = {}
        self._printed = Printed(self._input)
        self.figures = list(self._figures(sheet, at))

    def _named(self, name: str, symbol: str, value: float) -> str:
        self._symbols[name], self._values[name] = symbol, value
        return f"{{{name}}}"

    def _input(self, term: Term) -> Piece:
        field = FIELDS[key_of(term.ref.partition(":")[2])]
        size, symbol = units.size_of(field.name), field.symbol or field.name
        self.given[symbol] = float(term) / size, field.unit
        return Piece(self._named(term.ref, symbol, float(term) / size), ATOM, size)

    def _figures(self, sheet: Sheet, at: Text | None) -> Iterator[Figure]:
        for step, term in sheet.steps.items():
            if not is_given(term):
                continue
            id, formula = f"{sheet.part}.{step}", ""
            shown = quantity(id)
            if getattr(term, "ref", "") != id:
                with contextlib.suppress(TabledError):
                    formula = self._printed.spell(term, shown.size)
            terms = {self._symbols[name]: self._values[name] for name in re.findall(r"\{([^}]+)\}", formula)}
            formula = re.sub(r"(?<=\{)[^}]+", lambda name: self._symbols[name[0]], formula) if terms else ""
            value = float(term) / shown.size + 0.0
            yield Figure(
                id,
                shown.label,
                value,
                shown.unit,
                shown.symbol,
                "" if formula == f"{{{shown.symbol}}}" else formula,
                terms,
                at,
                sheet.errors[step] / shown.size if step in sheet.errors else None,
            )
            self._printed.define(term, self._named(id, shown.symbol, value), shown.size)


def worded(check: checks.Check, at: Text | None) -> Check:
    shown, limit = quantity(check.id), check.limit

    def in_unit(bound: float | None) -> float | None:
        return float(f"{float(bound) / shown.size:.14g}") if bound is not None and is_given(bound) else None

    flag = in_unit(limit.flag) if limit else None
    return Check(
        id=check.id,
        label=shown.label,
        value=check.value / shown.size,
        unit=shown.unit,
        verdict=check.verdict,
        flagged=check.flagged,
        utilisation=check.utilisation,
        limit=in_unit(check.bound),
        flag_limit=flag,
        mean=flag if limit and limit.flag_is_mean else None,
        at_least=check.rule.at_least,
        can_fail=check.can_fail,
        origin=limit.origin if limit else None,
        source=limit.source if limit else None,
        at=at,
        numerical_error=None if check.error is None else check.error / shown.size,
    )
