"""Theorem 1.15 and Corollary 1.16: posted prices against the best truthful mechanism.

- `theorem`: the curves R_e, Myerson's mechanism, and the share c that posted prices earn.
- `theorem_payments`: each agent pays a share c of its curve.
- `theorem_plain`: the notebook's own code agrees with the library's.
- `theorem_runs`: real sales have the paper's law.
- `theorem_tightness`: instances on which no more than c is earned.
- `cor_1_16`: menus for unit-demand buyers.
- `curves`: the library's R_e, as a function.
- `cases`, `objectives`, `markets`: the universes, and what is computed on each case.
- `truthful_mechanisms`: the best truthful mechanism, by linear programming.
- `unit_demand_mechanisms`: the best deterministic one for two unit-demand buyers, by brute force.
"""
