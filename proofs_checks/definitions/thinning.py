"""A family cut down to a random set K of elements, as scaling and the matching scheme do it."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import product
from math import prod

from ocrs.constraints.derived_families import Within
from ocrs.constraints.family import Family
from ocrs.exact.numbers import ONE, Scalar
from ocrs.exact.subsets import Element


def thinned(
    families: Iterable[tuple[Scalar, Family]], keep: Mapping[Element, Scalar]
) -> Iterator[tuple[Scalar, Family]]:
    """The sets of a random family F that lie within K, as pairs `(probability, family)`.

    K holds each element e with probability `keep[e]`, independently of the others and of F.
    """
    coins = [_possible_tosses(p) for p in keep.values()]
    for chance_of_family, family in families:
        for tosses in product(*coins):
            K = [e for e, (_, is_kept) in zip(keep, tosses, strict=True) if is_kept]
            chance_of_K = prod((p for p, _ in tosses), start=ONE)
            yield chance_of_family * chance_of_K, Within(family, K)


def _possible_tosses(p: Scalar) -> list[tuple[Scalar, bool]]:
    """A coin as pairs `(probability, is_kept)`, without a side that never comes up."""
    sides = [(p, True), (1 - p, False)]
    return [(chance, is_kept) for chance, is_kept in sides if chance]
