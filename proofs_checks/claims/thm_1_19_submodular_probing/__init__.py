"""Theorem 1.19: probing for a monotone submodular objective.

- `theorem`: the continuous greedy path, and the share of the best policy that it leads to.
- `lemma_4_08`: (R2) bounds every policy.
- `lemma_4_09`: balance at one point is enough.
- `lemma_4_10`: Algorithm 1 keeps c_in·c_out of the multilinear extension.
- `cases`: the universes, and what is computed on each case.
"""
