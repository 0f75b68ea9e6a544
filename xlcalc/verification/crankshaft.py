"""The crankshaft's checks at its two critical positions."""

from xlcalc.fiches import crankshaft as fiche
from xlcalc.fiches.tube import Tube
from xlcalc.inputs.case import SECTIONS, Values
from xlcalc.text import Text as T
from xlcalc.verification.engine import gas_force
from xlcalc.verification.results import Part
from xlcalc.verification.running import Running

_JOURNAL, _WEB, _CRANKPIN = T("Journal", "Tourillon"), T("Web", "Bras"), T("Crankpin", "Maneton")
_PLACES = {
    "journal": _JOURNAL,
    "web": _WEB,
    "crankpin": _CRANKPIN,
    "web_long_side": T("Web, long side", "Bras, grand côté"),
    "web_short_side": T("Web, short side", "Bras, petit côté"),
    "web_corner": T("Web, corner", "Bras, angle"),
}
_POSITIONS = {
    1: ("first", T("top dead centre", "point mort haut")),
    2: ("second", T("greatest torque", "couple maximal")),
}
_BENDING, _SHEAR = T("bending", "flexion"), T("shear", "cisaillement")
_TORSION, _COMPRESSION = T("torsion", "torsion"), T("compression", "compression")


def sections(shaft: Values) -> tuple[Tube, Tube]:
    """Of the journal and the crankpin."""
    return (
        Tube.checked(shaft.journal_diameter, shaft.journal_bore, "journal_diameter_mm", "journal_bore_mm"),
        Tube.checked(shaft.crankpin_diameter, shaft.crankpin_bore, "crankpin_diameter_mm", "crankpin_bore_mm"),
    )


class _Position:
    """The stresses under one load, and a way to record them."""

    def __init__(self, part: Part, running: Running, number: int, load: fiche.ThrowLoad) -> None:
        shaft = running.case["crankshaft"]
        journal, crankpin = sections(shaft)
        self.part, self.number, self.fuel = part, number, running.engine.fuel
        self.journal = fiche.journal_stress(load, journal, shaft.journal_length)
        self.crankpin = fiche.crankpin_stress(
            load, crankpin, shaft.journal_length, shaft.web_thickness, shaft.crankpin_length
        )
        self.web = fiche.Web(load, shaft.journal_length, shaft.web_width, shaft.web_thickness)

    def step(self, id: str, place: T, what: T, stress: float, equation: str) -> None:
        label = T("{place}: {what}", "{place} : {what}").fill(place=place, what=what)
        self.part.show(f"{_POSITIONS[self.number][0]}.{id}", label, stress, "MPa", equation)

    def check(self, place: str, stress: float, equation: str) -> None:
        word, where = _POSITIONS[self.number]
        label = T("{place} ({where})", "{place} ({where})").fill(place=_PLACES[place], where=where)
        mean, maximum = fiche.admissible(self.number, place, self.fuel)
        self.part.check(self.part.show(f"{word}.{place}", label, stress, "MPa", equation), maximum, mean)


def _section_figures(part: Part, shaft: Values) -> None:
    for tube, id, place, s in zip(sections(shaft), ("journal", "crankpin"), (_JOURNAL, _CRANKPIN), "tm", strict=True):
        d, bore = f"{{d_{s}}}", f"{{d_{s}i}}"
        modulus = f"π·({d}⁴ − {bore}⁴)/(32·{d})" if tube.inner else f"π·{d}³/32"
        area = f"π·({d}² − {bore}²)/4" if tube.inner else f"π·{d}²/4"
        factor = f"4/3·({d}² + {d}·{bore} + {bore}²)/({d}² + {bore}²)" if tube.inner else "4/3"
        for name, label, value, unit, equation in (
            (
                "modulus",
                T("{place}: section modulus", "{place} : module de flexion"),
                tube.modulus,
                "mm³",
                f"W_{s} = {modulus}",
            ),
            ("area", T("{place}: area", "{place} : section"), tube.area, "mm²", f"A_{s} = {area}"),
            (
                "shear_factor",
                T("{place}: shear factor", "{place} : coefficient de cisaillement"),
                tube.shear_factor,
                "",
                f"k_{s} = {factor}",
            ),
        ):
            part.show(f"{id}_{name}", label.fill(place=place), value, unit, equation)


