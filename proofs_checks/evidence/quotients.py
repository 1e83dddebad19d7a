"""Conditional probabilities and ratios, kept as a top and a bottom so that arrays can hold them."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from ocrs.exact.numbers import Scalar
from proofs_checks.evidence.rationals import Array, Rationals, Row


@dataclass(frozen=True, eq=False)
class Quotient:
    """top/bottom with bottom ≥ 0. A comparison says nothing where a bottom is 0."""

    top: Scalar
    bottom: Scalar

    @staticmethod
    def of(value: Scalar) -> Quotient:
        """Any exact value, in this type."""
        return value if isinstance(value, Quotient) else Quotient(value, 1)

    def __sub__(self, other: Quotient) -> Quotient:
        return Quotient(
            self.top * other.bottom - other.top * self.bottom, self.bottom * other.bottom
        )

    def __mul__(self, other: Quotient) -> Quotient:
        return Quotient(self.top * other.top, self.bottom * other.bottom)

    def __truediv__(self, other: Quotient) -> Quotient:
        return Quotient(self.top * other.bottom, self.bottom * other.top)

    def at(self, row: Row) -> Fraction:
        """One entry."""
        return Rationals.of(self.top).at(row) / Rationals.of(self.bottom).at(row)


def least_quotient(tops: Array, bottoms: Array) -> int:
    """The first index of the least top/bottom, by Dinkelbach's iteration. Bottoms are positive."""
    above, below, best = Rationals(tops), Rationals(bottoms), 0
    while True:
        gaps = (above * int(bottoms[best]) - below * int(tops[best])).numerators
        if gaps[best := int(gaps.argmin())] == 0:
            return best
