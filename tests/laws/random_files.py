"""The traces, load tables and compliance that the random engines name. All are made up here."""

import numpy as np
import openpyxl
from samples import ring_compliance

PEAKS = (45, 70, 95)  # bar


def _cycle(strokes, peak):
    """Rows of angle and bar: a bell of compression, and a later one of combustion."""
    angle = np.arange(-90.0 * strokes, 90 * strokes, 2)
    burn = np.exp(-(((angle - 14) / np.where(angle < 14, 12, 36)) ** 2))
    return angle, 1.1 + 18 * np.exp(-((angle / 34) ** 2)) + (peak - 16) * burn


def _text(path, headings, *columns):
    rows = (",".join(f"{value:.5f}" for value in row) for row in zip(*columns, strict=True))
    path.write_text("\n".join([headings, *rows]), "utf-8")


def _workbook(path, headings, sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, columns in sheets.items():
        sheet = book.create_sheet(title)
        for row in [headings.split(","), *np.column_stack(columns).tolist()]:
            sheet.append(row)
    book.save(path)


def _write_traces(folder, strokes):
    headings, cycles = "angle_deg,pressure_bar", {peak: _cycle(strokes, peak) for peak in PEAKS}
    angle, bars = cycles[PEAKS[0]][0], [bar for _, bar in cycles.values()]
    for peak, cycle in cycles.items():
        _text(folder / f"{strokes}-{peak}.csv", headings, *cycle)
    _text(folder / f"{strokes}-bare.csv", "angle,pressure", angle, bars[1])
    _text(folder / f"{strokes}-columns.csv", "angle_deg,load 1 [bar],load 2 [bar],load 3 [bar]", angle, *bars)
    scatter = [_cycle(strokes, peak)[1] for peak in (66, 70, 68)]
    _text(folder / f"{strokes}-cycles.csv", "angle_deg,cycle 1 [bar],cycle 2 [bar],cycle 3 [bar]", angle, *scatter)
    loads = np.repeat([30, 60, 100], len(angle))
    _text(folder / f"{strokes}-points.csv", f"{headings},load [%]", np.tile(angle, 3), np.concatenate(bars), loads)
    _workbook(folder / f"{strokes}-sheets.xlsx", headings, {"first": cycles[45], "second": cycles[70]})


def write_files(folder):
    for strokes in (2, 4):
        _write_traces(folder, strokes)
    angle = np.arange(0.0, 360, 4)
    fx, fy = 5000 + 4000 * np.sin(np.radians(angle)), 3000 * np.cos(np.radians(angle))
    headings = "angle_deg,fx_n,fy_n"
    for name, scale in (("loads", 1), ("heavier-loads", 1.4)):
        _text(folder / f"{name}.csv", headings, angle, scale * fx, scale * fy)
    _text(folder / "paired-loads.csv", "angle_deg,fx 1 [N],fy 1 [N],fx 2 [N],fy 2 [N]", angle, fx, fy, 1.3 * fx, fy)
    _workbook(folder / "loads.xlsx", headings, {"first": (angle, fx, fy), "second": (angle, 1.2 * fx, fy)})
    for name, scale in (("compliance", 0.1), ("softer-compliance", 0.15)):
        np.savetxt(folder / f"{name}.csv", scale * ring_compliance(36), delimiter=",")
    return folder
