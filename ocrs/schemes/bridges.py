"""How often each edge of a graph is spanned by the other active ones: a compiled bridge search.

An inactive edge is spanned if active edges connect its ends. The ends of an active edge are always
connected, and it is spanned unless it is a bridge. One depth-first search for each sample finds
both the components and, by Tarjan's rule, the bridges.

Edge e consists of two arcs: 2e leaves its first end, and 2e + 1 its second. So `arc >> 1` is an
arc's edge, and `arc ^ 1` is the arc that runs the other way. The search keeps these arrays:

    tail[arc]           the vertex that the arc leaves
    first_arc[u]        the head of a linked list: the active arcs out of u that are still untried
    next_arc[arc]       the rest of that list
    found_at[u]         the time at which the search reached u
    low[u]              the earliest such time that one edge leads back to, from u or below it
    entry_arc[u]        the arc by which the search reached u; it stands in for a stack
    root[u, sample]     the vertex at which the search of u's component began

Nothing is cleared between samples. A search uses up its lists, and the clock keeps running, so a
vertex is new if its time is from an earlier sample. These loops are hot, and stay tight.
"""

from typing import Any

import numpy as np
from numba import njit

NO_ARC = -1


def count_spanned_edges(ends: Any, vertices: int, draws: Any) -> Any:
    """For each edge, the number of samples in which the other active edges connect its ends.

    `ends[e]` holds two numbers below `vertices`. `draws[sample, e]` says whether e is active, and
    the edges past the last column never are.
    """
    root, times_a_bridge = _search(ends, vertices, draws)
    return _times_connected(ends, root) - times_a_bridge


@njit  # type: ignore[untyped-decorator]
def _search(ends: Any, vertices: int, draws: Any) -> tuple[Any, Any]:
    """The array `root`, and for each edge the number of samples in which it is a bridge."""
    edges = len(ends)
    samples, columns = draws.shape
    tail = ends.ravel()
    first_arc = np.full(vertices, NO_ARC, np.int32)
    next_arc = np.empty(2 * edges, np.int32)
    found_at = np.zeros(vertices, np.int64)
    low = np.empty(vertices, np.int64)
    entry_arc = np.empty(vertices, np.int32)
    root = np.empty((vertices, samples), np.int32)
    for u in range(vertices):
        root[u] = u
    active_edges = np.empty(edges, np.int32)
    times_a_bridge = np.zeros(edges, np.int64)
    clock = 0

    for sample in range(samples):
        sample_began = clock

        # List the active edges. An `if` on a coin would be mispredicted, so each edge is written,
        # and the next one overwrites it unless it is active.
        active_count = 0
        for e in range(columns):
            active_edges[active_count] = e
            active_count += draws[sample, e]

        for i in range(active_count):
            for side in range(2):
                arc = 2 * active_edges[i] + side
                next_arc[arc] = first_arc[tail[arc]]
                first_arc[tail[arc]] = arc

        for i in range(active_count):
            start = tail[2 * active_edges[i]]
            if found_at[start] > sample_began:
                continue
            clock += 1
            found_at[start] = low[start] = clock
            entry_arc[start] = NO_ARC
            u = start
            while first_arc[u] >= 0 or u != start:
                arc = first_arc[u]
                if arc < 0:  # u is finished, so go back to its parent
                    parent = tail[entry_arc[u]]
                    is_bridge = low[u] > found_at[parent]
                    times_a_bridge[entry_arc[u] >> 1] += is_bridge
                    low[parent] = min(low[parent], low[u])
                    u = parent
                    continue
                first_arc[u] = next_arc[arc]
                reverse_arc = arc ^ 1
                v = tail[reverse_arc]
                if found_at[v] <= sample_began:  # v is new, so go on from there
                    clock += 1
                    found_at[v] = low[v] = clock
                    root[v, sample] = start
                    entry_arc[v] = arc
                    u = v
                elif reverse_arc != entry_arc[u]:
                    low[u] = min(low[u], found_at[v])
    return root, times_a_bridge


@njit  # type: ignore[untyped-decorator]
def _times_connected(ends: Any, root: Any) -> Any:
    """For each edge, the number of samples in which its ends lie in one component."""
    times = np.zeros(len(ends), np.int64)
    for e in range(len(ends)):
        roots_of_u, roots_of_v = root[ends[e, 0]], root[ends[e, 1]]
        connected = 0
        for sample in range(len(roots_of_u)):
            connected += roots_of_u[sample] == roots_of_v[sample]
        times[e] = connected
    return times
