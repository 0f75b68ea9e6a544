"""From a case's keys to the JSON. No two inputs of a case are equal, so one wired in another's place shows."""

import numpy as np
import pytest
import reference
from pytest import approx
from wired import BAR, ENGINE, GAS, LAYOUTS, PIN, SHAFT, column, some

from xlcalc import functions as xl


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


def test_rod(check):
    rod = {"shape": "h", "height_mm": 19, "width_mm": 24, "flange_mm": 3.5, "web_mm": 4.5, "yield_mpa": 640}
    rod |= {"young_mpa": 198000, "density_kg_m3": 7650, "safety_factor": 1.9, "admissible_mpa": 270}
    rod |= {"length_factor_swing": 0.95, "length_factor_across": 0.65, "oscillating_share": 0.7}
    checks, figures = check("rod", rod=rod)
    area, swing, across = 7 * 19 + 17 * 4.5, (7 * 19**3 + 17 * 4.5**3) / 12, (19 * 24**3 - 14.5 * 17**3) / 12
    shank = reference.cylinder(ENGINE, BAR, 8300)["shank"]
    force, natural = max(GAS, shank.max()), np.pi / 2 * np.sqrt(198e9 * swing * 1e-12 / (0.7 * 0.61 * 0.141**3))
    euler = [np.pi**2 * 198000 * inertia / (k * 141) ** 2 for inertia, k in ((swing, 0.95), (across, 0.65))]
    rank = natural / (8300 / 120)
    expected = {
        "tension": (-shank.min() / area, 270),
        "compression": (force / area, 270),
        "harmonic_rank": (rank, 10),
        "rankine_swing": (force / area + force * 640 / euler[0], 640 / 1.9),
        "rankine_across": (force / area + force * 640 / euler[1], 640 / 1.9),
        "dynamic_buckling": (force, (1 - 1 / (4 * rank**2)) / (1 / (640 * area) + 1 / min(euler)) / 1.9),
    }
    assert {id: (one["value"], one["limit"]) for id, one in checks.items()} == {
        id: approx(pair, rel=1e-5) for id, pair in expected.items()
    }
    assert checks["harmonic_rank"]["utilisation"] == approx(10 / rank) and checks["rankine_swing"]["origin"] == "user"
    whip = 7650e-12 * area * (8300 * np.pi / 30) ** 2 * 43.5
    assert figures["whip_stress"] == approx(whip * 141**2 / (9 * 3**0.5) * 9.5 / swing)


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


def test_engine_and_layout(check):
    layout = LAYOUTS["three"][0] | {"throw_spacing_mm": 91, "counterweight_kg_mm": 19.14}  # it offsets the big end
    one, omega = reference.cylinder(ENGINE, BAR, 8300), 8300 * np.pi / 30
    torque, mean = (
        reference.throws(ENGINE, BAR, 8300, [[0], [480], [240]])[-1][3] / 1e3,
        one["tangential"].mean() * 0.0435,
    )
    _, figures = check("layout", layout=layout)
    expected = {"mean_torque": 3 * mean, "greatest_torque": torque.max(), "least_torque": torque.min()}
    expected |= {"power": 3 * mean * omega / 1e3, "free_moment_1": 3**0.5 * 0.69 * 0.0435 * omega**2 * 0.091}
    assert some(figures, expected) == approx(expected, rel=1e-5) and figures["free_force_1"] == 0
    _, figures = check("engine", layout=layout)
    expected = {"peak_pressure": 41, "peak_angle": 12, "mean_torque": mean, "power": mean * omega / 1e3}
    expected |= {"imep": 4 * np.pi * mean / (np.pi * 0.079**2 / 4 * 0.087) / 1e5, "piston_speed": 0.087 * 8300 / 30}
    expected |= {"big_end_force": np.hypot(one["radial"], one["tangential"]).max(), "small_end_force": one["pin"].max()}
    assert some(figures, expected) == approx(expected, rel=1e-5)


