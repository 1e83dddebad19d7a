"""Theorem 1.18: probing with deadlines.

- `theorem`: the matroid of the deadlines, the share b(1 − b)·c_in·c_out, and the best b.
- `theorem_runs`: real runs follow Algorithm 1, are never late, and match the notebook's code.
- `theorem_any_schemes`: the theorem with other greedy schemes.
- `theorem_tight`: a family near the bound, and the formula for many detours.
- `cases`: vectors of deadlines, alone and with a probing problem.
- `cases_detours`: a problem on many elements, solved by symmetry.
"""
