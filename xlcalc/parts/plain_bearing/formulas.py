"""The closed forms of a plain bearing. Its film is solved in `xlcalc.bearing`."""

from xlcalc.core.formula import sqrt

ROUGHNESS_RATIO = 3  # film over combined roughness, from which the film is complete


def complete_film(journal_roughness: float, shell_roughness: float) -> float:
    """Give the film that clears the asperities, in m, from the Rq of each surface in m (the usual rule Λ = 3)."""
    return ROUGHNESS_RATIO * sqrt(journal_roughness**2 + shell_roughness**2)
