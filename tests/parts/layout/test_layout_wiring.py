"""From the keys of [layout] to the places and the angles along the shaft, in mm and in degrees."""

import numpy as np
import pytest
from pytest import approx
from samples import four, values

from xlcalc import InputError
from xlcalc.case.build import build
from xlcalc.case.casefile import dict_case

VEE = {"firing_order": [1, 2], "bank_angle_deg": 90, "throw_angles_deg": [0]}
FLAT = {"bank_angle_deg": 180, "split_pin_deg": 180}


def shaft(layout, cylinders=None):
    return build(dict_case(four(layout=layout, engine__cylinders=cylinders, engine__bore_mm=78))).assembly.shaft


def weights(found):
    """Each as its unbalance in kg·mm, its angle, its place and its ratio."""
    return [
        approx((1e3 * one.unbalance, round(np.degrees(one.angle), 6) % 360, 1e3 * one.place, one.ratio))
        for one in found
    ]


@pytest.mark.parametrize(
    ("layout", "count", "places", "mains"),
    [
        ({"preset": "inline3", "throw_spacing_mm": 90}, 3, [0, 90, 180], [-45, 45, 135, 225]),
        ({"preset": "inline4", "throw_spacing_mm": 90, "mains": 3}, 4, [0, 90, 180, 270], [-45, 135, 315]),
        ({"preset": "inline3", "cylinder_places_mm": [10, 90, 210]}, 3, [10, 90, 210], [-40, 50, 150, 260]),
        (
            {"preset": "inline3", "cylinder_places_mm": [10, 90, 210], "throw_spacing_mm": 70},
            3,
            [10, 90, 210],
            [-25, 50, 150, 245],
        ),
        ({"preset": "twin_180", "cylinder_places_mm": [0, 80]}, 2, [0, 80], [-40, 40, 120]),
        ({"preset": "single", "throw_spacing_mm": 70}, 1, [0], [-35, 35]),
        ({"preset": "single", "main_places_mm": [-30, 50]}, 1, [0], [-30, 50]),
        (VEE | {"cylinder_places_mm": [-9, 11], "throw_spacing_mm": 80}, 2, [-9, 11], [-39, 41]),
        (VEE | {"cylinder_places_mm": [-9, 11], "main_places_mm": [-30, 50]}, 2, [-9, 11], [-30, 50]),
        (
            {"preset": "v6_60", "numbering": "by_bank", "cylinder_places_mm": [0, 100, 200, 30, 130, 230]},
            6,
            [0, 30, 100, 130, 200, 230],
            [-35, 65, 165, 265],
        ),
        ({"preset": "boxer2", "throw_spacing_mm": 40}, 2, [0, 40], [-20, 60]),
        ({"preset": "boxer4", "throw_spacing_mm": 50}, 4, [0, 50, 100, 150], [-25, 25, 75, 125, 175]),
        (FLAT | {"firing_order": [1, 2], "throw_spacing_mm": 40}, 2, [0, 40], [-20, 60]),
        (FLAT | {"firing_order": [1, 3, 2, 4], "throw_spacing_mm": 100}, 4, [0, 50, 100, 150], [-25, 75, 175]),
    ],
)
def test_the_places_of_the_cylinders_and_the_mains(layout, count, places, mains):
    found = shaft(layout, count)
    assert (1e3 * np.array(found.places), 1e3 * np.array(found.mains)) == (approx(places), approx(mains))
    assert found.is_measured and found.is_span_known


def test_without_a_length_the_mains_share_each_throw_evenly():
    for layout, is_measured in (
        ({"preset": "inline3"}, False),
        ({"preset": "single", "cylinder_places_mm": [5]}, True),
    ):
        found = shaft(layout)
        assert (found.is_measured, found.is_span_known) == (is_measured, False)
        assert found.supports_of(0) == found.supports_of(found.throws - 1) == [(0.5, 0), (0.5, 0)]


