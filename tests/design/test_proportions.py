"""The sizes from which sizing starts, each worked out here from the proportions that the manual and the file state."""

import math

import pytest
import reference
from briefs import BOXER, DIESEL, DIESEL_TWO_STROKE, DIESEL_V, FOUR, MOPED, SINGLE, V8, draft_of, outline, with_keys
from pytest import approx
from wired import BAR

import xlcalc
from xlcalc.case import fits
from xlcalc.case.derived import completed
from xlcalc.case.parse import varied
from xlcalc.model.shapes import throw_of
from xlcalc.sizing import rod, rotating
from xlcalc.sizing.draft import in_stock
from xlcalc.sizing.trial import tried

BOOK, OWN = "Kolchin and Demidov, unverified", "xlcalc's own proportion"
LIGHT = f"0.8 of that of {BOOK}"
BORE, STROKE, PIN = "engine.bore_mm", "engine.stroke_mm", "pin.outer_diameter_mm"
CRANKPIN, JOURNAL, WEB = (
    f"crankshaft.{name}_mm" for name in ("crankpin_diameter", "journal_diameter", "web_thickness")
)
PIN_LENGTH, JOURNAL_LENGTH = "crankshaft.crankpin_length_mm", "crankshaft.journal_length_mm"
RADIUS = "crankshaft.counterweight_radius_mm"
STEEL = 7.8e-6  # kg/mm³

# By key: its ratio, the size that it is a share of, the ratio's source, and the step to which it is rounded.
# A step of None is 1 mm, or half of that under a bore of 60 mm.
COMMON = {
    "engine.rod_length_mm": (1.7, STROKE, BOOK, None),
    "operating.1.rpm": (0.6, "engine.rpm", OWN, 50),
    PIN: (0.22, BORE, BOOK, 1),
    "pin.inner_diameter_mm": (0.65, PIN, BOOK, 0.5),
    "pin.small_end_width_mm": (0.8 * 0.33, BORE, LIGHT, None),
    "pin.pin_length_mm": (0.78, BORE, BOOK, None),
    "pin.boss_diameter_mm": (1.6, PIN, OWN, None),
    "rod.eye_diameter_mm": (1.3, "rod.eye_bore_mm", BOOK, 0.5),
    "rod.eye_fillet_mm": (1.0, PIN, OWN, None),
    "rod.height_mm": (0.8 * 0.6, "rod.eye_diameter_mm", LIGHT, 0.5),
    "rod.width_mm": (0.68, "rod.height_mm", OWN, 0.5),
    "rod.flange_mm": (0.19, "rod.height_mm", OWN, 0.1),
    "rod.web_mm": (0.2, "rod.height_mm", OWN, 0.1),
    "rod.neck_width_mm": (1.0, "rod.height_mm", OWN, 0.5),
    "rod.cap_wall_mm": (0.14, "rod.cap_bore_mm", OWN, 0.5),
    "flywheel.outer_diameters_mm": (3.3, STROKE, OWN, 5),
    "flywheel.widths_mm": (0.3, STROKE, OWN, None),
}
PLAIN = COMMON | {
    CRANKPIN: (0.8 * 0.60, BORE, LIGHT, 1),
    JOURNAL: (0.60, BORE, BOOK, 1),
    PIN_LENGTH: (0.45, CRANKPIN, BOOK, None),
    JOURNAL_LENGTH: (0.45, JOURNAL, BOOK, None),
    WEB: (0.35, CRANKPIN, BOOK, 0.5),
    "crankshaft.web_width_mm": (1.7, CRANKPIN, BOOK, None),
    "crankshaft.crankpin_fillet_mm": (0.05, CRANKPIN, BOOK, 0.1),
    "crankshaft.journal_fillet_mm": (0.05, CRANKPIN, BOOK, 0.1),
    "crankshaft.oil_hole_mm": (0.1, CRANKPIN, OWN, 0.5),
    "rod.eye_bore_mm": (1.1, PIN, OWN, 0.5),
    "rod.bush_interference_um": (0.0012, "rod.eye_bore_mm", OWN, 1),
    "rod.cap_bore_mm": (1.06, CRANKPIN, BOOK, 0.5),
    "bolts.thread_mm": (0.16, CRANKPIN, OWN, 1),
    "big_end.radial_clearance_um": (0.00045, CRANKPIN, OWN, 1),
    "main_bearings.radial_clearance_um": (0.00045, JOURNAL, OWN, 1),
    "small_end.radial_clearance_um": (0.00025, PIN, OWN, 0.5),
    "small_end.hole_diameter_mm": (0.12, PIN, OWN, 0.5),
}
ROLLING = COMMON | {
    CRANKPIN: (0.42, BORE, OWN, 1),
    JOURNAL: (0.45, BORE, OWN, 17),  # of the ball bearings' bores, 17 mm is the nearest
    PIN_LENGTH: (0.75, CRANKPIN, OWN, None),
    JOURNAL_LENGTH: (0.75, JOURNAL, OWN, None),
    WEB: (0.65, CRANKPIN, OWN, 0.5),
    "crankshaft.web_width_mm": (2.1, CRANKPIN, OWN, None),
    "crankshaft.interference_um": (0.0025, CRANKPIN, OWN, 1),
    "crankshaft.web_rim_mm": (0.5, CRANKPIN, OWN, 0.5),
    "rod.eye_bore_mm": (1.3, PIN, OWN, 0.5),
    "rod.cap_bore_mm": (1.3, CRANKPIN, OWN, 1),
}
OF_A_DIESEL = {
    PIN: (0.30, BORE, BOOK, 1),
    "pin.inner_diameter_mm": (0.5, PIN, BOOK, 0.5),
    JOURNAL: (0.70, BORE, BOOK, 1),
}
OF_TWO_BANKS = {CRANKPIN: (0.8 * 0.56, BORE, LIGHT, 1), JOURNAL: (0.63, BORE, BOOK, 1)}
TWO_RODS = {PIN_LENGTH: (0.9, CRANKPIN, BOOK, None)}
TO_FILL_THE_SPACING = {WEB: None}
ENGINES = {
    "single": (SINGLE, PLAIN),
    "four": (FOUR, PLAIN | TO_FILL_THE_SPACING),
    "V8": (V8, PLAIN | OF_TWO_BANKS | TWO_RODS | TO_FILL_THE_SPACING),
    "boxer": (BOXER, PLAIN | OF_TWO_BANKS | {WEB: (0.25, CRANKPIN, OWN, 0.5)}),
    "diesel": (DIESEL, PLAIN | OF_A_DIESEL | {CRANKPIN: (0.8 * 0.64, BORE, LIGHT, 1)} | TO_FILL_THE_SPACING),
    "diesel V": (
        DIESEL_V,
        PLAIN | OF_A_DIESEL | {CRANKPIN: (0.8 * 0.65, BORE, LIGHT, 1)} | TWO_RODS,
    ),
    "moped": (MOPED, ROLLING),
}


