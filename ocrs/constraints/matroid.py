"""Matroids: rank, span, minors and the matroid polytope, all from the greedy rule."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import accumulate
from math import lcm

from ocrs.constraints.constraint import Constraint, Load, Point
from ocrs.constraints.family import OraclePacking, Packing, Test, try_add
from ocrs.errors import InputError, require_size
from ocrs.exact.lp import Inequality, maximize
from ocrs.exact.numbers import total
from ocrs.exact.subsets import Element, Sets, bit, members

MEMBERSHIP_LIMIT = 200
"""The most elements with x > 0 for which a rank function alone decides membership."""


class Matroid(Constraint):
    """A matroid with its polytope {x ≥ 0 : x(S) ≤ rank(S) for all S}."""

    def welcomes(self, rivals: frozenset[Element], by_parts: bool = False) -> Test:
        return self.packed(rivals).fits

    def greedy_basis(self, order: Iterable[Element]) -> list[Element]:
        """The elements that the greedy rule keeps when they arrive in this order."""
        packing = self.packing()
        return [e for e in order if try_add(packing, e)]

    def rank(self, subset: Iterable[Element] | None = None) -> int:
        """The size of a largest independent subset; by default, of the whole ground set."""
        return len(self.greedy_basis(self.elements if subset is None else self.subset(subset)))

    def span(self, subset: Iterable[Element]) -> frozenset[Element]:
        """The elements that would not raise the rank of `subset`."""
        chosen = self.subset(subset)
        packing = self.packed(chosen)
        return chosen.union(e for e in self.ground - chosen if not packing.fits(e))

    def restrict(self, subset: Iterable[Element]) -> Matroid:
        """M|S: the matroid on S alone."""
        return Minor(self, self.subset(subset), frozenset())

    def contract(self, subset: Iterable[Element]) -> Matroid:
        """M/S: the matroid on the other elements, once a basis of S is taken."""
        chosen = self.subset(subset)
        return Minor(self, self.ground - chosen, chosen)

    @cached_property
    def ranks(self) -> tuple[int, ...]:
        """The rank of every subset, by its mask over `elements`."""
        return rank_table(self.sets(self.elements), len(self.elements))

    @cached_property
    def spans(self) -> tuple[int, ...]:
        """The span of every subset, by its mask over `elements`."""
        ranks, singles = self.ranks, [bit(e) for e in range(len(self.elements))]
        return tuple(sum(e for e in singles if ranks[A | e] == r) for A, r in enumerate(ranks))

    def loads(self, x: Point) -> Iterable[Load]:
        """Small matroids try every flat. Larger ones find the worst by linear programming."""
        if len(self.elements) <= 10:
            return [self.load(self._densest_flat(x), x)]
        support = [e for e in self.elements if x[e]]
        if loops := self.never_selectable().intersection(support):
            return [self.load(loops, x)]
        require_size(len(support), MEMBERSHIP_LIMIT, "the membership test of this matroid")
        return [self.load(self._densest_level_set(support, x), x)]

    def load(self, subset: Iterable[Element], x: Point) -> Load:
        """The inequality x(S) ≤ rank(S)."""
        weights = dict.fromkeys(subset, 1)
        return Load(
            Inequality(weights, self.rank(weights)), total(x[e] for e in weights), "their rank"
        )

    def _densest_flat(self, x: Point) -> list[Element]:
        scale = lcm(*(p.denominator for p in x.values()))
        mass = [0]
        for e in self.elements:
            step = int(x[e] * scale)
            mass += [m + step for m in mass]
        best = self.spans[0]
        for flat in sorted(set(self.spans)) if not mass[best] else ():
            if not mass[best] or mass[flat] * self.ranks[best] > mass[best] * self.ranks[flat]:
                best = flat
        return [self.elements[i] for i in members(best)]

    def _densest_level_set(self, support: Sequence[Element], x: Point) -> Sequence[Element]:
        # max x(S)/rank(S) = max {x·y : y(I) ≤ 1 for independent I}; a level set of y attains it.
        cuts = [Inequality({e: 1}, 1) for e in support]
        while True:
            y = maximize({e: x[e] for e in support}, cuts).point
            order = sorted(support, key=lambda e: (-y[e], -x[e]))
            heaviest = self.greedy_basis(order)
            if total(y[e] for e in heaviest) <= 1:
                break
            cuts.append(Inequality(dict.fromkeys(heaviest, 1), 1))
        basis = set(heaviest)
        masses, ranks = accumulate(x[e] for e in order), accumulate(int(e in basis) for e in order)
        densities = [Fraction(mass, rank) for mass, rank in zip(masses, ranks, strict=True)]
        return order[: densities.index(max(densities)) + 1] if order else ()


class Minor(Matroid):
    """What `restrict` and `contract` return."""

    def __init__(self, of: Matroid, kept: frozenset[Element], taken: frozenset[Element]) -> None:
        super().__init__(e for e in of.elements if e in kept)
        self._of, self._taken = of, taken

    def packing(self) -> Packing:
        return self._of.packed(self._taken)


class OracleMatroid(Matroid):
    """A matroid given by a test for independence. The matroid axioms are taken on trust.

    >>> OracleMatroid("abc", lambda S: len(S) <= 2).rank()
    2
    """

    def __init__(
        self, elements: Iterable[Element], is_independent: Callable[[frozenset[Element]], object]
    ) -> None:
        super().__init__(elements)
        if not is_independent(frozenset()):
            raise InputError("the oracle calls the empty set dependent, so it is no matroid")
        self._is_independent = is_independent

    def packing(self) -> Packing:
        return OraclePacking(self._is_independent)


def rank_table(independent: Sets, n: int) -> tuple[int, ...]:
    """The rank of every subset of a matroid, by growing a greedy basis along with the subset."""
    bases = [0]
    for e in range(n):
        bases += [B | bit(e) if B | bit(e) in independent else B for B in bases]
    return tuple(B.bit_count() for B in bases)
