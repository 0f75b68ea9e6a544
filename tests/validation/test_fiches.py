"""A law that all the fiches keep: stresses do not change when every length is scaled."""

import pytest
import samples
from pytest import approx

from xlcalc.findings.examine import examine


@pytest.mark.parametrize("scale", [0.37, 2.9])
def test_scaling_every_length_keeps_the_stresses(scale):
    sections = ("crankshaft", "rod", "pin")
    lengths = {
        f"{s}__{key}": value * scale
        for s in ("engine", *sections)
        for key, value in samples.DEMO[s].items()
        if key.endswith("_mm")
    }
    masses = {
        f"engine__{key}": value * scale**3 for key, value in samples.DEMO["engine"].items() if key.endswith("_kg")
    }
    small, large = (
        examine(samples.case_of(*sections, **changes))
        for changes in ({}, {**lengths, **masses, "engine__rpm": 3600 / scale})
    )
    stresses = [
        [f.value for part in result.parts for f in part.figures if f.unit == "MPa"] for result in (small, large)
    ]
    assert len(stresses[0]) > 35 and stresses[1] == approx(stresses[0])
