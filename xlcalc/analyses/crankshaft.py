"""The crankshaft's stresses: under the gas alone at the fiche's two critical positions, and over the true cycle."""

from dataclasses import astuple

import numpy as np

from xlcalc.analyses.sheet import Sheet, as_terms
from xlcalc.analyses.throw import Throw, Throws
from xlcalc.core.formula import first_given, maybe
from xlcalc.cranktrain.loads import CycleLoads, ThrowCycle
from xlcalc.cranktrain.shaft import MIDWAY, Shaft, Support
from xlcalc.design import Crankshaft, Design, OperatingPoint
from xlcalc.parts.crankshaft import formulas as fiche
from xlcalc.parts.crankshaft.formulas import ThrowLoad


def _first(sheet: Sheet, throws: Throws, supports: list[Support], force: float) -> None:
    throw = throws.worst(supports, lambda one: one.first["journal"](force))
    sheet.add("first.journal_bending", throw.journal.bending(force))
    sheet.add("first.journal_shear", throw.journal.shear(force))
    sheet.add("first.journal", throw.first["journal"](force))
    throw = throws.worst(supports, lambda one: one.first["web"](force))
    sheet.add("first.web_bending", throw.web.radial_bending(force))
    sheet.add("first.web_compression", throw.web.compression(force))
    sheet.add("first.web", throw.first["web"](force))
    throw = throws.worst(supports, lambda one: one.first["crankpin"](force))
    sheet.add("first.crankpin_bending", throw.crankpin.bending(force))
    sheet.add("first.crankpin_shear", throw.crankpin.shear(force))
    sheet.add("first.crankpin", throw.first["crankpin"](force))


def _second_load(sheet: Sheet, design: Design, shaft: Crankshaft, loads: CycleLoads) -> ThrowLoad:
    engine = as_terms("engine", design.engine)
    angle, tangential, radial = loads.greatest_tangential
    sheet.add("second.angle", angle)
    tangential, radial = sheet.add("second.tangential", tangential), sheet.add("second.radial", abs(radial))
    ratio = first_given(shaft.torque_ratio, fiche.torque_ratio(engine.cylinders))
    if fiche.is_tabled(engine.cylinders):
        sheet.calculated["second.torque_ratio"] = fiche.torque_ratio(engine.cylinders)
    load = ThrowLoad.of_one_rod(radial, tangential, maybe(engine.stroke) / 2, ratio)
    sheet.add("second.rod_force", load.resultant)
    sheet.add("second.torque_ratio", ratio)
    sheet.add("second.torque", load.torque)
    c1, _, c3 = fiche.torsion_coefficients(shaft.web_width, shaft.web_thickness)
    sheet.add("second.c1", c1)
    sheet.add("second.c3", c3)
    return load


def _second(sheet: Sheet, throws: Throws, supports: list[Support], load: ThrowLoad) -> None:
    def worst(place: str) -> Throw:
        return throws.worst(supports, lambda one: one.second[place](load))

    throw = worst("journal")
    sheet.add("second.journal_bending", throw.journal.bending(load.resultant))
    sheet.add("second.journal_shear", throw.journal.shear(load.resultant))
    sheet.add("second.journal_torsion", throw.journal.torsion(load.torque))
    sheet.add("second.journal", throw.second["journal"](load))
    throw = worst("web_corner")
    sheet.add("second.web_torque_bending", throw.web.torque_bending(load.torque))
    sheet.add("second.web_radial_bending", throw.web.radial_bending(load.radial))
    sheet.add("second.web_compression", throw.web.compression(load.radial))
    sheet.add("second.web_torsion", throw.web.torsion(load.tangential))
    sheet.add("second.web_short_torsion", throw.web.short_torsion(load.tangential))
    for place in ("web_long_side", "web_short_side", "web_corner"):
        sheet.add(f"second.{place}", worst(place).second[place](load))
    throw = worst("crankpin")
    sheet.add("second.crankpin_bending", throw.crankpin.bending(load.resultant))
    sheet.add("second.crankpin_shear", throw.crankpin.shear(load.resultant))
    sheet.add("second.crankpin_torsion", throw.crankpin.torsion(load.pin_torque))
    sheet.add("second.crankpin", throw.second["crankpin"](load))


