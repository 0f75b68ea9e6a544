"""Inputs of a bearing and its oil."""

# fmt: off
from xlcalc.bearing.model import CAVITATIONS, METHODS
from xlcalc.core import materials
from xlcalc.core.field import Field, choice
from xlcalc.core.text import Text as T
from xlcalc.tables import stated_units

SIZE = (
    Field("diameter_mm", T("Bearing diameter"),
          T("Of the journal. A case takes it from the crankshaft or the pin if it is left out."), 1, 5000, symbol="D"),
    Field("length_mm", T("Bearing length"), T("Of the shell, with any groove and without chamfers."), 0.5, 10_000,
          symbol="L"),
    Field("radial_clearance_um", T("Radial clearance"), T("Half the difference of the diameters, when hot."), 1, 5000,
          symbol="c"),
)

SHAPE = (
    Field("groove_width_mm", T("Groove width"), T("A central groove, inside the length."), 0, 5000, 0.0,
          symbol="g"),
    Field("taper_um", T("Taper"), T("Adds taper·z/L to the film."), -5000, 5000, 0.0, symbol="t"),
    Field("hourglass_um", T("Hourglass"), T("Takes this from the film at both ends. Negative is a barrel."), -5000,
          5000, 0.0),
    Field("misalignment_um", T("Misalignment"),
          T("Offset of the journal's axis from one end of the shell to the other."), -5000, 5000, 0.0, symbol="m"),
    Field("misalignment_angle_deg", T("Direction of the misalignment"), T("From +x, at the end z = +L/2."), -720, 720,
          0.0),
    choice("method", T("Method"), T("auto takes the fastest one that is valid."), METHODS, "auto"),
    choice("cavitation", T("Cavitation condition"),
           T("jfo is the fed film. If left out: jfo where it is needed, else reynolds, or gumbel for the short "
             "bearing."),
           CAVITATIONS),
    Field("nodes_around", T("Nodes around"),
          T("Fixes the grid; even. If left out: as fine as the film needs."), 16, 512, kind="integer"),
    Field("nodes_along", T("Nodes along"), T("Fixes the grid along each land."), 3, 41, kind="integer"),
)

FEED = (
    Field("groove_span_deg", T("Groove's span"), T("Under 360, it is a partial groove or a pocket, on the fed film."),
          2, 360, 360.0),
    Field("groove_middle_deg", T("Groove's middle"), T("Of a partial groove, from +x."), -720, 720),
    Field("hole_diameter_mm", T("Oil hole diameter"), T("In the journal. It feeds a bearing without a groove."), 0.1,
          500),
    Field("hole_angle_deg", T("Oil hole's place"),
          T("From +x at crank angle 0; it turns with the journal. If left out: 90."), -720, 720),
    Field("metal_cooling_w_m2_k", T("Cooling through the metal"),
          T("Per area of film, with a hole or the fed film. If left out: estimated, 150 to 4000."), 0, 50_000),
)

HOUSING = (
    Field("compliance", T("Housing's compliance"),
          T("N × N numbers in µm/kN: how far the gap opens at 360°·i/N under a radial load at 360°·j/N. A range, or "
            "in a case a file."), kind="table"),
    Field("housing_diameter_mm", T("Housing's outer diameter"),
          T("Of the rod's ring or the main's cap. Giving it makes the housing elastic."), 1, 20_000),
    choice("housing", T("Kind of housing"), T("If left out: rod for a rod's ends, and bulkhead for a main."),
           ("rod", "bulkhead")),
    Field("housing_width_mm", T("Housing's width"), T("Along the shaft. If left out: the bearing's length."), 0.5,
          10_000),
    Field("shank_width_mm", T("Shank's width"), T("Of a rod, in the plane of swing, where it leaves the ring."), 0.5,
          10_000),
    Field("housing_young_mpa", T("Housing's modulus"), T("Steel 210,000; grey iron 110,000; aluminium 70,000."), 10_000,
          1_000_000, 210_000.0),
)

SURFACES = (
    choice("surfaces", T("Surfaces"), T("rough lets the asperities bear, on the fed film. It needs both roughnesses."),
           ("smooth", "rough"), "smooth"),
    Field("asperity_factor", T("Asperity factor"), T("Greenwood and Tripp's K; usually 0.0003 to 0.003."), 1e-5, 0.1,
          0.001),
    Field("contact_modulus_mpa", T("Contact modulus"), T("1/Σ((1 − ν²)/E). The default is steel on aluminium."), 1000,
          500_000, 59_000.0),
    Field("boundary_friction", T("Boundary friction"), T("Where asperities touch: 0.02 once run in, up to 0.12."), 0,
          0.5, 0.05),
)

