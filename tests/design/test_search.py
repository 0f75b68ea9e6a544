"""How sizing adjusts a draft, on measures and on utilisations whose answer has a closed form."""

import math
import re
from pathlib import Path

import numpy as np
import pytest
from briefs import FOUR, SINGLE, PowerLaws, draft_of, outline
from pytest import approx

import xlcalc
from xlcalc.case import fits
from xlcalc.core import InputError, T
from xlcalc.sizing import rod, rotating, sized
from xlcalc.sizing.descent import Descent
from xlcalc.sizing.solver import Solver
from xlcalc.sizing.stages import FREEDOMS, OPTIONS, STAGES
from xlcalc.sizing.stand_in import stand_in
from xlcalc.sizing.trial import Trial, confirmed, tried

PIN, WIDTH, HEIGHT = "pin.outer_diameter_mm", "pin.small_end_width_mm", "rod.height_mm"
CRANKPIN, DAMPER = "crankshaft.crankpin_diameter_mm", "torsion.damper"
STRESS, SHANK, FILLET = "pin.equivalent_schlaefke", "rod.tension", "fatigue.crankpin_fillet"


def descend(measure, costs=(1.0, 2.0), most=(1.0, 1.0), start=(0.0, 0.0), slopes=None):
    """Give the place that is reached, and every place that was tried."""
    places = []

    def recorded(place):
        places.append(place.copy())
        found = measure(place)
        return None if found is None else np.atleast_1d(found)

    descent = Descent(recorded, np.array([30.0]), np.array(costs), np.array([-1.0, -1.0]), np.array(most), slopes)
    return descent.run(np.array(start)), np.array(places)


def least_change(excess, slopes, costs=(1.0, 2.0)):
    """It minimises Σ(c·x)² + 30²·(excess − s·x)²."""
    ease = np.array(slopes) / np.array(costs) ** 2
    return 900 * excess * ease / (1 + 900 * ease @ slopes)


@pytest.mark.parametrize("start", [(0.0, 0.0), (0.3, -0.2)])
def test_a_linear_measure_is_met_in_one_move_after_one_survey(start):
    place, tried_at = descend(lambda x: 0.3 - (x - start) @ [2, 3], start=start)
    assert place - start == approx(least_change(0.3, [2, 3]), abs=1e-6) and len(tried_at) == 4
    assert tried_at[1:3] - start == approx(0.02 * np.eye(2))


def test_no_size_moves_by_more_than_a_quarter_at_a_time_or_beyond_its_range():
    for sign in (1, -1):
        place, tried_at = descend(lambda x, sign=sign: 0.8 - sign * x[0])
        assert sign * tried_at[3:6, 0] == approx([0.25, 0.5, 0.75]) and sign * place[0] == approx(0.8 * 900 / 901)
    place, tried_at = descend(lambda x: 0.5 - x @ [1, 1], most=(0.01, 1.0))
    assert tried_at[:, 0].max() <= 0.01 and place == approx([0.01, 0.49 * 900 / 904], abs=1e-6)


def test_a_draft_that_passes_or_is_refused_stays():
    for measure in (lambda x: -0.01, lambda x: 0.0, lambda x: None):
        place, tried_at = descend(measure)
        assert not place.any() and len(tried_at) == 1
    assert descend(lambda x: 0.01 - x[0])[0][0] == approx(0.01 * 900 / 901)


def test_slopes_that_are_handed_on_save_the_survey_and_are_corrected():
    _, tried_at = descend(lambda x: 0.2 - 2 * x[0], slopes=np.array([[-2.0, 0.0]]))
    assert len(tried_at) == 2
    place, tried_at = descend(lambda x: 0.2 - 2 * x[0], slopes=np.array([[-4.0, 0.0]]))
    assert place == approx(least_change(0.2, [2, 0]), abs=1e-6) and len(tried_at) == 3
    place, _ = descend(lambda x: 0.2 - 2 * x[0], slopes=np.array([[1.0, 0.0]]))
    assert place == approx(least_change(0.2, [2, 0]), abs=1e-3)


