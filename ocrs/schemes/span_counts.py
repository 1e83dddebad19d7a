"""How often each element is spanned by the other active ones, in many samples at once."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import partial, singledispatch
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from ocrs.constraints.graphic import GraphicMatroid
from ocrs.constraints.laminar import NO_PART, LaminarMatroid
from ocrs.constraints.matroid import Matroid
from ocrs.exact.subsets import Element
from ocrs.schemes.bridges import count_spanned_edges
from ocrs.schemes.chain import Subset

SpanCounter: TypeAlias = Callable[[NDArray[np.bool_]], Any]
"""From samples to an array with a count for each element.

`draws[sample, i]` says whether the element at position i is active. The elements past the last
column never are.
"""


@singledispatch
def span_counter(matroid: Matroid, rest: Sequence[Element], S: Subset) -> SpanCounter:
    """A function that counts how often S and the other active elements span each e of `rest`.

    This version serves any matroid. Laminar and graphic ones have far quicker ones below.
    """

    def count(draws: NDArray[np.bool_]) -> Any:
        hits = np.zeros(len(rest), dtype=np.int64)
        for row, times in Counter(map(bytes, draws)).items():  # equal samples are judged once
            active = dict.fromkeys(e for e, is_active in zip(rest, row, strict=False) if is_active)
            all_active = matroid.packed([*S, *active])
            for i, e in enumerate(rest):
                if e in active:
                    others = matroid.packed([*S, *(other for other in active if other != e)])
                else:
                    others = all_active
                if not others.fits(e):
                    hits[i] += times
        return hits

    return count


@span_counter.register
def _laminar_counter(matroid: LaminarMatroid, rest: Sequence[Element], S: Subset) -> SpanCounter:
    # The arrays have a row for each part, and a last one for NO_PART, which as an index is −1.
    rows = len(matroid.parts) + 1
    capacities = [capacity for _, capacity in matroid.parts]

    def home_rows(elements: Iterable[Element]) -> Any:
        return np.array([matroid.home.get(e, NO_PART) % rows for e in elements], dtype=int)

    homes = home_rows(rest)
    is_home = csr_array((np.ones_like(homes), (homes, range(len(rest)))), shape=(rows, len(rest)))
    demand_of_S = np.bincount(home_rows(S), minlength=rows)

    def count(draws: NDArray[np.bool_]) -> Any:
        samples, columns = draws.shape
        active = np.zeros((len(rest), samples), dtype=np.int32)
        active[:columns] = draws.T
        # demand[part, sample]: the elements that would enter the part, were it not for its capacity
        demand = is_home @ active
        demand += demand_of_S[:, None]
        for part in reversed(range(len(capacities))):  # each part before those around it
            demand[matroid.parent[part]] += np.minimum(demand[part], capacities[part])
        # excess[part, sample]: the most that demand exceeds capacity, here or in a part around it
        excess = np.full_like(demand, -1)
        for part, capacity in enumerate(capacities):
            excess[part] = np.maximum(demand[part] - capacity, excess[matroid.parent[part]])
        # An inactive e is spanned if a part around it is full, with an excess of 0. An active one
        # needs an excess of 1: taking e out then leaves the outermost such part full.
        is_spanned = excess[homes] >= active
        return is_spanned.sum(axis=1)

    return count


@span_counter.register
def _graphic_counter(matroid: GraphicMatroid, rest: Sequence[Element], S: Subset) -> SpanCounter:
    all_ends = matroid.numbered[[matroid.index[e] for e in (*rest, *S)]]
    ends, vertices = _contract(all_ends, kept=len(rest))
    return partial(count_spanned_edges, ends, vertices)


def _contract(ends: Any, kept: int) -> tuple[Any, int]:
    """The first `kept` edges once the others are contracted, and the number of their vertices."""
    size = ends.max() + 1
    tails, heads = ends[kept:].T
    contracted = csr_array((np.ones(len(tails)), (tails, heads)), shape=(size, size))
    _, component = connected_components(contracted, directed=False)
    vertices, renumbered = np.unique(component[ends[:kept]], return_inverse=True)
    return renumbered.reshape(-1, 2).astype(np.int32), len(vertices)
