"""The bolts of the rod's big end."""
