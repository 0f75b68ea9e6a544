"""The usual bearings and oil. Sizes are in mm."""

import math

from xlcalc.core import BAR, MM, RPM, T
from xlcalc.sizing.draft import OWN, USUAL, Draft
from xlcalc.sizing.shaft import CRANKPIN, JOURNAL, JOURNAL_FILLET, JOURNAL_LENGTH, PIN_LENGTH, big_end_shell

PLAIN_BEARINGS = ("big_end", "main_bearings", "small_end")
_OWN_FILM = ("method", "cavitation", "lubrication")  # keys with which a shell may not take a partial groove
_USUAL_LINING, _BEST_LINING = "lead_bronze_overlay", "sputter"
_PUMP, _SPARE, _STRONGEST_PUMP = 4.0, 1.2, 10.0  # bar
_BUSH_LOAD = 90  # MPa
_LIFE = 100  # h, of a rolling bearing at full power
_GROOVE = 0.15  # over the shell's length
HALF_GROOVE = "main_bearings.groove_span_deg"
_CATALOGUE = T("usual for that size (unverified); buy a bearing that has at least this")


def _oil(draft: Draft) -> None:
    if not draft.gives("oil.viscosity_mpas", "oil.viscosity_40c_cst", "oil.viscosity_100c_cst"):
        draft.choose("oil.grade", "15W-40" if draft.brief.is_diesel else "5W-40")
    if not draft.gives("oil.temperature_c") and (
        draft.gives("oil.thermoviscosity_per_k") or not draft.gives("oil.viscosity_mpas")
    ):
        draft.choose("oil.supply_c", 110)
    speed = max(draft["engine.max_rpm"], draft.brief.top_speed) * RPM
    needed = draft["oil.oil_density_kg_m3"] * (speed * draft[JOURNAL] / 2 * MM) ** 2 / 2 / BAR + _SPARE
    if needed > _PUMP:
        reason = T("the crankshaft's centrifugal head, and 1 bar to spare")
        draft.size("oil.supply_gauge_bar", min(needed, _STRONGEST_PUMP), reason, 0.5)
    draft.choose("oil.supply_gauge_bar", _PUMP)


def _half_groove(draft: Draft, length: float) -> None:
    """The groove lies in the block's shell, which the gas force does not load. A feed that the brief gives is kept."""
    if any("groove" in key or "hole" in key or key in _OWN_FILM for key in draft.brief.case["main_bearings"]):
        return
    banks = [math.degrees(cylinder.bank) for cylinder in draft.brief.outline.shaft.cylinders]
    reason = T("{ratio} × the shell's length ({source})", ratio=_GROOVE, source=OWN)
    draft.size("main_bearings.groove_width_mm", max(_GROOVE * length, 0.5), reason, 0.5)
    draft.choose(HALF_GROOVE, 180, T("half a groove, in the block's shell"))
    draft.choose("main_bearings.groove_middle_deg", round((min(banks) + max(banks)) / 2, 1), T("towards the cylinders"))


def _shell(draft: Draft, section: str, diameter: str, length: float) -> None:
    if not draft.gives(f"{section}.lengths_mm" if section == "main_bearings" else f"{section}.length_mm"):
        rounded = math.floor(2 * length + 1e-6) / 2 if draft.is_rounded else length
        draft.choose(f"{section}.length_mm", max(rounded, 1.0), T("what the journal leaves between its fillets"))
    if section != "main_bearings" or not draft.gives("main_bearings.radial_clearances_um"):
        draft.share(f"{section}.radial_clearance_um", 0.00045, diameter, OWN, 1.0)
    if section == "main_bearings":
        _half_groove(draft, min(draft["main_bearings.lengths_mm"] or [draft["main_bearings.length_mm"]]))
    if not draft[f"{section}.groove_width_mm"]:
        if section == "big_end" and (hole := draft["crankshaft.oil_hole_mm"]):
            draft.choose("big_end.hole_diameter_mm", hole, T("to fit {key}", key="crankshaft.oil_hole_mm"))
        draft.share(f"{section}.hole_diameter_mm", 0.1, diameter, OWN, 0.5, most=0.4 * length)
    if not draft.gives(f"{section}.film_limit_um"):
        draft.choose(f"{section}.journal_roughness_um", 0.15)
        draft.choose(f"{section}.shell_roughness_um", 0.3)
    if not draft.gives(f"{section}.specific_load_limit_mpa"):
        draft.choose(lining := f"{section}.lining", _BEST_LINING if lining in draft.options else _USUAL_LINING)


def _rolling(draft: Draft, section: str, element: str, dynamic: float, static: float) -> None:
    draft.choose(f"{section}.element", element)
    draft.size(f"{section}.dynamic_rating_n", dynamic, _CATALOGUE)
    draft.size(f"{section}.static_rating_n", static, _CATALOGUE)
    draft.size(life := f"{section}.life_limit_h", draft.grown(life, _LIFE), USUAL)


def _small_end(draft: Draft) -> None:
    """A two-stroke's load never reverses, so its small end lives by no film that xlcalc can solve."""
    is_bushed = draft["pin.mounting"] != "fixed" and not (draft.brief.is_two_stroke or draft.brief.has_rolling_big_end)
    if is_bushed or draft.gives("small_end"):
        draft.share("small_end.radial_clearance_um", 0.00025, "pin.outer_diameter_mm", OWN, 0.5)
        if not draft.gives("small_end.lining"):
            draft.choose("small_end.specific_load_limit_mpa", _BUSH_LOAD, T("usual for a bronze bush (unverified)"))


def choose(draft: Draft) -> None:
    brief = draft.brief
    if brief.has_rolling_big_end or draft.gives("rolling_big_end"):  # a needle cage, by its projected area in mm²
        area = draft[CRANKPIN] * draft[PIN_LENGTH] / brief.rods
        _rolling(draft, "rolling_big_end", "roller", 50 * area, 60 * area)
    else:
        _shell(draft, "big_end", CRANKPIN, big_end_shell(draft))
    if brief.has_rolling_mains:  # a ball bearing of the 63 series, by its bore
        _rolling(draft, "rolling_mains", "ball", 35 * draft[JOURNAL] ** 2, 18 * draft[JOURNAL] ** 2)
    else:
        _shell(draft, "main_bearings", JOURNAL, draft[JOURNAL_LENGTH] - 2 * (draft[JOURNAL_FILLET] or 1.0))
    _small_end(draft)
    if any(draft.gives(section) or draft[f"{section}.radial_clearance_um"] for section in PLAIN_BEARINGS):
        _oil(draft)
    is_heated = draft["small_end.radial_clearance_um"] and draft["oil.supply_c"] is not None
    if is_heated and not draft.gives("small_end.groove_width_mm"):  # the heat balance needs a way in for the oil
        draft.share("small_end.hole_diameter_mm", 0.12, "pin.outer_diameter_mm", OWN, 0.5)
