"""All small graphs and multigraphs, each as the constraint that its matchings make."""

from collections.abc import Hashable, Iterable, Iterator
from functools import cache
from itertools import combinations

import networkx as nx

from ocrs import Matching


@cache
def graphs(vertices: int) -> tuple[Matching, ...]:
    """The simple graphs with an edge on at most this many vertices, the fewest edges first.

    The atlas goes up to 7 vertices. Isolated vertices change nothing, so each graph comes once,
    padded to `vertices`.
    """
    atlas = [G for G in nx.graph_atlas_g() if len(G) == vertices and G.number_of_edges() > 0]
    return tuple(_matching(G) for G in atlas)


@cache
def multigraphs(edges: int) -> tuple[Matching, ...]:
    """The loopless multigraphs with this many edges and no isolated vertex, up to isomorphism.

    >>> [len(multigraphs(m)) for m in range(1, 5)]
    [1, 3, 8, 23]
    """
    if edges > 1:
        smaller_graphs = [list(graph.ends.values()) for graph in multigraphs(edges - 1)]
    else:
        smaller_graphs = [[]]
    representatives: list[nx.MultiGraph] = []
    for smaller in smaller_graphs:
        for new_edge in _possible_new_edges(smaller):
            G = nx.MultiGraph([*smaller, new_edge])
            if not any(_are_isomorphic(G, H) for H in representatives):
                representatives.append(G)
    return tuple(_matching(G) for G in representatives)


def multigraphs_up_to(edges: int) -> list[Matching]:
    """The loopless multigraphs with 1 to this many edges, up to isomorphism."""
    return [graph for m in range(1, edges + 1) for graph in multigraphs(m)]


def _possible_new_edges(edges: Iterable[Iterable[Hashable]]) -> Iterator[tuple[int, int]]:
    """The edges that a graph on 0, 1, 2, ... can gain. New vertices take the next free numbers."""
    first_free = len({end for edge in edges for end in edge})
    yield from combinations(range(first_free + 1), 2)
    yield first_free, first_free + 1


def _are_isomorphic(G: nx.MultiGraph, H: nx.MultiGraph) -> bool:
    return bool(nx.faster_could_be_isomorphic(G, H) and nx.is_isomorphic(G, H))


def _matching(G: nx.Graph) -> Matching:
    """The matchings of G, with its edges numbered 0, 1, 2, ..."""
    return Matching(dict(enumerate(G.edges())))