# These stand under [oil] for every fed film of a case, or under one bearing, which they put on the fed film.
RHEOLOGY = (
    Field("piezoviscosity_per_gpa", T("Piezoviscosity"),
          T("Barus's α, for the fed film in an elastic housing; 10 to 20 in hot oil."), 0, 50),
    Field("hths_mpas", T("HTHS viscosity"),
          T("At 150 °C and 10⁶/s. With a data sheet, it makes the fed film's oil thin under shear."), 0.5, 50),
)

LIMITS = (
    Field("film_limit_um", T("Least admissible film"),
          T("If left out: from the roughness, when that is given; else a default, but for a small end."), 0.01, 1000,
          is_limit=True),
    Field("journal_roughness_um", T("Journal roughness"), T("Rq, which is about 1.25 Ra."), 0.001, 50, symbol="Rq_j"),
    Field("shell_roughness_um", T("Shell roughness"), T("Rq, once run in."), 0.001, 50, symbol="Rq_s"),
    Field("specific_load_limit_mpa", T("Admissible specific load"), T("From the shell's maker."), 0.1, 1000,
          is_limit=True),
    Field("peak_pressure_limit_mpa", T("Admissible film pressure"), T("From the shell's maker."), 0.1, 10_000,
          is_limit=True),
    Field("asperity_limit_mpa", T("Admissible asperity pressure"),
          T("Of rough surfaces. If left out: flagged over 50 MPa."), 0.1, 10_000, is_limit=True),
    Field("temperature_limit_c", T("Admissible film temperature"),
          T("If left out: flagged over 150 °C, and failed over 200 °C."), 20, 300, is_limit=True),
    choice("lining", T("Shell's material"),
           T("Gives the admissible specific load and temperature, where those are left out."),
           tuple(materials.LININGS)),
)

LOADS = (
    Field("loads", T("Load table"),
          T("angle_deg, fx_n, fy_n and optionally journal_rpm, over 360° or 720°: a range, or in a case a file."),
          kind="table"),
    choice("force_unit", T("Force unit"), T("Needed when the table's headings do not state it."),
           stated_units.names_of("force"), spelling=stated_units.name_of),
)

OIL = (
    choice("grade", T("Oil's grade"), T("Stands for a typical data sheet. It needs temperature_c or supply_c."),
           tuple(materials.OILS), spelling=materials.grade_named),
    Field("viscosity_mpas", T("Viscosity"), T("Dynamic, in the film. With a heat balance: at the supply temperature."),
          0.1, 100_000, usual=(1.5, 500), symbol="μ"),
    Field("viscosity_40c_cst", T("Viscosity at 40 °C"), T("Kinematic, from the oil's data sheet."), 2, 10_000),
    Field("viscosity_100c_cst", T("Viscosity at 100 °C"), T("Kinematic, from the oil's data sheet."), 1, 1000),
    Field("temperature_c", T("Film temperature"), T("At which the data sheet is read, without a heat balance."), -40,
          300),
    Field("supply_c", T("Supply temperature"), T("Giving it turns the heat balance on."), -40, 200, symbol="T_0"),
    Field("thermoviscosity_per_k", T("Thermoviscosity"),
          T("β of the law μ·exp(−β·ΔT), for a heat balance without a data sheet."), 0, 0.2),
    Field("supply_gauge_bar", T("Supply pressure"),
          T("Above the crankcase. It drives oil through the groove or hole. The fed film needs it."), 0, 100, 0.0),
    Field("oil_density_kg_m3", T("Oil density"), T("At 15 °C."), 500, 2000, 870.0),
    Field("specific_heat_j_kg_k", T("Specific heat"), T("Of the oil."), 500, 5000, 2000.0, symbol="C_p"),
    Field("heat_share", T("Heat share"),
          T("Of the friction, that leaves with the oil. If left out, a hole's or a fed film's metal shares it."),
          0.05, 1, 1.0, symbol="λ"),
    *RHEOLOGY,
    Field("thinning_floor", T("Floor of shear thinning"),
          T("The share of its viscosity that the oil keeps at any rate of shear. It is seldom measured."), 0.1, 0.95,
          0.5),
)
