"""The warnings of a fiche, as `xlcalc/findings/` and `xlcalc/needs/` have them."""

from collections.abc import Iterator

from tools.templates.native.conditions import Faults
from tools.templates.native.model import ABSENT
from tools.templates.native.points import OVERRUN
from tools.templates.native.used import Inputs
from tools.templates.phrases import live
from xlcalc.analyses.fatigue import FILLET_FACTORS, HOLE_FACTORS
from xlcalc.case.casefile import cell_name
from xlcalc.case.sections import field_of
from xlcalc.core.materials import STEELS
from xlcalc.core.text import Text as T
from xlcalc.findings.disagreements import STIFFNESS_OVER_DENSITY, TWO_METALS
from xlcalc.findings.slips import PISTON_DENSITY
from xlcalc.needs import parts
from xlcalc.needs.idle import warnings_of
from xlcalc.needs.need import Need
from xlcalc.needs.points import POINT
from xlcalc.parts.rod.formulas import USUAL_SAFETY


def _unmet(inputs: Inputs, section: str) -> dict[Need, str]:
    """By each need of the section's keys: the test that it is not met."""

    def given(key: str) -> str:
        return inputs.given(f"{section}.{key}")

    def lacks(*steps: str) -> str:
        return "+".join(f"COUNT([{section}.{step}:])" for step in steps) + "=0"

    if section == "crankshaft":
        (hole,), (ruled,) = parts.CRANKSHAFT["gamma_bending"], parts.CRANKSHAFT["forging"]
        at_the_hole = f"AND({given('oil_hole_mm')},{given('tensile_mpa')})"
        return {hole: f"NOT({given('oil_hole_mm')})", ruled: f"AND({given('fatigue_strength_mpa')},NOT({at_the_hole}))"}
    if section == "rod":
        shaped = {parts.ROD[key][0]: f"NOT({given('shape')})" for key in ("width_mm", "web_mm")}
        return {parts.ROD["material"][0]: given("yield_mpa"), **shaped}
    if section == "pin":
        own, tabled = parts.PIN["steel"]
        return {
            own: given("admissible_mpa"),
            tabled: "COUNT([fail.pin.equivalent_schlaefke:])=0",
            parts.PIN["diametral_clearance_um"][0]: lacks("ovalisation_clearance"),
            parts.PIN["mounting"][0]: lacks("sliding_speed"),
        }
    weighed, drilled, plugged = parts.BALANCE["plug_density_kg_m3"]
    return {
        weighed: lacks("removal"),
        parts.BALANCE["definition"][0]: f"NOT({given('target_factor')})",
        drilled: f"AND(NOT({lacks('removal')}),NOT({given('drill_diameter_mm')}))",
        plugged: f"AND({given('drill_diameter_mm')},NOT({lacks('removal')}),{lacks('plug_length')})",
        parts.BALANCE["density_kg_m3"][1]: f"AND(NOT({lacks('removal')}),{lacks('volume', 'plug_length')})",
    }


def _idle(inputs: Inputs, section: str) -> Faults:
    idle = [(section, need.keys.split(), test, need.reason) for need, test in _unmet(inputs, section).items()]
    if section != "balance":
        reason, modelled = POINT["peak_bar"][0].reason, [f"[point.modelled@{point}]" for point in range(1, OVERRUN + 1)]
        idle += [
            ("pressure", ["peak_bar"], "calc_traced", reason),
            (
                "pressure",
                ["intake_bar", "combustion_start_deg"],
                f"AND(calc_traced,SUM({','.join(modelled[:-1])})=0)",
                reason,
            ),
            ("pressure", ["compression_ratio"], f"AND(calc_traced,SUM({','.join(modelled)})=0)", reason),
        ]
    for home, keys, test, reason in idle:
        for key in (f"{home}.{key}" for key in keys):
            yield f"AND({inputs.given(key)},{test})", next(warnings_of({key: reason}))


