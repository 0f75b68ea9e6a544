"""Which operating points a case has, and what each takes from the shared sections."""

import math
from dataclasses import astuple

import pytest
import reference
from pytest import approx
from samples import FOUR, four, turning

import xlcalc
from xlcalc import InputError
from xlcalc.case.build import build
from xlcalc.case.casefile import dict_case
from xlcalc.case.sheets import range_case
from xlcalc.core.units import BAR, RPM

SHEET = {"viscosity_40c_cst": 96, "viscosity_100c_cst": 14.4}
LAW = {"viscosity_mpas": 9, "thermoviscosity_per_k": 0.02, "supply_c": 90}
FED = FOUR["big_end"] | {"cavitation": "jfo", "hole_diameter_mm": 5}


def points(case):
    return {str(point.name): point for point in build(dict_case(case)).assembly.points}


@pytest.fixture
def trace(tmp_path):
    return lambda peak: reference.write_trace(tmp_path / f"{peak}.csv", reference.trace(peak))


@pytest.mark.parametrize(
    ("shared", "own", "lacks"),
    [
        ({"viscosity_mpas": 7}, {"viscosity_mpas": 5}, None),
        (LAW, {"supply_c": 110}, None),
        (LAW | {"supply_gauge_bar": 3}, {"supply_c": 110}, None),
        (SHEET | {"supply_c": 90}, {"temperature_c": 110}, None),
        (SHEET | {"temperature_c": 90}, {"supply_c": 110}, None),
        ({"supply_gauge_bar": 3}, {"viscosity_mpas": 5}, "oil.viscosity_mpas"),
        ({"viscosity_40c_cst": 96, "supply_c": 90}, {"viscosity_100c_cst": 14}, "oil.viscosity_mpas"),
        ({"viscosity_100c_cst": 14, "supply_c": 90}, {"viscosity_40c_cst": 96}, "oil.viscosity_mpas"),
        (SHEET, {"supply_c": 110}, "oil.temperature_c"),
        (LAW | {"supply_c": None}, {"supply_c": 110}, "oil.supply_c"),
        (
            LAW | {"thermoviscosity_per_k": None, "supply_gauge_bar": 3},
            {"thermoviscosity_per_k": 0.02},
            "oil.thermovis",
        ),
    ],
)
def test_the_main_point_is_left_out_only_if_its_oil_is_incomplete(shared, own, lacks):
    case = four(
        big_end=FOUR["big_end"] | {"hole_diameter_mm": 5}, oil=shared, operating=[{"name": "A", "rpm": 6000} | own]
    )
    assert list(points(case)) == (["A"] if lacks else ["A", "6000 rpm"])
    assert not lacks or any("no whole point" in one and lacks in one for one in xlcalc.check(case).warnings)


def test_a_fed_film_also_needs_the_pressure_of_its_supply():
    own = [{"name": "A", "rpm": 6000, "supply_gauge_bar": 4}]
    assert list(points(four("oil", big_end=FED, operating=own))) == ["A"]
    assert list(points(four("oil", big_end=FED, operating=own, oil__supply_gauge_bar=2))) == ["A", "6000 rpm"]
    assert list(points(four("oil", "big_end", operating=own))) == ["A", "6000 rpm"]


@pytest.mark.parametrize(
    ("changes", "listed", "expected"),
    [
        ({}, [{"rpm": 6000}], ["A"]),
        ({}, [{"rpm": 6000, "peak_bar": 75}], ["A"]),
        ({}, [{"rpm": 6000, "intake_bar": 1.1}], ["A", "6000 rpm"]),
        ({}, [{"peak_bar": 75}], ["A", "6000 rpm"]),
        ({"pressure__peak_bar": None}, [{"peak_bar": 60}, {"torque_nm": 150}], ["A", "B"]),
        ({"pressure__peak_bar": None}, [{"peak_bar": 60, "rpm": 3000}], ["A"]),
        ({"engine__rpm": None}, [{"rpm": 3000, "peak_bar": 60}], ["A"]),
        ({"pressure__compression_ratio": None}, [{"rpm": 6000, "compression_ratio": 9}], ["A"]),
    ],
)
def test_a_listed_point_stands_for_the_main_point_only_if_it_repeats_or_completes_it(changes, listed, expected):
    named = [{"name": name} | own for name, own in zip("AB", listed, strict=False)]
    assert list(points(four("rod", operating=named, **changes))) == expected


