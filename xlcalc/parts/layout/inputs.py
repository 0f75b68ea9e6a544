"""The inputs of [layout]."""

from dataclasses import dataclass

from xlcalc.core import T, choice, key
from xlcalc.parts.layout.usual import SHAFT_MODEL, SHAFT_MODELS
from xlcalc.physics.cranktrain.presets import PRESETS

_BY_A_PRESET = ("layout.preset", "layout.arrangement")


@dataclass(frozen=True, kw_only=True)
class Arrangement:
    """The cylinders, the mains and the weights on the crankshaft."""

    preset: str | None = choice(
        "preset",
        T("Preset"),
        T("A preset gives the cylinders, firing order and angles of a usual engine. Your own keys override it."),
        choices=PRESETS,
    )
    arrangement: str | None = choice(
        "arrangement",
        T("Arrangement"),
        T("A boxer has a throw for each cylinder. The default is a V if there is a bank angle."),
        choices=("inline", "v", "boxer"),
    )
    numbering: str = choice(
        "numbering",
        T("Numbering"),
        T(
            "With alternate, 1 and 2 are the first of each bank. With by_bank, both banks are numbered in turn from "
            "the front. With round, the second bank is numbered from the rear."
        ),
        choices=("alternate", "by_bank", "round"),
        default="alternate",
    )
    firing_order: tuple[int, ...] | None = key(
        "firing_order",
        T("Firing order"),
        T("Give an order such as 1-3-4-2, in the maker's numbering."),
        low=1,
        high=24,
        kind="numbers",
    )
    throw_angles: tuple[float, ...] | None = key(
        "throw_angles_deg",
        T("Throw angles"),
        T("Give the angle by which each throw trails the first, such as 0; 180; 180; 0. The default is even firing."),
        low=-720,
        high=720,
        kind="numbers",
    )
    bank_angle: float = key(
        "bank_angle_deg",
        T("Bank angle"),
        T("The second bank lies this far past the first, as the crank turns. For even firing its sign is found."),
        low=-180,
        high=180,
        default=0.0,
        unless=_BY_A_PRESET,
    )
    split_pin: float = key(
        "split_pin_deg",
        T("Split-pin angle"),
        T("In a V, the crankpin of an even cylinder trails that of its neighbour by this angle."),
        low=-180,
        high=180,
        default=0.0,
        unless=_BY_A_PRESET,
    )
    throw_spacing: float | None = key(
        "throw_spacing_mm",
        T("Throw spacing"),
        T("Measure it from one throw to the next. The free moments need it."),
        low=2,
        high=10_000,
        symbol="e",
    )
    counterweight: tuple[float, ...] = key(
        "counterweight_kg_mm",
        T("Counterweight"),
        T(
            "Give the unbalance of a bare throw opposite its crankpin, net of pin and webs. Give one value, or one for "
            "each throw."
        ),
        low=-1e8,
        high=1e8,
        default=(0.0,),
        kind="numbers",
        unless=("balance", "throw", "torsion.throw_inertia_kg_m2"),  # an assumed inertia has its own counterweights
    )
    cylinder_places: tuple[float, ...] = key(
        "cylinder_places_mm",
        T("Positions of the cylinders"),
        T("List them along the shaft, by cylinder number. By default each lies at its throw, and the first at 0."),
        low=-1e5,
        high=1e5,
        kind="numbers",
        blank=(),
    )
    mains: int | None = key(
        "mains",
        T("Main bearings"),
        T("Give their number. The default is one on each side of each throw, but two in a boxer twin."),
        low=2,
        high=25,
        kind="integer",
    )
    main_places: tuple[float, ...] = key(
        "main_places_mm",
        T("Positions of the main bearings"),
        T("List them along the shaft if they do not divide the throws evenly."),
        low=-1e5,
        high=1e5,
        kind="numbers",
        blank=(),
    )
    counterweight_angles: tuple[float, ...] = key(
        "counterweight_angles_deg",
        T("Angles of the counterweights"),
        T(
            "Count them from the crankpin of cylinder 1, in the direction of rotation. counterweight_kg_mm then lists "
            "each weight."
        ),
        low=-360,
        high=360,
        kind="numbers",
        blank=(),
    )
    counterweight_places: tuple[float, ...] = key(
        "counterweight_places_mm",
        T("Positions of the counterweights"),
        T("List them along the shaft. A weight on the flywheel lies beyond the last main bearing."),
        low=-1e5,
        high=1e5,
        kind="numbers",
        blank=(),
    )
    balancer: tuple[float, ...] = key(
        "balancer_kg_mm",
        T("Weights of the balance shafts"),
        T("Give the unbalance of each weight."),
        low=0,
        high=1e8,
        kind="numbers",
        blank=(),
    )
    balancer_ratios: tuple[float, ...] = key(
        "balancer_ratios",
        T("Speeds of the balance shafts"),
        T("Give the turns for one turn of the crankshaft, negative against it: 2; -2 for an inline four."),
        low=-2,
        high=2,
        kind="numbers",
        blank=(),
    )
    balancer_angles: tuple[float, ...] = key(
        "balancer_angles_deg",
        T("Angles of the balance weights"),
        T(
            "Count them from the axis of cylinder 1, with its crankpin on that axis. At 180 a weight points away from "
            "the head."
        ),
        low=-360,
        high=360,
        kind="numbers",
        blank=(),
    )
    balancer_places: tuple[float, ...] = key(
        "balancer_places_mm",
        T("Positions of the balance weights"),
        T("List them along the shaft. The default is the middle of the engine."),
        low=-1e5,
        high=1e5,
        kind="numbers",
        blank=(),
    )


@dataclass(frozen=True, kw_only=True)
class Layout(Arrangement):
    """The same, with the shaft's elasticity and the steady pulls on its ends."""

    shaft_model: str | None = choice(
        "shaft_model",
        T("Model of the shaft on its bearings"),
        T(
            "A cut shaft follows the lever rule, an elastic one is a continuous beam, and both takes the worse. A "
            "tilting one also tilts each journal, which is slow."
        ),
        choices=SHAFT_MODELS,
        assumed=SHAFT_MODEL,
    )
    rigidity: float | None = key(
        "rigidity_nm2",
        T("Bending stiffness of the shaft"),
        T("Give EI. The default is that of a throw of [crankshaft] in its own plane, by finite elements."),
        low=1,
        high=1e13,
    )
    support: float | None = key(
        "support_n_um",
        T("Stiffness of a bearing support"),
        T("Give the stiffness of block, cap and oil film together. An elastic shaft needs it."),
        low=1,
        high=1e9,
    )
    flywheel: float | None = key(
        "flywheel_kg",
        T("Flywheel mass"),
        T("The weight of the flywheel acts down the axis of cylinder 1."),
        low=0,
        high=1e6,
    )
    flywheel_place: float | None = key(
        "flywheel_place_mm", T("Position of the flywheel"), T("Measure it along the shaft."), low=-1e5, high=1e5
    )
    belt: float | None = key("belt_n", T("Belt pull"), T("Give the pull of both strands together."), low=0, high=1e8)
    belt_angle: float = key(
        "belt_angle_deg",
        T("Direction of the belt pull"),
        T("Count it from the axis of cylinder 1, in the direction of rotation."),
        low=-360,
        high=360,
        default=0.0,
    )
    belt_place: float | None = key(
        "belt_place_mm", T("Position of the belt"), T("Measure it along the shaft."), low=-1e5, high=1e5
    )
