"""A bearing's sizes, from its own section or from the part on which it runs; and those that do not fit that part."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, cast

from xlcalc.core import MM, RPM, UNITS, Given, InputError, T, refuse_all
from xlcalc.declare import Context
from xlcalc.model import QUICK_FILM, Case
from xlcalc.model.usual_points import PEAK_SPEED
from xlcalc.parts.plain_bearing.inputs import BigEndShell, MainShell, Shell
from xlcalc.parts.plain_bearing.shells import shell_of
from xlcalc.parts.plain_bearing.switch import on_the_chosen_film
from xlcalc.physics.bearing.holes import least_loaded_place
from xlcalc.physics.cranktrain.loads import CycleLoads
from xlcalc.tables.compliance import read_compliance

# By section: the keys of the diameter and the length of the part on which the bearing runs.
_RUNS_ON = {
    "big_end": ("crankshaft.crankpin_diameter_mm", "crankshaft.crankpin_length_mm"),
    "main_bearings": ("crankshaft.journal_diameter_mm", "crankshaft.journal_length_mm"),
    "small_end": ("pin.outer_diameter_mm", "pin.small_end_width_mm"),
}
_OF_EACH = {"diameter_mm": "diameters_mm", "length_mm": "lengths_mm", "radial_clearance_um": "radial_clearances_um"}
_PUMP_SHARE = 0.25  # if the big ends and the mains each draw less on the quick film, no film's total can exceed it
SAME = 0.005  # of a diameter: room for a shell's bore given in place of its journal, or for rounding


def shell_in(at: Context[Any], sizes: Given | None = None) -> Shell:
    """A size that the bearing's own section leaves out is that of the part on which it runs."""
    given = {**at.case[at.section], **(sizes or {})}
    for key, source in zip(("diameter_mm", "length_mm"), _RUNS_ON.get(at.section, ()), strict=False):
        if given.setdefault(key, at.value(source)) is None:
            raise InputError(
                "{section}.{key} is missing. Give it, or {source}.", section=at.section, key=key, source=source
            )
    if "film_limit_um" not in given and ("journal_roughness_um" in given) != ("shell_roughness_um" in given):
        raise InputError(
            "[{section}] A limit from roughness needs both journal_roughness_um and shell_roughness_um. Give the "
            "other.",
            section=at.section,
        )
    if isinstance(name := given.get("compliance"), str):
        given["compliance"] = at.case.tables_read[read_compliance, name]
    return on_the_chosen_film(at.case, at.section, shell_of(given, at.section))


def main_diameter(case: Case) -> float | None:
    """Give the diameter in m of the plain journal at which oil enters the crankshaft: of several, the thickest."""
    common = case.value("main_bearings.diameter_mm") or case.value("crankshaft.journal_diameter_mm")
    thickest = max(case.value("main_bearings.diameters_mm") or [common])
    return None if thickest is None or case.has("rolling_mains") else thickest * MM


def _spare_flow(at: Context[Any], count: int) -> float | None:
    """Give a flow for each radian of the crank, in m³, under which `count` such bearings cannot exhaust the pump."""
    flow, rpm = at.value("oil_system.pump_l_min"), at.value("oil_system.pump_rpm") or at.value("engine.rpm")
    return _PUMP_SHARE * flow * UNITS["L/min"].size / (rpm * RPM) / count if flow and rpm else None


def big_end_in(at: Context[Any]) -> BigEndShell:
    spare = _spare_flow(at, at.assembly.engine.cylinders)
    return replace(cast(BigEndShell, shell_in(at)), main_diameter=main_diameter(at.case), spare_flow=spare)


def _loads_to_drill_for(at: Context[MainShell]) -> list[CycleLoads]:
    """Give the loads of the main point, and those of its pressure at a torque peak's speed.

    The other points have no say, so that adding one never moves a hole.
    """
    own = [point for point in at.points if not (point.overrun or point.is_of_a_trace)]
    point = next((one for one in reversed(own) if one.speed == at.assembly.engine.speed), own[0])
    loads = at.assembly.loads(point)
    return [loads, replace(loads, engine=replace(loads.engine, speed=PEAK_SPEED * loads.engine.speed))]


