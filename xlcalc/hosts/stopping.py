"""How the user stops a button's work, while the spreadsheet program waits on it and hears nothing."""

import ctypes
import sys
import time
from collections.abc import Callable
from pathlib import Path

import platformdirs

from xlcalc import files

_ESCAPE, _HELD = 0x1B, 0x8000  # the key, and the bit that says it is down


def _signal() -> Path:
    return platformdirs.user_cache_path("xlcalc", appauthor=False) / "stop"


def _last_asked() -> bytes:
    try:
        return _signal().read_bytes()
    except OSError:
        return b""


def ask() -> None:
    """Stop every button of this user's that is at work, for xlcalc stop."""
    files.write(_signal(), str(time.time_ns()).encode("ascii"))


def _escape_is_held() -> bool:
    if sys.platform == "win32":
        return bool(ctypes.windll.user32.GetAsyncKeyState(_ESCAPE) & _HELD)
    return False


def watch() -> Callable[[], bool]:
    """A test of whether the user has asked to stop since now."""
    before = _last_asked()
    return lambda: _escape_is_held() or _last_asked() != before