def test_a_curved_measure_and_one_that_is_refused_beyond_an_edge():
    place, _ = descend(lambda x: 0.4 - x[0] - 3 * x[0] ** 2)
    assert place[0] == approx((math.sqrt(1 + 4.8) - 1) / 6, abs=0.004)
    place, tried_at = descend(lambda x: None if x[0] > 0.2 else 0.6 - x[0])
    assert 0.18 < place[0] <= 0.2 and tried_at[3, 0] == 0.25 and 0.125 in tried_at[:, 0]
    place, _ = descend(lambda x: None if x[1] > 0 else 0.2 - x @ [1, 5])
    assert place == approx([0.2 * 900 / 901, 0], abs=1e-6)


def solver_of(uses, case=SINGLE, **others):
    return PowerLaws(outline(case), 0.9, lambda words: None, uses=uses, **others)


def test_the_least_whole_size_that_keeps_the_margin_is_taken():
    for needed in (17.2, 18.05, 19.4, 21.9):
        solver = solver_of(lambda draft, needed=needed: {STRESS: 0.9 * (needed / draft[PIN]) ** 3})
        best = solver.solve()
        assert best.draft[PIN] == math.ceil(needed) and best.draft[CRANKPIN] == round(0.48 * 76)
        assert solver.growth == best.draft.growth and STRESS not in solver.misses(best)


def test_a_size_aims_one_per_cent_inside_its_limit_and_a_cheap_one_gives_most():
    solver = solver_of(lambda draft: {STRESS: 0.9 * 1.2 * (0.22 * 0.264 * 76**2) / (draft[PIN] * draft[WIDTH])})
    solver._adjust(STAGES[0])
    grown = [solver.growth[key] for key in (PIN, WIDTH)]
    assert grown == approx(least_change(math.log(1.2) + 0.01, [1, 1], (2, 2)), abs=1e-5)
    solver = solver_of(lambda draft: {SHANK: 0.9 * 1.2 * (0.48 * 1.3 * 1.1 * 0.22 * 76) / draft[HEIGHT]})
    solver._adjust(STAGES[2])
    grown = [solver.growth[key] for key in (HEIGHT, "rod.eye_diameter_mm", PIN)]
    assert grown == approx(least_change(math.log(1.2) + 0.01, [1, 1, 1], (0.5, 2, 2)), abs=1e-5)


def test_a_fit_outweighs_a_check_and_a_check_outweighs_a_flag():
    """The check asks for a crankpin of 70 mm. It pulls the fit beyond its aim of 0.998, but cannot break it."""
    solver = solver_of(lambda draft: {FILLET: 0.9 * (70 / draft[CRANKPIN]) ** 0.3}, FOUR)
    solver._adjust(STAGES[3])
    draft = solver.draft(False)
    assert 0.998 < draft.fits[rod.THROUGH_THE_BORE] < 1 and 0.65 * 82 < draft[CRANKPIN] < 70
    usual = 0.48 * 1.3 * 1.1 * 0.22 * 76
    solver = solver_of(lambda draft: {}, flags=lambda draft: {SHANK: 1.1 * (usual / draft[HEIGHT])})
    solver._adjust(STAGES[2])
    ease = 4 + 1 / 4 + 1 / 4
    assert math.log(solver.draft(False)[HEIGHT] / usual) == approx((math.log(1.1) + 0.2) * ease / (1 + ease), abs=1e-4)


@pytest.mark.parametrize(
    ("option", "check", "before", "after", "is_taken"),
    [
        (DAMPER, FILLET, 0.3, 0.195, True),
        (DAMPER, FILLET, 0.3, 0.205, False),
        (DAMPER, FILLET, 0.095, -1, False),
        ("big_end.lining", "big_end.specific_load", 0.41, -1, True),
        ("big_end.lining", "big_end.specific_load", 0.39, -1, False),
        ("main_bearings.lining", "main_bearings.specific_load", 0.41, -1, True),
        ("main_bearings.lining", "main_bearings.specific_load", 0.39, -1, False),
    ],
)
def test_a_dearer_choice_is_taken_only_for_its_worth_of_relief(option, check, before, after, is_taken):
    solver = solver_of(lambda draft: {check: 0.9 * math.exp(after if option in draft.options else before)})
    for stage in STAGES:
        solver._take_options(stage, OPTIONS)
    assert solver.options == ({option} if is_taken else set())


