"""The compiled walk through a matroid's grid points, which builds the chain at each of them.

The walk fixes the coordinates of y one at a time, from y_{n-1} down to y_0, and then backtracks
as an odometer does. A coordinate that is not fixed yet is *open*. Two tables sum up all that
matters about the fixed ones, for each set A of open coordinates:

    room[A]         the most that y(A) may be, by the rank inequalities
    spanned[A, e]   Pr[e ∈ span(R - e)], given that A is the set of active open elements

Memory layout
-------------
Both tables have a block of 2^k rows for each number k of open coordinates. It begins at row 2^k,
so the blocks lie end to end, and `row_of(k, A)` is 2^k + A. With three elements:

    row    |    0    |  1  |  2    3  |  4    5    6    7    |  8   9  ...    15    |
    A      |         |  ∅  |  ∅   {0} |  ∅   {0}  {1}  {0,1} |  ∅  {0} ... {0,1,2}  |
    open   | scratch | none|   y_0    |       y_0, y_1       |    y_0, y_1, y_2     |
                        <- fix y_0   <- fix y_1             <- fix y_2

The last block comes from the matroid's ranks. Fixing y_k fills block k from block k + 1: the row
of A merges the rows of A and of A + k. The larger blocks stay as they are, so points that share
coordinates share that work, and most points cost a few additions. Once y_0 is fixed, row 1 of
`spanned` holds each element's chance of being spanned by R(x).

Numbers
-------
All are 64-bit integers. y holds numerators over `denominator`, and so does `room`. The point is
x_e = step·y_e/D, so the chances in block k are numerators over D^(n-k). A row of `spanned` has
`lanes` ≥ n entries, and those past the last element stay 0.

Nothing is cached on disk: numba would not notice an edit in a file that the walk calls into.
"""

from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar, cast

import numba
import numpy as np

from ocrs.exact.subsets import Mask
from proofs_checks.evidence.rationals import Array
from proofs_checks.universes.kernel.lanes import row_operations

Function = TypeVar("Function", bound=Callable[..., object])

STUCK = 0  # the depth of a chain that never ends
SCRATCH_ROW = 0
ALL_FIXED_ROW = 1  # the one row of the block with no open coordinate

unsigned = np.uint64  # an unsigned index spares numba the test for a negative one


def compiled(function: Function) -> Function:
    """Compile on first use. LLVM inlines the small functions into their callers."""
    return cast(Function, numba.njit(nogil=True, error_model="numpy")(function))


@compiled
def singleton(e: int) -> Mask:
    """The set {e}."""
    return 1 << e


@compiled
def elements_below(k: int) -> Mask:
    """The set {0, ..., k - 1}."""
    return (1 << k) - 1


@compiled
def indicator(A: Mask, e: int) -> int:
    """1 if e is in A, and 0 if not."""
    return (A >> e) & 1


@compiled
def block_size(k: int) -> int:
    """The number of rows in the block for k open coordinates."""
    return 1 << k


@compiled
def row_of(k: int, A: Mask) -> Any:
    """The row of the set A in the block for k open coordinates."""
    block_start = 1 << k
    return unsigned(block_start + A)


@compiled
def fill_last_block(room: Array, spanned: Array, ranks: Array, n: int, denominator: int) -> None:
    """Fill the block in which all n coordinates are open, from one matroid's ranks."""
    for A in range(block_size(n)):
        row = row_of(n, A)
        room[row] = denominator * ranks[A]
        for e in range(n):
            rank_with_e = ranks[unsigned(A | singleton(e))]
            rank_without_e = ranks[unsigned(A & ~singleton(e))]
            spanned[row, e] = rank_with_e == rank_without_e


@compiled
def least_in_base_polytope(room: Array, k: int) -> Any:
    """The least y_k from which the other open coordinates can still reach the full rank."""
    room_of_all = room[row_of(k + 1, elements_below(k + 1))]
    room_of_others = room[row_of(k + 1, elements_below(k))]
    return room_of_all - room_of_others


@compiled
def largest_in_polytope(room: Array, k: int) -> Any:
    """The largest y_k that the rank inequalities allow."""
    return room[row_of(k + 1, singleton(k))]


