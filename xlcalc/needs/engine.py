"""What the keys of [engine] and [layout] need."""

from dataclasses import replace

import numpy as np

from xlcalc.analyses.crankshaft import has_cycle
from xlcalc.core.text import Text as T
from xlcalc.cranktrain.engine import Engine
from xlcalc.design import ENGINE_BEARINGS, ROLLING
from xlcalc.needs.need import InSection, Need, needs_by_key

_MAINS = ("main_bearings", "rolling_mains")
_UNDER_THE_CYCLE = ("rod", "torsion", "layout", *ENGINE_BEARINGS, *ROLLING)  # these need the whole crank train
_MASSES = "piston_kg rod_kg small_end_kg bare_piston_g piston_pin_g rings_g clips_g big_end_g shells_g"


def _has_linkage(at: InSection) -> bool:
    return at.design.engine.train is not None


def _has_curve(at: InSection) -> bool:
    return any(point.curve for point in at.outcome.points)


def _has_speed(at: InSection) -> bool:
    return any(point.speed for point in at.outcome.points)


def _has_output(at: InSection) -> bool:
    return any(point.bmep for point in at.outcome.points)


def _has_forces(at: InSection) -> bool:
    """Whether the forces of gas and inertia are worked out over a cycle."""
    running = [point for point in at.outcome.points if at.design.has_inertia(point)]
    return at.design.engine.bore is not None and any(point.curve or at.has("pin") for point in running)


def _has_shaking(at: InSection) -> bool:
    return bool(at.design.balance and at.design.balance.rods_per_pin == 1 and _has_linkage(at) and _has_speed(at))


def _fuel_counts(at: InSection) -> bool:
    pin, has_overrun = at.design.pin, at.gives("max_rpm") and at.design.engine.strokes == 4
    sets_the_clearance = pin and pin.diametral_clearance is None and pin.ovalisation_rule in ("all", "clearance")
    return at.has("crankshaft") or has_overrun or bool(sets_the_clearance)


def _cylinders_count(at: InSection) -> bool:
    shaft = at.design.crankshaft
    if shaft and (shaft.torque_ratio is None or any(has_cycle(at.design, point) for point in at.outcome.points)):
        return True
    return at.has("layout", "torsion", *_MAINS) or _has_output(at)


def _linkage_counts(at: InSection) -> bool:
    """Both the stroke and the rod's length."""
    is_moving = _has_curve(at) or at.design.engine.offset or (at.has("pin") and _has_speed(at))
    return at.has("crankshaft", "bolts") or _has_shaking(at) or (_has_linkage(at) and bool(is_moving))


def _speed_counts(at: InSection) -> bool:
    is_moving = _has_curve(at) or at.design.engine.offset or at.has("pin")
    is_turning = (
        at.has("bolts", "bearing") or at.case.has("balance.residual_kg_mm") or at.case.has("pressure.trace_rpm")
    )
    return is_turning or _has_shaking(at) or (_has_linkage(at) and bool(is_moving))


_UNUSED = T("No part of this case depends on that.")
_INERTIA = T("The forces of inertia need the bore, the stroke, the rod's length, a speed and all three masses.")

ENGINE = needs_by_key(
    "engine",
    Need("fuel", _fuel_counts, _UNUSED),
    Need("strokes", _has_curve, _UNUSED),
    Need("cylinders", _cylinders_count, _UNUSED),
    Need("rpm", _speed_counts, _UNUSED),
    Need("bore_mm", lambda at: at.has("crankshaft", "pin") or _has_forces(at) or _has_output(at), _UNUSED),
    Need("stroke_mm", lambda at: at.has("balance") or _linkage_counts(at), _UNUSED),
    Need("rod_length_mm", _linkage_counts, _UNUSED),
    Need(_MASSES, lambda at: at.has("balance", "bolts", *_UNDER_THE_CYCLE) or _has_forces(at), _INERTIA),
    Need("rod_inertia_kg_mm2", _has_forces, T("Only the forces over a whole cycle depend on the rod's inertia.")),
    Need("crankcase_bar", lambda at: at.has("crankshaft", "pin") or at.gives("max_rpm") or _has_forces(at), _UNUSED),
    Need("offset_mm", _has_linkage, T("An offset needs the stroke and the rod's length.")),
)


def _has_reactions(at: InSection) -> bool:
    return at.has(*_MAINS) or at.design.layout.shaft.elastic is not None


def _is_loaded_at_one_place(at: InSection) -> bool:
    """Two mains at equal distances then take half each, however far apart they are."""
    shaft = at.design.layout.shaft
    places = {*shaft.places, *(one.place for one in shaft.counterweights), *(one.place for one in shaft.pulls)}
    return len(places) == 1 and shaft.elastic is None


def _spacing_counts(at: InSection) -> bool:
    """Beside the cylinders' places, it only places the outer mains."""
    places_the_throws = not at.gives("cylinder_places_mm") and at.design.layout.shaft.throws > 1
    span_counts = at.has("crankshaft") or (_has_reactions(at) and not _is_loaded_at_one_place(at))
    return places_the_throws or (span_counts and not at.gives("main_places_mm"))


def _mains_count(at: InSection) -> bool:
    return _has_reactions(at) or at.has("crankshaft")


def _balancers_meet_a_force(at: InSection) -> bool:
    """Their angles count only against a force of their own order, from the engine or from another such shaft."""
    shaft, train = at.design.layout.shaft, at.design.engine.train
    assert train
    bare, ratios = Engine(train, replace(shaft, balancers=()), 1.0), [weight.ratio for weight in shaft.balancers]
    orders = {round(abs(ratio)) for ratio in ratios}
    has_arm = any(weight.place != shaft.middle for weight in shaft.balancers)
    is_met = any(bare.free_force(order) or (has_arm and bare.free_moment(order)) for order in orders)
    return is_met or len(set(ratios)) < len(ratios)


def _supports_count(at: InSection) -> bool:
    """Two mains take their loads whatever their stiffness, and under equal loads they do not tilt the shaft either."""
    if len(at.design.layout.shaft.mains) > 2:
        return True
    every = filter(None, map(at.design.loads, at.outcome.points))
    return any(not np.allclose(loads.mains[0].force, loads.mains[1].force) for loads in every)


_NO_MAINS = T("That counts in the loads of the main bearings, and the case describes none.")

LAYOUT = needs_by_key(
    "layout",
    Need("throw_angles_deg", lambda at: at.design.layout.shaft.throws > 1, T("The crankshaft has one throw.")),
    Need("belt_angle_deg", lambda at: at.gives("belt_n"), T("There is no belt without layout.belt_n.")),
    Need("flywheel_kg flywheel_place_mm belt_n belt_place_mm belt_angle_deg", _has_reactions, _NO_MAINS),
    Need("mains main_places_mm", _mains_count, T("The case describes neither the main bearings nor the crankshaft.")),
    Need("throw_spacing_mm", _spacing_counts, T("No distance that is used in this case follows from the spacing.")),
    Need("support_n_um", _supports_count, T("The two main bearings carry equal loads, however stiff they are.")),
    Need(
        "balancer_angles_deg",
        _balancers_meet_a_force,
        T("The engine leaves no force or moment that these balance shafts could cancel."),
    ),
    Need(
        "balancer_places_mm",
        lambda at: at.design.layout.shaft.is_measured,
        T("The free moments need layout.throw_spacing_mm."),
    ),
)
