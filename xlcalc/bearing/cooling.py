"""What carries a film's heat away: the oil that passes through it, and the metal round it."""

import math
from dataclasses import dataclass

import numpy as np

from xlcalc.bearing.model import Bearing, Feed
from xlcalc.bearing.oil import ViscosityLaw, density_at
from xlcalc.bearing.orbit import Orbit
from xlcalc.core.errors import InputError

_SPREAD = 1.3  # a hole's true flow over the sum of its two parts: the median of 91 fed films of engines

# Estimates, which put production engines at the 130 to 160 °C that the trade takes as usual. The metal conducts to
# where oil washes it, and that oil comes from the bearings: so it takes only so many times what the flow takes, and
# without any flow only what the crankcase's mist can.
_CONDUCTED, _IN_MIST = 4000.0, 150.0  # W/(m²·K) of the film: 20 mm of steel on either side; and the least
_TIMES_THE_FLOW = 6.0
_ROCKING = 0.05  # mean turns of the journal for one of the crank


@dataclass(frozen=True)
class Supply:
    """The oil as it comes in. The metal gives its heat up at that temperature too."""

    law: ViscosityLaw
    temperature: float
    density: float  # at 15 °C
    specific_heat: float
    heat_share: float | None  # of the friction, that leaves with the oil; None: the metal takes what it can
    metal: float | None  # W/(m²·K) of the film, if the user knows it

    def carried_by(self, flow: float) -> float:
        """W/K."""
        return flow * density_at(self.density, self.temperature) * self.specific_heat

    def rise(self, bearing: Bearing, power: float, flow: float, flow_is_true: bool) -> float:
        """Give the rise of the film's temperature over the supply's, in K. A flooded film's flow is so generous that it
        stands for the metal too.
        """
        carried = self.carried_by(flow)
        if self.heat_share is None and flow_is_true:
            area = math.pi * bearing.diameter * bearing.length
            estimate = min(max(_TIMES_THE_FLOW * carried, _IN_MIST * area), _CONDUCTED * area)
            carried += estimate if self.metal is None else self.metal * area
        heat = power * (self.heat_share or 1.0)
        return 0.0 if not heat else heat / carried if carried > 0 else math.inf


def _gap_at_hole(orbit: Orbit, feed: Feed, power: int) -> float:
    """Give the mean of H or H³ at the hole. If the journal does not return with the load, every place has its turn."""
    if feed.hole_angle is None or not orbit.loads.returns:
        return orbit.mean(1 + 1.5 * (orbit.position**2).sum(axis=1)) if power == 3 else 1.0
    (x, y), place = orbit.position.T, feed.hole_angle + orbit.loads.journal_angle[:-1]
    gap = 1 - x * np.cos(place) - y * np.sin(place)
    return orbit.mean(gap * gap * gap if power == 3 else gap)


def supply_flow(orbit: Orbit) -> float:
    """Mean flow that the supply pressure drives out of a flooded film, from a groove or else from a hole."""
    bearing, feed = orbit.bearing, orbit.bearing.feed
    if not feed or not feed.pressure:
        return 0.0
    unit = bearing.clearance**3 * feed.pressure / bearing.viscosity
    if bearing.groove_width:  # two annular slots, in which the mean of H³ is 1 + 1.5ε²
        slots = 2 * math.pi * bearing.diameter / bearing.land_length / 12
        return unit * slots * orbit.mean(1 + 1.5 * (orbit.position**2).sum(axis=1))
    if feed.hole_diameter is None or feed.hole_diameter > bearing.length / 2:
        raise InputError(
            "supply_gauge_bar = {pressure:g} needs a way in: give groove_width_mm, or a hole_diameter_mm of "
            "at most half of length_mm = {length:g}.",
            pressure=feed.pressure / 100000.0,
            length=bearing.length * 1000.0,
        )
    return unit * 0.675 * (feed.hole_diameter / bearing.length + 0.4) ** 1.75 * _gap_at_hole(orbit, feed, 3)  # Martin


def is_hole_fed(orbit: Orbit) -> bool:
    """Tell whether the film is fed by a hole in a journal that turns. One that only rocks draws its oil in at the ends
    as the load reverses.
    """
    feed = orbit.bearing.feed
    return bool(feed and feed.hole_diameter) and abs(orbit.mean(orbit.loads.journal_speed)) > _ROCKING


def through_flow(orbit: Orbit) -> float:
    """Mean flow of fresh oil through a flooded film.

    A hole cannot fill the gap. It gives what its pressure drives, and a streak as wide as itself, from which the least
    film is taken off, since that much comes round again.
    """
    bearing, driven = orbit.bearing, supply_flow(orbit)
    flooded = orbit.mean(orbit.performance.flow) + driven
    if not is_hole_fed(orbit):
        return flooded
    assert bearing.feed and bearing.feed.hole_diameter
    depth = max(bearing.clearance * _gap_at_hole(orbit, bearing.feed, 1) - orbit.mean(orbit.film), 0.0)
    sliding = orbit.mean(np.abs(orbit.loads.journal_speed)) * orbit.speed * bearing.diameter / 2
    return min(_SPREAD * (driven + sliding / 2 * bearing.feed.hole_diameter * depth), flooded)
