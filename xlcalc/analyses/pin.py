"""The piston pin under the greatest gas force, by each method; and by Schlaefke's under the cycle's greatest force."""

import numpy as np

from xlcalc import design as parts
from xlcalc.analyses.sheet import Sheet, as_terms
from xlcalc.core.formula import ABSENT, if_positive, leaf, maybe, pick
from xlcalc.cranktrain.loads import CycleLoads
from xlcalc.design import Design, OperatingPoint
from xlcalc.parts.pin import formulas as fiche


def _geometry(sheet: Sheet, pin: fiche.Pin) -> None:
    sheet.add("span", pin.span)
    sheet.add("wall", pin.wall)
    sheet.add("mean_radius", pin.mean_radius)
    sheet.add("inertia", pin.tube.inertia)
    sheet.add("modulus", pin.tube.modulus)
    sheet.add("wall_inertia", pin.wall_inertia)
    sheet.add("neutral_offset", pin.neutral_offset)
    sheet.add("k_gamma", pin.cubic_factor)
    sheet.add("k_stress", pin.stress_factor)


def _methods(sheet: Sheet, pin: fiche.Pin, force: float) -> None:
    def if_hollow(id: str, value: float) -> None:
        sheet.add(id, if_positive(pin.inner, value, ABSENT))

    sheet.add("shear", pin.shear(force))
    sheet.add("longitudinal_schlaefke", pin.longitudinal_schlaefke(force))
    sheet.add("longitudinal_classical", pin.longitudinal_classical(force))
    sheet.add("longitudinal_simplified", pin.longitudinal_simplified(force))
    sheet.add("transverse_schlaefke", pin.transverse_schlaefke(force))
    if_hollow("ring_moment", pin.ring_moment(force))
    for place, stress in (("top", pin.ring_stress_top), ("side", pin.ring_stress_side)):
        if_hollow(f"ring_{place}_inner", stress(force, pin.inner / 2))
        if_hollow(f"ring_{place}_outer", stress(force, pin.outer / 2))
    if_hollow("transverse_ring", pin.transverse_ring(force))
    sheet.add("equivalent_schlaefke", pin.equivalent_schlaefke(force))
    sheet.add("equivalent_simplified", pin.equivalent_simplified(force))
    sheet.add("deflection_schlaefke", pin.deflection_schlaefke(force))
    sheet.add("deflection_simplified", pin.deflection_simplified(force))
    sheet.add("ovalisation_schlaefke", pin.ovalisation_schlaefke(force))
    if_hollow("ovalisation_ring", pin.ovalisation_ring(force))
    sheet.add("ovalisation_simplified", pin.ovalisation_simplified(force))


def _ovalisation_and_bosses(sheet: Sheet, prefix: str, given: parts.Pin, pin: fiche.Pin, force: float) -> None:
    ovalisation = pin.ovalisation_schlaefke(force)
    for rule in fiche.OVALISATION_RULES:
        sheet.add(f"{prefix}ovalisation_{rule}", pick(given.ovalisation_rule, {"all": ovalisation, rule: ovalisation}))
    sheet.add(f"{prefix}boss_pressure", fiche.boss_pressure(force, pin.outer, pin.length, pin.small_end_width))
    sheet.add(f"{prefix}boss_shear", fiche.boss_shear(force, maybe(given.boss_diameter), pin.outer))


def _cycle(sheet: Sheet, given: parts.Pin, pin: fiche.Pin, loads: CycleLoads) -> None:
    force = sheet.add("cycle.force", np.hypot(*loads.joints.small_end.T).max())
    sheet.add("cycle.equivalent_schlaefke.along", pin.longitudinal_schlaefke(force))
    sheet.add("cycle.equivalent_schlaefke.across", pin.transverse_schlaefke(force))
    sheet.add("cycle.equivalent_schlaefke", pin.equivalent_schlaefke(force))
    sheet.add("cycle.deflection_schlaefke", pin.deflection_schlaefke(force))
    _ovalisation_and_bosses(sheet, "cycle.", given, pin, force)


def analyse(design: Design, point: OperatingPoint, loads: CycleLoads | None) -> Sheet:
    assert design.pin
    sheet, given, engine = Sheet("pin"), as_terms("pin", design.pin), as_terms("engine", design.engine)
    sizes = given.outer_diameter, given.inner_diameter, given.pin_length, given.boss_gap, given.small_end_width
    pin, force = fiche.Pin(*sizes, given.young, given.k_gamma), sheet.gas_force(design, point)
    _geometry(sheet, pin)
    _methods(sheet, pin, force)
    for bosses in fiche.DEFLECTION_LIMITS:
        sheet.add(f"deflection_limit_{bosses}", fiche.deflection_limit(bosses, maybe(engine.bore)))
    _ovalisation_and_bosses(sheet, "", given, pin, force)
    speed = sheet.add("angular_speed", leaf("engine:rpm", point.speed))
    linkage = maybe(engine.stroke) / 2, maybe(engine.rod_length)
    sheet.add("sliding_speed", fiche.sliding_speed(pin.outer, speed, *linkage, given.mounting))
    if loads and design.has_inertia(point):
        _cycle(sheet, given, pin, loads)
    return sheet