def test_only_the_throws_at_the_ends_of_a_span_have_a_main_beside_them():
    found = shaft({"preset": "inline4", "throw_spacing_mm": 100, "main_places_mm": [-40, 260, 350]})
    expected = [[(260 / 300, 0.04)], [], [(0.8, 0.06)], [(50 / 90, 0.04), (40 / 90, 0.05)]]
    assert [list(map(approx, found.supports_of(throw))) for throw in range(4)] == expected
    assert (found.shares(0.44), found.shares(-0.1)) == (approx([0, -1, 2]), approx([1.2, -0.2, 0]))


@pytest.mark.parametrize(
    ("layout", "expected"),
    [
        ({"preset": "inline3", "counterweight_kg_mm": [5, 6, 7]}, [(5, 180, 0, 1), (6, 300, 90, 1), (7, 60, 180, 1)]),
        ({"preset": "v6_60", "counterweight_kg_mm": 5}, [(5, 150, 0, 1), (5, 270, 90, 1), (5, 30, 180, 1)]),
        (
            {"preset": "boxer4", "counterweight_kg_mm": [5, 7]},
            [(5, 180, 0, 1), (5, 0, 90, 1), (7, 0, 180, 1), (7, 180, 270, 1)],
        ),
        ({"preset": "twin_180", "counterweight_kg_mm": 5}, [(5, 180, 0, 1), (5, 0, 90, 1)]),
        (
            {"preset": "single", "counterweight_kg_mm": [5, 6], "counterweight_angles_deg": [170, 200]},
            [(5, 170, 0, 1), (6, 200, 0, 1)],
        ),
        (
            {
                "preset": "single",
                "counterweight_kg_mm": 5,
                "counterweight_angles_deg": 170,
                "counterweight_places_mm": 12,
            },
            [(5, 170, 12, 1)],
        ),
    ],
)
def test_the_counterweights(layout, expected):
    assert weights(shaft(layout | {"throw_spacing_mm": 90}).counterweights) == expected


@pytest.mark.parametrize(("places", "expected"), [(None, [135, 135]), ([20, 250], [20, 250])])
def test_the_balance_shafts(places, expected):
    layout = {"preset": "inline4", "throw_spacing_mm": 90, "balancer_kg_mm": [4, 5], "balancer_ratios": [2, -1]}
    found = shaft(layout | {"balancer_angles_deg": [170, 20], "balancer_places_mm": places})
    assert weights(found.balancers) == [(4, 170, expected[0], 2), (5, 20, expected[1], -1)]


WEIGHT = {"counterweight_kg_mm": [5], "counterweight_angles_deg": [170]}


@pytest.mark.parametrize(
    ("layout", "count", "words"),
    [
        (WEIGHT | {"preset": "twin_180", "throw_spacing_mm": 90}, 2, "counterweight_places_mm must list 1"),
        (WEIGHT | {"preset": "twin_180", "counterweight_places_mm": [9]}, 2, "needs throw_spacing_mm"),
        (WEIGHT | {"preset": "single", "counterweight_places_mm": [9]}, 1, "needs main_places_mm"),
        ({"preset": "single", "counterweight_kg_mm": 5, "counterweight_places_mm": 9}, 1, "angles_deg must list 1"),
        (VEE | {"cylinder_places_mm": [-9, 11]}, 2, "need main_places_mm"),
        (VEE | {"split_pin_deg": 180, "counterweight_kg_mm": 5}, 2, "faces neither"),
        ({"preset": "twin_180", "main_places_mm": [-30, 130], "throw_spacing_mm": 90, "mains": 3}, 2, "must list 3"),
        ({"preset": "single", "belt_n": 900, "belt_place_mm": -90}, 1, "needs throw_spacing_mm"),
        ({"preset": "inline4"}, 3, "has 4 cylinders"),
        ({"throw_spacing_mm": 90, "shaft_model": "elastic"}, 3, "needs a firing_order"),
        ({"firing_order": [1, 2, 3], "bank_angle_deg": 90, "numbering": "by_bank"}, 3, "two equal banks"),
        (VEE | {"arrangement": "inline"}, 2, "does not go with"),
    ],
)
def test_what_cannot_be_placed_is_refused(layout, count, words):
    with pytest.raises(InputError, match=words):
        shaft(layout, count)


