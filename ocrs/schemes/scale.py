"""Observation 1.6: from a (b, c)-selectable scheme to a bc-selectable one on all of P."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from random import Random

from ocrs.constraints.constraint import Constraint
from ocrs.constraints.derived_families import Within
from ocrs.constraints.family import Family
from ocrs.constraints.foreign import as_constraint
from ocrs.constraints.ground import Point, Vector
from ocrs.constraints.loads import OutsidePolytopeError
from ocrs.exact.numbers import ONE, Number, Scalar, probability
from ocrs.exact.subsets import Element
from ocrs.schemes.scheme import Outline, Scheme
from ocrs.schemes.thinning import thinned


class ScaledScheme(Scheme):
    """Pass each element, with probability `factor`, to `inner`, which is built for factor·x."""

    factor: Fraction

    def __init__(self, inner: Scheme, x: Point, factor: Fraction) -> None:
        super().__init__(inner.constraint, x, ONE, factor * inner.guarantee)
        self.inner, self.factor, self.notes = inner, factor, inner.notes

    def draw(self, rng: Random) -> Family:
        factor = float(self.factor)
        return Within(self.inner.draw(rng), [e for e in self.elements if rng.random() < factor])

    def families(self) -> Iterable[tuple[Scalar, Family]]:
        return thinned(self.inner.families(), dict.fromkeys(self.elements, self.factor))

    def selectability(self) -> dict[Element, Scalar]:
        return {e: self.factor * c for e, c in self.inner.selectability().items()}

    def outline(self) -> list[Outline]:
        return self.inner.outline()


def scale(
    build: Callable[..., Scheme], constraint: Constraint, x: Vector, b: Number
) -> ScaledScheme:
    """A scheme for any x in P, from a construction `build(constraint, b·x, b)`.

    >>> from ocrs import UniformMatroid, matroid_scheme
    >>> scale(matroid_scheme, UniformMatroid("ac", 1), [1, 0], "1/2").selectability()
    {'a': Fraction(1, 2), 'c': Fraction(1, 4)}
    """
    constraint = as_constraint(constraint)
    point, b = constraint.point(x), probability(b, "b")
    if not b:
        constraint.require_inside(point, ONE)
    try:
        return ScaledScheme(build(constraint, {e: b * p for e, p in point.items()}, b), point, b)
    except OutsidePolytopeError as error:
        # Speak of the caller's x and P, not of the scaled point.
        raise OutsidePolytopeError(constraint.violation(point) or error.load, ONE) from None
