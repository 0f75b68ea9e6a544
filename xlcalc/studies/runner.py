"""Verify variants of a case through an executor, keeping every point that finishes."""

import concurrent.futures as futures
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from xlcalc.errors import ConvergenceError, InputError
from xlcalc.inputs.case import Case
from xlcalc.verification.verify import verify

ERROR = "error"
_MOST_IN_TASK = 50


class Point(NamedTuple):
    inputs: tuple[float, ...]
    verdict: str  # pass, fail, not checked or error
    utilisation: float  # the worst; NaN without a limit
    figures: tuple[float, ...]  # NaN where there is none
    reason: str = ""


def _evaluate(
    case: Case, only: Sequence[str] | None, keys: Sequence[str], wanted: Sequence[str], batch: Sequence[Sequence[float]]
) -> list[Point]:
    points = []
    for inputs in map(tuple, batch):
        try:
            result = verify(case.varied(dict(zip(keys, inputs, strict=True))), detail=False, only=only)
        except (InputError, ConvergenceError) as error:
            points.append(_failed(inputs, wanted, str(error)))
            continue
        figures = {figure.id: figure.value for part in result.parts for figure in part.figures}
        worst = max((check.utilisation for check in result.checks if check.utilisation is not None), default=math.nan)
        points.append(Point(inputs, result.verdict, worst, tuple(figures.get(id, math.nan) for id in wanted)))
    return points


def _failed(inputs: Sequence[float], wanted: Sequence[str], reason: str) -> Point:
    return Point(tuple(inputs), ERROR, math.nan, (math.nan,) * len(wanted), reason)


@dataclass
class Runner:
    """Evaluates batches of inputs, and remembers them all in the order asked."""

    pool: futures.Executor
    case: Case
    only: Sequence[str] | None
    keys: Sequence[str]
    wanted: Sequence[str]  # ids of figures
    progress: Callable[[int, int], None]
    batch_size: int = 1
    points: list[Point] = field(default_factory=list)

    def __call__(self, inputs: Sequence[Sequence[float]]) -> list[Point]:
        """On KeyboardInterrupt, `points` holds those that had finished."""
        size = max(1, min(self.batch_size, _MOST_IN_TASK, len(inputs) // 40))
        done: dict[int, list[Point]] = {}
        tasks: dict[futures.Future[list[Point]], int] = {}
        before = count = len(self.points)
        try:
            for start in range(0, len(inputs), size):
                tasks[
                    self.pool.submit(
                        _evaluate, self.case, self.only, self.keys, self.wanted, inputs[start : start + size]
                    )
                ] = start
            for task in futures.as_completed(tasks):
                start = tasks.pop(task)
                try:
                    done[start] = task.result()
                except Exception as error:  # a lost worker costs its own points only
                    done[start] = [
                        _failed(one, self.wanted, f"{type(error).__name__}: {error}")
                        for one in inputs[start : start + size]
                    ]
                count += len(done[start])
                self.progress(count, before + len(inputs))
        finally:
            for task in tasks:
                task.cancel()
            self.points += [point for start in sorted(done) for point in done[start]]
        return self.points[before:]
