"""From the keys of [layout] to the crankshaft that they describe."""

import contextlib
import itertools
import math
from collections.abc import Sequence
from dataclasses import replace

from xlcalc.case.case import Case
from xlcalc.case.values import Values, key_of
from xlcalc.core.errors import InputError
from xlcalc.core.materials import STEEL_MODULUS
from xlcalc.core.tube import Tube
from xlcalc.core.units import GRAVITY, MM
from xlcalc.cranktrain import layout
from xlcalc.cranktrain.layout import Cylinder
from xlcalc.cranktrain.presets import PRESETS
from xlcalc.cranktrain.shaft import Elastic, Pull, Shaft, Weight, main_places


def _with_preset(plan: Values, count: int) -> Values:
    """The case's own keys win."""
    if plan.preset is None:
        return plan
    order, more = PRESETS[plan.preset]
    if len(order) != count:
        raise InputError(
            "preset = {preset} has {own} cylinders, but cylinders = {count}. Mend one of them.",
            preset=plan.preset,
            own=len(order),
            count=count,
        )
    if plan.numbering == "by_bank":
        order = tuple(_numbers(count, True)[number - 1] for number in order)
    return Values({"firing_order": order, **more, **plan.given})


def _numbers(count: int, by_bank: bool) -> list[int]:
    """The maker's number of each cylinder, along the shaft."""
    return [index // 2 + 1 + index % 2 * (count // 2) if by_bank else index + 1 for index in range(count)]


def _boxer_throws(plan: Values, count: int) -> Sequence[float] | None:
    """One angle for each pair of opposed cylinders."""
    angles = plan.throw_angles
    if angles is None or len(angles) != count:
        return angles
    if any(
        abs(math.remainder(b - a - math.pi, 2 * math.pi)) > 1e-3
        for a, b in zip(angles[::2], angles[1::2], strict=False)
    ):
        raise InputError(
            "In a boxer the two throws of each pair are 180° apart. Mend throw_angles_deg, or leave it out."
        )
    return angles[::2]


def _is_boxer(plan: Values) -> bool:
    is_flat, is_split = (abs(plan[key]) == 180 for key in ("bank_angle_deg", "split_pin_deg"))
    has_other_angles = (plan.bank_angle and not is_flat) or (plan.split_pin and not is_split)
    if plan.arrangement == "boxer" and has_other_angles:
        raise InputError("A boxer's banks and pins are 180° apart. Leave bank_angle_deg and split_pin_deg out.")
    if plan.arrangement in ("inline", "v") and (plan.arrangement == "v") != bool(plan.bank_angle):
        raise InputError(
            "arrangement = {arrangement} does not go with bank_angle_deg = {bank:g}. A V needs that angle, and an "
            "engine in line has none.",
            arrangement=plan.arrangement,
            bank=plan["bank_angle_deg"],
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


def _cylinders(count: int, strokes: int, plan: Values) -> tuple[Cylinder, ...]:
    if plan.firing_order is None and count > 2:
        raise InputError(
            "cylinders = {count} needs a firing_order, such as 1-3-4-2. A case gives it under [layout].", count=count
        )
    boxer = _is_boxer(plan)
    bank, split = (math.pi, math.pi) if boxer else (plan.bank_angle, plan.split_pin)
    if plan.numbering == "by_bank" and (not bank or count % 2):
        raise InputError("numbering = by_bank needs two equal banks. Give bank_angle_deg, or leave it out.")
    numbers, given = _numbers(count, plan.numbering == "by_bank"), plan.firing_order or range(1, count + 1)
    order = [numbers.index(number) + 1 for number in given] if sorted(given) == sorted(numbers) else given
    throws = _boxer_throws(plan, count) if boxer else plan.throw_angles
    found = _arranged(count, strokes, order, throws, bank, split)
    return tuple(
        replace(one, throw=index if boxer else one.throw, number=numbers[index]) for index, one in enumerate(found)
    )


def _listed(plan: Values, attribute: str, count: int, counted: str) -> tuple[float, ...]:
    values: tuple[float, ...] = getattr(plan, attribute) or ()
    if len(values) != count:
        raise InputError(
            "{key} must list {count} values, as {counted} has it, and lists {found}.",
            key=key_of(attribute),
            count=count,
            counted=counted,
            found=len(values),
        )
    return values


def _require_rising(key: str, places: Sequence[float]) -> None:
    if any(later <= earlier for earlier, later in itertools.pairwise(places)):
        raise InputError(
            "{key} must run one way along the shaft, from the end of cylinder 1. Check it and numbering.", key=key
        )


def _placed(cylinders: tuple[Cylinder, ...], plan: Values) -> Shaft:
    """A boxer that is spelt as a V with split pins has its spacing, and its bearings, by pairs of throws."""
    throws = cylinders[-1].throw + 1
    by_pairs = _is_boxer(plan) and plan.arrangement != "boxer"
    spacing = plan.throw_spacing and plan.throw_spacing / (2 if by_pairs and throws > 2 else 1)
    places = tuple(one.throw * (spacing or 1.0) for one in cylinders)
    if plan.cylinder_places:
        listed = _listed(plan, "cylinder_places", len(cylinders), "cylinders")
        places = tuple(listed[one.number - 1] for one in cylinders)
    shaft = Shaft(cylinders, places, (), is_measured=bool(spacing or plan.cylinder_places))
    centres = [shaft.place_of(throw) for throw in range(throws)]
    _require_rising("cylinder_places_mm", centres)
    if plan.main_places:
        if throws > 1 and not shaft.is_measured:
            raise InputError("{key} needs throw_spacing_mm or cylinder_places_mm. Give one.", key="main_places_mm")
        mains = _listed(plan, "main_places", plan.mains or len(plan.main_places), "mains")
        _require_rising("main_places_mm", mains)
    else:
        if throws == 1 and len(set(places)) > 1 and not spacing:
            raise InputError("Two rods at different places on one throw need main_places_mm. Give it.")
        spacing = spacing or ((centres[-1] - centres[0]) / (throws - 1) if throws > 1 else 1.0)
        usual = throws // 2 + 1 if by_pairs or (_is_boxer(plan) and throws == 2) else throws + 1
        mains = main_places(centres, plan.mains or usual, spacing)
    if not mains[0] < min(places) <= max(places) < mains[-1] or any(math.isclose(a, b) for a in mains for b in places):
        raise InputError(
            "Every cylinder must lie between two main bearings. Mend main_places_mm; without cylinder_places_mm, the "
            "first throw is at 0."
        )
    is_span_known = bool(plan.main_places or plan.throw_spacing or (plan.cylinder_places and throws > 1))
    return replace(shaft, mains=mains, is_measured=shaft.is_measured or is_span_known, is_span_known=is_span_known)


def _weights(shaft: Shaft, plan: Values, kind: str) -> tuple[Weight, ...]:
    """Of the counterweights or of the balancers, each with its own angle and place."""
    sizes, key = getattr(plan, kind), key_of(kind)
    angles = _listed(plan, f"{kind}_angles", len(sizes), key)
    if getattr(plan, f"{kind}_places") and not shaft.is_measured and shaft.throws > 1:
        raise InputError("{key} needs throw_spacing_mm or cylinder_places_mm. Give one.", key=f"{kind}_places_mm")
    is_central = not getattr(plan, f"{kind}_places") and (kind == "balancer" or shaft.throws == 1)
    places = (shaft.middle,) * len(sizes) if is_central else _listed(plan, f"{kind}_places", len(sizes), key)
    if not shaft.is_measured and not is_central:
        raise InputError("{key} needs main_places_mm. Give it.", key=f"{kind}_places_mm")
    ratios = _listed(plan, "balancer_ratios", len(sizes), key) if kind == "balancer" else (1.0,) * len(sizes)
    if not set(ratios) <= {-2, -1, 1, 2}:
        raise InputError(
            "balancer_ratios must each be 1, 2, -1 or -2: turns for one of the crank, negative against it."
        )
    return tuple(Weight(*each) for each in zip(sizes, angles, places, ratios, strict=True))


def shaft_of(count: int, strokes: int, plan: Values) -> Shaft:
    plan = _with_preset(plan, count)
    shaft = _placed(_cylinders(count, strokes, plan), plan)
    if plan.counterweight_angles or plan.counterweight_places:
        shaft = replace(shaft, counterweights=_weights(shaft, plan, "counterweight"))
    else:
        by_pairs = _is_boxer(plan) and 2 * len(plan.counterweight) == count
        shaft = shaft.with_a_weight_a_throw([one for one in plan.counterweight for _ in range(1 + by_pairs)])
    if any(key.startswith("balancer") for key in plan.given):
        if not plan.balancer:
            raise InputError("A balance shaft needs balancer_kg_mm. Give it.")
        shaft = replace(shaft, balancers=_weights(shaft, plan, "balancer"))
    return shaft


def with_bending(shaft: Shaft, case: Case) -> Shaft:
    """With the steady pulls on it, and its elasticity."""
    plan, pulls, elastic = case["layout"], [], None
    for size, place, force, angle in (
        ("flywheel_kg", "flywheel_place_mm", (plan.flywheel or 0.0) * GRAVITY, math.pi),
        ("belt_n", "belt_place_mm", plan.belt, plan.belt_angle),
    ):
        if size in plan.given or place in plan.given:
            case.require([f"layout.{size}", f"layout.{place}"], "[layout]")
            pulls.append(Pull(force, angle, plan[place] * MM))
    if plan.shaft_model != "cut":
        pin, purpose = case["crankshaft"], f"shaft_model = {plan.shaft_model}"
        case.require(["layout.support_n_um", *(() if pin.crankpin_diameter else ["layout.rigidity_nm2"])], purpose)
        rigidity = (
            plan.rigidity
            or STEEL_MODULUS
            * Tube.checked(pin.crankpin_diameter, pin.crankpin_bore, "crankpin_diameter_mm", "crankpin_bore_mm").inertia
        )
        elastic = Elastic(rigidity, plan.support, plan.shaft_model == "tilting")
    elif plan.support or plan.rigidity:
        raise InputError("support_n_um and rigidity_nm2 have no effect on a cut shaft. Set shaft_model to elastic.")
    if (pulls or elastic) and not shaft.is_measured:
        raise InputError("{key} needs throw_spacing_mm or cylinder_places_mm. Give one.", key="[layout]")
    return replace(shaft, pulls=tuple(pulls), elastic=elastic)
