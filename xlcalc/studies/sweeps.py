"""Studies along inputs: a sweep, the smallest value that passes, and the best clearance."""

import itertools
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from xlcalc.arrays import Array
from xlcalc.errors import InputError
from xlcalc.inputs.fields.study import MOST_POINTS
from xlcalc.studies.runner import Point
from xlcalc.studies.study import UTILISATION, Study, input_column, show_input
from xlcalc.text import Text as T
from xlcalc.text import both, number
from xlcalc.units import UM
from xlcalc.verification import search
from xlcalc.verification.results import PASS, Chart, Column, Matrix, Series, thinned
from xlcalc.verification.verify import verify

_FILM = T("Minimum film", "Hauteur minimale du film")
_MOST_LINES = 6


def _responses(study: Study, points: Sequence[Point]) -> list[tuple[T, str, Array]]:
    """What is worth a chart: the worst utilisation, and the worst of the bearings' figures."""
    found = [(UTILISATION, "", np.array([point.utilisation for point in points]))]
    for name, worst in (
        ("min_film", np.min),
        ("peak_pressure", np.max),
        ("power_full", np.max),
        ("temperature", np.max),
    ):
        figure = next(
            (
                figure
                for id, (_, figure) in study.figures.items()
                if id.partition(".")[2] == name and figure.unit != "bar"
            ),
            None,
        )
        if figure:
            found.append((figure.label, figure.unit, worst(study.values(points, name), axis=1)))
    known = [values[np.isfinite(values)] for _, _, values in found]
    moving = [response for response, values in zip(found, known, strict=True) if len(values) and np.ptp(values) > 0]
    return moving or [response for response, values in zip(found, known, strict=True) if len(values)][:1]


def _plot(study: Study, keys: Sequence[str], points: Sequence[Point]) -> None:
    """Each response against the first input, with a line for some values of the second."""
    if not points:
        return
    inputs = np.array([point.inputs for point in points])
    first, row = np.unique(inputs[:, 0], return_inverse=True)
    second, place = np.unique(inputs[:, -1] * (len(keys) > 1), return_inverse=True)
    axis = input_column(keys[0], first)
    for index, (label, unit, values) in enumerate(_responses(study, points)):
        grid = np.full((len(first), len(second)), np.nan)
        grid[row, place] = np.where(np.isfinite(values), values, np.nan)
        lines = {
            f"line_{line}": Column(
                both(f"{number(second[line])} {input_column(keys[-1], 0).unit}") if len(keys) > 1 else label,
                unit,
                grid[:, line],
            )
            for line in thinned(second[:, None], _MOST_LINES)
        }
        study.part.tables[f"sweep_{index}"] = {"input": axis, **lines}
        study.part.charts.append(
            Chart(label, axis.label, label, tuple(Series(f"sweep_{index}", "input", line) for line in lines))
        )
        if len(keys) > 1 and index < 2:
            down, across = thinned(first[:, None], 25), thinned(second[:, None], 11)
            title = T("{what}: {a} down, {b} across", "{what} : {a} en lignes, {b} en colonnes").fill(
                what=label, a=keys[0], b=keys[1]
            )
            study.part.matrices.append(Matrix(title, first[down], second[across], grid[np.ix_(down, across)]))


def sweep(study: Study) -> None:
    plan, suffixes = study.plan, ["", "2"] if study.plan.vary2 else [""]
    study.case.require([f"study.{key}{suffix}" for suffix in suffixes for key in ("vary", "low", "high")], "A sweep")
    keys = [study.input(f"vary{suffix}") for suffix in suffixes]
    if len(set(keys)) < len(keys):
        raise InputError(f"study.vary2 = {keys[0]} is the same as study.vary. Name another input.")
    if np.prod([plan[f"points{suffix}"] for suffix in suffixes]) > MOST_POINTS:
        raise InputError(f"study.points times study.points2 is over {MOST_POINTS:,}, the limit. Use fewer.")
    for suffix in suffixes:
        search.require_range(plan[f"low{suffix}"], plan[f"high{suffix}"])
    axes = [np.linspace(plan[f"low{s}"], plan[f"high{s}"], plan[f"points{s}"]).tolist() for s in suffixes]
    run = study.runner(keys, plan.part)
    if "engine.rpm" in keys and len(study.case["pressure"]["trace"] or ()) < 2:
        study.part.warnings.append(
            T(
                "The cylinder pressure, or the load table, is the same at every speed. Give several traces, with "
                "trace_rpm, for it to follow.",
                "La pression, ou le diagramme de charge, est la même à tout régime. Donner plusieurs relevés, avec "
                "trace_rpm, pour qu'elle suive.",
            )
        )
    try:
        run(list(itertools.product(*axes)))
    finally:
        _plot(study, keys, run.points)


