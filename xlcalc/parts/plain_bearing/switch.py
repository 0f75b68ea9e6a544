"""The key engine.film, which puts the bearings of a whole case on the fed film; and the advice to use it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, TypeVar

from xlcalc.bearing.model import FED
from xlcalc.common import FED_FILM, LOAD_TABLE, Calculation, Case, Context
from xlcalc.core import T, first_given, read
from xlcalc.parts.plain_bearing import steps
from xlcalc.parts.plain_bearing.inputs import Shell

S = TypeVar("S", bound=Shell)
SECTIONS = ("big_end", "main_bearings", "small_end", LOAD_TABLE)
_OVERSTATED = 2.0  # how many times too thick the quick film of a starved bearing can be


def _follows_the_switch(section: str, shell: Shell) -> bool:
    """The fed film takes no oil in at a bearing's ends, so it cannot model one that lives on splashed oil."""
    return shell.takes_the_pump(section) and shell.cavitation is None and shell.method in ("auto", "direct")


def on_the_chosen_film(case: Case, section: str, shell: S) -> S:
    is_switched = case.value("engine.film") == FED_FILM and _follows_the_switch(section, shell)
    return replace(shell, cavitation=FED) if is_switched else shell


def _as_typed(case: Case) -> dict[str, Shell]:
    return {name: read(Shell, case[name]) for name in SECTIONS if case.has(name)}


def shells_of(case: Case) -> dict[str, Shell]:
    """Give the plain bearings of a case by their sections, with only those sizes that stand there."""
    return {name: on_the_chosen_film(case, name, shell) for name, shell in _as_typed(case).items()}


def has_effect(at: Context[Any]) -> bool:
    return any(_follows_the_switch(name, shell) and not shell.is_fed for name, shell in _as_typed(at.case).items())


def _has_little_margin(calc: Calculation[Shell], basis: str) -> bool:
    """Tell whether a quick film would pass its limit by less than the factor by which it can be overstated."""
    orbit, limit = calc.detail.orbit, steps.film_rule(calc).limit(basis)
    least = calc.given.film_limit or (first_given(limit.fail, limit.flag) if limit else 0.0)
    return orbit.method != FED and not orbit.contact and orbit.film.min() < _OVERSTATED * least


def warnings(title: T, at: Context[Shell]) -> Iterator[T]:
    """Warn of a bearing that the switch passes over, or else advise the switch. `title` is that of the section."""
    takes_the_pump = at.given.takes_the_pump(at.section)
    if at.value("engine.film") != FED_FILM:
        if takes_the_pump and any(_has_little_margin(calc, at.case.basis) for calc in at.calculations):
            yield T(
                "{part}: the minimum oil film thickness is less than twice its limit, and the quick film can overstate "
                'it by that factor in a starved bearing. Verify it with --film fed, or with film = "fed" in [engine].',
                part=title,
            )
    elif not at.given.is_fed and takes_the_pump:
        yield T(
            "{part}: engine.film does not apply, because {key} chooses the quick film. Leave that key out.",
            part=title,
            key=at.dotted("cavitation" if at.given.cavitation else "method"),
        )
    elif not at.given.is_fed:
        yield T(
            "{part}: engine.film does not apply, because the mass-conserving film cannot model oil splashed in at the "
            "ends.",
            part=title,
        )
