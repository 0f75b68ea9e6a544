"""The inputs of [pressure]."""

# fmt: off
from dataclasses import dataclass

from xlcalc.core import TINY, T, key


@dataclass(frozen=True, kw_only=True)
class Pressure:
    peak: float | None = key("peak_bar", T("Peak pressure"),
        T("Absolute. It sets the modelled pressure, and is all that the pin needs."), 1, 1000, usual=(20, 320))
    compression_ratio: float | None = key("compression_ratio", T("Compression ratio"),
        T("Geometric, for the modelled pressure."), 2, 40)
    intake: float = key("intake_bar", T("Intake pressure"), T("Absolute, for the modelled pressure."), 0.1, 10, 1.0)
    combustion_start: float = key("combustion_start_deg", T("Start of combustion"),
        T("Of the modelled pressure; negative before top dead centre."), -45, 10, -15.0)
    torque: float | None = key("torque_nm", T("Brake torque"),
        T("Of the whole engine. It sets the modelled peak; or, beside peak_bar, the start of combustion."), TINY, 1e8)
    power: float | None = key("power_kw", T("Brake power"), T("At this speed, in place of the torque."), TINY, 1e6)
    losses: float = key("losses_bar", T("Friction and pumping"),
        T("As a mean pressure, added to that of the brake output: 1 to 3 bar."), 0, 10, 1.6)
    trace: tuple[str, ...] | None = key("trace", T("Trace file"),
        T("Pressure against crank angle, relative to the case's folder. Or a list, with trace_rpm."), kind="texts")
    trace_speeds: tuple[float, ...] | None = key("trace_rpm", T("Speeds of the traces"),
        T("One for each trace, which is checked at that speed. The pressure is interpolated between them."), TINY,
        200_000, kind="numbers")
