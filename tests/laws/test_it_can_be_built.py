"""Law 7: parts that collide or do not fit are refused alike by a check and among the remedies."""

from fitting import overlaps
from trials import accepted_engine, changed, checked, entries, on_random_engines

import xlcalc

GROWING = (
    *("crankshaft.web_thickness_mm", "crankshaft.crankpin_fillet_mm", "crankshaft.counterweight_radius_mm"),
    *("engine.bore_mm", "big_end.length_mm", "rod.cap_width_mm", "rod.width_mm", "rod.eye_width_mm", "bolts.thread_mm"),
)


@on_random_engines
def test_a_part_that_outgrows_its_room_is_refused(seed, folder):
    case, draw, _ = accepted_engine(seed, folder)
    for key in filter(entries(case).__contains__, GROWING):
        grown = changed(case, {key: entries(case)[key] * draw.size(1.3, 3)})
        excesses = overlaps(grown)
        is_relieved = "crankpin_fillet" in key  # a shell's chamfer clears a third of each fillet
        if max(excesses.values(), default=0) > (2 / 3 * entries(grown)[key] if is_relieved else 3):
            assert checked(grown) is None, (key, excesses)


@on_random_engines
def test_no_remedy_breaks_a_rule_of_fit(seed, folder):
    """The bearings are left out, since their remedies are slow to find."""
    case, _, _ = accepted_engine(seed, folder)
    case = {
        name: keys for name, keys in case.items() if name not in ("big_end", "main_bearings", "small_end", "oil_system")
    }
    if "bearing" in case or not checked(case):
        return
    for remedy in xlcalc.check(case, remedies=True).remedies:
        assert overlaps(changed(case, {remedy["key"]: remedy["value"]})).items() <= overlaps(case).items(), remedy
