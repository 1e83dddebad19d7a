"""Theorem 1.12 and its corollaries: prophet inequalities against the almighty adversary.

- `theorem`: the relaxation bounds the prophet, and the algorithm earns a share c of it.
- `theorem_thresholds`: the steps about one element: g_e, its threshold and its tie coin.
- `theorem_plain`: the notebook's own code agrees with the library's.
- `theorem_runs`: real runs have the paper's law.
- `theorem_tightness`: instances on which no more than c is earned.
- `cor_1_13`: a constant share under any few constraints.
- `cor_1_14`: the share 1/(e(p + 1)) under p matroids.
- `formulas`: the paper's F_e, q_e and g_e, computed without the library.
- `cases`: the universes, and what is computed on each case.
"""