def _milder(inputs: Inputs, section: str) -> Iterator[tuple[str, str]]:
    """By key: the test that the user's figure is milder than the calculated one."""
    if section == "crankshaft":
        yield "torque_ratio", f"{inputs['crankshaft.torque_ratio']}-[own.second.torque_ratio@1]*0.999<0"
        for factor in (*FILLET_FACTORS, *HOLE_FACTORS):
            yield factor, f"{inputs[f'crankshaft.{factor}']}-MAX([own.{factor}:])*0.999<0"
        ruled = "[own.crankpin_fillet.strength:],[own.journal_fillet.strength:]"
        yield (
            "fatigue_strength_mpa",
            f"AND(COUNT({ruled})>0,{inputs['crankshaft.fatigue_strength_mpa']}-MIN({ruled})*1.001>0)",
        )
        is_less = f"{inputs['crankshaft.alternating_torque_nm']}-MAX([own.torque:])*0.999<0"
        yield "alternating_torque_nm", f"AND({inputs['engine.cylinders']}=1,{is_less})"
    if section == "rod":
        strength = ABSENT
        for name, steel in STEELS.items():
            strength = f'IF({inputs["rod.material"]}="{name}",{steel.yield_},{strength})'
        yield "yield_mpa", f"{inputs['rod.yield_mpa']}-{strength}*1.001>0"
        yield "safety_factor", f"{inputs['rod.safety_factor']}-{USUAL_SAFETY}*0.999<0"
        yield "admissible_mpa", f"{inputs['rod.admissible_mpa']}-{inputs['rod.yield_mpa']}*1.001>0"
    if section == "pin":
        yield "admissible_mpa", f"{inputs['pin.admissible_mpa']}-[usual.pin.equivalent_schlaefke]*1.001>0"


def _unusual(inputs: Inputs, section: str) -> Faults:
    for key in ("engine.piston_kg", "engine.rod_kg") if section != "balance" else ():
        density = f"{inputs[key]}/({inputs['engine.bore_mm']}/1000)^3"
        yield (
            f"AND({density}>0,OR({density}<={PISTON_DENSITY[0]},{density}>={PISTON_DENSITY[1]}))",
            T("{key} is unusual for this bore. Check that it is in kilograms.", key=key),
        )
    for key in inputs.keys:
        if usual := field_of(key).usual:
            (low, high), cell = map(float, usual), cell_name(key)
            unusual = T("{key} = {value} is outside the usual {low} to {high}. Check the value and its unit.")
            yield (
                f"AND(ISNUMBER({cell}),OR({cell}<{low:G},{cell}>{high:G}))",
                unusual.fill(key=key, value=live(cell), low=low, high=high),
            )


def _of_the_rod(inputs: Inputs) -> Faults:
    yield (
        f"AND({inputs.given('rod.material')},NOT({inputs.given('rod.yield_mpa')}))",
        T(
            "The steel is taken to yield at {strength} MPa: check your certificate.",
            strength=live(inputs["rod.yield_mpa"]),
        ),
    )
    young, density, (low, high) = inputs["rod.young_mpa"], inputs["rod.density_kg_m3"], STIFFNESS_OVER_DENSITY
    yield (
        f"OR({young}*1E6/{density}<{low:G},{young}*1E6/{density}>{high:G})",
        TWO_METALS.fill(young=live(young), density=live(density)),
    )


def warnings(inputs: Inputs, section: str) -> Faults:
    if section != "balance":
        yield "NOT(calc_traced)", T("The pressure is modelled: a measured trace is surer.")
        yield "calc_traced", T("The trace is used, with firing at {angle}°.", angle=live("trace_firing"))
    if section == "rod":
        yield from _of_the_rod(inputs)
    if section == "crankshaft":
        yield (
            f"NOT({inputs.given('engine.cylinders')})",
            T("engine.cylinders is left out, so the engine is taken for a single cylinder."),
        )
    for name, test in _milder(inputs, section):
        key = f"{section}.{name}"
        milder = T("{key} is milder than the figure that is calculated. The verdict rests on yours.", key=key)
        yield f"AND({inputs.given(key)},{test})", milder
    yield from _unusual(inputs, section)
    yield from _idle(inputs, section)
