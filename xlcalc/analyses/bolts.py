"""The rod's bolts at the top dead centre of the overlap."""

from xlcalc.analyses.sheet import Sheet, as_terms
from xlcalc.core.errors import InputError
from xlcalc.core.formula import first_given, leaf, least, maybe
from xlcalc.cranktrain.loads import CycleLoads
from xlcalc.design import Design, OperatingPoint
from xlcalc.parts.bolts import formulas as fiche


def analyse(design: Design, point: OperatingPoint, loads: CycleLoads | None) -> Sheet:
    assert design.bolts and design.engine.train
    sheet, bolts, engine = Sheet("bolts"), as_terms("bolts", design.bolts), as_terms("engine", design.engine)
    speed, small_end = sheet.add("angular_speed", leaf("engine:rpm", point.speed)), maybe(engine.small_end)
    masses = maybe(engine.piston) + small_end, maybe(engine.rod) - small_end, bolts.cap
    total = sheet.add(
        "total_load", fiche.overlap_load(speed, maybe(engine.stroke) / 2, maybe(engine.rod_length), *masses)
    )
    load = sheet.add("load", total / bolts.bolt_count)
    area = sheet.add("stress_area", fiche.stress_area(bolts.thread, bolts.pitch))
    section = first_given(bolts.shank_area, area)
    by_stretch = fiche.preload_from_stretch(maybe(bolts.stretch), maybe(bolts.bolt_length), section, bolts.young)
    by_torque = fiche.preload_from_torque(maybe(bolts.tightening), bolts.thread, bolts.nut_factor)
    preload = sheet.add("preload", first_given(bolts.preload, by_stretch, by_torque))
    if preload <= bolts.crush:
        raise InputError(
            "crush_n = {crush:g} takes the whole preload of {preload:.0f} N, so the joint never shuts. Check both.",
            crush=float(bolts.crush),
            preload=float(preload),
        )
    least_area = least(area, section)
    sheet.add("stress", fiche.greatest_stress(preload, load, bolts.load_share, least_area))
    sheet.add("amplitude", fiche.stress_amplitude(load, bolts.load_share, least_area))
    opening = sheet.add("opening_load", fiche.opening_load(preload, bolts.crush, bolts.load_share))
    sheet.add("opening_speed", fiche.opening_speed(speed, load, opening))
    return sheet
