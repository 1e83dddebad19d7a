"""A family cut down to a random set K of elements. Scaling and the matching scheme both do this."""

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
    """The law of F ∩ 2^K, where K holds each e with probability keep[e], independently of F."""
    coins = [
        [(chance, kept) for chance, kept in ((p, [e]), (1 - p, [])) if chance]
        for e, p in keep.items()
    ]
    for chance, family in families:
        for outcome in product(*coins):
            K = [e for _, kept in outcome for e in kept]
            yield chance * prod((p for p, _ in outcome), start=ONE), Within(family, K)