def reason(draft, key):
    return draft.chosen[key].reason.to("en")


def to_step(value, step):
    return approx(round(value / step) * step, abs=step if value / step % 1 == approx(0.5) else 1e-9)


def three_figures(value):
    return float(f"{value:.3g}")


def ring(outer, inner, width):
    """The mass in kg of a steel ring."""
    return math.pi / 4 * (outer**2 - inner**2) * width * STEEL


@pytest.mark.parametrize("name", ENGINES)
@pytest.mark.parametrize("rounded", [False, True])
def test_each_size_is_its_stated_share_of_another(name, rounded):
    case, shares = ENGINES[name]
    draft, shares = draft_of(case, rounded), {key: share for key, share in shares.items() if share}
    for key, (ratio, of, source, step) in shares.items():
        size = ratio * draft[of] * (1000 if key.endswith("_um") else 1)
        step = step or (1 if draft[BORE] >= 60 else 0.5)
        assert draft[key] == (to_step(size, step) if rounded else approx(size)), key
        assert rounded or reason(draft, key) == f"{ratio:g} × {of} ({source})"
    assert rounded or {
        key for key in draft.chosen if any(f"× {of} (" in reason(draft, key) for _, of, *_ in PLAIN.values())
    } == set(shares)


@pytest.mark.parametrize(("bore", "step"), [(59.9, 0.5), (60, 1)])
def test_a_small_engine_has_finer_steps(bore, step):
    assert draft_of(SINGLE, engine={"bore_mm": bore}).step == step


def test_a_size_grows_as_the_solver_asks_and_takes_its_followers_along():
    draft = draft_of(SINGLE, growth={PIN: math.log(1.2)})
    assert (draft[PIN], draft["rod.eye_bore_mm"]) == approx((1.2 * 0.22 * 76, 1.1 * 1.2 * 0.22 * 76))


def test_the_usual_choices_of_a_petrol_four():
    draft = draft_of(FOUR, True)
    usual = {"pin.steel": "16mncr5", "pin.duty": "car", "pin.bosses": "flexible", "rod.shape": "i"}
    usual |= {"crankshaft.material": "42crmo4", "crankshaft.forging": "drop", "crankshaft.counterweight_span_deg": 180}
    usual |= {"rod.material": "42crmo4", "rod.surface": "peened", "bolts.property_class": "12.9"}
    usual |= {"bolts.rolling": "after", "oil.grade": "5W-40", "oil.supply_c": 110, "oil.supply_gauge_bar": 4}
    usual |= {"operating.1.name": "torque peak"}
    for shell in ("big_end", "main_bearings"):
        usual |= {f"{shell}.journal_roughness_um": 0.15, f"{shell}.shell_roughness_um": 0.3}
        usual |= {f"{shell}.lining": "lead_bronze_overlay"}
    assert {key: draft[key] for key in draft.chosen if reason(draft, key) == "a usual choice"} == usual
    assert draft["small_end.specific_load_limit_mpa"] == 90


@pytest.mark.parametrize(("case", "duty", "grade"), [(DIESEL, "commercial", "15W-40"), (DIESEL_V, "car", "15W-40")])
def test_a_diesel_from_a_bore_of_100_mm_is_a_commercial_one(case, duty, grade):
    assert (draft_of(case)["pin.duty"], draft_of(case)["oil.grade"]) == (duty, grade)
    assert draft_of(V8, engine={"bore_mm": 105})["pin.duty"] == "car"


@pytest.mark.parametrize(("case", "factor"), [(FOUR, 0.5), (DIESEL, 1.0), (MOPED, 0.6), (DIESEL_TWO_STROKE, 1.0)])
def test_the_piston_weighs_a_share_of_the_bore_cubed_with_its_rings_and_its_pin(case, factor):
    draft = draft_of(case)
    pin = ring(draft[PIN], draft["pin.inner_diameter_mm"], draft["pin.pin_length_mm"])
    assert draft["engine.piston_kg"] == approx(1.08 * factor * 1e-6 * draft[BORE] ** 3 + pin)
    assert draft_of(case, True)["engine.piston_kg"] == three_figures(draft_of(case, True)["engine.piston_kg"])


