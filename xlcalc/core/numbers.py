"""Numbers as people and programs spell them."""

import math
import re
import unicodedata
from collections.abc import Iterable

_GROUPS = r"[1-9]\d{0,2}(?:%s\d{3})+"
_EXPONENT = r"(?:[eEdD][-+]?\d+)?"
_SPELLINGS = {
    mark: re.compile(rf"[-+]?(?:(?:\d+|{_GROUPS % group})(?:[{mark}]\d*)?|[{mark}]\d+){_EXPONENT}", re.ASCII)
    for mark, group in ((".", "[ ',]"), (",", "[ '.]"))
}
_FORTRAN = re.compile(r"([-+]?\d*\.\d+)([-+]\d{3})")  # 0.1234-101: the E gives way to a third digit
_EITHER = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_CLEAN = {".": str.maketrans("dD", "ee", " ',"), ",": str.maketrans("dD,", "ee.", " '.")}
_SIGNS = str.maketrans("−–’", "--'")
# An error value, in the languages of Excel and LibreOffice. Most are capitals that end in ! or ?, such as #¡VALOR!.
_UNMARKED_ERRORS = "N/A|N/B|N/D|N/V|NV|I/T|Н/Д|Δ/Υ|YOK|HIÁNYZIK|NEDOSTUPNÝ|NENÍ_K_DISPOZICI|GETTING_DATA"
CELL_ERROR = re.compile(rf"#(?:[¡¿]?[^\W\d_a-z][^\sa-z!?#,;]+[!?]|(?:{_UNMARKED_ERRORS})(?!\w))|Err ?:\d+")


def tidy(text: str) -> str:
    """Strip a text's padding, and give it plain signs, spaces and digits."""
    return (
        text.strip()
        if text.isascii()
        else unicodedata.normalize("NFKC", text).translate(_SIGNS).strip("\ufeff\u200b \t")
    )


def read(text: str, mark: str) -> float | None:
    """The finite number that tidy text spells with this decimal mark, if any."""
    if _SPELLINGS[mark].fullmatch(text):
        value = float(text.translate(_CLEAN[mark]))
    elif fortran := _FORTRAN.fullmatch(text):
        value = float("e".join(fortran.groups()))
    else:
        return None
    return value if math.isfinite(value) else None


def is_number(text: str) -> bool:
    return read(text, ".") is not None or read(text, ",") is not None


def decimal_mark(texts: Iterable[str]) -> tuple[str, str | None]:
    """The mark that most of these numbers show, and one like 1,234 if nothing settles whether it holds a thousand."""
    votes, doubtful = {".": 0, ",": 0}, None
    for text in texts:
        if _EITHER.fullmatch(text):
            doubtful = doubtful or (text if "," in text else None)
        elif "." in text or "," in text:
            for mark in (mark for mark in votes if read(text, mark) is not None):
                votes[mark] += 1
    if votes["."] == votes[","]:
        return ".", doubtful
    return max(votes, key=lambda mark: votes[mark]), None
