"""The problems on which Theorem 1.19 is tightest."""

from proofs_checks.searches.probings import search_probings
from proofs_checks.universes.found import Found


def search() -> dict[str, Found]:
    """Vary the constraints, p, a coverage function and b."""
    return {"submodular_probing": search_probings("coverage", moves=100)}
