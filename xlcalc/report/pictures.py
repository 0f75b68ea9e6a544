"""The report's pictures: the throws, the stress in one of them and the maps of a film, as PNG."""

import io
import math
from typing import Any

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from xlcalc.core import DEG, UNITS, number
from xlcalc.core.arrays import Array
from xlcalc.declare import LoadedThrow, Matrix
from xlcalc.physics.cranktrain.shaft import Shaft
from xlcalc.report import style

_INK, _PIN = f"#{style.INK}", "#D9662B"
_SIZE = (1000, 560)  # pixels
_FIELD, _SCALE = (110, 20, 830, 480), (870, 20, 900, 480)  # left, top, right and bottom
_HOT = np.array([(255, 255, 255), (255, 222, 140), (236, 112, 60), (150, 20, 45)])  # from nothing to the peak
_STRESS = np.array([(222, 229, 238), (150, 190, 225), (255, 222, 140), (236, 112, 60), (150, 20, 45)])
_WET = np.array([(255, 255, 255), (160, 200, 230), (40, 100, 170)])  # from an empty gap to a full one


def _picture(canvas: Image.Image) -> bytes:
    canvas.save(content := io.BytesIO(), "PNG", compress_level=3)
    return content.getvalue()


def _palette(colours: Array) -> Array:
    stops, levels = np.linspace(0, 1, len(colours)), np.linspace(0, 1, 256)
    return np.column_stack([np.interp(levels, stops, channel) for channel in colours.T]).astype(np.uint8)


def _paint(canvas: Image.Image, box: tuple[int, int, int, int], shares: Array, colours: Array) -> None:
    left, top, right, bottom = box
    fine = Image.fromarray(shares.astype(np.float32)).resize((right - left, bottom - top), Image.Resampling.BILINEAR)
    canvas.paste(Image.fromarray(_palette(colours)[(255 * np.asarray(fine).clip(0, 1)).astype(np.uint8)]), (left, top))
    ImageDraw.Draw(canvas).rectangle(box, outline="#999999", width=2)


def film(field: Matrix, lang: str) -> bytes:
    """The shell unrolled: its rows, in degrees, run to the right, and its columns, z/L, upwards."""
    canvas, font = Image.new("RGB", _SIZE, "white"), ImageFont.load_default(26)
    peak, colours = (100.0, _WET) if field.unit == "%" else (float(field.values.max()), _HOT)
    _paint(canvas, _FIELD, field.values.T[::-1] / (peak or 1), colours)
    _paint(canvas, _SCALE, np.linspace(1, 0, 256)[:, None], colours)
    pen, (left, top, right, bottom) = ImageDraw.Draw(canvas), _FIELD
    for share in (0, 0.25, 0.5, 0.75, 1):
        x, y = left + share * (right - left), bottom - share * (bottom - top)
        pen.text((x, bottom + 12), f"{(field.rows[0] + 360 * share) % 360:.0f}°", "#444444", font, "mt")
        pen.text((left - 12, y), number(share - 0.5, lang), "#444444", font, "rm")
        pen.text((_SCALE[2] + 10, y), number(share * peak, lang, 3), "#444444", font, "lm")
    pen.text((_SIZE[0] - 60, bottom + 46), field.unit, "#444444", font, "rt")
    return _picture(canvas)


def _stress_in_a_section(pen: ImageDraw.ImageDraw, places: Array, shares: Array) -> None:
    """Fill each cell of the elements' grids. `places` are in pixels, and a cell within a bore has no share."""
    corners = (np.s_[:, :-1, :-1], np.s_[:, 1:, :-1], np.s_[:, 1:, 1:], np.s_[:, :-1, 1:])
    cells = np.stack([places[corner] for corner in corners], axis=3).reshape(-1, 8)
    means, palette = np.mean([shares[corner] for corner in corners], axis=0).ravel(), _palette(_STRESS).tolist()
    for cell, share in zip(cells[means >= 0].tolist(), means[means >= 0].tolist(), strict=True):
        pen.polygon(cell, tuple(palette[round(255 * share)]))


