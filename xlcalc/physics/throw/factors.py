"""What is found for a throw, whether by the finite elements or by their fit."""

from typing import NamedTuple


class Factors(NamedTuple):
    """Each factor is the greatest stress in a fillet over M53's nominal stress. Young's modulus is 1."""

    alpha_bending: float
    alpha_torsion: float
    beta_bending: float
    beta_radial: float
    beta_three_point: float  # β_BQ: under a force on the crankpin, over the web's nominal bending stress
    beta_torsion: float
    torsional_stiffness: float  # m³, from the middle of one journal to that of the next, whose ends are free to tilt
    second_moment: float  # m⁴, of the even beam whose ends turn as far under pure bending in the throw's plane
