"""The seal by which xlcalc knows an output of its own, so that it renews that and replaces nothing else.

A seal names the kind of output, and holds a digest of the file. A report that has been edited since is the user's.
"""

import hashlib
import io
import re
import zipfile
from pathlib import Path

REPORT, COMPARISON, STUDY = "report", "comparison", "study"
SOLIDS, DRAWING = "solids", "drawing"
_UNSEALED = "0" * 16
_SEAL = re.compile(rb"xlcalc (\w+) ([0-9a-f]{16})")
_PROPERTIES = "docProps/core.xml"
_HEAD = 1000  # bytes at the start of a web page or of another text, within which its seal stands


def blank(kind: str) -> str:
    """Give the text that a writer puts among a file's properties, where the digest is then filled in."""
    return f"xlcalc {kind} {_UNSEALED}"


def _digest_of_page(page: bytes) -> bytes:
    return hashlib.sha256(_SEAL.sub(b"", page, count=1)).hexdigest()[:16].encode()


def _digest_of_workbook(package: zipfile.ZipFile) -> bytes:
    """Only the workbook's own parts count, since a file server may add properties to the package."""
    parts = sorted((part.filename, part.CRC) for part in package.infolist() if part.filename.startswith("xl/"))
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:16].encode()


def sealed_page(page: bytes) -> bytes:
    return _SEAL.sub(rb"xlcalc \1 " + _digest_of_page(page), page, count=1)


def sealed_workbook(workbook: bytes) -> bytes:
    unsealed, sealed = zipfile.ZipFile(io.BytesIO(workbook)), io.BytesIO()
    with zipfile.ZipFile(sealed, "w") as package:
        for part in unsealed.infolist():
            content = unsealed.read(part)
            if part.filename == _PROPERTIES:
                content = _SEAL.sub(rb"xlcalc \1 " + _digest_of_workbook(unsealed), content)
            package.writestr(part, content)
    return sealed.getvalue()


def kind_of(path: Path) -> str | None:
    """Name the kind of output that this file is, if it is still as xlcalc wrote it."""
    try:
        if path.suffix.lower() == ".xlsx":
            with zipfile.ZipFile(path.resolve()) as package:
                seal, digest = _SEAL.search(package.read(_PROPERTIES)), _digest_of_workbook(package)
        else:
            page = path.resolve().read_bytes()
            seal, digest = _SEAL.search(page[:_HEAD]), _digest_of_page(page)
    except (OSError, KeyError, zipfile.BadZipFile):
        return None
    return seal[1].decode() if seal and seal[2] == digest else None
