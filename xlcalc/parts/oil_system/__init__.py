"""The plain bearings together: the oil that they draw, and the power that they lose."""
