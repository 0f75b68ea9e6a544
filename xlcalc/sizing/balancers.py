"""The weights and the angles of the balance shafts whose speeds a brief gives."""

from dataclasses import replace

import numpy as np

from xlcalc.core import DEG, MM, T
from xlcalc.model import Assembly
from xlcalc.physics.cranktrain.engine import Engine as RunningEngine
from xlcalc.sizing.draft import Choice, Draft

_RATIOS, _WEIGHTS = "layout.balancer_ratios", "layout.balancer_kg_mm"
_ANGLES, _PLACES = "layout.balancer_angles_deg", "layout.balancer_places_mm"
_REASON = T("to cancel the free force and the free moment that turn with this shaft")


def are_wanted(draft: Draft) -> bool:
    return not draft.chosen.keys().isdisjoint((_WEIGHTS, _ANGLES))


def choose(draft: Draft) -> None:
    """No check depends on the weights, so they are left at 0 until the engine is settled."""
    if ratios := draft[_RATIOS]:
        draft.choose(_WEIGHTS, [0.0] * len(ratios), _REASON)
        draft.choose(_ANGLES, [0.0] * len(ratios), _REASON)
        throws = draft.brief.outline.shaft.throws
        if throws > 1 and len(set(ratios)) < len(ratios):
            places = draft["layout.cylinder_places_mm"] or [0.0, (throws - 1) * draft["layout.throw_spacing_mm"]]
            spread = {ratio: _spread(min(places), max(places), ratios.count(ratio)) for ratio in ratios}
            draft.choose(_PLACES, [spread[ratio].pop(0) for ratio in ratios], T("between the end cylinders"))


def _spread(first: float, last: float, count: int) -> list[float]:
    """A shaft with one weight has it in the middle of the engine."""
    return [
        round(float(place), 3) for place in (np.linspace(first, last, count) if count > 1 else [(first + last) / 2])
    ]


def settled(draft: Draft, assembly: Assembly) -> dict[str, Choice]:
    """Give the weights and the angles that the brief leaves out, for the engine as it was sized."""
    train, shaft = assembly.engine.train, assembly.shaft
    assert train
    wanted = RunningEngine(train, replace(shaft, balancers=()), 1.0).cancelling(shaft.balancers)
    if draft.gives(_ANGLES):
        along = (wanted * np.exp(-1j * np.array([weight.angle for weight in shaft.balancers]))).real
        wanted = np.maximum(along, 0.0)
    values = {
        _WEIGHTS: [float(f"{size:.4g}") for size in np.round(np.abs(wanted) / MM, 6)],
        _ANGLES: (np.round(np.angle(np.round(wanted, 12)) / DEG, 1) % 360).tolist(),
    }
    return {key: Choice(listed, _REASON) for key, listed in values.items() if key in draft.chosen}
