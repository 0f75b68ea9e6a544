"""A pasted trace. The formulas take one whole, plain cycle; the Import button makes one of any other record."""

from collections.abc import Iterator

from tools.templates.native.model import Model, array, when
from tools.templates.native.used import Inputs
from xlcalc.core.text import Text as T
from xlcalc.hosts.workbook.phrases import live

_COARSEST = 10  # degrees between two samples


def _rows(column: int, first: str = "2", last: str = "trace_rows+1") -> str:
    return f"INDEX(case_table,{first},{column}):INDEX(case_table,{last},{column})"


ANGLES, PRESSURES = _rows(1), _rows(2)
_STEPS = f"{_rows(1, '3')}-{_rows(1, last='trace_rows')}"


def add_trace(model: Model, inputs: Inputs) -> None:
    def name(id: str, label: T, formula: str, unit: str = "") -> None:
        model.name(id, label, when("calc_traced", f"IFERROR({formula},0)", "0"), unit)

    model.heading(T("Trace"))
    model.name_test("calc_traced", T("In use"), "COUNTA(case_table)>COUNTA(INDEX(case_table,1,0))")
    model.name("calc_cycle", T("Cycle"), f'IF({inputs["engine.strokes"]}="2",360,720)', "°")
    name("trace_rows", T("Rows"), "COUNT(INDEX(case_table,0,1))")
    name("trace_first", T("First angle"), "INDEX(case_table,2,1)", "°")
    name(
        "trace_gap", T("Angle left to close the cycle"), "trace_first+calc_cycle-INDEX(case_table,trace_rows+1,1)", "°"
    )
    name("trace_samples", T("Rows, without a closing one"), "trace_rows-(trace_gap<1E-6)")
    name("trace_step", T("Maximum step"), array(f"MAX({_STEPS})"), "°")
    name("trace_peak", T("Peak cylinder pressure"), f"MAX({PRESSURES})", "bar")
    name("trace_least", T("Minimum cylinder pressure"), f"MIN({PRESSURES})", "bar")
    name("trace_peak_at", T("Angle of the peak"), f"INDEX({ANGLES},MATCH(trace_peak,{PRESSURES},0))", "°")
    name("trace_firing", T("Firing top dead centre"), "180*ROUND(trace_peak_at/180,0)", "°")


def _remedied(fault: T) -> T:
    return T("{fault} Correct the Trace sheet, or read the record with Import or xlcalc check.", fault=fault)


def table_faults() -> Iterator[tuple[str, T]]:
    """A test that holds if the trace cannot be used, and why."""
    headed = 'AND(INDEX(case_table,1,1)="angle_deg",INDEX(case_table,1,2)="pressure_bar")'
    filled = f"AND(COUNTA(case_table)=2*trace_rows+2,COUNT({ANGLES},{PRESSURES})=2*trace_rows,trace_rows>7)"
    below = "INDEX(case_table,ROWS(case_table),1)"
    for test, fault in (
        (
            f"NOT({headed})",
            T("The trace's headings must be angle_deg and pressure_bar, and its numbers in those units."),
        ),
        (f"NOT({filled})", T("The trace must hold two numbers in every row, and nothing else.")),
        (f"IF(ISNUMBER({below}),trace_gap>trace_step*1.5,FALSE)", T("The trace is too long for its range.")),
        (f"SUMPRODUCT(--({_STEPS}<1E-6))>0", T("The trace's angle must rise from row to row.")),
        (f"trace_step>{_COARSEST}", T("The trace has a step of over {most}°.", most=_COARSEST)),
        (
            "OR(trace_gap<-1E-6,trace_gap>MAX(1.5*trace_step,3))",
            T("The trace must be one whole cycle of {cycle}°, as engine.strokes has it.", cycle=live("calc_cycle")),
        ),
        (
            "OR(trace_peak>1000,trace_peak<1.5,trace_least<-MAX(2,0.03*trace_peak),trace_least>=0.8*trace_peak)",
            T("The trace's pressures are not those of a firing cylinder, in bar."),
        ),
        (
            "OR(trace_peak_at-trace_firing<-20,trace_peak_at-trace_firing>50)",
            T("The trace peaks at {peak}°, near no dead centre.", peak=live("trace_peak_at")),
        ),
    ):
        yield f"IF(calc_traced,IFERROR({test},TRUE),FALSE)", _remedied(fault)


def curve_faults() -> Iterator[tuple[str, T]]:
    """The same, of the trace as the cycle samples it."""

    def between(first: int, last: int) -> str:
        return f"INDEX([trace],{first + 1}):INDEX([trace],{last + 1})"

    second_peak = f"MAX({between(331, 410)})-trace_least>0.3*(trace_peak-trace_least)"
    yield (
        f"AND(calc_traced,calc_cycle=720,{second_peak})",
        _remedied(T("The trace fires every 360°, but engine.strokes is not 2.")),
    )
    yield (
        f"AND(calc_traced,SUM({between(655, 700)})>1.3*SUM({between(20, 65)}))",
        _remedied(T("The trace is higher before top dead centre than after it, so it runs backwards.")),
    )


def add_sampling(model: Model) -> None:
    """The trace at each whole degree, by the monotone cubic of Fritsch and Butland, as `cycle.resample` has it."""

    def column(id: str, label: T, unit: str, formula: str) -> None:
        model.column(id, label, unit, when("calc_sampled", formula, "0"))

    def sample(offset: int, which: int) -> str:
        return f"INDEX(case_table,MOD([trace.row]{offset - 1:+},trace_samples)+2,{which})"

    def tangent(before: int) -> str:
        h0, h1, s0, s1 = (f"[trace.{kind}{n}]" for kind in ("step", "slope") for n in (before, before + 1))
        return f"IF({s0}*{s1}>0,3*({h0}+{h1})/((2*{h1}+{h0})/{s0}+({h1}+2*{h0})/{s1}),0)"

    model.name_test("calc_sampled", T("The trace is sampled"), "AND(calc_sound,calc_traced)")
    column("trace.at", T("Trace: its own angle"), "°", "trace_first+MOD([angle]+trace_firing-trace_first,calc_cycle)")
    column("trace.row", T("Trace: row"), "", f"MIN(MATCH([trace.at]+1E-9,{ANGLES},1),trace_samples)")
    for n in (0, 1, 2):
        column(
            f"trace.step{n}", T("Trace: step {n}", n=n + 1), "°", f"MOD({sample(n, 1)}-{sample(n - 1, 1)},calc_cycle)"
        )
        slope = f"({sample(n, 2)}-{sample(n - 1, 2)})/[trace.step{n}]"
        column(f"trace.slope{n}", T("Trace: slope {n}", n=n + 1), "", slope)
    for n in (0, 1):
        column(f"trace.tangent{n}", T("Trace: tangent {n}", n=n + 1), "", tangent(n))
    column("trace.past", T("Trace: past its row"), "°", f"[trace.at]-{sample(0, 1)}")
    x, h, s, d0, d1 = (f"[trace.{id}]" for id in ("past", "step1", "slope1", "tangent0", "tangent1"))
    cubic = f"{sample(0, 2)}+{x}*({d0}+{x}/{h}*(3*{s}-2*{d0}-{d1}+{x}/{h}*({d0}+{d1}-2*{s})))"
    column("trace", T("Trace"), "bar", cubic)
    column("trace.apart", T("Trace: no sample near"), "", f"IF(MIN({x},{h}-{x})>0.3,1,0)")
