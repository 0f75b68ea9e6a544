"""Two inputs that describe one thing and disagree, and figures of the user's that are milder than xlcalc's own."""

from collections.abc import Iterator
from typing import NamedTuple

from xlcalc.analyses.fatigue import FILLET_FACTORS, HOLE_FACTORS
from xlcalc.case.case import Case
from xlcalc.case.fit import SAME
from xlcalc.core.formula import is_given
from xlcalc.core.materials import STEELS
from xlcalc.core.text import Text as T
from xlcalc.core.text import joined
from xlcalc.core.units import MM, MPA
from xlcalc.design import BEARINGS, Design
from xlcalc.findings.quantities import quantity
from xlcalc.parts.rod.formulas import USUAL_SAFETY
from xlcalc.verification.verify import Outcome, PartOutcome

STIFFNESS_OVER_DENSITY = (15e6, 40e6)  # E/ρ, J/kg: steel, titanium and aluminium all have about 26e6
TWO_METALS = T(
    "rod.young_mpa = {young} and rod.density_kg_m3 = {density} do not belong to one metal, and each is steel's unless "
    "it is given. Aluminium has 71000 MPa and 2810 kg/m³, and titanium 114000 and 4430."
)
_ROUNDING = 1e-3  # a figure that is milder by less than this share is the calculated one, typed in
_CARTERS_SCATTER = 1.5  # a throw's stiffness seldom differs from Carter's by this factor


class _Own(NamedTuple):
    key: str
    is_milder_when_higher: bool = False


# By the id of a step that the user may give in place of the calculated value.
_OWN_FIGURES = {
    "crankshaft.second.torque_ratio": _Own("crankshaft.torque_ratio"),
    "fatigue.torque": _Own("crankshaft.alternating_torque_nm"),
    **{f"fatigue.{factor}": _Own(f"crankshaft.{factor}") for factor in (*FILLET_FACTORS, *HOLE_FACTORS)},
    "fatigue.crankpin_fillet.strength": _Own("crankshaft.fatigue_strength_mpa", True),
    "fatigue.journal_fillet.strength": _Own("crankshaft.fatigue_strength_mpa", True),
}


def _is_milder(own: float, usual: float, when_higher: bool) -> bool:
    return own > usual * (1 + _ROUNDING) if when_higher else own < usual * (1 - _ROUNDING)


def _shown(id: str, si: float) -> T:
    shown = quantity(id)
    return joined([T("{value}", value=float(si) / shown.size), *filter(None, [shown.unit])], " ")


def _milder(key: str, own: T | float, usual: T | float, source: T) -> T:
    return T(
        "{key} = {own} is milder than the {usual} that {source} gives. The verdict rests on your figure.",
        key=key,
        own=own,
        usual=usual,
        source=source,
    )


def _milder_figures(part: PartOutcome) -> Iterator[T]:
    """Each key once, against the harshest value that is calculated at any point."""
    harshest: dict[_Own, tuple[float, float, str]] = {}
    for sheet in part.sheets.values():
        for step, calculated in sheet.calculated.items():
            if (own := _OWN_FIGURES.get(id := f"{sheet.part}.{step}")) and is_given(sheet.steps.get(step)):
                so_far = harshest.get(own)
                if so_far is None or (calculated < so_far[1]) == own.is_milder_when_higher:
                    harshest[own] = float(sheet.steps[step]), float(calculated), id
    for own, (value, calculated, id) in harshest.items():
        if _is_milder(value, calculated, own.is_milder_when_higher):
            yield _milder(own.key, _shown(id, value), _shown(id, calculated), T("the calculation"))


def _milder_limits(part: PartOutcome) -> Iterator[T]:
    for check in part.checks:
        rule = check.rule
        if rule.own_key and is_given(rule.own) and (usual := rule.without_own(check.basis)):
            own, bound = float(rule.own or 0), float(usual.fail if is_given(usual.fail) else usual.flag)
            if _is_milder(own, bound, not rule.at_least):
                source = T("the usual limit ({source})", source=usual.source)
                yield _milder(f"{part.section}.{rule.own_key}", _shown(check.id, own), _shown(check.id, bound), source)


