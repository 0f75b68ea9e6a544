"""The rod's eye, cap and fatigue: a worked rod to four figures, and the wiring from a case's keys."""

import math

import numpy as np
import pytest
import reference
from pytest import approx
from samples import FOUR, four, values
from wired import BAR, ENGINE, HEIGHT, OMEGA, ONE, ROD, THETA, derivative, some

import xlcalc
from xlcalc import InputError
from xlcalc import functions as xl
from xlcalc.physics import endurance

EYE = {"eye_bore_mm": 24, "eye_diameter_mm": 32, "eye_width_mm": 20, "neck_width_mm": 22, "eye_fillet_mm": 20}
BUSH = {"bush_interference_um": 30, "bush_bore_mm": 22}
CAP = {"cap_bore_mm": 51, "cap_wall_mm": 10, "cap_width_mm": 20, "cap_clearance_um": 25}
STEEL = {"tensile_mpa": 1000, "surface": "peened"}


# The three fitted stresses of the worked eye, by hand. Its φ is 120.556°, and its bush leaves 47.21 and 65.57 MPa.
FILLET_LEAST = 47.21 - 30000 / 20 * ((0.76 + 0.8 * 1.1**0.5) / 22 + 0.12 / 4)
FLANK_LEAST = 65.57 - 30000 / 160 * 0.25 * (2 + 0.045 * 0.556)
FLANK_GREATEST = 65.57 + (19168.74 * (2.35 + 0.03 * 0.556) + 0.6 * (19168.74 * 20 * 210000 * 0.008) ** 0.5) / 160


def figures4(expected):
    return approx(expected, rel=5e-4)


def rod(*parts, **keys):
    return four(*parts, rod=FOUR["rod"] | keys, engine__cylinders=None)


def has(texts, *words):
    return any(all(word in text for word in words) for text in texts)


def test_the_worked_rod_in_cells():
    """The figures were calculated independently, for a pull of 19 169 N and a push of 30 000 N."""
    eye = dict(xl.ROD_EYE(19168.74, 30000, *EYE.values(), BUSH))
    assert list(eye.values()) == figures4(
        [FILLET_LEAST, 337.3, FLANK_LEAST, FLANK_GREATEST, 65.57, 229.2, 120.6, 18.36, 17.54]
    )
    cap = dict(xl.ROD_CAP(35871, *CAP.values()))
    assert cap == figures4({"wrapped_mpa": 117.9, "free_mpa": 222.7, "close_in_um": 55.83})
    assert [xl.FATIGUE_STRENGTH(1000, f"surface={one}") for one in ("peened", "machined")] == figures4([341.7, 394.7])
    places = [(-30000 / 190, 26488 / 190, "peened"), (0, cap["wrapped_mpa"], "peened")]
    for place, surface in (("fillet", "peened"), ("flank", "machined"), ("foot", "machined")):
        places.append((eye[f"{place}_least_mpa"], eye[f"{place}_greatest_mpa"], surface))
    found = [xl.FATIGUE_SAFETY(low, high, 1000, {"surface": surface}) for low, high, surface in places]
    of_the_eye = safety(FILLET_LEAST, 337.3, 341.7, 0.25), safety(FLANK_LEAST, FLANK_GREATEST, 394.7, 0.25)
    assert found == figures4([2.335, 4.637, *of_the_eye, 3.635])


