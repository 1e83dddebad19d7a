"""Matchings in a general graph, with the degree relaxation P_G of Section 2.2."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import lcm

from ocrs.constraints.constraint import Constraint
from ocrs.constraints.edges import Edges, Vertex, count_vertices, read_edges
from ocrs.constraints.family import ElementTest, Packing
from ocrs.constraints.ground import Point
from ocrs.constraints.loads import Load
from ocrs.exact.lp import Inequality
from ocrs.exact.numbers import keys_above, total
from ocrs.exact.subsets import Element


@dataclass
class _Matched:
    ends: Mapping[Element, tuple[Vertex, Vertex]]
    taken: set[Vertex]

    def fits(self, e: Element) -> bool:
        u, v = self.ends[e]
        return u != v and u not in self.taken and v not in self.taken

    def add(self, e: Element) -> None:
        self.taken.update(self.ends[e])


class Matching(Constraint):
    """The matchings of a graph: the sets of edges that share no vertex.

    P asks only that x sums to at most 1 over the edges at each vertex. The graph need not be
    bipartite. An edge from a vertex to itself is in no matching, and its x must be 0.

    Parameters
    ----------
    edges
        The two ends of each element, as a mapping. The edges of a list are the elements 0, 1,
        2, ..., and those of a networkx graph or of `G.edges` are their own names. A DataFrame has
        a row for each edge. Parallel edges are allowed.

    Attributes
    ----------
    ends
        The two ends of each element.

    Examples
    --------
    >>> import ocrs
    >>> path = ocrs.Matching({"left": ("s", "t"), "middle": ("t", "u"), "right": ("u", "v")})
    >>> path
    <Matching: 3 elements, vertices = 4>
    >>> {"left", "right"} in path, {"left", "middle"} in path
    (True, False)
    """

    def __init__(self, edges: Edges) -> None:
        self.ends, self._aliases = read_edges(edges)
        super().__init__(self.ends)

    def packing(self) -> Packing:
        return _Matched(self.ends, set())

    def selectability_test(self, rivals: frozenset[Element], by_parts: bool = False) -> ElementTest:
        # Any one rival is a matching, and blocks both of its ends.
        blocked: set[Vertex] = set()
        for rival in rivals:
            u, v = self.ends[rival]
            if u != v:
                blocked.update((u, v))
        return _Matched(self.ends, blocked).fits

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
        """The other edges that share a vertex with an edge.

        Parameters
        ----------
        e
            The edge.
        """
        e = self.own_name(e)
        around = (g for end in self.ends[e] for g in self.stars.get(end, ()))
        return [g for g in dict.fromkeys(around) if g != e]

    def degrees(self, x: Point) -> dict[Vertex, Fraction]:
        """x(δ(u)): the sum of x over the edges at each vertex u.

        Parameters
        ----------
        x
            An exact number for each edge.
        """
        denominator = lcm(*{p.denominator for p in x.values()})
        if denominator.bit_length() > 1000:  # each star alone then has a far smaller one
            return {u: total(x[e] for e in star) for u, star in self.stars.items()}
        numerators: dict[Vertex, int] = defaultdict(int)  # far quicker to add than fractions
        for e, (u, v) in self.ends.items():
            if u != v:
                top, bottom = x[e].as_integer_ratio()
                numerator = top * (denominator // bottom)
                numerators[u] += numerator
                numerators[v] += numerator
        return {u: Fraction(numerator, denominator) for u, numerator in numerators.items()}

    def loads(self, x: Point) -> Iterable[Load]:
        return self._loads(x, self.degrees(x))

    def overloads(self, x: Point, b: Fraction) -> Iterable[Load]:
        # A large graph has many vertices, so only those that are too full get a `Load`.
        degrees = self.degrees(x)
        too_full = {u: degrees[u] for u in keys_above(degrees, b)}
        return (load for load in self._loads(x, too_full) if load.amount)

    def _loads(self, x: Point, degrees: Mapping[Vertex, Fraction]) -> Iterable[Load]:
        for e, (u, v) in self.ends.items():
            if u == v:
                yield Load(Inequality({e: 1}, 0), x[e], "the room for a loop")
        for u, degree in degrees.items():
            star = Inequality(dict.fromkeys(self.stars[u], 1), 1)
            yield Load(star, degree, f"the room at the vertex {u!r}")

    def permuted(self, source: Mapping[Element, Element]) -> Constraint:
        return Matching({e: self.ends[source[e]] for e in self.elements})

    def description(self) -> str:
        return "matching with edges " + " ".join(f"{u}–{v}" for u, v in self.ends.values())

    def _facts(self) -> Mapping[str, object]:
        return {"vertices": count_vertices(self.ends)}

    def _row(self, e: Element) -> Mapping[str, object]:
        u, v = self.ends[e]
        return {"ends": f"{u} – {v}"}
