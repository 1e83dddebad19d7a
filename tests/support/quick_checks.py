"""Checking a shipped claim on its quick universe, perhaps with a fault in the library."""

import proofs_checks.claims  # noqa: F401 (registers the claims)
from proofs_checks.evidence.registry import CLAIMS
from proofs_checks.evidence.sweep import search
from proofs_checks.evidence.universe import Profile


def quick_witness(name):
    """The first witness against the claim, or None. The universe is built afresh."""
    claim = CLAIMS[name]
    return search(claim.check, claim.over(Profile.QUICK)).witness
