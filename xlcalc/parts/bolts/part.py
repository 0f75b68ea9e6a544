"""The rod's bolts at the top dead centre of the overlap."""

import itertools
from collections.abc import Iterator

from xlcalc.core import T, first_given, maybe, once_beyond, refuse_if
from xlcalc.declare import (
    Calculation,
    Caution,
    Context,
    Method,
    NeverJudged,
    NoEffect,
    Note,
    Page,
    Part,
    Refused,
    Requires,
    any_of,
    equals,
    essential,
    found,
    gives,
    reaches,
)
from xlcalc.model import MASSES
from xlcalc.parts.bolts import formulas, steps
from xlcalc.parts.bolts.inputs import Bolts
from xlcalc.physics.thread import stress_area

_TITLE = T("Rod bolts")
_PRELOADS = gives("preload_n"), gives("stretch_mm"), gives("tightening_nm")
_HAS_TWO_PRELOADS = any_of(*(one & other for one, other in itertools.combinations(_PRELOADS, 2)))


def _analyse(calc: Calculation[Bolts]) -> None:
    bolts, engine = calc.terms, calc.engine
    speed, small_end = calc.add_speed(), maybe(engine.small_end)
    linkage = maybe(engine.stroke) / 2, maybe(engine.rod_length)
    masses = maybe(engine.piston) + small_end, maybe(engine.rod) - small_end, bolts.cap
    total = calc.add(steps.TOTAL_LOAD, formulas.overlap_load(speed, *linkage, *masses))
    load = calc.add(steps.LOAD, total / bolts.bolt_count)
    area = calc.add(steps.STRESS_AREA, stress_area(bolts.thread, bolts.pitch))
    section = first_given(bolts.shank_area, area)
    by_stretch = formulas.preload_from_stretch(maybe(bolts.stretch), maybe(bolts.bolt_length), section, bolts.young)
    by_torque = formulas.preload_from_torque(maybe(bolts.tightening), bolts.thread, bolts.nut_factor)
    preload = calc.add(steps.PRELOAD, first_given(bolts.preload, by_stretch, by_torque))
    refuse_if(
        reaches(bolts.crush, preload),
        "crush_n = {crush:g} takes the whole preload of {preload:.0f} N, so the joint never shuts. Check both.",
        crush=bolts.crush,
        preload=preload,
    )
    waist = calc.add(steps.WAIST, once_beyond(area, maybe(bolts.shank_area), maybe(bolts.shank_area)))
    least_area = first_given(waist, area)
    calc.add(steps.ASSEMBLY_STRESS, formulas.assembly_stress(preload, bolts.thread, bolts.pitch, least_area))
    calc.add(steps.STRESS, formulas.greatest_stress(preload, load, bolts.load_share, least_area))
    calc.add(steps.AMPLITUDE, formulas.stress_amplitude(load, bolts.load_share, least_area))
    yield_force = first_given(formulas.strengths_of(bolts.property_class).yield_, bolts.proof) * area
    mean_force = preload + bolts.load_share * load / 2
    strength = formulas.fatigue_strength(bolts.thread, bolts.rolling, mean_force, yield_force)
    calc.detail = mean_force >= yield_force  # the bolt yields
    in_the_thread = formulas.stress_amplitude(load, bolts.load_share, area)
    calc.add(steps.FATIGUE, calc.add(steps.FATIGUE_STRENGTH, strength) / in_the_thread)
    opening = calc.add(steps.OPENING_LOAD, formulas.opening_load(preload, bolts.crush, bolts.load_share))
    calc.add(steps.OPENING_SPEED, formulas.opening_speed(speed, load, opening))


def _require_light_cap(at: Context[Bolts]) -> None:
    formulas.require_cap(at.terms.cap, maybe(at.assembly.terms.rod) - maybe(at.assembly.terms.small_end))


def _notes(at: Context[Bolts]) -> Iterator[Note]:
    yield Method(
        T(
            "The bolts carry the inertia of piston and rod, less the cap's, with no gas force. The cap also ovalises "
            "and prises the joint, which is left out: it opens sooner than this says."
        )
    )
    if at.given.rolling == "after" and at.calculations and all(calc.detail for calc in at.calculations):
        yield Caution(
            T("The bolt's mean force reaches its yield force, so bolts.rolling = after adds no fatigue strength.")
        )
    by_stretch = T("Only a preload from bolts.stretch_mm depends on that.")
    yield NoEffect(by_stretch, keys="bolt_length_mm young_mpa", when=~gives("stretch_mm"))
    by_torque = T("Only a preload from bolts.tightening_nm depends on that.")
    yield NoEffect(by_torque, keys="nut_factor", when=~gives("tightening_nm"))
    yield NoEffect(
        T("The thread's stress area is smaller, and the preload does not come from bolts.stretch_mm."),
        keys="shank_area_mm2",
        when=~gives("stretch_mm") & ~found(steps.WAIST),
    )


BOLTS = Part(
    name="bolts",
    title=_TITLE,
    inputs=Bolts,
    steps=steps.STEPS,
    analyse=_analyse,
    levers=(
        "thread_mm",
        "preload_n",
        "stretch_mm",
        "tightening_nm",
        "shank_area_mm2",
        "engine.piston_kg",
    ),
    upgrades={"property_class": tuple(formulas.CLASSES), "rolling": formulas.ROLLINGS},
    needs=("thread_mm", "pitch_mm", "engine.stroke_mm", "engine.rod_length_mm", "engine.rpm", *MASSES),
    refusals=(
        Refused(
            ~any_of(*_PRELOADS) | _HAS_TWO_PRELOADS,
            T("[bolts] takes one of preload_n, stretch_mm and tightening_nm. Give one."),
        ),
        Requires(gives("stretch_mm"), "bolts.stretch_mm", ("bolt_length_mm",)),
        Refused(
            equals("engine.piston_kg", 0) & ~gives("balance.new_piston_g"),
            T("engine.piston_kg = 0 puts no load on the bolts. Give the piston's mass."),
        ),
        _require_light_cap,
    ),
    never_judged=(NeverJudged(30, T("the prising of the rod's bolts")),),
    notes=_notes,
    if_absent=essential(_TITLE, "bolts"),
    page=Page(lists_figures=True),
)
