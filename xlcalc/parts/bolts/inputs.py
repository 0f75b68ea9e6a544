"""The inputs of [bolts]."""

# fmt: off
from dataclasses import dataclass

from xlcalc.common import YOUNG
from xlcalc.core import TINY, T, choice, key, shared
from xlcalc.parts.bolts.formulas import CLASSES, ROLLINGS


@dataclass(frozen=True, kw_only=True)
class Bolts:
    thread: float = key("thread_mm", T("Thread's diameter"), T("Nominal: 8 for an M8."), 1, 300, symbol="d")
    pitch: float = key("pitch_mm", T("Thread's pitch"), T("In inches, 1 over the threads per inch."), 0.1, 10,
        symbol="P")
    preload: float | None = key("preload_n", T("Preload"), T("Of one bolt. Or give stretch_mm, or tightening_nm."),
        TINY, 1e9, symbol="F_v")
    stretch: float | None = key("stretch_mm", T("Stretch"),
        T("Measured as the bolt is tightened. It needs bolt_length_mm."), 0.001, 20, symbol="Δl")
    bolt_length: float | None = key("bolt_length_mm", T("Stretched length"),
        T("From under the head to the middle of the engaged thread."), 2, 5000, symbol="l")
    shank_area: float | None = key("shank_area_mm2", T("Shank's area"),
        T("Over that length. If left out: the thread's stress area."), 0.5, 1e6, symbol="A")
    tightening: float | None = key("tightening_nm", T("Tightening torque"),
        T("Gives a far less sure preload than the stretch does."), TINY, 1e6, symbol="M")
    nut_factor: float = key("nut_factor", T("Nut factor"),
        T("Torque over preload and diameter: 0.12 with assembly grease, 0.2 nearly dry."), 0.05, 0.4, 0.2, symbol="k")
    bolt_count: int = key("bolt_count", T("Bolts"), T("Of one rod."), 2, 8, 2, symbol="z", kind="integer")
    cap: float = key("cap_kg", T("Cap's mass"), T("With its shell. 0 is the safe side."), 0, 20_000, 0.0, symbol="m_c")
    crush: float = key("crush_n", T("Crush"), T("The part of one bolt's preload that seats the shells."), 0, 1e9, 0.0,
        symbol="F_k")
    load_share: float = key("load_share", T("Bolt's share of the load"),
        T("Its stiffness over that of bolt and joint: 0.15 to 0.25."), 0.02, 0.8, 0.2, symbol="Φ")
    proof: float | None = key("proof_mpa", T("Proof stress"), T("From the bolt's maker."), 100, 3000, is_limit=True)
    amplitude_limit: float | None = key("amplitude_limit_mpa", T("Admissible stress amplitude"),
        T("From the bolt's maker."), 1, 1000, is_limit=True)
    young: float = shared(YOUNG)
    property_class: str | None = choice("property_class", T("Property class"),
        T("Of ISO 898-1. It gives the proof stress and the yield strength."), CLASSES,
        spelling=lambda text: text.replace(",", "."))
    rolling: str | None = choice("rolling", T("Rolling of the thread"),
        T("Before or after the heat treatment. If left out: before, and the fatigue is only flagged."), ROLLINGS)