def _with_holes_placed(at: Context[MainShell], shells: list[Shell]) -> list[Shell]:
    """Put each main's oil hole at its best place. The quick film alone takes the mean of all places."""
    first = shells[0]
    lacks_a_place = first.hole_diameter and first.hole_angle is None and not first.groove_width
    if not lacks_a_place or first.is_splashed or (first.film == QUICK_FILM and not first.is_fed):
        return shells
    each = zip(*(loads.mains for loads in _loads_to_drill_for(at)), strict=True)
    return [
        replace(shell, hole_angle=least_loaded_place(tables), is_hole_placed=True)
        for shell, tables in zip(shells, each, strict=True)
    ]


def mains_in(at: Context[MainShell]) -> tuple[Any, ...]:
    count = len(at.assembly.shaft.mains)
    lists = {key: at.value(each) for key, each in _OF_EACH.items() if at.gives(each)}
    if wrong := [_OF_EACH[key] for key, sizes in lists.items() if len(sizes) != count]:
        raise InputError(
            "main_bearings.{key} must list {count} values, one for each main bearing.", key=wrong[0], count=count
        )
    shells = [shell_in(at, {key: sizes[n] for key, sizes in lists.items()}) for n in range(count)]
    return tuple(replace(shell, spare_flow=_spare_flow(at, count)) for shell in _with_holes_placed(at, shells))


def _misfits(at: Context[Any]) -> Iterator[T]:
    (diameter, length), is_big_end = _RUNS_ON[at.section], at.section == "big_end"
    own, theirs = at.value("diameter_mm"), at.value(diameter)
    if own and theirs and abs(own / theirs - 1) > SAME:
        message = T("{key} = {own:g} does not fit {other} = {theirs:g}. Leave it out, and the bearing takes that one.")
        yield message.fill(key=at.dotted("diameter_mm"), own=own, other=diameter, theirs=theirs)
    own, theirs = at.value("length_mm"), at.value(length)
    sizes = {"key": at.dotted("length_mm"), "own": own, "other": length, "theirs": theirs}
    if own and theirs and own > theirs:
        yield T("{key} = {own:g} exceeds {other} = {theirs:g}. Make it at most that.", **sizes)
    elif own and theirs and 2 * own > theirs and is_big_end and at.rods_on_a_crankpin > 1:
        yield T(
            "Two shells of {key} = {own:g} do not fit on {other} = {theirs:g}. In a V, give the length of one "
            "rod's shell, and of the whole crankpin.",
            **sizes,
        )


def _misfits_of_the_lists(at: Context[MainShell]) -> Iterator[T]:
    """The crankshaft is stressed with one size of journal, which must be no stronger than that of any main."""
    diameters, lengths, diameter, length = map(at.value, ("diameters_mm", "lengths_mm", *_RUNS_ON[at.section]))
    if diameters and diameter and min(diameters) < (1 - SAME) * diameter:
        yield T(
            "main_bearings.diameters_mm lists {own:g}, which does not fit crankshaft.journal_diameter_mm = {theirs:g}. "
            "Give the thinnest journal there.",
            own=min(diameters),
            theirs=diameter,
        )
    if lengths and length and max(lengths) > length:
        yield T(
            "main_bearings.lengths_mm lists {own:g}, which exceeds crankshaft.journal_length_mm = {theirs:g}. Give the "
            "longest journal there.",
            own=max(lengths),
            theirs=length,
        )


def require_fit(at: Context[Any]) -> None:
    """Refuse at once every size of a bearing that does not fit the part on which it runs."""
    of_the_lists = _misfits_of_the_lists(at) if at.given.is_main else ()
    refuse_all([*_misfits(at), *of_the_lists])