def test_the_worked_rod_in_a_case():
    """Its intake is at the crankcase's pressure, so the overlap has no gas force."""
    engine = FOUR["engine"] | {"rpm": 8400, "piston_kg": 0.44, "rod_kg": 0.6, "small_end_kg": 0.168}
    bolts = {"thread_mm": 8, "pitch_mm": 1, "preload_n": 32000, "cap_kg": 0.15, "property_class": 12.9}
    case = rod(**STEEL, **EYE, **BUSH, **CAP) | {"engine": engine, "bolts": bolts}
    found = values(case | {"pressure": FOUR["pressure"] | {"intake_bar": 1.01325}})
    expected = {"eye_pull": 19169, "tension_force": 26488, "cap_pull": 35871, "eye_angle": 120.6, "eye_share": 0.8796}
    expected |= {"bush_pressure": 18.36, "eye_fit_outside": 47.21, "eye_fit_inside": 65.57, "eye_outer_fibre": 290.1}
    expected |= {
        "fatigue_eye_fillet.greatest": 337.3,
        "fatigue_eye_flank.greatest": FLANK_GREATEST,
        "eye_stress": FLANK_GREATEST,
    }
    expected |= {"cap_free_stress": 222.7, "cap_stress": 117.9, "eye_close_in": 17.54, "cap_close_in": 55.83}
    expected |= {"skin_strength": 341.7, "bore_strength": 394.7, "mean_sensitivity": 0.25, "fatigue_cap": 4.637}
    expected |= {"eye_wall": 4, "eye_radius": 14, "eye_hoop_ratio": 25 / 7, "bush_bore": 22, "cap_span": 61}
    expected |= {"bush_warm_interference": 51.12, "tensile": 1000, "temperature": 100, "heat_factor": 1}
    assert {id: found[f"rod.{id}"] for id in expected} == figures4(expected)
    normal, moment = found["rod.eye_normal_force"], found["rod.eye_moment"]
    assert (0.8796 * normal - 2 * moment * 80 / 96) / 80 == figures4(-145.1)  # the inner fibre


def test_two_published_examples():
    """The FKM example of pyLife; and the petrol eye of Kolchin and Demidov, whose warm interference is 61.5 µm."""
    assert xl.FATIGUE_STRENGTH(865.6, "roughness_um=25") == approx(390 * 0.804, rel=2e-3)
    safety = xl.FATIGUE_SAFETY(-2, 4, 865.6, "roughness_um=25")
    assert 3 * safety / xl.FATIGUE_STRENGTH(865.6, "roughness_um=25") == approx(0.937, abs=5e-4)
    bush = {"bush_interference_um": 61.5 - 0.88 * 24.4, "bush_bore_mm": 22, "young_mpa": 220000}
    eye = dict(xl.ROD_EYE(0, 0, 24.4, 30.4, 28, 18, 20, bush))
    found = eye["bush_pressure_mpa"], eye["fillet_least_mpa"], eye["flank_least_mpa"]
    assert found == approx((24.2, 87.6, 111.8), rel=2e-3)


@pytest.mark.parametrize(
    ("group", "tensile", "celsius", "expected", "sensitivity"),
    [
        ("steel", 800, 150, 0.45 * 800 * (1 - 0.22 * np.log10(4)) * 0.93, 0.18),
        ("steel", 180, 20, 0.45 * 180, 0),
        ("case_hardening_steel", 800, 150, 0.40 * 800 * (1 - 0.22 * np.log10(4)) * 0.93, 0.18),
        ("nodular_iron", 800, 150, 0.34 * 800 * (1 - 0.16 * np.log10(4)) * 0.93, 0.36),
        ("titanium", 800, 150, 0.54 * 800 * (1 - 0.22 * np.log10(4)) * 0.93, 0.54),
        ("wrought_aluminium", 532, 150, 0.74 * 0.3 * 532 * (1 - 0.22 * np.log10(8)) * 0.88, 0.492),
        ("cast_aluminium", 266, 150, 0.74 * 0.3 * 266 * (1 - 0.20 * np.log10(4)) * 0.88, 0.466),
    ],
)
def test_each_group_of_metals(group, tensile, celsius, expected, sensitivity):
    keys = {"metal_group": group, "temperature_c": celsius, "roughness_um": 10}
    found = values(rod(tensile_mpa=tensile, yield_mpa=150, **keys))
    assert (found["rod.skin_strength"], found["rod.mean_sensitivity"]) == approx((expected, sensitivity))
    assert xl.FATIGUE_SAFETY(0, 20, tensile, keys) == approx(expected / (10 + 10 * sensitivity))


@pytest.mark.parametrize(("mean", "expected"), [(-50, 7), (-10, 7), (0, 10), (10, 13), (20, 156 / 11), (90, 169 / 11)])
def test_the_four_fields_of_haighs_diagram(mean, expected):
    assert endurance.equivalent_stress(10, mean, 0.3) == approx(expected)


