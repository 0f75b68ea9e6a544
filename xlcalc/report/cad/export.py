"""Write the parts of a case as solids or as a drawing, as the file's name says."""

import importlib.util
from collections.abc import Sequence
from pathlib import Path

from xlcalc.case.build import build
from xlcalc.core import InputError, T
from xlcalc.model import Case
from xlcalc.report import seal
from xlcalc.report.cad.pieces import Pieces, pieces_of
from xlcalc.report.writing import require_renewable
from xlcalc.runtime import files

_KINDS = {".step": seal.SOLIDS, ".stp": seal.SOLIDS, ".dxf": seal.DRAWING}
NO_KERNEL = T(
    "Solids need the extra xlcalc[cad], and a .dxf does not. To install it, run this in xlcalc's folder: python -m pip "
    'install ".[cad]"'
)


def has_kernel() -> bool:
    return importlib.util.find_spec("netgen") is not None


def _require_writable(path: Path, case: Case, force: bool) -> None:
    files.require_distinct(path, case.files)
    if (kind := _KINDS.get(path.suffix.lower())) is None:
        raise InputError("The output {path} must be named .step for solids, or .dxf for a drawing.", path=path)
    if kind == seal.SOLIDS and not has_kernel():
        raise InputError(NO_KERNEL)
    require_renewable(path, seal.kind_of(path) == kind, force)


def _content(pieces: Pieces, kind: str, is_customary: bool, lang: str) -> bytes:
    """The seal stands in a comment at the head of the file."""
    if kind == seal.DRAWING:
        from xlcalc.report.cad.drawing import dxf_of

        return seal.sealed_page(f"999\n{seal.blank(kind)}\n".encode() + dxf_of(pieces, is_customary, lang))
    from xlcalc.report.cad.solids import step_of

    return seal.sealed_page(step_of(pieces).replace(b"HEADER;", f"HEADER;\n/* {seal.blank(kind)} */".encode(), 1))


def export(case: Case, paths: Sequence[Path], lang: str, is_customary: bool = False, force: bool = False) -> list[T]:
    """Write all these files or none. Give what each part weighs, and what was left out."""
    for path in paths:
        _require_writable(path, case, force)
    pieces = pieces_of(build(case))
    files.write_all({path: _content(pieces, _KINDS[path.suffix.lower()], is_customary, lang) for path in paths})
    weighed = T("{part}: {mass} kg, with an inertia of {inertia} kg·m².")
    return [
        *(weighed.fill(part=one.name, mass=one.mass, inertia=one.inertia) for one in pieces.weighed),
        *pieces.left_out,
    ]