def stressed(throw: LoadedThrow, lang: str) -> bytes:
    """A throw's section with its crankpin at the top: under the radial force, and under the torque."""
    from xlcalc.physics.throw.picture import field_of

    canvas, font, field = Image.new("RGB", (1600, 560), "white"), ImageFont.load_default(26), field_of(throw.shape)
    pen, (x, y) = ImageDraw.Draw(canvas), np.moveaxis(field.places, -1, 0)
    scale = min(290 / x.max(), 520 / np.ptp(y))
    for left, stress in ((0, throw.force * field.bent), (800, throw.torque * field.twisted)):
        peak = float(stress[field.on_a_fillet].max())  # the edge of a bore may read higher on so coarse a mesh
        for side in (-1, 1):
            pixels = np.stack([left + 310 + side * scale * x, 20 + scale * (y.max() - y)], axis=-1)
            _stress_in_a_section(pen, pixels, np.minimum(stress / (peak or 1), 1))
        _paint(canvas, (left + 630, 60, left + 660, 520), np.linspace(1, 0, 256)[:, None], _STRESS)
        pen.text((left + 630, 40), throw.unit, "#444444", font, "ls")
        for share in (0, 0.25, 0.5, 0.75, 1):
            words = number(share * peak / UNITS[throw.unit].size, lang, 2)
            pen.text((left + 670, 520 - 460 * share), words, "#444444", font, "lm")
    return _picture(canvas)


def _end_view(pen: ImageDraw.ImageDraw, shaft: Shaft, font: Any) -> None:
    """Draw the shaft from the end of cylinder 1, which points up; the shaft turns clockwise."""

    def at(radius: float, angle: float) -> tuple[float, float]:
        return 210 + radius * math.sin(angle), 225 - radius * math.cos(angle)

    pins: dict[int, list[str]] = {}
    for one in shaft.cylinders:
        pen.line([at(0, 0), at(205, one.bank)], "#C8D0DA", 14)
        pins.setdefault(round(-one.lag / DEG) % 360, []).append(str(one.number))
    for degrees, numbers in pins.items():
        x, y = at(100, degrees * DEG)
        pen.line([at(0, 0), (x, y)], _INK, 8)
        pen.ellipse([x - 15, y - 15, x + 15, y + 15], _PIN)
        pen.text(at(158, degrees * DEG), " ".join(numbers), "black", font, "mm")
    pen.ellipse([190, 205, 230, 245], _INK)


def _side_view(pen: ImageDraw.ImageDraw, shaft: Shaft, font: Any) -> None:
    """Draw the shaft with cylinder 1's crankpin at the top, and a triangle under each main bearing."""
    ends = [shaft.mains[0], shaft.mains[-1]]
    half = min(420 / shaft.throws * 0.5, 70)
    pen.line([(540, 150), (1540, 150)], _INK, 10)
    for throw in range(shaft.throws):
        rods, middle = shaft.rods_of(throw), float(np.interp(shaft.place_of(throw), ends, [560, 1520]))
        pen.line([(middle - half, 150), (middle + half, 150)], "white", 12)
        for index, rod in enumerate(rods):
            left, right = (middle - half + 2 * half * (index + end) / len(rods) for end in (0, 1))
            y = 150 - 80 * math.cos(shaft.cylinders[rod].lag)
            pen.line([(left, 150), (left, y), (right, y), (right, 150)], _INK, 5)
            pen.line([(left, y), (right, y)], _PIN, 14)
            pen.text(((left + right) / 2, 30), str(shaft.cylinders[rod].number), "black", font, "mm")
    for x in np.interp(shaft.mains, ends, [560, 1520]):
        pen.polygon([(x, 158), (x - 16, 190), (x + 16, 190)], "#4C9F70")


def throws(shaft: Shaft, cycle_deg: int) -> bytes:
    """The crankpins from the end, the shaft from the side, and each cylinder at the angle of its firing."""
    canvas, font = Image.new("RGB", (1600, 450), "white"), ImageFont.load_default(26)
    pen = ImageDraw.Draw(canvas)
    _end_view(pen, shaft, font)
    _side_view(pen, shaft, font)
    pen.line([(560, 370), (1520, 370)], "#999999", 3)
    for degrees in range(0, cycle_deg + 1, 90):
        x = 560 + 960 * degrees / cycle_deg
        pen.line([(x, 370), (x, 384)], "#999999", 3)
        pen.text((x, 392), f"{degrees}°", "#444444", font, "mt")
    for one in shaft.cylinders:
        x = 560 + 960 * (round(one.firing / DEG, 6) % cycle_deg) / cycle_deg
        pen.ellipse([x - 22, 318, x + 22, 362], _PIN)
        pen.text((x, 340), str(one.number), "white", font, "mm")
    return _picture(canvas)