def test_the_overrun_and_the_torque_peak():
    draft, rated = draft_of(FOUR), 100e3 / (6000 * math.pi / 30)
    assert (draft["engine.max_rpm"], draft["operating.1.torque_nm"]) == (6600, three_figures(1.15 * rated))
    by_torque = FOUR | {"pressure": {"compression_ratio": 10, "torque_nm": 160}}
    assert draft_of(by_torque)["operating.1.torque_nm"] == 184
    own_points = draft_of(FOUR | {"operating": [{"rpm": 7000}]})
    assert own_points["engine.max_rpm"] == 7700 and "operating.1.name" not in own_points.chosen
    by_peak = draft_of(FOUR | {"pressure": {"compression_ratio": 10, "peak_bar": 120}})
    assert by_peak.chosen.keys().isdisjoint(("operating.1.torque_nm", "pressure.intake_bar"))


def test_a_trace_serves_the_torque_peak_unless_it_names_its_speed(tmp_path):
    traced = FOUR | {"pressure": {"trace": reference.write_trace(tmp_path / "p.csv", BAR)}}
    assert {key for key in draft_of(traced).chosen if "operating" in key} == {"operating.1.name", "operating.1.rpm"}
    assert not any("operating" in key for key in draft_of(traced, pressure={"trace_rpm": 6000}).chosen)


@pytest.mark.parametrize(("case", "breathing"), [(FOUR, 13), (DIESEL, 8), (MOPED, 10), (DIESEL_TWO_STROKE, 6)])
@pytest.mark.parametrize(("needed", "intake"), [(1.09, None), (1.11, 1.2), (1.77, 1.8)])
def test_an_output_beyond_what_the_cylinder_breathes_gets_its_boost(case, breathing, needed, intake):
    engine, cylinders = case["engine"], outline(case).outline.engine.cylinders
    swept = cylinders * math.pi / 4 * engine["bore_mm"] ** 2 * engine["stroke_mm"] * 1e-9
    cycles = engine["rpm"] / 60 * 2 / engine.get("strokes", 4)
    power = needed * breathing * 1e5 / 1.15 * swept * cycles / 1e3
    chosen = draft_of(case, pressure={"power_kw": power}).chosen
    boost = {key: chosen[key].value for key in chosen if key.startswith("pressure.")}
    assert boost == ({"pressure.intake_bar": intake, "pressure.combustion_start_deg": -10} if intake else {})


def test_the_boost_of_a_brief_with_its_own_points_has_no_torque_peak_added():
    draft = draft_of(FOUR | {"operating": [{"rpm": 3000, "torque_nm": 300}]})
    mean_pressure = 4 * math.pi * 300 / (math.pi * 82**2 * 90 * 1e-9) / 1e5
    assert draft["pressure.intake_bar"] == math.ceil(10 * mean_pressure / 13) / 10


@pytest.mark.parametrize(
    ("cylinders", "preset"),
    [(1, "single"), (2, "twin_360"), (3, "inline3"), (4, "inline4"), (5, "inline5"), (6, "inline6"), (8, "v8_cross")],
)
def test_a_number_of_cylinders_gets_its_usual_layout(cylinders, preset):
    draft = draft_of(FOUR | {"layout": {}}, engine={"cylinders": cylinders}, pressure={"power_kw": 20 * cylinders})
    assert draft["layout.preset"] == preset and "layout.mains" not in draft.chosen


def test_a_boxer_gets_a_main_on_each_side_of_each_throw():
    assert draft_of(BOXER, layout={"preset": "boxer2"})["layout.mains"] == 3
    own = draft_of(BOXER, layout={"mains": 3})
    assert own["layout.mains"] == 3 and "crankshaft.crankpin_fillet_mm" not in own.chosen


def test_a_short_stroke_gets_a_rod_that_leaves_room_under_the_piston():
    draft = draft_of(SINGLE, engine={"bore_mm": 120, "stroke_mm": 55})
    assert draft["engine.rod_length_mm"] == 55 + 120 / 2
    assert reason(draft, "engine.rod_length_mm") == "as the parts beside it allow"
    assert draft[JOURNAL] == 55  # no thicker than the stroke


def test_the_spacing_is_a_throw_or_else_a_tenth_more_than_the_bore():
    for case, pitch in ((SINGLE, 0), (FOUR, 1.1 * 82), (V8, 1.1 * 99), (BOXER, 1.1 * 99.5 / 2)):
        draft = draft_of(case)
        throw = draft[PIN_LENGTH] + draft[JOURNAL_LENGTH] + 2 * draft[WEB]
        assert draft["layout.throw_spacing_mm"] == approx(throw) and throw > pitch
    assert draft_of(FOUR)["layout.throw_spacing_mm"] == approx(1.1 * 82 + 0.5)
    wide = draft_of(BOXER, engine={"bore_mm": 200}, crankshaft={"crankpin_diameter_mm": 40, "journal_diameter_mm": 50})
    assert wide[WEB] == approx(0.78 * 40 - 0.25)
    assert draft_of(FOUR, crankshaft={"web_thickness_mm": 15})["layout.throw_spacing_mm"] == approx(1.1 * 82)
    assert draft_of(BOXER, crankshaft={"web_thickness_mm": 0.5})["layout.throw_spacing_mm"] == approx(1.1 * 99.5 / 2)
    assert draft_of(SINGLE, growth={WEB: -2})[WEB] == approx(0.14 * 0.48 * 76 + 0.25)
    by_the_rule = draft_of(SINGLE, growth={WEB: -2}, crankshaft={"factors": "m53"})
    assert by_the_rule[WEB] == approx(0.21 * 0.48 * 76 + 0.25)


