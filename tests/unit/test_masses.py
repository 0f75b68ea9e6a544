"""The masses from dimensions, against a numerical integration of the same shapes, and their way into the checks."""

import math
import random

import numpy as np
import pytest
from pytest import approx
from samples import four, values
from scipy.spatial import ConvexHull

import xlcalc

STEEL = 7800e-9  # kg/mm³


def integrated(depth, reach):
    """Sum a body cell by cell. `depth` gives its mass per area at x and y, in mm. The results are in kg and mm."""
    step = 2 * reach / 1500
    x, y = np.meshgrid(*[np.arange(-reach + step / 2, reach, step)] * 2)
    mass = depth(x, y) * step**2
    return mass.sum(), (mass * x).sum(), (mass * (x * x + y * y)).sum()


def within(x, y, centre, diameter):
    return np.hypot(x - centre, y) <= diameter / 2


def random_throw(dice):
    sizes = {"journal_diameter_mm": (50, 70), "journal_length_mm": (20, 30), "crankpin_diameter_mm": (42, 56)}
    sizes |= {"crankpin_length_mm": (20, 28), "web_width_mm": (80, 105), "web_thickness_mm": (14, 24)}
    sizes |= {"journal_bore_mm": (0, 25), "crankpin_bore_mm": (0, 25)}
    sizes |= {"counterweight_radius_mm": (60, 90), "counterweight_span_deg": (90, 180)}
    return {key: dice.uniform(*span) for key, span in sizes.items()}


def within_the_hull(x, y, circles):
    """Qhull's hull of many points on the circles. Its upper edge gives the half width at each x."""
    points = np.concatenate([centre + radius * np.exp(1j * np.linspace(0, np.pi, 2000)) for centre, radius in circles])
    edge = np.sort_complex(points[ConvexHull(np.column_stack([points.real, points.imag])).vertices])
    return np.abs(y) < np.interp(x, edge.real, edge.imag, left=0, right=0)


def throw_depth(s, crank_radius):
    """The fillets are the usual ones, and a bore narrows within the web to stay one radius clear of the other's."""
    fillet, web = 0.045 * s["crankpin_diameter_mm"], s["web_thickness_mm"]
    journal, crankpin = s["journal_diameter_mm"] / 2, s["crankpin_diameter_mm"] / 2
    shoulder = fillet + 0.08 * crankpin
    circles = [(0, journal + shoulder), (crank_radius, crankpin + shoulder)]
    circles.append(((journal + crank_radius - crankpin) / 2, s["web_width_mm"] / 2))

    def depth(x, y):
        in_the_sector = np.degrees(np.abs(np.arctan2(y, -x))) < s["counterweight_span_deg"] / 2
        face = within_the_hull(x, y, circles) | (in_the_sector & (np.hypot(x, y) <= s["counterweight_radius_mm"]))
        total = 2 * web * face.astype(float)
        for name, centre, other in (("journal", 0.0, crankpin), ("crankpin", crank_radius, journal)):
            length, diameter, bore = (s[f"{name}_{size}_mm"] for size in ("length", "diameter", "bore"))
            total += length * within(x, y, centre, diameter) - (length + web) * within(x, y, centre, bore)
            total -= web * within(x, y, centre, min(bore, 2 * (crank_radius - other - 2 * fillet)))
            inside = diameter / 2 + fillet - np.hypot(x - centre, y)
            total += 2 * (inside < fillet) * (fillet - np.sqrt(fillet**2 - np.clip(inside, 0, fillet) ** 2))
        return STEEL * total

    return depth


@pytest.mark.parametrize("seed", range(4))
def test_a_throw(seed):
    sizes = random_throw(random.Random(seed))
    found, (mass, moment, inertia) = values(four(crankshaft=sizes)), integrated(throw_depth(sizes, 43), 100)
    assert found["throw.mass"] == approx(mass, rel=0.002)
    assert found["throw.inertia"] == approx(inertia * 1e-6, rel=0.002)
    assert found["throw.unbalance"] == approx(-moment, rel=0.01, abs=0.05)


ROD = {"shape": "i", "height_mm": 22, "width_mm": 15, "flange_mm": 4, "web_mm": 4.5, "yield_mpa": 700}
ROD |= {"eye_bore_mm": 24, "eye_diameter_mm": 33, "eye_width_mm": 20}
ROD |= {"cap_bore_mm": 51, "cap_wall_mm": 9, "cap_width_mm": 20, "cap_clearance_um": 22}
WEIGHED = {"engine__rod_kg": 0.6, "engine__small_end_kg": 0.16}


