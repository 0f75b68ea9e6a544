import math

import numpy as np
import pytest
import samples
from pytest import approx

from xlcalc import InputError
from xlcalc import functions as xl
from xlcalc.tables.loads import read_loads
from xlcalc.tables.options import Reading

TABLE, *SHELL = samples.big_end()
HEAD, *BODY = TABLE


def text(heading, pattern, body=BODY):
    return (
        heading
        + "\n"
        + "".join(
            pattern.format(a=a, x=x, y=y, n=n, kx=x / 1e3, ky=y / 1e3, lx=x / 4.4482216, ly=y / 4.4482216) + "\n"
            for a, x, y, n in body
        )
    )


FILES = {
    "plain": text(",".join(HEAD), "{a},{x},{y},{n}"),
    "bare": text("", "{a} {x} {y} {n}"),
    "kilonewtons": text("Angle;Fx;Fy;Vitesse arbre\n°;kN;kN;tr/min", "{a};{kx};{ky};{n}").replace(".", ","),
    "pounds, reordered": text("Run 4\nFy [lbf]\tnote\tjournal rpm\tKurbelwinkel\tFx [lbf]", "{ly}\tok\t{n}\t{a}\t{lx}"),
    "closed twice": text(",".join(HEAD), "{a},{x},{y},{n}", [*BODY, [720, *BODY[0][1:]], [720, *BODY[0][1:]]]),
}


@pytest.mark.parametrize("form", FILES)
def test_files(tmp_path, form):
    (path := tmp_path / "loads").write_text(FILES[form], "utf-16")
    loads = read_loads(path, Reading()).at(3600)
    assert loads.cycle == approx(4 * math.pi)
    assert np.column_stack([loads.force, loads.journal_speed * 3600]) == approx(np.array(BODY)[:, 1:], rel=1e-6)


@pytest.mark.parametrize(
    "table",
    [
        BODY,
        np.array(BODY),
        tuple(map(tuple, TABLE)),
        [*TABLE, [720, *BODY[0][1:]]],
        [*TABLE, *[[None] * 4] * 9],
        [[*row, None, ""] for row in TABLE],
        [HEAD, *([str(cell) for cell in row] for row in BODY)],
        [[a - 720 * (a >= 360), *rest] for a, *rest in BODY[360:] + BODY[:360]],
        BODY[100:] + BODY[:100],
        BODY[::-1],
    ],
)
def test_ranges(table):
    assert xl.BEARING_HMIN(table, *SHELL) == approx(xl.BEARING_HMIN(TABLE, *SHELL), rel=3e-4)


def test_a_coarse_table_is_interpolated():
    assert xl.BEARING_HMIN(BODY[::5], *SHELL) == approx(xl.BEARING_HMIN(TABLE, *SHELL), rel=0.005)


def spoilt(row, column, value):
    table = [list(one) for one in TABLE]
    table[row][column] = value
    return table


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        *(
            (spoilt(row, column, value), f"row {row + 1}")
            for row in (1, 300, 720)
            for column in (0, 2)
            for value in (None, "#N/A", math.nan, math.inf)
        ),
        (spoilt(9, 1, True), "row 10"),
        (spoilt(9, 0, 3.5), "row 10.*does not rise"),
        (spoilt(0, 3, "journal_rmp"), "journal_rpm"),
        (spoilt(0, 1, "fx_kn"), "units N, kN"),
        ([["angle", "fx", "fy"], *(row[:3] for row in BODY)], "Set force_unit"),
        ([HEAD, BODY[0], *([*row[:3], None] for row in BODY[1:])], "row 3.*journal_rpm"),
        ([[*row, 1.0] for row in BODY], "5 columns"),
        ([row[:2] for row in BODY], "2 columns"),
        (BODY[:500], "one whole cycle"),
        (BODY[:361], "not a whole cycle"),
        (BODY[:100] + BODY[200:], "gap of 101"),
        ([[a / 7200, *rest] for a, *rest in BODY], "in degrees"),
        (5.0, "not a table"),
        (None, "not a table"),
        ([], "no table"),
        ("loads.csv", "not a table"),
    ],
)
def test_refusals(table, cause):
    with pytest.raises(InputError, match=cause):
        xl.BEARING_HMIN(table, *SHELL)


@pytest.mark.parametrize("seed", range(20))
def test_a_range_as_the_functions_write_it_reads_as_any_other_does(seed):
    """It takes a short cut, which naming the unit turns off."""
    random = np.random.default_rng(seed)
    step, cycle, width = random.choice([0.5, 1, 10]), random.choice([360, 720]), random.choice([3, 4])
    angle = np.arange(0, cycle, step) - random.choice([0, 360])
    values = np.column_stack(
        [angle, *(1e3 * random.normal(size=(2, len(angle)))), 3000 + 50 * np.cos(np.radians(angle))]
    )
    rows = [["angle_deg", "fx_n", "fy_n", "journal_rpm"][:width], *values[:, :width].tolist()]
    quick, usual = read_loads(rows, Reading()), read_loads(rows, Reading(force_unit="N"))
    assert quick.describe() == usual.describe() and quick.warnings == usual.warnings
    assert all(np.array_equal(value, vars(usual)[name]) for name, value in vars(quick).items())
    rows[5][random.integers(1, width)] = random.choice([True, None, "x"])
    with pytest.raises(InputError, match="row 6"):
        read_loads(rows, Reading())
