"""A function from sets of named elements to rationals."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from math import lcm
from typing import Any

from ocrs.constraints.foreign import as_matroid
from ocrs.constraints.ground import Ground, Vector
from ocrs.constraints.matroid import Matroid
from ocrs.errors import InputError, require_size
from ocrs.exact.numbers import Number, natural, rational, rounding_hint, total
from ocrs.exact.subsets import EXACT_LIMIT, Element, Mask, bit, named
from ocrs.formatting import format_set
from ocrs.objectives import tables
from ocrs.sampling import Estimate, Seed, generator, mean, sample_sets

Subset = frozenset[Element]


class SetFunction(Ground):
    """f, given by a function of a frozenset. The order of `elements` is the paper's σ_a.

    >>> f = SetFunction("ab", lambda S: len(S) % 2)
    >>> f("a"), f.multilinear([0.5, 0.5]), f.submodularity_violation()
    (Fraction(1, 1), Fraction(1, 2), None)
    """

    def __init__(self, elements: Iterable[Element], value: Callable[[Subset], Number]) -> None:
        super().__init__(elements)
        self._value = value

    @staticmethod
    def from_table(values: Mapping[Any, Number]) -> SetFunction:
        """From a value for every subset. A key is any collection of elements, such as a tuple."""
        table = {frozenset(subset): value for subset, value in values.items()}
        if len(table) < len(values):
            raise InputError("the table lists one set twice, in two orders")
        f = SetFunction(dict.fromkeys(e for subset in values for e in subset), table.__getitem__)
        every = (named(A, f.elements) for A in range(bit(len(f.elements))))
        if (missing := next((S for S in every if S not in table), None)) is not None:
            raise InputError(f"the table has no value for {format_set(missing)}")
        return f

    @staticmethod
    def linear(weights: Mapping[Any, Number]) -> SetFunction:
        """The sum of the elements' weights."""
        w = {e: rational(weight, f"the weight of {e!r}") for e, weight in weights.items()}
        return SetFunction(w, lambda S: total(w[e] for e in S))

    @staticmethod
    def coverage(
        covers: Mapping[Any, Iterable[Hashable]], weights: Mapping[Any, Number] | None = None
    ) -> SetFunction:
        """The weight of all that the elements cover. What has no weight counts 1."""
        sets = {e: frozenset(items) for e, items in covers.items()}
        w = _weights(frozenset().union(*sets.values()), weights)
        return SetFunction(sets, lambda S: total(w[i] for i in {i for e in S for i in sets[e]}))

    @staticmethod
    def cut(graph: Any) -> SetFunction:
        """The `weight` (default 1) of the edges that leave a set of nodes of a networkx graph."""
        arcs = [
            (u, v, rational(w, f"the weight of {(u, v)!r}"))
            for u, v, w in graph.edges(data="weight", default=1)
        ]
        arcs += [] if graph.is_directed() else [(v, u, w) for u, v, w in arcs]
        return SetFunction(graph, lambda S: total(w for u, v, w in arcs if u in S and v not in S))

    @staticmethod
    def rank(matroid: Matroid) -> SetFunction:
        """The rank function of a matroid."""
        matroid = as_matroid(matroid)
        return SetFunction(matroid.elements, matroid.rank)

    def __call__(self, subset: Iterable[Element]) -> Fraction:
        chosen = self.subset(subset)
        value = self._value(chosen)
        try:
            return rational(value, "its value")
        except InputError as error:
            raise InputError(f"f fails at {format_set(chosen)}: {error}") from None

    def over(self, elements: Sequence[Element]) -> SetFunction:
        """The same function, with its elements in the order of a constraint's."""
        if differ := self.ground.symmetric_difference(elements):
            raise InputError(
                f"f and the constraint must share their elements, but not {format_set(differ)}"
            )
        return self if tuple(elements) == self.elements else SetFunction(elements, self._value)

    @cached_property
    def table(self) -> tuple[Fraction, ...]:
        """Every value, by mask over `elements`."""
        require_size(len(self.elements), EXACT_LIMIT, "the table of a set function")
        return tuple(self(named(A, self.elements)) for A in range(bit(len(self.elements))))

    def multilinear(self, x: Vector) -> Fraction:
        """F(x), exactly."""
        return Fraction(tables.multilinear(self.table, list(self.point(x).values())))

    def estimate_multilinear(self, x: Vector, samples: int = 10_000, seed: Seed = None) -> Estimate:
        """F(x) by sampling, at any size."""
        chances, count = list(self.point(x).values()), natural(samples, "samples", least=2)
        draws = sample_sets(chances, count, generator(seed))
        return mean((float(self(named(A, self.elements))), k) for A, k in draws.items())

    def prune(self, subset: Iterable[Element]) -> Subset:
        """η_f of Lemma 3.5: scan the set, and keep each element that raises the value."""
        chosen, kept = self.subset(subset), Subset()
        for e in self.elements:
            if e in chosen and self(kept | {e}) > self(kept):
                kept |= {e}
        return kept

    def submodularity_violation(self) -> tuple[Subset, Subset] | None:
        """Sets with f(A) + f(B) < f(A ∪ B) + f(A ∩ B), if there are any."""
        f, pairs = self._integers, tables.submodular_pairs(len(self.elements))
        return self._first((A, B) for A, B in pairs if f[A] + f[B] < f[A | B] + f[A & B])

    def monotonicity_violation(self) -> tuple[Subset, Subset] | None:
        """Sets A ⊂ B with f(A) > f(B), if there are any."""
        f, pairs = self._integers, tables.monotone_pairs(len(self.elements))
        return self._first((A, B) for A, B in pairs if f[A] > f[B])

    def require_submodular(self, *, monotone: bool = False) -> None:
        """Raise unless f is non-negative and submodular. Past 16 elements, take that on trust."""
        if len(self.elements) > EXACT_LIMIT:
            return
        if (least := min(self.table)) < 0:
            where = named(self.table.index(least), self.elements)
            raise InputError(f"f must not be negative, but f({format_set(where)}) = {least}")
        if pair := self.submodularity_violation():
            A, B = pair
            raise InputError(
                f"f must be submodular, but f({format_set(A)}) + f({format_set(B)}) = {self(A) + self(B)} "
                f"is less than f({format_set(A | B)}) + f({format_set(A & B)}) = {self(A | B) + self(A & B)}"
                + rounding_hint(self(A) + self(B), self(A | B) + self(A & B))
            )
        if monotone and (pair := self.monotonicity_violation()):
            A, B = pair
            raise InputError(
                f"f must be monotone, but f({format_set(A)}) = {self(A)} is more than "
                f"f({format_set(B)}) = {self(B)}"
            )

    @cached_property
    def _integers(self) -> list[int]:
        scale = lcm(*{value.denominator for value in self.table})
        return [int(value * scale) for value in self.table]

    def _first(self, pairs: Iterable[tuple[Mask, Mask]]) -> tuple[Subset, Subset] | None:
        return next(((named(A, self.elements), named(B, self.elements)) for A, B in pairs), None)


def _weights(items: Subset, given: Mapping[Any, Number] | None) -> dict[Hashable, Fraction]:
    return {i: rational((given or {}).get(i, 1), f"the weight of {i!r}") for i in items}


def objective_for(
    f: SetFunction | Callable[[Subset], Number], elements: Sequence[Element]
) -> SetFunction:
    """A set function, or a plain function of a frozenset, over a scheme's elements."""
    if not callable(f):
        raise InputError(f"f must be a SetFunction or a function, not a {type(f).__name__}")
    return f.over(elements) if isinstance(f, SetFunction) else SetFunction(elements, f)
