"""Matroids that count: laminar, and its special cases partition and uniform."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from ocrs.constraints.constraint import Load, Point
from ocrs.constraints.family import Packing, distinct
from ocrs.constraints.matroid import Matroid
from ocrs.errors import InputError
from ocrs.exact.lp import Inequality
from ocrs.exact.numbers import Number, natural, total
from ocrs.exact.subsets import Element
from ocrs.formatting import format_set

Parts = Iterable[tuple[Iterable[Element], Number]]
TOP = -1  # the parent of a part that lies in no other


@dataclass(frozen=True)
class _Counts:
    home: dict[Element, int]
    parent: Sequence[int]
    room: list[int]

    def fits(self, e: Element) -> bool:
        part = self.home.get(e, TOP)
        while part != TOP and self.room[part]:
            part = self.parent[part]
        return part == TOP

    def add(self, e: Element) -> None:
        part = self.home.get(e, TOP)
        while part != TOP:
            self.room[part] -= 1
            part = self.parent[part]


class LaminarMatroid(Matroid):
    """At most `capacity` elements from each part, where any two parts are nested or disjoint.

    `elements` may add elements that lie in no part.

    >>> LaminarMatroid([("ab", 1), ("abcd", 2)]).rank("abc")
    2
    """

    def __init__(self, parts: Parts, elements: Iterable[Element] | None = None) -> None:
        parts = parts.items() if isinstance(parts, Mapping) else parts
        given = [
            (distinct(part, f"part {i}"), natural(capacity, f"the capacity of part {i}"))
            for i, (part, capacity) in enumerate(parts, 1)
        ]
        covered = dict.fromkeys(e for part, _ in given for e in part)
        super().__init__(covered if elements is None else elements)
        self.subset(covered)
        self.parts = sorted((pair for pair in given if pair[0]), key=lambda pair: -len(pair[0]))
        self.home: dict[Element, int] = {}  # the smallest part that holds each element
        self.parent: list[int] = []
        for i, (part, _) in enumerate(self.parts):
            homes = {self.home.get(e, TOP) for e in part}
            if len(homes) > 1:
                raise InputError(
                    f"the parts {format_set(self.parts[max(homes)][0])} and {format_set(part)} overlap, "
                    "and neither holds the other"
                )
            self.parent.append(homes.pop())
            self.home.update(dict.fromkeys(part, i))

    def packing(self) -> Packing:
        return _Counts(self.home, self.parent, [capacity for _, capacity in self.parts])

    def masses(self, x: Point) -> list[Fraction]:
        """x(part) for each of `parts`."""
        terms: list[list[Fraction]] = [[] for _ in range(len(self.parts) + 1)]
        for e, part in self.home.items():
            terms[part].append(x[e])
        masses = []
        for part in reversed(range(len(self.parts))):
            masses.append(total(terms[part]))
            terms[self.parent[part]].append(masses[-1])
        return masses[::-1]

    def loads(self, x: Point) -> Iterable[Load]:
        for (part, capacity), mass in zip(self.parts, self.masses(x), strict=True):
            yield Load(Inequality(dict.fromkeys(part, 1), capacity), mass, "their capacity")


class PartitionMatroid(LaminarMatroid):
    """At most `capacity` elements from each of several disjoint parts.

    >>> "ac" in PartitionMatroid([("ab", 1), ("cd", 1)])
    True
    """

    def __init__(self, parts: Parts, elements: Iterable[Element] | None = None) -> None:
        super().__init__(parts, elements)
        for (part, _), parent in zip(self.parts, self.parent, strict=True):
            if parent != TOP:
                raise InputError(f"{format_set(part)} lie in two parts of a partition")


class UniformMatroid(PartitionMatroid):
    """At most `rank` of the elements.

    >>> sorted(UniformMatroid("abc", 1).span("a"))
    ['a', 'b', 'c']
    """

    def __init__(self, elements: Iterable[Element], rank: Number) -> None:
        super().__init__([(distinct(elements, "the ground set"), natural(rank, "the rank"))])


class Unconstrained(UniformMatroid):
    """Every set is feasible. A scheme for it loses nothing."""

    def __init__(self, elements: Sequence[Element]) -> None:
        super().__init__(elements, len(elements))
