"""Engines, traces and cases that several tests use."""

import tomllib
from functools import cache
from pathlib import Path

import numpy as np

import xlcalc
from xlcalc import functions as xl
from xlcalc.inputs.case import build_case

DEMO = tomllib.loads((Path(xlcalc.__file__).parent / "demo.toml").read_text("utf-8"))
# Compression ratio, intake and peak pressure; rpm, bore, stroke, rod and three masses; the big end's D, L, c and μ.
ENGINES = {
    "car": ((17.5, 1.5, 110), (3600, 83, 88, 143, 0.72, 0.69, 0.2), (52, 23, 24, 7.5)),
    "petrol": ((11, 1.0, 85), (7500, 86, 86, 146, 0.45, 0.55, 0.16), (48, 17, 22, 4.0)),
    "truck": ((17, 3.2, 230), (1200, 128, 144, 241.5, 3.4, 4.2, 1.3), (88, 38, 42, 5.0)),
}


@cache
def pressure(name="car"):
    model, train, _ = ENGINES[name]
    return xl.PRESSURE_MODEL(*model, *train[2:4])


@cache
def big_end(name="car"):
    """The arguments of BEARING_HMIN."""
    _, train, shell = ENGINES[name]
    return xl.BIGEND_LOADS(pressure(name), *train), train[0], *shell


def columns(table):
    return dict(zip(table[0], np.array(table[1:], float).T, strict=True))


def turning(force, turns=0.0, cycle=360, step=2):
    """A load of constant size that turns at `turns` times the shaft's speed."""
    angle = np.arange(0.0, cycle, step)
    return np.column_stack(
        [angle, force * np.cos(np.radians(angle) * turns), force * np.sin(np.radians(angle) * turns)]
    )


def case_of(*sections, **changes):
    """Parts of the example engine. A change is section__key=value; None leaves the key out."""
    entries = {
        f"{name}.{key}": value for name in ("engine", "pressure", *sections) for key, value in DEMO[name].items()
    }
    return build_case({"format": 1} | entries | {key.replace("__", "."): value for key, value in changes.items()})


def figures(result):
    return {figure.id: figure.value for part in result.parts for figure in part.figures}


def checks(result):
    return {check.id: check for check in result.checks}
