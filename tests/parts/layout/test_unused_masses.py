"""[layout] asks for the masses, so it must say when it cannot use them."""

import pytest

import xlcalc

ENGINE = {
    "piston_kg": 0.45,
    "rod_kg": 0.55,
    "small_end_kg": 0.15,
    "stroke_mm": 86,
    "rod_length_mm": 139,
    "cylinders": 4,
}


@pytest.mark.parametrize(("speed", "is_named"), [({}, True), ({"rpm": 6000}, False)])
def test_the_masses_have_no_effect_until_the_free_forces_are_worked_out(speed, is_named):
    warnings = xlcalc.check({"engine": ENGINE | speed, "layout": {"preset": "inline4"}}).warnings
    assert any("engine.rod_kg" in warning and "no effect" in warning for warning in warnings) == is_named


def named_as_cancelled(**layout):
    warnings = xlcalc.check({"engine": ENGINE | {"rpm": 6000}, "layout": {"preset": "boxer4", **layout}}).warnings
    said = " ".join(one for one in warnings if "no effect" in one and "leave no free force" in one)
    return {key for key in (*ENGINE, "rpm") if f"engine.{key}" in said}


def test_the_masses_of_a_boxer_have_no_effect_on_its_free_forces():
    """Opposed pistons cancel each other in every order. They leave a moment, which needs the throws' spacing."""
    of_the_train = {"piston_kg", "rod_kg", "small_end_kg", "stroke_mm", "rod_length_mm"}
    assert named_as_cancelled() == {*of_the_train, "rpm"}
    assert named_as_cancelled(counterweight_kg_mm=[20, 10, 10, 10]) == of_the_train
    assert named_as_cancelled(throw_spacing_mm=60) == set()


def test_an_arrangement_that_keeps_the_free_forces_from_being_worked_out_has_an_effect():
    warnings = xlcalc.check({"engine": ENGINE | {"rpm": 6000}, "layout": {"arrangement": "boxer"}}).warnings
    assert not any("layout.arrangement" in one and "no effect" in one for one in warnings)


def test_the_bank_angle_of_a_split_pin_has_no_effect_on_its_bob_weight():
    layout = {"bank_angle_deg": 60, "split_pin_deg": 60}
    case = {"engine": ENGINE | {"cylinders": 6}, "layout": layout, "balance": {"target_factor": 0.5}}
    assert any("layout.bank_angle_deg" in one and "no effect" in one for one in xlcalc.check(case).warnings)