def test_the_webs_fill_a_spacing_that_is_given():
    exact, rounded = (draft_of(FOUR, one, layout={"throw_spacing_mm": 91.333}) for one in (False, True))
    assert exact[WEB] == approx((91.333 - 0.45 * (0.48 + 0.6) * 82) / 2) and rounded[WEB] == 25.66
    assert tried(exact, ["pin"], {}).fits[fits.WITHIN_THE_SPACING] == approx(1)
    tight = draft_of(FOUR, layout={"throw_spacing_mm": 88}, crankshaft={"journal_length_mm": 62})
    assert tight[WEB] == round(0.14 * 0.48 * 82, 2)
    assert tried(tight, ["pin"], {}).fits[fits.WITHIN_THE_SPACING] == approx(
        (62 + 0.45 * 0.48 * 82 + 2 * tight[WEB]) / 88
    )
    wide = draft_of(FOUR, layout={"throw_spacing_mm": 140})
    assert wide[JOURNAL_LENGTH] == math.ceil(140 - (0.45 + 2 * 0.78) * 0.48 * 82)
    own_web = draft_of(FOUR, layout={"throw_spacing_mm": 100}, crankshaft={"web_thickness_mm": 20})
    assert own_web[JOURNAL_LENGTH] == math.ceil(100 - 0.45 * 0.48 * 82 - 40)


def test_the_closest_mains_set_the_span():
    places = {"cylinder_places_mm": [50, 145, 240, 335], "main_places_mm": [0, 100, 190, 290, 390]}
    assert outline(with_keys(FOUR, layout=places)).span == 90
    assert outline(with_keys(FOUR, layout={"throw_spacing_mm": 92, "mains": 3})).span == 92


@pytest.mark.parametrize(
    ("given", "follows"),
    [
        ({"small_end": {"diameter_mm": 21.5}}, {PIN: 21.5}),
        ({"rod": {"bush_bore_mm": 20.5}}, {PIN: 20.5}),
        ({"rod": {"eye_bore_mm": 26}}, {PIN: 24}),
        ({"rod": {"eye_bore_mm": 20.5}, "pin": {"mounting": "fixed"}}, {PIN: 20.5}),
        ({"pin": {"mounting": "fixed"}}, {"rod.eye_bore_mm": 18}),
        ({"pin": {"inner_diameter_mm": 20}}, {PIN: 26}),
        ({"rod": {"eye_width_mm": 21.25}}, {"pin.small_end_width_mm": 21.25, "pin.boss_gap_mm": 22.25}),
        ({"small_end": {"length_mm": 22}}, {"pin.small_end_width_mm": 22, "rod.eye_width_mm": 22}),
        ({"pin": {"boss_gap_mm": 20}}, {"pin.small_end_width_mm": 19}),
        ({"pin": {"pin_length_mm": 44}}, {"pin.small_end_width_mm": 21}),
        ({"big_end": {"diameter_mm": 55.5}}, {CRANKPIN: 55.5, JOURNAL: 56}),
        ({"rod": {"cap_bore_mm": 48}}, {CRANKPIN: 45}),
        ({"main_bearings": {"diameter_mm": 54.95}}, {JOURNAL: 54.95}),
        ({"main_bearings": {"diameters_mm": [60, 55, 57, 55, 60]}}, {JOURNAL: 55}),
        ({"big_end": {"length_mm": 24.5}}, {PIN_LENGTH: 29}),
        ({"rod": {"cap_width_mm": 26.2}}, {PIN_LENGTH: 27}),
        ({"main_bearings": {"length_mm": 25.5}}, {JOURNAL_LENGTH: 30}),
        ({"main_bearings": {"lengths_mm": [20, 20, 28.5, 20, 20]}}, {JOURNAL_LENGTH: 33}),
        ({"big_end": {"hole_diameter_mm": 6.2}}, {"crankshaft.oil_hole_mm": 6.2}),
        ({"crankshaft": {"oil_hole_mm": 4.2}}, {"big_end.hole_diameter_mm": 4.2}),
        ({"big_end": {"length_mm": 9}}, {"crankshaft.oil_hole_mm": 3.5}),
        ({"rod": {"height_mm": 30}}, {"rod.neck_width_mm": 21}),
        ({"rod": {"yield_mpa": 640}}, {"rod.tensile_mpa": 740}),
        ({"bolts": {"thread_mm": 12}}, {"bolts.pitch_mm": 1.25}),
    ],
)
def test_a_size_fits_the_one_that_the_brief_gives(given, follows):
    draft = draft_of(FOUR, True, **given)
    assert {key: draft[key] for key in follows} == approx(follows)


