"""From the keys of [layout] to the crankshaft that they describe."""

import contextlib
import itertools
import math
from collections.abc import Sequence
from dataclasses import replace

from xlcalc.core import DEG, GRAVITY, MM, Given, InputError, T, maybe, read
from xlcalc.model import LINKAGE, MAINS, MODERN, Assembly, Case
from xlcalc.model.shapes import throw_of
from xlcalc.parts.crankshaft.inputs import Crankshaft
from xlcalc.parts.flywheel.inputs import Flywheel
from xlcalc.parts.layout.inputs import Arrangement, Layout
from xlcalc.parts.layout.usual import BOTH, CUT, TILTING, usual_throw
from xlcalc.physics.cranktrain import layout
from xlcalc.physics.cranktrain.layout import Cylinder
from xlcalc.physics.cranktrain.presets import PRESETS
from xlcalc.physics.cranktrain.shaft import Elastic, Pull, Shaft, Weight, main_places
from xlcalc.physics.metals import STEEL_MODULUS
from xlcalc.physics.throw.solution import stiffness_of


def _with_preset(given: Given, count: int) -> Given:
    """Add the keys that a preset stands for. The case's own keys win."""
    if "preset" not in given:
        return given
    order, more = PRESETS[given["preset"]]
    if len(order) != count:
        raise InputError(
            "preset = {preset} has {own} cylinders, but cylinders = {count}. Correct one of them.",
            preset=given["preset"],
            own=len(order),
            count=count,
        )
    if count % 2 == 0:
        numbers = _numbers(count, given.get("numbering", "alternate"))
        order = tuple(numbers[number - 1] for number in order)
    return {"firing_order": order, **more, **given}


def _unmeasured(key: str) -> InputError:
    return InputError("{key} needs throw_spacing_mm or cylinder_places_mm. Give one.", key=key)


def _listed(key: str, values: tuple[float, ...], count: int, counted: str) -> tuple[float, ...]:
    if len(values) != count:
        message = T("{key} must list {count} values, as {counted} has it, and lists {found}.")
        raise InputError(message.fill(key=key, count=count, counted=counted, found=len(values)))
    return values


