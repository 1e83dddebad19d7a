"""The law of a random family, in the two forms that a notebook and the library give it.

A law is a list of pairs `(probability, family)`. A notebook's plain code writes each set of a
family as a frozenset of elements, and the library writes it as a mask.
"""

from collections import defaultdict
from collections.abc import Iterable
from typing import TypeAlias

from ocrs.exact.numbers import Scalar
from ocrs.exact.subsets import Sets, mask, members
from ocrs.schemes.game import Law

PlainLaw: TypeAlias = Iterable[tuple[Scalar, set[frozenset[int]]]]


def as_plain_law(law: Law) -> PlainLaw:
    """The library's law, as a notebook's plain code takes it.

    >>> as_plain_law([(1, frozenset([0]))])
    [(1, {frozenset()})]
    """
    return [(p, {frozenset(members(I)) for I in family}) for p, family in law]


def family_probabilities(law: PlainLaw) -> dict[Sets, Scalar]:
    """The total probability of each family of a plain law, with its sets as masks.

    >>> from fractions import Fraction
    >>> family_probabilities([(Fraction(1, 2), {frozenset()}), (Fraction(1, 2), {frozenset()})])
    {frozenset({0}): Fraction(1, 1)}
    """
    probabilities: dict[Sets, Scalar] = defaultdict(int)
    for p, family in law:
        probabilities[frozenset(map(mask, family))] += p
    return dict(probabilities)