@pytest.mark.parametrize(
    ("given", "left_out"),
    [
        ({"pin": {"admissible_mpa": 400}}, "pin.steel pin.duty"),
        (
            {"pin": {"mounting": "fixed"}},
            "small_end.radial_clearance_um small_end.hole_diameter_mm small_end.specific_load_limit_mpa",
        ),
        ({"rod": {"shape": "rectangle"}}, "rod.flange_mm rod.web_mm"),
        ({"rod": {"shape": "round"}}, "rod.flange_mm rod.web_mm rod.width_mm"),
        ({"bolts": {"stretch_mm": 0.15}}, "bolts.preload_n"),
        ({"bolts": {"proof_mpa": 900}}, "bolts.property_class"),
        ({"crankshaft": {"tensile_mpa": 900}}, "crankshaft.material"),
        ({"torsion": {"flywheel_inertia_kg_m2": 0.1}}, "flywheel.outer_diameters_mm flywheel.widths_mm"),
        ({"oil": {"viscosity_mpas": 6}}, "oil.grade oil.supply_c small_end.hole_diameter_mm"),
        ({"oil": {"temperature_c": 120}}, "oil.supply_c small_end.hole_diameter_mm"),
        ({"oil": {"viscosity_mpas": 6, "thermoviscosity_per_k": 0.02}}, "oil.grade"),
        ({"big_end": {"film_limit_um": 1}}, "big_end.journal_roughness_um big_end.shell_roughness_um"),
        ({"big_end": {"specific_load_limit_mpa": 70}}, "big_end.lining"),
        ({"big_end": {"groove_width_mm": 3}}, "big_end.hole_diameter_mm"),
        ({"small_end": {"groove_width_mm": 3}}, "small_end.hole_diameter_mm"),
        ({"small_end": {"lining": "sputter"}}, "small_end.specific_load_limit_mpa"),
        ({"main_bearings": {"radial_clearances_um": [25] * 5}}, "main_bearings.radial_clearance_um"),
        ({"main_bearings": {"lengths_mm": [16] * 5}}, "main_bearings.length_mm"),
        ({"main_bearings": {"groove_width_mm": 3}}, "main_bearings.groove_span_deg main_bearings.groove_middle_deg"),
    ],
)
def test_nothing_is_chosen_that_the_brief_makes_needless(given, left_out):
    own = {f"{section}.{key}" for section, keys in given.items() for key in keys}
    assert draft_of(FOUR).chosen.keys() - draft_of(FOUR, **given).chosen.keys() - own == set(left_out.split())


def test_the_shells_lie_between_the_fillets():
    exact, rounded = draft_of(V8), draft_of(V8, True, crankshaft={"crankpin_length_mm": 50.9})
    fillet = 0.05 * 0.448 * 99
    assert exact["big_end.length_mm"] == approx((0.9 * 0.448 * 99 - 2 * fillet) / 2)
    assert exact["rod.cap_width_mm"] == approx(exact["big_end.length_mm"] + 1)
    assert exact["main_bearings.length_mm"] == approx(0.45 * 0.63 * 99 - 2 * fillet)
    assert exact["main_bearings.groove_width_mm"] == approx(0.15 * exact["main_bearings.length_mm"])
    assert (rounded["big_end.length_mm"], rounded["rod.cap_width_mm"]) == (23, 24.25)  # of 23.25 mm between them
    assert (rounded["main_bearings.length_mm"], rounded["main_bearings.groove_width_mm"]) == (23.5, 3.5)
    assert draft_of(V8, big_end={"length_mm": 24})[PIN_LENGTH] == math.ceil(48 + 2 * fillet)
    assert draft_of(V8, rod={"cap_width_mm": 27})[PIN_LENGTH] == 54
    assert draft_of(V8, crankshaft={"crankpin_length_mm": 24})["crankshaft.oil_hole_mm"] == approx(0.4 * (12 - fillet))
    bare = draft_of(BOXER, layout={"mains": 3})  # it has no fillets, so 1 mm is left on each side
    assert bare["big_end.length_mm"] == approx(bare[PIN_LENGTH] - 2)
    assert bare["main_bearings.length_mm"] == approx(bare[JOURNAL_LENGTH] - 2)
    assert bare["big_end.hole_diameter_mm"] == approx(0.1 * bare[CRANKPIN])


def test_the_half_groove_faces_the_cylinders_unless_the_brief_has_a_feed():
    assert [draft_of(case)["main_bearings.groove_middle_deg"] for case in (FOUR, V8, BOXER)] == [0, -45, 90]
    assert draft_of(FOUR)["main_bearings.groove_span_deg"] == 180
    for own in ({"hole_angle_deg": 10}, {"method": "map"}):
        draft = draft_of(FOUR, True, main_bearings=own)
        assert "main_bearings.groove_width_mm" not in draft.chosen and draft["main_bearings.hole_diameter_mm"] == 5
    short = draft_of(FOUR, main_bearings={"hole_angle_deg": 10, "length_mm": 10})
    assert short["main_bearings.hole_diameter_mm"] < 0.41 * (short[JOURNAL_LENGTH] - 0.1 * short[CRANKPIN])


@pytest.mark.parametrize(("redline", "pump"), [(6600, 4), (12_000, 5.5), (15_000, 7.5), (25_000, 10)])
def test_the_pump_overcomes_the_centrifugal_head(redline, pump):
    """ρω²r²/2 in a journal of 49 mm is 4.1 bar at 12,000 rpm and 6.4 bar at 15,000. It gets 1.2 bar more."""
    assert draft_of(FOUR, True, engine={"max_rpm": redline})["oil.supply_gauge_bar"] == pump


