"""Theorem 1.19: the continuous greedy path, and the share of the best policy that it leads to."""

from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise
from random import Random
from typing import Any

import sympy

from ocrs.applications.probing.continuous_greedy import continuous_greedy, step_error
from ocrs.exact.exponentials import exp
from ocrs.exact.numbers import Scalar
from ocrs.objectives.tables import multilinear
from proofs_checks.claims.thm_1_19_submodular_probing.cases import (
    all_problems,
    deadline_problems,
    few_problems,
)
from proofs_checks.definitions import probing_variants as variants
from proofs_checks.definitions.constants import matroid_constant
from proofs_checks.definitions.probing import (
    c_in_times_c_out,
    earns_share_at_default_b,
    earns_share_of_the_best_policy,
    greedy_share,
    linear_optimum,
    printed_share,
    relaxation_bounds_the_best_policy,
)
from proofs_checks.definitions.probing_variants import Algorithm, as_printed, earned_by
from proofs_checks.evidence.findings import compare, holds
from proofs_checks.evidence.registry import Evidence, also, assume, claim, control
from proofs_checks.prover import prove, reals
from proofs_checks.universes.probings import SubmodularProbing

# The greedy path.


@claim("1.19/plain-version", over=few_problems)
def plain_version(case: SubmodularProbing, *, plain: Callable[..., Any]) -> Evidence:
    """The notebook's plain continuous greedy algorithm ends at the library's x̃."""
    problem = case.plan.problem
    region = problem.region()

    def best_direction(weights: dict[int, Fraction]) -> dict[int, Fraction]:
        point = region.maximize({("x", e): weight for e, weight in weights.items()}).point
        return {e: point["x", e] for e in weights}

    x = plain(problem.f.multilinear, problem.p, best_direction, case.plan.b, case.steps)
    yield compare(x, "=", case.plan.x)


@claim("1.19/greedy-stays-inside", over=all_problems)
def greedy_stays_inside(case: SubmodularProbing) -> Evidence:
    """Stopped at time b, the continuous greedy algorithm has p∘x̃ in b·P_in and x̃ in b·P_out."""
    x, b = list(case.plan.x.values()), case.plan.b
    within_inner = case.inner.violation(case.p_times(x), b) is None
    within_outer = case.outer.violation(x, b) is None
    yield holds(within_inner and within_outer)


@claim("1.19/differential-inequality")
def differential_inequality() -> Evidence:
    """If g′ ≥ OPT − g and g(0) ≥ 0, then e^t·(g − OPT) never falls, and g(b) ≥ (1 − e^(−b))·OPT."""
    t, OPT, value, slope = reals("t OPT g slope")
    g = sympy.Function("g")(t)
    derivative = (sympy.exp(t) * (g - OPT)).diff(t).subs(g.diff(t), slope).subs(g, value)
    yield prove(derivative, "≥", 0, given=[(slope, "≥", OPT - value)])

    # So e^t·(g(t) − OPT) = start − OPT + grown, where start is g(0) and grown is not negative.
    start, grown = reals("start grown")
    g_at_t = OPT + sympy.exp(-t) * (start - OPT + grown)
    yield prove(g_at_t, "≥", (1 - sympy.exp(-t)) * OPT, given=[(0, "≤", start), (0, "≤", grown)])


@claim("1.19/one-step", over=few_problems)
def one_step(case: SubmodularProbing, without_error: bool = False) -> Evidence:
    """A step of length δ closes a share δ·(1 − r·δ) of the gap to (R2).

    Here r bounds Σ p_e·x_e.
    """
    plan = case.plan
    delta = plan.b / case.steps
    r = linear_optimum(case, [1] * case.n)
    share = delta if without_error else delta * (1 - r * delta)
    path = continuous_greedy(plan.problem, plan.b, case.steps, Random(0))
    values = [multilinear(case.f, case.p_times(x)) for x in path]
    for step, (before, after) in enumerate(pairwise(values)):
        yield compare(after - before, "≥", share * (case.relaxation - before), step=step)


control(one_step, "It closes a share δ.", without_error=True)


@claim("1.19/step-error")
def error_of_all_steps() -> Evidence:
    """If r·b ≤ T, then T steps leave at most e^(−(b − ε)) of the gap, with ε = r·b²/T.

    That is at most e^(−b) + ε.
    """
    closed = reals("closed")  # the share of the gap that one step closes
    yield prove(1 - closed, "≤", sympy.exp(-closed), given=[(0, "≤", closed)])

    b, r, T = reals("b r T")
    delta = b / T
    yield prove(T * delta * (1 - r * delta), "=", b - step_error(b, r, T), given=[(1, "≤", T)])

    epsilon, rest = reals("epsilon rest")  # rest is b − ε
    given = [(0, "≤", epsilon), (0, "≤", rest)]
    yield prove(sympy.exp(-rest), "≤", sympy.exp(-rest - epsilon) + epsilon, given)


@claim("1.19/greedy-value", over=all_problems)
def greedy_value(case: SubmodularProbing, share_is_b: bool = False) -> Evidence:
    """After T steps, F(p∘x̃) ≥ (1 − e^(−b) − r·b²/T)·f⁺(p∘x*)."""
    share = case.plan.b if share_is_b else greedy_share(case)
    reached = multilinear(case.f, case.p_times(case.plan.x.values()))
    yield compare(reached, "≥", share * case.relaxation)


control(greedy_value, "It reaches the share b.", share_is_b=True)

# The theorem.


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
    """So it does on the problems with the library's default b in which every constraint binds."""
    yield from earns_share_at_default_b(case, factor)


control(default_b, "There it earns 1.11 times the promise.", factor=Fraction("1.11"))


@claim("1.19/without-error-term", over=all_problems)
def without_error_term(case: SubmodularProbing) -> Evidence:
    """On these problems it even earns (1 − e^(−b))·c_in·c_out, with nothing for the o(1)."""
    share = (1 - exp(-case.plan.b)) * c_in_times_c_out(case)
    yield from earns_share_of_the_best_policy(case.worst_case, case.optimum, share)


@claim("1.19/best-b")
def best_b() -> Evidence:
    """For k matroids in all, the best b is the one root of 1 − b − k·(e^b − 1).

    That expression falls with b, and has the sign of the slope of (1 − e^(−b))·(1 − b)^k.
    """
    b, k = reals("b k")
    given = [(0, "≤", b, "<", 1), (1, "≤", k)]
    slope = ((1 - sympy.exp(-b)) * matroid_constant(b) ** k).diff(b)
    positive_factor = sympy.exp(-b) * (1 - b) ** k / (1 - b)
    sign = 1 - b - k * (sympy.exp(b) - 1)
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
