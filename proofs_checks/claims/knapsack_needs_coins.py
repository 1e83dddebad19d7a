"""Proposition 2.8: no deterministic greedy scheme serves every knapsack."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from ocrs import Knapsack
from ocrs.analysis.best import subfamilies
from ocrs.analysis.selectability import selectability_of
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import RandomSet, Sets, bit
from proofs_checks.evidence.findings import Reached, compare, holds
from proofs_checks.evidence.registry import Evidence, claim, control, erratum
from proofs_checks.evidence.universe import Profile, Universe
from proofs_checks.paper.causes import EMPTY_FAMILY
from proofs_checks.prover import prove, reals


def hard_knapsack(n: int) -> Knapsack:
    """n - 1 items of size 1/n, and one that fills the knapsack."""
    return Knapsack([Fraction(1, n)] * (n - 1) + [1])


def hard_point(n: int, b: Scalar) -> list[Scalar]:
    return [b] * (n - 1) + [b / n]


@dataclass(frozen=True)
class Deterministic:
    """One choice of F_x for the hard knapsack."""

    n: int
    b: Fraction
    family: Sets

    @cached_property
    def R(self) -> RandomSet:
        return RandomSet(hard_point(self.n, self.b))

    @cached_property
    def selectability(self) -> list[Fraction]:
        return selectability_of([(1, self.family)], self.R, self.n)

    @property
    def has_singletons(self) -> bool:
        return all(bit(e) in self.family for e in range(self.n))

    @property
    def smalls_idle(self) -> Scalar:
        return self.R.pr(lambda A: not A & bit(self.n - 1) - 1)


def schemes(profile: Profile, empty: bool = False) -> Universe:
    most = profile.pick(4, 5, 6)

    def cases(n: int) -> Iterator[Deterministic]:
        for family in subfamilies(hard_knapsack(n).sets(range(n)))[0 if empty else 1 :]:
            yield from (
                Deterministic(n, Fraction(k, 8), family) for k in (4, 0, 1, 2, 3, 5, 6, 7, 8)
            )

    return Universe(
        f"n = 1 to {most}; every down-closed family of feasible "
        f"sets{'' if empty else ' that holds ∅'}; b in eighths",
        range(1, most + 1),
        cases,
    )


@claim("2.8/point-is-inside")
def point_is_inside() -> Evidence:
    """The hard point fills exactly b of the knapsack, and no coordinate exceeds b."""
    n, b = reals("n b")
    given = [(1, "≤", n), (0, "≤", b, "≤", 1)]
    yield prove((n - 1) * b / n + b / n, "=", b, given)
    yield prove(b / n, "≤", b, given)


@claim("2.8/singletons", over=schemes)
def singletons(case: Deterministic) -> Evidence:
    """If every item is selectable with positive probability, F_x holds every singleton."""
    yield Reached("every item has a chance", min(case.selectability) > 0)
    yield holds(case.has_singletons, when=min(case.selectability) > 0)


@claim("2.8/large-item-is-blocked", over=schemes)
def large_item_is_blocked(case: Deterministic) -> Evidence:
    """Then the large item is selectable only if no small item is active."""
    yield compare(case.selectability[-1], "≤", case.smalls_idle, when=case.has_singletons)


@claim("2.8/all-idle", over=schemes)
def all_idle(case: Deterministic) -> Evidence:
    """No small item is active with probability (1 − b)^(n−1)."""
    yield compare(case.smalls_idle, "=", (1 - case.b) ** (case.n - 1))


@claim("2.8/proposition", over=schemes)
def proposition(case: Deterministic, power: Callable[[int], int] = lambda n: n - 1) -> Evidence:
    """The hard point lies in b·P. There, under every deterministic greedy scheme, some item is
    selectable with probability at most (1 − b)^(n−1)."""
    load = hard_knapsack(case.n).violation(hard_point(case.n, case.b), case.b)
    yield holds(load is None)
    yield compare(min(case.selectability), "≤", (1 - case.b) ** power(case.n))


control(proposition, "The bound is (1 − b)^n.", power=lambda n: n)
erratum(
    "2.8/with-the-empty-family",
    "No down-closed F_x is (b, c)-selectable on this knapsack for a c > (1 − b)^(n−1).",
    cause=EMPTY_FAMILY,
    repair=proposition,
    over=lambda profile: schemes(profile, empty=True),
)


@claim("2.8/vanishes")
def vanishes() -> Evidence:
    """By induction (1 − b)^m ≤ 1/(1 + m·b), so for b > 0 no constant c serves every n."""
    power, m, b = reals("power m b")
    given = [(0, "≤", power), (power * (1 + m * b), "≤", 1), (0, "≤", m), (0, "≤", b, "≤", 1)]
    yield prove(power * (1 - b) * (1 + (m + 1) * b), "≤", 1, given)
