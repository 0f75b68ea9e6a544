"""What is assumed for the inertias of a crankshaft, and for its damper. Inertias are in kg·m²."""

import math
from typing import Any

from xlcalc.core import Assumption, maybe
from xlcalc.declare import Context
from xlcalc.model.shapes import throw_of
from xlcalc.model.usual_points import OVERRUN
from xlcalc.model.usual_sizes import FLYWHEEL_DIAMETER, FLYWHEEL_WIDTH, PULLEY
from xlcalc.physics.geometry import masses
from xlcalc.physics.metals import STEEL_DENSITY, density_of

AMPLE_RING = 1.0  # over the inertia of all the throws


def _can_be_estimated(at: Context[Any]) -> bool:
    """Unless [torsion] asks for it, the user's own alternating torque stands for the vibration."""
    is_running = all(at.assembly.has_inertia(point) and point.curve for point in at.points)
    is_wanted = at.case.has("torsion") or not at.gives("crankshaft.alternating_torque_nm")
    has_shaft = at.case.has("crankshaft") and at.assembly.order_known
    return is_running and is_wanted and has_shaft and not at.gives("inertias_kg_m2", "stiffnesses_nm_rad")


def _is_undescribed(at: Context[Any]) -> bool:
    return not at.case.has("torsion") and _can_be_estimated(at)


def _rounded(inertia: float) -> float:
    return float(f"{inertia:.4g}")


def _net_unbalance(at: Context[Any]) -> float:
    """Give that of one throw in kg·m: the case's own, or else one that offsets half of its big ends."""
    shaft, train = at.assembly.shaft, at.assembly.engine.train
    assert train
    if at.case.has("layout.counterweight_kg_mm", "balance"):
        return max(sum(abs(weight.unbalance) for weight in shaft.counterweights) / shaft.throws, 0.0)
    return len(shaft.rods_of(0)) * train.rotating_mass / 2 * train.crank_radius


def _throw(at: Context[Any]) -> float:
    """Give a throw's inertia. Unless the case has its counterweights, they are half discs that leave its unbalance."""
    throw, density = throw_of(at.case.value, at.assembly.shaft), density_of(at.value("crankshaft.material"))
    if at.case.has("throw"):
        return throw.body(density).inertia
    return _rounded(throw.weighted(math.pi, _net_unbalance(at), density).body(density).inertia)


def _all_throws(at: Context[Any]) -> float:
    return at.assembly.shaft.throws * _throw(at)


def _flywheel(at: Context[Any]) -> float:
    stroke = maybe(at.assembly.engine.stroke)
    disc = masses.Ring(FLYWHEEL_DIAMETER * stroke, 0.0, FLYWHEEL_WIDTH * stroke)
    return _rounded(masses.flywheel([disc], STEEL_DENSITY).inertia)


def _pulley(at: Context[Any]) -> float:
    return _rounded(PULLEY * _all_throws(at))


def _full_load(at: Context[Any]) -> dict[str, list[float]]:
    """A critical speed of an estimated chain is uncertain, so one just beyond the load may in truth lie under it."""
    overrun = at.value("engine.max_rpm") or OVERRUN.usual(at)
    return {"full_load_rpm": [float(overrun)], "full_load_shares": [1.0]}


THROW = Assumption(
    usual=_throw,
    favourable=_throw,
    when=lambda at: _can_be_estimated(at) and not at.case.has("throw"),
    adds_its_section=True,
    manual="without the counterweights' sizes, that of a throw whose half discs leave its net unbalance | the same",
)
FLYWHEEL = Assumption(
    usual=_flywheel,
    favourable=_flywheel,
    when=lambda at: _can_be_estimated(at) and not at.case.has("flywheel"),
    adds_its_section=True,
    manual="without [flywheel], that of a steel disc of 3.3 by 0.3 strokes | the same",
)
PULLEY_INERTIA = Assumption(
    usual=_pulley,
    favourable=_pulley,
    when=_is_undescribed,
    adds_its_section=True,
    manual="without [torsion], 0.1 of the inertia of all the throws | the same",
)
DAMPER = Assumption(
    usual=None,
    favourable=lambda at: {"damper": "viscous", "ring_inertia_kg_m2": AMPLE_RING * _all_throws(at)},
    when=_is_undescribed,
    adds_its_section=True,
    needs=("ring_inertia_kg_m2",),
    manual="without [torsion], none | a tuned viscous damper, whose ring has the inertia of all the throws",
)
FULL_LOAD = Assumption(
    usual=_full_load,
    favourable=None,
    when=_is_undescribed,
    adds_its_section=True,
    manual="without [torsion], the whole load up to the overrun's speed | no load beyond the fastest point",
)
