"""What a plan earns on the guarded prizes that make Theorems 1.12 and 1.15 tight, as formulas.

The prize is worth 1/ε² with probability ε, and each rival is worth 1. As each has one positive
value, that is also its price. So the formulas hold for the prophet and for revenue alike. They take
numbers or symbols.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from typing import Any

import sympy

from ocrs import exp
from ocrs.exact.numbers import Scalar
from proofs_checks.definitions.constants import (
    knapsack_constant,
    matching_constant,
    matroid_constant,
)
from proofs_checks.definitions.posted_cases import PostedCase
from proofs_checks.evidence.findings import compare
from proofs_checks.evidence.registry import Evidence
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.prover import prove, reals
from proofs_checks.universes.hard_auctions import TIGHT_GUARDS
from proofs_checks.universes.parameters import comma_separated, fractions

CONSTANT_OF_KIND = {
    "matroid": matroid_constant,
    "matching": matching_constant,
    "knapsack": knapsack_constant,
}


@dataclass(frozen=True)
class Earnings:
    """What a plan expects from the prize and from its rivals, against the almighty adversary."""

    prize: Scalar
    rivals: Scalar


def earnings(kind: str, b: Scalar, epsilon: Scalar) -> Earnings:
    """The earnings against `TIGHT_GUARDS[kind]`. The rivals come first."""
    if kind == "matroid":
        rival_is_taken = b * (1 - epsilon)
        return Earnings(b * (1 - rival_is_taken) / epsilon, rival_is_taken)
    if kind == "matching":
        # An edge is active, passed on and in K with probability 1 − e^(−b·x).
        rival_is_absent = exp(-b * (1 - epsilon))
        prize_is_there = 1 - exp(-b * epsilon)
        prize_is_taken = prize_is_there * rival_is_absent * rival_is_absent
        return Earnings(prize_is_taken / epsilon**2, 2 - 2 * rival_is_absent)
    p_big = (1 - b * epsilon) / (2 - 2 * b)
    return Earnings(b * (1 - p_big) / epsilon, b * p_big * (1 - epsilon / 2))


def optimum(kind: str, epsilon: Scalar) -> Scalar:
    """The prophet's value, which is also Myerson's revenue: the prize, or else all its rivals."""
    return 1 / epsilon + (1 - epsilon) * len(TIGHT_GUARDS[kind].values)


@dataclass(frozen=True)
class TightPrize:
    """One member of a tight family."""

    kind: str
    b: Fraction
    epsilon: Fraction


def tight_prizes(profile: Profile) -> Universe:
    """A few members of each of the three families."""
    factors, chances = fractions("1/5 1/2"), fractions("1/2 1/10 1/1000")
    return Universe(
        "a prize of 1/ε² with probability ε, against a parallel element, the ends of a path, or a "
        f"boulder; b in {comma_separated(factors)}; ε in {comma_separated(chances)}",
        [TightPrize(*choice) for choice in product(TIGHT_GUARDS, factors, chances)],
    )


def follows_formulas(prize: TightPrize, case: PostedCase) -> Evidence:
    """The library's worst case and optimum for this prize are those of the formulas."""
    expected = earnings(prize.kind, prize.b, prize.epsilon)
    yield compare(case.worst_case, "=", expected.prize + expected.rivals)
    yield compare(case.optimum, "=", optimum(prize.kind, prize.epsilon))


def share_of_optimum(kind: str, b: Scalar, epsilon: Scalar) -> Scalar:
    """What the plan earns, divided by the optimum."""
    earned = earnings(kind, b, epsilon)
    return (earned.prize + earned.rivals) / optimum(kind, epsilon)


def derived_share_tends_to_c(kind: str, share: Scalar, limit: Scalar) -> Evidence:
    """A notebook's formula in b and epsilon is that share, and its limit is the printed c."""
    b, epsilon = reals("b epsilon")
    given = _in_range(kind, b, epsilon)
    yield prove(share, "=", share_of_optimum(kind, b, epsilon), given)
    yield prove(limit, "=", sympy.limit(share, epsilon, 0), given)
    yield prove(limit, "=", b * CONSTANT_OF_KIND[kind](b), given)


def largest_b(kind: str) -> Scalar:
    """The largest b that the kind's scheme takes."""
    return sympy.Rational(1, 2) if kind == "knapsack" else 1


def _in_range(kind: str, b: Scalar, epsilon: Scalar) -> list[tuple[Any, ...]]:
    return [(0, "<", b, "≤", largest_b(kind)), (0, "<", epsilon, "≤", sympy.Rational(1, 2))]


def share_tends_to_c(excess: int) -> Evidence:
    """For each kind and b, the share of the optimum tends to c.

    The prize adds at most c + excess·ε to it, and the rivals at most 2ε.
    """
    b, epsilon = reals("b epsilon")
    for kind, constant in CONSTANT_OF_KIND.items():
        given = _in_range(kind, b, epsilon)
        c, earned = b * constant(b), earnings(kind, b, epsilon)

        # The optimum is at least 1/ε, so the share is at most ε times what is earned.
        yield prove(epsilon * optimum(kind, epsilon), "≥", 1, given)
        yield prove(earned.rivals, "≤", 2, given)
        from_prize = epsilon * earned.prize
        if kind == "matching":
            yield from _prize_on_a_path(from_prize, b, epsilon, excess, given)
        else:
            yield prove(from_prize, "≤", c + excess * epsilon, given)

        yield prove(sympy.limit(share_of_optimum(kind, b, epsilon), epsilon, 0), "=", c, given)


def _prize_on_a_path(
    from_prize: Scalar, b: Scalar, epsilon: Scalar, excess: int, given: Sequence[Sequence[Any]]
) -> Evidence:
    """For a matching the same bound takes two steps, of which the first is 1 − e^(−bε) ≤ bε."""

    def upper_bound(epsilon: Scalar) -> Scalar:
        return b * exp(-2 * b * (1 - epsilon))

    def gap(t: Scalar) -> Scalar:
        return limit + excess * t * epsilon - upper_bound(t * epsilon)

    limit = b * matching_constant(b)
    factor = (1 - exp(-b * epsilon)) / (b * epsilon)
    yield prove(from_prize, "=", factor * upper_bound(epsilon), given)
    yield prove(1 - exp(-b * epsilon), "≤", b * epsilon, given)
    yield prove(upper_bound(epsilon), "≤", limit + excess * epsilon, given, along=gap)
