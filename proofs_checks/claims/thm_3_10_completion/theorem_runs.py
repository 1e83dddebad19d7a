"""The library's `completion_scheme` is the π′ that Theorem 3.10 analyses."""

from collections.abc import Callable
from functools import partial

from ocrs import ElementMonotoneScheme, OnlineScheme, SetFunction, completion_scheme
from ocrs.analysis.games import online_value
from ocrs.exact.subsets import mask
from ocrs.schemes.completion import CompletionScheme
from proofs_checks.claims.thm_3_10_completion.cases import schemes_to_run, single_cases
from proofs_checks.definitions.completion import (
    Algorithm,
    ListedMonotoneScheme,
    as_set_function,
    is_reducible,
    pi_prime,
    pi_prime_at_x_prime,
    reduced_by_definition,
    value_of_selection,
    without_reduction,
)
from proofs_checks.definitions.selection_laws import (
    law_of_pi,
    law_of_pi_prime,
    orders_and_active_sets,
    run_and_game_follow,
)
from proofs_checks.evidence.findings import Reached, compare
from proofs_checks.evidence.registry import Evidence, claim, control
from proofs_checks.universes.submodular_cases import SingleCase


@claim("3.10/run", over=schemes_to_run)
def run(
    case: SingleCase,
    complete: Callable[[ElementMonotoneScheme, SetFunction], OnlineScheme] = completion_scheme,
) -> Evidence:
    """In every order and for every active set, a real run of `completion_scheme` is π′.

    Its exact law is the paper's, and that of the adversaries' game.
    """
    x_prime = reduced_by_definition(case.f, case.x)
    expected = partial(law_of_pi_prime, case.law, x_prime)
    scheme = complete(ListedMonotoneScheme(case.law, case.x), as_set_function(case.f))
    yield from run_and_game_follow(scheme, expected)

    dropped = mask(e for e in range(case.n) if x_prime[e] < case.x[e])
    for order, A in orders_and_active_sets(case.n):
        yield Reached("a dropped element is active", bool(A & dropped))
        with_nothing_imagined = law_of_pi(case.law, order, A & ~dropped)
        yield Reached("the completion matters", expected(order, A) != with_nothing_imagined)


control(run, "A run of π has that law too.", complete=lambda pi, f: pi)
control(run, "So has a run that drops nothing.", complete=lambda pi, f: CompletionScheme(pi, pi.x))


@claim("3.10/dropped-as-inactive", over=single_cases)
def dropped_as_inactive(case: SingleCase, algorithm: Algorithm = pi_prime) -> Evidence:
    """The online adversary gains nothing from dropped elements that turn out to be active:

    `completion_scheme` earns at x just what π′ earns at x′, where the grids play it.
    """
    payoff = value_of_selection(case.f)
    yield Reached("x is reducible", is_reducible(case))
    at_x_prime = online_value(pi_prime_at_x_prime(case), payoff)
    yield compare(online_value(algorithm(case), payoff), "=", at_x_prime)


control(dropped_as_inactive, "Dropping them changes nothing.", algorithm=without_reduction)
