"""How often each element is spanned by the other active ones, in many samples at once."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial, singledispatch
from typing import Any

import numpy as np
from numba import njit
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from ocrs.constraints.graphic import GraphicMatroid
from ocrs.constraints.laminar import NO_PART, LaminarMatroid
from ocrs.constraints.matroid import Matroid
from ocrs.exact.subsets import Element
from ocrs.schemes.chain import Subset

Count = Callable[[Any], Any]
"""From samples, one to a row, to a count for each element. Elements past the last column are
idle."""


@singledispatch
def span_counter(matroid: Matroid, rest: Sequence[Element], S: Subset) -> Count:
    """Counts, for each e of `rest`, the samples in which S and the other active elements span e."""

    def count(draws: Any) -> Any:
        hits = np.zeros(len(rest), dtype=np.int64)
        for row, times in Counter(map(bytes, draws)).items():
            active = {e: None for e, yes in zip(rest, row, strict=False) if yes}
            everything = matroid.packed([*S, *active])
            for i, e in enumerate(rest):
                others = (
                    matroid.packed([*S, *(g for g in active if g != e)])
                    if e in active
                    else everything
                )
                hits[i] += times * (not others.fits(e))
        return hits

    return count


@span_counter.register
def _laminar(matroid: LaminarMatroid, rest: Sequence[Element], S: Subset) -> Count:
    size = len(matroid.parts) + 1  # the last row stands for NO_PART
    homes, taken = (
        np.array([matroid.home.get(e, NO_PART) % size for e in own], int) for own in (rest, S)
    )

    def count(draws: Any) -> Any:
        active = np.zeros((len(rest), len(draws)), dtype=np.int32)
        active[: draws.shape[1]] = draws.T
        wanted = (
            csr_array((np.ones_like(homes), (homes, range(len(rest)))), (size, len(rest))) @ active
        )
        wanted += np.bincount(taken, minlength=size)[:, None]
        for part in reversed(range(size - 1)):
            wanted[matroid.parent[part]] += np.minimum(wanted[part], matroid.parts[part][1])
        # An idle e is spanned if a part around it is full. An active one, if a part is overfull:
        # taking e out then leaves the outermost such part full.
        excess = np.full_like(wanted, -1)
        for part, (_, capacity) in enumerate(matroid.parts):
            excess[part] = np.maximum(wanted[part] - capacity, excess[matroid.parent[part]])
        return (excess[homes] >= active).sum(axis=1)

    return count


@span_counter.register
def _graphic(matroid: GraphicMatroid, rest: Sequence[Element], S: Subset) -> Count:
    ends = matroid.numbered[[matroid.index[e] for e in (*rest, *S)]]
    return partial(_not_bridges, *_contracted(ends, len(rest)))


def _contracted(ends: Any, kept: int) -> tuple[Any, int]:
    """The first `kept` edges, once the others are contracted; and the number of vertices left."""
    size = ends.max() + 1
    taken = csr_array((np.ones(len(ends) - kept), tuple(ends[kept:].T)), shape=(size, size))
    merged = connected_components(taken, directed=False)[1][ends[:kept]]
    vertices, renamed = np.unique(merged, return_inverse=True)
    return renamed.reshape(-1, 2).astype(np.int32), len(vertices)


@njit  # type: ignore[untyped-decorator]
def _not_bridges(ends: Any, n: int, draws: Any) -> Any:
    """An idle edge is spanned if its ends are connected; an active one, if it is no bridge."""
    m, flat = len(ends), ends.ravel()
    hits, active = np.zeros(m, np.int64), np.empty(m + 1, np.int32)
    first, following = np.full(n, -1, np.int32), np.empty(2 * m, np.int32)
    rank, low = np.zeros(n, np.int64), np.empty(n, np.int64)
    entry = np.empty(n, np.int32)  # the half-edge by which the search came to each vertex
    root, clock = np.empty((n, len(draws)), np.int32), 0
    for u in range(n):
        root[u] = u
    for sample in range(len(draws)):
        count, begun = 0, clock  # a vertex is new if its rank is from an earlier sample
        for e in range(draws.shape[1]):
            active[count] = e
            count += draws[sample, e]
        for i in range(2 * count):
            end = 2 * active[i >> 1] + (i & 1)
            following[end] = first[flat[end]]
            first[flat[end]] = end
        for i in range(count):
            u = start = flat[2 * active[i]]
            if rank[u] > begun:
                continue
            clock += 1
            rank[u], low[u], entry[u] = clock, clock, -2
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
                if rank[v] <= begun:
                    clock += 1
                    rank[v], low[v], root[v, sample], entry[v] = clock, clock, start, half
                    u = v
                elif half ^ 1 != entry[u]:
                    low[u] = min(low[u], rank[v])
    for e in range(m):
        left, right, same = root[ends[e, 0]], root[ends[e, 1]], 0
        for sample in range(len(draws)):
            same += left[sample] == right[sample]
        hits[e] += same
    return hits
