"""The table of limits: which steps of an analysis are checked, against what, and on whose authority."""

from dataclasses import dataclass, replace
from typing import Literal

from xlcalc.analyses.bearings import ROUGHNESS_RATIO, complete_film
from xlcalc.analyses.sheet import Sheet, as_terms
from xlcalc.analyses.shells import is_beyond_the_rigid
from xlcalc.core.formula import ABSENT, first_given, is_given, least, maybe, pick, provided
from xlcalc.core.materials import LININGS
from xlcalc.core.text import Text as T
from xlcalc.core.text import verbatim
from xlcalc.design import BEARINGS, MODERN, ROLLING, Design, Rolling, Shell
from xlcalc.parts.bolts import formulas as bolts
from xlcalc.parts.crankshaft import formulas as crankshaft
from xlcalc.parts.fatigue import formulas as fatigue
from xlcalc.parts.pin import formulas as pin
from xlcalc.parts.rod import formulas as rod

_YOURS = T("yours")
CYCLE = "cycle."  # before the id of a fiche's check: the same under the true cycle's load, made where that is worse


@dataclass(frozen=True)
class Limit:
    origin: Literal["fiche", "maker", "default", "user"]
    source: T
    fail: float = ABSENT
    flag: float = ABSENT
    flag_is_mean: bool = False  # of a table's admissible values


@dataclass(frozen=True)
class Rule:
    usual: Limit | None = None
    own: float | None = None  # the user's, which wins
    modern: Limit | None = None  # in place of the usual one, on that basis
    at_least: bool = False
    own_source: T = _YOURS
    own_key: str = ""  # the key of its section by which the user gives the limit

    def limit(self, basis: str) -> Limit | None:
        return Limit("user", self.own_source, maybe(self.own)) if is_given(self.own) else self.without_own(basis)

    def without_own(self, basis: str) -> Limit | None:
        """The limit that holds unless the user gives one."""
        found = self.modern if basis == MODERN and self.modern else self.usual
        return found if found and (is_given(found.fail) or is_given(found.flag)) else None


def _and_in_the_cycle(rules: dict[str, Rule]) -> dict[str, Rule]:
    return rules | {CYCLE + id: rule for id, rule in rules.items()}


def _crankshaft(design: Design, sheet: Sheet) -> dict[str, Rule]:
    rules, fuel = {}, as_terms("engine", design.engine).fuel
    for position, word, table in ((1, "first", "VI.3"), (2, "second", "VI.4")):
        for place in crankshaft.PLACES:
            if f"{word}.{place}" in sheet.steps:
                mean, maximum = crankshaft.admissible(position, place, fuel)
                source = T("crankshaft fiche, table {table}", table=table)
                usual = Limit("fiche", source, maximum, mean, flag_is_mean=True)
                # The tables know neither the overlap nor the steel, which the fatigue check counts.
                modern = replace(usual, fail=ABSENT, flag=maximum, flag_is_mean=False) if design.fatigue else None
                rules[f"{word}.{place}"] = Rule(usual, modern=modern)
    return _and_in_the_cycle(rules)


def _fatigue(design: Design, sheet: Sheet) -> dict[str, Rule]:
    rule = Rule(Limit("fiche", verbatim("IACS UR M53"), fatigue.LEAST_RATIO), at_least=True)
    return dict.fromkeys(("crankpin_fillet", "journal_fillet", "oil_hole"), rule)


def _torsion(design: Design, sheet: Sheet) -> dict[str, Rule]:
    """A crankshaft's vibration is judged by its fatigue, so the nominal stress is a check only against your limit."""
    assert design.torsion
    if design.fatigue and design.fatigue.counts_the_vibration and not design.torsion.stress_limit:
        return {}
    return {"stress": Rule(own=design.torsion.stress_limit, own_key="stress_limit_mpa")}


def _rod(design: Design, sheet: Sheet) -> dict[str, Rule]:
    assert design.rod
    given, safety = as_terms("rod", design.rod), sheet.steps["safety_factor"]

    def buckling(limit: float, clause: str) -> Rule:
        lenient = limit * safety / rod.LEAST_SAFETY
        return Rule(
            Limit("fiche", T("rod fiche, {clause}, with a factor of 2.2", clause=clause), limit),
            own=provided(given.safety_factor, limit),
            own_source=T("your safety factor"),
            modern=Limit("fiche", T("rod fiche, {clause}, with factors of 2.2 and 1.7", clause=clause), lenient, limit),
        )

    return {
        "tension": Rule(own=given.admissible, own_key="admissible_mpa"),
        "compression": Rule(own=given.admissible, own_key="admissible_mpa"),
        "harmonic_rank": Rule(Limit("fiche", T("rod fiche, 2.1.1"), rod.LEAST_RANK), at_least=True),
        "rankine_swing": buckling(given.yield_ / safety, "B1.5"),
        "rankine_across": buckling(given.yield_ / safety, "B1.5"),
        "dynamic_buckling": buckling(sheet.steps["dynamic_limit"], "B1.11"),
    }


