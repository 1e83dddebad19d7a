from fractions import Fraction
from math import comb

import pytest

from ocrs.tuning.confidence import lower_bound

ZERO, ONE = Fraction(0), Fraction(1)


def test_it_exceeds_the_mean_no_more_often_than_it_may():
    samples, failure = 40, Fraction(1, 20)
    bounds = [lower_bound({ONE: k, ZERO: samples - k}, failure) for k in range(samples + 1)]
    for p in (Fraction(k, 50) for k in range(51)):
        too_high = [k for k, bound in enumerate(bounds) if bound > p]
        assert sum(comb(samples, k) * p**k * (1 - p) ** (samples - k) for k in too_high) <= failure


@pytest.mark.parametrize(
    ("counts", "least", "mean"),
    [
        pytest.param({ZERO: 1000}, 0, 0, id="nothing"),
        pytest.param({ONE: 1}, 0, 0, id="one sample"),
        pytest.param({Fraction(1, 2): 1000}, 0.49, 0.4999, id="steady"),
        pytest.param({ONE: 5000, ZERO: 5000}, 0.47, 0.48, id="a fair coin"),
    ],
)
def test_its_margin(counts, least, mean):
    assert least <= lower_bound(counts, Fraction(1, 10**6)) <= mean
