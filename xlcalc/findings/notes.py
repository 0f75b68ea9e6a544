"""What each part's calculation assumes."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from xlcalc.analyses.sheet import Sheet
from xlcalc.bearing.cooling import is_hole_fed
from xlcalc.bearing.model import FED, Bearing
from xlcalc.case.point import THROTTLED
from xlcalc.core.formula import is_given
from xlcalc.core.text import Text as T
from xlcalc.core.text import number
from xlcalc.core.units import BAR, DEG
from xlcalc.cranktrain.engine import firing_intervals
from xlcalc.design import ROLLING, Design
from xlcalc.verification.verify import Outcome, PartOutcome

if TYPE_CHECKING:
    from xlcalc.analyses.lubrication import Solution

_ALWAYS = {
    "engine": T("Constant speed, rigid parts, no friction or weight. Angle 0 is firing top dead centre."),
    "crankshaft": T(
        "One throw on two simple supports, loaded at the middle of its crankpin. The two critical positions take the "
        "gas force alone. The true cycle adds inertia, every rod of the crankpin and the torque of the cylinders "
        "before it, with the flywheel at the end away from cylinder 1; counterweights give no relief. Stresses are "
        "nominal: no fillet or oil-hole concentration, no torsional vibration."
    ),
    "rod": T(
        "The shank is a bar of constant section. Compression is not relieved by inertia, since the engine may "
        "pull at low speed. The whip stress comes when the gas force is small, and is not added. The eyes are not "
        "checked."
    ),
    "pin": T(
        "The pin carries the greatest gas force, without relief from inertia; and the true cycle's greatest force, "
        "where that is more. Schlaefke's method gives the verdicts, since the table of admissible stresses is made "
        "for it; the other methods are for comparison."
    ),
    "balance": T(
        "Builders' factor: the share of the reciprocating mass (piston and small end) that the counterweight offsets. "
        "Static factor Fst: (P_t − P_add)/(P_t + P_add), where P_t is crank, rod and piston, and P_add is what the "
        "piston must carry for the crank to rest at any angle. Dynamic factor Fdy: the same with only the big end on "
        "the crankpin. The three cannot be compared with each other, and none passes or fails."
    ),
    "big_end": T("Axes turn with the rod; +x points to the small end."),
    "small_end": T(
        "Axes turn with the rod; +x points away from the big end. The pin is held in the piston and only rocks, so "
        "the film lives by squeeze. A real pin flexes, and often runs in mixed lubrication."
    ),
    "main_bearings": T("Axes are the block's; +x runs up cylinder 1, at whose end the bearings are numbered from 1."),
    "fatigue": T(
        "IACS UR M53 is a rule for the steel shafts of marine diesels, and only a guide for other engines. It does not "
        "cover iron, split pins, slanted oil holes, or rolled or hardened surfaces, for which a tested strength is "
        "needed. "
        "Loads are half ranges in the worst throw; mean stresses are not counted."
    ),
    "torsion": T(
        "Both ends are free. The cylinder pressure of every operating point is held over the whole range of speed, and "
        "the worst result counts; full_load_rpm and full_load_shares say where the full load is lower. The damping is "
        "a guess until it is measured, and the amplitude at resonance is inversely proportional to it."
    ),
    "bolts": T(
        "The bolts carry the inertia of piston and rod, less the cap's, with no gas force. The cap also ovalises and "
        "prises the joint, which is left out: it opens sooner than this says."
    ),
    **dict.fromkeys(
        ROLLING,
        T(
            "ISO 281's basic life, under radial load alone, on raceways as hard as the rating supposes. Wear of the "
            "cage and scant oil often end it sooner."
        ),
    ),
    "bearing": T("Axes are those of the load table."),
}
_METHODS = {
    "map": T("mobility map of the finite bearing"),
    "direct": T("two-dimensional solution at each step"),
    "optimised_short": T("optimised short bearing"),
    "short": T("short bearing"),
}


def _engine(outcome: Outcome) -> Iterator[T]:
    if any(len(point.traces) > 1 for point in outcome.points):
        yield T("The pressure is interpolated linearly between the traces on either side of the engine's speed.")
    if any(point.overrun for point in outcome.points):
        yield T(
            "On the overrun nothing burns. It is checked on the oil of engine.rpm, and on that of each point that is "
            "no slower. The charge is drawn at {throttled} bar; in a diesel or a two-stroke, at one atmosphere. "
            "Without a compression ratio it is not compressed.",
            throttled=THROTTLED / BAR,
        )


def _layout(design: Design) -> T:
    def listed(angles: list[float]) -> str:
        return "; ".join(number(round(angle / DEG, 1)) + "°" for angle in angles)

    cylinders = sorted(design.layout.shaft.cylinders, key=lambda one: one.number)
    return T(
        "Cylinders 1 to {count} fire at {firing}, so the intervals are {intervals}. Free forces and moments are "
        "the greatest over a turn; moments are about the engine's middle, and need layout.throw_spacing_mm.",
        count=len(cylinders),
        firing=listed([one.firing for one in cylinders]),
        intervals=listed(firing_intervals(cylinders, 180 * DEG * design.engine.strokes)),
    )


def _reactions(design: Design) -> T:
    if elastic := design.layout.shaft.elastic:
        return T(
            "The shaft is an even beam of {rigidity} N·m², the same in every direction, on springs of {support} N/µm. "
            "The clearances are left out of that.",
            rigidity=float(elastic.rigidity),
            support=elastic.support / 1e6,
        )
    return T(
        "Each force bears on the two bearings of its span by the lever rule, which can understate the inner "
        "reactions by 30 %."
    )


def _balance(design: Design, sheet: Sheet) -> Iterator[T]:
    assert design.balance
    if design.balance.target_factor is not None:
        static = design.balance.definition == "static"
        yield T("The target is a static factor, Fst.") if static else T("The target is a builders' factor.")
    if sheet.steps["added"] < 0 and design.balance.crank:
        yield T(
            "The counterweight does not lift the whole piston, so the added mass is negative and Fst exceeds 100 %."
        )
    if design.balance.rods_per_pin > 1:
        yield T("The masses, and the hung mass, are those of both rods of a crankpin together.")
    if design.layout.shaft.throws > 1 and is_given(sheet.steps["added"]):
        yield T("The weighing and the holes are those of one throw.")
    if design.balance.drill_diameter:
        yield T("Holes are flat-bottomed and parallel to the shaft. Share each depth equally between the two webs.")


def _fed_film(bearing: Bearing) -> Iterator[T]:
    yield T("The film keeps its oil (Jakobsson, Floberg and Olsson), at one temperature; the journal has no mass.")
    if bearing.housing:
        yield T(
            "The housing bends, evenly along the shaft. The journal is rigid, and the rod's own inertia is left out."
        )
    else:
        yield T("The housing and the journal are rigid.")
    if bearing.roughness:
        yield T(
            "Asperities bear by Greenwood and Tripp's law, whose factor is uncertain by three times either way. The "
            "film is the mean depth of oil between the surfaces."
        )
    if bearing.thinning:
        yield T("The oil thins under shear by Cross's law, fitted to its HTHS viscosity.")


def _film(solution: "Solution") -> Iterator[T]:
    orbit, bearing = solution.orbit, solution.orbit.bearing
    if orbit.method == FED:
        yield from _fed_film(bearing)
    else:
        yield T(
            "Rigid, smooth surfaces; a flooded film of one viscosity; a journal without mass. Method: "
            "{method}, with {condition}'s condition.",
            method=_METHODS[orbit.method],
            condition=bearing.condition.replace("gumbel", "gümbel").title(),
        )
    has_hole = bearing.feed and bearing.feed.hole_diameter and (solution.supply or orbit.method == FED)
    if has_hole and bearing.feed and bearing.feed.hole_angle is not None:
        yield T(
            "The oil hole is in the journal, {angle}° from +x at angle 0, and is fed at {pressure} bar.",
            angle=round(bearing.feed.hole_angle / DEG, 1),
            pressure=bearing.feed.pressure / BAR,
        )
    supply = solution.supply
    if supply and supply.heat_share is None and supply.metal is None and (is_hole_fed(orbit) or orbit.method == FED):
        yield T(
            "The heat that leaves through the metal is an estimate, which can move the film's rise of temperature by "
            "half. Give metal_cooling_w_m2_k or heat_share, if you have measured either."
        )


def assumptions(outcome: Outcome, part: PartOutcome, sheet: Sheet) -> Iterator[T]:
    if part.section in _ALWAYS:
        yield _ALWAYS[part.section]
    if part.section == "engine":
        yield from _engine(outcome)
    if part.section in ("main_bearings", "rolling_mains"):
        yield _reactions(outcome.design)
    if part.section == "layout":
        yield _layout(outcome.design)
    if part.section == "balance":
        yield from _balance(outcome.design, sheet)
    if sheet.solution:
        yield from _film(sheet.solution)
