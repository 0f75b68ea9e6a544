"""The steps of the torsional vibration's calculation, and its limit."""

from xlcalc.core import T
from xlcalc.declare import Calculation, Criterion, Rule, Steps, equals, gives
from xlcalc.parts.torsion.inputs import Torsion


def _stress_limit(calc: Calculation[Torsion]) -> Rule | None:
    """A crankshaft's vibration is judged by its fatigue. The nominal stress is checked only by the user's limit."""
    covered = calc.given.torque_in_fatigue
    if covered is not None and covered >= calc.steps[TORQUE] and not calc.given.stress_limit:
        return None
    return Rule()


_STRESS = Criterion(
    T("Fit a damper, or stiffen the shaft with larger journals and crankpins."),
    rule=_stress_limit,
    own="stress_limit_mpa",
)

STEPS = Steps()
THROW_STIFFNESS = STEPS.sometimes("throw_stiffness", T("Stiffness of a throw"), "N·m/rad")
FREQUENCIES = [STEPS.sometimes(f"frequency_{n}", T("Natural frequency {n}", n=n), "Hz") for n in (1, 2, 3)]
LOSS_FACTOR = STEPS.add("loss_factor", T("Loss factor"), "")
TORQUE_FIRING = STEPS.add("torque_firing", T("Vibratory torque in normal firing"), "N·m", needs=("misfire",))
TORQUE_MISFIRE = STEPS.add("torque_misfire", T("Vibratory torque with the misfire"), "N·m", needs=("misfire",))
TORQUE = STEPS.add("torque", T("Maximum vibratory torque, half range"), "N·m")
TORQUE_SPEED = STEPS.add("torque_speed", T("Speed of the maximum vibratory torque"), "rpm")
TORQUE_SECTION = STEPS.add("torque_section", T("Section of that torque, from the free end"), "")
TORQUE_ORDER = STEPS.add("torque_order", T("Strongest order of that torque"), "")
GEAR_RATIO = STEPS.sometimes("gear_ratio", T("Gear ratio"), "", sketch="gear")
DRIVEN_TORQUE = STEPS.sometimes("driven_torque", T("Vibratory torque in the driven shaft, half range"), "N·m")
STRESS = STEPS.add(
    "stress", T("Vibratory stress in the crankpin"), "MPa", check=_STRESS, when=gives("crankshaft.crankpin_diameter_mm")
)
TWIST = STEPS.add("swing", T("Twist amplitude at the crankshaft's nose"), "°")
TWIST_SPEED = STEPS.add("swing_speed", T("Speed of the maximum twist"), "rpm")
RING_STIFFNESS = STEPS.add("ring_stiffness", T("Stiffness of the rubber"), "N·m/rad", when=equals("damper", "rubber"))
RING_DAMPING = STEPS.add("ring_damping", T("Damping of the ring"), "N·m·s/rad", needs=("damper",))
DAMPER_HEAT = STEPS.add("damper_heat", T("Maximum heat in the damper"), "W", needs=("damper",))
FLUCTUATION = STEPS.add("fluctuation", T("Speed fluctuation"), "%")
FLYWHEEL_NEEDED = STEPS.add(
    "flywheel_needed", T("Flywheel inertia for the required fluctuation"), "kg·m²", needs=("wanted_fluctuation",)
)