@pytest.mark.parametrize(("power", "is_taken"), [(1, False), (0, True)])
def test_a_dear_lining_is_taken_for_a_small_excess_only_if_no_size_can_mend_that(power, is_taken):
    def uses(draft):
        relief = 0.5 if "big_end.lining" in draft.options else 1
        return {"big_end.specific_load": relief * (36.48 / draft[CRANKPIN]) ** power}

    assert ("big_end.lining" in solver_of(uses).solve().draft.options) == is_taken


def test_the_stand_in_is_corrected_by_the_true_case():
    solver, draft = solver_of(dict), draft_of(SINGLE, growth={PIN: 0.1}, options={DAMPER})
    film, load, main = "big_end.min_film", "big_end.specific_load", "main_bearings.min_film"
    quick = Trial(draft, uses={film: 0.5, load: 0.8, main: 0.1})
    assert solver.correct(quick, Trial(draft, uses={film: 1.0, load: 0.4, main: 0.5}))
    assert solver.corrections == approx({film: 2, load: 0.5, main: 3})
    assert (solver.growth, solver.options) == ({PIN: 0.1}, {DAMPER})
    assert not solver.correct(quick, Trial(draft, uses={film: 0.75, load: 0.8}))  # it misses nothing
    assert solver.corrections[film] == approx(3)
    assert not solver.correct(Trial(draft, uses={load: 0.95}), Trial(draft, uses={load: 0.95, STRESS: 0.95}))
    assert solver.correct(quick, Trial(draft, uses={"main_bearings.": 20})) and solver.corrections[main] == approx(9)


def test_a_growth_is_explained_by_its_check_or_undone():
    solver = solver_of(lambda draft: {STRESS: 0.9 * 20 / draft[PIN], SHANK: 0.5}, options=frozenset({DAMPER}))
    solver.growth = {PIN: math.log(20 / 16.72), "crankshaft.web_width_mm": 0.2}
    best, reasons = sized._explain(solver, solver.trial(solver.draft()))
    assert {key: text.to("en") for key, text in reasons.items()} == {
        PIN: f"set by {STRESS}, with the sizes that follow from this one"
    }
    assert best.draft.growth.keys() == {PIN} and not best.draft.options
    solver = solver_of(lambda draft: {SHANK: 0.5}, flags=lambda draft: {SHANK: 15 / draft[HEIGHT]})
    solver.growth = {HEIGHT: 0.1}
    assert sized._explain(solver, solver.trial(solver.draft()))[1][HEIGHT].to("en") == f"set by the flag of {SHANK}"


def test_a_change_is_named_for_what_it_spoils_most():
    solver, draft = solver_of(dict), draft_of(SINGLE)

    def spoilt(before, after, flags=({}, {})):
        labels = {id: T(id) for id in (STRESS, SHANK)}
        trials = (Trial(draft, None, None, *one, labels) for one in zip((before, after), flags, strict=True))
        return (found := sized._worsened(solver, *trials)) and found.to("en")

    assert spoilt({STRESS: 1.5, SHANK: 0.5}, {STRESS: 1.6, SHANK: 1.0}) == SHANK
    assert spoilt({STRESS: 0.5}, {STRESS: 0.905}) == STRESS
    assert spoilt({STRESS: 1.5, SHANK: 0.5}, {STRESS: 1.5, SHANK: 0.89}) is None
    assert spoilt({}, {}, ({STRESS: 1.5}, {STRESS: 1.5, SHANK: 1.004})) is None
    assert spoilt({}, {}, ({STRESS: 1.5}, {STRESS: 1.51, SHANK: 1.02})) == f"the flag of {SHANK}"


