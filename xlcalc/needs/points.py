"""What the keys of an operating point need: those of [pressure], of [oil], and of a load table."""

from xlcalc.core.text import Text as T
from xlcalc.needs.need import AtPoint, Need, needs_by_key
from xlcalc.tables.loads import LoadRecord
from xlcalc.tables.trace import Trace


def _is_modelled(at: AtPoint) -> bool:
    return at.point.curve is not None and not at.point.traces


def _compresses_on_the_overrun(at: AtPoint) -> bool:
    return at.leads_to_the_overrun and at.design.engine.train is not None


def _tables(at: AtPoint) -> list[Trace | LoadRecord]:
    """Those that the section's options read. A point's own options go with its trace, if it has one."""
    records = [at.point.record] if at.point.record else []
    if at.section == "bearing":
        return [*records]
    return [*at.point.traces] if at.point.traces or at.section == "pressure" else [*records]


def _has_heat_balance(at: AtPoint) -> bool:
    return at.point.oil.supply is not None


def _has_fed_film(at: AtPoint) -> bool:
    return any(shell.is_fed for shell in at.shells)


def _density_counts(at: AtPoint) -> bool:
    return _has_heat_balance(at) or at.point.oil.viscosity_40c is not None


def _thins(at: AtPoint) -> bool:
    return any(shell.is_fed and (shell.hths or at.point.oil.hths) for shell in at.shells)


_A_TRACE = T("The trace is used, and the pressure is not modelled.")
_NO_TRACE = T("There is no trace to read.")
_NO_HEAT_BALANCE = T("There is no heat balance without oil.supply_c.")
_OWN_RHEOLOGY = T("Each bearing gives its own value.")

_OF_A_TABLE = (
    Need("column point angle_column sheet decimal", _tables, _NO_TRACE),
    Need("sheet", lambda at: any(table.is_sheet for table in _tables(at)), T("The table is not in a workbook.")),
    Need(
        "decimal",
        lambda at: any(table.has_spelt_numbers for table in _tables(at)),
        T("The table's cells hold numbers, and no texts."),
    ),
    Need("force_unit", lambda at: at.point.record, T("There is no load table to read.")),
)
_OF_THE_PRESSURE = (
    Need("peak_bar intake_bar combustion_start_deg", lambda at: not at.point.traces, _A_TRACE),
    Need("compression_ratio", lambda at: not at.point.traces or _compresses_on_the_overrun(at), _A_TRACE),
    Need("peak_bar", lambda at: at.point.curve or at.has("pin"), T("No part of this case depends on that.")),
    Need(
        "intake_bar combustion_start_deg",
        _is_modelled,
        T("No cycle is modelled without pressure.compression_ratio."),
    ),
    Need(
        "losses_bar",
        lambda at: at.point.is_fitted,
        T("The losses only count where torque_nm or power_kw sets the modelled pressure."),
    ),
    Need(
        "trace",
        lambda at: at.case.table is None or at.has("bearing") or "trace" in at.setting.own,
        T("The template's own table takes the place of the file."),
    ),
    Need("trace_rpm unit firing_deg cycle", lambda at: at.point.traces, _NO_TRACE),
    Need("cycle", lambda at: any(trace.cycles > 1 for trace in at.point.traces), T("The trace holds one cycle.")),
)
_OF_THE_OIL = (
    Need(
        "grade viscosity_mpas viscosity_40c_cst viscosity_100c_cst temperature_c supply_c thermoviscosity_per_k "
        "supply_gauge_bar oil_density_kg_m3 specific_heat_j_kg_k heat_share piezoviscosity_per_gpa hths_mpas "
        "thinning_floor",
        lambda at: at.shells,
        T("The case has no plain bearing."),
    ),
    Need("supply_gauge_bar", lambda at: _has_heat_balance(at) or _has_fed_film(at), _NO_HEAT_BALANCE),
    Need("specific_heat_j_kg_k heat_share", _has_heat_balance, _NO_HEAT_BALANCE),
    Need("oil_density_kg_m3", _density_counts, _NO_HEAT_BALANCE),
    Need("piezoviscosity_per_gpa", lambda at: any(shell.piezoviscosity is None for shell in at.shells), _OWN_RHEOLOGY),
    Need("hths_mpas", lambda at: any(shell.hths is None for shell in at.shells), _OWN_RHEOLOGY),
    Need("thinning_floor", _thins, T("The oil only thins under shear on the fed film, with hths_mpas.")),
)

POINT = needs_by_key("operating", *_OF_A_TABLE, *_OF_THE_PRESSURE, *_OF_THE_OIL)
