"""Known values that prove an install. Each comes from a worked example or a published table."""

from typing import Any, NamedTuple

from xlcalc import functions

# A constant load at which Butenschön (1976) has ε = 0.8 for L/D = ½: So = 1.7339, so the film is 10 µm.
STEADY_LOADS = [
    [angle, 1.7339 * 0.05 * 0.1 * 0.02 * 100 * 3.141592653589793 / 1e-6, 0.0] for angle in (0.0, 90.0, 180.0, 270.0)
]


class Probe(NamedTuple):
    function: str
    arguments: tuple[Any, ...]
    expected: float
    tolerance: float

    def value(self) -> float:
        return float(getattr(functions, self.function)(*self.arguments))

    def holds(self, value: Any) -> bool:
        return isinstance(value, float) and abs(value - self.expected) <= self.tolerance


PROBES = (
    Probe("CRANK_SIGMA2_ANGLE", (12000, 20000, 44, 26, 80, 20), 74.125, 0.0005),
    Probe("ROD_RANKINE_STRESS", (30000, 180, 9000, 143, 700, 210000), 189.69, 0.005),
    Probe("PIN_SIGMA_EQ", (30000, 22, 13, 62, 26, 24), 271.35, 0.005),
    Probe("BALANCE_FACTOR", (11750, 640, 610, 1857), 0.75, 0.0005),
    Probe("BALANCE_FACTOR_RECIP", (90, 37, 19), 0.441, 0.0005),
    Probe("BEARING_HMIN", (STEADY_LOADS, 3000, 100, 50, 50, 20), 10.0, 0.1),
)
