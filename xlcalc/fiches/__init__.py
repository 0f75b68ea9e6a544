"""Formulas and admissible tables of the crankshaft, the rod, the pin and the balance. Pure, in SI."""
