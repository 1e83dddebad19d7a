"""A knapsack, with the natural relaxation of Section 2.3."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import lcm

from ocrs.constraints.constraint import Constraint, Load, Point, Vector, entries
from ocrs.constraints.family import Packing, Test
from ocrs.errors import InputError, require_size
from ocrs.exact.lp import Inequality
from ocrs.exact.numbers import Number, dot, keys_above, rational, total
from ocrs.exact.subsets import Element


@dataclass
class _Room:
    sizes: Mapping[Element, Fraction]
    room: Fraction

    def fits(self, e: Element) -> bool:
        return self.sizes[e] <= self.room

    def add(self, e: Element) -> None:
        self.room -= self.sizes[e]


class Knapsack(Constraint):
    """The sets of items whose sizes sum to at most `capacity`. P asks the same of Σ size·x.

    Sizes given as a list belong to the items 0, 1, 2, ...

    >>> "ab" in Knapsack({"a": 6, "b": 5}, capacity=10)
    False
    """

    def __init__(self, sizes: Vector, capacity: Number = 1) -> None:
        self.capacity = rational(capacity, "the capacity")
        if self.capacity <= 0:
            raise InputError(f"the capacity must be positive, and it is {self.capacity}")
        self.sizes: dict[Element, Fraction] = {
            e: rational(s, f"the size of {e!r}") for e, s in entries(sizes)
        }
        for e, size in self.sizes.items():
            if size.numerator < 0:
                raise InputError(f"the size of {e!r} must not be negative, and it is {size}")
        super().__init__(self.sizes)

    def packing(self) -> Packing:
        return _Room(self.sizes, self.capacity)

    def welcomes(self, rivals: frozenset[Element], by_parts: bool = False) -> Test:
        return _Room(self.sizes, self.capacity - self._fullest(rivals)).fits

    def _fullest(self, items: Iterable[Element]) -> Fraction:
        """The largest size of a subset that fits."""
        sizes = [self.sizes[e] for e in items]
        if (everything := total(sizes)) <= self.capacity:
            return everything
        unit = lcm(self.capacity.denominator, *{size.denominator for size in sizes})
        room, sums, work = int(self.capacity * unit), {0}, 0
        for size in (int(size * unit) for size in sizes):
            sums |= {s + size for s in sums if s + size <= room}
            require_size(work := work + len(sums), 2**18, "the search for a barring set", "sums")
        return Fraction(max(sums), unit)

    @cached_property
    def small(self) -> frozenset[Element]:
        """The items that take at most half the knapsack."""
        return self.ground.difference(keys_above(self.sizes, self.capacity / 2))

    @cached_property
    def big(self) -> frozenset[Element]:
        """N_big: the items that fit, but take more than half the knapsack."""
        return frozenset(e for e in self.ground - self.small if self.sizes[e] <= self.capacity)

    def loads(self, x: Point) -> Iterable[Load]:
        amount = dot((size, x[e]) for e, size in self.sizes.items())
        yield Load(Inequality(self.sizes, self.capacity), amount, "the capacity")
