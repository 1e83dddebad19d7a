"""Lemma 4.8: the relaxation (R2) bounds every policy."""

from collections.abc import Callable
from fractions import Fraction

from ocrs import SetFunction, UniformMatroid, probing_plan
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
from proofs_checks.prover import prove, reals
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


@claim("4.8/multilinear-is-no-bound")
def multilinear_is_no_bound(
    policy: Scalar = Fraction(15, 16), largest_F: Scalar = Fraction(13, 16)
) -> Evidence:
    """With one post and two equal elements of p = 3/4, a policy beats F at every feasible point."""
    p, f = Fraction(3, 4), SetFunction(range(2), lambda S: min(len(S), 1))
    plan = probing_plan(UniformMatroid(range(2), 1), UniformMatroid(range(2), 2), [p, p], f)
    y_1, y_2 = reals("y_1 y_2")
    feasible = [(0, "≤", y_1, "≤", p), (0, "≤", y_2, "≤", p), (y_1 + y_2, "≤", 1)]
    yield prove(multilinear(f.table, [y_1, y_2]), "≤", largest_F, feasible)
    yield prove(multilinear(f.table, [p, 1 - p]), "=", largest_F)
    yield prove(plan.optimum(), "=", policy)
    yield prove(policy, ">", largest_F)


@claim("4.8/lemma", over=all_problems)
def lemma(case: SubmodularProbing) -> Evidence:
    """The optimum of (R2) is at least the value of the best policy."""
    yield from relaxation_bounds_the_best_policy(case)
