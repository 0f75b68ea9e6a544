"""From a case's keys to the checks of the pin, against a calculation that is made afresh."""

import numpy as np
import reference
from pytest import approx
from wired import BAR, ENGINE, GAS, PIN, column

from xlcalc import functions as xl


def test_the_ring_s_stresses_are_at_the_bore_and_the_outside(check):
    """Winkler's curved beam under the load, where the wall carries no normal force."""
    _, figures = check("pin", pin=PIN)
    inner, outer = PIN["inner_diameter_mm"] / 2, PIN["outer_diameter_mm"] / 2
    mean, wall = (inner + outer) / 2, outer - inner
    neutral = mean - wall**2 / (12 * mean)
    assert figures["ring_top_inner"] / figures["ring_top_outer"] == approx(
        (1 - neutral / inner) / (1 - neutral / outer)
    )


def test_pin(check):
    checks, figures = check("pin", pin=PIN)
    force = reference.cylinder(ENGINE, BAR, 8300)["pin"].max()
    expected = reference.pin_results(PIN, GAS) | {
        f"cycle.{id}": v for id, v in reference.pin_results(PIN, force).items()
    }
    assert force > GAS and column(checks, "value") == approx(expected, rel=1e-5)
    limits = [500, 0.15 * 79, 11, 0.125 * 179, 20, 58, 40]
    assert [checks[id]["limit"] for id in expected] == approx(limits * 2)
    assert [checks[id]["origin"] for id in expected][:7] == ["maker", *["fiche"] * 4, "user", "fiche"]
    assert figures["sliding_speed"] == approx(23 * 8300 * np.arctan(43.5 / 141) / 30000)
    assert [figures[f"deflection_limit_{kind}"] for kind in ("flexible", "rigid", "large_diesel")] == approx(
        [31.6, 11.85, 15.8]
    )
    sizes = GAS, 23, 14, 61, 26, 22
    for id, function in {
        "longitudinal_classical": xl.PIN_SIGMA_LONG,
        "longitudinal_simplified": xl.PIN_SIGMA_LONG,
        "transverse_ring": xl.PIN_SIGMA_TRANS,
        "equivalent_simplified": xl.PIN_SIGMA_EQ,
        "deflection_simplified": xl.PIN_DEFLECTION,
        "ovalisation_ring": xl.PIN_OVALISATION,
        "ovalisation_simplified": xl.PIN_OVALISATION,
    }.items():  # which the validation holds against theory
        assert figures[id] == approx(function(*sizes, {"method": id.partition("_")[2], "young_mpa": 205000}))


def test_the_pins_own_limit_and_one_rule(check):
    checks, _ = check("pin", ENGINE | {"rpm": 900}, pin=PIN | {"admissible_mpa": 333, "ovalisation_rule": "bore"})
    assert (checks["equivalent_schlaefke"]["limit"], checks["equivalent_schlaefke"]["origin"]) == (333, "user")
    assert [id for id in checks if "oval" in id and "cycle" not in id] == ["ovalisation_bore"]
