"""Lemma 4.1: the linear program (R1) bounds every policy."""

from ocrs.exact.numbers import total
from ocrs.exact.subsets import bit
from proofs_checks.claims.thm_1_17_probing.cases import WeightedCase, all_problems, few_problems
from proofs_checks.definitions.probing import (
    best_policy,
    chances_of_probing,
    relaxation_bounds_the_best_policy,
)
from proofs_checks.evidence.findings import Relation, compare, holds
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.universes.probings import WeightedProbing


@claim("4.1/marginals", over=few_problems)
def marginals(case: WeightedCase) -> Evidence:
    """The probabilities x with which the best policy probes are feasible.

    It selects e with probability p_e·x_e.
    """
    problem = case.plan.problem
    endings = best_policy(problem)
    x = chances_of_probing(endings, case.n)
    selects = [
        total(chance for end, chance in endings.items() if end.S & bit(e)) for e in range(case.n)
    ]
    yield compare(selects, "=", case.p_times(x))
    yield holds(case.inner.violation(selects) is None and case.outer.violation(x) is None)
    value = total(chance * problem.f.table[end.S] for end, chance in endings.items())
    yield compare(value, "=", case.optimum)


@claim("4.1/lemma", over=all_problems)
def lemma(case: WeightedProbing, relation: Relation = "≥") -> Evidence:
    """The optimum of (R1) is at least the value of the best adaptive policy."""
    yield from relaxation_bounds_the_best_policy(case, relation)


control(lemma, "The two are equal.", relation="=")
