"""A rolling bearing under its load table."""

import numpy as np

from xlcalc.analyses.sheet import Sheet
from xlcalc.cranktrain.cycle import LoadTable
from xlcalc.design import OperatingPoint, Rolling
from xlcalc.parts.rolling_bearing import formulas as fiche

_NO_LOAD = 1e-6  # N. Forces that cancel, as on a main between opposed throws, leave less than this of rounding.


def analyse(part: str, bearing: Rolling, point: OperatingPoint, table: LoadTable) -> Sheet:
    """No engine is held on the overrun for hours, so only the static rating counts there."""
    assert point.speed
    sheet, force = Sheet(part), np.hypot(*table.force.T)
    is_loaded = force.max() > _NO_LOAD
    sheet.add("max_load", force.max() if is_loaded else 0.0)
    sheet.curves["rolling"] = {"angle_deg": table.angle, "force_n": force}
    if is_loaded and not point.overrun:
        load = float(sheet.add("equivalent_load", fiche.equivalent_load(table, bearing.element)))
        sheet.add("life", fiche.life(bearing.dynamic_rating, load, bearing.element, point.speed * fiche.turns(table)))
    return sheet