def _first(part: Part, running: Running) -> None:
    at = _Position(part, running, 1, fiche.ThrowLoad(0.0, running.peak_force))
    at.step("journal_bending", _JOURNAL, _BENDING, at.journal.bending, "σ_3f = {F_max}/2·({l_t}/2)/{W_t}")
    at.step("journal_shear", _JOURNAL, _SHEAR, at.journal.shear, "τ_3c = {k_t}·{F_max}/(2·{A_t})")
    at.check("journal", at.journal.first_position, "σ_3 = max({σ_3f}; √(3)·{τ_3c})")
    at.step("web_bending", _WEB, _BENDING, at.web.radial_bending, "σ_2f = 6·{F_max}/2·({l_t} + {b})/2/({a}·{b}²)")
    at.step("web_compression", _WEB, _COMPRESSION, at.web.compression, "σ_2c = {F_max}/(2·{a}·{b})")
    at.check("web", at.web.corner, "σ_2 = {σ_2f} + {σ_2c}")
    at.step(
        "crankpin_bending", _CRANKPIN, _BENDING, at.crankpin.bending, "σ_1f = {F_max}/2·({l_t}/2 + {b} + {l_m}/2)/{W_m}"
    )
    at.step("crankpin_shear", _CRANKPIN, _SHEAR, at.crankpin.shear, "τ_1c = {k_m}·{F_max}/(2·{A_m})")
    at.check("crankpin", at.crankpin.first_position, "σ_1 = max({σ_1f}; √(3)·{τ_1c})")


def _second_load(part: Part, running: Running) -> fiche.ThrowLoad:
    curve, train, shaft = running.curve, running.train, running.case["crankshaft"]
    gas = (curve.pressure - running.engine.crankcase) * running.area
    angle, tangential, radial = fiche.greatest_tangential(curve.angle, gas, train.crank_radius, train.rod_length)
    ratio = shaft.torque_ratio or fiche.torque_ratio(running.engine.cylinders)
    load = fiche.ThrowLoad(tangential, radial, train.crank_radius, ratio)
    c1, _, c3 = fiche.torsion_coefficients(shaft.web_width, shaft.web_thickness)
    for id, label, value, unit, equation in (
        ("angle", T("Angle of greatest tangential force", "Angle de l'effort tangentiel maximal"), angle, "°", "θ"),
        ("tangential", T("Tangential force", "Effort tangentiel"), tangential, "N", "T"),
        ("radial", T("Radial force", "Effort radial"), abs(radial), "N", "N"),
        ("rod_force", T("Force of the rod", "Effort de la bielle"), load.resultant, "N", "F_b = √({T}² + {N}²)"),
        (
            "torque_ratio",
            T("Engine's torque over one cylinder's", "Couple du moteur sur celui d'un cylindre"),
            ratio,
            "",
            "k",
        ),
        ("torque", T("Torque in the journal", "Couple dans le tourillon"), load.torque, "N·mm", "C = {k}·{T}·{s}/2"),
        ("c1", T("Torsion coefficient, long side", "Coefficient de torsion, grand côté"), c1, "", "C_1"),
        ("c3", T("Torsion coefficient, short side", "Coefficient de torsion, petit côté"), c3, "", "C_3"),
    ):
        part.show(f"second.{id}", label, value, unit, equation)
    return load


