"""All small graphs and knapsacks, and all small constraints of the paper's three kinds."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import combinations, combinations_with_replacement, permutations

import networkx as nx

from ocrs import (
    Constraint,
    Intersection,
    Knapsack,
    Matching,
    Matroid,
    OracleMatroid,
    PartitionMatroid,
    UniformMatroid,
)
from ocrs.exact.subsets import mask
from proofs_checks.universes.catalogue import matroids_on
from proofs_checks.universes.families import relabelled
from proofs_checks.universes.grids import comma_separated, fractions, inequalities

SIZES = fractions("1/3 1/2 1")
KINDS_IN_WORDS = (
    f"loopless matroid, loopless multigraph and knapsack with sizes in {comma_separated(SIZES)}"
)
PAIRS_IN_WORDS = "each pair of them on 2 elements, and of two matroids, a path and a knapsack on 3"


def _matching(edges: Iterable[Sequence[int]]) -> Matching:
    return Matching({i: edge[:2] for i, edge in enumerate(edges)})


@cache
def graphs(vertices: int) -> tuple[Matching, ...]:
    """The simple graphs with an edge on at most this many vertices (7 or fewer), fewest first.

    Isolated vertices change nothing, so each graph comes once, padded to `vertices`.
    """
    atlas = (G for G in nx.graph_atlas_g() if len(G) == vertices and G.number_of_edges())
    return tuple(_matching(G.edges) for G in atlas)


@cache
def multigraphs(edges: int) -> tuple[Matching, ...]:
    """The loopless multigraphs with this many edges and no isolated vertex, up to isomorphism.

    >>> [len(multigraphs(m)) for m in range(1, 5)]
    [1, 3, 8, 23]
    """
    found: list[nx.MultiGraph] = []
    for smaller in [[*G.ends.values()] for G in multigraphs(edges - 1)] if edges > 1 else [[]]:
        used = len({end for edge in smaller for end in edge})
        for u, v in combinations(range(used + 2), 2):
            if v <= used or u == used:  # new vertices take the next free numbers
                G = nx.MultiGraph([*smaller, (u, v)])
                if not any(
                    nx.faster_could_be_isomorphic(G, H) and nx.is_isomorphic(G, H) for H in found
                ):
                    found.append(G)
    return tuple(_matching(G.edges) for G in found)


def multigraphs_up_to(edges: int) -> list[Matching]:
    """The same, with 1 to this many edges."""
    return [graph for m in range(1, edges + 1) for graph in multigraphs(m)]


def knapsacks_on(n: int, sizes: Sequence[Fraction]) -> list[Knapsack]:
    """The knapsacks of n items with these sizes, up to the order of the items."""
    return [Knapsack(choice) for choice in combinations_with_replacement(sizes, n)]


@cache
def constraints_on(n: int) -> tuple[Constraint, ...]:
    """Every constraint of `KINDS_IN_WORDS` on n elements, up to isomorphism."""
    return (*matroids_on(n), *multigraphs(n), *knapsacks_on(n, SIZES))


def constraints_up_to(n: int) -> list[Constraint]:
    """The same, on 1 to n elements."""
    return [constraint for size in range(1, n + 1) for constraint in constraints_on(size)]


def relabellings(constraint: Constraint) -> Iterator[Constraint]:
    """The constraint under every naming of its elements that gives other inequalities."""
    seen = set()
    for image in permutations(constraint.elements):
        renamed = _renamed(constraint, image)
        key = frozenset(
            (frozenset(row.weights.items()), row.bound) for row in inequalities(renamed)
        )
        if key not in seen:
            seen.add(key)
            yield renamed


def _renamed(constraint: Constraint, image: Sequence[int]) -> Constraint:
    elements = constraint.elements
    match constraint:
        case Matching():
            return Matching({e: constraint.ends[image.index(e)] for e in elements})
        case Knapsack():
            return Knapsack([constraint.sizes[image.index(e)] for e in elements])
        case Matroid():
            independent = relabelled(constraint.sets(elements), image)
            return OracleMatroid(elements, lambda S: mask(S) in independent)
    raise TypeError(f"cannot rename a {type(constraint).__name__}")


def pairs(constraints: Sequence[Constraint]) -> list[tuple[Constraint, Constraint]]:
    """Every unordered pair, with the second under every naming of the elements."""
    namings = {id(constraint): list(relabellings(constraint)) for constraint in constraints}
    both = combinations_with_replacement(constraints, 2)
    return [(first, renamed) for first, second in both for renamed in namings[id(second)]]


@cache
def intersections_on(n: int) -> tuple[Constraint, ...]:
    """The pairs of `PAIRS_IN_WORDS` on 2 or 3 elements."""
    kinds = (
        UniformMatroid(range(3), 2),
        PartitionMatroid([([0, 1], 1), ([2], 1)]),
        Matching({0: "st", 1: "tu", 2: "uv"}),
        Knapsack(SIZES),
    )
    return tuple(Intersection(*pair) for pair in pairs(kinds if n == 3 else constraints_on(n)))
