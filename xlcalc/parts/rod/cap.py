"""The big end's cap at its crown, under the pull of the overlap. Lengths are in m, forces in N and stresses in Pa.

Neither formula knows the split or the bolts' seats, so neither proves a big end.
"""

from dataclasses import dataclass

CHECKED_WALLS = (0.14, 0.26)  # h/d of the caps for which the wrapped stress was held against finite elements


@dataclass(frozen=True)
class Cap:
    bore: float  # d
    wall: float  # h
    width: float  # b
    clearance: float  # c_r, radial
    young: float

    @property
    def span(self) -> float:
        """The mean diameter c, which stands for the bolts' spacing."""
        return self.bore + self.wall

    def free_stress(self, pull: float) -> float:
        """Give the stress of a cap that is free to bend (Kolchin and Demidov, at second hand)."""
        return pull * (0.023 * self.span / (self.width * self.wall**2 / 6) + 0.4 / (self.width * self.wall))

    def wrapped_stress(self, pull: float) -> float:
        """Give the stress of a cap that has closed its clearance and wraps the crankpin, as a real one does.

        Its bending then follows the clearance and not the load (Baldini and others, Engineering Failure Analysis 129).
        """
        return pull / (2 * self.width * self.wall) + 2 * self.young * self.wall * self.clearance / self.span**2

    def close_in(self, pull: float) -> float:
        """Give the book's loss of diameter at the split. Sound caps exceed their clearance by it."""
        return 0.0024 * pull * self.span**3 / (self.young * self.width * self.wall**3 / 12)
