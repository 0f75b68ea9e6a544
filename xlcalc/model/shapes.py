"""The one geometry of an engine: the shapes of its throw, its rod and its piston pin, from the keys of a case."""

from collections.abc import Callable
from typing import Any

from xlcalc.core import DEG, MM, MM2
from xlcalc.model.case import Case
from xlcalc.model.usual_sizes import FILLET
from xlcalc.physics.cranktrain.shaft import Shaft
from xlcalc.physics.geometry.masses import Ring
from xlcalc.physics.geometry.rod import Rod, Shank
from xlcalc.physics.geometry.throw import Stub, Throw
from xlcalc.physics.geometry.web import Counterweight
from xlcalc.physics.metals import density_of
from xlcalc.physics.tube import Tube

Values = Callable[[str], Any]  # from a dotted key to its value in the key's unit, as `Case.value` is
ROD_ENDS = tuple(
    f"rod.{size}_mm" for size in ("eye_bore", "eye_diameter", "eye_width", "cap_bore", "cap_wall", "cap_width")
)


def _sizes(value: Values, section: str, *names: str) -> list[float]:
    """Give some lengths in m. One that is left out is 0."""
    return [(value(f"{section}.{name}_mm") or 0.0) * MM for name in names]


def _stub(value: Values, name: str, usual_fillet: float, least_length: float = 0.0) -> Stub:
    names = (f"{name}_{size}" for size in ("diameter", "length", "fillet", "recess", "bore"))
    diameter, length, fillet, recess, bore = _sizes(value, "crankshaft", *names)
    Tube.checked(diameter, bore, f"{name}_diameter_mm", f"{name}_bore_mm")
    return Stub(diameter, max(length, least_length), fillet or min(usual_fillet, 0.4 * length), recess, bore)


def throw_of(value: Values, plan: Shaft | None = None) -> Throw:
    """A shaft of one piece has usual fillets unless they are given. The journal fills the span of the plan's mains."""
    names = "crankpin_diameter", "web_thickness", "web_width", "counterweight_radius", "web_rim"
    diameter, thickness, width, radius, rim = _sizes(value, "crankshaft", *names)
    fillet = 0.0 if rim or value("rolling_big_end.element") else FILLET * diameter
    crankpin, span = _stub(value, "crankpin", fillet), value("crankshaft.counterweight_span_deg")
    pitch = (plan.mains[-1] - plan.mains[0]) / plan.throws if plan and plan.is_span_known else 0.0
    journal = _stub(value, "journal", fillet, pitch - 2 * thickness - crankpin.length)
    weight = Counterweight(radius, span * DEG) if radius and span else None
    return Throw(crankpin, journal, value("engine.stroke_mm") * MM / 2, thickness, width, weight, rim)


def _shank(value: Values) -> Shank | None:
    """A section that is given by its area is a rectangle. Give None if the sizes make no section."""
    sizes = _sizes(value, "rod", "height", "width", "flange", "web", "neck_width", "eye_fillet")
    shank = Shank(value("rod.shape") or "rectangle", *sizes)
    if shank.height and not value("rod.shape"):
        shank = shank._replace(width=(value("rod.area_mm2") or 0.0) * MM2 / shank.height)
    needed = {"round": sizes[:1], "rectangle": [shank.height, shank.width]}.get(shank.shape, sizes[:4])
    return shank if all(needed) else None


def rod_of(value: Values) -> Rod | None:
    """Give None if a size of the rod is left out, or if its sizes make no rod."""
    (length,), shank = _sizes(value, "engine", "rod_length"), _shank(value)
    if not (shank and all(map(value, ROD_ENDS))):
        return None
    bore, wall, width = _sizes(value, "rod", "cap_bore", "cap_wall", "cap_width")
    big_end, eye = (
        Ring(bore + 2 * wall, bore, width),
        Ring(*_sizes(value, "rod", "eye_diameter", "eye_bore", "eye_width")),
    )
    if eye.outer <= eye.inner or big_end.outer + eye.outer >= 2 * length:
        return None
    return Rod(length, big_end, eye, shank, *_sizes(value, "bolts", "thread"))


def pin_of(value: Values) -> Ring:
    return Ring(*_sizes(value, "pin", "outer_diameter", "inner_diameter", "pin_length"))


def rod_density(case: Case) -> float:
    if case.has("rod.material") and not case.has("rod.density_kg_m3"):
        return density_of(case.value("rod.material"))
    return float(case.value("rod.density_kg_m3"))
