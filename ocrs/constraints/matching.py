"""Matchings in a general graph, with the degree relaxation P_G of Section 2.2."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import lcm

from ocrs.constraints.constraint import Constraint, Load, Point
from ocrs.constraints.edges import Edges, Vertex, read_edges
from ocrs.constraints.family import Packing, Test
from ocrs.exact.lp import Inequality
from ocrs.exact.numbers import keys_above, total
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

    def welcomes(self, rivals: frozenset[Element], by_parts: bool = False) -> Test:
        ends = (self.ends[g] for g in rivals)
        return _Matched(self.ends, {end for u, v in ends if u != v for end in (u, v)}).fits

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
        unit = lcm(*{p.denominator for p in x.values()})
        if unit.bit_length() > 1000:  # each star then has a far smaller denominator
            return {u: total(map(x.__getitem__, star)) for u, star in self.stars.items()}
        sums: dict[Vertex, int] = defaultdict(int)
        for e, (u, v) in self.ends.items():
            if u != v:
                top, bottom = x[e].as_integer_ratio()
                sums[u] += (mass := top * (unit // bottom))
                sums[v] += mass
        return {u: Fraction(mass, unit) for u, mass in sums.items()}

    def loads(self, x: Point) -> Iterable[Load]:
        return self._loads(x, self.degrees(x))

    def overloads(self, x: Point, b: Fraction) -> Iterable[Load]:
        degrees = self.degrees(x)
        return (
            load
            for load in self._loads(x, {u: degrees[u] for u in keys_above(degrees, b)})
            if load.amount
        )

    def _loads(self, x: Point, degrees: Mapping[Vertex, Fraction]) -> Iterable[Load]:
        for e in (e for e, (u, v) in self.ends.items() if u == v):
            yield Load(Inequality({e: 1}, 0), x[e], "the room for a loop")
        for u, degree in degrees.items():
            yield Load(
                Inequality(dict.fromkeys(self.stars[u], 1), 1),
                degree,
                f"the room at the vertex {u!r}",
            )
