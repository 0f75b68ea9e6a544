"""The charts of the torsional vibration: the Campbell diagram, the mode shapes, and the response by order."""

import numpy as np

from xlcalc.core import MPA, RPM, T
from xlcalc.declare import Calculation, Chart, Column, Display, Series
from xlcalc.parts.torsion import steps
from xlcalc.parts.torsion.analysis import vibration_of
from xlcalc.parts.torsion.inputs import Torsion

_ORDERS, _MODES = 5, 2  # that are drawn


def add_charts(page: Display, calc: Calculation[Torsion]) -> None:
    found = vibration_of(calc)
    sizes, rpm, speed = found.amplitudes, found.speeds / RPM, T("Speed")
    strongest = enumerate(np.argsort(-sizes.max(axis=0))[:_ORDERS], 1)
    orders = {f"strongest_{rank}": (T("Order {n}", n=float(found.orders[n])), n) for rank, n in strongest}
    natural, shapes = found.natural_speeds[:_MODES], found.masses.chain.modes()[1]
    modes = {f"mode_{n}": T("Mode {n}", n=n) for n in range(1, len(natural) + 1)}
    stress = float(calc.steps.get(steps.STRESS, 0.0)) / MPA
    scale, unit, what = (stress / found.worst, "MPa", T("Stress")) if stress else (1.0, "N·m", T("Torque"))
    page.tables["response"] = {
        "rpm": Column(speed, "rpm", rpm),
        "all": Column(T("All orders"), unit, scale * found.half_ranges.max(axis=0)),
        **{id: Column(label, unit, scale * sizes[:, n]) for id, (label, n) in orders.items()},
    }
    page.tables["campbell"] = {
        "rpm": Column(speed, "rpm", rpm[[0, -1]]),
        **{id: Column(label, "Hz", found.orders[n] * rpm[[0, -1]] / 60) for id, (label, n) in orders.items()},
        **{
            id: Column(label, "Hz", np.full(2, one / 2 / np.pi))
            for (id, label), one in zip(modes.items(), natural, strict=True)
        },
    }
    page.tables["shapes"] = {
        "mass": Column(T("Mass, from the free end"), "", np.arange(1.0, shapes.shape[1] + 1) - found.masses.nose),
        **{id: Column(label, "", shape) for (id, label), shape in zip(modes.items(), shapes, strict=False)},
    }
    if critical := found.critical_speeds:
        met, mode, at = np.array(critical).T
        columns = {"order": Column(T("Order"), "", met), "mode": Column(T("Mode"), "", mode)}
        page.tables["critical"] = columns | {"rpm": Column(T("Critical speeds"), "rpm", at / RPM)}
    response = tuple(Series("response", "rpm", id) for id in ("all", *orders))
    campbell = tuple(Series("campbell", "rpm", id, guide=id in modes) for id in (*orders, *modes))
    page.charts += [
        Chart(T("Vibration in the worst section"), speed, what, response),
        Chart(T("Campbell diagram"), speed, T("Frequency"), campbell),
        Chart(
            T("Mode shapes"),
            T("Mass, from the free end; 0 is the damper's ring")
            if found.masses.has_ring
            else T("Mass, from the free end"),
            T("Relative amplitude"),
            tuple(Series("shapes", "mass", id, marked=True) for id in modes),
        ),
    ]
