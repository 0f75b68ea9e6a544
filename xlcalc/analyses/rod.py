"""The connecting rod's shank: its forces, vibration, buckling and whip."""

from xlcalc.analyses.sheet import Sheet, as_terms
from xlcalc.core.formula import first_given, greatest, leaf, least, maybe
from xlcalc.cranktrain.loads import CycleLoads
from xlcalc.design import Design, OperatingPoint, Rod
from xlcalc.parts.rod import formulas as fiche


def _section(sheet: Sheet, rod: Rod) -> fiche.Section:
    shaped = fiche.section(rod.shape, rod.height, rod.width, rod.flange, rod.web)
    return fiche.Section(
        sheet.add("area", first_given(shaped.area, rod.area)),
        sheet.add("inertia_swing", first_given(shaped.inertia_swing, rod.inertia_swing)),
        sheet.add("inertia_across", first_given(shaped.inertia_across, rod.inertia_across)),
    )


def _buckling(sheet: Sheet, rod: Rod, section: fiche.Section, length: float, force: float, rank: float) -> None:
    sheet.add("euler_slenderness", fiche.euler_slenderness(rod.young, rod.yield_))
    struts = {
        "swing": fiche.Strut(
            section.area, section.inertia_swing, rod.length_factor_swing * length, rod.yield_, rod.young
        ),
        "across": fiche.Strut(
            section.area, section.inertia_across, rod.length_factor_across * length, rod.yield_, rod.young
        ),
    }
    for plane, strut in struts.items():
        sheet.add(f"slenderness_{plane}", strut.slenderness)
        sheet.add(f"rankine_{plane}", strut.rankine_stress(force))
    safety = sheet.add("safety_factor", first_given(rod.safety_factor, fiche.USUAL_SAFETY))
    static = sheet.add("rankine_force", least(*(strut.rankine_force(safety) for strut in struts.values())))
    sheet.add("dynamic_limit", fiche.dynamic_buckling_force(static, rank))
    sheet.add("dynamic_buckling", force)


def analyse(design: Design, point: OperatingPoint, loads: CycleLoads | None) -> Sheet:
    assert design.rod and loads
    sheet, rod, engine = Sheet("rod"), as_terms("rod", design.rod), as_terms("engine", design.engine)
    gas, section, shank = sheet.gas_force(design, point), _section(sheet, rod), loads.joints.shank
    sheet.curves["shank"] = {"angle_deg": loads.joints.angle, "force_n": shank}

    tension = sheet.add("tension_force", max(shank.max(), 0.0))
    force = sheet.add("force", greatest(gas, sheet.add("compression_force", max(-shank.min(), 0.0))))
    sheet.add("tension", tension / section.area)
    sheet.add("compression", force / section.area)

    length, speed = maybe(engine.rod_length), sheet.add("angular_speed", leaf("engine:rpm", point.speed))
    oscillating = rod.oscillating_share * maybe(engine.rod)
    natural = sheet.add(
        "natural_frequency", fiche.natural_frequency(rod.young, section.inertia_swing, oscillating, length)
    )
    rank = sheet.add(
        "harmonic_rank", natural / sheet.add("load_frequency", fiche.load_frequency(speed, engine.strokes))
    )
    _buckling(sheet, rod, section, length, force, rank)

    whip = sheet.add("whip_load", fiche.whip_load(rod.density, section.area, speed, maybe(engine.stroke) / 2))
    moment = sheet.add("whip_moment", fiche.whip_moment(whip, length))
    sheet.add("whip_stress", fiche.whip_stress(moment, section.inertia_swing, rod.height))
    return sheet
