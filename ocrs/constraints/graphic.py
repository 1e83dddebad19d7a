"""The graphic matroid: forests of a multigraph."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cached_property
from itertools import islice
from typing import Any

from ocrs.constraints.constraint import Load, Point
from ocrs.constraints.edges import Edges, Vertex, read_edges
from ocrs.constraints.family import Packing
from ocrs.constraints.matroid import Matroid
from ocrs.constraints.pebbles import overfull
from ocrs.exact.lp import Inequality
from ocrs.exact.numbers import ONE
from ocrs.exact.subsets import Element


class _Forest:
    def __init__(self, ends: Mapping[Element, tuple[Vertex, Vertex]]) -> None:
        from networkx.utils import UnionFind

        self.ends, self.trees = ends, UnionFind()

    def fits(self, e: Element) -> bool:
        u, v = self.ends[e]
        return bool(self.trees[u] != self.trees[v])

    def add(self, e: Element) -> None:
        self.trees.union(*self.ends[e])


class GraphicMatroid(Matroid):
    """The sets of edges that hold no cycle.

    >>> GraphicMatroid({"a": "uv", "b": "vw", "c": "wu"}).rank()
    2
    """

    def __init__(self, edges: Edges) -> None:
        self.ends = read_edges(edges)
        super().__init__(self.ends)

    def packing(self) -> Packing:
        return _Forest(self.ends)

    @cached_property
    def numbered(self) -> Any:
        """The ends of the edges as an array, with the vertices numbered from 0."""
        import numpy as np

        numbers: dict[Vertex, int] = {}
        pairs = self.ends.values()
        return np.array([[numbers.setdefault(u, len(numbers)) for u in pair] for pair in pairs])

    def loads(self, x: Point) -> Iterable[Load]:
        """Raise b to the density of an overfull set, until there is none."""
        if len(self.elements) <= 10:
            return super().loads(x)
        worst = self.load([e for e in self.elements if x[e]], x)
        while worst.least_b and (denser := self._overfull(x, worst.least_b, most=8)):
            worst = max(denser, key=Load.severity)
        return [worst]

    def cuts(self, x: Point) -> list[Inequality]:
        return [load.inequality for load in self._overfull(x, ONE)]

    def require_inside(self, x: Point, b: Fraction) -> None:
        # One game settles membership. Only a refusal needs the least b.
        if len(self.elements) <= 10 or self._overfull(x, b, most=1):
            super().require_inside(x, b)

    def _overfull(self, x: Point, b: Fraction, most: int | None = None) -> list[Load]:
        sets = dict.fromkeys(islice(overfull(self.ends, x, b), most))
        return [
            self.load([e for e, pair in self.ends.items() if U.issuperset(pair)], x) for U in sets
        ]
