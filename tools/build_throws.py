"""Make the fit of the throw's finite elements: python -m tools.build_throws (about two minutes).

The runs are kept in tools/throws.csv, and those that test the fit in tests/validation/throws.csv. With --solve they are
solved again first, which takes 2 s of one core for each. The first runs reach beyond the fit's range, so that it is as
good at its edges as within.
"""

import sys
from concurrent.futures import ProcessPoolExecutor
from dataclasses import astuple, replace
from pathlib import Path

import numpy as np
from scipy.linalg import cho_factor, cho_solve
from scipy.optimize import minimize
from scipy.spatial.distance import cdist
from scipy.stats import qmc

from xlcalc.core.arrays import Array
from xlcalc.physics.geometry.throw import Stub, Throw
from xlcalc.physics.throw import fit
from xlcalc.physics.throw.elements import factors_of
from xlcalc.physics.throw.factors import Factors
from xlcalc.physics.throw.proportions import RANGES
from xlcalc.physics.throw.solution import is_fitted

RUNS = Path(__file__).with_name("throws.csv")
KEPT_BACK = Path(__file__).parents[1] / "tests" / "validation" / "throws.csv"
_WIDE, _WITHIN, _FOR_THE_TEST = 1200, 500, 100  # the numbers of runs
# The proportions of the wide runs, over the crankpin's diameter.
_OVERLAPS, _WEBS, _WIDEST, _JOURNALS = (-0.2, 0.56), (0.125, 0.8), 2.3, (0.8, 1.45)
_CRANKPIN_LENGTHS, _JOURNAL_LENGTHS, _FILLETS = (0.34, 1.2), (0.34, 1.0), (0.025, 0.115)
_GREATEST_BORE = 0.6  # over its own stub's diameter
_PLAIN = 0.45  # the share of the stubs that have no recess, and that of those which have no bore
_STUB = ("diameter", "length", "fillet", "recess", "bore")
_COLUMNS = [f"{stub}_{size}" for stub in ("crankpin", "journal") for size in _STUB]
_COLUMNS += ["crank_radius", "web_thickness", "web_width", *Factors._fields]


def _geometric(share: float, ends: tuple[float, float]) -> float:
    return float(ends[0] * (ends[1] / ends[0]) ** share)


def _stub(diameter: float, web: float, lengths: tuple[float, float], shares: Array) -> Stub:
    length, fillet = _geometric(shares[0], lengths), _geometric(shares[1], _FILLETS)
    deepest = min(RANGES["T_H/R_H"].fitted[1] * fillet, RANGES["T_H/W"].fitted[1] * web)
    recess, area = np.interp(shares[2:], [_PLAIN, 1], [0, 1]).tolist()
    return Stub(diameter, length, fillet, recess * deepest, diameter * _GREATEST_BORE * area**0.5)


def throw_at(shares: Array) -> Throw:
    """Give the throw at a point of the unit cube. Its crankpin's diameter is 1, and usual proportions are denser."""
    overlap = float(np.interp(shares[0], [0, 0.2, 1], [_OVERLAPS[0], 0, _OVERLAPS[1]]))
    journal = float(np.interp(shares[2], [0, 0.15, 0.85, 1], [_JOURNALS[0], 1, 1.35, _JOURNALS[1]]))
    web = _geometric(shares[1], _WEBS)
    stubs = _stub(1.0, web, _CRANKPIN_LENGTHS, shares[3:7]), _stub(journal, web, _JOURNAL_LENGTHS, shares[7:11])
    throw = Throw(*stubs, (1 + journal) / 2 - overlap, web, 0.0)
    return replace(throw, web_width=float(np.interp(shares[11], [0.05, 1], [throw.least_width, _WIDEST])))


def drawn() -> list[Throw]:
    """List the wide throws, then those within the fit's range, and last those for the test."""
    throws = list(map(throw_at, qmc.Sobol(12, seed=1).random(4096)))
    return [*throws[:_WIDE], *list(filter(is_fitted, throws[_WIDE:]))[: _WITHIN + _FOR_THE_TEST]]


def _row(throw: Throw) -> list[float]:
    sizes = throw.crank_radius, throw.web_thickness, throw.web_width
    return [*astuple(throw.crankpin), *astuple(throw.journal), *sizes, *factors_of(throw)]


def _solve() -> None:
    with ProcessPoolExecutor() as pool:
        rows = list(pool.map(_row, drawn()))
    for path, own in ((RUNS, rows[:-_FOR_THE_TEST]), (KEPT_BACK, rows[-_FOR_THE_TEST:])):
        np.savetxt(path, own, "%.6g", ",", header=",".join(_COLUMNS), comments="")


def runs_in(path: Path) -> list[tuple[Throw, Factors]]:
    rows = np.loadtxt(path, delimiter=",", skiprows=1).tolist()
    return [(Throw(Stub(*row[:5]), Stub(*row[5:10]), *row[10:13]), Factors(*row[13:])) for row in rows]


def _likelihood(logarithms: Array, features: Array, misses: Array) -> tuple[float, Array, Array]:
    """Give minus the log of the marginal likelihood, its gradient, and the runs' weights (Rasmussen and Williams, 5.4).

    `logarithms` are those of each feature's scale, of the kernel's variance and of the noise's. scikit-learn would hold
    a matrix for each of them, and take an hour.
    """
    scaled, (variance, noise) = features / np.exp(logarithms[:-2]), np.exp(logarithms[-2:])
    kernel, slope = (variance * one for one in fit.matern(cdist(scaled, scaled, "sqeuclidean")))
    factor = cho_factor(kernel + noise * np.eye(len(misses)))
    inverse = cho_solve(factor, np.eye(len(misses)))
    weights = inverse @ misses
    surprise = inverse - np.outer(weights, weights)
    pull = surprise * slope
    of_the_scales = pull.sum(axis=1) @ scaled**2 - (scaled * (pull @ scaled)).sum(axis=0)
    gradient = np.append(of_the_scales, [(surprise * kernel).sum() / 2, np.trace(surprise) * noise / 2])
    return misses @ weights / 2 + np.log(np.diag(factor[0])).sum(), gradient, variance * weights


def _fit_of(features: Array, results: Array) -> tuple[Array, float, Array, Array]:
    """Give the slopes, the intercept, the kernel's scales and the runs' weights for one result."""
    with_ones, spread = np.column_stack([features, np.ones(len(results))]), features.std(axis=0)
    line = np.linalg.lstsq(with_ones, results, rcond=1e-8)[0]
    given, count = (features / spread, results - with_ones @ line), len(spread)
    start, bounds = [*[3.0] * count, -1.0, -10.0], [*[(-1, 7)] * count, (-8, 6), (-14, 0)]
    best = minimize(lambda at: _likelihood(at, *given)[:2], start, jac=True, bounds=bounds, options={"maxiter": 50}).x
    return line[:-1], line[-1], np.exp(best[:-2]) * spread, _likelihood(best, *given)[2]


def main() -> None:
    if "--solve" in sys.argv:
        _solve()
    runs = runs_in(RUNS)
    features = np.array([fit.features_of(throw) for throw, _ in runs])
    fits = [_fit_of(features, results) for results in np.transpose([fit.logarithms_of(*run) for run in runs])]
    slopes, intercepts, scales, weights = map(np.array, zip(*fits, strict=True))
    np.savez_compressed(
        fit.FILE, features=features, slopes=slopes, intercepts=intercepts, scales=scales, weights=weights
    )


if __name__ == "__main__":
    main()
