"""Theorem 2.9: the randomised scheme for a knapsack."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Any, cast

import sympy

from ocrs import Knapsack, selectability_by_definition
from ocrs.analysis.selectability import selectability_of
from ocrs.exact.numbers import HALF, ZERO, Scalar
from ocrs.exact.subsets import Mask, bit, mask, members
from ocrs.schemes.game import Law
from ocrs.schemes.knapsack import KnapsackScheme, big_item_probability, big_load, guarantee
from proofs_checks.evidence.findings import Reached, compare
from proofs_checks.evidence.rationals import Rationals
from proofs_checks.evidence.registry import Evidence, claim, control, erratum
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.paper.causes import COUNTS_ITSELF
from proofs_checks.prover import prove, reals
from proofs_checks.universes.constraints import knapsacks_on
from proofs_checks.universes.grids import (
    AtManyPoints,
    Instance,
    comma_separated,
    fractions,
    grid,
    instances,
    scaled,
)

EIGHTHS, BS = [Fraction(k, 8) for k in range(9)], fractions("1/8 1/4 3/8 1/2")


@lru_cache(maxsize=256)
def within(knapsack: Knapsack, items: Mask, room: Fraction) -> list[bool]:
    """For each active set: whether its part among `items` has size at most `room`."""
    totals = [ZERO]
    for e, size in knapsack.sizes.items():
        totals += [total + size for total in totals] if items & bit(e) else totals
    return [total <= room for total in totals]


@dataclass(frozen=True)
class Points(AtManyPoints):
    """One knapsack at all its points x = b·y, with the quantities that the proof names."""

    knapsack: Knapsack
    x: tuple[Rationals, ...]
    b: Fraction

    @cached_property
    def scheme(self) -> KnapsackScheme:
        return KnapsackScheme(self.knapsack, cast(Any, dict(enumerate(self.x))), self.b)

    @cached_property
    def law(self) -> Law:
        return [(p, family.sets(self.knapsack.elements)) for p, family in self.scheme.families()]

    @cached_property
    def selectability(self) -> list[Scalar]:
        return selectability_of(self.law, self.R, len(self.x))

    @cached_property
    def big(self) -> Mask:
        return mask(e for e, size in self.knapsack.sizes.items() if size > HALF)

    @cached_property
    def small(self) -> Mask:
        return bit(len(self.x)) - 1 - self.big

    @cached_property
    def b_big(self) -> Scalar:
        return big_load(self.knapsack, dict(enumerate(self.x)))

    @cached_property
    def p_big(self) -> Scalar:
        """As printed, and not by the library's function."""
        return (1 - 2 * self.b + 2 * self.b_big) / (2 - 2 * self.b)

    def room_for(self, e: int, items: Mask) -> Scalar:
        """Pr[{e} ∈ F_x, and the active ones of `items` leave room for e]."""
        served = sum(p for p, family in self.law if bit(e) in family)
        return served * self.R.average(within(self.knapsack, items, 1 - self.knapsack.sizes[e]))

    def no_other_big(self, e: int) -> Scalar:
        """p_big·Pr[no big item but e is active]."""
        others = self.big & ~bit(e)
        return self.scheme.p_big * self.R.average([not A & others for A in range(bit(len(self.x)))])

    def half_empty(self, e: int) -> Scalar:
        """(1 − p_big)·Pr[the active small items but e fill at most half]."""
        table = within(self.knapsack, self.small & ~bit(e), HALF)
        return (1 - self.scheme.p_big) * self.R.average(table)


def _knapsacks(n: int) -> list[Knapsack]:
    return [knapsack for size in range(1, n + 1) for knapsack in knapsacks_on(size, EIGHTHS)]


def knapsacks(profile: Profile) -> Universe:
    n = profile.pick(3, 5, 6)

    def cases(knapsack: Knapsack) -> Iterator[Points]:
        y = grid(knapsack, 4)
        return (Points(knapsack, scaled(y, 4, b), b) for b in BS)

    return Universe(
        f"all knapsacks of 1 to {n} items with sizes in eighths; x = b·y for every y of P in "
        f"quarters; b = {comma_separated(BS)}",
        _knapsacks(n),
        cases,
    )


