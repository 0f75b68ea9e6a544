"""What every other layer builds on: numbers with their formulas, units, words, errors and declared inputs."""
