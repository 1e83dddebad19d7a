"""The graphic matroid: forests of a multigraph."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cached_property
from itertools import islice
from typing import Any

from ocrs.constraints.edges import Edges, Vertex, count_vertices, read_edges
from ocrs.constraints.family import Packing
from ocrs.constraints.ground import Point
from ocrs.constraints.loads import Load
from ocrs.constraints.matroid import FEW_ELEMENTS, Matroid
from ocrs.constraints.pebbles import overfull
from ocrs.exact.lp import Inequality
from ocrs.exact.numbers import ONE, rational
from ocrs.exact.subsets import Element


class _Forest:
    def __init__(self, ends: Mapping[Element, tuple[Vertex, Vertex]]) -> None:
        from networkx.utils import UnionFind  # slow to import

        self.ends = ends
        self.trees = UnionFind()

    def fits(self, e: Element) -> bool:
        u, v = self.ends[e]
        return bool(self.trees[u] != self.trees[v])

    def add(self, e: Element) -> None:
        self.trees.union(*self.ends[e])


class GraphicMatroid(Matroid):
    """The forests of a graph: the sets of edges that hold no cycle.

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
    >>> triangle = ocrs.GraphicMatroid({"a": ("u", "v"), "b": ("v", "w"), "c": ("w", "u")})
    >>> triangle
    <GraphicMatroid: 3 elements, vertices = 3>
    >>> {"a", "b"} in triangle, {"a", "b", "c"} in triangle
    (True, False)
    """

    def __init__(self, edges: Edges) -> None:
        self.ends, self._aliases = read_edges(edges)
        super().__init__(self.ends)

    def packing(self) -> Packing:
        return _Forest(self.ends)

    @cached_property
    def numbered(self) -> Any:
        """The ends of the edges as an array, with the vertices numbered from 0."""
        import numpy as np

        numbers: dict[Vertex, int] = {}
        for pair in self.ends.values():
            for end in pair:
                numbers.setdefault(end, len(numbers))
        return np.array([[numbers[u], numbers[v]] for u, v in self.ends.values()])

    def loads(self, x: Point) -> Iterable[Load]:
        if len(self.elements) <= FEW_ELEMENTS:
            return super().loads(x)
        # Raise b to the density of a set that is too full for it, until there is none.
        densest = self.load([e for e in self.elements if x[e]], x)
        while densest.least_b:
            denser = self._overfull(x, densest.least_b, most=8)
            if not denser:
                break
            densest = max(denser, key=Load.severity)
        return [densest]

    def cuts(self, x: Point) -> list[Inequality]:
        return [load.inequality for load in self._overfull(x, ONE)]

    def require_inside(self, x: Point, b: Fraction) -> None:
        # One pebble game settles membership. Only a refusal needs the least b.
        if len(self.elements) <= FEW_ELEMENTS or self._overfull(x, rational(b, "b"), most=1):
            super().require_inside(x, b)

    def _overfull(self, x: Point, b: Fraction, most: int | None = None) -> list[Load]:
        """Inequalities of b·P that x violates, each on the edges among some vertices."""
        loads = []
        for vertices in dict.fromkeys(islice(overfull(self.ends, x, b), most)):
            inside = [e for e, pair in self.ends.items() if vertices.issuperset(pair)]
            loads.append(self.load(inside, x))
        return loads

    def _facts(self) -> Mapping[str, object]:
        return {"vertices": count_vertices(self.ends)}

    def _row(self, e: Element) -> Mapping[str, object]:
        u, v = self.ends[e]
        return {"ends": f"{u} – {v}"}
