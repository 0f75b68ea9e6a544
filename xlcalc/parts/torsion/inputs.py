"""The inputs of [torsion]."""

# fmt: off
from dataclasses import dataclass

from xlcalc.core import TINY, T, choice, key
from xlcalc.parts.crankshaft.inputs import Crankshaft
from xlcalc.parts.fatigue.inputs import Fatigue

SLOWEST_SHARE = 0.2  # of engine.rpm: where the sweep starts, unless the case says


@dataclass(frozen=True, kw_only=True)
class Torsion:
    throw_inertia: float | None = key("throw_inertia_kg_m2", T("Throw's inertia"),
        T("Of a journal, the pin, the webs and their counterweights, without the rods. If left out: from "
          "[crankshaft]."), TINY, 1e7)
    flywheel_inertia: float | None = key("flywheel_inertia_kg_m2", T("Flywheel's inertia"),
        T("With all that turns rigidly with it. If left out: from [flywheel]."), TINY, 1e8)
    pulley_inertia: float | None = key("pulley_inertia_kg_m2", T("Pulley's inertia"),
        T("At the free end, with a damper's hub or case."), TINY, 1e7)
    throw_stiffness: float | None = key("throw_stiffness_nm_rad", T("Throw's stiffness"),
        T("If left out: by Carter's rule, from [crankshaft]."), 1, 1e12)
    nose_stiffness: float | None = key("nose_stiffness_nm_rad", T("Stiffness to the pulley"),
        T("If left out: that of a throw."), 1, 1e12)
    flange_stiffness: float | None = key("flange_stiffness_nm_rad", T("Stiffness to the flywheel"),
        T("If left out: that of a throw."), 1, 1e12)
    shear_modulus: float = key("shear_modulus_mpa", T("Shear modulus"),
        T("Of the crankshaft. If left out: steel's, or that of crankshaft.material."), 10_000, 200_000, 80_000.0)
    inertias: tuple[float, ...] | None = key("inertias_kg_m2", T("Your own inertias"),
        T("From the free end, with the rods' share. They take the place of those above."), TINY, 1e8, kind="numbers")
    stiffnesses: tuple[float, ...] | None = key("stiffnesses_nm_rad", T("Your own stiffnesses"),
        T("From each of those to the next."), 1, 1e12, kind="numbers")
    first_throw: int | None = key("first_throw", T("First throw among them"),
        T("Its number. If left out: the throws come just before the last."), 1, 999, kind="integer")
    loss_factor: float = key("loss_factor", T("Loss factor"),
        T("Of each section. It is a guess until measured, and a resonance goes inversely as it."), 0, 1, 0.035)
    cylinder_damping: float = key("cylinder_damping_nms_rad", T("Damping of a cylinder"),
        T("To the block, from its piston and bearings."), 0, 1e7, 0.0)
    least_speed: float | None = key("least_rpm", T("Least speed"),
        T("Of the range that is swept at full load. If left out: a fifth of engine.rpm."), TINY, 200_000)
    full_load_speeds: tuple[float, ...] = key("full_load_rpm", T("Speeds of the full-load curve"),
        T("Rising speeds, where the engine cannot reach its highest cylinder pressure at every speed."), TINY, 200_000,
        kind="numbers", blank=())
    full_load_shares: tuple[float, ...] = key("full_load_shares", T("Full load at those speeds"),
        T("The share of the cylinder pressure that the engine can reach at each: 0.7 for 70 %."), 0.05, 1,
        kind="numbers", blank=())
    misfire: int | None = key("misfire", T("Misfiring cylinder"),
        T("Its number. It keeps its compression, and normal firing is checked too."), 1, 24, kind="integer")
    damper: str | None = choice("damper", T("Damper"), T("A ring on the pulley, on rubber or in a viscous fluid."),
        ("rubber", "viscous"))
    ring_inertia: float | None = key("ring_inertia_kg_m2", T("Ring's inertia"), T("Of that damper."), TINY, 1e7)
    ring_stiffness: float | None = key("ring_stiffness_nm_rad", T("Rubber's stiffness"),
        T("If left out: tuned to the first mode."), 1, 1e12)
    ring_damping: float | None = key("ring_damping_nms_rad", T("Ring's damping"),
        T("If left out: the best for the first mode, which real rubber seldom reaches."), TINY, 1e9)
    wanted_fluctuation: float | None = key("wanted_fluctuation", T("Speed fluctuation wanted"),
        T("The range of speed over its mean, as a fraction. It gives the flywheel for that."), 1e-4, 1)
    stress_limit: float | None = key("stress_limit_mpa", T("Admissible vibratory stress"),
        T("Nominal, in the crankpin."), 1, 1000, is_limit=True)
    driven_inertia: float | None = key("driven_inertia_kg_m2", T("Driven inertia"),
        T("Of a propeller or a machine, at its own speed. It is added at the chain's end."), TINY, 1e8)
    driven_stiffness: float | None = key("driven_stiffness_nm_rad", T("Stiffness to the driven inertia"),
        T("Of its shaft and any coupling, at its own speed."), 1, 1e12)
    gear_ratio: float = key("gear_ratio", T("Gear ratio"),
        T("Turns of the crankshaft for one turn of all that lies beyond the gear."), 0.01, 100, 1.0)
    gear_after: int | None = key("gear_after", T("Last mass before the gear"),
        T("Its number in the chain. If left out: the flywheel."), 1, 999, kind="integer")
    shaft: Crankshaft | None = None  # this and the next are from [crankshaft], if the case gives them
    fatigue: Fatigue | None = None
