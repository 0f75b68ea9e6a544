"""The parts for a CAD program: solids as STEP, and a dimensioned drawing as DXF. Start at `export`."""