def test_the_pump_keeps_its_spare_pressure():
    draft = draft_of(FOUR, engine={"max_rpm": 13_000}, oil={"oil_density_kg_m3": 800})
    assert draft["oil.supply_gauge_bar"] == approx(800 * (13_000 * math.pi / 30 * 0.0246) ** 2 / 2e5 + 1.2)


def test_the_rolling_bearings_of_a_two_stroke():
    draft = draft_of(MOPED)
    area, bore = draft[CRANKPIN] * draft[PIN_LENGTH], draft[JOURNAL]
    keys = ("dynamic_rating_n", "static_rating_n", "life_limit_h", "element")
    assert [draft[f"rolling_big_end.{key}"] for key in keys] == [approx(50 * area), approx(60 * area), 100, "roller"]
    assert [draft[f"rolling_mains.{key}"] for key in keys] == [approx(35 * bore**2), approx(18 * bore**2), 100, "ball"]
    assert draft["rod.cap_clearance_um"] == 10
    assert not any(key.startswith(("oil", "bolts", "small_end", "big_end", "rod.bush")) for key in draft.chosen)
    assert draft_of(MOPED, True, rod={"cap_bore_mm": 26})[CRANKPIN] == 20
    assert [draft_of(MOPED, True, engine={"bore_mm": bore})[JOURNAL] for bore in (18, 22, 27, 33, 44, 56, 66)] == [
        *(8, 10, 12, 15, 20, 25, 30)
    ]


@pytest.mark.parametrize(
    ("case", "big_end_rolls", "mains_roll"),
    [
        (DIESEL_TWO_STROKE, False, False),
        (with_keys(MOPED, oil={"grade": "10W-40"}), False, False),
        (with_keys(MOPED, bolts={"thread_mm": 5}), False, True),
        (with_keys(MOPED, main_bearings={"length_mm": 12}), True, False),
        (with_keys(SINGLE, rolling_big_end={"element": "roller"}), True, False),
    ],
)
def test_which_bearings_roll(case, big_end_rolls, mains_roll):
    assert (outline(case).has_rolling_big_end, outline(case).has_rolling_mains) == (big_end_rolls, mains_roll)


@pytest.mark.parametrize(
    ("thread", "pitch"),
    [(4, 0.5), (5, 0.5), (6, 0.75), (7, 0.75), (8, 1), (9, 1), (10, 1), (11, 1), (12, 1.25)]
    + [(size, 1.5) for size in (14, 16, 18, 20, 22)]
    + [(size, 2) for size in (24, 27, 30, 33)]
    + [(size, 3) for size in (36, 39, 42, 48)]
    + [(size, 4) for size in (56, 64, 72, 80, 90, 100)],
)
def test_the_fine_threads_of_iso_261(thread, pitch):
    scale = {"bore_mm": thread / 0.0768, "stroke_mm": thread / 0.09, "rpm": 500}
    draft = draft_of(SINGLE | {"pressure": {"compression_ratio": 10, "peak_bar": 60}}, True, engine=scale)
    assert (draft["bolts.thread_mm"], draft["bolts.pitch_mm"]) == (thread, pitch)
    assert draft_of(FOUR, bolts={"thread_mm": thread})["bolts.pitch_mm"] == pitch


@pytest.mark.parametrize(
    ("bolts", "strength", "area"),
    [
        ({}, 1080, 39.2),  # the stress area of M8 × 1 in ISO 898-1
        ({"property_class": "8.8"}, 640, 39.2),
        ({"proof_mpa": 1250, "shank_area_mm2": 30}, 1250, 30),
    ],
)
def test_the_preload_is_70_per_cent_of_the_yield_strength(bolts, strength, area):
    draft = draft_of(FOUR, bolts={"thread_mm": 8, **bolts})
    assert draft["bolts.preload_n"] == approx(0.7 * strength * area, rel=2e-3)


@pytest.mark.parametrize(("given", "density"), [({}, 7800), ({"density_kg_m3": 4400}, 4400)])
def test_the_cap_is_half_a_ring_with_its_bosses(given, density):
    draft = draft_of(FOUR, rod=given)
    bore, wall, width = (draft[f"rod.cap_{size}_mm"] for size in ("bore", "wall", "width"))
    outer, seat = bore / 2 + wall, 0.35 * bore
    under_a_boss = (seat * math.sqrt(outer**2 - seat**2) + outer**2 * math.asin(seat / outer)) / 2
    bosses = 2 * (seat * (bore / 2 + 1.5 * draft["bolts.thread_mm"]) - under_a_boss) * width * STEEL
    assert draft["bolts.cap_kg"] == approx((ring(2 * outer, bore, width) / 2 + bosses) * density / 7800)


@pytest.mark.parametrize("case", [FOUR, MOPED])
def test_the_rod_weighs_what_a_check_estimates(case):
    draft = draft_of(case)
    masses = ("engine.rod_kg", "engine.small_end_kg")
    bare = completed(varied(draft.brief.case, {key: draft[key] for key in draft.chosen if key not in masses}))
    whole, small_end = map(bare.value, masses)
    assert [draft[key] for key in masses] == approx([whole, small_end])
    assert draft_of(case, engine={"rod_kg": 2 * whole})["engine.small_end_kg"] == approx(2 * small_end)


