"""The label, unit and symbol of each step of the crankshaft's fatigue and vibration."""

from xlcalc.core.text import Text as T
from xlcalc.findings.quantity import Quantity as Q

_OF = T("{place}: {what}")
_PIN, _JOURNAL, _HOLE = T("Crankpin's fillet"), T("Journal's fillet"), T("Oil hole")
_BENDING, _TORSION = T("factor in bending"), T("factor in torsion")

FATIGUE = {
    "overlap": Q(T("Overlap of crankpin and journal"), "mm", "S"),
    **{
        id: Q(T("Ratio {ratio}", ratio=ratio), "", symbol)
        for id, ratio, symbol in (
            ("s", "S/D", "s_0"),
            ("w", "W/D", "w"),
            ("b", "B/D", "b_0"),
            ("pin_fillet", "RH/D", "r_H"),
            ("journal_radius", "RG/D", "r_G"),
            ("journal", "DG/D", "g"),
            ("journal_bore", "DBG/D", "d_G"),
            ("pin_bore", "DBH/D", "d_H"),
            ("hole", "DO/D", "d_O"),
            ("recesses", "(TH + TG)/D", "t"),
        )
    },
    "stroke_factor": Q(T("Factor for the cycle"), "", "K_e"),
    "rigid_torque": Q(T("Alternating torque of the rigid shaft"), "N·m", "M_r"),
    "alpha_bending": Q(_OF.fill(place=_PIN, what=_BENDING), "", "α_B"),
    "alpha_torsion": Q(_OF.fill(place=_PIN, what=_TORSION), "", "α_T"),
    "beta_bending": Q(_OF.fill(place=_JOURNAL, what=_BENDING), "", "β_B"),
    "beta_radial": Q(_OF.fill(place=_JOURNAL, what=T("factor for the radial force")), "", "β_Q"),
    "beta_torsion": Q(_OF.fill(place=_JOURNAL, what=_TORSION), "", "β_T"),
    "gamma_bending": Q(_OF.fill(place=_HOLE, what=_BENDING), "", "γ_B"),
    "gamma_torsion": Q(_OF.fill(place=_HOLE, what=_TORSION), "", "γ_T"),
    "web_force": Q(T("Alternating radial force in the web"), "N", "Q_RF"),
    "web_moment": Q(T("Alternating moment in the web"), "N·m", "M_BRF"),
    "torque": Q(T("Alternating torque"), "N·m", "M_T"),
    "web_bending": Q(_OF.fill(place=T("Web"), what=T("bending")), "MPa", "σ_BFN"),
    "web_compression": Q(_OF.fill(place=T("Web"), what=T("compression")), "MPa", "σ_QFN"),
    "crankpin_torsion": Q(_OF.fill(place=T("Crankpin"), what=T("torsion")), "MPa", "τ_H"),
    "journal_torsion": Q(_OF.fill(place=T("Journal"), what=T("torsion")), "MPa", "τ_G"),
    "hole_moment": Q(T("Alternating moment at the oil hole"), "N·m", "M_BO"),
    "hole_bending": Q(_OF.fill(place=_HOLE, what=T("bending")), "MPa", "σ_BON"),
    **{
        id + ending: Q(_OF.fill(place=place, what=what), unit, symbol)
        for id, place in (("crankpin_fillet", _PIN), ("journal_fillet", _JOURNAL), ("oil_hole", _HOLE))
        for ending, what, unit, symbol in (
            (".stress", T("equivalent stress"), "MPa", "σ_v"),
            (".strength", T("fatigue strength"), "MPa", "σ_DW"),
            ("", T("strength over stress"), "", "Q"),
        )
    },
}

TORSION = {
    "throw_stiffness": Q(T("Throw's stiffness"), "N·m/rad"),
    **{f"frequency_{n}": Q(T("Natural frequency {n}", n=n), "Hz") for n in (1, 2, 3)},
    "loss_factor": Q(T("Loss factor"), ""),
    "torque_firing": Q(T("Vibratory torque in normal firing"), "N·m"),
    "torque_misfire": Q(T("Vibratory torque with the misfire"), "N·m"),
    "torque": Q(T("Greatest vibratory torque, half range"), "N·m"),
    "torque_speed": Q(T("Its speed"), "rpm"),
    "torque_section": Q(T("Its section, from the free end"), ""),
    "torque_order": Q(T("Its strongest order"), ""),
    "stress": Q(T("Vibratory stress in the crankpin"), "MPa"),
    "swing": Q(T("Twist amplitude at the crankshaft's nose"), "°"),
    "swing_speed": Q(T("Speed of the greatest twist"), "rpm"),
    "ring_stiffness": Q(T("Rubber's stiffness"), "N·m/rad"),
    "ring_damping": Q(T("Ring's damping"), "N·m·s/rad"),
    "damper_heat": Q(T("Greatest heat in the damper"), "W"),
    "fluctuation": Q(T("Speed fluctuation"), "%"),
    "flywheel_needed": Q(T("Flywheel for the fluctuation wanted"), "kg·m²"),
}
