"""A bearing's tables and charts, and the maps of its film."""

from typing import TYPE_CHECKING

import numpy as np

from xlcalc.analyses import orbit_tables
from xlcalc.arrays import Array
from xlcalc.bearing import holes
from xlcalc.bearing.orbit import Orbit
from xlcalc.core.text import Text as T
from xlcalc.core.text import verbatim
from xlcalc.core.units import DEG, UNITS
from xlcalc.findings.curves import Chart, Matrix, Series
from xlcalc.findings.model import Part
from xlcalc.findings.quantities import ENDS

if TYPE_CHECKING:
    from xlcalc.bearing.fed.orbit import FedOrbit

_PRESSURE, _X, _Y = T("Pressure"), verbatim("x"), verbatim("y")
_AROUND, _ALONG = np.arange(360), np.arange(-20, 21) / 40  # of a map: degrees, and z/L
_OUTLINE = np.linspace(0, 2 * np.pi, 121)
_LABELS = {
    "angle_deg": T("Crank angle"),
    "x_um": T("Journal's centre, x"),
    "y_um": T("Journal's centre, y"),
    "eccentricity": T("Eccentricity ratio"),
    "film_um": T("Minimum film"),
    "fx_n": T("Load, x"),
    "fy_n": T("Load, y"),
    "peak_pressure_mpa": T("Peak pressure"),
    "side_flow_l_min": T("Side flow"),
    "torque_full_nm": T("Friction, full film"),
    "torque_active_nm": T("Friction, active zone"),
    "torque_shell_nm": T("Friction on the shell"),
    "power_full_w": T("Full film"),
    "power_active_w": T("Active zone"),
    **{f"film_{id}_um": T("Film, {end}", end=end) for id, end in ENDS.items()},
    **{f"{axis}_{id}_um": T("{axis}, {end}", axis=axis, end=end) for id, end in ENDS.items() for axis in "xy"},
    "misalignment_degree": T("Degree of misalignment"),
    "flow_minus_l_min": T("Flow, z = −L/2"),
    "flow_plus_l_min": T("Flow, z = +L/2"),
    "moment_x_nm": T("Moment about x"),
    "moment_y_nm": T("Moment about y"),
    "hole_deg": T("Place on the journal"),
    "pressure_mpa": _PRESSURE,
    "inflow_l_min": T("Flow from the feed"),
    "friction_nm": T("Friction"),
    "power_w": T("Oil that is there"),
    "filling": T("Oil in the gap"),
    "asperity_pressure_mpa": T("Asperity pressure"),
    "asperity_power_w": T("Asperities"),
    "place_deg": T("Place on the shell, from +x"),
    "at_peak_um": T("At the peak pressure"),
    "at_thinnest_um": T("At the minimum film"),
    "round_um": T("Unloaded"),
}


def _bore(part: Part, orbit: "FedOrbit") -> None:
    """The clearance that a centred journal would find round the bent shell."""
    clearance, peak = orbit.bearing.clearance, int(orbit.performance.peak_pressure.argmax())
    columns = {
        "place_deg": _OUTLINE,
        "at_peak_um": clearance + orbit.bore(peak, _OUTLINE),
        "at_thinnest_um": clearance + orbit.bore(orbit.thinnest_row, _OUTLINE),
        "round_um": np.full(len(_OUTLINE), clearance),
    }
    part.tabulate("bore", columns, _LABELS)
    lines = (Series("bore", "place_deg", name, guide=name == "round_um") for name in list(columns)[1:])
    part.charts.append(Chart(T("Deformed clearance"), _LABELS["place_deg"], T("Clearance"), tuple(lines)))


