"""One attempt at a whole engine: the brief's own values, and those that are chosen for the rest with their reasons."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from xlcalc.case.parse import varied
from xlcalc.core import T
from xlcalc.core.units import size_of
from xlcalc.model import Case
from xlcalc.sizing.brief import Brief

BOOK = T("Kolchin and Demidov, unverified")
LIGHT = 0.8  # a size that adds much mass starts at this share of the book's, and grows as far as the checks demand
LIGHTENED = T("0.8 of that of Kolchin and Demidov, unverified")
OWN = T("xlcalc's own proportion")
USUAL = T("a usual choice")
Stock = float | Sequence[float] | None  # a step, or the sizes that can be bought; None keeps three figures


class Choice(NamedTuple):
    value: Any  # in the key's unit
    reason: T


def in_stock(value: float, stock: Stock) -> float:
    if stock is None:
        return float(f"{value:.3g}")
    if isinstance(stock, Sequence):
        return min(stock, key=lambda size: abs(math.log(size / value)))
    return round(max(round(value / stock), 1) * stock, 6)


@dataclass
class Draft:
    brief: Brief
    growth: Mapping[str, float]  # by key: the logarithm of its size over its usual size
    options: Collection[str]  # the keys of the dearer choices that are taken, such as torsion.damper
    is_rounded: bool  # sizes are those that can be bought; a solver needs them smooth
    chosen: dict[str, Choice] = field(default_factory=dict)
    fits: dict[T, float] = field(default_factory=dict)  # the room that some parts take, over the room that they have

    def value(self, key: str) -> Any:
        return self.chosen[key].value if key in self.chosen else self.brief.case.value(key)

    __getitem__ = value

    def room_for(self, key: str) -> float:
        """Give a size, or no room at all if it is neither given nor chosen."""
        return float(self[key] or 0.0)

    def gives(self, *names: str) -> bool:
        """Tell whether the brief itself gives any of these keys or sections."""
        return self.brief.case.has(*names)

    @property
    def step(self) -> float:
        """The step in mm of the ordinary sizes of an engine of this bore."""
        return 1.0 if self["engine.bore_mm"] >= 60 else 0.5

    def rounded(self, value: float, stock: Stock) -> float:
        return in_stock(value, stock) if self.is_rounded else value

    def choose(self, key: str, value: Any, reason: T = USUAL) -> Any:
        """Take this value, unless the key has one already. Give the one that holds."""
        if not self.gives(key):
            self.chosen.setdefault(key, Choice(value, reason))
        return self[key]

    def grown(self, key: str, usual: float) -> float:
        return usual * math.exp(self.growth.get(key, 0.0))

    def size(self, key: str, value: float, reason: T, stock: Stock = None) -> float:
        return float(self.choose(key, self.rounded(value, stock), reason))

    def share(
        self,
        key: str,
        ratio: float,
        of: str,
        source: T,
        stock: Stock = None,
        *,
        least: float = -math.inf,
        most: float = math.inf,
    ) -> float:
        """Choose a size as a usual share of another key's, grown as the solver asks, and held within what fits."""
        usual = self.grown(key, ratio * self[of] * size_of(of) / size_of(key))
        value = min(max(usual, least), most)
        reason = T("{ratio} × {key} ({source})", ratio=float(ratio), key=of, source=source)
        return self.size(key, value, reason if value == usual else T("as the parts beside it allow"), stock)

    def follow(self, key: str, other: str, ratio: float = 1.0, stock: Stock = 0.001) -> None:
        """If the brief gives the size of a mating part, choose this one to fit it."""
        if self.gives(other):
            self.size(key, ratio * self[other], T("to fit {key}", key=other), stock)

    @property
    def case(self) -> Case:
        return varied(self.brief.case, {key: choice.value for key, choice in self.chosen.items()})
