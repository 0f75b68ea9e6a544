"""The closed forms of the oil system. Flows are in m³/s, and speeds in rad/s."""

from xlcalc.core.formula import PI, counted_in

# A production pump's delivery in a turn of the crankshaft, over the engine's displacement. Acura's service manual gives
# a V6 of 3.5 litres 68.4 L/min at 6000 rpm.
USUAL_PUMP = 68.4 / 6000 / 3.5
_RPM = PI / 30


def displacement(bore: float, stroke: float, cylinders: float) -> float:
    """Give the swept volume of the engine in m³, from sizes in m."""
    return cylinders * PI / 4 * bore**2 * stroke


def mean_effective_pressure(power: float, speed: float, swept: float, strokes: float) -> float:
    """Give the work of one cycle over the swept volume, in Pa, from a power in W."""
    cycles_a_second = counted_in(speed, _RPM) / (30 * strokes)
    return power / (cycles_a_second * swept)


def delivery(stated: float, stated_at: float, speed: float) -> float:
    """Give the flow of a displacement pump that the crankshaft drives."""
    return stated * speed / stated_at


def usual_delivery(swept: float, speed: float) -> float:
    """Give the whole flow of a production pump on an engine of this swept volume."""
    return USUAL_PUMP * swept * speed / (2 * PI)
