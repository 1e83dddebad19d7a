"""Theorem 1.11: the paper's own schemes lose no factor 4 against an online adversary.

- `theorem`: the bound.
- `theorem_conversion`: from a greedy scheme to an element-monotone one.
- `theorem_adversaries`: offline, online and almighty, in order of strength.
- `theorem_runs`: the library's real runs are the algorithms that are analysed.
- `theorem_tightness`: a family of instances on which the printed constant is met in the limit.
- `cases`: the universes.

The quantities that it shares with Theorem 3.10 are in `proofs_checks.definitions.completion`.
"""
