"""The chain of Theorem 2.1 at every grid point of many matroids.

This is the kernel's front: it makes sure that the numbers fit, and sets aside the results' memory.
The compiled code is in `walk`.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import cache, reduce

import numpy as np

from proofs_checks.evidence.rationals import INT64_LIMIT, Array, Rationals
from proofs_checks.universes.kernel.walk import STUCK, compile_walk

__all__ = ["STUCK", "Chains", "chains"]

FEWEST_LANES = 8  # all matroids on up to 8 elements share one compiled walk
LARGEST_DENOMINATOR = np.iinfo(np.int8).max  # a coordinate of y is kept in one byte


@dataclass(frozen=True)
class Chains:
    """The chains of several matroids. Each array but `ends` has a row for each point."""

    ends: Array  # for each matroid, the row after its last point
    y: Array  # the point is x = b·y/denominator
    layer: Array  # for each element e, the i with e in N_i - N_{i+1}
    depth: Array  # the number of layers, or STUCK if the chain never ends
    least: Rationals  # the least selectability of any element; 0 if the chain never ends


def chains(ranks: Array, denominator: int, b: Fraction, threshold: Fraction, whole: bool) -> Chains:
    """The chains at x = b·y, for every y of the base polytope with this denominator.

    `ranks` has a row for each matroid. With `whole`, y ranges over the whole matroid polytope.
    An element joins S if it is spanned with probability above `threshold`. The paper's is b.
    """
    n = ranks.shape[1].bit_length() - 1
    step, D = (b / denominator).as_integer_ratio()
    certain = D**n  # every probability is a numerator over this
    if certain >= INT64_LIMIT or not 0 <= b <= 1 or denominator > LARGEST_DENOMINATOR:
        raise OverflowError(
            f"b = {b} and denominator {denominator} on {n} elements do not fit the kernel"
        )

    # The walk checks no bounds, so there is a row for each point of the cube whose sum is right.
    full_sums = denominator * ranks[:, -1].astype(int)
    capacity = int(_cube_points_by_sum(n, denominator, at_most=whole)[full_sums].sum())
    lanes = max(FEWEST_LANES, n)
    ends = np.empty(len(ranks), int)
    y = np.empty((capacity, lanes), np.int8)
    layer = np.zeros((capacity, n), np.int8)
    depth = np.empty(capacity, np.int8)
    least = np.empty(capacity, np.int64)

    walk = compile_walk(lanes)
    walk(ranks, denominator, whole, step, D, int(threshold * certain), ends, y, layer, depth, least)

    count = ends[-1] if len(ends) else 0
    return Chains(
        ends=ends,
        y=y[:count, :n],
        layer=layer[:count],
        depth=depth[:count],
        least=Rationals(least[:count], certain),
    )


@cache
def _cube_points_by_sum(n: int, denominator: int, at_most: bool) -> Array:
    """Entry s counts the points of {0, ..., denominator}^n whose sum is s, or `at_most` s."""
    one_coordinate = np.ones(denominator + 1, dtype=np.int64)
    counts = reduce(np.convolve, [one_coordinate] * n)
    return counts.cumsum() if at_most else counts
