"""How much of an inequality of P a point uses, and the error for a point that uses too much."""

from dataclasses import dataclass
from fractions import Fraction

from ocrs.errors import InputError
from ocrs.exact.lp import Inequality
from ocrs.exact.numbers import ZERO, rounding_hint
from ocrs.exact.subsets import Element
from ocrs.formatting import format_set


@dataclass(frozen=True)
class Load:
    """One inequality of a polytope P, with the value of its left side at a point x.

    Parameters
    ----------
    inequality
        The inequality `Σ weights[e]·x[e] ≤ bound`.
    amount
        Its left side at x.
    bound_name
        What an error message calls the bound, such as "their rank".

    Examples
    --------
    >>> import ocrs
    >>> load = ocrs.UniformMatroid(["ann", "bo"], 1).violation([0.5, 0.25], b=0.5)
    >>> sorted(load.elements), load.amount, load.least_b
    (['ann', 'bo'], Fraction(3, 4), Fraction(3, 4))
    """

    inequality: Inequality
    amount: Fraction
    bound_name: str

    @property
    def elements(self) -> frozenset[Element]:
        """The elements that occur in the inequality."""
        return frozenset(self.inequality.weights)

    @property
    def least_b(self) -> Fraction | None:
        """The least b with `amount ≤ b·bound`, or None if there is none."""
        if self.inequality.bound:
            return self.amount / self.inequality.bound
        return None if self.amount else ZERO

    def severity(self) -> tuple[bool, Fraction]:
        """A key that sorts loads by their `least_b`, with None last."""
        return self.least_b is None, self.least_b or ZERO


class OutsidePolytopeError(InputError):
    """The point x is not in b·P, so the paper promises nothing about it.

    Parameters
    ----------
    load
        The inequality that x violates most. It knows the least b that would do.
    b
        The b that was asked for.

    Examples
    --------
    >>> import ocrs
    >>> try:
    ...     ocrs.greedy_scheme(ocrs.UniformMatroid(["ann", "bo"], 1), [0.5, 0.25], b=0.5)
    ... except ocrs.OutsidePolytopeError as error:
    ...     print(error.load.least_b)
    3/4
    """

    def __init__(self, load: Load, b: Fraction) -> None:
        super().__init__(load, b)
        self.load = load
        self.b = b

    def __str__(self) -> str:
        load, bound = self.load, self.load.inequality.bound
        if load.least_b is None:
            advice = "no b would do: these elements fit nowhere, so their x must be 0"
        elif load.least_b > 1:
            advice = f"no b would do, since that would take b = {load.least_b}"
        else:
            advice = f"the least b that would do is {load.least_b}"
        return (
            f"x is outside b·P for b = {self.b}: it puts {load.amount} on "
            f"{format_set(load.elements)}, more than b times {load.bound_name}, {bound}; {advice}"
            + rounding_hint(load.amount, self.b * bound)
        )
