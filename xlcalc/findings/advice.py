"""What to change first: for each part that fails or is flagged, the inputs that relieve its worst check most."""

import re
from collections.abc import Iterator

from xlcalc.core.text import Text as T
from xlcalc.findings.model import Check, Findings, worst_first
from xlcalc.findings.quantities import full_label
from xlcalc.verification.checks import FAIL

# By the first pattern that is found in a check's id. The powers are those of the fiche's formulas.
_REMEDIES = {
    r"crankshaft\..*journal": T("Enlarge the journal (journal_diameter_mm): its stress falls with the cube of that."),
    r"crankshaft\..*crankpin": T(
        "Enlarge the crankpin (crankpin_diameter_mm): its stress falls with the cube of that."
    ),
    r"crankshaft\..*short_side": T(
        "Widen the web (web_width_mm): bending by the torque falls with the square of that."
    ),
    r"crankshaft\.": T("Thicken the web (web_thickness_mm) or widen it (web_width_mm), or shorten the journal."),
    r"fatigue\.oil_hole": T("Enlarge the crankpin, move or narrow the oil hole, or lower the torque with a damper."),
    r"fatigue\.": T(
        "Enlarge the fillets, thicken the web, or roll or harden the fillets and give their tested strength."
    ),
    r"torsion\.": T("Fit a damper, or stiffen the shaft with larger journals and crankpins."),
    r"rod\.harmonic_rank": T("Deepen the shank in the plane of swing (height_mm), or lighten the rod."),
    r"rod\.rankine_across": T("Widen the shank (width_mm), or take a steel of higher yield_mpa."),
    r"rod\.": T("Enlarge the shank's section, or take a stronger steel."),
    r"pin\..*ovalisation": T(
        "Thicken the pin's wall with a smaller inner_diameter_mm: this falls with the wall's cube."
    ),
    r"pin\..*boss_pressure": T("Give the bosses more area: a greater outer_diameter_mm or pin_length_mm."),
    r"pin\..*boss_shear": T("Enlarge the bosses (boss_diameter_mm)."),
    r"pin\.": T("Enlarge the pin (outer_diameter_mm), or bring the bosses closer together (boss_gap_mm)."),
    r"bolts\.load": T("Raise the preload with stronger or larger bolts, lighten the piston, or lower the top speed."),
    r"bolts\.": T("Take larger bolts, or bolts of a higher grade."),
    r"rolling_": T("Take a bearing of a higher rating, or lower the speed."),
    r"balance\.grade": T("Balance the crankshaft more finely."),
    r"balance\.": T("Use a larger drill_diameter_mm, more holes or a greater radius_mm."),
    r"temperature": T("Cool the oil or raise its flow: more radial_clearance_um, or a higher supply pressure."),
    r"asperity": T("Smooth the journal, lengthen the shell (length_mm), or take a thicker or cooler oil."),
    r"min_film": T("Lengthen the shell (length_mm), enlarge the journal, or take a thicker or cooler oil."),
    r"": T("Lengthen the shell (length_mm) or enlarge the journal, or take a stronger lining."),
}


def remedy(check: Check) -> T:
    return next(words for pattern, words in _REMEDIES.items() if re.search(pattern, check.id))


def first_changes(found: Findings, most: int = 4) -> Iterator[tuple[Check, T]]:
    """The worst first, and one for each kind of part. If nothing fails or is flagged, the check nearest its limit."""
    ranked = [check for check in worst_first(found.checks) if check.utilisation is not None]
    worst: dict[str, Check] = {}
    for check in [check for check in ranked if check.verdict == FAIL or check.flagged] or ranked[:1]:
        part = check.id.partition(".")[0]
        worst.setdefault(part.rstrip("0123456789"), check)
    for check in list(worst.values())[:most]:
        yield check, T("{check}. {remedy}", check=full_label(check.id), remedy=remedy(check))
