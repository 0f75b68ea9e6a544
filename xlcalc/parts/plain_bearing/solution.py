"""What the solving of a film gives. This module loads no solver."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeGuard

from xlcalc.bearing.cooling import Supply
from xlcalc.bearing.model import FED
from xlcalc.bearing.orbit import Orbit

if TYPE_CHECKING:
    from xlcalc.bearing.fed.orbit import FedOrbit

ZETAS = {"minus": -0.5, "middle": 0.0, "plus": 0.5}  # z/L of both ends and of the middle


@dataclass(frozen=True)
class Solution:
    orbit: Orbit
    temperature: float | None  # of the film, if the oil's data give one
    supply: Supply | None = None  # with a heat balance
    has_hot_clearance: bool = False  # the bearing's clearance has followed the temperature


def is_shaped(orbit: Orbit) -> bool:
    return bool(orbit.misaligned or orbit.bearing.taper or orbit.bearing.hourglass)


def is_fed(orbit: Orbit) -> TypeGuard["FedOrbit"]:
    return orbit.method == FED