def _second(part: Part, running: Running) -> None:
    at = _Position(part, running, 2, _second_load(part, running))
    web = at.web
    at.step("journal_bending", _JOURNAL, _BENDING, at.journal.bending, "σ_3f = {F_b}/2·({l_t}/2)/{W_t}")
    at.step("journal_shear", _JOURNAL, _SHEAR, at.journal.shear, "τ_3c = {k_t}·{F_b}/(2·{A_t})")
    at.step("journal_torsion", _JOURNAL, _TORSION, at.journal.torsion, "τ_3T = {C}/(2·{W_t})")
    at.check("journal", at.journal.second_position, "σ_3 = √({σ_3f}² + 3·{τ_3T}²)")
    at.step(
        "web_torque_bending",
        _WEB,
        T("bending by the torque", "flexion due au couple"),
        web.torque_bending,
        "σ_2fT = 6·{C}/({a}²·{b})",
    )
    at.step(
        "web_radial_bending",
        _WEB,
        T("bending by N", "flexion due à N"),
        web.radial_bending,
        "σ_2fN = 6·{N}/2·({l_t} + {b})/2/({a}·{b}²)",
    )
    at.step("web_compression", _WEB, _COMPRESSION, web.compression, "σ_2c = {N}/(2·{a}·{b})")
    at.step(
        "web_torsion",
        _WEB,
        T("torsion, long side", "torsion, grand côté"),
        web.torsion[0],
        "τ_2T = {T}/2·({l_t} + {b})/2/({C_1}·{a}·{b}²)",
    )
    at.step(
        "web_short_torsion",
        _WEB,
        T("torsion, short side", "torsion, petit côté"),
        web.torsion[1],
        "τ′_2T = {C_3}·{τ_2T}",
    )
    at.check("web_long_side", web.long_side, "σ_2GC = √(({σ_2fN} + {σ_2c})² + 3·{τ_2T}²)")
    at.check("web_short_side", web.short_side, "σ_2PC = √(({σ_2fT} + {σ_2c})² + 3·{τ′_2T}²)")
    at.check("web_corner", web.corner, "σ_2ang = {σ_2fN} + {σ_2fT} + {σ_2c}")
    at.step(
        "crankpin_bending", _CRANKPIN, _BENDING, at.crankpin.bending, "σ_1f = {F_b}/2·({l_t}/2 + {b} + {l_m}/2)/{W_m}"
    )
    at.step("crankpin_shear", _CRANKPIN, _SHEAR, at.crankpin.shear, "τ_1c = {k_m}·{F_b}/(2·{A_m})")
    at.step("crankpin_torsion", _CRANKPIN, _TORSION, at.crankpin.torsion, "τ_1T = ({C} − {T}·{s}/4)/(2·{W_m})")
    at.check("crankpin", at.crankpin.second_position, "σ_1 = √({σ_1f}² + 3·{τ_1T}²)")


def verify_crankshaft(running: Running) -> Part:
    part, shaft = Part("crankshaft", SECTIONS["crankshaft"].title), running.case["crankshaft"]
    part.uses(running.engine, "stroke_mm")
    part.uses(
        shaft,
        *(key for key in SECTIONS["crankshaft"].keys[:6]),
        *(key for key in ("journal_bore_mm", "crankpin_bore_mm") if shaft[key]),
    )
    gas_force(part, running)
    _section_figures(part, shaft)
    _first(part, running)
    _second(part, running)
    part.subheadings = {
        "crankshaft.first.journal_bending": T(
            "First critical position: firing top dead centre", "Première position critique : point mort haut d'allumage"
        ),
        "crankshaft.second.angle": T(
            "Second critical position: greatest tangential force",
            "Seconde position critique : effort tangentiel maximal",
        ),
    }
    part.assumptions.append(
        T(
            "One throw on two simple supports, under the gas force alone at the middle of its crankpin. Stresses "
            "are nominal: no fillet or oil-hole concentration, no torsional vibration. Only the maximum admissible "
            "stress fails a check.",
            "Un coude sur deux appuis simples, sous le seul effort des gaz au milieu du maneton. Contraintes "
            "nominales : sans concentration aux congés ni aux trous, sans vibration de torsion. Seule la valeur "
            "admissible maximale est éliminatoire.",
        )
    )
    if running.case["layout"].bank_angle:
        part.warnings.append(
            T(
                "The crankshaft's stresses are for one rod on a crankpin. In a V, the second rod's force is not "
                "counted.",
                "Les contraintes du vilebrequin valent pour une bielle par maneton. En V, l'effort de la seconde "
                "n'est pas compté.",
            )
        )
    return part