def rod_depth(x, y):
    """With the shells down to a crankpin of 48 mm, and a bronze bush down to a pin of 22 mm."""
    big_end = within(x, y, 0, 69) & ~within(x, y, 0, 48)
    eye, bush = (within(x, y, 139, outer) & ~within(x, y, 139, inner) for outer, inner in ((33, 24), (24, 22)))
    between = (x > 0) & (x < 139) & ~within(x, y, 0, 69) & ~within(x, y, 139, 33)
    shank = (between & (np.abs(y) < 11)) * np.where(np.abs(y) > 7, 15, 4.5)
    return STEEL * (20 * big_end + 20 * eye + shank) + 8800e-9 * 20 * bush


def unweighed(**changes):
    case = four("crankshaft", "pin", rod=ROD, **{"engine__rod_kg": None, "engine__small_end_kg": None} | changes)
    return xlcalc.check(case)


def test_a_rod_and_its_way_into_the_forces():
    mass, moment, inertia = integrated(rod_depth, 187.5)
    own = {"engine__rod_kg": mass, "engine__small_end_kg": moment / 139}
    given = unweighed(**own, engine__rod_inertia_kg_mm2=inertia - moment**2 / mass)
    estimated = unweighed()
    reading = next(one for one in estimated.to_dict()["readings"] if "estimated from the dimensions of [rod]" in one)
    stated = [float(piece.partition(" = ")[2]) for piece in reading.rstrip(".").split(", ")]
    assert stated == approx([mass, moment / 139, inertia - moment**2 / mass], rel=0.005)
    for id in ("rod.tension_force", "engine.big_end_force", "engine.liner_force"):
        assert estimated.figures[id].value == approx(given.figures[id].value, rel=0.005)
    assert any("reads low" in warning for warning in estimated.warnings)
    assert not any("estimate" in text for text in [*given.warnings, *given.to_dict()["readings"]])


def test_a_shank_that_is_given_by_its_properties_weighs_as_a_rectangle_of_its_area():
    area, second_moment = 15 * 22, 15 * 22**3 / 12
    direct = {key: value for key, value in ROD.items() if key.startswith(("eye", "cap", "yield"))}
    direct |= {"area_mm2": area, "inertia_swing_mm4": second_moment, "inertia_across_mm4": 2356, "height_mm": 22}
    case = four("crankshaft", "pin", engine__rod_kg=None, engine__small_end_kg=None) | {"rod": direct}
    found, expected = values(case), unweighed(rod__shape="rectangle", rod__flange_mm=None, rod__web_mm=None).figures
    for id in ("rod.tension_force", "engine.big_end_force", "engine.liner_force"):
        assert found[id] == approx(expected[id].value)


def test_a_weighed_rod_takes_only_its_split_from_the_dimensions():
    mass, moment, _ = integrated(rod_depth, 187.5)
    found, expected = (
        unweighed(engine__rod_kg=0.6),
        unweighed(engine__rod_kg=0.6, engine__small_end_kg=0.6 * moment / 139 / mass),
    )
    assert found.figures["rod.tension_force"].value == approx(expected.figures["rod.tension_force"].value, rel=0.005)
    assert any("far from" in warning for warning in unweighed(engine__rod_kg=1.2).warnings)


@pytest.mark.parametrize(("weighed", "is_idle"), [({}, False), ({"engine__rod_kg": 0.6}, False), (WEIGHED, True)])
def test_the_sizes_of_an_unchecked_eye_count_if_a_mass_is_estimated_from_them(weighed, is_idle):
    warnings = unweighed(**weighed).warnings
    assert any("rod.eye_width_mm" in warning and "no effect" in warning for warning in warnings) == is_idle


def test_a_check_assumes_no_dimension_of_a_rod():
    with pytest.raises(xlcalc.InputError, match=r"engine\.rod_kg is missing"):
        unweighed(rod__cap_width_mm=None)
    with pytest.raises(xlcalc.InputError, match="make no rod"):
        unweighed(rod__cap_wall_mm=120)


