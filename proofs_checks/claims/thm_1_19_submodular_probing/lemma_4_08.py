"""Lemma 4.8: the relaxation (R2) bounds every policy."""

from collections.abc import Callable

from ocrs.applications.probing.continuous_greedy import concave_extension
from ocrs.exact.numbers import Scalar
from ocrs.objectives.tables import multilinear
from proofs_checks.claims.thm_1_19_submodular_probing.cases import all_problems
from proofs_checks.definitions.probing import (
    best_policy,
    chances_of_probing,
    relaxation_bounds_the_best_policy,
)
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.universes.probings import SubmodularProbing


@claim("4.8/policy-is-a-mixture", over=all_problems)
def policy_is_a_mixture(
    case: SubmodularProbing, extension: Callable[..., Scalar] = concave_extension
) -> Evidence:
    """The best policy earns at most f⁺(p∘x), where x are its probabilities of probing."""
    problem = case.plan.problem
    x = chances_of_probing(best_policy(problem), case.n)
    says = "the best policy earns {left}, and the extension at its p∘x is only {right}"
    yield compare(case.optimum, "≤", extension(problem.f.table, case.p_times(x)), says=says)


control(
    policy_is_a_mixture,
    "The multilinear extension F will do in place of f⁺.",
    extension=multilinear,
)


@claim("4.8/lemma", over=all_problems)
def lemma(case: SubmodularProbing) -> Evidence:
    """The optimum of (R2) is at least the value of the best policy."""
    yield from relaxation_bounds_the_best_policy(case)