def test_the_big_end_must_pass_through_the_bore_and_leave_room_for_a_shank():
    petrol, diesel = draft_of(FOUR), draft_of(DIESEL)
    assert petrol.fits[rod.THROUGH_THE_BORE] == approx((1.06 + 2 * 1.5 * 0.16) * 0.48 * 82 / 81.5)
    assert diesel.fits[rod.THROUGH_THE_BORE] == approx(1.06 * 1.28 * 0.512 * 102 / 101.5)
    ends = 1.06 * 1.28 * 0.48 * 82 + 1.3 * 1.1 * 0.22 * 82
    assert tried(petrol, ["pin"], {}).fits[fits.HAS_A_SHANK] == approx(ends / 2 / (0.8 * 1.7 * 90))
    assert rod.THROUGH_THE_BORE in draft_of(FOUR, layout={"preset": "inline3"}).fits
    for free in (BOXER, with_keys(FOUR, layout={"preset": "twin_360"}), with_keys(FOUR, rod={"cap_bore_mm": 60})):
        assert rod.THROUGH_THE_BORE not in draft_of(free).fits


def one_throw(draft):
    """tests/unit/test_masses.py holds this against a sum over cells."""
    return throw_of(draft.value).body(7800)


def net_unbalance(draft):
    """That of one throw in kg·mm, towards the counterweights."""
    return -1e3 * one_throw(draft).moment


@pytest.mark.parametrize(
    ("case", "of_the_big_end", "of_the_reciprocating"),
    [
        (FOUR, 0.5, 0),
        (with_keys(FOUR, crankshaft={"counterweight_span_deg": 150}), 0.5, 0),
        (with_keys(FOUR, balance={"target_factor": 0.2}), 1, 0.2),
        (SINGLE, 1, 0.5),
        (with_keys(SINGLE, balance={"target_factor": 0.6}), 1, 0.6),
        (V8, 2, 1),
    ],
)
def test_the_counterweights_offset_their_share(case, of_the_big_end, of_the_reciprocating):
    draft = draft_of(case, engine={"rod_length_mm": 190})
    piston, whole, small_end = (draft[f"engine.{name}_kg"] for name in ("piston", "rod", "small_end"))
    mass = of_the_big_end * (whole - small_end) + of_the_reciprocating * (piston + small_end)
    assert net_unbalance(draft) == approx(mass * draft[STROKE] / 2)


def test_the_counterweights_fit_a_given_unbalance_or_are_left_out():
    assert net_unbalance(draft_of(FOUR, layout={"counterweight_kg_mm": [4, 8, 8, 4]})) == approx(6)
    assert RADIUS not in draft_of(FOUR, crankshaft={"counterweight_span_deg": 0}).chosen


def test_the_counterweights_clear_the_piston():
    def room(draft):
        return draft["engine.rod_length_mm"] - draft[STROKE] / 2 - draft["pin.boss_diameter_mm"] / 2 - 1

    short = draft_of(SINGLE, engine={"rod_length_mm": 100})
    assert short[RADIUS] == math.floor(room(short)) and reason(short, RADIUS) == "as large as clears the piston"
    assert rotating.UNDER_THE_PISTON not in short.fits.keys() | draft_of(FOUR).fits.keys()
    longer = {"engine.rod_length_mm": 0.2}
    exact, rounded = draft_of(SINGLE, growth=longer), draft_of(SINGLE, True, longer)
    assert exact.fits[rotating.UNDER_THE_PISTON] == approx((exact[RADIUS] + 1) / room(exact))
    assert rounded.fits[rotating.UNDER_THE_PISTON] == approx(rounded[RADIUS] / room(rounded), abs=0.25 / room(rounded))
    assert rounded[RADIUS] % 0.5 == 0


def test_the_flywheel_keeps_its_rim_under_110_m_s():
    draft = draft_of(FOUR, engine={"max_rpm": 9000})
    assert draft["flywheel.outer_diameters_mm"] == approx(110 / (math.pi * 9000 / 60) * 1e3)


def test_the_pulley_and_the_damper_are_shares_of_the_throws_inertia():
    plain, damped = draft_of(FOUR), draft_of(FOUR, options={"torsion.damper", "big_end.lining"})
    throw = 1e6 * one_throw(plain).inertia
    assert plain["torsion.pulley_inertia_kg_m2"] == approx(0.1 * 4 * throw * 1e-6)
    assert damped["torsion.ring_inertia_kg_m2"] == approx(0.25 * 4 * throw * 1e-6)
    assert reason(damped, "torsion.ring_inertia_kg_m2").startswith("0.25 × the inertia of all throws")
    assert "torsion.damper" not in plain.chosen and damped["torsion.damper"] == "viscous"
    assert (damped["big_end.lining"], damped["main_bearings.lining"]) == ("sputter", "lead_bronze_overlay")
    assert draft_of(FOUR, torsion={"ring_stiffness_nm_rad": 5e4})["torsion.damper"] == "rubber"


def test_an_iron_crankshaft_is_rolled_and_any_is_drilled_where_it_bends_least():
    iron = draft_of(FOUR, crankshaft={"material": "gjs-700-2"})
    added = iron.chosen.keys() - draft_of(FOUR).chosen.keys()
    assert {key: iron[key] for key in added} == {"crankshaft.treatment": "rolled"}
    assert iron["crankshaft.oil_hole_angle_deg"] == draft_of(FOUR)["crankshaft.oil_hole_angle_deg"] == 0
    assert "crankshaft.forging" not in iron.chosen


