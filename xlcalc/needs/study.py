"""Which keys of [study] each kind of study reads."""

from xlcalc.case.values import Values
from xlcalc.core.text import Text as T

_ALONG = ("vary", "low", "high", "points")
_SECOND_INPUT = ("low2", "high2", "points2")
_TOLERANCES = ("clearance_tolerance_um", "viscosity_tolerance", "taper_tolerance_um", "misalignment_tolerance_um")
_READ_BY = {
    "sweep": (*_ALONG, "vary2", *_SECOND_INPUT),
    "smallest": _ALONG,
    "largest": _ALONG,
    "best_clearance": ("low", "high", "grades"),
    "tolerances": ("samples", "seed", *_TOLERANCES),
}


def idle_study_keys(plan: Values) -> dict[str, T]:
    """By each dotted key of the study that has no effect: the reason."""
    found = {}
    for key in plan.given:
        if key not in ("kind", "part", *_READ_BY[plan["kind"]]):
            found[f"study.{key}"] = T("A study of kind = {kind} does not read that.", kind=plan["kind"])
        elif key in _SECOND_INPUT and not plan["vary2"]:
            found[f"study.{key}"] = T("There is no second input without study.vary2.")
    return found
