"""The further keys of [crankshaft] that a built-up crank needs. Any one of them turns the check of its fit on."""

# fmt: off
from dataclasses import dataclass

from xlcalc.core import T, key
from xlcalc.parts.crankshaft.inputs import Crankshaft


@dataclass(frozen=True, kw_only=True)
class PressFit:
    interference: float = key("interference_um", T("Crankpin's interference"),
        T("On the diameter, in the web of a built-up crank. It turns the check of the press fit on."), 1, 10_000,
        symbol="Δ")
    web_rim: float = key("web_rim_mm", T("Web's rim"),
        T("The thinnest metal between the pin's hole and the web's edge."), 0.5, 2000, symbol="t")
    fit_length: float | None = key("fit_length_mm", T("Length of the fit"), T("If left out: the web's thickness."), 0.5,
        5000, symbol="l_f")
    fit_friction: float = key("fit_friction", T("Friction in the fit"),
        T("About 0.1 if it is pressed with oil, and up to 0.2 if it is shrunk dry."), 0.02, 0.4, 0.1, symbol="μ")
    yield_strength: float | None = key("yield_mpa", T("Web's yield strength"),
        T("If left out: that of the named material."), 100, 2500, symbol="R_e")
    shaft: Crankshaft = Crankshaft()  # noqa: RUF009