def test_a_conflict_names_the_failures_the_tight_fits_and_the_sizes_at_their_end():
    solver = solver_of(lambda draft: {STRESS: 1.204, SHANK: 0.99}, FOUR | {"rod": {"width_mm": 12, "height_mm": 20}})
    solver.growth = {PIN: math.log(1.59), WIDTH: math.log(1.2), CRANKPIN: 0.33, "pin.inner_diameter_mm": 0.0}
    assert sized._conflict(solver, solver.trial(solver.draft(False))).text.to("en").split("\n")[1:5] == [
        f"At best, these checks fail: {STRESS} (121 %).",
        "The parts have no more room: the big end must pass through the bore.",
        f"These sizes are at the end of their range: {PIN}.",
        f"These sizes are yours, and were kept: {HEIGHT}.",
    ]


@pytest.mark.parametrize(
    ("uses", "fits", "may_pass"),
    [
        ({STRESS: 1.0, "big_end.min_film": 2.9}, {rod.THROUGH_THE_BORE: 1.0}, True),
        ({STRESS: 1.01, SHANK: 0.5}, {}, False),
        ({"big_end.min_film": 3.1}, {}, False),
        ({}, {rod.THROUGH_THE_BORE: 1.01, fits.HAS_A_SHANK: 0.5}, False),
    ],
)
def test_only_a_draft_that_may_pass_is_confirmed(uses, fits, may_pass):
    assert sized._may_pass(Trial(draft_of(SINGLE), uses=uses, fits=fits)) == may_pass


def test_the_stand_in_has_the_quick_film_the_cut_shaft_and_the_lands_of_a_groove():
    case = draft_of(FOUR, main_bearings={"length_mm": 20}).case
    quick = stand_in(case, True)
    assert (quick.value("engine.film"), quick.value("layout.shaft_model")) == ("quick", "cut")
    assert [quick.value(f"main_bearings.{key}_mm") for key in ("length", "hole_diameter")] == approx([17, 3.4])
    assert not any("groove" in key for key in quick["main_bearings"])
    listed = stand_in(draft_of(FOUR, main_bearings={"lengths_mm": [20, 20, 24, 20, 20]}).case, True)["main_bearings"]
    assert (*listed["lengths_mm"], listed["hole_diameter_mm"]) == approx((17, 17, 21, 17, 17, 3.4))
    own = stand_in(draft_of(FOUR, layout={"shaft_model": "elastic"}).case, False)
    assert own.value("layout.shaft_model") == "elastic" and "groove_width_mm" in own["main_bearings"]


def test_a_trial_has_the_utilisations_that_a_check_gives():
    draft = draft_of(SINGLE, True, engine={"film": "quick"}, main_bearings={"hole_diameter_mm": 4})
    case = {name: dict(keys) for name, keys in draft.case.sections.items() if "." not in name}
    checks = xlcalc.check(case | {"operating": [dict(draft.case["operating.1"])]}).checks
    trial = confirmed(draft)
    for id in (STRESS, SHANK, FILLET, "big_end.specific_load"):
        assert trial.uses[id] == approx(checks[id].utilisation)
    assert trial.uses["main_bearings.specific_load"] == approx(checks["main_1.specific_load"].utilisation)
    assert not any(id in trial.uses for id, check in checks.items() if not check.can_fail)
    shank, film = checks[SHANK], checks["big_end.min_film"]
    assert trial.flags["big_end.min_film"] == approx((film.flag_limit / film.value) ** 0.5)
    assert trial.flags[SHANK] == approx((shank.value / shank.flag_limit) ** 5) if shank.flag_limit else True
    part = tried(draft, ["pin"], {STRESS: 2.0})
    assert all(id.startswith("pin.") for id in part.uses) and part.uses[STRESS] == approx(2 * trial.uses[STRESS])
    assert tried(draft, ["pin"], {STRESS: 1e3}).uses[STRESS] == 20
    assert isinstance(confirmed(draft_of(SINGLE, pin={"pin_length_mm": 90})).refusal, InputError)


def test_the_manual_gives_the_ranges_and_the_weights_that_are_in_force():
    text = (Path(__file__).parents[2] / "docs" / "design.md").read_text("utf-8")
    rows = re.findall(r"(?m)^\| (`.*`) \| ([\d.]+) to ([\d.]+) \| ([\d.]+) \|$", text)
    stated = {key.strip("` "): tuple(map(float, numbers)) for keys, *numbers in rows for key in keys.split(",")}
    assert stated == FREEDOMS and OPTIONS.keys() == {option for stage in STAGES for option in stage.options}
    assert {key for stage in STAGES for key in stage.sizes} == stated.keys()


