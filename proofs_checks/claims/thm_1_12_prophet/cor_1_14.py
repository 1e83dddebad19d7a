"""Corollary 1.14: p matroids allow the share 1/(e(p + 1))."""

from fractions import Fraction

import sympy

from ocrs.constraints.intersection import parts_of
from ocrs.exact.exponentials import exp
from ocrs.exact.numbers import Scalar
from proofs_checks.claims.thm_1_12_prophet.cases import ProphetCase, matroid_cases
from proofs_checks.definitions.constants import k_matroid_constant
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.prover import prove, reals


@claim("1.14/corollary", over=matroid_cases)
def corollary(case: ProphetCase, divide_by_e: bool = True) -> Evidence:
    """Under p matroids it earns 1/(e(p + 1)) of the prophet's value."""
    p = len(parts_of(case.constraint))
    c = exp(-1) / (p + 1) if divide_by_e else Fraction(1, p + 1)
    if case.optimum > 0:
        yield compare(case.worst_case / case.optimum, "≥", c, series=p)


control(corollary, "It earns 1/(p + 1).", divide_by_e=False)


def kleinberg_weinberg(p: Scalar) -> Scalar:
    """The share that was known before, for p matroids."""
    return 1 / (4 * p - 2)


@claim("1.14/from-four")
def from_four(wins_from: int = 4) -> Evidence:
    """1/(e(p + 1)) beats Kleinberg and Weinberg's 1/(4p − 2) for all p ≥ 4.

    It does so for no p in [1, 3].
    """
    p = reals("p")
    c = sympy.exp(-1) / (p + 1)
    yield prove(c, ">", kleinberg_weinberg(p), given=[(wins_from, "≤", p)])
    yield prove(c, "<", kleinberg_weinberg(p), given=[(1, "≤", p, "≤", 3)])


control(from_four, "It wins from p = 3.", wins_from=3)


@claim("1.14/from-three")
def from_three() -> Evidence:
    """The exact constant of Corollary 2.3 wins already at p = 3, and not at 1 or 2."""
    for count, relation in (1, "<"), (2, "<"), (3, ">"):
        p = sympy.Integer(count)
        yield prove(k_matroid_constant(p), relation, kleinberg_weinberg(p))
