"""The torsional vibration as a part: its refusals, and what it takes from the other parts."""

import math
from dataclasses import replace

from xlcalc.core import InputError, T, read, twice
from xlcalc.declare import Context, NeverJudged, OnlyAt, Page, Part, Refused, Requires, equals, fastest_point, gives
from xlcalc.model import RUNNING
from xlcalc.model.shapes import throw_of
from xlcalc.parts.crankshaft.inputs import Crankshaft
from xlcalc.parts.flywheel.inputs import Flywheel
from xlcalc.parts.layout.plan import require_order
from xlcalc.parts.throw.inputs import body_in
from xlcalc.parts.torsion import notes, steps
from xlcalc.parts.torsion.analysis import analyse
from xlcalc.parts.torsion.charts import add_charts
from xlcalc.parts.torsion.inputs import SLOWEST_SHARE, Torsion
from xlcalc.parts.torsion.vibration import solve
from xlcalc.physics.geometry.masses import Ring
from xlcalc.physics.metals import STEEL_MODULUS, density_of

_GEOMETRY = (
    *(f"{mass}_inertia_kg_m2" for mass in ("throw", "flywheel", "pulley")),
    *(f"{section}_stiffness_nm_rad" for section in ("throw", "nose", "flange")),
)
_HAS_CHAIN, _FULL_LOAD = gives("inertias_kg_m2", "stiffnesses_nm_rad"), ("full_load_rpm", "full_load_shares")
_DRIVEN = ("driven_inertia_kg_m2", "driven_stiffness_nm_rad")
_DAMPER = ("damper", "ring_inertia_kg_m2")


def _require_whole_chain(at: Context[Torsion]) -> None:
    given, throws = at.given, at.assembly.shaft.throws
    if not (given.inertias and given.stiffnesses):
        return
    if own := list(filter(at.gives, _GEOMETRY)):
        raise InputError(twice("torsion.inertias_kg_m2", f"torsion.{own[0]}"))
    count = len(given.inertias)
    if len(given.stiffnesses) != count - 1 or count < throws + (given.first_throw or 2) - 1:
        raise InputError(
            "torsion.inertias_kg_m2 lists {count} and stiffnesses_nm_rad {springs}. Give one stiffness fewer than the "
            "inertias, and an inertia for each of the {throws} throws and for the flywheel.",
            count=count,
            springs=len(given.stiffnesses),
            throws=throws,
        )


def _require_cylinder(at: Context[Torsion]) -> None:
    if (at.given.misfire or 1) > len(at.assembly.shaft.cylinders):
        raise InputError("torsion.misfire = {number} is not one of this engine's cylinders.", number=at.given.misfire)


def _require_rising_curve(at: Context[Torsion]) -> None:
    speeds, shares = at.given.full_load_speeds, at.given.full_load_shares
    if len(speeds) != len(shares) or sorted(set(speeds)) != list(speeds):
        raise InputError(
            "torsion.full_load_rpm = {speeds} must rise, and have one of the {count} torsion.full_load_shares for "
            "each speed. Correct one of them.",
            speeds="; ".join(f"{rpm:g}" for rpm in at.value("full_load_rpm")),
            count=len(shares),
        )


def _require_inertia_for_the_crankpin(at: Context[Torsion]) -> None:
    if at.given.throw_inertia and at.case.has("crankshaft"):
        throw, density = throw_of(at.case.value), density_of(at.value("crankshaft.material"))
        pin = Ring(throw.crankpin.diameter, throw.crankpin.bore, throw.crankpin.length).at(throw.crank_radius, density)
        if at.given.throw_inertia < pin.inertia:
            raise InputError(
                "torsion.throw_inertia_kg_m2 = {own:g} is less than the {least:.3g} kg·m² of the crankpin alone. Check "
                "its unit.",
                own=at.given.throw_inertia,
                least=pin.inertia,
            )


def _torque_in_fatigue(at: Context[Torsion]) -> float | None:
    """The fatigue check takes the vibration's torque, whatever that is, unless the user gives a torque."""
    if not at.case.has("fatigue"):
        return None
    own = at.value("crankshaft.alternating_torque_nm")
    return math.inf if own is None else own


def _complete(at: Context[Torsion]) -> Torsion:
    case, rated = at.case, at.assembly.engine.speed
    shaft = read(Crankshaft, case["crankshaft"])
    share = 1.0 if at.gives("shear_modulus_mpa") else shaft.young / STEEL_MODULUS
    throw, flywheel = at.given.throw_inertia, at.given.flywheel_inertia
    if not at.given.inertias:
        throw = throw or body_in(case, at.assembly).inertia
        flywheel = flywheel or read(Flywheel, case["flywheel"]).body.inertia
    return replace(
        at.given,
        throw_inertia=throw,
        flywheel_inertia=flywheel,
        shear_modulus=share * at.given.shear_modulus,
        least_speed=at.given.least_speed or (SLOWEST_SHARE * rated if rated else None),
        shaft=shaft if case.has("crankshaft") else None,
        throw=throw_of(case.value, at.assembly.shaft) if case.has("crankshaft") else None,
        torque_in_fatigue=_torque_in_fatigue(at),
    )


TORSION = Part(
    name="torsion",
    title=T("Torsional vibration"),
    inputs=Torsion,
    steps=steps.STEPS,
    analyse=analyse,
    needs=RUNNING,
    refusals=(
        lambda at: require_order(at.assembly, "[torsion]"),
        Requires(_HAS_CHAIN, T("A chain of your own"), ("inertias_kg_m2", "stiffnesses_nm_rad")),
        _require_whole_chain,
        Requires(
            ~_HAS_CHAIN & ~gives("flywheel.widths_mm"), T("Without [flywheel], [torsion]"), ("flywheel_inertia_kg_m2",)
        ),
        Requires(
            ~_HAS_CHAIN & ~gives("crankshaft.crankpin_diameter_mm"),
            T("Without [crankshaft], [torsion]"),
            ("throw_inertia_kg_m2", "throw_stiffness_nm_rad"),
        ),
        Requires(gives(*_DAMPER, "ring_stiffness_nm_rad", "ring_damping_nms_rad"), T("A damper"), _DAMPER),
        Refused(
            equals("damper", "viscous") & gives("ring_stiffness_nm_rad"),
            T("A viscous damper has no ring_stiffness_nm_rad. Leave it out."),
        ),
        Requires(gives("stress_limit_mpa"), "torsion.stress_limit_mpa", ("crankshaft.crankpin_diameter_mm",)),
        _require_cylinder,
        _require_inertia_for_the_crankpin,
        Requires(gives(*_FULL_LOAD), T("A full-load curve"), _FULL_LOAD),
        _require_rising_curve,
        Requires(gives(*_DRIVEN), T("A driven machine"), _DRIVEN),
    ),
    complete=_complete,
    solve=solve,
    levers=(
        "ring_inertia_kg_m2",
        "ring_damping_nms_rad",
        "ring_stiffness_nm_rad",
        "crankshaft.crankpin_diameter_mm",
        "crankshaft.journal_diameter_mm",
    ),
    never_judged=(NeverJudged(80, T("an ageing damper")),),
    only_at=OnlyAt(fastest_point, because="`solve` has swept the pressures of all the points, and of the overrun."),
    notes=notes.notes,
    page=Page(charts=add_charts, lists_figures=True),
)
