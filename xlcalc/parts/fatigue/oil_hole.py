"""The one oil hole of a crankpin, which both [crankshaft] and [big_end] describe."""

import math
from collections.abc import Iterator
from dataclasses import replace

from xlcalc.core import MM, T
from xlcalc.declare import (
    Caution,
    Context,
    Note,
)
from xlcalc.parts.fatigue.inputs import Fatigue

_SAME_ANGLE = 5.0  # degrees


def _holes_point_apart(at: Context[Fatigue]) -> bool:
    """The big end counts its angle from the crank's own direction. A radial hole comes out on both sides of the pin."""
    own, of_the_big_end = at.value("oil_hole_angle_deg"), at.value("big_end.hole_angle_deg")
    if own is None or not at.gives("big_end.hole_diameter_mm"):
        return False
    apart = own - (0.0 if of_the_big_end is None else of_the_big_end - 90)
    return abs(math.remainder(apart, 180)) > _SAME_ANGLE


def with_the_big_ends_hole(at: Context[Fatigue], given: Fatigue) -> Fatigue:
    """The hole that feeds the big end is the crankpin's own. Where the two sections differ, the worse one counts."""
    if given.oil_hole:
        given = replace(given, oil_hole=max(given.oil_hole, (at.value("big_end.hole_diameter_mm") or 0.0) * MM))
    if at.gives("big_end.hole_angle_deg") and _holes_point_apart(at):
        given = replace(given, oil_hole_angle=None)
    return given


def notes(at: Context[Fatigue]) -> Iterator[Note]:
    own, of_the_big_end = at.value("oil_hole_mm"), at.value("big_end.hole_diameter_mm")
    if (
        own
        and of_the_big_end
        and at.case.as_given.has("big_end.hole_diameter_mm")
        and abs(own / of_the_big_end - 1) > 0.01
    ):
        yield Caution(
            T(
                "crankshaft.oil_hole_mm = {own} is not big_end.hole_diameter_mm = {other}, though both are one hole. "
                "The fatigue check takes the greater.",
                own=own,
                other=of_the_big_end,
            )
        )
    if own and _holes_point_apart(at):
        yield Caution(
            T(
                "crankshaft.oil_hole_angle_deg = {own} means big_end.hole_angle_deg = {other}, since both place one "
                "hole. Give that angle. Where both are given and differ, the fatigue check takes the worst angle.",
                own=at.value("oil_hole_angle_deg"),
                other=at.value("oil_hole_angle_deg") + 90,
            )
        )
