"""Matroids with every point of a grid, and with the chain that the kernel builds at each."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import product

import numpy as np

from ocrs import Matroid
from ocrs.exact.subsets import Mask, mask
from proofs_checks.evidence.rationals import Array, Rationals
from proofs_checks.evidence.universe import Universe
from proofs_checks.universes.catalogue import CatalogueSlice, catalogue_slices, from_ranks
from proofs_checks.universes.grids import AtManyPoints, Instance, comma_separated, scaled
from proofs_checks.universes.kernel.chains import Chains, chains


@dataclass(frozen=True)
class MatroidGrid:
    """The points x = b·y of some matroids, where y has this denominator."""

    ranks: Array
    denominator: int
    b: Fraction
    whole: bool  # y ranges over the whole polytope, not just the base polytope

    def chains_at(self, threshold: Fraction) -> Chains:
        """The chains when an element joins S above this chance of being spanned."""
        return chains(self.ranks, self.denominator, self.b, threshold, self.whole)

    @cached_property
    def chains(self) -> Chains:
        """The paper's chains."""
        return self.chains_at(self.b)

    @property
    def count(self) -> int:
        """The number of points."""
        return len(self.chains.y)

    def instance(self, row: int) -> Instance:
        """One point, with its matroid."""
        x = tuple(self.b * v / self.denominator for v in self.chains.y[row].tolist())
        return Instance(
            from_ranks(self.ranks[self.chains.ends.searchsorted(row, "right")]), x, self.b
        )


def matroid_grids(
    sizes: range, denominator: int, bs: Sequence[Fraction], whole: bool = False, width: int = 64
) -> Universe:
    """All loopless matroids of these sizes, `width` to a case."""

    def cases(shelf: CatalogueSlice) -> Iterator[MatroidGrid]:
        ranks = shelf.ranks()
        return (MatroidGrid(ranks, denominator, b, whole) for b in bs)

    span = f"{sizes[0]} to {sizes[-1]}" if len(sizes) > 1 else sizes[0]
    return Universe(
        f"all loopless matroids on {span} elements; x = b·y for every y of the "
        f"{'whole' if whole else 'base'} polytope with denominator {denominator}; b = "
        f"{comma_separated(bs)}",
        list(catalogue_slices(sizes, width)),
        cases,
    )


@dataclass(frozen=True)
class PointsWithChain(AtManyPoints):
    """The points of one matroid at which the kernel builds one and the same chain."""

    matroid: Matroid
    x: tuple[Rationals, ...]
    b: Fraction
    chain: tuple[Mask, ...] = field(repr=False)
    least: Rationals = field(repr=False)  # the kernel's least selectability


def chain_of(layer: Sequence[int]) -> tuple[Mask, ...]:
    """N_0, N_1, ..., ∅ from the layer of each element."""
    return tuple(mask(e for e, at in enumerate(layer) if at >= i) for i in range(max(layer) + 2))


def by_chain(grid: MatroidGrid) -> Iterator[PointsWithChain]:
    """Split the points of one matroid."""
    (matroid,), found = map(from_ranks, grid.ranks), grid.chains
    layers, which = np.unique(found.layer, axis=0, return_inverse=True)
    for i, layer in enumerate(layers.tolist()):
        x = scaled(found.y[which == i], grid.denominator, grid.b)
        yield PointsWithChain(matroid, x, grid.b, chain_of(layer), found.least[which == i])


def all_chains(n: int) -> list[tuple[Mask, ...]]:
    """Every chain N = N_0 ⊋ N_1 ⊋ ... ⊋ ∅ on n elements.

    >>> [len(all_chains(n)) for n in range(1, 6)]
    [1, 3, 13, 75, 541]
    """
    layerings = product(range(n), repeat=n)
    return [chain_of(layer) for layer in layerings if len(set(layer)) == max(layer) + 1]