FLYWHEEL = {"outer_diameters_mm": [290, 240], "inner_diameters_mm": [240, 40], "widths_mm": [30, 12]}


def flywheel_depth(x, y):
    return STEEL * (30 * within(x, y, 0, 290) - 18 * within(x, y, 0, 240) - 12 * within(x, y, 0, 40))


def test_torsion_and_the_mains_take_the_estimates_and_say_so():
    sizes = random_throw(random.Random(7))
    filling = {"journal_length_mm": 110 - 2 * sizes["web_thickness_mm"] - sizes["crankpin_length_mm"]}  # the span
    _, moment, inertia = integrated(throw_depth(sizes | filling, 43), 100)
    mass, _, of_the_flywheel = integrated(flywheel_depth, 150)
    mains = {"element": "roller", "dynamic_rating_n": 5e4}
    layout = {"preset": "inline4", "throw_spacing_mm": 110, "flywheel_place_mm": 440}
    estimated = xlcalc.check(four(crankshaft=sizes, layout=layout, flywheel=FLYWHEEL, torsion={}, rolling_mains=mains))
    layout |= {"counterweight_kg_mm": -moment, "flywheel_kg": mass}
    torsion = {"throw_inertia_kg_m2": inertia * 1e-6, "flywheel_inertia_kg_m2": of_the_flywheel * 1e-6}
    given = xlcalc.check(four(crankshaft=sizes, layout=layout, flywheel=FLYWHEEL, torsion=torsion, rolling_mains=mains))
    for id in ("torsion.frequency_1", "torsion.fluctuation", "rolling_main_3.max_load", "rolling_main_5.max_load"):
        assert estimated.figures[id].value == approx(given.figures[id].value, rel=0.003)
    assert estimated.figures["flywheel.mass"].value == approx(mass, rel=0.002)
    assert sum("is estimated from" in one for one in estimated.to_dict()["readings"]) == 4
    assert not any("estimate" in text or "far from" in text for text in [*given.warnings, *given.to_dict()["readings"]])


def test_a_figure_of_the_users_wins_and_one_that_disagrees_is_named():
    sizes, torsion = random_throw(random.Random(7)), {"throw_inertia_kg_m2": 0.002, "flywheel_inertia_kg_m2": 0.02}
    case = four("layout", crankshaft=sizes, flywheel=FLYWHEEL, torsion=torsion, layout__counterweight_kg_mm=200)
    warnings = " ".join(xlcalc.check(case).warnings)
    assert all(key in warnings for key in (*torsion, "layout.counterweight_kg_mm"))
    plain = four("layout", crankshaft={key: sizes[key] for key in sizes if "weight" not in key}, torsion=torsion)
    assert values(case)["torsion.frequency_1"] == values(plain)["torsion.frequency_1"]


def test_an_inertia_without_counterweights_is_warned_of_unless_there_are_none():
    case = four("crankshaft", "layout", torsion={"flywheel_inertia_kg_m2": 0.1})
    assert any("counts no counterweight" in warning for warning in xlcalc.check(case).warnings)
    case["crankshaft"]["counterweight_span_deg"] = 0
    assert not any("counts no counterweight" in warning for warning in xlcalc.check(case).warnings)


def test_the_halves_of_a_split_pin_point_apart_with_their_counterweights():
    sizes = random_throw(random.Random(7))
    shared, split = (
        values(four(crankshaft=sizes, layout={"preset": preset}, engine__cylinders=None))["throw.unbalance"]
        for preset in ("v8_cross", "v6_60")
    )
    assert split == approx(shared * math.cos(math.radians(30)))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"flywheel": FLYWHEEL | {"widths_mm": [30]}}, "widths_mm lists 1 values"),
        ({"flywheel": FLYWHEEL | {"inner_diameters_mm": [300, 40]}}, "leaves no ring"),
        ({"crankshaft__counterweight_span_deg": 120}, "needs crankshaft.counterweight_radius_mm"),
        ({"crankshaft__counterweight_radius_mm": 70}, "needs crankshaft.counterweight_span_deg"),
        ({"crankshaft__counterweight_radius_mm": 20, "crankshaft__counterweight_span_deg": 120}, "within the journal"),
        ({"torsion": {}}, r"Without \[flywheel\]"),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(xlcalc.InputError, match=words):
        xlcalc.check(four("crankshaft", "layout", **changes))
