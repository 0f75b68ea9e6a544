"""Gather every formula of a fiche into its model."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

from tools.templates.examples import Example
from tools.templates.native import conditions, coverage, cycle, fatigue, points, shaking, steps, throws, trace, used
from tools.templates.native.judge import Judge
from tools.templates.native.model import Model, or_absent, when
from tools.templates.native.used import Inputs
from tools.templates.native.warnings import warnings
from xlcalc.analyses.sheet import Sheet, as_terms
from xlcalc.analyses.throw import Throw
from xlcalc.case.build import build
from xlcalc.case.case import FORMAT, build_case
from xlcalc.core.text import Text as T
from xlcalc.design import Design
from xlcalc.findings.quantities import quantity
from xlcalc.findings.unjudged import never_judged
from xlcalc.verification.limits import rules
from xlcalc.verification.verify import verify

# The steps that every sound case has, besides its checks. If one is missing, a formula has failed.
_SURE = re.compile(r"crankshaft\.(first|second)\..*|rod\..*|balance\.(final_factor|bob_weight)")

_WITH_FATIGUE = {
    "engine.cylinders": 1,
    **{f"crankshaft.{key}_mm": 3 for key in ("crankpin_fillet", "journal_fillet", "oil_hole")},
    "crankshaft.tensile_mpa": 900,
}


def _traced(example: Example) -> tuple[Design, list[Sheet]]:
    """The example's analyses, with every part that the fiche can turn on. Their terms hold every branch."""
    given = example.given | (_WITH_FATIGUE if example.name == "crankshaft" else {})
    design, found = build(build_case({"format": FORMAT} | given))
    return design, [next(iter(part.sheets.values())) for part in verify(design, found).parts if part.id != "engine"]


def _add_faults(model: Model, name: str, title: T, faults: Iterable[tuple[T, str]]) -> None:
    """`name` is the first reason for a refusal, or an empty text. Each row hands it on, so that none can be lost."""
    model.heading(title)
    before = None
    for number, (label, formula) in enumerate(dict.fromkeys(faults)):
        model.cell(f"{name}.{number}", label, when(f'{before}<>""', before, formula) if before else formula)
        before = f"[{name}.{number}]"
    model.name(name, T("First fault"), str(before))


def _worded(model: Model, faults: Iterable[tuple[str, T]]) -> Iterator[tuple[T, str]]:
    for test, why in faults:
        yield T("Test"), f'IFERROR(IF({test},{model.say(why)},""),"")'


def _peaks(model: Model, inputs: Inputs, design: Design, speller: steps.Speller) -> dict[str, str | Sequence[str]]:
    """Add the cycle, and return the steps that come from it."""
    cycle.add_motion(model, inputs)
    if design.balance:
        return dict(shaking.balance_peaks(model))
    cycle.add_forces(model, inputs)
    if design.crankshaft:
        stresses = Throw(as_terms("crankshaft", design.crankshaft)).second
        own = throws.second_position(model, inputs) | throws.true_cycle(model, inputs, stresses, speller.stress)
        own |= fatigue.peaks(model, inputs)
    else:
        own = cycle.rod_peaks(model) if design.rod else cycle.pin_peaks(inputs)
    return {f"{design.parts[0]}.peak_pressure": cycle.peak_pressure(model, inputs), **own, **cycle.engine_peaks(inputs)}


def _add_calculated(model: Model, sheets: list[Sheet], speller: steps.Speller) -> None:
    """The lines own.<step>: what the calculation gives for each step that the user may give in its place."""
    for sheet in sheets:
        for step, term in sheet.calculated.items():
            shown = quantity(f"{sheet.part}.{step}")
            formula = fatigue.RIGID_TORQUE if step == "torque" else speller.notation.spell(term, shown.size)
            model.line(f"own.{step}", shown.label, when("[point.live]", or_absent(formula)), shown.unit)


def gather(example: Example, lang: str, typed: Mapping[str, str]) -> tuple[Model, Inputs, Judge]:
    """`typed` gives each key as the first sheet spells it."""
    section, (design, sheets) = example.name, _traced(example)
    has_pressure = example.table is not None
    model = Model(lang, typed, points.TITLES if has_pressure else [T("Value")])
    inputs = Inputs(model, section)
    speller = steps.Speller(inputs)
    used.add_used(model, inputs)
    if design.fatigue:
        fatigue.add_switch(model, inputs)
    if has_pressure:
        trace.add_trace(model, inputs)
        points.add_points(model, inputs, {"rod": "TRUE", "crankshaft": fatigue.ON}.get(section, "FALSE"))
    else:
        points.add_single_point(model, inputs)
    together = [*(trace.table_faults() if has_pressure else ()), *conditions.conditions(inputs, section)]
    if design.fatigue:
        together += fatigue.input_faults(inputs)
    faults = [*used.field_faults(model, inputs), *_worded(model, together)]
    _add_faults(model, "calc_input_fault", T("Tests of the inputs: a blank passes"), faults)
    model.name_test("calc_sound", T("The inputs are sound"), 'calc_input_fault=""')

    spelt = [steps.spelt(sheet, speller) for sheet in sheets]
    peaks = _peaks(model, inputs, design, speller)
    for sheet, formulas in zip(sheets, spelt, strict=True):
        steps.add_steps(model, sheet, formulas, peaks)
    steps.add_engine(model, peaks)
    by_id = {f"{sheet.part}.{id}": rule for sheet in sheets for id, rule in rules(sheet.part, design, sheet).items()}
    missing = coverage.is_lost(inputs, dict.fromkeys([*filter(_SURE.fullmatch, spelt[0]), *by_id]))
    late = [
        *(trace.curve_faults() if has_pressure else conditions.balance_results(inputs)),
        *(fatigue.result_faults(inputs) if design.fatigue else ()),
        (missing, T("A step of the calculation has no value. Check the inputs' units, or start from a new fiche.")),
    ]
    _add_faults(model, "calc_late_fault", T("Tests of the results: a blank passes"), _worded(model, late))
    model.name("calc_fault", T("First fault"), when("calc_sound", "calc_late_fault", "calc_input_fault"))
    model.name_test("calc_ready", T("There is a result"), 'calc_fault=""')

    judge = Judge(model, inputs, by_id, speller.notation)
    judge.add_checks()
    judge.add_verdict(list(coverage.not_made(inputs, section)), never_judged([section]))
    model.heading(T("Warnings"))
    _add_calculated(model, sheets, speller)
    found = list(warnings(inputs, section))
    for number, (test, words) in enumerate(found):
        model.cell(f"warning.{number}", T("Test"), f'IFERROR(IF({test},{model.say(words)}&" ",""),"")')
    every = "&".join(f"[warning.{number}]" for number in range(len(found)))
    model.cell("warnings", T("Warnings"), f"TRIM({every})")
    return model, inputs, judge