def smallest(study: Study) -> None:
    plan = study.plan
    study.case.require(["study.vary", "study.low", "study.high"], "kind = smallest")
    key = study.input("vary")
    run = study.runner([key], plan.part)
    try:
        found = search.least_passing(
            lambda values: [p.verdict == PASS for p in run([(v,) for v in values])], plan.low, plan.high, plan.points
        )
    finally:
        _plot(study, [key], run.points)
    if found is None:
        study.failed = True
        study.part.warnings.append(
            T(
                "No value of {key} from {low} to {high} passes every check.",
                "Aucune valeur de {key} de {low} à {high} ne satisfait tous les critères.",
            ).fill(key=key, low=plan.low, high=plan.high)
        )
        return
    show_input(
        study.part,
        "smallest",
        T("Smallest {key} that passes", "Plus petite valeur conforme de {key}").fill(key=key),
        key,
        found,
    )
    if found == plan.low:
        study.part.warnings.append(
            T(
                "The lowest value tried passes: a smaller one may too.",
                "La plus basse valeur essayée convient : une plus petite le peut aussi.",
            )
        )


def best_clearance(study: Study) -> None:
    section, case, part = study.bearing(), study.case, study.part
    key, nominal = f"{section}.radial_clearance_um", case[section]["radial_clearance_um"]
    low, high = study.plan.low or max(nominal / 4, 1.0), study.plan.high or nominal * 3
    if low <= 0:
        raise InputError(f"study.low = {low:g} is no clearance. Give a radial clearance in µm.")
    variants = {"isothermal": (T("one viscosity", "viscosité constante"), case)}
    if case["oil"].supply is None:
        part.assumptions.append(
            T(
                "Without oil.supply_c there is no heat balance, which would move the best clearance upwards.",
                "Sans oil.supply_c il n'y a pas de bilan thermique, lequel donnerait un jeu optimal plus grand.",
            )
        )
    else:  # the comparison holds the viscosity that the case's own clearance settles at
        figures = [figure for one in verify(case, detail=False, only=[section]).parts for figure in one.figures]
        held = {"viscosity_mpas": min(figure.value for figure in figures if figure.id.endswith(".viscosity"))}
        fixed = replace(case, sections={**case.sections, "oil": held})
        variants = {
            "thermal": (T("heat balance", "bilan thermique"), case),
            "isothermal": (variants["isothermal"][0], fixed),
        }
    series = []
    for id, (label, variant) in variants.items():
        run = study.runner([key], section, variant)
        best, film = search.greatest(lambda values, run=run: list(study.films(run([(v,) for v in values]))), low, high)  # type: ignore[misc]
        show_input(
            part,
            f"{id}_clearance",
            T("Best radial clearance, {how}", "Jeu radial optimal, {how}").fill(how=label),
            key,
            best,
        )
        part.show(
            f"{id}_film", T("Its minimum film, {how}", "Son film minimal, {how}").fill(how=label), film * UM, "µm"
        )
        if best in (low, high):
            part.warnings.append(
                T(
                    "With {how}, the best clearance is at an end of the range tried, {low} to {high} µm.",
                    "Avec {how}, le jeu optimal est à une borne de la plage essayée, {low} à {high} µm.",
                ).fill(how=label, low=float(low), high=float(high))
            )
        points = sorted(run.points, key=lambda point: point.inputs)
        part.tables[id] = {
            "clearance": input_column(key, [p.inputs[0] for p in points]),
            "film": Column(label, "µm", study.films(points)),
        }
        series.append(Series(id, "clearance", "film"))
    part.charts.append(
        Chart(T("Film against clearance", "Film selon le jeu"), input_column(key, 0).label, _FILM, tuple(series))
    )
