"""Proposition 2.8: no deterministic greedy scheme serves every knapsack."""

from collections.abc import Callable

from ocrs.exact.numbers import Scalar
from proofs_checks.claims.thm_2_09_knapsack.cases import (
    DeterministicScheme,
    deterministic_schemes,
    deterministic_schemes_and_the_empty_family,
    hard_items,
    hard_knapsack,
    hard_point,
)
from proofs_checks.evidence.findings import Reached, compare, holds
from proofs_checks.evidence.registry import Evidence, claim, control, erratum
from proofs_checks.paper.causes import EMPTY_FAMILY
from proofs_checks.prover import prove, reals


@claim("2.8/point-is-inside")
def point_is_inside() -> Evidence:
    """The hard point fills exactly b of the knapsack, and no coordinate exceeds b."""
    n, b = reals("n b")
    given = [(1, "≤", n), (0, "≤", b, "≤", 1)]
    all_items = hard_items(n, b)
    yield prove(sum(items.number * items.size * items.x for items in all_items), "=", b, given)
    for items in all_items:
        yield prove(items.x, "≤", b, given)

    # The lists that the other claims use, here for n = 5.
    sizes, x = hard_knapsack(5).sizes, hard_point(5, b)
    yield prove(sum(size * x[e] for e, size in sizes.items()), "=", b, given)


@claim("2.8/singletons", over=deterministic_schemes)
def singletons(case: DeterministicScheme) -> Evidence:
    """If every item is selectable with positive probability, F_x holds every singleton."""
    every_item_has_a_chance = min(case.selectability) > 0
    yield Reached("every item has a chance", every_item_has_a_chance)
    if every_item_has_a_chance:
        yield holds(case.has_every_singleton)


@claim("2.8/large-item-is-blocked", over=deterministic_schemes)
def large_item_is_blocked(case: DeterministicScheme) -> Evidence:
    """Then the large item is selectable only if no small item is active."""
    if case.has_every_singleton:
        yield compare(case.selectability[case.large_item], "≤", case.no_small_item_active)


@claim("2.8/all-idle", over=deterministic_schemes)
def all_idle(case: DeterministicScheme) -> Evidence:
    """No small item is active with probability (1 − b)^(n−1)."""
    yield compare(case.no_small_item_active, "=", (1 - case.b) ** (case.n - 1))


@claim("2.8/proposition", over=deterministic_schemes)
def proposition(
    case: DeterministicScheme, exponent: Callable[[int], int] = lambda n: n - 1
) -> Evidence:
    """The hard point lies in b·P.

    There, under every deterministic greedy scheme, some item is selectable with probability at
    most (1 − b)^(n−1).
    """
    violation = hard_knapsack(case.n).violation(hard_point(case.n, case.b), case.b)
    yield holds(violation is None)
    says = "every item is selectable with probability {left} or more, above the bound {right}"
    yield compare(min(case.selectability), "≤", (1 - case.b) ** exponent(case.n), says=says)


control(proposition, "The bound is (1 − b)^n.", exponent=lambda n: n)
erratum(
    "2.8/with-the-empty-family",
    "No down-closed F_x is (b, c)-selectable on this knapsack for a c > (1 − b)^(n−1).",
    where="Section 2.3, Proposition 2.8",
    cause=EMPTY_FAMILY,
    repair=proposition,
    over=deterministic_schemes_and_the_empty_family,
)


@claim("2.8/vanishes")
def vanishes() -> Evidence:
    """By induction (1 − b)^m ≤ 1/(1 + m·b), so for b > 0 no constant c serves every n."""
    power, m, b, c = reals("power m b c")  # `power` stands for (1 − b)^m

    def weighted(power: Scalar, m: Scalar) -> Scalar:
        return power * (1 + m * b)

    yield prove(weighted((1 - b) ** 0, 0), "≤", 1)
    given = [(0, "≤", power), (weighted(power, m), "≤", 1), (0, "≤", m), (0, "≤", b, "≤", 1)]
    yield prove(weighted(power * (1 - b), m + 1), "≤", 1, given)
    # So the power is below any c > 0 once m ≥ 1/(b·c).
    yield prove(weighted(c - power, m), ">", 0, [*given, (0, "<", c), (1, "≤", c * m * b)])
