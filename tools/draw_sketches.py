"""Draw the templates' dimensioned sketches: python -m tools.draw_sketches (needs the `sketches` extra).

They carry symbols only, so one set serves both languages. A template lists the same symbols beside its inputs.
"""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Arc, Circle, Polygon, Rectangle, Wedge

FOLDER = Path(__file__).parents[1] / "xlcalc" / "report" / "sketches"
INK, METAL, OTHER, MARK = "#1F3A5F", "#D5DEE9", "#F1E4CF", "#B3400F"
Point = tuple[float, float]


class Sheet:
    """A drawing 200 wide and 90 high."""

    def __init__(self) -> None:
        self.figure = Figure(figsize=(8, 3.6))
        self.axes = self.figure.add_axes((0, 0, 1, 1), xlim=(0, 200), ylim=(0, 90), aspect="equal")
        self.axes.axis("off")

    def shape(self, patch: Any, fill: str = METAL) -> None:
        patch.set(facecolor=fill, edgecolor=INK, linewidth=1.1)
        self.axes.add_patch(patch)

    def box(self, x: float, y: float, width: float, height: float, fill: str = METAL) -> None:
        self.shape(Rectangle((x, y), width, height), fill)

    def line(self, a: Point, b: Point, style: str = "-.") -> None:
        self.axes.plot(*zip(a, b, strict=True), linestyle=style, color="#555555", linewidth=0.6)

    def label(self, at: Point, symbol: str) -> None:
        box = {"facecolor": "white", "edgecolor": "none", "pad": 0.8, "alpha": 0.9}
        self.axes.text(*at, f"${symbol}$", color=MARK, fontsize=12, ha="center", va="center", bbox=box)

    def arrow(self, a: Point, b: Point, heads: str = "-|>") -> None:
        style = {"arrowstyle": heads, "color": MARK, "linewidth": 0.9, "shrinkA": 0, "shrinkB": 0, "mutation_scale": 8}
        self.axes.annotate("", b, a, arrowprops=style)

    def size(self, a: Point, b: Point, offset: float, symbol: str, shift: Point = (0, 0)) -> None:
        """Draw a dimension from a to b, drawn `offset` to the left of that direction."""
        start, end = np.array(a), np.array(b)
        normal = np.array([start[1] - end[1], end[0] - start[0]]) / np.hypot(*(end - start))
        for point in (start, end):
            self.line(tuple(point), tuple(point + normal * offset * 1.1), "-")
        self.arrow(tuple(start + normal * offset), tuple(end + normal * offset), "<|-|>")
        self.label(tuple((start + end) / 2 + normal * offset + shift), symbol)


def crankshaft(s: Sheet) -> None:
    for x in (22, 108):
        s.box(x, 16, 26, 28)
    for x in (48, 92):
        s.box(x, 12, 16, 58)
    s.box(64, 42, 28, 24)
    for y, left, right in ((26, 22, 64), (34, 22, 64), (50, 48, 108), (58, 48, 108)):
        s.line((left, y), (right, y), "--")
    s.line((16, 30), (142, 30))
    s.line((44, 54), (142, 54))
    s.arrow((78, 78), (78, 66))
    s.label((83, 73), "F")
    s.size((22, 44), (48, 44), 39, "l_t")
    s.size((48, 70), (64, 70), 13, "b")
    s.size((64, 70), (92, 70), 13, "l_m")
    s.size((22, 16), (22, 44), 14, "d_t")
    s.size((35, 26), (35, 34), 0, "d_{ti}", (6, 8))
    s.size((71, 42), (71, 66), 0, "d_m", (0, -17))
    s.size((86, 50), (86, 58), 0, "d_{mi}", (0, -17))
    s.size((140, 30), (140, 54), 0, "s/2")
    s.box(152, 12, 42, 58)
    s.shape(Circle((173, 30), 14), "none")
    s.shape(Circle((173, 54), 12), "white")
    s.size((152, 70), (194, 70), 13, "a")


