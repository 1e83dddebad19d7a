"""Lemma 3.7: a submodular function on a set that holds each element with probability at most p."""

from proofs_checks.claims.thm_1_10_submodular.cases_functions import Marginals, marginals
from proofs_checks.claims.thm_1_10_submodular.linear_programs import least_expectation
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.registry import Evidence, claim, control


@claim("3.7/lemma", over=marginals)
def lemma(case: Marginals, lower_g_by: int = 0) -> Evidence:
    """E g(N_p) ≥ (1 − p)·g(∅), if g ≥ 0 and N_p holds each element with probability at most p."""
    g = tuple(value - lower_g_by for value in case.g)
    yield compare(least_expectation(g, case.p, exactly=False), "≥", (1 - case.p) * g[0])


control(lemma, "g may be negative.", lower_g_by=1)
