"""The inputs of [crankshaft] that its nominal stresses need."""

from dataclasses import dataclass

from xlcalc.core import MM, MPA, T, choice, key
from xlcalc.model import Case
from xlcalc.physics.metals import METALS, STEEL_MODULUS, Metal, metal_named, metal_of_size
from xlcalc.physics.tube import Tube

IRON = "gjs-700-2"
ELEMENTS, M53 = "elements", "m53"
MATERIALS = ("c45", "38mnvs6", "41cr4", "42crmo4", "34crnimo6", IRON, "36mnvs4", "31crmov9")


@dataclass(frozen=True, kw_only=True)
class Crankshaft:
    journal_diameter: float = key(
        "journal_diameter_mm",
        T("Journal diameter"),
        T("Give the diameter of a main journal."),
        low=1,
        high=5000,
        symbol="d_t",
    )
    journal_length: float = key(
        "journal_length_mm", T("Journal length"), T("Measure it from web to web."), low=0.5, high=5000, symbol="l_t"
    )
    crankpin_diameter: float = key(
        "crankpin_diameter_mm",
        T("Crankpin diameter"),
        T("Measure it under the big end."),
        low=1,
        high=5000,
        symbol="d_m",
    )
    crankpin_length: float = key(
        "crankpin_length_mm", T("Crankpin length"), T("Measure it from web to web."), low=0.5, high=5000, symbol="l_m"
    )
    web_width: float = key(
        "web_width_mm",
        T("Web width"),
        T("This is the long side of the web's section, across the shaft."),
        low=1,
        high=10_000,
        symbol="a",
    )
    web_thickness: float = key(
        "web_thickness_mm",
        T("Web thickness"),
        T("This is the short side of the web's section, along the shaft."),
        low=0.5,
        high=5000,
        symbol="b",
    )
    journal_bore: float = key(
        "journal_bore_mm",
        T("Journal bore"),
        T("Give the inner diameter of a hollow journal."),
        low=0,
        high=5000,
        default=0.0,
        symbol="d_ti",
    )
    crankpin_bore: float = key(
        "crankpin_bore_mm",
        T("Crankpin bore"),
        T("Give the inner diameter of a hollow crankpin."),
        low=0,
        high=5000,
        default=0.0,
        symbol="d_mi",
    )
    torque_ratio: float | None = key(
        "torque_ratio",
        T("Torque ratio"),
        T(
            "This is the maximum torque of the engine over that of one cylinder. The default follows from the number "
            "of cylinders."
        ),
        low=1,
        high=10,
    )
    material: str | None = choice(
        "material",
        T("Material"),
        T(
            "The material gives the modulus, and the strengths that are left out, for the shaft's size. Nodular iron "
            "has a fatigue rule of its own."
        ),
        choices=MATERIALS,
        spelling=metal_named,
    )
    factors: str = choice(
        "factors",
        T("Stress factors of the fillets"),
        T("The fatigue check takes them from finite elements, or from the formulas of IACS UR M53."),
        choices=(ELEMENTS, M53),
        default=ELEMENTS,
    )
    has_fatigue_check: bool = False

    @property
    def young(self) -> float:
        return METALS[self.material].young * MPA if self.material else STEEL_MODULUS

    @property
    def thickest_mm(self) -> float:
        """The diameter of the journal or of the crankpin, whichever is greater, which rules the heat treatment."""
        return round(max(self.journal_diameter, self.crankpin_diameter) / MM, 6)

    @property
    def metal(self) -> Metal | None:
        return metal_of_size(self.material, self.thickest_mm) if self.material else None

    @property
    def is_iron(self) -> bool:
        return self.material == IRON

    @property
    def throw_length(self) -> float:
        """The length from the middle of one journal to that of the next, if only a journal lies between two webs."""
        return self.journal_length + 2 * self.web_thickness + self.crankpin_length

    @property
    def journal(self) -> Tube:
        return Tube.checked(self.journal_diameter, self.journal_bore, "journal_diameter_mm", "journal_bore_mm")

    @property
    def crankpin(self) -> Tube:
        return Tube.checked(self.crankpin_diameter, self.crankpin_bore, "crankpin_diameter_mm", "crankpin_bore_mm")


def is_built_up(case: Case) -> bool:
    """A crankpin that is pressed in, as a needle bearing needs, has no fillet."""
    return case.has("press_fit", "rolling_big_end")
