"""The balance of a crankpin with its rods."""
