"""From a case to its `Design` and operating points."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from xlcalc import design
from xlcalc.case import fit
from xlcalc.case.case import Case
from xlcalc.case.derived import completed, shell_of
from xlcalc.case.points import operating_points, strokes_of
from xlcalc.case.setting import compliance_of
from xlcalc.case.shaft import shaft_of, with_bending
from xlcalc.case.torsion import fatigue_of, torsion_of
from xlcalc.case.values import Values
from xlcalc.core.errors import InputError, lacking, refuse_all, twice
from xlcalc.core.formula import maybe
from xlcalc.core.materials import STEELS
from xlcalc.core.text import Text as T
from xlcalc.core.units import MPA
from xlcalc.cranktrain import layout
from xlcalc.cranktrain.forces import require_rod_shares
from xlcalc.cranktrain.shaft import on_one_bearing_a_throw
from xlcalc.design import BEARINGS, PARTS, ROLLING, Design, OperatingPoint
from xlcalc.parts.bolts.formulas import require_cap

_OF_EACH = {"diameter_mm": "diameters_mm", "length_mm": "lengths_mm", "radial_clearance_um": "radial_clearances_um"}
_DIRECT = ("area_mm2", "inertia_swing_mm4", "inertia_across_mm4")


def _layout(case: Case, engine: design.Engine) -> design.Layout:
    known, has_mains = case.has("layout.counterweight_kg_mm"), case.has("main_bearings") or case.has("rolling_mains")
    is_unknown_vee = case["balance"].rods_per_pin == 2 and not case.has("layout")
    if is_unknown_vee and has_mains:
        raise InputError(
            "balance.rods_per_pin = 2 describes a V engine, whose main bearings need its bank angle. Add [layout], "
            "with a preset such as v2_90, or with bank_angle_deg."
        )
    if case.has("layout") or has_mains or (engine.cylinders <= 2 and not is_unknown_vee):
        return design.Layout(
            with_bending(shaft_of(engine.cylinders, engine.strokes, case["layout"]), case), True, known
        )
    evenly = layout.firing_evenly(engine.cylinders, engine.strokes * math.pi)
    return design.Layout(on_one_bearing_a_throw(evenly), False, known)


def _with_new_parts(engine: design.Engine, balance: Values) -> design.Engine:
    """The engine as it will run: with the new piston and the new rod of [balance], where that gives them."""
    if balance.new_piston is not None:
        engine = replace(engine, piston=balance.new_piston)
    if balance.new_rod is not None and balance.new_small_end is not None:
        require_rod_shares(balance.new_rod, balance.new_small_end, "g", 1e3)
        engine = replace(engine, rod=balance.new_rod, small_end=balance.new_small_end)
    return engine


def _shell(case: Case, section: str, own: Mapping[str, float]) -> design.Shell:
    """A size that its own section leaves out is that of the part on which it runs."""
    given = {**case.sections[section], **own}
    for key, sources in (("diameter_mm", fit.DIAMETERS), ("length_mm", fit.LENGTHS)):
        if key not in given:
            if not case.has(sources[section]):
                raise InputError(
                    "{section}.{key} is missing. Give it, or {source}.",
                    section=section,
                    key=key,
                    source=sources[section],
                )
            given[key] = fit.size(case, sources[section])
    if "film_limit_um" not in given and ("journal_roughness_um" in given) != ("shell_roughness_um" in given):
        raise InputError(
            "[{section}] A limit from roughness needs both journal_roughness_um and shell_roughness_um. Give the "
            "other.",
            section=section,
        )
    return shell_of(Values(given), compliance_of(case, section), section)


def _mains(case: Case, count: int) -> tuple[design.Shell, ...]:
    """A list gives each its own size, in place of the common one."""
    values = case["main_bearings"]
    lists = {key: values[each] for key, each in _OF_EACH.items() if values[each]}
    if wrong := [_OF_EACH[key] for key, sizes in lists.items() if len(sizes) != count]:
        raise InputError("main_bearings.{key} must list {count} values, one for each main.", key=wrong[0], count=count)
    return tuple(_shell(case, "main_bearings", {key: sizes[n] for key, sizes in lists.items()}) for n in range(count))


def _rod(case: Case, engine: design.Engine) -> design.Rod:
    """A strength that the case gives wins over its steel's."""
    rod = case["rod"]
    steel = None if rod.yield_ else rod.material
    if [key for key in _DIRECT if rod[key] is not None] != ([] if rod.shape else list(_DIRECT)):
        raise InputError(
            "[rod] takes either a shape with its dimensions, or all of {keys}. Give one or the other.",
            keys=", ".join(_DIRECT),
        )
    if not rod.shape and rod.inertia_swing > rod.area * rod.height**2 / 4:
        raise InputError(
            "rod.inertia_swing_mm4 = {inertia:g} is more than area_mm2 and height_mm allow. Check all three.",
            inertia=rod["inertia_swing_mm4"],
        )
    if not engine.rod:
        raise InputError("engine.rod_kg = 0 has no natural frequency. Give the rod's mass.")
    return rod.into(
        design.Rod,
        safety_factor=rod.given.get("safety_factor"),
        material=steel,
        yield_=STEELS[steel].yield_ * MPA if steel else rod.yield_,
    )


