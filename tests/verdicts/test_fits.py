"""Law 7 by its edges: each rule of fit takes a part that just fits, and refuses one that does not."""

import math

import pytest
from pytest import approx
from samples import four, values

import xlcalc

EYE = {"eye_bore_mm": 24, "eye_diameter_mm": 33, "eye_width_mm": 20, "neck_width_mm": 20, "eye_fillet_mm": 18}
CAP = {"cap_bore_mm": 51, "cap_wall_mm": 8, "cap_width_mm": 19}
FILLETS = {"crankpin_fillet_mm": 1.5, "journal_fillet_mm": 2, "tensile_mpa": 900}


def changed(case, **changes):
    for name, value in changes.items():
        section, _, key = name.partition("__")
        case = case | {section: case.get(section, {}) | {key: value}}
    return case


def engine(**changes):
    """A throw of 82 mm, whose piston pin of 22 mm comes within 96 mm of the axis."""
    case = four("crankshaft", "layout", "rod", "pin", "oil", "big_end", "main_bearings", layout__throw_spacing_mm=94)
    case |= {"rod": case["rod"] | EYE | CAP, "crankshaft": case["crankshaft"] | FILLETS}
    return changed(case | {"bolts": {"thread_mm": 8, "pitch_mm": 1, "preload_n": 25e3}}, **changes)


@pytest.mark.parametrize(
    ("key", "fitting", "too_much", "words", "more"),
    [
        ("crankshaft__web_thickness_mm", 25, 25.6, "take 95.2 mm, where layout.throw_spacing_mm leaves 94", {}),
        ("engine__bore_mm", 94, 94.1, "94.1 overlaps the next cylinder", {}),
        ("big_end__length_mm", 17, 18.1, "leaves a shell 17 mm", {}),
        ("big_end__length_mm", 18, 19.1, "leaves a shell 18 mm", {"crankshaft__crankpin_recess_mm": 0.5}),
        ("main_bearings__length_mm", 20, 21.4, "leaves a shell 20 mm", {}),
        (
            "main_bearings__lengths_mm",
            [20] * 5,
            [20, 20, 22, 20, 20],
            "lengths_mm = 22",
            {"main_bearings__length_mm": None},
        ),
        (
            "crankshaft__counterweight_radius_mm",
            85,
            85.1,
            "85.1 strikes the piston pin",
            {"crankshaft__counterweight_span_deg": 90},
        ),
        ("engine__rod_length_mm", 81.5, 81.4, "journal_diameter_mm = 55 strikes", {}),
        ("rod__cap_width_mm", 20, 20.1, "cap_width_mm = 20.1 does not fit between the webs", {}),
        ("rod__width_mm", 20, 20.1, "width_mm = 20.1 does not fit between the webs", {}),
        ("rod__eye_width_mm", 22, 22.1, "does not fit in pin.boss_gap_mm = 22", {}),
        ("rod__cap_bore_mm", 48.5, 48, "no room for shells", {}),
        ("bolts__thread_mm", 19, 20, "take 20 mm of the cap's width", {}),
        ("bolts__thread_mm", 9.5, 10, "take 20 mm of the cap's width", {"bolts__bolt_count": 4}),
        ("rod__cap_wall_mm", 96, 98, "leaves no shank", {}),
        ("crankshaft__web_rim_mm", 21, 21.1, "more than web_width_mm = 90", {"crankshaft__interference_um": 60}),
    ],
)
def test_each_rule_at_its_edge(key, fitting, too_much, words, more):
    assert xlcalc.check(engine(**more, **{key: fitting})).checks
    with pytest.raises(xlcalc.InputError, match=words):
        xlcalc.check(engine(**more, **{key: too_much}))


@pytest.mark.parametrize(
    ("change", "words"),
    [({"big_end__length_mm": 17.5}, "onto the fillets"), ({"crankshaft__web_thickness_mm": 25.2}, "take 94.4")],
)
def test_a_part_that_all_but_fits_gets_a_warning(change, words):
    assert sum(words in warning for warning in xlcalc.check(engine(**change)).warnings) == 1
    assert not any(words in warning for warning in xlcalc.check(engine()).warnings)


