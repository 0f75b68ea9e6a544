"""The keys that stand in several places: those of a metal, and those that say how an input is varied."""

# fmt: off

from xlcalc.core import MPA, STEEL_MODULUS, Field, T

YOUNG = Field("young_mpa", T("Young's modulus"), T("210 000 for steel."), 1000, 1e6, STEEL_MODULUS / MPA, symbol="E")
DENSITY = Field("density_kg_m3", T("Density"), T("7800 for steel."), 500, 25_000, 7800.0, symbol="ρ")
ADMISSIBLE = Field("admissible_mpa", T("Admissible stress"),
    T("Your limit: for the rod's shank in tension and compression; for the pin, in place of the table."), 1, 5000,
    is_limit=True)

VARY = Field("vary", T("Input to vary"),
    T("Its key: big_end.radial_clearance_um in a case, radial_clearance_um in a function."), kind="text")
LOW = Field("low", T("From"), T("Least value, in that input's unit."), -1e9, 1e9)
HIGH = Field("high", T("To"), T("Greatest value."), -1e9, 1e9)
