"""Theorem 1.18: probing with deadlines.

- `theorem`: the matroid of the deadlines, and the share b(1 − b)·c_in·c_out.
- `cases`: vectors of deadlines, alone and with a probing problem.
"""
