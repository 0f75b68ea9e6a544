"""Worksheet functions of the crank train: motion, pressure, joint loads and the whole engine."""

from typing import Any

import numpy as np

from xlcalc.case.fields import FIELDS
from xlcalc.case.fields.engine import LAYOUT
from xlcalc.case.shaft import shaft_of
from xlcalc.case.values import Values
from xlcalc.core.errors import InputError
from xlcalc.core.units import ATMOSPHERE, BAR, DEG, MM, RPM
from xlcalc.cranktrain import engine, kinematics
from xlcalc.cranktrain import pressure as curves
from xlcalc.cranktrain.cycle import LoadTable
from xlcalc.cranktrain.forces import CrankTrain, JointForces, gas_force
from xlcalc.cranktrain.loads import CycleLoads
from xlcalc.findings.curves import as_rows, in_unit
from xlcalc.functions.registry import Options, Rows, worksheet
from xlcalc.tables.trace import read_trace

_READING = [
    FIELDS[key] for key in ("strokes", "unit", "firing_deg", "cycle", "column", "angle_column", "decimal", "point")
]
TRACE_OPTIONS = [FIELDS["crankcase_bar"], *_READING]
_TRAIN_OPTIONS = [*TRACE_OPTIONS, FIELDS["rod_inertia_kg_mm2"], FIELDS["offset_mm"]]


def _curve(pressure: Any, options: Values) -> curves.PressureCurve:
    return read_trace(pressure, options.reading, fallback_unit="bar").curve


def _engine(train: CrankTrain, rpm: float, count: int, strokes: int, options: Values) -> engine.Engine:
    return engine.Engine(train, shaft_of(count, strokes, options), rpm * RPM)


def cycle_loads(
    pressure: Any, rpm: float, bore_mm: float, train: CrankTrain, options: Values, count: int = 1
) -> CycleLoads:
    curve = _curve(pressure, options)
    return CycleLoads(_engine(train, rpm, count, curve.strokes, options), curve, bore_mm * MM, options.crankcase)


def _rows(**columns: Any) -> Rows:
    """From columns in SI, under names that end in their unit."""
    return as_rows({name: in_unit(name, si) for name, si in columns.items()})


def _motion(angle_deg: float, stroke_mm: float, rod_length_mm: float) -> kinematics.Motion:
    return kinematics.motion(np.array(angle_deg * DEG), stroke_mm * MM / 2, rod_length_mm * MM)


def _train(
    stroke_mm: float, rod_length_mm: float, piston: float, rod: float, small_end: float, options: Values
) -> CrankTrain:
    return CrankTrain(
        stroke_mm * MM / 2, rod_length_mm * MM, piston, rod, small_end, options.rod_inertia, options.offset
    )


def _joints(loads: CycleLoads, source: str) -> JointForces:
    return loads.gas_alone if source == "gas" else loads.inertia_alone if source == "inertia" else loads.joints


def _load_rows(table: LoadTable, rpm: float) -> Rows:
    fx, fy = table.force.T
    return _rows(angle_deg=table.angle, fx_n=fx, fy_n=fy, journal_rpm=table.journal_speed * rpm * RPM)


@worksheet()
def PISTON_TRAVEL(angle_deg: float, stroke_mm: float, rod_length_mm: float) -> float:
    """The piston's distance from top dead centre, mm.

    >>> round(PISTON_TRAVEL(180, 88, 143), 9)
    88.0
    """
    return float(_motion(angle_deg, stroke_mm, rod_length_mm).travel) / MM


@worksheet()
def PISTON_VELOCITY(angle_deg: float, rpm: float, stroke_mm: float, rod_length_mm: float) -> float:
    """The piston's velocity, m/s, positive towards the cylinder head."""
    return float(_motion(angle_deg, stroke_mm, rod_length_mm).velocity) * rpm * RPM


@worksheet()
def PISTON_ACCELERATION(angle_deg: float, rpm: float, stroke_mm: float, rod_length_mm: float) -> float:
    """The piston's acceleration, m/s2, positive towards the cylinder head."""
    return float(_motion(angle_deg, stroke_mm, rod_length_mm).acceleration) * (rpm * RPM) ** 2


@worksheet()
def ROD_OBLIQUITY(angle_deg: float, stroke_mm: float, rod_length_mm: float) -> float:
    """The rod's angle to the cylinder's axis, degrees, positive on the way down."""
    return -float(_motion(angle_deg, stroke_mm, rod_length_mm).rod_angle) / DEG


@worksheet()
def GAS_FORCE(pressure_bar: float, bore_mm: float, crankcase_bar: float = ATMOSPHERE / BAR) -> float:
    """The force of the gas on the piston, net of the crankcase's pressure, N."""
    return gas_force(pressure_bar * BAR, crankcase_bar * BAR, bore_mm * MM)


@worksheet("strokes", "combustion_start_deg")
def PRESSURE_MODEL(
    compression_ratio: float,
    intake_bar: float,
    peak_bar: float,
    stroke_mm: float,
    rod_length_mm: float,
    options: Options = None,
) -> Rows:
    """A modelled cylinder pressure, for want of a measured one: a table of angle_deg and pressure_bar."""
    kinematics.require_linkage(stroke_mm * MM / 2, rod_length_mm * MM)
    strokes, ratio = int(options.strokes or 4), stroke_mm / 2 / rod_length_mm
    curve = curves.modelled(
        strokes, ratio, compression_ratio, intake_bar * BAR, peak_bar * BAR, options.combustion_start
    )
    return _rows(angle_deg=curve.angle, pressure_bar=curve.pressure)


