"""The crankshaft as a part: its refusals, and what its nominal stresses leave unjudged."""

from collections.abc import Iterator
from dataclasses import replace

from xlcalc.common import LINKAGE, Case, Context, NeverJudged, Part, Smaller
from xlcalc.core import T
from xlcalc.parts.crankshaft.analysis import analyse, has_cycle
from xlcalc.parts.crankshaft.inputs import Crankshaft
from xlcalc.parts.crankshaft.steps import STEPS
from xlcalc.parts.engine.notes import without_inertia

_SIZES = ("journal_diameter_mm", "journal_length_mm", "crankpin_diameter_mm", "crankpin_length_mm")
NO_FATIGUE = T("Crankshaft fatigue (it needs crankshaft.crankpin_fillet_mm, journal_fillet_mm and tensile_mpa)")


def _without_fatigue(case: Case) -> Iterator[T]:
    if not case.has("fatigue"):
        yield NO_FATIGUE
        if not case.has("torsion"):
            yield T("Torsional vibration (it needs [torsion])")


def _not_made(at: Context[Crankshaft]) -> Iterator[T]:
    yield from without_inertia(at)
    if not at.assembly.order_known and has_cycle(at.assembly, at.assembly.rated):
        yield T("Inner throws, and a V's second rod (they need [layout])")
    if any(len(throws) > 1 for throws in at.assembly.shaft.spans):
        yield T("Bending between two throws that have no main bearing between them")
    if pulls := list(filter(at.gives, ("layout.belt_n", "layout.flywheel_kg"))):
        yield T("Bending of the shaft's ends under {keys}", keys=", ".join(pulls))
    yield from _without_fatigue(at.case)


CRANKSHAFT = Part(
    name="crankshaft",
    title=T("Crankshaft"),
    inputs=Crankshaft,
    steps=STEPS,
    analyse=analyse,
    needs=(*_SIZES, "web_width_mm", "web_thickness_mm", *LINKAGE, "engine.fuel"),
    refusals=(
        Smaller("journal_bore_mm", "journal_diameter_mm", is_refused_elsewhere=True),
        Smaller("crankpin_bore_mm", "crankpin_diameter_mm", is_refused_elsewhere=True),
        Smaller("web_thickness_mm", "web_width_mm", or_equal=True, is_refused_elsewhere=True),
    ),
    complete=lambda at: replace(at.given, has_fatigue_check=at.case.has("fatigue")),
    takes_gas_force=True,
    assumes=T(
        "One throw on two simple supports, loaded at the middle of its crankpin. The two critical positions take "
        "the gas force alone. The true cycle adds inertia, every rod of the crankpin and the torque of the "
        "cylinders before it, with the flywheel at the end away from cylinder 1; counterweights give no relief. "
        "Stresses are nominal: no fillet or oil-hole concentration, no torsional vibration."
    ),
    not_made=_not_made,
    never_judged=(NeverJudged(70, T("the nose, keyway, flange and flywheel bolts, and overhung bending")),),
    is_essential=True,
    absent_with_it=_without_fatigue,
)
