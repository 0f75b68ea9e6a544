"""The further keys of [crankshaft] that IACS UR M53 needs. Any one of them turns the fatigue check on."""

# fmt: off
from dataclasses import dataclass
from typing import Any

from xlcalc.core import T, choice, key
from xlcalc.parts.crankshaft.inputs import Crankshaft
from xlcalc.parts.fatigue.formulas import FORGINGS


def _factor(name: str, symbol: str) -> Any:
    help = T("Your own stress concentration factor, in place of that of IACS UR M53.")
    return key(name, T("Own factor {symbol}", symbol=symbol.replace("_", "")), help, 0.1, 20, symbol=symbol)


@dataclass(frozen=True, kw_only=True)
class Fatigue:
    crankpin_fillet: float = key("crankpin_fillet_mm", T("Crankpin's fillet"),
        T("Its radius. With the journal's, it turns the fatigue check on."), 0.1, 500, symbol="R_H")
    journal_fillet: float = key("journal_fillet_mm", T("Journal's fillet"), T("Its radius."), 0.1, 500, symbol="R_G")
    oil_hole: float | None = key("oil_hole_mm", T("Oil hole"), T("Diameter of a radial hole in the crankpin."), 0.5,
        500, symbol="D_O")
    oil_hole_angle: float | None = key("oil_hole_angle_deg", T("Oil hole's angle"),
        T("ψ, from the driving direction towards the shaft's axis. If left out: the worst."), -360, 360)
    tensile: float | None = key("tensile_mpa", T("Tensile strength"),
        T("The least that the steel's specification allows."), 300, 1600, symbol="σ_B")
    forging: str = choice("forging", T("Making"),
        T("drop-forged, free-form forged, or cast steel with rolled fillets."), FORGINGS, "free")
    fatigue_strength: float | None = key("fatigue_strength_mpa", T("Tested fatigue strength"),
        T("Of rolled or hardened fillets, in place of the rule's."), 20, 2000, symbol="σ_D")
    alternating_torque: float | None = key("alternating_torque_nm", T("Alternating torque"),
        T("Half its range, in place of the calculated one."), 0, 1e9)
    crankpin_recess: float = key("crankpin_recess_mm", T("Crankpin fillet's recess"),
        T("How far it is undercut into the web."), 0, 500, 0.0, symbol="T_H")
    journal_recess: float = key("journal_recess_mm", T("Journal fillet's recess"),
        T("How far it is undercut into the web."), 0, 500, 0.0, symbol="T_G")
    alpha_bending: float | None = _factor("alpha_bending", "α_B")
    alpha_torsion: float | None = _factor("alpha_torsion", "α_T")
    beta_bending: float | None = _factor("beta_bending", "β_B")
    beta_radial: float | None = _factor("beta_radial", "β_Q")
    beta_torsion: float | None = _factor("beta_torsion", "β_T")
    gamma_bending: float | None = _factor("gamma_bending", "γ_B")
    gamma_torsion: float | None = _factor("gamma_torsion", "γ_T")
    shaft: Crankshaft = Crankshaft()  # noqa: RUF009

    def covers(self, vibration: float) -> bool:
        """Tell whether the shaft is checked under this vibratory torque, or under one of the user's that is no less."""
        return self.alternating_torque is None or self.alternating_torque >= vibration
