"""The keys that tell a reader how to take a trace or a load table."""

# fmt: off
import dataclasses

from xlcalc.core import Field, Given, T, fields_of
from xlcalc.tables import stated_units
from xlcalc.tables.options import Reading

LOAD_TABLE = "bearing"  # the section that gives the operating points their load table
READING = fields_of((
    Field("unit", T("Pressure unit"), T("Needed when the file does not state it."), kind="choice",
          choices=stated_units.names_of("pressure"), spelling=stated_units.name_of),
    Field("column", T("Column to use"),
          T("Its heading or its number from 1; 2-9 for cycles to average. Of a load table: the fx of a pair."),
          kind="text", is_one_for_each_trace=True),
    Field("point", T("Point in the file"), T("Its number from 1, when several loads or speeds lie end to end."), 1,
          100_000, kind="integer", is_one_for_each_trace=True),
    Field("firing_deg", T("Firing angle in the trace"),
          T("The trace's angle at firing top dead centre. If left out: the dead centre nearest the peak."), -1e6, 1e6),
    Field("cycle", T("Cycle to use"), T("Of a trace with many: their mean, or the one with the highest peak."),
          kind="choice", choices=("mean", "worst"), default="mean"),
    Field("angle_column", T("Angle column"), T("Its heading, or its number from 1, when it is not the first."),
          kind="text"),
    Field("sheet", T("Sheet"), T("Of a workbook that holds several tables."), kind="text", is_one_for_each_trace=True),
    Field("decimal", T("Decimal mark"), T("Needed when numbers such as 1,234 leave it open."), kind="choice",
          choices=("point", "comma")),
))
LOADS = fields_of((
    Field("loads", T("Load table"),
          T("angle_deg, fx_n, fy_n and optionally journal_rpm, over 360° or 720°: a range, or in a case a file."),
          kind="table"),
    Field("force_unit", T("Force unit"), T("Needed when the table's headings do not state it."), kind="choice",
          choices=stated_units.names_of("force"), spelling=stated_units.name_of),
))
_OPTIONS = [one.name for one in dataclasses.fields(Reading)]


def reading_of(given: Given) -> Reading:
    return Reading(**{name: given[name] for name in _OPTIONS if name in given})
