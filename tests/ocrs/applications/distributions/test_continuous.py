import math
from fractions import Fraction as Q

import numpy as np
import pytest
from scipy import stats
from small_plans import (
    BOTH,
    ONE_OF_THREE,
)

import ocrs
from ocrs.applications.curves import OBJECTIVES, ironed
from ocrs.applications.distributions import distribution
from ocrs.applications.prophet import Threshold

pytestmark = pytest.mark.mutation


@pytest.mark.parametrize(
    ("law", "g"),
    [
        pytest.param(stats.uniform(0, 2), lambda p: 2 * p * (1 - p / 2), id="uniform"),
        pytest.param(stats.expon(), lambda p: p * (1 - math.log(p)), id="exponential"),
        pytest.param(stats.pareto(1.5), lambda p: 3 * p ** (1 / 3), id="Pareto"),
    ],
)
def test_continuous_values_match_their_closed_forms(law, g):
    assert float(ironed(distribution(law), OBJECTIVES["welfare"])(Q(1, 4))) == pytest.approx(
        g(1 / 4)
    )
    plan = ocrs.prophet_plan(ONE_OF_THREE, [law] * 3)
    assert plan.relaxation.low <= 3 * g(1 / 3) <= plan.relaxation.high < 1.01 * plan.relaxation.low
    assert plan.thresholds["a"].value == pytest.approx(law.isf(float(plan.x["a"])))
    assert plan.simulate(20_000, seed=0).low > float(plan.guarantee) * plan.relaxation.high
    with pytest.raises(ocrs.TooLargeError, match="listed"):
        plan.worst_case()


def test_a_continuous_relaxation_says_what_its_grid_may_miss():
    plan = ocrs.prophet_plan(BOTH, [stats.uniform(0, 2)] * 2)
    # g(p) = 2p − p² lies (1/64)² above a chord of width 1/32. That is doubled, for each element.
    low, value, high = plan.relaxation.low, plan.relaxation.value, plan.relaxation.high
    assert (value, 2 - low, high - 2) == pytest.approx((2, 2e-8, 2e-8 + 4 / 64**2), rel=1e-6)
    assert plan.thresholds["a"] == Threshold(0, 0)
    draws = distribution(stats.uniform(1, 1)).draw(np.random.default_rng(0), 50)
    assert len(draws) == 50 and 1 < draws.min() < 1.2 < 1.8 < draws.max() < 2
    assert plan.estimate_optimum(200, seed=0).value == pytest.approx(2, abs=0.15)


class WithoutQuantiles(stats.rv_continuous):
    def _stats(self):
        return 1, None, None, None

    def _isf(self, q):
        return q * np.nan


def test_quantiles_that_cannot_be_integrated_are_refused():
    with pytest.raises(ocrs.InputError) as refusal:
        ocrs.prophet_plan(ONE_OF_THREE, [WithoutQuantiles(a=0)()] * 3)
    assert (
        str(refusal.value)
        == "values['a']: the quantiles of a continuous distribution could not be integrated"
    )
    assert not isinstance(refusal.value, ocrs.TooLargeError)
