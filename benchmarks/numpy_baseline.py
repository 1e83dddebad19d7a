"""The chain of Theorem 2.1 in floats, with NumPy and a table of spans. Sets are bitmasks.

Both versions take one matroid's table of ranks and its points x, one to a row. They return the
layer of each element at each point.
"""

from collections import deque
from typing import Any, NamedTuple

import numpy as np

TIE = 1e-12  # floats cannot tell "exactly b" from "just above"


def span_table(ranks: Any) -> Any:
    """Row A, column e: whether A − e spans e."""
    n = len(ranks).bit_length() - 1
    sets = np.arange(len(ranks))[:, None]
    singletons = 1 << np.arange(n)
    return (ranks[sets | singletons] == ranks[sets & ~singletons]).astype(float)


def one_by_one(ranks: Any, points: Any, b: float) -> Any:
    """One point at a time, vectorised over the 2^n active sets and the elements."""
    spanned = span_table(ranks)
    sets = np.arange(len(ranks))
    singletons = 1 << np.arange(points.shape[1])
    ground = len(ranks) - 1
    is_member = (sets[:, None] & singletons) > 0
    layers = np.zeros(points.shape, dtype=np.int8)
    for x, layer in zip(points, layers, strict=True):
        weights = np.where(is_member, x, 1 - x).prod(axis=1)
        N_i = ground
        S = 0
        spanned_given_S = spanned
        while N_i:
            likely_spanned = int(singletons @ (weights @ spanned_given_S > b + TIE))
            joining = likely_spanned & N_i & ~S
            if joining:
                S |= joining
            elif S:
                layer += (S & singletons) > 0
                N_i = S
                S = 0
            else:
                break
            spanned_given_S = spanned[(sets & N_i) | S]
    return layers


class Group(NamedTuple):
    """Points whose chains agree so far."""

    rows: Any
    N_i: int
    S: int


def batched(ranks: Any, points: Any, b: float) -> Any:
    """Vectorised over all points of a matroid too: a round is one product of matrices."""
    spanned = span_table(ranks)
    sets = np.arange(len(ranks))
    singletons = 1 << np.arange(points.shape[1])
    ground = len(ranks) - 1
    weights = outcome_weights(points)
    layers = np.zeros(points.shape, dtype=np.int8)
    waiting = deque([Group(np.arange(len(points)), N_i=ground, S=0)])
    while waiting:
        rows, N_i, S = waiting.popleft()
        weights_of_group = weights if len(rows) == len(points) else weights[:, rows]
        chances = spanned[(sets & N_i) | S].T @ weights_of_group
        joining_at_point = (singletons @ (chances > b + TIE)) & N_i & ~S
        for joining in np.unique(joining_at_point).tolist():
            if joining:
                waiting.append(Group(rows[joining_at_point == joining], N_i, S | joining))
            elif S:
                settled = rows[joining_at_point == 0]
                layers[settled] += (S & singletons) > 0
                waiting.append(Group(settled, N_i=S, S=0))
    return layers


def outcome_weights(points: Any) -> Any:
    """Row A, column p: the chance that R = A at point p."""
    count, n = points.shape
    weights = np.empty((1 << n, count))
    weights[0] = 1
    for e, x_e in enumerate(np.ascontiguousarray(points.T)):
        filled = 1 << e
        without_e = weights[:filled]
        with_e = weights[filled : 2 * filled]
        np.multiply(without_e, x_e, out=with_e)
        without_e -= with_e
    return weights
