"""The case, and reading it and its tables from files and ranges."""
