"""The rod's mass, its small end's share and its inertia from its dimensions, for a case that has not weighed it."""

from collections.abc import Iterator

from xlcalc.core import GRAM, MM, InputError, T, maybe, read
from xlcalc.declare import Caution, Context, Estimate, Note, Understood
from xlcalc.model import Case
from xlcalc.model.shapes import ROD_ENDS, rod_density, rod_of
from xlcalc.parts.rod import formulas
from xlcalc.parts.rod.inputs import Rod
from xlcalc.physics.geometry import masses
from xlcalc.physics.geometry.masses import Ring
from xlcalc.physics.metals import STEEL_DENSITY

_BRONZE = 8800.0  # kg/m³, the density of the bush
_MISMATCH_FACTOR = 1.5  # a weighed rod that differs from the estimate by more than this factor gets a warning


def _lining(housing: Ring, journal_mm: float | None) -> Ring:
    """Give the shells or the bush that fill a ring down to its journal. Without a journal they have no wall."""
    return Ring(housing.inner, min(journal_mm * MM, housing.inner) if journal_mm else housing.inner, housing.length)


def _body(case: Case) -> masses.Body | None:
    """Give the rod with its shells and its bush, or None if its sizes make no rod."""
    rod = read(Rod, case["rod"])
    formulas.section(rod.shape, rod.height, rod.width, rod.flange, rod.web)  # refuses sizes that make no section
    if not (shape := rod_of(case.value)):
        return None
    shells = _lining(shape.big_end, case.value("crankshaft.crankpin_diameter_mm")).at(0.0, STEEL_DENSITY)
    bush = _lining(shape.eye, case.value("pin.outer_diameter_mm")).at(shape.length, _BRONZE)
    return shape.body(rod_density(case)) + shells + bush


def _values(case: Case) -> dict[str, float]:
    """A rod that was weighed whole keeps its mass, and takes only the small end's share from the estimate."""
    body, length = _body(case), case.value("engine.rod_length_mm") * MM
    if body is None:
        raise InputError(
            "The sizes of [rod] make no rod of engine.rod_length_mm = {length:g}, so its mass cannot be estimated. "
            "Check its section, its eye and its cap; or give engine.rod_kg and engine.small_end_kg.",
            length=length / MM,
        )
    if case.has("engine.small_end_kg"):
        return {"engine.rod_kg": body.mass}
    if weighed := case.value("engine.rod_kg"):
        body = weighed / body.mass * body
    values = {"engine.rod_kg": body.mass, "engine.small_end_kg": body.moment / length}
    return values if case.has("balance.new_rod_g") else values | {"engine.rod_inertia_kg_mm2": body.own_inertia / MM**2}


ESTIMATE = Estimate(
    ("engine.rod_kg", "engine.small_end_kg"),
    ("engine.rod_length_mm", "rod.height_mm", *ROD_ENDS),
    _values,
)


def notes(at: Context[Rod]) -> Iterator[Note]:
    if keys := [key for key in at.case.estimated if key.startswith("engine.")]:
        values = ", ".join(f"{key} = {at.value(key):.4g}" for key in keys)
        yield Understood(T("These figures are estimated from the dimensions of [rod]: {values}.", values=values))
    if "engine.rod_kg" in at.case.estimated:
        yield Caution(
            T(
                "The rod's estimated mass leaves out the heads of its bolts and the flare of its shank, so it reads "
                "low, and so do the forces of inertia. Weigh the rod, and give engine.rod_kg."
            )
        )
    elif all(map(at.case.has, ESTIMATE.needs)) and (body := _body(at.case)):
        weighed = maybe(at.assembly.engine.rod)
        if not 1 / _MISMATCH_FACTOR < weighed / body.mass < _MISMATCH_FACTOR:
            yield Caution(
                T(
                    "The rod's mass of {own} g is far from the {estimate} g that the dimensions of [rod] give. Check "
                    "both; your figure is taken.",
                    own=weighed / GRAM,
                    estimate=body.mass / GRAM,
                )
            )
