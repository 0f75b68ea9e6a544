"""The mass, unbalance and inertia of one throw of the crankshaft, from its dimensions."""
