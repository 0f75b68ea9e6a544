"""Which keys of [study] each kind of study reads."""

from xlcalc.core import Given, T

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


def idle_study_keys(plan: Given) -> dict[str, T]:
    """Give the reason for each dotted key of the study that has no effect."""
    found = {}
    for key in plan:
        if key not in ("kind", "part", *_READ_BY[plan["kind"]]):
            found[f"study.{key}"] = T("A study of kind = {kind} does not read that.", kind=plan["kind"])
        elif key in _SECOND_INPUT and "vary2" not in plan:
            found[f"study.{key}"] = T("There is no second input without study.vary2.")
    return found