def rod(s: Sheet) -> None:
    s.shape(Polygon([(25, 37), (103, 39), (103, 51), (25, 53)]))
    for x, outer, inner in ((24, 19, 13), (104, 10, 6)):
        s.shape(Circle((x, 45), outer))
        s.shape(Circle((x, 45), inner), "white")
    s.line((2, 45), (117, 45))
    s.size((24, 45), (104, 45), 30, "l_b")
    s.size((68, 38), (68, 52), 0, "h", (0, -13))
    outline = np.array(
        [
            (-10, 15),
            (10, 15),
            (10, 10),
            (3, 10),
            (3, -10),
            (10, -10),
            (10, -15),
            (-10, -15),
            (-10, -10),
            (-3, -10),
            (-3, 10),
            (-10, 10),
        ]
    )
    s.shape(Polygon(outline + np.array([141, 45])))
    s.shape(Polygon(outline[:, ::-1] * (0.7, 1.5) + (182, 45)))
    s.size((131, 30), (131, 60), 7, "h")
    s.size((131, 60), (151, 60), 8, "w")
    s.size((151, 55), (151, 60), -4, "t_f", (5, 0))
    s.size((138, 42), (144, 42), 0, "t_w", (9, 0))
    s.size((171.5, 30), (171.5, 60), 5, "h")
    s.size((171.5, 60), (192.5, 60), 8, "w")
    s.size((189, 30), (192.5, 30), -4, "t_f", (0, -5))
    s.size((182, 40.5), (182, 49.5), 0, "t_w", (0, 9))
    s.label((141, 13), r"\mathrm{i}")
    s.label((182, 13), r"\mathrm{h}")


def pin(s: Sheet) -> None:
    for x, width, fill in ((16, 38, OTHER), (96, 38, OTHER), (58, 34, "#DDEBD8")):
        s.box(x, 19, width, 48, fill)
    s.box(22, 29, 106, 28)
    s.box(22, 36, 106, 14, "white")
    s.line((10, 43), (196, 43))
    s.size((22, 29), (128, 29), -22, "l_a")
    s.size((54, 67), (96, 67), 17, "AA")
    s.size((58, 67), (92, 67), 7, "l_{pb}")
    s.size((16, 19), (16, 67), 9, "d_b")
    s.shape(Circle((168, 43), 14))
    s.shape(Circle((168, 43), 7), "white")
    s.size((154, 43), (182, 43), 23, "d_e")
    s.size((161, 43), (175, 43), -21, "d_i", (0, -5))


def balance(s: Sheet) -> None:
    s.shape(Circle((48, 47), 36))
    s.shape(Wedge((48, 47), 36, 200, 340), OTHER)
    s.shape(Circle((48, 47), 6), "white")
    s.shape(Circle((48, 69), 7), "white")
    s.line((48, 6), (48, 87))
    for angle in np.radians([-35, 35]):
        s.shape(Circle((48 + 27 * np.sin(angle), 47 - 27 * np.cos(angle)), 4.5), "white")
    s.size((48, 47), (32.5, 24.9), 0, "R", (-5, 2))
    s.line((48, 47), (70, 15.6))
    s.axes.add_patch(Arc((48, 47), 32, 32, theta1=270, theta2=305, color=MARK))
    s.label((53.5, 26), "T")
    s.size((59, 24.9), (68, 24.9), -17, "d", (0, -4))
    s.size((48, 47), (48, 69), 14, "s/2", (-6, 0))
    s.shape(Circle((145, 66), 21))
    s.shape(Wedge((145, 66), 21, 110, 250), OTHER)
    s.box(112, 58, 66, 3, "#999999")
    s.shape(Circle((145, 66), 5), "white")
    s.shape(Polygon([(155, 66), (163, 66), (161, 27), (157, 27)]), "#DDEBD8")
    s.shape(Circle((159, 66), 5), "#DDEBD8")
    s.box(150, 18, 18, 14)
    s.box(154, 7, 10, 11, OTHER)
    s.label((141, 25), "P_p")
    s.label((142, 12), "P_{add}")
    s.label((168, 41), "P_b")
    s.label((117, 79), "P_v")
    s.size((171, 7), (171, 32), -7, "P_h", (7, 0))


def bearing(s: Sheet) -> None:
    s.shape(Circle((46, 46), 36), OTHER)
    s.shape(Circle((46, 46), 30), "white")
    s.shape(Circle((49, 48), 24))
    s.arrow((46, 46), (89, 46))
    s.arrow((46, 46), (46, 87))
    s.label((92, 46), "x")
    s.label((51, 86), "y")
    s.arrow((46, 46), (68, 32))
    s.label((58, 32), "F")
    s.axes.annotate(
        "", (51, 65), (66, 52), arrowprops={"arrowstyle": "-|>", "color": MARK, "connectionstyle": "arc3,rad=0.35"}
    )
    s.label((57, 56), "n")
    s.size((25, 48), (73, 48), -43, "D")
    for y, notch in ((66, 66), (16, 20)):
        s.box(122, y, 60, 8, OTHER)
        s.box(147, notch, 10, 4, "white")
    s.shape(Polygon([(112, 27), (192, 33), (192, 63), (112, 57)]))
    s.line((106, 45), (196, 45))
    s.line((112, 42), (192, 48), "--")
    s.label((197, 41), "z")
    s.size((122, 74), (182, 74), 10, "L")
    s.size((147, 20), (157, 20), -11, "g", (9, 0))
    s.size((152, 60), (152, 66), 0, "c", (-5, 0))
    s.line((122, 42.75), (184, 42.75), ":")
    s.size((182, 42.75), (182, 47.25), 0, "m", (0, 7))


