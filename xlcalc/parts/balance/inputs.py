"""The inputs of [balance]."""

# fmt: off
from dataclasses import dataclass

from xlcalc.common import DENSITY
from xlcalc.core import TINY, T, choice, key, shared
from xlcalc.parts.balance import formulas


@dataclass(frozen=True, kw_only=True)
class Balance:
    crank: float | None = key("crank_g", T("Crank mass"), T("Weigh the bare crankshaft, without the rod."), TINY, 1e8,
        usual=(30, 1e6), symbol="P_v")
    hung: float | None = key("hung_g", T("Hung mass"),
        T("This is all that hangs on the small end, with any piston, when the crank rests at any angle on knife "
          "edges."), 0, 1e8, symbol="P_h")
    added: float | None = key("added_g", T("Added mass"),
        T("The fitted piston must carry this mass for that balance. A case takes this or the hung mass."), 0, 1e8,
        symbol="P_add")
    new_piston: float | None = key("new_piston_g", T("New piston"),
        T("Give the mass of the new piston if you change it."), TINY, 1e8, usual=(3, 1e6))
    new_rod: float | None = key("new_rod_g", T("New rod"), T("Give the mass of the new rod if you change it."), TINY,
        1e8, usual=(3, 1e6))
    new_small_end: float | None = key("new_small_end_g", T("New small end"),
        T("A new rod also needs the mass of its small end."), 0, 1e8)
    target_factor: float | None = key("target_factor", T("Target factor"),
        T("Give the factor as a fraction: 0.55 for 55 %."), 0, 4, usual=(0.2, 1))
    definition: str = choice("definition", T("Definition of the target"),
        T("Choose reciprocating for the builders' factor, or static for Fst."), formulas.DEFINITIONS, "reciprocating")
    radius: float | None = key("radius_mm", T("Radius of the holes"),
        T("Measure it from the crankshaft axis to the centre of a hole."), 0.5, 5000, symbol="R")
    holes: int = key("holes", T("Holes"),
        T("The holes are equal, and spread evenly about the middle of the counterweight."), 1, 24, 1, symbol="N",
        kind="integer")
    hole_angle: float = key("hole_angle_deg", T("Angle of the outer holes"),
        T("The outer holes lie at this angle on either side of the middle of the counterweight."), 0, 85, 0.0,
        symbol="T")
    drill_diameter: float | None = key("drill_diameter_mm", T("Drill diameter"),
        T("Give the diameter of a hole or a plug, which lies parallel to the shaft."), 0.5, 1000, symbol="d")
    depth_limit: float | None = key("depth_limit_mm", T("Depth available"),
        T("Give the thickness of the metal that a hole can pass through."), 0.5, 5000, is_limit=True)
    plug_density: float = key("plug_density_kg_m3", T("Plug density"),
        T("Tungsten alloy has 17 000 to 18 500 kg/m³, and lead has 11 340."), 500, 25_000, 17_000.0, symbol="ρ_p")
    side: str = choice("side", T("Side of the holes"),
        T("Holes beside the crankpin raise the factor, as plugs in the counterweight do."), formulas.SIDES,
        "counterweight")
    rods_per_pin: int = key("rods_per_pin", T("Rods on a crankpin"),
        T("The default is the number that [layout] gives, or else 1."), 1, 2, symbol="n", kind="integer")
    oil: float = key("oil_g", T("Oil in the bob weight"), T("Balancing shops allow about 4 g for one crankpin."), 0,
        1e5, 0.0, symbol="P_o")
    residual: float | None = key("residual_kg_mm", T("Residual unbalance"),
        T("Add the readings of the balancing machine in both planes."), 0, 1e8, symbol="U")
    grade_limit: float | None = key("grade_limit_mm_s", T("Admissible balance grade"),
        T("Give the grade G of ISO 21940-11, such as 6.3, 16 or 40."), 0.1, 4000, is_limit=True)
    density: float = shared(DENSITY)
