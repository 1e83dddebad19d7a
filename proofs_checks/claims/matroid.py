"""Theorem 2.1: the family of a chain, and the selectability that the paper's chain reaches."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Any, cast

import numpy as np

from ocrs import Matroid, selectability_by_definition
from ocrs.analysis.selectability import selectability_of, selectable_when
from ocrs.exact.numbers import HALF, ONE, Scalar
from ocrs.exact.subsets import Mask, Sets, bit, mask, members, named
from ocrs.schemes.chain import ChainFamily
from ocrs.schemes.matroid import ChainScheme, guarantee
from proofs_checks.evidence.describe import Set
from proofs_checks.evidence.findings import Reached, compare, holds
from proofs_checks.evidence.rationals import stack
from proofs_checks.evidence.registry import Evidence, also, claim, control, erratum
from proofs_checks.evidence.universe import Profile, Universe, joined, split
from proofs_checks.paper.causes import LOOPS
from proofs_checks.universes.catalogue import matroids_up_to
from proofs_checks.universes.families import is_down_closed
from proofs_checks.universes.grids import Instance, fractions, instances
from proofs_checks.universes.kernel.chains import STUCK
from proofs_checks.universes.matroid_points import (
    MatroidGrid,
    PointsWithChain,
    all_chains,
    by_chain,
    chain_of,
    matroid_grids,
)

INNER_B, EVERY_B = fractions("1/4 1/2 3/4"), fractions("0 1/4 1/2 3/4 1")


def family_of(matroid: Matroid, chain: tuple[Mask, ...]) -> Sets:
    """The library's F_x for a chain."""
    levels = tuple(named(level, matroid.elements) for level in chain)
    return ChainFamily(matroid, levels).sets(matroid.elements)


@lru_cache(maxsize=1024)
def layer_span(matroid: Matroid, outer: Mask, inner: Mask) -> dict[Mask, Mask]:
    """span_i, in the minor (M/N_{i+1})|N_i, of each subset of the layer."""
    minor = matroid.contract(members(inner)).restrict(members(outer & ~inner))
    lifted = [mask(named(A, minor.elements)) for A in range(len(minor.spans))]
    return {lifted[A]: lifted[span] for A, span in enumerate(minor.spans)}


def spanned_in_layer(matroid: Matroid, chain: tuple[Mask, ...], e: int) -> list[int]:
    """For each active set: whether the other active elements of e's layer span e, in span_i."""
    outer, inner = next((N, S) for N, S in pairwise(chain) if bit(e) & N & ~S)
    span, others = layer_span(matroid, outer, inner), outer & ~inner & ~bit(e)
    return [span[A & others] >> e & 1 for A in range(len(matroid.spans))]


# Any chain gives a greedy scheme


@dataclass(frozen=True)
class AnyChain:
    """A matroid with a chain that need not be the paper's."""

    matroid: Matroid
    chain: tuple[Set, ...]

    @cached_property
    def levels(self) -> tuple[Mask, ...]:
        return tuple(level.mask for level in self.chain)

    @cached_property
    def family(self) -> Sets:
        return family_of(self.matroid, self.levels)


def any_chains(profile: Profile) -> Universe:
    n = profile.pick(4, 5, 6)
    return Universe(
        f"all loopless matroids on 1 to {n} elements, each with every chain",
        matroids_up_to(n),
        lambda M: (AnyChain(M, tuple(map(Set, chain))) for chain in all_chains(len(M.elements))),
    )


@claim("2.1/family", over=any_chains)
def family_is_as_defined(case: AnyChain) -> Evidence:
    """The scheme accepts exactly the sets whose part in each layer is independent in
    (M/N_{i+1})|N_i."""
    rank = case.matroid.ranks

    def allowed(I: Mask) -> bool:
        parts = ((I & N & ~S, S) for N, S in pairwise(case.levels))
        return all(rank[part | S] - rank[S] == part.bit_count() for part, S in parts)

    yield compare(case.family, "=", frozenset(filter(allowed, range(len(rank)))))