def test_a_descent_that_stalls_near_its_aim_stops_and_one_that_is_far_from_it_goes_on():
    """Each move gains 2 %. The second measure is always met, and a weighted excess of 1 is a thirtieth."""

    def moves(excess):
        values = (np.array([excess * 0.99**count, -1.0]) for count in range(99))
        places = []
        descent = Descent(
            lambda place: places.append(place) or next(values),
            *(np.array([30.0, 30.0]), np.array([1e-3]), np.array([-9.0]), np.array([9.0])),
            slopes=np.array([[-1.0], [0.0]]),
        )
        descent.run(np.zeros(1))
        return len(places) - 1

    assert (moves(0.0335), moves(0.5)) == (1, 12) and moves(0.035) > 1


def test_the_slopes_are_surveyed_afresh_three_times_at_most():
    """Every move is refused, so its reach is halved until it is under 0.3 %."""

    def moves(slope):
        steps = descend(lambda x: 1.0 - slope * x[0] if x[0] in (0, 0.02) else None)[1][1:, 0]
        return np.count_nonzero(steps == 0.02), [step for step in steps if step not in (0, 0.02)]

    assert moves(1) == (3, approx([0.25 / 2**count for count in range(7)]))
    assert moves(16) == (2, approx([0.0625 / 2**count for count in range(5)], rel=1e-4))


def test_a_flag_of_the_rod_counts_far_behind_a_miss_and_others_not_at_all():
    trial = Trial(draft_of(SINGLE), uses={STRESS: 0.99, FILLET: 0.9}, fits={fits.HAS_A_SHANK: 1.0})
    trial.flags = {SHANK: 1.5, "bolts.load": 0.5, "big_end.min_film": 1.5}
    assert solver_of(dict)._shortfalls(trial) == approx(
        {STRESS: math.log(1.1), f"flag of {SHANK}": 1e-6 * math.log(1.5)}, abs=0, rel=1e-9
    )


def test_a_fit_that_only_the_rounded_sizes_miss_is_aimed_at_again_and_an_option_is_kept():
    def uses(draft):
        return {FILLET: 0.9 * (1 if DAMPER in draft.options else 2) * (55.3 / draft[CRANKPIN]) ** 3}

    solver = solver_of(uses, FOUR)
    best = solver.solve()
    assert best.draft.fits[rod.THROUGH_THE_BORE] <= 1 and best.draft[CRANKPIN] == 56
    assert solver.options == {DAMPER} and solver.draft()[DAMPER] == "viscous"
    assert {title.to("en") for title, _ in solver.slopes} == {stage.title.to("en") for stage in STAGES}
    solver.reserves = {rod.THROUGH_THE_BORE: 0.05, FILLET: 0.03}
    tightened, solver.reserves = solver._measures(STAGES[3], {}), {}
    change = tightened - solver._measures(STAGES[3], {})
    assert sorted(change[change > 0]) == approx([0.03, 0.05])


def test_each_trial_is_counted_aloud_and_takes_the_corrections():
    said = []
    solver = Solver(outline(SINGLE), 0.9, lambda words: said.append(words.to("en")), corrections={STRESS: 2.0})
    draft = solver.draft()
    plain = tried(draft, ["pin"], {})
    assert solver.trial(draft, STAGES[0]).uses[STRESS] == approx(2 * plain.uses[STRESS])
    assert plain.uses[STRESS] == approx(tried(draft, None, {}).uses[STRESS])
    whole = solver.trial(draft)
    assert said == ["Sizing, trial 1: Piston pin", "Sizing, trial 2: Whole engine"]
    assert whole.outcome.design.case.value("main_bearings.groove_width_mm") in (None, 0)
    assert whole.uses[SHANK] == approx(next(one.severity for one in whole.outcome.checks if one.id == SHANK))
    films = [one for part in whole.outcome.parts for one in part.everywhere if re.fullmatch(r"main_..min_film", one.id)]
    assert whole.flags["main_bearings.min_film"] == approx(max(one.share_of(one.limit.flag) for one in films) ** 0.5)


