from fractions import Fraction as Q

import numpy as np
import pytest
from small_plans import HALF, IRREGULAR

from ocrs.applications.distributions import distribution

pytestmark = pytest.mark.mutation


@pytest.mark.parametrize(
    ("x", "q", "tie"),
    [
        pytest.param(0, 10, 0, id="nothing passes"),
        pytest.param(Q(1, 20), 10, HALF, id="inside the top atom"),
        pytest.param(Q(1, 10), 3, 0, id="exactly the top atom"),
        pytest.param(Q(1, 5), 3, Q(1, 3), id="inside the middle atom"),
        pytest.param(HALF, 2, Q(1, 6), id="inside the lowest atom"),
        pytest.param(1, 2, 1, id="everything passes"),
    ],
)
def test_thresholds(x, q, tie):
    assert distribution(IRREGULAR).threshold(x) == (q, tie)


def test_values_are_drawn_with_their_probabilities():
    draws = distribution(IRREGULAR).draw(np.random.default_rng(0), 2000)
    assert [np.mean(draws == v) for v in IRREGULAR] == pytest.approx([0.6, 0.3, 0.1], abs=0.04)
