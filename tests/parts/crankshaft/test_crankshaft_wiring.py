"""From a case's keys to the checks of the crankshaft, against a calculation that is made afresh."""

import numpy as np
import pytest
import reference
from pytest import approx
from wired import BAR, ENGINE, GAS, LAYOUTS, SHAFT, column


@pytest.mark.parametrize("name", LAYOUTS)
def test_crankshaft(check, name):
    layout, count, firings = LAYOUTS[name]
    checks, figures = check("crankshaft", ENGINE | {"cylinders": count}, crankshaft=SHAFT, layout=layout)
    table = 0.282, 0.745  # at a/b = 4
    slow = reference.cylinder(ENGINE, BAR, 0)
    radial, tangential = (slow[force][row := slow["tangential"].argmax()] for force in ("radial", "tangential"))
    expected = {f"first.{id}": s for id, s in reference.throw_stresses(SHAFT, GAS, 0, 0, 0, *table)["first"].items()}
    second = reference.throw_stresses(SHAFT, radial, tangential, tangential * 43.5, tangential * 43.5 / 2, *table)
    expected |= {f"second.{id}": stress for id, stress in second["second"].items()}
    n, t, before, after = np.swapaxes(reference.throws(ENGINE, BAR, 8300, firings), 0, 1)
    torque = np.maximum(abs(before), abs(after))
    for position, places in reference.throw_stresses(SHAFT, n, t, torque, (before + after) / 2, *table).items():
        for id, stress in places.items():
            if stress.max() > expected[f"{position}.{id}"]:
                expected[f"cycle.{position}.{id}"] = stress.max()
            if position == "second":
                at = (int(figures[f"cycle.second.{id}.{what}"]) for what in ("throw", "angle"))
                assert stress[next(at) - 1, round(figures[f"cycle.second.{id}.angle"])] == approx(
                    stress.max(), rel=1e-5
                )
    assert column(checks, "value") == approx(expected, rel=1e-5) and len(expected) == 16
    assert (figures["second.angle"], figures["cycle.torque"]) == approx((row, torque.max() / 1e3), rel=1e-5)
    limits = {"first.journal": (80, 130), "first.web": (130, 150), "first.crankpin": (160, 240)}
    limits |= {"second.journal": (110, 120), "second.crankpin": (160, 240), "second.web_corner": (170, 190)}
    limits |= {"second.web_long_side": (140, 170), "second.web_short_side": (120, 180)}
    for id, one in checks.items():
        mean, limit = limits[id.removeprefix("cycle.")]
        assert (one["mean"], one["limit"], one["origin"]) == (mean, limit, "fiche")
        assert one["source"].endswith("VI.3" if "first" in id else "VI.4")
        assert (one["verdict"], one["flagged"]) == (
            "fail" if one["value"] > limit else "pass",
            mean < one["value"] <= limit,
        )


def test_a_torque_ratio_of_the_users_own(check):
    _, figures = check("crankshaft", crankshaft=SHAFT | {"torque_ratio": 1.35})
    assert figures["second.torque"] == approx(1.35 * 43.5 * reference.cylinder(ENGINE, BAR, 0)["tangential"].max())


def test_without_a_firing_order_the_last_journal_still_takes_the_whole_torque(check):
    _, figures = check("crankshaft", crankshaft=SHAFT)
    first, _, last = reference.throws(ENGINE, BAR, 8300, [[0], [240], [480]])
    assert figures["cycle.torque"] == approx(np.abs([first[3], last[2], last[3]]).max() / 1e3, rel=1e-5)


def test_a_split_pin_carries_at_least_each_of_its_rods(check):
    """The two rods of this throw pull against each other, and would cancel."""
    layout = {"firing_order": [1, 2], "bank_angle_deg": 179, "split_pin_deg": 181 - 360}
    _, figures = check("crankshaft", ENGINE | {"cylinders": 2}, crankshaft=SHAFT, layout=layout)
    assert figures["cycle.radial"] == approx(abs(reference.cylinder(ENGINE, BAR, 8300)["radial"]).max(), rel=1e-5)