@cache
def compile_walk(lanes: int) -> Callable[..., None]:
    """The walk, for rows of this many entries.

    Its functions take plain arrays and integers rather than records, to keep the loops tight.
    """
    mix, above = row_operations(lanes)

    @compiled
    def walk(
        ranks: Array,
        denominator: int,
        whole: bool,
        step: int,
        D: int,
        threshold: int,
        ends: Array,
        points: Array,
        layers: Array,
        depths: Array,
        least_selectabilities: Array,
    ) -> None:
        """Visit each point of each matroid, and fill the last five arrays for `Chains`."""
        n = layers.shape[1]
        certain = D**n
        room = np.empty(2 * block_size(n), np.int64)
        spanned = np.zeros((2 * block_size(n), lanes), np.int64)
        y = np.zeros(lanes, np.int64)
        outcomes = np.empty(block_size(n), np.int64)  # these two are work space for `finish_chain`
        weights = np.empty(block_size(n), np.int64)
        point = unsigned(0)  # the row of the results that is written next

        for matroid in range(len(ranks)):
            fill_last_block(room, spanned, ranks[matroid], n, denominator)
            k = n - 1
            first_visit = True
            while k < n:
                if not first_visit:
                    y_k = y[unsigned(k)] + 1
                elif whole:
                    y_k = 0
                else:
                    y_k = least_in_base_polytope(room, k)
                if y_k > largest_in_polytope(room, k):  # back up to the coordinate fixed before
                    k += 1
                    first_visit = False
                    continue

                y[unsigned(k)] = y_k
                active = step * y_k
                inactive = D - active
                if k > 0:  # fill block k, and go on to the next open coordinate
                    for A in range(block_size(k)):
                        row = row_of(k, A)
                        without_k = row_of(k + 1, A)
                        with_k = row_of(k + 1, A + singleton(k))
                        room[row] = min(room[without_k], room[with_k] - y_k)
                        mix(spanned, row, inactive, without_k, active, with_k)
                    k -= 1
                    first_visit = True
                    continue

                # The point is complete. Most chains have one layer, and need no more than this.
                without_0 = row_of(1, 0)
                with_0 = row_of(1, singleton(0))
                mix(spanned, ALL_FIXED_ROW, inactive, without_0, active, with_0)
                depth = 1
                largest_chance = 0
                for e in range(lanes):
                    points[point, e] = y[e]
                    largest_chance = max(largest_chance, spanned[ALL_FIXED_ROW, e])
                if largest_chance > threshold:
                    depth, largest_chance = finish_chain(
                        spanned, n, y, step, D, threshold, layers, point, outcomes, weights
                    )
                depths[point] = depth
                least_selectabilities[point] = certain - largest_chance
                point += unsigned(1)

                k = 0 if whole else 1  # on the base polytope, y_0 has no other value
                first_visit = False
            ends[matroid] = point

    @compiled
    def finish_chain(
        spanned: Array,
        n: int,
        y: Array,
        step: int,
        D: int,
        threshold: int,
        layers: Array,
        point: Any,
        outcomes: Array,
        weights: Array,
    ) -> tuple[int, int]:
        """Build the chain from its first round on, and write each element's layer.

        Returns the depth, and the largest chance that an element is spanned within its layer.
        """
        N_i = elements_below(n)
        S = above(spanned, ALL_FIXED_ROW, threshold)
        depth = 0
        largest_chance = 0
        while N_i:
            if S == N_i:
                return STUCK, D**n
            rest = N_i & ~S

            # List the outcomes of S ∪ (R ∩ rest). Outcome i has the chance scale·weights[i].
            outcomes[0] = S
            weights[0] = 1
            count = 1
            scale = 1
            for e in range(n):
                active = step * y[e] * indicator(rest, e)
                if active == 0:
                    scale *= D
                    continue
                for i in range(count):
                    with_e = unsigned(count + i)
                    outcomes[with_e] = outcomes[i] + singleton(e)
                    weights[with_e] = weights[i] * active
                    weights[i] *= D - active
                count *= 2

            # Add up, in the scratch row, each element's chance of being spanned by that set.
            mix(spanned, SCRATCH_ROW, 0, SCRATCH_ROW, 0, SCRATCH_ROW)
            for i in range(count):
                chance = scale * weights[i]
                mix(spanned, SCRATCH_ROW, 1, SCRATCH_ROW, chance, row_of(n, outcomes[i]))

            joining = above(spanned, SCRATCH_ROW, threshold) & rest
            if joining:
                S |= joining
                continue

            # S has stopped growing: it is N_{i+1}, and `rest` is a layer.
            for e in range(n):
                layers[point, e] += indicator(S, e)
                largest_chance = max(largest_chance, spanned[SCRATCH_ROW, e] * indicator(rest, e))
            N_i = S
            S = 0
            depth += 1
        return depth, largest_chance

    return walk
