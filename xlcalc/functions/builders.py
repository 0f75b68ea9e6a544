"""Worksheet functions for the engine builder: the piston's motion, the output, the bolts and rolling bearings."""

import math
from typing import Any

import numpy as np

from xlcalc.case.model import brake_pressure, model_of
from xlcalc.case.values import Values
from xlcalc.core.errors import InputError
from xlcalc.core.units import BAR, DEG, HOUR, MM, MM2, MPA, RPM
from xlcalc.cranktrain import kinematics
from xlcalc.cranktrain.cycle import LoadTable
from xlcalc.cranktrain.forces import require_rod_shares
from xlcalc.functions.registry import Options, worksheet
from xlcalc.parts.bolts import formulas as bolts
from xlcalc.parts.rolling_bearing import formulas as rolling
from xlcalc.tables.loads import read_loads

_READING = ("force_unit", "column", "angle_column", "decimal", "point")


def _turn(stroke_mm: float, rod_length_mm: float, offset_mm: float) -> kinematics.Motion:
    return kinematics.motion(np.arange(360) * DEG, stroke_mm * MM / 2, rod_length_mm * MM, offset_mm * MM)


@worksheet()
def PISTON_PEAK_SPEED(rpm: float, stroke_mm: float, rod_length_mm: float, offset_mm: float = 0.0) -> float:
    """The piston's greatest speed, m/s."""
    return float(np.abs(_turn(stroke_mm, rod_length_mm, offset_mm).velocity).max() * rpm * RPM)


@worksheet()
def PISTON_PEAK_ACCELERATION(rpm: float, stroke_mm: float, rod_length_mm: float, offset_mm: float = 0.0) -> float:
    """The piston's greatest acceleration, m/s2."""
    return float(np.abs(_turn(stroke_mm, rod_length_mm, offset_mm).acceleration).max() * (rpm * RPM) ** 2)


@worksheet()
def CRANK_ANGLE_AT_DROP(drop_mm: float, stroke_mm: float, rod_length_mm: float, offset_mm: float = 0.0) -> float:
    """Degrees after top dead centre at which the piston has come down this far. Before that centre it is the same
    angle, with the offset's sign changed."""
    return kinematics.angle_at_travel(drop_mm * MM, stroke_mm * MM / 2, rod_length_mm * MM, offset_mm * MM) / DEG


@worksheet()
def ENGINE_BMEP(torque_nm: float, bore_mm: float, stroke_mm: float, cylinders: int, strokes: str = "4") -> float:
    """Brake mean effective pressure, bar.

    >>> round(ENGINE_BMEP(475, 99, 92, 8), 1)
    10.5
    """
    engine = {"torque_nm": torque_nm, "bore_mm": bore_mm, "stroke_mm": stroke_mm, "cylinders": cylinders}
    return (brake_pressure(Values(engine | {"rod_length_mm": math.inf}), int(strokes)) or 0.0) / BAR


@worksheet("strokes", "intake_bar", "combustion_start_deg", "losses_bar")
def PRESSURE_PEAK_FOR_TORQUE(
    torque_nm: float,
    bore_mm: float,
    stroke_mm: float,
    rod_length_mm: float,
    cylinders: int,
    compression_ratio: float,
    options: Options = None,
) -> float:
    """The peak, in bar, at which the modelled cycle makes this brake torque."""
    sizes = {"bore_mm": bore_mm, "stroke_mm": stroke_mm, "rod_length_mm": rod_length_mm, "cylinders": cylinders}
    return (
        model_of(
            Values({"torque_nm": torque_nm, "compression_ratio": compression_ratio, **sizes, **options.given})
        ).peak
        / BAR
    )


@worksheet()
def BOLT_LOAD(
    rpm: float,
    stroke_mm: float,
    rod_length_mm: float,
    piston_kg: float,
    rod_kg: float,
    small_end_kg: float,
    cap_kg: float = 0.0,
    bolt_count: int = 2,
) -> float:
    """The load on one rod bolt at the top dead centre of the overlap, N."""
    kinematics.require_linkage(stroke_mm * MM / 2, rod_length_mm * MM)
    require_rod_shares(rod_kg, small_end_kg)
    bolts.require_cap(cap_kg, rod_kg - small_end_kg)
    masses = piston_kg + small_end_kg, rod_kg - small_end_kg, cap_kg
    return bolts.overlap_load(rpm * RPM, stroke_mm * MM / 2, rod_length_mm * MM, *masses) / bolt_count


@worksheet()
def BOLT_PRELOAD_STRETCH(
    stretch_mm: float, bolt_length_mm: float, shank_area_mm2: float, young_mpa: float = 210000.0
) -> float:
    """A bolt's preload from its measured stretch, N."""
    return bolts.preload_from_stretch(stretch_mm, bolt_length_mm, shank_area_mm2 * MM2, young_mpa * MPA)


@worksheet()
def BOLT_PRELOAD_TORQUE(tightening_nm: float, thread_mm: float, nut_factor: float = 0.2) -> float:
    """A bolt's preload from its tightening torque, N. Friction scatters it widely."""
    return bolts.preload_from_torque(tightening_nm, thread_mm * MM, nut_factor)


@worksheet()
def BOLT_AMPLITUDE(force_n: float, thread_mm: float, pitch_mm: float, load_share: float = 0.2) -> float:
    """The stress amplitude in the thread of a bolt whose load swings from 0 to this force, MPa."""
    return bolts.stress_amplitude(force_n, load_share, bolts.stress_area(thread_mm * MM, pitch_mm * MM)) / MPA


@worksheet()
def BOLT_OPENING_SPEED(
    rpm: float, force_n: float, preload_n: float, crush_n: float = 0.0, load_share: float = 0.2
) -> float:
    """The speed at which the big end's joint opens, rpm, from one bolt's load at a given speed. Prising opens it
    sooner.
    """
    if not force_n or preload_n <= crush_n:
        raise InputError("force_n must be above 0, and preload_n above crush_n. Check all three.")
    return bolts.opening_speed(rpm, force_n, bolts.opening_load(preload_n, crush_n, load_share))


def _table(loads: Any, rpm: float, options: Values) -> LoadTable:
    return read_loads(loads, options.reading).at(rpm)


@worksheet(*_READING)
def ROLLING_LOAD(loads: Any, rpm: float, element: str, options: Options = None) -> float:
    """The steady load that wears a rolling bearing as this load table does, N (ISO 281)."""
    return rolling.equivalent_load(_table(loads, rpm, options), element)


@worksheet(*_READING)
def ROLLING_LIFE(loads: Any, rpm: float, element: str, dynamic_rating_n: float, options: Options = None) -> float:
    """A rolling bearing's rating life L10 under a load table, in hours (ISO 281)."""
    table = _table(loads, rpm, options)
    load = rolling.equivalent_load(table, element)
    return rolling.life(dynamic_rating_n, load, element, rpm * RPM * rolling.turns(table)) / HOUR
