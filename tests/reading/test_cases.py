import pytest
import samples
from pytest import approx

from xlcalc import InputError
from xlcalc.case.casefile import read_case
from xlcalc.case.sections import KEYS
from xlcalc.findings.examine import examine


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_as_notepad_saves_it(demo, encoding):
    clean = read_case(demo)
    demo.write_bytes(
        demo.read_text().replace("Example 1.9", "Moteur à l'essai 1.9").replace("\n", "\r\n").encode(encoding)
    )
    assert read_case(demo).sections == clean.sections and read_case(demo).name.startswith("Moteur à l'essai")


def test_every_fault_is_listed_at_once_with_its_key(demo):
    text = (
        demo.read_text()
        .replace("bore_mm = 83", "bore_mm = 0.083")
        .replace("web_width_mm", "web_widht_mm")
        .replace('"car"', '"truck"')
    )
    demo.write_text(text.replace("[layout]", "[layuot]").replace("holes = 2", "holes = 2.5\nrpm = 1"))
    with pytest.raises(InputError) as raised:
        read_case(demo)
    for words in (
        "engine.bore_mm = 0.083 is out of range",
        "Did you mean web_width_mm?",
        "pin.duty = 'truck'",
        "Did you mean layout?",
        "holes = 2.5 is not whole",
        "It belongs in [engine]",
    ):
        assert words in str(raised.value)
    assert str(raised.value).count("layuot") == 1


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("format = 1", "format = 2", "upgrade xlcalc"),
        ("format = 1", "", "format is missing"),
        ("[oil]", "[bearing]\n[oil]", "bearing.length_mm is missing"),
        ("bore_mm = 83", "bore_mm = 83,5", "decimal point"),
        ("bore_mm = 83", "bore_mm = nan", "bore_mm"),
        ("bore_mm = 83", "bore_mm = true", "bore_mm"),
        ("bore_mm = 83", 'bore_mm = "1,234"', "two ways"),
        ("peak_bar = 110", 'trace = "C:\\Users\\me\\p.csv"', "single quotes"),
    ],
)
def test_faults_of_a_file(demo, old, new, words):
    demo.write_text(demo.read_text().replace(old, new))
    with pytest.raises(InputError, match=words):
        read_case(demo)


@pytest.mark.parametrize(
    ("section", "changes", "words"),
    [
        ("pin", {"pin__inner_diameter_mm": 30}, "inner_diameter_mm = 30 leaves no wall"),
        ("pin", {"pin__small_end_width_mm": 28}, "small_end_width_mm = 28"),
        ("pin", {"pin__boss_gap_mm": 70}, "boss_gap_mm = 70"),
        ("pin", {"pin__pin_length_mm": 90}, "does not fit in the cylinder"),
        ("rod", {"engine__rod_length_mm": 40}, "rod_length_mm = 40"),
        ("rod", {"engine__small_end_kg": 0.7}, "small_end_kg = 0.7"),
        ("rod", {"rod__flange_mm": 13}, "flange_mm = 13"),
        ("rod", {"rod__area_mm2": 200}, "one or the other"),
        ("crankshaft", {"crankshaft__web_thickness_mm": 95}, "web_thickness_mm = 95"),
        ("crankshaft", {"crankshaft__crankpin_bore_mm": 52}, "crankpin_bore_mm = 52"),
        ("crankshaft", {"engine__cylinders": 20}, "torque_ratio"),
        ("crankshaft", {"pressure__peak_bar": 50}, "compression alone"),
        ("crankshaft", {"pressure__compression_ratio": None}, "compression_ratio"),
        ("crankshaft", {"pressure__trace": "nowhere.csv"}, "nowhere.csv is not a file"),
        ("balance", {"balance__added_g": 5}, "hung_g and added_g"),
        ("balance", {"balance__drill_diameter_mm": 50}, "run into each other"),
        ("big_end", {"big_end__diameter_mm": 52}, r"\[oil\]"),
        ("big_end", {"oil__viscosity_mpas": 7}, "big_end.diameter_mm is missing"),
    ],
)
def test_what_is_impossible_is_refused_by_name(section, changes, words):
    with pytest.raises(InputError, match=words):
        examine(samples.case_of(section, **changes))


@pytest.mark.parametrize("changes", [{"engine__piston_kg": 720}, {"engine__rpm": 30}, {"rod__safety_factor": 1.2}])
def test_a_likely_slip_is_warned_of(changes):
    (key,) = changes
    assert any(
        key.replace("__", ".") in str(warning) for warning in examine(samples.case_of("rod", **changes)).warnings
    )


def test_a_trace_is_found_beside_its_case(demo, tmp_path, monkeypatch):
    (tmp_path / "data").mkdir()
    (tmp_path / "data" / "p.csv").write_text("".join(f"{a},{0.5 * p}\n" for a, p in samples.pressure()[1:]))
    demo.write_text(demo.read_text().replace("peak_bar = 110", "trace = 'data\\p.csv'\nunit = 'bar'"))
    monkeypatch.chdir(tmp_path / "data")
    result = examine(read_case(demo), only=["engine", "pin"])
    assert samples.figures(result)["pin.peak_pressure"] == approx(55)
    assert not any("is modelled" in str(warning) for warning in result.warnings)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("83,5", 83.5), (" 83.5 ", 83.5), ("1 234,5", 1234.5), ("8.35E1", 83.5), ("0,835e2", 83.5), ([[83.5]], 83.5)],
)
def test_numbers_typed_as_text(typed, meant):
    assert KEYS["engine.bore_mm"].parse(typed) == meant


@pytest.mark.parametrize(
    "typed", ["1-3-4-2", "1;3;4;2", "1, 3, 4, 2", "1,3,4,2", "1 3 4 2", [1, 3, 4, 2], [[1], [3], [4], [2]]]
)
def test_lists_typed_as_text(typed):
    assert KEYS["layout.firing_order"].parse(typed) == (1, 3, 4, 2)
