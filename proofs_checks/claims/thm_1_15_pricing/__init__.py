"""Theorem 1.15 and Corollary 1.16: posted prices against the best truthful mechanism.

- `theorem`: the curves R_e, Myerson's mechanism, and the share c that posted prices earn.
- `cor_1_16`: menus for unit-demand buyers.
- `cases`: the universes, and what is computed on each case.
- `truthful_mechanisms`: the benchmark of the theorem, by linear programming.
- `unit_demand_mechanisms`: the benchmark of the corollary, by brute force.
"""
