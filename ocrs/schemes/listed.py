"""A greedy scheme whose families are listed."""

from collections.abc import Mapping
from random import Random

from ocrs.coins import Coins
from ocrs.constraints.constraint import Constraint
from ocrs.constraints.derived_families import Listed
from ocrs.constraints.family import Family
from ocrs.constraints.ground import Point
from ocrs.exact.numbers import ONE, Scalar
from ocrs.exact.subsets import Element, maximal_sets, named
from ocrs.formatting import format_count
from ocrs.schemes.game import Law
from ocrs.schemes.scheme import Outline, Scheme


class ListedScheme(Scheme):
    """A greedy scheme that draws its family from a list, as `best_scheme` finds them.

    It has all that a `Scheme` has, with b = 1. `maximal_sets` shows the list under the elements'
    own names.

    Attributes
    ----------
    law
        The list, as pairs `(probability, sets)`. The sets are bitmasks over `elements`.

    Examples
    --------
    >>> import ocrs
    >>> ocrs.best_scheme(ocrs.UniformMatroid(["ann", "bo"], 1), ["3/4", "1/4"]).randomized
    <ListedScheme: 2 elements, b = 1, guarantee = 1/2, families = 2>
    """

    def __init__(self, constraint: Constraint, x: Point, law: Law, guarantee: Scalar) -> None:
        super().__init__(constraint, x, ONE, guarantee)
        self.law = law

    def draw(self, rng: Random) -> Family:
        return Listed(Coins.of(rng).choose(self.law), self.elements)

    def maximal_sets(self) -> list[tuple[Scalar, list[frozenset[Element]]]]:
        """Each family by its maximal sets. It consists of these and all their subsets.

        Returns
        -------
        list
            Pairs `(probability, maximal sets)`, one for each family.

        Examples
        --------
        >>> import ocrs
        >>> best = ocrs.best_scheme(ocrs.UniformMatroid(["ann", "bo"], 1), ["3/4", "1/4"])
        >>> for probability, sets in best.randomized.maximal_sets():
        ...     print(probability, sets)
        1/2 [frozenset({'ann'})]
        1/2 [frozenset({'bo'})]
        """
        return [
            (p, [named(I, self.elements) for I in maximal_sets(family)]) for p, family in self.law
        ]

    def outline(self) -> list[Outline]:
        sentence = f"listed, with {format_count(len(self.law), 'choice')} for its family"
        families = [{"probability": p, "maximal_sets": sets} for p, sets in self.maximal_sets()]
        return [Outline(sentence, {"type": "listed", "families": families})]

    def _facts(self) -> Mapping[str, object]:
        return {**super()._facts(), "families": len(self.law)}