def test_bearings(check):
    """The loads come from the reference; the solver, which the validation holds, is called directly."""
    oil = {"viscosity_mpas": 9.5, "thermoviscosity_per_k": 0.021, "supply_c": 96, "supply_gauge_bar": 3.4}
    oil |= {"oil_density_kg_m3": 855, "specific_heat_j_kg_k": 2100, "heat_share": 0.8}
    shell = {"length_mm": 19, "radial_clearance_um": 27, "hole_diameter_mm": 4.5, "film_limit_um": 0.7}
    shell |= {"specific_load_limit_mpa": 52, "temperature_limit_c": 171, "peak_pressure_limit_mpa": 310}
    main = {"length_mm": 23, "radial_clearance_um": 31, "groove_width_mm": 2.5}
    layout = LAYOUTS["three"][0] | {"counterweight_kg_mm": 13}
    case = {"crankshaft": SHAFT, "layout": layout, "oil": oil, "big_end": shell, "main_bearings": main}
    options, one = {key: oil[key] for key in list(oil)[1:]}, reference.cylinder(ENGINE, BAR, 8300)

    table = np.column_stack([reference.DEGREES, one["big_end"], one["journal_rpm"]])
    alone = dict(xl.BEARING_SUMMARY(table, 8300, 47, 19, 27, 9.5, options | {"hole_diameter_mm": 4.5}))
    checks, _ = check("big_end", **case)
    expected = {"min_film": alone["min_film_um"], "specific_load": np.hypot(*one["big_end"].T).max() / (47 * 19)}
    expected |= {"temperature": alone["temperature_c"], "peak_pressure": alone["peak_pressure_mpa"]}
    assert column(checks, "value") == approx(expected, rel=1e-3)
    assert list(column(checks, "limit").values()) == [0.7, 52, 171, 310]

    second = reference.on_throws(ENGINE, BAR, 8300, [0, 480], 13).mean(axis=0)
    table = np.column_stack([reference.DEGREES, second.real, second.imag])
    alone = dict(xl.BEARING_SUMMARY(table, 8300, 54, 23, 31, 9.5, options | {"groove_width_mm": 2.5}))
    checks, _ = check("main_2", **case)
    assert checks["min_film"]["value"] == approx(alone["min_film_um"], rel=1e-3)
    assert checks["specific_load"]["value"] == approx(abs(second).max() / (54 * 20.5), rel=1e-5)

    checks, _ = check("small_end", pin=PIN, oil={"viscosity_mpas": 6}, small_end={"radial_clearance_um": 7})
    assert checks["specific_load"]["value"] == approx(one["pin"].max() / (23 * 22), rel=1e-5)


THREAD = np.pi / 4 * (9 - 0.9382) ** 2  # mm², the stress area of an M9 × 1 by ISO 898-1


@pytest.mark.parametrize(
    ("own", "preload", "area"),
    [
        ({"preload_n": 33000}, 33000, THREAD),
        ({"tightening_nm": 47, "nut_factor": 0.14, "shank_area_mm2": 62}, 47 / 0.14 / 0.009, THREAD),
        ({"stretch_mm": 0.15, "bolt_length_mm": 44, "young_mpa": 201000}, 0.15 / 44 * 201000 * THREAD, THREAD),
        ({"stretch_mm": 0.15, "bolt_length_mm": 44, "shank_area_mm2": 42}, 0.15 / 44 * 210000 * 42, 42),
        ({"stretch_mm": 0.15, "bolt_length_mm": 44, "shank_area_mm2": 62}, 0.15 / 44 * 210000 * 62, THREAD),
    ],
)
def test_bolts(check, own, preload, area):
    """At the overrun's top dead centre, the bolts hold the big end's load less the whirl of the cap."""
    bolts = {"thread_mm": 9, "pitch_mm": 1, "bolt_count": 3, "cap_kg": 0.13, "crush_n": 2700, "load_share": 0.22}
    bolts |= {"proof_mpa": 830, "amplitude_limit_mpa": 55} | own
    checks, figures = check("bolts", ENGINE | {"max_rpm": 9100}, bolts=bolts)
    pull = -reference.cylinder(ENGINE, 1.1, 9100)["big_end"][0, 0]
    load, opening = (pull - 0.13 * 0.0435 * (9100 * np.pi / 30) ** 2) / 3, (preload - 2700) / 0.78
    expected = {"load": load, "stress": (preload + 0.22 * load) / area, "amplitude": 0.11 * load / area}
    assert column(checks, "value") == approx(expected, rel=1e-4)
    assert column(checks, "limit") == approx({"load": opening, "stress": 830, "amplitude": 55}, rel=1e-4)
    assert (checks["load"]["flag_limit"], figures["preload"]) == approx((preload / 2, preload), rel=1e-4)
    assert figures["opening_speed"] == approx(9100 * (opening / load) ** 0.5, rel=1e-4)
    assert checks["stress"]["verdict"] == ("pass" if expected["stress"] < 830 else "fail")


