"""What the layout assumes, and the faults that it can reveal."""

import itertools
import math
from collections.abc import Iterator

from xlcalc.core import DEG, MM, T, number, read
from xlcalc.declare import CaseCaution, Context, Method, NoEffect, NotChecked, Note, Understood, describes, gives
from xlcalc.model import MAINS, Assembly
from xlcalc.parts.crankshaft.inputs import Crankshaft
from xlcalc.parts.layout.analysis import has_free_forces, has_torque
from xlcalc.parts.layout.inputs import Layout
from xlcalc.physics.cranktrain.engine import firing_intervals


def _span(at: Context[Layout]) -> Iterator[Note]:
    """The crankshaft's lengths and the places of its mains both say how long a throw is."""
    shaft, plan = read(Crankshaft, at.case["crankshaft"]), at.assembly.shaft
    distances = [one.distance for throw in range(plan.throws) for one in plan.supports_of(throw) if one.distance]
    own = shaft.throw_length / 2
    places = ("layout.main_places_mm", "layout.cylinder_places_mm", "layout.throw_spacing_mm")
    is_too_long = shaft.throw_length > (plan.least_span or math.inf)  # a rule of fit says so
    distance = max(distances, key=lambda one: abs(one - own), default=own)
    if abs(distance / own - 1) > 0.01 and not is_too_long:
        yield CaseCaution(
            T(
                "{key} puts a main bearing {distance} mm from the middle of its throw, where half of "
                "crankshaft.journal_length_mm, a web and half a crankpin take {own} mm. The crankshaft's stresses take "
                "the longer distance.",
                key=next(filter(at.gives, places)),
                distance=distance / MM,
                own=own / MM,
            )
        )


def _of_the_plan(at: Context[Layout]) -> Iterator[Note]:
    case, plan, engine = at.case.as_given, at.assembly.shaft, at.assembly.engine
    if case.has("layout.cylinder_places_mm") and not plan.is_span_known:
        yield CaseCaution(
            T(
                "The main bearings are taken to lie evenly on either side of layout.cylinder_places_mm. Give "
                "layout.main_places_mm, since the place of a single cylinder says nothing without them."
            )
        )
    for one, other in itertools.combinations(plan.cylinders if plan.is_order_known else (), 2):
        if one.fires_with(other, engine.strokes * math.pi):
            yield CaseCaution(
                T(
                    "Cylinders {first} and {second} fire at once. Check layout.firing_order and throw_angles_deg.",
                    first=one.number,
                    second=other.number,
                )
            )
    if case.has("crankshaft"):
        yield from _span(at)


def _methods(at: Context[Layout]) -> Iterator[Note]:
    def listed(angles: list[float]) -> str:
        return "; ".join(number(round(angle / DEG, 1)) + "°" for angle in angles)

    if not at.assembly.order_known:
        yield Method(
            T("Free forces and moments are the maxima over a turn. Moments are about the middle of the engine.")
        )
        return
    cylinders = sorted(at.assembly.shaft.cylinders, key=lambda one: one.number)
    yield Method(
        T(
            "Cylinders 1 to {count} fire at {firing}, so the intervals are {intervals}. Free forces and moments are "
            "the maxima over a turn; moments are about the middle of the engine, and need layout.throw_spacing_mm.",
            count=len(cylinders),
            firing=listed([one.firing for one in cylinders]),
            intervals=listed(firing_intervals(cylinders, 180 * DEG * at.assembly.engine.strokes)),
        )
    )


def _not_checked(at: Context[Layout]) -> Iterator[Note]:
    shaft, loaded = at.assembly.shaft, [point for point in at.points if not point.overrun]
    moving = [f"engine.{key}" for key in ("stroke_mm", "rod_length_mm") if not at.gives(f"engine.{key}")]
    if not all(point.speed for point in loaded):
        moving.append("engine.rpm")
    placed = [] if shaft.are_throws_known else ["layout.throw_angles_deg"]
    if not all(has_free_forces(at.assembly, point) for point in loaded):
        yield NotChecked(T("Free forces and moments (they need {key})", key=", ".join([*moving, *placed])))
    elif placed:
        yield NotChecked(T("Free moments (they need {key}); the engine is taken to fire evenly", key=placed[0]))
    if not all(has_torque(at.assembly, point) for point in loaded):
        is_known = {
            "engine.bore_mm": at.gives("engine.bore_mm"),
            "[pressure]": all(point.curve for point in loaded),
            "layout.firing_order": shaft.is_order_known,
        }
        missing = [*moving, *(key for key in is_known if not is_known[key])]
        yield NotChecked(T("The engine's torque (it needs {key})", key=", ".join(missing)))


def _pairs(at: Context[Layout]) -> Iterator[Note]:
    """Makers number the cylinders of two banks in three ways, so say which cylinders are taken to face each other."""
    cylinders = at.assembly.shaft.cylinders
    if len(cylinders) > 2 and len(cylinders) % 2 == 0 and any(one.bank for one in cylinders):
        pairs = [f"{one.number}–{other.number}" for one, other in zip(cylinders[::2], cylinders[1::2], strict=True)]
        yield Understood(
            T(
                "From the front, these cylinders are taken to lie side by side on the crankshaft: {pairs}. If your "
                "engine's do not, correct layout.numbering.",
                pairs=", ".join(pairs),
            )
        )


def _features_off(at: Context[Layout]) -> Iterator[Note]:
    has_reactions = at.case.has(*MAINS) or at.assembly.shaft.elastic is not None
    if not any(has_free_forces(at.assembly, point) for point in at.points):
        yield NoEffect(
            T("The free forces and moments are not worked out in this case."),
            keys="counterweight_kg_mm counterweight_angles_deg balancer_kg_mm balancer_ratios balancer_angles_deg",
        )
    if not at.assembly.shaft.is_measured:
        yield NoEffect(T("The free moments need layout.throw_spacing_mm."), keys="balancer_places_mm")
    yield NoEffect(T("There is no belt without layout.belt_n."), keys="belt_angle_deg", when=~gives("belt_n"))
    if not has_reactions:
        yield NoEffect(T("The case does not describe the main bearings."), keys="shaft_model support_n_um rigidity_nm2")
        yield NoEffect(
            T("The case describes neither the main bearings nor the crankshaft."),
            keys="mains flywheel_kg flywheel_place_mm belt_n belt_place_mm belt_angle_deg",
            when=~describes("crankshaft"),
        )


def notes(at: Context[Layout]) -> Iterator[Note]:
    yield from _methods(at)
    yield from _pairs(at)
    yield from _of_the_plan(at)
    yield from _not_checked(at)
    yield from _features_off(at)


def reactions(assembly: Assembly) -> T:
    """Say how the loads of the main bearings are found."""
    if elastic := assembly.shaft.elastic:
        return T(
            "The shaft is an even beam of {rigidity} N·m², the same in every direction, on springs of {support} N/µm. "
            "The clearances are left out of that.",
            rigidity=float(elastic.rigidity),
            support=elastic.support / 1e6,
        )
    if elastic := assembly.shaft.also_elastic:
        return T(
            "Each checked figure is the worse of two: with the reactions of the lever rule, and with those of an even "
            "beam of {rigidity} N·m² on springs of {support} N/µm.",
            rigidity=float(elastic.rigidity),
            support=elastic.support / 1e6,
        )
    if len(assembly.shaft.mains) == 2:
        return T("Each force bears on the two bearings by the lever rule.")
    return T(
        "Each force bears on the two bearings of its span by the lever rule, which can understate the inner "
        "reactions by 30 %."
    )