@pytest.mark.parametrize("seed", range(5))
def test_a_wider_range_is_never_safer(seed):
    low, width, lower, higher = np.random.default_rng(seed).uniform((-500, 1, 0, 0), (500, 500, 99, 99), (99, 4)).T
    for a, b, c, d in zip(low, low + width, lower, higher, strict=True):
        assert endurance.safety_between((a - c, b + d), 300, 0.4) <= endurance.safety_between((a, b), 300, 0.4)


def safety(low, high, strength, sensitivity):
    """Where the stress passes through 0."""
    return strength / ((high - low) / 2 + sensitivity * (high + low) / 2)


def test_each_place_takes_its_own_forces_and_its_own_surface(check):
    own = {"eye_bore_mm": 25, "eye_diameter_mm": 35, "eye_width_mm": 21, "neck_width_mm": 23, "eye_fillet_mm": 17}
    cap = {"cap_bore_mm": 50, "cap_wall_mm": 9, "cap_width_mm": 22, "cap_clearance_um": 27, "young_mpa": 204000}
    checks, figures = check("rod", rod=ROD | own | cap | {"tensile_mpa": 900, "fatigue_strength_mpa": 380})
    along = 0.17 * derivative(HEIGHT, 2) * np.cos(np.arcsin(43.5 / 141 * np.sin(THETA))) - ONE["shank"]
    pull, push, on_the_cap = along.max(), -along.min(), 0.0435 * OMEGA**2 * (0.69 * (1 + 43.5 / 141) + 0.44)
    skin, bore = (380 * (1 - 0.22 * np.log10(rz) * np.log10(4.5)) for rz in (200, 6.3))
    beyond = math.degrees(math.acos((11.5 + 17) / (17.5 + 17))) - 30  # φ − 120°
    flank = -2 / 7 * (2 + 0.045 * beyond) * push / 210, (1.8 + 2.2 * 2 / 7 + 0.03 * beyond) * pull / 210
    flank = flank[0], flank[1] + 0.6 * math.sqrt(pull * 21 * 204000 * 25 / 3000) / 210
    fillet = (
        -((0.76 + 0.8 * math.sqrt(23 / 17)) / 23 + 0.12 / 5) * push / 21,
        dict(xl.ROD_EYE(pull, 0, *own.values()))["fillet_greatest_mpa"],
    )
    stress = on_the_cap / 396 + 2 * 204000 * 9 * 0.027 / 59**2
    expected = {
        "fatigue_shank": safety(-ONE["shank"].max() / 195.5, -ONE["shank"].min() / 195.5, skin, 0.215),
        "fatigue_eye_fillet": safety(*fillet, skin, 0.215),
        "fatigue_eye_flank": safety(*flank, bore, 0.215),
        "fatigue_cap": safety(0, stress, skin, 0.215),
        "eye_stress": max(fillet[1], flank[1]),
        "cap_stress": stress,
    }
    assert {id: checks[id]["value"] for id in expected} == approx(expected, rel=1e-5)
    assert figures["fatigue_eye_foot"] == approx(safety(0, 2.4 * push / (21 * 23), bore, 0.215), rel=1e-5)
    assert [checks[id]["limit"] for id in ("eye_stress", "cap_stress", "tension", "compression")] == [640] * 4
    assert checks["tension"]["flag_limit"] == approx(640 / 1.5)
    assert not {"fatigue_eye_foot", "eye_close_in", "cap_close_in", "fatigue_envelope"} & checks.keys()


