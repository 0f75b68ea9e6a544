"""The rules of fit, written a second time from the manual, on a case as `xlcalc.check` takes it."""

from math import nan

from xlcalc.physics.cranktrain.presets import PRESETS


def overlaps(case):
    """By a rule's name: the mm by which a part exceeds its room, where it does. A size that is left out is NaN."""

    def size(key, otherwise=nan):
        section, _, name = key.partition(".")
        return case.get(section, {}).get(f"{name}_mm") or otherwise

    preset = case.get("layout", {}).get("preset", "")
    rods = 2 if preset.startswith("v") else 1
    pitch = size("layout.throw_spacing") * (2 if preset.startswith("boxer") else 1)
    has_neighbours = preset in PRESETS and len(PRESETS[preset].firing_order) > (2 if preset[0] in "vb" else 1)
    pin, journal = size("crankshaft.crankpin_length"), size("crankshaft.journal_length")
    fillets = [
        2 * (size(f"crankshaft.{at}_fillet") - size(f"crankshaft.{at}_recess", 0)) for at in ("crankpin", "journal")
    ]
    lowest = size("engine.rod_length") - size("engine.stroke") / 2 - size("pin.outer_diameter", 0) / 2
    has_weights = case.get("crankshaft", {}).get("counterweight_span_deg")
    is_even = not {"main_places_mm", "cylinder_places_mm"} & case.get("layout", {}).keys()
    excesses = {
        "throw": pin + journal + 2 * size("crankshaft.web_thickness") - size("layout.throw_spacing") if is_even else 0,
        "bores": size("engine.bore") - pitch if has_neighbours and is_even else 0,
        "big end's shell": rods * size("big_end.length") + fillets[0] - pin,
        "main's shell": size("main_bearings.length") + fillets[1] - journal,
        "counterweight": size("crankshaft.counterweight_radius") - lowest if has_weights else 0,
        "cap": rods * size("rod.cap_width") - pin,
        "shank": rods * size("rod.width") - pin,
        "eye": size("rod.eye_width") - size("pin.boss_gap"),
        "bolts": size("bolts.thread") - size("rod.cap_width"),
        "rim": size("crankshaft.crankpin_diameter") + 2 * size("crankshaft.web_rim") - size("crankshaft.web_width"),
    }
    return {name: excess for name, excess in excesses.items() if excess > 0.01}
