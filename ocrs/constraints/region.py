"""Linear programs over the polytopes of constraints, by cutting planes."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import TypeAlias

from ocrs.constraints.constraint import Constraint
from ocrs.exact.lp import Coefficients, Inequality, Optimum, maximize
from ocrs.exact.numbers import total
from ocrs.exact.subsets import Element

MOST_CUTS = 400

Image: TypeAlias = Mapping[Element, Coefficients]
"""A linear map from the program's variables to a point: each x_e as a weighted sum of variables.

No variable may occur in two of the sums.
"""


class Region:
    """The variables that obey `rows`, and whose image under each map lies in its constraint's P.

    `rows` must keep each image in the unit cube. An element that fits nowhere is held at 0.
    """

    def __init__(self, rows: Iterable[Inequality], *maps: tuple[Constraint, Image]) -> None:
        self._rows = list(rows)
        self._maps = maps
        self._cuts: list[Inequality] = []
        for constraint, image in maps:
            useless = constraint.never_selectable()
            self._rows += [Inequality(image[e], 0) for e in constraint.elements if e in useless]

    def maximize(self, objective: Coefficients) -> Optimum:
        """The exact optimum. The cuts found are kept for later calls."""
        value_when_pruned = None
        while True:
            best = maximize(objective, self._rows + self._cuts)
            violated = [
                _in_terms_of_variables(cut, image)
                for constraint, image in self._maps
                for cut in constraint.cuts(apply(image, best.point))
            ]
            if not violated:
                return best
            # Slack cuts may go only once the value has fallen, or the search could circle.
            has_fallen = value_when_pruned is None or best.value < value_when_pruned
            if len(self._cuts) > MOST_CUTS and has_fallen:
                multipliers = best.multipliers[len(self._rows) :]
                self._cuts = [cut for cut, y in zip(self._cuts, multipliers, strict=True) if y]
                value_when_pruned = best.value
            self._cuts += violated


def apply(image: Image, point: Mapping[object, Fraction]) -> dict[Element, Fraction]:
    """The point x that some values of the variables stand for."""
    return {
        e: total(factor * point[variable] for variable, factor in terms.items())
        for e, terms in image.items()
    }


def _in_terms_of_variables(cut: Inequality, image: Image) -> Inequality:
    weights = {}
    for e, terms in image.items():
        if weight := cut.weights.get(e):
            for variable, factor in terms.items():
                weights[variable] = weight * factor
    return Inequality(weights, cut.bound)
