"""Monte Carlo over a bearing's clearance, viscosity, taper and misalignment."""

from collections.abc import Sequence

import numpy as np

from xlcalc.arrays import Array
from xlcalc.errors import InputError
from xlcalc.studies.runner import ERROR, Point
from xlcalc.studies.study import Study, input_column
from xlcalc.text import Text as T
from xlcalc.units import UM
from xlcalc.verification.results import FAIL, NOT_CHECKED, Chart, Column, Series

_PERCENTILES = (1, 5, 50, 95)


def _draw(study: Study, section: str) -> dict[str, Array]:
    """Normal deviations, cut off at the tolerance. Each input has its own stream, so more samples extend the same
    ones.
    """
    from scipy.special import ndtr, ndtri

    plan, shell, oil = study.plan, study.case[section], study.case["oil"]
    uniform = np.random.default_rng(plan.seed).random((plan.samples, 5))
    share = ndtri(ndtr(-3) + uniform * (ndtr(3) - ndtr(-3))) / 3
    drawn = {}
    if plan["clearance_tolerance_um"]:
        drawn[f"{section}.radial_clearance_um"] = (
            shell["radial_clearance_um"] + plan["clearance_tolerance_um"] * share[:, 0]
        )
    for key in ["viscosity_mpas"] if oil.viscosity else ["viscosity_100c_cst", "viscosity_40c_cst"]:
        if plan.viscosity_tolerance and oil[key]:
            drawn[f"oil.{key}"] = oil[key] * (1 + plan.viscosity_tolerance * share[:, 1])
    if plan["taper_tolerance_um"]:
        drawn[f"{section}.taper_um"] = shell["taper_um"] + plan["taper_tolerance_um"] * share[:, 2]
    if plan["misalignment_tolerance_um"]:
        tilt = shell["misalignment_um"] * np.exp(1j * shell.misalignment_angle)
        tilt = tilt + plan["misalignment_tolerance_um"] * share[:, 3] * np.exp(2j * np.pi * uniform[:, 4])
        drawn |= {
            f"{section}.misalignment_um": np.abs(tilt),
            f"{section}.misalignment_angle_deg": np.angle(tilt, deg=True),
        }
    if not drawn:
        raise InputError(
            "kind = tolerances needs a tolerance, such as study.clearance_tolerance_um. Give at least one."
        )
    return drawn


def _influences(study: Study, keys: Sequence[str], inputs: Array, films: Array) -> None:
    """Rank correlations with the film, the strongest first. A taper acts by its size."""
    found = []
    for key, values in zip(keys, inputs.T, strict=True):
        if not key.endswith(("angle_deg", "40c_cst")) and np.ptp(films) > 0:
            ranks = [
                np.searchsorted(ordered := np.sort(x), x) + np.searchsorted(ordered, x, "right")
                for x in (np.abs(values), films)
            ]
            found.append((float(np.corrcoef(np.array(ranks, float))[0, 1]), key))
    for correlation, key in sorted(found, key=lambda pair: -abs(pair[0])):
        label = T("Rank correlation with the film: {name}", "Corrélation de rang avec le film : {name}").fill(
            name=input_column(key, 0).label
        )
        study.part.show(f"influence_{key.partition('.')[2]}", label, correlation, "")


def _describe(study: Study, keys: Sequence[str], points: Sequence[Point]) -> None:
    part, good = study.part, [point for point in points if point.verdict != ERROR]
    if len(good) < 2:
        return
    films = study.films(good)
    part.show("least_film", T("Thinnest film", "Film le plus mince"), films.min() * UM, "µm")
    for level, film in zip(_PERCENTILES, np.percentile(films, _PERCENTILES), strict=True):
        part.show(f"film_p{level}", T("Film, percentile {n}", "Film, centile {n}").fill(n=level), film * UM, "µm")
    part.show("mean_film", T("Mean film", "Film moyen"), films.mean() * UM, "µm")
    part.show("film_deviation", T("Its standard deviation", "Son écart type"), films.std(ddof=1) * UM, "µm")
    if any(point.verdict == NOT_CHECKED for point in good):
        part.show("contact_share", T("Share in contact", "Part en contact"), np.mean(films <= 0), "%")
        part.warnings.append(
            T(
                "The bearing has no limit, so the share that fails is not checked.",
                "Le palier n'a pas de limite : la part non conforme n'est pas vérifiée.",
            )
        )
    else:
        failing = np.mean([point.verdict in (FAIL, ERROR) for point in points])
        part.show(
            "fail_share",
            T("Share that fails, or cannot be solved", "Part non conforme, ou sans solution"),
            failing,
            "%",
        )
        if 0 < failing < 1:
            error = np.sqrt(failing * (1 - failing) / len(points))
            part.show("fail_share_error", T("Its standard error", "Son erreur type"), error, "%")
    _influences(study, keys, np.array([point.inputs for point in good]), films)
    counts, edges = np.histogram(films, min(30, max(5, round(len(good) ** 0.5))))
    film, share = T("Minimum film", "Film minimal"), T("Share of engines", "Part des moteurs")
    steps = np.concatenate([[0], np.repeat(100 * counts / len(good), 2), [0]])
    part.tables["histogram"] = {"film": Column(film, "µm", np.repeat(edges, 2)), "share": Column(share, "%", steps)}
    part.tables["cumulative"] = {
        "film": Column(film, "µm", np.percentile(films, range(101))),
        "share": Column(share, "%", np.arange(101.0)),
    }
    for table, title in (
        ("histogram", T("Distribution of the film", "Distribution du film")),
        ("cumulative", T("Share below a film", "Part sous un film donné")),
    ):
        part.charts.append(Chart(title, film, share, (Series(table, "film", "share"),)))


def tolerances(study: Study) -> None:
    section = study.bearing()
    drawn = _draw(study, section)
    run = study.runner(list(drawn), section)
    study.part.assumptions.append(
        T(
            "Inputs are independent and normal, with the tolerance as three standard deviations, and none beyond it.",
            "Les données sont indépendantes et normales ; la tolérance vaut trois écarts types et n'est jamais "
            "dépassée.",
        )
    )
    try:
        run(np.column_stack(list(drawn.values())).tolist())
    finally:
        _describe(study, list(drawn), run.points)
