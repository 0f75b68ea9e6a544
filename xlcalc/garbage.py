"""The garbage collector's settings, for processes that are xlcalc's own."""

import atexit
import gc


def collect_seldom() -> None:
    gc.set_threshold(100_000)  # loading numba and building a report make many objects and little garbage
    atexit.register(gc.freeze)  # nor is there any to collect on the way out
