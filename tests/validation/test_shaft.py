"""The refusals that fatigue, torsion and the elastic shaft give a case that says too little."""

import pytest
from samples import four

import xlcalc
from xlcalc import InputError


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"crankshaft__crankpin_fillet_mm": 2}, "needs crankshaft.journal_fillet_mm"),
        ({"torsion": {"inertias_kg_m2": [1, 2], "stiffnesses_nm_rad": [5]}}, "each of the 4 throws"),
        (
            {"torsion": {"throw_inertia_kg_m2": 0.005, "flywheel_inertia_kg_m2": 0.1, "loss_factor": 0}},
            "without damping",
        ),
        (
            {"torsion": {"throw_inertia_kg_m2": 0.005, "flywheel_inertia_kg_m2": 0.1, "damper": "rubber"}},
            "ring_inertia",
        ),
    ],
)
def test_a_case_that_gives_too_little_is_refused(changes, words):
    with pytest.raises(InputError, match=words):
        xlcalc.check(four("crankshaft", "layout", **changes))