@claim("2.1/family-is-feasible", over=any_chains)
def family_is_feasible(case: AnyChain, contract: bool = True) -> Evidence:
    """F_x is down-closed, holds ∅, and holds only independent sets of M."""
    independent, family = case.matroid.sets(case.matroid.elements), case.family
    if not contract:
        layers = [N & ~S for N, S in pairwise(case.levels)]
        every = range(len(case.matroid.ranks))
        family = frozenset(I for I in every if all(I & layer in independent for layer in layers))
    yield holds(0 in family and is_down_closed(family) and family <= independent)


control(
    family_is_feasible, "Each layer is restricted to, but nothing is contracted.", contract=False
)


@claim("2.1/family-is-a-matroid", over=any_chains)
def family_is_a_matroid(case: AnyChain) -> Evidence:
    """F_x is itself the family of independent sets of a matroid."""
    F = case.family
    pairs = ((I, J) for I in F for J in F if J.bit_count() == I.bit_count() + 1)
    yield holds(all(any(I | bit(e) in F for e in members(J & ~I)) for I, J in pairs))


@claim("2.1/selectable-unless-spanned", over=any_chains)
def selectable_unless_spanned(case: AnyChain) -> Evidence:
    """For every active set, e is selectable exactly if the other active elements of its layer do
    not span it in that layer's minor. So the two probabilities agree at every x."""
    n = len(case.matroid.elements)
    for e in range(n):
        unspanned = [1 - yes for yes in spanned_in_layer(case.matroid, case.levels, e)]
        yield compare(list(selectable_when(e, case.family, n)), "=", unspanned, e=e)


# The paper's chain


def whole_polytope(profile: Profile) -> Universe:
    sizes = range(1, profile.pick(4, 5, 6) + 1)
    return split(matroid_grids(sizes, 4, EVERY_B, whole=True, width=1), by_chain)


@claim("2.1/rarely-spanned", over=whole_polytope)
def rarely_spanned(case: PointsWithChain) -> Evidence:
    """In the finished chain, each element is spanned within its layer with probability at most b.
    (The display leaves out “e ∈”.)"""
    for e in case.matroid.elements:
        yield compare(
            case.R.average(spanned_in_layer(case.matroid, case.chain, e)), "≤", case.b, e=e
        )


def _by_definition(case: PointsWithChain) -> list[Scalar]:
    return selectability_of([(1, family_of(case.matroid, case.chain))], case.R, len(case.x))


@claim("2.1/selectable-by-definition", over=whole_polytope)
def selectable_by_definition(case: PointsWithChain) -> Evidence:
    """Every element is selectable with probability at least 1 − b, straight from Definition 1.5."""
    yield Reached(f"depth {len(case.chain) - 1}", case.count)
    for e, chance in enumerate(_by_definition(case)):
        yield compare(chance, "≥", guarantee(case.b), series=case.b, e=e)


@claim("2.1/kernel-against-definition", over=whole_polytope)
def kernel_against_definition(case: PointsWithChain) -> Evidence:
    """The compiled kernel reports the least selectability that Definition 1.5 gives its chain."""
    yield compare(case.least, "=", stack(_by_definition(case)).least())


def base_polytope(profile: Profile) -> Universe:
    small = matroid_grids(range(1, profile.pick(7, 8, 8) + 1), 3, INNER_B)
    nine = [matroid_grids(range(9, 10), 3, INNER_B[:1])] if profile is Profile.DEEP else []
    return joined(small, *nine)


def finer_base_polytope(profile: Profile) -> Universe:
    return matroid_grids(
        range(1, profile.pick(6, 8, 8) + 1), profile.pick(4, 4, 6), INNER_B, width=8
    )


def most_elements(profile: Profile) -> Universe:
    n = profile.pick(7, 8, 9)
    return matroid_grids(range(n, n + 1), 2, [HALF], width=128)


@claim("2.1/selectable", over=base_polytope)
def selectable(
    case: MatroidGrid,
    c: Callable[[Scalar], Scalar] = guarantee,
    threshold: Callable[[Fraction], Fraction] | None = None,
) -> Evidence:
    """The chain ends, and every element is selectable with probability at least 1 − b."""
    found = case.chains_at(threshold(case.b)) if threshold else case.chains
    yield compare(found.least, "≥", c(case.b), series=case.b)
    for depth, times in enumerate(np.bincount(found.depth).tolist()):
        if times and depth != STUCK:
            yield Reached(f"depth {depth} at b = {case.b}", times)


