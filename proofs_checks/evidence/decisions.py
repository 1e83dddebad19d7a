"""Deciding one comparison exactly, be it of two numbers or of two arrays."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ocrs.exact.exponentials import ExpSum
from ocrs.exact.numbers import Scalar
from proofs_checks.evidence.findings import Comparison
from proofs_checks.evidence.quotients import Quotient, least_quotient
from proofs_checks.evidence.rationals import Array, Rationals, Row

ARRAY_TYPES = (Rationals, Quotient, np.ndarray)
EXACT_TYPES = (int, Fraction, ExpSum)
STRICT_RELATIONS = ("<", ">")


class Decision(NamedTuple):
    """How a comparison came out. A sweep makes millions, and a named tuple is quick to make."""

    comparisons: int  # the number of points at which the two sides were compared
    holds: bool
    row: Row = ()  # the first point that fails; if none does, the first with the least slack
    slack: Scalar = None  # the least slack of an inequality that holds


NOTHING_COMPARED = Decision(comparisons=0, holds=True)


def decide(comparison: Comparison) -> Decision:
    """Whether the comparison holds at all the points that its `when` picks."""
    if (
        isinstance(comparison.left, ARRAY_TYPES)
        or isinstance(comparison.right, ARRAY_TYPES)
        or isinstance(comparison.when, ARRAY_TYPES)
    ):
        return _decide_arrays(comparison)
    return _decide_numbers(comparison)


def _decide_numbers(comparison: Comparison) -> Decision:
    if not comparison.when:
        return NOTHING_COMPARED
    left, relation, right = comparison.left, comparison.relation, comparison.right
    if isinstance(left, float) or isinstance(right, float):
        raise TypeError("no float may decide a verdict")
    row = comparison.row or ()
    if relation == "=":
        return Decision(1, bool(left == right), row)
    if relation == "⊆":
        only_in_left = left & ~right
        return Decision(1, not only_in_left, row)

    slack = left - right if relation in ("≥", ">") else right - left
    if not isinstance(slack, EXACT_TYPES):
        raise TypeError(f"{slack!r} is not an exact number")
    holds = slack > 0 if relation in STRICT_RELATIONS else slack >= 0
    return Decision(1, holds, row, slack if holds else None)


def _decide_arrays(comparison: Comparison) -> Decision:
    larger, smaller = comparison.left, comparison.right
    if comparison.relation in ("≤", "<"):
        larger, smaller = smaller, larger

    # `gap` has the sign of the slack. Of a quotient it is the top.
    slack: Quotient | Rationals
    when = comparison.when
    if isinstance(larger, Quotient) or isinstance(smaller, Quotient):
        slack = Quotient.of(larger) - Quotient.of(smaller)
        gap = Rationals.of(slack.top)
        bottom = Rationals.of(slack.bottom)
        if (bottom < 0).any():
            raise ValueError("the bottom of a quotient must not be negative")
        when = when & (bottom > 0)
    else:
        slack = gap = Rationals.of(larger) - smaller
        bottom = None

    points = _PickedPoints(gap, when)
    gaps = points.numerators_of(gap)
    if gaps.size == 0:
        return NOTHING_COMPARED
    fails = _failures(gaps, comparison.relation)
    if fails.any():
        return Decision(gaps.size, holds=False, row=points.row(int(fails.argmax())))
    if comparison.relation == "=":
        return Decision(gaps.size, holds=True)

    if bottom is None:
        tightest = points.row(int(gaps.argmin()))
    else:
        tightest = points.row(least_quotient(gaps, points.numerators_of(bottom)))
    return Decision(gaps.size, holds=True, row=tightest, slack=slack.at(tightest))


def _failures(gaps: Array, relation: str) -> Array:
    """For each gap between the two sides, whether it breaks the relation."""
    if relation == "=":
        return np.not_equal(gaps, 0)
    if relation in STRICT_RELATIONS:
        return gaps <= 0
    return gaps < 0


class _PickedPoints:
    """The entries of an array that the mask `when` picks, numbered 0, 1, 2, ... row by row."""

    def __init__(self, array: Rationals, when: Array | bool) -> None:
        self._shape = np.broadcast_shapes(array.numerators.shape, np.shape(when))
        self._positions = None  # when all entries are picked, none needs to be copied
        if when is not True:
            self._positions = np.flatnonzero(np.broadcast_to(when, self._shape))

    def numerators_of(self, array: Rationals) -> Array:
        """The array's numerators at these points, along one axis."""
        entries = np.broadcast_to(array.numerators, self._shape).ravel()
        return entries if self._positions is None else entries[self._positions]

    def row(self, number: int) -> Row:
        """Where the point with this number lies in the whole array."""
        position = number if self._positions is None else self._positions[number]
        return tuple(map(int, np.unravel_index(position, self._shape)))
