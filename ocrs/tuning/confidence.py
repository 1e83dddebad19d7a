"""A lower confidence bound on a mean, which holds for any number of samples and any distribution.

Let Y ≥ 0 have the mean μ, and let 0 ≤ λ ≤ 1. Over independent samples, the product of the numbers
1 − λ + λ·Y/μ has the mean 1, and so has its average over several λ. By Markov's inequality that
average reaches 1/δ with probability at most δ. It only grows if μ is replaced by a smaller m. So,
except with probability δ, the mean exceeds each m at which it reaches 1/δ.
"""

from bisect import bisect_left
from collections.abc import Mapping
from fractions import Fraction
from math import prod

from flint import arb

from ocrs.exact.exponentials import ball

STAKES = [Fraction(15, 16), *(Fraction(1, 2**k) for k in range(1, 8))]
"""The values of λ. Large ones do best on steady samples, and small ones on many scattered ones."""

GRID = 10**5


def lower_bound(counts: Mapping[Fraction, int], failure: Fraction) -> Fraction:
    """A number that the mean reaches, except with probability `failure`.

    `counts` says how often each value in [0, 1] was drawn. The number of samples must have been
    fixed in advance. Interval arithmetic decides, and a doubt counts against the bound.

    >>> float(lower_bound({Fraction(1): 9000, Fraction(0): 1000}, Fraction(1, 10**6)))
    0.88189
    """
    samples = [(ball(value), count) for value, count in counts.items()]

    def is_below_mean(m: Fraction) -> bool:
        def product(stake: Fraction) -> arb:
            kept, odds = ball(1 - stake), ball(stake / m)
            return prod(((kept + odds * y) ** count for y, count in samples), start=arb(1))

        return bool(sum(map(product, STAKES), arb(0)) >= ball(len(STAKES) / failure))

    # Bisection returns 0, or a step that it has tried and found to be below the mean.
    steps = range(1, GRID + 1)
    return Fraction(
        bisect_left(steps, True, key=lambda k: not is_below_mean(Fraction(k, GRID))), GRID
    )
