"""The inputs of [oil_system]. The totals are given without them."""

# fmt: off
from dataclasses import dataclass

from xlcalc.core import TINY, T, key


@dataclass(frozen=True, kw_only=True)
class OilSystem:
    pump_flow: float | None = key("pump_l_min", T("Pump's delivery"),
        T("What the pump can spare for the mains and the big ends. It is taken as proportional to the speed."), 0.001,
        1e6, is_limit=True, symbol="Q_p")
    pump_speed: float | None = key("pump_rpm", T("Speed of that delivery"),
        T("Of the crankshaft. If left out: engine.rpm."), TINY, 200_000, usual=(50, 25_000), symbol="n_p")
