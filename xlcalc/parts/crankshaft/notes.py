"""How the crankshaft's metal was understood, and what its nominal stresses leave unjudged."""

from collections.abc import Iterator

from xlcalc.core import T
from xlcalc.declare import (
    Caution,
    Context,
    Method,
    NoEffect,
    NotChecked,
    Note,
    Undecided,
    Understood,
    describes,
    equals,
    is_milder,
    milder,
    of_the_cycle,
)
from xlcalc.model import MODERN, Case
from xlcalc.parts.crankshaft.analysis import has_cycle
from xlcalc.parts.crankshaft.inputs import M53, Crankshaft, is_built_up
from xlcalc.parts.engine.notes import without_inertia
from xlcalc.physics.metals import band_of


def _readings(at: Context[Crankshaft]) -> Iterator[Note]:
    name, metal = at.given.material, at.given.metal
    if name and metal and (band := band_of(name, at.given.thickest_mm)) and at.case.has("fatigue", "press_fit"):
        yield Understood(
            T(
                "In a bar of {low} to {high} mm, {name} has a yield strength of {yield_} MPa and a tensile strength of "
                "{tensile} MPa ({source}). Each is taken unless you give it from your own certificate.",
                low=band[0],
                high=band[1],
                name=name,
                yield_=metal.yield_,
                tensile=metal.tensile,
                source=metal.source,
            )
        )


def _gaps(at: Context[Crankshaft]) -> Iterator[Note]:
    band = band_of(at.given.material or "", at.given.thickest_mm)
    strengths = {"fatigue": "crankshaft.tensile_mpa", "press_fit": "crankshaft.yield_mpa"}
    needs = tuple(key for part, key in strengths.items() if at.case.has(part) and not at.gives(key))
    if band and needs and at.given.thickest_mm > band[1]:
        why = T("The strengths of {name} are only listed for bar of up to {high} mm.")
        yield Undecided(why.fill(name=at.given.material, high=band[1]), needs=needs)


def _warnings(at: Context[Crankshaft]) -> Iterator[Note]:
    if (name := at.given.material) and (metal := at.given.metal):
        for key, usual in (("tensile_mpa", metal.tensile), ("yield_mpa", metal.yield_)):
            if at.gives(key) and is_milder(at.value(key), usual, when_higher=True)():
                yield Caution(
                    milder(at.dotted(key), at.value(key), float(usual), T("crankshaft.material = {name}", name=name))
                )
        if at.given.is_iron and at.gives("balance.radius_mm") and not at.gives("balance.density_kg_m3"):
            message = T("[balance] drills steel unless it is told otherwise. Give balance.density_kg_m3 = {density}.")
            yield Caution(message.fill(density=metal.density))


def without_fatigue(case: Case) -> Iterator[T]:
    """Name what goes unjudged in a case that has no fatigue check."""
    if case.basis == MODERN and case.has("crankshaft") and not is_built_up(case):
        yield T("Crankshaft fatigue (it needs the speed and the masses)")
    else:
        yield T("Crankshaft fatigue (it needs crankshaft.crankpin_fillet_mm, journal_fillet_mm and tensile_mpa)")
    if not case.has("torsion"):
        yield T("Torsional vibration (it needs [torsion])")


def _not_checked(at: Context[Crankshaft]) -> Iterator[Note]:
    assembly = at.assembly
    yield without_inertia(at)
    lacks_an_order = of_the_cycle("lacks_an_order", not assembly.order_known and has_cycle(assembly, assembly.rated))
    yield NotChecked(T("Inner throws, and a V's second rod (they need [layout])"), when=lacks_an_order)
    if any(len(throws) > 1 for throws in assembly.shaft.spans):
        yield NotChecked(T("Bending between two throws that have no main bearing between them"))
    if assembly.shaft.pulls and not assembly.shaft.is_span_known:
        yield NotChecked(T("Bending of the shaft's ends by a belt or a flywheel (it needs layout.main_places_mm)"))
    for text in without_fatigue(at.case):
        yield NotChecked(text, when=~describes("fatigue"))


def notes(at: Context[Crankshaft]) -> Iterator[Note]:
    yield Method(
        T(
            "One throw rests on two simple supports, and is loaded at the middle of its crankpin. The two critical "
            "positions take the gas force alone. The true cycle adds inertia, every rod of the crankpin and the torque "
            "of the cylinders before it, with the flywheel at the end away from cylinder 1; counterweights give no "
            "relief. The stresses are nominal: they include no stress concentration and no torsional vibration."
        )
    )
    yield from _readings(at)
    yield from _warnings(at)
    yield from _gaps(at)
    yield from _not_checked(at)
    yield NoEffect(
        T("The fillets' stress factors serve the fatigue check alone."),
        keys="factors",
        when=~describes("fatigue") & ~equals("factors", M53),
    )
    yield NoEffect(
        T("The nominal stresses and their tables do not depend on the metal."),
        keys="material",
        when=~describes("fatigue", "press_fit", "throw", "torsion", "layout"),
    )
