"""Verify every part that a case describes."""

from collections.abc import Callable, Collection, Iterable

from xlcalc.errors import InputError
from xlcalc.inputs.case import Case
from xlcalc.inputs.fields.study import BEARINGS
from xlcalc.text import Text
from xlcalc.verification.balance import verify_balance
from xlcalc.verification.crankshaft import verify_crankshaft
from xlcalc.verification.engine import verify_cylinder, verify_layout
from xlcalc.verification.pin import verify_pin
from xlcalc.verification.results import Part, Result
from xlcalc.verification.rod import verify_rod
from xlcalc.verification.running import Running

_FICHES: dict[str, Callable[[Running], Part]] = {
    "crankshaft": verify_crankshaft,
    "rod": verify_rod,
    "pin": verify_pin,
    "balance": verify_balance,
    "layout": verify_layout,
}


def _parts(running: Running, section: str, detail: bool) -> Iterable[Part]:
    if section == "engine":
        return [verify_cylinder(running)]
    if section in _FICHES:
        return [_FICHES[section](running)]
    from xlcalc.verification.bearings import verify_bearings  # loads numba

    return verify_bearings(running, section, detail)


def verify(
    case: Case, detail: bool = True, only: Collection[str] | None = None, progress: Callable[[Text], None] | None = None
) -> Result:
    """Raises one InputError for the faults of all parts. Without `detail`, the bearings' tables and charts are left
    out.
    """
    running, parts, faults = Running(case), [], []
    sections = ["engine", *(section for section in (*_FICHES, *BEARINGS) if case.has(section))]
    for section in sections if only is None else [section for section in sections if section in only]:
        try:
            for part in _parts(running, section, detail):
                parts.append(part)
                if progress:
                    progress(part.title)
        except InputError as error:
            faults.append(str(error))
    if faults:
        raise InputError("\n".join(dict.fromkeys(faults)))
    if not any(part.figures for part in parts):
        raise InputError(f"The case describes no part. Add one of the sections {', '.join((*_FICHES, *BEARINGS))}.")
    return Result(case, parts)
