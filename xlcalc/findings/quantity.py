"""How a step of an analysis is shown."""

from typing import NamedTuple

from xlcalc.core import units
from xlcalc.core.text import Text


class Quantity(NamedTuple):
    label: Text
    unit: str
    symbol: str = ""

    @property
    def size(self) -> float:
        return units.UNITS[self.unit].size
