"""The quick reading of a plain range gives what the whole reader gives, or leaves the range to that reader."""

import random

import numpy as np
import pytest

from xlcalc import InputError
from xlcalc.tables.grid import from_rows
from xlcalc.tables.loads import interpret
from xlcalc.tables.options import Reading
from xlcalc.tables.quick_loads import plainly
from xlcalc.tables.table import find_table

USUAL = [
    None,
    ["angle_deg", "fx_n", "fy_n", "journal_rpm"],
    ["Crank angle [deg]", "Force X [kN]", "Force Y [kN]", "Journal speed [rad/s]"],
    ["deg", "lbf", "lbf", "rpm"],
]
WORDS = [
    ["angle", "CA BTDC", "angle [rad]", "time [s]", "x", "", "#REF!", "1", "Kurbelwinkel"],
    ["Fx [N]", "Fx [N]", "Fy [N]", "Fx", "load [N]", "kN", "", "#N/A", "angle", "Fx [10^3 N]"],
    ["Fy [N]", "Fy [N]", "Fx [N]", "Fy [kN]", "direction [deg]", "kN", "N", "Fz [N]"],
    ["journal rpm", "speed", "engine rpm", "resultant [N]", "misalignment_um", "rpm", "rad/s", "crank angle"],
]


def sound(rows=360, cycle=720):
    angle = np.arange(rows) * cycle / rows
    turn = np.radians(angle)
    return np.column_stack([angle, 9e3 * np.cos(turn) + 2e3, 4e3 * np.sin(turn), 3000 + 800 * np.cos(turn)])


def spoilt(dice):
    values = sound(dice.choice([12, 72, 360, 720, 2400]), dice.choice([360, 720, 720, 720, 6.28, 500]))
    values[:, 0] += dice.choice([0, 0, 1, -360])
    size, ramp = np.hypot(values[:, 1], values[:, 2]), np.arange(len(values)) * 3.0
    for column in range(1, 4):
        others = np.hypot(*np.delete(values[:, 1:], column - 1, axis=1).T)
        odd = [others, others / 1000, ramp, np.abs(values[:, column]), 0 * ramp + 3000, 0 * ramp, 1e13 + ramp % 7]
        values[:, column] = dice.choice(odd) if dice.random() < 0.12 else values[:, column]
    if dice.random() < 0.05:
        values[:, 1], values[:, 2] = size, np.degrees(np.arctan2(values[:, 2], values[:, 1]))
    closed = np.vstack([values, [2 * values[-1, 0] - values[-2, 0], *values[0, 1:]]])
    gapped = np.delete(values, slice(3, len(values) // 4), axis=0)
    values = dice.choice([*[values] * 6, closed, closed, gapped, values[::-1], np.vstack([[-5, 1, 2, 3], values])])
    headings = dice.choice(USUAL) if dice.random() < 0.6 else [dice.choice(words) for words in WORDS]
    width = dice.choice([3, 4, 4])
    rows = [row[:width] for row in [*([headings] if headings else []), *values.tolist()]]
    if dice.random() < 0.1:
        rows[dice.choice([0, 1, 5])][dice.randrange(width)] = dice.choice([None, "x", "12", 7, True])
    return rows


def contents(read):
    try:
        record = read()
    except InputError as error:
        return str(error)
    return record and {name: one.tolist() if hasattr(one, "tolist") else one for name, one in vars(record).items()}


@pytest.mark.parametrize("seed", range(4))
def test_it_agrees_with_the_whole_reader(seed):
    dice, quick = random.Random(seed), 0
    for _ in range(400):
        cells = from_rows(rows := spoilt(dice), "loads")
        if found := contents(lambda cells=cells: plainly(cells)):
            assert found == contents(lambda cells=cells: interpret(find_table(cells), Reading())), rows[:3]
            quick += 1
    assert 80 < quick < 320


@pytest.mark.parametrize("headings", USUAL)
@pytest.mark.parametrize("width", [3, 4])
def test_usual_tables_are_read_quickly(headings, width):
    rows = [row[:width] for row in [*([headings] if headings else []), *sound().tolist()]]
    newtons = {"fx_n": 1, "Force X [kN]": 1000, "lbf": 4.4482216152605}[headings[1] if headings else "fx_n"]
    assert plainly(from_rows(rows, "loads")).force[0].tolist() == pytest.approx([11000 * newtons, 0])


@pytest.mark.parametrize("odd", [[1.0, 2.0], [1.0, 2.0, 3.0, 4.0], [1.0, [2.0], 3.0], [1.0, True, 3.0]])
def test_a_row_of_another_shape_is_not_taken_for_floats(odd):
    rows = [[0.0, 5.0, 6.0], [7.0, 8.0, 9.0], odd, [2.0, 5.0, 6.0]]
    values = from_rows(rows, "loads").values
    assert values[3, :3].tolist() == [2, 5, 6] and np.isnan(values).any()
