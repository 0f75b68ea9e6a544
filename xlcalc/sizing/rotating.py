"""The usual counterweights, flywheel and damper. Sizes are in mm."""

import math

from xlcalc.case.derived import completed
from xlcalc.core import MM, RPM, T
from xlcalc.model import usual_sizes as usual
from xlcalc.model.shapes import throw_of
from xlcalc.physics.metals import density_of
from xlcalc.sizing.draft import OWN, Draft
from xlcalc.sizing.shaft import JOURNAL

DAMPER, RING, FLYWHEEL_WIDTH = "torsion.damper", "torsion.ring_inertia_kg_m2", "flywheel.widths_mm"
_RADIUS, _SPAN = "crankshaft.counterweight_radius_mm", "crankshaft.counterweight_span_deg"
UNDER_THE_PISTON = T("the counterweights must clear the piston")  # which a longer rod can bring about
EVEN_TURNING = T("the flywheel must keep the speed within torsion.wanted_fluctuation")
_LEAST_ALIGNMENT = 0.01  # of the halves of a split pin. No counterweight gives an unbalance to two that are opposite.
_RIM_SPEED = 110.0  # m/s, of a steel flywheel at the overrun speed


def _wanted(draft: Draft) -> tuple[float, T]:
    """Give the net unbalance of a throw in kg·m, for each rod, and why."""
    brief, engine = draft.brief, completed(draft.case)["engine"]
    rotating, reciprocating = engine["rod_kg"] - engine["small_end_kg"], engine["piston_kg"] + engine["small_end_kg"]
    crank_radius = draft["engine.stroke_mm"] * MM / 2
    if brief.is_self_balanced and not draft.gives("balance"):
        return rotating / 2 * crank_radius, T("to offset half of the big end")
    factor = draft["balance.target_factor"] if draft.gives("balance.target_factor") else 0.5
    reason = T("to offset the big end, and {factor} of the reciprocating mass", factor=float(factor))
    return (rotating + factor * reciprocating) * crank_radius, reason


def _counterweight(draft: Draft) -> None:
    """The sector must clear the piston's bosses at bottom dead centre. The halves of a split pin point apart."""
    if draft[_SPAN] == 0:
        return
    net, reason = _wanted(draft)
    net *= draft.brief.rods
    if (own := draft["layout.counterweight_kg_mm"]) and draft.gives("layout.counterweight_kg_mm"):
        aligned = max(draft.brief.outline.shaft.pin_alignment, _LEAST_ALIGNMENT)
        net, reason = sum(own) / len(own) * MM / aligned, T("to fit {key}", key="layout.counterweight_kg_mm")
    span, density = math.radians(draft.choose(_SPAN, 180)), density_of(draft["crankshaft.material"])
    weight = throw_of(draft.value).weighted(span, net, density).counterweight
    assert weight
    radius = weight.radius / MM
    room = draft["engine.rod_length_mm"] - (draft["engine.stroke_mm"] + draft["pin.boss_diameter_mm"]) / 2 - draft.step
    if not (draft.brief.is_self_balanced or draft.gives("engine.rod_length_mm", _RADIUS)):
        draft.fits[UNDER_THE_PISTON] = (radius + (0.0 if draft.is_rounded else draft.step)) / room
    if radius > room:
        radius, reason = math.floor(room), T("as large as clears the piston")
    draft.size(_RADIUS, max(radius, draft[JOURNAL] / 2 + 1), reason, 0.5)


def _flywheel(draft: Draft) -> None:
    stroke, fastest = "engine.stroke_mm", 2 * _RIM_SPEED / (draft["engine.max_rpm"] * RPM) / MM
    if draft.gives("flywheel", "torsion.flywheel_inertia_kg_m2"):
        return
    draft.share("flywheel.outer_diameters_mm", usual.FLYWHEEL_DIAMETER, stroke, OWN, 5.0, most=fastest)
    draft.share(FLYWHEEL_WIDTH, usual.FLYWHEEL_WIDTH, stroke, OWN, draft.step)


def choose(draft: Draft) -> None:
    _counterweight(draft)
    throws = (
        draft.brief.outline.shaft.throws * throw_of(draft.value).body(density_of(draft["crankshaft.material"])).inertia
    )
    reason = T("{ratio} × the inertia of all throws ({source})", source=OWN)
    if not draft.gives("torsion.inertias_kg_m2"):
        _flywheel(draft)
        draft.size("torsion.pulley_inertia_kg_m2", usual.PULLEY * throws, reason.fill(ratio=usual.PULLEY))
    if DAMPER in draft.options or draft.gives(DAMPER, RING, "torsion.ring_stiffness_nm_rad"):
        # xlcalc takes the best damping, which the choice of a fluid can give, and that of a rubber seldom can.
        draft.choose(DAMPER, "rubber" if draft.gives("torsion.ring_stiffness_nm_rad") else "viscous")
        draft.size(RING, draft.grown(RING, 0.25 * throws), reason.fill(ratio=0.25))
