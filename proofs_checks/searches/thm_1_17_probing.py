"""The problems on which Theorem 1.17 is tightest."""

from proofs_checks.searches.probings import search_probings
from proofs_checks.universes.found import Found


def search() -> dict[str, Found]:
    """Vary the constraints, p, the weights and b."""
    return {"weighted_probing": search_probings("weights", moves=120)}