def tiny(profile: Profile) -> Universe:
    n = profile.pick(2, 3, 4)
    return Universe(
        f"all knapsacks of 1 to {n} items with sizes in eighths; x = b·y for every y of P in "
        "halves; b = 1/4",
        _knapsacks(n),
        lambda knapsack: instances(knapsack, 2, BS[1:2]),
    )


b, b_big = reals("b b_big")
RANGE = [(0, "≤", b_big, "≤", b, "≤", sympy.Rational(1, 2))]


@claim("2.9/big-load", over=knapsacks)
def big_load_in_range(case: Points) -> Evidence:
    """b_big lies in [0, b]."""
    load = case.b_big + 0 * case.x[0]
    yield compare(load, "≥", 0)
    yield compare(load, "≤", case.b)


@claim("2.9/probability")
def is_a_probability() -> Evidence:
    """p_big lies in [0, 1]."""
    yield prove(big_item_probability(b, b_big), "≥", 0, RANGE)
    yield prove(big_item_probability(b, b_big), "≤", 1, RANGE)


def rivals(items: Mask, e: int, itself: bool) -> Mask:
    return items if itself else items & ~bit(e)


@claim("2.9/big-item-room", over=knapsacks)
def big_item_room(case: Points) -> Evidence:
    """A big e′ is selectable if {e′} ∈ F_x and the active big items leave room for it. That
    holds whether or not e′ is counted among them."""
    for e in members(case.big):
        for items in case.big, case.big & ~bit(e):
            yield compare(case.selectability[e], "≥", case.room_for(e, items), e=e)


@claim("2.9/big-item-alone", over=knapsacks)
def big_item_alone(case: Points, itself: bool = False) -> Evidence:
    """Pr[{e′} ∈ F_x, the other active big items leave room] = p_big·Pr[no other big item is
    active]."""
    for e in members(case.big):
        yield compare(case.room_for(e, rivals(case.big, e, itself)), "=", case.no_other_big(e), e=e)


erratum(
    "2.9/big-item-counts-itself",
    "Pr[{e′} ∈ F_x, s(R ∩ N_big) ≤ 1 − s_e′] = p_big·Pr[R ∩ (N_big − e′) = ∅].",
    cause=COUNTS_ITSELF,
    repair=big_item_alone,
    itself=True,
)


@claim("2.9/big-item-union-bound", over=knapsacks)
def big_item_union_bound(case: Points) -> Evidence:
    """p_big·Pr[no other big item is active] ≥ p_big·(1 − x(N_big))."""
    bound = case.p_big * (1 - sum(case.x[e] for e in members(case.big)))
    yield from (compare(case.no_other_big(e), "≥", bound, e=e) for e in members(case.big))


@claim("2.9/big-item-mass", over=knapsacks)
def big_item_mass(case: Points) -> Evidence:
    """p_big·(1 − x(N_big)) ≥ p_big·(1 − 2·b_big), since big items have size above 1/2."""
    left = case.p_big * (1 - sum(case.x[e] for e in members(case.big)))
    yield compare(left, "≥", case.p_big * (1 - 2 * case.b_big), when=bool(case.big))


@claim("2.9/big-item-algebra")
def big_item_algebra(p_big: Callable[..., Scalar] = big_item_probability) -> Evidence:
    """p_big·(1 − 2·b_big) ≥ (1 − 2b)/(2 − 2b)."""
    yield prove(p_big(b, b_big) * (1 - 2 * b_big), "≥", guarantee(b), RANGE)


control(big_item_algebra, "A fair coin does as well as p_big.", p_big=lambda b, b_big: HALF)


@claim("2.9/small-item-room", over=knapsacks)
def small_item_room(case: Points) -> Evidence:
    """A small e′ is selectable if {e′} ∈ F_x and the active small items leave room for it. That
    holds whether or not e′ is counted among them."""
    for e in members(case.small):
        for items in case.small, case.small & ~bit(e):
            yield compare(case.selectability[e], "≥", case.room_for(e, items), e=e)


