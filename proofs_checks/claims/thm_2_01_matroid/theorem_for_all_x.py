"""Theorem 2.1 for all real x and b, one small matroid at a time.

The chain ends unless some step has S = N. Then the greedy basis of S is a basis e_1, …, e_r of the
matroid, and each p_j = Pr[e_j ∈ span(R ∪ {e_1, …, e_{j−1}})] exceeds b. But Σ p_j ≤ x(N) ≤ b·r.
"""

from functools import cache

import sympy

from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Mask, bit, subsets
from proofs_checks.claims.thm_2_01_matroid.cases_for_all_x import (
    SymbolicPoint,
    prove_on_the_cube,
    symbolic_points,
)
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.prover import prove, reals


@claim("2.1/all-x-earlier-rounds", over=symbolic_points)
def earlier_rounds(case: SymbolicPoint) -> Evidence:
    """If B spans the round T, then span((A ∪ T) − e) ⊆ span(A ∪ B) for every A.

    So at every x, an element that joins S after the round T has p_j ≥ p_{e,T} > b.
    """
    spans, elements = case.matroid.spans, case.matroid.elements
    for B in case.matroid.sets(elements):
        for T in subsets(spans[B]):
            only_in_the_left_span = 0  # for any A and e
            for A in range(len(spans)):
                for e in elements:
                    only_in_the_left_span |= spans[(A | T) & ~bit(e)] & ~spans[A | B]
            yield compare(only_in_the_left_span, "⊆", 0, B=Set(B), T=Set(T))


@claim("2.1/all-x-rank-identity", over=symbolic_points)
def rank_identity(case: SymbolicPoint) -> Evidence:
    """For every ordered basis B and all real x: E[rank(R ∪ B)] = E[rank(R)] + Σ_j (1 − p_j)."""

    @cache
    def expected_rank_with(B: Mask) -> Scalar:
        return case.expect(lambda R: case.matroid.ranks[R | B])

    for B, sum_of_p in case.span_sums:
        right = expected_rank_with(0) + B.bit_count() - sum_of_p
        yield prove_on_the_cube(expected_rank_with(B), "=", right)


@claim("2.1/all-x-span-sum", over=symbolic_points)
def span_sum(case: SymbolicPoint, factor: Scalar = 1) -> Evidence:
    """For every ordered basis and all x in [0, 1]^N: Σ_j p_j ≤ x(N)."""
    for _, sum_of_p in case.span_sums:
        yield prove_on_the_cube(sum_of_p, "≤", factor * sum(case.x))


control(span_sum, "Σ_j p_j ≤ 0.99·x(N).", factor=sympy.QQ(99, 100))


@claim("2.1/all-x-triangle")
def triangle(*, sum_of_p: Scalar) -> Evidence:
    """In a triangle, x(N) − (p_1 + p_2) is the chance that all three edges are active."""
    x_1, x_2, x_3 = reals("x1:4")
    yield prove(x_1 + x_2 + x_3 - sum_of_p, "=", x_1 * x_2 * x_3)


@claim("2.1/all-x-conclusion")
def conclusion(exceeds: str = ">") -> Evidence:
    """If k ≥ 1 elements each have p_j > b, and Σ_j p_j ≤ x(N) ≤ b·rank(N), they are no basis.

    So S ≠ N for all real b and x, on each matroid that 2.1/all-x-span-sum covers.
    """
    # By induction from the empty sum: `earlier` is the sum of all p_j but the last, which is p.
    b, k, p, earlier = reals("b k p earlier")
    yield prove(earlier + p, ">", b * k, given=[(p, exceeds, b), (earlier, "≥", b * (k - 1))])

    r, total, mass = reals("r total mass")  # rank(N), Σ_j p_j and x(N)
    yield prove(b * (r - k), ">", 0, given=[(b * k, "<", total, "≤", mass, "≤", b * r)])


control(conclusion, "p_j ≥ b is enough.", exceeds="≥")
