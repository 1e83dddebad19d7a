"""The name that `benchmarks/chains.py` imports."""

# TEMPORARY: now thm_2_01_matroid.theorem.selectable
from proofs_checks.claims.thm_2_01_matroid.theorem import selectable

__all__ = ["selectable"]
