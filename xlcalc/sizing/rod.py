"""The usual proportions of the connecting rod and of its bolts, and the rod's mass from them. Sizes are in mm."""

import math
from dataclasses import replace

import numpy as np

from xlcalc.case.derived import completed
from xlcalc.core import MM, MM2, T
from xlcalc.model.shapes import rod_density, rod_of
from xlcalc.model.usual_sizes import PRESSED_PIN, ROD_TENSILE
from xlcalc.physics.geometry.rod import BOSS_WIDTH
from xlcalc.physics.thread import stress_area
from xlcalc.sizing.draft import BOOK, LIGHT, LIGHTENED, OWN, Draft
from xlcalc.sizing.shaft import CRANKPIN, PIN_LENGTH, big_end_shell

THROUGH_THE_BORE = T("the big end must pass through the bore")

# The pitch of each thread that can be bought, from the fine series of ISO 261.
_PITCHES = {4: 0.5, 5: 0.5, 6: 0.75, 7: 0.75, 8: 1.0, 9: 1.0, 10: 1.0, 11: 1.0, 12: 1.25}
_PITCHES |= dict.fromkeys((14, 16, 18, 20, 22), 1.5) | dict.fromkeys((24, 27, 30, 33), 2.0)
_PITCHES |= dict.fromkeys((36, 39, 42, 48), 3.0) | dict.fromkeys((56, 64, 72, 80, 90, 100), 4.0)
_CHAMFERS = 1.0  # mm, by which the big end is wider than its shell
_PRELOAD = 0.7  # of the bolt's yield strength
_MASSES = ("rod_kg", "small_end_kg")


def _eye(draft: Draft) -> None:
    pin, bore = "pin.outer_diameter_mm", "rod.eye_bore_mm"
    if draft["pin.mounting"] == "fixed":
        draft.choose(bore, draft[pin], T("to fit {key}", key=pin))
    draft.share(bore, 1.3 if draft.brief.has_rolling_big_end else 1.1, pin, OWN, 0.5)
    if draft[bore] == draft[pin] and draft["pin.mounting"] == "fixed":
        draft.share("rod.bush_interference_um", PRESSED_PIN, bore, OWN, 1.0)
    elif draft[bore] > draft[pin] and not draft.brief.has_rolling_big_end:
        draft.share("rod.bush_interference_um", 0.0012, bore, OWN, 1.0)
    draft.share("rod.eye_diameter_mm", 1.3, bore, BOOK, 0.5)
    draft.choose("rod.eye_width_mm", draft["pin.small_end_width_mm"], T("to fit {key}", key="pin.small_end_width_mm"))
    draft.share("rod.eye_fillet_mm", 1.0, pin, OWN, draft.step)


def _shank(draft: Draft) -> None:
    height, eye = "rod.height_mm", "rod.eye_diameter_mm"
    shape = None if draft.gives("rod.area_mm2") else draft.choose("rod.shape", "i")
    draft.share(height, LIGHT * 0.6, eye, LIGHTENED, 0.5)
    if shape in ("i", "h", "rectangle"):
        draft.share(
            "rod.width_mm", 0.68, height, OWN, 0.5, most=math.floor(2 * draft[PIN_LENGTH] / draft.brief.rods) / 2
        )
    if shape in ("i", "h"):
        draft.share("rod.flange_mm", 0.19, height, OWN, 0.1)
        draft.share("rod.web_mm", 0.2, height, OWN, 0.1)
    draft.share("rod.neck_width_mm", 1.0, height, OWN, 0.5, most=0.8 * draft[eye])
    if not draft.gives("rod.yield_mpa", "rod.metal_group"):
        draft.choose("rod.material", "42crmo4")
    elif not draft.gives("rod.material"):
        draft.share("rod.tensile_mpa", ROD_TENSILE, "rod.yield_mpa", OWN, 10.0)
    draft.choose("rod.surface", "peened")


def _big_end(draft: Draft) -> None:
    if draft.brief.has_rolling_big_end:
        draft.share("rod.cap_bore_mm", 1.3, CRANKPIN, OWN, 1.0)
        draft.choose("rod.cap_clearance_um", 10)
    draft.share("rod.cap_bore_mm", 1.06, CRANKPIN, BOOK, 0.5)
    draft.share("rod.cap_wall_mm", 0.14, "rod.cap_bore_mm", OWN, 0.5)
    width = draft[PIN_LENGTH] / draft.brief.rods
    if not draft.brief.has_rolling_big_end:
        width = min(width, big_end_shell(draft) + _CHAMFERS)
    draft.size("rod.cap_width_mm", width, T("what its bearing needs, within {key}", key=PIN_LENGTH), 0.001)


def _bolts(draft: Draft) -> None:
    thread = draft.share("bolts.thread_mm", 0.16, CRANKPIN, OWN, list(_PITCHES))
    pitch = float(np.interp(thread, list(_PITCHES), list(_PITCHES.values())))
    pitch = draft.size("bolts.pitch_mm", pitch, T("the fine thread of ISO 261"), 0.25)
    if not (strength := draft["bolts.proof_mpa"]):
        hundreds, tenths = draft.choose("bolts.property_class", "12.9").split(".")
        strength = 10 * int(hundreds) * int(tenths)  # the class's nominal yield strength, MPa (ISO 898-1)
    draft.choose("bolts.rolling", "after")
    if not draft.gives("bolts.stretch_mm", "bolts.tightening_nm"):
        area = min(stress_area(thread * MM, pitch * MM) / MM2, draft["bolts.shank_area_mm2"] or math.inf)
        draft.size("bolts.preload_n", _PRELOAD * strength * area, T("70 % of the bolt's yield strength"))
    if not draft.gives("engine.rod_kg", "engine.big_end_g") and (shape := rod_of(draft.value)):
        cap = shape.prisms[0].body(rod_density(draft.case)).mass / 2
        draft.size("bolts.cap_kg", cap, T("estimated from the dimensions"))


def _passage(draft: Draft) -> None:
    """A block of three cylinders or more takes its rods in from above. A diesel's big end may be split at an angle,
    so that only its ring has to pass.
    """
    brief, bore = draft.brief, draft["rod.cap_bore_mm"]
    if brief.outline.engine.cylinders > 2 and not brief.is_boxer and not draft.gives(CRANKPIN, "rod.cap_bore_mm"):
        side = draft["rod.cap_wall_mm"]
        if not brief.is_diesel:
            side = max(side, BOSS_WIDTH * draft["bolts.thread_mm"])
        draft.fits[THROUGH_THE_BORE] = (bore + 2 * side) / (draft["engine.bore_mm"] - 0.5)


def _masses(draft: Draft) -> None:
    if draft.gives("engine.big_end_g") or all(draft.gives(f"engine.{key}") for key in _MASSES):
        return
    case = draft.case
    engine = {key: value for key, value in case["engine"].items() if key not in _MASSES}
    shapes = completed(replace(case, sections={**case.sections, "engine": engine}))
    rod, small_end = (shapes.value(f"engine.{key}") for key in _MASSES)
    whole = draft.size("engine.rod_kg", rod, T("estimated from the dimensions"))
    share = small_end * whole / rod if draft.gives("engine.rod_kg") else small_end
    draft.size("engine.small_end_kg", share, T("estimated from the dimensions"))


def choose(draft: Draft) -> None:
    _eye(draft)
    _shank(draft)
    _big_end(draft)
    if not draft.brief.has_rolling_big_end:
        _bolts(draft)
        _passage(draft)
    _masses(draft)
