"""An estimate, which computes, compares and formats like a number."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, SupportsFloat, cast


@dataclass(frozen=True, eq=False)
class Estimate:
    """A number that is not known exactly, with an interval around it.

    For a sampled number it is a 99% confidence interval: Clopper and Pearson's for a probability,
    and Student's for a mean. Student's is approximate, and can be too narrow if rare values are
    very large. A plan's `relaxation` with distributions from scipy is computed in floats, and its
    interval stands for the numerical error.

    It compares, rounds and formats as its `value` does, which `float(estimate)` gives too.
    Arithmetic gives an `Estimate` whose interval holds the results for all numbers in the given
    intervals. Two 99% intervals thus give one of at least 98%.

    Attributes
    ----------
    value
        The estimate itself.
    low
        The lower end of the interval.
    high
        The upper end of the interval.

    Examples
    --------
    >>> import ocrs
    >>> takings = ocrs.SetFunction.linear({"ann": 10, "bo": 30})
    >>> estimate = takings.estimate_multilinear({"ann": 0.5, "bo": 0.5}, seed=0)
    >>> estimate.low < 20 < estimate.high
    True
    >>> print(ocrs.Estimate(value=20.1, low=19.7, high=20.5))
    ≈ 20.1 [19.7, 20.5]
    >>> half = ocrs.Estimate(value=20.1, low=19.7, high=20.5) / 2
    >>> f"{half:.2f}", half.high, half > 10
    ('10.05', 10.25, True)
    """

    value: float
    low: float
    high: float

    def __float__(self) -> float:
        return self.value

    def __str__(self) -> str:
        return f"≈ {self.value:.4g} [{self.low:.4g}, {self.high:.4g}]"

    def __format__(self, spec: str) -> str:
        return format(self.value, spec) if spec else str(self)

    def __bool__(self) -> bool:
        return bool(self.value)

    def __int__(self) -> int:
        return int(self.value)

    def __round__(self, digits: int | None = None) -> float:
        return round(self.value, digits)

    def __hash__(self) -> int:
        return hash(self.value)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Estimate):
            return (self.value, self.low, self.high) == (other.value, other.low, other.high)
        return self.value == other

    def __lt__(self, other: SupportsFloat) -> bool:
        return _compared(operator.lt, self, other)

    def __le__(self, other: SupportsFloat) -> bool:
        return _compared(operator.le, self, other)

    def __gt__(self, other: SupportsFloat) -> bool:
        return _compared(operator.gt, self, other)

    def __ge__(self, other: SupportsFloat) -> bool:
        return _compared(operator.ge, self, other)

    def __neg__(self) -> Estimate:
        return Estimate(-self.value, -self.high, -self.low)

    def __abs__(self) -> Estimate:
        return Estimate(abs(self.value), max(0.0, self.low, -self.high), max(-self.low, self.high))

    def __add__(self, other: SupportsFloat) -> Estimate:
        return _combined(operator.add, self, other)

    def __radd__(self, other: SupportsFloat) -> Estimate:
        return _combined(operator.add, other, self)

    def __sub__(self, other: SupportsFloat) -> Estimate:
        return _combined(operator.sub, self, other)

    def __rsub__(self, other: SupportsFloat) -> Estimate:
        return _combined(operator.sub, other, self)

    def __mul__(self, other: SupportsFloat) -> Estimate:
        return _combined(operator.mul, self, other)

    def __rmul__(self, other: SupportsFloat) -> Estimate:
        return _combined(operator.mul, other, self)

    def __truediv__(self, other: SupportsFloat) -> Estimate:
        return _combined(operator.truediv, self, other)

    def __rtruediv__(self, other: SupportsFloat) -> Estimate:
        return _combined(operator.truediv, other, self)

    def __pow__(self, exponent: SupportsFloat) -> Estimate:
        if isinstance(exponent, Estimate) or _as_estimate(exponent) is None:
            return cast(Estimate, NotImplemented)
        power = float(exponent)
        if power < 0:
            return 1 / self**-power
        low = self.low if power.is_integer() else max(self.low, 0.0)  # a root needs 0 or more
        bases = [low, self.high, 0.0] if low < 0 < self.high else [low, self.high]
        ends = [math.pow(base, power) for base in bases]
        return Estimate(math.pow(self.value, power), min(ends), max(ends))


def _as_estimate(number: Any) -> Estimate | None:
    """None for what is no single number. An array then takes its entries one by one."""
    if isinstance(number, Estimate):
        return number
    if not hasattr(number, "__float__") or getattr(number, "ndim", 0) > 0:
        return None
    return Estimate(float(number), float(number), float(number))


def _compared(holds: Callable[[float, float], bool], left: Estimate, right: Any) -> bool:
    other = _as_estimate(right)
    return cast(bool, NotImplemented) if other is None else holds(left.value, other.value)


def _combined(operation: Callable[[float, float], float], left: Any, right: Any) -> Estimate:
    a, b = _as_estimate(left), _as_estimate(right)
    if a is None or b is None:
        return cast(Estimate, NotImplemented)
    value = operation(a.value, b.value)
    if operation is operator.truediv and b.low <= 0 <= b.high:
        return Estimate(value, -math.inf, math.inf)
    corners = [operation(p, q) for p in (a.low, a.high) for q in (b.low, b.high)]
    return Estimate(value, min(corners), max(corners))
