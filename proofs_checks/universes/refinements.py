"""The first step of the chain, S_0 ⊆ S_1 ⊆ ..., with the objects that Lemma 2.4 builds from it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

import numpy as np

from ocrs import Matroid
from ocrs.exact.numbers import ONE, Scalar
from ocrs.exact.subsets import Mask, RandomSet, bit, members
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.rationals import Array, RandomSets, Rationals
from proofs_checks.evidence.universe import Universe
from proofs_checks.universes.catalogue import matroids_up_to
from proofs_checks.universes.grids import AtManyPoints, comma_separated, grid, scaled


def span_chance(matroid: Matroid, R: RandomSet, e: int, S: Mask) -> Scalar:
    """p_{e,S} = Pr[e ∈ span((R ∪ S) - e)]."""
    spans = matroid.spans
    return R.average([spans[(A | S) & ~bit(e)] >> e & 1 for A in range(len(spans))])


def likely_spanned(matroid: Matroid, R: RandomSets, b: Fraction, S: Mask) -> Array:
    """At each point, the round that follows S: the mask of all e in N with p_{e,S} > b."""
    n = len(matroid.elements)
    return np.sum([(span_chance(matroid, R, e, S) > b) << e for e in range(n)], axis=0)  # type: ignore[no-any-return]


@dataclass(frozen=True)
class Refinement(AtManyPoints):
    """The points of one matroid that have the same rounds S_0, S_1, ..., up to the last new one."""

    matroid: Matroid
    x: tuple[Rationals, ...]
    b: Fraction
    rounds: tuple[Set, ...]
    y: Array = field(repr=False)

    @property
    def S(self) -> Mask:
        """N_1."""
        return self.rounds[-1].mask

    @cached_property
    def basis(self) -> list[int]:
        """S' = e_1, ..., e_k: chosen greedily, round by round."""
        order = dict.fromkeys(e for S in self.rounds for e in members(S.mask))
        return self.matroid.greedy_basis(order)

    @cached_property
    def completed(self) -> list[Mask]:
        """The set A that the distribution μ makes of each outcome of R."""
        sets = list(range(len(self.matroid.spans)))
        for e in self.basis:
            sets = [A | bit(e) & ~self.matroid.spans[A] for A in sets]
        return sets

    @cached_property
    def mass(self) -> list[Scalar]:
        """x(A), for every set A."""
        table: list[Scalar] = [0 * self.x[0]]
        for x_e in self.x:
            table += [rest + x_e for rest in table]
        return table


def refinements(
    n: int,
    denominator: int,
    bs: Sequence[Fraction],
    whole: bool = False,
    loops: bool = False,
    overshoot: Fraction = ONE,
) -> Universe:
    """All matroids on up to n elements, with x = b·y on a grid of the base or `whole` polytope.

    A control may push x out of b·P by the factor `overshoot`.
    """

    def split(matroid: Matroid, y: Array, b: Fraction, rounds: list[Mask]) -> Iterator[Refinement]:
        following = likely_spanned(
            matroid, RandomSets(scaled(y, denominator, b * overshoot)), b, rounds[-1]
        )
        for S in np.unique(following).tolist():
            same = y[following == S]
            if S in rounds:
                x = scaled(same, denominator, b * overshoot)
                yield Refinement(matroid, x, b, tuple(map(Set, rounds)), same)
            else:
                yield from split(matroid, same, b, [*rounds, S])

    def cases(matroid: Matroid) -> Iterator[Refinement]:
        y = grid(matroid, denominator)
        y = y if whole else y[y.sum(axis=1) == denominator * matroid.rank()]
        return (case for b in bs for case in split(matroid, y, b, [0]))

    return Universe(
        f"all {'' if loops else 'loopless '}matroids on 1 to {n} elements; x = b·y for every y of "
        f"the {'whole' if whole else 'base'} polytope with denominator {denominator}; "
        f"b = {comma_separated(bs)}",
        matroids_up_to(n, loops),
        cases,
    )
