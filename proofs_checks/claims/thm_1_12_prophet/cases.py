"""The universes of Theorem 1.12 and its corollaries, and what is computed on each case."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import combinations_with_replacement, product
from math import prod
from typing import Any, TypeAlias

import sympy

from ocrs import Intersection, prophet_plan
from ocrs.applications.prophet import ProphetPlan
from ocrs.exact.numbers import ZERO, Scalar, total
from ocrs.exact.subsets import Mask, Sets, mask, maximal_sets, members
from proofs_checks.claims.thm_1_12_prophet.formulas import active_part, active_value, g
from proofs_checks.definitions.characteristic_crs import characteristic
from proofs_checks.evidence.universe import Profile, Universe, split
from proofs_checks.prover import reals
from proofs_checks.universes.auctions import (
    Auction,
    all_auctions,
    auctions,
    few_auctions,
    mixed_auctions,
)
from proofs_checks.universes.catalogue import matroids_on
from proofs_checks.universes.constraints import relabellings

ActiveValues: TypeAlias = dict[int, Fraction]
"""The value of each active element, in one outcome."""


@dataclass(frozen=True)
class Contribution:
    """What an element e adds to a random set: Pr[e is in it], and E[Z_e; e is in it]."""

    chance: Scalar
    earned: Scalar


def _cheapest_ending(F: Sets, values: ActiveValues) -> Mask:
    """The set I in which the almighty adversary makes the greedy rule end."""
    return min(maximal_sets(F, mask(values)), key=lambda I: sum(values[e] for e in members(I)))


def _active_and_selectable(F: Sets, values: ActiveValues) -> Mask:
    """π̄(A): the elements that are selected in every order."""
    return characteristic(F, mask(values))


class ProphetCase(Auction):
    """An auction with the library's thresholds."""

    @cached_property
    def plan(self) -> ProphetPlan:
        """The library's plan."""
        return prophet_plan(self.constraint, self.values)

    @cached_property
    def x(self) -> list[Fraction]:
        """The plan's point of P."""
        return list(self.plan.x.values())

    @cached_property
    def relaxation(self) -> Fraction:
        """Σ g_e(x_e), by the paper's formula."""
        return total(map(g, self.values, self.x))

    @cached_property
    def optimum(self) -> Fraction:
        """The prophet's value."""
        return self.plan.optimum()

    @cached_property
    def worst_case(self) -> Scalar:
        """The plan's value against the almighty adversary."""
        return self.plan.worst_case()

    @cached_property
    def selected(self) -> list[Contribution]:
        """What each element adds to the selected set I, against the almighty adversary."""
        return self._contributions(_cheapest_ending)

    @cached_property
    def selectable(self) -> list[Contribution]:
        """What each element adds to π̄(A)."""
        return self._contributions(_active_and_selectable)

    def mean_if_active(self, e: int) -> Fraction:
        """E[Z_e | e ∈ A], or 0 if e is never active."""
        chance = total(active_part(self.values[e], self.x[e]).values())
        if not chance:
            return ZERO
        return active_value(self.values[e], self.x[e]) / chance

    def _outcomes(self) -> Iterator[tuple[Scalar, ActiveValues]]:
        """Pairs `(probability, values of the active elements)`, for all that can happen."""
        # An element is active with one of its values, or inactive, which None stands for.
        states = [
            [*active_part(Z, x_e).items(), (None, 1 - x_e)]
            for Z, x_e in zip(self.values, self.x, strict=True)
        ]
        for drawn in product(*states):
            probability = prod(chance for _, chance in drawn)
            if probability:
                values = {e: value for e, (value, _) in enumerate(drawn) if value is not None}
                yield probability, values

    def _contributions(self, choose: Callable[[Sets, ActiveValues], Mask]) -> list[Contribution]:
        """What each element adds to the set `choose(F, values)`, over all families and outcomes."""
        outcomes = list(self._outcomes())
        chance: list[Scalar] = [0] * self.n
        earned: list[Scalar] = [0] * self.n
        for q, F in self.plan.scheme.law:
            # q may be a sum of exponentials, which is slow to multiply. So it comes in last.
            chance_given_F: list[Scalar] = [0] * self.n
            earned_given_F: list[Scalar] = [0] * self.n
            for p, values in outcomes:
                for e in members(choose(F, values)):
                    chance_given_F[e] += p
                    earned_given_F[e] += p * values[e]
            for e in range(self.n):
                chance[e] += q * chance_given_F[e]
                earned[e] += q * earned_given_F[e]
        return list(map(Contribution, chance, earned))


def _with_thresholds(universe: Universe) -> Universe:
    """A universe of auctions, with each as a `ProphetCase`."""
    return split(universe, lambda auction: [ProphetCase(auction.constraint, auction.values)])


def all_cases(profile: Profile) -> Universe:
    """Auctions under one constraint, and then under two."""
    return _with_thresholds(all_auctions(profile))


def few_cases(profile: Profile) -> Universe:
    """A few auctions under one constraint, for checks that walk through every outcome."""
    return _with_thresholds(few_auctions(profile))


def few_standard_cases(profile: Profile) -> Universe:
    """`few_cases` at its standard size in every profile, for a witness that needs that size."""
    return few_cases(Profile.STANDARD)


def mixed_cases(profile: Profile) -> Universe:
    """Auctions under two constraints."""
    return _with_thresholds(mixed_auctions(profile))


def _matroid_intersections(n: int, k: int) -> Iterator[Intersection]:
    """k matroids on n elements: the first up to isomorphism, the others under every naming."""
    renamed = [named for matroid in matroids_on(n) for named in relabellings(matroid)]
    for first in matroids_on(n):
        for others in combinations_with_replacement(renamed, k - 1):
            yield Intersection(first, *others)


def matroid_cases(profile: Profile) -> Universe:
    """Auctions under one to three matroids."""
    constraints: list[Intersection] = []
    for n, k in product((2, 3), (1, 2, 3)):
        constraints += _matroid_intersections(n, k)
    about = "every intersection of 1 to 3 loopless matroids on 2 or more elements"
    choices = profile.pick((2, 2), (4, 4, 2), (6, 6, 5))
    return _with_thresholds(auctions(about, constraints, choices))


@dataclass(frozen=True)
class ContinuousValue:
    """A continuous distribution, as formulas in the symbols below."""

    name: str
    tail: Any  # Pr[Z > z]
    q: Any  # the point that Z exceeds with probability p
    g: Any  # E[Z; Z > q]


p, z, scale, shape = reals("p z scale shape")


def continuous_values(profile: Profile) -> Universe:
    """Three families of distributions, each with a symbolic parameter."""
    uniform = ContinuousValue(
        "uniform",
        tail=1 - z / scale,
        q=scale * (1 - p),
        g=scale * p * (1 - p / 2),
    )
    exponential = ContinuousValue(
        "exponential",
        tail=sympy.exp(-z / scale),
        q=-scale * sympy.log(p),
        g=scale * p * (1 - sympy.log(p)),
    )
    pareto = ContinuousValue(
        "Pareto",
        tail=z**-shape,
        q=p ** (-1 / shape),
        g=shape / (shape - 1) * p ** (1 - 1 / shape),
    )
    return Universe(
        "uniform and exponential values of any scale, and Pareto values of any shape > 1",
        [uniform, exponential, pareto],
    )
