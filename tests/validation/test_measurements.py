"""The bearing against two published rigs. Nothing is fitted to either. docs/validation.md gives the credits."""

import csv
from functools import cache

import numpy as np
import pytest
from pytest import approx
from samples import slow_but, turning

from xlcalc import functions as xl

# Ferron, Frêne and Boncompain (1983). The oil's 860 kg/m³ at 40 °C are 875 at 15 °C. The groove's length is assumed.
FERRON = (100, 80, 152, 27.7)
OIL = "supply_c=40; thermoviscosity_per_k=0.033; oil_density_kg_m3=875; specific_heat_j_kg_k=2000; surroundings=air"
FED = f"{OIL}; groove_width_mm=70; groove_span_deg=18; groove_middle_deg=180; supply_gauge_bar=0.7"
PEAK_MPA, MEAN_RISE, GREATEST_RISE = 1.26, 3.7, 9.0  # at 2000 rpm and 4 kN

# Sander and others (2015): the torque of the test bearing under 8 kN and of its two supports, N·m, by rpm.
TORQUES = {3000: 1.06, 1000: 0.544, 500: 0.43, 400: 0.46, 300: 0.58, 250: 0.747, 200: 1.076, 150: 1.71}
SHELLS = (
    "surfaces=rough; journal_roughness_um=0.2; shell_roughness_um=0.34; asperity_factor=0.001; "
    "contact_modulus_mpa=53300; boundary_friction=0.02; piezoviscosity_per_gpa=9.5; "
    "supply_gauge_bar=0; groove_width_mm=5; groove_middle_deg=180"
)
SUMMITS = f"summit_height_um={0.21 + 0.39}; summit_deviation_um={np.hypot(0.13, 0.28)}"
IN_THE_ROD = "groove_span_deg=12; housing=rod; housing_diameter_mm=100; shank_width_mm=50; housing_young_mpa=70000"
IN_A_SUPPORT = "groove_span_deg=180; housing=bulkhead; housing_diameter_mm=120"


@cache
def ferron(load=4000, rpm=2000, options=FED):
    return dict(xl.BEARING_STEADY(load, rpm, *FERRON, options))


def measured(reference_data, name):
    with (reference_data / "measured" / f"ferron-{name}.csv").open(encoding="utf-8") as file:
        return list(csv.reader(file))[1:]


def test_ferrons_peak_pressure_and_mean_rise():
    assert ferron()["peak_pressure_mpa"] == approx(PEAK_MPA, rel=0.03)
    assert ferron()["temperature_c"] - 40 == approx(MEAN_RISE, rel=0.2)
    assert ferron()["temperature_low_c"] < 40 + MEAN_RISE < ferron()["temperature_high_c"]


def test_the_hot_spot_falls_short_of_ferrons_by_under_a_third():
    assert 2 / 3 < (ferron()["hot_spot_c"] - 40) / GREATEST_RISE < 1


def test_a_rig_taken_for_an_engine_reads_too_cool():
    assert ferron(options=FED.replace("=air", "=engine"))["temperature_c"] - 40 < 0.8 * MEAN_RISE


def test_the_groove_opposite_the_load_takes_nothing_from_the_sommerfeld_number():
    pressure = 4000 / (0.1 * 0.08)
    assert ferron()["sommerfeld"] == approx(ferron()["viscosity_mpas"] / 1e3 * 2000 / 60 / pressure * (50e3 / 152) ** 2)


@pytest.mark.slow
def test_ferrons_pressure_taps(reference_data):
    rows = [row for row in measured(reference_data, "profiles") if row[2] == "pressure_mpa"]
    angle, pressure = np.array([row[3:] for row in rows], float).T
    field = np.array(xl.BEARING_FIELD(turning(4000), 2000, *FERRON, 0, FED)[1:])
    found = np.interp(angle + 180, field[:, 0], field[:, 11], period=360)
    assert np.sqrt(np.mean((found - pressure) ** 2)) < 0.03 * PEAK_MPA


@pytest.mark.slow
def test_ferrons_film_is_overstated_by_up_to_three_tenths(reference_data):
    for load, eccentricity in np.array(measured(reference_data, "eccentricity-2000rpm"), float):
        assert 1 < ferron(load)["min_film_um"] / (152 - 145 * eccentricity) < 1.3


@pytest.mark.slow
def test_ferrons_flow_is_overstated_at_equal_eccentricity(reference_data):
    eccentricity, share = np.array(measured(reference_data, "flow-4000rpm"), float).T
    runs = [ferron(load, 4000) for load in (2000, 3000, 4000, 6000, 8000, 10000, 12000)]
    found = np.interp(eccentricity, *np.array([(run["eccentricity"], run["side_flow_l_min"]) for run in runs]).T)
    ratios = found / (share * 0.08 * 152e-6 * 0.05 * 4000 * np.pi / 30 * 6e4)
    assert 1 < ratios.min() < ratios.max() < 1.5


def sander(rpm, summits=SUMMITS):
    test = dict(xl.BEARING_STEADY(8000, rpm, 47.8, 17.2, 23.9, 6.8, f"{SHELLS}; {IN_THE_ROD}; {summits}"))
    support = dict(xl.BEARING_STEADY(4000, rpm, 54, 25, 27, 6.8, f"{SHELLS}; {IN_A_SUPPORT}; {summits}"))
    return test["torque_nm"] + 2 * support["torque_nm"]


@pytest.mark.parametrize("rpm", slow_but([150], TORQUES))
def test_sanders_friction_curve(rpm):
    assert sander(rpm) == approx(TORQUES[rpm], rel=0.3)


@pytest.mark.slow
def test_without_the_summits_contact_is_seen_late():
    assert sander(150, summits="") < TORQUES[150] / 4
