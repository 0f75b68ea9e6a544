"""The crankshaft's torsional vibration."""
