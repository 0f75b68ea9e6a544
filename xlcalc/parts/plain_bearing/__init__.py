"""Plain bearings: the big end, the mains, the small end, and a lone bearing under a load table."""