def test_the_flywheel_is_as_wide_as_the_wanted_fluctuation_needs():
    wanted = {"torsion": {"wanted_fluctuation": 0.02}}
    trial = tried(draft_of(SINGLE, **wanted), ["torsion"], {})
    (calc,) = next(part for part in trial.outcome.parts if part.id == "torsion").calculations.values()
    needed, draft = float(calc.steps[calc.declared["flywheel_needed"]]), trial.draft
    disc = math.pi / 32 * 7800 * draft["flywheel.outer_diameters_mm"] ** 4 * draft["flywheel.widths_mm"] * 1e-15
    assert trial.fits[rotating.EVEN_TURNING] == approx(needed / disc) and rotating.EVEN_TURNING in STAGES[3].fits
    own = draft_of(SINGLE, torsion=wanted["torsion"] | {"flywheel_inertia_kg_m2": 0.01})
    assert rotating.EVEN_TURNING not in tried(own, ["torsion"], {}).fits


def test_a_flag_that_rounding_raised_is_aimed_at_from_twice_as_far():
    solver = solver_of(lambda draft: {}, flags=lambda draft: {SHANK: 1.0})
    aims = [solver._measures(STAGES[2], {})]
    solver.reserves[f"flag of {SHANK}"] = 0.01
    aims.append(solver._measures(STAGES[2], {}))
    assert [np.nanmax(aim) for aim in aims] == approx([0.2, 0.4])


def test_an_aim_that_only_rounding_misses_is_tightened_by_the_miss_and_one_per_cent():
    """That counts from where the smooth draft stands, if it has more than the one per cent in hand."""
    solver = solver_of(lambda draft: {STRESS: 0.95 if draft.is_rounded else 0.85, SHANK: 0.95})
    misses = {STRESS: 0.04, SHANK: 0.05}
    assert solver._allow_for_rounding(misses) and solver._allow_for_rounding(misses)
    assert solver.reserves == approx({STRESS: math.log(0.9 / 0.85) - 0.01 + 0.1}) and not solver._allow_for_rounding(
        {SHANK: 0.05}
    )


def test_the_search_ends_when_a_round_gains_nothing_and_after_six_at_most():
    def rounds(misses):
        left, count = iter(misses), []

        def uses(draft):
            if draft.is_rounded:
                count.append(next(left))
            return {STRESS: 0.9 * math.exp(count[-1] if count else 1)}

        best = solver_of(uses).solve()
        return len(count), math.log(best.uses[STRESS] / 0.9)

    assert rounds([0.5, 0.48, 0.1]) == (2, approx(0.48)) and rounds([0.5, 0.47, 0.6]) == (3, approx(0.47))
    assert rounds([0.5**count for count in range(9)]) == (6, approx(0.5**5)) and rounds([0.5, -1, 1])[0] == 2


def test_each_stage_changes_the_sizes_that_its_checks_rest_on():
    def sections(stage):
        return {key.partition(".")[0] for key in stage.sizes}

    pin, weights, rods, shaft, bearings = STAGES
    assert (sections(pin), weights.sizes) == ({"pin"}, ("engine.rod_length_mm",))
    assert {key for key in rods.sizes if not key.startswith(("rod.", "bolts."))} == {PIN}
    of_the_throw = {key for key in FREEDOMS if key.startswith("crankshaft.")}
    assert set(shaft.sizes) == of_the_throw | {rotating.RING, rotating.FLYWHEEL_WIDTH, "bolts.thread_mm"}
    assert of_the_throw - set(bearings.sizes) == {"crankshaft.web_width_mm", "crankshaft.interference_um"}
    assert sections(bearings) == {"crankshaft", "big_end", "main_bearings", "rolling_big_end"}
    assert set(rods.fits) == {rod.THROUGH_THE_BORE, fits.HAS_A_SHANK, fits.ROOM_FOR_BOLTS}
    assert weights.fits == (rotating.UNDER_THE_PISTON, fits.UNDER_THE_PIN)
    assert set(shaft.fits) - set(bearings.fits) == {rotating.EVEN_TURNING} and rod.THROUGH_THE_BORE in bearings.fits
