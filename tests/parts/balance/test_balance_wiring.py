"""From a case's keys to the checks of the balance, against a calculation that is made afresh."""

import numpy as np
import pytest
from pytest import approx
from wired import column, some


@pytest.mark.parametrize(("target", "kind"), [(0.45, "hole_depth"), (0.85, "plug_length")])
def test_balance(check, target, kind):
    balance = {"crank_g": 3900, "hung_g": 260, "new_piston_g": 480, "new_rod_g": 590, "new_small_end_g": 165}
    balance |= {"target_factor": target, "radius_mm": 57, "holes": 3, "hole_angle_deg": 35, "drill_diameter_mm": 13}
    balance |= {"depth_limit_mm": 44, "plug_density_kg_m3": 17600, "density_kg_m3": 7700}
    checks, figures = check("balance", balance=balance)
    counterweight, bob = 610 + 260, 590 - 165 + target * (480 + 165)
    mass = (counterweight - bob) * 43.5 / (57 * (1 + 2 * np.cos(np.radians(35))) / 3)
    depth = abs(mass) / 3 * 1e6 / ((7700 if mass > 0 else 9900) * np.pi * 13**2 / 4)
    assert (column(checks, "value"), column(checks, "limit")) == (approx({kind: depth}), {kind: 44})
    expected = {
        "reciprocating_factor": 100 * (170 + 260) / (170 + 520),
        "static_factor": 100 * (5030 + 260) / (5030 - 260),
        "new_reciprocating_factor": 100 * (counterweight - 425) / 645,
        "new_static_factor": 100 * (4970 + 200) / (4970 - 200),
        "removal": mass,
        "final_factor": 100 * target,
        "bob_weight": bob,
        "first_order": max(target, 1 - target) * 0.645 * 0.0435 * (8300 * np.pi / 30) ** 2,
    }
    assert some(figures, expected) == approx(expected)
