"""The usual proportions of the crankshaft's throw, which must fit between two mains. Sizes are in mm."""

import math

from xlcalc.core import T
from xlcalc.physics.metals import band_of, metal_of_size
from xlcalc.sizing.draft import BOOK, LIGHT, LIGHTENED, OWN, Draft

CRANKPIN, JOURNAL = "crankshaft.crankpin_diameter_mm", "crankshaft.journal_diameter_mm"
PIN_LENGTH, JOURNAL_LENGTH = "crankshaft.crankpin_length_mm", "crankshaft.journal_length_mm"
WEB, SPACING = "crankshaft.web_thickness_mm", "layout.throw_spacing_mm"
PIN_FILLET, JOURNAL_FILLET = "crankshaft.crankpin_fillet_mm", "crankshaft.journal_fillet_mm"

# By (is a diesel, has two banks): the crankpin and the journal over the bore, each at the low end of the book's range.
_DIAMETERS = {(False, False): (0.60, 0.60), (False, True): (0.56, 0.63), (True, False): (0.64, 0.70)}
_DIAMETERS[True, True] = 0.65, 0.70
_BALL_BORES = (8, 10, 12, 15, 17, *range(20, 505, 5))
_WEBS = 0.14, 0.78  # over the crankpin: within the range of the fit of the finite elements
_THINNEST_BY_M53 = 0.21
IRON = "gjs-700-2"
_LEAST_PITCH = 1.1  # of two cylinders of one bank, over their bore


def is_built_up(draft: Draft) -> bool:
    """A needle bearing needs a crankpin that is pressed in, which has no fillet to judge."""
    return draft.brief.has_rolling_big_end and not draft.gives(PIN_FILLET, JOURNAL_FILLET)


def _has_fillets(draft: Draft) -> bool:
    shaft = draft.brief.outline.shaft
    return not is_built_up(draft) and (draft["layout.mains"] or len(shaft.mains)) > shaft.throws


def big_end_shell(draft: Draft) -> float:
    """Give its length: the brief's own, or else what the fillets leave. Without fillets 1 mm is left on each side."""
    free = (draft[PIN_LENGTH] - 2 * (draft[PIN_FILLET] or 1.0)) / draft.brief.rods
    return float(draft["big_end.length_mm"] or free)


def _diameters(draft: Draft) -> None:
    brief, bore = draft.brief, "engine.bore_mm"
    crankpin, journal = _DIAMETERS[brief.is_diesel, brief.has_banks]
    draft.follow(CRANKPIN, "big_end.diameter_mm")
    draft.follow(CRANKPIN, "rod.cap_bore_mm", 1 / (1.3 if brief.has_rolling_big_end else 1.06), 1.0)
    draft.follow(JOURNAL, "main_bearings.diameter_mm")
    if each := draft["main_bearings.diameters_mm"]:
        draft.choose(JOURNAL, min(each), T("to fit {key}", key="main_bearings.diameters_mm"))
    if brief.has_rolling_big_end:
        draft.share(CRANKPIN, 0.42, bore, OWN, 1.0)
    draft.share(CRANKPIN, LIGHT * crankpin, bore, LIGHTENED, 1.0)
    if brief.has_rolling_mains:
        draft.share(JOURNAL, 0.45, bore, OWN, _BALL_BORES)
    most = math.floor(draft["engine.stroke_mm"])  # the overlap is then half the crankpin
    draft.share(JOURNAL, journal, bore, BOOK, 1.0, least=draft[CRANKPIN], most=most)


def _lengths(draft: Draft) -> None:
    """Each length has room for any shell or rod that the brief gives, and for its fillets."""
    rods, step = draft.brief.rods, draft.step
    shell = rods * draft.room_for("big_end.length_mm") + 2 * draft.room_for(PIN_FILLET)
    least = math.ceil(max(shell, rods * draft.room_for("rod.cap_width_mm")))
    ratio, source = (0.75, OWN) if draft.brief.has_rolling_big_end else (0.45, BOOK)
    draft.share(PIN_LENGTH, ratio * rods, CRANKPIN, source, step, least=least)
    shell = max(draft["main_bearings.lengths_mm"] or [draft.room_for("main_bearings.length_mm")])
    least = math.ceil(shell + 2 * draft.room_for(JOURNAL_FILLET))
    if (span := draft.brief.span) is not None:  # what the thickest web cannot fill goes to the journal
        least = max(least, math.ceil(span - draft[PIN_LENGTH] - 2 * (draft[WEB] or _WEBS[1] * draft[CRANKPIN])))
    ratio, source = (0.75, OWN) if draft.brief.has_rolling_mains else (0.45, BOOK)
    draft.share(JOURNAL_LENGTH, ratio, JOURNAL, source, step, least=least)


