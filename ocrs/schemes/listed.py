"""A greedy scheme whose families are listed."""

from collections.abc import Iterable
from random import Random

from ocrs.constraints.constraint import Constraint
from ocrs.constraints.derived_families import Listed
from ocrs.constraints.family import Family
from ocrs.constraints.ground import Point
from ocrs.exact.numbers import ONE, Scalar
from ocrs.exact.subsets import Element, bit, named
from ocrs.schemes.game import Law
from ocrs.schemes.scheme import Scheme


class ListedScheme(Scheme):
    """Draw one of the families of `law`."""

    def __init__(self, constraint: Constraint, x: Point, law: Law, guarantee: Scalar) -> None:
        super().__init__(constraint, x, ONE, guarantee)
        self.law = law

    def draw(self, rng: Random) -> Family:
        (_, sets), = rng.choices(self.law, [float(p) for p, _ in self.law])  # fmt: skip
        return Listed(sets, self.elements)

    def families(self) -> Iterable[tuple[Scalar, Family]]:
        return [(p, Listed(sets, self.elements)) for p, sets in self.law]

    def maximal_sets(self) -> list[tuple[Scalar, list[frozenset[Element]]]]:
        """Each family as its maximal sets, after its probability."""
        singles = [bit(e) for e in range(len(self.elements))]
        tops = (
            (p, (I for I in sorted(F) if all(I & e or I | e not in F for e in singles)))
            for p, F in self.law
        )
        return [(p, [named(I, self.elements) for I in sets]) for p, sets in tops]
