"""The inputs of [balance]."""

# fmt: off
from dataclasses import dataclass

from xlcalc.common import DENSITY
from xlcalc.core import TINY, T, choice, key, shared
from xlcalc.parts.balance import formulas


@dataclass(frozen=True, kw_only=True)
class Balance:
    crank: float | None = key("crank_g", T("Crank mass"), T("Bare, without the rod."), TINY, 1e8, usual=(30, 1e6),
        symbol="P_v")
    hung: float | None = key("hung_g", T("Hung mass"),
        T("All that hangs on the small end, with any piston, when the crank rests at any angle on knife edges."), 0,
        1e8, symbol="P_h")
    added: float | None = key("added_g", T("Added mass"),
        T("What the fitted piston must carry for that balance. A case takes this or the hung mass."), 0, 1e8,
        symbol="P_add")
    new_piston: float | None = key("new_piston_g", T("New piston"), T("Its mass, if it is changed."), TINY, 1e8,
        usual=(3, 1e6))
    new_rod: float | None = key("new_rod_g", T("New rod"), T("The rod's mass, if it is changed."), TINY, 1e8,
        usual=(3, 1e6))
    new_small_end: float | None = key("new_small_end_g", T("New small end"), T("Its mass. A new rod needs it."), 0, 1e8)
    target_factor: float | None = key("target_factor", T("Target factor"), T("As a fraction: 0.55 for 55 %."), 0, 4,
        usual=(0.2, 1))
    definition: str = choice("definition", T("Definition of the target"),
        T("reciprocating: the builders' factor. static: Fst."), formulas.DEFINITIONS, "reciprocating")
    radius: float | None = key("radius_mm", T("Radius of the holes"), T("From the shaft's axis to a hole's centre."),
        0.5, 5000, symbol="R")
    holes: int = key("holes", T("Holes"), T("Equal, and spread evenly about the counterweight's middle."), 1, 24, 1,
        symbol="N", kind="integer")
    hole_angle: float = key("hole_angle_deg", T("Angle of the outer holes"),
        T("Either side of the counterweight's middle."), 0, 85, 0.0, symbol="T")
    drill_diameter: float | None = key("drill_diameter_mm", T("Drill diameter"),
        T("Of a hole or a plug, parallel to the shaft."), 0.5, 1000, symbol="d")
    depth_limit: float | None = key("depth_limit_mm", T("Depth available"),
        T("The metal that a hole can pass through."), 0.5, 5000, is_limit=True)
    plug_density: float = key("plug_density_kg_m3", T("Plug density"),
        T("17 000 to 18 500 for tungsten alloy, 11 340 for lead."), 500, 25_000, 17_000.0, symbol="ρ_p")
    side: str = choice("side", T("Side of the holes"),
        T("Holes beside the crankpin raise the factor, as plugs in the counterweight do."), formulas.SIDES,
        "counterweight")
    rods_per_pin: int = key("rods_per_pin", T("Rods on a crankpin"), T("If left out: as [layout] has it, else 1."), 1,
        2, symbol="n", kind="integer")
    oil: float = key("oil_g", T("Oil in the bob weight"), T("For one crankpin; shops allow about 4 g."), 0, 1e5, 0.0,
        symbol="P_o")
    residual: float | None = key("residual_kg_mm", T("Residual unbalance"),
        T("As the balancing machine reads it, both planes added."), 0, 1e8, symbol="U")
    grade_limit: float | None = key("grade_limit_mm_s", T("Admissible balance grade"),
        T("G of ISO 21940-11, such as 6.3, 16 or 40."), 0.1, 4000, is_limit=True)
    density: float = shared(DENSITY)
