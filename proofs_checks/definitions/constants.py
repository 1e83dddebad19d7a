"""The constants that the paper prints. A claim takes its c from here, never from the library."""

from math import prod

from ocrs import Constraint, Knapsack, Matching, Matroid, exp
from ocrs.constraints.intersection import parts_of
from ocrs.exact.numbers import ONE, Scalar


def matroid_constant(b: Scalar) -> Scalar:
    """The c of Theorem 2.1."""
    return 1 - b


def matching_constant(b: Scalar) -> Scalar:
    """The c of Theorem 2.7."""
    return exp(-2 * b)


def knapsack_constant(b: Scalar) -> Scalar:
    """The c of Theorem 2.9, for b ≤ 1/2."""
    return (1 - 2 * b) / (2 - 2 * b)


CONSTANTS = {Matroid: matroid_constant, Matching: matching_constant, Knapsack: knapsack_constant}


def printed_constant(constraint: Constraint, b: Scalar) -> Scalar:
    """The c of Theorems 1.8 and 1.9 for x in b·P: the product over an intersection's parts."""
    return prod(_constant_of_part(part, b) for part in parts_of(constraint))


def _constant_of_part(part: Constraint, b: Scalar) -> Scalar:
    for kind, constant in CONSTANTS.items():
        if isinstance(part, kind):
            return constant(b)
    raise ValueError(f"the paper prints no constant for a {type(part).__name__}")


def k_matroid_constant(k: Scalar) -> Scalar:
    """The c of Corollary 2.3, for the intersection of k matroids. k may be a symbol.

    >>> k_matroid_constant(2)
    Fraction(4, 27)
    """
    return ONE / (k + 1) * (1 - ONE / (1 + k)) ** k
