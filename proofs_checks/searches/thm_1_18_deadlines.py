"""The problems on which Theorem 1.18 is tightest."""

from proofs_checks.searches.probings import search_probings
from proofs_checks.universes.found import Found


def search() -> dict[str, Found]:
    """Vary the constraints, p, the weights, the deadlines and b."""
    return {"deadline_probing": search_probings("deadlines", moves=120)}
