"""Rolling bearings at the big end and the mains."""