def test_a_fillet_that_is_only_assumed_refuses_no_shell():
    found = xlcalc.check(four("crankshaft", "layout", "oil", "big_end", basis="modern", big_end__length_mm=20))
    assert "fatigue.crankpin_fillet" in found.checks and not any("fillets" in one for one in found.warnings)


def test_an_aluminium_rod_may_run_on_its_crankpin():
    assert xlcalc.check(engine(rod__cap_bore_mm=48, rod__metal_group="cast_aluminium", rod__yield_mpa=200)).checks


def test_the_bores_of_a_boxer_are_two_throws_apart():
    case = four(layout={"preset": "boxer4", "throw_spacing_mm": 43.1})
    assert xlcalc.check(case).figures
    with pytest.raises(xlcalc.InputError, match="overlaps the next cylinder"):
        xlcalc.check(changed(case, layout__throw_spacing_mm=42.9))


@pytest.mark.parametrize(
    ("case", "words"),
    [
        (four("rod", engine__rod_kg=0.055, engine__small_end_kg=0.015), "0.055 kg is less than .* shank alone"),
        (four("rod", engine__rod_inertia_kg_mm2=0.0016), "0.0016 is less than a rod"),
        (four("pin", engine__piston_kg=0.045), "less than the 0.1 kg of the piston pin"),
        (
            four("crankshaft", "layout", torsion={"throw_inertia_kg_m2": 5e-4, "flywheel_inertia_kg_m2": 0.1}),
            "crankpin alone",
        ),
    ],
)
def test_a_mass_that_the_parts_cannot_have_is_refused(case, words):
    with pytest.raises(xlcalc.InputError, match=words):
        xlcalc.check(case)


def test_a_brief_is_refused_in_the_words_of_a_check():
    brief = {"engine": {"fuel": "diesel", "bore_mm": 86, "stroke_mm": 76, "rpm": 3000, "rod_length_mm": 116}}
    brief |= {"layout": {"preset": "single"}, "pressure": {"compression_ratio": 19, "power_kw": 6}}
    with pytest.raises(xlcalc.InputError, match="counterweight_radius_mm = 88 strikes the piston pin"):
        xlcalc.size(brief | {"crankshaft": {"counterweight_radius_mm": 88}})


def remedies(case, id):
    return [(one["key"], one["value"]) for one in xlcalc.check(case, remedies=True).remedies if one["check"] == id]


@pytest.mark.parametrize("fillets", [FILLETS, {}])
def test_a_longer_shell_is_offered_only_up_to_the_fillets_whether_they_are_given_or_assumed(fillets):
    case = four("crankshaft", "layout", "oil", "big_end", basis="modern", big_end__length_mm=14, oil__viscosity_mpas=12)
    case["crankshaft"] |= fillets | {"alternating_torque_nm": 300}
    case = changed(case, engine__max_rpm=6000) | {"operating": [{"rpm": 3600}]}
    free, load = (
        20 - 2 * fillets.get("crankpin_fillet_mm", 2.16),
        xlcalc.check(case).checks["big_end.specific_load"].value,
    )
    for length, is_offered in ((free - 0.2, True), (free + 0.2, False)):
        found = remedies(changed(case, big_end__specific_load_limit_mpa=load * 14 / length), "big_end.specific_load")
        assert ("big_end.length_mm" in dict(found)) == is_offered


def test_the_weakest_lining_that_bears_the_load_comes_first():
    case = four("oil", "big_end", basis="modern", big_end__lining="white_metal")
    load = xlcalc.check(case).checks["big_end.specific_load"].value
    assert 35 < load < 52 and remedies(case, "big_end.specific_load")[0] == ("big_end.lining", "aluminium_tin")
    assert "white_metal → aluminium_tin (big_end.lining)" in repr(xlcalc.check(case, remedies=True))


def test_a_better_class_of_bolt_is_offered():
    case = four(bolts={"thread_mm": 8, "pitch_mm": 1, "preload_n": 27e3, "property_class": "8.8"})
    offered = {(one["key"], one["value"]) for one in xlcalc.check(case, remedies=True).remedies}
    assert ("bolts.property_class", "10.9") in offered


