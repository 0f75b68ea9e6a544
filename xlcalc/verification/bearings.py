"""The checks, charts and maps of each bearing of a case."""

import math
from collections.abc import Iterator

import numpy as np

from xlcalc import units
from xlcalc.bearing import field
from xlcalc.bearing.orbit import Orbit
from xlcalc.cranktrain.cycle import LoadTable
from xlcalc.errors import ConvergenceError, InputError
from xlcalc.inputs.case import SECTIONS, Values
from xlcalc.inputs.loads import read_loads
from xlcalc.text import Text as T
from xlcalc.units import DEG, MPA
from xlcalc.verification import lubrication, orbit_tables
from xlcalc.verification.results import Chart, Matrix, Part, Series
from xlcalc.verification.running import Running

ROUGHNESS_RATIO = 3  # film over combined roughness, from which the film is complete
# Where a bearing's size comes from when its own section leaves it out.
_SHARED = {
    "big_end": {"diameter_mm": "crankshaft.crankpin_diameter_mm"},
    "main_bearings": {"diameter_mm": "crankshaft.journal_diameter_mm"},
    "small_end": {"diameter_mm": "pin.outer_diameter_mm", "length_mm": "pin.small_end_width_mm"},
}
_METHODS = {
    "map": T("mobility map of the finite bearing", "carte de mobilité du palier fini"),
    "direct": T("two-dimensional solution at each step", "résolution bidimensionnelle à chaque pas"),
    "optimised_short": T("optimised short bearing", "palier court optimisé"),
    "short": T("short bearing", "palier court"),
}
_FRAMES = {
    "big_end": T(
        "Axes turn with the rod; +x points to the small end.", "Les axes suivent la bielle ; +x pointe vers le pied."
    ),
    "small_end": T(
        "Axes turn with the rod; +x points away from the big end. The pin is held in the piston and only rocks, so "
        "the film lives by squeeze. A real pin flexes, and often runs in mixed lubrication.",
        "Les axes suivent la bielle ; +x s'éloigne de la tête. L'axe, tenu dans le piston, ne fait qu'osciller : le "
        "film vit d'écrasement. Un axe réel fléchit, et travaille souvent en régime mixte.",
    ),
    "main_bearings": T(
        "Axes are the block's; +x runs up cylinder 1, at whose end the bearings are numbered from 1. Each throw "
        "bears half on each neighbour, which can understate the inner reactions by 30 %.",
        "Axes du bâti ; +x suit le cylindre 1, du côté duquel les paliers sont numérotés. Chaque coude porte par "
        "moitié sur ses deux voisins, ce qui peut sous-estimer de 30 % les réactions intermédiaires.",
    ),
    "bearing": T("Axes are those of the load table.", "Les axes sont ceux du diagramme de charge."),
}


def shell_of(running: Running, section: str) -> Values:
    given = dict(running.case.sections[section])
    for key, source in _SHARED.get(section, {}).items():
        home, _, name = source.partition(".")
        if key not in given and not running.case.has(source):
            raise InputError(f"{section}.{key} is missing. Give it, or {source}.")
        given.setdefault(key, running.case[home][name])
    return Values(given)


def load_tables(running: Running, section: str) -> list[LoadTable]:
    case = running.case
    if section == "bearing":
        values = case[section]
        if case.table is None:
            case.require(["bearing.loads"], "[bearing]")
        key = ("loads", *(values[name] for name in ("loads", "force_unit", "misalignment_angle_deg")))
        if key not in case.memo:  # at the case's own speed: a variant turns its journal in proportion
            case.memo[key] = read_loads(
                case.locate(values["loads"]) if case.table is None else case.table, running.engine["rpm"], values
            )
        return [case.memo[key]]
    if section == "main_bearings":
        return running.whole.main_loads(running.curve, running.area, running.engine.crankcase)
    forces = running.forces()
    return [(forces.big_end_loads if section == "big_end" else forces.small_end_loads)(running.curve.cycle)]