def _rod(case: Case, design: Design) -> Iterator[T]:
    rod, keys = design.rod, case["rod"]
    assert rod
    if keys["material"] and _is_milder(rod.yield_ / MPA, STEELS[keys["material"]].yield_, True):
        usual, source = float(STEELS[keys["material"]].yield_), T("rod.material = {name}", name=keys["material"])
        yield _milder("rod.yield_mpa", rod.yield_ / MPA, usual, source)
    if rod.safety_factor and _is_milder(rod.safety_factor, USUAL_SAFETY, False):
        yield _milder("rod.safety_factor", float(rod.safety_factor), USUAL_SAFETY, T("the rod's fiche"))
    if rod.admissible and _is_milder(rod.admissible, rod.yield_, True):
        yield _milder("rod.admissible_mpa", rod.admissible / MPA, rod.yield_ / MPA, T("the yield strength"))
    if not STIFFNESS_OVER_DENSITY[0] <= rod.young / rod.density <= STIFFNESS_OVER_DENSITY[1]:
        yield TWO_METALS.fill(young=rod.young / MPA, density=float(rod.density))
    for section in ("big_end", "small_end"):
        shell = getattr(design, section)
        if shell and shell.housing_diameter and abs(shell.housing_young / rod.young - 1) > 0.1:
            yield T(
                "{section}.housing_young_mpa = {housing} is not rod.young_mpa = {young}, though the housing is the "
                "rod's own eye. Give both the same value.",
                section=section,
                housing=shell.housing_young / MPA,
                young=rod.young / MPA,
            )


def _torsion(design: Design, part: PartOutcome) -> Iterator[T]:
    given, throws = design.torsion, design.layout.shaft.throws
    assert given
    if given.inertias and given.first_throw is None and len(given.inertias) > throws + 2:
        yield T(
            "torsion.inertias_kg_m2 lists more masses than a pulley, the throws and a flywheel, and the throws are "
            "taken to come just before the last. If anything lies beyond the flywheel, give torsion.first_throw."
        )
    for sheet in part.sheets.values():
        carter = sheet.calculated.get("throw_stiffness")
        if (
            carter
            and given.throw_stiffness
            and not 1 / _CARTERS_SCATTER < given.throw_stiffness / carter < _CARTERS_SCATTER
        ):
            yield T(
                "torsion.throw_stiffness_nm_rad = {own} is far from the {carter} that Carter's rule gives for the "
                "dimensions of [crankshaft]. Check both.",
                own=float(given.throw_stiffness),
                carter=float(carter),
            )
        if sheet.vibration and sheet.vibration.masses.has_bare_hub:
            yield T(
                "torsion.pulley_inertia_kg_m2 is left out, so the damper's hub is taken to have no inertia. Give it: a "
                "real hub lowers the first frequency."
            )


def _thicker_mains(design: Design) -> Iterator[T]:
    thickest = max(shell.diameter for shell in design.main_bearings)
    if design.crankshaft and thickest > (1 + SAME) * design.crankshaft.journal_diameter:
        yield T(
            "main_bearings.diameters_mm lists {own}, which is more than crankshaft.journal_diameter_mm = {theirs}. "
            "The bearings take the first, and the shaft's stresses the second.",
            own=thickest / MM,
            theirs=design.crankshaft.journal_diameter / MM,
        )


def _two_oils(case: Case, section: str) -> Iterator[T]:
    for key in ("piezoviscosity_per_gpa", "hths_mpas"):
        own, shared = case[section][key], case["oil"][key]
        if None not in (own, shared) and own != shared:
            yield T(
                "{section}.{key} = {own:g} is not oil.{key} = {shared:g}. That bearing takes its own.",
                section=section,
                key=key,
                own=own,
                shared=shared,
            )


def disagreements(case: Case, outcome: Outcome, part: PartOutcome) -> Iterator[T]:
    design = outcome.design
    yield from _milder_figures(part)
    yield from _milder_limits(part)
    if part.section == "rod":
        yield from _rod(case, design)
    if part.section == "torsion":
        yield from _torsion(design, part)
    if part.section == "main_bearings":
        yield from _thicker_mains(design)
    if part.section in BEARINGS:
        yield from _two_oils(case, part.section)
    if part.section == "balance" and case.has("balance.new_rod_g") and case.has("engine.rod_inertia_kg_mm2"):
        yield T("engine.rod_inertia_kg_mm2 is taken to be that of the new rod of balance.new_rod_g.")
