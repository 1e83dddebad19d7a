"""Theorem 1.11: the paper's own schemes lose no factor 4 against an online adversary.

- `theorem`: the conversion to element-monotone schemes, the bound, and the three adversaries.
- `cases`: the universes.

The quantities that it shares with Theorem 3.10 are in `proofs_checks.definitions.completion`.
"""
