"""The stress concentration factors of a throw: the user's own, or else those of the finite elements or of M53."""

from collections.abc import Collection

from xlcalc.core import InputError, LackingError, first_given, if_positive, is_given, maybe, provided, refuse_if
from xlcalc.declare import Calculation, all_of, known, outside
from xlcalc.parts.crankshaft.inputs import M53, Crankshaft
from xlcalc.parts.fatigue import formulas, steps
from xlcalc.parts.fatigue.inputs import Fatigue
from xlcalc.physics.throw.solution import solved


def _ratios(calc: Calculation[Fatigue], shaft: Crankshaft) -> formulas.Ratios:
    given, pin = calc.terms, shaft.crankpin_diameter
    sizes = {
        "s": calc.add(steps.OVERLAP, formulas.overlap(pin, shaft.journal_diameter, maybe(calc.engine.stroke) / 2)),
        "w": shaft.web_thickness,
        "b": shaft.web_width,
        "pin_fillet": given.crankpin_fillet,
        "journal_radius": given.journal_fillet,
        "journal": shaft.journal_diameter,
        "journal_bore": shaft.journal_bore,
        "pin_bore": shaft.crankpin_bore,
        "hole": maybe(given.oil_hole),
        "recesses": given.crankpin_recess + given.journal_recess,
    }
    return formulas.Ratios(**{id: calc.add(steps.RATIOS[id], size / pin) for id, size in sizes.items()})


def _is_within_the_rule(ratios: formulas.Ratios, factor: str) -> bool:
    ranges = {id: formulas.RANGES[id] for id in formulas.ratios_of(factor)}
    return all(low - 1e-12 <= getattr(ratios, id) <= high + 1e-12 for id, (_, low, high) in ranges.items())


def _require_within_the_rule(ratios: formulas.Ratios, given: Fatigue, factors: Collection[str]) -> None:
    """A ratio may lie outside the rule's range only if the user gives each of these factors that rests on it."""
    for id, (name, low, high) in formulas.RANGES.items():
        value = getattr(ratios, id)
        resting = {factor: getattr(given, factor) for factor in factors if id in formulas.ratios_of(factor)}
        missing = [factor for factor, own in resting.items() if not is_given(own)]
        refuse_if(
            outside(value, low - 1e-12, high + 1e-12) & ~all_of(*map(known, resting.values())),
            "{ratio} = {value:.3g} is outside M53's formulas, which end at {bound:g}. Give {keys} in [crankshaft], "
            "from finite elements or a test.",
            needs=[f"crankshaft.{factor}" for factor in missing],
            ratio=name,
            value=value,
            bound=if_positive(low - value, low, high),
            keys=", ".join(missing),
        )


def _of_the_elements(given: Fatigue) -> dict[str, float]:
    """Give the fillets' factors. A throw that the elements cannot solve has none, and needs all of the user's own."""
    assert given.throw
    try:
        found = solved(given.throw)
    except InputError as error:
        if not (missing := [name for name in steps.OF_THE_RULE if getattr(given, name) is None]):
            return {}
        raise LackingError(
            "{why} Give {keys} in [crankshaft], or set factors to m53.",
            needs=[f"crankshaft.{name}" for name in missing],
            why=error.text,
            keys=", ".join(missing),
        ) from error
    return {name: getattr(found, name) for name in steps.OF_THE_RULE}


def factors_of(calc: Calculation[Fatigue], shaft: Crankshaft) -> dict[str, float]:
    """The elements have no oil hole, so its factors are always the rule's. Its others are shown beside theirs."""
    ratios, by_the_rule = _ratios(calc, shaft), calc.given.shaft.factors == M53
    ruled = [name for name in steps.FACTORS if by_the_rule or name not in steps.OF_THE_RULE]
    _require_within_the_rule(ratios, calc.terms, ruled)
    of_the_elements, factors = {} if by_the_rule else _of_the_elements(calc.given), {}
    calc.detail = calc.given.throw if of_the_elements else None
    for name, step in steps.FACTORS.items():
        of_the_rule = getattr(ratios, name)
        calculated = of_the_elements.get(name, of_the_rule)
        own = getattr(calc.terms, name)
        factor = calculated if name in of_the_elements and not is_given(own) else first_given(own, calculated)
        factors[name] = calc.add(step, provided(ratios.hole, factor) if step.needs else factor)
        is_ruled = is_given(of_the_rule) and _is_within_the_rule(ratios, name)
        if name in of_the_elements or is_ruled:
            calc.calculated[step] = calculated
        if name in of_the_elements and is_ruled:
            calc.add(steps.OF_THE_RULE[name], of_the_rule)
    return factors