@pytest.mark.parametrize(
    ("layout", "firings", "banks", "numbers"),
    [
        ({"preset": "twin_270"}, [0, 270], [0, 0], [1, 2]),
        ({"preset": "v2_45"}, [0, 405], [0, 45], [1, 2]),
        ({"preset": "inline5"}, [0, 144, 576, 288, 432], [0] * 5, [1, 2, 3, 4, 5]),
        ({"preset": "boxer6"}, [0, 360, 240, 600, 480, 120], [0, 180] * 3, [1, 2, 3, 4, 5, 6]),
        (
            {"preset": "v8_flat", "numbering": "by_bank"},
            [0, 450, 540, 270, 180, 630, 360, 90],
            [0, 90] * 4,
            [1, 5, 2, 6, 3, 7, 4, 8],
        ),
    ],
)
def test_when_each_cylinder_fires(layout, firings, banks, numbers):
    found = [(np.degrees(one.firing), np.degrees(one.bank), one.number) for one in shaft(layout).cylinders]
    assert found == list(map(approx, zip(firings, banks, numbers, strict=True)))


@pytest.mark.parametrize(
    ("layout", "count", "words"),
    [
        ({"preset": "boxer4", "throw_angles_deg": [30, 210, 210, 30.06]}, 4, "180° apart"),
        ({"preset": "boxer6", "throw_angles_deg": [0, 180, 240, 60, 120, 310]}, 6, "180° apart"),
        ({"preset": "twin_180", "throw_spacing_mm": 90, "main_places_mm": [10, 200]}, 2, "between two main"),
        ({"preset": "twin_180", "throw_spacing_mm": 90, "main_places_mm": [-50, 80]}, 2, "between two main"),
        ({"preset": "twin_180", "main_places_mm": [-50, 80]}, 2, "needs throw_spacing_mm"),
        ({"preset": "twin_180", "mains": 4}, 2, "one of: 2, 3;"),
        ({"preset": "single", "balancer_angles_deg": [10]}, 1, "needs balancer_kg_mm"),
        ({"preset": "single", "balancer_places_mm": [10]}, 1, "needs balancer_kg_mm"),
        ({"preset": "single", "balancer_kg_mm": [10]}, 1, "balancer_angles_deg must list"),
    ],
)
def test_a_slip_in_one_key_of_several_is_refused(layout, count, words):
    with pytest.raises(InputError, match=words):
        shaft(layout, count)


@pytest.mark.parametrize(
    ("layout", "count", "same"),
    [
        ({"preset": "boxer4", "throw_angles_deg": [30, 210, 210, 30]}, 4, {"preset": "boxer4"}),
        ({"preset": "boxer6", "throw_angles_deg": [0, 180, 240, 60, 120, 300]}, 6, {"preset": "boxer6"}),
        ({"bank_angle_deg": -180, "split_pin_deg": -180}, 2, {"preset": "boxer2"}),
        ({"preset": "v6_90", "bank_angle_deg": -90, "split_pin_deg": -30}, 6, {"preset": "v6_90"}),
    ],
)
def test_two_ways_to_say_one_crankshaft(layout, count, same):
    one, other = ([(c.throw, c.bank, c.firing) for c in shaft(keys, count).cylinders] for keys in (layout, same))
    assert np.array(one) == approx(np.array(other))


def test_a_two_stroke_boxer_fires_in_pairs():
    found = build(dict_case(four(layout={"preset": "boxer4"}, engine__strokes=2))).assembly.shaft
    assert np.degrees([one.firing for one in found.cylinders]) == approx([0, 0, 180, 180], abs=1e-6)


def test_a_shaft_of_unknown_length_counts_in_throws_and_has_no_moments():
    for preset, mains in (("single", (-0.5, 0.5)), ("twin_180", (-0.5, 0.5, 1.5))):
        assert shaft({"preset": preset}).mains == mains
    assert "layout.free_moment_1" not in values(four("layout"))


@pytest.mark.parametrize(("cylinders", "strokes", "is_known"), [(2, 4, True), (3, 2, False)])
def test_the_order_of_a_twin_goes_without_saying(cylinders, strokes, is_known):
    case = four("pin", engine__cylinders=cylinders, engine__strokes=strokes)
    assert build(dict_case(case)).assembly.order_known == is_known
