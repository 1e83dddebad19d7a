"""Theorem 2.9: with one coin, knapsacks are (b, (1 − 2b)/(2 − 2b))-selectable."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any, cast

import sympy

from ocrs import Knapsack, selectability_by_definition
from ocrs.analysis.selectability import selectability_of
from ocrs.exact.numbers import HALF, Scalar
from ocrs.exact.subsets import bit, members
from ocrs.schemes.knapsack import big_item_probability, guarantee
from proofs_checks.claims.thm_2_09_knapsack.cases import (
    KnapsackPoints,
    knapsack_grids,
    small_instances,
)
from proofs_checks.definitions.plain_laws import family_probabilities
from proofs_checks.evidence.findings import Reached, compare
from proofs_checks.evidence.registry import Evidence, claim, control, erratum
from proofs_checks.paper.causes import COUNTS_ITSELF
from proofs_checks.prover import prove, reals
from proofs_checks.universes.grids import Instance

b, b_big = reals("b b_big")
IN_RANGE = [(0, "≤", b_big, "≤", b, "≤", sympy.Rational(1, 2))]


# The construction


@claim("2.9/plain-version", over=small_instances)
def plain_version(case: Instance, *, plain: Callable[..., Any]) -> Evidence:
    """The notebook's plain scheme draws the library's families with the library's probabilities."""
    sizes = cast(Knapsack, case.constraint).sizes
    plain_law = plain(sizes, dict(enumerate(case.x)), case.b)
    yield compare(family_probabilities(plain_law), "=", {F: p for p, F in case.scheme.law})


@claim("2.9/big-load", over=knapsack_grids)
def big_load_in_range(case: KnapsackPoints) -> Evidence:
    """b_big lies in [0, b]."""
    zero_at_each_point = 0 * case.x[0]  # without big items, b_big is one number for all points
    load = case.b_big + zero_at_each_point
    yield compare(load, "≥", 0)
    yield compare(load, "≤", case.b)


@claim("2.9/probability")
def is_a_probability() -> Evidence:
    """p_big lies in [0, 1]."""
    yield prove(big_item_probability(b, b_big), "≥", 0, IN_RANGE)
    yield prove(big_item_probability(b, b_big), "≤", 1, IN_RANGE)


# A big item


@claim("2.9/big-item-room", over=knapsack_grids)
def big_item_room(case: KnapsackPoints) -> Evidence:
    """A big e′ is selectable if {e′} ∈ F_x and the active big items leave room for it.

    That holds whether or not e′ is counted among them.
    """
    for e in members(case.big):
        for rivals in case.big, case.big & ~bit(e):
            yield compare(case.selectability[e], "≥", case.served_with_room(e, rivals), e=e)


@claim("2.9/big-item-alone", over=knapsack_grids)
def big_item_alone(case: KnapsackPoints, counts_itself: bool = False) -> Evidence:
    """Pr[{e′} ∈ F_x, the other active big items leave room]
    = p_big·Pr[no other big item is active]."""
    for e in members(case.big):
        rivals = case.big if counts_itself else case.big & ~bit(e)
        yield compare(case.served_with_room(e, rivals), "=", case.served_with_no_other_big(e), e=e)


erratum(
    "2.9/big-item-counts-itself",
    "Pr[{e′} ∈ F_x, s(R ∩ N_big) ≤ 1 − s_e′] = p_big·Pr[R ∩ (N_big − e′) = ∅].",
    cause=COUNTS_ITSELF,
    repair=big_item_alone,
    counts_itself=True,
)


@claim("2.9/big-item-union-bound", over=knapsack_grids)
def big_item_union_bound(case: KnapsackPoints) -> Evidence:
    """p_big·Pr[no other big item is active] ≥ p_big·(1 − x(N_big))."""
    bound = case.p_big * (1 - case.big_mass)
    for e in members(case.big):
        yield compare(case.served_with_no_other_big(e), "≥", bound, e=e)


@claim("2.9/big-item-mass", over=knapsack_grids)
def big_item_mass(case: KnapsackPoints) -> Evidence:
    """p_big·(1 − x(N_big)) ≥ p_big·(1 − 2·b_big), since big items have size above 1/2."""
    if case.big:
        yield compare(case.p_big * (1 - case.big_mass), "≥", case.p_big * (1 - 2 * case.b_big))


