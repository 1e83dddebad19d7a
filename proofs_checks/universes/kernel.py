"""The chain of Theorem 2.1 at every grid point of many matroids, compiled, in 64-bit integers.

Points are listed one coordinate at a time. Fixing y_k halves two tables over the subsets of the
open coordinates: the room that the rank inequalities leave, and each element's chance of being
spanned. Points that share coordinates share that work, so most cost a few additions.

Nothing is cached on disk: numba would not notice an edit in a file that a kernel calls into.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeVar, cast

import numba
import numpy as np

from proofs_checks.evidence.rationals import INT64, Array, Rationals

F = TypeVar("F", bound=Callable[..., object])
STUCK = 0  # the depth of a chain that never ends


def compiled(function: F) -> F:
    """Compile on first use."""
    return cast(F, numba.njit(nogil=True, error_model="numpy")(function))


@dataclass(frozen=True)
class Chains:
    """A row for each point x = b·y/grid."""

    matroid: Array  # the row of the table of ranks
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
    ways = np.ones(1, dtype=np.int64)  # how many points of the cube have each sum
    for _ in range(n):
        ways = np.convolve(ways, np.ones(grid + 1, dtype=np.int64))
    most = int((ways.cumsum() if whole else ways)[grid * ranks[:, -1].astype(int)].sum())
    y, layer = np.empty((most, n), np.int8), np.zeros((most, n), np.int8)
    owner, depth, worst = (
        np.empty(most, np.int32),
        np.empty(most, np.int8),
        np.empty(most, np.int64),
    )
    limit = int(threshold * unit)
    count = _walk(ranks, grid, whole, step, D, limit, owner, y, layer, depth, worst)
    least = Rationals(unit - worst[:count], unit, unit)
    return Chains(owner[:count], y[:count], layer[:count], depth[:count], least)


@compiled
def _walk(
    ranks: Array, grid: int, whole: bool, step: int, D: int, limit: int,
    owner: Array, points: Array, layers: Array, depths: Array, worsts: Array,
) -> int:  # fmt: skip
    n, size, count = points.shape[1], ranks.shape[1], 0
    # The tables over the subsets A of k open coordinates stand at the rows 2^k + A.
    room, spanned = np.empty(2 * size, np.int64), np.empty((2 * size, n), np.int64)
    flat = spanned.reshape(-1)
    y, p = np.zeros(n, np.int64), np.empty(n, np.int64)
    sets, weights = np.empty(size, np.int64), np.empty(size, np.int64)
    for m in range(len(ranks)):
        for A in range(size):
            room[size + A] = grid * ranks[m, A]
            for e in range(n):
                spanned[size + A, e] = ranks[m, A | 1 << e] == ranks[m, A & ~(1 << e)]
        k, fresh = n - 1, True
        while k < n:
            half = 1 << k
            if fresh:  # a point of the base polytope must leave the others no more than they hold
                y[k] = 0 if whole else room[4 * half - 1] - room[3 * half - 1]
            else:
                y[k] += 1
            if y[k] > room[3 * half]:
                k, fresh = k + 1, False
                continue
            for A in range(half, 2 * half):
                room[A] = min(room[A + half], room[A + 2 * half] - y[k])
            yes, width = step * y[k], half * n
            for i in range(width, 2 * width):
                flat[i] = (D - yes) * flat[i + width] + yes * flat[i + 2 * width]
            fresh = k > 0
            if fresh:
                k -= 1
                continue
            S, worst, depth = 0, 0, 1
            for e in range(n):
                points[count, e] = y[e]
                S |= (spanned[1, e] > limit) << e
                worst = max(worst, spanned[1, e])
            if S:
                depth, worst = _refine(
                    spanned[size:], S, y, step, D, limit, layers[count], p, sets, weights
                )
            owner[count], depths[count], worsts[count] = m, depth, worst
            count += 1
    return count


@compiled
def _refine(
    spanned: Array, S: int, y: Array, step: int, D: int, limit: int,
    layer: Array, p: Array, sets: Array, weights: Array,
) -> tuple[int, int]:  # fmt: skip
    """Finish a chain whose first round gave S. Returns its depth and its largest span chance."""
    n = len(y)
    level, depth, worst = (1 << n) - 1, 0, 0
    while level:
        if S == level:
            return STUCK, D**n
        rest, more = level & ~S, 0
        _span_chances(spanned, rest, S, y, step, D, p, sets, weights)
        for e in range(n):
            more |= (p[e] > limit) << e & rest
        if more:
            S |= more
            continue
        for e in range(n):
            if rest >> e & 1:
                layer[e], worst = depth, max(worst, p[e])
        level, S, depth = S, 0, depth + 1
    return depth, worst


@compiled
def _span_chances(
    spanned: Array, rest: int, S: int, y: Array, step: int, D: int,
    p: Array, sets: Array, weights: Array,
) -> None:  # fmt: skip
    """Set p[e] to the chance that S and the other active elements of `rest` span e."""
    n, count, scale = len(y), 1, 1
    sets[0], weights[0] = S, 1
    for e in range(n):
        if rest >> e & 1 and y[e]:
            for i in range(count):
                sets[count + i], weights[count + i] = sets[i] | 1 << e, weights[i] * step * y[e]
                weights[i] *= D - step * y[e]
            count *= 2
        else:
            scale *= D
    p[:] = 0
    for i in range(count):
        for e in range(n):
            p[e] += scale * weights[i] * spanned[sets[i], e]