def _film_limit(part: Part, shell: Values) -> float | None:
    roughness = shell.journal_roughness, shell.shell_roughness
    if shell.film_limit or roughness == (None, None):
        return shell.film_limit
    if None in roughness:
        raise InputError(
            "A limit from roughness needs both journal_roughness_um and shell_roughness_um. Give the other."
        )
    part.uses(shell, "journal_roughness_um", "shell_roughness_um")
    limit, label = ROUGHNESS_RATIO * math.hypot(*roughness), T("Least admissible film", "Film minimal admissible")
    part.show("film_limit", label, limit, "µm", f"h_adm = {ROUGHNESS_RATIO}·√({{Rq_j}}² + {{Rq_s}}²)")
    return limit


def _checks(part: Part, shell: Values, solution: lubrication.Solution) -> None:
    part.uses(shell, "diameter_mm", "length_mm", "radial_clearance_um", "groove_width_mm")
    limits = {
        "min_film": _film_limit(part, shell),
        "specific_load": shell.specific_load_limit,
        "peak_pressure": shell.peak_pressure_limit,
    }
    equations = {"max_load": "F", "specific_load": "p = {F}/(({L} − {g})·{D})"}
    for name, (label, value) in orbit_tables.summary(solution).items():
        id, unit = units.split(name)
        figure = part.show(id, label, value, unit, equations.get(id, ""))
        if id in limits:
            part.check(figure, limits[id], at_least=id == "min_film")
    orbit = solution.orbit
    if orbit.contact:
        end = {-0.5: "z = −L/2", 0.5: "z = +L/2"}.get(float(orbit.thinnest_section[orbit.thinnest_row]))
        part.warnings.append(
            T(
                "{part}: the journal touches the shell at {angle}°{end}. Pressure, flow and friction cannot be given.",
                "{part} : l'arbre touche le coussinet à {angle}°{end}. Pression, débit et frottement ne peuvent "
                "être donnés.",
            ).fill(
                part=part.title, angle=round(orbit.loads.angle[orbit.thinnest_row] / DEG), end=f", {end}" if end else ""
            )
        )


def _charts(part: Part, orbit: Orbit) -> None:
    part.table("orbit", orbit_tables.by_angle(orbit))
    turn, clearance = np.linspace(0, 2 * np.pi, 121), T("Clearance", "Jeu")
    part.table(
        "clearance",
        {f"{axis}_um": (clearance, orbit.bearing.clearance * f(turn)) for axis, f in (("x", np.cos), ("y", np.sin))},
    )
    x, y, shaped = T("x", "x"), T("y", "y"), orbit_tables.is_shaped(orbit)
    paths = [Series("orbit", "x_um", "y_um", T("Journal's centre", "Centre de l'arbre"))]
    paths += [
        Series("orbit", f"x_{end}_um", f"y_{end}_um", orbit_tables.ENDS[end][1])
        for end in ("minus", "plus")
        if orbit.misaligned
    ]
    paths += [Series("clearance", "x_um", "y_um", guide=True)]
    part.charts.append(
        Chart(T("Load on the shell", "Diagramme polaire de charge"), x, y, (Series("orbit", "fx_n", "fy_n"),), True)
    )
    part.charts.append(
        Chart(T("Orbit in the clearance", "Trajectoire dans le cercle de jeu"), x, y, tuple(paths), True)
    )
    films = [f"film_{end}_um" for end in orbit_tables.ENDS] if shaped else ["film_um"]
    part.plot(T("Minimum film", "Hauteur minimale du film"), T("Film", "Film"), "orbit", *films)
    if not orbit.contact:
        part.plot(
            T("Peak film pressure", "Pression maximale du film"),
            T("Pressure", "Pression"),
            "orbit",
            "peak_pressure_mpa",
        )
        part.plot(
            T("Power lost", "Puissance dissipée"), T("Power", "Puissance"), "orbit", "power_full_w", "power_active_w"
        )


