"""Timing helpers."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path


def best(work: Callable[[], object], repeats: int = 5) -> float:
    """The least of several times, in seconds."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def in_turn(works: Sequence[Callable[[], object]], rounds: int) -> list[float]:
    """The least time of each, taken in turn, so that a slow spell of the machine falls on all alike."""
    return [min(times) for times in zip(*([best(work, 1) for work in works] for _ in range(rounds)), strict=True)]


def process(*arguments: str | Path, **environment: str) -> tuple[float, float]:
    """Give the seconds for a new Python, and the peak memory of it and its children together, in MB."""
    import psutil

    start, peak = time.perf_counter(), 0
    quiet = subprocess.DEVNULL
    environment["PYTHONDONTWRITEBYTECODE"] = ""  # an installed package has its bytecode
    child = psutil.Popen(
        [sys.executable, *map(str, arguments)], stdout=quiet, stderr=quiet, env=os.environ | environment
    )
    while True:
        try:
            code = child.wait(0.1)
            break
        except psutil.TimeoutExpired:
            try:
                peak = max(peak, sum(one.memory_info().rss for one in (child, *child.children(recursive=True))))
            except psutil.NoSuchProcess:
                continue
    if code:
        raise SystemExit(f"{arguments} ended with {code}")
    return time.perf_counter() - start, peak / 1e6


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def table(*headings: str) -> None:
    print()
    row(*headings)
    row(*["---"] * len(headings))
