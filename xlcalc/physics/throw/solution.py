"""The factors and the stiffnesses of any throw: from the fit where that holds, and otherwise from the elements."""

import contextlib
from collections.abc import Iterator
from contextvars import ContextVar
from dataclasses import replace
from functools import lru_cache

from xlcalc.core.errors import InputError
from xlcalc.physics.geometry.throw import Stub, Throw
from xlcalc.physics.metals import POISSON
from xlcalc.physics.throw.factors import Factors
from xlcalc.physics.throw.fit import fitted
from xlcalc.physics.throw.proportions import RANGES, is_within, ratios_of
from xlcalc.physics.tube import Tube

_is_searching = ContextVar("is_searching", default=False)


@contextlib.contextmanager
def searching() -> Iterator[None]:
    """Extend the fit beyond its range, for the many trials of a search whose result is then verified without this."""
    token = _is_searching.set(True)
    try:
        yield
    finally:
        _is_searching.reset(token)


def modelled(throw: Throw) -> Throw:
    """Give the throw that is solved in place of this one. It has no counterweight.

    A long stub is cut short, since its middle is a plain shaft (Saint-Venant). A web that is narrower than the
    shoulders of its fillets is widened to them. Its factors then apply to its own, higher, nominal stress.
    """
    crankpin, journal = (
        replace(stub, length=min(stub.length, RANGES[ratio].fitted[1] * throw.crankpin.diameter))
        for stub, ratio in ((throw.crankpin, "L_P/D"), (throw.journal, "L_J/D"))
    )
    plain = replace(throw, crankpin=crankpin, journal=journal, counterweight=None, rim=0.0)
    return replace(plain, web_width=max(plain.web_width, plain.least_width))


def is_fitted(throw: Throw) -> bool:
    return all(is_within(ratio, RANGES[name].fitted) for name, ratio in ratios_of(modelled(throw)).items())


def require_solvable(throw: Throw) -> None:
    for name, ratio in ratios_of(modelled(throw)).items():
        if not is_within(ratio, ends := RANGES[name].solvable):
            raise InputError(
                "{ratio} = {value:.3g} is outside the throws that the finite elements solve, which end at {bound:g}.",
                ratio=name,
                value=ratio,
                bound=ends[ratio > ends[1]],
            )
    if any(2 * (stub.fillet - stub.recess) > 0.99 * stub.length for stub in (throw.crankpin, throw.journal)):
        raise InputError("The fillets of [crankshaft] leave no length of the crankpin or of the journal between them.")


@lru_cache(maxsize=256)
def _solved(model: Throw, by_the_fit: bool) -> Factors:
    if by_the_fit:
        return fitted(model)
    from xlcalc.physics.throw.elements import factors_of  # it imports much of SciPy

    return factors_of(model)


def solved(throw: Throw) -> Factors:
    """An InputError says which proportion cannot be solved, and leaves the remedy to the caller."""
    require_solvable(throw)
    model = modelled(throw)
    found = _solved(model, _is_searching.get() or is_fitted(throw))
    cut_off = sum(  # the length over the second moment of area
        (stub.length - short.length) / Tube(stub.diameter, stub.bore).inertia
        for stub, short in ((throw.crankpin, model.crankpin), (throw.journal, model.journal))
    )
    return found._replace(
        beta_three_point=found.beta_bending
        + found.beta_radial * throw.web_thickness / (3 * (throw.journal.length + throw.web_thickness)),
        torsional_stiffness=1 / (1 / found.torsional_stiffness + (1 + POISSON) * cut_off),
        second_moment=throw.span / (model.span / found.second_moment + cut_off),
    )


def with_fitted_fillets(throw: Throw) -> Throw:
    """Give the throw with the nearest fillets that the fit covers. Its stiffness hardly depends on them."""

    def nearest(stub: Stub) -> Stub:
        least, most = (ratio * throw.crankpin.diameter for ratio in RANGES["R_H/D"].fitted)
        fillet = min(max(stub.fillet, least), most, 0.49 * stub.length)
        deepest = min(RANGES["T_H/R_H"].fitted[1] * fillet, RANGES["T_H/W"].fitted[1] * throw.web_thickness)
        return replace(stub, fillet=fillet, recess=min(stub.recess, deepest))

    return replace(throw, crankpin=nearest(throw.crankpin), journal=nearest(throw.journal))


def stiffness_of(throw: Throw, own_key: str) -> Factors:
    """Solve a throw for its stiffnesses alone. `own_key` is that with which the user can give the stiffness instead."""
    try:
        return solved(with_fitted_fillets(throw))
    except InputError as error:
        raise InputError(
            "{why} Check the sizes of [crankshaft], or give {key}.", why=error.text, key=own_key
        ) from error
