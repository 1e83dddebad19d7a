"""Reading a multigraph whose edges are the elements."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any, TypeAlias, cast

from ocrs.constraints.ground import entries
from ocrs.errors import InputError
from ocrs.exact.subsets import Element

Vertex: TypeAlias = Hashable
Edges: TypeAlias = Mapping[Any, Iterable[Vertex]] | Any
"""The two ends of each element, as a mapping or a list. Or a networkx graph."""


def read_edges(edges: Edges) -> dict[Element, tuple[Vertex, Vertex]]:
    """The two ends of each edge."""
    if hasattr(edges, "is_multigraph"):  # a networkx graph; a multigraph's edge is (u, v, key)
        return {edge: edge[:2] for edge in cast(Any, edges).edges}
    if isinstance(edges, str) or not isinstance(edges, Iterable):
        raise InputError("edges must give each element its two ends, or be a networkx graph")
    ends = {}
    for e, pair in entries(edges):
        try:
            u, v = pair
        except (TypeError, ValueError):
            raise InputError(f"the edge {e!r} must have two ends, not {pair!r}") from None
        ends[e] = u, v
    return ends


def count_vertices(ends: Mapping[Element, tuple[Vertex, Vertex]]) -> int:
    """How many vertices the edges touch."""
    return len({end for pair in ends.values() for end in pair})