@worksheet(_READING)
def PRESSURE_TRACE(pressure: Any, options: Options = None) -> Rows:
    """A pressure trace as it is understood: one whole cycle of angle_deg and pressure_bar, firing at 0."""
    curve = _curve(pressure, options)
    return _rows(angle_deg=curve.angle, pressure_bar=curve.pressure)


@worksheet(_TRAIN_OPTIONS, "source")
def BIGEND_LOADS(
    pressure: Any,
    rpm: float,
    bore_mm: float,
    stroke_mm: float,
    rod_length_mm: float,
    piston_kg: float,
    rod_kg: float,
    small_end_kg: float,
    options: Options = None,
) -> Rows:
    """The big end's load table: the crankpin's force on the shell, with +x towards the small end."""
    train = _train(stroke_mm, rod_length_mm, piston_kg, rod_kg, small_end_kg, options)
    loads = cycle_loads(pressure, rpm, bore_mm, train, options)
    return _load_rows(_joints(loads, options.source).big_end_loads(loads.curve.cycle), rpm)


@worksheet(_TRAIN_OPTIONS, "source")
def SMALLEND_LOADS(
    pressure: Any,
    rpm: float,
    bore_mm: float,
    stroke_mm: float,
    rod_length_mm: float,
    piston_kg: float,
    rod_kg: float,
    small_end_kg: float,
    options: Options = None,
) -> Rows:
    """The small end's load table: the rocking pin's force on the bush, with +x away from the big end."""
    train = _train(stroke_mm, rod_length_mm, piston_kg, rod_kg, small_end_kg, options)
    loads = cycle_loads(pressure, rpm, bore_mm, train, options)
    return _load_rows(_joints(loads, options.source).small_end_loads(loads.curve.cycle), rpm)


@worksheet(_TRAIN_OPTIONS, "source", "frame")
def CRANKTRAIN_FORCES(
    pressure: Any,
    rpm: float,
    bore_mm: float,
    stroke_mm: float,
    rod_length_mm: float,
    piston_kg: float,
    rod_kg: float,
    small_end_kg: float,
    options: Options = None,
) -> Rows:
    """For each angle: the pins' forces on the rod's two ends, the liner's on the piston, the shank's tension, and
    the torque. Without a frame, the rod's ends are in the rod's axes, and the liner is in the block's.
    """
    train = _train(stroke_mm, rod_length_mm, piston_kg, rod_kg, small_end_kg, options)
    forces = _joints(cycle_loads(pressure, rpm, bore_mm, train, options), options.source)
    vectors = {"big_end": forces.big_end, "small_end": forces.small_end, "liner": np.outer(forces.liner, (0, 1))}
    frames = dict.fromkeys(vectors, options.frame) | {"liner": options.given.get("frame", "block")}
    columns = {
        f"{joint}_{axis}_n": values
        for joint, vector in vectors.items()
        for axis, values in zip("xy", forces.in_frame(vector, frames[joint]).T, strict=True)
    }
    return _rows(angle_deg=forces.angle, **columns, shank_n=forces.shank, torque_nm=forces.torque)


@worksheet(LAYOUT, _TRAIN_OPTIONS)
def MAIN_LOADS(
    pressure: Any,
    rpm: float,
    bore_mm: float,
    stroke_mm: float,
    rod_length_mm: float,
    piston_kg: float,
    rod_kg: float,
    small_end_kg: float,
    cylinders: int,
    bearing_number: int,
    options: Options = None,
) -> Rows:
    """A main bearing's load table, with +x up cylinder 1. Forces reach the bearings by the lever rule, which can
    understate
    the inner reactions by 30 %."""
    train = _train(stroke_mm, rod_length_mm, piston_kg, rod_kg, small_end_kg, options)
    mains = cycle_loads(pressure, rpm, bore_mm, train, options, cylinders).mains
    if bearing_number > len(mains):
        raise InputError(
            "bearing_number = {number} is beyond this engine's last. Give 1 to {count}.",
            number=bearing_number,
            count=len(mains),
        )
    return _load_rows(mains[bearing_number - 1], rpm)


@worksheet(LAYOUT, _TRAIN_OPTIONS)
def ENGINE_TORQUE(
    pressure: Any,
    rpm: float,
    bore_mm: float,
    stroke_mm: float,
    rod_length_mm: float,
    piston_kg: float,
    rod_kg: float,
    small_end_kg: float,
    cylinders: int,
    options: Options = None,
) -> Rows:
    """The torque of all cylinders: a table of angle_deg and torque_nm."""
    train = _train(stroke_mm, rod_length_mm, piston_kg, rod_kg, small_end_kg, options)
    loads = cycle_loads(pressure, rpm, bore_mm, train, options, cylinders)
    return _rows(angle_deg=loads.angle, torque_nm=loads.torque)


@worksheet([field for field in LAYOUT if field.name != "throw_spacing_mm"], "strokes", "offset_mm")
def ENGINE_SHAKING(
    rpm: float,
    stroke_mm: float,
    rod_length_mm: float,
    piston_kg: float,
    rod_kg: float,
    small_end_kg: float,
    cylinders: int,
    throw_spacing_mm: float,
    options: Options = None,
) -> Rows:
    """The engine's greatest free force and moment for each order: a table of order, force_n and moment_nm."""
    train = _train(stroke_mm, rod_length_mm, piston_kg, rod_kg, small_end_kg, options)
    whole = _engine(
        train,
        rpm,
        cylinders,
        int(options.strokes or 4),
        Values({**options.given, "throw_spacing_mm": throw_spacing_mm}),
    )
    rows: Rows = [[float(order), whole.free_force(order), whole.free_moment(order)] for order in engine.ORDERS]
    return [["order", "force_n", "moment_nm"], *rows]
