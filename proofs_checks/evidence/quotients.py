"""Conditional probabilities and ratios, kept as a top and a bottom so that arrays can hold them."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from ocrs.exact.numbers import Scalar
from proofs_checks.evidence.rationals import Array, Rationals, Row


@dataclass(frozen=True, eq=False)
class Quotient:
    """top/bottom with bottom ≥ 0. A comparison skips the points where a bottom is 0."""

    top: Scalar
    bottom: Scalar

    @staticmethod
    def of(value: Scalar) -> Quotient:
        """Any exact value, in this type."""
        return value if isinstance(value, Quotient) else Quotient(value, 1)

    def __sub__(self, other: Quotient) -> Quotient:
        top = self.top * other.bottom - other.top * self.bottom
        return Quotient(top, self.bottom * other.bottom)

    def __mul__(self, other: Quotient) -> Quotient:
        return Quotient(self.top * other.top, self.bottom * other.bottom)

    def __truediv__(self, other: Quotient) -> Quotient:
        return Quotient(self.top * other.bottom, self.bottom * other.top)

    def at(self, row: Row) -> Fraction:
        """The value at one point."""
        return Rationals.of(self.top).at(row) / Rationals.of(self.bottom).at(row)


def least_quotient(numerators: Array, denominators: Array) -> int:
    """The first index of the least quotient, by Dinkelbach's iteration.

    The denominators must be positive.

    >>> import numpy as np
    >>> least_quotient(np.array([1, 1, 2]), np.array([2, 3, 6]))
    1
    """
    p, q = Rationals(numerators), Rationals(denominators)
    best = 0
    while True:
        # A gap is negative just where p/q is less than the best quotient so far.
        gaps = (p * int(denominators[best]) - q * int(numerators[best])).numerators
        best = int(gaps.argmin())
        if gaps[best] == 0:
            return best
