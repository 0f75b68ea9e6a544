"""The piston pin."""