def _pin(design: Design, sheet: Sheet) -> dict[str, Rule]:
    assert design.pin
    given, engine = as_terms("pin", design.pin), as_terms("engine", design.engine)
    bore = maybe(engine.bore)

    def old_rule(clause: str, limit: float, mean: float = ABSENT, own_key: str = "") -> Rule:
        """Sound engines exceed these by design, so the modern basis only flags them."""
        usual = Limit("fiche", T("pin fiche, {clause}", clause=clause), limit, mean, is_given(mean))
        return Rule(usual, modern=replace(usual, fail=ABSENT, flag=limit, flag_is_mean=False), own_key=own_key)

    stress = Limit(
        "maker", T("Mahle, in the pin fiche's table 1.1"), pin.admissible_stress(given.steel, given.duty, bore)
    )
    clearance = first_given(
        given.diametral_clearance, pick(engine.fuel, {"diesel": pin.ovalisation_limit("clearance", bore)})
    )
    return _and_in_the_cycle(
        {
            "equivalent_schlaefke": Rule(stress, given.admissible, own_key="admissible_mpa"),
            "deflection_schlaefke": old_rule("P3.29", pin.deflection_limit(given.bosses, bore), own_key="bosses"),
            "ovalisation_clearance": old_rule("P3.32", clearance, own_key="diametral_clearance_um"),
            "ovalisation_bore": old_rule("P3.33", pin.ovalisation_limit("bore", bore)),
            "ovalisation_fixed": old_rule("P3.34", pin.ovalisation_limit("fixed", bore)),
            "boss_pressure": Rule(own=given.boss_pressure_limit, own_key="boss_pressure_limit_mpa"),
            "boss_shear": old_rule("1.3.5", pin.BOSS_SHEAR_LIMIT, pin.BOSS_SHEAR_MEAN),
        }
    )


def _balance(design: Design, sheet: Sheet) -> dict[str, Rule]:
    assert design.balance
    given = as_terms("balance", design.balance)
    return dict.fromkeys(("hole_depth", "plug_length"), Rule(own=given.depth_limit, own_key="depth_limit_mm")) | {
        "grade": Rule(own=given.grade_limit, own_key="grade_limit_mm_s")
    }


def _bolts(design: Design, sheet: Sheet) -> dict[str, Rule]:
    assert design.bolts
    opening, ample = sheet.steps["opening_load"], sheet.steps["preload"] / bolts.PRELOAD_RATIO
    source = T("the joint opens; flagged over half the preload")
    return {
        "load": Rule(Limit("default", source, opening, least(ample, opening))),
        "stress": Rule(own=design.bolts.proof, own_key="proof_mpa"),
        "amplitude": Rule(own=design.bolts.amplitude_limit, own_key="amplitude_limit_mpa"),
    }


def _rolling(bearing: Rolling) -> dict[str, Rule]:
    return {
        "max_load": Rule(own=bearing.static_rating, own_source=T("the static rating"), own_key="static_rating_n"),
        "life": Rule(own=bearing.life_limit, at_least=True, own_key="life_limit_h"),
    }


_FILM = Limit("default", T("xlcalc's default"), fail=0.25e-6, flag=1e-6)
_UNVERIFIED = T("a usual figure of the trade, unverified")
_ELASTIC_FILM, _ASPERITIES = Limit("default", _UNVERIFIED, flag=0.5e-6), Limit("default", _UNVERIFIED, flag=50e6)
TEMPERATURE = Limit("default", T("xlcalc's default"), fail=200.0, flag=150.0)


def _of_lining(name: str | None) -> tuple[Limit | None, Limit]:
    """For the specific load, and for the temperature."""
    if name is None:
        return None, TEMPERATURE
    lining = LININGS[name]
    source = T("{name}: {source}", name=name, source=lining.source or _UNVERIFIED)
    load = Limit("maker", source, lining.most * 1e6, lining.usual * 1e6)
    if lining.temperature is None:
        return load, TEMPERATURE
    source = T("{name}: {source}", name=name, source="Neale, The Tribology Handbook, 7.4")
    return load, Limit("maker", source, lining.temperature, min(lining.temperature, TEMPERATURE.flag))


def _bearing(section: str, shell: Shell) -> dict[str, Rule]:
    """A small end lives on boundary lubrication, so its film has no default limit.

    No limit is published for a film that bends or is rough, so that fails only by the user's own.
    """
    usual = _ELASTIC_FILM if is_beyond_the_rigid(shell) else _FILM
    film = Rule(None if section == "small_end" else usual)
    if shell.journal_roughness and shell.shell_roughness and not is_beyond_the_rigid(shell):
        complete = complete_film(shell.journal_roughness, shell.shell_roughness)
        film = Rule(
            Limit("default", T("3 times the roughness"), complete),
            modern=Limit("default", T("3 times the roughness, and once"), float(complete) / ROUGHNESS_RATIO, complete),
        )
    load, temperature = _of_lining(shell.lining)
    return {
        "min_film": replace(film, own=shell.film_limit, at_least=True, own_key="film_limit_um"),
        "specific_load": Rule(load, shell.specific_load_limit, own_key="specific_load_limit_mpa"),
        "temperature": Rule(temperature, shell.temperature_limit, own_key="temperature_limit_c"),
        "peak_pressure": Rule(own=shell.peak_pressure_limit, own_key="peak_pressure_limit_mpa"),
        "asperity_pressure": Rule(_ASPERITIES, shell.asperity_limit, own_key="asperity_limit_mpa"),
    }


_FICHES = {
    "crankshaft": _crankshaft,
    "fatigue": _fatigue,
    "torsion": _torsion,
    "rod": _rod,
    "bolts": _bolts,
    "pin": _pin,
    "balance": _balance,
}


def rules(section: str, design: Design, sheet: Sheet) -> dict[str, Rule]:
    """By the id of a step, in the order of the checks."""
    if section in BEARINGS:
        return _bearing(section, design.bearing_of(section, sheet.part))
    if section in ROLLING:
        return _rolling(getattr(design, section))
    if section not in _FICHES:
        return {}
    found = _FICHES[section](design, sheet)
    return {id: found[id] for id in sheet.steps if id in found}
