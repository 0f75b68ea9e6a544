"""From a file to its bytes, its text or its workbook, within the size limits."""

import codecs
import contextlib
import io
import locale
import re
import zipfile
from pathlib import Path

from xlcalc.core import InputError

MOST_BYTES = 500_000_000  # of a file, and of a workbook once unpacked
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Accents and signs of Western Europe come alone or in twos, between ASCII. Other scripts come in runs.
_NOT_WESTERN = re.compile(r"[^\x00-\x7f\xa0°µ²³·±«»€’–—×À-ÿŒœ]|[^\x00-\x7f\xa0]{3}")
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp850", "mac_roman", "cp932", "gb18030", "cp949", "cp950"]


def read_bytes(path: Path) -> bytes:
    try:
        if not path.is_file():
            raise InputError(
                "{path} is not a file. Check its name; a case's paths start from the case's folder.", path=path
            )
        if (size := path.stat().st_size) > MOST_BYTES:
            raise InputError(
                "{name} has {size:.0f} MB, and the limit is {most_bytes:.0f}. Keep fewer cycles.",
                name=path.name,
                size=size / 1000000.0,
                most_bytes=MOST_BYTES / 1000000.0,
            )
        content = path.read_bytes()
    except (OSError, ValueError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(
            "Cannot read {path}: {error}. Check its name, and close any program that locks it.", path=path, error=error
        ) from error
    return content


def is_zip(content: bytes) -> bool:
    return content.startswith(b"PK\x03\x04")


def is_workbook(content: bytes) -> bool:
    """An .xlsx or an .ods is a zip file; an .xls, or any workbook with a password, is a compound file."""
    return is_zip(content) or content.startswith(b"\xd0\xcf\x11\xe0")


def _legacy(content: bytes) -> str:
    """Decode text that is not sound UTF-8: as UTF-8 with a stray byte, the code page of this computer, or else the
    likeliest one.
    """
    patched = content.decode("utf-8", "replace")
    if 3 * patched.count("\ufffd") < len(patched) - len(patched.encode("ascii", "ignore")):
        return patched
    with contextlib.suppress(UnicodeDecodeError, LookupError):
        if codecs.lookup(own := locale.getencoding()).name not in ("cp1252", "iso8859-1"):  # those two read anything
            return content.decode(own)
    western = content.decode("cp1252", "replace")
    if not _NOT_WESTERN.search(western):
        return western
    from charset_normalizer import from_bytes

    telling = b"\n".join(line for line in content[:200_000].splitlines() if not line.isascii())
    best = from_bytes(telling, cp_isolation=_CODE_PAGES).best()
    return content.decode(best.encoding, "replace") if best else western


def decode(content: bytes, name: str) -> str:
    """The text, with \\n for every kind of line end."""
    encoding = next((encoding for mark, encoding in _MARKS if content.startswith(mark)), "utf-8")
    head = content[:4000]
    if encoding == "utf-8" and head.count(0) > len(head) / 4:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        text = _legacy(content.removeprefix(codecs.BOM_UTF8)) if encoding.startswith("utf-8") else "\0?"
    text = text.rstrip("\0\x1a").lstrip("\ufeff")
    if "\0" in text:
        raise InputError("{name} is neither text nor a workbook. Export it as CSV.", name=name)
    return text.replace("\r\n", "\n").replace("\r", "\n")


def unpacked(content: bytes, name: str) -> zipfile.ZipFile:
    package = zipfile.ZipFile(io.BytesIO(content))
    if (size := sum(part.file_size for part in package.infolist())) > MOST_BYTES:
        raise InputError(
            "{name} unpacks to {size:.0f} MB, and the limit is {most_bytes:.0f}. Save the table as CSV.",
            name=name,
            size=size / 1e6,
            most_bytes=MOST_BYTES / 1e6,
        )
    return package


def damaged(name: str, error: BaseException) -> InputError:
    return InputError("{name} is not a sound workbook ({error}). Save it again as .xlsx.", name=name, error=error)
