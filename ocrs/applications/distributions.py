"""The distribution of one element's value Z_e: exact if discrete, numerical if continuous."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import isfinite
from typing import Any, TypeAlias

from ocrs.errors import InputError, TooLargeError
from ocrs.exact.numbers import ONE, ZERO, probability, rational, rounding_hint, total

QUANTILES = sorted(
    {Fraction(1, 2**k) for k in range(25)}
    | {Fraction(3, 2**k) for k in range(2, 12)}
    | {Fraction(k, 32) for k in range(1, 33)}
)
"""The chances of a sale at which a continuous distribution is evaluated."""


@dataclass(frozen=True)
class Offer:
    """A price. It is taken at a value of at least `price`; if `strict`, only above it."""

    price: Fraction
    strict: bool = False

    def taken_at(self, value: Any) -> Any:
        """Whether a buyer with this value buys."""
        return value > self.price if self.strict else value >= self.price


@dataclass(frozen=True)
class Tail:
    """An offer with Pr[it is taken] and E[Z; it is taken]."""

    offer: Offer
    chance: Fraction
    welfare: Fraction


@dataclass(frozen=True)
class Discrete:
    """Finitely many values with their probabilities, the highest first."""

    atoms: tuple[tuple[Fraction, Fraction], ...]
    exact: bool = True  # false if the probabilities came from floats

    @cached_property
    def tails(self) -> list[Tail]:
        """Each offer that can be the best for its chance of a sale."""
        tails, chance, welfare = [], ZERO, ZERO
        for value, p in self.atoms:
            tails.append(Tail(Offer(value, strict=True), chance, welfare))
            chance, welfare = chance + p, welfare + p * value
            tails.append(Tail(Offer(value), chance, welfare))
        return [*tails, Tail(Offer(ZERO), chance, welfare)]

    def threshold(self, x: Fraction) -> tuple[Fraction, Fraction]:
        """q, and the chance of accepting a tie, with which Z passes with probability x."""
        for value, p in self.atoms[:-1]:
            if x < p:
                return value, x / p
            x -= p
        return self.atoms[-1][0], x / self.atoms[-1][1]

    def draw(self, coins: Any, size: int) -> Any:
        """Independent values, as floats."""
        values, chances = ([*map(float, column)] for column in zip(*self.atoms, strict=True))
        return coins.choice(values, size, p=chances)


@dataclass(frozen=True)
class Continuous:
    """A frozen continuous distribution of scipy.stats."""

    law: Any
    exact = False

    @cached_property
    def tails(self) -> list[Tail]:
        """The offers at `QUANTILES`."""
        return self.tails_at(QUANTILES)

    @cached_property
    def between(self) -> list[Tail]:
        """The offers halfway between, which show what the grid misses."""
        return self.tails_at(
            [(p + q) / 2 for p, q in zip([ZERO, *QUANTILES], QUANTILES, strict=False)]
        )

    def tails_at(self, chances: list[Fraction]) -> list[Tail]:
        """E[Z; Z ≥ price] is the integral of the quantile function, taken cell by cell."""
        import numpy as np
        from scipy.integrate import tanhsinh

        ends = np.array([0.0, *map(float, chances)])
        cells = tanhsinh(self.law.isf, ends[:-1], ends[1:], rtol=1e-9, maxlevel=6).integral
        prices, sums = self.law.isf(ends[1:]), cells.cumsum()
        if not np.isfinite([prices, sums]).all():
            raise InputError("the quantiles of a continuous distribution could not be integrated")
        rows = zip(chances, map(Fraction, prices), map(Fraction, sums), strict=True)
        return [Tail(Offer(price), chance, welfare) for chance, price, welfare in rows]

    def threshold(self, x: Fraction) -> tuple[Any, Fraction]:
        """q = F⁻¹(1 − x), as a float. Ties do not happen."""
        return float(self.law.isf(float(x))), ZERO

    def draw(self, coins: Any, size: int) -> Any:
        """Independent values, as floats."""
        return self.law.rvs(size, random_state=coins)


Distribution: TypeAlias = Discrete | Continuous


def distribution(given: Any, name: str = "the distribution") -> Distribution:
    """Read pairs or a mapping of value and probability, observed samples, or a scipy.stats law.

    >>> distribution([1, 3, 3, 3]) == distribution({1: "1/4", 3: 0.75})
    True
    """
    if isinstance(given, Discrete | Continuous):
        return given
    if hasattr(given, "isf"):
        return _from_scipy(given, name)
    if isinstance(given, str) or not isinstance(given, Iterable):
        raise InputError(f"{name} must list values with their probabilities, not {given!r}")
    rows = list(given.items() if isinstance(given, Mapping) else given)
    if not any(isinstance(row, Iterable) and not isinstance(row, str) for row in rows):
        rows = [(value, Fraction(times, len(rows))) for value, times in Counter(rows).items()]
    chances: dict[Fraction, Fraction] = defaultdict(Fraction)
    for row in rows:
        if isinstance(row, str) or not hasattr(row, "__len__") or len(row) != 2:
            raise InputError(f"{name} must hold pairs [value, probability], not {row!r}")
        if (value := rational(row[0], f"a value of {name}")) < 0:
            raise InputError(f"{name} has the negative value {value}")
        chances[value] += probability(row[1], f"the probability of {value} in {name}")
    if (mass := total(chances.values())) != ONE:
        raise InputError(
            f"the probabilities of {name} sum to {mass}, not to 1{rounding_hint(mass, ONE)}"
        )
    return Discrete(tuple(sorted(((v, p) for v, p in chances.items() if p), reverse=True)))


def _from_scipy(law: Any, name: str) -> Distribution:
    try:
        low, high = law.support()
    except TypeError:
        raise InputError(f"{name} needs its parameters, as in scipy.stats.pareto(3)") from None
    if not low >= 0:
        raise InputError(
            f"{name} takes negative values, or has wrong parameters: it starts at {low}"
        )
    if not isfinite(law.mean()):
        raise InputError(f"{name} has an infinite mean")
    if hasattr(law, "pdf"):
        return Continuous(law)
    values = getattr(getattr(law, "dist", law), "xk", None)
    if values is None:
        if law.sf(low + 10_000) > 1e-12:
            raise TooLargeError(f"{name} spreads over more than 10,000 values; pass samples of it")
        top = law.isf(1e-12) if high > low + 10_000 else high
        values = [low + k for k in range(int(top - low) + 1)]
    else:
        values = values - values[0] + low
    masses = {rational(v): Fraction(p) for v, p in zip(values, law.pmf(values), strict=True) if p}
    mass = total(masses.values())
    return Discrete(tuple(sorted(((v, p / mass) for v, p in masses.items()), reverse=True)), False)
