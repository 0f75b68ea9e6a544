"""The tables and charts of each part, and of the whole case."""

import numpy as np

from xlcalc.analyses.sheet import Sheet
from xlcalc.case.sections import SECTIONS
from xlcalc.core.text import Text as T
from xlcalc.core.text import verbatim
from xlcalc.core.units import RPM
from xlcalc.design import OperatingPoint
from xlcalc.findings import bearing_charts, torsion_charts
from xlcalc.findings.curves import Chart, Column, Series
from xlcalc.findings.model import Part
from xlcalc.verification.checks import governing
from xlcalc.verification.verify import Outcome

_FORCE, _TORQUE, _PRESSURE = T("Force"), T("Torque"), T("Pressure")
_GAS, _INERTIA, _TOTAL = T("Gas"), T("Inertia"), T("Total")
LABELS = {
    "angle_deg": T("Crank angle"),
    "pressure_bar": _PRESSURE,
    "force_n": _FORCE,
    "big_end_n": _TOTAL,
    "big_end_gas_n": _GAS,
    "big_end_inertia_n": _INERTIA,
    "small_end_n": T("Small end, along the rod"),
    "liner_n": T("Liner"),
    "torque_nm": _TOTAL,
    "torque_gas_nm": _GAS,
    "torque_inertia_nm": _INERTIA,
    "first_along_n": T("Order 1, along"),
    "first_across_n": T("Order 1, across"),
    "second_along_n": T("Order 2, along"),
    **{
        f"{axis}_{number}_n": label
        for number, label in enumerate((T("When done"), T("Before drilling"), verbatim("0 %"), verbatim("100 %")), 1)
        for axis in ("across", "along")
    },
}


def add_charts(part: Part, sheet: Sheet, point: OperatingPoint) -> None:
    for id, columns in sheet.curves.items():
        part.tabulate(id, columns, LABELS)
    if "shaking" in part.tables:
        series = tuple(Series("shaking", f"across_{n}_n", f"along_{n}_n") for n in range(1, 5))
        axes = T("Across the cylinder"), T("Along the cylinder")
        part.charts.append(Chart(T("Shaking force, orders 1 and 2"), *axes, series, square=True))
    part.plot(T("Shaking force by order"), _FORCE, "shaking", "first_along_n", "first_across_n", "second_along_n")
    pressure = T("Cylinder pressure") if point.traces else T("Cylinder pressure (modelled)")
    part.plot(pressure, _PRESSURE, "pressure", "pressure_bar")
    part.plot(
        T("Crankpin on the rod, along the rod"),
        _FORCE,
        "loads",
        "big_end_n",
        "big_end_gas_n",
        "big_end_inertia_n",
    )
    part.plot(T("Torque of one cylinder"), _TORQUE, "loads", "torque_nm", "torque_gas_nm", "torque_inertia_nm")
    part.plot(T("Small end and liner"), _FORCE, "loads", "small_end_n", "liner_n")
    part.plot(T("Torque of all cylinders"), _TORQUE, "torque", "torque_nm")
    part.plot(T("Force in the shank (tension positive)"), _FORCE, "shank", "force_n")
    part.plot(T("Load on the bearing"), _FORCE, "rolling", "force_n")
    if sheet.vibration:
        torsion_charts.add_charts(part, sheet.vibration)
    if sheet.solution:
        bearing_charts.add_charts(part, sheet.solution.orbit)


def overview(outcome: Outcome) -> Part:
    """Each section's greatest utilisation against speed, if the case has several speeds."""
    part, label = Part("case", T("Operating points")), T("Utilisation")
    points = sorted((point for point in outcome.points if point.speed), key=lambda point: point.speed or 0)
    speeds = np.array([point.speed for point in points], float) / RPM
    if len(set(speeds)) < 2:
        return part
    columns = {"rpm": Column(T("Speed"), "rpm", speeds)}
    for section in [one for one in outcome.design.parts if one not in ("balance", "torsion")]:
        checks = [check for one in outcome.parts if one.section == section for check in one.everywhere]
        worst = [governing(check for check in checks if check.point is point) for point in points]
        if any(worst):
            shares = np.array([check.severity if check else np.nan for check in worst])
            columns[section] = Column(SECTIONS[section].title, "%", 100 * shares)
    if lines := [Series("speed", "rpm", section, marked=True) for section in list(columns)[1:]]:
        part.tables["speed"] = columns | {"limit": Column(T("Limit"), "%", np.full(len(speeds), 100.0))}
        series = (*lines, Series("speed", "rpm", "limit", guide=True))
        part.charts.append(Chart(T("Utilisation against speed"), T("Speed"), label, series))
    return part