@claim("2.9/big-item-algebra")
def big_item_algebra(p_big: Callable[[Scalar, Scalar], Scalar] = big_item_probability) -> Evidence:
    """p_big·(1 − 2·b_big) ≥ (1 − 2b)/(2 − 2b)."""
    yield prove(p_big(b, b_big) * (1 - 2 * b_big), "≥", guarantee(b), IN_RANGE)


control(big_item_algebra, "A fair coin does as well as p_big.", p_big=lambda b, b_big: HALF)


# A small item


@claim("2.9/small-item-room", over=knapsack_grids)
def small_item_room(case: KnapsackPoints) -> Evidence:
    """A small e′ is selectable if {e′} ∈ F_x and the active small items leave room for it.

    That holds whether or not e′ is counted among them.
    """
    for e in members(case.small):
        for rivals in case.small, case.small & ~bit(e):
            yield compare(case.selectability[e], "≥", case.served_with_room(e, rivals), e=e)


@claim("2.9/small-item-half", over=knapsack_grids)
def small_item_half(case: KnapsackPoints, counts_itself: bool = False) -> Evidence:
    """Pr[{e′} ∈ F_x, the other active small items leave room]
    ≥ (1 − p_big)·Pr[they fill at most 1/2]."""
    for e in members(case.small):
        rivals = case.small if counts_itself else case.small & ~bit(e)
        yield compare(case.served_with_room(e, rivals), "≥", case.served_with_half_empty(e), e=e)


erratum(
    "2.9/small-item-counts-itself",
    "Pr[{e′} ∈ F_x, s(R − N_big) ≤ 1 − s_e′] ≥ (1 − p_big)·Pr[s(R − N_big − e′) ≤ 1/2].",
    cause=COUNTS_ITSELF,
    repair=small_item_half,
    counts_itself=True,
)


@claim("2.9/small-item-markov", over=knapsack_grids)
def small_item_markov(case: KnapsackPoints) -> Evidence:
    """(1 − p_big)·Pr[the other small items fill at most 1/2]
    ≥ (1 − p_big)·(1 − (b − b_big)/(1/2))."""
    bound = (1 - case.p_big) * (1 - (case.b - case.b_big) / HALF)
    for e in members(case.small):
        yield compare(case.served_with_half_empty(e), "≥", bound, e=e)


@claim("2.9/small-item-rearranged")
def small_item_rearranged() -> Evidence:
    """(1 − p_big)·(1 − (b − b_big)/(1/2)) = (1 − 2·b_big)/(2 − 2b)·(1 − 2b + 2·b_big)."""
    left = (1 - big_item_probability(b, b_big)) * (1 - (b - b_big) / HALF)
    right = (1 - 2 * b_big) / (2 - 2 * b) * (1 - 2 * b + 2 * b_big)
    yield prove(left, "=", right, IN_RANGE)


@claim("2.9/small-item-algebra")
def small_item_algebra() -> Evidence:
    """(1 − 2·b_big)/(2 − 2b)·(1 − 2b + 2·b_big) ≥ (1 − 2b)/(2 − 2b)."""
    left = (1 - 2 * b_big) / (2 - 2 * b) * (1 - 2 * b + 2 * b_big)
    yield prove(left, "≥", guarantee(b), IN_RANGE)


# The theorem


@claim("2.9/selectable", over=knapsack_grids)
def selectable(
    case: KnapsackPoints,
    c: Callable[[Scalar], Scalar] = guarantee,
    fixed_p_big: Fraction | None = None,
) -> Evidence:
    """Every item is selectable with probability at least (1 − 2b)/(2 − 2b), by Definition 1.5."""
    if fixed_p_big is None:
        chances = case.selectability
    else:
        big_family, small_family = (family for _, family in case.law)
        law = [(fixed_p_big, big_family), (1 - fixed_p_big, small_family)]
        chances = selectability_of(law, case.R, len(case.x))
    yield Reached("big and small items together", case.count if case.big and case.small else 0)
    for e, chance in enumerate(chances):
        yield compare(chance, "≥", c(case.b), series=case.b, e=e)


control(selectable, "A constant larger by 1/1000.", c=lambda b: guarantee(b) + Fraction(1, 1000))
control(selectable, "Serving big items with probability 1/4 will do.", fixed_p_big=Fraction(1, 4))


@claim("2.9/formula", over=small_instances)
def formula(case: Instance) -> Evidence:
    """The library's formula gives each item the probability of Definition 1.5."""
    yield compare(case.scheme.selectability(), "=", selectability_by_definition(case.scheme))
