"""What the keys of a plain bearing need."""

from xlcalc.analyses.shells import is_beyond_the_rigid
from xlcalc.bearing.cooling import is_hole_fed
from xlcalc.core.materials import LININGS
from xlcalc.core.text import Text as T
from xlcalc.needs.need import InSection, Need, needs_by_key


def _has_heat_balance(at: InSection) -> bool:
    return any(point.oil.supply is not None for point in at.outcome.points)


def _has_temperature(at: InSection) -> bool:
    return _has_heat_balance(at) or any(point.oil.temperature is not None for point in at.outcome.points)


def _is_misaligned(at: InSection) -> bool:
    """By its own key, or by a column of its load table that has no direction."""
    records = [point.record for point in at.outcome.points if point.record and at.section == "bearing"]
    return bool(at.shell.misalignment) or any(
        record.misalignment is not None and record.misalignment_angle is None for record in records
    )


def _hole_feeds(at: InSection) -> bool:
    return not at.shell.groove_width or (at.shell.is_fed and at.shell.hole_angle is not None)


def _hole_turns(at: InSection) -> bool:
    """Whether the hole alone limits the oil of a quick film. That of a journal which only rocks does not."""
    solutions = [sheet.solution for sheet in at.sheets if sheet.solution]
    return not solutions or any(is_hole_fed(solution.orbit) for solution in solutions)


def _hole_counts(at: InSection) -> bool:
    """On the quick film, a hole only sets the flow of a heat balance."""
    oils = [point.oil for point in at.outcome.points if point.oil.supply is not None]
    return at.shell.is_fed or any(oil.supply_gauge or _hole_turns(at) for oil in oils)


def _metal_cools(at: InSection) -> bool:
    return any(point.oil.supply is not None and point.oil.heat_share is None for point in at.outcome.points)


def _roughness_counts(at: InSection) -> bool:
    return at.shell.surfaces == "rough" or not (at.gives("film_limit_um") or is_beyond_the_rigid(at.shell))


def _lining_counts(at: InSection) -> bool:
    limits_the_temperature = LININGS[at.keys["lining"]].temperature is not None and _has_temperature(at)
    return not at.gives("specific_load_limit_mpa") or (limits_the_temperature and not at.gives("temperature_limit_c"))


_OF_ANY_BEARING = (
    Need("misalignment_angle_deg", _is_misaligned, T("There is no misalignment without misalignment_um.")),
    Need(
        "groove_middle_deg",
        lambda at: at.shell.has_partial_groove,
        T("Only a partial groove has a middle, and that needs groove_span_deg."),
    ),
    Need("hole_diameter_mm hole_angle_deg", _hole_feeds, T("The groove feeds this bearing.")),
    Need(
        "hole_diameter_mm hole_angle_deg",
        _hole_counts,
        T("On the quick film, the oil hole only sets the flow of a heat balance, which needs oil.supply_c."),
    ),
    Need(
        "metal_cooling_w_m2_k",
        _metal_cools,
        T("The metal only cools in a heat balance, which needs oil.supply_c, and no oil.heat_share."),
    ),
    Need(
        "metal_cooling_w_m2_k",
        lambda at: at.shell.is_fed or _hole_turns(at),
        T("On the quick film, the metal only cools a bearing that is fed by a hole in a turning journal."),
    ),
    Need(
        "housing_young_mpa",
        lambda at: at.gives("housing_diameter_mm"),
        T("The housing's stiffness is only worked out from housing_diameter_mm."),
    ),
    Need("shank_width_mm", lambda at: at.shell.housing == "rod", T("A bulkhead has no shank.")),
    Need(
        "asperity_factor contact_modulus_mpa boundary_friction asperity_limit_mpa",
        lambda at: at.shell.surfaces == "rough",
        T('Asperities only bear with surfaces = "rough".'),
    ),
    Need(
        "journal_roughness_um shell_roughness_um",
        _roughness_counts,
        T("The surfaces are taken as smooth, and the film's limit does not come from their roughness here."),
    ),
    Need(
        "temperature_limit_c", _has_temperature, T("The film has no temperature without oil.supply_c or temperature_c.")
    ),
    Need("lining", _lining_counts, T("Your own limits take the place of the lining's.")),
)

BEARING = needs_by_key("big_end", *_OF_ANY_BEARING)

_LISTED = T("The list for each main takes the place of the common value.")

MAINS = needs_by_key(
    "main_bearings",
    *_OF_ANY_BEARING,
    Need("diameter_mm", lambda at: not at.gives("diameters_mm"), _LISTED),
    Need("length_mm", lambda at: not at.gives("lengths_mm"), _LISTED),
    Need("radial_clearance_um", lambda at: not at.gives("radial_clearances_um"), _LISTED),
)
