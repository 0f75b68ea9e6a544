"""The proportions of a throw; those which the fit covers, and the wider ones which the elements can solve."""

from typing import NamedTuple

from xlcalc.physics.geometry.throw import Throw


class Ranges(NamedTuple):
    fitted: tuple[float, float]
    solvable: tuple[float, float]


_FILLET = Ranges((0.027, 0.11), (0.005, 0.25))
_BORE = Ranges((0.0, 0.55), (0.0, 0.92))
_RECESS_IN_THE_FILLET, _RECESS_IN_THE_WEB = Ranges((0.0, 0.9), (0.0, 0.9)), Ranges((0.0, 0.2), (0.0, 0.4))
# By the ratio, in the symbols of IACS UR M53.
RANGES = {
    "S/D": Ranges((-0.1, 0.52), (-2.0, 0.85)),
    "W/D": Ranges((0.18, 0.7), (0.05, 2.0)),
    "(W − T_H − T_G)/D": Ranges((0.18, 0.7), (0.03, 2.0)),
    "r/W": Ranges((0.0, 25.0), (0.0, 25.0)),  # of the crank radius: the mesh cannot follow a more slender web
    "B/D": Ranges((0.0, 2.25), (0.0, 5.0)),
    "D_G/D": Ranges((0.92, 1.4), (0.5, 2.5)),
    "L_P/D": Ranges((0.36, 1.2), (0.1, 1.2)),
    "L_J/D": Ranges((0.36, 1.0), (0.1, 1.0)),
    "R_H/D": _FILLET,
    "R_G/D": _FILLET,
    "D_BH/D": _BORE,
    "D_BG/D_G": _BORE,
    "T_H/R_H": _RECESS_IN_THE_FILLET,
    "T_G/R_G": _RECESS_IN_THE_FILLET,
    "T_H/W": _RECESS_IN_THE_WEB,
    "T_G/W": _RECESS_IN_THE_WEB,
}
_ROUNDING = 1e-5


def ratios_of(throw: Throw) -> dict[str, float]:
    pin, journal, web = throw.crankpin, throw.journal, throw.web_thickness
    over_the_crankpin = {
        "S/D": (pin.diameter + journal.diameter) / 2 - throw.crank_radius,
        "W/D": web,
        "(W − T_H − T_G)/D": web - pin.recess - journal.recess,
        "B/D": throw.web_width,
        "D_G/D": journal.diameter,
        "L_P/D": pin.length,
        "L_J/D": journal.length,
        "R_H/D": pin.fillet,
        "R_G/D": journal.fillet,
        "D_BH/D": pin.bore,
    }
    return {name: size / pin.diameter for name, size in over_the_crankpin.items()} | {
        "r/W": throw.crank_radius / web,
        "D_BG/D_G": journal.bore / journal.diameter,
        "T_H/R_H": pin.recess / pin.fillet,
        "T_G/R_G": journal.recess / journal.fillet,
        "T_H/W": pin.recess / web,
        "T_G/W": journal.recess / web,
    }


def is_within(ratio: float, ends: tuple[float, float]) -> bool:
    return ends[0] - _ROUNDING <= ratio <= ends[1] + _ROUNDING
