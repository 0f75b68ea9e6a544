"""Every way in which a crank train is known to fail, and which a verdict does not cover."""

from collections.abc import Collection, Iterator

from xlcalc.analyses.crankshaft import has_cycle
from xlcalc.analyses.shells import is_beyond_the_rigid
from xlcalc.case.case import Case
from xlcalc.case.sections import SECTIONS
from xlcalc.core.text import Text as T
from xlcalc.core.text import joined
from xlcalc.design import BEARINGS, ROLLING, Design
from xlcalc.findings.quantities import quantity
from xlcalc.needs.idle import unjudged_limits
from xlcalc.verification.checks import NOT_CHECKED
from xlcalc.verification.limits import CYCLE
from xlcalc.verification.verify import Outcome

# The parts that a verdict on a whole engine is taken to cover.
_WHOLE = ("crankshaft", "rod", "bolts", "pin", "big_end", "main_bearings", "small_end")
NO_FATIGUE = T("Crankshaft fatigue (it needs crankshaft.crankpin_fillet_mm, journal_fillet_mm and tensile_mpa)")
REST = T("Not in the case: the rest of the crank train")
_NO_TORSION = T("Torsional vibration (it needs [torsion])")

# What xlcalc has no check for, each with the sections whose single fiche names it.
_NEVER_JUDGED = (
    (BEARINGS, T("the oil supply (pump, aeration, dirt, and the pressure needed to enter a spinning crank)")),
    (("rod",), T("the rod's fatigue, its eyes and its cap")),
    (("bolts",), T("the prising of the rod's bolts")),
    (BEARINGS, T("a spun shell, and the fatigue or cavitation of shells")),
    (("pin", "small_end"), T("small-end seizure and pin clips")),
    (("pin",), T("the piston, detonation and overload")),
    (("crankshaft",), T("the nose, keyway, flange and flywheel bolts, and overhung bending")),
    (("torsion",), T("an ageing damper")),
    (("main_bearings", "rolling_mains"), T("the thrust bearing, main caps and bulkheads")),
    (("balance", "layout"), T("free forces and couples, and the bearings of balance shafts")),
)


def never_judged(sections: Collection[str] | None) -> T | None:
    """For a fiche of these sections, or with None for a whole engine."""
    modes = [mode for concerned, mode in _NEVER_JUDGED if sections is None or not set(concerned).isdisjoint(sections)]
    return T("xlcalc never judges {modes}", modes=joined(modes, "; ")) if modes else None


def _without_limit(outcome: Outcome, section: str) -> Iterator[T]:
    """The checks that have no limit, by the key that would give one."""
    labels: dict[str, dict[T, None]] = {}
    for check in (check for part in outcome.parts if part.section == section for check in part.checks):
        if check.verdict == NOT_CHECKED:
            labels.setdefault(check.rule.own_key, {})[quantity(check.id.replace(CYCLE, "")).label] = None
    for key, named in labels.items():
        message = T("{checks} (they need {key})") if len(named) > 1 else T("{checks} (it needs {key})")
        yield message.fill(checks=joined(named, ", "), key=f"{section}.{key}")


def _of_the_crankshaft(case: Case, outcome: Outcome) -> Iterator[T]:
    design = outcome.design
    if not design.layout.order_known and has_cycle(design, outcome.rated):
        yield T("Inner throws, and a V's second rod (they need [layout])")
    if any(len(throws) > 1 for throws in design.layout.shaft.spans):
        yield T("Bending between two throws that have no main bearing between them")
    if pulls := [key for key in ("layout.belt_n", "layout.flywheel_kg") if case.has(key)]:
        yield T("Bending of the shaft's ends under {keys}", keys=", ".join(pulls))
    if not design.fatigue:
        yield NO_FATIGUE
        if not design.torsion:
            yield _NO_TORSION


def _of_the_fatigue(design: Design) -> Iterator[T]:
    given = design.fatigue
    assert given
    if not design.torsion and given.alternating_torque is None:
        yield T("Torsional resonance (the torque is the rigid shaft's; it needs [torsion])")
    elif not design.torsion:
        yield T("Torsional vibration beyond crankshaft.alternating_torque_nm (it needs [torsion])")
    elif not given.counts_the_vibration:
        yield T("Torsional vibration (its torque exceeds crankshaft.alternating_torque_nm; leave that out)")
    if given.oil_hole is None:
        yield T("Oil hole (it needs crankshaft.oil_hole_mm)")
    elif given.tensile is None:
        yield T("An oil hole that is less strong than the tested fillets (it needs crankshaft.tensile_mpa)")


def _of_a_bearing(outcome: Outcome, section: str) -> Iterator[T]:
    shell = outcome.design.bearing_of(section, "main_1")
    if any(point.oil.supply is None and point.oil.temperature is None for point in outcome.points):
        yield T("Film temperature (it needs oil.supply_c)")
    if is_beyond_the_rigid(shell) and shell.film_limit is None and section != "small_end":
        yield T("A thin elastic or rough film, which is only flagged (it needs {key})", key=f"{section}.film_limit_um")
    if section == "bearing" and any(point.overrun for point in outcome.points):
        yield T("The overrun at engine.max_rpm (it needs a load table of its own)")


def _not_made(case: Case, outcome: Outcome, section: str) -> Iterator[T]:
    """The checks of a section for which the case gives too little."""
    design = outcome.design
    if section in ("crankshaft", "pin") and not all(map(design.has_inertia, outcome.points)):
        yield T("Inertia (it needs the speed and the masses)")
    if section == "crankshaft":
        yield from _of_the_crankshaft(case, outcome)
    if section == "fatigue":
        yield from _of_the_fatigue(design)
    if section == "torsion" and not design.crankshaft:
        yield T("Vibratory stress (it needs [crankshaft])")
    if section == "pin" and design.pin and design.pin.boss_diameter is None:
        yield T("Shear in the bosses (it needs pin.boss_diameter_mm)")
    if section in BEARINGS:
        yield from _of_a_bearing(outcome, section)


def _absent(design: Design) -> Iterator[T]:
    covered = {ROLLING.get(section, section) for section in design.parts}
    for section in _WHOLE:
        if section not in covered:
            yield T("{part} ([{section}])", part=SECTIONS[section].title, section=section)
    if not design.crankshaft:
        yield NO_FATIGUE
        if not design.torsion:
            yield _NO_TORSION


def not_checked(case: Case, outcome: Outcome) -> list[T]:
    """A line for each section; one for the user's limits that were not used; one for the parts that the case leaves
    out; and one for what xlcalc never judges. A fiche of one part only names the ways in which that part fails.
    """
    found, design = [], outcome.design
    for section in dict.fromkeys(part.section for part in outcome.parts):
        if labels := [*_without_limit(outcome, section), *_not_made(case, outcome, section)]:
            found.append(T("{part}: {label}", part=SECTIONS[section].title, label=joined(labels, ", ")))
    if limits := list(unjudged_limits(case, outcome)):
        found.append(T("Your limits against which nothing was held: {keys}", keys=", ".join(limits)))
    is_whole = len(set(design.parts) - {"fatigue"}) > 1
    if not is_whole:
        found.append(REST)
    elif absent := list(_absent(design)):
        found.append(T("Not in the case: {parts}", parts=joined(absent, ", ")))
    return [*found, *filter(None, [never_judged(None if is_whole else design.parts)])]
