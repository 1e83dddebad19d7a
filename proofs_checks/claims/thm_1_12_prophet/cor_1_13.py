"""Corollary 1.13: any few matroids, matchings and knapsacks allow a constant share."""

import sympy

from ocrs import Knapsack, Matching, Matroid
from ocrs.constraints.intersection import parts_of
from ocrs.kinds.table import KINDS
from proofs_checks.claims.thm_1_12_prophet.cases import ProphetCase, mixed_cases
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.prover import prove


@claim("1.13/constant")
def constant() -> Evidence:
    """At b = 1/4 each of the three schemes has c ≥ 1/3, so k of them give at least 3^(−k)/4."""
    b = sympy.Rational(1, 4)
    for kind in Matroid, Matching, Knapsack:
        yield prove(KINDS[kind].guarantee(b), "≥", sympy.Rational(1, 3))


@claim("1.13/corollary", over=mixed_cases)
def corollary(case: ProphetCase, loss_per_constraint: int = 3) -> Evidence:
    """Under k constraints of the three kinds it earns 3^(−k)/4 of the prophet's value."""
    k = len(parts_of(case.constraint))
    if case.optimum > 0:
        yield compare(case.worst_case, "≥", case.optimum / 4 / loss_per_constraint**k)


control(corollary, "It earns 1/4, however many constraints there are.", loss_per_constraint=1)