@claim("2.9/small-item-half", over=knapsacks)
def small_item_half(case: Points, itself: bool = False) -> Evidence:
    """Pr[{e′} ∈ F_x, the other active small items leave room] ≥ (1 − p_big)·Pr[they fill at most
    1/2]."""
    for e in members(case.small):
        yield compare(case.room_for(e, rivals(case.small, e, itself)), "≥", case.half_empty(e), e=e)


erratum(
    "2.9/small-item-counts-itself",
    "Pr[{e′} ∈ F_x, s(R − N_big) ≤ 1 − s_e′] ≥ (1 − p_big)·Pr[s(R − N_big − e′) ≤ 1/2].",
    cause=COUNTS_ITSELF,
    repair=small_item_half,
    itself=True,
)


@claim("2.9/small-item-markov", over=knapsacks)
def small_item_markov(case: Points) -> Evidence:
    """(1 − p_big)·Pr[the other small items fill at most 1/2] ≥ (1 − p_big)·(1 − (b −
    b_big)/(1/2))."""
    bound = (1 - case.p_big) * (1 - (case.b - case.b_big) / HALF)
    yield from (compare(case.half_empty(e), "≥", bound, e=e) for e in members(case.small))


@claim("2.9/small-item-rearranged")
def small_item_rearranged() -> Evidence:
    """(1 − p_big)·(1 − (b − b_big)/(1/2)) = (1 − 2·b_big)/(2 − 2b)·(1 − 2b + 2·b_big)."""
    left = (1 - big_item_probability(b, b_big)) * (1 - (b - b_big) / HALF)
    yield prove(left, "=", (1 - 2 * b_big) / (2 - 2 * b) * (1 - 2 * b + 2 * b_big), RANGE)


@claim("2.9/small-item-algebra")
def small_item_algebra() -> Evidence:
    """(1 − 2·b_big)/(2 − 2b)·(1 − 2b + 2·b_big) ≥ (1 − 2b)/(2 − 2b)."""
    yield prove((1 - 2 * b_big) / (2 - 2 * b) * (1 - 2 * b + 2 * b_big), "≥", guarantee(b), RANGE)


@claim("2.9/selectable", over=knapsacks)
def selectable(
    case: Points, c: Callable[[Scalar], Scalar] = guarantee, p_big: Fraction | None = None
) -> Evidence:
    """Every item is selectable with probability at least (1 − 2b)/(2 − 2b), by Definition 1.5."""
    chances = case.selectability
    if p_big is not None:
        law = zip((p_big, 1 - p_big), (family for _, family in case.law), strict=True)
        chances = selectability_of(list(law), case.R, len(case.x))
    yield Reached("big and small items together", case.count * bool(case.big and case.small))
    for e, chance in enumerate(chances):
        yield compare(chance, "≥", c(case.b), series=case.b, e=e)


control(selectable, "A constant larger by 1/1000.", c=lambda b: guarantee(b) + Fraction(1, 1000))
control(selectable, "Serving big items with probability 1/4 will do.", p_big=Fraction(1, 4))


@claim("2.9/formula", over=tiny)
def formula(case: Instance) -> Evidence:
    """The library's formula gives each item the probability of Definition 1.5."""
    yield compare(case.scheme.selectability(), "=", selectability_by_definition(case.scheme))


@claim("2.9/plain-version", over=tiny)
def plain_version(case: Instance, *, plain: Callable[..., Any]) -> Evidence:
    """The notebook's plain scheme draws the library's families with the library's probabilities."""
    law: dict[frozenset[Mask], Fraction] = {}
    for p, family in plain(cast(Knapsack, case.constraint).sizes, dict(enumerate(case.x)), case.b):
        sets = frozenset(map(mask, family))
        law[sets] = law.get(sets, ZERO) + p
    yield compare(law, "=", {sets: p for p, sets in case.scheme.law})
