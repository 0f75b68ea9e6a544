"""What is assumed for the fillets, the oil hole and the metal of a crankshaft. Sizes are in mm."""

from typing import Any

from xlcalc.core import Assumption
from xlcalc.declare import Context
from xlcalc.model.usual_sizes import FILLET
from xlcalc.parts.crankshaft.inputs import is_built_up

_AMPLE_FILLET, _USUAL_HOLE, _NARROW_HOLE = 0.06, 0.1, 0.07  # over the crankpin's diameter


def _can_be_checked(at: Context[Any]) -> bool:
    """Fatigue needs the true cycle, and a crankpin with fillets."""
    has_fillets = at.case.has("fatigue") or not is_built_up(at.case)
    return has_fillets and all(map(at.assembly.has_inertia, at.points))


def _share(at: Context[Any], ratio: float) -> float:
    return float(round(ratio * at.value("crankpin_diameter_mm"), 6))


def _ample_fillet(at: Context[Any], length: str, shells: float) -> float:
    """A fillet ends where the shell begins. `shells` is the length that they take of this journal or crankpin."""
    room = (at.value(length) - shells) / 2
    return float(max(_share(at, FILLET), min(_share(at, _AMPLE_FILLET), room)))


def _ample_crankpin_fillet(at: Context[Any]) -> float:
    rods = len(at.assembly.shaft.rods_of(0))
    return _ample_fillet(at, "crankpin_length_mm", rods * (at.value("big_end.length_mm") or 0.0))


def _ample_journal_fillet(at: Context[Any]) -> float:
    shells = at.value("main_bearings.lengths_mm") or [at.value("main_bearings.length_mm") or 0.0]
    return _ample_fillet(at, "journal_length_mm", max(shells))


def _has_oil_hole(at: Context[Any]) -> bool:
    is_pumped = not at.case.has("rolling_big_end") and at.value("big_end.lubrication") != "splash"
    return is_pumped and _can_be_checked(at)


def _hole(at: Context[Any], ratio: float) -> float:
    """The hole that feeds the big end is the crankpin's own."""
    return float(max(at.value("big_end.hole_diameter_mm") or _share(at, ratio), 0.5))


def _best_hole(at: Context[Any]) -> dict[str, float]:
    """A hole in the driving direction lies where the crankpin bends least. The big end may say that it does not."""
    angle = {} if at.gives("big_end.hole_angle_deg") else {"oil_hole_angle_deg": 0.0}
    return {"oil_hole_mm": _hole(at, _NARROW_HOLE), **angle}


def _lacks_a_metal(at: Context[Any]) -> bool:
    """A tested strength is that of the fillets, so beside it only an oil hole needs the metal's."""
    is_needed = not at.gives("fatigue_strength_mpa") or at.gives("oil_hole_mm") or _has_oil_hole(at)
    return is_needed and _can_be_checked(at) and not at.gives("material", "tensile_mpa")


def _may_be_treated(at: Context[Any]) -> bool:
    """A metal that the user describes without a treatment has none."""
    return _lacks_a_metal(at) and not at.gives("fatigue_strength_mpa") and at.value("forging") != "cast"


_IN_WORDS = "0.045 of the crankpin's diameter | 0.06 of it, or what the shell leaves"
CRANKPIN_FILLET = Assumption(
    usual=lambda at: _share(at, FILLET), favourable=_ample_crankpin_fillet, when=_can_be_checked, manual=_IN_WORDS
)
JOURNAL_FILLET = Assumption(
    usual=lambda at: _share(at, FILLET), favourable=_ample_journal_fillet, when=_can_be_checked, manual=_IN_WORDS
)
OIL_HOLE = Assumption(
    usual=lambda at: _hole(at, _USUAL_HOLE),
    favourable=_best_hole,
    needs=("oil_hole_angle_deg",),
    when=_has_oil_hole,
    manual="the big end's hole, or else 0.1 of the crankpin's diameter, at its worst angle | the big end's hole, or "
    "else 0.07 of it, in the driving direction",
)
TENSILE = Assumption(usual=850.0, favourable=1100.0, when=_lacks_a_metal, manual="without a `material`, 850 | 1100")
FORGING = Assumption(
    usual="drop", favourable="drop", when=_lacks_a_metal, manual="where the tensile strength is assumed, drop | drop"
)
TREATMENT = Assumption(
    usual=None, favourable="rolled", when=_may_be_treated, manual="where the tensile strength is assumed, none | rolled"
)
