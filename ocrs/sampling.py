"""Coins, samples and estimates. This is where floats belong."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from numbers import Integral
from random import Random
from typing import Any, TypeAlias, cast

from ocrs.errors import InputError
from ocrs.exact.exponentials import ball, narrow
from ocrs.exact.subsets import Mask, bit

Seed: TypeAlias = int | Random | None
CONFIDENCE = 0.99


def generator(seed: Seed) -> Random:
    """A source of coins. A `Random` is used as it is, so that several parts can share one."""
    if hasattr(seed, "integers"):  # NumPy's generator
        return Random(int(cast(Any, seed).integers(2**63)))
    if not isinstance(seed, Random | Integral | None):
        raise InputError(f"a seed must be a whole number or a random generator, not {seed!r}")
    return seed if isinstance(seed, Random) else Random(None if seed is None else int(seed))


def sample_count(epsilon: Fraction, failure: Fraction) -> int:
    """Samples that put a mean of values in [0, 1] within ε/2, except with chance `failure`.

    Hoeffding's inequality bounds that chance by 2·exp(-mε²/2).

    >>> sample_count(Fraction(1, 10), Fraction(1, 100))
    1060
    """
    enough = narrow(lambda: 2 * ball(2 / failure).log() / ball(epsilon**2)).upper()
    mantissa, exponent = enough.man_exp()
    return int(-(-int(mantissa) * Fraction(2) ** int(exponent) // 1))


def sample_sets(x: Sequence[Fraction], samples: int, rng: Random) -> dict[Mask, int]:
    """How often each set comes up in so many draws of R(x). Equal draws cost as much as one."""
    import numpy as np

    coins, counts = np.random.default_rng(rng.getrandbits(128)), {0: samples}
    for e, p in enumerate(x):
        active = coins.binomial(list(counts.values()), float(p)).tolist()
        counts = {
            B: times
            for (A, total), yes in zip(counts.items(), active, strict=True)
            for B, times in ((A, total - yes), (A | bit(e), yes))
            if times
        }
    return counts


@dataclass(frozen=True)
class Estimate:
    """A sampled number, with a 99% confidence interval."""

    value: float
    low: float
    high: float

    def __float__(self) -> float:
        return self.value

    def __str__(self) -> str:
        return f"≈ {self.value:.4g} [{self.low:.4g}, {self.high:.4g}]"


def mean(tallied: Iterable[tuple[float, int]]) -> Estimate:
    """The mean of values with their counts. Student's interval is approximate for rare outliers."""
    import numpy as np
    from scipy.special import stdtrit

    values, counts = np.array(list(tallied), dtype=float).T
    samples, centre = counts.sum(), np.average(values, weights=counts)
    variance = np.average((values - centre) ** 2, weights=counts) / (samples - 1)
    margin = stdtrit(samples - 1, (1 + CONFIDENCE) / 2) * variance**0.5
    return Estimate(float(centre), float(centre - margin), float(centre + margin))


@cache
def frequency(hits: int, trials: int, undecided: int = 0) -> Estimate:
    """A probability, with the interval of Clopper and Pearson. Undecided trials may go either
    way."""
    from scipy.special import betaincinv

    most, tail = hits + undecided, (1 - CONFIDENCE) / 2
    low = betaincinv(hits, trials - hits + 1, tail) if hits else 0
    high = betaincinv(most + 1, trials - most, 1 - tail) if most < trials else 1
    return Estimate((hits + most) / (2 * trials) if trials else 0.5, float(low), float(high))


def widen_and_clamp(found: Estimate, missed: float, least: float, most: float) -> Estimate:
    """An estimate that allows for rare large values, and keeps within bounds that are known.

    `missed` is how far the samples fall short of the known mean of the elements' total gain.
    """
    ends = found.value, found.low + min(0.0, missed), found.high + max(0.0, missed)
    return Estimate(*(min(most, max(least, end)) for end in ends))
