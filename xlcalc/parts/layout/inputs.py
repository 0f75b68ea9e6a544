"""The inputs of [layout]."""

# fmt: off
from dataclasses import dataclass

from xlcalc.core import T, choice, key
from xlcalc.cranktrain.presets import PRESETS


@dataclass(frozen=True, kw_only=True)
class Arrangement:
    """The cylinders, the mains and the weights on the crankshaft."""

    preset: str | None = choice("preset", T("Preset"),
        T("A usual engine: its cylinders, firing order and angles. Your own keys win."), PRESETS)
    arrangement: str | None = choice("arrangement", T("Arrangement"),
        T("A boxer has a throw for each cylinder. If left out: a V if there is a bank angle."),
        ("inline", "v", "boxer"))
    numbering: str = choice("numbering", T("Numbering"),
        T("alternate: 1 and 2 are the first of each bank. by_bank: one bank, then the other."),
        ("alternate", "by_bank"), "alternate")
    firing_order: tuple[int, ...] | None = key("firing_order", T("Firing order"),
        T("Such as 1-3-4-2, in the maker's numbering."), 1, 24, kind="numbers")
    throw_angles: tuple[float, ...] | None = key("throw_angles_deg", T("Throw angles"),
        T("How far each throw trails the first, such as 0; 180; 180; 0. If left out: even firing."), -720, 720,
        kind="numbers")
    bank_angle: float = key("bank_angle_deg", T("Bank angle"),
        T("The second bank lies this far past the first, as the crank turns. For even firing its sign is found."), -180,
        180, 0.0)
    split_pin: float = key("split_pin_deg", T("Split-pin angle"),
        T("In a V, how far an even cylinder's crankpin trails its neighbour's."), -180, 180, 0.0)
    throw_spacing: float | None = key("throw_spacing_mm", T("Throw spacing"),
        T("From one throw to the next. The free moments need it."), 2, 10_000, symbol="e")
    counterweight: tuple[float, ...] = key("counterweight_kg_mm", T("Counterweight"),
        T("Unbalance of a bare throw, opposite its crankpin and net of pin and webs. One value, or one a throw."), -1e8,
        1e8, (0.0,), kind="numbers")
    cylinder_places: tuple[float, ...] = key("cylinder_places_mm", T("Cylinders' places"),
        T("Along the shaft, by cylinder number. If left out: at their throws, the first at 0."), -1e5, 1e5,
        kind="numbers", blank=())
    mains: int | None = key("mains", T("Main bearings"),
        T("How many. If left out: one each side of each throw, but two in a boxer twin."), 2, 25, kind="integer")
    main_places: tuple[float, ...] = key("main_places_mm", T("Main bearings' places"),
        T("Along the shaft, when they do not part the throws evenly."), -1e5, 1e5, kind="numbers", blank=())
    counterweight_angles: tuple[float, ...] = key("counterweight_angles_deg", T("Counterweights' angles"),
        T("From cylinder 1's crankpin, in the direction of rotation. counterweight_kg_mm then lists each weight."),
        -360, 360, kind="numbers", blank=())
    counterweight_places: tuple[float, ...] = key("counterweight_places_mm", T("Counterweights' places"),
        T("Along the shaft; one on the flywheel lies beyond the last main."), -1e5, 1e5, kind="numbers", blank=())
    balancer: tuple[float, ...] = key("balancer_kg_mm", T("Balance shafts' weights"), T("The unbalance of each."), 0,
        1e8, kind="numbers", blank=())
    balancer_ratios: tuple[float, ...] = key("balancer_ratios", T("Their speeds"),
        T("Turns for one of the crank, negative against it: 2; -2 for a four."), -2, 2, kind="numbers", blank=())
    balancer_angles: tuple[float, ...] = key("balancer_angles_deg", T("Their angles"),
        T("From cylinder 1's axis, with its crankpin on that axis: 180 points away from the head."), -360, 360,
        kind="numbers", blank=())
    balancer_places: tuple[float, ...] = key("balancer_places_mm", T("Their places"),
        T("Along the shaft. If left out: the engine's middle."), -1e5, 1e5, kind="numbers", blank=())


@dataclass(frozen=True, kw_only=True)
class Layout(Arrangement):
    """The same, with the shaft's elasticity and the steady pulls on its ends."""

    shaft_model: str = choice("shaft_model", T("Shaft on its mains"),
        T("cut: by the lever rule. elastic: a continuous beam. tilting: its slope also tilts each journal, slowly."),
        ("cut", "elastic", "tilting"), "cut")
    rigidity: float | None = key("rigidity_nm2", T("Shaft's rigidity in bending"),
        T("EI. If left out: that of a bar as thick as the crankpin, which is stiffer than a throw."), 1, 1e13)
    support: float | None = key("support_n_um", T("Stiffness of a main's support"),
        T("Of block, cap and film together. An elastic shaft needs it."), 1, 1e9)
    flywheel: float | None = key("flywheel_kg", T("Flywheel's mass"), T("Its weight acts down cylinder 1."), 0, 1e6)
    flywheel_place: float | None = key("flywheel_place_mm", T("Flywheel's place"), T("Along the shaft."), -1e5, 1e5)
    belt: float | None = key("belt_n", T("Belt's pull"), T("Of both strands together."), 0, 1e8)
    belt_angle: float = key("belt_angle_deg", T("Belt's direction"),
        T("From cylinder 1's axis, in the direction of rotation."), -360, 360, 0.0)
    belt_place: float | None = key("belt_place_mm", T("Belt's place"), T("Along the shaft."), -1e5, 1e5)
