"""One operating point from its setting: its cylinder pressure, its oil and its load table."""

from dataclasses import replace

from xlcalc.case.case import Case
from xlcalc.case.derived import oil_of
from xlcalc.case.model import OUTPUT, Model, brake_pressure, is_fitted, model_of
from xlcalc.case.setting import Setting, tables_of
from xlcalc.case.values import Values
from xlcalc.core.errors import InputError, lacking
from xlcalc.core.text import Text as T
from xlcalc.core.units import ATMOSPHERE, BAR, RPM
from xlcalc.cranktrain import pressure
from xlcalc.cranktrain.pressure import PressureCurve
from xlcalc.design import ROLLING, OperatingPoint
from xlcalc.tables.loads import LoadRecord
from xlcalc.tables.trace import Trace

THROTTLED = 0.25 * BAR  # in a four-stroke's manifold behind a shut throttle; a diesel or a two-stroke has an atmosphere
_MODEL = ("peak_bar", "compression_ratio", "intake_bar", "combustion_start_deg")
_NEED_A_CURVE = ("crankshaft", "torsion", "rod", "layout", "big_end", "main_bearings", "small_end", *ROLLING)


def _between_speeds(traces: list[Trace], values: Values) -> PressureCurve:
    speeds, rpm = values["trace_rpm"] or (), values["rpm"]
    if not len(set(speeds)) == len(speeds) == len(traces) or len({trace.curve.strokes for trace in traces}) > 1:
        raise InputError(
            "pressure.trace_rpm must give a different speed for each of the {count} traces of one engine.",
            count=len(traces),
        )
    if rpm is None:
        raise lacking("pressure.trace_rpm", ["engine.rpm"])
    if not min(speeds) <= rpm <= max(speeds):
        raise InputError(
            "rpm = {rpm:g} is outside pressure.trace_rpm. Give {least:g} to {most:g}, or add a trace.",
            rpm=rpm,
            least=min(speeds),
            most=max(speeds),
        )
    curves = dict(zip(speeds, (trace.curve for trace in traces), strict=True))
    low, high = max(speed for speed in speeds if speed <= rpm), min(speed for speed in speeds if speed >= rpm)
    return curves[low] if low == high else curves[low].blend(curves[high], (rpm - low) / (high - low))


def _measured(setting: Setting, traces: list[Trace]) -> PressureCurve:
    if unused := [key for key in _MODEL if key in setting.own]:
        raise InputError(
            "{key} has no effect on a trace. Leave it out, or give this point a peak_bar and no trace.", key=unused[0]
        )
    is_one = len(traces) == 1 and not setting.values["trace_rpm"]
    return traces[0].curve if is_one else _between_speeds(traces, setting.values)


def _modelled(case: Case, values: Values) -> Model | None:
    """None where a peak is enough."""
    has_output = not values.given.keys().isdisjoint(OUTPUT)
    if values.compression_ratio is None and not has_output and not any(map(case.has, _NEED_A_CURVE)):
        return None
    peak = () if has_output else ("pressure.peak_bar",)
    needed = (*peak, "pressure.compression_ratio", "engine.stroke_mm", "engine.rod_length_mm")
    if missing := [key for key in needed if values[key.partition(".")[2]] is None]:
        raise lacking(T("Without pressure.trace, the modelled pressure"), missing)
    return model_of(values)


def point_of(case: Case, setting: Setting) -> OperatingPoint:
    values, tables = setting.values, tables_of(case, setting)
    traces = [table for table in tables if isinstance(table, Trace)]
    record = next((table for table in tables if isinstance(table, LoadRecord)), None)
    model = None if traces else _modelled(case, values)
    curve = _measured(setting, traces) if traces else model.curve if model else None
    peak = model.peak if model else curve.peak if curve else values.peak
    if peak is None and case.has("pin"):
        raise lacking(T("Without pressure.trace, the gas force"), ["pressure.peak_bar"])
    if any(map(case.has, ("crankshaft", "rod", "pin"))) and peak <= values.crankcase:
        raise InputError(
            "The peak pressure of {peak:g} bar must exceed crankcase_bar = {crankcase:g}.",
            peak=peak / BAR,
            crankcase=values["crankcase_bar"],
        )
    loads = record.at(values["rpm"], case["bearing"].misalignment_angle) if record else None
    point = OperatingPoint(setting.name, values.rpm, peak, curve, oil_of(values), tuple(traces), record, loads)
    point = replace(point, is_of_a_trace=setting.is_of_a_trace)
    if curve and (bmep := brake_pressure(values, curve.strokes)):
        point = replace(point, bmep=bmep, losses=values.losses)
        if model:
            point = replace(point, combustion_start=model.combustion_start, is_fitted=is_fitted(values))
    return point


def overrun_of(values: Values, strokes: int, name: T) -> OperatingPoint:
    """The point at engine.max_rpm with nothing burning, on the oil and the compression ratio of these values."""
    intake = ATMOSPHERE if values.fuel == "diesel" or strokes == 2 else THROTTLED
    curve = PressureCurve.flat(intake, strokes)
    if None not in (values.compression_ratio, values.stroke, values.rod_length):
        curve = Model.of(values, strokes, intake, pressure.compression_pressure(intake, values.compression_ratio)).curve
    if not values.crankcase:  # the case's pressures are gauge
        curve = replace(curve, pressure=curve.pressure - ATMOSPHERE)
    peak = max(curve.peak, values.crankcase)
    return OperatingPoint(name, values["max_rpm"] * RPM, peak, curve, oil_of(values), overrun=True)