def _numbers(count: int, numbering: str) -> list[int]:
    """List the maker's number of each cylinder, along the shaft."""
    if numbering == "alternate":
        return list(range(1, count + 1))
    first, second = range(1, count // 2 + 1), list(range(count // 2 + 1, count + 1))
    if numbering == "round":
        second.reverse()
    return [number for pair in zip(first, second, strict=True) for number in pair]


def _boxer_throws(plan: Arrangement, count: int) -> Sequence[float] | None:
    """Give one angle for each pair of opposed cylinders."""
    angles = plan.throw_angles
    if angles is None or len(angles) != count:
        return angles
    if any(
        abs(math.remainder(b - a - math.pi, 2 * math.pi)) > 1e-3
        for a, b in zip(angles[::2], angles[1::2], strict=False)
    ):
        raise InputError(
            "In a boxer the two throws of each pair are 180° apart. Correct throw_angles_deg, or leave it out."
        )
    return angles[::2]


def _is_boxer(plan: Arrangement) -> bool:
    is_flat, is_split = (abs(angle) == 180 * DEG for angle in (plan.bank_angle, plan.split_pin))
    has_other_angles = (plan.bank_angle and not is_flat) or (plan.split_pin and not is_split)
    if plan.arrangement == "boxer" and has_other_angles:
        raise InputError("A boxer's banks and pins are 180° apart. Leave bank_angle_deg and split_pin_deg out.")
    if plan.arrangement in ("inline", "v") and (plan.arrangement == "v") != bool(plan.bank_angle):
        raise InputError(
            "arrangement = {arrangement} does not go with bank_angle_deg = {bank:g}. A V needs that angle, and an "
            "engine in line has none.",
            arrangement=plan.arrangement,
            bank=plan.bank_angle / DEG,
        )
    return plan.arrangement == "boxer" or (is_flat and is_split)


def _arranged(
    count: int, strokes: int, order: Sequence[int], throws: Sequence[float] | None, bank: float, split: float
) -> tuple[Cylinder, ...]:
    """If the firing cannot be even with the bank's angle as given, the bank is tried on the other side.

    A two-stroke V or boxer that cannot fire evenly in this order takes the crankshaft of the four-stroke that does.
    Its cylinders then fire in pairs.
    """
    try:
        return layout.arrange(count, strokes * math.pi, order, throws, bank, split)
    except InputError:
        if throws is not None:
            raise
        with contextlib.suppress(InputError):
            return layout.arrange(count, strokes * math.pi, order, None, -bank, -split)
        if strokes == 2:
            with contextlib.suppress(InputError):
                four_stroke = _arranged(count, 4, order, None, bank, split)
                return tuple(replace(one, firing=math.fmod(one.firing + 1e-12, math.tau)) for one in four_stroke)
        raise


def _cylinders(count: int, strokes: int, plan: Arrangement) -> tuple[Cylinder, ...]:
    boxer = _is_boxer(plan)
    bank, split = (math.pi, math.pi) if boxer else (plan.bank_angle, plan.split_pin)
    if plan.numbering != "alternate" and (not bank or count % 2):
        raise InputError(
            "numbering = {numbering} needs two equal banks, and this engine has cylinders = {count} and bank_angle_deg "
            "= {bank:g}. Correct those, or leave numbering out.",
            numbering=plan.numbering,
            count=count,
            bank=bank / DEG,
        )
    numbers, given = _numbers(count, plan.numbering), plan.firing_order or range(1, count + 1)
    order = [numbers.index(number) + 1 for number in given] if sorted(given) == sorted(numbers) else given
    throws = _boxer_throws(plan, count) if boxer else plan.throw_angles
    if plan.firing_order is None and count > 2:
        found = layout.without_an_order(count, strokes * math.pi, throws, bank, split)
    else:
        found = _arranged(count, strokes, order, throws, bank, split)
    return tuple(
        replace(one, throw=index if boxer else one.throw, number=numbers[index]) for index, one in enumerate(found)
    )


def _require_rising(key: str, places: Sequence[float]) -> None:
    if any(later <= earlier for earlier, later in itertools.pairwise(places)):
        raise InputError(
            "{key} must run one way along the shaft, from the end of cylinder 1. Check it and numbering.", key=key
        )


def _placed(cylinders: tuple[Cylinder, ...], plan: Arrangement) -> Shaft:
    """A boxer that is spelt as a V with split pins has its spacing, and its bearings, by pairs of throws."""
    throws = cylinders[-1].throw + 1
    by_pairs = _is_boxer(plan) and plan.arrangement != "boxer"
    spacing = plan.throw_spacing and plan.throw_spacing / (2 if by_pairs and throws > 2 else 1)
    places = tuple(one.throw * (spacing or 1.0) for one in cylinders)
    if plan.cylinder_places:
        listed = _listed("cylinder_places_mm", plan.cylinder_places, len(cylinders), "cylinders")
        places = tuple(listed[one.number - 1] for one in cylinders)
    shaft = Shaft(cylinders, places, (), is_measured=bool(spacing or plan.cylinder_places))
    centres = [shaft.place_of(throw) for throw in range(throws)]
    _require_rising("cylinder_places_mm", centres)
    if plan.main_places:
        if throws > 1 and not shaft.is_measured:
            raise _unmeasured("main_places_mm")
        mains = _listed("main_places_mm", plan.main_places, plan.mains or len(plan.main_places), "mains")
        _require_rising("main_places_mm", mains)
    else:
        if throws == 1 and len(set(places)) > 1 and not spacing:
            raise InputError("Two rods at different places on one throw need main_places_mm. Give it.")
        spacing = spacing or ((centres[-1] - centres[0]) / (throws - 1) if throws > 1 else 1.0)
        usual = throws // 2 + 1 if by_pairs or (_is_boxer(plan) and throws == 2) else throws + 1
        mains = main_places(centres, plan.mains or usual, spacing)
    if not mains[0] < min(places) <= max(places) < mains[-1] or any(math.isclose(a, b) for a in mains for b in places):
        raise InputError(
            "Every cylinder must lie between two main bearings. Correct main_places_mm; without cylinder_places_mm, "
            "the first throw is at 0."
        )
    is_span_known = bool(plan.main_places or plan.throw_spacing or (plan.cylinder_places and throws > 1))
    return replace(shaft, mains=mains, is_measured=shaft.is_measured or is_span_known, is_span_known=is_span_known)


def _weights(
    shaft: Shaft, kind: str, sizes: tuple[float, ...], angles: tuple[float, ...], places: tuple[float, ...]
) -> tuple[Weight, ...]:
    """Place the counterweights or the balancers, as `kind` says, each at its own angle."""
    _listed(f"{kind}_angles_deg", angles, len(sizes), f"{kind}_kg_mm")
    if places and not shaft.is_measured and shaft.throws > 1:
        raise _unmeasured(f"{kind}_places_mm")
    is_central = not places and (kind == "balancer" or shaft.throws == 1)
    places = (
        (shaft.middle,) * len(sizes)
        if is_central
        else _listed(f"{kind}_places_mm", places, len(sizes), f"{kind}_kg_mm")
    )
    if not shaft.is_measured and not is_central:
        raise InputError("{key} needs main_places_mm. Give it.", key=f"{kind}_places_mm")
    return tuple(map(Weight, sizes, angles, places))


def _balancers(shaft: Shaft, plan: Arrangement) -> tuple[Weight, ...]:
    if not plan.balancer:
        raise InputError("A balance shaft needs balancer_kg_mm. Give it.")
    weights = _weights(shaft, "balancer", plan.balancer, plan.balancer_angles, plan.balancer_places)
    ratios = _listed("balancer_ratios", plan.balancer_ratios, len(weights), "balancer_kg_mm")
    if not set(ratios) <= {-2, -1, 1, 2}:
        raise InputError(
            "balancer_ratios must each be 1, 2, -1 or -2: turns for one of the crank, negative against it."
        )
    return tuple(replace(weight, ratio=ratio) for weight, ratio in zip(weights, ratios, strict=True))


def shaft_of(count: int, strokes: int, given: Given, needs_order: bool = True) -> Shaft:
    """A shaft that needs no firing order may lack one, and even the angles of its throws. It then says so."""
    plan = read(Arrangement, _with_preset(given, count))
    is_ordered = plan.firing_order is not None or count <= 2
    if needs_order and not is_ordered:
        raise InputError(
            "cylinders = {count} needs a firing_order, such as 1-3-4-2. A case gives it under [layout].", count=count
        )
    shaft = _placed(_cylinders(count, strokes, plan), plan)
    shaft = replace(shaft, is_order_known=is_ordered, are_throws_known=is_ordered or plan.throw_angles is not None)
    if plan.counterweight_angles or plan.counterweight_places:
        weights = plan.counterweight, plan.counterweight_angles, plan.counterweight_places
        shaft = replace(shaft, counterweights=_weights(shaft, "counterweight", *weights))
    else:
        copies = 2 if _is_boxer(plan) and 2 * len(plan.counterweight) == count else 1  # one value for a pair of throws
        shaft = shaft.with_a_weight_a_throw([one for one in plan.counterweight for _ in range(copies)])
    if plan.balancer or plan.balancer_ratios or plan.balancer_angles or plan.balancer_places:
        shaft = replace(shaft, balancers=_balancers(shaft, plan))
    return shaft


def _with_bending(shaft: Shaft, case: Case) -> Shaft:
    """Add the steady pulls on the shaft, and its elasticity."""
    plan, pulls = read(Layout, case["layout"]), []
    if case.has("layout.flywheel_kg", "layout.flywheel_place_mm"):
        is_estimated = plan.flywheel is None and case.has("flywheel")
        case.require(["layout.flywheel_place_mm", *([] if is_estimated else ["layout.flywheel_kg"])], "[layout]")
        mass = read(Flywheel, case["flywheel"]).body.mass if is_estimated else maybe(plan.flywheel)
        pulls.append(Pull(mass * GRAVITY, math.pi, maybe(plan.flywheel_place)))
    if case.has("layout.belt_n", "layout.belt_place_mm"):
        case.require(["layout.belt_n", "layout.belt_place_mm"], "[layout]")
        pulls.append(Pull(maybe(plan.belt), plan.belt_angle, maybe(plan.belt_place)))
    if pulls and not shaft.is_measured:
        raise _unmeasured("[layout]")
    return _with_elasticity(replace(shaft, pulls=tuple(pulls)), plan, case)


def _with_elasticity(shaft: Shaft, plan: Layout, case: Case) -> Shaft:
    """A shaft that is judged by both models takes usual proportions for the sizes that the case lacks."""
    if plan.shaft_model in (None, CUT):
        is_settled = plan.shaft_model == CUT or case.basis != MODERN
        if is_settled and (plan.support or plan.rigidity):
            raise InputError("support_n_um and rigidity_nm2 have no effect on a cut shaft. Set shaft_model to elastic.")
        return shaft
    is_sized = case.has("crankshaft") or plan.shaft_model == BOTH
    needed = ["layout.support_n_um", *([] if is_sized else ["layout.rigidity_nm2"]), *LINKAGE]
    case.require([*needed, *([] if case.listed_points else ["engine.rpm"])], f"shaft_model = {plan.shaft_model}")
    if case.has("crankshaft"):
        crankshaft = read(Crankshaft, case["crankshaft"])
        young, throw, length = crankshaft.young, throw_of(case.value, shaft), crankshaft.throw_length
    else:
        throw = usual_throw(case.value("engine.bore_mm") * MM, case.value("engine.stroke_mm") * MM)
        young, length = STEEL_MODULUS, throw.span
    rigidity = plan.rigidity or young * stiffness_of(throw, "layout.rigidity_nm2").second_moment
    elastic = Elastic(rigidity, maybe(plan.support), plan.shaft_model == TILTING)
    if plan.shaft_model == BOTH:
        return replace(shaft, also_elastic=elastic if shaft.is_measured else replace(elastic, unit=length))
    if not shaft.is_measured:
        raise _unmeasured("[layout]")
    return replace(shaft, elastic=elastic)


def is_elastic(case: Case) -> bool:
    return case.value("layout.shaft_model") not in (None, CUT)


def with_plan(case: Case, assembly: Assembly) -> Assembly:
    """Give the engine its crankshaft, if the case describes that, or needs it, or leaves no doubt about it."""
    engine, is_unknown_vee = assembly.engine, case.value("balance.rods_per_pin") == 2 and not case.has("layout")
    if is_unknown_vee and case.has(*MAINS):
        raise InputError(
            "balance.rods_per_pin = 2 describes a V engine, whose main bearings need its bank angle. Add [layout], "
            "with a preset such as v2_90, or with bank_angle_deg."
        )
    if not case.has("layout", *MAINS) and (engine.cylinders > 2 or is_unknown_vee):
        return assembly
    needs_order = case.has("crankshaft", "torsion", *MAINS) or is_elastic(case)
    shaft = _with_bending(shaft_of(engine.cylinders, engine.strokes, case["layout"], needs_order), case)
    return replace(assembly, shaft=shaft, order_known=shaft.is_order_known)


def require_order(assembly: Assembly, purpose: T | str) -> None:
    if not assembly.order_known:
        raise InputError(
            "{purpose} needs the firing order. Add [layout], with a preset or a firing_order.", purpose=purpose
        )
