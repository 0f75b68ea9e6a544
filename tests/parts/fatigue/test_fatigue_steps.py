"""The steps of the crankshaft's fatigue, against a calculation that is made afresh."""

from samples import four
from wired import SHAFT

from xlcalc.case.casefile import dict_case
from xlcalc.findings.examine import examine


def test_the_moment_in_the_web_prints_its_formula_where_that_holds():
    shaft = SHAFT | {"crankpin_fillet_mm": 3, "journal_fillet_mm": 3, "tensile_mpa": 880, "oil_hole_mm": 5}
    for spacing, has_formula in ((110, True), (130, False)):
        found = examine(dict_case(four(crankshaft=shaft, layout={"preset": "inline4", "throw_spacing_mm": spacing})))
        assert bool(next(one.formula for one in found.figures if one.id == "fatigue.web_moment")) == has_formula
