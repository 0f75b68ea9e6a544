"""Formulas and admissible tables of the crankshaft, the rod, the pin and the balance. Pure, in SI.

Each formula is written once: see `xlcalc.core.formula`. A docstring's last bracket is its place in the module's source,
which docs/sources.md names.
"""
