"""The whole engine: its cylinders on their crankshaft, its torque and its shaking."""
