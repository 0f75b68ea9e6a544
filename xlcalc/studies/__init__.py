"""Design studies: many variants of one case."""
