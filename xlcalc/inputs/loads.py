"""Read a bearing's load table."""

from typing import Any

import numpy as np

from xlcalc.arrays import Array
from xlcalc.cranktrain.cycle import LoadTable
from xlcalc.errors import InputError
from xlcalc.inputs import headings, table
from xlcalc.inputs.case import Values
from xlcalc.inputs.table import Table
from xlcalc.units import DEG, UM

MOST_ROWS = 100_000


def _one(found: Table, columns: list[int], what: str) -> int | None:
    if len(columns) > 1:
        raise InputError(f"{found.name}: columns {', '.join(map(found.title, columns))} could all be {what}. Keep one.")
    return columns[0] if columns else None


def _columns(found: Table, angle: int) -> list[int | None]:
    """Of fx, fy, the journal's speed, the misalignment and its direction."""
    others = [column for column in found.headings if column != angle]
    if not any(found.headings[column] and not headings.is_unit(found.headings[column]) for column in others):
        if len(others) not in (2, 3):
            raise InputError(
                f"{found.name} has {len(others) + 1} columns and no headings. Give angle_deg, fx_n, fy_n and "
                "optionally journal_rpm, or head each column."
            )
        return [*others, None, None, None][:5]
    tilts = found.having("misalignment")
    directions = [column for column in tilts if "angle" in headings.plain(found.headings[column])]
    columns = [
        _one(found, found.having("fx"), "fx_n"),
        _one(found, found.having("fy"), "fy_n"),
        _one(found, found.having("journal"), "journal_rpm"),
        _one(found, [column for column in tilts if column not in directions], "misalignment_um"),
        _one(found, directions, "misalignment_angle_deg"),
    ]
    if None in columns[:2]:
        raise InputError(
            f"{found.name} has no columns headed fx_n and fy_n among {', '.join(map(found.title, others[:8]))}. Head "
            "them so."
        )
    if columns[2] is None and (speeds := found.having("speed")):
        raise InputError(
            f"{found.name}: column {found.title(speeds[0])} looks like a speed. Head it journal_rpm, or remove it."
        )
    if (columns[3] is None and directions) or (
        columns[3] is not None and not headings.plain(found.headings[columns[3]]).strip(")]").endswith(("um", "μm"))
    ):
        raise InputError(f"{found.name}: a varying misalignment needs a column headed misalignment_um, in µm.")
    return columns


def _one_cycle(found: Table, angle: Array, values: Array) -> tuple[Array, Array, float]:
    """In rising order, without doubled rows or the closing one."""
    steps = np.diff(angle)
    if steps.min() <= 0:
        fresh = np.concatenate([[True], (steps != 0) | np.diff(values, axis=0).any(axis=1)])
        rows, angle, values = found.rows[fresh], angle[fresh], values[fresh]
        if len(angle) > 2 and angle[-1] == angle[0] and (values[-1] == values[0]).all():  # closed on its first angle
            rows, angle, values = rows[:-1], angle[:-1], values[:-1]
        falls = np.flatnonzero(np.diff(angle) <= 0)
        order = np.argsort(angle, kind="stable")
        wrapped = len(falls) == 1 and angle[-1] < angle[0]
        if (
            len(angle) < 2
            or (len(falls) and not (wrapped or len(falls) == len(angle) - 1))
            or (np.diff(angle[order]) == 0).any()
        ):
            row = rows[falls[0] + 1] if len(falls) else rows[0]
            raise InputError(
                f"{found.cells.place(row)}: the angle does not rise here. Give one cycle, in order, each angle once."
            )
        angle, values = angle[order], values[order]
        steps = np.diff(angle)
    span = angle[-1] - angle[0]
    for cycle in (360, 720):
        if abs(span - cycle) < 0.01 * steps.min():
            jump, usual = np.abs(values[-1, :2] - values[0, :2]).max(), np.abs(np.diff(values[:, :2], axis=0)).max()
            if jump > max(usual, 0.02 * np.abs(values[:, :2]).max()):
                raise InputError(
                    f"{found.name}: the loads at {angle[0]:g}° and {angle[-1]:g}° differ by {jump:g}, so this is not "
                    "a whole cycle. A four-stroke needs 720°."
                )
            return angle[:-1], values[:-1], cycle
        if 0 < cycle - span <= 1.5 * steps.max() and (cycle == 720 or span > 170):
            if steps.max() > 45 and steps.max() > 10 * np.median(steps):
                raise InputError(
                    f"{found.name} has a gap of {steps.max():g}° after {angle[steps.argmax()]:g}°. Fill it in."
                )
            return angle, values, cycle
    raise InputError(
        f"{found.name} runs from {angle[0]:g}° to {angle[-1]:g}°. Give one whole cycle: 360° or 720°, in degrees."
    )


def read_loads(source: Any, rpm: float, options: Values) -> LoadTable:
    """From a file (a Path) or a range."""

    def interpret(found: Table) -> LoadTable:
        if len(found.rows) > MOST_ROWS:
            raise InputError(
                f"{found.name} has {len(found.rows):,} rows, and the limit is {MOST_ROWS:,}. Use a coarser step."
            )
        angle_column, angle = found.angle(options["angle_column"])
        columns = _columns(found, angle_column)
        used = [column for column in columns if column is not None]
        titles = [found.headings[column] for column in used[:2]]
        stated = {unit for title in titles if (unit := headings.unit_of(title))}
        if not stated:
            stated = {
                unit
                for line in found.remarks
                if (unit := headings.unit_of(line)) in headings.FORCE_UNITS and unit != "N"
            }
        given = options["force_unit"] or (None if stated or any(titles) else "N")  # bare columns are fx_n and fy_n
        _, size = headings.settle_unit(found.name, stated, given, "force_unit", headings.FORCE_UNITS, titles)
        angle, values, cycle = _one_cycle(found, angle, found.take(used))
        if np.abs(values).max() * size > 1e12:
            raise InputError(
                f"{found.name} holds {np.abs(values).max():g}, which is no engine's load. Check the table."
            )
        speed, tilt, direction = (None if column is None else values[:, used.index(column)] for column in columns[2:])
        if speed is not None and np.abs(speed).max() > 100 * rpm:
            raise InputError(
                f"{found.name}: journal_rpm reaches {np.abs(speed).max():g}, over 100 times rpm = {rpm:g}. Check "
                "that column."
            )
        if tilt is not None:
            turn = (options["misalignment_angle_deg"] if direction is None else direction) * DEG
            tilt = np.column_stack([tilt * np.cos(turn), tilt * np.sin(turn)]) * UM
        return LoadTable(
            angle * DEG, cycle * DEG, values[:, :2] * size, np.ones(len(angle)) if speed is None else speed / rpm, tilt
        )

    return table.read(source, "loads", options, interpret)
