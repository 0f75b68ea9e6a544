"""One folder for each part of the crank train."""