@pytest.mark.parametrize(
    ("changes", "listed"),
    [
        ({"pressure__compression_ratio": None}, [{"rpm": 3000, "compression_ratio": 9}]),
        ({"pressure__peak_bar": None}, [{"rpm": 3000, "peak_bar": 60}, {"rpm": 4000}]),
    ],
)
def test_a_main_point_that_nothing_stands_for_must_be_whole(changes, listed):
    with pytest.raises(InputError, match="the modelled pressure needs"):
        points(four("rod", operating=listed, **changes))


def test_a_main_point_without_a_speed_counts_where_no_part_needs_one():
    listed = [{"name": "A", "rpm": 3000, "peak_bar": 50}]
    assert list(points(four("pin", engine__rpm=None, operating=listed))) == ["A", "point 2"]
    assert list(points(four("pin", engine__rpm=None, operating=[listed[0] | {"peak_bar": 75}]))) == ["A"]
    residual = {"target_factor": 0.5, "residual_kg_mm": 0.1}
    with pytest.raises(InputError, match=r"needs engine\.rpm"):
        points(four(engine__rpm=None, balance=residual))


def test_a_points_key_takes_the_place_of_the_other_way_to_say_it(trace):
    listed = [{"name": "A", "power_kw": 80, "rpm": 4000, "grade": "5W-30"}, {"name": "B", "rpm": 2000, "supply_c": 80}]
    found = points(
        four(pressure={"compression_ratio": 10, "torque_nm": 150}, oil=SHEET | {"temperature_c": 99}, operating=listed)
    )
    assert [point.bmep / found["B"].bmep for point in found.values()] == approx([80000 / (4000 * RPM) / 150, 1, 1])
    assert (found["A"].oil.viscosity_40c, found["B"].oil.temperature, found["B"].oil.supply) == approx(
        (61.7e-6, None, 80)
    )
    listed = [{"name": "A", "torque_nm": 75} | SHEET, {"name": "B", "rpm": 3000}]
    found = points(
        four(pressure={"compression_ratio": 10, "power_kw": 150 * 6 * RPM}, oil={"grade": "5W-30"}, operating=listed)
    )
    assert [point.bmep / found["B"].bmep for point in found.values()] == approx([0.5, 1, 1])
    assert (found["A"].oil.viscosity_40c, found["B"].oil.viscosity_40c) == approx((96e-6, 61.7e-6))


def test_each_trace_adds_a_point_on_the_oil_of_the_section_that_names_it(trace):
    pressure = {"trace": [trace(40), trace(70), trace(50)], "trace_rpm": [2000, 5000, 7000], "torque_nm": 100}
    own = {"name": "A", "rpm": 4000, "viscosity_mpas": 3, "trace": [trace(80), trace(60)], "trace_rpm": [3000, 5000]}
    found = points(four("oil", pressure=pressure, operating=[own, {"name": "B", "rpm": 3000, "viscosity_mpas": 4}]))
    assert {
        name: (one.speed / RPM, one.peak / BAR, one.oil.viscosity, bool(one.bmep)) for name, one in found.items()
    } == {
        "A": approx((4000, 70, 0.003, True)),
        "B": approx((3000, 50, 0.004, True)),
        "6000 rpm": approx((6000, 60, 0.006, True)),
        "2000 rpm": approx((2000, 40, 0.006, False)),
        "5000 rpm": approx((5000, 70, 0.006, False)),
        "7000 rpm": approx((7000, 50, 0.006, False)),
        "3000 rpm": approx((3000, 80, 0.003, False)),
        "trace at 5000 rpm (A)": approx((5000, 60, 0.003, False)),
    }


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"pressure__trace_rpm": [2000, 2000]}, "a different speed for each"),
        ({"pressure__trace_rpm": [2000, 4000, 8000]}, "a different speed for each"),
        ({"engine__rpm": 1999}, "outside pressure.trace_rpm"),
        ({"engine__rpm": 8001}, "outside pressure.trace_rpm"),
        ({"pressure__column": [2, 2, 2]}, "lists 3 values for 2 traces"),
        ({"operating": [{"intake_bar": 1.2}]}, "intake_bar has no effect on a trace"),
        ({"operating": [{"loads": "loads.csv"}]}, r"needs \[bearing\]"),
    ],
)
def test_traces_that_make_no_point_are_refused(trace, changes, words):
    with pytest.raises(InputError, match=words):
        points(four(pressure={"trace": [trace(40), trace(70)], "trace_rpm": [2000, 8000]}, **changes))


