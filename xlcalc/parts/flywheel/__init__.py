"""The mass and inertia of the flywheel, from its rings."""
