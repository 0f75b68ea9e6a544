"""An orbit as named figures and columns, for cells and reports alike. Names end in their unit; values are in SI."""

import numpy as np

from xlcalc.arrays import Array
from xlcalc.bearing.heat import supply_flow
from xlcalc.bearing.orbit import Orbit
from xlcalc.text import Text as T
from xlcalc.verification.engine import ANGLE
from xlcalc.verification.lubrication import Solution

ENDS = {
    "minus": (-0.5, T("z = −L/2", "z = −L/2")),
    "middle": (0.0, T("middle", "milieu")),
    "plus": (0.5, T("z = +L/2", "z = +L/2")),
}


def is_shaped(orbit: Orbit) -> bool:
    return bool(orbit.misaligned or orbit.bearing.taper or orbit.bearing.hourglass)


def summary(solution: Solution) -> dict[str, tuple[T, float]]:
    orbit, supply = solution.orbit, solution.supply
    angle, row, load = orbit.loads.angle, orbit.thinnest_row, np.hypot(*orbit.loads.force.T).max()
    at = (
        T("Angle of contact", "Angle du contact")
        if orbit.contact
        else T("Angle of the minimum film", "Angle du film minimal")
    )
    rows = {
        "min_film_um": (T("Minimum film", "Hauteur minimale du film"), orbit.film[row]),
        "min_film_angle_deg": (at, angle[row]),
        "max_eccentricity": (
            T("Greatest eccentricity ratio", "Excentricité relative maximale"),
            np.hypot(*orbit.position.T).max(),
        ),
        "max_load_n": (T("Greatest load", "Charge maximale"), load),
        "specific_load_mpa": (T("Specific load", "Pression diamétrale"), load / orbit.bearing.projected_area),
        "viscosity_mpas": (T("Viscosity in the film", "Viscosité dans le film"), orbit.bearing.viscosity),
    }
    if solution.temperature is not None:
        rows["temperature_c"] = T("Effective temperature", "Température effective"), solution.temperature
    if is_shaped(orbit):
        rows["min_film_z_mm"] = (
            T("Its place along the bearing, z", "Sa position axiale z"),
            orbit.thinnest_section[row] * orbit.bearing.length,
        )
        for name, (zeta, end) in ENDS.items():
            rows[f"min_film_{name}_um"] = (
                T("Minimum film, {end}", "Film minimal, {end}").fill(end=end),
                orbit.film_at(zeta).min(),
            )
    if orbit.misaligned:
        rows["misalignment_degree"] = (
            T("Greatest degree of misalignment", "Degré de mésalignement maximal"),
            orbit.misalignment_degree.max(),
        )
    if orbit.contact:
        return rows
    film = orbit.performance
    rows |= {
        "peak_pressure_mpa": (T("Peak film pressure", "Pression maximale du film"), film.peak_pressure.max()),
        "peak_pressure_angle_deg": (
            T("Angle of the peak pressure", "Angle de la pression maximale"),
            angle[film.peak_pressure.argmax()],
        ),
        "side_flow_l_min": (T("Mean side flow", "Débit axial moyen"), orbit.mean(film.flow)),
        "torque_full_nm": (
            T("Mean friction torque, full film", "Couple de frottement moyen, film complet"),
            orbit.mean(film.torque_full),
        ),
        "torque_active_nm": (
            T("Mean friction torque, active zone", "Couple de frottement moyen, zone active"),
            orbit.mean(film.torque_active),
        ),
        "power_full_w": (
            T("Mean power lost, full film", "Puissance dissipée moyenne, film complet"),
            orbit.mean(film.power_full),
        ),
        "power_active_w": (
            T("Mean power lost, active zone", "Puissance dissipée moyenne, zone active"),
            orbit.mean(film.power_active),
        ),
    }
    if is_shaped(orbit):
        rows["max_moment_nm"] = (
            T("Greatest moment on the shell", "Moment de mésalignement maximal"),
            np.hypot(*film.moment.T).max(),
        )
    if supply:
        flow = supply_flow(orbit, supply.pressure, supply.hole_diameter)
        rows["supply_flow_l_min"] = T("Flow driven by the supply", "Débit dû à l'alimentation"), flow
    rows["closure"] = (
        T("Gap between the orbit's ends, over the film", "Écart de fermeture, rapporté au film"),
        orbit.closure,
    )
    return rows


def by_angle(orbit: Orbit) -> dict[str, tuple[T, Array]]:
    """After contact there is no pressure, flow or friction to give."""
    loads, clearance = orbit.loads, orbit.bearing.clearance
    columns = {
        "angle_deg": (ANGLE, loads.angle),
        "x_um": (T("Journal's centre, x", "Centre de l'arbre, x"), orbit.position[:, 0] * clearance),
        "y_um": (T("Journal's centre, y", "Centre de l'arbre, y"), orbit.position[:, 1] * clearance),
        "eccentricity": (T("Eccentricity ratio", "Excentricité relative"), np.hypot(*orbit.position.T)),
        "film_um": (T("Minimum film", "Film minimal"), orbit.film),
        "fx_n": (T("Load, x", "Charge, x"), loads.force[:, 0]),
        "fy_n": (T("Load, y", "Charge, y"), loads.force[:, 1]),
    }
    if not orbit.contact:
        film = orbit.performance
        columns |= {
            "peak_pressure_mpa": (T("Peak pressure", "Pression maximale"), film.peak_pressure),
            "side_flow_l_min": (T("Side flow", "Débit axial"), film.flow),
            "torque_full_nm": (T("Friction, full film", "Frottement, film complet"), film.torque_full),
            "torque_active_nm": (T("Friction, active zone", "Frottement, zone active"), film.torque_active),
            "torque_shell_nm": (T("Friction on the shell", "Frottement sur le coussinet"), film.torque_shell),
            "power_full_w": (T("Full film", "Film complet"), film.power_full),
            "power_active_w": (T("Active zone", "Zone active"), film.power_active),
        }
    if not is_shaped(orbit):
        return columns
    for name, (zeta, end) in ENDS.items():
        columns[f"film_{name}_um"] = T("Film, {end}", "Film, {end}").fill(end=end), orbit.film_at(zeta)
        for axis, values in zip("xy", orbit.position_at(zeta).T, strict=True) if zeta else ():
            columns[f"{axis}_{name}_um"] = (
                T("{axis}, {end}", "{axis}, {end}").fill(axis=axis, end=end),
                values * clearance,
            )
    columns["misalignment_degree"] = T("Degree of misalignment", "Degré de mésalignement"), orbit.misalignment_degree
    if not orbit.contact:
        columns |= {
            "flow_minus_l_min": (T("Flow, z = −L/2", "Débit, z = −L/2"), film.flow_minus),
            "flow_plus_l_min": (T("Flow, z = +L/2", "Débit, z = +L/2"), film.flow_plus),
            "moment_x_nm": (T("Moment about x", "Moment autour de x"), -film.moment[:, 1]),
            "moment_y_nm": (T("Moment about y", "Moment autour de y"), film.moment[:, 0]),
        }
    return columns