def test_a_load_table_says_nothing_of_the_speed_of_a_trace_or_of_the_overrun(trace, tmp_path):
    (tmp_path / "l.csv").write_text("".join(f"{a},{x},{y}\n" for a, x, y in turning(4000)))
    pressure, bearing = {"trace": [trace(40), trace(70)], "trace_rpm": [2000, 8000]}, {"loads": str(tmp_path / "l.csv")}
    found = points(four("oil", pressure=pressure, bearing=FOUR["big_end"] | bearing, engine__max_rpm=9000))
    assert [name for name, point in found.items() if point.bearing_loads] == ["6000 rpm"] and len(found) == 4


@pytest.mark.parametrize(("part", "count"), [("big_end", 3), ("rod", 2)])
def test_there_is_an_overrun_for_each_oil_and_compression_of_the_points_that_are_no_slower(part, count):
    listed = [
        {"rpm": 5999, "viscosity_mpas": 3},
        {"rpm": 6000, "viscosity_mpas": 4},
        {"rpm": 6500, "compression_ratio": 9},
    ]
    found = [one for one in points(four(part, "oil", operating=listed, engine__max_rpm=7000)).values() if one.overrun]
    expected = [(0.006, 0.25 * 11**1.35), (0.004, 0.25 * 11**1.35), (0.006, 0.25 * 9**1.35)]
    assert [(one.oil.viscosity, one.peak / BAR) for one in found] == list(map(approx, expected[:: 4 - count]))
    assert str(found[-1].name) == "overrun at 7000 rpm, after 6500 rpm"


@pytest.mark.parametrize("lacking", ["stroke_mm", "rod_length_mm", "piston_kg", "rod_kg", "small_end_kg", "rpm"])
def test_a_pin_is_checked_without_inertia_if_any_input_of_that_is_lacking(lacking):
    found = xlcalc.check(four("pin", pressure={"peak_bar": 75}, **{f"engine__{lacking}": None}))
    assert "pin.cycle.force" not in found.figures and "Inertia (it needs" in found.headline
    assert found.figures["pin.gas_force"].value == approx(7.398675 * 3.14159265 * 43**2)


@pytest.mark.parametrize("lacking", ["piston_kg", "rod_kg", "small_end_kg"])
def test_a_crank_train_that_lacks_one_mass_has_none(lacking):
    assembly = build(dict_case(four("pin", engine__offset_mm=5, **{f"engine__{lacking}": None}))).assembly
    assert astuple(assembly.engine.train) == approx((0.043, 0.139, 0, 0, 0, None, 0.005))
    assert not assembly.engine.is_weighed and not assembly.has_inertia(assembly.rated)


@pytest.mark.parametrize("lacking", ["stroke_mm", "rod_length_mm"])
def test_there_is_no_crank_train_without_both_its_lengths(lacking):
    assembly = build(dict_case(four("pin", pressure={"peak_bar": 75}, **{f"engine__{lacking}": None}))).assembly
    assert assembly.engine.train is None and not assembly.has_inertia(assembly.rated) and assembly.engine.strokes == 4


def test_a_peak_alone_leaves_the_cycle_to_inertia_and_a_point_without_a_speed_to_the_gas():
    found = xlcalc.check(four("pin", pressure={"peak_bar": 75})).figures
    assert found["pin.cycle.force"].value == approx(0.45 * 0.043 * (6000 * RPM) ** 2 * (1 + 43 / 139))
    assembly = build(dict_case(four("pin", engine__rpm=None))).assembly
    assert assembly.loads(assembly.rated).engine.speed == 0