def _supports_in_the_cycle(plan: Shaft, throw: ThrowCycle) -> list[Support]:
    """Where a span holds several throws, the lever rule is already in their loads."""
    supports = plan.supports_of(throw.number - 1)
    return supports if len(supports) == 2 else [Support(0.5, one.distance) for one in supports] or [MIDWAY]


def _sizes(cycles: list[ThrowCycle]) -> ThrowLoad:
    """[throw, row]: the loads without their signs."""
    return ThrowLoad(
        np.abs([one.radial for one in cycles]),
        np.abs([one.tangential for one in cycles]),
        np.abs([(one.torque_in, one.torque_out) for one in cycles]).max(axis=1),
        np.abs([one.pin_torque for one in cycles]),
    )


def _cycle(sheet: Sheet, design: Design, throws: Throws, loads: CycleLoads) -> None:
    """The first position's stresses under the greatest radial force; the second's at their worst throw and angle."""
    cycles = loads.throws if design.layout.order_known else [loads.throws[0], loads.throws[-1]]
    beside: dict[Support, list[ThrowCycle]] = {}
    for cycle in cycles:
        for support in throws.distinct(_supports_in_the_cycle(design.layout.shaft, cycle)):
            beside.setdefault(support, []).append(cycle)
    sizes = {support: _sizes(own) for support, own in beside.items()}
    in_numbers = {support: throws.in_numbers(support) for support in beside}
    greatest = sheet.add("cycle.radial", max(load.radial.max() for load in sizes.values()))
    sheet.add("cycle.torque", max(load.torque.max() for load in sizes.values()))
    for place in throws.in_terms(MIDWAY).first:
        support = max(beside, key=lambda one: in_numbers[one].first[place](sizes[one].radial.max()))
        force, id = sizes[support].radial.max(), f"cycle.first.{place}"
        force = greatest if force == float(greatest) else sheet.add(f"{id}.radial", force)
        sheet.add(id, throws.in_terms(support).first[place](force))
    for place in throws.in_terms(MIDWAY).second:
        stresses = {support: in_numbers[support].second[place](sizes[support]) for support in beside}
        support, id = max(stresses, key=lambda one: stresses[one].max()), f"cycle.second.{place}"
        which, row = np.unravel_index(stresses[support].argmax(), stresses[support].shape)
        radial, tangential, torque, pin_torque = (size[which, row] for size in astuple(sizes[support]))
        throw = throws.in_terms(support)
        sheet.add(f"{id}.throw", beside[support][which].number)
        sheet.add(f"{id}.angle", float(loads.angle[row]))
        radial, tangential = sheet.add(f"{id}.radial", radial), sheet.add(f"{id}.tangential", tangential)
        torque = sheet.add(f"{id}.torque", pin_torque if place == "crankpin" else torque)
        sheet.add(id, throw.second[place](ThrowLoad(radial, tangential, torque, torque)))


def has_cycle(design: Design, point: OperatingPoint) -> bool:
    """Without masses the fiche's positions stand for the cycle; but its table of torques is a four-stroke's."""
    return design.has_inertia(point) or (design.engine.strokes == 2 and design.engine.cylinders > 1)


def analyse(design: Design, point: OperatingPoint, loads: CycleLoads | None) -> Sheet:
    assert design.crankshaft and loads
    if design.crankshaft.torque_ratio is None:
        fiche.require_tabled(design.engine.cylinders)
    sheet, shaft = Sheet("crankshaft"), as_terms("crankshaft", design.crankshaft)
    plan, throws, force = design.layout.shaft, Throws(sheet, design.crankshaft), sheet.gas_force(design, point)
    supports = throws.distinct(support for number in range(plan.throws) for support in plan.supports_of(number))
    throw = throws.in_terms(MIDWAY)
    for name, section in (("journal", throw.journal.section), ("crankpin", throw.crankpin.section)):
        sheet.add(f"{name}_modulus", section.modulus)
        sheet.add(f"{name}_area", section.area)
        sheet.add(f"{name}_shear_factor", section.shear_factor)
    _first(sheet, throws, supports, force)
    _second(sheet, throws, supports, _second_load(sheet, design, shaft, loads))
    if has_cycle(design, point):
        _cycle(sheet, design, throws, loads)
    return sheet
