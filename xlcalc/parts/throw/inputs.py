"""The further keys of [crankshaft] that describe a counterweight. Either turns the estimate of the throw's mass on."""

from dataclasses import dataclass

from xlcalc.core import T, key
from xlcalc.model import Assembly, Case
from xlcalc.model.shapes import throw_of
from xlcalc.physics.geometry.masses import Body
from xlcalc.physics.geometry.throw import Throw as Shape
from xlcalc.physics.metals import STEEL_DENSITY, density_of


@dataclass(frozen=True, kw_only=True)
class Throw:
    radius: float | None = key(
        "counterweight_radius_mm",
        T("Radius of the counterweight"),
        T("Measure it from the crankshaft axis to the rim of the sector that each web carries opposite its crankpin."),
        low=1,
        high=5000,
    )
    span: float | None = key(
        "counterweight_span_deg",
        T("Span of the counterweight"),
        T("Give the angle of that sector, which is as thick as the web. Give 0 if the webs carry none."),
        low=0,
        high=180,
    )
    shape: Shape | None = None
    density: float = STEEL_DENSITY


def body_in(case: Case, assembly: Assembly) -> Body:
    """Give one throw of a case's crankshaft."""
    return throw_of(case.value, assembly.shaft).body(density_of(case.value("crankshaft.material")))