def engine(s: Sheet) -> None:
    s.shape(Circle((28, 45), 22), "none")
    s.box(78, 33, 20, 24)
    for y in (31.5, 58.5):
        s.line((66, y), (106, y), "-")
    for a, b in (((28, 45), (40, 63.4)), ((40, 63.4), (87, 45))):
        s.axes.plot(*zip(a, b, strict=True), color=INK, linewidth=4, marker="o", markersize=8, markerfacecolor="white")
    s.line((2, 45), (110, 45))
    s.size((40, 63.4), (87, 45), 16, "l_b")
    s.size((6, 45), (50, 45), -30, "s")
    s.size((104, 31.5), (104, 58.5), 0, "D")
    s.axes.add_patch(Arc((28, 45), 18, 18, theta1=0, theta2=57, color=MARK))
    s.label((41, 51), r"\theta")
    path = [
        (118, 45),
        *(
            (127 + 18 * k + dx, 45 + dy * side)
            for k, side in enumerate((1, -1, -1, 1))
            for dx, dy in ((0, 0), (0, 14), (9, 14), (9, 0))
        ),
        (198, 45),
    ]
    s.axes.plot(*zip(*path, strict=True), color=INK, linewidth=3)
    for k, side in enumerate((1, -1, -1, 1)):
        s.label((131.5 + 18 * k, 45 + 20 * side), str(k + 1))
    for k in range(5):
        for y in (38.5, 48):
            s.box(120 + 18 * k, y, 5, 3.5, OTHER)
    s.size((131.5, 69), (149.5, 69), 8, "e")
    s.line((149.5, 69), (149.5, 31))


def rod_ends(s: Sheet) -> None:
    """The eye has D = 52 and H = 30, and its fillets a radius of 30."""
    centre, fillet = np.array([44.0, 54.0]), 30
    drop = np.sqrt((26 + fillet) ** 2 - (15 + fillet) ** 2)
    turn = np.linspace(np.arctan2(drop, 15 + fillet), 0, 12)
    side = np.column_stack([15 + fillet - fillet * np.cos(turn), fillet * np.sin(turn) - drop])
    side = np.vstack([side, (15, -44)])
    s.shape(Polygon(centre + np.vstack([side, side[::-1] * (-1, 1)])))
    for radius, fill in ((26, METAL), (19, OTHER), (16, "white")):
        s.shape(Circle(tuple(centre), radius), fill)
    s.line((44, 6), (44, 86))
    s.line(tuple(centre), tuple(centre + side[0] * 1.15), "-")
    s.axes.add_patch(Arc(tuple(centre), 18, 18, theta1=-np.degrees(turn[0]), theta2=90, color=MARK))
    s.label((55, 59), r"\varphi")
    s.size((18, 54), (70, 54), 31, "D_s")
    s.size((44, 35), (44, 73), 34, "d_s")
    s.size((28, 54), (44, 54), 0, "d_p/2", (0, -6))
    s.size((29, 10), (59, 10), -5, "H")
    s.arrow((78, 25), (60.5, 30))
    s.label((82, 24), r"\rho_s")
    s.shape(Wedge((146, 62), 40, 180, 360))
    s.shape(Wedge((146, 62), 30, 180, 360), "white")
    s.size((116, 62), (176, 62), 12, "d_c")
    s.size((146, 22), (146, 32), 0, "h_c", (7, 0))
    s.arrow((146, 22), (146, 6))
    s.label((153, 10), "F_o")


def bolts(s: Sheet) -> None:
    for y in (20, 45):
        s.box(22, y, 44, 25, OTHER)
    s.box(38, 14, 12, 56)
    s.box(33, 70, 22, 9)
    for y in range(16, 38, 3):
        s.line((38, y), (50, y + 1), "-")
    s.size((38, 14), (50, 14), -8, "d")
    s.size((66, 27), (66, 70), -9, "l")
    s.arrow((104, 10), (194, 10))
    s.arrow((104, 10), (104, 86))
    s.axes.plot([104, 158, 172], [10, 68, 83], color=INK, linewidth=1.6)
    s.axes.plot([158, 178], [68, 10], color=INK, linewidth=1.6)
    s.line((104, 68), (158, 68))
    s.label((97, 68), "F_v")
    s.size((168, 39), (168, 79), -14, "F_b")
    s.size((168, 68), (168, 79), 22, r"\Phi F_b", (-9, 0))
    s.label((192, 16), r"\Delta l")


