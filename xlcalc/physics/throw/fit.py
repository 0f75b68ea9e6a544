"""A fit of the finite elements, which gives a throw's factors in a fraction of a millisecond.

The logarithm of each result is a linear function of some features of the throw, plus a Gaussian process with a Matérn
kernel of order 5/2. tools/build_throws.py makes the fit.
"""

import cmath
import math
from functools import cache
from pathlib import Path

import numpy as np

from xlcalc.core.arrays import Array
from xlcalc.physics.geometry.throw import Throw
from xlcalc.physics.throw.factors import Factors
from xlcalc.physics.throw.proportions import ratios_of

FILE = Path(__file__).with_name("fit.npz")


def features_of(throw: Throw) -> Array:
    """Beside the ratios, they describe the shortest section between the two fillets, which carries the bending."""
    ratio, pin, journal = ratios_of(throw), throw.crankpin, throw.journal
    overlap, fillets = ratio["S/D"], ratio["R_H/D"] + ratio["R_G/D"]
    between_centres = complex(ratio["(W − T_H − T_G)/D"] + fillets, overlap + fillets)
    section = abs(between_centres) - fillets
    sizes = [ratio[name] for name in ("W/D", "B/D", "D_G/D", "L_P/D", "L_J/D", "R_H/D", "R_G/D")]
    beyond = [(throw.bore_beyond_the_middle(stub) / stub.diameter) ** 2 for stub in (pin, journal)]
    near_the_fillet = [
        (throw.bore_beyond_the_middle(stub) / 2 / max(throw.crank_radius - other.fillet_edge, other.fillet)) ** 2
        for stub, other in ((pin, journal), (journal, pin))
    ]
    return np.array(
        [
            *np.log([*sizes, section, throw.web_width / throw.least_width]),
            *np.log([ratio["R_H/D"] / section, ratio["R_G/D"] / section]),
            *(overlap, cmath.phase(between_centres), math.atan2(overlap, ratio["W/D"])),
            *(ratio["D_BH/D"] ** 2, ratio["D_BG/D_G"] ** 2, *beyond, *near_the_fillet),
            *(overlap + (stub.bore - stub.diameter) / 2 / pin.diameter for stub in (pin, journal)),
            (ratio["D_BH/D"] + overlap) / 2,
            *(ratio[name] for name in ("T_H/W", "T_G/W", "T_H/R_H", "T_G/R_G")),
        ]
    )


def matern(squares: Array) -> tuple[Array, Array]:
    """Give the kernel at these squared distances, and minus twice its slope."""
    distance = np.sqrt(5 * np.abs(squares))
    decay = np.exp(-distance)
    return (1 + distance + distance**2 / 3) * decay, 5 / 3 * (1 + distance) * decay


def logarithms_of(throw: Throw, found: Factors) -> Array:
    """Give the results in the form in which they are fitted. β_Q may be negative, and follows from β_BQ over β_B."""
    size = throw.crankpin.diameter
    return np.log(
        [
            *(found.alpha_bending, found.alpha_torsion, found.beta_bending, found.beta_torsion),
            found.beta_three_point / found.beta_bending,
            *(found.torsional_stiffness / size**3, found.second_moment / size**4),
        ]
    )


@cache
def _fit() -> dict[str, Array]:
    with np.load(FILE) as saved:
        fit = dict(saved)
    scaled = fit["features"] / fit["scales"][:, None]  # [result, run, feature]
    return fit | {"scaled": scaled, "squares": (scaled**2).sum(axis=2)}


def fitted(throw: Throw) -> Factors:
    fit, features, size = _fit(), features_of(throw), throw.crankpin.diameter
    own = features / fit["scales"]
    squares = fit["squares"] - 2 * (fit["scaled"] @ own[..., None])[..., 0] + (own**2).sum(axis=1)[:, None]
    kernel, _ = matern(squares)
    logarithms = fit["slopes"] @ features + fit["intercepts"] + (kernel * fit["weights"]).sum(axis=1)
    alpha_bending, alpha_torsion, beta_bending, beta_torsion, ratio, torsion, bending = np.exp(logarithms).tolist()
    arm = (throw.journal.length + throw.web_thickness) / 2
    return Factors(
        alpha_bending=alpha_bending,
        alpha_torsion=alpha_torsion,
        beta_bending=beta_bending,
        beta_radial=beta_bending * (ratio - 1) * 6 * arm / throw.web_thickness,
        beta_three_point=beta_bending * ratio,
        beta_torsion=beta_torsion,
        torsional_stiffness=torsion * size**3,
        second_moment=bending * size**4,
    )
