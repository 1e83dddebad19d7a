"""The paper's schemes with one part taken out, for the controls that show the part to be needed."""

from collections.abc import Callable
from fractions import Fraction
from random import Random
from typing import TypeAlias

from ocrs import Constraint, Family, Knapsack, Matching, Matroid, Scheme, combine, greedy_scheme
from ocrs.constraints.ground import Vector
from ocrs.constraints.intersection import parts_of
from proofs_checks.definitions.constants import printed_constant

Build: TypeAlias = Callable[[Constraint, Vector, Fraction], Scheme]
"""A construction for x in b·P, such as `greedy_scheme`."""


class PlainGreedy(Scheme):
    """Accept whatever fits. It boasts the paper's guarantee, which it does not keep."""

    def __init__(self, constraint: Constraint, x: Vector, b: Fraction) -> None:
        super().__init__(constraint, constraint.point(x), b, printed_constant(constraint, b))

    def draw(self, rng: Random) -> Family:
        return self.constraint


def _plain_on(kind: type, constraint: Constraint, x: Vector, b: Fraction) -> Scheme:
    schemes = [
        PlainGreedy(part, x, b) if isinstance(part, kind) else greedy_scheme(part, x, b)
        for part in parts_of(constraint)
    ]
    return schemes[0] if len(schemes) == 1 else combine(*schemes)


def without_chain(constraint: Constraint, x: Vector, b: Fraction) -> Scheme:
    """The paper's scheme, but each matroid has a single layer."""
    return _plain_on(Matroid, constraint, x, b)


def without_K(constraint: Constraint, x: Vector, b: Fraction) -> Scheme:
    """The paper's scheme, but each matching keeps all its edges."""
    return _plain_on(Matching, constraint, x, b)


def without_coin(constraint: Constraint, x: Vector, b: Fraction) -> Scheme:
    """The paper's scheme, but each knapsack serves big and small items together."""
    return _plain_on(Knapsack, constraint, x, b)
