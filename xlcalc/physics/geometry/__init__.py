"""The shapes of the parts. The masses, the finite elements, the drawings and the solids all come from these."""
