"""What xlcalc raises."""

import difflib
from collections.abc import Iterable


class InputError(ValueError):
    """An input is refused. The message names it, gives its value and says what is allowed."""


class ConvergenceError(ArithmeticError):
    """An iteration did not settle. `residual` says how far it got."""

    def __init__(self, message: str, residual: float = float("inf")) -> None:
        super().__init__(message)
        self.residual = residual


def suggest(word: str, known: Iterable[str]) -> str:
    """The remedy for an unknown name: the nearest known one, else all of them."""
    names = list(known)
    nearest = difflib.get_close_matches(word.lower(), names, n=1) or difflib.get_close_matches(word.upper(), names, n=1)
    nearest = nearest or [name for name in names if name.startswith(word.lower() + "_")]
    return f"Did you mean {nearest[0]}?" if nearest else f"Use one of: {', '.join(names)}."