def haigh(s: Sheet) -> None:
    time = np.linspace(0, 4 * np.pi, 90)
    s.arrow((8, 26), (88, 26))
    s.axes.plot(10 + 5 * time, 46 + 30 * np.sin(time), color=INK, linewidth=1.6)
    s.line((8, 46), (84, 46))
    s.size((80, 26), (80, 46), 0, r"\sigma_m", (7, 0))
    s.size((49.3, 46), (49.3, 76), 0, r"\sigma_a", (0, 21))
    s.arrow((100, 14), (197, 14))
    s.arrow((136, 14), (136, 86))
    s.axes.plot([100, 104, 160, 182, 195], [72, 72, 48, 45, 45], color=INK, linewidth=1.6)
    s.label((143, 84), r"\sigma_a")
    s.label((193, 7), r"\sigma_m")
    s.label((144, 63), r"\sigma_W")
    s.label((118, 74), r"-M_\sigma")


def stretch(s: Sheet) -> None:
    s.shape(Polygon([(30, 39), (126, 41), (126, 49), (30, 51)]))
    s.box(118, 22, 40, 46, "#DDEBD8")
    for x, outer, inner in ((26, 20, 14), (134, 10, 6)):
        s.shape(Circle((x, 45), outer))
        s.shape(Circle((x, 45), inner), "white")
        s.shape(Circle((x + (-2.5 if x < 50 else 1.5), 45), inner - (2.5 if x < 50 else 1.5)), OTHER)
    s.box(174, 12, 18, 66, OTHER)
    s.size((26, 45), (134, 45), 34, r"l_b + \Delta l")
    s.size((35, 45), (40, 45), -30, "j", (8, 0))
    s.arrow((158, 45), (169, 45))
    s.label((165, 53), "u")
    s.arrow((90, 58), (110, 58))
    s.label((84, 58), "F_t")


def overhang(s: Sheet) -> None:
    path = [(18, 56), (66, 56), (66, 76), (90, 76), (90, 56), (118, 56), (118, 36), (142, 36), (142, 56), (184, 56)]
    s.axes.plot(*zip(*path, strict=True), color=INK, linewidth=3)
    for x in (52, 104, 156):
        for y in (49.5, 59):
            s.box(x - 3, y, 6, 3.5, OTHER)
    s.box(15, 44, 6, 24)
    s.box(181, 32, 6, 48)
    s.arrow((18, 44), (18, 28))
    s.arrow((184, 32), (184, 20))
    s.label((11, 32), "F")
    s.label((193, 24), "m g")
    s.shape(Polygon([(18, 5), (52, 27), (104, 5), (156, 15), (184, 5)]), "#DDEBD8")
    s.label((52, 34), "M_A")
    s.label((158, 22), "M_B")


def press_fit(s: Sheet) -> None:
    s.shape(Circle((50, 45), 41))
    s.shape(Circle((50, 45), 6), "white")
    s.shape(Circle((50, 65), 11), OTHER)
    s.shape(Circle((50, 65), 4), "white")
    s.size((50, 76), (50, 86), -38, "t", (5, 0))
    s.size((39, 65), (61, 65), -40, r"d_m + \Delta", (0, -6))
    for x in (122, 166):
        s.box(x, 4, 20, 82)
    s.box(122, 54, 64, 22, OTHER)
    s.box(122, 61, 64, 8, "white")
    s.size((122, 46), (142, 46), 0, "l_f", (0, -7))
    s.size((186, 61), (186, 69), -5, "d_{mi}", (1, -10))


def gear(s: Sheet) -> None:
    s.axes.plot([12, 112], [62, 62], color=INK, linewidth=2.5)
    s.axes.plot([112, 178], [34, 34], color=INK, linewidth=2.5)
    for x, height in ((12, 18), (32, 26), (52, 26), (72, 26), (92, 44)):
        s.box(x - 3, 62 - height / 2, 6, height)
    s.box(109, 54, 6, 16, OTHER)
    s.box(109, 14, 6, 40, OTHER)
    s.box(175, 6, 6, 56, "#DDEBD8")
    s.label((42, 40), "n")
    s.label((146, 42), r"n/i, \; k")
    s.label((189, 34), "J")
    s.label((156, 76), r"J/i^2, \; k/i^2")


def main() -> None:
    drawings: tuple[Callable[[Sheet], None], ...] = (crankshaft, rod, pin, balance, bearing, engine)
    for draw in (*drawings, rod_ends, bolts, haigh, stretch, overhang, press_fit, gear):
        draw(sheet := Sheet())
        sheet.figure.savefig(FOLDER / f"{draw.__name__}.png", dpi=144, metadata={"Software": None})


if __name__ == "__main__":
    main()
