"""A DXF drawing at full size, on which views are drawn in metres and dimensioned in millimetres or inches."""

import io
import math
from collections.abc import Iterable
from dataclasses import dataclass

from ezdxf import units, zoom
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from xlcalc.core import MM, T
from xlcalc.physics.geometry.outline import Outline

PARTS, HIDDEN, CENTRES, SWEPT, DIMENSIONS = "parts", "hidden", "centres", "swept", "dimensions"
_LAYERS = {PARTS: (7, "CONTINUOUS"), HIDDEN: (8, "DASHED"), CENTRES: (1, "CENTER"), SWEPT: (5, "CONTINUOUS")}
_LAYERS[DIMENSIONS] = 94, "CONTINUOUS"  # the colour's number, and the kind of line
_INCH = 0.0254


class Sheet:
    def __init__(self, lettering: float, is_customary: bool, lang: str) -> None:
        """`lettering` is the height of its text, in m."""
        self.lettering, self.unit, self.lang = lettering, _INCH if is_customary else MM, lang
        self.document = new("R2013", setup=["linetypes"], units=units.IN if is_customary else units.MM)
        self.document.styles.get("Standard").dxf.font = "arial.ttf"
        for name, (colour, line) in _LAYERS.items():
            self.document.layers.add(name, color=colour, linetype=line)
        height = lettering / self.unit
        self.document.header["$LTSCALE"] = 2 * height
        style = {"dimtxt": height, "dimasz": height, "dimexe": height / 2, "dimexo": height / 3, "dimgap": height / 4}
        style |= {
            "dimdec": 3 if is_customary else 2,
            "dimzin": 8,
            "dimtad": 1,
            "dimdsep": ord("," if lang == "fr" else "."),
        }
        self.document.dimstyles.new("xlcalc", dxfattribs=style)
        self.space = self.document.modelspace()

    def content(self) -> bytes:
        zoom.extents(self.space, factor=1.05)
        self.document.write(text := io.StringIO())
        return self.document.encode(text.getvalue())


@dataclass(frozen=True)
class View:
    """A view whose own point p lies at `origin` + `turn` × p on the sheet. A point is x + iy."""

    sheet: Sheet
    origin: complex
    turn: complex = 1

    def _at(self, point: complex) -> tuple[float, float]:
        placed = (self.origin + self.turn * point) / self.sheet.unit
        return placed.real, placed.imag

    def path(self, edges: Iterable[tuple[complex, float]], layer: str = PARTS, is_closed: bool = False) -> None:
        """Each edge has its start, and the angle through which it turns."""
        points = [(*self._at(start), math.tan(angle / 4)) for start, angle in edges]
        self.sheet.space.add_lwpolyline(points, "xyb", close=is_closed, dxfattribs={"layer": layer})

    def outline(self, outline: Outline, layer: str = PARTS) -> None:
        self.path(outline.edges, layer, is_closed=True)

    def line(self, *points: complex, layer: str = PARTS, is_closed: bool = False) -> None:
        self.path(((point, 0.0) for point in points), layer, is_closed)

    def circle(self, centre: complex, diameter: float, layer: str = PARTS) -> None:
        if diameter:
            self.sheet.space.add_circle(self._at(centre), diameter / 2 / self.sheet.unit, dxfattribs={"layer": layer})

    def cross(self, centre: complex, reach: float) -> None:
        for way in (reach, 1j * reach):
            self.line(centre - way, centre + way, layer=CENTRES)

    def dimension(self, start: complex, end: complex, way: complex, through: complex, prefix: str = "") -> None:
        """Give the distance between two points along one of the view's axes, `way`, on a line through a third."""
        direction = self.turn * way
        angle = round(math.degrees(math.atan2(direction.imag, direction.real))) % 180
        first, last = sorted((self._at(start), self._at(end)), key=lambda point: point[angle // 90])
        points = self._at(through), first, last
        self.sheet.space.add_linear_dim(
            *points, angle=angle, text=f"{prefix}<>", dimstyle="xlcalc", dxfattribs={"layer": DIMENSIONS}
        ).render()

    def radius(self, centre: complex, radius: float, label_at: complex) -> None:
        self.sheet.space.add_radius_dim(
            self._at(centre),
            radius=radius / self.sheet.unit,
            location=self._at(label_at),
            dimstyle="xlcalc",
            dxfattribs={"layer": DIMENSIONS},
        ).render()

    def caption(self, words: T, at: complex, scale: float = 1.2) -> None:
        height = scale * self.sheet.lettering / self.sheet.unit
        text = self.sheet.space.add_text(words.to(self.sheet.lang), height=height, dxfattribs={"layer": DIMENSIONS})
        text.set_placement(self._at(at), align=TextEntityAlignment.TOP_CENTER)