@pytest.mark.parametrize("keys", [{}, EYE | {"eye_width_mm": 9}, EYE | {"eye_width_mm": 9, "surface": "machined"}])
def test_the_range_between_the_points_only_flags(check, keys):
    """The slow point has the greatest push, and the fast one the greatest pull."""
    checks, figures = check("rod", rod=ROD | STEEL | keys, operating=[{"rpm": 1000}])
    slow, skin, surface = reference.cylinder(ENGINE, BAR, 1000), figures["skin_strength"], (STEEL | keys)["surface"]
    factors = [safety(-slow["shank"].max() / 195.5, -ONE["shank"].min() / 195.5, skin, 0.25)]
    if keys:
        alone = [check("rod", ENGINE | {"rpm": rpm}, rod=ROD | keys)[1] for rpm in (1000, 8300)]
        for place, finish in (("fillet", surface), ("flank", "machined")):
            low, high = alone[0][f"fatigue_eye_{place}.least"], alone[1][f"fatigue_eye_{place}.greatest"]
            factors.append(xl.FATIGUE_SAFETY(low, high, 1000, {"surface": finish}))
    found = checks["fatigue_envelope"]
    assert (found["value"], found["limit"], found["can_fail"]) == (approx(min(factors), rel=1e-5), 1.5, False)


@pytest.mark.parametrize(
    ("factor", "fiches", "modern"), [(1.51, "pass", "pass"), (1.21, "flagged", "flagged"), (1.19, "fail", "fail")]
)
def test_fatigue_fails_on_both_bases(factor, fiches, modern):
    unit = values(rod(tensile_mpa=1000, fatigue_strength_mpa=100))["rod.fatigue_shank"] / 100
    known = {"operating": [{"rpm": 6000}], "engine": FOUR["engine"] | {"max_rpm": 100}}
    for basis, expected in (("fiches", fiches), ("modern", modern)):
        found = xlcalc.check(rod(tensile_mpa=1000, fatigue_strength_mpa=factor / unit) | {"basis": basis} | known)
        check = found.checks["rod.fatigue_shank"]
        assert ("flagged" if check.flagged else check.verdict) == expected


def test_a_rod_at_96_per_cent_of_its_yield_strength_fails():
    slim = {"flange_mm": 2.4, "web_mm": 2.2, "width_mm": 14, "yield_mpa": None, "material": "42crmo4"}
    case = rod(**slim) | {"engine": FOUR["engine"] | {"max_rpm": 14400}}
    found = xlcalc.check(case)
    assert found.checks["rod.tension"].utilisation == approx(0.98, abs=0.03) and found.checks["rod.tension"].flagged
    assert found.checks["rod.fatigue_shank"].verdict == found.verdict == "fail"
    faster = case | {"engine": FOUR["engine"] | {"max_rpm": 15000}, "basis": "fiches"}
    assert xlcalc.check(faster).checks["rod.tension"].verdict == "fail"


@pytest.mark.parametrize(
    ("keys", "tensile", "polished"),
    [
        ({"material": "42crmo4", "yield_mpa": None}, 1000, 450),
        ({"material": "42crmo4", "yield_mpa": 600}, 800, 360),
        ({"material": "42crmo4", "yield_mpa": 800}, 1000, 450),
        ({"material": "42crmo4", "tensile_mpa": 900}, 900, 405),
        ({"material": "c70s6", "yield_mpa": None}, 966, 339),
        ({"material": "c70s6", "tensile_mpa": 720}, 720, 324),
        ({"surface": "machined"}, 700, 315),
        ({"fatigue_strength_mpa": 270}, 700, 270),
        ({"fatigue_strength_mpa": 450}, 1000, 450),
    ],
)
def test_what_turns_the_fatigue_on_and_which_strength_it_takes(keys, tensile, polished):
    found = xlcalc.check(rod(**keys))
    assert [found.figures[f"rod.{id}"].value for id in ("tensile", "polished_strength")] == approx([tensile, polished])
    assert has(found.warnings, "rod.tensile_mpa is left out") == ("material" not in keys)


def test_a_rod_without_those_keys_names_its_fatigue_its_eye_and_its_cap():
    found = xlcalc.check(rod())
    assert not [id for id in found.figures if "fatigue" in id or "eye" in id or "cap" in id]
    assert has([found.headline], "Fatigue (it needs rod.material", "rod.eye_fillet_mm", "rod.cap_width_mm")


@pytest.mark.parametrize(
    ("young", "share"), [(190001, 0.45), (189999, 0.34), (140001, 0.34), (139999, 0.54), (90001, 0.54), (89999, 0.222)]
)
def test_a_metal_without_a_name_is_not_taken_for_steel_unless_it_is_as_stiff(young, share):
    found = xlcalc.check(rod(yield_mpa=300, tensile_mpa=400, young_mpa=young))
    assert found.figures["rod.polished_strength"].value == approx(400 * share)
    assert has(found.warnings, "to which its modulus points") == (share != 0.45)


