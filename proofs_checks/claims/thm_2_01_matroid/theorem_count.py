"""The count by which the chain of Theorem 2.1 ends: b·k < Σ p_j ≤ E[rank(R)] ≤ x(N) ≤ b·rank(N).

The basis e_1, …, e_k of S is added to R one element at a time. An e_j that is spanned already is
*redundant*, and p_j is the chance of that. The paper argues by Lemma 2.4 instead.
"""

from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import bit
from proofs_checks.claims.thm_2_01_matroid.cases_first_step import (
    basis_before,
    first_steps,
    outcomes_of_R,
    pr_spanned,
    rank,
    span,
    total_mass,
)
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.prover import prove, reals
from proofs_checks.universes.refinements import Refinement


def sum_of_p(case: Refinement) -> Scalar:
    """p_1 + … + p_k."""
    return sum(pr_spanned(case, e, basis_before(case, e)) for e in case.basis)


def expected_rank(case: Refinement) -> Scalar:
    """E[rank(R)]."""
    return case.R.average(case.matroid.ranks)


@claim("2.1/count-algebra")
def count_algebra(*, count: Scalar) -> Evidence:
    """Add k elements, so that the rank ends at k or more. The number of them that do not raise it
    is at most the rank at the start."""
    k, start, excess = reals("k start excess")
    yield prove(start + (k - count), "=", k + excess)
    yield prove(count, "≤", start, given=[(0, "≤", excess)])


@claim("2.1/many-are-redundant", over=first_steps)
def many_are_redundant(case: Refinement) -> Evidence:
    """If S ≠ ∅, then b·k < Σ_j p_j."""
    if case.S:
        says = "b·k is {left}, and the p_j sum to {right}"
        yield compare(case.b * len(case.basis), "<", sum_of_p(case), says=says)


@claim("2.1/few-are-redundant", over=first_steps)
def few_are_redundant(case: Refinement, spare: int = 0) -> Evidence:
    """For every R, at most rank(R) of the e_j are redundant. So Σ_j p_j ≤ E[rank(R)]."""
    if not case.S:
        return
    earlier = {e: basis_before(case, e) for e in case.basis}
    for R in outcomes_of_R(case):
        redundant = sum(1 for e in case.basis if span(case, R | earlier[e]) & bit(e))
        says = "{left} of the basis elements are redundant after R = {R}, and the bound is {right}"
        yield compare(redundant, "≤", max(rank(case, R) - spare, 0), says=says, R=Set(R))
    says = "the p_j sum to {left}, and the expected rank of R is {right}"
    yield compare(sum_of_p(case), "≤", expected_rank(case), says=says)


control(few_are_redundant, "If R has any rank, fewer than rank(R) are redundant.", spare=1)


@claim("2.1/rank-below-mass", over=first_steps)
def rank_below_mass(case: Refinement) -> Evidence:
    """E[rank(R)] ≤ x(N)."""
    says = "the expected rank of R is {left}, and the mass is {right}"
    yield compare(expected_rank(case), "≤", total_mass(case), says=says)
