"""Verify the crank train of a piston engine. The worksheet functions are in `xlcalc.functions`."""

from xlcalc.errors import ConvergenceError, InputError

__version__ = "1.0.0"
__all__ = ["ConvergenceError", "InputError", "__version__"]
