"""Reading a multigraph whose edges are the elements."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any, TypeAlias, cast

from ocrs.constraints.containers import (
    as_dictionary,
    entries,
    is_collection,
    is_frame,
    networkx_view,
    rows_of,
)
from ocrs.errors import InputError
from ocrs.exact.subsets import Element

Vertex: TypeAlias = Hashable
Ends: TypeAlias = dict[Element, tuple[Vertex, Vertex]]
Edges: TypeAlias = Mapping[Any, Iterable[Vertex]] | Any
"""The two ends of each element, as a mapping or a list. Or a networkx graph, or its edges."""


def read_edges(edges: Edges) -> tuple[Ends, dict[Element, Element]]:
    """The two ends of each edge; and for an undirected graph, each edge under its reversed name."""
    if hasattr(edges, "is_multigraph"):  # a networkx graph
        edges = cast(Any, edges).edges
    view = networkx_view(edges) or ""
    if "Edge" in view and (named := as_dictionary(edges, "edges")) is not None:
        names = cast(Iterable[tuple[Any, ...]], named)  # a multigraph's edge is (u, v, key)
        ends: Ends = {edge: (edge[0], edge[1]) for edge in names}
        if view.startswith(("Out", "In")):  # the graph is directed
            return ends, {}
        return ends, {(edge[1], edge[0], *edge[2:]): edge for edge in names}
    if not is_collection(edges):
        raise InputError("edges must give each element its two ends, or be a networkx graph")
    return {e: _two_ends(e, pair) for e, pair in _pairs(edges)}, {}


def _pairs(edges: Any) -> Iterable[tuple[Element, Any]]:
    if is_frame(edges):
        rows = rows_of(edges)
        labels = getattr(edges, "index", range(len(rows)))
        if len(set(labels)) < len(rows):
            raise InputError(
                "the index of edges repeats a label; reset_index(drop=True) mends that"
            )
        return zip(labels, rows, strict=True)
    return enumerate(edges) if isinstance(edges, set | frozenset) else entries(edges, "edges")


def _two_ends(e: Element, pair: Any) -> tuple[Vertex, Vertex]:
    if type(pair) is not tuple and isinstance(pair, Mapping):  # such as a vertex's neighbours
        raise InputError(f"the edge {e!r} must have two ends, not a mapping; pass the graph itself")
    try:
        u, v = pair
        hash((u, v))
    except (TypeError, ValueError):
        raise InputError(f"the edge {e!r} must have two ends, not {pair!r}") from None
    return u, v


def count_vertices(ends: Mapping[Element, tuple[Vertex, Vertex]]) -> int:
    """How many vertices the edges touch."""
    return len({end for pair in ends.values() for end in pair})