def _balance(case: Case, plan: design.Layout) -> design.Balance:
    values = case["balance"]
    is_weighed = case.has("balance.hung_g") or case.has("balance.added_g")
    if values.hung is not None and values.added is not None:
        raise InputError(
            "[balance] takes one of hung_g and added_g: the hung mass is the piston plus the added mass. Give one."
        )
    if not is_weighed and (values.target_factor is None or values.definition == "static"):
        raise InputError(
            "[balance] needs a weighing, hung_g or added_g; or, for a bob weight, a builders' target_factor."
        )
    rods = plan.shaft.rods_per_pin
    if case.has("layout") and values.rods_per_pin not in (None, rods):
        raise InputError(
            "balance.rods_per_pin = {given} is not the {rods} of [layout]. Leave it out.",
            given=values.rods_per_pin,
            rods=rods,
        )
    if values.grade_limit:
        case.require(["balance.residual_kg_mm", "balance.crank_g"], "balance.grade_limit_mm_s")
    if values.residual is not None:
        case.require(["engine.rpm"], "balance.residual_kg_mm")
    if not case["engine"].piston:
        raise InputError("engine.piston_kg = 0 leaves nothing to balance. Give the piston's mass.")
    if values.definition == "static":
        case.require(["balance.crank_g"], "definition = static")
    if values.new_rod or values.new_small_end is not None:
        case.require(["balance.new_rod_g", "balance.new_small_end_g"], T("A new rod"))
    if values.target_factor is not None and is_weighed:
        case.require(["balance.radius_mm", "engine.stroke_mm"], "balance.target_factor")
    return values.into(design.Balance, rods_per_pin=values.rods_per_pin or rods)


def _bolts(case: Case, engine: design.Engine) -> design.Bolts:
    bolts = case["bolts"]
    if sum(bolts[key] is not None for key in ("preload_n", "stretch_mm", "tightening_nm")) != 1:
        raise InputError("[bolts] takes one of preload_n, stretch_mm and tightening_nm. Give one.")
    if bolts.stretch:
        case.require(["bolts.bolt_length_mm"], "bolts.stretch_mm")
    if not engine.piston:
        raise InputError("engine.piston_kg = 0 puts no load on the bolts. Give the piston's mass.")
    require_cap(bolts.cap, maybe(engine.rod) - maybe(engine.small_end))
    return bolts.into(design.Bolts)


def _part(case: Case, section: str, engine: design.Engine, plan: design.Layout) -> Any:
    if section in BEARINGS:
        return _mains(case, len(plan.shaft.mains)) if section == "main_bearings" else _shell(case, section, {})
    if section in ROLLING:
        if case.has(ROLLING[section]):
            raise InputError(twice(f"[{ROLLING[section]}]", f"[{section}]"))
        return case[section].into(design.Rolling)
    if section in ("fatigue", "torsion"):
        return (fatigue_of if section == "fatigue" else torsion_of)(case, plan)
    if section == "balance":
        return _balance(case, plan)
    if section in ("rod", "bolts"):
        return (_rod if section == "rod" else _bolts)(case, engine)
    return case[section].into(design.Crankshaft if section == "crankshaft" else design.Pin)


def build(case: Case) -> tuple[Design, list[OperatingPoint]]:
    """Or an InputError that lists the faults of all parts."""
    points = operating_points(case := completed(case))
    weighed = case["engine"].into(design.Engine, strokes=strokes_of(case, points))
    engine = _with_new_parts(weighed, case["balance"])
    plan, described = _layout(case, engine), tuple(filter(case.has, PARTS))
    if case.has("fatigue") and not all(point.speed for point in points):
        raise lacking(T("The fatigue check"), ["engine.rpm"])
    parts, faults = {}, list(fit.misfits(case, plan))
    for section in described:
        try:
            if section != "layout":
                parts[section] = _part(case, section, engine, plan)
        except InputError as error:
            faults.append(error.text)
    refuse_all(faults)
    return Design(case.basis, described, engine, weighed, plan, **parts), points