def test_a_treatment_comes_first_and_a_larger_journal_last():
    case = four("crankshaft", "layout", crankshaft__alternating_torque_nm=1900)
    case["crankshaft"] |= {"crankpin_fillet_mm": 4, "journal_fillet_mm": 1.5, "tensile_mpa": 900}
    safety = xlcalc.check(case).checks["fatigue.journal_fillet"].value
    case = changed(case, crankshaft__alternating_torque_nm=1900 * safety / 1.08)
    keys = [key for key, _ in remedies(case, "fatigue.journal_fillet")]
    assert keys[0] == "crankshaft.treatment" and len(keys) == 3 and "crankshaft.journal_diameter_mm" not in keys[:2]


def test_the_fatigue_takes_the_greater_of_two_oil_holes():
    both, two = (engine(crankshaft__oil_hole_mm=own, big_end__hole_diameter_mm=8) for own in (8, 4))
    assert values(two)["fatigue.oil_hole"] == values(both)["fatigue.oil_hole"]
    assert ["both are one hole" in " ".join(xlcalc.check(case).warnings) for case in (both, two)] == [False, True]


def test_the_fatigue_takes_the_worst_angle_where_two_angles_differ():
    case = engine(crankshaft__oil_hole_mm=5, big_end__hole_diameter_mm=5, big_end__hole_angle_deg=170)
    same, other = (changed(case, crankshaft__oil_hole_angle_deg=angle) for angle in (-100, 0))
    assert values(other)["fatigue.hole_moment"] == values(case)["fatigue.hole_moment"]
    assert ["both place one hole" in " ".join(xlcalc.check(one).warnings) for one in (same, other)] == [False, True]


def test_a_pressed_pin_leaves_lames_stress_in_the_eye():
    """An eye of 41 by 32 mm on a pin of 32 by 14 mm, both of steel, with 40 µm."""
    pin = {"outer_diameter_mm": 32, "inner_diameter_mm": 14, "mounting": "fixed"}
    case = four("rod", "pin", basis="modern")
    case |= {"pin": case["pin"] | pin, "rod": case["rod"] | EYE | {"eye_bore_mm": 32, "eye_diameter_mm": 41}}
    eye, hollow = (41**2 + 32**2) / (41**2 - 32**2), (32**2 + 14**2) / (32**2 - 14**2)
    found = xlcalc.check(case)
    assert found.figures["rod.eye_fit_inside"].value == approx(210_000 * 0.04 / 32 / (eye + hollow) * eye)
    assert {one["key"]: one["value"] for one in found.assumed}["rod.bush_interference_um"] == 40
    assert values(changed(case, rod__bush_interference_um=20))["rod.eye_fit_inside"] == approx(193 / 2, rel=0.01)
    assert "pressed pin leaves" in repr(xlcalc.check(case | {"basis": "fiches"}))


@pytest.mark.parametrize(("interference", "verdict"), [(13, "fail"), (14, "pass")])
def test_a_bush_that_comes_loose_in_a_warm_aluminium_rod_fails(interference, verdict):
    """The rod expands by 23 and the bronze by 18 millionths a kelvin, over 110 K."""
    case = four("rod", rod__metal_group="wrought_aluminium", rod__yield_mpa=450)
    case["rod"] |= EYE | {"bush_interference_um": interference}
    check = xlcalc.check(case).checks["rod.bush_loosening"]
    assert (check.value, check.verdict) == (approx(5e-6 * 110 * 24e3), verdict)


def test_an_engine_that_cannot_turn_its_own_bearings_fails():
    """So thick a film keeps its journal central, and has about Petroff's friction."""
    found = xlcalc.check(four("oil", "big_end", oil__viscosity_mpas=3000))
    petroff = 4 * 2 * math.pi * 3 * (200 * math.pi) ** 2 * 0.024**3 * 0.017 / 22e-6
    assert found.verdict == "fail" and found.checks["oil_system.stalling"].verdict == "fail"
    assert found.figures["oil_system.friction"].value == approx(petroff / 1e3, rel=0.5)
    assert "oil_system.stalling" not in xlcalc.check(four("oil", "big_end")).checks
