"""The law of a scheme's random family, in the form that a notebook's plain code takes."""

from typing import TypeAlias

from ocrs import Scheme
from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Element, members

PlainLaw: TypeAlias = list[tuple[Scalar, set[frozenset[Element]]]]


def plain_law(scheme: Scheme) -> PlainLaw:
    """Pairs `(probability, family)`, with each set as a frozenset of elements and not as a mask.

    >>> from ocrs import UniformMatroid, matroid_scheme
    >>> plain_law(matroid_scheme(UniformMatroid("a", 1), ["1/2"], "1/2")) == [
    ...     (1, {frozenset(), frozenset("a")})
    ... ]
    True
    """
    names = scheme.elements
    return [
        (p, {frozenset(names[i] for i in members(I)) for I in family}) for p, family in scheme.law
    ]
