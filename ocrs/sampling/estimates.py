"""Sampled numbers, and their confidence intervals."""

from collections.abc import Iterable
from functools import cache

from ocrs.sampling.approximate import Estimate

CONFIDENCE = 0.99


def mean(tallied: Iterable[tuple[float, int]]) -> Estimate:
    """The mean of pairs `(value, count)`, with Student's interval."""
    import numpy as np  # slow to import, as scipy is
    from scipy.special import stdtrit as student_quantile

    values, counts = np.array(list(tallied), dtype=float).T
    degrees_of_freedom = counts.sum() - 1
    centre = np.average(values, weights=counts)
    variance_of_mean = np.average((values - centre) ** 2, weights=counts) / degrees_of_freedom
    margin = student_quantile(degrees_of_freedom, (1 + CONFIDENCE) / 2) * variance_of_mean**0.5
    return Estimate(float(centre), float(centre - margin), float(centre + margin))


@cache
def frequency(hits: int, trials: int, undecided: int = 0) -> Estimate:
    """A probability, with the interval of Clopper and Pearson.

    An undecided trial counts as a miss for the lower end, as a hit for the upper end, and as half
    a hit for the value.
    """
    from scipy.special import betaincinv as beta_quantile  # slow to import

    possible_hits = hits + undecided
    tail = (1 - CONFIDENCE) / 2
    low, high = 0.0, 1.0
    if hits > 0:
        low = float(beta_quantile(hits, trials - hits + 1, tail))
    if possible_hits < trials:
        high = float(beta_quantile(possible_hits + 1, trials - possible_hits, 1 - tail))
    value = (hits + possible_hits) / (2 * trials) if trials else 0.5
    return Estimate(value, low, high)


def widen_and_clamp(estimate: Estimate, missed: float, least: float, most: float) -> Estimate:
    """An estimate that allows for rare large values, and lies between `least` and `most`.

    Samples can miss a rare large value. That shows in a related quantity whose mean is known, and
    `missed` is that mean less its sampled one. The interval grows by so much: upwards if `missed`
    is positive, and downwards if it is negative.
    """

    def clamp(value: float) -> float:
        return min(most, max(least, value))

    return Estimate(
        value=clamp(estimate.value),
        low=clamp(estimate.low + min(0.0, missed)),
        high=clamp(estimate.high + max(0.0, missed)),
    )
