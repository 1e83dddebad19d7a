"""Matchings in a general graph, with the degree relaxation P_G of Section 2.2."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from ocrs.constraints.constraint import Constraint, Load, Point
from ocrs.constraints.edges import Edges, Vertex, read_edges
from ocrs.constraints.family import Packing
from ocrs.exact.lp import Inequality
from ocrs.exact.numbers import total
from ocrs.exact.subsets import Element


@dataclass(frozen=True)
class _Matched:
    ends: Mapping[Element, tuple[Vertex, Vertex]]
    taken: set[Vertex]

    def fits(self, e: Element) -> bool:
        u, v = self.ends[e]
        return u != v and u not in self.taken and v not in self.taken

    def add(self, e: Element) -> None:
        self.taken.update(self.ends[e])


class Matching(Constraint):
    """The sets of edges that share no vertex. P asks only x(δ(u)) ≤ 1 at each vertex u.

    An edge from a vertex to itself is in no matching, and its x must be 0.

    >>> path = Matching({"a": "uv", "b": "vw", "c": "wz"})
    >>> "ac" in path, "ab" in path
    (True, False)
    """

    def __init__(self, edges: Edges) -> None:
        self.ends = read_edges(edges)
        super().__init__(self.ends)

    def packing(self) -> Packing:
        return _Matched(self.ends, set())

    def selectable(self, e: Element, active: frozenset[Element], by_parts: bool = False) -> bool:
        return self.packing().fits(e) and active.isdisjoint(self.neighbours(e))

    @cached_property
    def stars(self) -> dict[Vertex, list[Element]]:
        """δ(u): the edges at each vertex u."""
        stars = defaultdict(list)
        for e, (u, v) in self.ends.items():
            if u != v:
                stars[u].append(e)
                stars[v].append(e)
        return dict(stars)

    def neighbours(self, e: Element) -> list[Element]:
        """δ(u) ∪ δ(v) without the edge e = uv itself."""
        around = (g for end in self.ends[e] for g in self.stars.get(end, ()))
        return [g for g in dict.fromkeys(around) if g != e]

    def degrees(self, x: Point) -> dict[Vertex, Fraction]:
        """x(δ(u)) for each vertex u."""
        return {u: total(x[e] for e in star) for u, star in self.stars.items()}

    def loads(self, x: Point) -> Iterable[Load]:
        for e, (u, v) in self.ends.items():
            if u == v:
                yield Load(Inequality({e: 1}, 0), x[e], "the room for a loop")
        for u, degree in self.degrees(x).items():
            yield Load(
                Inequality(dict.fromkeys(self.stars[u], 1), 1),
                degree,
                f"the room at the vertex {u!r}",
            )
