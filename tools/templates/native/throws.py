"""The crankshaft's loads from the cycle: its second critical position, and each place's worst throw and angle.

Without [layout] the cylinders are in line and fire evenly, and the first throw and the last are checked. The columns
are by a cylinder's own angle. The total torque is the same at the firing of each, so they serve for both throws.
"""

from collections.abc import Callable

from tools.templates.native import trace
from tools.templates.native.cycle import gas_force
from tools.templates.native.model import ROWS, Model, array, when
from tools.templates.native.steps import SpellStress
from tools.templates.native.used import Inputs
from xlcalc.core.formula import leaf
from xlcalc.core.text import Text as T
from xlcalc.findings.names import step_of
from xlcalc.parts.crankshaft.formulas import ThrowLoad

_ARM = "calc_radius*500"  # half the crank radius, mm


def _first_row(values: str, greatest: str, angles: str = "[angle]") -> str:
    """The first row at which arithmetic on whole columns reaches its greatest value, but for rounding.

    The row is found by its angle, since some spreadsheet programs give MATCH one row of such arithmetic only.
    """
    beyond = f"(MAX({angles})+1)"
    before_the_end = array(f"MAX(({values}>=(1-1E-12)*{greatest})*({beyond}-{angles}))")
    return f"MATCH({beyond}-{before_the_end}+1E-8,{angles},1)"


def second_position(model: Model, inputs: Inputs) -> dict[str, str]:
    """The gas's greatest tangential force (3.1.3 C): over the whole degrees, and over a trace's own samples."""
    counted = "IF([point.traced],[trace.apart],1)"
    tangential = when("[point.live]", f"ABS({gas_force(inputs)}*[lever])*{counted}", "0")
    model.column("gas", T("Tangential force of the gas"), "N", tangential, per_point=True)
    angle = f"RADIANS({trace.ANGLES}-trace_firing)"
    lever = f"SIN({angle})*(1+calc_ratio*COS({angle})/SQRT(1-(calc_ratio*SIN({angle}))^2))"
    of_samples, traced = f"ABS({gas_force(inputs, trace.PRESSURES)}*{lever})", "AND([point.live],[point.traced])"
    model.heading(T("Second critical position: maximum tangential force"))
    model.line(
        "second.sampled", T("Maximum at the trace's samples"), when(traced, array(f"MAX({of_samples})"), "-1"), "N"
    )
    on_trace = "[second.sampled]>MAX([gas])"
    row = when(
        on_trace, _first_row(of_samples, "[second.sampled]", trace.ANGLES), _first_row("[gas]", "(1-1E-9)*MAX([gas])")
    )
    model.line("second.row", T("Row of that maximum"), row)
    pressure = when(on_trace, f"INDEX({trace.PRESSURES},[second.row])", "INDEX([pressure],[second.row])")
    model.line("second.pressure", T("Pressure"), pressure, "bar")
    own = when(on_trace, f"INDEX({trace.ANGLES},[second.row])-trace_firing", "INDEX([angle],[second.row])")
    theta = "RADIANS([crankshaft.second.angle])"
    radial = f"COS({theta})-SIN({theta})*TAN(ASIN(calc_ratio*SIN({theta})))"
    return {
        "crankshaft.second.angle": f"MOD({own},calc_cycle)",
        "crankshaft.second.tangential": "MAX([second.sampled],[gas])",
        "crankshaft.second.radial": f"ABS({gas_force(inputs, '[second.pressure]')}*({radial}))",
    }


def _add_columns(model: Model, cylinders: str) -> None:
    two_stroke = f"AND([point.live],calc_cycle=360,{cylinders}>1)"
    model.line_test("point.cycle", T("The true cycle is checked"), f"OR([point.inertia],{two_stroke})")
    model.column("phase", T("Angle from the latest firing"), "°", f"MOD([angle],calc_cycle/MAX({cylinders},1))")
    radial = "-[along]*[cos]-[across]*[sin]-calc_rotating*calc_radius*[point.spin]"
    model.column("radial", T("Radial force"), "N", radial, per_point=True)
    model.column("tangential", T("Tangential force"), "N", "[across]*[cos]-[along]*[sin]", per_point=True)
    total = f"SUMIF([phase:],[phase],[tangential:])*calc_cycle/{ROWS}"
    last = when("[point.cycle]", f"ABS(2*{total}-[tangential])*{_ARM}", "0")
    model.column("twist", T("Torque in the last crankpin"), "N·mm", last, per_point=True)


def _loads(pin_torque: str, radial: str, tangential: str) -> dict[str, tuple[str, float]]:
    """A journal carries half of its own throw's torque more than the crankpin does."""
    return {
        "radial": (radial, 1.0),
        "tangential": (tangential, 1.0),
        "torque": (f"({pin_torque}+{tangential}*{_ARM})", 1e-3),
        "pin_torque": (f"({pin_torque})", 1e-3),
    }


def true_cycle(
    model: Model, inputs: Inputs, stresses: dict[str, Callable[[ThrowLoad], float]], spell: SpellStress
) -> dict[str, str]:
    cylinders, tangential = inputs["engine.cylinders"], "ABS([tangential])"
    model.heading(T("The true cycle: the worst stress at each place"))
    _add_columns(model, cylinders)
    journal = f"{tangential}*{_ARM}"
    peaks = {
        "crankshaft.cycle.radial": "MAX(MAX([radial]),-MIN([radial]))",
        "crankshaft.cycle.torque": array(f"MAX(2*{journal},[twist]+{journal})/1000"),
    }
    load = ThrowLoad(*(leaf(name, 1.0) for name in ("radial", "tangential", "torque", "pin_torque")))
    for place, stress in stresses.items():
        id, label = f"crankshaft.cycle.second.{place}", step_of(f"crankshaft.cycle.second.{place}").label
        first, last = (
            spell(stress(load), _loads(twist, "ABS([radial])", tangential)) for twist in (journal, "[twist]")
        )
        for end, which, formula in (("first", T("first throw"), first), ("last", T("last throw"), last)):
            greatest = when("[point.cycle]", array(f"MAX({formula})"), "0")
            model.line(f"{id}.{end}", T("{place}: {what}", place=label, what=which), greatest, "MPa")
        is_last = f"[{id}.last]>[{id}.first]*(1+1E-12)"
        row = when(is_last, _first_row(last, f"[{id}.last]"), _first_row(first, f"[{id}.first]"))
        model.line(f"{id}.row", T("Row of that maximum"), when("[point.cycle]", row, "1"))
        own = f"[{id}.tangential]*{_ARM}"
        twist = when(is_last, f"INDEX([twist],[{id}.row])", own)
        peaks |= {
            f"{id}.throw": when(is_last, cylinders, "1"),
            f"{id}.angle": f"MOD(INDEX([angle],[{id}.row])+([{id}.throw]-1)*calc_cycle/{cylinders},calc_cycle)",
            f"{id}.radial": f"ABS(INDEX([radial],[{id}.row]))",
            f"{id}.tangential": f"ABS(INDEX([tangential],[{id}.row]))",
            f"{id}.torque": twist if place == "crankpin" else f"{twist}+{own}",
        }
    return {id: when("[point.cycle]", formula) for id, formula in peaks.items()}
