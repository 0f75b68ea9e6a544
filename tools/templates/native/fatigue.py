"""The half ranges that the fatigue check needs, for one rod on a crankpin; and its refusals."""

from tools.templates.native.declared import ON, Faults
from tools.templates.native.model import Model, array, when
from tools.templates.native.points import OVERRUN
from tools.templates.native.used import Inputs
from xlcalc.core.errors import lacking
from xlcalc.core.text import Text as T
from xlcalc.hosts.workbook.phrases import live
from xlcalc.parts.fatigue.formulas import RANGES, ratios_of
from xlcalc.parts.fatigue.part import PURPOSE
from xlcalc.parts.fatigue.steps import FACTORS
from xlcalc.parts.fatigue.throws import HOLE_ANGLES


def _half_range(values: str) -> str:
    return f"({array(f'MAX({values})')}-{array(f'MIN({values})')})/2"


RIGID_TORQUE = f"{_half_range('[tangential]')}*calc_radius"  # of a single cylinder


def peaks(model: Model, inputs: Inputs) -> dict[str, str]:
    """The rod acts at the middle of the throw, which is where the oil hole is."""
    hole, angle, own = (
        inputs[f"crankshaft.{key}"] for key in ("oil_hole_mm", "oil_hole_angle_deg", "alternating_torque_nm")
    )
    span = "(crankshaft_journal_length_mm+2*crankshaft_web_thickness_mm+crankshaft_crankpin_length_mm)"

    def across_the_hole(degrees: str) -> str:
        return _half_range(f"[tangential]*COS(RADIANS({degrees}))+[radial]*SIN(RADIANS({degrees}))")

    model.heading(T("Alternating force across an oil hole, by its angle"))
    is_sought = f"AND([point.live],ISNUMBER({hole}),NOT(ISNUMBER({angle})))"
    for degrees in HOLE_ANGLES:
        model.line(
            f"hole.{degrees}", T("{angle}°", angle=degrees), when(is_sought, across_the_hole(str(degrees)), "0"), "N"
        )
    force = when(f"ISNUMBER({angle})", across_the_hole(angle), f"MAX([hole.{HOLE_ANGLES[0]}..hole.{HOLE_ANGLES[-1]}])")
    return {
        "fatigue.web_force": f"{_half_range('[radial]')}/2",
        "fatigue.rigid_torque": when(f"NOT(ISNUMBER({own}))", RIGID_TORQUE),
        "fatigue.hole_moment": when(f"ISNUMBER({hole})", f"{force}*{span}/4000"),
    }


def input_faults(inputs: Inputs) -> Faults:
    """Give the refusals that the part does not declare as rules."""
    for point in range(1, OVERRUN):
        yield (
            f"AND({ON},[point.used@{point}],NOT(ISNUMBER([point.rpm@{point}])))",
            lacking(PURPOSE, ["engine.rpm"]).text,
        )
    yield (
        f"AND({ON},{inputs['engine.cylinders']}>1,NOT({inputs.given('crankshaft.alternating_torque_nm')}))",
        T(
            "With several cylinders, this fiche needs crankshaft.alternating_torque_nm. The torsion template works "
            "it out."
        ),
    )


def result_faults(inputs: Inputs) -> Faults:
    """A ratio is the same at every point."""
    for factor in FACTORS:
        for id in ratios_of(factor):
            (name, low, high), value, key = RANGES[id], f"MAX([fatigue.{id}:])", f"crankshaft.{factor}"
            yield (
                f"AND(COUNT([fatigue.{id}:])>0,NOT({inputs.given(key)}),OR({value}<{low:G}-1E-12,{value}>{high:G}+1E-12))",
                T(
                    "{ratio} = {value} is outside M53's formulas. Give {key}, from finite elements or a test.",
                    ratio=name,
                    value=live(f"ROUND({value},3)"),
                    key=key,
                ),
            )
