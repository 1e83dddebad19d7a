"""The chain of Theorem 2.1 at every grid point of many matroids, compiled, in 64-bit integers.

Points are listed one coordinate at a time. Fixing y_k halves two tables over the subsets of the
open coordinates: the room that the rank inequalities leave, and each element's chance of being
spanned. Points that share coordinates share that work, so most cost a few additions.

Nothing is cached on disk: numba would not notice an edit in a file that a kernel calls into.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, reduce
from typing import Any, TypeVar, cast

import numba
import numpy as np

from proofs_checks.evidence.rationals import INT64, Array, Rationals
from proofs_checks.universes.kernel.lanes import row_operations

F = TypeVar("F", bound=Callable[..., object])
u64 = np.uint64  # an unsigned index spares numba the test for a negative one
STUCK = 0  # the depth of a chain that never ends


def compiled(function: F) -> F:
    """Compile on first use."""
    return cast(F, numba.njit(nogil=True, error_model="numpy")(function))


@dataclass(frozen=True)
class Chains:
    """A row for each point x = b·y/grid."""

    ends: Array  # for each matroid, the row after its last
    y: Array
    layer: Array  # for each element, the i with e in N_i - N_{i+1}
    depth: Array  # the number of layers, or STUCK
    least: Rationals  # the least selectability of any element; 0 if stuck


def chains(ranks: Array, grid: int, b: Fraction, threshold: Fraction, whole: bool) -> Chains:
    """At every y of the base polytope, or the `whole` polytope, with denominator `grid`.

    An element joins S if it is spanned with probability above `threshold`. The paper's is b.
    """
    n = ranks.shape[1].bit_length() - 1
    step, D = (b / grid).as_integer_ratio()
    unit = D**n  # every probability is an integer up to this
    if unit >= INT64 or not 0 <= b <= 1 or grid > 127:
        raise OverflowError(f"b = {b} and denominator {grid} on {n} elements do not fit the kernel")
    most = int(_ways(n, grid, whole)[grid * ranks[:, -1].astype(int)].sum())
    lanes = max(8, n)
    y, layer = np.empty((most, lanes), np.int8), np.zeros((most, n), np.int8)
    ends, depth, least = (
        np.empty(len(ranks), int),
        np.empty(most, np.int8),
        np.empty(most, np.int64),
    )
    _walker(lanes)(ranks, grid, whole, step, D, int(threshold * unit), ends, y, layer, depth, least)
    count = ends[-1] if len(ends) else 0
    return Chains(
        ends, y[:count, :n], layer[:count], depth[:count], Rationals(least[:count], unit, unit)
    )


@cache
def _ways(n: int, grid: int, whole: bool) -> Array:
    """How many points of the cube have each sum, or at most that sum."""
    ways = reduce(np.convolve, [np.ones(grid + 1, dtype=np.int64)] * n)
    return ways.cumsum() if whole else ways


@cache
def _walker(lanes: int) -> Callable[..., None]:
    """The kernel for rows of this length. Row 0 of its table is scratch, and rows 2^k + A hold the
    chances of being spanned when the open coordinates, k of them, have the active set A."""
    mix, above = row_operations(lanes)

    @compiled
    def walk(
        ranks: Array, grid: int, whole: bool, step: int, D: int, limit: int,
        ends: Array, points: Array, layers: Array, depths: Array, leasts: Array,
    ) -> None:  # fmt: skip
        n, size, count = layers.shape[1], ranks.shape[1], u64(0)
        room, spanned = np.empty(2 * size, np.int64), np.zeros((2 * size, lanes), np.int64)
        y, sets, weights = (
            np.zeros(lanes, np.int64),
            np.empty(size, np.int64),
            np.empty(size, np.int64),
        )
        unit = D**n
        for m in range(len(ranks)):
            for A in range(size):
                room[size + A] = grid * ranks[m, A]
                for e in range(n):
                    spanned[u64(size + A), e] = (
                        ranks[m, u64(A | 1 << e)] == ranks[m, u64(A & ~(1 << e))]
                    )
            k, fresh = n - 1, True
            while k < n:
                half = 1 << k
                if not fresh:
                    y_k = y[u64(k)] + 1
                else:  # a point of the base polytope must leave the others no more than they hold
                    y_k = 0 if whole else room[u64(4 * half - 1)] - room[u64(3 * half - 1)]
                if y_k > room[u64(3 * half)]:
                    k, fresh = k + 1, False
                    continue
                y[u64(k)] = y_k
                if k:
                    for A in range(half, 2 * half):
                        room[u64(A)] = min(room[u64(A + half)], room[u64(A + 2 * half)] - y_k)
                        mix(spanned, A, D - step * y_k, A + half, step * y_k, A + 2 * half)
                    k, fresh = k - 1, True
                    continue
                mix(spanned, 1, D - step * y_k, 2, step * y_k, 3)
                depth, worst = 1, 0
                for e in range(lanes):
                    points[count, e] = y[e]
                    worst = max(worst, spanned[1, e])
                if worst > limit:
                    depth, worst = refine(
                        spanned, n, y, step, D, limit, layers, count, sets, weights
                    )
                depths[count], leasts[count] = depth, unit - worst
                count += u64(1)
                k, fresh = 0 if whole else 1, False  # on the base polytope, y_0 has one value
            ends[m] = count

    @compiled
    def refine(
        spanned: Array, n: int, y: Array, step: int, D: int, limit: int,
        layers: Array, row: Any, sets: Array, weights: Array,
    ) -> tuple[int, int]:  # fmt: skip
        """Finish a chain whose first round is in row 1. Returns its depth and largest span
        chance."""
        level, S, depth, worst = (1 << n) - 1, above(spanned, 1, limit), 0, 0
        while level:
            if S == level:
                return STUCK, D**n
            # Row 0 becomes the chance that S and the other active elements of `rest` span each e.
            rest, count, scale = level & ~S, 1, 1
            sets[0], weights[0] = (1 << n) + S, 1
            for e in range(n):
                yes = step * y[e] * (rest >> e & 1)
                if not yes:
                    scale *= D
                    continue
                for i in range(count):
                    sets[u64(count + i)], weights[u64(count + i)] = (
                        sets[i] + (1 << e),
                        weights[i] * yes,
                    )
                    weights[i] *= D - yes
                count *= 2
            mix(spanned, 0, 0, 0, 0, 0)
            for i in range(count):
                mix(spanned, 0, 1, 0, scale * weights[i], sets[i])
            more = above(spanned, 0, limit) & rest
            if more:
                S |= more
                continue
            for e in range(n):
                layers[row, e] += S >> e & 1
                worst = max(worst, spanned[0, e] * (rest >> e & 1))
            level, S, depth = S, 0, depth + 1
        return depth, worst

    return walk
