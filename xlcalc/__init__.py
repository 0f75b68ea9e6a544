"""Verify the crank train of a piston engine: `xlcalc.check(case)`. Worksheet functions are in `xlcalc.functions`."""

from typing import TYPE_CHECKING, Any

from xlcalc.core.errors import ConvergenceError, InputError

if TYPE_CHECKING:
    from xlcalc.api import check

__version__ = "2.0.0"
__all__ = ["ConvergenceError", "InputError", "__version__", "check"]


def __getattr__(name: str) -> Any:
    """`check` is loaded when it is first used, so that a cell's first answer does not wait for it."""
    if name != "check":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from xlcalc.api import check

    return check
