"""Quantities that repeat with the engine's cycle."""

import math
from dataclasses import dataclass, replace

import numpy as np

from xlcalc.arrays import Array

DEGREE = math.pi / 180


def resample(angle: Array, values: Array, cycle: float, at: Array) -> Array:
    """Periodic, shape-preserving cubic interpolation: it passes through every sample and never overshoots."""
    from scipy.interpolate import PchipInterpolator

    around = np.concatenate([angle[-2:] - cycle, angle, angle[:2] + cycle])
    curve = PchipInterpolator(around, np.concatenate([values[-2:], values, values[:2]]))
    return np.asarray(curve(angle[0] + (at - angle[0]) % cycle))


def subdivide(angle: Array, cycle: float) -> Array:
    """The same angles, with more between any two that lie over a degree apart. The closing angle is left out."""
    steps = np.diff(angle, append=angle[0] + cycle)
    if steps.max() <= 1.001 * DEGREE:
        return angle
    parts = np.ceil(steps / DEGREE - 1e-3).astype(int).clip(1)
    within = np.arange(parts.sum()) - np.repeat(np.cumsum(parts) - parts, parts)
    return np.repeat(angle, parts) + within * np.repeat(steps / parts, parts)


def mean_weights(angle: Array, cycle: float) -> Array:
    """Their product with values at these angles is the mean over the cycle, by trapezoids."""
    around = np.concatenate([angle[-1:] - cycle, angle, angle[:1] + cycle])
    return (around[2:] - around[:-2]) / (2 * cycle)


@dataclass(frozen=True, eq=False)
class LoadTable:
    """The journal's force on the shell, in the shell's frame, over one cycle without its closing row."""

    angle: Array
    cycle: float
    force: Array  # [row, x or y]
    journal_speed: Array  # relative to the shell, in turns per turn of the crank
    misalignment: Array | None = None  # [row, x or y]: the journal's offset at one end less that at the other

    def refined(self) -> "LoadTable":
        """With a row every degree at least."""
        angle = subdivide(self.angle, self.cycle)
        if angle is self.angle:
            return self

        def spread(values: Array) -> Array:
            return resample(self.angle, values, self.cycle, angle)

        misalignment = None if self.misalignment is None else spread(self.misalignment)
        return replace(
            self,
            angle=angle,
            force=spread(self.force),
            journal_speed=spread(self.journal_speed),
            misalignment=misalignment,
        )
