"""Definition 2.10 and Lemma 2.11: several schemes at once."""

from collections.abc import Iterable
from itertools import product
from math import prod
from random import Random

from ocrs.constraints.derived_families import Common
from ocrs.constraints.family import Family
from ocrs.constraints.intersection import Intersection
from ocrs.errors import InputError
from ocrs.exact.numbers import Scalar
from ocrs.schemes.scheme import Outline, Scheme


class CombinedScheme(Scheme):
    """Accept only what every one of `schemes` allows. Their families are drawn independently."""

    def __init__(self, schemes: tuple[Scheme, ...]) -> None:
        constraint = Intersection(*(scheme.constraint for scheme in schemes))
        x = schemes[0].x
        for other in schemes[1:]:
            if differ := [e for e in x if other.x[e] != x[e]]:
                raise InputError(f"schemes combine only at one x, and they differ at {differ[0]!r}")
        b = max(scheme.b for scheme in schemes)
        super().__init__(constraint, x, b, prod(scheme.guarantee for scheme in schemes))
        self.schemes = schemes
        self.notes = tuple(note for scheme in schemes for note in scheme.notes)

    def draw(self, rng: Random) -> Family:
        return Common([scheme.draw(rng) for scheme in self.schemes])

    def families(self) -> Iterable[tuple[Scalar, Family]]:
        for outcome in product(*(scheme.families() for scheme in self.schemes)):
            yield prod(p for p, _ in outcome), Common(family for _, family in outcome)

    def outline(self) -> list[Outline]:
        return [outline for scheme in self.schemes for outline in scheme.outline()]


def combine(*schemes: Scheme) -> CombinedScheme:
    """The combination of schemes built for the same x. Their guarantees multiply."""
    return CombinedScheme(schemes)
