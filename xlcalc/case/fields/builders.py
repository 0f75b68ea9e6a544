"""Inputs of the rod's bolts and of rolling bearings."""

# fmt: off
from xlcalc.core.field import TINY, Field, choice
from xlcalc.core.text import Text as T
from xlcalc.parts.rolling_bearing.formulas import EXPONENTS

BOLTS = (
    Field("thread_mm", T("Thread's diameter"), T("Nominal: 8 for an M8."), 1, 300, symbol="d"),
    Field("pitch_mm", T("Thread's pitch"), T("In inches, 1 over the threads per inch."), 0.1, 10, symbol="P"),
    Field("preload_n", T("Preload"), T("Of one bolt. Or give stretch_mm, or tightening_nm."), TINY, 1e9, symbol="F_v"),
    Field("stretch_mm", T("Stretch"), T("Measured as the bolt is tightened. It needs bolt_length_mm."), 0.001, 20,
          symbol="Δl"),
    Field("bolt_length_mm", T("Stretched length"), T("From under the head to the middle of the engaged thread."), 2,
          5000, symbol="l"),
    Field("shank_area_mm2", T("Shank's area"), T("Over that length. If left out: the thread's stress area."), 0.5, 1e6,
          symbol="A"),
    Field("tightening_nm", T("Tightening torque"), T("Gives a far less sure preload than the stretch does."), TINY, 1e6,
          symbol="M"),
    Field("nut_factor", T("Nut factor"),
          T("Torque over preload and diameter: 0.12 with assembly grease, 0.2 nearly dry."), 0.05, 0.4, 0.2,
          symbol="k"),
    Field("bolt_count", T("Bolts"), T("Of one rod."), 2, 8, 2, symbol="z", kind="integer"),
    Field("cap_kg", T("Cap's mass"), T("With its shell. 0 is the safe side."), 0, 20_000, 0.0, symbol="m_c"),
    Field("crush_n", T("Crush"), T("The part of one bolt's preload that seats the shells."), 0, 1e9, 0.0, symbol="F_k"),
    Field("load_share", T("Bolt's share of the load"), T("Its stiffness over that of bolt and joint: 0.15 to 0.25."),
          0.02, 0.8, 0.2, symbol="Φ"),
    Field("proof_mpa", T("Proof stress"), T("From the bolt's maker."), 100, 3000, is_limit=True),
    Field("amplitude_limit_mpa", T("Admissible stress amplitude"), T("From the bolt's maker."), 1, 1000,
          is_limit=True),
)

ROLLING = (
    choice("element", T("Rolling element"), T("Needles are rollers."), tuple(EXPONENTS)),
    Field("dynamic_rating_n", T("Dynamic load rating"), T("C, from the catalogue."), 10, 1e9, symbol="C"),
    Field("static_rating_n", T("Static load rating"),
          T("C₀, from the catalogue. The greatest load is held against it."), 10, 1e9, is_limit=True),
    Field("life_limit_h", T("Life wanted"), T("At each operating point, if it were held there."), 0.01, 1e7,
          is_limit=True),
)
