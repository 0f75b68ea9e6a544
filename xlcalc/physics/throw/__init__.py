"""The stresses and the stiffnesses of a throw, by three-dimensional finite elements. Start at `solution`."""
