"""Rational combinations of e^r with rational r: the values that the matching scheme takes."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from math import expm1, isfinite, prod
from numbers import Rational, Real
from threading import RLock
from typing import Any, TypeAlias, cast

from flint import arb, ctx, fmpq

from ocrs.exact.numbers import ONE, ZERO, Scalar, rational

Term: TypeAlias = tuple[Fraction, Fraction]
"""The pair `(r, c)` stands for c·e^r."""

FIRST_PRECISION = 96  # bits
WANTED_ACCURACY = 60  # bits; a float has 53
_PRECISION_LOCK = RLock()  # Arb's working precision is global to the process


@dataclass(frozen=True)
class ExpSum:
    """An irrational number Σ c·e^r with rational c and r, kept exactly. Make one with `exp`.

    It computes exactly with integers, fractions and other such sums, and a result that is rational
    comes back as a `Fraction`. As with a `Fraction`, adding or multiplying a float gives a float.
    So does a division by a sum of several terms. It rounds and formats as its float does.

    Comparisons are exact. By the Lindemann–Weierstrass theorem such a sum vanishes only if every c
    does. So equal sums have equal terms, and a narrow enough interval orders any others.

    Attributes
    ----------
    terms
        The pairs `(r, c)`, the largest r first. No c is 0.

    Examples
    --------
    >>> import ocrs
    >>> from fractions import Fraction
    >>> share = 2 * (1 - ocrs.exp("-1/2"))
    >>> share
    2 - 2*exp(-1/2)
    >>> round(float(share), 4), share > Fraction(3, 4)
    (0.7869, True)
    >>> ocrs.exp(-1) * ocrs.exp(1)
    Fraction(1, 1)
    >>> f"{share:.1%}"
    '78.7%'
    """

    terms: tuple[Term, ...]

    def __add__(self, other: Scalar) -> Scalar:
        other_terms = _terms_of(other)
        if other_terms is None:
            return float(self) + other if _is_float(other) else NotImplemented
        return _sum_of_terms(self.terms + other_terms)

    def __mul__(self, other: Scalar) -> Scalar:
        if isinstance(other, int | Fraction):
            if other == 0:
                return ZERO
            return ExpSum(tuple((r, c * other) for r, c in self.terms))
        other_terms = _terms_of(other)
        if other_terms is None:
            return float(self) * other if _is_float(other) else NotImplemented
        return _sum_of_terms((r + s, c * d) for r, c in self.terms for s, d in other_terms)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> ExpSum:
        return ExpSum(tuple((r, -c) for r, c in self.terms))

    def __sub__(self, other: Scalar) -> Scalar:
        return self + -other

    def __rsub__(self, other: Scalar) -> Scalar:
        return -self + other

    def __abs__(self) -> ExpSum:
        return -self if self < 0 else self

    def __truediv__(self, other: Scalar) -> Scalar:
        if isinstance(other, ExpSum):
            return other.__rtruediv__(self)
        if _is_float(other) or isinstance(other, Decimal):
            return self / _ratio(other)
        return NotImplemented if _terms_of(other) is None else self * (1 / rational(other))

    def __rtruediv__(self, other: Scalar) -> Scalar:
        if len(self.terms) > 1:
            return other * (1 / float(self))
        [(r, c)] = self.terms
        return other * ExpSum(((-r, 1 / c),))

    def __pow__(self, exponent: Scalar) -> Scalar:
        if not isinstance(exponent, int):
            return float(self) ** exponent
        power = prod([self] * abs(exponent), start=cast(Scalar, ONE))
        return power if exponent >= 0 else 1 / power

    def __lt__(self, other: Scalar) -> bool:
        return self._compared(operator.lt, other)

    def __le__(self, other: Scalar) -> bool:
        return self._compared(operator.le, other)

    def __gt__(self, other: Scalar) -> bool:
        return self._compared(operator.gt, other)

    def __ge__(self, other: Scalar) -> bool:
        return self._compared(operator.ge, other)

    def _compared(self, holds: Callable[[Any, Any], Any], other: Scalar) -> bool:
        if _is_float(other) or isinstance(other, Decimal):
            if not isfinite(other):
                return bool(holds(0, other))
            other = _ratio(other)
        if _terms_of(other) is None:
            return cast(bool, NotImplemented)
        difference = self - other
        if isinstance(difference, ExpSum):
            difference = enclose_accurately(difference.ball)
        return bool(holds(difference, 0))

    def __format__(self, spec: str) -> str:
        is_for_a_number = spec.endswith(tuple("eEfFgGn%")) or "." in spec
        return format(float(self) if is_for_a_number else str(self), spec)

    def __round__(self, digits: int | None = None) -> float:
        return round(float(self), digits)

    def __float__(self) -> float:
        return float(enclose_accurately(self.ball))

    def ball(self) -> arb:
        """An interval around the number, as a ball of python-flint at its current precision.

        Examples
        --------
        >>> import ocrs
        >>> 2.718 < ocrs.exp(1).ball() < 2.719
        True
        """
        return sum((ball(c) * ball(r).exp() for r, c in self.terms), arb(0))

    def __repr__(self) -> str:
        text = " + ".join(_format_term(r, c) for r, c in self.terms)
        return text.replace("+ -", "- ")


def exp(r: Scalar) -> Scalar:
    """e^r as an exact number, for guarantees such as a matching's e^(−2b).

    Parameters
    ----------
    r
        A rational: an integer, a fraction, text such as "1/3", or a float, which is read as the
        decimal that it prints as. A sympy expression will do too.

    Returns
    -------
    ExpSum
        A number that adds, multiplies and compares exactly, and that `float` rounds. For r = 0 it
        is the fraction 1, and for a sympy expression it is a sympy expression.

    Raises
    ------
    InputError
        If `r` is no finite number.

    Examples
    --------
    >>> import ocrs
    >>> ocrs.exp(-0.5)
    exp(-1/2)
    >>> couples = ocrs.Matching([("ann", "bo"), ("bo", "cy")])
    >>> ocrs.matching_scheme(couples, [0.25, 0.25], b=0.5).guarantee == ocrs.exp(-1)
    True
    """
    if not _is_symbolic(r):
        return _sum_of_terms([(rational(r, "the exponent"), ONE)])
    import sympy  # slow to import, and only proofs come this way

    return sympy.exp(r)


def exp_minus_one(r: Scalar) -> Scalar:
    """e^r − 1. A float gives a float, for the coins of a run. Anything else is as for `exp`."""
    return expm1(r) if isinstance(r, float) else exp(r) - 1


def ball(value: int | Fraction) -> arb:
    """An interval around a rational, at Arb's current precision."""
    return arb(fmpq(value.numerator, value.denominator))


