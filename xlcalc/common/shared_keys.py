"""The keys that stand in several places: those of a metal, and those that say how an input is varied."""

# fmt: off

from xlcalc.core import MPA, STEEL_MODULUS, Field, T
from xlcalc.core.metals import STEEL_DENSITY

YOUNG = Field("young_mpa", T("Young's modulus"), T("Steel has 210 000 MPa."), 1000, 1e6, STEEL_MODULUS / MPA,
    symbol="E")
DENSITY = Field("density_kg_m3", T("Density"), T("Steel has 7800 kg/m³."), 500, 25_000, STEEL_DENSITY, symbol="ρ")
ADMISSIBLE = Field("admissible_mpa", T("Admissible stress"),
    T("Your own limit judges the rod's shank in tension and compression. For the pin it takes the place of the table."),
    1, 5000, is_limit=True)

VARY = Field("vary", T("Input to vary"),
    T("Give its key, such as big_end.radial_clearance_um in a case, or radial_clearance_um in a function."),
    kind="text")
LOW = Field("low", T("From"), T("Give the lowest value, in the unit of that input."), -1e9, 1e9)
HIGH = Field("high", T("To"), T("Give the highest value."), -1e9, 1e9)
