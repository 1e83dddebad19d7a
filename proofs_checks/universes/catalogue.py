"""Every matroid on up to 9 elements, one of each isomorphism class, as a table of ranks.

The list is Yoshitake Matsumoto's Database of Matroids, read from the package
`matroid-database`. That package is GPL-3, and no other module imports it.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import combinations

import numpy as np
from matroid_database import all_matroids_revlex

from ocrs import Matroid
from ocrs.constraints.family import Listed
from ocrs.errors import require_size
from ocrs.exact.subsets import Sets, bit, mask
from proofs_checks.evidence.rationals import Array


@dataclass(frozen=True)
class CatalogueSlice:
    """A run of the catalogue's matroids with n elements and one rank."""

    n: int
    rank: int
    start: int = 0
    stop: int | None = None
    loops: bool = False  # whether matroids with loops count

    def ranks(self) -> Array:
        """A row for each matroid, which holds the rank of every subset."""
        candidates, is_basis = _bases(self.n, self.rank, self.loops)
        chosen = is_basis[self.start : self.stop].T
        table = np.zeros((bit(self.n), chosen.shape[1]), dtype=np.int8)
        table[candidates] = chosen
        halves = [table.reshape(-1, 2, bit(e) * table.shape[1]) for e in range(self.n)]
        for half in halves:  # a subset of a basis is independent
            half[:, 0] |= half[:, 1]
        table *= np.bitwise_count(np.arange(len(table))).astype(np.int8)[:, None]
        for half in halves:  # the rank is the size of a largest independent subset
            np.maximum(half[:, 0], half[:, 1], out=half[:, 1])
        return np.ascontiguousarray(table.T)


@lru_cache(maxsize=32)
def _bases(n: int, rank: int, loops: bool) -> tuple[Array, Array]:
    """The sets of `rank` elements, and for each matroid which of them are bases."""
    require_size(n, 9, "the matroid catalogue")
    listed = min(rank, n - rank)  # the other ranks are the duals
    candidates = np.array(sorted(map(mask, combinations(range(n), listed))))
    text = "".join(all_matroids_revlex(n, listed)) if listed else "*"
    is_basis = (np.frombuffer(text.encode(), np.uint8) == ord("*")).reshape(-1, len(candidates))
    if listed != rank:
        candidates = bit(n) - 1 - candidates
    if not loops:
        covered = [is_basis[:, candidates & bit(e) != 0].any(axis=1) for e in range(n)]
        is_basis = is_basis[np.all(covered, axis=0)]
    return candidates, is_basis


def catalogue_slices(sizes: range, width: int, loops: bool = False) -> Iterator[CatalogueSlice]:
    """All matroids of these sizes, `width` to a shelf, the smallest first."""
    for n in sizes:
        for rank in range(n + 1):
            for start in range(0, len(_bases(n, rank, loops)[1]), width):
                yield CatalogueSlice(n, rank, start, start + width, loops)


class _Catalogued(Matroid, Listed):
    def __init__(self, independent: Sets, n: int) -> None:
        Matroid.__init__(self, range(n))
        Listed.__init__(self, independent, self.elements)


def from_ranks(ranks: Array) -> Matroid:
    """The matroid on 0, 1, 2, ... with this table of ranks."""
    independent = np.flatnonzero(ranks == np.bitwise_count(np.arange(len(ranks))))
    return _Catalogued(frozenset(independent.tolist()), len(ranks).bit_length() - 1)


@cache
def matroids_on(n: int, loops: bool = False) -> tuple[Matroid, ...]:
    """The loopless matroids on n ≥ 1 elements; with `loops`, all of them.

    >>> [len(matroids_on(n, loops=True)) for n in range(1, 6)]
    [2, 4, 8, 17, 38]
    """
    every = catalogue_slices(range(n, n + 1), 1000, loops)
    return tuple(from_ranks(row) for shelf in every for row in shelf.ranks())


def matroids_up_to(n: int, loops: bool = False) -> list[Matroid]:
    """The same, on 1 to n elements."""
    return [matroid for size in range(1, n + 1) for matroid in matroids_on(size, loops)]
