"""From a search's result to the completed case, where each utilisation is a given function of the draft."""

import tomllib
from functools import partial
from types import SimpleNamespace

import pytest
from briefs import SINGLE, PowerLaws, with_keys
from samples import write_case

import xlcalc
from xlcalc.core import InputError, T
from xlcalc.sizing import sized
from xlcalc.sizing.trial import Trial

PIN, STRESS, FILM = "pin.outer_diameter_mm", "pin.equivalent_schlaefke", "small_end.min_film"


@pytest.fixture
def size(monkeypatch):
    """Size a brief on the utilisations `quick`, and confirm it on `true`. `confirmations` lists the pins that were."""

    def call(quick, true=None, case=SINGLE, **options):
        def confirmed(draft):
            call.confirmations.append(draft[PIN])
            uses = (true or quick)(draft)
            if isinstance(uses, InputError):
                return Trial(draft, refusal=uses)
            outcome = SimpleNamespace(verdict="pass" if max(uses.values()) <= 1 else "fail", checks=[])
            return Trial(draft, outcome, uses=uses, labels={id: T(id) for id in uses}, fits=dict(draft.fits))

        call.confirmations = []
        monkeypatch.setattr(sized, "Solver", partial(PowerLaws, uses=quick))
        monkeypatch.setattr(sized, "confirmed", confirmed)
        return xlcalc.size(case, **options)

    return call


def needing(pin, id=STRESS, use=0.9):
    return lambda draft: {id: use * (pin / draft[PIN]) ** 3}


def test_the_completed_case_has_the_brief_each_choice_and_its_mark(size, tmp_path):
    case = size(needing(19.5))
    assert case["pin"]["outer_diameter_mm"] == 20 and type(case["pin"]["outer_diameter_mm"]) is int
    assert case["flywheel"]["widths_mm"] == [20] and case["operating"][0]["name"] == "torque peak"
    assert all(case[name][key] == value for name, keys in SINGLE.items() for key, value in keys.items())
    assert case.reasons[PIN].startswith(f"set by {STRESS}") and size.confirmations == [20]
    assert case.reasons["pin.pin_length_mm"] == "0.78 × engine.bore_mm (Kolchin and Demidov, unverified)"
    assert PIN in case._sized.demanded and "pin.pin_length_mm" not in case._sized.demanded
    marks = case["sized"]["chosen"]
    assert [mark.partition(" = ")[0] for mark in marks] == list(case.reasons) and f"{PIN} = 20" in marks
    assert marks[0].startswith("engine.") and marks.index(f"{PIN} = 20") < marks.index("pin.inner_diameter_mm = 13")
    assert case.summary == f"xlcalc size chose {len(marks)} values. Every check passes with a margin of 10 % or more."
    text = case.write(tmp_path / "full.toml").read_text("utf-8")
    assert tomllib.loads(text) == case and text.startswith(f"# {case.summary}\n")
    assert "\npin_length_mm = 59  # chosen: 0.78 × " in text and f'\n    "{PIN} = 20",\n' in text
    with pytest.raises(InputError, match="exists"):
        case.write(tmp_path / "full.toml")


def test_earlier_choices_keep_their_marks_and_points_their_places(size, tmp_path):
    earlier = with_keys(SINGLE, rod={"web_mm": 3}, sized={"chosen": ["rod.web_mm = 3"]})
    case = size(needing(15), case=write_case(tmp_path / "brief.toml", earlier))
    assert "rod.web_mm = 3" in case["sized"]["chosen"] and "rod.web_mm" not in case.reasons
    points = [{"rpm": 3000}, {}, {"rpm": 5000}]
    assert size(needing(15), case=SINGLE | {"operating": points})["operating"] == [
        points[0],
        {"name": "point 2"},
        points[2],
    ]


def test_a_margin_sets_the_aim_and_a_shortfall_is_named(size):
    assert size(needing(19.5, use=1.0), margin=0.3)["pin"]["outer_diameter_mm"] == 22  # 19.5 over ∛0.7 is 21.96
    case = size(lambda draft: {STRESS: 0.953, FILM: 0.9})
    assert case.summary.endswith(f"keep less than the margin of 10 %: {STRESS} (96 %).")


def test_the_search_is_repeated_where_the_true_case_differs(size):
    case = size(needing(18.5, FILM), needing(21.5, FILM))
    assert size.confirmations == [19, 22] and case["pin"]["outer_diameter_mm"] == 22


def test_of_four_confirmations_at_most_the_best_that_passes_is_taken(size):
    uses = iter([1.01, 0.99, 0.93, 0.97])
    case = size(needing(17.5, FILM), lambda draft: {FILM: next(uses)})
    assert len(size.confirmations) == 4 and case["pin"]["outer_diameter_mm"] == size.confirmations[2]


def test_a_hopeless_draft_is_not_confirmed_and_a_refusal_is_passed_on(size):
    with pytest.raises(sized.ConflictError, match=r"these checks fail: pin\S+ \(150 %\)"):
        size(lambda draft: {STRESS: 1.5})
    assert size.confirmations == []
    with pytest.raises(sized.ConflictError, match=r"passes with this brief\. Too thin"):
        size(needing(15), lambda draft: InputError("Too thin."))
    assert len(size.confirmations) == 1
