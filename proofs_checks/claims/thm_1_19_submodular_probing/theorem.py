"""Theorem 1.19: the share of the best policy that the continuous greedy path leads to."""

from fractions import Fraction

import sympy

from ocrs.exact.exponentials import exp
from ocrs.exact.numbers import Scalar
from proofs_checks.claims.thm_1_19_submodular_probing.cases import all_problems, deadline_problems
from proofs_checks.definitions import probing_variants as variants
from proofs_checks.definitions.constants import matroid_constant
from proofs_checks.definitions.probing import (
    c_in_times_c_out,
    earns_share_at_default_b,
    earns_share_of_the_best_policy,
    printed_share,
    relaxation_bounds_the_best_policy,
)
from proofs_checks.definitions.probing_variants import Algorithm, as_printed, earned_by
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.registry import Evidence, also, assume, claim, control
from proofs_checks.prover import prove, reals
from proofs_checks.universes.probings import SubmodularProbing


@claim("1.19/theorem", over=all_problems)
def theorem(
    case: SubmodularProbing, algorithm: Algorithm = as_printed, factor: Scalar = 1
) -> Evidence:
    """It earns (1 − e^(−b) − r·b²/T)·c_in·c_out of the best policy.

    The almighty adversary chooses the order.
    """
    share = factor * printed_share(case)
    yield from earns_share_of_the_best_policy(earned_by(algorithm, case), case.optimum, share)
    yield compare(case.plan.guarantee, "=", printed_share(case))


control(theorem, "A matroid needs no chain.", without="the chain", algorithm=variants.without_chain)
control(
    theorem, "A matching may keep all its edges.", without="the set K", algorithm=variants.without_K
)
control(
    theorem,
    "A knapsack may serve all items at once.",
    without="the big/small coin",
    algorithm=variants.without_coin,
)
control(
    theorem,
    "The candidates may be drawn from x̃/b.",
    without="scaling",
    algorithm=variants.without_scaling,
)
control(
    theorem,
    "Plain greedy will do for the inner constraint.",
    without="the inner scheme",
    algorithm=variants.without_inner_scheme,
)
control(
    theorem,
    "Plain greedy will do for the outer constraint.",
    without="the outer scheme",
    algorithm=variants.without_outer_scheme,
)
control(
    theorem,
    "One linear step from 0 will do.",
    without="continuous greedy",
    algorithm=variants.without_continuous_greedy,
)
control(theorem, "It earns 1.006 times the promise.", factor=Fraction("1.006"))


@claim("1.19/default-b", over=all_problems)
def default_b(case: SubmodularProbing, factor: Scalar = 1) -> Evidence:
    """Some of these use the default b and every constraint binds. The bound holds on those."""
    yield from earns_share_at_default_b(case, factor)


control(default_b, "There it earns 1.11 times the promise.", factor=Fraction("1.11"))


@claim("1.19/without-error-term", over=all_problems)
def without_error_term(case: SubmodularProbing) -> Evidence:
    """On these problems it even earns (1 − e^(−b))·c_in·c_out, with nothing for the o(1)."""
    share = (1 - exp(-case.planned_b)) * c_in_times_c_out(case)
    yield from earns_share_of_the_best_policy(case.worst_case, case.optimum, share)


b, k = reals("b k")
SIGN_OF_SLOPE = 1 - b - k * (sympy.exp(b) - 1)  # the notebook hands in the one that it derives


@claim("1.19/best-b")
def best_b(sign: Scalar = SIGN_OF_SLOPE) -> Evidence:
    """For k matroids in all, the best b is the one root of 1 − b − k·(e^b − 1).

    That expression falls with b, and has the sign of the slope of (1 − e^(−b))·(1 − b)^k.
    """
    given = [(0, "≤", b, "<", 1), (1, "≤", k)]
    slope = ((1 - sympy.exp(-b)) * matroid_constant(b) ** k).diff(b)
    positive_factor = sympy.exp(-b) * (1 - b) ** k / (1 - b)
    yield prove(slope, "=", positive_factor * sign, given)
    yield prove(sign.diff(b), "<", 0, given)


# With deadlines.


@claim("1.19/deadline-relaxation", over=deadline_problems)
def deadline_relaxation(case: SubmodularProbing) -> Evidence:
    """With deadlines, (R2) for F′_out bounds the best policy."""
    yield from relaxation_bounds_the_best_policy(case)


with_deadlines = also(
    theorem,
    "1.19/with-deadlines",
    "With deadlines, it loses only another factor 1 − b.",
    over=deadline_problems,
)
control(
    with_deadlines,
    "It is enough to skip whoever is late.",
    without="the deadline matroid",
    algorithm=variants.without_deadline_matroid,
)

assume(
    "1.19/efficiency",
    "With efficient schemes and separation oracles, the algorithm takes polynomial time.",
    "Polynomial time cannot be run. It needs sampled gains, whose error the guarantee here "
    "leaves out.",
)
