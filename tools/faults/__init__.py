"""Plant random faults in the code between a case and its verdict, and count those that the tests catch."""
