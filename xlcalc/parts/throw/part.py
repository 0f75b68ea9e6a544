"""A throw's mass as a part: its figures, and the counterweight that it gives a shaft for which the case has none."""

from collections.abc import Iterator
from dataclasses import replace

from xlcalc.core import MM, InputError, T
from xlcalc.declare import (
    ALWAYS,
    Calculation,
    Caution,
    Context,
    Method,
    NoEffect,
    Note,
    OnlyAt,
    Page,
    Part,
    Requires,
    Steps,
    Understood,
    equals,
    fastest_point,
)
from xlcalc.model import Assembly, Case
from xlcalc.model.shapes import throw_of
from xlcalc.parts.balance.part import BALANCE
from xlcalc.parts.throw.inputs import Throw, body_in
from xlcalc.physics.geometry.masses import Body
from xlcalc.physics.metals import density_of

_HAS_NONE = equals("counterweight_span_deg", 0)
_MISMATCH_SHARE = 0.1  # of the counterweights' own unbalance: a figure of the case that is further off gets a warning

STEPS = Steps()
MASS = STEPS.add("mass", T("Mass of one throw"), "kg")
UNBALANCE = STEPS.add("unbalance", T("Net unbalance of a throw, opposite the crankpin"), "kg·mm")
INERTIA = STEPS.add("inertia", T("Inertia of a throw, without the rods"), "kg·m²")


def _net_unbalance(body: Body, assembly: Assembly) -> float:
    """Give it in kg·m. The halves of a split pin point apart, each with its own web."""
    return -body.moment * assembly.shaft.pin_alignment


def _complete(at: Context[Throw]) -> Throw:
    shape = throw_of(at.case.value, at.assembly.shaft)
    return replace(at.given, shape=shape, density=density_of(at.value("material")))


def _is_used(case: Case) -> bool:
    """A counterweight in [layout] and a bob weight in [balance] are the user's own figures, which win."""
    return case.has("throw") and not case.has("layout.counterweight_kg_mm", "balance")


def _prepare(case: Case, assembly: Assembly) -> Assembly:
    if not _is_used(case):
        return assembly
    unbalance = _net_unbalance(body_in(case, assembly), assembly)
    return replace(assembly, shaft=assembly.shaft.with_a_weight_a_throw([unbalance]))


def _require_room(at: Context[Throw]) -> None:
    radius, journal = at.value("counterweight_radius_mm"), at.value("journal_diameter_mm")
    if radius and radius <= journal / 2:
        raise InputError(
            "crankshaft.counterweight_radius_mm = {radius:g} lies within the journal. Make it more than half of "
            "journal_diameter_mm = {journal:g}.",
            radius=radius,
            journal=journal,
        )


def _analyse(calc: Calculation[Throw]) -> None:
    shape, density = calc.given.shape, calc.given.density
    assert shape
    body = shape.body(density)
    calc.add(MASS, body.mass)
    calc.add(UNBALANCE, _net_unbalance(body, calc.assembly))
    calc.add(INERTIA, body.inertia)


def _readings(at: Context[Throw]) -> Iterator[Note]:
    if _is_used(at.case) and at.case.has("layout", "main_bearings", "rolling_mains"):
        yield Understood(
            T(
                "Each throw's net counterweight, {unbalance} kg·mm, is estimated from the dimensions of [crankshaft]. "
                "Give layout.counterweight_kg_mm if you know it.",
                unbalance=_net_unbalance(body_in(at.case, at.assembly), at.assembly) / MM,
            )
        )


def _warnings(at: Context[Throw]) -> Iterator[Note]:
    shaft, shape, density = at.assembly.shaft, at.given.shape, at.given.density
    assert shape
    whole, bare = shape.body(density), replace(shape, counterweight=None).body(density)
    taken = sum(weight.unbalance for weight in shaft.counterweights) / shaft.throws
    estimate, scale = _net_unbalance(whole, at.assembly), max(bare.moment - whole.moment, bare.moment)
    if not at.gives("layout.counterweight_angles_deg") and abs(taken - estimate) > _MISMATCH_SHARE * scale:
        yield Caution(
            T(
                "The counterweight of {key}, {taken} kg·mm a throw, is not the {estimate} kg·mm that the dimensions of "
                "[crankshaft] give. The bearings take the first.",
                key="layout.counterweight_kg_mm" if at.gives("layout.counterweight_kg_mm") else "[balance]",
                taken=taken / MM,
                estimate=estimate / MM,
            )
        )


def _notes(at: Context[Throw]) -> Iterator[Note]:
    yield Method(
        T(
            "A web is the convex hull of three circles: one round the journal, one round the crankpin, and one of the "
            "web's width. Its counterweight lies outside that. Chamfers and drillings are left out."
        )
    )
    yield from _readings(at)
    yield from _warnings(at)
    yield NoEffect(T("crankshaft.counterweight_span_deg is 0."), keys="counterweight_radius_mm", when=_HAS_NONE)


THROW = Part(
    name="throw",
    title=T("Mass of a throw"),
    inputs=Throw,
    steps=STEPS,
    analyse=_analyse,
    keys_in="crankshaft",
    refusals=(
        Requires(ALWAYS, T("A counterweight"), ("counterweight_span_deg",)),
        Requires(~_HAS_NONE, T("A counterweight"), ("counterweight_radius_mm",)),
        _require_room,
    ),
    complete=_complete,
    after=(BALANCE,),
    prepare=_prepare,
    only_at=OnlyAt(fastest_point, because="Its mass and its inertia are the same at every speed."),
    notes=_notes,
    page=Page(shared_with="crankshaft"),
)
