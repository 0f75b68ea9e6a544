"""The modelled pressure of an operating point, from its peak or from the engine's output."""

from functools import lru_cache
from typing import NamedTuple

from xlcalc.case.fields import FIELDS
from xlcalc.case.values import Values
from xlcalc.core.errors import InputError, lacking, twice
from xlcalc.core.units import BAR
from xlcalc.cranktrain import output, pressure
from xlcalc.cranktrain.forces import bore_area
from xlcalc.cranktrain.kinematics import require_linkage, true_stroke
from xlcalc.cranktrain.pressure import PressureCurve

OUTPUT = ("torque_nm", "power_kw")
_modelled = lru_cache(maxsize=32)(pressure.modelled)


class Model(NamedTuple):
    """The arguments of `pressure.modelled`."""

    strokes: int
    rod_ratio: float
    compression_ratio: float
    intake: float
    peak: float
    combustion_start: float
    offset_ratio: float

    @classmethod
    def of(cls, values: Values, strokes: int, intake: float, peak: float) -> "Model":
        require_linkage(values.stroke / 2, values.rod_length, values.offset)
        ratio, offset = values.stroke / 2 / values.rod_length, values.offset / values.rod_length
        return cls(strokes, ratio, values.compression_ratio, intake, peak, values.combustion_start, offset)

    @property
    def curve(self) -> PressureCurve:
        return _modelled(*self)

    @property
    def imep(self) -> float:
        return output.indicated_pressure(pressure.modelled(*self), self.rod_ratio, self.offset_ratio)


def brake_pressure(values: Values, strokes: int) -> float | None:
    """BMEP, if the point states its output."""
    if not (stated := [key for key in OUTPUT if key in values.given]):
        return None
    if len(stated) > 1:
        raise InputError(twice(*stated))
    needed = ["bore_mm", "stroke_mm", "rod_length_mm", *["rpm"] * (stated == ["power_kw"])]
    if missing := [f"engine.{key}" for key in needed if values[key] is None]:
        raise lacking(f"pressure.{stated[0]}", missing)
    require_linkage(values.stroke / 2, values.rod_length, values.offset)
    swept = values.cylinders * bore_area(values.bore) * true_stroke(values.stroke / 2, values.rod_length, values.offset)
    return output.brake_pressure(values.torque or values.power / values.rpm, swept, strokes)


@lru_cache(maxsize=32)
def _with_peak_for(model: Model, imep: float) -> Model:
    least, most = pressure.compression_pressure(model.intake, model.compression_ratio), FIELDS["peak_bar"].high * BAR
    peak = output.input_for(lambda peak: model._replace(peak=peak).imep, imep, least, max(most, 2 * least))
    if peak >= most:
        raise InputError(
            "No peak up to {most:g} bar gives a mean pressure of {imep:.4g} bar. Check the output's unit, and "
            "cylinders.",
            most=most / BAR,
            imep=imep / BAR,
        )
    return model._replace(peak=peak)


@lru_cache(maxsize=32)
def _with_start_for(model: Model, imep: float) -> Model:
    start = output.input_for(lambda start: model._replace(combustion_start=start).imep, imep, *output.STARTS)
    return model._replace(combustion_start=start)


def is_fitted(values: Values) -> bool:
    """Whether the model is fitted to a stated output."""
    return not values.given.keys().isdisjoint(OUTPUT) and not {"peak_bar", "combustion_start_deg"} <= set(values.given)


def model_of(values: Values) -> Model:
    """An output sets the peak; or, beside a peak, the start of combustion; or, beside both, nothing."""
    strokes = int(values["strokes"] or 4)
    model, bmep = Model.of(values, strokes, values.intake, values.peak), brake_pressure(values, strokes)
    if bmep is None or not is_fitted(values):
        return model
    return (_with_start_for if values.peak else _with_peak_for)(model, bmep + values.losses)
