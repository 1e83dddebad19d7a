"""From simulated runs of a plan to an estimate of what it earns."""

from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple

from ocrs.sampling import Estimate, mean, widen_and_clamp


class Sample(NamedTuple):
    """One simulated run."""

    earned: float
    total_gain: float  # what it would have earned with every active element, feasible or not


def estimate_earnings(
    samples: Sequence[Sample], expected_total_gain: float, least: float, most: float
) -> Estimate:
    """The mean of `earned`, which is known to lie between `least` and `most`.

    Samples can miss a rare large value. The mean of `total_gain` is known, so it shows how much
    they missed, and the interval is widened by that.
    """
    missed = expected_total_gain - fmean(sample.total_gain for sample in samples)
    sampled = mean((sample.earned, 1) for sample in samples)
    return widen_and_clamp(sampled, missed, least, most)
