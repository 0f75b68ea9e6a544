"""Inputs that are possible, but may not be what the user meant."""

import itertools
import math
from collections.abc import Iterator, Sequence

from xlcalc.analyses import balance
from xlcalc.case.case import Case
from xlcalc.case.fields import FIELDS
from xlcalc.case.points import fault_of_main_point
from xlcalc.core.other_units import with_hint
from xlcalc.core.text import Text as T
from xlcalc.core.units import MM
from xlcalc.design import Design, OperatingPoint

PISTON_DENSITY = (60, 12_000)  # a piston's mass over its bore cubed, kg/m³: from racing to marine, with room to spare


def _unusual(case: Case) -> Iterator[T]:
    for section, values in case.sections.items():
        for key, value in values.items():
            if (usual := FIELDS[key].usual) and not usual[0] <= value <= usual[1]:
                unusual = T(
                    "{key} = {value} is outside the usual {low} to {high}. Check the value and its unit.",
                    key=f"{section}.{key}",
                    value=value,
                    low=float(usual[0]),
                    high=float(usual[1]),
                )
                yield with_hint(unusual, FIELDS[key], value)
    engine = case["engine"]
    for key in ("piston_kg", "rod_kg"):
        if engine[key] and engine.bore and not PISTON_DENSITY[0] < engine[key] / engine.bore**3 < PISTON_DENSITY[1]:
            yield T(
                "engine.{key} = {value} is unusual for a bore of {bore} mm. Check that it is in kilograms, or write "
                "{grams}.",
                grams=key.replace("_kg", "_g"),
                key=key,
                value=engine[key],
                bore=engine["bore_mm"],
            )


def _span(case: Case, design: Design) -> Iterator[T]:
    """The crankshaft's lengths and the places of its mains both say how long a throw is."""
    shaft, plan = design.crankshaft, design.layout.shaft
    assert shaft
    distances = [one.distance for throw in range(plan.throws) for one in plan.supports_of(throw) if one.distance]
    spacing, own = case["layout"].throw_spacing, shaft.throw_length / 2
    places = ("layout.main_places_mm", "layout.cylinder_places_mm", "layout.throw_spacing_mm")
    if spacing and shaft.throw_length > 1.01 * spacing:
        yield T(
            "A journal, two webs and a crankpin take {throw} mm, more than layout.throw_spacing_mm = {spacing}.",
            throw=shaft.throw_length / MM,
            spacing=spacing / MM,
        )
    elif distances and abs((distance := max(distances, key=lambda one: abs(one - own))) / own - 1) > 0.01:
        yield T(
            "{key} puts a main bearing {distance} mm from the middle of its throw, where half of "
            "crankshaft.journal_length_mm, a web and half a crankpin take {own} mm. The crankshaft's stresses take the "
            "longer distance.",
            key=next(filter(case.has, places)),
            distance=distance / MM,
            own=own / MM,
        )


def _layout(case: Case, design: Design) -> Iterator[T]:
    plan, has_mains = design.layout.shaft, any(map(case.has, ("main_bearings", "rolling_mains")))
    whole, has_output = has_mains or case.has("layout"), any(map(case.has, ("pressure.torque_nm", "pressure.power_kw")))
    if (whole or design.crankshaft or has_output) and not case.has("engine.cylinders"):
        yield T("engine.cylinders is left out, so the engine is taken for a single cylinder.")
    if design.engine.cylinders == 2 and not case.has("layout") and (has_mains or design.fatigue or design.torsion):
        yield T(
            "[layout] is left out, so the engine is taken for a parallel twin that fires evenly, on three main "
            "bearings. For a V or a boxer, give [layout]."
        )
    if whole and not design.layout.counterweight_known and not design.balance:
        yield T(
            "layout.counterweight_kg_mm is left out, so no counterweight offsets the rods. Give it, or 0 if that is so."
        )
    if case.has("layout.cylinder_places_mm") and not plan.is_span_known:
        yield T(
            "The main bearings are taken to lie evenly on either side of layout.cylinder_places_mm. Give "
            "layout.main_places_mm, since the place of a single cylinder says nothing without them."
        )
    for one, other in itertools.combinations(plan.cylinders, 2):
        if one.fires_with(other, design.engine.strokes * math.pi):
            yield T(
                "Cylinders {first} and {second} fire at once. Check layout.firing_order and throw_angles_deg.",
                first=one.number,
                second=other.number,
            )
    if design.crankshaft:
        yield from _span(case, design)


def _balance(case: Case, design: Design) -> Iterator[T]:
    if not design.balance:
        return
    shaft, wanted = design.layout.shaft, balance.counterweight(design)
    is_by_throw = design.layout.counterweight_known and not case.has("layout.counterweight_angles_deg")
    given = sum(weight.unbalance for weight in shaft.counterweights) / shaft.throws
    if is_by_throw and wanted and abs(given / wanted - 1) > 0.02:
        yield T(
            "layout.counterweight_kg_mm, {given} a throw, is not the {wanted} that the bob weight of [balance] "
            "stands for. "
            "The bearings take the first. Leave it out, and they take the second.",
            given=given / MM,
            wanted=wanted / MM,
        )
    if design.engine.cylinders > 1 and not case.has("layout") and not case.has("balance.rods_per_pin"):
        yield T("[balance] takes each crankpin to carry one rod. For a V, give [layout].")


def _points(case: Case, points: Sequence[OperatingPoint]) -> Iterator[T]:
    if (rpm := case["engine"]["rpm"]) and (fault := fault_of_main_point(case)):
        yield T(
            "The points of [[operating]] take the place of engine.rpm = {rpm:g} with [pressure] and [oil] as they "
            "stand, which make no whole point. {fault}",
            rpm=rpm,
            fault=fault,
        )
    if points[-1].overrun and points[-1].speed != max(point.speed or 0 for point in points):
        yield T("engine.max_rpm = {rpm:g} is below the speed of another point.", rpm=case["engine"]["max_rpm"])
    records = [point.record for point in points if point.record]
    if len({point.speed for point in points if point.record}) > len(set(records)):
        yield T(
            "One load table serves several speeds. Its forces, and any column of journal_rpm, are the same at each."
        )


def slips(case: Case, design: Design, points: Sequence[OperatingPoint]) -> list[T]:
    return [*_unusual(case), *_layout(case, design), *_balance(case, design), *_points(case, points)]
