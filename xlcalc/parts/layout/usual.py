"""What is assumed for the way in which a crankshaft bears on its main bearings."""

from typing import Any

from xlcalc.core import Assumption
from xlcalc.declare import Context
from xlcalc.model import MAINS
from xlcalc.model.usual_sizes import FILLET
from xlcalc.physics.geometry.throw import Stub, Throw

CUT, BOTH, ELASTIC, TILTING = SHAFT_MODELS = ("cut", "both", "elastic", "tilting")
USUAL_SUPPORT = 3000.0  # N/µm


def usual_throw(bore: float, stroke: float) -> Throw:
    """Give a throw for a case without [crankshaft]. It is 1.15 bores long, and its crankpin is 0.6 bores thick."""
    diameter = 0.6 * bore
    stub = Stub(diameter, 0.27 * bore, FILLET * diameter)
    return Throw(stub, stub, stroke / 2, 0.305 * bore, 1.7 * diameter)


def _has_inner_mains(at: Context[Any]) -> bool:
    """Two main bearings share their loads by the lever rule, however the shaft bends."""
    return at.case.has(*MAINS) and len(at.assembly.shaft.mains) > 2


def _usual(at: Context[Any]) -> dict[str, Any]:
    return {"shaft_model": BOTH, "support_n_um": USUAL_SUPPORT}


SHAFT_MODEL = Assumption(
    usual=_usual,
    favourable=lambda at: _usual(at) if at.gives("support_n_um", "rigidity_nm2") else CUT,
    when=_has_inner_mains,
    adds_its_section=True,
    manual="with three main bearings or more, both, on supports of 3000 N/µm | cut",
)
