"""The inputs of [torsion]."""

from dataclasses import dataclass

from xlcalc.core import TINY, T, choice, key
from xlcalc.parts.crankshaft.inputs import Crankshaft
from xlcalc.parts.torsion import usual
from xlcalc.physics.geometry.throw import Throw

SLOWEST_SHARE = 0.2  # of engine.rpm: where the sweep starts, unless the case says


@dataclass(frozen=True, kw_only=True)
class Torsion:
    throw_inertia: float | None = key(
        "throw_inertia_kg_m2",
        T("Inertia of a throw"),
        T(
            "Include a journal, the crankpin, the webs and their counterweights, but no rod. The default comes from "
            "[crankshaft]."
        ),
        low=TINY,
        high=1e7,
        assumed=usual.THROW,
    )
    flywheel_inertia: float | None = key(
        "flywheel_inertia_kg_m2",
        T("Flywheel inertia"),
        T("Include all that turns rigidly with the flywheel. The default comes from [flywheel]."),
        low=TINY,
        high=1e8,
        assumed=usual.FLYWHEEL,
    )
    pulley_inertia: float | None = key(
        "pulley_inertia_kg_m2",
        T("Inertia of the pulley"),
        T("The pulley sits at the free end. Include the hub or case of a damper."),
        low=TINY,
        high=1e7,
        assumed=usual.PULLEY_INERTIA,
    )
    throw_stiffness: float | None = key(
        "throw_stiffness_nm_rad",
        T("Stiffness of a throw"),
        T("The default comes from [crankshaft], by finite elements."),
        low=1,
        high=1e12,
    )
    nose_stiffness: float | None = key(
        "nose_stiffness_nm_rad",
        T("Stiffness to the pulley"),
        T("The default is the stiffness of a throw."),
        low=1,
        high=1e12,
    )
    flange_stiffness: float | None = key(
        "flange_stiffness_nm_rad",
        T("Stiffness to the flywheel"),
        T("The default is the stiffness of a throw."),
        low=1,
        high=1e12,
    )
    shear_modulus: float = key(
        "shear_modulus_mpa",
        T("Shear modulus"),
        T("Give the modulus of the crankshaft. The default is that of crankshaft.material, or of steel."),
        low=10_000,
        high=200_000,
        default=80_000.0,
        unless=("crankshaft.material",),
    )
    inertias: tuple[float, ...] | None = key(
        "inertias_kg_m2",
        T("Your own inertias"),
        T("List them from the free end, with the share of the rods. They take the place of the inertias above."),
        low=TINY,
        high=1e8,
        kind="numbers",
    )
    stiffnesses: tuple[float, ...] | None = key(
        "stiffnesses_nm_rad",
        T("Your own stiffnesses"),
        T("List the stiffness from each of those inertias to the next."),
        low=1,
        high=1e12,
        kind="numbers",
    )
    first_throw: int | None = key(
        "first_throw",
        T("First throw among them"),
        T("Give its number in your list. By default the throws come just before the last inertia."),
        low=1,
        high=999,
        kind="integer",
    )
    loss_factor: float = key(
        "loss_factor",
        T("Loss factor"),
        T(
            "This damping of each section is a guess until it is measured. The amplitude at resonance is inversely "
            "proportional to it."
        ),
        low=0,
        high=1,
        default=0.035,
    )
    cylinder_damping: float = key(
        "cylinder_damping_nms_rad",
        T("Damping of a cylinder"),
        T("The piston and the bearings of each cylinder give this damping to the block."),
        low=0,
        high=1e7,
        default=0.0,
    )
    least_speed: float | None = key(
        "least_rpm",
        T("Minimum speed"),
        T("The range that is swept at full load starts here. The default is a fifth of engine.rpm."),
        low=TINY,
        high=200_000,
    )
    full_load_speeds: tuple[float, ...] = key(
        "full_load_rpm",
        T("Speeds of the full-load curve"),
        T(
            "List rising speeds if the engine cannot reach its highest cylinder pressure at every speed, or if it "
            "pulls beyond its fastest point under load."
        ),
        low=TINY,
        high=200_000,
        kind="numbers",
        blank=(),
        assumed=usual.FULL_LOAD,
    )
    full_load_shares: tuple[float, ...] = key(
        "full_load_shares",
        T("Full load at those speeds"),
        T("Give the share of the cylinder pressure that the engine can reach at each speed: 0.7 for 70 %."),
        low=0.05,
        high=1,
        kind="numbers",
        blank=(),
    )
    misfire: int | None = key(
        "misfire",
        T("Misfiring cylinder"),
        T("Give its number. It keeps its compression, and normal firing is checked too."),
        low=1,
        high=24,
        kind="integer",
    )
    damper: str | None = choice(
        "damper",
        T("Damper"),
        T("A damper is a ring on the pulley, mounted on rubber or in a viscous fluid."),
        choices=("rubber", "viscous"),
        assumed=usual.DAMPER,
    )
    ring_inertia: float | None = key(
        "ring_inertia_kg_m2",
        T("Inertia of the damper ring"),
        T("Give the inertia of the ring alone."),
        low=TINY,
        high=1e7,
    )
    ring_stiffness: float | None = key(
        "ring_stiffness_nm_rad",
        T("Stiffness of the rubber"),
        T("By default the damper is tuned to the first mode."),
        low=1,
        high=1e12,
    )
    ring_damping: float | None = key(
        "ring_damping_nms_rad",
        T("Damping of the ring"),
        T("The default is the optimum for the first mode, which real rubber seldom reaches."),
        low=TINY,
        high=1e9,
    )
    wanted_fluctuation: float | None = key(
        "wanted_fluctuation",
        T("Required speed fluctuation"),
        T("Give the range of the speed over its mean, as a fraction. The flywheel for it is then calculated."),
        low=1e-4,
        high=1,
    )
    stress_limit: float | None = key(
        "stress_limit_mpa",
        T("Admissible vibratory stress"),
        T("Give your limit for the nominal stress in the crankpin."),
        low=1,
        high=1000,
        is_limit=True,
    )
    driven_inertia: float | None = key(
        "driven_inertia_kg_m2",
        T("Driven inertia"),
        T("Give the inertia of a propeller or a machine at its own speed. It is added at the end of the chain."),
        low=TINY,
        high=1e8,
    )
    driven_stiffness: float | None = key(
        "driven_stiffness_nm_rad",
        T("Stiffness to the driven inertia"),
        T("Give the stiffness of the driven shaft and any coupling, at its own speed."),
        low=1,
        high=1e12,
    )
    gear_ratio: float = key(
        "gear_ratio",
        T("Gear ratio"),
        T("The crankshaft makes this many turns for one turn of all that lies beyond the gear."),
        low=0.01,
        high=100,
        default=1.0,
    )
    gear_after: int | None = key(
        "gear_after",
        T("Last mass before the gear"),
        T("Give its number in the chain. The default is the flywheel."),
        low=1,
        high=999,
        kind="integer",
    )
    shaft: Crankshaft | None = None  # if the case has [crankshaft]
    throw: Throw | None = None  # likewise
    torque_in_fatigue: float | None = (
        None  # the greatest vibratory torque that the fatigue check covers, if there is one
    )
