"""The outline that a rod sweeps in one turn of the crank. The cylinder lies along +x."""

from typing import Any

import numpy as np
import shapely

from xlcalc.core import DEG
from xlcalc.physics.cranktrain.kinematics import motion
from xlcalc.physics.geometry.rod import Rod

_POSES = 360
_WITHIN = 2e-5  # m: the outline's corners may be moved by this much, to save points


def _between_poses(placed: Any) -> Any:
    """Give the convex hull of each pose of some points with the next, which holds all that they pass on the way."""
    both = np.concatenate([placed[:-1], placed[1:]], axis=1)
    return shapely.convex_hull(shapely.linestrings(np.stack([both.real, both.imag], axis=-1)))


def swept_by(rod: Rod, crank_radius: float, offset: float) -> list[complex]:
    """Each end counts with its convex hull, so the corner between the big end's ring and a bolt's seat is filled."""
    moving = motion(np.linspace(0, 360, _POSES + 1) * DEG, crank_radius, rod.length, offset)
    turn, crankpin = np.exp(1j * moving.rod_angle)[:, None], crank_radius * np.exp(1j * moving.crank_angle)[:, None]
    outlines = rod.big_end_outline, rod.shank_outline, rod.eye_outline
    hulls = np.concatenate([_between_poses(crankpin + turn * np.array(one.points(0.05))) for one in outlines])
    return [complex(x, y) for x, y in shapely.union_all(hulls).simplify(_WITHIN).exterior.coords[:-1]]
