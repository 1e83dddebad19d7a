"""Theorem 1.19: probing for a monotone submodular objective.

- `theorem`: the share of the best policy; the best b; deadlines.
- `theorem_path`: the continuous greedy path reaches 1 − e^(−b) of (R2).
- `theorem_runs`: real runs follow Algorithm 1, and so does the notebook's code.
- `theorem_any_schemes`: the theorem with other greedy schemes.
- `theorem_tight`: a family that approaches the bound as b falls to 0.
- `lemma_4_08`: (R2) bounds every policy.
- `lemma_4_09`: balance at one point is enough.
- `lemma_4_10`: Algorithm 1 keeps c_in·c_out of the multilinear extension.
- `cases`: the probing problems.
- `cases_path`: the steps of the greedy path, and the optimum that they are compared with.
- `cases_balance`: points and CRSs for Lemma 4.9.
"""