def test_a_bush_in_aluminium_is_tightest_when_cold_and_one_in_hot_steel_when_warm():
    light = xlcalc.check(rod(material="7075", yield_mpa=None, **EYE, bush_interference_um=13, bush_bore_mm=22))
    compliance = (25 / 7 + 0.3) / 71700 + (1060 / 92 - 0.3) / 115000
    assert light.figures["rod.bush_pressure"].value == approx(0.013 / 24 / compliance)
    assert light.figures["rod.bush_warm_interference"].value == approx(-0.2) and light.verdict == "fail"
    assert values(rod(**EYE, **BUSH, temperature_c=170))["rod.bush_warm_interference"] == approx(30 + 1.2 * 24)
    for group, expansion in (
        ("nodular_iron", 12),
        ("titanium", 9),
        ("cast_aluminium", 21),
        ("case_hardening_steel", 10),
    ):
        found = values(rod(**EYE, **BUSH, metal_group=group))["rod.bush_warm_interference"]
        assert found == approx(30 + (18 - expansion) * 0.11 * 24)


@pytest.mark.parametrize(("celsius", "keys", "is_used"), [(129, {}, False), (131, {}, True), (129, STEEL, True)])
def test_a_temperature_too_low_for_the_bush_to_take_is_named(celsius, keys, is_used):
    case = rod(**EYE, **BUSH, **keys, temperature_c=celsius)
    assert (values(case) != values(rod(**EYE, **BUSH, **keys))) == is_used
    assert has(xlcalc.check(case).warnings, f"rod.temperature_c = {celsius} is not used", "130 °C") != is_used


def test_the_bush_and_the_cap_take_their_sizes_from_the_other_parts():
    keys = EYE | CAP | {"bush_interference_um": 30, "cap_clearance_um": None}
    beside = values(rod("pin", "oil", "big_end", **keys))
    alone = xlcalc.check(rod(**keys | {"cap_clearance_um": 22}))
    assert (beside["rod.bush_bore"], alone.figures["rod.bush_bore"].value) == approx((22, 24 / 1.1))
    assert beside["rod.cap_stress"] == approx(alone.figures["rod.cap_stress"].value) and has(alone.warnings, "over 1.1")


@pytest.mark.parametrize(
    ("parts", "keys", "words"),
    [
        ((), EYE | {"eye_diameter_mm": 44.5}, "outer diameter over its bore is 1.854"),
        ((), EYE | {"eye_diameter_mm": 27.5, "neck_width_mm": 20}, "outer diameter over its bore is 1.146"),
        ((), EYE | {"neck_width_mm": 3}, "angle of the eye's fillet"),
        ((), EYE | {"neck_width_mm": 29}, "angle of the eye's fillet"),
        ((), CAP | {"cap_wall_mm": 7.1}, "cap's wall over its bore"),
        ((), CAP | {"cap_wall_mm": 13.3}, "cap's wall over its bore"),
        ((), {"material": "7075", "yield_mpa": None, "young_mpa": 82000}, "is not the modulus of wrought_aluminium"),
        ((), {"material": "c45", "yield_mpa": None, "tensile_mpa": 700}, "rod.tensile_mpa = 700 MPa is milder"),
        ((), {"tensile_mpa": 1000, "fatigue_strength_mpa": 460}, "rod.fatigue_strength_mpa = 460 MPa is milder"),
        (("pin",), EYE, "the eye is checked without one"),
        (("pin",), EYE | BUSH | {"eye_width_mm": 21}, "is not pin.small_end_width_mm"),
        (("oil", "big_end"), CAP, "is not big_end.radial_clearance_um"),
        (("oil", "big_end"), {"play_um": 40}, "rod.play_um = 40 µm is milder than the 44"),
    ],
)
def test_what_is_doubtful_is_warned_of(parts, keys, words):
    sound = xlcalc.check(rod("pin", **STEEL, **EYE, **BUSH, **CAP) | {"basis": "modern"})
    assert len(sound.warnings) == 1  # that the pressure is modelled
    assert has(xlcalc.check(rod(*parts, **keys)).warnings, words)


