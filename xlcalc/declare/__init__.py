"""The types with which a part declares its steps, limits, refusals, notes, charts and worksheet functions."""

# ruff: noqa: F401
from xlcalc.core.condition import (
    ALWAYS,
    all_of,
    any_of,
    describes,
    equals,
    exceeds,
    found,
    gives,
    is_one_of,
    known,
    negative,
    of_the_cycle,
    outside,
    reaches,
)
from xlcalc.declare.calculation import Calculation
from xlcalc.declare.context import Context
from xlcalc.declare.display import (
    ANGLE,
    FORCE,
    Chart,
    Column,
    Display,
    Figure,
    LoadedThrow,
    Matrix,
    Series,
    as_rows,
    in_degrees,
    in_unit,
    thinned,
)
from xlcalc.declare.limit import Limit, Rule, far_from_its_estimate, is_milder, milder
from xlcalc.declare.notes import (
    CaseCaution,
    Caution,
    Method,
    NeverJudged,
    NoEffect,
    NotChecked,
    Note,
    Undecided,
    Understood,
)
from xlcalc.declare.options import read_options
from xlcalc.declare.part import Estimate, Film, OnlyAt, Page, Part, PointNeed, essential, fastest_point
from xlcalc.declare.rules import Refused, Requires, Smaller
from xlcalc.declare.shared_keys import ADMISSIBLE, DENSITY, HIGH, LOW, NO_COOL_FILM, VARY, YOUNG
from xlcalc.declare.step import (
    ANGULAR_SPEED,
    GAS_FORCE,
    PEAK_PRESSURE,
    Criterion,
    OwnFigure,
    Quantity,
    Step,
    Steps,
    steps_with,
)
from xlcalc.declare.worksheet import ANGLE_DEG, FORCE_N, LANG, REGISTRY, Function, Options, Rows, Worksheet, argument
