"""Lemma 3.6: a submodular function on a set that holds each element with probability p."""

from typing import Any

from ocrs.exact.subsets import RandomSet
from proofs_checks.claims.thm_1_10_submodular.cases_functions import Marginals, marginals
from proofs_checks.claims.thm_1_10_submodular.linear_programs import least_expectation
from proofs_checks.claims.thm_1_10_submodular.selections import element_count
from proofs_checks.definitions.objective_words import VALUES_OF_G
from proofs_checks.evidence.findings import Reached, compare
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.prover import prove, reals

SAYS = (
    "Take p = {p}, where " + VALUES_OF_G + ". "
    "The worst random set is worth {left}, and the bound is {right}"
)


@claim("3.6/lemma", over=marginals)
def lemma(case: Marginals, exactly_p: bool = True) -> Evidence:
    """E g(T_p) ≥ (1 − p)·g(∅) + p·g(T), if T_p holds each element of T with probability p."""
    g, p = case.g, case.p
    T = len(g) - 1  # the set of all elements
    least = least_expectation(g, p, exactly=exactly_p)
    if_independent = RandomSet([p] * element_count(g)).average(g)
    yield Reached("correlation hurts", least < if_independent)
    yield compare(least, "≥", (1 - p) * g[0] + p * g[T], says=SAYS)


control(lemma, "A probability of at most p is enough.", exactly_p=False)


@claim("3.6/equal-chances")
def equal_chances(*, bound: Any) -> Evidence:
    """If three elements all have probability p, the notebook's bound is (1 − p)·g(∅) + p·g(T)."""
    p, g_0, g_3 = reals("p g_0 g_3")
    yield prove(bound.subs(dict.fromkeys(reals("p_1:4"), p)), "=", (1 - p) * g_0 + p * g_3)
