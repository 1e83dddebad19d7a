"""Theorem 1.17: weighted stochastic probing, in any order.

- `theorem`: Algorithm 1 earns b·c_in·c_out of the best policy; the best b; an offline outer CRS.
- `theorem_runs`: real runs follow Algorithm 1, and so does the notebook's code.
- `theorem_any_schemes`: the theorem with other greedy schemes.
- `theorem_tight`: a family that approaches the bound.
- `lemma_4_01`: (R1) bounds every policy.
- `obs_4_02`: Algorithm 1 obeys both constraints.
- `obs_4_03`: it selects what both characteristic CRSs keep.
- `lemma_4_04`: the joint CRS is monotone.
- `lemma_4_06`: the joint CRS is balanced.
- `cor_4_07`: Algorithm 1 keeps b·c_in·c_out of (R1); negative weights.
- `cases`: whole probing problems.
- `cases_runs`: single runs of Algorithm 1, with every coin fixed.
- `cases_coupling`: pairs of random families, and the probabilities of Lemmas 4.4 and 4.6.
"""
