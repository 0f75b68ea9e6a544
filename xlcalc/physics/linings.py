"""The linings of bearing shells by name, from the weakest to the strongest, each with the source of its figures."""

from typing import NamedTuple


class Lining(NamedTuple):
    usual: float  # specific load, MPa: the range that its source admits
    most: float
    temperature: float | None  # °C, after Neale's table 7.4
    source: str


_NEALE = "Neale, The Tribology Handbook, A11"
LININGS = {
    "white_metal": Lining(12, 14, 130, _NEALE),
    "white_metal_thin": Lining(14, 17, 130, _NEALE),
    "copper_lead_thick_overlay": Lining(21, 23, 170, _NEALE),
    "copper_lead_overlay": Lining(28, 31, 170, _NEALE),
    "aluminium_tin_large": Lining(30, 35, 170, ""),  # without a source: a usual figure of the trade
    "aluminium_tin": Lining(40, 52, 170, _NEALE),
    "lead_bronze_overlay": Lining(52, 60, 170, f"{_NEALE}; King Engine Bearings"),
    "aluminium_silicon": Lining(55, 55, 170, "King HP; SAE 810199"),
    "trimetal_hard_overlay": Lining(69, 70, 170, "King XP"),
    "lead_free_overlay": Lining(70, 85, None, ""),
    "polymer_on_aluminium": Lining(70, 85, None, ""),
    "polymer_high_load": Lining(100, 100, None, "Federal-Mogul, IROX 2"),
    "sputter": Lining(100, 120, None, "Kopeliovich, SubsTech"),
}
