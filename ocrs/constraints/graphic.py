"""The graphic matroid: forests of a multigraph."""

from collections.abc import Mapping

from ocrs.constraints.edges import Edges, Vertex, read_edges
from ocrs.constraints.family import Packing
from ocrs.constraints.matroid import Matroid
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
