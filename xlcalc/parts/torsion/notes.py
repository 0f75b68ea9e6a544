"""How the chain of masses was understood, and what in it is doubtful."""

from collections.abc import Iterator

from xlcalc.core import RPM, T, joined
from xlcalc.declare import (
    Caution,
    Context,
    Method,
    NoEffect,
    NotChecked,
    Note,
    Understood,
    equals,
    far_from_its_estimate,
    gives,
)
from xlcalc.parts.throw.inputs import body_in
from xlcalc.parts.torsion import steps
from xlcalc.parts.torsion.analysis import vibration_of
from xlcalc.parts.torsion.chain import CrankChain
from xlcalc.parts.torsion.inputs import Torsion
from xlcalc.parts.torsion.vibration import Vibration

_STIFFNESS_SCATTER = 1.5  # a throw's stiffness seldom differs from that of its shape by this factor
_SHAPES_SCATTER = 1.3  # nor its inertia from that of its plain shapes by this one


def _throws(masses: CrankChain) -> T:
    """The user counts the masses from 1, and without a damper's ring."""
    first, last = masses.throws[0] + 1 - masses.nose, masses.throws[-1] + 1 - masses.nose
    one = T("Of the {count} masses of the torsional chain, counted from the free end, mass {first} is the throw.")
    many = T(
        "Of the {count} masses of the torsional chain, counted from the free end, masses {first} to {last} are taken "
        "as the throws."
    )
    return (one if first == last else many).fill(count=len(masses.chain.inertia) - masses.nose, first=first, last=last)


def _critical_speeds(found: Vibration) -> T:
    words = T("order {order} meets mode {mode} at {rpm} rpm")
    chief = [words.fill(order=one.order, mode=one.mode, rpm=round(one.speed / RPM)) for one in found.critical_speeds]
    return T(
        "From {low} to {high} rpm, the chief critical speeds are: {speeds}.",
        low=round(found.speeds[0] / RPM),
        high=round(found.speeds[-1] / RPM),
        speeds=joined(chief, "; ") if chief else T("none"),
    )


def _estimates(at: Context[Torsion]) -> Iterator[Note]:
    if at.given.throw_inertia and not at.gives("throw_inertia_kg_m2"):
        message = T("Each throw's inertia, {inertia} kg·m², is estimated from the dimensions of [crankshaft].")
        yield Understood(message.fill(inertia=at.given.throw_inertia))
    if at.given.flywheel_inertia and not at.gives("flywheel_inertia_kg_m2"):
        message = T("The flywheel's inertia, {inertia} kg·m², is estimated from the rings of [flywheel].")
        yield Understood(message.fill(inertia=at.given.flywheel_inertia))


def _of_the_throws_inertia(at: Context[Torsion]) -> Iterator[Note]:
    own, has_weights = at.value("throw_inertia_kg_m2"), at.case.has("throw")
    if at.given.throw_inertia and not own and not has_weights:
        yield Caution(
            T(
                "The throw's estimated inertia counts no counterweight, which can double it. The natural frequencies "
                "then read too high. Give crankshaft.counterweight_radius_mm and counterweight_span_deg, which may be "
                "0."
            )
        )
    elif own and has_weights:
        estimate = body_in(at.case, at.assembly).inertia
        yield from far_from_its_estimate("torsion.throw_inertia_kg_m2", own, estimate, _SHAPES_SCATTER)


def _readings(at: Context[Torsion]) -> Iterator[Note]:
    yield from _estimates(at)
    for vibration in map(vibration_of, at.calculations):
        yield Understood(_throws(vibration.masses))
        if at.given.gear_ratio != 1 and vibration.masses.geared_from is not None:
            yield Understood(
                T(
                    "The gear lies after mass {last}. The masses and springs beyond it are referred to the "
                    "crankshaft's speed, and so are their torques, but for that of the driven shaft. The gear is rigid "
                    "and has no play.",
                    last=vibration.masses.geared_from + 1,
                )
            )
        yield Understood(_critical_speeds(vibration))
        assert vibration.worst_under
        yield Understood(
            T(
                "The greatest vibratory torque arises at {rpm} rpm, under the cylinder pressure of {point}.",
                rpm=round(vibration.speeds[vibration.worst_at[1]] / RPM),
                point=vibration.worst_under.name,
            )
        )


def _warnings(at: Context[Torsion]) -> Iterator[Note]:
    given = at.given
    yield from _of_the_throws_inertia(at)
    if given.inertias and given.first_throw is None and len(given.inertias) > at.assembly.shaft.throws + 2:
        yield Caution(
            T(
                "torsion.inertias_kg_m2 lists more masses than a pulley, the throws and a flywheel, and the throws are "
                "taken to come just before the last. If anything lies beyond the flywheel, give torsion.first_throw."
            )
        )
    for calc in at.calculations:
        own, solved = given.throw_stiffness, calc.calculated.get(steps.THROW_STIFFNESS)
        if own and solved and not 1 / _STIFFNESS_SCATTER < own / solved < _STIFFNESS_SCATTER:
            yield Caution(
                T(
                    "torsion.throw_stiffness_nm_rad = {own} is far from the {solved} that the finite elements give for "
                    "the dimensions of [crankshaft]. Check both.",
                    own=float(own),
                    solved=float(solved),
                )
            )
        if vibration_of(calc).masses.has_bare_hub:
            yield Caution(
                T(
                    "torsion.pulley_inertia_kg_m2 is left out, so the damper's hub is taken to have no inertia. Give "
                    "it: a real hub lowers the first frequency."
                )
            )


def _not_checked(at: Context[Torsion]) -> Iterator[Note]:
    if not at.given.shaft:
        yield NotChecked(T("Vibratory stress (it needs [crankshaft])"))
    if any(calc.has(steps.DRIVEN_TORQUE) for calc in at.calculations):
        yield NotChecked(
            T("The driven shaft, its coupling and its gear (hold their torque against the maker's figure)")
        )


def _features_off() -> Iterator[Note]:
    yield NoEffect(
        T("Only a chain of your own, in torsion.inertias_kg_m2, needs its throws to be named."),
        keys="first_throw",
        when=~gives("inertias_kg_m2"),
    )
    yield NoEffect(
        T("The case gives its own stiffness, so that of the throw's shape is not used."),
        keys="shear_modulus_mpa",
        when=gives("stiffnesses_nm_rad", "throw_stiffness_nm_rad"),
    )
    yield NoEffect(
        T("Nothing sits on the nose without torsion.pulley_inertia_kg_m2 or a damper."),
        keys="nose_stiffness_nm_rad",
        when=~gives("pulley_inertia_kg_m2", "damper"),
    )
    yield NoEffect(T("There is no gear without torsion.gear_ratio."), keys="gear_after", when=equals("gear_ratio", 1))


def notes(at: Context[Torsion]) -> Iterator[Note]:
    yield Method(
        T(
            "Both ends are free. The cylinder pressure of every point under load is held up to the fastest of them, "
            "and the overrun's over the whole range of speed. The worst result counts; full_load_rpm and "
            "full_load_shares say where the full load is lower. The damping is a guess until it is measured, and the "
            "amplitude at resonance is inversely proportional to it."
        )
    )
    yield from _readings(at)
    yield from _warnings(at)
    yield from _not_checked(at)
    yield from _features_off()