def _web_and_spacing(draft: Draft) -> None:
    brief, taken = draft.brief, draft[PIN_LENGTH] + draft[JOURNAL_LENGTH]
    ratios = (_THINNEST_BY_M53, _WEBS[1]) if draft["crankshaft.factors"] == "m53" else _WEBS
    thinnest, thickest = (ratio * draft[CRANKPIN] for ratio in ratios)
    if brief.span is not None:
        left = (brief.span - taken) / 2
        web = max(math.floor(left * 100 + 1e-6) / 100 if draft.is_rounded else left, round(thinnest, 2))
        draft.choose(WEB, web, T("what the cylinders' spacing leaves"))
        return
    pitch = _LEAST_PITCH * draft["engine.bore_mm"] if brief.outline.shaft.throws > 1 else 0.0
    pitch /= 2 if brief.is_boxer else 1
    ratio, source = 0.35, BOOK
    if is_built_up(draft):
        ratio, source = 0.65, OWN
    elif brief.is_boxer:
        ratio, source = 0.25, OWN
    least = max((pitch - taken + 0.5) / 2, thinnest + 0.25)
    draft.share(WEB, ratio, CRANKPIN, source, 0.5, least=least, most=thickest - 0.25)
    if not draft.gives("layout.cylinder_places_mm"):
        spacing = max(taken + 2 * draft[WEB], pitch)
        draft.size(SPACING, spacing, T("a journal, two webs and a crankpin, or else 1.1 × the bore"), 0.001)


def _metal(draft: Draft) -> None:
    """A shaft that is thicker than any listed bar must be ordered to a strength."""
    if not draft.gives("crankshaft.tensile_mpa"):
        draft.choose("crankshaft.material", "42crmo4")
    name, thickest = draft["crankshaft.material"] or "", max(draft[CRANKPIN], draft[JOURNAL])
    if (band := band_of(name, thickest)) and thickest > band[1]:
        metal, reason = metal_of_size(name, thickest), T("that of the thickest listed bar; order at least this")
        draft.choose("crankshaft.tensile_mpa", metal.tensile, reason)
        if is_built_up(draft):
            draft.choose("crankshaft.yield_mpa", metal.yield_, reason)


def choose(draft: Draft) -> None:
    _diameters(draft)
    if _has_fillets(draft):
        for fillet in (PIN_FILLET, JOURNAL_FILLET):
            draft.share(fillet, 0.05, CRANKPIN, BOOK, 0.1)
        if draft["crankshaft.material"] != IRON:
            draft.choose("crankshaft.forging", "drop")
        elif not draft.gives("crankshaft.fatigue_strength_mpa"):
            draft.choose("crankshaft.treatment", "rolled", T("usual for an iron crankshaft"))
    _lengths(draft)
    if _has_fillets(draft) and not draft.brief.has_rolling_big_end:
        draft.follow("crankshaft.oil_hole_mm", "big_end.hole_diameter_mm")
        draft.share("crankshaft.oil_hole_mm", 0.1, CRANKPIN, OWN, 0.5, most=max(0.4 * big_end_shell(draft), 0.5))
        if not draft.gives("big_end.hole_angle_deg"):
            draft.choose("crankshaft.oil_hole_angle_deg", 0, T("in the driving direction, where the pin bends least"))
    _web_and_spacing(draft)
    ratio, source = (2.1, OWN) if is_built_up(draft) else (1.7, BOOK)
    draft.share("crankshaft.web_width_mm", ratio, CRANKPIN, source, draft.step)
    _metal(draft)
    if is_built_up(draft):
        draft.share("crankshaft.interference_um", 0.0025, CRANKPIN, OWN, 1.0)
        most = math.floor(draft["crankshaft.web_width_mm"] - draft[CRANKPIN]) / 2
        draft.share("crankshaft.web_rim_mm", 0.5, CRANKPIN, OWN, 0.5, most=max(most, 0.5))
