"""Lemma 3.7: a submodular function on a set that holds each element with probability at most p."""

from typing import Any

from ocrs.exact.subsets import members
from ocrs.objectives.tables import before, gain
from proofs_checks.claims.thm_1_10_submodular.cases_functions import (
    Functions,
    Marginals,
    marginals,
    rays_and_sums,
)
from proofs_checks.claims.thm_1_10_submodular.linear_programs import least_expectation
from proofs_checks.definitions.objective_words import VALUES_OF_G
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.findings import Relation, compare
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.prover import prove, reals


@claim("3.7/lemma", over=marginals)
def lemma(case: Marginals, lower_g_by: int = 0) -> Evidence:
    """E g(N_p) ≥ (1 − p)·g(∅), if g ≥ 0 and N_p holds each element with probability at most p."""
    g = tuple(value - lower_g_by for value in case.g)
    says = (
        "Take p = {p}, where " + VALUES_OF_G + ". "
        "The worst random set is worth {left}, and the bound is {right}"
    )
    least = least_expectation(g, case.p, exactly=False)
    yield compare(least, "≥", (1 - case.p) * g[0], g=g, says=says)


control(lemma, "g may be negative.", lower_g_by=1)


@claim("3.7/gains-over-all-before", over=rays_and_sums)
def gains_over_all_before(case: Functions, relation: Relation = "≥") -> Evidence:
    """g(X) ≥ g(∅) + Σ_{e ∈ X} g(e | all the elements before e)."""
    says = "Take X = {X}, where " + VALUES_OF_G + ". Then g(X) is {left}, and the sum is {right}"
    g = case.f
    for X in range(len(g)):
        gains = sum(gain(g, e, before(e)) for e in members(X))
        yield compare(g[X], relation, g[0] + gains, X=Set(X), g=g, says=says)


control(gains_over_all_before, "The two sides are equal.", relation="=")


@claim("3.7/falling-chances")
def falling_chances(*, bound: Any) -> Evidence:
    """If p ≥ p_1 ≥ p_2 ≥ p_3 ≥ 0 and g ≥ 0, the notebook's bound is at least (1 − p)·g(∅)."""
    p, p_1, p_2, p_3 = reals("p p_1:4")
    g = reals("g_0:4")
    given = [(0, "≤", p_3, "≤", p_2, "≤", p_1, "≤", p), *[(0, "≤", value) for value in g]]
    yield prove(bound, "≥", (1 - p) * g[0], given)
