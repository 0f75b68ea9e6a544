"""The crank train of one cylinder: its pressure, its motion and its joint loads."""
