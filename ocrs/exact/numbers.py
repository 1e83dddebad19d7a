"""Reading numbers exactly, and the few operations that formulas need from any number type."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from functools import singledispatch
from math import isfinite, lcm
from numbers import Rational, Real
from typing import Any, TypeAlias

from ocrs.errors import InputError

Number: TypeAlias = int | float | str | Fraction | Decimal
"""What a user may write for a rational number."""

Scalar: TypeAlias = Any
"""What a formula computes with: a Fraction, an ExpSum, a sympy expression or an exact array."""

ZERO, HALF, ONE = Fraction(0), Fraction(1, 2), Fraction(1)
MAX_DIGITS = 400  # room for every float, yet "1e999999999" cannot exhaust the memory


def rational(value: Number, name: str = "the value") -> Fraction:
    """The rational that `value` spells. A decimal means that decimal, not the nearest float.

    >>> rational(0.1), rational("1/3")
    (Fraction(1, 10), Fraction(1, 3))
    """
    if type(value) is Fraction:
        return value
    if type(value) is int:
        return Fraction(value)
    if type(value) is float and isfinite(value):
        return Fraction(*Decimal(repr(value)).as_integer_ratio())
    if isinstance(value, bool) or not isinstance(value, float | int | str | Decimal | Real):
        raise InputError(f"{name} must be a number, not {_brief(value)}")
    if not isinstance(value, float) and isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    top, slash, bottom = str(value).partition("/")
    try:
        return _decimal(top, name) / _decimal(bottom, name) if slash else _decimal(top, name)
    except ArithmeticError:
        raise InputError(
            f"{name} must be a finite number such as 3, 0.25 or 1/3, not {_brief(value)}"
        ) from None


def _decimal(text: str, name: str) -> Fraction:
    if len(text) <= MAX_DIGITS:
        number = Decimal(text)
        if not number.is_finite():
            raise ArithmeticError
        if abs(number.adjusted()) <= MAX_DIGITS:
            return Fraction(*number.as_integer_ratio())
    raise InputError(f"{name} has more than {MAX_DIGITS} digits")


def _brief(value: object) -> str:
    text = repr(value)
    return text if len(text) <= 40 else text[:37] + "..."


def probability(value: Number, name: str) -> Fraction:
    """`value` as a rational in [0, 1]."""
    number = rational(value, name)
    if not 0 <= number.numerator <= number.denominator:
        raise InputError(f"{name} must lie in [0, 1], and it is {number}")
    return number


def natural(value: Number, name: str, least: int = 0) -> int:
    """`value` as a whole number, `least` or more."""
    number = rational(value, name)
    if number.denominator != 1 or number < least:
        raise InputError(f"{name} must be a whole number, {least} or more, and it is {number}")
    return int(number)


def total(terms: Iterable[Fraction]) -> Fraction:
    """The sum of many rationals."""
    return _sum_of_ratios(term.as_integer_ratio() for term in terms)


def dot(pairs: Iterable[tuple[Fraction, Fraction]]) -> Fraction:
    """The sum of many products of two rationals."""
    ratios = ((a.as_integer_ratio(), b.as_integer_ratio()) for a, b in pairs)
    return _sum_of_ratios((p * r, q * s) for (p, q), (r, s) in ratios)


def _sum_of_ratios(ratios: Iterable[tuple[int, int]]) -> Fraction:
    numerators: dict[int, int] = {}  # adding by denominator saves a gcd for each term
    for top, bottom in ratios:
        numerators[bottom] = numerators.get(bottom, 0) + top
    unit = lcm(*numerators)
    return Fraction(sum([top * (unit // bottom) for bottom, top in numerators.items()]), unit)


def keys_above(numbers: Mapping[Any, Fraction], bound: Fraction) -> list[Any]:
    """The keys whose number exceeds the bound. Integers compare far quicker than Fractions."""
    top, bottom = bound.as_integer_ratio()
    ratios = zip(numbers, map(Fraction.as_integer_ratio, numbers.values()), strict=True)
    return [key for key, (p, q) in ratios if p * bottom > top * q]


@singledispatch
def minimum(first: Scalar, second: Scalar) -> Scalar:
    """The smaller number. An array type registers its entrywise version here."""
    if type(second) in minimum.registry:
        return minimum(second, first)
    return second if second < first else first


def rounding_hint(found: Fraction, wanted: Fraction) -> str:
    """Advice for an error message, if the two differ only as floats do."""
    close = abs(found - wanted) * 10**9 < abs(wanted)
    return ' (a decimal is read exactly: write a third as "1/3", or round down)' * close
