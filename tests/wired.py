"""The engine of the wiring tests. No two of its inputs are equal, so one that is wired in another's place shows."""

from functools import cache

import numpy as np
import reference

from xlcalc.physics.geometry.throw import Stub, Throw
from xlcalc.physics.throw.elements import factors_of

ENGINE = {"fuel": "petrol", "cylinders": 3, "rpm": 8300, "bore_mm": 79, "stroke_mm": 87, "rod_length_mm": 141}
ENGINE |= {"piston_kg": 0.52, "rod_kg": 0.61, "small_end_kg": 0.17, "crankcase_bar": 1.1}
SHAFT = {"journal_diameter_mm": 54, "journal_length_mm": 25, "crankpin_diameter_mm": 47, "crankpin_length_mm": 43}
SHAFT |= {"web_width_mm": 84, "web_thickness_mm": 21, "journal_bore_mm": 12, "crankpin_bore_mm": 16}
PIN = {"outer_diameter_mm": 23, "inner_diameter_mm": 14, "pin_length_mm": 61, "boss_gap_mm": 26}
PIN |= {"small_end_width_mm": 22, "boss_diameter_mm": 37, "young_mpa": 205000, "steel": "15cr3", "duty": "car"}
PIN |= {"bosses": "rigid", "diametral_clearance_um": 11, "boss_pressure_limit_mpa": 58, "mounting": "fixed"}
BAR = reference.trace(41)
GAS = (41 - 1.1) / 10 * np.pi * 79**2 / 4
# Layout, cylinders, and the firing angles of the rods on each crankpin.
LAYOUTS = {
    "three": ({"firing_order": [1, 3, 2]}, 3, [[0], [480], [240]]),
    "six": ({"firing_order": [1, 5, 3, 6, 2, 4]}, 6, [[0], [480], [240], [600], [120], [360]]),
    "v8": (
        {"firing_order": [1, 8, 4, 3, 6, 5, 7, 2], "bank_angle_deg": -90},
        8,
        [[0, 630], [270, 180], [450, 360], [540, 90]],
    ),
}


def column(checks, key):
    return {id: check[key] for id, check in checks.items()}


def some(figures, expected):
    """Those of the figures for which a value is expected."""
    return {id: figures[id] for id in expected}


OMEGA, ONE, SLOW = 8300 * np.pi / 30, reference.cylinder(ENGINE, BAR, 8300), reference.cylinder(ENGINE, BAR, 0)
THETA = np.radians(reference.DEGREES)
HEIGHT = 0.0435 * np.cos(THETA) + np.sqrt(0.141**2 - (0.0435 * np.sin(THETA)) ** 2)  # of the piston's pin, m
ROD = {"shape": "i", "height_mm": 24, "width_mm": 17, "flange_mm": 3.5, "web_mm": 4.5, "yield_mpa": 640}


def derivative(values, order=1):
    """By time, of values over two turns."""
    return np.fft.irfft(np.fft.rfft(values) * (0.5j * OMEGA * np.arange(361)) ** order)


THREE = LAYOUTS["three"][0]
FILLETED = SHAFT | {"crankpin_fillet_mm": 2.6, "journal_fillet_mm": 3.3, "tensile_mpa": 880, "oil_hole_mm": 5.2}
FACTORS = {"alpha_bending": 2.9, "alpha_torsion": 1.8, "beta_bending": 2.4, "beta_radial": 3.5, "beta_torsion": 1.6}
FACTORED = FILLETED | FACTORS | {"gamma_bending": 2.7, "gamma_torsion": 3.8, "forging": "drop"}


@cache
def solid_throw(journal=25):
    """The throw of SHAFT by finite elements, without their fit, for a modulus of 1. It has usual fillets."""
    crankpin, journal = Stub(0.047, 0.043, 0.002115, 0, 0.016), Stub(0.054, journal / 1e3, 0.002115, 0, 0.012)
    return factors_of(Throw(crankpin, journal, 0.0435, 0.021, 0.084))
