"""Arrays of rationals, so that one pass through a formula evaluates it at many points."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import gcd, lcm, prod
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ocrs.exact.numbers import ONE, Scalar, minimum
from ocrs.exact.subsets import RandomSet

Array: TypeAlias = NDArray[Any]
Row: TypeAlias = tuple[int, ...]
INT64 = 2**63


class Rationals:
    """Integers over one denominator. Comparisons are entrywise, and shapes broadcast.

    `bound` caps the integers' size. Each operation works out its result's bound first, and
    moves to Python's own integers if 64 bits might not do.

    >>> x = Rationals(np.array([1, 2, 3]), 4)
    >>> (x * (1 - x) >= Fraction(1, 4)).tolist()
    [False, True, False]
    """

    __slots__ = ("bound", "denominator", "numerators")
    __hash__ = object.__hash__  # a cache may hold an array by identity
    __array_ufunc__ = None  # numpy must leave mixed arithmetic to this class

    def __init__(self, numerators: Array, denominator: int = 1, bound: int | None = None) -> None:
        if bound is None:
            if numerators.dtype.kind not in "biuO":
                raise TypeError(f"numerators must be integers, not {numerators.dtype}")
            bound = max(int(numerators.max(initial=0)), -int(numerators.min(initial=0)))
        self.numerators = numerators.astype(np.int64 if bound < INT64 else object, copy=False)
        self.denominator, self.bound = denominator, bound

    @staticmethod
    def of(value: Scalar) -> Rationals:
        """A number, or an array of integers or truth values, in this type."""
        if isinstance(value, Rationals):
            return value
        if isinstance(value, int | Fraction):
            top = int(value.numerator)
            return Rationals(np.array(top, dtype=object), value.denominator, abs(top))
        return Rationals(np.asarray(value))

    def _integers(self, bound: int) -> Array:
        return self.numerators if bound < INT64 else self.numerators.astype(object)

    def _reduced(self) -> Rationals:
        common = gcd(int(np.gcd.reduce(self.numerators, axis=None)), self.denominator)
        return Rationals(
            np.asarray(self.numerators.astype(object) // common), self.denominator // common
        )

    def _aligned(self, other: Scalar, retry: bool = True) -> tuple[Array, Array, int, int]:
        """Both numerators over one denominator, with a bound that also covers their sum."""
        other = Rationals.of(other)
        denominator = lcm(self.denominator, other.denominator)
        s, t = denominator // self.denominator, denominator // other.denominator
        bound = max(self.bound * s + other.bound * t, s, t)
        if bound >= INT64 and retry:
            return self._reduced()._aligned(other._reduced(), retry=False)
        mine, theirs = self._integers(bound), other._integers(bound)
        return mine if s == 1 else mine * s, theirs if t == 1 else theirs * t, denominator, bound

    def __add__(self, other: Scalar) -> Rationals:
        if isinstance(other, int) and not other:
            return self
        mine, theirs, denominator, bound = self._aligned(other)
        return Rationals(_array(mine + theirs, bound), denominator, bound)

    def __sub__(self, other: Scalar) -> Rationals:
        mine, theirs, denominator, bound = self._aligned(other)
        return Rationals(_array(mine - theirs, bound), denominator, bound)

    def __mul__(self, other: Scalar) -> Rationals:
        first, second = self, Rationals.of(other)
        if first.bound * second.bound >= INT64:
            first, second = first._reduced(), second._reduced()
        bound = first.bound * second.bound
        product = first._integers(bound) * second._integers(bound)
        return Rationals(_array(product, bound), first.denominator * second.denominator, bound)

    __radd__ = __add__
    __rmul__ = __mul__

    def __rsub__(self, other: Scalar) -> Rationals:
        return Rationals.of(other) - self

    def __neg__(self) -> Rationals:
        return 0 - self

    def __truediv__(self, other: int | Fraction) -> Rationals:
        return self * (1 / Fraction(other))

    def __lt__(self, other: Scalar) -> Array:
        return np.asarray((self - other).numerators < 0)

    def __le__(self, other: Scalar) -> Array:
        return np.asarray((self - other).numerators <= 0)

    def __gt__(self, other: Scalar) -> Array:
        return np.asarray((self - other).numerators > 0)

    def __ge__(self, other: Scalar) -> Array:
        return np.asarray((self - other).numerators >= 0)

    def __eq__(self, other: Scalar) -> Array:  # type: ignore[override]
        return np.asarray((self - other).numerators == 0)

    def __ne__(self, other: Scalar) -> Array:  # type: ignore[override]
        return np.asarray((self - other).numerators != 0)

    def __bool__(self) -> bool:
        raise TypeError("an array of rationals has no single truth value")

    def __getitem__(self, index: Any) -> Rationals:
        return Rationals(self.numerators[index], self.denominator, self.bound)

    def least(self) -> Rationals:
        """The minimum along the first axis."""
        return Rationals(np.asarray(self.numerators.min(axis=0)), self.denominator, self.bound)

    def total(self) -> Rationals:
        """The sum along the first axis."""
        bound = self.bound * len(self.numerators)
        return Rationals(_array(self._integers(bound).sum(axis=0), bound), self.denominator, bound)

    def at(self, row: Row) -> Fraction:
        """One entry. Axes that `row` omits, or that broadcasting would stretch, are read at 0."""
        shape = self.numerators.shape
        row = (0,) * len(shape) + row
        index = tuple(i % size for i, size in zip(row[len(row) - len(shape) :], shape, strict=True))
        return Fraction(int(self.numerators[index]), self.denominator)


def _array(values: Any, bound: int) -> Array:
    return np.asarray(values, dtype=np.int64 if bound < INT64 else object)


@minimum.register
def _entrywise_minimum(first: Rationals, second: Scalar) -> Rationals:
    mine, theirs, denominator, bound = first._aligned(second)
    return Rationals(_array(np.minimum(mine, theirs), bound), denominator, bound)


def columns(numerators: Array, denominator: int) -> tuple[Rationals, ...]:
    """Points, one to a row, as a vector x whose coordinates are arrays."""
    return tuple(Rationals(np.ascontiguousarray(column), denominator) for column in numerators.T)


def stack(values: Iterable[Scalar]) -> Rationals:
    """Several values of one shape, as one array with a new first axis."""
    arrays = [Rationals.of(value) for value in values]
    denominator = lcm(*(array.denominator for array in arrays))
    factors = [denominator // array.denominator for array in arrays]
    bound = max(max(1, array.bound) * k for array, k in zip(arrays, factors, strict=True))
    tops = [
        _array(array._integers(bound) * k, bound) for array, k in zip(arrays, factors, strict=True)
    ]
    return Rationals(np.stack(np.broadcast_arrays(*tops)), denominator)


class RandomSets(RandomSet):
    """R(x) for many x at once. An expectation is then a product of matrices."""

    def __init__(self, x: Sequence[Rationals]) -> None:
        scale = prod(p.denominator for p in x)
        weights = _array(np.ones((1, *x[0].numerators.shape), dtype=np.int64), scale)
        for p in x:
            yes = weights * p._integers(scale)
            weights = np.concatenate([weights * p.denominator - yes, yes])
        self._matrix, self._unit = Rationals(weights, scale, scale), ONE
        self._weights = [self._matrix[A] for A in range(len(weights))]

    def average(self, table: Sequence[Scalar]) -> Scalar:
        if not set(map(type, table)) <= {int, bool}:
            return super().average(table)
        # The weights at one point sum to 1, so no partial sum passes this bound.
        bound = self._matrix.denominator * max(1, max(table), -min(table))
        sums = np.einsum("a,a...->...", _array(list(table), bound), self._matrix._integers(bound))
        return Rationals(sums, self._matrix.denominator, bound)