def _maps(part: Part, orbit: Orbit) -> None:
    turn, along = np.arange(360), np.arange(-5, 6) / 10
    angle, pressure = field.pressure_field(
        orbit, orbit.loads.angle[orbit.performance.peak_pressure.argmax()], turn * DEG, along
    )
    around = (pressure.max(axis=1).argmax() + np.arange(-180, 180, 20)) % 360  # so that a row lies on the peak
    title = T(
        "Film pressure in MPa at {angle}°: θ in degrees down, z/L across",
        "Pression du film en MPa à {angle}° : θ en degrés en lignes, z/L en colonnes",
    ).fill(angle=round(angle / DEG))
    part.matrices.append(Matrix(title, around, along, np.round(pressure[around] / MPA, 2)))
    holes = np.arange(0, 360, 5) * DEG
    worst, label = field.hole_pressure(orbit, holes), T("Pressure", "Pression")
    part.table(
        "oil_hole",
        {"hole_deg": (T("Place on the journal", "Position sur l'arbre"), holes), "pressure_mpa": (label, worst)},
    )
    part.plot(
        T("Greatest pressure over an oil hole", "Pression maximale sur un trou d'huile"),
        label,
        "oil_hole",
        "pressure_mpa",
    )
    part.show(
        "oil_hole_angle",
        T("Best place for an oil hole", "Meilleure position d'un trou d'huile"),
        field.best_hole(holes, worst),
        "°",
    )
    arcs = "; ".join(f"{first / DEG:.0f}°…{last / DEG:.0f}°" for first, last in field.clear_arcs(holes, worst))
    part.assumptions.append(
        T(
            "Places on the journal where an oil hole sees under {share} % of the peak pressure: {arcs}. They count "
            "in the direction of rotation, from the line of the journal that points along +x at angle 0.",
            "Positions de l'arbre où un trou d'huile voit moins de {share} % de la pression maximale : {arcs}. "
            "Elles se comptent dans le sens de rotation, depuis la ligne de l'arbre dirigée selon +x à l'angle 0.",
        ).fill(share=100 * field.LOADED, arcs=arcs or T("none", "aucune"))
    )


def verify_bearings(running: Running, section: str, detail: bool) -> Iterator[Part]:
    """Without `detail`, the checks and figures alone."""
    shell = shell_of(running, section)
    for number, loads in enumerate(load_tables(running, section), 1):
        part = Part(section, SECTIONS[section].title)
        if section == "main_bearings":
            part = Part(f"main_{number}", T("Main bearing {n}", "Palier de vilebrequin {n}").fill(n=number))
        try:
            solution = lubrication.solve(shell, running.case["oil"], loads, running.engine.rpm)
            _checks(part, shell, solution)
        except (InputError, ConvergenceError) as error:
            error.args = (f"[{section}] {error}",)
            raise
        orbit = solution.orbit
        if section == "bearing":
            part.readings.append(
                T(
                    "The load table has {rows} rows over {cycle}°, and its greatest load is {load} N.",
                    "Le diagramme de charge a {rows} lignes sur {cycle}°, et sa charge maximale est de {load} N.",
                ).fill(rows=len(loads.angle), cycle=round(loads.cycle / DEG), load=np.hypot(*loads.force.T).max())
            )
        if detail:
            part.assumptions += [
                _FRAMES[section],
                T(
                    "Rigid, smooth surfaces; a flooded film of one viscosity; a journal without mass. Method: "
                    "{method}, with {condition}'s condition.",
                    "Surfaces rigides et lisses ; film gavé, de viscosité uniforme ; arbre sans masse. Méthode : "
                    "{method}, conditions de {condition}.",
                ).fill(
                    method=_METHODS[orbit.method], condition=orbit.bearing.condition.replace("gumbel", "gümbel").title()
                ),
            ]
            _charts(part, orbit)
            if not orbit.contact:
                _maps(part, orbit)
        yield part
