"""The crankshaft's fatigue and vibration, from a case's keys."""

from xlcalc import design
from xlcalc.case.case import Case
from xlcalc.core.errors import InputError, twice
from xlcalc.core.text import Text as T

_GEOMETRY = (
    *(f"{mass}_inertia_kg_m2" for mass in ("throw", "flywheel", "pulley")),
    *(f"{section}_stiffness_nm_rad" for section in ("throw", "nose", "flange")),
)


def _require_order(plan: design.Layout, purpose: T | str) -> None:
    if not plan.order_known:
        raise InputError(
            "{purpose} needs the firing order. Add [layout], with a preset or a firing_order.", purpose=purpose
        )


def fatigue_of(case: Case, plan: design.Layout) -> design.Fatigue:
    purpose, values = T("The fatigue check"), case["crankshaft"]
    case.require(["crankshaft.crankpin_fillet_mm", "crankshaft.journal_fillet_mm"], purpose)
    case.require([] if values.fatigue_strength else ["crankshaft.tensile_mpa"], purpose)
    case.require([f"engine.{key}" for key in ("piston_kg", "rod_kg", "small_end_kg")], purpose)
    if values.alternating_torque is None:
        _require_order(plan, purpose)
    if any(len(throws) > 1 for throws in plan.shaft.spans):
        raise InputError(
            "M53 covers one throw between two main bearings, and this shaft has more. Leave the fillets out."
        )
    return values.into(design.Fatigue, vibration_torque=None)


def _require_lists(case: Case, throws: int) -> None:
    values = case["torsion"]
    case.require(["torsion.inertias_kg_m2", "torsion.stiffnesses_nm_rad"], T("A chain of your own"))
    if own := [key for key in _GEOMETRY if key in values.given]:
        raise InputError(twice("torsion.inertias_kg_m2", f"torsion.{own[0]}"))
    count = len(values.inertias)
    if len(values.stiffnesses) != count - 1 or count < throws + (values.first_throw or 2) - 1:
        raise InputError(
            "torsion.inertias_kg_m2 lists {count} and stiffnesses_nm_rad {springs}. Give one stiffness fewer than the "
            "inertias, and an inertia for each of the {throws} throws and for the flywheel.",
            count=count,
            springs=len(values.stiffnesses),
            throws=throws,
        )


def _full_load(case: Case) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """The speeds of the full-load curve in rad/s, and the share of the pressure at each."""
    values = case["torsion"]
    if not (values.full_load or values.full_load_shares):
        return (), ()
    case.require(["torsion.full_load_rpm", "torsion.full_load_shares"], T("A full-load curve"))
    speeds, shares = values.full_load, values.full_load_shares
    if len(speeds) != len(shares) or sorted(set(speeds)) != list(speeds):
        raise InputError(
            "torsion.full_load_rpm = {speeds} must rise, and have one of the {count} torsion.full_load_shares for each "
            "speed. Mend one of them.",
            speeds="; ".join(f"{rpm:g}" for rpm in values["full_load_rpm"]),
            count=len(shares),
        )
    return speeds, shares


def torsion_of(case: Case, plan: design.Layout) -> design.Torsion:
    values = case["torsion"]
    _require_order(plan, "[torsion]")
    if values.inertias or values.stiffnesses:
        _require_lists(case, plan.shaft.throws)
    else:
        case.require(["torsion.throw_inertia_kg_m2", "torsion.flywheel_inertia_kg_m2"], "[torsion]")
        case.require([] if case.has("crankshaft") else ["torsion.throw_stiffness_nm_rad"], "[torsion]")
    if any(key == "damper" or key.startswith("ring_") for key in values.given):
        case.require(["torsion.damper", "torsion.ring_inertia_kg_m2"], T("A damper"))
        if values.damper == "viscous" and values.ring_stiffness:
            raise InputError("A viscous damper has no ring_stiffness_nm_rad. Leave it out.")
    if values.stress_limit:
        case.require(["crankshaft.crankpin_diameter_mm"], "torsion.stress_limit_mpa")
    if (values.misfire or 1) > len(plan.shaft.cylinders):
        raise InputError("torsion.misfire = {number} is not one of this engine's cylinders.", number=values.misfire)
    rated = case["engine"].rpm
    least = values.least or (design.SLOWEST_SHARE * rated if rated else None)
    speeds, shares = _full_load(case)
    return values.into(design.Torsion, least=least, full_load=speeds, full_load_shares=shares)
