"""Theorem 1.19: probing for a monotone submodular objective.

- `theorem`: the continuous greedy path, and the share of the best policy that it leads to.
- `theorem_runs`: real runs follow Algorithm 1.
- `theorem_any_schemes`: the theorem with other greedy schemes.
- `theorem_tight`: a family that approaches the bound as b falls to 0.
- `lemma_4_08`: (R2) bounds every policy.
- `lemma_4_09`: balance at one point is enough.
- `lemma_4_10`: Algorithm 1 keeps c_in·c_out of the multilinear extension.
- `cases`: the probing problems.
- `cases_balance`: points and CRSs for Lemma 4.9.
"""