def test_the_rated_point_is_the_fastest_under_load():
    listed = [{"name": "A", "rpm": 3000, "peak_bar": 50}, {"name": "B", "rpm": 6500}, {"name": "C", "rpm": 5}]
    assert str(build(dict_case(four("pin", operating=listed, engine__max_rpm=9000))).assembly.rated.name) == "B"
    case = four("pin", operating=[{"name": "A", "peak_bar": 50}, listed[2] | {"peak_bar": 60}], engine__rpm=None)
    assert str(build(dict_case(case)).assembly.rated.name) == "C"


def test_a_point_that_states_no_output_and_is_given_as_it_stands():
    (point,) = points(four("rod")).values()
    assert (point.overrun, point.is_of_a_trace, point.is_fitted, point.bmep, point.losses) == (False,) * 3 + (None, 0)


@pytest.mark.parametrize(
    ("changes", "intake", "peak"),
    [
        ({"engine__strokes": 2}, 1.01325, 1.01325 * 11**1.35),
        ({"pressure": {"compression_ratio": 11, "torque_nm": 150}}, 0.25, 0.25 * 11**1.35),
        ({"pressure": {"peak_bar": 75}}, 0.25, 1.01325),
        ({"pressure": {"peak_bar": 75}, "engine__crankcase_bar": 0}, -0.76325, 0),
    ],
)
def test_the_overruns_charge(changes, intake, peak):
    """Its peak is never under the crankcase's pressure, since the fiches take it for a push."""
    overrun = points(four("pin", engine__max_rpm=8000, **changes))["overrun at 8000 rpm"]
    assert (overrun.curve.pressure.min() / BAR, overrun.peak / BAR) == approx((intake, peak))


def test_an_overrun_needs_the_linkage_only_for_a_part_under_the_gas():
    case = four(balance={"target_factor": 0.5}, engine__max_rpm=8000, engine__rod_length_mm=None, pressure={})
    assert list(points(case)) == ["6000 rpm", "overrun at 8000 rpm"]
    overrun = points(case | {"operating": [{"rpm": 6000, "name": "A"}]})["overrun at 8000 rpm"]
    assert overrun.curve.strokes == 4 and overrun.curve.peak == approx(0.25 * BAR)


def test_without_a_main_point_the_overrun_follows_every_point():
    listed = [{"rpm": 3000, "peak_bar": 60, "compression_ratio": 9}, {"rpm": 6500, "peak_bar": 60}]
    found = points(four("rod", pressure__peak_bar=None, operating=listed, engine__max_rpm=8000)).values()
    assert [one.peak / BAR for one in found if one.overrun] == approx([0.25 * 9**1.35, 0.25 * 11**1.35])


def test_traces_of_two_cycles_are_refused_and_so_is_one_trace_of_another_speed(trace, tmp_path):
    bar = reference.trace(50)
    two_stroke = reference.write_trace(tmp_path / "two.csv", bar[:360] + bar[360:] - 1.3)
    for changes, words in (
        ({"pressure": {"trace": [trace(40), two_stroke], "trace_rpm": [2000, 8000]}}, "traces of one engine"),
        ({"pressure": {"trace": trace(40)}, "operating": [{"rpm": 3000, "trace": two_stroke}]}, "two-stroke's and"),
        ({"pressure": {"trace": trace(40), "trace_rpm": [3000]}}, "outside pressure.trace_rpm"),
        ({"pressure": {"trace": [trace(40), trace(70)]}}, "a different speed for each"),
        ({"pressure": {"trace": trace(40), "column": [2, 2, 2], "point": [1, 1]}}, "point lists 2 values for 3"),
    ):
        with pytest.raises(InputError, match=words):
            points(four(**changes))


def test_the_shared_traces_take_each_points_oil_if_there_is_no_shared_oil(trace):
    pressure = {"trace": [trace(40), trace(70)], "trace_rpm": [2000, 8000]}
    listed = [{"name": "A", "rpm": 6000, "viscosity_mpas": 3}]
    found = points(four("big_end", pressure=pressure, oil={"supply_gauge_bar": 3}, operating=listed))
    assert {name: one.oil.viscosity for name, one in found.items()} == dict.fromkeys(
        ("A", "2000 rpm", "8000 rpm"), 3e-3
    )
    assert [one.is_of_a_trace for one in found.values()] == [False, True, True]


