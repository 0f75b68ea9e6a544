"""Forces at the joints of one cylinder's crank train, without friction or weight."""

from dataclasses import dataclass

import numpy as np

from xlcalc.core.arrays import Array, X, Y
from xlcalc.core.condition import exceeds
from xlcalc.core.formula import PI, Load
from xlcalc.core.refusals import refuse_if
from xlcalc.physics.cranktrain.cycle import LoadTable
from xlcalc.physics.cranktrain.kinematics import Motion, motion, require_linkage, top_centre, true_stroke

FRAMES = ("block", "crank", "rod")

_LEAST_GYRATION = 0.1  # a rod's radius of gyration over its length. A bare shank has 0.29, and a real rod about 0.4.


def bore_area(bore: float) -> float:
    """Give the area of the bore, in m²."""
    return PI * bore**2 / 4


def gas_force(pressure: Load, crankcase: float, bore: float) -> Load:
    """Give the force on the piston, in N, from absolute pressures in Pa (crankshaft fiche, 3.1.3 A)."""
    return (pressure - crankcase) * bore_area(bore)


def rotate(vectors: Array, angle: Array | float) -> Array:
    """Turn rows of (x, y) from +x towards +y."""
    cos, sin = np.cos(angle), np.sin(angle)
    x, y = vectors.T
    return np.column_stack([cos * x - sin * y, sin * x + cos * y])


def require_rod_shares(rod: float, small_end: float, unit: str = "kg", scale: float = 1.0) -> None:
    refuse_if(
        exceeds(small_end, rod),
        "small_end_{unit} = {small_end:g} exceeds rod_{unit} = {rod:g}. Give the part of the rod's mass "
        "that weighs on its small end.",
        unit=unit,
        small_end=small_end * scale,
        rod=rod * scale,
    )


def require_rod_inertia(inertia: float, rod: float, length: float) -> None:
    refuse_if(
        exceeds(inertia, rod * length**2),
        "rod_inertia_kg_mm2 = {rod_inertia:g} is more than a rod of this mass and length can have. Give "
        "it about the rod's centre of mass, in kg·mm².",
        rod_inertia=inertia * 1e6,
    )
    refuse_if(
        exceeds(rod * (_LEAST_GYRATION * length) ** 2, inertia),
        "rod_inertia_kg_mm2 = {rod_inertia:g} is less than a rod of this mass and length can have. Give "
        "it about the rod's centre of mass, in kg·mm².",
        rod_inertia=inertia * 1e6,
    )


@dataclass(frozen=True)
class CrankTrain:
    crank_radius: float
    rod_length: float
    piston_mass: float = 0.0  # with pin and rings
    rod_mass: float = 0.0
    small_end_mass: float = 0.0  # the rod's share, which places its centre of mass
    rod_inertia: float | None = None  # about that centre; None: that of a mass at each eye
    offset: float = 0.0  # of the piston pin's path from the shaft's axis, towards the descending crankpin

    def __post_init__(self) -> None:
        require_linkage(self.crank_radius, self.rod_length, self.offset)
        require_rod_shares(self.rod_mass, self.small_end_mass)
        if self.rod_inertia is not None:
            require_rod_inertia(self.rod_inertia, self.rod_mass, self.rod_length)

    def motion(self, angle: Array) -> Motion:
        return motion(angle, self.crank_radius, self.rod_length, self.offset)

    @property
    def top_centre(self) -> float:
        return top_centre(self.crank_radius, self.rod_length, self.offset)

    @property
    def stroke(self) -> float:
        return true_stroke(self.crank_radius, self.rod_length, self.offset)

    @property
    def reciprocating_mass(self) -> float:
        return self.piston_mass + self.small_end_mass

    @property
    def rotating_mass(self) -> float:
        return self.rod_mass - self.small_end_mass

    @property
    def excess_inertia(self) -> float:
        """The rod's inertia beyond that of a mass at each eye."""
        if self.rod_inertia is None or not self.rod_mass:
            return 0.0
        return self.rod_inertia - self.small_end_mass * self.rotating_mass / self.rod_mass * self.rod_length**2


@dataclass(frozen=True, eq=False)
class JointForces:
    """Vectors are rows of (x, y) in block axes."""

    angle: Array
    motion: Motion
    big_end: Array  # of the crankpin on the rod
    small_end: Array  # of the piston pin on the rod
    shank: Array  # along the rod between its two masses; tension is positive
    torque: Array  # on the crank, in its direction of rotation

    @property
    def liner(self) -> Array:
        """The force of the liner on the piston, along y."""
        return self.small_end[:, Y]

    @property
    def on_crankpin(self) -> tuple[Array, Array]:
        """The rod's force: N towards the shaft's axis, and T in the direction of rotation."""
        outward, forward = self.in_frame(-self.big_end, "crank").T
        return -outward, forward

    def in_frame(self, vectors: Array, frame: str) -> Array:
        """The crank's x runs out along the throw, the rod's from big end to small end."""
        return rotate(
            vectors, -{"block": 0 * self.angle, "crank": self.motion.crank_angle, "rod": self.motion.rod_angle}[frame]
        )

    def big_end_loads(self, cycle: float) -> LoadTable:
        return LoadTable(self.angle, cycle, self.in_frame(self.big_end, "rod"), 1 - self.motion.rod_rate)

    def small_end_loads(self, cycle: float) -> LoadTable:
        """Give the small end's loads with the pin held in the piston, so that it only rocks in the rod's eye."""
        return LoadTable(self.angle, cycle, self.in_frame(self.small_end, "rod"), -self.motion.rod_rate)


def joint_forces(train: CrankTrain, angle: Array, gas: Array | float, speed: float) -> JointForces:
    """Solve Newton's and Euler's laws for piston and rod, in N and N·m, at a speed in rad/s (thesis, II-3).

    They are linear in the gas force, towards the crank, and in ω²: a zero leaves the other's part.
    """
    moving = train.motion(angle)
    sin, cos = np.sin(moving.rod_angle), np.cos(moving.rod_angle)
    piston = moving.acceleration * speed**2
    throw = np.column_stack([np.cos(moving.crank_angle), np.sin(moving.crank_angle)])
    # What reaches the weightless link between the rod's two masses, at its small end. Its moment turns the rod.
    along = -gas - train.reciprocating_mass * piston
    across = (train.excess_inertia * moving.rod_acceleration * speed**2 / train.rod_length + along * sin) / cos
    link = np.column_stack([along, across])
    return JointForces(
        angle=angle,
        motion=moving,
        big_end=-link - train.rotating_mass * train.crank_radius * speed**2 * throw,
        small_end=np.column_stack([along + train.small_end_mass * piston, across]),
        shank=along * cos + across * sin,
        torque=train.crank_radius * (throw[:, X] * across - throw[:, Y] * along),
    )
