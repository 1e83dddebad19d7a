"""The claims of the notebook `try_your_own_scheme`, which goes beyond the paper.

- `theorem`: a greedy scheme for a single item that reaches 1/e, and the best such scheme.
- `cases`: their universes.
"""
