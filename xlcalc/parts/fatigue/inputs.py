"""The further keys of [crankshaft] that IACS UR M53 needs. Any one of them turns the fatigue check on."""

from dataclasses import dataclass
from typing import Any

from xlcalc.core import T, choice, key
from xlcalc.parts.crankshaft.inputs import Crankshaft
from xlcalc.parts.fatigue import usual
from xlcalc.parts.fatigue.formulas import FORGINGS, TREATMENTS
from xlcalc.physics.geometry.throw import Throw


def _factor(name: str, symbol: str) -> Any:
    help = T("Your own stress concentration factor takes the place of the calculated one.")
    return key(name, T("Own factor {symbol}", symbol=symbol.replace("_", "")), help, low=0.1, high=20, symbol=symbol)


@dataclass(frozen=True, kw_only=True)
class Fatigue:
    crankpin_fillet: float = key(
        "crankpin_fillet_mm",
        T("Crankpin fillet"),
        T("Give the fillet radius. On the fiches' basis, the two radii turn the fatigue check on."),
        low=0.1,
        high=500,
        symbol="R_H",
        assumed=usual.CRANKPIN_FILLET,
    )
    journal_fillet: float = key(
        "journal_fillet_mm",
        T("Journal fillet"),
        T("Give the fillet radius."),
        low=0.1,
        high=500,
        symbol="R_G",
        assumed=usual.JOURNAL_FILLET,
    )
    oil_hole: float | None = key(
        "oil_hole_mm",
        T("Oil hole"),
        T("Give the diameter of a radial oil hole in the crankpin."),
        low=0.5,
        high=500,
        symbol="D_O",
        assumed=usual.OIL_HOLE,
    )
    oil_hole_angle: float | None = key(
        "oil_hole_angle_deg",
        T("Angle of the oil hole"),
        T("ψ is counted from the driving direction towards the crankshaft axis. The default is the worst angle."),
        low=-360,
        high=360,
    )
    tensile: float | None = key(
        "tensile_mpa",
        T("Tensile strength"),
        T("Give the minimum that the steel's specification allows."),
        low=300,
        high=1600,
        symbol="σ_B",
        assumed=usual.TENSILE,
    )
    forging: str = choice(
        "forging",
        T("Manufacture"),
        T("Choose drop for drop-forged, free for free-form forged, or cast for cast steel with rolled fillets."),
        choices=FORGINGS,
        default="free",
        assumed=usual.FORGING,
    )
    treatment: str | None = choice(
        "treatment",
        T("Treatment of the fillets"),
        T("Rolled, induction-hardened, nitrided or shot-peened fillets bear more. The oil hole gains nothing."),
        choices=TREATMENTS,
        assumed=usual.TREATMENT,
    )
    fatigue_strength: float | None = key(
        "fatigue_strength_mpa",
        T("Tested fatigue strength"),
        T("The tested strength of rolled or hardened fillets takes the place of that of the rule."),
        low=20,
        high=2000,
        symbol="σ_D",
    )
    alternating_torque: float | None = key(
        "alternating_torque_nm",
        T("Alternating torque"),
        T("Give half the range of the torque. It takes the place of the calculated figure."),
        low=0,
        high=1e9,
    )
    crankpin_recess: float = key(
        "crankpin_recess_mm",
        T("Recess of the crankpin fillet"),
        T("The fillet is undercut into the web by this depth."),
        low=0,
        high=500,
        default=0.0,
        symbol="T_H",
    )
    journal_recess: float = key(
        "journal_recess_mm",
        T("Recess of the journal fillet"),
        T("The fillet is undercut into the web by this depth."),
        low=0,
        high=500,
        default=0.0,
        symbol="T_G",
    )
    alpha_bending: float | None = _factor("alpha_bending", "α_B")
    alpha_torsion: float | None = _factor("alpha_torsion", "α_T")
    beta_bending: float | None = _factor("beta_bending", "β_B")
    beta_radial: float | None = _factor("beta_radial", "β_Q")
    beta_torsion: float | None = _factor("beta_torsion", "β_T")
    gamma_bending: float | None = _factor("gamma_bending", "γ_B")
    gamma_torsion: float | None = _factor("gamma_torsion", "γ_T")
    shaft: Crankshaft = Crankshaft()  # noqa: RUF009
    throw: Throw | None = None

    def covers(self, vibration: float) -> bool:
        """Tell whether the shaft is checked under this vibratory torque, or under one of the user's that is no less."""
        return self.alternating_torque is None or self.alternating_torque >= vibration
