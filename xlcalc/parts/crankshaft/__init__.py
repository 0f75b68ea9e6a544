"""The crankshaft under nominal stresses."""
