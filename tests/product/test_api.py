"""`xlcalc.check`, and the French catalogue."""

import io
import json
import re
import string

import pytest
from babel.messages import mofile, pofile
from samples import four, write_case

import xlcalc
from tools import build_catalogue
from xlcalc import functions as xl


def test_a_path_a_dict_and_the_command_line_agree(run, tmp_path):
    case = four("pin", "crankshaft", name="<b>One</b>")
    path = write_case(tmp_path / "one.toml", case)
    found = xlcalc.check(case)
    assert (
        found.to_dict()
        == xlcalc.check(path).to_dict()
        == xlcalc.check(str(path)).to_dict()
        == json.loads(run("check", path, "--json")[1])
    )
    assert repr(found) + "\n" == run("check", path)[1]
    assert found.figures["pin.gas_force"].value == pytest.approx(xl.GAS_FORCE(75, 86))
    assert repr(found.figures["pin.span"]) == "<pin.span = 37 mm>"
    assert re.fullmatch(
        r"<pin.ovalisation_fixed = [\d.]+ µm, limit 20: fail>", repr(found.checks["pin.ovalisation_fixed"])
    )
    assert "<table>" in found._repr_html_() and "<b>One" not in found._repr_html_()


def test_it_leaves_its_dict_alone_and_refuses_other_things(tmp_path):
    case = four("pin")
    found = xlcalc.check(case)
    assert case == four("pin")
    for bad in (3, [case], {"pin": {"outer_diameter_mm": 20}}):
        with pytest.raises(xlcalc.InputError):
            xlcalc.check(bad)
    with pytest.raises(xlcalc.InputError, match=r"\.xlsx"):
        found.write_report(tmp_path / "report.pdf")


def test_errors_are_in_french_too(run, tmp_path):
    path = write_case(tmp_path / "a.toml", four("pin", pin__inner_diameter_mm=22))
    assert "inner_diameter_mm = 22 ne laisse pas de paroi" in run("check", path, "--lang", "fr")[2]
    assert "hors limites" in xl.XLCALC_WHY("CASE_VERDICT", [["engine.bore_mm", -1]], None, "fr")


def test_every_message_has_its_french_with_the_same_fields():
    """If not, run python -m tools.generate, and fill xlcalc.po in."""

    def fields(text):
        return {piece[1:] for piece in string.Formatter().parse(text) if piece[1]}

    wanted = {message.id: message.string for message in build_catalogue.updated() if message.id}
    assert (
        len(wanted) > 700
        and [english for english, french in wanted.items() if not french or fields(english) != fields(french)] == []
    )
    for path, read in ((build_catalogue.SOURCE, pofile.read_po), (build_catalogue.COMPILED, mofile.read_mo)):
        assert {message.id: message.string for message in read(io.BytesIO(path.read_bytes())) if message.id} == wanted