def test_a_shaft_that_is_thicker_than_any_listed_bar_is_ordered_to_a_strength():
    large = draft_of(DIESEL, engine={"bore_mm": 500, "stroke_mm": 600, "rpm": 500})
    assert large["crankshaft.tensile_mpa"] == 750  # 42CrMo4 from 160 to 250 mm, in EN 10083-3
    assert "crankshaft.tensile_mpa" not in draft_of(DIESEL).chosen and "crankshaft.yield_mpa" not in large.chosen


@pytest.mark.parametrize(
    ("case", "words"),
    [
        (FOUR | {"pressure": {"power_kw": 80}}, "needs pressure.compression_ratio"),
        (with_keys(FOUR | {"layout": {}}, engine={"cylinders": 7}), "needs layout.preset"),
        (with_keys(FOUR, bearing={"diameter_mm": 50}), "no engine to size"),
    ],
)
def test_what_a_brief_must_say(case, words):
    with pytest.raises(xlcalc.InputError, match=words):
        outline(case)


def test_a_needle_big_end_of_a_four_stroke_keeps_plain_mains_and_has_no_bush():
    draft = draft_of(V8, rolling_big_end={"element": "roller"})
    assert draft["rolling_big_end.dynamic_rating_n"] == approx(50 * draft[CRANKPIN] * draft[PIN_LENGTH] / 2)
    assert "small_end.radial_clearance_um" not in draft.chosen.keys() | draft_of(DIESEL_TWO_STROKE).chosen.keys()
    assert draft[JOURNAL_LENGTH] == approx(0.45 * draft[JOURNAL])
    assert draft_of(SINGLE, True, rolling_big_end={"element": "roller"}, rod={"cap_bore_mm": 39})[CRANKPIN] == 30
    large = draft_of(
        DIESEL, engine={"bore_mm": 500, "stroke_mm": 600, "rpm": 500}, rolling_big_end={"element": "roller"}
    )
    assert (large["crankshaft.tensile_mpa"], large["crankshaft.yield_mpa"]) == (750, 500)


def test_short_shells_limit_their_holes_and_their_grooves():
    short = draft_of(
        FOUR, crankshaft={"journal_length_mm": 13, "journal_fillet_mm": 2}, main_bearings={"method": "map"}
    )
    assert short["main_bearings.hole_diameter_mm"] == approx(0.4 * 9)
    assert draft_of(FOUR, main_bearings={"lengths_mm": [16, 16, 24, 16, 16]})["main_bearings.groove_width_mm"] == 2.4
    none = draft_of(FOUR, crankshaft={"journal_length_mm": 4.5, "journal_fillet_mm": 2})
    assert (none["main_bearings.length_mm"], none["main_bearings.groove_width_mm"]) == (1, 0.5)
    whole = draft_of(FOUR, True, crankshaft={"journal_length_mm": 24.2, "journal_fillet_mm": 2.1})
    assert whole["main_bearings.length_mm"] == 20


def test_a_size_is_at_least_one_step_and_a_counterweight_stands_proud_of_its_journal():
    assert [in_stock(size, 0.5) for size in (0.1, 0.74, 0.76)] == [0.5, 0.5, 1]
    low = draft_of(FOUR, engine={"rod_length_mm": 80})
    assert low[RADIUS] == approx(low[JOURNAL] / 2 + 1)
    assert reason(low, "torsion.pulley_inertia_kg_m2") == f"0.1 × the inertia of all throws ({OWN})"


def test_rolling_mains_go_with_a_plain_big_end_and_the_reverse():
    mains, big_end = (draft_of(SINGLE, **{name: {"element": "ball"}}) for name in ("rolling_mains", "rolling_big_end"))
    sections = [{key.partition(".")[0] for key in draft.chosen} for draft in (mains, big_end)]
    assert sections[0] - sections[1] == {"rolling_mains", "big_end", "bolts", "small_end"}
    assert sections[1] - sections[0] == {"rolling_big_end", "main_bearings"}
    assert (mains[CRANKPIN], mains[JOURNAL], mains[PIN_LENGTH]) == approx((0.48 * 76, 0.45 * 76, 0.45 * 0.48 * 76))
    assert (big_end[CRANKPIN], big_end[JOURNAL]) == approx((0.42 * 76, 0.6 * 76))
    assert mains[JOURNAL_LENGTH] == approx(0.75 * 0.45 * 76) and big_end[PIN_LENGTH] == approx(0.75 * 0.42 * 76)


def test_a_size_that_just_fits_is_not_rounded_past_its_room():
    exact = {"crankpin_fillet_mm": 2, "journal_fillet_mm": 2}
    shells = draft_of(FOUR, crankshaft=exact, big_end={"length_mm": 26}, main_bearings={"length_mm": 27})
    assert (shells[PIN_LENGTH], shells[JOURNAL_LENGTH]) == (30, 31)
    bare = draft_of(BOXER, layout={"mains": 3}, big_end={"length_mm": 30}, main_bearings={"length_mm": 32})
    assert (bare[PIN_LENGTH], bare[JOURNAL_LENGTH]) == (30, 32)
    lengths = {"crankpin_length_mm": 22, "journal_length_mm": 22}
    assert draft_of(FOUR, True, layout={"throw_spacing_mm": 84.2}, crankshaft=lengths)[WEB] == 20.1
    assert draft_of(FOUR, True, crankshaft=exact | {"journal_length_mm": 24.1, "journal_fillet_mm": 2.05})[
        "main_bearings.length_mm"
    ] == approx(20)
