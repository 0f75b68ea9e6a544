"""The usual proportions of the piston pin, and the piston's mass with it. Sizes are in mm."""

from xlcalc.core import MM, T
from xlcalc.model.shapes import pin_of
from xlcalc.physics.metals import STEEL_DENSITY
from xlcalc.sizing.draft import BOOK, LIGHT, LIGHTENED, OWN, Draft

_COMMERCIAL_BORE = 100  # mm, from which a diesel is taken for a commercial vehicle's
_WITH_RINGS = 1.08  # a piston with its rings and clips, over the bare one


def _pin(draft: Draft) -> None:
    is_diesel, bore, step = draft.brief.is_diesel, "engine.bore_mm", draft.step
    outer, width = "pin.outer_diameter_mm", "pin.small_end_width_mm"
    draft.follow(outer, "small_end.diameter_mm")
    draft.follow(outer, "rod.bush_bore_mm")
    draft.follow(outer, "rod.eye_bore_mm", *((1.0,) if draft["pin.mounting"] == "fixed" else (1 / 1.1, 1.0)))
    least = 1.3 * draft.room_for("pin.inner_diameter_mm")
    draft.share(outer, 0.30 if is_diesel else 0.22, bore, BOOK, 1.0, least=least, most=draft[bore])
    draft.share("pin.inner_diameter_mm", 0.5 if is_diesel else 0.65, outer, BOOK, 0.5)
    draft.follow(width, "rod.eye_width_mm")
    draft.follow(width, "small_end.length_mm")
    most = min(draft["pin.boss_gap_mm"] or draft[bore], (draft["pin.pin_length_mm"] or draft[bore]) / 2) - step
    draft.share(width, LIGHT * 0.33, bore, LIGHTENED, step, most=most)
    draft.size("pin.boss_gap_mm", draft[width] + step, T("to fit {key}", key=width), 0.001)
    draft.share("pin.pin_length_mm", 0.78, bore, BOOK, step)
    draft.share("pin.boss_diameter_mm", 1.6, outer, OWN, step)
    if not draft.gives("pin.admissible_mpa"):
        draft.choose("pin.steel", "16mncr5")
        draft.choose("pin.duty", "commercial" if is_diesel and draft[bore] >= _COMMERCIAL_BORE else "car")
    draft.choose("pin.bosses", "flexible")


def choose(draft: Draft) -> None:
    _pin(draft)
    if draft.gives("engine.bare_piston_g"):
        return
    factor = 0.5  # g/cm³
    if draft.brief.is_diesel:
        factor = 1.0
    elif draft.brief.is_two_stroke:
        factor = 0.6
    pin = pin_of(draft.value)
    mass = _WITH_RINGS * factor * 1e3 * (draft["engine.bore_mm"] * MM) ** 3 + pin.at(0.0, STEEL_DENSITY).mass
    reason = T("{factor} g/cm³ × the bore cubed (Mahle, unverified), with the rings and the pin", factor=factor)
    draft.size("engine.piston_kg", mass, reason)