def enclose_accurately(enclose: Callable[[], arb], most_bits: int | None = None) -> arb:
    """Double the precision until `enclose()` is as accurate as a float, and so has a clear sign.

    Around zero that never happens: give `most_bits` unless the number is known not to be zero.
    """
    bits = FIRST_PRECISION
    with _PRECISION_LOCK:
        while True:
            with ctx.workprec(bits):
                interval = enclose()
            is_accurate = interval.rel_accuracy_bits() > WANTED_ACCURACY
            if is_accurate or (most_bits is not None and bits >= most_bits):
                return interval
            bits *= 2


def _terms_of(value: Scalar) -> tuple[Term, ...] | None:
    """The terms of a rational or an `ExpSum`. None for any other type."""
    if isinstance(value, ExpSum):
        return value.terms
    if isinstance(value, int | Fraction):
        constant_term = (ZERO, Fraction(value))
        return (constant_term,)
    if isinstance(value, Rational) and not _is_symbolic(value):  # of NumPy or SageMath
        return _terms_of(rational(cast(Any, value)))
    return None


def _is_float(value: object) -> bool:
    """Of Python, of NumPy or of SageMath."""
    return isinstance(value, Real) and not isinstance(value, Rational) and not _is_symbolic(value)


def _ratio(value: Any) -> Fraction:
    """What a float or a decimal holds, to the last bit."""
    return Fraction(*map(int, value.as_integer_ratio()))


def _is_symbolic(value: object) -> bool:
    return hasattr(value, "free_symbols")  # as all of sympy's expressions have


def _sum_of_terms(terms: Iterable[Term]) -> Scalar:
    """The sum, with like terms collected: an `ExpSum`, or a `Fraction` if it is rational."""
    by_exponent: dict[tuple[int, int], Term] = {}
    for r, c in terms:
        key = r.as_integer_ratio()  # far quicker to hash than the Fraction
        if key in by_exponent:
            _, earlier = by_exponent[key]
            c += earlier
        by_exponent[key] = (r, c)
    non_zero = sorted([(r, c) for r, c in by_exponent.values() if c], reverse=True)
    if not non_zero:
        return ZERO
    if any(r for r, _ in non_zero):
        return ExpSum(tuple(non_zero))
    _, constant = non_zero[0]
    return constant


def _format_term(r: Fraction, c: Fraction) -> str:
    if r == 0:
        return str(c)
    if c == 1:
        return f"exp({r})"
    if c == -1:
        return f"-exp({r})"
    return f"{c}*exp({r})"
