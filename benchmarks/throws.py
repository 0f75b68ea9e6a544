"""The time in which the finite elements solve a throw, and that of their fit."""

import random
import statistics
from functools import partial

from benchmarks.timing import best
from xlcalc.physics.geometry.throw import Stub, Throw
from xlcalc.physics.throw.elements import factors_of
from xlcalc.physics.throw.fit import fitted

_THROWS = 12


def _random_throw(seed: int) -> Throw:
    """Half of them have recessed fillets and a hollow crankpin."""
    draw, is_plain = random.Random(seed).uniform, seed % 2 == 0
    crankpin = Stub(0.05, draw(0.02, 0.05), draw(0.0015, 0.004), *(() if is_plain else (0.001, 0.014)))
    journal = Stub(draw(0.05, 0.065), draw(0.018, 0.04), draw(0.0015, 0.004), 0.0 if is_plain else 0.001)
    return Throw(crankpin, journal, draw(0.035 if is_plain else 0.052, 0.06), draw(0.007, 0.03), draw(0.065, 0.11))


def speed(baseline: float) -> None:
    seconds = [best(partial(factors_of, _random_throw(seed)), 3) for seed in range(_THROWS)]
    print(f"\n| {_THROWS} random throws | Time | In baselines |\n|---|---|---|")
    for name, taken in (("median", statistics.median(seconds)), ("longest", max(seconds))):
        print(f"| {name} | {taken:.2f} s | {taken / baseline:.1f} |")
    print(f"| the fit | {1e3 * best(lambda: fitted(_random_throw(0)), 50):.2f} ms | |")