control(selectable, "The constant 1 − b + 1/1000.", c=lambda b: 1 - b + Fraction(1, 1000))
control(selectable, "Plain greedy, with no chain, reaches 1 − b.", threshold=lambda b: ONE)
control(selectable, "A chain with threshold 0.99·b ends too.", threshold=lambda b: b * 99 / 100)
also(
    selectable,
    "2.1/selectable-on-a-finer-grid",
    "The same holds on a finer grid, which reaches deeper chains.",
    over=finer_base_polytope,
)
also(
    selectable,
    "2.1/selectable-on-the-most-elements",
    "The same holds on the largest matroids of this profile.",
    over=most_elements,
)


# The library, point by point


@dataclass(frozen=True)
class KernelPoint:
    """One point, with what the kernel found there."""

    at: Instance
    chain: tuple[Mask, ...] = field(repr=False)
    least: Fraction = field(repr=False)


def _points(grid: MatroidGrid, depth: int = 1) -> Iterator[KernelPoint]:
    found = grid.chains
    for row in np.flatnonzero(found.depth >= depth).tolist():
        chain = chain_of(found.layer[row].tolist())
        yield KernelPoint(grid.instance(row), chain, found.least.at((row,)))


def kernel_points(profile: Profile) -> Universe:
    n = profile.pick(3, 5, 6)
    return joined(
        split(matroid_grids(range(1, n + 1), 2, EVERY_B, whole=True), _points),
        split(
            matroid_grids(range(1, n + 2), 3, INNER_B), lambda g: _points(g, 2), "; depth 2 or more"
        ),
        split(
            matroid_grids(range(7, 8), 4, INNER_B[:1]), lambda g: _points(g, 3), "; depth 3 or more"
        ),
    )


@claim("2.1/library-against-kernel", over=kernel_points)
def library_against_kernel(case: KernelPoint) -> Evidence:
    """The library builds the kernel's chain, and its formula gives each element the probability
    of Definition 1.5."""
    scheme = cast(ChainScheme, case.at.scheme)
    chances = scheme.selectability()
    yield Reached(f"depth {len(case.chain) - 1}")
    yield compare(tuple(map(mask, scheme.chain)), "=", case.chain)
    yield compare(min(chances.values()), "=", case.least)
    yield compare(chances, "=", selectability_by_definition(scheme))


def tiny(profile: Profile, loops: bool = False) -> Universe:
    n = profile.pick(3, 4, 5)
    return Universe(
        f"all {'' if loops else 'loopless '}matroids on 1 to {n} elements; x = b·y for every y of "
        "the polytope with denominator 3; b = 1/2",
        matroids_up_to(n, loops),
        lambda matroid: instances(matroid, 3, [HALF]),
    )


@claim("2.1/plain-version", over=tiny)
def plain_version(case: Instance, *, plain: Callable[..., Any]) -> Evidence:
    """The notebook's plain chain is the library's."""
    chain = cast(ChainScheme, case.scheme).chain
    yield Reached(f"depth {len(chain) - 1}")
    found = plain(case.constraint, dict(enumerate(case.x)), case.b)
    yield compare([Set(mask(N)) for N in found], "=", [Set(mask(N)) for N in chain])


@claim("2.1/library-scheme", over=tiny)
def library_scheme(case: Instance) -> Evidence:
    """On a loopless matroid, the library's scheme is deterministic and (b, 1 − b)-selectable."""
    yield compare(len(case.scheme.law), "=", 1)
    for e, chance in selectability_by_definition(case.scheme).items():
        yield compare(chance, "≥", guarantee(case.b), e=e)


erratum(
    "2.1/with-loops",
    "Every matroid has a (b, 1 − b)-selectable deterministic greedy scheme with ∅ ∈ F_x.",
    cause=LOOPS,
    repair=library_scheme,
    over=lambda profile: tiny(profile, loops=True),
)
