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
"""A linear map from the variables to points: each coordinate as a sum of variables."""


class Region:
    """The variables that obey `rows`, and whose image under each map lies in its constraint's P.

    `rows` must keep each image in the unit cube. An element that fits nowhere is held at 0.
    """

    def __init__(self, rows: Iterable[Inequality], *maps: tuple[Constraint, Image]) -> None:
        self._rows, self._maps, self._cuts = list(rows), maps, list[Inequality]()
        for constraint, image in maps:
            barred = constraint.never_selectable()
            self._rows += [Inequality(image[e], 0) for e in constraint.elements if e in barred]

    def maximize(self, objective: Coefficients) -> Optimum:
        """The exact optimum. The cuts found are kept for later calls."""
        last = None
        while True:
            best = maximize(objective, self._rows + self._cuts)
            found = [
                Inequality(_pulled_back(cut.weights, image), cut.bound)
                for constraint, image in self._maps
                for cut in constraint.cuts(apply(image, best.point))
            ]
            if not found:
                return best
            # Idle cuts may go only once the value has fallen, or the search could circle.
            if len(self._cuts) > MOST_CUTS and (last is None or best.value < last):
                prices, last = best.multipliers[len(self._rows) :], best.value
                self._cuts = [cut for cut, y in zip(self._cuts, prices, strict=True) if y]
            self._cuts += found


def apply(image: Image, point: Mapping[object, Fraction]) -> dict[Element, Fraction]:
    """The image of a point."""
    return {e: total(w * point[v] for v, w in terms.items()) for e, terms in image.items()}


def _pulled_back(weights: Coefficients, image: Image) -> Coefficients:
    # No variable serves two elements, so nothing needs adding up.
    return {
        v: a * w for e, terms in image.items() if (a := weights.get(e)) for v, w in terms.items()
    }
