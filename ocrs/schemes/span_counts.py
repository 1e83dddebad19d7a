"""How often each element is spanned by the other active ones, in many samples at once."""

from collections import Counter
from collections.abc import Sequence
from functools import singledispatch
from typing import Any

import numpy as np
from numba import njit

from ocrs.constraints.graphic import GraphicMatroid
from ocrs.constraints.laminar import TOP, LaminarMatroid
from ocrs.constraints.matroid import Matroid
from ocrs.exact.subsets import Element
from ocrs.schemes.chain import Subset


@singledispatch
def span_counts(matroid: Matroid, rest: Sequence[Element], S: Subset, draws: Any) -> Any:
    """For each e of `rest`: the rows of `draws` in which S and the other active elements span e."""
    hits = np.zeros(len(rest), dtype=np.int64)
    for row, times in Counter(map(bytes, draws)).items():
        active = [e for e, yes in zip(rest, row, strict=True) if yes]
        everything = matroid.packed([*S, *active])
        for i, (e, yes) in enumerate(zip(rest, row, strict=True)):
            others = matroid.packed([*S, *(g for g in active if g != e)]) if yes else everything
            hits[i] += times * (not others.fits(e))
    return hits


@span_counts.register
def _laminar(matroid: LaminarMatroid, rest: Sequence[Element], S: Subset, draws: Any) -> Any:
    homes, active = np.array([matroid.home.get(e, TOP) for e in rest]), draws.T
    parts = len(matroid.parts)
    wanted = np.zeros((parts + 1, len(draws)), dtype=np.int32)  # the last row stands for TOP
    np.add.at(wanted, [matroid.home.get(e, TOP) for e in S], 1)
    for home, row in zip(homes, active, strict=True):
        wanted[home] += row
    for part in reversed(range(parts)):
        wanted[matroid.parent[part]] += np.minimum(wanted[part], matroid.parts[part][1])
    # An idle e is spanned if a part around it is full. An active one, if a part is overfull:
    # taking e out then leaves the innermost such part full.
    excess = np.full_like(wanted, -1)
    for part, (_, capacity) in enumerate(matroid.parts):
        excess[part] = np.maximum(wanted[part] - capacity, excess[matroid.parent[part]])
    return (excess[homes] >= active).sum(axis=1)


@span_counts.register
def _graphic(matroid: GraphicMatroid, rest: Sequence[Element], S: Subset, draws: Any) -> Any:
    ends = matroid.numbered[[matroid.index[e] for e in (*rest, *S)]]
    return _not_bridges(*_contracted(ends, len(rest)), draws)


def _contracted(ends: Any, kept: int) -> tuple[Any, int]:
    """The first `kept` edges, once the others are contracted; and the number of vertices left."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    size = ends.max() + 1
    taken = coo_array((np.ones(len(ends) - kept), tuple(ends[kept:].T)), shape=(size, size))
    merged = connected_components(taken, directed=False)[1][ends[:kept]]
    vertices, renamed = np.unique(merged, return_inverse=True)
    return renamed.reshape(-1, 2).astype(np.int32), len(vertices)


@njit  # type: ignore[untyped-decorator]
def _not_bridges(ends: Any, n: int, draws: Any) -> Any:
    """An idle edge is spanned if its ends are connected; an active one, if it is no bridge."""
    m, flat = len(ends), ends.ravel()
    hits, active = np.zeros(m, np.int64), np.empty(m + 1, np.int32)
    first, following = np.empty(n, np.int32), np.empty(2 * m, np.int32)
    rank, low, root = np.empty(n, np.int32), np.empty(n, np.int32), np.empty(n, np.int32)
    entry = np.empty(n, np.int32)  # the half-edge by which the search came to each vertex
    for row in draws:
        count = clock = 0
        for e in range(m):
            active[count] = e
            count += row[e]
        first[:], rank[:] = -1, -1
        for e in active[:count]:
            for end in range(2 * e, 2 * e + 2):
                following[end], first[flat[end]] = first[flat[end]], end
        for start in range(n):
            if rank[start] >= 0:
                continue
            u = start
            rank[u], low[u], root[u], entry[u] = clock, clock, start, -2
            while first[u] >= 0 or u != start:
                half = first[u]
                if half < 0:  # u is finished
                    parent = flat[entry[u]]
                    hits[entry[u] >> 1] -= low[u] > rank[parent]
                    low[parent] = min(low[parent], low[u])
                    u = parent
                    continue
                first[u] = following[half]
                v = flat[half ^ 1]
                if rank[v] < 0:
                    clock += 1
                    rank[v], low[v], root[v], entry[v] = clock, clock, start, half
                    u = v
                elif half ^ 1 != entry[u]:
                    low[u] = min(low[u], rank[v])
        for e in range(m):
            hits[e] += root[ends[e, 0]] == root[ends[e, 1]]
    return hits
