"""Rational combinations of e^r with rational r: the values that the matching scheme takes."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import total_ordering
from itertools import count
from threading import RLock

from flint import arb, ctx, fmpq

from ocrs.exact.numbers import ZERO, Scalar, rational

Term = tuple[Fraction, Fraction]
_PRECISION = RLock()  # Arb's working precision is global to the process


@total_ordering
@dataclass(frozen=True)
class ExpSum:
    """An irrational number Σ c·e^r, kept exactly. Make one with `exp`.

    By the Lindemann–Weierstrass theorem such a sum vanishes only if every c does. So equality
    is equality of terms, and a narrow enough ball decides every other comparison.

    >>> 2 * (1 - exp(Fraction(-1, 2)))
    2 - 2*exp(-1/2)
    >>> exp(-1) * exp(1), exp(-1) < Fraction(3679, 10000)
    (Fraction(1, 1), True)
    """

    terms: tuple[Term, ...]  # (r, c), by falling r, with no c = 0

    def __add__(self, other: Scalar) -> Scalar:
        terms = _terms(other)
        return NotImplemented if terms is None else _collect(self.terms + terms)

    def __mul__(self, other: Scalar) -> Scalar:
        if isinstance(other, int | Fraction):
            return ExpSum(tuple((r, c * other) for r, c in self.terms)) if other else ZERO
        if not isinstance(other, ExpSum):
            return NotImplemented
        return _collect((r + s, c * d) for r, c in self.terms for s, d in other.terms)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> ExpSum:
        return ExpSum(tuple((r, -c) for r, c in self.terms))

    def __sub__(self, other: Scalar) -> Scalar:
        return self + -other

    def __rsub__(self, other: Scalar) -> Scalar:
        return -self + other

    def __truediv__(self, other: int | Fraction) -> Scalar:
        return self * (1 / Fraction(other))

    def __lt__(self, other: Scalar) -> bool:
        if _terms(other) is None:
            return NotImplemented
        gap = self - other
        return bool(narrow(gap.ball) < 0 if isinstance(gap, ExpSum) else gap < 0)

    def __float__(self) -> float:
        return float(narrow(self.ball))

    def ball(self) -> arb:
        """An interval around the number, at Arb's current precision."""
        return sum((ball(c) * ball(r).exp() for r, c in self.terms), arb(0))

    def __repr__(self) -> str:
        parts = (f"{c}*exp({r})" if r else str(c) for r, c in self.terms)
        text = " + ".join(parts).replace("+ -", "- ")
        return f" {text}".replace(" 1*", " ").replace(" -1*", " -").strip()


def exp(r: Scalar) -> Scalar:
    """e^r: an exact number for a rational r, a sympy expression for a symbolic one."""
    if isinstance(r, int | Fraction | float | str):
        return _collect([(rational(r, "the exponent"), Fraction(1))])
    import sympy  # slow to import, and only proofs come this way

    return sympy.exp(r)


def ball(value: int | Fraction) -> arb:
    """An interval around a rational."""
    return arb(fmpq(value.numerator, value.denominator))


def narrow(enclose: Callable[[], arb], most_bits: int | None = None) -> arb:
    """Raise the precision until `enclose()` is accurate to a float, and so has a clear sign.

    Around zero that never happens: give `most_bits` unless the number is known not to be zero.
    """
    with _PRECISION:
        for doubling in count():
            bits = 96 << doubling
            with ctx.workprec(bits):
                interval = enclose()
            if interval.rel_accuracy_bits() > 60 or (most_bits and bits >= most_bits):
                break
    return interval


def _terms(value: Scalar) -> tuple[Term, ...] | None:
    if isinstance(value, ExpSum):
        return value.terms
    return ((ZERO, Fraction(value)),) if isinstance(value, int | Fraction) else None


def _collect(terms: Iterable[Term]) -> Scalar:
    merged: dict[tuple[int, int], Term] = {}
    for r, c in terms:
        key = r.as_integer_ratio()  # far quicker to hash than the Fraction
        merged[key] = (r, merged[key][1] + c) if key in merged else (r, c)
    kept = sorted((term for term in merged.values() if term[1]), reverse=True)
    if any(r for r, _ in kept):
        return ExpSum(tuple(kept))
    return kept[0][1] if kept else ZERO
