from xlcalc.findings.symbols import runs


def test_a_symbol_has_a_subscript_and_a_key_with_a_one_letter_unit_has_none():
    assert runs("pump_l_min  (Q_p)") == [("pump_l_min  (Q", False), ("p", True), (")", False)]
