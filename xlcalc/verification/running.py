"""A case's engine as the physics needs it, each piece built when a part first asks."""

from functools import cached_property, lru_cache

import numpy as np

from xlcalc.cranktrain import layout, pressure
from xlcalc.cranktrain.engine import Engine
from xlcalc.cranktrain.forces import CrankTrain, JointForces, bore_area, joint_forces
from xlcalc.cranktrain.pressure import PressureCurve
from xlcalc.errors import InputError
from xlcalc.inputs.case import Case, Values
from xlcalc.inputs.trace import Trace, read_trace
from xlcalc.units import BAR

_modelled = lru_cache(maxsize=8)(pressure.modelled)


def crank_train(engine: Values) -> CrankTrain:
    masses = (mass or 0.0 for mass in (engine.piston, engine.rod, engine.small_end))
    return CrankTrain(engine.stroke / 2, engine.rod_length, *masses, engine.rod_inertia)  # type: ignore[call-arg]


def cylinders(engine: Values, plan: Values, strokes: int) -> tuple[layout.Cylinder, ...]:
    count = engine.cylinders
    if plan.firing_order is None and count > 2:
        raise InputError(f"cylinders = {count} needs a firing_order, such as 1-3-4-2. A case gives it under [layout].")
    order = plan.firing_order or range(1, count + 1)
    return layout.arrange(count, strokes * np.pi, order, plan.throw_angles, plan.bank_angle, plan.split_pin)


class Running:
    def __init__(self, case: Case) -> None:
        self.case, self.engine, self.source = case, case["engine"], case["pressure"]

    @cached_property
    def traces(self) -> list[Trace]:
        sources = [self.case.locate(name) for name in self.source["trace"] or ()]
        if self.case.table is not None and not self.case.has("bearing"):
            sources = [self.case.table]
        key = ("traces", self.engine["strokes"], *self.source.given.items())
        if key not in self.case.memo:
            self.case.memo[key] = [read_trace(source, self.source, self.engine["strokes"]) for source in sources]
        return list(self.case.memo[key])

    @property
    def has_curve(self) -> bool:
        return bool(self.traces) or self.source.compression_ratio is not None

    def _between_speeds(self) -> PressureCurve:
        speeds, rpm = self.source["trace_rpm"] or (), self.engine["rpm"]
        if len(set(speeds)) != len(self.traces) or len({trace.curve.strokes for trace in self.traces}) > 1:
            raise InputError(
                f"pressure.trace_rpm must give a different speed for each of the {len(self.traces)} traces of one "
                "engine."
            )
        if rpm is None or not min(speeds) <= rpm <= max(speeds):
            raise InputError(
                f"engine.rpm = {rpm} is outside pressure.trace_rpm. Give {min(speeds):g} to {max(speeds):g}, or add "
                "a trace."
            )
        ordered = sorted(zip(speeds, (trace.curve for trace in self.traces), strict=True), key=lambda pair: pair[0])
        below = max(index for index, (speed, _) in enumerate(ordered) if speed <= rpm)
        if ordered[below][0] == rpm:
            return ordered[below][1]
        (low, slow), (high, fast) = ordered[below : below + 2]
        return slow.blend(fast, (rpm - low) / (high - low))

    @cached_property
    def curve(self) -> PressureCurve:
        if len(self.traces) > 1 or (self.traces and self.source["trace_rpm"]):
            return self._between_speeds()
        if self.traces:
            return self.traces[0].curve
        needed = ("pressure.peak_bar", "pressure.compression_ratio", "engine.stroke_mm", "engine.rod_length_mm")
        self.case.require(needed, "Without pressure.trace, the modelled pressure")
        source, ratio = self.source, self.train.crank_radius / self.train.rod_length
        return _modelled(
            self.strokes, ratio, source.compression_ratio, source.intake, source.peak, source.combustion_start
        )

    @property
    def strokes(self) -> int:
        return self.traces[0].curve.strokes if self.traces else int(self.engine["strokes"] or 4)

    @cached_property
    def train(self) -> CrankTrain:
        return crank_train(self.engine)

    @property
    def area(self) -> float:
        return bore_area(self.engine.bore)

    @cached_property
    def peak(self) -> float:
        """Absolute."""
        if not self.traces:
            self.case.require(["pressure.peak_bar"], "Without pressure.trace, the gas force")
        peak = self.curve.peak if self.traces else float(self.source.peak)
        if peak <= self.engine.crankcase:
            raise InputError(
                f"The peak pressure of {peak / BAR:g} bar must exceed crankcase_bar = {self.engine['crankcase_bar']:g}."
            )
        return peak

    @property
    def peak_force(self) -> float:
        return float((self.peak - self.engine.crankcase) * self.area)

    def forces(self, gas: bool = True, inertia: bool = True) -> JointForces:
        force = (self.curve.pressure - self.engine.crankcase) * self.area
        return joint_forces(self.train, self.curve.angle, force * gas, self.engine.rpm if inertia else 0.0)

    @cached_property
    def whole(self) -> Engine:
        plan = self.case["layout"]
        return Engine(self.train, cylinders(self.engine, plan, self.strokes), self.engine.rpm, plan.counterweight)
