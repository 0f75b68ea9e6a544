"""Symbols with real subscripts."""

import re

_SUBSCRIPT = re.compile(r"(?<=\S)(?<![^\W\d_]{2})(?<![a-z]{2}_[a-z])_([^\W_¹²³⁰⁴-⁹]+)")


def runs(text: str) -> list[tuple[str, bool]]:
    """The pieces of a symbol or a formula, and whether each is a subscript: what follows one letter and an underscore,
    as in σ_eq. A key's name has none.
    """
    return [(piece, bool(index % 2)) for index, piece in enumerate(_SUBSCRIPT.split(text)) if piece]