def _orbit(part: Part, orbit: Orbit) -> None:
    part.tabulate("orbit", orbit_tables.by_angle(orbit), _LABELS)
    radius = orbit.bearing.clearance
    part.tabulate("clearance", {"x_um": radius * np.cos(_OUTLINE), "y_um": radius * np.sin(_OUTLINE)}, _LABELS)
    paths = [Series("orbit", "x_um", "y_um", T("Journal's centre"))]
    if orbit.misaligned:
        paths += [Series("orbit", f"x_{end}_um", f"y_{end}_um", ENDS[end]) for end in ("minus", "plus")]
    clearance = Series("clearance", "x_um", "y_um", T("Clearance"), guide=True)
    part.charts.append(Chart(T("Load on the shell"), _X, _Y, (Series("orbit", "fx_n", "fy_n"),), square=True))
    part.charts.append(Chart(T("Orbit in the clearance"), _X, _Y, (*paths, clearance), square=True))
    films = [f"film_{end}_um" for end in ENDS] if orbit_tables.is_shaped(orbit) else ["film_um"]
    part.plot(T("Minimum film"), T("Film"), "orbit", *films)
    if orbit_tables.is_fed(orbit) and orbit.bearing.housing and not orbit.contact:
        _bore(part, orbit)
    part.plot(T("Peak film pressure"), _PRESSURE, "orbit", "peak_pressure_mpa")
    part.plot(T("Asperity pressure"), _PRESSURE, "orbit", "asperity_pressure_mpa")
    true = ["power_w"] * orbit_tables.is_fed(orbit)
    part.plot(T("Power lost"), T("Power"), "orbit", "power_full_w", "power_active_w", *true)
    part.plot(T("Oil in and out"), T("Flow"), "orbit", "inflow_l_min", "side_flow_l_min")


def _fed_maps(orbit: "FedOrbit") -> list[tuple[T, Array, str]]:
    row = orbit.thinnest_row
    title = T("Oil in the gap at {angle}°, when the film is thinnest", angle=round(orbit.loads.angle[row] / DEG))
    maps = [(title, orbit.fields(row, _AROUND * DEG, _ALONG).filling, "%")]
    if orbit.bearing.roughness and orbit.asperity_pressure.max() > 1e3:
        title = T("Where it wears: asperity pressure × sliding speed, mean of the cycle")
        maps.append((title, orbit.wear(_AROUND * DEG, _ALONG), "MPa·m/s"))
    return maps


def _maps(part: Part, orbit: Orbit) -> None:
    """All have the peak pressure near their middle."""
    row = int(orbit.performance.peak_pressure.argmax())
    pressure = orbit.pressure_field(row, _AROUND * DEG, _ALONG)
    around = (30 * round(pressure.max(axis=1).argmax() / 30) + _AROUND - 180) % 360
    title = T(
        "Film pressure at {angle}°: round the shell to the right, z/L upwards",
        angle=round(orbit.loads.angle[row] / DEG),
    )
    for words, values, unit in [(title, pressure, "MPa"), *(_fed_maps(orbit) if orbit_tables.is_fed(orbit) else ())]:
        part.maps.append(Matrix(words, around, _ALONG, values[around] / UNITS[unit].size, unit))


def _oil_hole(part: Part, orbit: Orbit) -> None:
    places = np.arange(0, 360, 5) * DEG
    worst = holes.hole_pressure(orbit, places)
    part.tabulate("oil_hole", {"hole_deg": places, "pressure_mpa": worst}, _LABELS)
    part.plot(T("Greatest pressure over an oil hole"), _PRESSURE, "oil_hole", "pressure_mpa")
    part.show("oil_hole_angle", T("Best place for an oil hole"), holes.best_hole(places, worst), "°")
    arcs = "; ".join(f"{first / DEG:.0f}°…{last / DEG:.0f}°" for first, last in holes.clear_arcs(places, worst))
    part.assumptions.append(
        T(
            "Places on the journal where an oil hole sees under {share} % of the peak pressure: {arcs}. They count "
            "in the direction of rotation, from the line of the journal that points along +x at angle 0.",
            share=100 * holes.LOADED,
            arcs=arcs or T("none"),
        )
    )


def add_charts(part: Part, orbit: Orbit) -> None:
    _orbit(part, orbit)
    if not orbit.contact:
        _maps(part, pictured := orbit.for_pictures())
        _oil_hole(part, pictured)
