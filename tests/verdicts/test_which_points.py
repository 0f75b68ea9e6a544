"""Which operating points a case has, and what each takes from the shared sections."""

import pytest
import reference
from pytest import approx
from samples import FOUR, four, turning

import xlcalc
from xlcalc import InputError
from xlcalc.case.build import build
from xlcalc.case.casefile import dict_case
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
