"""One folder for each part of the crank train. `every.py` lists them, so that a cell need not load them all."""
