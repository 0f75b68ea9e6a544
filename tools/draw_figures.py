"""Draw the manual's charts from xlcalc's own results: python -m tools.draw_figures (needs the `sketches` extra)."""

from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from xlcalc import functions as xl

DOCS = Path(__file__).parents[1] / "docs"


def _columns(table: list[list[Any]]) -> dict[str, Any]:
    return dict(zip(table[0], zip(*table[1:], strict=True), strict=True))


def fed_film() -> Figure:
    """Draw one bearing under a firing cycle, on three films."""
    turn = np.radians(angle := np.arange(720.0))
    fx = 40 * np.exp(-(((turn - 2 * np.pi - 0.2) / 0.45) ** 2)) - 5 * np.cos(turn) - 2 * np.cos(2 * turn)
    loads = np.column_stack([angle, 1e3 * fx, -3e3 * np.sin(turn)])
    groove = {"groove_width_mm": 4, "groove_middle_deg": 180, "groove_span_deg": 180, "supply_gauge_bar": 3}
    rod = {"housing": "rod", "housing_diameter_mm": 80, "shank_width_mm": 30}
    figure = Figure(figsize=(9, 3), layout="constrained")
    film, pressure = figure.subplots(1, 2)
    for label, options in (
        ("quick film, no groove", {}),
        ("JFO, half groove", groove),
        ("JFO, elastic rod", groove | rod),
    ):
        orbit = _columns(xl.BEARING_ORBIT(loads, 3000, 50, 20, 25, 8, options))
        film.plot(angle, orbit["film_um"], label=label)
        pressure.plot(angle, orbit["peak_pressure_mpa"], label=label)
    for axes, name in ((film, "Minimum oil film thickness, µm"), (pressure, "Peak oil film pressure, MPa")):
        axes.set(xlabel="Crank angle, °", ylabel=name, xlim=(0, 720), ylim=(0, None), xticks=range(0, 721, 180))
    pressure.legend(frameon=False, fontsize=8, loc="upper left")
    return figure


def vibration() -> Figure:
    """A six-cylinder diesel's chain, whose resonances stand far above the rigid shaft's torque."""
    inertias, firing = [0.03, *[0.045] * 6, 2.0], [None, 0, 480, 240, 600, 120, 360, None]
    system = [["inertia_kg_m2", "stiffness_nm_rad", "loss_factor", "firing_deg"]]
    chain = [[inertia, *((1.3e6, 0.035) if n < 7 else (None, None)), firing[n]] for n, inertia in enumerate(inertias)]
    pressure, speeds, swings = xl.PRESSURE_MODEL(17, 2, 150, 137, 207), range(1000, 2601, 5), []
    for rpm in speeds:
        torque = _columns(xl.CRANKTRAIN_FORCES(pressure, rpm, 105, 137, 207, 1.8, 1.9, 0.6))
        rows = np.column_stack([torque["angle_deg"], torque["torque_nm"]])
        swings.append(max(_columns(xl.TORSION_RESPONSE([*system, *chain], rows, rpm))["half_range_nm"]))
    figure = Figure(figsize=(6, 2.8), layout="constrained")
    axes = figure.subplots()
    axes.plot(speeds, swings)
    axes.set(xlabel="Speed, rpm", ylabel="Worst half range of torque, N·m", xlim=(1000, 2600), ylim=(0, None))
    return figure


def main() -> None:
    for draw in (fed_film, vibration):
        draw().savefig(DOCS / f"{draw.__name__.replace('_', '-')}.png", dpi=90, metadata={"Software": None})


if __name__ == "__main__":
    main()