@pytest.mark.parametrize(("own", "peaks"), [([], [41]), ([["operating.1.peak_bar", 75]], [75, 41])])
def test_a_point_with_its_own_peak_does_not_repeat_a_templates_trace(own, peaks):
    rows = [[f"{section}.{key}", value] for section in ("engine", "pressure") for key, value in FOUR[section].items()]
    table = [["angle_deg", "pressure_bar"], *map(list, enumerate(reference.trace(41)))]
    found = build(range_case([*rows, ["operating.1.rpm", 6000], *own], table)).assembly.points
    assert [point.peak / BAR for point in found] == approx(peaks)


def test_a_point_that_displaces_a_shared_key_does_not_repeat_the_main_point(trace):
    listed = [{"name": "A", "rpm": 6000, "peak_bar": 75}]
    found = points(four("pin", pressure__trace=trace(41), operating=listed))
    assert {name: one.peak / BAR for name, one in found.items()} == approx({"A": 75, "6000 rpm": 41})


def test_a_load_table_takes_the_bearings_angle_of_misalignment_and_a_points_own_options(trace, tmp_path):
    for name, force in (("light", 4000), ("heavy", 9000)):
        rows = "".join(f"{a},{x},{y},2\n" for a, x, y in turning(force))
        (tmp_path / f"{name}.csv").write_text(f"angle_deg,fx_n,fy_n,misalignment_um\n{rows}")
    bearing = FOUR["big_end"] | {"loads": str(tmp_path / "light.csv"), "misalignment_angle_deg": 30}
    own = {"name": "A", "loads": str(tmp_path / "heavy.csv"), "trace": trace(40), "column": 2}
    found = [one.bearing_loads for one in points(four("oil", bearing=bearing, operating=[own])).values()]
    assert [one.force[0, 0] for one in found] == approx([9000, 4000])
    assert found[0].misalignment[0] * 1e6 == approx([3**0.5, 1])


def test_a_table_that_cannot_be_read_is_refused_unless_its_point_is_left_out(trace, tmp_path):
    lost, listed = {"trace": str(tmp_path / "lost.csv")}, {"name": "A", "rpm": 6000}
    assert list(points(four(pressure=lost, operating=[listed | {"trace": trace(40)}]))) == ["A"]
    for case in (four(pressure=lost), four(operating=[listed | lost])):
        with pytest.raises(InputError, match=r"^(?!A:).*lost\.csv"):
            points(case)


def test_one_fed_film_among_flooded_ones_needs_the_supply():
    own = [{"name": "A", "rpm": 6000, "supply_gauge_bar": 4}]
    assert list(points(four("oil", "small_end", big_end=FED, operating=own))) == ["A"]


def test_a_weighed_rod_needs_its_small_end_and_a_weighed_piston_does_not():
    engine = {"bore_mm": 86, "bare_piston_g": 300, "piston_pin_g": 90, "rings_g": 30}
    case = four("pin", pressure={"peak_bar": 75}, engine=engine)
    assert build(dict_case(case)).assembly.engine.piston == approx(0.42)
    with pytest.raises(InputError, match=r"big_end_g needs engine\.small_end_kg"):
        points(case | {"engine": engine | {"big_end_g": 400}})


def test_an_offset_enters_the_modelled_pressure():
    """The charge is compressed from the true bottom of the stroke, along the offset piston's path."""
    (point,) = points(four("rod", engine__offset_mm=12)).values()
    crank = math.asin(12 / 182) - math.radians(60)
    top, bottom = math.sqrt(182**2 - 12**2), math.sqrt(96**2 - 12**2)
    drop = top - 43 * math.cos(crank) - math.sqrt(139**2 - (43 * math.sin(crank) - 12) ** 2)
    intake = point.curve.pressure[360]
    assert point.curve.pressure[660] == approx(intake * (11 / (1 + 10 * drop / (top - bottom))) ** 1.35)
