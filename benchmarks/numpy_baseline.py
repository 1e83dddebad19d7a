"""The chain in floats, with NumPy and a table of spans. Each returns the layer of every element."""

from typing import Any

import numpy as np

TIE = 1e-12  # floats cannot tell "exactly b" from "just above"


def span_table(ranks: Any) -> Any:
    """Row A, column e: whether A − e spans e."""
    sets, singles = np.arange(len(ranks))[:, None], 1 << np.arange(len(ranks).bit_length() - 1)
    return (ranks[sets | singles] == ranks[sets & ~singles]).astype(float)


def one_by_one(ranks: Any, points: Any, b: float) -> Any:
    """Vectorised over the 2^n active sets and the elements."""
    spanned, n = span_table(ranks), points.shape[1]
    sets, singles = np.arange(len(ranks)), 1 << np.arange(n)
    holds, layers = (sets[:, None] & singles) > 0, np.zeros(points.shape, dtype=np.int8)
    for x, layer in zip(points, layers, strict=True):
        weights = np.where(holds, x, 1 - x).prod(axis=1)
        level, S, table = len(ranks) - 1, 0, spanned
        while level:
            if more := int(singles @ (weights @ table > b + TIE)) & level & ~S:
                S |= more
            elif not S:
                break
            else:
                layer += (S & singles) > 0
                level, S = S, 0
            table = spanned[sets & level | S]
    return layers


def batched(ranks: Any, points: Any, b: float) -> Any:
    """Vectorised over all points of a matroid too: a round is one product of matrices."""
    spanned, (count, n) = span_table(ranks), points.shape
    sets, singles = np.arange(len(ranks)), 1 << np.arange(n)
    weights = np.empty((len(ranks), count))
    weights[0] = 1
    for e, x in enumerate(np.ascontiguousarray(points.T)):
        np.multiply(weights[: 1 << e], x, out=weights[1 << e : 2 << e])
        weights[: 1 << e] -= weights[1 << e : 2 << e]
    layers, groups = np.zeros(points.shape, dtype=np.int8), [(np.arange(count), len(ranks) - 1, 0)]
    for rows, level, S in groups:
        chances = spanned[sets & level | S].T @ (
            weights if len(rows) == count else weights[:, rows]
        )
        found = singles @ (chances > b + TIE) & level & ~S
        for more in np.unique(found).tolist():
            if more:
                groups.append((rows[found == more], level, S | more))
            elif S:
                layers[rows[found == 0]] += (S & singles) > 0
                groups.append((rows[found == 0], S, 0))
    return layers
