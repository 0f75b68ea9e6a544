"""Where a case stops being possible: the value on one side of each bound is accepted, and that on the other refused."""

import pytest
from samples import FOUR, four

import xlcalc
from xlcalc import InputError
from xlcalc.case.sections import KEYS
from xlcalc.functions import REGISTRY

FILLETED = FOUR["crankshaft"] | {"crankpin_fillet_mm": 3, "journal_fillet_mm": 3, "tensile_mpa": 900}
M53 = four("layout", crankshaft=FILLETED | {"factors": "m53"})
OWN_FACTORS = dict.fromkeys(("alpha_bending", "alpha_torsion", "beta_bending", "beta_radial", "beta_torsion"), 2)
BOLTS = {"thread_mm": 9, "pitch_mm": 1, "preload_n": 30000}
BALANCE = {"target_factor": 0.5, "hung_g": 300, "radius_mm": 50}
STATIC = {"definition": "static", "crank_g": 4000, "target_factor": 0.9}
BY_SECTION = {"height_mm": 20, "yield_mpa": 700, "area_mm2": 200, "inertia_swing_mm4": 9000, "inertia_across_mm4": 3000}
TORSION = {"throw_inertia_kg_m2": 0.008, "flywheel_inertia_kg_m2": 0.15, "throw_stiffness_nm_rad": 4e5}
CHAIN = {"inertias_kg_m2": [0.004, *[0.009] * 4, 0.12], "stiffnesses_nm_rad": [3e5] * 5}
SPACED = {"preset": "inline4", "throw_spacing_mm": 90}
ELASTIC = SPACED | {"shaft_model": "elastic", "support_n_um": 1000, "rigidity_nm2": 5e4}
BALANCERS = SPACED | {"balancer_kg_mm": [4, 4], "balancer_ratios": [2, -2], "balancer_angles_deg": [180, 180]}
SHELLS = four("crankshaft", "pin", "layout", "oil", "big_end", "small_end")
MAINS = four("crankshaft", "layout", "oil", "main_bearings")
# A case, a key, a value that is accepted, one that is refused, and words of the refusal. None leaves the key out.
BOUNDS = [
    (four(), "engine.rod_length_mm", 43.5, 42.5, "does not exceed the crank radius"),
    (four(), "engine.offset_mm", -95, -97, "more than the rod can reach"),
    (four(), "engine.small_end_kg", 0.54, 0.56, "exceeds rod_kg"),
    (four(), "engine.rod_inertia_kg_mm2", 10500, 10750, "more than a rod of this mass"),
    (four(), "pressure.peak_bar", 26, 25, "compression alone"),
    (four("pin", pressure={"peak_bar": 5}), "engine.crankcase_bar", 4.9, 5.1, "must exceed crankcase_bar"),
    (four("crankshaft"), "engine.cylinders", 16, 17, "beyond the table"),
    (four("crankshaft"), "crankshaft.web_thickness_mm", 89, 91, "exceeds web_width_mm"),
    (four("crankshaft"), "crankshaft.journal_bore_mm", 54, 56, "less than journal_diameter_mm"),
    (four("crankshaft"), "crankshaft.crankpin_bore_mm", 47, 49, "less than crankpin_diameter_mm"),
    (four("crankshaft", engine__max_rpm=7000), "engine.piston_kg", 0.4, None, "engine.max_rpm needs"),
    (M53, "engine.stroke_mm", 55.5, 54.5, "S/D"),
    (M53, "crankshaft.web_thickness_mm", 9.7, 9.5, "W/D"),
    (M53, "crankshaft.web_thickness_mm", 38.3, 38.5, "W/D"),
    (M53, "crankshaft.web_width_mm", 52.9, 52.7, "B/D"),
    (M53, "crankshaft.web_width_mm", 105.5, 105.7, "B/D"),
    *(
        (M53, f"crankshaft.{place}_fillet_mm", *sizes, ratio)
        for place, ratio in (
            ("crankpin", "R_H/D.* alpha_bending, alpha_torsion in"),
            ("journal", "R_G/D.* beta_bending"),
        )
        for sizes in ((1.45, 1.43), (6.2, 6.3))
    ),
    (M53, "crankshaft.journal_bore_mm", 38.3, 38.5, "D_BG/D"),
    (M53, "crankshaft.crankpin_bore_mm", 38.3, 38.5, "D_BH/D"),
    (M53, "crankshaft.oil_hole_mm", 9.5, 9.7, "D_O/D.* Give gamma_bending, gamma_torsion in"),
    (
        four("layout", crankshaft=FILLETED | OWN_FACTORS | {"web_width_mm": 120, "factors": "m53"}),
        "crankshaft.beta_radial",
        3,
        None,
        "Give beta_radial in",
    ),
    (
        four("layout", crankshaft=FILLETED | {"tensile_mpa": None}),
        "crankshaft.fatigue_strength_mpa",
        400,
        None,
        "tensile_mpa",
    ),
    (four(crankshaft=FILLETED), "crankshaft.alternating_torque_nm", 900, None, "needs the firing order"),
    (four("rod"), "rod.flange_mm", 10.9, 11.1, "half of height_mm"),
    (four("rod"), "rod.web_mm", 14.9, 15.1, "at most width_mm"),
    (four("rod", rod__shape="h"), "rod.flange_mm", 7.4, 7.6, "half of width_mm"),
    (four("rod", rod__shape="h"), "rod.web_mm", 21.9, 22.1, "at most height_mm"),
    (four("rod"), "rod.web_mm", 4, None, "needs web_mm"),
    (four("rod"), "rod.area_mm2", None, 200, "either a shape"),
    (four("rod", engine__small_end_kg=0), "engine.rod_kg", 0.5, 0, "no natural frequency"),
    (four(rod=BY_SECTION), "rod.inertia_swing_mm4", 19900, 20100, "more than area_mm2"),
    (four(rod=BY_SECTION), "rod.inertia_across_mm4", 3000, None, "either a shape"),
    (four("pin"), "pin.inner_diameter_mm", 21.9, 22.1, "leaves no wall"),
    (four("pin"), "pin.boss_gap_mm", 51.9, 52.1, "nothing to bear on"),
    (four("pin"), "pin.small_end_width_mm", 21.9, 22.1, "does not fit between the bosses"),
    (four("pin"), "pin.boss_diameter_mm", 22.1, 21.9, "leaves no wall"),
    (four("pin"), "pin.boss_diameter_mm", 85, 87, "does not fit in the cylinder"),
    (four("pin"), "pin.pin_length_mm", 85, 87, "does not fit in the cylinder"),
    (four(bolts=BOLTS), "bolts.pitch_mm", 2.9, 3.1, "too coarse"),
    (four(bolts=BOLTS), "bolts.cap_kg", 0.39, 0.41, "no less than the whole big end"),
    (four(bolts=BOLTS), "bolts.crush_n", 29900, 30100, "takes the whole preload"),
    (four(bolts=BOLTS), "bolts.tightening_nm", None, 40, "takes one of"),
    (four(bolts=BOLTS), "bolts.preload_n", 1e4, None, "takes one of"),
    (four(bolts=BOLTS | {"preload_n": None, "stretch_mm": 0.1}), "bolts.bolt_length_mm", 40, None, "bolt_length_mm"),
    (four(bolts=BOLTS), "engine.piston_kg", 0.1, 0, "no load on the bolts"),
    (four(balance=BALANCE), "engine.piston_kg", 0.1, 0, "nothing to balance"),
    (four(balance=BALANCE), "balance.added_g", None, 10, "one of hung_g and added_g"),
    (four(balance=BALANCE | STATIC), "balance.radius_mm", 40, None, "needs balance.radius_mm"),
    (four(balance=BALANCE), "balance.hole_angle_deg", 0, 20, "does not go with"),
    (four(balance=BALANCE), "balance.new_rod_g", None, 500, "new_small_end_g"),
    (four(balance=BALANCE), "balance.new_small_end_g", None, 100, "new_rod_g"),
    (
        four(balance=BALANCE | {"new_rod_g": 500}),
        "balance.new_small_end_g",
        499,
        501,
        "small_end_g = 501 exceeds rod_g = 500",
    ),
    (four(balance=BALANCE | {"holes": 3, "hole_angle_deg": 20}), "balance.drill_diameter_mm", 17.3, 17.4, "run into"),
    (
        four(balance=BALANCE | {"drill_diameter_mm": 9, "target_factor": 0.9}),
        "balance.plug_density_kg_m3",
        7900,
        7700,
        "adds nothing",
    ),
    (four(balance=BALANCE | {"definition": "static"}), "balance.crank_g", 9000, None, "crank_g"),
    (four(balance={"crank_g": 1000}), "balance.added_g", 1990, 2010, "more than crank, rod and piston"),
    (four(balance={"crank_g": 1000}), "balance.target_factor", 0.5, None, "needs a weighing"),
    (
        four(balance={"crank_g": 1000, "target_factor": 0.5}),
        "balance.definition",
        "reciprocating",
        "static",
        "needs a weighing",
    ),
    (
        four(balance=BALANCE | {"crank_g": 4000, "grade_limit_mm_s": 16}),
        "balance.residual_kg_mm",
        0.1,
        None,
        "residual",
    ),
    (four("layout", balance=BALANCE), "balance.rods_per_pin", 1, 2, "is not the 1 of"),
    (four("layout", torsion=TORSION), "torsion.misfire", 4, 5, "not one of this engine's"),
    (four("layout", torsion=TORSION), "torsion.throw_stiffness_nm_rad", 3e5, None, "throw_stiffness_nm_rad"),
    (four("layout", torsion=TORSION), "torsion.stress_limit_mpa", None, 50, "crankpin_diameter_mm"),
    (four("layout", torsion=TORSION), "torsion.ring_inertia_kg_m2", None, 0.01, "needs torsion.damper"),
    (four("layout", torsion=TORSION), "torsion.damper", None, "rubber", "ring_inertia_kg_m2"),
    (
        four("layout", torsion=TORSION | {"ring_inertia_kg_m2": 0.01, "ring_stiffness_nm_rad": 3e4}),
        "torsion.damper",
        "rubber",
        "viscous",
        "has no ring_stiffness",
    ),
    (
        four("layout", torsion=TORSION | {"full_load_shares": [0.8, 1]}),
        "torsion.full_load_rpm",
        [2000, 3000],
        [3000, 2000],
        "must rise",
    ),
    (
        four("layout", torsion=TORSION | {"full_load_rpm": [2000, 3000]}),
        "torsion.full_load_shares",
        [0.8, 1],
        [0.8],
        "must rise",
    ),
    (four("layout", torsion=TORSION), "torsion.full_load_shares", None, [0.8], "full_load_rpm"),
    (four("layout", torsion=CHAIN), "torsion.first_throw", 3, 4, "an inertia for each"),
    (four("layout", torsion=CHAIN), "torsion.stiffnesses_nm_rad", [2e5] * 5, [2e5] * 6, "one stiffness fewer"),
    (four("layout", torsion=CHAIN), "torsion.pulley_inertia_kg_m2", None, 0.01, "twice"),
    (
        four(torsion={"inertias_kg_m2": [0.01] * 4, "stiffnesses_nm_rad": [3e5] * 3}, engine__cylinders=None),
        "layout.preset",
        "inline3",
        "inline4",
        "an inertia for each",
    ),
    (four(layout=SPACED), "layout.mains", 3, 4, "one of: 2, 3, 5"),
    (four(layout=SPACED), "layout.main_places_mm", [-1, 135, 271], [1, 135, 271], "between two main bearings"),
    (four(layout=SPACED), "layout.main_places_mm", [-40, 89, 271], [-40, 89, 269], "between two main bearings"),
    (four(layout=SPACED), "layout.main_places_mm", [-40, 89, 300], [-40, 90, 300], "between two main bearings"),
    (four(layout=SPACED), "layout.main_places_mm", [-40, 130, 140, 300], [-40, 140, 130, 300], "must run one way"),
    (four(layout=SPACED), "layout.cylinder_places_mm", [0, 90, 180, 270], [0, 180, 90, 270], "must run one way"),
    (four(layout=SPACED), "layout.counterweight_kg_mm", [1, 2, 3, 4], [1, 2], "one a throw"),
    (four(layout=SPACED), "layout.support_n_um", None, 900, "on a cut shaft"),
    (four(layout=SPACED), "layout.rigidity_nm2", None, 9e4, "on a cut shaft"),
    (four(layout=SPACED), "layout.belt_place_mm", None, -90, "layout.belt_n"),
    (four(layout=SPACED), "layout.flywheel_kg", None, 9, "layout.flywheel_place_mm"),
    (four(layout=SPACED), "layout.numbering", "alternate", "by_bank", "two equal banks"),
    (four(layout=SPACED), "layout.arrangement", "inline", "v", "A V needs that angle"),
    (four(layout=ELASTIC), "layout.rigidity_nm2", 4e4, None, "rigidity_nm2"),
    (four(layout=ELASTIC), "layout.throw_spacing_mm", 95, None, "needs throw_spacing_mm"),
    (
        four(layout=SPACED | {"main_places_mm": [-40, 130, 300]}),
        "layout.throw_spacing_mm",
        95,
        None,
        "needs throw_spac",
    ),
    (four(layout=BALANCERS), "layout.balancer_ratios", [1, -1], [1.5, -2], "must each be"),
    (four(layout=BALANCERS), "layout.balancer_kg_mm", [3, 3], None, "needs balancer_kg_mm"),
    (four(layout=BALANCERS | {"balancer_places_mm": [1, 2]}), "layout.throw_spacing_mm", 95, None, "needs throw_spac"),
    (four(layout={"preset": "boxer4"}), "layout.bank_angle_deg", 180, 90, "180° apart"),
    (four(layout={"preset": "boxer4"}), "layout.split_pin_deg", 180, 90, "180° apart"),
    (four(layout={"preset": "boxer4"}), "layout.throw_angles_deg", [0, 180, 180, 0], [0, 170, 180, 0], "180° apart"),
    (SHELLS, "big_end.diameter_mm", 48.23, 48.25, "does not fit"),
    (SHELLS, "small_end.diameter_mm", 21.9, 21.88, "does not fit"),
    (SHELLS, "big_end.length_mm", 19.9, 20.1, "exceeds crankshaft.crankpin_length_mm"),
    (SHELLS, "small_end.length_mm", 19.9, 20.1, "exceeds pin.small_end_width_mm"),
    (
        SHELLS | {"balance": {"target_factor": 0.5, "rods_per_pin": 2}, "layout": None},
        "big_end.length_mm",
        9.9,
        10.1,
        "Two shells",
    ),
    (MAINS, "main_bearings.diameters_mm", [55, 55, 54.74, 55, 55], [55, 55, 54.71, 55, 55], "thinnest journal"),
    (MAINS, "main_bearings.lengths_mm", [20, 23.9, 20, 20, 20], [20, 24.1, 20, 20, 20], "longest journal"),
    (MAINS, "main_bearings.radial_clearances_um", [24] * 5, [24] * 4, "must list 5 values"),
    (four("oil", "big_end"), "big_end.diameter_mm", 48, None, "big_end.diameter_mm is missing"),
]


def with_value(case, key, value):
    section, _, name = key.partition(".")
    return {name: keys for name, keys in case.items() if keys} | {section: (case.get(section) or {}) | {name: value}}


@pytest.mark.parametrize(("case", "key", "sound", "unsound", "words"), BOUNDS, ids=[row[1] for row in BOUNDS])
def test_a_bound(case, key, sound, unsound, words):
    assert xlcalc.check(with_value(case, key, sound)).figures
    with pytest.raises(InputError, match=words):
        xlcalc.check(with_value(case, key, unsound))


def test_every_choice_that_a_key_offers_is_accepted():
    of_functions = [one for function in REGISTRY.values() for one in (*function.arguments, *function.options.values())]
    for field in (field for field in (*KEYS.values(), *of_functions) if field.choices):
        expected = [(choice,) if field.kind == "texts" else choice for choice in field.choices]
        assert [field.parse(choice) for choice in field.choices] == expected