@pytest.mark.parametrize(
    ("parts", "keys", "key", "sound", "unsound", "words"),
    [
        ((), EYE, "eye_bore_mm", 31.9, 32, "must be less than rod.eye_diameter_mm"),
        ((), EYE, "neck_width_mm", 32, 32.1, "exceeds rod.eye_diameter_mm"),
        ((), EYE | BUSH, "bush_bore_mm", 23.9, 24, "must be less than rod.eye_bore_mm"),
        (("pin",), EYE, "eye_bore_mm", 22, 21.9, "exceeds rod.eye_bore_mm"),
        (("pin",), EYE | {"bush_interference_um": 30}, "eye_bore_mm", 22.1, 22, "leaves no bush"),
        (("crankshaft",), CAP, "cap_bore_mm", 48, 47.9, "exceeds rod.cap_bore_mm"),
        ((), CAP, "cap_clearance_um", 20, None, "The cap needs rod.cap_clearance_um"),
        ((), {}, "tensile_mpa", 700, 699, "under the yield strength of 700"),
        ((), {"material": "c45", "yield_mpa": None}, "tensile_mpa", 430, 429, "under the yield strength of 430"),
        ((), {"metal_group": "cast_aluminium", "yield_mpa": 200}, "tensile_mpa", 590, 610, "No metal of this kind"),
        ((), {"material": "c45"}, "metal_group", None, "steel", "rod.metal_group"),
    ],
)
def test_a_rod_that_cannot_be_is_refused(parts, keys, key, sound, unsound, words):
    assert xlcalc.check(rod(*parts, **keys | {key: sound})).checks
    with pytest.raises(InputError, match=words):
        xlcalc.check(rod(*parts, **keys | {key: unsound}))


def test_the_pistons_rise_is_the_stretch_and_the_play_of_the_bearings(check):
    shell = {"diameter_mm": 50, "length_mm": 20}
    bearings = {"big_end": shell | {"radial_clearance_um": 23}, "small_end": shell | {"radial_clearance_um": 7}}
    bearings |= {"main_bearings": shell | {"radial_clearances_um": [25, 31]}, "oil": {"viscosity_mpas": 9}}
    own, single = ROD | {"young_mpa": 71000, "head_clearance_mm": 0.35}, ENGINE | {"cylinders": 1}
    stretch = -ONE["shank"].min() * 141 / (71000 * 195.5)
    for keys, sections, play in (({}, bearings, 0.122), ({"play_um": 150}, {}, 0.15), ({}, {}, 0)):
        checks, figures = check("rod", single, rod=own | keys, **sections)
        expected = {"piston_rise": stretch + play, "piston_rise.stretch": 1e3 * stretch, "piston_rise.play": 1e3 * play}
        assert some(figures, expected) == approx(expected, rel=1e-5)
        assert checks["piston_rise"]["verdict"] == ("fail" if play else "pass")
    assert "rod.play_um" in xlcalc.check(rod(head_clearance_mm=1)).headline
    assert "rod.play_um" not in xlcalc.check(rod(head_clearance_mm=1, play_um=100)).headline


def test_a_place_whose_stress_does_not_vary_is_safe():
    still = {"fuel": "diesel", "piston_kg": 0, "small_end_kg": 0}
    case = rod(**STEEL, **EYE) | {"engine": FOUR["engine"] | still}
    assert (
        endurance.safety_between((5, 5), 300, 0.25) == 1e9 and xlcalc.check(case).checks["rod.fatigue_shank"].value > 1
    )


def test_the_functions_refuse_a_neck_wider_than_its_eye_and_a_range_upside_down():
    with pytest.raises(InputError, match="neck_width_mm = 33 exceeds eye_diameter_mm"):
        xl.ROD_EYE(12000, 36000, 24, 32, 20, 33, 20)
    with pytest.raises(InputError, match="least_mpa = 300 must be less than greatest_mpa"):
        xl.FATIGUE_SAFETY(300, -100, 1000)