@pytest.mark.parametrize(("element", "power"), [("ball", 3), ("roller", 10 / 3)])
def test_rolling_bearings(check, element, power):
    """ISO 281, with each degree weighted by the turns that the bearing makes in it."""
    big_end = {"element": element, "dynamic_rating_n": 61000, "static_rating_n": 52000, "life_limit_h": 420}
    mains = {"element": element, "dynamic_rating_n": 47000, "static_rating_n": 9000, "life_limit_h": 70}
    layout = LAYOUTS["three"][0] | {"counterweight_kg_mm": 13}
    one, throws = reference.cylinder(ENGINE, BAR, 8300), reference.on_throws(ENGINE, BAR, 8300, [0, 480, 240], 13)
    for part, bearing, force, rpm in (
        ("rolling_big_end", big_end, np.hypot(*one["big_end"].T), one["journal_rpm"]),
        ("rolling_main_1", mains, abs(throws[0]) / 2, np.full(720, 8300)),
        ("rolling_main_3", mains, abs(throws[1] + throws[2]) / 2, np.full(720, 8300)),
    ):
        checks, figures = check(part, layout=layout, rolling_big_end=big_end, rolling_mains=mains)
        load = np.average(force**power, weights=rpm) ** (1 / power)
        life = (bearing["dynamic_rating_n"] / load) ** power * 1e6 / (60 * rpm.mean())
        assert column(checks, "value") == approx({"max_load": force.max(), "life": life}, rel=1e-4)
        assert figures["equivalent_load"] == approx(load, rel=1e-5)
        assert column(checks, "utilisation") == approx(
            {"max_load": force.max() / bearing["static_rating_n"], "life": bearing["life_limit_h"] / life}, rel=1e-4
        )


def test_a_two_stroke_fires_at_every_turn(check):
    turn = np.minimum(BAR[:360] + BAR[360:] - 1.3, 41)
    engine, twice, layout = ENGINE | {"strokes": 2}, np.tile(turn, 2), {"firing_order": [1, 3, 2]}
    mean = reference.cylinder(ENGINE, twice, 8300)["tangential"].mean() * 0.0435
    _, figures = check("engine", engine, turn, layout=layout)
    expected = {"mean_torque": mean, "imep": 2 * np.pi * mean / (np.pi * 0.079**2 / 4 * 0.087) / 1e5}
    assert some(figures, expected) == approx(expected, rel=1e-5)
    throws = reference.throws(ENGINE, twice, 8300, [[0], [240], [120]])
    _, figures = check("layout", engine, turn, layout=layout)
    expected = {"mean_torque": 3 * mean, "greatest_torque": throws[-1][3].max() / 1e3}
    assert some(figures, expected) == approx(expected, rel=1e-5)
    _, figures = check("crankshaft", engine, turn, layout=layout, crankshaft=SHAFT)
    assert figures["cycle.torque"] == approx(max(abs(throw[3]).max() for throw in throws) / 1e3, rel=1e-5)


@pytest.mark.parametrize(("strokes", "bmep"), [(2, 7.36697), (4, 14.73394)])
@pytest.mark.parametrize("output", [{"torque_nm": 150}, {"power_kw": 130.37610}])
def test_the_stated_output_sets_the_mean_pressure(check, strokes, bmep, output):
    """150 N·m from 1279.33 cm³: the work of a turn, or of two, over the swept volume."""
    pressure = {"compression_ratio": 9, "intake_bar": 1.4, "losses_bar": 1.9} | output
    _, figures = check("engine", ENGINE | {"strokes": strokes}, pressure=pressure)
    assert (figures["bmep"], figures["imep"]) == approx((bmep, bmep + 1.9), rel=1e-5)
    assert figures["mean_torque"] == approx(150 / 3 * (bmep + 1.9) / bmep, rel=1e-5)
